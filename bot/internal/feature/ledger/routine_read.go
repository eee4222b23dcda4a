package ledger

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lindenbot/linden/bot/internal/draft"
	"github.com/lindenbot/linden/bot/internal/grammar"
	"github.com/lindenbot/linden/bot/internal/journal"
	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/internal/lang"
)

// amount is a number with its unit, from token first up to end.
type amount struct {
	value      float64
	unit, per  trip.Period
	half       bool
	first, end int
}

func periodOf(token *text.Token, family lang.Concept) trip.Period {
	period, _ := token.In(family)
	return trip.Period(period)
}

func amountAt(m *text.Message, i int) (a amount, ok bool) {
	token, unit := m.At(i), m.At(i+1)
	a = amount{value: stated(token.Value), unit: periodOf(unit, "period"), half: unit.Is("routine.half_days"), first: i, end: i + 2}
	switch lasting := periodOf(token, "lasting"); {
	case lasting != "":
		return amount{value: 1, unit: lasting, first: i, end: i + 1}, true
	case token.Kind != text.Number:
		return a, false
	case counts(token) && token.Value <= 7 && (isHome(unit) || unit.Is("routine.office")):
		a.unit, a.end = trip.Day, i+1 // "3 days a week, 2 at home"
	case a.unit == trip.Day && m.At(i+2).Is("and") && m.At(i+3).Spelled && m.At(i+3).Value == 0.5 && periodOf(m.At(i+4), "per") != "":
		a.value, a.end = a.value+0.5, i+4 // "2 jours et demi par semaine"
	case a.half:
		a.unit = trip.Day
	case unit.Is("routine.hours"):
		a.unit = hours
	}
	if a.per = periodOf(m.At(a.end), "per"); a.per != "" {
		a.end++
	}
	return a, a.unit != ""
}

// routineReader sorts a message's amounts into days at work and at home, hours and weeks.
type routineReader struct {
	m *text.Message
	routine
	commute bool
	// taken marks the tokens that are no part of the journey.
	taken []bool
}

func isHome(token *text.Token) bool { return token.Is("routine.home") || token.Is("routine.at_home") }

// atHome finds the word that goes with some days, after them or else before them.
// Between two amounts, it is the second's unless that has a word of its own.
func (r *routineReader) atHome(a *amount) bool {
	m, after := r.m, a.end
	if m.At(after).Is(text.Noise) && isHome(m.At(after+1)) {
		after++
	}
	next, followed := amountAt(m, after+1)
	followed = followed && next.unit == trip.Day && !isHome(m.At(next.end)) && !m.At(next.end).Is("routine.office")
	if word := m.At(after); (isHome(word) || word.Is("routine.office")) && !followed && !m.At(after+1).Is("to") {
		r.take(a.end, after+1)
		if per := periodOf(m.At(after+1), "per"); per != "" && a.per == "" {
			a.per = per
			r.take(after+1, after+2)
		}
		return isHome(word)
	}
	for before := a.first - 1; before >= max(0, a.first-2) && !r.taken[before]; before-- {
		if word := m.At(before); isHome(word) {
			r.take(before, a.first)
			return true
		} else if !word.Is(text.Noise) && word.Raw != ":" {
			break
		}
	}
	return !r.commute
}

func (r *routineReader) take(first, end int) {
	for i := first; i < end; i++ {
		r.taken[i] = true
	}
}

// fill sets a value that is still open, and reports whether it was.
func fill(open *float64, value float64) bool {
	if *open != 0 {
		return false
	}
	*open = value
	return true
}

func (r *routineReader) add(a amount) bool {
	switch before := r.m.At(a.first - 1); {
	case a.unit == trip.Week && r.m.At(a.end).Is("routine.off") && !before.Is("minus") && a.value < weeksInAYear:
		r.take(a.end, a.end+1)
		return r.Weeks == 0 && fill(&r.Off, a.value)
	case before.Is("minus"), before.Is("every"), before.Is("not"), r.m.At(a.end).Is("routine.off"):
		return false
	case a.unit == trip.Day && a.per != trip.Day:
		days, home := &r.Days, r.atHome(&a)
		if home {
			days = &r.HomeDays
		}
		if a.half && home {
			a.value /= 2 // A half day at work is still a way there and back.
		}
		if a.per != "" && r.Per != "" && a.per != r.Per {
			return false
		}
		r.Per = cmp.Or(a.per, r.Per)
		return fill(days, a.value)
	case a.unit == hours && (a.per == trip.Day || a.per == "" && r.HomeDays > 0):
		return fill(&r.Hours, a.value)
	case a.unit == hours && !r.commute:
		r.Per = cmp.Or(a.per, r.Per)
		return fill(&r.HomeDays, a.value/journal.HoursADay)
	case a.unit == hours:
		return false
	case a.unit == trip.Week && (a.per == "" || a.per == trip.Year):
		r.Yearly = a.per == trip.Year
		return r.Off == 0 && fill(&r.Weeks, a.value)
	}
	return a.per == "" && fill(&r.Years, trip.Span{Count: a.value, Period: a.unit}.In(trip.Year))
}

// scanRoutine takes a message's amounts. It returns the rest of its words, and notes
// as unread the amounts that it has no place for.
func (it *item) scanRoutine(m *text.Message, commute bool) (routine, string) {
	r := routineReader{m: m, commute: commute, taken: make([]bool, len(m.Tokens))}
	for i := 0; i < len(m.Tokens); i++ {
		if a, ok := amountAt(m, i); ok && !r.taken[i] {
			if r.take(i, a.end); !r.add(a) {
				it.Unread = append(it.Unread[:min(len(it.Unread), 2)], lang.Clip(m.Span(i, a.end), 40))
			}
		}
	}
	var rest strings.Builder
	kept := 0
	for i := range m.Tokens {
		token := m.At(i)
		if token.Is("routine.home") && !r.taken[i] && commute {
			it.unread(m, i)
		}
		if r.taken[i] || token.Is("routine.commute") || token.Is("routine.home") || token.Is("per.year") && !counts(m.At(i-1)) && !m.At(i-1).Is("times") {
			rest.WriteString(m.Text[kept:token.Start])
			kept = token.End
		}
	}
	return r.routine, rest.String() + m.Text[kept:]
}

// readRoutine returns nil for a journey that only speaks of work at home.
func readRoutine(t *turn.Turn, m *text.Message, commute bool) *item {
	commute = commute || slices.ContainsFunc(m.Tokens, func(token text.Token) bool { return !token.Foreign && inFamily(&token, "mode", "verb") })
	it := &item{}
	r, rest := it.scanRoutine(m, commute)
	it.Routine = &r
	said := grammar.Read(rest, t.P.Tag())
	// The grammar reads "twice a week" and "Mondays and Thursdays".
	days := &r.HomeDays
	if commute {
		days = &r.Days
	}
	counted := said.Times > 0 && said.Per != trip.Day && (said.Per != "" || r.Per == "") && (r.Per == "" || r.Per == said.Per) && fill(days, float64(said.Times))
	if counted {
		r.Per = said.Per
	} else if said.Times > 0 || said.Per != "" && said.Per != trip.Day || !commute {
		left := itemWords.Scan(rest, t.P.Tag())
		for i := 0; i < len(left.Tokens); i++ {
			if token := left.At(i); changes(token) && !token.Is("per.day") && !inFamily(left.At(i+1), "unit", "people") {
				i = it.unread(&left, i)
			}
		}
	}
	if !commute {
		for _, remark := range said.Remarks {
			if remark.Kind == trip.Unexplained && counted {
				it.Unread = append(it.Unread, remark.Typed)
			}
		}
		if len(said.Parts) > 0 && said.Parts[0].Length != nil {
			return readRoutine(t, m, true)
		}
		return it
	}
	// "36 km a day" and "36 km round trip" may be both ways already.
	if len(said.Parts) == 1 && said.Parts[0].Length != nil && !holds(m, "each_way") && (said.Way == trip.Return || said.Way == "" && said.Per == trip.Day) {
		said.Parts[0].Length.Other = said.Parts[0].Length.Value / 2
	}
	said.Times, said.Per = 0, ""
	if len(said.Parts) == 0 {
		said.Parts = []trip.Part{{}}
	}
	it.Draft = draft.New(said, draft.Options{})
	return it
}

// amendRoutine takes a follow-up such as "40 weeks" or "2 days at home", and reports whether it was one.
func (it *item) amendRoutine(t *turn.Turn, m *text.Message) bool {
	if m.At(0).Is("routine.home") || len(it.Trip.Legs) == 0 && holds(m, "routine.home") {
		return false // It is a question of its own.
	}
	var other item
	said, rest := other.scanRoutine(m, len(it.Trip.Legs) > 0)
	left := grammar.Read(rest, t.P.Tag())
	if said == (routine{}) || other.Unread != nil || len(left.Parts)+len(left.Remarks)+left.Chatter > 0 || left.Adjusts() {
		return false
	}
	r := it.Routine
	r.Days, r.HomeDays, r.Hours, r.Per = cmp.Or(said.Days, r.Days), cmp.Or(said.HomeDays, r.HomeDays), cmp.Or(said.Hours, r.Hours), cmp.Or(said.Per, r.Per)
	if said.Weeks != 0 || said.Years != 0 || said.Off != 0 {
		r.Weeks, r.Years, r.Yearly, r.Off = said.Weeks, said.Years, said.Yearly, said.Off
	}
	return true
}
