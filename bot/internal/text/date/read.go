package date

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/lindenbot/linden/internal/lang"
)

// Order says whether 03/04 begins with its day or its month. 0 is not known.
type Order uint8

// The orders.
const (
	DayFirst Order = iota + 1
	MonthFirst
)

// Lean says which date is meant where no year or week was said.
type Lean uint8

const (
	// Near is for a journey: this year's date, unless that is over half a year ahead or
	// next year's is within weeks; and the latest such weekday.
	Near Lean = iota
	// Past is for a report: the latest that has begun.
	Past
	// Ahead is for a goal: the first that has not ended.
	Ahead
)

// Reader finds dates and periods in any of the languages.
type Reader struct {
	Today    Day
	Language lang.Tag
	Order    Order
	Lean     Lean
	// Fiscal is the month in which the fiscal year begins, or 0 if that is not known.
	Fiscal time.Month
}

// Doubt says why what was found cannot be used as it is.
type Doubt string

// The doubts.
const (
	// Either date may be meant: the digits read both ways, or the message holds two.
	Either Doubt = "either"
	// Impossible is a date that the calendar lacks or that is not in Always, or a period that runs backwards.
	Impossible Doubt = "impossible"
	// NoFiscal is a fiscal year, for a Reader that does not know when one begins.
	NoFiscal Doubt = "fiscal"
)

// Found is what a message says of when. The zero Found is nothing.
type Found struct {
	Period Period `json:"period,omitzero"`
	// Other is set with Either.
	Other Period `json:"other,omitzero"`
	Doubt Doubt  `json:"doubt,omitempty"`
	Typed string `json:"typed,omitempty"`
	// Range is set where both ends were said, as in "3 to 7 March".
	Range bool `json:"range,omitempty"`
	// Weekdays is set for a range such as "Monday to Thursday", which may also come round every week.
	Weekdays bool `json:"weekdays,omitempty"`
	// From and Until are set where the period is only one end of something longer: "from June".
	From  bool `json:"from,omitempty"`
	Until bool `json:"until,omitempty"`
}

// Find returns what a message says of when, and the message without those words.
// "Since" runs to today, and "until" from it.
func (r Reader) Find(typed string) (found Found, rest string) {
	s := search{Reader: r, atoms: atomsOf(typed, r.Language)}
	for _, a := range s.atoms {
		s.classes += string(rune(a.class))
	}
	if r.Lean == Near && strings.Contains(s.classes, "w") {
		s.Lean = Ahead
	}
	kept := 0
	for at := 0; at < len(s.atoms); {
		next, first, end := s.at(at)
		if at = max(end, at+1); next == (Found{}) {
			continue
		}
		next.Typed = typed[s.atoms[first].start:s.atoms[end-1].end]
		opening := len(strings.TrimRight(s.classes[:first], "fibsu"))
		from := max(kept, s.atoms[opening].start)
		rest, kept = rest+typed[kept:from]+" ", s.atoms[end-1].end
		switch homeward := strings.Contains(s.classes[max(0, opening-4):opening], "r"); {
		case found == (Found{}), next.Doubt == Impossible:
			found = next
		case found.Doubt == "" && next.Doubt == "" && !homeward && next.Period != found.Period:
			found.Other, found.Doubt, found.Typed = next.Period, Either, found.Typed+" · "+next.Typed
		}
	}
	if found == (Found{}) {
		return found, typed
	}
	return found, strings.Trim(rest+typed[kept:], " ,")
}

type search struct {
	Reader
	atoms   run
	classes string
}

func (s *search) mentionAt(at int) (mention, bool) {
	classes := s.classes[at:]
	if ends := dashedDays.FindStringSubmatch(classes); ends != nil {
		classes = ends[1]
	}
	for _, f := range forms() {
		if size := len(f.pattern.FindString(classes)); size > 0 {
			m := f.read(s.Reader, s.atoms[at:at+size])
			m.first, m.end = at, at+size
			return m, true
		}
	}
	return mention{}, false
}

var (
	// dashedDays is "28 Feb - 2 March", whose 2 is no year as in "28-Feb-25".
	dashedDays   = regexp.MustCompile(`^(n[o.]?f*M\.?)-n[o.]?f*M`)
	afterWeekday = regexp.MustCompile(`^[,.]?f*`)
	joint        = regexp.MustCompile(`^(?:[-u>&]|\.\.+|/)[fi]*`)
	// habit is a weekday that is one of several, or comes round.
	habitBefore, habitAfter = regexp.MustCompile(`(?:e[n?]?|W[,&/>-]*f*)$`), regexp.MustCompile(`^[,&/]+f*W`)
)

// dateAt is mentionAt, with any weekday that stands before a date.
func (s *search) dateAt(at int) (mention, bool) {
	m, ok := s.mentionAt(at)
	if m.weekday > 0 {
		if dated, _ := s.mentionAt(m.end + len(afterWeekday.FindString(s.classes[m.end:]))); dated.day > 0 && (dated.month > 0 || s.classes[dated.end-1] == 'o') {
			dated.weekday, dated.first, dated.weak = m.weekday, m.first, false
			return dated, true
		}
	}
	return m, ok
}

// at reads a date, a period or a range that begins at an atom, and says where it ends.
func (s *search) at(at int) (found Found, first, end int) {
	m, ok := s.dateAt(at)
	if !ok || m.weekday > 0 && m.day == 0 && (habitBefore.MatchString(s.classes[:at]) || habitAfter.MatchString(s.classes[m.end:])) {
		return Found{}, at, at
	}
	opening := s.classes[len(strings.TrimRight(s.classes[:at], "fibsu")):at]
	between := joint.FindString(s.classes[m.end:])
	last, ok := s.dateAt(m.end + len(between))
	if ok && joins(m, last, opening, between, s.Lean) {
		return s.between(m, last), at, last.end
	} else if ok && strings.HasPrefix(between, "&") && opening != "" && joins(m, last, "b", between, s.Lean) && m.month == 0 {
		// "On 3 and 5 March" is two dates.
		if found = s.between(m, last); found.Doubt == "" {
			found = Found{Period: On(found.Period.First), Other: On(found.Period.Last), Doubt: Either}
		}
		return found, at, last.end
	}
	opens := slices.ContainsFunc(s.atoms[at-len(opening):at], func(a atom) bool { return a.opens })
	// Beside "days a week", "from June" is no place.
	routine := opens && m.months == 1 && strings.ContainsAny(s.classes, "DE") && !strings.HasPrefix(between, ">")
	if m.weak && !routine && !s.stands(m, opening) {
		return Found{}, at, at
	}
	found = s.alone(m)
	switch {
	case found.Doubt == Impossible && m.weak:
		return Found{}, at, at
	case strings.Contains(opening, "s") && found.Period.First <= s.Today:
		found.Period.Last, found.Other.Last, found.Range = s.Today, s.Today, true
	case strings.Contains(opening, "u") && found.Period.Last >= s.Today && s.Lean == Ahead:
		found.Period.First, found.Other.First, found.Range = s.Today, s.Today, true
	default:
		found.From, found.Until = opens || strings.Contains(opening, "s"), strings.Contains(opening, "u")
	}
	if found.Doubt != Either {
		found.Other = Period{}
	}
	return found, at, m.end
}

// joins reports whether two mentions are the ends of a range.
func joins(first, last mention, opening, between string, lean Lean) bool {
	bare := func(m mention) bool { return m.day > 0 && m.month == 0 }
	switch {
	case between == "":
		return lean == Past && first.day > 0 && last.day > 0 && !first.weak && !last.weak
	case between[0] == '&' && !strings.Contains(opening, "b"), bare(first) && (last.day == 0 || last.weak), bare(last) && (first.day == 0 || first.weak):
		return false
	case first.weak && last.weak:
		return first.months == last.months && first.months > 0
	}
	// In "3 March to Mayo" and "from March - 3 May", a lone month may be a place.
	return !last.weak || last.months == 0 || first.months > 0
}

// stands reports whether a weak mention is a date where it stands.
func (s *search) stands(m mention, opening string) bool {
	alone := strings.Trim(s.classes[:m.first]+s.classes[m.end:], "fisu,.") == ""
	switch {
	case s.classes[m.first] == 'E':
		return s.Lean != Near // "3 days a week 2 at home" names no week.
	case m.day > 0 && m.month == 0 && m.first > 0 && s.atoms[m.first-1].numbered:
		return true
	case m.day > 0 && m.month == 0:
		return s.classes[m.end-1] == 'o' && (alone || strings.HasSuffix(opening, "f")) || s.classes[m.end-1] == '.' && strings.HasSuffix(opening, "f")
	case m.day > 0:
		return alone || strings.HasSuffix(opening, "f")
	case m.months == 12 && !m.fiscal:
		return alone || opening != "" || s.Lean != Near
	}
	return alone || strings.ContainsAny(opening, "isu") || s.Lean != Near && opening != ""
}

func (s *search) alone(m mention) Found {
	if m.fiscal && cmp.Or(m.begins, int(s.Fiscal)) == 0 {
		return Found{Doubt: NoFiscal}
	}
	return choose(s.period(m), s.period(m.swapped()), m)
}

// swapped is the other reading of digits whose order is open.
func (m mention) swapped() mention {
	if m.either {
		m.day, m.month = m.month, m.day
	}
	return m
}

// choose keeps those of two readings that exist, and that fall on any weekday named.
func choose(one, other Period, m mention) Found {
	possible := func(p Period) bool { return p.Days() > 0 && p.Within(Always) == p }
	falls := func(p Period) bool { return int(p.First-p.First.Week().First)+1 == m.weekday }
	switch {
	case !possible(one) && !possible(other):
		return Found{Doubt: Impossible}
	case !possible(one), possible(other) && falls(other) && !falls(one):
		return Found{Period: other}
	case !possible(other), one == other, falls(one) && !falls(other):
		return Found{Period: one}
	}
	return Found{Period: one, Other: other, Doubt: Either}
}

// between reads a range. Each end lends the other what it lacks, and one order of
// day and month holds for both.
func (s *search) between(first, last mention) Found {
	if (first.fiscal || last.fiscal) && s.Fiscal == 0 {
		return Found{Doubt: NoFiscal}
	}
	span := func(first, last mention) Period {
		first.month, last.month = cmp.Or(first.month, last.month), cmp.Or(last.month, first.month)
		if first.year == 0 && last.year != 0 {
			if first.year = last.year; s.period(first).First > s.period(last).Last && first.month != last.month {
				first.year--
			}
		}
		from := s.period(first)
		if last.year == 0 && last.month > 0 {
			if last.year = from.First.Year(); s.period(last).Last < from.First && first.month != last.month {
				last.year++
			}
		} else if last.weekday > 0 && last.day == 0 && last.shift == 0 {
			last.fixed = On(Reader{Today: from.First, Lean: Ahead}.weekday(last))
		}
		return Period{from.First, s.period(last).Last}
	}
	if first.either != last.either && s.classes[first.first:first.first+2] == s.classes[last.first:last.first+2] {
		// The end that reads one way only shows the order.
		open, sure := &first, last
		if last.either {
			open, sure = &last, first
		}
		if sure.day != sure.month && sure.month > 0 {
			if s.atoms[sure.first].value == sure.month {
				*open = open.swapped()
			}
			open.either = false
		}
	}
	found := choose(span(first, last), span(first.swapped(), last.swapped()), first)
	plain := func(m mention) bool { return m.weekday > 0 && m.end == m.first+1 }
	found.Range, found.Weekdays = true, plain(first) && plain(last)
	return found
}
