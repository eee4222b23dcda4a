package roster

import (
	"cmp"
	"maps"
	"slices"
	"strconv"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/sheet"
	"github.com/lindenbot/linden/internal/lang"
)

// How much of each list a reply shows.
const (
	shownColumns  = 5
	shownRoles    = 20
	shownRows     = 6
	shownExamples = 3
	shownText     = 36 // characters
)

// findings are what Reading tells.
type findings struct {
	columns     []columnUse
	sheet       string
	otherSheets []string
	encoding    sheet.Encoding
	// unit is set if a distance named none.
	unit lang.Units
	// straight says that the distances are straight lines.
	straight bool
	// sharedPoints says that rows with coordinates took their neighbours' places.
	sharedPoints bool
	// number is the first that could be read two ways, and value what it was read as.
	number string
	value  float64
	// stated is the file's own total, and absent the people in it who do not come.
	stated, absent                    int
	skipped, hidden, repeated, joined []int // rows
	decided                           map[Cause]map[Reason]usage
}

type columnUse struct {
	index   int
	heading string
	role    role
	// doubtful marks an unused column that could have changed the total.
	doubtful bool
}

// usage counts the people for whom one decision was made, from its first row on.
type usage struct{ row, people int }

// describe lists the columns that hold anything.
func (l *layout) describe() []columnUse {
	var uses []columnUse
	for _, c := range l.columns {
		if c.filled > 0 || c.text != "" && !l.isUsable() {
			uses = append(uses, columnUse{c.index, c.text, l.shownRole(c), l.isDoubtful(c)})
		}
	}
	return uses
}

func (r *reader) noteNumber(c *cell, n number, value float64) {
	if n.twoWays && r.roster.number == "" {
		r.roster.number, r.roster.value = c.text, value
	}
}

// tally records the decisions made for an entry, and returns the weightiest.
func (f *findings) tally(notes remarks, e *Entry) Reason {
	if len(notes) == 0 {
		return Reason{}
	}
	slices.SortStableFunc(notes, func(a, b Reason) int { return slices.Index(decisions, a.Cause) - slices.Index(decisions, b.Cause) })
	notes = slices.CompactFunc(notes, func(a, b Reason) bool { return a.Cause == b.Cause })
	for i := range notes {
		note := &notes[i]
		note.Typed = lang.Clip(note.Typed, longestQuote)
		if f.decided[note.Cause] == nil {
			f.decided[note.Cause] = map[Reason]usage{}
		}
		used := f.decided[note.Cause][*note]
		f.decided[note.Cause][*note] = usage{cmp.Or(used.row, e.Row), used.people + e.People}
	}
	return notes[0]
}

// Reading says how the file was read. The first line names the columns. Each
// further one is something assumed or left out, the weightiest first.
func (r *Roster) Reading(p *lang.Printer) []chat.Text {
	used := slices.DeleteFunc(slices.Clone(r.columns), func(c columnUse) bool { return c.role == "" })
	harmless := slices.DeleteFunc(slices.Clone(r.columns), func(c columnUse) bool { return c.role != "" || c.doubtful })
	lines := append([]chat.Text{p.Text("roster.columns", lang.Sub("Columns", list(p, used, shownRoles, columnUse.text)))}, r.unused(p, shownRoles)...)
	note := func(applies bool, name lang.Key, args ...lang.Arg) {
		if applies {
			lines = append(lines, p.Text("roster.note."+name, args...))
		}
	}
	rows := func(name lang.Key, numbers []int) {
		note(len(numbers) > 0, name, lang.Sub("Items", list(p, numbers, shownRows, func(n int, _ *lang.Printer) chat.Text { return chat.Say(strconv.Itoa(n)) })))
	}
	lines = append(lines, r.assumptions(p)...)
	for _, cause := range decisions {
		if r.decided[cause] != nil {
			lines = append(lines, r.summary(p, cause, shownExamples))
		}
	}
	rows("repeated", r.repeated)
	rows("joined", r.joined)
	rows("hidden", r.hidden)
	rows("skipped", r.skipped)
	note(r.straight, "straight")
	note(r.sharedPoints, "points")
	note(len(harmless) > 0, "harmless", lang.Sub("Items", list(p, harmless, shownColumns, columnUse.title)))
	note(r.encoding != "", "encoding", lang.Str("Encoding", string(r.encoding)))
	return lines
}

// Brief is what of the Reading a phone has room for: the unused columns that
// could matter, what was assumed of the whole file, and the weightiest decisions.
func (r *Roster) Brief(p *lang.Printer) []chat.Text {
	const mostLines = 3
	lines := append(r.unused(p, shownColumns), r.assumptions(p)...)
	for _, cause := range decisions {
		if r.decided[cause] != nil && len(lines) < mostLines && cause != takenRoute {
			lines = append(lines, r.summary(p, cause, 1))
		}
	}
	return lines
}

// assumptions are those that bear on every row.
func (r *Roster) assumptions(p *lang.Printer) (lines []chat.Text) {
	note := func(applies bool, name lang.Key, args ...lang.Arg) {
		if applies {
			lines = append(lines, p.Text("roster.note."+name, args...))
		}
	}
	title := func(name string, p *lang.Printer) chat.Text { return quoted(p, name, shownText) }
	listed, _ := r.People()
	note(len(r.otherSheets) > 0, "sheet", lang.Sub("Sheet", title(r.sheet, p)), lang.Sub("Items", list(p, r.otherSheets, shownExamples, title)))
	note(r.stated > 0 && r.stated != listed && r.stated != listed+r.absent, "total", lang.Str("Stated", p.Int(r.stated)), lang.Str("Listed", p.Int(listed)))
	note(r.unit != "", "unit", lang.Str("Unit", string(r.unit)))
	note(r.number != "", "number", lang.Sub("Typed", title(r.number, p)), lang.Str("Value", p.Ungrouped(r.value)))
	return lines
}

// summary says for how many people a kind of decision was made, with the cases
// that cover the most.
func (r *Roster) summary(p *lang.Printer, cause Cause, shown int) chat.Text {
	used := r.decided[cause]
	cases := slices.SortedFunc(maps.Keys(used), func(a, b Reason) int {
		return cmp.Or(used[b].people-used[a].people, used[a].row-used[b].row)
	})
	people := 0
	for _, u := range used {
		people += u.people
	}
	examples := list(p, cases, shown, func(r Reason, p *lang.Printer) chat.Text {
		row := lang.Str("Row", strconv.Itoa(used[r].row))
		if r.Typed == "" {
			return p.Text("roster.first_row", row)
		}
		return p.Text("roster.example", lang.Sub("Case", r.instance(p, shownText)), row)
	})
	whom := p.String("core.people", p.Count(people))
	if r.Kind != Attendees {
		whom = p.String("roster.trips", p.Count(people))
	}
	return p.Text("roster.note.remark", lang.Sub("What", p.Text(cause.key())), lang.Str("People", whom), lang.Sub("Items", examples))
}

// title names a column by its heading, or else by its letter.
func (c columnUse) title(p *lang.Printer) chat.Text {
	if c.heading == "" {
		return chat.Say(sheet.ColumnName(c.index))
	}
	return quoted(p, c.heading, shownText)
}

func (c columnUse) text(p *lang.Printer) chat.Text {
	return slices.Concat(c.title(p), chat.Say(" = "), p.Text(c.role.key()))
}

// list words the first few items, and says how many more there are.
func list[T any](p *lang.Printer, items []T, shown int, word func(T, *lang.Printer) chat.Text) (text chat.Text) {
	for i, item := range items {
		if i > 0 {
			text = append(text, chat.Say("; ")...)
		}
		if i == shown {
			return append(text, p.Text("roster.more", p.Count(len(items)-shown))...)
		}
		text = append(text, word(item, p)...)
	}
	return text
}
