package events

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/roster"
	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/internal/lang"
)

// countRoster gives an entry for every row, in order. Rows with the same
// journey share one travel.
func countRoster(set *journey.Set, venue *place.Place, read *roster.Roster) (entries []*entry) {
	travels := map[*trip.Trip]*travel{}
	for _, row := range read.Entries {
		v, seen := travels[row.Trip]
		if !seen {
			// A journey that cannot be counted leaves v nil, and is listed as such.
			if v, _ = count(set, venue, *row.Trip); v != nil {
				v.Origin = row.Origin
			}
			travels[row.Trip] = v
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
	return []chat.Text{p.Text("event.import.twice", lang.Str("Number", p.Int(len(names))), lang.Quote("Names", strings.Join(names[:min(len(names), 5)], ", ")))}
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
func scrolls(t *turn.Turn) bool { return t.Request.Platform == "terminal" }

// problemRows lists the rows that are not counted: in a chat the first few,
// with the rest left to the export.
func problemRows(t *turn.Turn, entries []*entry) (rows []chat.Row) {
	const mostRows = 10
	others, waiting := 0, 0
	for _, n := range entries {
		switch {
		case n.Travel.counts():
		case n.Travel != nil:
			waiting++
		case len(rows) < mostRows || scrolls(t):
			rows = append(rows, render.Line("❌", t.P.Text("event.row.line", lang.Str("Row", t.P.Ungrouped(float64(n.Row))), lang.Sub("Reason", n.problem(t.P)))))
		default:
			others++
		}
	}
	if others > 0 {
		rows = append(rows, render.Line("❌", t.P.Text("event.import.more_problems", lang.Str("Number", t.P.Int(others)))))
	}
	if waiting > 0 {
		rows = append(rows, render.Line("📍", t.P.Text("event.import.no_venue", t.P.Count(waiting))))
	}
	return rows
}

// reading says how the file was read, as far as a chat message has room.
func reading(t *turn.Turn, read *roster.Roster) []chat.Text {
	const room = 1500 // characters
	lines, length := read.Reading(t.P), 0
	for i, line := range lines {
		if length += utf8.RuneCountInString(line.String()); i > 0 && length > room && !scrolls(t) {
			return append(lines[:i], t.P.Text("event.import.more_remarks", lang.Str("Number", t.P.Int(len(lines)-i))))
		}
	}
	return lines
}
