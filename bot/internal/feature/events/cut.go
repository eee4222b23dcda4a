package events

import (
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
)

// cut is a change that would lower the total. Each is reckoned on its own.
type cut string

const (
	byRail    cut = "rail"    // short flights over land, by train
	sharedCar cut = "share"   // people who drive alone, two to a car
	economy   cut = "economy" // higher cabins, in economy
	remote    cut = "remote"  // people with a long flight, online
)

// The great-circle lengths under which a flight is short, and from which it is long.
const (
	shortFlight calc.Kilometres = 1000
	longFlight  calc.Kilometres = 4000
)

// savings returns what each cut would save of one person's trip, which comes to total.
func savings(set *journey.Set, tr trip.Trip, total calc.Kilograms) map[cut]calc.Kilograms {
	saved := map[cut]calc.Kilograms{}
	for i, l := range tr.Legs {
		ways := calc.Kilograms(tr.Passes(i))
		try := func(c cut, instead journey.Leg) {
			now, _ := set.Count(l.Leg) // The caller has counted it.
			if then, err := set.Count(instead); err == nil && then.Mass < now.Mass {
				saved[c] = trip.Rounded(saved[c] + ways*(now.Mass-then.Mass))
			}
		}
		changed := l.Leg
		if l.Mode == journey.Car && l.Occupants <= 1 {
			changed.Occupants = trip.Pair
			try(sharedCar, changed)
		}
		if l.Mode != journey.Plane {
			continue
		}
		if l.Class != "" {
			changed.Class = journey.Economy
			try(economy, changed)
		}
		if l.Distance >= longFlight {
			saved[remote] = total
		}
		if l.Origin != nil && l.Destination != nil && l.Span() < shortFlight {
			if train := trip.Between(l.Origin, l.Destination, nil).By(journey.Leg{Mode: journey.Train}); train.Flaw() != trip.Overseas {
				try(byRail, train.Leg)
			}
		}
	}
	return saved
}
