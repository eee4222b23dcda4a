package journal

import (
	"slices"

	"github.com/lindenbot/linden/bot/internal/text/date"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/calc"
)

// MaxBudgets bounds a team's budgets, which are read together.
const MaxBudgets = 200

var budgetsKey = store.Key{Table: Table, Name: "budgets"}

// Budget is the most that a team means to emit in a period.
type Budget struct {
	date.Period
	Mass calc.Kilograms `json:"kg_co2e"`
}

// Budgets lists a team's, each for a period of its own.
func Budgets(t *turn.Turn) ([]Budget, error) {
	budgets, err := turn.Get[[]Budget](t, budgetsKey)
	if budgets == nil {
		return nil, err
	}
	return *budgets, nil
}

// SaveBudgets replaces them.
func SaveBudgets(t *turn.Turn, budgets []Budget) {
	if len(budgets) == 0 {
		t.Delete(budgetsKey)
	} else {
		turn.Put(t, budgetsKey, budgets)
	}
}

// BudgetOver is the shortest budget whose period holds the one given, or the zero Budget.
func BudgetOver(budgets []Budget, period date.Period) Budget {
	over := slices.DeleteFunc(slices.Clone(budgets), func(b Budget) bool { return period.Within(b.Period) != period })
	if len(over) == 0 {
		return Budget{}
	}
	return slices.MinFunc(over, func(a, b Budget) int { return a.Days() - b.Days() })
}
