package draft

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/lindenbot/linden/bot/internal/grammar"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/calc/place"
)

// Answer takes the answer to the question about the gap that Settle found or, with none open,
// the next leg. It reports false, and changes nothing, if the answer is about
// something else.
func (d *Draft) Answer(answer turn.Answer, user turn.Settings) bool {
	if answer.Choice != "" {
		return d.choose(answer.Choice)
	}
	read := grammar.Read
	if d.Asked.Kind == NoPlace {
		read = grammar.ReadAnswer
	}
	said := read(answer.Text, user.Language)
	switch {
	case len(said.Parts) == 0 && !said.Adjusts() && said.Fault.Kind == "":
		return false
	case d.Asked.Kind == NoUnit && said.Unit != "" && len(said.Parts) == 0:
		return d.choose(chooseUnit + string(said.Unit))
	case d.Asked.Kind == TwoLengths && len(said.Parts) == 0:
		length := d.Legs[d.Asked.Leg].Length
		if length.Other != length.Value/2 || !said.Total && said.Way == "" {
			return false
		}
		if length.Other = 0; said.Total {
			length.Value /= 2
		}
	case !answers(said, d.Asked.Kind):
		return false
	case d.Asked.Kind == BadOccupants && d.seat(said):
	case d.Asked.Kind == Unexplained && IsFollowUp(said):
		d.Remarks = slices.DeleteFunc(d.Remarks, isUnexplained)
		d.Amend(said)
	case d.Asked.Kind == Unexplained && !d.Options.Stepwise:
		*d = *New(said, d.Options)
	case d.Asked.Kind == Unexplained:
		d.Remarks = slices.DeleteFunc(d.Remarks, isUnexplained)
		d.Truncate(d.Asked.Leg)
		d.Add(said)
	case d.Asked.Kind == "" && len(said.Parts) > 0:
		d.Add(said)
	case len(said.Parts) == 0 && len(d.Legs) > 0 && d.Asked.Kind == "":
		d.Amend(said)
	case len(said.Parts) == 0:
		d.adjust(said)
	case d.Options.Stepwise && said.Parts[0].Routed() && d.changesMode(said.Parts[0]):
		d.Truncate(d.Asked.Leg)
		d.Add(said)
	case d.startsOver(said):
		*d = *New(said, d.Options)
	default:
		d.merge(said, OwnUnit(user))
	}
	return true
}

// answers reports whether a reading is about the journey at all. Among other
// talk, a stray word is no place and no change.
func answers(said trip.Reading, asked GapKind) bool {
	if len(said.Parts) == 0 {
		return said.Chatter <= 1
	}
	return IsJourney(said) || slices.ContainsFunc(said.Parts, func(part trip.Part) bool {
		name := cmp.Or(part.Lone, part.From, part.To)
		return part.Length != nil || part.Back || part.Strange != "" && said.Chatter <= 2 || len(part.Via) > 0 ||
			name != nil && (!name.Faint || asked == NoPlace && !said.Sentence || part.Lone == nil && !said.Sentence)
	})
}

func (d *Draft) choose(value string) bool {
	verb, argument, _ := strings.Cut(value, ":")
	if d.Asked.Kind == "" {
		if verb+":" == chooseMode {
			d.addPart(trip.Part{Mode: journey.Mode(argument)}, false)
		}
		return verb+":" == chooseMode
	}
	leg := &d.Legs[d.Asked.Leg]
	switch {
	case verb+":" == chooseMode:
		d.setMode(trip.Part{Mode: journey.Mode(argument)})
	case verb+":" == chooseUnit && leg.Length != nil:
		leg.Length = &trip.Length{Value: leg.Length.Value, Unit: trip.Unit(argument), Typed: leg.Length.Typed}
		d.checkLength(leg.Length)
	case verb+":" == chooseOccupants:
		n, _ := strconv.Atoi(argument)
		d.setOccupants(n)
	case verb+":" == chooseLength && leg.Length != nil:
		leg.Length.Value, _ = strconv.ParseFloat(argument, 64)
		leg.Length.Other = 0
		d.checkLength(leg.Length)
	case verb+":" == chooseTimes, verb+":" == choosePeople:
		n, _ := strconv.Atoi(argument)
		d.Remarks = slices.DeleteFunc(d.Remarks, isUnexplained)
		if verb+":" == chooseTimes {
			d.Times = n
		} else {
			d.People = n
		}
	case value == chooseMeasure:
		leg.Length = nil
	case value == chooseWithout:
		d.setAside()
	case value == chooseInsist:
		leg.Insisted = true
	case value == chooseSkip:
		d.skip()
	default:
		found := place.Resolve(place.Query{Text: value, Exact: true})
		if !trip.Usable(found) {
			return false
		}
		d.Stops[d.Asked.Stop].Place = &found.Place
	}
	return true
}

// setMode names the vehicle of the leg in question, and of its stopovers.
func (d *Draft) setMode(part trip.Part) {
	asked := d.Legs[d.Asked.Leg]
	for i := d.Asked.Leg; i < len(d.Legs); i++ {
		leg := &d.Legs[i]
		if i > d.Asked.Leg && (asked.Kind.Mode != "" || leg.Kind.Mode != "" || leg.Strange != asked.Strange || leg.Length != nil) {
			return
		}
		leg.take(part)
	}
}

func (d *Draft) checkLength(length *trip.Length) {
	if length != nil && length.Distance() > journey.MaxLegDistance {
		d.fault = cmp.Or(d.fault, trip.Remark{Kind: trip.TooFar, Typed: length.Typed})
	}
}

// setOccupants fills the vehicle in question, and the shared ones after it that lack a number.
func (d *Draft) setOccupants(n int) {
	d.People = cmp.Or(d.People, d.Legs[d.Asked.Leg].Kind.Occupants)
	for i := d.Asked.Leg; i < len(d.Legs); i++ {
		if leg := &d.Legs[i]; i == d.Asked.Leg || leg.Shared != "" && leg.Kind.Occupants == 0 {
			leg.Kind.Occupants, leg.Insisted = n, leg.Insisted || n > trip.Seats(leg.Kind.Mode)
		}
	}
}

// seat takes a bare number, or a head count, for the occupants of one vehicle.
func (d *Draft) seat(said trip.Reading) bool {
	n := said.People
	if len(said.Parts) == 1 && said.Parts[0].Mode == "" && said.Parts[0].Length != nil && said.Parts[0].Length.Unit == "" {
		value := said.Parts[0].Length.Value
		if n = int(value); value != math.Trunc(value) || n < 1 {
			d.fault = trip.Remark{Kind: trip.BadPeople, Typed: said.Parts[0].Length.Typed}
			return true
		}
	} else if len(said.Parts) > 0 || n == 0 || said.Fault.Kind != "" {
		return false
	}
	d.setOccupants(n)
	return true
}

// skip leaves out the leg in question.
func (d *Draft) skip() { d.Legs = slices.Delete(d.Legs, d.Asked.Leg, d.Asked.Leg+1) }

// changesMode reports whether a part names another mode than the leg in question has.
func (d *Draft) changesMode(part trip.Part) bool {
	mode := d.Legs[d.Asked.Leg].Kind.Mode
	return part.Mode != "" && mode != "" && part.Mode != mode
}

// startsOver reports whether an answer is a whole journey, typed again or anew.
func (d *Draft) startsOver(said trip.Reading) bool {
	first := &said.Parts[0]
	if d.Options.Stepwise || !first.Whole() {
		return false
	}
	mode := d.Legs[d.Asked.Leg].Kind.Mode
	if first.Mode == "" {
		// Two places answer "from where to where?", but not "which Portland?".
		return first.Length == nil && d.Asked.Kind != NoRoute && d.Asked.Kind != NoPlace && d.Asked.Kind != NoLength
	}
	return len(said.Parts) > 1 || mode != first.Mode || len(d.Legs) == 1 && d.Asked.Kind != NoRoute
}

// merge fills the leg in question from an answer's first part, and puts any
// further parts after it.
func (d *Draft) merge(said trip.Reading, own trip.Unit) {
	part, i := said.Parts[0], d.Asked.Leg
	if part.Mode != "" || part.Strange != "" {
		d.setMode(part)
	} else {
		d.Legs[i].take(part)
	}
	leg := &d.Legs[i]
	if part.Length != nil {
		length := *part.Length
		if prompted := d.Asked.Kind == NoRoute || d.Asked.Kind == NoLength; prompted && length.Unit == "" {
			length.Unit = own
			d.checkLength(&length)
		}
		leg.Length = &length
	}
	d.mergeEnds(leg, part)
	if d.Options.Stepwise {
		said = d.keepToNewLegs(said, i)
	}
	if len(part.Via) > 0 && leg.Length == nil {
		d.stopOver(i, part.Via)
		i += len(part.Via)
	}
	rest := slices.Clone(d.Legs[i+1:])
	d.Legs = d.Legs[:i+1]
	for _, further := range said.Parts[1:] {
		d.addPart(further, true)
	}
	d.Legs = append(d.Legs, rest...)
	d.adjust(said)
}

func (d *Draft) mergeEnds(leg *slot, part trip.Part) {
	asksTo := (d.Asked.Kind == NoPlace || d.Asked.Kind == NoLength) && d.Asked.Stop == leg.To
	if part.Lone != nil && asksTo {
		part.To = part.Lone
	} else if part.Lone != nil {
		part.From = part.Lone
	}
	// An end that the leg shares is changed for all only if it was the one in doubt.
	set := func(end *int, name *trip.Name) {
		switch {
		case name == nil:
		case d.Stops[*end].Blank() || d.Asked.Kind == NoPlace && d.Asked.Stop == *end:
			d.replaceStop(*end, *name)
		default:
			*end, leg.Insisted = d.stopFor(name), false
		}
	}
	set(&leg.From, part.From)
	set(&leg.To, part.To)
	if part.Length == nil && part.From != nil && part.To != nil {
		leg.Length = nil
	}
}
