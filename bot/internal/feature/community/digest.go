package community

import (
	"math"
	"slices"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/journal"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/text/date"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/internal/lang"
)

// digest sums a period up. It stays in a channel for good, so it names nobody, and
// each figure in it, or behind a change, is that of a journal.Crowd.
func digest(t *turn.Turn, period date.Period, today date.Day) (chat.Reply, error) {
	all, err := challenges(t)
	if err != nil {
		return chat.Reply{}, err
	}
	recent := slices.DeleteFunc(all, func(c challenge) bool { return c.Period.Last < period.First })
	recent = recent[max(0, len(recent)-maxOpen-1):]
	tallies, err := count(t, append([]view{{Period: period}, {Period: period.Before()}}, recent.views()...)...)
	work := journal.NewSums(period, today)
	// Two periods that differ by a day would give that day's traveller away.
	if err == nil && (period == period.First.Week() || period.WholeMonths() > 0) {
		err = journal.Team(t, period.With(period.Before()), work.Add)
	}
	if err != nil {
		return chat.Reply{}, err
	}

	figures := &struct {
		date.Period
		Distance float64 `json:"km,omitempty"`
		Saved    float64 `json:"saved_kg_co2e,omitempty"`
		Work     float64 `json:"work_kg_co2e,omitempty"`
	}{Period: period}
	reply := chat.Reply{Kind: chat.Digest, Headline: t.P.Text("community.digest.headline", days(t, period)), Figures: turn.Figures(figures)}
	line := func(icon string, what chat.Text, now, before float64) {
		if change := math.Round(100 * (now/before - 1)); before > 0 && period.Last < today {
			sign := map[bool]string{true: "+", false: "−"}[change >= 0]
			what = append(what, chat.Say(" · "+t.P.String("community.digest.change", lang.Str("Change", sign+t.P.Decimal(math.Abs(change), 0))))...)
		}
		reply.Rows = append(reply.Rows, render.Line(icon, what))
	}
	total := func(icon string, g goal) float64 {
		if g.Amount = g.public(&tallies[0]); g.Amount > 0 {
			people := t.P.String("core.people", t.P.Count(g.people(&tallies[0])))
			line(icon, chat.Say(people+": "+g.title(t)), g.Amount, g.public(&tallies[1]))
		}
		return g.Amount
	}
	figures.Distance, figures.Saved = total("🧭", goal{}), total("🌱", goal{Saving: true})
	if figures.Work = public(work.Total); figures.Work > 0 {
		line("💼", t.P.Text("community.digest.work", t.P.MassArg(work.Total.Mass)), figures.Work, public(work.Before))
	}
	if len(reply.Rows) == 0 {
		reply.Rows = []chat.Row{render.Line("👥", t.P.Text("community.digest.too_few"))}
	}
	for i, c := range recent {
		reply.Rows = append(reply.Rows, render.Line("🎯", c.heading(t)))
		if y := &tallies[i+2]; c.public(y) > 0 {
			reply.Rows = append(reply.Rows, c.rows(t, y)...)
		}
	}
	reply.Notes = []chat.Text{t.P.Text("community.how")}
	reply.Buttons = []chat.Button{button(t, "board", verbBoard, view{Period: period}.String())}
	return reply, nil
}

// public is a goal's part of a tally, or 0 if too few have made it.
func (g goal) public(y *tally) float64 {
	if g.people(y) < journal.Crowd {
		return 0
	}
	return g.part(y.total)
}

func public(sum journal.Sum) float64 {
	if !sum.Public() {
		return 0
	}
	return float64(sum.Mass)
}
