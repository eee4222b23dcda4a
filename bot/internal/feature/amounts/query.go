package amounts

import (
	"cmp"
	"slices"

	"github.com/lindenbot/linden/bot/internal/price"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/equivalent"
	"github.com/lindenbot/linden/calc/trees"
)

// view is what a query asks to see.
type view string

const (
	// amountView is an amount's trees and a few equivalents, and allView all of them.
	amountView view = "amount"
	allView    view = "all"
	// treesView is the trees for an amount, and plantView the uptake of a planting.
	treesView view = "trees"
	plantView view = "plant"
	// offsetView is what some panels, plantation or the like make up for.
	offsetView view = "offset"
)

// uptake reports whether the view counts what is taken up, and so needs no amount.
func (v view) uptake() bool { return v == plantView || v == offsetView }

// query is a request as it is understood so far. It is the state of a question
// and, once it is complete, the result behind the answer.
type query struct {
	View   view            `json:"view"`
	Amount *calc.Kilograms `json:"kg_co2e,omitempty"`
	// Readings are the amounts that an unclear one may be.
	Readings []calc.Kilograms `json:"readings,omitempty"`
	Groups   []group          `json:"groups,omitempty"`
	Things   []thing          `json:"things,omitempty"`
	// Years is as it was typed, so it may be out of range.
	Years *float64        `json:"years,omitempty"`
	Zone  equivalent.Zone `json:"zone,omitempty"`
	Price *price.Price    `json:"price,omitempty"`
	// Doubt is the words that may change the figure, until the user lets them go.
	Doubt string `json:"doubt,omitempty"`
	turn.Source
}

// group is some trees of one species and size.
type group struct {
	Count *float64         `json:"count,omitempty"`
	Tree  turn.SpeciesName `json:"tree,omitempty"`
	// Typed is a name that is not settled yet. It fits the Options, or none.
	Typed   string             `json:"typed,omitempty"`
	Options []turn.SpeciesName `json:"options,omitempty"`
	Stock   stock              `json:"stock,omitzero"`
	// Age is the years since planting when the span begins.
	Age calc.Years `json:"age,omitempty"`
}

// stock is a size at planting. The zero value is standard.
type stock struct {
	Nursery trees.Nursery `json:"nursery,omitempty"`
	Height  trees.Metres  `json:"height,omitempty"`
	// Typed alone is set for a size that has to be asked about: "saplings".
	Typed string `json:"typed,omitempty"`
}

// thing is so many units of an equivalent. Without a Size, it asks how many an amount is.
type thing struct {
	ID equivalent.ID `json:"id"`
	// Layout is set for roadside planting.
	Layout equivalent.Layout `json:"layout,omitempty"`
	Size   *float64          `json:"size,omitempty"`
	Years  *float64          `json:"years,omitempty"`
}

func (g group) tree() render.Tree { return render.TreeNamed(g.Tree) }

func (g group) count() float64 { return valueOr(g.Count, 1) }

// planting fails if DOE has no figures for the group's stock.
func (g group) planting() (trees.Planting, error) {
	p := trees.Planting{Kind: g.tree().Kind, Count: g.count()}
	var err error
	switch conifer := p.Kind.Type == trees.Conifer; {
	case g.Stock == stock{}, g.Stock.Nursery == trees.Burlapped:
	case conifer:
		p.Stock, err = trees.ConiferStock(p.Kind.Growth, g.Stock.Height)
	default:
		p.Stock, err = trees.HardwoodStock(g.Stock.Nursery)
	}
	return p, err
}

// life follows a settled group through a span that begins at its age.
func (g group) life(years calc.Years) []trees.Year {
	planting, _ := g.planting()
	life, _ := planting.Yearly(g.Age + years)
	if g.Age > 0 {
		before := life[g.Age-1].Total
		life = life[g.Age:]
		for i := range life {
			life[i].Total -= before
		}
	}
	return life
}

// total is what a settled group takes up in such a span.
func (g group) total(years calc.Years) calc.Kilograms { return g.life(years)[years-1].Total }

// counted reports whether any group has a number of trees.
func (q *query) counted() bool {
	return slices.ContainsFunc(q.Groups, func(g group) bool { return g.Count != nil })
}

// sized reports whether any thing has a size.
func (q *query) sized() bool {
	return slices.ContainsFunc(q.Things, func(it thing) bool { return it.Size != nil })
}

// longest is the longest span that DOE's table has for all the groups.
func (q *query) longest() calc.Years {
	longest := trees.MaxYears
	for _, g := range q.Groups {
		longest = min(longest, trees.MaxYears-g.Age)
	}
	return longest
}

// span is the years for which trees are counted.
func (q *query) span() calc.Years { return calc.Years(valueOr(q.Years, float64(q.longest()))) }

// life adds up the groups, year by year.
func (q *query) life() []trees.Year {
	sum := make([]trees.Year, q.span())
	for _, g := range q.Groups {
		for i, year := range g.life(q.span()) {
			sum[i].Uptake += year.Uptake
			sum[i].Total += year.Total
			sum[i].Survivors += year.Survivors
		}
	}
	return sum
}

// zone is the zone of every figure but the roadside ones, which alone have a boreal one.
func (q *query) zone() equivalent.Zone {
	if q.Zone == equivalent.Boreal {
		return equivalent.Temperate
	}
	return q.Zone
}

// mass is the amount that a settled query is about: the one given, or the uptake.
func (q *query) mass() calc.Kilograms {
	if !q.View.uptake() {
		return *q.Amount
	}
	var total calc.Kilograms
	for _, g := range q.Groups {
		total += g.total(q.span())
	}
	for _, it := range q.Things {
		mass, _ := q.makesUp(it)
		total += mass
	}
	return total
}

// yearly are the equivalents whose unit is a year of something.
var yearly = []equivalent.ID{
	equivalent.SolarPanelYears, equivalent.SolarM2Years, equivalent.WindTurbineYears, equivalent.PlantationHaYears,
	equivalent.CarYears, equivalent.HomeElectricityYears, equivalent.HomeEnergyYears,
}

// yearsOf is a thing's span, or 0 if it has none to choose.
func (q *query) yearsOf(it thing) float64 {
	switch given := cmp.Or(it.Years, q.Years); {
	case it.Layout != "":
		return valueOr(given, float64(equivalent.RoadsideYears))
	case slices.Contains(yearly, it.ID):
		return valueOr(given, 1)
	}
	return 0
}

// makesUp is the CO₂ that a thing stands for: one unit's if it has no size.
func (q *query) makesUp(it thing) (calc.Kilograms, error) {
	size, years := calc.Kilograms(valueOr(it.Size, 1)), q.yearsOf(it)
	if it.Layout == "" {
		parameters := render.Parameters(q.zone())
		return size * parameters.Unit(it.ID).Kilograms() * calc.Kilograms(cmp.Or(years, 1)), nil
	}
	uptake, err := equivalent.Roadside(it.Layout, q.Zone)
	if err != nil || !whole(years) {
		return 0, equivalent.ErrNoFigure
	}
	each, err := uptake.Over(calc.Years(years))
	return size * each.Kilograms(), err
}

// amend changes the query by a follow-up or an answer. A species or a stock
// goes to the group at that index.
func (q *query) amend(by query, at int) {
	if by.Amount != nil || by.Readings != nil {
		q.Amount, q.Readings = by.Amount, by.Readings
	}
	if by.Years != nil {
		q.Years = by.Years
		for i := range q.Things {
			q.Things[i].Years = nil
		}
	}
	q.Zone, q.Price, q.Doubt = cmp.Or(by.Zone, q.Zone), cmp.Or(by.Price, q.Price), by.Doubt
	if by.Things != nil {
		q.Things = by.Things
	}
	if len(by.Groups) == 0 {
		return
	}
	if at >= len(q.Groups) || len(by.Groups) > 1 {
		q.Groups = by.Groups
		return
	}
	g, change := &q.Groups[at], by.Groups[0]
	if change.Tree != "" || change.Typed != "" {
		g.Tree, g.Typed, g.Options = change.Tree, change.Typed, change.Options
	}
	g.Stock, g.Count, g.Age = cmp.Or(change.Stock, g.Stock), cmp.Or(change.Count, g.Count), cmp.Or(change.Age, g.Age)
}

func valueOr(given *float64, otherwise float64) float64 {
	if given == nil {
		return otherwise
	}
	return *given
}

func whole(x float64) bool { return x == float64(int64(x)) }
