// Package trees gives the CO₂ that planted trees take up, allowing for those
// that die. It holds for open-grown trees, as in streets and parks, and not for
// dense planting.
//
// The figures are from the US Department of Energy (DOE), "Method for
// Calculating Carbon Sequestration by Trees in Urban and Suburban Settings", 1998.
package trees

import (
	"errors"
	"math"

	"github.com/lindenbot/linden/calc"
)

// MaxYears is the longest span: the DOE table covers ages 0 to 59.
const MaxYears calc.Years = 60

// CO2PerCarbon is DOE's ratio of the mass of CO₂ to that of its carbon.
const CO2PerCarbon = 3.67

// Type says whether a tree is a broadleaf or a conifer.
type Type string

// The types.
const (
	Hardwood Type = "hardwood"
	Conifer  Type = "conifer"
)

// Growth is how fast a tree grows.
type Growth string

// The rates of growth.
const (
	Slow     Growth = "slow"
	Moderate Growth = "moderate"
	Fast     Growth = "fast"
)

// Kind is all that decides a tree's uptake. As DOE advises for what is not
// known, any other Type counts as Hardwood and any other Growth as Moderate.
type Kind struct {
	Type   Type   `json:"type,omitempty"`
	Growth Growth `json:"growth,omitempty"`
}

// The reasons for which input is refused. Tell them apart with [errors.Is].
var (
	ErrYears  = errors.New("trees: the span must be from 1 to 60 years")
	ErrAmount = errors.New("trees: the amount is negative or not finite")
)

// Survival is the share of standard trees alive in the year of that age, which
// counts from 0 at planting. Past the table's end its last figure is held.
// Before age 0 it is extended at the first year's loss, which is how DOE's
// adjustments for small stock run, and so it can exceed 1.
func (k Kind) Survival(age calc.Years) float64 {
	if age < 0 {
		return math.Pow(byAge[0].survival[0], float64(age+1))
	}
	return byAge[min(age, MaxYears-1)].survival[k.column()]
}

// Rate is the CO₂ that one living tree takes up in the year of that age. It is
// 0 outside the table.
func (k Kind) Rate(age calc.Years) calc.Kilograms {
	if age < 0 || age >= MaxYears {
		return 0
	}
	poundsOfCarbon := &byAge[age].hardwood
	if k.Type == Conifer {
		poundsOfCarbon = &byAge[age].conifer
	}
	return calc.Kilograms(poundsOfCarbon[k.column()]) * calc.Pound * CO2PerCarbon
}

func (k Kind) column() int {
	switch k.Growth {
	case Slow:
		return 0
	case Fast:
		return 2
	default:
		return 1
	}
}

// Planting is a number of like trees, planted together.
type Planting struct {
	Kind  Kind
	Count float64
	// Stock is their size when planted. The zero value is standard.
	Stock Stock
}

// Uptake is the CO₂ that the planting takes up in its first years: the sum of
// survival times rate over the ages that it passes through.
func (p Planting) Uptake(years calc.Years) (calc.Kilograms, error) {
	if err := check(p.Count, years); err != nil {
		return 0, err
	}
	var total calc.Kilograms
	for year := range years {
		total += p.uptakeIn(year)
	}
	return total, nil
}

// Year is one year in the life of a planting.
type Year struct {
	// Uptake is this year's and Total that of all years so far.
	Uptake, Total calc.Kilograms
	// Survivors is the number of trees expected to be alive.
	Survivors float64
}

// Yearly follows the planting through its first years.
func (p Planting) Yearly(years calc.Years) ([]Year, error) {
	if err := check(p.Count, years); err != nil {
		return nil, err
	}
	life := make([]Year, years)
	var total calc.Kilograms
	for year := range years {
		uptake := p.uptakeIn(year)
		total += uptake
		life[year] = Year{Uptake: uptake, Total: total, Survivors: min(p.survivorsIn(year), p.Count)}
	}
	return life, nil
}

// PaidBack is the year, counted from 1, in which the planting's total reaches
// an emission. It reports false if that is not within [MaxYears].
func (p Planting) PaidBack(emission calc.Kilograms) (calc.Years, bool) {
	var total calc.Kilograms
	for year := range MaxYears {
		if total += p.uptakeIn(year); total >= emission*(1-rounding) {
			return year + 1, true
		}
	}
	return 0, false
}

func (p Planting) survivorsIn(year calc.Years) float64 {
	return p.Count * p.Stock.Adjustment() * p.Kind.Survival(year+p.Stock.relativeAge)
}

func (p Planting) uptakeIn(year calc.Years) calc.Kilograms {
	return calc.Kilograms(p.survivorsIn(year)) * p.Kind.Rate(year+p.Stock.relativeAge)
}

// Need is the number of trees that take up an emission.
type Need struct {
	// Each is the uptake of one planted tree.
	Each calc.Kilograms
	// Exact is the emission divided by Each, and Trees is that rounded up.
	Exact, Trees float64
}

// ErrNoUptake says that the stock is still below age 0 when the span ends.
var ErrNoUptake = errors.New("trees: stock so small takes up nothing in so short a span")

// rounding keeps an error in the last bits from costing a whole tree or year.
const rounding = 1e-13

// Needed gives the trees to plant so that they take up an emission in a span.
func Needed(emission calc.Kilograms, kind Kind, stock Stock, years calc.Years) (Need, error) {
	if err := check(float64(emission), years); err != nil {
		return Need{}, err
	}
	each, _ := Planting{Kind: kind, Count: 1, Stock: stock}.Uptake(years)
	if each == 0 {
		return Need{}, ErrNoUptake
	}
	exact := float64(emission / each)
	return Need{Each: each, Exact: exact, Trees: math.Ceil(exact * (1 - rounding))}, nil
}

func check(amount float64, years calc.Years) error {
	switch {
	case years < 1 || years > MaxYears:
		return ErrYears
	case !(amount >= 0) || math.IsInf(amount, 1):
		return ErrAmount
	}
	return nil
}
