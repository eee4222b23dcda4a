package ledger

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/journal"
	"github.com/lindenbot/linden/bot/internal/journal/report"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/text/date"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/internal/lang"
)

func legsOf(e *journal.Entry) []journal.Line {
	return slices.DeleteFunc(slices.Clone(e.Lines), func(line journal.Line) bool { return line.Mode == "" })
}

func modes(p *lang.Printer, e *journal.Entry) string {
	var names []string
	for _, leg := range legsOf(e) {
		if name := render.ModeName(p, leg.Mode); !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return strings.Join(names, " + ")
}

func nights(p *lang.Printer, n float64) string { return p.String("event.nights", p.Count(int(n))) }

func hoursOf(p *lang.Printer, n float64) string { return p.Decimal(n, 1) + "\u00a0h" }

// title names a journey by its ends or, without them, by its modes and length.
func title(t *turn.Turn, e *journal.Entry) string {
	p, legs := t.P, legsOf(e)
	switch category := e.Category(); category {
	case "":
		return "–"
	case journal.Hotel:
		return p.String("ledger.hotel", lang.Str("Place", report.PlaceName(p, e.Lines[0].To)), lang.Str("Nights", nights(p, e.Lines[0].Quantity)))
	case journal.Homeworking:
		return report.CategoryName(p, category) + ", " + hoursOf(p, e.Lines[0].Quantity)
	}
	passes := cmp.Or(e.Days, float64(e.Times), 1)
	if e.Return || e.Days > 0 {
		passes *= 2
	}
	route := modes(p, e) + " " + t.Distance(e.Distance()/calc.Kilometres(passes))
	if from, to := legs[0].From, legs[len(legs)-1].To; from.Name != "" && to.Name != "" {
		stops := []string{report.PlaceName(p, from), report.PlaceName(p, to)}
		if turning := legs[(len(legs)-1)/2].To; from == to && turning.Name != "" {
			stops = slices.Insert(stops, 1, report.PlaceName(p, turning))
		}
		route = strings.Join(stops, render.Arrow)
	}
	if e.Category() == journal.Commuting {
		return p.String("ledger.commute", lang.Str("Route", route))
	}
	if e.Return {
		route = p.String("event.export.and_back", lang.Str("Route", route))
	}
	if e.Times > 1 {
		route += " ×" + p.Int(e.Times)
	}
	return route
}

func lineIcon(line journal.Line) string {
	if line.Mode != "" {
		return render.ModeIcon(line.Mode)
	}
	return map[journal.Category]string{journal.Hotel: "🏨", journal.Homeworking: "🏠"}[line.Category]
}

func icon(e *journal.Entry) string {
	if len(e.Lines) == 0 {
		return "🧳"
	}
	return lineIcon(slices.MaxFunc(e.Lines, func(a, b journal.Line) int { return cmp.Compare(a.Distance(), b.Distance()) }))
}

func purpose(t *turn.Turn, e *journal.Entry) string {
	if e.Work {
		return t.P.String("ledger.work")
	}
	return t.P.String("ledger.personal")
}

func plannedMark(t *turn.Turn, e *journal.Entry) []string {
	if e.Planned(journal.Today(t)) {
		return []string{t.P.String("ledger.planned")}
	}
	return nil
}

// entryFigures is the JSON of one entry.
type entryFigures struct {
	date.Period
	Category journal.Category `json:"category"`
	Work     bool             `json:"work"`
	Distance calc.Kilometres  `json:"km"`
	Factors  journey.SetName  `json:"factors"`
	Mass     calc.Kilograms   `json:"kg_co2e"`
	Saved    calc.Kilograms   `json:"saved_kg_co2e,omitempty"`
	render.Figures
}

func figuresOf(e *journal.Entry) entryFigures {
	return entryFigures{Period: e.When, Category: e.Category(), Work: e.Work, Distance: e.Distance(), Factors: e.Factors, Mass: e.Mass(), Saved: e.Saved}
}

// present answers an item that is not to be logged yet.
func (it *item) present(t *turn.Turn, e *journal.Entry) chat.Reply {
	effect, figures := render.Of(t, e.Mass()), figuresOf(e)
	figures.Figures = effect.Figures
	reply := chat.Reply{
		Kind: chat.Journey, Headline: t.P.Text("ledger.answer", lang.Str("Route", title(t, e)), t.P.MassArg(e.Mass())),
		Rows: it.rows(t, e), Notes: it.notes(t, e), Figures: turn.Figures(figures),
	}
	if e.When != date.On(journal.Today(t)) {
		reply.Rows = append(reply.Rows, render.Line("📅", chat.Say(journal.Spell(t.P, e.When))))
	}
	reply.Rows = slices.Concat(reply.Rows, effect.Rows, render.PersonRows(t, e.Mass()))
	label := lang.Key("journey.button.save")
	if it.Replaces {
		label, reply.Audience = "ledger.button.replace", chat.Confidential
	}
	ref := turn.Remember(t, feature, it)
	reply.Buttons = []chat.Button{t.Button(label, turn.SaveAction(ref)), t.Button("core.button.details", turn.Action(feature, verbDetails, string(ref)))}
	return reply
}

// rows show what was understood: each leg once, and then what multiplies it.
func (it *item) rows(t *turn.Turn, e *journal.Entry) (rows []chat.Row) {
	p := t.P
	if counted, err := it.Trip.Count(it.set(t)); err == nil && len(it.Trip.Legs) > 0 {
		rows = render.Legs(t, it.Trip, counted)
	}
	add := func(icon string, category journal.Category, terms ...string) {
		var mass calc.Kilograms
		for _, line := range e.Lines {
			if line.Category == category {
				mass += line.Mass
			}
		}
		rows = append(rows, render.Line(icon, chat.Say(strings.Join(slices.DeleteFunc(terms, func(term string) bool { return term == "" }), " × ")+" = "+p.Mass(mass))))
	}
	if it.Routine != nil {
		r, _ := it.Routine.over(it.Occasion.When, journal.Today(t))
		days := func(n float64) []string {
			if it.Routine.Per != trip.Week {
				return []string{p.String("ledger.days", p.Fixed(n*r.Weeks, 2))}
			}
			return []string{p.String("ledger.days", p.Fixed(n, 2)), p.String("ledger.weeks", p.Fixed(r.Weeks, 1))}
		}
		if r.Days > 0 && it.Trip.Closed {
			add("🔁", journal.Commuting, days(r.Days)...)
		} else if r.Days > 0 {
			add("🔁", journal.Commuting, append([]string{p.String("ledger.both_ways")}, days(r.Days)...)...)
		}
		if r.HomeDays > 0 {
			add("🏠", journal.Homeworking, append([]string{hoursOf(p, cmp.Or(r.Hours, journal.HoursADay))}, days(r.HomeDays)...)...)
		}
	}
	for _, line := range e.Lines {
		if line.Category != journal.Hotel || line.Unknown() {
			continue
		}
		each, rooms := line.Quantity, ""
		if it.Stay != nil && it.Stay.Rooms > 1 {
			each, rooms = it.Stay.Nights, p.String("ledger.rooms", p.Count(int(it.Stay.Rooms)))
		}
		add("🏨", journal.Hotel, rooms, nights(p, each), p.Mass(calc.Kilograms(line.Factor))+" ("+p.Country(line.To.Country)+")")
	}
	if e.Saved > 0 {
		rows = append(rows, render.Line("🌱", p.Text("community.saved", lang.Str("Mass", p.Mass(e.Saved)))))
	}
	return rows
}

func (it *item) notes(t *turn.Turn, e *journal.Entry) []chat.Text {
	notes := render.Notes(t, it.Trip)
	if len(it.Trip.Legs) > 0 {
		notes = append(notes, render.SetNotes(t, it.set(t), it.Trip)...)
	}
	if it.Trip.Per != "" && it.Occasion.When.Period.Days() <= 1 {
		notes = append(notes, t.P.Text("journey.per."+lang.Key(it.Trip.Per)))
	}
	if it.Trip.People > 1 {
		notes = append(notes, t.P.Text("ledger.note.share"))
	}
	if r := it.Routine; r != nil && r.Per == trip.Week && r.Weeks == 0 && r.Off == 0 && e.When.Days() >= shortRoutine {
		notes = append(notes, t.P.Text("ledger.note.weeks"))
	}
	for _, line := range e.Lines {
		if line.Unknown() {
			notes = append(notes, t.P.Text("event.total.unknown_nights", t.P.Count(int(line.Quantity))))
		} else if line.Category == journal.Homeworking {
			notes = append(notes, t.P.Text("ledger.note.home"))
		}
	}
	return notes
}

// workings give each line's sum, and the source of its factor.
func workings(t *turn.Turn, e *journal.Entry) (rows []chat.Row) {
	p := t.P
	for _, line := range e.Lines {
		if line.Unknown() {
			continue
		}
		sum := render.Formula(p, "# km × # kg/km", line.Quantity, line.Factor)
		if line.Category == journal.Hotel {
			sum = nights(p, line.Quantity) + render.Formula(p, " × # kg", line.Factor)
		} else if line.Category == journal.Homeworking {
			sum = render.Formula(p, "# h × # kg/h", line.Quantity, line.Factor)
		} else if line.Occupants > 1 {
			sum += " ÷ " + p.Int(line.Occupants)
		}
		said := chat.Say(sum + " = " + render.Kilos(p, line.Mass))
		if source := line.Source; source.Publication != "" {
			publisher := cmp.Or(render.PublishedName(p, journey.SetName(source.Publication)), string(source.Publication))
			said = append(said, chat.Quote(" · "+strings.TrimSuffix(publisher+": "+source.Row, ": "))...)
		}
		rows = append(rows, render.Line(lineIcon(line), said))
	}
	return rows
}

func details(t *turn.Turn, it *item) (chat.Reply, error) {
	e, _, err := it.entry(t)
	reply := t.Tell("ledger.answer", lang.Str("Route", title(t, &e)), t.P.MassArg(e.Mass()))
	reply.Rows, reply.Notes = append(workings(t, &e), render.Details(t, e.Mass())...), it.notes(t, &e)
	return reply, err
}
