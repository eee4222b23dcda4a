package trip

import (
	"slices"

	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
)

// A mode is compared only over the lengths for which people choose it.
const (
	shortestFlight calc.Kilometres = 150
	longestFerry   calc.Kilometres = 400
	longestRide    calc.Kilometres = 100
	longestWalk    calc.Kilometres = 10
)

// Route returns the trip without its modes, going straight from its first
// place to its last where it can.
func (t Trip) Route() Trip {
	repeats := slices.ContainsFunc(t.Legs, func(leg Leg) bool { return leg.Times > 1 })
	if first, last := t.Ends(); len(t.Legs) > 1 && first != nil && last != nil && !t.Closed && !repeats {
		t.Legs = []Leg{Between(first, last, nil)}
	}
	t.Remarks = nil
	return t.with(func(leg Leg) Leg { return leg.By(journey.Leg{}) })
}

func (t Trip) with(change func(Leg) Leg) Trip {
	t.Legs = slices.Clone(t.Legs)
	for i, leg := range t.Legs {
		t.Legs[i] = change(leg)
	}
	return t
}

// Alternatives returns a route by each mode that can make every leg of it, and
// the route's worst crossing. A party too large for one car goes five to a car.
func (t Trip) Alternatives() (trips []Trip, crossing Crossing) {
	var longest calc.Kilometres
	for _, leg := range t.Legs {
		if leg.Estimated {
			leg.Distance, crossing = leg.Span(), max(crossing, crossingOf(*leg.Origin, *leg.Destination))
		}
		longest = max(longest, leg.Distance)
	}
	occupants, parted := t.People, crossing == Parted
	if occupants > Seats(journey.Car) {
		occupants = 5
	}
	chosen := map[journey.Mode]bool{
		journey.Plane: parted || longest >= shortestFlight, journey.Ferry: parted && longest <= longestFerry,
		journey.Train: !parted, journey.Bus: !parted, journey.Car: !parted,
		journey.Bicycle: !parted && longest <= longestRide, journey.Walk: !parted && longest <= longestWalk,
	}
	for _, mode := range journey.Modes() {
		if chosen[mode] {
			trips = append(trips, t.with(func(leg Leg) Leg {
				leg.Mode = mode
				return leg.By(leg.Leg).SharedBy(occupants)
			}))
		}
	}
	return trips, crossing
}
