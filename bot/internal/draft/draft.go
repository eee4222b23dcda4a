// Package draft turns readings into a trip. It finds what they leave missing or
// unclear, and words the questions that fill those gaps. Messages, rows and
// forms all go through it.
package draft

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lindenbot/linden/bot/internal/grammar"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/internal/lang"
)

// Options say what goes without saying.
type Options struct {
	// Destination ends a journey that names no end.
	Destination *place.Place `json:"destination,omitempty"`
	// Event takes "online" and hotel nights, and assumes the mode between two places.
	Event bool `json:"assume_mode,omitempty"`
	// Unattended says that nobody can be asked, as for a row of a file. Any mode
	// that is missing, unknown or vague is then assumed, and a shared car holds a pair.
	Unattended bool `json:"-"`
	// Return is the way unless the user says otherwise.
	Return bool `json:"return,omitempty"`
	// Routes lets a journey that names no mode settle as it is, to be compared.
	Routes bool `json:"routes,omitempty"`
	// Compare does so even if it names only lengths.
	Compare bool `json:"compare,omitempty"`
	// Stepwise says that the legs come one message at a time.
	Stepwise bool `json:"stepwise,omitempty"`
}

// ToEvent gives the options of a journey to an event, whose venue may be nil.
func ToEvent(venue *place.Place) Options {
	return Options{Destination: venue, Event: true, Return: true}
}

// Draft is a journey that may still have gaps. It is stored with the question
// about them; use it only through its methods.
type Draft struct {
	Options Options `json:"options"`
	// Stops are shared between legs, so that settling one settles them all.
	Stops []trip.Name `json:"stops,omitempty"`
	Legs  []slot      `json:"legs,omitempty"`

	Way      trip.Way      `json:"way,omitempty"`
	Times    int           `json:"times,omitempty"`
	Per      trip.Period   `json:"per,omitempty"`
	People   int           `json:"people,omitempty"`
	Nights   int           `json:"nights,omitempty"`
	Online   bool          `json:"online,omitempty"`
	Instead  *journey.Leg  `json:"instead,omitempty"`
	Named    []journey.Leg `json:"named,omitempty"`
	Occasion trip.Occasion `json:"occasion,omitzero"`
	Remarks  []trip.Remark `json:"remarks,omitempty"`
	Doubts   []trip.Doubt  `json:"doubts,omitempty"`
	Language lang.Tag      `json:"language,omitempty"`
	Asked    asked         `json:"asked,omitzero"`

	fault trip.Remark
	// found is what Settle made of each stop.
	found []place.Resolution
}

// slot holds what has been said towards one leg, with its ends among the stops.
type slot struct {
	// Kind holds the mode, the variant and the occupants.
	Kind    journey.Leg   `json:"kind"`
	From    int           `json:"from"`
	To      int           `json:"to"`
	Length  *trip.Length  `json:"length,omitempty"`
	Times   int           `json:"times,omitempty"`
	Strange string        `json:"strange,omitempty"`
	Likely  journey.Mode  `json:"likely,omitempty"`
	Others  []journey.Leg `json:"-"`
	Shared  trip.Sharing  `json:"shared,omitempty"`
	// Back marks a leg of the way home.
	Back bool `json:"back,omitempty"`
	// Insisted is set once the user has stood by a leg that was questioned.
	Insisted bool `json:"insisted,omitempty"`
}

// Arriving starts a draft from a message about the way to an event and home again.
func Arriving(typed string, language lang.Tag, venue *place.Place) *Draft {
	if venue == nil {
		return New(grammar.Read(typed, language), ToEvent(nil))
	}
	out, home := grammar.ReadArrival(typed, language)
	d := New(out, ToEvent(venue))
	d.AddHome(home)
	return d
}

// New starts a draft from a reading.
func New(said trip.Reading, options Options) *Draft {
	d := &Draft{Options: options}
	d.Add(said)
	return d
}

// Add puts a reading's parts after the legs so far.
func (d *Draft) Add(said trip.Reading) {
	first := len(d.Legs)
	d.fault = cmp.Or(d.fault, said.Fault)
	d.Stops, d.Legs = slices.Grow(d.Stops, len(said.Parts)+1), slices.Grow(d.Legs, len(said.Parts))
	for i, part := range said.Parts {
		// The mode goes on within a message, and on the way home.
		d.addPart(part, i > 0 || part.Back || said.Continues && !d.Options.Stepwise)
	}
	if len(said.Parts) > 0 && (first > 0 || d.Options.Stepwise) {
		said = d.keepToNewLegs(said, first)
	}
	d.adjust(said)
}

// AddHome adds a reading of the way home. A lone place is where that ends.
func (d *Draft) AddHome(home trip.Reading) {
	home.Parts = slices.Clone(home.Parts)
	for i := range home.Parts {
		part := &home.Parts[i]
		part.Back, part.To, part.Lone = true, cmp.Or(part.To, part.Lone), nil
	}
	d.Add(home)
}

// keepToNewLegs applies to the legs from first on what would otherwise be for
// the whole journey, and returns the rest.
func (d *Draft) keepToNewLegs(said trip.Reading, first int) trip.Reading {
	added := d.Legs[first:]
	for i := range added {
		if said.Times > 0 {
			added[i].Times = max(added[i].Times, 1) * said.Times
		}
	}
	if slices.ContainsFunc(added, func(leg slot) bool { return leg.Kind.Mode.PerVehicle() }) {
		for i := range added {
			added[i].Kind.Occupants = cmp.Or(added[i].Kind.Occupants, said.People)
		}
		said.People = 0
	}
	if vary(added, said.Variant, false) {
		said.Variant = trip.Variant{}
	}
	said.Times, said.Per = 0, ""
	return said
}

// adjust takes what a reading says about the whole journey.
func (d *Draft) adjust(said trip.Reading) {
	d.Way, d.Per = cmp.Or(said.Way, d.Way), cmp.Or(said.Per, d.Per)
	d.Times, d.People, d.Nights = cmp.Or(said.Times, d.Times), cmp.Or(said.People, d.People), cmp.Or(said.Nights, d.Nights)
	d.Online, d.Instead = d.Online || said.Online, cmp.Or(said.Instead, d.Instead)
	for i := range d.Legs {
		if leg := &d.Legs[i]; said.Shared != "" && said.People == 0 && leg.Kind.Occupants <= 1 && leg.Shared == "" {
			leg.Shared, leg.Kind.Occupants = said.Shared, 0
		}
	}
	d.Named = append(d.Named, said.Named...)
	d.Language, d.Occasion = cmp.Or(d.Language, said.Language), said.Occasion.Or(d.Occasion)
	d.fault = cmp.Or(d.fault, said.Fault)
	d.Remarks = append(d.Remarks, said.Remarks...)
	if said.Variant != (trip.Variant{}) && !vary(d.Legs, said.Variant, false) {
		d.Remarks = append(d.Remarks, trip.Remark{Kind: trip.NoEffect, Typed: said.VariantWords})
	}
}

// vary gives a variant to the legs that it fits, and reports whether any did.
func vary(legs []slot, variant trip.Variant, override bool) (fitted bool) {
	for i := range legs {
		kind := &legs[i].Kind
		if !variant.Fits(kind.Mode) {
			continue
		}
		if fitted = true; override {
			*kind = variant.Or(trip.VariantOf(*kind)).On(*kind)
		} else {
			*kind = trip.VariantOf(*kind).Or(variant).On(*kind)
		}
	}
	return fitted
}

// stopFor finds or adds the stop of a name; nil gives a new blank one.
func (d *Draft) stopFor(name *trip.Name) int {
	if name == nil {
		name = &trip.Name{}
	} else if i := slices.IndexFunc(d.Stops, func(s trip.Name) bool { return name.Text != "" && strings.EqualFold(s.Text, name.Text) }); i >= 0 {
		return i
	}
	d.Stops = append(d.Stops, *name)
	return len(d.Stops) - 1
}

func (d *Draft) addPart(part trip.Part, sameMode bool) {
	leg := slot{
		Kind: part.Vehicle(), Others: part.Others, Shared: part.Shared,
		Length: part.Length, Times: part.Times, Strange: part.Strange, Likely: part.Likely,
		Back: part.Back && len(d.Legs) > 0,
	}
	var previous *slot
	if len(d.Legs) > 0 {
		previous = &d.Legs[len(d.Legs)-1]
		if sameMode && part.Mode == "" && part.Strange == "" {
			leg.Kind = part.Variant.Or(trip.VariantOf(previous.Kind)).On(previous.Kind)
			if previous.Kind.CarAboard && !part.Back {
				leg.Kind = journey.Leg{Mode: journey.Car} // It rolls off the ferry.
			}
			leg.Kind.Occupants, leg.Others, leg.Shared = cmp.Or(part.Occupants, previous.Kind.Occupants), previous.Others, previous.Shared
		}
	}
	switch {
	case part.Lone == nil:
	case previous != nil && !d.Stops[previous.To].Blank() && !leg.Back:
		part.To = part.Lone
	default:
		part.From = part.Lone
	}
	if previous != nil && part.From == nil && (part.Length == nil || part.To != nil) {
		leg.From = previous.To
	} else {
		leg.From = d.stopFor(part.From)
	}
	leg.To = d.stopFor(part.To)
	if leg.Back && part.To == nil && part.Length == nil {
		d.aimHome(&leg, part.From == nil && len(part.Via) == 0)
	}
	d.addLegs(leg, part)
}

// aimHome ends a leg where the journey began. If that is no place, and the leg
// may retrace the way out, it is as long as the way out.
func (d *Draft) aimHome(leg *slot, retraces bool) {
	out := trip.Length{Unit: trip.Kilometres}
	for _, earlier := range d.Legs {
		if earlier.Length == nil || !d.Stops[earlier.From].Blank() {
			leg.To = earlier.From
			return
		}
		out.Value += float64(earlier.Length.Distance())
		if earlier.Length.Unit == "" {
			retraces = false
		}
	}
	if retraces {
		leg.Length = &out
	}
}

// addLegs adds a part's leg, cut at its stopovers, and its own way back.
func (d *Draft) addLegs(leg slot, part trip.Part) {
	first := len(d.Legs)
	d.checkLength(leg.Length)
	for _, name := range part.Via {
		if len(d.Legs) > journey.MaxLegs {
			break
		}
		if leg.Length != nil {
			d.Remarks = append(d.Remarks, trip.Remark{Kind: trip.Unused, Typed: name.Text})
			continue
		}
		hop := leg
		hop.To = d.stopFor(&name)
		d.Legs, leg.From = append(d.Legs, hop), hop.To
	}
	d.Legs = append(d.Legs, leg)
	for i := len(d.Legs) - 1; part.Return && i >= first; i-- {
		back := d.Legs[i]
		back.From, back.To = back.To, back.From
		d.Legs = append(d.Legs, back)
	}
}

// Len is the number of legs, settled or not.
func (d *Draft) Len() int { return len(d.Legs) }

// Truncate keeps the first n legs.
func (d *Draft) Truncate(n int) {
	d.Legs, d.Asked = d.Legs[:n], asked{}
	used := 0
	for _, leg := range d.Legs {
		used = max(used, leg.From+1, leg.To+1)
	}
	d.Stops = d.Stops[:used]
}

// Pending returns the leg that the open question is about, if there is one.
func (d *Draft) Pending() (leg int, ok bool) { return d.Asked.Leg, d.Asked.Kind != "" }

// ForgetRemarks drops the remarks, once they have been shown.
func (d *Draft) ForgetRemarks() { d.Remarks = nil }
