package trip

import (
	"cmp"
	"slices"

	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/calc/route"
)

// A mode is compared only over the lengths for which people choose it.
const (
	// shortestFlight is by road, and shortestHop the straight line across a sea.
	shortestFlight calc.Kilometres = 300
	shortestHop    calc.Kilometres = 75
	// longestFerry is for crossings that the table of ferries lacks.
	longestFerry calc.Kilometres = 400
	longestRide  calc.Kilometres = 100
	longestWalk  calc.Kilometres = 10
	// longestGround takes two days, with a kilometre by ferry as long as ferryPace.
	longestGround calc.Kilometres = 3000
	ferryPace     calc.Kilometres = 2.5
)

// Route returns the trip without its modes, going straight from its first
// place to its last where it can.
func (t Trip) Route() Trip {
	t = t.Joined()
	repeats := slices.ContainsFunc(t.Legs, func(leg Leg) bool { return leg.Times > 1 })
	if first, last := t.Ends(); len(t.Legs) > 1 && first != nil && last != nil && !t.Closed && !repeats {
		t.Legs = []Leg{Between(first, last, nil)}
	}
	t.Remarks = nil
	return t.By(journey.Leg{}, 0)
}

// By returns the same trip in one vehicle, which some people share.
func (t Trip) By(vehicle journey.Leg, people int) Trip {
	t = t.Joined()
	t.Legs = slices.Clone(t.Legs)
	for i, leg := range t.Legs {
		t.Legs[i] = leg.By(vehicle).SharedBy(people)
	}
	return t.Staged()
}

// Omission is why a comparison leaves out a mode that a reader would look for.
type Omission string

// The omissions.
const (
	NoLand    Omission = "parted"
	TakesDays Omission = "days"
	NoTrain   Omission = "no_train"
)

// Alternative is a route by one vehicle, and the ferries that it needs.
type Alternative struct {
	Trip
	Mode journey.Mode
	// Asked is set if the vehicle was named.
	Asked bool
}

// Alternatives returns a route by each vehicle that was named and can make it,
// and by each other mode that a traveller would weigh for every leg. A party too
// large for one car goes five to a car.
func (t Trip) Alternatives() (all []Alternative, omitted Omission) {
	occupants := t.People
	if occupants > Seats(journey.Car) {
		occupants = 5
	}
	offered := func(mode journey.Mode) bool {
		return slices.ContainsFunc(all, func(a Alternative) bool { return a.Mode == mode })
	}
	add := func(vehicle journey.Leg, asked bool) {
		by := t
		by.Legs = slices.Clone(t.Legs)
		for i, leg := range by.Legs {
			vehicle.Occupants = cmp.Or(vehicle.Occupants, leg.Occupants)
			by.Legs[i] = leg.By(VariantOf(vehicle).Or(VariantOf(leg.Leg)).On(vehicle)).SharedBy(occupants)
		}
		if !asked || !slices.ContainsFunc(by.Legs, func(leg Leg) bool { return leg.Flaw() >= Overseas }) {
			all = append(all, Alternative{by.Staged(), by.Legs[0].Mode, asked})
		}
	}
	for i, vehicle := range t.Named {
		if vehicle.Mode = cmp.Or(vehicle.Mode, VariantOf(vehicle).Implies()); vehicle.Mode != "" && !slices.Contains(t.Named[:i], t.Named[i]) {
			add(vehicle, true)
		}
	}
	usual, omitted := t.usual()
	for _, mode := range usual {
		if !offered(mode) {
			add(journey.Leg{Mode: mode}, false)
		}
	}
	// A train that was named is still counted, with the word that none is known.
	if omitted != NoTrain && (offered(journey.Train) || offered(journey.Car) || offered(journey.Bus)) {
		omitted = ""
	}
	return all, omitted
}

// usual lists the modes that a traveller would weigh, of which there is always one.
func (t Trip) usual() (modes []journey.Mode, omitted Omission) {
	var longest calc.Kilometres
	for _, leg := range t.Legs {
		longest = max(longest, leg.own())
	}
	against := map[journey.Mode]Omission{}
	for _, mode := range []journey.Mode{journey.Car, journey.Bus, journey.Train, journey.Bicycle, journey.Walk} {
		if mode == journey.Bicycle && longest > longestRide || mode == journey.Walk && longest > longestWalk {
			continue
		}
		for _, leg := range t.Legs {
			against[mode] = cmp.Or(against[mode], leg.against(mode))
		}
		if against[mode] == "" {
			modes = append(modes, mode)
		}
	}
	ferry := !slices.ContainsFunc(t.Legs, func(leg Leg) bool { return !leg.sailed() })
	if ferry {
		modes = append(modes, journey.Ferry)
	} else if omitted = cmp.Or(against[journey.Car], against[journey.Train]); omitted == bySea {
		omitted = ""
	}
	if len(modes) == 0 || slices.ContainsFunc(t.Legs, Leg.flown) {
		modes = append(modes, journey.Plane)
	}
	return modes, omitted
}

// flown reports whether the leg is far enough, or hard enough by road, for a plane.
func (l Leg) flown() bool {
	if !l.Estimated || l.Span() >= shortestFlight {
		return l.own() >= shortestFlight
	}
	way := route.Between(journey.Car, *l.Origin, *l.Destination)
	return l.Span() >= shortestHop && (way.Distance >= shortestFlight || way.Basis == route.Impossible || len(way.Ferries) > 0)
}

// own is a leg's typed length, or else the straight line.
func (l Leg) own() calc.Kilometres {
	if l.Estimated {
		return l.Span()
	}
	return l.Distance
}

// bySea is for a way that is mostly a ferry's, and so needs no word.
const bySea Omission = "by_sea"

// against says why nobody would go over the leg by a mode over land, if so.
func (l Leg) against(mode journey.Mode) Omission {
	switch {
	case !l.Estimated && (!l.placed() || l.Distance <= longestGround):
		return ""
	case l.own() > longestGround && l.linked():
		return TakesDays
	case l.own() > longestGround:
		return NoLand
	}
	way := route.Between(mode, *l.Origin, *l.Destination)
	var afloat calc.Kilometres
	for i := range way.Ferries {
		afloat += way.Ferries[i].Distance
	}
	switch {
	case mode == journey.Train && (way.Basis >= route.Unmapped || !l.servedByRail()):
		return NoTrain
	case way.Basis == route.Impossible:
		return NoLand
	case way.Distance+(ferryPace-1)*afloat > longestGround:
		return TakesDays
	case mode != journey.Car && afloat > 0 && l.sailed():
		return bySea
	}
	return ""
}

// Unserved reports whether the leg is by a train that is not known to take passengers.
func (l Leg) Unserved() bool {
	return l.Mode == journey.Train && l.Estimated && !l.Assumed && l.trackless()
}

// servedByRail is true unless the ends are known to have no trains between them.
func (l Leg) servedByRail() bool {
	from, to := l.Origin.Country, l.Destination.Country
	return from == "" || to == "" || route.PassengerRail(from, to)
}

// sailed reports whether a ferry is a usual way over the leg: one is known to
// run, or the ends face each other across a narrow sea that no road crosses.
func (l Leg) sailed() bool {
	if !l.Estimated || l.Span() > longestGround/ferryPace {
		return false
	}
	if route.FerryRuns(*l.Origin, *l.Destination) {
		return true
	}
	if l.Span() > longestFerry || route.Between(journey.Car, *l.Origin, *l.Destination).Basis != route.Impossible {
		return false
	}
	way := route.Between(journey.Ferry, *l.Origin, *l.Destination)
	return way.Basis != route.Impossible && way.Distance <= longestFerry
}

// Substitutes lists the modes to offer for a leg that its own cannot make.
func (l Leg) Substitutes() []journey.Mode {
	return slices.DeleteFunc([]journey.Mode{journey.Train, journey.Bus, journey.Car, journey.Plane, journey.Ferry}, func(mode journey.Mode) bool {
		other := l.By(journey.Leg{Mode: mode})
		return mode == l.Mode || other.Flaw() >= Overseas || mode == journey.Ferry && l.linked() && !l.sailed()
	})
}

// Lacks is what an Overseas leg has none of: "road", "rail" or "sea".
func (l Leg) Lacks() string {
	return cmp.Or(map[journey.Mode]string{journey.Ferry: "sea", journey.Train: "rail", journey.Tram: "rail", journey.Metro: "rail"}[l.Mode], "road")
}
