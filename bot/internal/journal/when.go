package journal

import (
	"strconv"
	"strings"
	"time"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/text/date"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/internal/lang"
)

// Today is the date where the user is.
func Today(t *turn.Turn) date.Day {
	zone, _ := t.Location()
	return date.Of(t.Now.In(zone))
}

// Dates returns the reader of the user's dates.
func Dates(t *turn.Turn, lean date.Lean) date.Reader {
	return date.Reader{Today: Today(t), Language: t.P.Tag(), Lean: lean, Order: orderOf(t)}
}

// orderOf takes an American locale at its word only in an American time zone,
// as it is every app's default.
func orderOf(t *turn.Turn) date.Order {
	zone, _ := t.Location()
	switch country := t.Country(); {
	case t.P.Tag() != lang.English:
		return date.DayFirst
	case country == "US" && (t.Settings.Country != "" || strings.HasPrefix(zone.String(), "America/")):
		return date.MonthFirst
	case country == "", country == "US", country == "CA", country == "PH":
		return 0
	}
	return date.DayFirst
}

var fiscalKey = store.Key{Table: Table, Name: "fiscal"}

// SetFiscal records the month in which the team's fiscal year begins.
func SetFiscal(t *turn.Turn, begins time.Month) { turn.Put(t, fiscalKey, begins) }

// Find is date.Reader.Find, with the team's fiscal year if the message needs it.
func Find(t *turn.Turn, typed string, lean date.Lean) (found date.Found, rest string, err error) {
	reader := Dates(t, lean)
	if found, rest = reader.Find(typed); found.Doubt != date.NoFiscal {
		return found, rest, nil
	}
	begins, err := turn.Get[time.Month](t, fiscalKey)
	if begins != nil {
		reader.Fiscal = *begins
		found, rest = reader.Find(typed)
	}
	return found, rest, err
}

var plain = text.NewLexicon()

// Period reads the words after a command, which name a period or else mean this year.
// If they do not settle one, it returns the reply to give. Its choices run the
// command, which is in English, again.
func Period(t *turn.Turn, command, typed string) (date.Period, *chat.Reply, error) {
	found, rest, err := Find(t, typed, date.Past)
	switch others := plain.Scan(rest, t.P.Tag()); {
	case !others.OnlyNoiseOr(text.Noise):
		return date.Period{}, new(t.Refuse("date.no_period", lang.Quote("Typed", typed))), err
	case found == date.Found{}:
		return date.Year(Today(t).Year()), nil, err
	}
	return found.Period, Doubt(t, found, func(p date.Period) chat.Action { return turn.Command(command + " " + Words(p)) }), err
}

// Doubt is the question or the refusal for what was found, or nil if there is no doubt.
func Doubt(t *turn.Turn, found date.Found, choose func(date.Period) chat.Action) *chat.Reply {
	switch typed := lang.Quote("Typed", found.Typed); found.Doubt {
	case date.Impossible:
		return new(t.Refuse("date.impossible", typed))
	case date.NoFiscal:
		return new(t.Refuse("date.fiscal"))
	case date.Either:
		return &chat.Reply{Kind: chat.Question, Headline: t.P.Text("date.which", typed), Buttons: []chat.Button{
			{Label: Spell(t.P, found.Period), Action: choose(found.Period)}, {Label: Spell(t.P, found.Other), Action: choose(found.Other)},
		}}
	}
	return nil
}

// Words is a period as a command may hold it.
func Words(p date.Period) string { return p.First.String() + " to " + p.Last.String() }

// MonthName is short.
func MonthName(p *lang.Printer, month time.Month) string {
	return strings.Fields(p.String("date.months"))[month-1]
}

// PeriodArg fills {{.Period}}.
func PeriodArg(p *lang.Printer, period date.Period) lang.Arg {
	return lang.Str("Period", Spell(p, period))
}

// Spell writes a period's first and last day with the months' names, so that it reads one way only.
func Spell(p *lang.Printer, period date.Period) string {
	day := func(d date.Day, year string) string {
		_, month, n := d.Time().Date()
		return strings.TrimSpace(p.String("date.day", lang.Str("Day", strconv.Itoa(n)), lang.Str("Month", MonthName(p, month)), lang.Str("Year", year)))
	}
	first, last := strconv.Itoa(period.First.Year()), strconv.Itoa(period.Last.Year())
	if period.Days() == 1 {
		return day(period.First, first)
	} else if first == last {
		first = ""
	}
	return day(period.First, first) + " – " + day(period.Last, last)
}
