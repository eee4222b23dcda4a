package ledger

import (
	"slices"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/journal"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/sheet"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/internal/lang"
)

// export gives every year's entries, the oldest first.
func export(t *turn.Turn, format render.Format) (chat.Reply, error) {
	log, err := journal.Open(t)
	if err != nil {
		return chat.Reply{}, err
	}
	if len(log.Entries) == 0 {
		return t.Refuse("ledger.nothing"), nil
	}
	p := t.P
	var headings []sheet.Cell
	for _, key := range []lang.Key{
		"ledger.column.date", "event.column.route", "event.column.mode", "ledger.column.km",
		"ledger.column.kg", "event.column.factors", "ledger.column.until", "ledger.column.purpose",
	} {
		headings = append(headings, sheet.Text(p.String(key)))
	}
	rows := [][]sheet.Cell{headings}
	var total calc.Kilograms
	for _, e := range slices.Backward(log.Entries) {
		total += e.Mass()
		rows = append(rows, []sheet.Cell{
			sheet.Text(e.When.First.String()), sheet.Text(title(t, &e)), sheet.Text(modes(p, &e)), sheet.Number(float64(e.Distance())),
			sheet.Number(float64(e.Mass())), sheet.Text(string(e.Factors)), sheet.Text(e.When.Last.String()), sheet.Text(purpose(t, &e)),
		})
	}
	file, err := format.File(t, "linden-journeys", sheet.Tab{Name: p.String("ledger.button.mine"), Rows: slices.Values(rows)})
	reply := t.Tell("ledger.export.done", p.Count(len(log.Entries)), p.MassArg(total))
	reply.Files = []chat.File{file}
	return reply, err
}
