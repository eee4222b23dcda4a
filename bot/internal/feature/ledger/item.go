package ledger

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/draft"
	"github.com/lindenbot/linden/bot/internal/journal"
	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/text/date"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/internal/lang"
)

// item is an entry in the making: a journey, a stay, or a routine with or without
// a journey. It is stored with a question about it, and behind its answer.
type item struct {
	ID journal.ID `json:"id"`
	// Draft becomes Trip once it is settled.
	Draft    *draft.Draft    `json:"draft,omitempty"`
	Trip     trip.Trip       `json:"way,omitzero"`
	Stay     *stay           `json:"stay,omitempty"`
	Routine  *routine        `json:"routine,omitempty"`
	Occasion trip.Occasion   `json:"occasion,omitzero"`
	Set      journey.SetName `json:"factors,omitempty"`
	// Unread holds words that could change the figure.
	Unread []string `json:"unread,omitempty"`
	// Keep is set if it is to be logged, and Replaces if in place of the entry with its ID.
	Keep     bool `json:"keep,omitempty"`
	Replaces bool `json:"replaces,omitempty"`
	// Shown is set if the user has just seen how it is counted.
	Shown bool `json:"shown,omitempty"`
	turn.Total
}

func (it *item) set(t *turn.Turn) *journey.Set { return cmp.Or(t.Env.Set(it.Set), t.Set()) }

// advance asks about the item's next gap or, with none left, answers it or logs it.
func (it *item) advance(t *turn.Turn) (chat.Reply, error) {
	if it.Replaces && it.Occasion.When == (date.Found{}) {
		// A correction keeps the entry's date.
		log, err := journal.Open(t)
		if err != nil {
			return chat.Reply{}, err
		} else if e := log.Find(it.ID); e != nil {
			it.Occasion.When = date.Found{Period: e.When}
		}
	}
	if reply := it.gap(t); reply != nil {
		if it.Keep && t.Away() {
			return chat.Reply{}, turn.ErrAway
		}
		return *reply, nil
	}
	e, refusal, err := it.entry(t)
	if err != nil {
		return chat.Reply{}, err
	} else if refusal != nil {
		return *refusal, nil
	}
	if it.Set, it.Mass = e.Factors, e.Mass(); !it.Keep {
		return it.present(t, &e), nil
	}
	return it.keep(t, e)
}

func (it *item) ask(t *turn.Turn, about step, reply chat.Reply, numeric bool, choices ...turn.Choice) *chat.Reply {
	return new(turn.Ask(t, question{Feature: feature, State: asking{Step: about, Item: it}, Choices: choices, Numeric: numeric}, reply))
}

func (it *item) gap(t *turn.Turn) *chat.Reply {
	if when := it.Occasion.When; when.Doubt == date.Impossible || when.Doubt == date.NoFiscal {
		// The question stays open, so that the right date is all that has to be typed.
		return it.ask(t, askedWhen, *journal.Doubt(t, when, nil), false)
	}
	if it.Draft != nil {
		tr, obstacle := it.Draft.Ask(t)
		if obstacle != nil && obstacle.Refused() {
			return &obstacle.Reply
		} else if obstacle != nil {
			return it.ask(t, askedJourney, obstacle.Reply, obstacle.Numeric, obstacle.Choices...)
		}
		if it.Routine == nil {
			tr.Remarks = slices.DeleteFunc(tr.Remarks, func(r trip.Remark) bool { return r.Meant == "nights" })
		}
		it.Trip, it.Draft = tr, nil
	}
	switch when := it.Occasion.When; {
	case len(it.Unread) > 0:
		typed := lang.Quote("Typed", strings.Join(it.Unread, " · "))
		return it.ask(t, askedWords, chat.Reply{Headline: t.P.Text("ledger.ask.words", typed)}, false, turn.Choice{Label: t.P.String("journey.button.without"), Value: everything})
	case when.Doubt == date.Either:
		return it.ask(t, askedWhen, chat.Reply{Headline: t.P.Text("date.which", lang.Quote("Typed", when.Typed))}, false, dateChoices(t, when)...)
	case it.Stay != nil:
		return it.stayGap(t)
	case it.Routine != nil:
		return it.routineGap(t)
	}
	return nil
}

func dateChoices(t *turn.Turn, when date.Found) (choices []turn.Choice) {
	for _, period := range []date.Period{when.Period, when.Other} {
		value := period.First.String()
		if period.Days() > 1 {
			value = journal.Words(period)
		}
		choices = append(choices, turn.Choice{Label: journal.Spell(t.P, period), Value: value})
	}
	return choices
}

// dateIn reads an answer that is a date and nothing else.
func dateIn(t *turn.Turn, answer turn.Answer) (date.Found, bool) {
	found, rest := journal.Dates(t, date.Near).Find(cmp.Or(answer.Choice, answer.Text))
	return found, found != date.Found{} && onlyNoise(t, rest)
}

// stated is a typed count as an item stores it. 0 stands for none said, so it becomes -1,
// and what is no count becomes one that is refused as too large.
func stated(value float64) float64 {
	const tooLarge = 1e6
	if value >= 0 && value < tooLarge {
		return cmp.Or(value, -1)
	}
	return tooLarge
}

// numberIn reads an answer that is one number, with or without its unit.
func numberIn(t *turn.Turn, answer turn.Answer, unit lang.Concept) (float64, bool) {
	m := itemWords.Scan(cmp.Or(answer.Choice, answer.Text), t.P.Tag())
	others := len(m.Tokens) == 0 || slices.ContainsFunc(m.Tokens[1:], func(token text.Token) bool {
		return token.Kind != text.Mark && !token.Is(unit) && !token.Is("per.week") && !token.Is("times")
	})
	return stated(m.At(0).Value), !others && m.At(0).Kind == text.Number
}

func numberChoices(t *turn.Turn, key lang.Key) (choices []turn.Choice) {
	for n := range 5 {
		choices = append(choices, turn.Choice{Label: t.P.String(key, t.P.Count(n+1)), Value: t.P.Int(n + 1)})
	}
	return choices
}

func (it *item) answer(t *turn.Turn, about step, answer turn.Answer) (chat.Reply, error) {
	taken := false
	switch about {
	case askedJourney:
		m := itemWords.Scan(answer.Text, t.P.Tag())
		taken = !holds(&m, "routine.home") && !m.At(1).Is("nights") && it.Draft.Answer(answer, t.Settings)
	case askedWhen:
		it.Occasion.When, taken = dateIn(t, answer)
	case askedWords:
		it.Unread, taken = nil, answer.Choice != ""
	case askedDays:
		taken = it.answerDays(t, answer)
	case askedNights:
		it.Stay.Nights, taken = numberIn(t, answer, "nights")
	case askedHotel:
		it.Stay.Typed = cmp.Or(answer.Choice, answer.Text)
		taken = answer.Choice != "" || !strings.ContainsAny(answer.Text, "0123456789") && len(strings.Fields(answer.Text)) <= 4
	}
	if !taken {
		return chat.Reply{}, turn.ErrPass
	}
	return it.advance(t)
}

// entry counts an item that has no gap.
func (it *item) entry(t *turn.Turn) (e journal.Entry, refusal *chat.Reply, err error) {
	today, when := journal.Today(t), it.Occasion.When
	e = journal.Entry{ID: it.ID, When: dayOf(when, today), Work: it.Occasion.Purpose == trip.Work}
	switch tr := it.Trip; {
	case it.Stay != nil:
		e.Count = journal.Stay(it.Stay.Place, int(it.Stay.Nights*it.Stay.Rooms), it.set(t))
	case it.Routine != nil:
		var r journal.Routine
		if r, e.When = it.Routine.over(when, today); !it.Routine.fits(r, e.When) {
			return e, new(t.Refuse("ledger.bad.routine", journal.PeriodArg(t.P, e.When))), nil
		}
		e.Count, err = journal.Commute(tr, r, it.set(t))
	case tr.Per != "":
		tr.Times, e.When = habit(tr, when, today)
		e.Count, err = journal.Journey(tr, it.set(t))
	default:
		if tr.Times > 1 && when.Range {
			e.When = when.Period
		}
		e.Count, err = journal.Journey(tr, it.set(t))
	}
	return e, nil, err
}

// dayOf dates what happened once. It belongs to the day on which it began, or is spread
// over a vaguer time such as "in March", as far as that has passed.
func dayOf(when date.Found, today date.Day) date.Period {
	switch {
	case when.Period == date.Period{}:
		return date.On(today)
	case when.Range:
		return date.On(when.Period.First)
	case when.Period.Holds(today):
		return date.Period{First: when.Period.First, Last: today}
	}
	return when.Period
}

// habit gives "twice a week" its number of journeys: those of the period named, or else of one week.
func habit(tr trip.Trip, when date.Found, today date.Day) (times int, over date.Period) {
	if when.Weekdays && tr.Per == trip.Week {
		return tr.Times, when.Period
	} else if when.Period.Days() > 1 {
		span := trip.Span{Count: float64(when.Period.Days()), Period: trip.Day}
		if months := when.Period.WholeMonths(); months > 0 && tr.Per != trip.Day {
			span = trip.Span{Count: float64(months), Period: trip.Month}
		}
		return max(1, int(math.Round(float64(max(tr.Times, 1))*span.In(tr.Per)))), when.Period
	}
	day := cmp.Or(when.Period.First, today)
	return tr.Times, map[trip.Period]date.Period{trip.Day: date.On(day), trip.Week: day.Week(), trip.Month: day.Month(), trip.Year: date.Year(day.Year())}[tr.Per]
}
