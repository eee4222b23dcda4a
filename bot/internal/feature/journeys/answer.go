package journeys

import (
	"encoding/json"
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/price"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/internal/lang"
)

// answer is the reply to a journey.
func answer(t *turn.Turn, m result, counted trip.Counted) chat.Reply {
	effect := render.Of(t, counted.Total)
	headline := lang.Key("journey.total.all")
	if m.People > 1 {
		headline = "journey.total.each"
	}
	reply := chat.Reply{
		Kind:     chat.Journey,
		Headline: t.P.Text(headline, lang.Str("Route", title(t, m.Trip)), t.P.MassArg(counted.Total)),
		Rows:     render.Legs(t, m.Trip, counted),
		Notes:    notes(t, m),
	}
	if m.People > 1 {
		people := lang.Str("People", t.P.String("core.people", t.P.Count(m.People)))
		reply.Rows = append(reply.Rows, render.Line("👥", t.P.Text("journey.row.group", people, t.P.MassArg(counted.Total*calc.Kilograms(m.People)))))
	}
	reply.Rows = append(reply.Rows, effect.Rows...)
	reply.Rows = append(reply.Rows, render.PersonRows(t, counted.Total)...)
	saved := addSaving(t, &reply, m, counted)
	reply.Figures = journeyFigures{m.Trip, counted, m.set(t).Name(), effect.Figures, saved, addCost(t, &reply, counted.Total, effect.Figures.Trees)}
	if !m.Return && !m.Closed && counted.Total > 0 {
		reply.Rows = append(reply.Rows, render.Line("🔁", t.P.Text("journey.row.return", t.P.MassArg(2*counted.Total))))
	}
	buttons := m.wayButton(t, m.dieselButton(t))
	reply.Buttons = m.finishButtons(t, append(buttons,
		t.Button("journey.button.compare", m.action(verbCompare)), m.detailsButton(t),
		t.Button("journey.button.save", turn.SaveAction(m.ref))))
	return reply
}

// addCost prices the journey, if its message names a price for a tonne or a tree.
func addCost(t *turn.Turn, reply *chat.Reply, total calc.Kilograms, trees *render.Trees) *price.Money {
	if trees == nil || !strings.ContainsAny(t.Request.Text, "0123456789") {
		return nil
	}
	for _, found := range price.Find(t.Request.Text, t.P.Tag(), render.HomeCountry(t)) {
		if found.Per == "" {
			continue
		}
		if refusal := found.Refusal(t.P); refusal != nil {
			reply.Notes = append(reply.Notes, refusal)
			break
		}
		cost := found.Cost(total, trees.Needed)
		reply.Rows = append(reply.Rows, found.Row(t.P, cost))
		return &cost
	}
	return nil
}

func between(t *turn.Turn, from, to *place.Place) string {
	return render.ShortName(t.P, *from) + " → " + render.ShortName(t.P, *to)
}

// title names a trip by its ends, its way and its repeats.
func title(t *turn.Turn, tr trip.Trip) string {
	p := t.P
	var route string
	switch first, last := tr.Ends(); {
	case first != nil && tr.Closed:
		route = p.String("journey.title.loop", lang.Str("Place", render.ShortName(p, *first)))
	case first != nil && last != nil:
		route = between(t, first, last)
	case len(tr.Legs) == 1 && tr.Modeless():
		route = t.Distance(tr.Legs[0].Distance)
	default:
		route = p.String("journey.title.plain")
	}
	switch {
	case tr.Return:
		route = p.String("journey.title.return", lang.Str("Route", route))
	case !tr.Closed:
		route = p.String("journey.title.one_way", lang.Str("Route", route))
	}
	if tr.Times > 1 {
		route = p.String("journey.title.times", lang.Str("Route", route), p.Count(tr.Times))
	}
	return route
}

func notes(t *turn.Turn, m result) []chat.Text {
	notes := render.Notes(t, m.Trip)
	if m.Per != "" {
		notes = append(notes, t.P.Text("journey.per."+lang.Key(m.Per)))
	}
	if m.Closed && m.asksReturn {
		notes = append(notes, t.P.Text("journey.note.closed"))
	}
	return append(notes, render.SetNotes(t, m.set(t), m.Trip)...)
}

// journeyFigures is encoded only if an adapter asks.
type journeyFigures struct {
	trip    trip.Trip
	counted trip.Counted
	set     journey.SetName
	effect  render.Figures
	saved   *calc.Kilograms
	cost    *price.Money
}

func (f journeyFigures) MarshalJSON() ([]byte, error) {
	type legFigures struct {
		Mode journey.Mode `json:"mode"`
		render.Ends
		Distance  calc.Kilometres `json:"km"`
		Estimated bool            `json:"estimated,omitempty"`
		Factor    journey.Factor  `json:"kg_per_km"`
		Occupants int             `json:"occupants"`
		Times     int             `json:"times,omitempty"`
		Mass      calc.Kilograms  `json:"kg_co2e"`
	}
	out := struct {
		render.Ends
		Legs   []legFigures    `json:"legs"`
		Return bool            `json:"return"`
		Times  int             `json:"times,omitempty"`
		Set    journey.SetName `json:"factors"`
		Total  calc.Kilograms  `json:"kg_co2e"`
		Group  *calc.Kilograms `json:"group_kg_co2e,omitempty"`
		Saved  *calc.Kilograms `json:"saved_kg_co2e,omitempty"`
		Cost   *price.Money    `json:"cost,omitempty"`
		render.Figures
	}{Cost: f.cost, Ends: render.EndsOf(f.trip.Ends()), Return: f.trip.Return, Times: f.trip.Times, Set: f.set, Total: f.counted.Total, Saved: f.saved, Figures: f.effect}
	for i, l := range f.trip.Legs {
		emission := f.counted.Legs[i]
		out.Legs = append(out.Legs, legFigures{
			l.Mode, render.EndsOf(l.Origin, l.Destination), l.Distance, l.Estimated, emission.Factor, emission.Occupants, l.Times, emission.Mass,
		})
	}
	if f.trip.People > 0 {
		out.Group = new(f.counted.Total * calc.Kilograms(f.trip.People))
	}
	return json.Marshal(out)
}
