package trip

import (
	"slices"

	"github.com/lindenbot/linden/calc"
)

// Otherwise is the trip in the vehicle that it was made instead of. It reports
// false if it names none, or one that cannot make it.
func (t Trip) Otherwise() (Trip, bool) {
	if t.Instead == nil {
		return Trip{}, false
	}
	// A walk to the station would not have been driven: the other way goes from end to end.
	other := t
	if !slices.ContainsFunc(t.Legs, func(leg Leg) bool { return !leg.Estimated }) {
		other = t.Route()
	}
	other = other.By(*t.Instead, min(t.People, Seats(t.Instead.Mode)))
	return other, !slices.ContainsFunc(other.Legs, func(leg Leg) bool { return leg.Flaw() >= Overseas })
}

// RailReach is the longest straight line for which a train is offered in place of a flight.
const RailReach calc.Kilometres = 700

// InRailReach reports whether the leg's ends are that close, and joined by land or a fixed link.
func (l Leg) InRailReach() bool { return l.placed() && l.Span() <= RailReach && l.linked() }
