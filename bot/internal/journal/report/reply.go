package report

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/journal"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/render/chart"
	"github.com/lindenbot/linden/bot/internal/text/date"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/internal/lang"
)

// Reply is the report with its chart. The caller has reserved turn.Picture.
func (r *Report) Reply(t *turn.Turn, view View) (chat.Reply, error) {
	reply := chat.Reply{Kind: chat.Ledger, Headline: r.Headline(t, view), Rows: r.BudgetRows(t, view)}
	if view == Whole {
		reply.Audience = chat.Confidential
	}
	if !view.shows(r.Total) {
		reply.Kind = chat.Info
		return reply, nil
	}
	if reply.Figures = turn.Figures(r.Figures(t, view)); view.shows(r.Planned) {
		reply.Rows = append(reply.Rows, PlannedRows(t, r.Sums)...)
	}
	if r.Total.Lines == 0 {
		return reply, nil
	}
	splits, bars, merged := r.splits(t, view)
	reply.Rows = slices.Concat(r.sizeRows(t), render.Of(t, r.Total.Mass).Rows[:1], r.changeRows(t, view), reply.Rows, splits, r.cutRows(t, view))
	reply.Notes = Notes(t, r.Sums, view)
	if merged {
		reply.Notes = append(reply.Notes, t.P.Text("team.merged"))
	}
	if r.Total.Mass == 0 || len(bars) == 0 {
		return reply, nil
	}
	caption := render.TravelCaption(t, "", reply.Headline.String(), r.Total.Mass, "")
	caption.Credits = render.Credits(t, t.P.String("figure.factors", lang.Str("Set", t.P.List(setNames(t, r.Sums)))))
	file, err := chart.Bars{Caption: caption, Bars: bars}.File("linden-team.png", reply.Headline.String())
	reply.Files = []chat.File{file}
	return reply, err
}

func percent(p *lang.Printer, share calc.Kilograms) string {
	return p.String("team.percent", lang.Str("Number", p.Decimal(float64(100*share), 0)))
}

// Headline gives the period and its total, or says why there is none.
func (r *Report) Headline(t *turn.Turn, view View) chat.Text {
	switch {
	case r.Total.Lines == 0:
		return t.P.Text("team.empty", journal.PeriodArg(t.P, r.Period))
	case !view.shows(r.Total):
		return t.P.Text("team.too_few", journal.PeriodArg(t.P, r.Period))
	}
	return t.P.Text("team.total", journal.PeriodArg(t.P, r.Period), t.P.MassArg(r.Total.Mass))
}

func (r *Report) sizeRows(t *turn.Turn) []chat.Row {
	var sizes []string
	if len(r.People) > 0 {
		sizes = append(sizes, t.P.String("core.people", t.P.Count(len(r.People))))
	}
	if r.Journeys > 0 {
		sizes = append(sizes, t.P.String("team.journeys", t.P.Count(r.Journeys)), t.Distance(r.Total.Distance))
	}
	if sizes == nil {
		return nil
	}
	return []chat.Row{render.Line("👥", chat.Say(strings.Join(sizes, " · ")))}
}

func (r *Report) changeRows(t *turn.Turn, view View) []chat.Row {
	if r.Before.Mass <= 0 || !view.shows(r.Before) || r.Today < r.Period.First {
		return nil
	}
	change := (r.Total.Mass-r.Ahead.Mass)/r.Before.Mass - 1
	icon, sign := "📈", "+"
	if change < 0 {
		icon, sign, change = "📉", "−", -change
	}
	said := t.P.Text("team.change", lang.Str("Change", sign+percent(t.P, change)), journal.PeriodArg(t.P, r.Earlier), t.P.MassArg(r.Before.Mass))
	if r.Today < r.Period.Last {
		said = t.P.Text("team.so_far", lang.Sub("Change", said))
	}
	return []chat.Row{render.Line(icon, said)}
}

// BudgetRows say what is left of the budget over the period, and where the present pace ends.
func (r *Report) BudgetRows(t *turn.Turn, view View) []chat.Row {
	b := r.budget
	if b.Mass == 0 {
		return nil
	}
	name := t.P.Text("team.budget.dated", t.P.MassArg(b.Mass), journal.PeriodArg(t.P, b.Period))
	// What a longer period holds besides this one may be a few people's, too.
	if !view.shows(r.spent.Total) || !view.shows(r.outside) {
		return []chat.Row{render.Line("🎯", name)}
	} else if b.Period == r.Period {
		name = t.P.Text("team.budget.whole", t.P.MassArg(b.Mass))
	}
	key, left := lang.Key("team.budget.left"), b.Mass-r.spent.Total.Mass
	if left < 0 {
		key, left = "team.budget.over", -left
	}
	rows := []chat.Row{render.Line("🎯", t.P.Text(key, lang.Sub("Budget", name), t.P.MassArg(left), lang.Str("Share", percent(t.P, r.spent.Total.Mass/b.Mass))))}
	if pace := r.pace(view); pace > 0 {
		if key = "team.pace.under"; pace > b.Mass {
			key = "team.pace.over"
		}
		rows = append(rows, render.Line("⏱️", t.P.Text(key, t.P.MassArg(pace), lang.Str("Day", journal.Spell(t.P, date.On(b.Last))))))
	}
	return rows
}

// PlannedRows show apart what has yet to begin.
func PlannedRows(t *turn.Turn, s *journal.Sums) []chat.Row {
	if s.Planned.Lines == 0 {
		return nil
	}
	return []chat.Row{render.Line("🗓️", t.P.Text("team.planned", t.P.MassArg(s.Planned.Mass)))}
}

// Notes say what a total leaves out, anticipates or mixes.
func Notes(t *turn.Turn, s *journal.Sums, view View) (notes []chat.Text) {
	if nights := int(math.Ceil(s.Unknown)); nights > 0 && view.shows(*s.Categories[journal.Hotel]) {
		notes = append(notes, t.P.Text("event.total.unknown_nights", t.P.Count(nights)))
	}
	if s.Ahead.Mass > 0 && view.shows(s.Ahead) {
		notes = append(notes, t.P.Text("team.ahead", t.P.MassArg(s.Ahead.Mass)))
	}
	if sets := setNames(t, s); len(sets) > 1 {
		notes = append(notes, t.P.Text("ledger.mixed", lang.Str("Sets", t.P.List(sets))))
	}
	return notes
}

func setNames(t *turn.Turn, s *journal.Sums) (names []string) {
	for _, set := range slices.Sorted(maps.Keys(s.Sets)) {
		names = append(names, render.SetName(t, set))
	}
	return names
}

// PlaceName is an airport's code, or a town's or a country's name in the printer's language.
func PlaceName(p *lang.Printer, at journal.Place) string {
	if at.Name != "" && at.Name == lang.For(lang.English).Country(at.Country) {
		return cmp.Or(at.Code, p.Country(at.Country))
	}
	return cmp.Or(at.Code, render.PlaceName(p, place.Place{Name: at.Name, Country: at.Country}))
}

// RouteName names both ends.
func RouteName(p *lang.Printer, route journal.Route) string {
	return PlaceName(p, route[0]) + " ↔ " + PlaceName(p, route[1])
}

// CategoryName is a category's name, as it stands at the start of a line.
func CategoryName(p *lang.Printer, category journal.Category) string {
	return p.String(lang.Key("team.category." + category))
}

func (r *Report) cutRows(t *turn.Turn, view View) (rows []chat.Row) {
	for _, c := range r.bestCuts(view) {
		rows = append(rows, render.Line("💡", t.P.Text(lang.Key("team.cut."+c.key), t.P.MassArg(c.Mass),
			lang.Str("Share", percent(t.P, c.Mass/r.Total.Mass)), lang.Str("Distance", t.Distance(trip.RailReach)))))
	}
	return rows
}
