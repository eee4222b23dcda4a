package ledger

import (
	"cmp"
	"math"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/grammar"
	"github.com/lindenbot/linden/bot/internal/journal"
	"github.com/lindenbot/linden/bot/internal/text/date"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/bot/internal/turn"
)

// routine is what was said of commuting and of work at home. What is 0 was not said,
// and what was said to be 0 is below 0.
type routine struct {
	journal.Routine
	// Per is what the days are counted in. It is empty where they are all the days there are.
	Per trip.Period `json:"per,omitempty"`
	// Yearly says that Weeks are each year's, and Years is how long the routine lasts.
	Yearly bool    `json:"yearly,omitempty"`
	Years  float64 `json:"years,omitempty"`
	// Off is the weeks off in a year, or in a shorter period.
	Off float64 `json:"off,omitempty"`
}

const (
	hours trip.Period = "hour"
	// shortRoutine is the number of days under which a routine is taken to have no holidays.
	shortRoutine = 28
	weeksInAYear = 52
	daysAYear    = 365.25
)

// days is the count that a routine cannot do without.
func (it *item) days() *float64 {
	if len(it.Trip.Legs) > 0 {
		return &it.Routine.Days
	}
	return &it.Routine.HomeDays
}

func (it *item) routineGap(t *turn.Turn) *chat.Reply {
	const week = 7
	r, when := it.Routine, it.Occasion.When.Period
	// An answer about the journey may have said how often it is made.
	if tr := &it.Trip; tr.Times > 0 {
		times := float64(tr.Times)
		if tr.Times = 0; tr.Per == trip.Day || !fill(&r.Days, times) {
			it.Unread = []string{t.P.String("journey.button.times", t.P.Count(int(times)))}
			return it.gap(t)
		}
		r.Per = cmp.Or(tr.Per, r.Per)
	}
	it.Trip.Per = ""
	switch days := it.days(); {
	case *days == 0 && when.Days() == 1 && r.Weeks+r.Years == 0:
		*days = 1
	case *days == 0:
		return it.ask(t, askedDays, chat.Reply{Headline: t.P.Text("ledger.ask.days")}, true, numberChoices(t, "ledger.days")...)
	case r.Per == "" && (r.Weeks+r.Years != 0 || len(it.Trip.Legs) > 0 && when.Days() != 1 && (when.Days() <= week || r.HomeDays > 0)) && r.Days+r.HomeDays <= week:
		r.Per = trip.Week // A commute's "3 days" are a week's.
	}
	return nil
}

func (it *item) answerDays(t *turn.Turn, answer turn.Answer) bool {
	if n, ok := numberIn(t, answer, "period.day"); ok {
		*it.days(), it.Routine.Per = n, trip.Week
		return true
	}
	m := itemWords.Scan(answer.Text, t.P.Tag())
	if said := grammar.Read(answer.Text, t.P.Tag()); !it.amendRoutine(t, &m) && said.Per == trip.Week && len(said.Parts)+len(said.Remarks) == 0 {
		*it.days(), it.Routine.Per = float64(max(said.Times, 1)), trip.Week
	}
	return *it.days() != 0
}

// over works out the weeks of a routine and the period that they are spread over: the
// one named, or else this year. Days that are counted in all make one week.
func (r *routine) over(when date.Found, today date.Day) (journal.Routine, date.Period) {
	counted, period := r.Routine, when.Period
	if counted.Days = max(counted.Days, 0); r.Per == "" {
		if counted.Weeks = 1; period.Days() <= 1 {
			// They are the days up to the one named, with weekends between.
			last := cmp.Or(period.Last, today)
			period = date.Period{First: last - date.Day(min(max(r.Days+r.HomeDays-1, 0), 3650)*7/5), Last: last}
		}
		return counted, period
	}
	switch year := date.Year(period.First.Year()); {
	case when.From && !r.Yearly && r.Weeks+r.Years > 0:
		period = date.On(period.First)
	case when.From:
		period.Last = year.Last
	case when.Until:
		period.First = year.First
	}
	lasts := r.Years
	if !r.Yearly && r.Weeks > 0 && (period.Days() == 1 || r.Weeks > 53) {
		lasts = r.Weeks * 7 / daysAYear
	}
	switch first := cmp.Or(period.First, date.Year(today.Year()).First); {
	case period.Days() > 1:
	case lasts > 0 && (period.Days() == 1 || lasts > 1):
		period = date.Period{First: first, Last: first + date.Day(math.Round(min(lasts, 100)*daysAYear)) - 1}
	default:
		period = date.Period{First: first, Last: date.Year(first.Year()).Last}
	}
	years := cmp.Or(r.Years, inYears(period))
	switch {
	case r.Per != trip.Week:
		counted.Weeks = trip.Span{Count: years, Period: trip.Year}.In(r.Per)
	case r.Off != 0:
		counted.Weeks = weeksInAYear*years - max(r.Off, 0)*max(years, 1)
	case r.Weeks == 0 && period.Days() < shortRoutine:
		counted.Weeks = max(1, math.Round(float64(period.Days())/7))
	case r.Weeks == 0, r.Yearly:
		counted.Weeks = cmp.Or(r.Weeks, journal.WeeksAYear) * years
	}
	return counted, period
}

func inYears(period date.Period) float64 {
	return cmp.Or(float64(period.WholeMonths())/12, float64(period.Days())/daysAYear)
}

// fits reports whether the days are possible in the period.
func (r *routine) fits(counted journal.Routine, period date.Period) bool {
	days := counted.Days + counted.HomeDays
	return counted.HomeDays >= 0 && days > 0 && counted.Weeks > 0 && counted.Hours >= 0 && counted.Hours <= 24 && (r.Per != trip.Week || days <= 7) &&
		period.Within(date.Always) == period && days*counted.Weeks <= float64(period.Days()+1) && (r.Per != trip.Week || counted.Weeks <= float64(period.Days())/7+1)
}
