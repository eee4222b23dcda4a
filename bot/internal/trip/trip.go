// Package trip is the one model of a journey: the Reading that a source gives,
// the Trip that it settles into, and the Record of how that was counted. Every
// rule about a journey is here: a missing mode (mode.go), sharing and legs that
// cannot exist (leg.go), ferries on the way (ferry.go), namesakes (namesake.go) and doubling (this file).
package trip

import (
	"cmp"
	"slices"

	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/calc/place"
)

// Trip is a settled journey. It is stored, so its JSON is a format.
type Trip struct {
	// Legs hold a different way home too; Return is then false.
	Legs   []Leg `json:"legs,omitempty"`
	Return bool  `json:"return,omitempty"`
	// Closed is set when the legs hold the way home, so that they are never doubled.
	Closed bool `json:"closed,omitempty"`
	// Times, People and Nights are 0 where nothing was said.
	Times  int    `json:"times,omitempty"`
	Per    Period `json:"per,omitempty"`
	People int    `json:"people,omitempty"`
	Nights int    `json:"nights,omitempty"`
	Online bool   `json:"online,omitempty"`
	// Instead is the vehicle that the trip was made instead of, for what it saved.
	Instead *journey.Leg `json:"instead,omitempty"`
	// Named are the vehicles that a comparison was asked for.
	Named []journey.Leg `json:"named,omitempty"`

	Occasion Occasion `json:"occasion,omitzero"`
	Remarks  []Remark `json:"remarks,omitempty"`
	Doubts   []Doubt  `json:"doubts,omitempty"`
}

// Counted is a trip's emission for one traveller, without hotel nights.
type Counted struct {
	// Legs has one emission for each leg, travelled once.
	Legs []journey.Emission
	// Total and Distance cover the return and every repeat.
	Total    calc.Kilograms
	Distance calc.Kilometres
}

// Passes is how often the trip goes over leg i.
func (t Trip) Passes(i int) int {
	passes := max(t.Times, 1) * max(t.Legs[i].Times, 1)
	if t.Return {
		return 2 * passes
	}
	return passes
}

// Count applies a factor set.
func (t Trip) Count(set *journey.Set) (Counted, error) {
	counted := Counted{Legs: make([]journey.Emission, len(t.Legs))}
	for i := range t.Legs {
		emission, err := set.Count(t.Legs[i].Leg)
		if err != nil {
			return Counted{}, err
		}
		counted.Legs[i] = emission
		counted.Total += emission.Mass * calc.Kilograms(t.Passes(i))
		counted.Distance += t.Legs[i].Distance * calc.Kilometres(t.Passes(i))
	}
	return counted, nil
}

// Ends returns the first and the last place that the trip names, or nil.
func (t Trip) Ends() (first, last *place.Place) {
	for i := range t.Legs {
		first, last = cmp.Or(first, t.Legs[i].Origin), cmp.Or(t.Legs[i].Destination, last)
	}
	return first, last
}

// Modeless reports whether the trip is a route for modes to be compared on.
func (t Trip) Modeless() bool {
	return !slices.ContainsFunc(t.Legs, func(leg Leg) bool { return leg.Mode != "" })
}

// Doubled returns the trip as a return journey or as a single one. A trip that
// holds its way home is never doubled.
func (t Trip) Doubled(wanted bool) Trip {
	t.Closed = t.Closed || t.loops()
	t.Return = wanted && !t.Closed
	return t
}

// loops reports whether the trip ends where it began. A town and its airport
// count as one place on a long journey.
func (t Trip) loops() bool {
	const nearby, share = calc.Kilometres(80), 0.05
	first, last := t.Ends()
	if first == nil || last == nil {
		return false
	}
	var length calc.Kilometres
	turns := false
	for _, leg := range t.Legs {
		length += leg.Distance
		// Legs that all lie between the same two ends are one way, even within a town.
		spans := leg.placed() && *leg.Origin == *first && *leg.Destination == *last
		turns = turns || !spans && (leg.Origin != nil || leg.Destination != nil)
	}
	return turns && place.Distance(*first, *last) <= min(nearby, share*length)
}

// Then joins a trip that begins where this one ends, and reports whether it does.
func (t Trip) Then(next Trip) (Trip, bool) {
	if len(t.Legs) == 0 || len(next.Legs) == 0 || len(t.Legs)+len(next.Legs) > journey.MaxLegs || t.Return != next.Return || t.Times != next.Times {
		return t, false
	}
	end, start := t.Legs[len(t.Legs)-1].Destination, next.Legs[0].Origin
	if end == nil || start == nil || !SameTown(*end, *start) {
		return t, false
	}
	t.Legs, t.Nights = slices.Concat(t.Legs, next.Legs), t.Nights+next.Nights
	return t.Doubled(t.Return), true
}

// Reaches is false for a trip between named places that are all far from the
// venue, which may be nil.
func (t Trip) Reaches(venue *place.Place) bool {
	const near calc.Kilometres = 100
	return venue == nil || len(t.Legs) == 0 || slices.ContainsFunc(t.Legs, func(leg Leg) bool {
		return leg.Destination == nil || place.Distance(*leg.Destination, *venue) < near
	})
}
