package journeys

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/grammar"
	"github.com/lindenbot/linden/bot/internal/itinerary"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/internal/lang"
)

// A mode is compared only over the lengths for which people use it.
const (
	shortestFlight calc.Kilometres = 150
	longestFerry   calc.Kilometres = 400
	longestRide    calc.Kilometres = 100
	longestWalk    calc.Kilometres = 10
)

func compareCommand(t *turn.Turn, text string) (chat.Reply, error) {
	said := grammar.Read(text, t.P.Tag())
	if !slices.ContainsFunc(said.Parts, func(part grammar.Part) bool { return part.Routed() }) {
		if last, ok, err := latest(t); err != nil {
			return chat.Reply{}, err
		} else if ok {
			return compare(t, last)
		}
	}
	said.Parts = slices.DeleteFunc(said.Parts, func(part grammar.Part) bool { return !part.Routed() })
	for i := range said.Parts {
		said.Parts[i].Mode, said.Parts[i].Strange = "", ""
	}
	return present(t, itinerary.New(said, itinerary.Options{Compare: true})), nil
}

// compare sets other modes beside a journey, going straight from its first
// place to its last where it has both.
func compare(t *turn.Turn, m memo) (chat.Reply, error) {
	if m.Modeless() {
		return show(t, m, false), nil
	}
	counted, err := m.Count(t.Set())
	if err != nil {
		return chat.Reply{}, err
	}
	route := m.Trip
	route.Remarks, route.Legs = nil, slices.Clone(m.Legs)
	repeats := slices.ContainsFunc(m.Legs, func(leg itinerary.Leg) bool { return leg.Times > 1 })
	if first, last := m.Ends(); len(m.Legs) > 1 && first != nil && last != nil && !m.Closed && !repeats {
		route.Legs = []itinerary.Leg{{Origin: first, Destination: last, Estimated: true}}
		route.Legs[0].From, route.Legs[0].To = first.Country, last.Country
	}
	for i, leg := range route.Legs {
		route.Legs[i].Leg = journey.Leg{Distance: leg.Distance, From: leg.From, To: leg.To}
	}
	return remember(t, memo{Trip: route, Own: &counted.Total}), nil
}

// option is a route travelled by one mode.
type option struct {
	Mode journey.Mode `json:"mode"`
	// Distance is one direction's.
	Distance calc.Kilometres `json:"km"`
	Total    calc.Kilograms  `json:"kg_co2e"`

	trip    itinerary.Trip
	counted itinerary.Counted
}

// modesFor lists the modes that can make every leg, and the worst crossing.
func modesFor(route itinerary.Trip) (modes []journey.Mode, crossing itinerary.Crossing) {
	var longest calc.Kilometres
	for _, leg := range route.Legs {
		if leg.Estimated {
			leg.Distance = place.Distance(*leg.Origin, *leg.Destination)
			crossing = max(crossing, itinerary.CrossingOf(*leg.Origin, *leg.Destination))
		}
		longest = max(longest, leg.Distance)
	}
	parted := crossing == itinerary.Parted
	for mode, fits := range map[journey.Mode]bool{
		journey.Plane: parted || longest >= shortestFlight, journey.Ferry: parted && longest <= longestFerry,
		journey.Train: !parted, journey.Bus: !parted, journey.Car: !parted,
		journey.Bicycle: !parted && longest <= longestRide, journey.Walk: !parted && longest <= longestWalk,
	} {
		if fits {
			modes = append(modes, mode)
		}
	}
	return modes, crossing
}

// options counts a route by each mode, lowest first.
func options(route itinerary.Trip, set *journey.Set) (all []option, crossing itinerary.Crossing) {
	const seats = 5
	modes, crossing := modesFor(route)
	for _, mode := range modes {
		o := option{Mode: mode, trip: route}
		o.trip.Legs = slices.Clone(route.Legs)
		for i := range o.trip.Legs {
			leg := &o.trip.Legs[i]
			leg.Mode, leg.Occupants = mode, min(route.People, seats)
			if leg.Leg = grammar.VariantOf(leg.Leg).On(leg.Leg); leg.Estimated {
				leg.Distance = journey.Estimate(mode, place.Distance(*leg.Origin, *leg.Destination))
			}
			o.Distance += leg.Distance
		}
		var err error
		if o.counted, err = o.trip.Count(set); err == nil {
			o.Total = o.counted.Total
			all = append(all, o)
		}
	}
	slices.SortFunc(all, func(a, b option) int { return cmp.Or(cmp.Compare(a.Total, b.Total), cmp.Compare(a.Mode, b.Mode)) })
	return all, crossing
}

// comparison is the answer to a route.
func comparison(t *turn.Turn, m memo) chat.Reply {
	all, crossing := options(m.Trip, m.set(t))
	reply := chat.Reply{
		Kind:     chat.Comparison,
		Headline: t.P.Text("journey.compare.title", lang.Str("Route", title(t, m.Trip))),
		Notes:    notes(t, m),
		Figures: turn.Figures(struct {
			itinerary.Ends
			Return  bool     `json:"return"`
			Options []option `json:"options"`
		}{itinerary.EndsOf(m.Ends()), m.Return, all}),
	}
	if leg := &m.Legs[0]; len(m.Legs) > 1 || leg.Origin != nil && leg.Destination != nil && m.Route(t.P, leg) != between(t, leg.Origin, leg.Destination) {
		for i := range m.Legs {
			reply.Rows = append(reply.Rows, render.Line("📍", chat.Say(routeOrLength(t, m.Trip, &m.Legs[i]))))
		}
	}
	estimated := slices.ContainsFunc(m.Legs, func(leg itinerary.Leg) bool { return leg.Estimated })
	var buttons []chat.Button
	for _, o := range all {
		reply.Rows = append(reply.Rows, o.row(t, estimated))
		buttons = append(buttons, chat.Button{Label: itinerary.ModeLabel(t.P, o.Mode), Action: m.action(verbMode, string(o.Mode))})
	}
	if m.Own != nil {
		reply.Rows = append(reply.Rows, chat.Row{Icon: "🧭", Cells: cells(t.P.String("journey.compare.yours"), "", t.P.Mass(*m.Own), "")})
	}
	if note, ok := map[itinerary.Crossing]lang.Key{itinerary.Parted: "journey.compare.parted", itinerary.Round: "journey.note.sea"}[crossing]; ok {
		reply.Notes = append(reply.Notes, t.P.Text(note))
	}
	if estimated {
		reply.Notes = append(reply.Notes, t.P.Text("journey.compare.services"))
	}
	reply.Buttons = m.finishButtons(t, append(m.wayButton(t, buttons), m.detailsButton(t)))
	return reply
}

func routeOrLength(t *turn.Turn, trip itinerary.Trip, leg *itinerary.Leg) string {
	if leg.Origin == nil || leg.Destination == nil {
		return itinerary.Length(t, leg)
	}
	return trip.Route(t.P, leg)
}

func (o option) row(t *turn.Turn, estimated bool) chat.Row {
	extras := itinerary.Particulars(t.P, &o.trip.Legs[0], o.counted.Legs[0])
	if o.Mode == journey.Car && o.counted.Legs[0].Occupants == 1 {
		extras = append(extras, t.P.String("journey.compare.alone"))
	}
	length := itinerary.Length(t, &itinerary.Leg{Leg: journey.Leg{Distance: o.counted.Distance}, Estimated: estimated})
	return chat.Row{Icon: itinerary.Icon(o.Mode), Cells: cells(itinerary.ModeName(t.P, o.Mode), length, t.P.Mass(o.Total), strings.Join(extras, ", "))}
}
