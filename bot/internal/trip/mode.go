package trip

import (
	"slices"

	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/calc/route"
)

// Transit is public transport of no stated kind. A person is asked which; for a
// row, a leg takes the bus or the train.
const Transit journey.Mode = "transit"

func (l Leg) linked() bool {
	return !l.placed() || l.Span() == 0 || place.Linked(*l.Origin, *l.Destination)
}

func (l Leg) assuming(vehicle journey.Leg) Leg {
	l = l.By(vehicle)
	l.Assumed = true
	return l
}

// Assume gives a leg whose mode is missing a train or a plane, with what fits
// of the variant that was said.
func (l Leg) Assume(variant Variant) Leg {
	mode := journey.AssumedMode(l.Span(), l.linked())
	if l.Estimated && mode == journey.Train && l.Span() > 0 {
		mode, _ = route.Assumed(*l.Origin, *l.Destination)
	}
	return l.assuming(variant.On(journey.Leg{Mode: mode}))
}

func (l Leg) byTransit() Leg {
	switch {
	case !l.linked():
		return l.Assume(Variant{})
	case l.Span() < journey.CoachFrom:
		return l.assuming(journey.Leg{Mode: journey.Bus})
	}
	return l.assuming(journey.Leg{Mode: journey.Train})
}

// rank orders vehicles by how much of a mixed journey they cover.
func rank(vehicle journey.Leg) int {
	switch mode := vehicle.Mode; {
	case mode == journey.Plane:
		return 5
	case mode == journey.Taxi, mode == journey.Metro, mode == journey.Tram, mode == Transit, vehicle.Service == journey.LocalBus:
		return 2
	case mode == journey.Ferry:
		return 3
	case mode == journey.Bicycle:
		return 1
	case mode == journey.Walk:
		return 0
	}
	return 4
}

// Main returns the vehicle that covers most of a mixed journey, if there is any.
func Main(vehicles []journey.Leg) journey.Leg {
	if len(vehicles) == 0 {
		return journey.Leg{}
	}
	return slices.MaxFunc(vehicles, func(a, b journey.Leg) int { return rank(a) - rank(b) })
}

// longestCrossing is the furthest journey over land that a ferry is taken to be part of.
const longestCrossing calc.Kilometres = 2500

// Among shares the leg equally among the vehicles of the highest rank that can
// make it. It returns nothing if none can.
func (l Leg) Among(vehicles []journey.Leg) []Leg {
	ferried := l.Span() <= longestCrossing && slices.ContainsFunc(vehicles, func(v journey.Leg) bool { return v.Mode == journey.Ferry })
	var legs []Leg
	best := -1
	for _, vehicle := range vehicles {
		leg := l.By(vehicle)
		switch flaw := leg.Flaw(); {
		case flaw == OutOfReach, flaw == Overseas && !ferried:
		case rank(vehicle) > best:
			legs, best = []Leg{leg}, rank(vehicle)
		case rank(vehicle) == best && !slices.ContainsFunc(legs, func(other Leg) bool { return other.Mode == leg.Mode }):
			legs = append(legs, leg)
		}
	}
	for i := range legs {
		legs[i].Distance /= calc.Kilometres(len(legs))
	}
	return legs
}
