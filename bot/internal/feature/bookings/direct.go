package bookings

import (
	"cmp"
	"errors"
	"slices"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/journal"
	"github.com/lindenbot/linden/bot/internal/journal/report"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/text/date"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/internal/lang"
)

// Task is bot.BookingsJob, for a caller that has values and no message.
type Task struct {
	Period, Base, Dates, Rows string
	Details                   bool
	Format                    string
}

// Count gives the report of the attached file alone, and stores nothing. Since nobody
// can answer it, a question names the flag that does, and undated rows fall in one year.
func Count(t *turn.Turn, task Task) (chat.Reply, error) {
	j, refusal, err := fetch(t)
	j.Base, j.Order = task.Base, map[string]date.Order{"day-first": date.DayFirst, "month-first": date.MonthFirst}[task.Dates]
	j.Way = map[string]trip.Way{"one-way": trip.OneWay, "return": trip.Return}[task.Rows]
	if refusal == nil && err == nil && task.Period != "" {
		j.Period, refusal, err = journal.Period(t, "team report", task.Period)
	}
	if refusal != nil || err != nil {
		return *cmp.Or(refusal, &chat.Reply{}), err
	}
	c, stop, err := j.read(t)
	if today := journal.Today(t); stop != nil && stop.asked == askPeriod {
		j.Period = cmp.Or(yearIn(j.File, today), date.Year(today.Year())).Within(date.Period{First: date.Always.First, Last: today})
		c, stop, err = j.read(t)
	}
	if err != nil || stop != nil {
		return stop.unattended(t), err
	}
	if len(c.entries) == 0 {
		return c.nothing(t), nil
	}
	r, f := c.report(t)
	reply, err := r.Reply(t, report.Whole)
	rows, notes := causeRows(t, c.left), c.brief
	if task.Details {
		rows, notes = reasonRows(t, c.left, len(c.left)), c.reading
	}
	reply.Figures, reply.Rows, reply.Notes = turn.Figures(f), slices.Concat([]chat.Row{render.Line("📄", c.kind)}, reply.Rows, rows), append(reply.Notes, notes...)
	if task.Format == string(render.PNG) {
		return reply, err
	}
	if reply.Files = nil; task.Format != "" {
		a := newAudit(t, r.Period)
		a.files[""], a.left = j.File, []source{{j.File, c.left}}
		for i := range c.entries {
			a.add(&c.entries[i])
		}
		err = errors.Join(err, a.attach(t, &reply, render.Format(task.Format)))
	}
	return reply, err
}

func (o *obstacle) unattended(t *turn.Turn) chat.Reply {
	if o == nil {
		return chat.Reply{}
	}
	reply := o.Reply
	for _, choice := range o.choices {
		reply.Rows = append(reply.Rows, render.Line("•", chat.Quote(choice.Label)))
	}
	if flag := map[lang.Key]string{askOrder: "--dates day-first | month-first", askBase: "--base PLACE"}[o.asked]; flag != "" {
		reply.Kind, reply.Notes = chat.Question, append(reply.Notes, t.P.Text("booking.ask.flag", lang.Str("Flag", flag)))
	}
	return reply
}
