package amounts

import (
	"errors"
	"slices"
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/species"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/equivalent"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/calc/trees"
	"github.com/lindenbot/linden/internal/lang"
)

// methodVerb takes the English word for a subject.
const methodVerb turn.Verb = "m"

// subject is a page of the method.
type subject struct {
	word, icon string
	concept    lang.Concept
	rows       func(t *turn.Turn) []chat.Row
}

var subjects = []subject{
	{"journeys", "🚆", "subject.journeys", journeyMethod},
	{"trees", "🌳", "topic.trees", treeMethod},
	{"equivalents", "☀️", "topic.equivalents", equivalentMethod},
	{"forest", "🌲", "subject.forest", func(t *turn.Turn) []chat.Row {
		return render.Lines(t.P, "forest.method.protect", "forest.method.sink", "forest.method.restore", "forest.method.rehabilitate", "forest.method.caveat")
	}},
}

// method explains a subject, else the last answer, else everything in brief.
func method(t *turn.Turn, text string) (chat.Reply, error) {
	r := read(t, text)
	if len(r.unknown) > 1 || len(r.quantities) > 0 {
		return chat.Reply{}, turn.ErrPass
	}
	reply := t.Tell("amounts.method.headline")
	asked := slices.IndexFunc(subjects, func(s subject) bool { return r.said[s.concept] || s.word == text })
	var err error
	if asked >= 0 {
		s := subjects[asked]
		reply.Headline, reply.Rows = t.P.Text(lang.Key("amounts.method.about."+s.word)), s.rows(t)
	} else if explained, failure := t.ExplainLatest(); !errors.Is(failure, turn.ErrPass) && !r.says("want.all") {
		reply, err = explained, failure
	} else {
		for _, s := range subjects {
			reply.Rows = append(reply.Rows, render.Line(s.icon, t.P.Text(lang.Key("amounts.method.about."+s.word))))
		}
	}
	reply.Buttons = reply.Buttons[:min(len(reply.Buttons), 10-len(subjects))]
	for i, s := range subjects {
		if i != asked {
			reply.Buttons = append(reply.Buttons, t.Button(lang.Key("amounts.method.button."+s.word), turn.Action(name, methodVerb, s.word)))
		}
	}
	return reply, err
}

func journeyMethod(t *turn.Turn) []chat.Row {
	const distance = 1000
	rows := render.Lines(t.P, "amounts.method.leg", "amounts.method.distance", "amounts.method.sets")
	sets := journey.BuiltIn()
	if !slices.Contains(sets, t.Set()) {
		sets = slices.Insert(sets, 0, t.Set())
	}
	head := chat.Row{Cells: []chat.Text{t.P.Text("amounts.method.per_km")}}
	for _, set := range sets {
		head.Cells = append(head.Cells, chat.Quote(string(set.Name())))
	}
	rows = append(rows, head)
	for _, mode := range []journey.Mode{journey.Plane, journey.Car, journey.Bus, journey.Train, journey.Bicycle} {
		row := chat.Row{Cells: []chat.Text{t.P.Text(lang.Key("amounts.method.mode." + mode))}}
		for _, set := range sets {
			emission, _ := set.Count(journey.Leg{Mode: mode, Distance: distance})
			row.Cells = append(row.Cells, chat.Say(t.P.Number(float64(emission.Factor), 5)))
		}
		rows = append(rows, row)
	}
	return rows
}

func treeMethod(t *turn.Turn) []chat.Row {
	rows := render.Lines(t.P, "amounts.method.uptake", "amounts.method.stock", "amounts.method.late")
	for _, kind := range species.Kinds() {
		rows = append(rows, kindRow(t.P, kind))
	}
	return rows
}

// kindRow gives what one tree takes up in the longest span.
func kindRow(p *lang.Printer, tree render.Tree) chat.Row {
	each, _ := trees.Planting{Kind: tree.Kind, Count: 1}.Uptake(trees.MaxYears)
	uptake := p.Text("amounts.uptake", lang.Str("Mass", render.Kilos(p, each)), render.InYears(p, trees.MaxYears))
	return chat.Row{Cells: []chat.Text{chat.Say(render.Capital(tree.Common(p))), uptake}}
}

func equivalentMethod(t *turn.Turn) []chat.Row {
	q := query{Zone: render.OwnZone(t), View: allView, Amount: new(calc.Kilograms(1))}
	return thingDetails(t, q, q.shown())
}

// explain gives the sums, sources and caveats behind an answer.
func explain(t *turn.Turn, q query) (chat.Reply, error) {
	p := t.P
	reply := t.Tell("amounts.method.behind", p.MassArg(q.mass()))
	for _, g := range q.Groups {
		if q.View.uptake() {
			total, count := g.total(q.span()), g.count()
			reply.Rows = append(reply.Rows, render.Line("🌳", p.Text("amounts.method.planted",
				lang.Str("Planted", p.Decimal(count, 0)), lang.Str("Each", render.Kilos(p, total/calc.Kilograms(count))), lang.Str("Mass", render.Kilos(p, total)),
				lang.Str("Species", render.Capital(g.tree().Full(p))), render.InYears(p, q.span()))))
		} else {
			reply.Rows = append(reply.Rows, render.TreeDetail(p, q.mass(), g.tree(), need(g, q.mass(), q.span())))
		}
		if planting, _ := g.planting(); g.Stock != (stock{}) {
			reply.Rows = append(reply.Rows, render.Line("", p.Text("amounts.method.adjusted", lang.Str("Stock", render.Capital(stockName(t, g.Stock))),
				lang.Str("Adjustment", p.Number(planting.Stock.Adjustment(), 4)), lang.Str("Age", p.Int(int(planting.Stock.RelativeAge()))))))
		}
	}
	if q.Price != nil {
		reply.Rows = append(reply.Rows, q.Price.Working(p, q.mass(), paidTrees(t, q)))
	}
	if q.Groups != nil {
		reply.Rows = append(reply.Rows, render.Lines(p, "amounts.method.uptake", "amounts.method.late")...)
	}
	if q.View != treesView && q.View != plantView {
		reply.Rows = append(reply.Rows, thingDetails(t, q, q.shown())...)
	}
	reply.Rows = append(reply.Rows, render.PersonDetail(t, q.mass())...)
	return reply, nil
}

// thingDetails gives each thing's unit, working and source, then the caveats that apply.
func thingDetails(t *turn.Turn, q query, things []thing) []chat.Row {
	var rows []chat.Row
	var caveats []lang.Key
	for _, it := range things {
		if it.Layout != "" {
			rows = append(rows, roadsideDetail(t.P, it.Layout, q.Zone))
			continue
		}
		row := render.UnitDetail(t, q.zone(), it.ID)
		if sum := working(t.P, render.Parameters(q.zone()), it.ID); sum != "" {
			row.Cells[0] = chat.Say(row.Cells[0].String() + ": " + sum)
		}
		rows = append(rows, row)
		if key := caveatOf[it.ID]; key != "" && !slices.Contains(caveats, key) {
			caveats = append(caveats, key)
		}
	}
	return append(rows, render.Lines(t.P, caveats...)...)
}

var caveatOf = map[equivalent.ID]lang.Key{
	equivalent.SolarPanelYears: "amounts.method.grid", equivalent.SolarM2Years: "amounts.method.grid", equivalent.WindTurbineYears: "amounts.method.grid",
	equivalent.ForestPreservedHa: "amounts.method.preserved", equivalent.UrbanSeedlings: "amounts.method.seedling",
}

func roadsideDetail(p *lang.Printer, layout equivalent.Layout, zone equivalent.Zone) chat.Row {
	uptake, _ := equivalent.Roadside(layout, zone)
	unit := "1 km"
	if layout.PerHectare() {
		unit = "1 ha"
	}
	text := p.String("amounts.method.roadside", lang.Str("Total", p.Number(float64(uptake.Total), 4)), lang.Str("Size", unit),
		lang.Str("Layout", layoutName(p, layout)), lang.Str("Zone", render.ZoneName(p, zone)))
	if uptake.Young > 0 {
		text += p.String("amounts.method.roadside_yearly", lang.Str("Young", p.Number(float64(uptake.Young), 3)), lang.Str("Grown", p.Number(float64(uptake.Grown), 3)))
	}
	return render.Line(render.Icon(equivalent.RoadsideKm), chat.Say(text))
}

// working writes an indicator's formula with its parameters, in symbols that need no translation.
func working(p *lang.Printer, of equivalent.Parameters, id equivalent.ID) string {
	switch id {
	case equivalent.SolarPanelYears:
		return render.Formula(p, "(# − #) t/MWh × # kWh/kWp/d × # kWp × 365 d", float64(of.GridPerMWh), float64(of.SolarPerMWh), of.Sunshine, of.PanelKWp)
	case equivalent.SolarM2Years:
		return render.Formula(p, "# kg ÷ # m²", float64(of.Unit(equivalent.SolarPanelYears).Kilograms()), of.PanelM2)
	case equivalent.WindTurbineYears:
		return render.Formula(p, "(# − #) t/MWh × # MW × # × # h", float64(of.GridPerMWh), float64(of.WindPerMWh), of.TurbineMW, of.TurbineLoad, 8760)
	case equivalent.ForestPreservedHa:
		return render.Formula(p, "(# − # + #) t C × 44/12", of.ForestCarbon, of.CroplandCarbon, of.SoilCarbon)
	case equivalent.PlantationHaYears:
		return render.Formula(p, "# × # kg C × 44/12", of.PlantationTrees, of.PlantationCarbon)
	case equivalent.UrbanSeedlings:
		return render.Formula(p, "# lb C × 44/12", of.SeedlingCarbon)
	default:
		return ""
	}
}

// listSpecies lists the species, or those that a name fits, under their kinds.
func listSpecies(t *turn.Turn, text string) (chat.Reply, error) {
	listed := render.AllTrees()
	if r := read(t, text); r.unknown != nil || len(r.quantities) > 0 {
		return handle(t, text, "topic.trees")
	} else if named := r.parts[0].candidates; named != nil {
		listed = named
	}
	reply := t.Tell("amounts.species.headline")
	for _, kind := range species.Kinds() {
		var names []string
		for _, tree := range listed {
			if tree.Kind == kind.Kind && tree.Like != "" {
				names = append(names, tree.Common(t.P)+"†")
			} else if tree.Kind == kind.Kind && !tree.IsKind() {
				names = append(names, tree.Common(t.P))
			}
		}
		if cells := kindRow(t.P, kind).Cells; names != nil {
			slices.SortFunc(names, func(a, b string) int { return strings.Compare(strings.ToLower(a), strings.ToLower(b)) })
			reply.Rows = append(reply.Rows, render.Line("🌳", chat.Say(cells[0].String()+" · "+cells[1].String())), render.Line("", chat.Say(strings.Join(names, ", "))))
		}
	}
	reply.Notes = []chat.Text{t.P.Text("amounts.species.unlisted"), t.P.Text("amounts.species.hint")}
	return reply, nil
}
