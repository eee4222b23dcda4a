package draft

import (
	"cmp"
	"slices"

	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/internal/lang"
)

// Reopen makes a draft of a settled trip, so that it can be changed.
func Reopen(tr trip.Trip, options Options) *Draft {
	tr = tr.Joined()
	d := &Draft{Options: options, Way: trip.OneWay, Times: tr.Times, Per: tr.Per, People: tr.People, Instead: tr.Instead, Named: tr.Named, Doubts: tr.Doubts}
	if d.Occasion = tr.Occasion; tr.Return {
		d.Way = trip.Return
	}
	stopAt := func(p *place.Place) int {
		if i := slices.IndexFunc(d.Stops, func(s trip.Name) bool { return p != nil && s.Place != nil && *s.Place == *p }); i >= 0 {
			return i
		}
		d.Stops = append(d.Stops, trip.Name{Place: p})
		return len(d.Stops) - 1
	}
	for i, leg := range tr.Legs {
		reopened := slot{
			Kind: leg.Leg, From: stopAt(leg.Origin), To: stopAt(leg.Destination), Times: leg.Times,
			Back: tr.Closed && i == len(tr.Legs)-1, Insisted: leg.Mode != "",
		}
		if !leg.Estimated {
			reopened.Length = &trip.Length{Value: float64(leg.Distance), Unit: trip.Kilometres}
		}
		d.Legs = append(d.Legs, reopened)
	}
	return d
}

// Swap puts a namesake in the place of one that was chosen for the user.
func (d *Draft) Swap(doubt, other int) bool {
	if doubt < 0 || doubt >= len(d.Doubts) || other < 0 || other >= len(d.Doubts[doubt].Others) {
		return false
	}
	swapped := &d.Doubts[doubt]
	meant := swapped.Others[other]
	for i := range d.Stops {
		if p := d.Stops[i].Place; p != nil && *p == swapped.Chosen {
			d.replaceStop(i, trip.Name{Place: &meant})
		}
	}
	swapped.Chosen, swapped.Others[other] = meant, swapped.Chosen
	return true
}

func (d *Draft) replaceStop(i int, with trip.Name) {
	d.Stops[i] = with
	for j := range d.Legs {
		leg := &d.Legs[j]
		leg.Insisted = leg.Insisted && leg.From != i && leg.To != i
	}
}

// IsJourney reports whether a reading holds enough to be worth a question. Among
// other talk, one place or a mode on its own is not enough.
func IsJourney(said trip.Reading) bool {
	const mostChatter = 2
	named := func(name *trip.Name) bool { return name != nil && !name.Faint }
	return said.Fault.Kind == trip.NotOneValue || slices.ContainsFunc(said.Parts, func(part trip.Part) bool {
		return part.Mode != "" && (part.Routed() || said.Chatter <= mostChatter || said.Adjusts() || len(said.Remarks) > 0) ||
			part.Strange != "" && part.Routed() && part.Length == nil || part.Length != nil && part.Length.Unit != "" ||
			named(part.From) && named(part.To) || (named(part.From) || named(part.To) || named(part.Lone) && !said.Sentence) && said.Chatter == 0 ||
			part.From != nil && part.To != nil && (named(part.From) || named(part.To)) && said.Chatter <= mostChatter ||
			(named(part.From) || named(part.To)) && said.Chatter == 1 && !said.Sentence
	})
}

// IsFollowUp reports whether a reading only makes sense as a change to the
// journey before it: "and by train?", "make it business class", "then a taxi 5 km".
func IsFollowUp(said trip.Reading) bool {
	switch {
	case len(said.Parts) == 0:
		return said.Adjusts() && !said.Online && said.Nights == 0
	case said.Continues, said.Parts[0].Back && !said.Parts[0].Whole():
		return true
	case len(said.Parts) > 1:
		return false
	}
	part := &said.Parts[0]
	if !part.Routed() || part.From == nil && part.To == nil && len(part.Via) > 0 {
		return true
	}
	faint := part.From != nil && part.From.Faint || part.To != nil && part.To.Faint || part.Lone != nil && part.Lone.Faint
	return (said.Amends || said.Replaces != "") && !faint && (part.From == nil || part.To == nil) && (part.Mode == "" || part.Length == nil)
}

// Amend applies a follow-up.
func (d *Draft) Amend(said trip.Reading) {
	if len(said.Parts) > 0 && (said.Continues || said.Parts[0].Back) {
		if said.Parts[0].Back {
			d.Legs = slices.DeleteFunc(d.Legs, func(leg slot) bool { return leg.Back })
		}
		d.Add(said)
		return
	}
	said = d.rescale(said)
	for _, part := range said.Parts {
		if part.Lone != nil && d.isOrigin(said.Replaces, said.Language) {
			part.From, part.Lone = part.Lone, nil
		}
		d.reroute(part)
		for i := range d.Legs {
			d.Legs[i].take(part)
		}
	}
	if vary(d.Legs, said.Variant, true) {
		said.Variant = trip.Variant{}
	} else if mode := said.Variant.Implies(); mode != "" && d.Legs[0].Kind.Mode == "" {
		for i := range d.Legs {
			d.Legs[i].Kind.Mode = mode
		}
	}
	for i := range d.Legs {
		if said.People > 0 {
			d.Legs[i].Kind.Occupants = 0
		}
	}
	d.adjust(said)
}

// isOrigin reports whether a name is nearer the journey's start than its end.
func (d *Draft) isOrigin(name string, language lang.Tag) bool {
	start, end := d.Stops[d.Legs[0].From].Place, d.Stops[d.Legs[len(d.Legs)-1].To].Place
	if name == "" || start == nil || end == nil {
		return false
	}
	found, _ := trip.Search{Language: language, Exact: true}.Ends(trip.Name{Text: name}, trip.Name{Place: end})
	return trip.Usable(found) && place.Distance(found.Place, *start) < place.Distance(found.Place, *end)
}

// take changes a leg's vehicle to the one that a part names, if it names one.
func (l *slot) take(part trip.Part) {
	switch {
	case part.Strange != "":
		l.Kind, l.Strange, l.Likely = journey.Leg{}, part.Strange, part.Likely
	case part.Mode != "" && part.Mode != l.Kind.Mode:
		// What was said before the mode was known still holds.
		before := trip.Variant{}
		if l.Kind.Mode != "" {
			l.Kind.Occupants = 0
		} else {
			before = trip.VariantOf(l.Kind)
		}
		l.Kind.Mode, l.Strange, l.Insisted, l.Shared = part.Mode, "", false, ""
		l.Kind = part.Variant.Or(before).On(l.Kind)
	default:
		l.Kind = part.Variant.Or(trip.VariantOf(l.Kind)).On(l.Kind)
	}
	l.Shared = cmp.Or(l.Shared, part.Shared)
	if part.Occupants > 0 {
		l.Kind.Occupants = part.Occupants
	}
}

// reroute changes the journey's origin, destination, stopovers or length.
func (d *Draft) reroute(part trip.Part) {
	last := len(d.Legs) - 1
	for last > 0 && d.Legs[last].Back {
		last--
	}
	if part.Lone != nil {
		part.To = part.Lone
	}
	if part.From != nil {
		d.replaceStop(d.Legs[0].From, *part.From)
		d.Legs[0].Length = nil
	}
	if part.To != nil {
		d.replaceStop(d.Legs[last].To, *part.To)
		d.Legs[last].Length = nil
	}
	if part.Length != nil {
		if before := d.Legs[last].Length; part.Length.Unit == "" && before != nil {
			part.Length.Unit = asTyped(*before).Unit // "sorry, 250"
		}
		d.Legs[last].Length = part.Length
	} else if len(part.Via) > 0 {
		d.stopOver(last, part.Via)
	}
}

// stopOver cuts leg i at some places.
func (d *Draft) stopOver(i int, via []trip.Name) {
	leg, rest := d.Legs[i], slices.Clone(d.Legs[i+1:])
	leg.Length, leg.Insisted, d.Legs = nil, false, d.Legs[:i]
	d.addLegs(leg, trip.Part{Via: via})
	d.Legs = append(d.Legs, rest...)
}
