// Package render words what was counted: a trip as rows, and a total as trees,
// equivalents, charts and files. It reads no store.
package render

import (
	"encoding/json"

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
}

// Trees is the number of trees that take up an amount.
type Trees struct {
	Species turn.SpeciesName `json:"species"`
	Years   calc.Years       `json:"years"`
	Each    calc.Kilograms   `json:"kg_co2_each"`
	Exact   float64          `json:"exact"`
	Needed  float64          `json:"needed"`
}

// TreesOf gives the figures of a need.
func TreesOf(tree Tree, years calc.Years, need trees.Need) *Trees {
	return &Trees{Species: tree.Name, Years: years, Each: need.Each, Exact: need.Exact, Needed: need.Trees}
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
	need, err := trees.Needed(amount, tree.Kind, trees.Stock{}, trees.MaxYears)
	if err != nil {
		return Impact{}
	}
	figures := Figures{TreesOf(tree, trees.MaxYears, need), &Equivalents{amount, zone}}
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
	count := p.Fixed(need.Needed, 0)
	text := p.Text("impact.trees", count, lang.Str("Species", tree.Counted(p, count)), InYears(p, need.Years))
	if need.Exact < 0.995 {
		text = chat.Say(text.String() + " " + p.String("impact.fraction", lang.Str("Share", p.Number(need.Exact, 2))))
	}
	return Line("🌳", text)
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
	return rows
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
