package draft

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/internal/lang"
)

func isUnexplained(remark trip.Remark) bool { return remark.Kind == trip.Unexplained }

func (d *Draft) unexplained() []trip.Remark {
	if !slices.ContainsFunc(d.Remarks, isUnexplained) {
		return nil
	}
	return slices.Compact(slices.DeleteFunc(slices.Clone(d.Remarks), func(remark trip.Remark) bool { return !isUnexplained(remark) }))
}

// setAside lets the draft be counted without its unexplained words, which the
// answer then lists.
func (d *Draft) setAside() {
	for i := range d.Remarks {
		if isUnexplained(d.Remarks[i]) {
			d.Remarks[i].Kind, d.Remarks[i].Value = trip.Unused, 0
		}
	}
}

// askUnexplained shows the legs that were understood, with no mass, and asks
// about the rest. A small whole number is offered as times or as people.
func (d *Draft) askUnexplained(t *turn.Turn, settled trip.Trip) *Obstacle {
	const mostShown, mostOffered = 3, 400
	p, remarks := t.P, d.unexplained()
	var words []string
	for _, remark := range remarks[:min(len(remarks), mostShown)] {
		words = append(words, lang.Clip(remark.Typed, 60))
	}
	obstacle := question(t, "journey.ask.words", lang.Sub("Typed", chat.Quote(strings.Join(words, " · "))))
	for i := range settled.Legs[:min(len(settled.Legs), mostShown+2)] {
		leg := &settled.Legs[i]
		row := chat.Row{Icon: render.ModeIcon(leg.Mode)}
		if leg.Mode != "" {
			row.Cells = append(row.Cells, chat.Say(render.ModeName(p, leg.Mode)))
		}
		if leg.Estimated {
			row.Cells = append(row.Cells, chat.Say(render.Route(p, settled, leg)))
		} else {
			row.Cells = append(row.Cells, chat.Say(t.Distance(leg.Distance)))
		}
		obstacle.Reply.Rows = append(obstacle.Reply.Rows, row)
	}
	if rows := obstacle.Reply.Rows; len(rows) > 0 {
		last := &rows[len(rows)-1]
		if d.Way == trip.Return {
			last.Cells = append(last.Cells, p.Text("journey.way.return"))
		}
		if d.Times > 1 {
			last.Cells = append(last.Cells, p.Text("journey.button.times", p.Count(d.Times)))
		}
	}
	obstacle.Reply.Figures = turn.Figures(render.EndsOf(settled.Ends()))
	if n := remarks[0].Value; len(remarks) == 1 && n == math.Trunc(n) && n > 1 && n <= mostOffered {
		count := strconv.Itoa(int(n))
		if d.Times == 0 {
			obstacle.Choices = append(obstacle.Choices, turn.Choice{Label: p.String("journey.button.times", p.Count(int(n))), Value: chooseTimes + count})
		}
		if d.People == 0 {
			obstacle.Choices = append(obstacle.Choices, turn.Choice{Label: p.String("core.people", p.Count(int(n))), Value: choosePeople + count})
		}
	}
	obstacle.Choices = append(obstacle.Choices, turn.Choice{Label: p.String("journey.button.without"), Value: chooseWithout})
	return obstacle
}
