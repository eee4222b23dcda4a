package trip

import (
	"cmp"

	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/calc/route"
)

// Leg is a leg with its ends, where they are known.
type Leg struct {
	journey.Leg
	Origin      *place.Place `json:"origin,omitempty"`
	Destination *place.Place `json:"destination,omitempty"`
	// Estimated says that the length comes from the ends, and Assumed that the
	// mode does.
	Estimated bool `json:"estimated,omitempty"`
	Assumed   bool `json:"assumed,omitempty"`
	// Routed says that an estimate was measured on a map.
	Routed bool `json:"routed,omitempty"`
	// Of a leg's Stages, the first has the Whole leg and the rest are Onward.
	Whole  *journey.Leg `json:"whole,omitempty"`
	Onward bool         `json:"onward,omitempty"`
	// Times is how often this leg alone is travelled, or 0 for once.
	Times int `json:"times,omitempty"`
	// Mass is set only in a Record.
	Mass calc.Kilograms `json:"kg,omitempty"`
}

// Between is a leg with no mode yet. A typed length is used as typed; without
// one, it needs both ends.
func Between(from, to *place.Place, typed *Length) Leg {
	leg := Leg{Origin: from, Destination: to, Estimated: typed == nil}
	if typed != nil {
		leg.Distance = typed.Distance()
	}
	return leg.By(journey.Leg{})
}

// By returns the same way in a vehicle, with the variant and the occupants
// that bear on its mode.
func (l Leg) By(vehicle journey.Leg) Leg {
	if vehicle.Mode == Transit {
		return l.byTransit()
	}
	vehicle = VariantOf(vehicle).On(vehicle)
	vehicle.Distance, vehicle.From, vehicle.To = l.Distance, "", ""
	if l.placed() {
		vehicle.From, vehicle.To = l.Origin.Country, l.Destination.Country
	}
	if !vehicle.Mode.PerVehicle() {
		vehicle.Occupants = 0
	}
	l.Leg, l.Assumed = vehicle, false
	if l.Estimated {
		way := l.route()
		l.Distance, l.Routed = way.Distance, way.Basis == route.Mapped
	}
	return l
}

// route is the way between the ends. A leg with no mode needs no map.
func (l Leg) route() route.Route {
	if l.Mode == "" {
		return route.Route{Distance: journey.Estimate(l.Mode, l.Span()), Basis: route.Direct}
	}
	return route.Between(l.Mode, *l.Origin, *l.Destination)
}

func (l Leg) placed() bool { return l.Origin != nil && l.Destination != nil }

// Span is the straight line between the ends or, without both, the length.
func (l Leg) Span() calc.Kilometres {
	if l.placed() {
		return place.Distance(*l.Origin, *l.Destination)
	}
	return l.Distance
}

// Fit says how a typed length bears out the ends of its leg.
type Fit int

// A length that does not fit is still used, and pointed out.
const (
	Fits Fit = iota
	TooShort
	TooLong
)

// Fit compares a typed length with the straight line. One much over that
// and the route is likelier a round trip, or the way to another place, than a detour.
func (l Leg) Fit() Fit {
	switch {
	case l.Estimated || !l.placed():
	case l.Distance < 0.9*l.Span():
		return TooShort
	case l.Distance > 1.7*l.Span()+50 && l.Distance > 1.35*l.route().Distance:
		return TooLong
	}
	return Fits
}

// Contradictory reports whether a typed length is so far from its ends' that one
// or the other is likelier a slip.
func (l Leg) Contradictory() bool {
	return l.Fit() != Fits && (l.Distance < l.Span()/2 || l.Distance > 3*l.Span())
}

// Pair is the occupants of a lift, and of a pool where nobody can be asked.
const Pair = 2

// SharedBy puts a party in the leg's vehicle, if its mass is the vehicle's and
// it has no occupants of its own.
func (l Leg) SharedBy(people int) Leg {
	if l.Mode.PerVehicle() {
		l.Occupants = cmp.Or(l.Occupants, people)
	}
	return l
}

// Seats is the most people that one vehicle is taken to hold unasked.
func Seats(mode journey.Mode) int {
	if mode == journey.Motorbike {
		return 2
	}
	return 9
}

// Crowded reports whether the leg has more occupants than seats.
func (l Leg) Crowded() bool { return l.Occupants > Seats(l.Mode) }

// Flaw is what makes a leg between two places hard to believe.
type Flaw int

// An Unrouted leg is counted with a remark. The flaws after it need an answer.
const (
	Sound Flaw = iota
	// Unrouted legs have no route that is believed, so their length is a rough one.
	Unrouted
	// Overseas legs have no way by their mode: no road or ferry, no railway, or no water.
	Overseas
	// OutOfReach legs are further than people go by their mode.
	OutOfReach
)

// reach is the furthest straight line that a mode is taken to cover unasked.
// Beyond it, the mode was meant for the last few streets, or a place is wrong.
var reach = map[journey.Mode]calc.Kilometres{
	journey.Walk: 100, journey.Tram: 150, journey.Metro: 150, journey.Taxi: 1000, journey.Bicycle: 2500, journey.Ferry: 3000,
}

// Flaw judges a leg whose length is estimated. A typed one is taken on trust.
func (l Leg) Flaw() Flaw {
	if !l.Estimated || l.Mode == "" || l.Staged() {
		return Sound
	}
	basis := route.Mapped
	if !l.Routed {
		basis = l.route().Basis
	}
	switch furthest, limited := reach[l.Mode]; {
	case l.Assumed:
	case limited && l.Span() > furthest && (l.linked() || !l.Mode.Overland()):
		return OutOfReach
	case basis == route.Impossible, l.Mode == journey.Train && basis == route.Unmapped && l.trackless():
		return Overseas
	case limited && l.Span() > furthest:
		return OutOfReach
	}
	if basis > route.Direct && l.Span() > local {
		return Unrouted
	}
	return Sound
}

// local is a straight line within which the maps may well lack a way that exists,
// and an estimate is as good.
const local calc.Kilometres = 50

// trackless reports whether a leg goes further than a suburban train, with an
// end in a country that has no other.
func (l Leg) trackless() bool {
	lacks := func(country calc.Country) bool { return country != "" && !route.PassengerRail(country, country) }
	return l.Span() > local && (lacks(l.Origin.Country) || lacks(l.Destination.Country))
}
