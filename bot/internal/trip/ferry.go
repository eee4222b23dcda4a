package trip

import (
	"cmp"
	"slices"

	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/calc/place"
)

// quayside is a way to or from a port that is too short to be a leg of its own.
const quayside calc.Kilometres = 5

// Stages cuts the leg at the ferries that its route takes. A car goes aboard.
func (l Leg) Stages() []Leg {
	if !l.Routed || !l.Mode.Overland() || l.Staged() {
		return []Leg{l}
	}
	way := l.route()
	if len(way.Ferries) == 0 {
		return []Leg{l}
	}
	land, ferry := l.Leg, journey.Leg{Mode: journey.Ferry, CarAboard: l.Mode == journey.Car || l.Mode == journey.Taxi}
	if l.Mode == journey.Bus && l.Distance >= journey.CoachFrom {
		land.Service = cmp.Or(land.Service, journey.Coach)
	}
	var stages []Leg
	from, gone := l.Origin, calc.Kilometres(0)
	add := func(vehicle journey.Leg, to *place.Place, until calc.Kilometres) {
		stage := l
		stage.Leg, stage.Origin, stage.Destination, stage.Onward = vehicle, from, to, len(stages) > 0
		// Vehicles that share a way have a part of its length each.
		stage.From, stage.To, stage.Distance = from.Country, to.Country, (until-gone)*l.Distance/way.Distance
		stages, from, gone = append(stages, stage), to, until
	}
	for i := range way.Ferries {
		f := &way.Ferries[i]
		if f.After-gone > quayside {
			add(land, &f.From, f.After)
		}
		if way.Distance-f.After-f.Distance <= quayside {
			add(ferry, l.Destination, way.Distance)
			break
		}
		add(ferry, &f.To, f.After+f.Distance)
	}
	if gone < way.Distance {
		add(land, l.Destination, way.Distance)
	}
	stages[0].Whole = &l.Leg
	return stages
}

// Staged reports whether the leg is one of the Stages of a longer one.
func (l Leg) Staged() bool { return l.Whole != nil || l.Onward }

// Staged returns the trip with each leg cut into its Stages.
func (t Trip) Staged() Trip {
	if !slices.ContainsFunc(t.Legs, func(leg Leg) bool { return leg.Routed }) {
		return t
	}
	legs := t.Legs
	t.Legs = make([]Leg, 0, len(legs))
	for i := range legs {
		t.Legs = append(t.Legs, legs[i].Stages()...)
	}
	return t
}

// Joined undoes Staged, which gives the legs as they were said.
func (t Trip) Joined() Trip {
	if !slices.ContainsFunc(t.Legs, Leg.Staged) {
		return t
	}
	stages := t.Legs
	t.Legs = nil
	for _, stage := range stages {
		switch {
		case stage.Onward && len(t.Legs) > 0:
			t.Legs[len(t.Legs)-1].Destination = stage.Destination
			continue
		case stage.Whole != nil:
			stage.Leg, stage.Whole = *stage.Whole, nil
		}
		t.Legs = append(t.Legs, stage)
	}
	return t
}
