package bookings

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/lindenbot/linden/bot/internal/journal"
	"github.com/lindenbot/linden/bot/internal/journal/report"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/roster"
	"github.com/lindenbot/linden/bot/internal/sheet"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/internal/lang"
)

func headings(t *turn.Turn, names ...lang.Key) (cells []sheet.Cell) {
	for _, name := range names {
		cells = append(cells, sheet.Text(t.P.String("booking.column."+name)))
	}
	return cells
}

// protocol is a category's number in the GHG Protocol's scope 3.
func protocol(c journal.Category) int {
	if c == journal.Travel || c == journal.Hotel {
		return 6
	}
	return 7
}

// entryTab has a row for each line and none of totals, so that its column of masses sums to the report.
func (a *audit) entryTab(t *turn.Turn) sheet.Tab {
	return sheet.Tab{Name: t.P.String("booking.tab.entries"), Rows: func(yield func([]sheet.Cell) bool) {
		more := yield(headings(t, "entry", "date", "until", "name", "department", "protocol", "category", "mode", "from", "to",
			"quantity", "unit", "basis", "factor", "occupants", "kg", "share", "set", "source", "file", "row", "reference", "note"))
		worded := map[wordingKey]*wording{}
		for n := 0; n < len(a.entries) && more; n++ {
			e := a.entries[n]
			share, twin := e.Share(a.Period), a.files[e.Batch] != "" && a.logged.has(e)
			var until, row sheet.Cell
			file := a.files[e.Batch]
			if file == "" {
				file = t.P.String("booking.by_hand")
			} else {
				row = sheet.Number(float64(e.Row))
			}
			if e.When.Days() > 1 {
				until = sheet.Text(e.When.Last.String())
			}
			for i := 0; i < len(e.Lines) && more; i++ {
				l := &e.Lines[i]
				key := wordingKey{*l, e.Factors, twin}
				key.Quantity, key.Mass, key.Passes, key.Occupants = 0, 0, 0, 0
				if worded[key] == nil {
					worded[key] = key.words(t)
				}
				w := worded[key]
				factor, mass := sheet.Number(l.Factor), sheet.Number(float64(journal.Part(l.Mass, share)))
				if l.Unknown() {
					factor, mass = sheet.Cell{}, sheet.Cell{}
				}
				more = yield([]sheet.Cell{
					sheet.Number(float64(n + 1)), sheet.Text(e.When.First.String()), until, sheet.Text(e.Name), sheet.Text(e.Department),
					sheet.Number(float64(protocol(l.Category))), w.category, w.mode, w.from, w.to, sheet.Number(journal.Part(l.Quantity, share)), w.unit, w.basis,
					factor, sheet.Number(float64(l.Occupants)), mass, sheet.Number(share), sheet.Text(string(e.Factors)), w.source, sheet.Text(file), row, sheet.Text(e.Reference), w.note,
				})
			}
		}
	}}
}

// wordingKey is a line without its amounts.
type wordingKey struct {
	journal.Line
	set  journey.SetName
	twin bool
}

type wording struct{ category, mode, from, to, unit, basis, source, note sheet.Cell }

func (l *wordingKey) words(t *turn.Turn) *wording {
	p := t.P
	at := func(place journal.Place) sheet.Cell {
		if place.Name == "" {
			return sheet.Cell{}
		}
		return sheet.Text(strings.TrimSuffix(report.PlaceName(p, place)+", "+string(place.Country), ", "))
	}
	w := &wording{
		category: sheet.Text(report.CategoryName(p, l.Category)), mode: sheet.Text(vehicle(p, &l.Line)), from: at(l.From), to: at(l.To),
		unit: sheet.Text(unitOf(p, l.Category)), source: sheet.Text(sourceOf(t, l.Source)),
	}
	if l.Basis != "" {
		w.basis = sheet.Text(p.String("booking.basis." + lang.Key(l.Basis)))
	}
	var notes []string
	for i, applies := range []bool{l.Assumed, l.Unknown(), l.twin} {
		if key := []lang.Key{"assumed", "unknown", "twin"}[i]; applies {
			notes = append(notes, p.String("booking.flag."+key))
		}
	}
	w.note = sheet.Text(strings.Join(notes, "; "))
	return w
}

func unitOf(p *lang.Printer, c journal.Category) string {
	if c == journal.Hotel || c == journal.Homeworking {
		return p.String("booking.unit." + lang.Key(c))
	}
	return "km"
}

// vehicle is a leg's mode with its class or fuel, and empty for any other line.
func vehicle(p *lang.Printer, l *journal.Line) (name string) {
	if l.Mode != "" {
		name = render.ModeName(p, l.Mode)
	}
	for _, key := range []lang.Key{"journey.class." + lang.Key(l.Class), "journey.fuel." + lang.Key(l.Fuel)} {
		if p.Has(key) {
			name += ", " + p.String(key)
		}
	}
	return name
}

// sourceOf cites a factor by its publication's own name for it, which is not translated.
func sourceOf(t *turn.Turn, s journey.Source) string {
	if s.Publication == "" {
		return ""
	}
	cited := string(s.Publication)
	if slices.Contains([]journey.Publication{journey.FromCDV, journey.FromDESNZ, journey.FromEPA}, s.Publication) {
		cited = strings.ToUpper(cited)
	}
	if s.Year > 0 {
		cited += " " + strconv.Itoa(s.Year)
	}
	if cited += ": " + s.Row; s.Ratio != 0 {
		cited += " (" + t.P.Number(float64(s.Base), 4) + ") × " + t.P.Number(s.Ratio, 4) + " (DESNZ: " + s.RatioRow + ")"
	}
	return cited
}

// summaryTab gives the report's own figures, to check the entries against.
func (a *audit) summaryTab(t *turn.Turn) sheet.Tab {
	rows := [][]sheet.Cell{headings(t, "by", "part", "kg")}
	add := func(by lang.Key, name string, sum *journal.Sum) {
		if sum != nil {
			rows = append(rows, []sheet.Cell{headings(t, by)[0], sheet.Text(name), sheet.Number(float64(sum.Mass))})
		}
	}
	add("total", a.Period.String(), &a.Total)
	for _, category := range journal.Categories {
		add("category", report.CategoryName(t.P, category), a.Categories[category])
	}
	for month := range a.Period.ByMonth() {
		add("month", month.First.Time().Format("2006-01"), a.Months[month.First])
	}
	for _, mode := range largestFirst(a.Modes) {
		add("mode", render.ModeName(t.P, mode), a.Modes[mode])
	}
	for _, name := range largestFirst(a.Departments) {
		add("department", cmp.Or(name, t.P.String("team.no_department")), a.Departments[name])
	}
	rows = append(rows, nil, []sheet.Cell{sheet.Text(t.P.String("booking.statement.formula"))})
	return sheet.Tab{Name: t.P.String("booking.tab.summary"), Rows: slices.Values(rows)}
}

func largestFirst[K cmp.Ordered](split journal.Split[K]) (keys []K) {
	for key := range split {
		keys = append(keys, key)
	}
	slices.SortFunc(keys, func(a, b K) int { return cmp.Or(cmp.Compare(split[b].Mass, split[a].Mass), cmp.Compare(a, b)) })
	return keys
}

func leftTab(t *turn.Turn, sources []source) sheet.Tab {
	return sheet.Tab{Name: t.P.String("booking.tab.left"), Rows: func(yield func([]sheet.Cell) bool) {
		more, worded := yield(headings(t, "file", "row", "date", "effect", "cause")), map[roster.Reason][]sheet.Cell{}
		for _, s := range sources {
			for i := 0; i < len(s.rows) && more; i++ {
				row, day := s.rows[i], sheet.Cell{}
				if row.On != 0 {
					day = sheet.Text(row.On.String())
				}
				if effect := lang.Key("booking.flag.void"); worded[row.Reason] == nil {
					if row.Reason.Cause.IsFault() {
						effect = "booking.flag.missing"
					}
					worded[row.Reason] = []sheet.Cell{sheet.Text(t.P.String(effect)), sheet.Text(row.Reason.Text(t.P).String())}
				}
				more = yield(append([]sheet.Cell{sheet.Text(s.file), sheet.Number(float64(row.Row)), day}, worded[row.Reason]...))
			}
		}
	}}
}
