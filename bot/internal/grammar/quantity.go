package grammar

import (
	"math"
	"strconv"
	"strings"

	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/calc/journey"
)

// quantity reads a number with what it counts, or a word that is both, such as
// "twice". It returns where that ends, or i if there is none.
func (r *reader) quantity(i int) int {
	token, next := &r.Tokens[i], r.At(i+1)
	switch {
	case token.Kind == text.Number:
		return r.number(i)
	case token.Kind == text.Digits && has(next, "unit"):
		r.fault(trip.NotOneValue, i, i+2)
		return i + 2
	case token.Kind == text.Digits:
		if next.Is("people") || next.Is("companions") || next.Is("times") {
			r.fault(trip.NotOneValue, i, i+2)
		}
		return i + 1
	case isCross(token) && next.Kind == text.Number && isTallied(r.At(i+2)):
		return i + 1
	case isCross(token) && next.Kind == text.Number && !has(r.At(i+2), "unit"):
		r.times(i+1, i, i+2)
		return i + 2
	}
	return r.countingWord(i)
}

// isCross reports whether a token is a sign of multiplication, such as "x".
func isCross(token *text.Token) bool { return token.Is("times") && len(token.Folded) <= 2 }

// isTallied reports whether a word takes the number beside a cross for itself:
// "x2 adults" and "2x adults" are two people, not two journeys.
func isTallied(token *text.Token) bool {
	return token.Is("people") || token.Is("companions") || token.Is("nights")
}

func (r *reader) countingWord(i int) int {
	token := &r.Tokens[i]
	it := item{first: i, end: i + 1}
	if n, ok := token.In("repeat"); ok {
		it.kind = timesItem
		it.count, _ = strconv.Atoi(n)
		r.add(it)
	} else if n, ok := token.In("party"); ok {
		it.count, _ = strconv.Atoi(n)
		r.people(it)
	} else if period, ok := token.In("per"); ok {
		r.per(trip.Period(period))
	} else if period, ok := token.In("lasting"); ok {
		r.lasting = span{count: 1, period: trip.Period(period)}
	} else if token.Is("partner") && (r.accompanied || r.At(i+1).Is("self") || r.last(1).kind == softBreak && r.last(2).kind == peopleItem) {
		it.count, it.withSelf = 1, true
		r.people(it)
	} else if token.Is("companions") && r.accompanied {
		r.remark(trip.Unused, i, i+1)
	} else {
		return i
	}
	return i + 1
}

func (r *reader) number(i int) int {
	token, next := &r.Tokens[i], r.At(i+1)
	// "A" and "une" count only what follows them directly.
	article := token.Spelled && token.Is(text.Noise)
	if end := r.length(i, article); end > i {
		return end
	}
	end := i + 2
	if isCross(next) && isTallied(r.At(end)) {
		next, end = r.At(end), end+1
	}
	period, lasts := next.In("period")
	switch {
	case next.Is("partner") && article:
		return i
	case next.Is("people"), next.Is("companions"), next.Is("partner"):
		withSelf := !next.Is("people") && (r.accompanied || r.At(end).Is("self"))
		r.people(item{first: i, end: end, count: r.whole(i, end, 1, trip.MaxPeople, trip.BadPeople), withSelf: withSelf})
	case next.Is("times") && (!article || token.Value == 1 && !isMode(next) && !next.Is(text.Noise)):
		r.times(i, i, i+2)
		return i + 1 // "Flights" is a mode too.
	case next.Is("nights") && !article:
		r.out.Nights += r.whole(i, end, 0, trip.MaxNights, trip.BadNights)
		r.out.Remarks = append(r.out.Remarks, trip.Remark{Kind: trip.Unused, Typed: r.Span(i, end), Meant: "nights"})
	case lasts && has(r.At(i+2), "per"):
		r.times(i, i, i+2) // "5 days a week"
	case lasts:
		r.lasting = span{count: token.Value, period: trip.Period(period), typed: r.Span(i, i+2)}
	case article:
		return i
	case next.Is("measure") && !r.isClock(i):
		r.remark(trip.Unused, i, i+2)
	default:
		r.bareNumber(i)
		return i + 1
	}
	return end
}

// length reads a number and its unit.
func (r *reader) length(i int, article bool) int {
	token, end := &r.Tokens[i], i+1
	value := token.Value
	if r.At(end).Is("thousand") && has(r.At(end+1), "unit") {
		value, end = value*1000, end+1
	}
	word := r.At(end)
	unit, ok := word.In("unit")
	if !ok || article && (isMode(word) || len(word.Folded) <= 2) {
		return i
	}
	end++
	length := trip.Length{Value: value, Unit: trip.Unit(unit), Terse: word.Folded == string(trip.Metres), Typed: r.Span(i, end)}
	previous := r.last(1)
	if previous.kind == lengthItem && previous.length.Unit == "" && previous.end == i-1 && r.joinsRange(i-1) {
		r.fault(trip.NotOneValue, previous.first, end)
	}
	r.addLength(length, i, end)
	return end
}

func (r *reader) joinsRange(i int) bool {
	token := &r.Tokens[i]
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
	r.echo(first)
	r.add(item{kind: lengthItem, first: first, end: end, length: length})
}

// bareNumber reads a number that no word explains: a date, a head count, or
// else a length that lacks its unit.
func (r *reader) bareNumber(i int) {
	token, before := &r.Tokens[i], r.At(i-1)
	if before.Raw == ":" || before.Raw == "=" {
		before = r.At(i - 2)
	}
	const largestParty = 20
	switch {
	case r.isDate(i) || r.isClock(i) || r.numbersLine(i):
	case before.Is("headcount") && (token.Value <= largestParty || !before.Is(text.Noise)) && !r.At(i+1).Unknown():
		r.people(item{first: i, end: i + 1, count: r.whole(i, i+1, 1, trip.MaxPeople, trip.BadPeople)})
	case before.Is("hour") && token.Value >= 0 && token.Value <= 31:
	case token.Spelled && i+1 < len(r.Tokens) && r.Tokens[i+1].Kind == text.Word, isMode(r.At(i+1)) && token.Value < 10:
		r.remark(trip.Unused, i, i+2)
	default:
		r.addLength(trip.Length{Value: token.Value, Typed: token.Raw}, i, i+1)
	}
}

func (r *reader) isDate(i int) bool {
	token := &r.Tokens[i]
	if token.Value >= 2000 && token.Value < 2100 && len(token.Raw) == 4 {
		return r.At(i-1).Is("at") || r.At(i-1).Is("month") || r.At(i-2).Is("month") || r.At(i-3).Is("month")
	}
	if token.Value < 1 || token.Value > 31 {
		return false
	}
	// An ordinal's full stop, or a word such as "of", may stand before the month.
	gap := r.At(i + 1)
	return r.At(i-1).Is("month") || gap.Is("month") || (gap.Raw == "." || gap.Is(text.Noise) || gap.Is("from")) && r.At(i+2).Is("month")
}

// numbersLine reports whether a number opens an item of a list: "2. bus".
func (r *reader) numbersLine(i int) bool {
	mark := r.At(i + 1).Raw
	return (i == 0 || r.Tokens[i-1].Raw == "\n") && (mark == "." || mark == ")") && i+2 < len(r.Tokens)
}

func (r *reader) isClock(i int) bool {
	next := r.At(i + 1)
	return next.Is("clock") || next.Folded == "h" && (r.At(i-1).Is("hour") || r.At(i-1).Is("to"))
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

func (r *reader) times(number, first, end int) {
	r.add(item{kind: timesItem, first: first, end: end, count: r.whole(number, end, 1, trip.MaxTimes, trip.BadTimes)})
}

// people adds a head count, or adds to the one that it goes on from, as in
// "with my wife and 2 kids".
func (r *reader) people(it item) {
	it.kind = peopleItem
	previous := r.last(1)
	if previous.kind == softBreak && r.Tokens[previous.first].Is("and") && r.last(2).kind == peopleItem {
		r.items = r.items[:len(r.items)-1]
		previous = r.last(1)
	}
	if previous.kind != peopleItem {
		r.add(it)
		return
	}
	previous.count, previous.end = previous.count+it.count, it.end
}

func (r *reader) echo(i int) {
	if token := &r.Tokens[i]; token.Ambiguous {
		r.out.Remarks = append(r.out.Remarks, trip.Remark{Kind: trip.ReadAs, Typed: token.Raw, Value: token.Value})
	}
}

func (r *reader) fault(kind trip.RemarkKind, first, end int) {
	if r.out.Fault.Kind == "" {
		r.out.Fault = trip.Remark{Kind: kind, Typed: strings.TrimSpace(r.Span(first, end))}
	}
}
