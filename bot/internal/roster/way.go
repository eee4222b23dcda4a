package roster

import (
	"cmp"
	"slices"

	"github.com/lindenbot/linden/bot/internal/grammar"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/calc/place"
)

// A way is what a row says of its travel in one direction.
type way struct {
	// typed is the text that gave the modes, and length that which gave a distance.
	typed, length string
	signs         signs
	// modes have no distance of their own, and stated legs do.
	modes, stated []journey.Leg
	// total is a distance for the whole way, if measured.
	total    calc.Kilometres
	measured bool
	variant  journey.Leg
}

func (w *way) isSilent() bool { return w.typed == "" && len(w.stated) == 0 && !w.measured }

// reach is the furthest that anyone goes by a mode to attend something. Beyond
// it, the answer was about the last few streets, or the place is wrong.
var reach = map[journey.Mode]calc.Kilometres{
	journey.Walk: 100, journey.Tram: 150, journey.Metro: 150, journey.Taxi: 1000, journey.Bicycle: 2500, journey.Ferry: 3000,
}

// longestCrossing is the furthest that someone who names only a train or a car
// is taken to have come with a ferry on the way.
const longestCrossing calc.Kilometres = 2500

// rank orders modes by how much of a mixed journey they cover.
var rank = map[journey.Mode]int{
	journey.Plane: 5, journey.Train: 4, journey.Car: 4, journey.Bus: 4, journey.Motorbike: 4,
	journey.Ferry: 3, journey.Taxi: 2, journey.Metro: 2, journey.Tram: 2, journey.Bicycle: 1,
}

// A route is a way between its ends, either of which may be unknown.
type route struct {
	way
	from, to *place.Place
	notes    *remarks
}

// legs returns the route's legs, or why it has none.
func (r route) legs() ([]Leg, Reason) {
	var stated calc.Kilometres
	var legs []Leg
	for _, leg := range r.stated {
		stated += leg.Distance
		legs = append(legs, r.leg(leg))
	}
	if r.from == nil || r.to == nil {
		if rest := r.total - stated; r.measured && (len(legs) == 0 || rest > 0 && len(r.modes) > 0) {
			more, problem := r.cover(rest, false)
			return append(legs, more...), problem
		}
		return legs, Reason{}
	}

	// A distance much over the estimate is likelier the round trip, or the way
	// to another venue, than a detour.
	greatCircle := place.Distance(*r.from, *r.to)
	short, long := 0.8*greatCircle-10, 1.7*greatCircle+50
	switch {
	case len(legs) > 0 && stated >= short && stated <= long:
		return legs, Reason{}
	case len(legs) > 0 && stated < short && (len(r.modes) > 0 || stated < greatCircle/2):
		more, problem := r.cover(greatCircle, true)
		return append(legs, more...), problem
	case len(legs) > 0:
		r.notes.add(takenByPlace, r.length)
		for _, leg := range r.stated {
			leg.Distance = 0
			r.modes = append(slices.Clip(r.modes), leg)
		}
	case r.measured && len(r.modes) > 0 && r.total >= short && r.total <= long:
		return r.cover(r.total, false)
	case r.measured && len(r.modes) > 0:
		r.notes.add(takenByPlace, r.length)
	}
	return r.cover(greatCircle, true)
}

// cover shares a distance among the route's main modes.
func (r route) cover(distance calc.Kilometres, estimated bool) ([]Leg, Reason) {
	linked := r.from == nil || r.to == nil || distance == 0 || place.Linked(*r.from, *r.to)
	modes, assumed := r.modes, false
	switch {
	case len(modes) > 0:
		if modes = mainModes(modes, distance, linked, estimated); len(modes) == 0 {
			return nil, Reason{Cause: unreachable, Typed: r.typed, Hint: r.from.Name}
		}
	case r.signs.has(saysTransit) && linked:
		modes = []journey.Leg{{Mode: journey.Train}}
		if distance < journey.CoachFrom {
			modes[0].Mode = journey.Bus
		}
		assumed = true
		r.notes.add(takenTransit, r.typed)
	case r.signs&(saysUnsupported|saysTransit) == saysUnsupported:
		return nil, Reason{Cause: noFactor, Typed: r.typed}
	default:
		modes, assumed = []journey.Leg{{Mode: journey.AssumedMode(distance, linked)}}, true
		if r.typed != "" {
			r.notes.add(takenUnknownMode, r.typed)
		}
	}
	switch {
	case len(modes) > 1:
		r.notes.add(takenSplitModes, r.typed)
	case len(r.modes) > 1:
		r.notes.add(takenMainMode, r.typed)
	case !linked && modes[0].Mode.Overland():
		r.notes.add(takenCrossing, r.from.Name+" – "+r.to.Name)
	case r.signs.has(saysMisspelt):
		r.notes.add(takenMisspeltMode, r.typed)
	}
	legs := make([]Leg, len(modes))
	for i, mode := range modes {
		if mode.Distance = distance / calc.Kilometres(len(modes)); estimated {
			mode.Distance = journey.Estimate(mode.Mode, mode.Distance)
		}
		legs[i] = r.leg(mode)
		legs[i].Estimated, legs[i].Assumed = estimated, assumed
	}
	return legs, Reason{}
}

// mainModes keeps the modes of the highest rank that can go the distance. A
// distance that the file gives is taken on trust.
func mainModes(modes []journey.Leg, distance calc.Kilometres, linked, estimated bool) []journey.Leg {
	rankOf := func(leg journey.Leg) int {
		if leg.Service == journey.LocalBus {
			return rank[journey.Tram]
		}
		return rank[leg.Mode]
	}
	var main []journey.Leg
	for _, leg := range modes {
		tooFar := distance > cmp.Or(reach[leg.Mode], journey.MaxLegDistance) || !linked && leg.Mode.Overland() && distance > longestCrossing
		switch {
		case estimated && tooFar:
		case len(main) == 0 || rankOf(leg) > rankOf(main[0]):
			main = append(main[:0], leg)
		case rankOf(leg) == rankOf(main[0]) && !slices.ContainsFunc(main, func(m journey.Leg) bool { return m.Mode == leg.Mode }):
			main = append(main, leg)
		}
	}
	return main
}

// leg completes a leg with the route's ends, and the variants that bear on its mode.
func (r route) leg(leg journey.Leg) Leg {
	leg = grammar.VariantOf(leg).Or(grammar.VariantOf(r.variant)).On(leg)
	if leg.Mode.PerVehicle() {
		if leg.Occupants = cmp.Or(leg.Occupants, r.variant.Occupants); leg.Occupants == 0 && r.signs.has(saysShared) {
			leg.Occupants = 2
			r.notes.add(takenPair, r.typed)
		}
	}
	if r.from != nil && r.to != nil {
		leg.From, leg.To = r.from.Country, r.to.Country
		return Leg{Leg: leg, Origin: r.from, Destination: r.to}
	}
	return Leg{Leg: leg}
}
