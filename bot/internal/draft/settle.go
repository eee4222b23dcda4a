package draft

import (
	"slices"
	"strings"

	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/calc/place"
)

// Gap is the first thing that keeps a draft from being counted.
type Gap struct {
	Kind GapKind
	// Fault is set for a Faulty draft, Name and Found for a missing Place, and
	// Leg once the leg in question has a length.
	Fault trip.Remark
	Name  trip.Name
	Found place.Resolution
	Leg   trip.Leg
}

// GapKind says what a gap lacks. It is stored with the question.
type GapKind string

// No answer mends a Faulty draft. Each other gap has its question.
const (
	Faulty        GapKind = "fault"
	NoMode        GapKind = "mode"
	NoRoute       GapKind = "route"
	NoPlace       GapKind = "place"
	NoLength      GapKind = "length"
	NoUnit        GapKind = "unit"
	NoLink        GapKind = "link"
	OutOfReach    GapKind = "reach"
	BadOccupants  GapKind = "occupants"
	TwoLengths    GapKind = "lengths"
	Contradiction GapKind = "misfit"
	Unexplained   GapKind = "words"
)

// asked is where the open question's gap is.
type asked struct {
	Kind GapKind `json:"kind,omitempty"`
	Leg  int     `json:"leg,omitempty"`
	Stop int     `json:"stop,omitempty"`
}

// Settle gives the trip, or else its first gap. With a gap, the trip holds the
// legs before it.
func (d *Draft) Settle() (trip.Trip, *Gap) {
	d.Asked = asked{}
	if d.fault.Kind == "" && len(d.Legs) > journey.MaxLegs {
		d.fault.Kind = trip.TooManyLegs
	}
	if d.fault.Kind != "" {
		return trip.Trip{}, &Gap{Kind: Faulty, Fault: d.fault}
	}
	settled := trip.Trip{Times: d.Times, Per: d.Per, People: d.People, Nights: d.Nights, Instead: d.Instead, Named: d.Named, Occasion: d.Occasion}
	if d.Options.Unattended {
		d.setAside()
	}
	settled.Remarks = slices.DeleteFunc(slices.Clone(d.Remarks), isUnexplained)
	if d.Options.Event {
		if d.Online && !slices.ContainsFunc(d.Legs, func(leg slot) bool { return leg.Kind.Mode != "" }) {
			return trip.Trip{Online: true, People: d.People, Remarks: settled.Remarks}, nil
		}
		settled.Remarks = slices.DeleteFunc(settled.Remarks, func(r trip.Remark) bool { return r.Meant == "nights" })
	}
	d.fillDestination()
	d.found = d.locate()
	var decided []trip.Remark
	for i := range d.Legs {
		legs, remarks, gap := d.settleLeg(i)
		if gap != nil {
			d.Asked.Kind, d.Asked.Leg = gap.Kind, i
			return settled, gap
		}
		settled.Legs, decided = append(settled.Legs, legs...), append(decided, remarks...)
		settled.Closed = settled.Closed || d.Legs[i].Back
	}
	if len(d.unexplained()) > 0 && len(d.Legs) > 0 {
		d.Asked = asked{Kind: Unexplained, Leg: len(d.Legs) - 1}
		return settled, &Gap{Kind: Unexplained}
	}
	settled.Remarks, settled.Doubts = slices.Concat(settled.Remarks, d.unplaced(), slices.Compact(decided)), d.doubts()
	return settled.Staged().Doubled(d.Way == trip.Return || d.Way == "" && d.Options.Return), nil
}

// fillDestination ends the way out at the destination that goes without saying.
func (d *Draft) fillDestination() {
	if len(d.Legs) == 0 && !d.Options.Stepwise {
		d.addPart(trip.Part{}, false)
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
	if d.Stops[out.To].Blank() && (out.Length == nil || !d.Stops[out.From].Blank()) {
		d.Stops[out.To].Place = d.Options.Destination
	}
}

// place is where a stop proved to be, or nil.
func (d *Draft) place(stop int) *place.Place {
	switch {
	case d.Stops[stop].Place != nil:
		return d.Stops[stop].Place
	case trip.Usable(d.found[stop]):
		return &d.found[stop].Place
	}
	return nil
}

// settleLeg gives the legs of slot i, of which there are several only if
// vehicles share the way, and what was decided for them.
func (d *Draft) settleLeg(i int) (legs []trip.Leg, decided []trip.Remark, gap *Gap) {
	said := &d.Legs[i]
	decide := func(kind trip.RemarkKind) { decided = append(decided, trip.Remark{Kind: kind}) }
	switch {
	case said.Strange != "" && d.Options.Unattended:
		decide(trip.UnknownMode)
	case said.Strange != "", said.Kind.Mode == trip.Transit && !d.Options.Unattended, said.Kind.Mode == "" && d.Options.Stepwise:
		return nil, nil, &Gap{Kind: NoMode}
	}
	if gap := d.routeGap(said); gap != nil {
		return nil, nil, gap
	}
	way := trip.Between(d.place(said.From), d.place(said.To), said.Length)
	way.Times = said.Times
	believed := said.Insisted
	switch {
	case said.Kind.Mode == "" && (d.Options.Unattended || d.Options.Event && way.Origin != nil && way.Destination != nil):
		legs = []trip.Leg{way.Assume(trip.VariantOf(said.Kind))}
	case said.Kind.Mode == "" && !d.comparable():
		return nil, nil, &Gap{Kind: NoMode}
	case len(said.Others) > 0:
		legs = way.Among(append([]journey.Leg{said.Kind}, said.Others...))
		if believed = legs != nil; len(legs) > 1 {
			decide(trip.SplitModes)
		} else {
			decide(trip.MainMode)
		}
	}
	if legs == nil {
		legs = []trip.Leg{way.By(said.Kind)}
	}
	if said.Kind.Mode == trip.Transit && legs[0].Mode == journey.Plane {
		decide(trip.UnknownMode)
	} else if said.Kind.Mode == trip.Transit {
		decide(trip.TakenAsTransit)
	}
	for j := range legs {
		leg := legs[j].SharedBy(d.People)
		unshared := said.Shared != "" && leg.Mode.PerVehicle() && leg.Occupants == 0
		if unshared && (d.Options.Unattended || said.Shared == trip.Lift) {
			leg, unshared = leg.SharedBy(trip.Pair), false
			decide(trip.TakenAsPair)
		}
		switch flaw := leg.Flaw(); {
		case unshared, leg.Crowded() && (!said.Insisted || leg.Occupants > journey.MaxOccupants):
			return nil, nil, &Gap{Kind: BadOccupants, Leg: leg}
		case leg.Estimated && leg.Distance == 0 && d.Options.Destination == nil:
			d.Asked.Stop = said.To
			return nil, nil, &Gap{Kind: NoLength, Leg: leg}
		case !believed && !d.Options.Unattended && leg.Contradictory():
			return nil, nil, &Gap{Kind: Contradiction, Leg: leg}
		case flaw == trip.Overseas && !believed:
			return nil, nil, &Gap{Kind: NoLink, Leg: leg}
		case flaw == trip.OutOfReach && !believed:
			return nil, nil, &Gap{Kind: OutOfReach, Leg: leg}
		case flaw == trip.Overseas, flaw == trip.Unrouted:
			decide(trip.NoRoute)
		}
		legs[j] = leg
	}
	return legs, decided, nil
}

// comparable reports whether the draft may settle without any mode.
func (d *Draft) comparable() bool {
	return (d.Options.Routes || d.Options.Compare) && !slices.ContainsFunc(d.Legs, func(leg slot) bool {
		return leg.Kind.Mode != "" || leg.Strange != "" || leg.Length != nil && !d.Options.Compare && d.place(leg.To) == nil
	})
}

// routeGap finds what a leg lacks to have a length.
func (d *Draft) routeGap(leg *slot) *Gap {
	if length := leg.Length; length != nil {
		// Nobody drives 100 m, but some write miles so.
		const longestDoubtful = 300
		motorised := leg.Kind.Mode != journey.Walk && leg.Kind.Mode != journey.Bicycle || length.Value < 50
		if length.Unit == "" || length.Terse && motorised && length.Value < longestDoubtful {
			return &Gap{Kind: NoUnit}
		}
		if length.Other > 0 && !d.Options.Unattended {
			return &Gap{Kind: TwoLengths}
		}
		return nil
	}
	if d.Stops[leg.From].Blank() && d.Stops[leg.To].Blank() {
		return &Gap{Kind: NoRoute}
	}
	// A tie or an island waits for the other end, which may settle it.
	for _, wanted := range []func(int) bool{
		func(stop int) bool {
			return !d.Stops[stop].Blank() && d.found[stop].Status != place.Tie && (d.found[stop].Status != place.Area || !d.Stops[leg.From].Blank())
		},
		func(stop int) bool { return d.Stops[stop].Blank() },
		func(int) bool { return true },
	} {
		for _, stop := range [2]int{leg.From, leg.To} {
			if d.place(stop) == nil && wanted(stop) {
				d.Asked.Stop = stop
				return &Gap{Kind: NoPlace, Name: d.Stops[stop], Found: d.found[stop]}
			}
		}
	}
	return nil
}

// unplaced remarks on the names beside a typed length that are no known place.
func (d *Draft) unplaced() []trip.Remark {
	var remarks []trip.Remark
	for i, stop := range d.Stops {
		if stop.Text != "" && d.place(i) == nil && slices.ContainsFunc(d.Legs, func(leg slot) bool { return leg.From == i || leg.To == i }) {
			remarks = append(remarks, trip.Remark{Kind: trip.Unused, Typed: stop.Text})
		}
	}
	return remarks
}

// doubts lists the places in use that were chosen among namesakes, by the user
// with a qualifier or for the user.
func (d *Draft) doubts() []trip.Doubt {
	const mostOthers = 3
	var doubts []trip.Doubt
	for i := range d.found {
		found := &d.found[i]
		qualified := found.Status == place.Found && found.Place.Kind == place.Town && strings.Contains(d.Stops[i].Text, ",")
		if found.Status == place.Chosen || qualified {
			doubts = append(doubts, trip.Doubt{Chosen: found.Place, Others: found.Others[:min(len(found.Others), mostOthers)]})
		} else if earlier := slices.IndexFunc(d.Doubts, func(doubt trip.Doubt) bool { return doubt.Chosen == found.Place }); earlier >= 0 {
			doubts = append(doubts, d.Doubts[earlier])
		}
	}
	return doubts
}
