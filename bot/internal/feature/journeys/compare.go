package journeys

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/draft"
	"github.com/lindenbot/linden/bot/internal/grammar"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/internal/lang"
)

func compareCommand(t *turn.Turn, text string) (chat.Reply, error) {
	said := grammar.Read(text, t.P.Tag())
	if !slices.ContainsFunc(said.Parts, func(part trip.Part) bool { return part.Routed() }) {
		if last, ok, err := latest(t); err != nil {
			return chat.Reply{}, err
		} else if ok {
			return compare(t, last)
		}
	}
	said.Parts = slices.DeleteFunc(said.Parts, func(part trip.Part) bool { return !part.Routed() })
	for i := range said.Parts {
		if said.Parts[i].Mode != "" {
			said.Named = append(said.Named, said.Parts[i].Vehicle())
		}
		said.Parts[i].Mode, said.Parts[i].Strange = "", ""
	}
	return present(t, draft.New(said, draft.Options{Compare: true})), nil
}

// compare sets other modes beside a journey.
func compare(t *turn.Turn, m result) (chat.Reply, error) {
	if m.Modeless() {
		return show(t, m, false), nil
	}
	counted, err := m.Count(t.Set())
	if err != nil {
		return chat.Reply{}, err
	}
	return remember(t, result{Journey: turn.Journey{Trip: m.Route()}, Own: &counted.Total}), nil
}

// option is a route travelled by one mode.
type option struct {
	Mode journey.Mode `json:"mode"`
	// Distance is one direction's.
	Distance calc.Kilometres `json:"km"`
	Total    calc.Kilograms  `json:"kg_co2e"`

	asked   bool
	trip    trip.Trip
	counted trip.Counted
}

// options counts a route by each mode, lowest first.
func options(route trip.Trip, set *journey.Set) (all []option, omitted trip.Omission) {
	trips, omitted := route.Alternatives()
	for _, by := range trips {
		o := option{Mode: by.Mode, asked: by.Asked, trip: by.Trip}
		for _, leg := range by.Legs {
			o.Distance += leg.Distance
		}
		var err error
		if o.counted, err = o.trip.Count(set); err == nil {
			o.Total = o.counted.Total
			all = append(all, o)
		}
	}
	slices.SortFunc(all, func(a, b option) int { return cmp.Or(cmp.Compare(a.Total, b.Total), cmp.Compare(a.Mode, b.Mode)) })
	return all, omitted
}

// comparison is the answer to a route.
func comparison(t *turn.Turn, m result) chat.Reply {
	all, omitted := options(m.Trip, m.set(t))
	reply := chat.Reply{
		Kind:     chat.Comparison,
		Headline: verdict(t, all, m.Own),
		Rows:     []chat.Row{render.Line("⚖️", t.P.Text("journey.compare.title", lang.Str("Route", title(t, m.Trip))))},
		Notes:    notes(t, m),
		Figures: turn.Figures(struct {
			render.Ends
			Return  bool     `json:"return"`
			Options []option `json:"options"`
		}{render.EndsOf(m.Ends()), m.Return, all}),
	}
	if leg := &m.Legs[0]; len(m.Legs) > 1 || leg.Origin != nil && leg.Destination != nil && render.Route(t.P, m.Trip, leg) != between(t, leg.Origin, leg.Destination) {
		for i := range m.Legs {
			reply.Rows = append(reply.Rows, render.Line("📍", chat.Say(routeOrLength(t, m.Trip, &m.Legs[i]))))
		}
	}
	estimated := slices.ContainsFunc(m.Legs, func(leg trip.Leg) bool { return leg.Estimated })
	var buttons []chat.Button
	for _, o := range all {
		reply.Rows = append(reply.Rows, o.row(t, estimated))
		if label := render.ModeLabel(t.P, o.Mode); !slices.ContainsFunc(buttons, func(b chat.Button) bool { return b.Label == label }) {
			buttons = append(buttons, chat.Button{Label: label, Action: m.action(verbMode, string(o.Mode))})
		}
	}
	if m.Own != nil {
		reply.Rows = append(reply.Rows, render.Columns("🧭", t.P.String("journey.compare.yours"), "", t.P.Mass(*m.Own), ""))
	}
	if omitted != "" {
		reply.Notes = append(reply.Notes, t.P.Text("route.omitted."+lang.Key(omitted)))
	}
	if slices.ContainsFunc(all, option.rough) {
		reply.Notes = append(reply.Notes, t.P.Text("route.note.rough", lang.Str("Detour", t.P.Decimal(journey.Detour, 2))))
	}
	if estimated {
		reply.Notes = append(reply.Notes, t.P.Text("journey.compare.services"))
	}
	reply.Buttons = m.finishButtons(t, append(m.wayButton(t, buttons), m.detailsButton(t)))
	return reply
}

func routeOrLength(t *turn.Turn, tr trip.Trip, leg *trip.Leg) string {
	if leg.Origin == nil || leg.Destination == nil {
		return render.LegLength(t, leg)
	}
	return render.Route(t.P, tr, leg)
}

func (o option) rough() bool {
	return slices.ContainsFunc(o.trip.Legs, func(leg trip.Leg) bool { return leg.Flaw() == trip.Unrouted })
}

func (o option) row(t *turn.Turn, estimated bool) chat.Row {
	own := max(slices.IndexFunc(o.trip.Legs, func(leg trip.Leg) bool { return leg.Mode == o.Mode }), 0)
	extras := render.Particulars(t.P, &o.trip.Legs[own], o.counted.Legs[own])
	if o.trip.Legs[own].Mode == journey.Car && o.counted.Legs[own].Occupants == 1 {
		extras = append(extras, t.P.String("journey.compare.alone"))
	}
	if slices.ContainsFunc(o.trip.Legs, trip.Leg.Staged) {
		extras = append(extras, t.P.String("route.with_ferry"))
	}
	length := render.LegLength(t, &trip.Leg{Leg: journey.Leg{Distance: o.counted.Distance}, Estimated: estimated})
	return render.Columns(render.ModeIcon(o.Mode), render.ModeName(t.P, o.Mode), length, t.P.Mass(o.Total), strings.Join(extras, ", "))
}
