package community

import (
	"slices"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/journal"
	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/text/date"
	"github.com/lindenbot/linden/bot/internal/text/measure"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/internal/lang"
)

var (
	amounts = text.NewLexicon("community", "measure")
	// little are the words that change nothing in a goal.
	little = []lang.Concept{text.Noise, "community.filler", "by", "to", "from", "at", "and", "or", "with", "total", "within", "me", "mine", "aboard"}
)

func filler(token *text.Token) bool {
	return token.Kind == text.Mark || slices.ContainsFunc(little, token.Is) && !token.Is("community.each")
}

func onlyFiller(t *turn.Turn, typed string) bool {
	return !slices.ContainsFunc(words.Scan(typed, t.P.Tag()).Tokens, func(token text.Token) bool { return !filler(&token) })
}

// without is a message less the tokens from first up to end.
func without(m *text.Message, first, end int) string {
	return m.Text[:m.Tokens[first].Start] + " " + m.Text[m.Tokens[end-1].End:]
}

// readModes reads what is left of a command. It refuses any word that it would pass over.
func readModes(t *turn.Turn, typed string, unread lang.Key) (modes []journey.Mode, refusal *chat.Reply) {
	message, avoided := words.Scan(typed, t.P.Tag()), false
	for i := range message.Tokens {
		token := &message.Tokens[i]
		word, isMode := token.In("mode")
		if !isMode {
			word, isMode = token.In("verb")
		}
		switch mode := journey.Mode(word); {
		case token.Is("instead"):
			avoided = true
		case isMode && lowCarbon[mode] > 0 && !avoided:
			modes = append(modes, mode)
		case isMode && avoided, filler(token) && (!isMode || token.Foreign):
		case isMode:
			return nil, new(t.Refuse("community.not_low", lang.Quote("Typed", token.Raw)))
		default:
			return nil, new(t.Refuse(unread, lang.Quote("Typed", token.Raw)))
		}
	}
	slices.Sort(modes)
	return slices.Compact(modes), nil
}

// around gives the periods that hold a day, by their names in the vocabulary.
func around(day date.Day) map[string]date.Period {
	return map[string]date.Period{"week": day.Week(), "month": day.Month(), "year": date.Year(day.Year()), "ever": {First: date.Always.First, Last: day}}
}

// readPast takes the period of a board or a digest out of a text. It is usual if none is named.
func readPast(t *turn.Turn, typed string, usual date.Period) (found date.Found, rest string, err error) {
	if found, rest, err = journal.Find(t, typed, date.Past); found != (date.Found{}) {
		return found, rest, err
	}
	today, message := journal.Today(t), amounts.Scan(typed, t.P.Tag())
	for i, token := range message.Tokens {
		if unit, ok := token.In("current"); ok {
			return date.Found{Period: around(today)[unit]}, without(&message, i, i+1), nil
		}
	}
	return date.Found{Period: usual}, typed, nil
}

// readAmount takes the first distance or mass out of a text.
func readAmount(t *turn.Turn, typed string) (g goal, rest string, ok bool) {
	message := amounts.Scan(typed, t.P.Tag())
	for i := range message.Tokens {
		if q, ok := measure.Read(&message, i); ok && (q.Dimension == measure.Length || q.Dimension == measure.Mass) {
			return goal{Amount: q.Value, Saving: q.Dimension == measure.Mass}, without(&message, i, q.End), q.Per == ""
		}
	}
	return g, typed, false
}

// readAhead takes a challenge's dates out of a text. With one reading they are
// known, and with more the user has to choose.
func readAhead(t *turn.Turn, typed string) (readings []date.Period, rest string, refusal *chat.Reply, err error) {
	last, typed := readLength(t, typed)
	found, rest, err := journal.Find(t, typed, date.Ahead)
	today := journal.Today(t)
	switch {
	case found.Doubt != "" && found.Doubt != date.Either:
		return nil, rest, journal.Doubt(t, found, nil), err
	case found.Doubt == date.Either:
		readings = []date.Period{found.Period, found.Other}
	case found != date.Found{}:
		readings = []date.Period{found.Period}
	case last != nil:
		readings = []date.Period{date.On(today)}
	}
	for i, period := range readings {
		if last != nil {
			readings[i].Last = last(period.First)
		} else if period.Days() == 1 && period.First > today {
			// A lone day may be the challenge's, or its deadline.
			readings = append(readings, date.Period{First: today, Last: period.Last})
		}
	}
	return readings, rest, nil, err
}

// readLength takes "30 days" or "the end of the month" out of a text, as a way to
// find the last day from the first.
func readLength(t *turn.Turn, typed string) (last func(first date.Day) date.Day, rest string) {
	message := amounts.Scan(typed, t.P.Tag())
	for i := range message.Tokens {
		if unit, ok := message.At(i).In("rest_of"); ok {
			return func(first date.Day) date.Day { return around(first)[unit].Last }, without(&message, i, i+1)
		}
		first, n := i, 1
		unit, ok := message.At(i).In("lasts_one")
		if number := message.At(i - 1); !ok && number.Kind == text.Number && number.Value >= 1 && number.Value < 1e4 && number.Value == float64(int(number.Value)) {
			unit, ok = message.At(i).In("lasts")
			first, n = i-1, int(number.Value)
		}
		if ok {
			days, months := map[string]int{"day": n, "week": 7 * n}[unit], map[string]int{"month": n}[unit]
			return func(first date.Day) date.Day { return date.Of(first.Time().AddDate(0, months, days)) - 1 }, without(&message, first, i+1)
		}
	}
	return nil, typed
}
