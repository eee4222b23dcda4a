package bookings

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/journal"
	"github.com/lindenbot/linden/bot/internal/journal/report"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/text/date"
	"github.com/lindenbot/linden/bot/internal/turn"
)

// maxUpload is the size of a file, in bytes, that every platform takes.
const maxUpload = 10_000_000

// audit is all that lies behind a period's report.
type audit struct {
	*report.Report
	// entries are those in the total, by date.
	entries []*journal.Entry
	logged  twins
	files   map[journal.BatchID]string
	left    []source
}

// source is a file's rows that are not counted.
type source struct {
	file string
	rows []left
}

func newAudit(t *turn.Turn, period date.Period) *audit {
	return &audit{Report: report.New(t, period), logged: twins{}, files: map[journal.BatchID]string{}}
}

func (a *audit) add(e *journal.Entry) {
	if a.Add(e); e.Planned(a.Today) {
		return
	}
	if a.entries = append(a.entries, e); a.files[e.Batch] == "" {
		a.logged.add(e)
	}
}

// export reads the words after "team export": a period, and a format if only one file is wanted.
func export(t *turn.Turn, typed string) (chat.Reply, error) {
	formats, command := []render.Format{render.XLSX, render.PDF}, "team export"
	words := slices.DeleteFunc(strings.Fields(typed), func(word string) bool {
		format, ok := render.FormatIn(t, word, render.PDF)
		if ok = ok && (format != render.CSV || strings.EqualFold(word, string(render.CSV))); ok {
			formats, command = []render.Format{format}, "team export "+string(format)
		}
		return ok
	})
	period, doubt, err := journal.Period(t, command, strings.Join(words, " "))
	if doubt != nil || err != nil {
		return *cmp.Or(doubt, &chat.Reply{}), err
	}
	a := newAudit(t, period)
	if err := a.load(t); err != nil {
		return chat.Reply{}, err
	}
	reply := chat.Reply{Kind: chat.Ledger, Headline: a.Headline(t, report.Whole), Figures: turn.Figures(a.Figures(t, report.Whole))}
	if len(a.entries) == 0 {
		return reply, nil
	}
	for _, format := range formats {
		if err := a.attach(t, &reply, format); err != nil {
			return chat.Reply{}, err
		}
	}
	if len(reply.Files[0].Content) > maxUpload && t.Request.Platform != "terminal" {
		reply.Files, reply.Notes = reply.Files[1:], append(reply.Notes, t.P.Text("booking.export.large"))
	} else if formats[0] != render.PDF {
		reply.Notes = append(reply.Notes, t.P.Text("booking.export.done"))
	}
	return reply, nil
}

// load reads the team's ledger. A left row with no date belongs to every period that its file touches.
func (a *audit) load(t *turn.Turn) error {
	batches, err := journal.Batches(t)
	need := 32 * turn.MB
	for _, b := range batches {
		if a.files[b.ID] = cmp.Or(b.File, string(b.ID)); b.Covers.Within(a.Period).Days() > 0 {
			need += turn.Bytes(b.Entries) * entryMemory
		}
	}
	if err = cmp.Or(err, t.Reserve(need)); err != nil {
		return err
	}
	settled := map[journal.ID]bool{}
	for _, b := range slices.Backward(batches) {
		r, err := peek[record](t, recordKey(b.ID))
		rows, failed := r.left(t, b.ID)
		if err = cmp.Or(err, failed); err != nil {
			return err
		}
		rows = slices.DeleteFunc(rows, func(row left) bool {
			return settled[row.Key] || !a.Period.Holds(row.On) && (row.On != 0 || b.Covers.Within(a.Period).Days() == 0)
		})
		for _, key := range r.Settled {
			settled[key] = true
		}
		a.left = slices.Insert(a.left, 0, source{b.File, rows})
	}
	return journal.Team(t, a.Period, a.add)
}

// attach adds the workbook, its first sheet as CSV, or the statement.
func (a *audit) attach(t *turn.Turn, reply *chat.Reply, format render.Format) error {
	slices.SortStableFunc(a.entries, func(x, y *journal.Entry) int {
		return cmp.Or(cmp.Compare(x.When.First, y.When.First), cmp.Compare(x.Row, y.Row), cmp.Compare(x.ID, y.ID))
	})
	days := a.Period.First.String() + "-to-" + a.Period.Last.String()
	if year := a.Period.First.Year(); a.Period == date.Year(year) {
		days = strconv.Itoa(year)
	}
	if format == render.PDF {
		return render.AttachPDF(t, reply, "linden-statement-"+days, a.statement(t))
	}
	file, err := format.File(t, "linden-ledger-"+days, a.entryTab(t), a.summaryTab(t), leftTab(t, a.left))
	reply.Files = append(reply.Files, file)
	return err
}
