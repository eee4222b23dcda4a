package report

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/journal"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/render/chart"
	"github.com/lindenbot/linden/bot/internal/text/date"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/internal/lang"
)

// item is a part of a split, by name.
type item struct {
	name chat.Text
	mass calc.Kilograms
	mode journey.Mode
}

func items[K any](p *lang.Printer, parts []part[K], rest journal.Sum, name func(K) chat.Text) (all []item) {
	for _, one := range parts {
		all = append(all, item{name: name(one.key), mass: one.Mass})
	}
	if all != nil && rest.Lines > 0 {
		all = append(all, item{name: p.Text("team.others"), mass: rest.Mass})
	}
	return all
}

// splits gives a row for each split, and the bars of the one that is drawn: that
// by time or, if it has only one part, that by mode. merged says that a group is hidden.
func (r *Report) splits(t *turn.Turn, view View) (rows []chat.Row, bars []chart.Bar, merged bool) {
	const mostDepartments = 6
	p := t.P
	add := func(icon string, key lang.Key, all []item, hidden journal.Sum) {
		var list chat.Text
		for i, one := range all {
			if i > 0 {
				list = append(list, chat.Say(" · ")...)
			}
			list = slices.Concat(list, one.name, chat.Say(" "+p.Mass(one.mass)))
		}
		if merged = merged || view == Public && hidden.Lines > 0; list != nil {
			rows = append(rows, render.Line(icon, p.Text(key, lang.Sub("Parts", list))))
		}
	}
	key, drawn, hidden := r.byTime(p, view)
	if r.Period.Within(r.Period.First.Month()) != r.Period {
		add("📆", key, drawn, hidden)
	}

	categories, rest := largest(r.Categories, view, len(r.Categories), cmp.Compare)
	byCategory := items(p, categories, rest, func(c journal.Category) chat.Text { return chat.Say(CategoryName(p, c)) })
	add("🗂️", "team.by.categories", byCategory, rest)

	modes, rest := r.modes(view)
	byMode := items(p, modes, rest, func(mode journey.Mode) chat.Text { return chat.Say(render.ModeName(p, mode)) })
	for i := range modes {
		byMode[i].mode = modes[i].key
	}
	add("🧭", "team.by.modes", byMode, rest)

	departments, rest := r.departments(view, mostDepartments)
	add("🏢", "team.by.departments", items(p, departments, rest, func(name string) chat.Text {
		if name == "" {
			return p.Text("team.no_department")
		}
		return chat.Quote(lang.Clip(name, 40))
	}), rest)
	add("📍", "team.by.routes", items(p, r.routes(view), journal.Sum{}, func(route journal.Route) chat.Text { return chat.Say(RouteName(p, route)) }), journal.Sum{})

	colour := journey.Train
	if len(drawn) < 2 {
		if drawn, colour = byMode, ""; len(byCategory) > 1 || byMode == nil {
			drawn = byCategory
		}
	}
	for _, one := range drawn {
		bars = append(bars, chart.Bar{Label: one.name.String(), Value: float64(one.mass), Figure: p.Mass(one.mass), Colour: render.ModeColour(cmp.Or(one.mode, colour))})
	}
	return rows, bars, merged
}

// byTime is by month or, where a phone could not show so many, by year.
func (r *Report) byTime(p *lang.Printer, view View) (lang.Key, []item, journal.Sum) {
	const mostMonths = 18
	if len(r.Months) > mostMonths {
		byYear := journal.Split[int]{}
		for month, sum := range r.Months {
			byYear.At(month.Year()).Join(*sum)
		}
		years, rest := inOrder(byYear, view)
		return "team.by.years", items(p, years, rest, func(year int) chat.Text { return chat.Say(strconv.Itoa(year)) }), rest
	}
	months, rest := inOrder(r.Months, view)
	return "team.by.months", items(p, months, rest, func(month date.Day) chat.Text {
		name := journal.MonthName(p, month.Time().Month())
		if r.Period.First.Year() != r.Period.Last.Year() {
			name += " ’" + month.Time().Format("06")
		}
		return chat.Say(name)
	}), rest
}
