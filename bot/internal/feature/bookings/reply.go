package bookings

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/journal"
	"github.com/lindenbot/linden/bot/internal/journal/report"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/roster"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/internal/lang"
)

// figures are a file's own, and what it did to the ledger.
type figures struct {
	report.Figures
	*changes
	Problems []problem `json:"problems"`
	Unused   []string  `json:"unused_columns,omitempty"`
	// Twins are the rows that someone has also logged by hand.
	Twins []int `json:"also_logged,omitempty"`
}

type problem struct {
	Row    int    `json:"row"`
	Reason string `json:"reason"`
}

// report is that of the file alone.
func (c *counted) report(t *turn.Turn) (*report.Report, figures) {
	r := report.New(t, c.months(journal.Today(t)))
	for i := range c.entries {
		r.Add(&c.entries[i])
	}
	slices.SortStableFunc(c.left, func(a, b left) int { return a.Row - b.Row })
	f := figures{Figures: r.Figures(t, report.Whole), Problems: make([]problem, len(c.left)), Unused: c.unused}
	worded := map[roster.Reason]string{}
	for i, row := range c.left {
		if worded[row.Reason] == "" {
			worded[row.Reason] = row.Reason.Text(t.P).String()
		}
		f.Problems[i] = problem{row.Row, worded[row.Reason]}
	}
	return r, f
}

// summary answers an import within a phone's screen.
func (c *counted) summary(t *turn.Turn, did changes, logged twins) chat.Reply {
	r, f := c.report(t)
	file := lang.Quote("File", c.file)
	reply := chat.Reply{Kind: chat.Ledger, Headline: t.P.Text("booking.imported", file, journal.PeriodArg(t.P, c.covers()), t.P.MassArg(r.Total.Mass)), Notes: c.brief}
	switch {
	case did == changes{}:
		return c.nothing(t)
	case did == changes{Unchanged: did.Unchanged}:
		reply.Headline, reply.Notes = t.P.Text("booking.unchanged", file), nil
	case len(c.entries) == 0:
		reply.Headline = t.P.Text("booking.only_refunds", file)
	}
	var counts []string
	for i, n := range []int{did.Added, did.Corrected, did.Unchanged, did.Refunded} {
		if key := []lang.Key{"added", "corrected", "unchanged", "refunded"}[i]; n > 0 {
			counts = append(counts, t.P.String("booking.count."+key, t.P.NumberArg(n)))
		}
	}
	reply.Rows = []chat.Row{render.Line("🧾", chat.Say(strings.Join(counts, " · "))), render.Line("📄", c.kind)}
	var names []string
	for i := range c.entries {
		if e := &c.entries[i]; logged.has(e) {
			f.Twins, names = append(f.Twins, e.Row), append(names, e.Name+" ("+journal.Spell(t.P, e.When)+")")
		}
	}
	if shown := 3; len(names) > 0 {
		reply.Rows = append(reply.Rows, render.Line("⚠️", t.P.Text("booking.twins", t.P.NumberArg(len(names)), lang.Quote("Names", strings.Join(names[:min(len(names), shown)], ", ")))))
	}
	reply.Rows = slices.Concat(reply.Rows, report.PlannedRows(t, r.Sums), causeRows(t, c.left))
	reply.Notes = slices.Concat(report.Notes(t, r.Sums, report.Whole), reply.Notes)
	if len(t.Request.Attachments) > 1 {
		reply.Notes = append(reply.Notes, t.P.Text("event.import.one_file", file))
	}
	f.changes = &did
	reply.Figures = turn.Figures(f)
	return reply
}

// nothing refuses a file in which no row counts.
func (c *counted) nothing(t *turn.Turn) chat.Reply {
	_, f := c.report(t)
	reply := t.Refuse("booking.nothing", lang.Quote("File", c.file))
	reply.Rows, reply.Notes, reply.Figures = reasonRows(t, c.left, mostCauses), c.reading[:1], turn.Figures(f)
	return reply
}

const mostCauses = 3

// grouped gathers rows by a key: the faults first, and then the largest groups.
func grouped[Key comparable](rows []left, key func(left) Key) (groups [][]left) {
	at := map[Key]int{}
	for _, row := range rows {
		if _, seen := at[key(row)]; !seen {
			at[key(row)], groups = len(groups), append(groups, nil)
		}
		groups[at[key(row)]] = append(groups[at[key(row)]], row)
	}
	rank := func(group []left) int {
		if group[0].Reason.Cause.IsFault() {
			return len(rows) + len(group)
		}
		return len(group)
	}
	slices.SortStableFunc(groups, func(a, b []left) int { return cmp.Compare(rank(b), rank(a)) })
	return groups
}

func byCause(row left) roster.Cause   { return row.Reason.Cause }
func byReason(row left) roster.Reason { return row.Reason }

func faults(rows []left) []left {
	return slices.DeleteFunc(slices.Clone(rows), func(row left) bool { return !row.Reason.Cause.IsFault() })
}

func groupRow(t *turn.Turn, group []left) chat.Row {
	key, icon := lang.Key("roster.reply.alike"), "❌"
	if len(group) == 1 {
		key = "event.row.line"
	}
	if !group[0].Reason.Cause.IsFault() {
		icon = "➖"
	}
	return render.Line(icon, t.P.Text(key, lang.Str("Row", t.P.Ungrouped(float64(group[0].Row))), t.P.NumberArg(len(group)-1), lang.Sub("Reason", group[0].Reason.Text(t.P))))
}

// causeRows give the main causes of the rows that are missing, and count those rightly left out.
func causeRows(t *turn.Turn, rows []left) (lines []chat.Row) {
	missing := faults(rows)
	if len(missing) > 0 {
		lines = append(lines, render.Line("⚠️", t.P.Text("roster.reply.missing", t.P.NumberArg(len(missing)))))
	}
	groups := grouped(missing, byCause)
	for _, group := range groups[:min(len(groups), mostCauses)] {
		lines = append(lines, groupRow(t, group))
	}
	if void := len(rows) - len(missing); void > 0 {
		lines = append(lines, render.Line("➖", t.P.Text("booking.left_out", t.P.NumberArg(void))))
	}
	return lines
}

// reasonRows give a line to each of so many distinct reasons, and count the rest.
func reasonRows(t *turn.Turn, rows []left, most int) (lines []chat.Row) {
	rest := len(rows)
	for _, group := range grouped(rows, byReason) {
		if len(lines) == most {
			return append(lines, render.Line("❌", t.P.Text("roster.reply.other_causes", t.P.NumberArg(rest))))
		}
		lines, rest = append(lines, groupRow(t, group)), rest-len(group)
	}
	return lines
}

// details says how an import was read, with a file of the rows that are not counted if they are many.
func details(t *turn.Turn, id string) (chat.Reply, error) {
	const mostReasons, room = 8, 1200 // characters of notes
	b, err := find(t, id)
	if b == nil {
		return t.Refuse("roster.reply.gone"), err
	}
	r, err := peek[record](t, recordKey(b.ID))
	if err = cmp.Or(err, t.Reserve(turn.Bytes(r.Left)*entryMemory)); err != nil {
		return chat.Reply{}, err
	}
	rows, err := r.left(t, b.ID)
	reply := t.Tell("roster.reply.details", lang.Quote("File", b.File))
	reply.Rows, reply.Buttons = reasonRows(t, rows, mostReasons), buttons(t, *b)[1:]
	for length := 0; len(reply.Notes) < len(r.Reading) && length < room; {
		line := r.Reading[len(reply.Notes)]
		reply.Notes, length = append(reply.Notes, line), length+utf8.RuneCountInString(line.String())
	}
	if more := len(r.Reading) - len(reply.Notes); more > 0 {
		reply.Notes = append(reply.Notes, t.P.Text("event.import.more_remarks", t.P.NumberArg(more)))
	}
	if len(rows) > len(reply.Rows) && err == nil {
		var file chat.File
		file, err = render.XLSX.File(t, "linden-not-counted", leftTab(t, []source{{b.File, rows}}))
		reply.Files = []chat.File{file}
	}
	return reply, err
}
