package community

import (
	"math"
	"slices"
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/journal"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/text/date"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/internal/lang"
)

// goal is so many kilometres, or kilograms saved, in a view.
type goal struct {
	view
	Amount float64 `json:"amount"`
	Saving bool    `json:"saving,omitempty"`
}

// part is what of a score the goal measures.
func (g goal) part(s score) float64 {
	if g.Saving {
		return float64(s.Saved)
	}
	return float64(s.Distance)
}

// people counts those who have added to it.
func (g goal) people(y *tally) int {
	if g.Saving {
		return y.savers
	}
	return y.travellers
}

func (g goal) amount(t *turn.Turn, amount float64) string {
	if g.Saving {
		return t.P.Mass(calc.Kilograms(amount))
	}
	return t.Distance(calc.Kilometres(amount))
}

func (g goal) title(t *turn.Turn) string {
	if !g.Saving {
		return g.amount(t, g.Amount) + " " + g.by(t.P)
	} else if g.Modes == nil {
		return saved(t, calc.Kilograms(g.Amount))
	}
	return saved(t, calc.Kilograms(g.Amount)) + " " + g.by(t.P)
}

// progress is a bar, and how far the goal has come. It shows 100% only once that is so.
func (g goal) progress(t *turn.Turn, y *tally) string {
	const width = 10
	done := g.part(y.total)
	percent := math.Floor(100*done/g.Amount + 1e-6)
	full := int(min(percent/width, width))
	return strings.Repeat("▰", full) + strings.Repeat("▱", width-full) + " " + t.P.String("community.challenge.progress",
		lang.Str("Done", g.amount(t, done)), lang.Str("Percent", t.P.Decimal(percent, 0)), lang.Str("People", t.P.String("core.people", t.P.Count(g.people(y)))))
}

// outlook says what is left to do, or how it ended.
func (g goal) outlook(t *turn.Turn, y *tally, today date.Day) chat.Row {
	left := g.Amount - g.part(y.total)
	short := lang.Str("Amount", g.amount(t, left))
	switch {
	case left <= g.Amount*1e-8:
		return render.Line("🎉", t.P.Text("community.challenge.reached"))
	case today > g.Period.Last:
		return render.Line("🏁", t.P.Text("community.challenge.missed", short))
	case today < g.Period.First:
		return render.Line("⏳", t.P.Text("community.challenge.ahead"))
	case today == g.Period.Last:
		return render.Line("⏳", t.P.Text("community.challenge.last_day", short))
	}
	remaining := date.Period{First: today, Last: g.Period.Last}.Days()
	return render.Line("⏳", t.P.Text("community.challenge.left", short,
		lang.Str("Days", t.P.String("impact.days", t.P.Count(remaining))), lang.Str("Daily", g.amount(t, left/float64(remaining)))))
}

// The bounds of a goal, in kilometres or kilograms, and of its days.
const (
	leastGoal, mostGoal = 1, 1e7
	longest             = 366
)

// propose reads a new challenge.
func propose(t *turn.Turn, typed string) (chat.Reply, error) {
	g, rest, ok := readAmount(t, typed)
	if !ok {
		return t.Refuse("community.challenge.no_goal"), nil
	} else if !(g.Amount >= leastGoal && g.Amount <= mostGoal) {
		return t.Refuse("community.challenge.size", lang.Str("Least", g.amount(t, leastGoal)), lang.Str("Most", g.amount(t, mostGoal))), nil
	}
	readings, rest, refusal, err := readAhead(t, rest)
	if refusal == nil {
		g.Modes, refusal = readModes(t, rest, "community.challenge.unread")
	}
	if err != nil {
		return chat.Reply{}, err
	} else if refusal != nil {
		return *refusal, nil
	}
	return g.during(t, readings)
}

// during starts the challenge if its days are known, and otherwise asks for them.
func (g goal) during(t *turn.Turn, readings []date.Period) (chat.Reply, error) {
	if len(readings) == 1 {
		g.Period = readings[0]
		return start(t, g)
	}
	if today := journal.Today(t); len(readings) == 0 {
		readings = slices.Compact([]date.Period{today.Month(), {First: today, Last: today + 29}, (today.Month().Last + 1).Month()})
	}
	question := turn.Question[asked]{Feature: name, State: asked{Goal: &g}}
	for _, period := range readings {
		question.Choices = append(question.Choices, turn.Choice{Label: journal.Spell(t.P, period), Value: view{Period: period}.String()})
	}
	// With a button of its own, "this month" is an answer and not a board's button.
	return turn.Ask(t, question, chat.Reply{
		Headline: t.P.Text("community.challenge.when", lang.Str("Goal", g.title(t))),
		Buttons:  []chat.Button{t.Button("core.button.cancel", turn.Command("cancel"))},
	}), nil
}

func (g goal) answer(t *turn.Turn, answer turn.Answer) (chat.Reply, error) {
	if chosen, ok := parseView(answer.Choice); ok {
		return g.during(t, []date.Period{chosen.Period})
	}
	readings, rest, refusal, err := readAhead(t, answer.Text)
	switch {
	case err != nil:
		return chat.Reply{}, err
	case !onlyFiller(t, rest), readings == nil && refusal == nil:
		return chat.Reply{}, turn.ErrPass
	case refusal != nil:
		return *refusal, nil
	}
	return g.during(t, readings)
}
