package grammar

import (
	"math"
	"strings"
	"unicode"

	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/internal/lang"
)

// bareNumber reads a number that counts no journeys, people or kilometres. It may
// be a date, a time, a price, a label or a head count. Failing those it is a
// length that lacks its unit, and unexplained if the part needs no length.
func (r *reader) bareNumber(i int) int {
	const largestParty = 20
	token, before, next := &r.Tokens[i], r.At(i-1), r.At(i+1)
	if before.Raw == ":" || before.Raw == "=" {
		before = r.At(i - 2)
	}
	role := r.role
	switch {
	case r.isDate(i), r.isClock(i), r.numbersLine(i), before.Is("currency"), next.Is("currency"), next.Raw == "," && r.At(i+2).Raw == "-" && r.At(i+2).Glued, token.Is("hour") && next.Kind == text.Number:
		r.role = noRole
	case next.Is("measure") && !next.Is("label"), next.Is("measure") && r.At(i+2).Kind != text.Number, isHoursAndMinutes(next):
		r.setAside(i, i+2)
		if r.role = noRole; r.At(i+2).Kind == text.Number && next.Folded == "h" && r.At(i+2).Value < 60 && !has(r.At(i+3), "unit") {
			return i + 3
		}
		return i + 2
	case has(next, "fuel") && token.Value < 7 && token.Value != math.Trunc(token.Value): // an engine's size
	case next.Is("vague"):
		r.unexplained(i, i+2)
		return i + 2
	case before.Is("me_and") && token.Value < largestParty && !r.countsSomething(i):
		r.people(item{first: i, end: i + 1, count: r.whole(i, i+1, 1, trip.MaxPeople, trip.BadPeople), withSelf: true})
	case before.Is("headcount") && (token.Value <= largestParty || !before.Is(text.Noise)) && token.Value == math.Trunc(token.Value) && !r.countsSomething(i):
		r.people(item{first: i, end: i + 1, count: r.whole(i, i+1, 1, trip.MaxPeople, trip.BadPeople)})
	case before.Is("hour") && token.Value >= 0 && token.Value <= 31 && !r.countsSomething(i), token.Spelled && token.Value == 1:
		r.role = noRole
	case token.Spelled && i+1 < len(r.Tokens) && next.Kind == text.Word && !r.isLabel(i) && !r.isExcused(i):
		r.unexplained(i, i+2)
	default:
		r.addLength(trip.Length{Value: token.Value, Typed: token.Raw}, i, i+1)
		r.last(1).weak = r.isLabel(i) || r.isExcused(i)
		if isPostalCode(token) {
			r.role = role
		}
	}
	return i + 1
}

// countsSomething reports whether the number at token i stands before a noun that
// the vocabulary lacks.
func (r *reader) countsSomething(i int) bool {
	next := r.At(i + 1)
	return next.Unknown() && (!capital(next.Raw) || namings()[r.Language].capitalNouns && !r.startsName(i+1)) && !r.startsName(i+1)
}

func (r *reader) startsName(i int) bool {
	_, _, end := r.longestName(i)
	return end > i
}

// digits reads what is not one number. A time or a date is harmless, a range is not.
func (r *reader) digits(i int) int {
	next := r.At(i + 1)
	dated := strings.ContainsAny(r.Tokens[i].Raw, ":/.") || strings.Count(r.Tokens[i].Raw, "-") > 1
	switch {
	case has(next, "period"), next.Is("nights"), next.Is("volume"), has(next, "consumption"), next.Is("vague"):
		r.unexplained(i, i+2)
		return i + 2
	case !dated && !next.Is("measure") && !next.Is("currency") && !next.Is("clock") && !next.Is("ordinal") && !r.between(i-1, i+4, "month") &&
		!r.At(i-1).Is("currency") && !r.At(i-1).Is("hour") && !r.isLabel(i):
		r.unexplained(i, i+1)
	}
	r.role = noRole
	return i + 1
}

func (r *reader) isDate(i int) bool {
	token, next := &r.Tokens[i], r.At(i+1)
	if token.Value >= 1900 && token.Value < 2100 && (len(token.Raw) == 4 || token.Spelled) {
		return r.At(i-1).Is("at") || r.between(i-4, i, "month")
	}
	if token.Value < 1 || token.Value >= 32 {
		return false
	}
	if next.Raw == "." && strings.Contains(token.Raw, ".") && lang.For(r.Language).DecimalComma() {
		return true // "14.7."
	}
	// An ordinal's full stop, or a word such as "of", may stand before the month.
	gap := next.Raw == "." || next.Is(text.Noise) || next.Is("from")
	return next.Is("ordinal") && (next.Glued || token.Spelled) || next.Is("other") && token.Spelled || next.Is("month") || gap && r.At(i+2).Is("month") ||
		r.At(i-1).Is("month") && !r.countsSomething(i) || r.At(i-1).Is("day_name") && !r.countsSomething(i) ||
		next.Raw == "." && r.At(i+2).Is("clock") || next.Raw == "." && r.At(i+2).Kind == text.Number && r.At(i+3).Raw == "." || r.At(i-1).Raw == "." && next.Raw == "." && r.At(i-2).Kind == text.Number ||
		r.opensRange(i, r.isDate)
}

func (r *reader) isClock(i int) bool {
	next := r.At(i + 1)
	return next.Is("clock") || (next.Folded == "h" || isHoursAndMinutes(next) || next.Is("measure")) && (r.At(i-1).Is("hour") || r.At(i-1).Is("to")) && r.Tokens[i].Value <= 24 && !r.At(i-1).Is("label") ||
		r.Tokens[i].Value <= 24 && (next.Kind == text.Number && next.Value < 60 && (r.At(i+2).Is("clock") || r.At(i-1).Is("hour")) || r.opensRange(i, r.isClock)) ||
		r.Tokens[i].Value < 60 && r.followsHour(i)
}

// followsHour reports whether token i can be the minutes of "at five thirty" or "6 Uhr 45".
func (r *reader) followsHour(i int) bool {
	hour := i - 1
	if word := r.At(hour); word.Is("clock") || word.Is("measure") || word.Is("and") {
		hour--
	}
	return r.At(hour).Kind == text.Number && r.At(hour).Value <= 24 && r.last(1).end <= hour+2 && r.last(1).kind != lengthItem &&
		(r.At(hour-1).Is("hour") || r.At(hour+1).Is("clock") || r.At(hour+1).Is("measure"))
}

// opensRange reports whether the number at token i is joined to one of a kind,
// as in "between 5 and 6 pm".
func (r *reader) opensRange(i int, kind func(int) bool) bool {
	const furthest = 3
	if !r.joinsRange(i+1) && !r.At(i+1).Is("and") && !r.At(i+1).Is("hour") {
		return false
	}
	for j := i + 2; j <= i+furthest; j++ {
		if other := r.At(j); other.Kind == text.Number && !other.Is(text.Noise) {
			return kind(j)
		}
	}
	return r.At(i+2).Kind == text.Digits
}

// isHoursAndMinutes reports whether a word is the "h30" of "2h30".
func isHoursAndMinutes(token *text.Token) bool {
	return token.Glued && len(token.Folded) > 1 && token.Folded[0] == 'h' && unicode.IsDigit(rune(token.Folded[1]))
}

// numbersLine reports whether a number opens an item of a list: "2. bus".
func (r *reader) numbersLine(i int) bool {
	mark := r.At(i + 1).Raw
	return (i == 0 || r.Tokens[i-1].Raw == "\n") && (mark == "." || mark == ")") && i+2 < len(r.Tokens)
}

// isLabel reports whether the number at token i names something: "platform 9",
// "bus 474", "United 93".
func (r *reader) isLabel(i int) bool {
	before := r.At(i - 1)
	if before.Raw == "." || before.Raw == ":" || before.Raw == "/" {
		before = r.At(i - 2)
	}
	if before.Raw == "-" && before.Glued && r.Tokens[i].Glued && r.At(i-2).Kind == text.Word && len(r.At(i-2).Raw) <= 2 || r.At(i+1).Raw == "." && r.At(i+2).Is("label") && !isMode(r.At(i+2)) {
		return true // "I-95", "3. nástupiště"
	}
	lined := before.Is("mode.bus") || before.Is("mode.tram") || before.Is("mode.metro") || before.Is("mode.train")
	return !r.Tokens[i].Spelled && (before.Is("label") || before.Is("airline") || before.Is("carrier") || has(before, "hint") || lined) && !r.At(i+1).Is("times") ||
		before.Is("label") && !isMode(before) || len(before.Raw) <= 2 && free(before) && (r.upper(before) || r.Tokens[i].Glued || len(before.Raw) == 1)
}

// isExcused reports whether the words round the number at token i suit a time, a
// year, a price or a postal code.
func (r *reader) isExcused(i int) bool {
	token, before := &r.Tokens[i], r.At(i-1)
	cents := len(token.Raw) > 3 && strings.LastIndexAny(token.Raw, ".,") == len(token.Raw)-3
	year := token.Value >= 1990 && token.Value < 2100 && len(token.Raw) == 4
	return !r.countsSomething(i) && (before.Is("around") || before.Is("price") || before.Is("hour")) || year || cents || isPostalCode(token) && r.role != noRole ||
		before.Is("around") && isMode(r.At(i+1))
}

func isPostalCode(token *text.Token) bool {
	return (len(token.Raw) == 4 || len(token.Raw) == 5) && strings.Trim(token.Raw, "0123456789") == ""
}

// street passes over a street and its number, and leaves their role for the town
// that follows: "from 14 Mill Road, Cambridge", "du 12 rue de Paris à Lille".
func (r *reader) street(i int) int {
	const longest = 7
	if i > 0 && (r.role == via || !r.governs(i)) {
		return i
	}
	named, numbered := false, false
	for end := i; end < min(i+longest, len(r.Tokens)-1); end++ {
		token := &r.Tokens[end]
		parts := token.Raw == "," || token.Is("at") || token.Is("to") && token.Is(text.Noise) && r.Tokens[i].Kind == text.Number
		switch town := end + 1; {
		case parts && (named || numbered && token.Is("at")):
			if isPostalCode(r.At(town)) {
				town++
			}
			if town < len(r.Tokens) && r.startsName(town) && !r.startsName(i) || town < len(r.Tokens) && named && r.startsName(town) && numbered {
				r.setAside(i, end)
				r.roleAt = town - 1
				return town
			}
		case token.Is("street"), token.Unknown() && r.At(end+1).Raw == "." && r.At(end+2).Kind == text.Number:
			named = true
		case token.Kind == text.Number && !token.Spelled && !r.isCounting(end):
			numbered = numbered || named || end == i || capital(r.At(end-1).Raw) && !r.startsName(end-1)
		case isMode(token), has(token, "verb"), isLink(token), token.Is("from") && !token.Is(text.Noise), token.Kind == text.Mark && token.Raw != ".":
			return i
		}
	}
	return i
}

// flightNumber reads "LH 400" and "BA123" as a hint of a plane, and "RE7" of a train.
func (r *reader) flightNumber(i int) int {
	token, end, mode := &r.Tokens[i], i+1, journey.Plane
	switch next := r.At(i + 1); {
	case token.Is("carrier") && next.Kind == text.Number && !next.Spelled && len(next.Raw) > 1 && (r.flown || r.upper(token) || len(next.Raw) > 2) && !has(r.At(i+2), "unit"):
		end++
	case token.Unknown() && len(token.Folded) > 2 && strings.Trim(token.Folded[2:], "0123456789") == "":
		switch code := lexicon.Scan(token.Folded[:2], r.Language); {
		case code.At(0).Is("line"):
			mode = journey.Train
		case !code.At(0).Is("carrier"):
			return i
		}
	default:
		return i
	}
	r.add(item{kind: hintItem, first: i, end: end, mode: mode})
	return end
}
