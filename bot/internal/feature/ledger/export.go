package ledger

import (
	"slices"
	"strings"
	"time"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/sheet"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/internal/lang"
)

// number leaves off the digits that only binary fractions put there.
func number[T ~float64](x T) sheet.Cell { return sheet.Number(float64(trip.Rounded(x))) }

// export gives every year's journeys, the oldest first.
func export(t *turn.Turn, format render.Format) (chat.Reply, error) {
	log, err := read(t)
	if err != nil {
		return chat.Reply{}, err
	}
	if len(log) == 0 {
		return t.Refuse("ledger.nothing"), nil
	}
	p := t.P
	var headings []sheet.Cell
	for _, key := range []lang.Key{
		"ledger.column.date", "event.column.route", "event.column.mode", "ledger.column.km",
		"ledger.column.kg", "event.column.factors",
	} {
		headings = append(headings, sheet.Text(p.String(key)))
	}
	rows := [][]sheet.Cell{headings}
	for _, s := range slices.Backward(log) {
		rows = append(rows, []sheet.Cell{
			sheet.Text(s.At.Format(time.DateOnly)), sheet.Text(s.route(t)), sheet.Text(strings.Join(s.modes(p), " + ")), number(s.Distance),
			number(s.Mass), sheet.Text(string(s.Factors)),
		})
	}
	file, err := format.File(t, "linden-journeys", sheet.Tab{Name: p.String("ledger.button.mine"), Rows: slices.Values(rows)})
	reply := t.Tell("ledger.export.done", p.Count(len(log)), lang.Str("Mass", p.Mass(total(log))))
	reply.Files = []chat.File{file}
	return reply, err
}
