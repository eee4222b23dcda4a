package events

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/sheet"
	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/internal/lang"
)

// maxUpload is the size of a file, in bytes, that every platform takes.
const maxUpload = 10_000_000

func (e *event) exportButtons(t *turn.Turn) []chat.Button {
	return []chat.Button{e.exportButton(t, render.PDF), e.exportButton(t, render.PNG), e.exportButton(t, render.XLSX), e.exportButton(t, render.CSV)}
}

var exportLabels = map[render.Format]lang.Key{
	render.PDF: "document.button.pdf", render.PNG: "document.button.slide", render.XLSX: "event.button.xlsx", render.CSV: "event.button.csv",
}

func (e *event) exportButton(t *turn.Turn, format render.Format) chat.Button {
	return e.button(t, exportLabels[format], verbExport, string(format))
}

// fileName keeps the ASCII letters and digits of the event's name.
func (e *event) fileName(extension string) string {
	parts := strings.FieldsFunc(text.Fold(e.Name), func(r rune) bool { return (r < 'a' || r > 'z') && (r < '0' || r > '9') })
	return strings.Join(append([]string{"linden"}, parts...), "-") + extension
}

func export(t *turn.Turn, e *event, typed string) (chat.Reply, error) {
	// The event's name may follow the format, as well as come before it.
	if first, rest, _ := strings.Cut(typed, " "); rest != "" {
		if after, named := cutName(rest, e.Name); named && after == "" {
			typed = first
		}
	}
	format, ok := render.FormatIn(t, typed, render.PDF, render.PNG)
	if !ok {
		return t.Refuse("document.format", lang.Quote("Typed", typed)), nil
	}
	return exportAs(t, e, format)
}

func exportAs(t *turn.Turn, e *event, format render.Format) (chat.Reply, error) {
	if format == render.PDF || format == render.PNG {
		return handOver(t, e, format)
	}
	return e.together(t, string(format), func() (chat.Reply, error) { return e.table(t, format) })
}

// table gives every entry as a row of a file.
func (e *event) table(t *turn.Turn, format render.Format) (chat.Reply, error) {
	entries, err := e.entries(t, lineMemory)
	if err != nil {
		return chat.Reply{}, err
	}
	if len(entries) == 0 {
		return t.Refuse("event.empty", e.named()), nil
	}
	b := breakDown(entries)
	reply, numbers := e.totals(t, b.total)
	e.outlook(t, b, &reply, numbers)
	tabs := []sheet.Tab{
		{Name: t.P.String("event.export.entries"), Rows: e.entryRows(t.P, entries)},
		{Name: t.P.String("event.export.summary"), Rows: slices.Values(e.summaryRows(t, b, reply))},
	}
	file, err := format.File(t, e.fileName(""), tabs...)
	if err == nil && format == render.CSV && len(file.Content) > maxUpload && !scrolls(t) {
		file, err = render.XLSX.File(t, e.fileName(""), tabs...)
		reply.Notes = append(reply.Notes, t.P.Text("event.export.packed"))
	}
	if err != nil {
		return chat.Reply{}, err
	}
	reply.Files = []chat.File{file}
	reply.Notes = append(reply.Notes, t.P.Text("event.export.done"))
	return confidential(reply), nil
}

var columns = []string{"row", "name", "people", "origin", "country", "mode", "route", "km", "nights", "each", "total", "factors", "note"}

// entryRows has no row of totals, so that a column's sum is the event's figure.
// A row that is not counted has a reason and no mass.
func (e *event) entryRows(p *lang.Printer, entries []*entry) iter.Seq[[]sheet.Cell] {
	return func(yield func([]sheet.Cell) bool) {
		headings := make([]sheet.Cell, len(columns))
		for i, column := range columns {
			headings[i] = sheet.Text(p.String(lang.Key("event.column." + column)))
		}
		if !yield(headings) {
			return
		}
		// Wording each distinct journey once saves about 15% of counting and exporting 100,000 rows.
		worded := map[*travel]wording{}
		for _, n := range entries {
			if _, seen := worded[n.Travel]; !seen {
				worded[n.Travel] = n.Travel.words(p)
			}
			if !yield(e.entryRow(p, n, worded[n.Travel])) {
				return
			}
		}
	}
}

func (e *event) entryRow(p *lang.Printer, n *entry, w wording) []sheet.Cell {
	var number, distance, nights, each, total, factors sheet.Cell
	if n.Row > 0 {
		number = sheet.Number(float64(n.Row))
	}
	var note string
	if v := n.Travel; v.counts() {
		distance, each, total = sheet.Number(float64(v.Distance())), sheet.Number(float64(v.Mass())), sheet.Number(float64(n.tally().Mass))
		factors = sheet.Text(string(e.Settings.Factors))
		if v.Nights > 0 {
			nights = sheet.Number(float64(v.Nights))
		}
		note = strings.TrimSpace(n.Reason.Text(p).String() + " " + w.note)
	} else {
		note = p.String("event.export.uncounted", lang.Sub("Reason", n.problem(p)))
	}
	return []sheet.Cell{
		number, sheet.Text(cmp.Or(n.Name, string(n.User))), sheet.Number(float64(n.People)), sheet.Text(w.origin), sheet.Text(w.country),
		sheet.Text(w.modes), sheet.Text(w.route), distance, nights, each, total, factors, sheet.Text(note),
	}
}

// wording is a travel as the export's text cells give it.
type wording struct{ origin, country, modes, route, note string }

func (v *travel) words(p *lang.Printer) (w wording) {
	if v == nil {
		return w
	}
	if v.Origin != nil {
		if v.Origin.Country != "" {
			w.country = p.Country(v.Origin.Country)
		}
		// With its region, the origin means the same place if the file is imported again.
		w.origin = strings.TrimSuffix(render.FullName(p, *v.Origin), ", "+w.country)
	}
	var modes, legs, notes []string
	if v.Online {
		modes = append(modes, p.String("event.report.online"))
	}
	for _, l := range v.Legs {
		mode := render.ModeName(p, l.Mode)
		if !slices.Contains(modes, mode) {
			modes = append(modes, mode)
		}
		if l.Origin != nil && l.Destination != nil {
			mode += " " + p.Place(l.Origin.Name, l.Origin.Country) + render.Arrow + p.Place(l.Destination.Name, l.Destination.Country)
		}
		if l.Occupants > 1 {
			mode += " (" + headCount(p, l.Occupants) + ")"
		}
		legs = append(legs, mode)
	}
	w.modes, w.route = strings.Join(modes, " + "), strings.Join(legs, "; ")
	if v.Return && len(legs) > 0 {
		w.route = p.String("event.export.and_back", lang.Str("Route", w.route))
	}
	if v.Times > 1 {
		w.route += " ×" + p.Int(v.Times)
	}
	if v.Assumed() {
		notes = append(notes, p.String("event.export.assumed"))
	}
	if v.Nights > 0 && v.Hotel == nil {
		notes = append(notes, p.String("event.total.unknown_nights", p.Count(v.Nights)))
	}
	w.note = strings.Join(notes, " ")
	return w
}

// summaryRows give the total by mode, then what the reply says of it.
func (e *event) summaryRows(t *turn.Turn, b breakdown, reply chat.Reply) [][]sheet.Cell {
	p := t.P
	heading := func(column lang.Key) sheet.Cell { return sheet.Text(p.String("event.column." + column)) }
	rows := [][]sheet.Cell{{heading("mode"), heading("people"), heading("total")}}
	for _, part := range b.modes {
		_, name := modeLabel(p, part.Mode)
		rows = append(rows, []sheet.Cell{sheet.Text(name), sheet.Number(float64(part.People)), sheet.Number(float64(trip.Rounded(part.Mass)))})
	}
	rows = append(rows, nil, []sheet.Cell{sheet.Text(reply.Headline.String())})
	for _, row := range reply.Rows {
		rows = append(rows, []sheet.Cell{sheet.Text(row.Cells[0].String())})
	}
	return append(rows, []sheet.Cell{sheet.Text(p.String("event.report.method", lang.Str("Set", render.SetName(t, e.Settings.Factors))))})
}
