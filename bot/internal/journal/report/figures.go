package report

import (
	"cmp"

	"github.com/lindenbot/linden/bot/internal/journal"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/text/date"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
)

// Figures is the JSON of a reply of kind chat.Ledger. It leaves out what its view hides.
type Figures struct {
	date.Period
	Mass       calc.Kilograms                      `json:"kg_co2e"`
	Distance   calc.Kilometres                     `json:"km"`
	Journeys   int                                 `json:"journeys"`
	People     int                                 `json:"people"`
	Months     []Group                             `json:"months"`
	Teams      []Group                             `json:"teams"`
	Modes      []Group                             `json:"modes"`
	Routes     []Group                             `json:"routes"`
	Cuts       []Group                             `json:"cuts"`
	Categories map[journal.Category]calc.Kilograms `json:"categories"`
	Planned    calc.Kilograms                      `json:"planned_kg_co2e,omitempty"`
	Before     calc.Kilograms                      `json:"before_kg_co2e,omitempty"`
	// Budget and Pace are set if there is a budget for just this period.
	Budget calc.Kilograms `json:"budget_kg_co2e,omitempty"`
	Pace   calc.Kilograms `json:"pace_kg_co2e,omitempty"`
	render.Figures
}

// Group is a part of a total. A month is named as 2025-03.
type Group struct {
	Name     string          `json:"name"`
	Mass     calc.Kilograms  `json:"kg_co2e"`
	Distance calc.Kilometres `json:"km,omitempty"`
}

func groups[K any](parts []part[K], name func(K) string) []Group {
	named := make([]Group, len(parts))
	for i, p := range parts {
		named[i] = Group{name(p.key), p.Mass, p.Distance}
	}
	return named
}

// Figures gives the numbers behind Reply. The view has to show the total.
func (r *Report) Figures(t *turn.Turn, view View) Figures {
	months, _ := inOrder(r.Months, view)
	teams, _ := r.departments(view, len(r.Departments))
	modes, _ := r.modes(view)
	f := Figures{
		Period: r.Period, Mass: r.Total.Mass, Distance: r.Total.Distance, Journeys: r.Journeys, People: len(r.People),
		Months:     groups(months, func(month date.Day) string { return month.Time().Format("2006-01") }),
		Teams:      groups(teams, func(name string) string { return name }),
		Modes:      groups(modes, func(mode journey.Mode) string { return string(mode) }),
		Routes:     groups(r.routes(view), func(route journal.Route) string { return RouteName(t.P, route) }),
		Cuts:       groups(r.bestCuts(view), func(c cut) string { return string(c) }),
		Categories: map[journal.Category]calc.Kilograms{}, Figures: render.Of(t, r.Total.Mass).Figures,
	}
	categories, hidden := inOrder(r.Categories, view)
	for _, category := range journal.Categories {
		if hidden.Lines == 0 {
			f.Categories[category] = 0
		}
	}
	for _, p := range categories {
		f.Categories[p.key] = p.Mass
	}
	if view.shows(r.Planned) {
		f.Planned = r.Planned.Mass
	}
	if view.shows(r.Before) {
		f.Before = r.Before.Mass
	}
	if r.budget.Period == r.Period {
		f.Budget, f.Pace = r.budget.Mass, r.pace(view)
	}
	return f
}

// departments has none where no entry names one.
func (r *Report) departments(view View, most int) ([]part[string], journal.Sum) {
	if len(r.Departments) == 1 && r.Departments[""] != nil {
		return nil, journal.Sum{}
	}
	return largest(r.Departments, view, most, cmp.Compare)
}
