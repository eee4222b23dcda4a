package amounts

import (
	"slices"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/price"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/equivalent"
	"github.com/lindenbot/linden/calc/trees"
	"github.com/lindenbot/linden/internal/lang"
)

// figures are the numbers behind an answer.
type figures struct {
	Mass calc.Kilograms `json:"kg_co2e"`
	render.Figures
	// Survivors are the trees expected to be alive when the span ends.
	Survivors *float64 `json:"survivors,omitempty"`
	// PaidBack is the year in which the trees have taken the emission up.
	PaidBack calc.Years   `json:"paid_back_year,omitempty"`
	Cost     *price.Money `json:"cost,omitempty"`
}

// answer draws a settled query and remembers it.
func answer(t *turn.Turn, q query) (chat.Reply, error) {
	var reply chat.Reply
	var err error
	numbers := &figures{Mass: q.mass()}
	numbers.Equivalents = &render.Equivalents{Amount: numbers.Mass, Zone: q.zone()}
	numbers.Person = render.PersonOf(t, numbers.Mass)
	switch q.View {
	case treesView:
		reply, err = drawTrees(t, q, numbers)
	case plantView:
		reply, err = drawPlanting(t, q, numbers)
	case offsetView:
		reply = drawOffset(t, q, numbers)
	default:
		reply = drawAmount(t, q, numbers)
	}
	if err != nil {
		return chat.Reply{}, err
	}
	if q.Price != nil {
		numbers.Cost = new(q.Price.Cost(numbers.Mass, paidTrees(t, q)))
		reply.Rows = slices.Insert(reply.Rows, min(len(reply.Rows), q.leadRows()), q.Price.Row(t.P, *numbers.Cost))
	}
	if q.View != treesView {
		reply.Rows = append(reply.Rows, render.PersonRows(t, numbers.Mass)...)
	}
	reply.Figures = turn.Figures(numbers)
	if q.Zone == equivalent.Boreal {
		reply.Notes = append(reply.Notes, t.P.Text("amounts.note.boreal"))
	} else if q.Zone != equivalent.Temperate || q.View == allView {
		reply.Notes = append(reply.Notes, t.P.Text("amounts.note.zone", lang.Str("Zone", render.ZoneName(t.P, q.Zone))))
	}

	ref := string(turn.Remember(t, name, q))
	if q.View != allView && numbers.Mass > 0 {
		reply.Buttons = append(reply.Buttons, t.Button("amounts.button.all", turn.Action(name, allVerb, ref)))
	}
	if (q.View == allView || q.View == amountView) && numbers.Mass > 0 {
		reply.Buttons = append(reply.Buttons, t.Button("amounts.button.chart", turn.Action(name, treesVerb, ref)))
	}
	reply.Buttons = append(reply.Buttons, t.Button("core.button.details", turn.Action(name, detailsVerb, ref)))
	reply.Buttons = append(reply.Buttons, t.Share(turn.Action(name, showVerb, ref))...)
	return reply, nil
}

// need is the trees of a settled group that take an amount up.
func need(g group, amount calc.Kilograms, years calc.Years) *render.Trees {
	planting, _ := g.planting()
	return render.TreesFor(amount, g.tree(), planting.Stock, years)
}

// firstNeed is the trees for a settled query's mass: its first group's or, beside
// panels and the like, the user's own.
func firstNeed(t *turn.Turn, q query) *render.Trees {
	if q.View == offsetView {
		return need(group{Tree: render.OwnTree(t).Name}, q.mass(), trees.MaxYears)
	}
	return need(q.Groups[0], q.mass(), q.span())
}

// leadRows is how many of an answer's rows lead up to the trees that a price is for.
func (q *query) leadRows() int {
	switch q.View {
	case plantView:
		return 0
	case offsetView:
		return len(q.Things) + len(q.Groups) + 1
	}
	return 1
}

// amountHead is the headline and a row of trees for each group.
func amountHead(t *turn.Turn, q query, kind chat.Kind, numbers *figures) chat.Reply {
	reply := chat.Reply{Kind: kind, Headline: t.P.Text("amounts.amount", t.P.MassArg(numbers.Mass))}
	for i, g := range q.Groups {
		needed := need(g, numbers.Mass, q.span())
		row := render.TreeRow(t.P, g.tree(), needed)
		if g.Stock != (stock{}) {
			row.Cells[0] = chat.Say(row.Cells[0].String() + " · " + stockName(t, g.Stock))
		}
		if reply.Rows = append(reply.Rows, row); i == 0 {
			numbers.Trees = needed
		}
	}
	return reply
}

func drawAmount(t *turn.Turn, q query, numbers *figures) chat.Reply {
	reply := amountHead(t, q, chat.Amount, numbers)
	if numbers.Mass == 0 {
		return reply
	}
	for _, it := range q.shown() {
		each, _ := q.makesUp(it)
		words := describe(t, q, it, float64(numbers.Mass/each), 3)
		reply.Rows = append(reply.Rows, render.Line(render.Icon(it.ID), chat.Say(render.Capital(words))))
	}
	return reply
}

// shown lists the equivalents that the answer for an amount gives.
func (q *query) shown() []thing {
	if q.Things != nil && q.View != allView {
		return q.Things
	}
	ids := render.Picks(q.zone(), q.mass())
	if q.View == allView {
		ids = equivalent.IDs()
	} else if q.mass() >= smallestDrive {
		ids = append(ids, everyday(q.mass()))
	}
	var things []thing
	for _, id := range ids {
		if id != equivalent.RoadsideKm {
			things = append(things, thing{ID: id, Years: new(1.0)})
			continue
		}
		for _, layout := range equivalent.Layouts() {
			if _, err := equivalent.Roadside(layout, q.Zone); err == nil {
				things = append(things, thing{ID: id, Layout: layout, Years: new(float64(equivalent.RoadsideYears))})
			}
		}
	}
	return things
}

// smallestDrive is what a car emits in some forty metres.
const smallestDrive calc.Kilograms = 0.01

// everyday picks the emission that is easiest to picture at an amount's size.
func everyday(amount calc.Kilograms) equivalent.ID {
	switch parameters := render.Parameters(equivalent.Temperate); {
	case parameters.Count(equivalent.HomeEnergyYears, amount.Tonnes()) >= 100:
		return equivalent.HomeEnergyYears
	case parameters.Count(equivalent.CarYears, amount.Tonnes()) >= 2:
		return equivalent.CarYears
	}
	return equivalent.CarKm
}

// describe words so many units of a thing, over its span.
func describe(t *turn.Turn, q query, it thing, size float64, digits int) string {
	p, years := t.P, q.yearsOf(it)
	span := lang.Str("Span", render.Years(p, years))
	if it.Layout != "" {
		measured := render.Length(t, calc.Kilometres(size), digits)
		if it.Layout.PerHectare() {
			measured = render.Area(p, calc.Hectares(size), digits)
		}
		return p.String("amounts.roadside", lang.Str("Size", measured), lang.Str("Layout", layoutName(p, it.Layout)), span)
	}
	if years == 0 || years == 1 {
		return render.Phrase(t, it.ID, size, digits)
	}
	return p.String(lang.Key("amounts.over."+it.ID), p.Amount(size, digits), span)
}

func layoutName(p *lang.Printer, layout equivalent.Layout) string {
	return p.String(lang.Key("amounts.layout." + layout))
}

func drawOffset(t *turn.Turn, q query, numbers *figures) chat.Reply {
	reply := chat.Reply{Kind: chat.Amount, Headline: t.P.Text("amounts.offset", t.P.MassArg(numbers.Mass))}
	var emitted, fixed bool
	for _, it := range q.Things {
		mass, _ := q.makesUp(it)
		words := describe(t, q, it, valueOr(it.Size, 1), 6)
		reply.Rows = append(reply.Rows, render.Line(render.Icon(it.ID), chat.Say(render.Capital(words)), chat.Say(t.P.Mass(mass))))
		emitted = emitted || it.ID.Everyday()
		fixed = fixed || q.yearsOf(it) == 0 && (q.Years != nil || it.Years != nil)
	}
	reply.Rows = append(reply.Rows, groupRows(t, q)...)
	if len(reply.Rows) > 1 {
		reply.Headline = t.P.Text("amounts.offset_sum", t.P.MassArg(numbers.Mass))
	}
	if emitted {
		// Petrol and homes emit; they make up for nothing.
		reply.Headline = t.P.Text("amounts.amount", t.P.MassArg(numbers.Mass))
	}
	reply.Rows = append(reply.Rows, shareRows(t, q, numbers.Mass)...)
	numbers.Trees = firstNeed(t, q)
	reply.Rows = append(reply.Rows, render.TreeRow(t.P, render.OwnTree(t), numbers.Trees))
	if !emitted {
		reply.Rows = append(reply.Rows, render.Journeys(t, numbers.Mass)...)
	}
	if fixed {
		reply.Notes = append(reply.Notes, t.P.Text("amounts.note.fixed"))
	}
	return reply
}

// shareRows compares an uptake with the emission that the query names, if any.
func shareRows(t *turn.Turn, q query, uptake calc.Kilograms) []chat.Row {
	if q.Amount == nil || *q.Amount == 0 {
		return nil
	}
	share := lang.Str("Share", t.P.Number(float64(uptake / *q.Amount)*100, 3))
	return []chat.Row{render.Line("⚖️", t.P.Text("amounts.share", share, t.P.MassArg(*q.Amount)))}
}
