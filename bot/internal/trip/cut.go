package trip

import (
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
)

// Cut is a change that would lower a total. Each is reckoned on its own.
type Cut string

// The cuts. Their values are stored.
const (
	ByRail    Cut = "rail"    // short flights, by train where one runs
	SharedCar Cut = "share"   // people who drive alone, two to a car
	InEconomy Cut = "economy" // higher cabins, in economy
	Remote    Cut = "remote"  // people with a long flight, online
)

// The great-circle lengths under which a flight is short, and from which it is long.
const (
	ShortFlight calc.Kilometres = 1000
	LongFlight  calc.Kilometres = 4000
)

// Savings returns what each cut would save of one person's trip, which comes to total.
func (t Trip) Savings(set *journey.Set, total calc.Kilograms) map[Cut]calc.Kilograms {
	saved := map[Cut]calc.Kilograms{}
	for i, l := range t.Legs {
		ways := calc.Kilograms(t.Passes(i))
		try := func(c Cut, instead ...Leg) {
			now, _ := set.Count(l.Leg) // The caller has counted it.
			if then, err := (Trip{Legs: instead}).Count(set); err == nil && then.Total < now.Mass {
				saved[c] = Rounded(saved[c] + ways*(now.Mass-then.Total))
			}
		}
		changed := Leg{Leg: l.Leg}
		if l.Mode == journey.Car && l.Occupants <= 1 {
			changed.Occupants = Pair
			try(SharedCar, changed)
		}
		if l.Mode != journey.Plane {
			continue
		}
		if l.Class != "" {
			changed.Class = journey.Economy
			try(InEconomy, changed)
		}
		if l.Distance >= LongFlight {
			saved[Remote] = total
		}
		if l.placed() && l.Span() < ShortFlight {
			if way := Between(l.Origin, l.Destination, nil); way.against(journey.Train) == "" {
				try(ByRail, way.By(journey.Leg{Mode: journey.Train}).Stages()...)
			}
		}
	}
	return saved
}
