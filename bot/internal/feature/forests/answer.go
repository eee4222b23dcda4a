package forests

import (
	"slices"
	"strconv"
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/forest"
	"github.com/lindenbot/linden/internal/lang"
)

func size(p *lang.Printer, hectares float64) string { return p.Number(hectares, 7) + " ha" }

// describe says what is known of an area, in words that could be typed again.
func describe(p *lang.Printer, project plan, a area) string {
	parts := []string{nameOf(p, workSlot, string(a.work()))}
	known := func(slots ...slot) bool {
		return !slices.ContainsFunc(slots, func(s slot) bool { return a.lacks(s) || a.has(s) && !project.valid(a, s) })
	}
	for _, s := range slotsOf[a.work()] {
		if !a.has(s) || !known(s) {
			continue
		}
		switch v := a[s]; {
		case s == areaSlot:
			parts[0] += " " + size(p, v.Number)
		case s == lossSlot && known(areaSlot, periodSlot):
			parts = append(parts, p.String("forest.said.loss", lang.Str("Area", p.Number(a.pastLoss(), 5)+" ha")))
		case s == targetSlot && (v.Form == "" || known(areaSlot, lossSlot, periodSlot)):
			parts = append(parts, p.String("forest.said.target", lang.Str("Share", p.Number(a.targetRate()*100, 4))))
		case s == factorSlot:
			parts = append(parts, p.Number(v.Number, 5)+" t/ha")
		case s == regionSlot, s == systemSlot:
			parts = append(parts, nameOf(p, s, v.Name))
		case s == yearsSlot:
			parts = append(parts, render.Years(p, v.Number))
		case s == delaySlot && project.delay(a) > 0:
			parts = append(parts, p.String("forest.said.start", lang.Str("Year", p.Decimal(project.delay(a)+1, 0))))
		}
	}
	return strings.Join(parts, ", ")
}

func mass(p *lang.Printer, tonnes calc.Tonnes) string { return p.Mass(tonnes.Kilograms()) }

func (o outcome) inYears(p *lang.Printer) lang.Arg {
	return render.InYears(p, calc.Years(len(o.Years)))
}

// result is one of a project's totals.
type result struct {
	key   lang.Key
	field string
	of    func(forest.Figures) calc.Tonnes
}

// results lists the totals that apply to a project.
func (o outcome) results() []result {
	var all []result
	if o.does[protect] {
		all = append(all,
			result{"forest.row.avoided", "avoided_t", func(f forest.Figures) calc.Tonnes { return f.Avoided }},
			result{"forest.row.additional", "additional_sink_t", func(f forest.Figures) calc.Tonnes { return f.AdditionalSink }},
			result{"forest.row.sink", "total_sink_t", func(f forest.Figures) calc.Tonnes { return f.TotalSink }})
	}
	if o.does[restore] || o.does[rehabilitate] {
		all = append(all, result{"forest.row.removed", "removed_t", func(f forest.Figures) calc.Tonnes { return f.Removed }})
	}
	if o.does[restore] {
		all = append(all, result{"forest.row.flat", "removed_flat_t", func(f forest.Figures) calc.Tonnes { return f.RemovedFlat }})
	}
	return all
}

func answer(t *turn.Turn, project plan, want wants) (chat.Reply, error) {
	o, err := project.count()
	if err != nil {
		return chat.Reply{}, err
	}
	p, benefit := t.P, o.Total.Benefit()
	reply := chat.Reply{Kind: chat.Forest, Figures: o}
	if reply.Headline = p.Text("forest.headline", lang.Str("Mass", mass(p, benefit)), o.inYears(p)); benefit < 0 {
		reply.Headline = p.Text("forest.headline_worse", lang.Str("Mass", mass(p, -benefit)), o.inYears(p))
	}
	for i, a := range project.Areas {
		words := describe(p, project, a)
		if len(project.Areas) > 1 {
			words = strconv.Itoa(i+1) + ". " + words + " → " + mass(p, o.areas[i].Benefit())
		}
		reply.Rows = append(reply.Rows, render.Line(icons[a.work()], chat.Say(words)))
	}
	for _, r := range o.results() {
		reply.Rows = append(reply.Rows, render.Line("", p.Text(r.key), chat.Say(mass(p, r.of(o.Total)))))
	}
	reply.Rows = slices.Concat(reply.Rows, o.lossRows(p), render.Journeys(t, benefit.Kilograms()))
	reply.Notes = o.notes(p, project)
	if reply.Files, err = o.files(t, want); err != nil {
		return chat.Reply{}, err
	}

	project.Mass = benefit.Kilograms()
	ref := string(turn.Remember(t, name, project))
	reply.Buttons = []chat.Button{
		t.Button("amounts.button.chart", turn.Action(name, chartVerb, ref)),
		t.Button("forest.button.csv", turn.Action(name, csvVerb, ref)),
		t.Button("forest.button.add", turn.Action(name, addVerb, ref)),
		t.Button("core.button.details", turn.Action(name, detailsVerb, ref)),
	}
	shown := showVerb
	if want.Chart {
		shown = chartVerb
	}
	reply.Buttons = append(reply.Buttons, t.Share(turn.Action(name, shown, ref))...)
	return reply, nil
}

// lossRows compare the forest lost with the reference, and warn of each area that loses more.
func (o outcome) lossRows(p *lang.Printer) []chat.Row {
	compared := func(f forest.Figures) []lang.Arg {
		return []lang.Arg{lang.Str("Lost", p.Number(float64(f.Lost), 4)+" ha"), lang.Str("Reference", p.Number(float64(f.ReferenceLoss), 4)+" ha")}
	}
	var rows []chat.Row
	for i, f := range o.areas {
		if f.Lost > f.ReferenceLoss*(1+1e-9) {
			rows = append(rows, render.Line("⚠️", p.Text("forest.worse", append(compared(f), p.NumberArg(i+1))...)))
		}
	}
	if o.does[protect] && (rows == nil || len(o.areas) > 1) {
		rows = append(rows, render.Line("🪓", p.Text("forest.lost", compared(o.Total)...)))
	}
	return rows
}

func (o outcome) notes(p *lang.Printer, project plan) []chat.Text {
	var notes []chat.Text
	if slices.ContainsFunc(project.Areas, func(a area) bool { return a.pastLoss()*a[yearsSlot].Number > a[areaSlot].Number }) {
		notes = append(notes, p.Text("forest.note.cleared"))
	}
	if slices.ContainsFunc(project.Areas, func(a area) bool { return a[factorSlot].Form == borrowed }) {
		notes = append(notes, p.Text("forest.note.borrowed"))
	}
	return append(notes, p.Text("forest.note.estimate"))
}

// explain gives each area's sum, then the formulas and caveats that apply.
func explain(t *turn.Turn, project plan) (chat.Reply, error) {
	o, err := project.count()
	if err != nil {
		return chat.Reply{}, err
	}
	p := t.P
	reply := t.Tell("amounts.method.behind", lang.Str("Mass", mass(p, o.Total.Benefit())))
	for i, a := range project.Areas {
		reply.Rows = append(reply.Rows, render.Line(icons[a.work()], chat.Say(describe(p, project, a))), render.Line("", chat.Say(working(p, a, o.areas[i]))))
	}
	if o.does[protect] {
		reply.Rows = append(reply.Rows, render.Lines(p, "forest.method.protect", "forest.method.sink")...)
	}
	for _, w := range []work{restore, rehabilitate} {
		if o.does[w] {
			reply.Rows = append(reply.Rows, render.Lines(p, lang.Key("forest.method."+w))...)
		}
	}
	reply.Rows = append(reply.Rows, render.Lines(p, "forest.method.caveat")...)
	reply.Notes = o.notes(p, project)
	return reply, nil
}

// working writes an area's sum in symbols that need no translation.
func working(p *lang.Printer, a area, f forest.Figures) string {
	hectares, years := a[areaSlot].Number, a[yearsSlot].Number
	switch a.work() {
	case protect:
		return render.Formula(p, "(# − #) ha × # t/ha = # t; ", float64(f.ReferenceLoss), float64(f.Lost), a[factorSlot].Number, float64(f.Avoided)) +
			p.String("forest.row.additional") + render.Formula(p, " # t", float64(f.AdditionalSink))
	case restore:
		regrowth, _ := forest.Region(a[regionSlot].Name).Regrowth()
		early := min(years, float64(forest.FlatYears))
		return render.Formula(p, "# ha × # t/ha × (1 − e^(−# × #))⁴ × # × 44/12 = # t; ",
			hectares, float64(regrowth.Curve.Ceiling/forest.CO2PerBiomass), regrowth.Curve.K, years, forest.CO2PerBiomass*12/44, float64(f.Removed)) +
			p.String("forest.row.flat") + render.Formula(p, " # ha × (# × # + # × #) t/ha = # t",
			hectares, early, float64(regrowth.Early), years-early, float64(regrowth.Late), float64(f.RemovedFlat))
	default:
		curve, _ := forest.System(a[systemSlot].Name).Curve()
		return render.Formula(p, "# ha × # t/ha × (1 − e^(−# × #))⁴ × # = # t",
			hectares, float64(curve.Ceiling), curve.K, years, forest.RehabilitationShare, float64(f.Removed))
	}
}
