// Package itinerary turns what was said about a journey into legs that can be
// counted, asking for whatever is missing or unclear. Journeys, guided entry
// and events all go through it.
package itinerary

import (
	"slices"

	"github.com/lindenbot/linden/bot/internal/grammar"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/calc/place"
)

// Feature is the name under which a Trip is remembered behind an answer.
const Feature turn.Name = "trip"

// Trip is a settled journey. It is stored, so its JSON is a format.
type Trip struct {
	// Legs hold a different way home too; Return is then false.
	Legs   []Leg `json:"legs,omitempty"`
	Return bool  `json:"return,omitempty"`
	// Closed is set when the legs hold the way home, so that they are never doubled.
	Closed bool `json:"closed,omitempty"`
	// Times, People and Nights are 0 where nothing was said.
	Times  int            `json:"times,omitempty"`
	Per    grammar.Period `json:"per,omitempty"`
	People int            `json:"people,omitempty"`
	Nights int            `json:"nights,omitempty"`
	Online bool           `json:"online,omitempty"`

	Remarks []grammar.Remark `json:"remarks,omitempty"`
	Doubts  []Doubt          `json:"doubts,omitempty"`
}

// Leg is a leg with its ends, where they are known.
type Leg struct {
	journey.Leg
	Origin      *place.Place `json:"origin,omitempty"`
	Destination *place.Place `json:"destination,omitempty"`
	// Estimated says that the length comes from the ends, and Assumed that the
	// mode does.
	Estimated bool `json:"estimated,omitempty"`
	Assumed   bool `json:"assumed,omitempty"`
	// Times is how often this leg alone is travelled, or 0 for once.
	Times int `json:"times,omitempty"`
}

// Doubt is a place that was chosen for the user among its namesakes.
type Doubt struct {
	Chosen place.Place   `json:"chosen"`
	Others []place.Place `json:"others,omitempty"`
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
		if first == nil {
			first = t.Legs[i].Origin
		}
		if t.Legs[i].Destination != nil {
			last = t.Legs[i].Destination
		}
	}
	return first, last
}

// Modeless reports whether the trip is a route for modes to be compared on.
func (t Trip) Modeless() bool {
	return !slices.ContainsFunc(t.Legs, func(leg Leg) bool { return leg.Mode != "" })
}

// loops reports whether the trip ends where it began. A town and its airport
// count as one place on a long journey.
func (t Trip) loops() bool {
	const nearby, share = calc.Kilometres(80), 0.05
	first, last := t.Ends()
	if len(t.Legs) < 2 || first == nil || last == nil {
		return false
	}
	var length calc.Kilometres
	for i := range t.Legs {
		length += t.Legs[i].Distance
	}
	return place.Distance(*first, *last) <= min(nearby, share*length)
}
