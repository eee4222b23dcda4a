package itinerary

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lindenbot/linden/bot/internal/grammar"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/calc/place"
)

// gap is what a question is about.
type gap struct {
	Kind gapKind `json:"kind,omitempty"`
	Leg  int     `json:"leg,omitempty"`
	Stop int     `json:"stop,omitempty"`
}

type gapKind string

const (
	gapMode      gapKind = "mode"
	gapRoute     gapKind = "route"
	gapPlace     gapKind = "place"
	gapLength    gapKind = "length"
	gapUnit      gapKind = "unit"
	gapLink      gapKind = "link"
	gapOccupants gapKind = "occupants"
)

// Settle gives the trip, or else the first thing in its way. With an obstacle,
// the trip holds the legs before it.
func (d *Draft) Settle(t *turn.Turn) (Trip, *Obstacle) {
	d.Asked = gap{}
	if d.fault.Kind != "" {
		return Trip{}, &Obstacle{Reply: Refusal(t, d.fault)}
	}
	if len(d.Legs) > journey.MaxLegs {
		return Trip{}, &Obstacle{Reply: Refusal(t, grammar.Remark{Kind: tooManyLegs})}
	}
	trip := Trip{Times: d.Times, Per: d.Per, People: d.People, Nights: d.Nights, Remarks: slices.Clip(d.Remarks)}
	if d.Online && d.Options.Destination != nil && !slices.ContainsFunc(d.Legs, func(l draftLeg) bool { return l.Kind.Mode != "" }) {
		return Trip{Online: true, People: d.People, Remarks: trip.Remarks}, nil
	}
	if d.Options.Destination != nil {
		// An event counts the hotel nights of those who travel.
		trip.Remarks = slices.DeleteFunc(slices.Clone(trip.Remarks), func(r grammar.Remark) bool { return r.Meant == "nights" })
	}
	d.fillDestination()
	s := settling{Draft: d, t: t, found: d.locate()}
	trip.Legs = make([]Leg, 0, len(d.Legs))
	for i := range d.Legs {
		leg, obstacle := s.leg(i)
		if obstacle != nil {
			return trip, s.explain(obstacle, trip)
		}
		trip.Legs = append(trip.Legs, leg)
		trip.Closed = trip.Closed || d.Legs[i].Back
	}
	trip.Remarks = append(trip.Remarks, s.unplaced()...)
	if s.atSea {
		trip.Remarks = append(trip.Remarks, grammar.Remark{Kind: acrossSea})
	}
	trip.Doubts = s.doubts()
	trip.Closed = trip.Closed || trip.loops()
	trip.Return = !trip.Closed && (d.Way == grammar.Return || d.Way == "" && d.Options.Return)
	return trip, nil
}

// fillDestination ends the way out at the destination that goes without saying.
func (d *Draft) fillDestination() {
	if len(d.Legs) == 0 && !d.Options.Stepwise {
		d.addPart(grammar.Part{}, false)
	}
	if d.Options.Destination == nil {
		return
	}
	out := d.Legs[0]
	for _, leg := range d.Legs {
		if !leg.Back {
			out = leg
		}
	}
	if d.Stops[out.To].blank() && (out.Length == nil || !d.Stops[out.From].blank()) {
		d.Stops[out.To].Place = d.Options.Destination
	}
}

// settling is a draft with its stops looked up.
type settling struct {
	*Draft
	t     *turn.Turn
	found []place.Resolution
	// atSea is set once a leg over land has been estimated across the sea.
	atSea bool
}

func (s *settling) place(stop int) *place.Place {
	if Usable(s.found[stop]) {
		return &s.found[stop].Place
	}
	return nil
}

// leg settles leg i.
func (s *settling) leg(i int) (Leg, *Obstacle) {
	draft := &s.Legs[i]
	leg := Leg{Leg: draft.Kind, Origin: s.place(draft.From), Destination: s.place(draft.To), Times: draft.Times}
	if draft.Strange != "" || leg.Mode == "" && s.Options.Stepwise {
		return leg, s.askMode(i)
	}
	if obstacle := s.route(i); obstacle != nil {
		return leg, obstacle
	}
	placed := leg.Origin != nil && leg.Destination != nil
	if leg.Mode == "" && s.Options.AssumeMode && placed {
		leg.Mode = journey.AssumedMode(place.Distance(*leg.Origin, *leg.Destination), place.Linked(*leg.Origin, *leg.Destination))
		leg.Assumed = true
	}
	if leg.Mode == "" && !s.comparable() {
		return leg, s.askMode(i)
	}
	leg.From, leg.To = "", ""
	if placed {
		leg.From, leg.To = leg.Origin.Country, leg.Destination.Country
	}
	if draft.Length != nil {
		leg.Distance = draft.Length.Distance()
	} else {
		leg.Distance, leg.Estimated = journey.Estimate(leg.Mode, place.Distance(*leg.Origin, *leg.Destination)), true
	}
	if leg.Mode.PerVehicle() {
		leg.Occupants = cmp.Or(leg.Occupants, s.People)
	} else {
		leg.Occupants = 0
	}
	return leg, s.doubt(i, leg)
}

// comparable reports whether the draft may settle without any mode.
func (s *settling) comparable() bool {
	return (s.Options.Routes || s.Options.Compare) && !slices.ContainsFunc(s.Legs, func(leg draftLeg) bool {
		return leg.Kind.Mode != "" || leg.Strange != "" || leg.Length != nil && !s.Options.Compare && s.place(leg.To) == nil
	})
}

// route asks for what leg i lacks to have a length.
func (s *settling) route(i int) *Obstacle {
	leg := &s.Legs[i]
	if length := leg.Length; length != nil {
		// Nobody drives 100 m, but some write miles so.
		const longestDoubtful = 300
		motorised := leg.Kind.Mode != journey.Walk && leg.Kind.Mode != journey.Bicycle || length.Value < 50
		if length.Unit == "" || length.Terse && motorised && length.Value < longestDoubtful {
			return s.askUnit(i)
		}
		return nil
	}
	ends := [2]int{leg.From, leg.To}
	if s.Stops[leg.From].blank() && s.Stops[leg.To].blank() {
		return s.askRoute(i)
	}
	// A tie waits for the other end, which may settle it.
	for _, wanted := range []func(int) bool{
		func(stop int) bool { return !s.Stops[stop].blank() && s.found[stop].Status != place.Tie },
		func(stop int) bool { return s.Stops[stop].blank() },
		func(int) bool { return true },
	} {
		for _, stop := range ends {
			if s.place(stop) == nil && wanted(stop) {
				return s.askStop(i, stop)
			}
		}
	}
	return nil
}

// seats is the most people that one vehicle is taken to hold unasked.
func seats(mode journey.Mode) int {
	if mode == journey.Motorbike {
		return 2
	}
	return 9
}

// doubt questions a leg that is complete but hard to believe.
func (s *settling) doubt(i int, leg Leg) *Obstacle {
	switch {
	case leg.Occupants > seats(leg.Mode) && (!s.Legs[i].Insisted || leg.Occupants > journey.MaxOccupants):
		return s.askOccupants(i, leg)
	case !leg.Estimated:
		return nil
	case leg.Distance == 0 && s.Options.Destination == nil:
		return s.askLength(i, leg)
	case leg.Mode == "" || !leg.Mode.Overland():
		return nil
	}
	crossing := CrossingOf(*leg.Origin, *leg.Destination)
	if crossing == Parted && !leg.Assumed && !s.Legs[i].Insisted {
		return s.askLink(i, leg)
	}
	s.atSea = s.atSea || crossing != Dry
	return nil
}

// unplaced remarks on the names beside a typed length that are no known place.
func (s *settling) unplaced() []grammar.Remark {
	var remarks []grammar.Remark
	for i, stop := range s.Stops {
		if stop.Text != "" && s.place(i) == nil && slices.ContainsFunc(s.Legs, func(leg draftLeg) bool { return leg.From == i || leg.To == i }) {
			remarks = append(remarks, grammar.Remark{Kind: grammar.Unused, Typed: stop.Text})
		}
	}
	return remarks
}

// doubts lists the places in use that were chosen among namesakes, by the user
// with a qualifier or for the user.
func (s *settling) doubts() []Doubt {
	const mostOthers = 3
	var doubts []Doubt
	for i := range s.found {
		found := &s.found[i]
		qualified := found.Status == place.Found && found.Place.Kind == place.Town && strings.Contains(s.Stops[i].Text, ",")
		if found.Status == place.Chosen || qualified {
			doubts = append(doubts, Doubt{Chosen: found.Place, Others: found.Others[:min(len(found.Others), mostOthers)]})
		} else if earlier := slices.IndexFunc(s.Doubts, func(d Doubt) bool { return d.Chosen == found.Place }); earlier >= 0 {
			doubts = append(doubts, s.Doubts[earlier])
		}
	}
	return doubts
}
