package events

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/roster"
	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/internal/lang"
)

// countRoster gives an entry for every row, in order. Rows with the same
// journey share one travel.
func countRoster(set *journey.Set, venue *place.Place, read *roster.Roster) (entries []*entry) {
	type booking struct {
		trip  *trip.Trip
		rooms float64
	}
	travels := map[booking]*travel{}
	for _, row := range read.Entries {
		v, seen := travels[booking{row.Trip, row.Rooms}]
		if !seen {
			// A journey that cannot be counted leaves v nil, and is listed as such.
			if v, _ = count(set, cmp.Or(row.Stay, venue), *row.Trip); v != nil {
				v.Origin = row.Origin
			}
			if v != nil && v.Hotel != nil && row.Rooms != 1 {
				v.Hotel = new(trip.Rounded(*v.Hotel * calc.Kilograms(row.Rooms)))
				v.Savings = row.Trip.Savings(set, v.Mass())
			}
			travels[booking{row.Trip, row.Rooms}] = v
		}
		entries = append(entries, &entry{Row: row.Row, Name: row.Name, People: row.People, Travel: v, Reason: row.Remark})
	}
	for _, row := range read.Problems {
		entries = append(entries, &entry{Row: row.Row, Name: row.Name, People: row.People, Reason: row.Reason})
	}
	slices.SortStableFunc(entries, func(a, b *entry) int { return a.Row - b.Row })
	return entries
}

// twice warns of names that stand both in the chat's entries and in the roster.
func twice(p *lang.Printer, joined, rows []*entry) []chat.Text {
	known := map[string]bool{}
	for _, n := range joined {
		known[text.Fold(n.Name)] = n.Name != ""
	}
	var names []string
	for _, n := range rows {
		if known[text.Fold(n.Name)] {
			names = append(names, n.Name)
		}
	}
	if len(names) == 0 {
		return nil
	}
	return []chat.Text{p.Text("event.import.twice", p.NumberArg(len(names)), lang.Quote("Names", strings.Join(names[:min(len(names), 5)], ", ")))}
}

// problem is a row that is not in the total, as the JSON gives it.
type problem struct {
	Row    int    `json:"row"`
	Reason string `json:"reason"`
}

func problemsOf(p *lang.Printer, entries []*entry) []problem {
	problems := []problem{}
	for _, n := range entries {
		if n.Row > 0 && !n.Travel.counts() {
			problems = append(problems, problem{n.Row, n.problem(p).String()})
		}
	}
	return problems
}

// scrolls reports whether a reply may be of any size, as a chat message may not.
func scrolls(t *turn.Turn) bool { return t.Request.Platform == "terminal" && t.Request.Link == "" }

// faulty are the rows that belong in the total and are not.
func faulty(entries []*entry) []*entry {
	return slices.DeleteFunc(slices.Clone(entries), func(n *entry) bool { return n.Travel != nil || !n.Reason.Cause.IsFault() })
}

// grouped gathers rows by a key, the group with the most people first.
func grouped[Key comparable](entries []*entry, key func(*entry) Key) (groups [][]*entry) {
	at, people := map[Key]int{}, map[*entry]int{}
	for _, n := range entries {
		i, seen := at[key(n)]
		if !seen {
			i, groups = len(groups), append(groups, nil)
			at[key(n)] = i
		}
		groups[i] = append(groups[i], n)
		people[groups[i][0]] += n.People
	}
	slices.SortStableFunc(groups, func(a, b []*entry) int { return people[b[0]] - people[a[0]] })
	return groups
}

func byCause(n *entry) roster.Cause   { return n.Reason.Cause }
func byReason(n *entry) roster.Reason { return n.Reason }

// alike words one row's problem for a group of so many.
func alike(p *lang.Printer, n *entry, rows int) chat.Row {
	key, icon := lang.Key("roster.reply.alike"), "❌"
	if rows == 1 {
		key = "event.row.line"
	}
	if !n.Reason.Cause.IsFault() {
		icon = "➖"
	}
	return render.Line(icon, p.Text(key, lang.Str("Row", p.Ungrouped(float64(n.Row))), p.NumberArg(rows-1), lang.Sub("Reason", n.problem(p))))
}

// causeRows gives a line to each of the main causes for which rows are not
// counted, with its commonest case.
func causeRows(p *lang.Printer, entries []*entry) (rows []chat.Row) {
	const mostCauses = 3
	others, leftOut, waiting := 0, 0, 0
	for i, group := range grouped(faulty(entries), byCause) {
		if i < mostCauses {
			rows = append(rows, alike(p, grouped(group, byReason)[0][0], len(group)))
		} else {
			others += len(group)
		}
	}
	for _, n := range entries {
		if n.Travel == nil && n.Reason.Cause.IsVoid() {
			leftOut++
		} else if n.Travel != nil && !n.Travel.counts() {
			waiting++
		}
	}
	if others > 0 {
		rows = append(rows, render.Line("❌", p.Text("roster.reply.other_causes", p.NumberArg(others))))
	}
	if leftOut > 0 {
		rows = append(rows, render.Line("➖", p.Text("roster.reply.left_out", p.NumberArg(leftOut))))
	}
	if waiting > 0 {
		rows = append(rows, render.Line("📍", p.Text("event.import.no_venue", p.Count(waiting))))
	}
	return rows
}

// problemRows gives a line to each distinct problem: in a chat the commonest,
// with the rest left to the export.
func problemRows(t *turn.Turn, entries []*entry) (rows []chat.Row) {
	const mostRows = 12
	others := 0
	for _, group := range grouped(slices.DeleteFunc(slices.Clone(entries), func(n *entry) bool { return n.Travel != nil }), byReason) {
		if len(rows) < mostRows || scrolls(t) {
			rows = append(rows, alike(t.P, group[0], len(group)))
		} else {
			others += len(group)
		}
	}
	if others > 0 {
		rows = append(rows, render.Line("❌", t.P.Text("event.import.more_problems", t.P.NumberArg(others))))
	}
	return rows
}

// fitted keeps as many of the lines on how a file was read as a chat message has room for.
func fitted(t *turn.Turn, lines []chat.Text) []chat.Text {
	const room = 1500 // characters
	length := 0
	for i, line := range lines {
		if length += utf8.RuneCountInString(line.String()); i > 0 && length > room && !scrolls(t) {
			return append(lines[:i], t.P.Text("event.import.more_remarks", t.P.NumberArg(len(lines)-i)))
		}
	}
	return lines
}
