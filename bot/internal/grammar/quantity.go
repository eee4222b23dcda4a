package grammar

import (
	"math"
	"slices"

	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/internal/lang"
)

// quantity reads a number with what it counts, or a word that is both, such as
// "twice". It returns where that ends, or i if there is none.
func (r *reader) quantity(i int) int {
	token, next := &r.Tokens[i], r.At(i+1)
	switch {
	case token.Kind == text.Number:
		return r.number(i)
	case token.Kind == text.Digits && (has(next, "unit") || next.Is("people") || next.Is("companions") || next.Is("times") && !isMode(next)):
		r.fault(trip.NotOneValue, i, i+2)
		return i + 2
	case token.Kind == text.Digits:
		return r.digits(i)
	case has(token, "unit") && next.Is("numeral.and") && r.At(i+2).Value == 0.5 && !isMode(token):
		unit, _ := token.In("unit") // "kilómetro y medio"
		r.addLength(trip.Length{Value: 1.5, Unit: trip.Unit(unit), Typed: r.Span(i, i+3)}, i, i+3)
		return i + 3
	case isCross(token) && next.Kind == text.Number && isTallied(r.At(i+2)):
		return i + 1
	case (isCross(token) || token.Is("times") && i == 0 && len(r.Tokens) == 2) && next.Kind == text.Number && !has(r.At(i+2), "unit"):
		r.times(i+1, i, i+2)
		return i + 2
	}
	if end := r.frequency(i); end > i {
		return end
	}
	return r.company(i)
}

// isCross reports whether a token is a sign of multiplication, such as "x".
func isCross(token *text.Token) bool {
	return token.Is("times") && len(token.Folded) <= 2 && !has(token, "way")
}

// isTallied reports whether a word takes the number beside a cross for itself:
// "x2 adults" and "2x adults" are two people, not two journeys.
func isTallied(token *text.Token) bool {
	return token.Is("people") || token.Is("companions") || token.Is("nights")
}

func (r *reader) number(i int) int {
	token, next := &r.Tokens[i], r.At(i+1)
	// "A" and "une" count only what follows them directly.
	article := token.Spelled && token.Is(text.Noise)
	if end := r.length(i, article); end > i {
		return end
	}
	switch previous := r.last(1); {
	case token.Spelled && (math.IsNaN(token.Value) || math.IsInf(token.Value, 0)): // "my nan"
		return i
	case token.Raw == "2" && r.Language == lang.English && previous.kind == placeItem && previous.end == i && next.Unknown() && r.startsName(i+1):
		r.role, r.roleAt = to, i // "leeds 2 london"
		return i + 1
	case r.At(i-1).Is("label") && !isMode(r.At(i-1)) && next.Is("volume"): // "ligne 13 l'enfer"
		return r.bareNumber(i)
	}
	end := i + 2
	if isCross(next) && isTallied(r.At(end)) {
		next, end = r.At(end), end+1
	} else if at := r.described(i + 1); !article && at > i+1 {
		// "2 economy tickets": the words between are read on their own.
		defer func() {
			for word := i + 1; word < at; word++ {
				r.concept(word)
			}
		}()
		next, end = r.At(at), at+1
	}
	unit, burns := next.In("consumption")
	switch {
	case article && (next.Is("partner") || next.Is("people") && next.Is(text.Noise)): // "A ticket" may be for a whole car.
		return i
	case next.Is("people"), next.Is("companions"), next.Is("partner"):
		r.counted(i, end)
		if has(next, "verb") || isMode(next) {
			return end - 1 // "In the car" is a mode too.
		}
	case next.Is("times") && (!article || token.Value == 1 && !isMode(next) && !has(next, "way") && !next.Is(text.Noise)) && !r.isLabel(i):
		r.times(i, i, end)
		return end - 1 // "Flights" is a mode too.
	case next.Is("nights") && !article:
		return r.nights(i, end)
	case has(next, "period"):
		return r.span(i)
	case article:
		return i
	case burns:
		r.consumption(journey.Consumption{Value: token.Value, Unit: journey.ConsumptionUnit(unit)}, i, end)
	case next.Is("volume"), next.Is("gallons"):
		r.add(item{kind: volumeItem, first: i, end: end})
	case next.Is("kwh"):
		// The method has no figure for a kilowatt-hour, but it tells the fuel.
		r.remark(trip.NoEffect, i, end)
		r.add(item{kind: variantItem, first: i, end: end, variant: trip.Variant{Fuel: journey.Electric}})
	default:
		return r.bareNumber(i)
	}
	return end
}

// described returns the token that a number counts, if only words that describe
// it stand there from token i on. Otherwise it returns i.
func (r *reader) described(i int) int {
	const most = 2
	for at := i; at <= i+most; at++ {
		switch token := r.At(at); {
		case isTallied(token), token.Is("times") && !isCross(token):
			return at
		case !has(token, "class") && !has(token, "way") && !has(token, "hint") && !isMode(token):
			return i
		}
	}
	return i
}

// length reads a number and its unit.
func (r *reader) length(i int, article bool) int {
	token, end := &r.Tokens[i], i+1
	length := trip.Length{Value: token.Value}
	thousands := r.At(end).Is("thousand") && !article && (!r.At(i-1).Is("label") || isMode(r.At(i-1)))
	if thousands && has(r.At(end+1), "unit") {
		length.Value, thousands, end = length.Value*1000, false, end+1
	}
	word := r.At(end)
	unit, ok := word.In("unit")
	switch {
	case thousands:
		// "Ran 10k" is kilometres, while "I drive 12k a year" is thousands of them.
		if unit = string(trip.Kilometres); !r.between(0, len(r.Tokens), "mode.walk") && !r.between(0, len(r.Tokens), "mode.bicycle") {
			length.Other = 1000 * length.Value
		}
	case !ok, article && (isMode(word) || len(word.Folded) <= 2):
		return i
	case token.Ambiguous && token.Value < 1000 && end == i+1:
		length.Other = math.Round(1000 * length.Value) // Few give a distance to three decimals.
	}
	if end++; r.At(end).Is("numeral.and") && r.At(end+1).Spelled && r.At(end+1).Value == 0.5 && !has(r.At(end+2), "unit") && !r.At(end+2).Is("measure") {
		length.Value, end = length.Value+0.5, end+2 // "4 kilómetros y medio"
	}
	length.Unit, length.Terse, length.Typed = trip.Unit(unit), word.Folded == string(trip.Metres), r.Span(i, end)
	if previous := r.last(1); previous.kind == lengthItem && previous.length.Unit == "" && previous.end == i-1 && r.joinsRange(i-1) ||
		previous.kind >= softBreak && r.last(2).kind == lengthItem && r.last(2).length.Unit == "" && r.last(2).end == i-1 && r.At(i-3).Is("from") {
		r.fault(trip.NotOneValue, i-2, end)
	}
	r.addLength(length, i, end)
	return end
}

func (r *reader) joinsRange(i int) bool {
	token := r.At(i)
	return token.Is("to") || token.Is("or") || token.Is("link") || token.Is("then")
}

func (r *reader) addLength(length trip.Length, first, end int) {
	switch distance := length.Distance(); {
	case distance > journey.MaxLegDistance && !math.IsInf(length.Value, 0):
		r.fault(trip.TooFar, first, end)
	case !(distance >= 0) || math.IsInf(length.Value, 0):
		r.fault(trip.BadDistance, first, end)
	}
	length.Value = math.Abs(length.Value) // "-0"
	if length.Other == 0 {
		r.echo(first)
	}
	r.add(item{kind: lengthItem, first: first, end: end, length: length})
}

func (r *reader) consumption(stated journey.Consumption, first, end int) {
	if !stated.Plausible() {
		r.fault(trip.BadConsumption, first, end)
	}
	r.add(item{kind: variantItem, first: first, end: end, variant: trip.Variant{Consumption: stated}})
}

// nights reads a number of nights. Those on a train or with friends are in no hotel.
func (r *reader) nights(i, end int) int {
	const reach = 4
	nights := r.whole(i, end, 0, trip.MaxNights, trip.BadNights)
	for at := end; at < end+reach && r.At(at).Kind != text.Mark && !r.At(at).Is("and") && !r.At(at).Is("then"); at++ {
		// A vehicle counts only as the place of the night, not as the way home.
		if where := r.At(at); where.Is("unpaid") && (!isMode(where) || at > end && !r.At(at-1).Is("by")) && !slices.ContainsFunc(r.Tokens[end:at], func(t text.Token) bool { return has(&t, "way") }) {
			r.setAside(i, at+1)
			if isMode(where) && r.lastMode() == "" {
				return at
			}
			return at + 1
		}
	}
	r.out.Nights += nights
	r.out.Remarks = append(r.out.Remarks, trip.Remark{Kind: trip.Unused, Typed: r.Span(i, end), Meant: "nights"})
	return end
}

// whole checks the number at token i, which with its word ends at end.
func (r *reader) whole(i, end, least, most int, fault trip.RemarkKind) int {
	value := r.Tokens[i].Value
	if value != math.Trunc(value) || value < float64(least) || value > float64(most) {
		r.fault(fault, i, end)
		return 1
	}
	r.echo(i)
	return int(value)
}
