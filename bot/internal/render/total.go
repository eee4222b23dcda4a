// Package render words what was counted: a trip as rows, and a total as trees,
// equivalents, charts and files. It reads no store.
package render

import (
	"encoding/json"
	"math"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/equivalent"
	"github.com/lindenbot/linden/calc/trees"
	"github.com/lindenbot/linden/internal/lang"
)

// Impact is an amount as a reply shows it.
type Impact struct {
	// Rows are the trees, then the equivalents. Each has one cell. An amount
	// of 0 has only the first.
	Rows    []chat.Row
	Figures Figures
}

// Figures is meant to be embedded in a reply's own figures.
type Figures struct {
	Trees       *Trees       `json:"trees,omitempty"`
	Equivalents *Equivalents `json:"equivalents,omitempty"`
	Person      *Person      `json:"person_year,omitempty"`
}

// Trees is the number of trees that take up an amount.
type Trees struct {
	Species turn.SpeciesName `json:"species"`
	Years   calc.Years       `json:"years"`
	Each    calc.Kilograms   `json:"kg_co2_each"`
	Exact   float64          `json:"exact"`
	Needed  float64          `json:"needed"`
	// Takes is how long one tree needs from its planting, if that is within the span.
	Takes float64 `json:"years_for_one,omitempty"`
}

// TreesFor counts the trees that take up an amount in a span. It returns nil
// where trees.Needed fails.
func TreesFor(amount calc.Kilograms, tree Tree, stock trees.Stock, years calc.Years) *Trees {
	need, err := trees.Needed(amount, tree.Kind, stock, years)
	if err != nil {
		return nil
	}
	counted := &Trees{Species: tree.Name, Years: years, Each: need.Each, Exact: need.Exact, Needed: need.Trees}
	if need.Trees == 1 {
		// Within a year, the uptake is taken to be even.
		one := trees.Planting{Kind: tree.Kind, Count: 1, Stock: stock}
		year, _ := one.PaidBack(amount)
		before, _ := one.Uptake(year - 1) // An error comes with the 0 that year 1 needs.
		after, _ := one.Uptake(year)
		counted.Takes = float64(year-1) + min(float64((amount-before)/(after-before)), 1)
	}
	return counted
}

// Equivalents encodes as every equivalent of an amount, by id.
type Equivalents struct {
	Amount calc.Kilograms
	Zone   equivalent.Zone
}

// MarshalJSON implements json.Marshaler.
func (e *Equivalents) MarshalJSON() ([]byte, error) {
	parameters := Parameters(e.Zone)
	counts := map[equivalent.ID]float64{}
	for _, id := range equivalent.IDs() {
		counts[id] = parameters.Count(id, e.Amount.Tonnes())
	}
	return json.Marshal(counts)
}

// Of gives an amount in the user's species, zone and units. An amount that is
// negative or not finite has no rows and no figures.
func Of(t *turn.Turn, amount calc.Kilograms) Impact {
	tree, zone := OwnTree(t), OwnZone(t)
	need := TreesFor(amount, tree, trees.Stock{}, trees.MaxYears)
	if need == nil {
		return Impact{}
	}
	figures := Figures{need, &Equivalents{amount, zone}, PersonOf(t, amount)}
	rows := []chat.Row{TreeRow(t.P, tree, figures.Trees)}
	if amount > 0 {
		rows = append(rows, likeRow(t, zone, amount))
	}
	return Impact{rows, figures}
}

// TreeRow says how many trees take an amount up, and in how long.
func TreeRow(p *lang.Printer, tree Tree, need *Trees) chat.Row {
	if need.Needed == 0 {
		return Line("🌳", p.Text("impact.nothing"))
	}
	var words string
	if count := p.Fixed(need.Needed, 0); need.Takes > 0 && need.Exact < 0.95 {
		words = p.String("impact.one_tree", lang.Str("Species", tree.Common(p)), lang.Str("Time", atLeast(p, need.Takes)))
	} else {
		words = p.String("impact.trees", count, lang.Str("Species", tree.Counted(p, count)), InYears(p, need.Years))
	}
	return Line("🌳", chat.Say(words+tree.Assumption(p)))
}

// atLeast words a span in years, rounded up to a whole number of a unit of
// which it holds two or more.
func atLeast(p *lang.Printer, years float64) string {
	const day = 1.0 / 365
	key, size := lang.Key("impact.years"), 1.0
	for _, unit := range []struct {
		key  lang.Key
		size float64
	}{{"impact.months", 1.0 / 12}, {"impact.days", day}, {"impact.hours", day / 24}, {"impact.minutes", day / 1440}, {"impact.seconds", day / 86400}} {
		if years < 2*size {
			key, size = unit.key, unit.size
		}
	}
	return p.String(key, p.Fixed(max(math.Ceil(years/size), 2), 0))
}

// InYears fills {{.InYears}} with "in 60 years".
func InYears(p *lang.Printer, years calc.Years) lang.Arg {
	return lang.Str("InYears", p.String("impact.in_years", p.Count(int(years))))
}

// Line is a row with an icon.
func Line(icon string, cells ...chat.Text) chat.Row { return chat.Row{Icon: icon, Cells: cells} }

// Details gives the sums and the sources behind the rows of Of.
func Details(t *turn.Turn, amount calc.Kilograms) []chat.Row {
	figures := Of(t, amount).Figures
	if figures.Trees == nil || amount == 0 {
		return nil
	}
	rows := []chat.Row{TreeDetail(t.P, amount, OwnTree(t), figures.Trees)}
	for _, id := range Picks(figures.Equivalents.Zone, amount) {
		rows = append(rows, UnitDetail(t, figures.Equivalents.Zone, id))
	}
	return append(rows, PersonDetail(t, amount)...)
}

// TreeDetail is the division that gives the number of trees.
func TreeDetail(p *lang.Printer, amount calc.Kilograms, tree Tree, need *Trees) chat.Row {
	return Line("🌳", p.Text("impact.detail.trees",
		lang.Str("Mass", Kilos(p, amount)), lang.Str("Each", Kilos(p, need.Each)),
		lang.Str("Exact", Precise(p, need.Exact)), lang.Str("Needed", p.Decimal(need.Needed, 0)),
		lang.Str("Species", Capital(tree.Full(p))), InYears(p, need.Years)))
}

// Kilos writes a mass with enough figures to redo a sum.
func Kilos(p *lang.Printer, mass calc.Kilograms) string { return Precise(p, float64(mass)) + " kg" }

// Precise writes a number to two decimal places, or four figures if it is small.
func Precise(p *lang.Printer, x float64) string {
	if x > -10 && x < 10 {
		return p.Number(x, 4)
	}
	return p.Decimal(x, 2)
}

// AmountButton opens the trees and every equivalent of an amount.
func AmountButton(t *turn.Turn, amount calc.Kilograms) chat.Button {
	return t.Button("impact.button", turn.AmountAction(amount))
}
