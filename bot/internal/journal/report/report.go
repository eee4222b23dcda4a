// Package report words a team's ledger for a period.
package report

import (
	"cmp"
	"slices"

	"github.com/lindenbot/linden/bot/internal/journal"
	"github.com/lindenbot/linden/bot/internal/text/date"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
)

// View says who reads a report.
type View bool

const (
	// Public shows no sum of fewer than journal.Crowd people, and none that the others would give away.
	Public View = false
	// Whole is for an admin, in private.
	Whole View = true
)

func (v View) shows(sum journal.Sum) bool { return v == Whole || sum.Public() }

// Report gathers entries. It keeps none of them.
type Report struct {
	*journal.Sums
	// set gives the factors of the ways that were not taken.
	set  *journey.Set
	cuts journal.Split[cut]

	budget journal.Budget
	// spent is the sums of the budget's period, which may be longer than the report's.
	// outside holds the people in what it has besides.
	spent   *journal.Sums
	outside journal.Sum
}

// New starts a report for the user of a turn.
func New(t *turn.Turn, period date.Period) *Report {
	return &Report{Sums: journal.NewSums(period, journal.Today(t)), set: t.Set(), cuts: journal.Split[cut]{}}
}

// OfTeam reads the team's ledger, with its budget.
func OfTeam(t *turn.Turn, period date.Period) (*Report, error) {
	budgets, err := journal.Budgets(t)
	if err == nil {
		// A chart takes more than the page in hand and the sums do.
		err = t.Reserve(turn.Picture)
	}
	if err != nil {
		return nil, err
	}
	r := New(t, period)
	needed := period.With(r.Earlier)
	if r.budget, r.spent = journal.BudgetOver(budgets, period), r.Sums; r.budget.Mass > 0 && r.budget.Period != period {
		r.spent, needed = journal.NewSums(r.budget.Period, r.Today), needed.With(r.budget.Period)
	}
	return r, journal.Stream(t, needed, r.Add)
}

// Add takes in an entry of any date.
func (r *Report) Add(e *journal.Entry) {
	r.Sums.Add(e)
	if r.spent != nil && r.spent != r.Sums {
		r.spent.Add(e)
		if e.Share(r.budget.Period) > e.Share(r.Period) && !e.Planned(r.Today) {
			r.outside.Add(e.Person, 0, 0)
		}
	}
	if share := e.Share(r.Period); share > 0 && !e.Planned(r.Today) {
		for i := range e.Lines {
			r.addCuts(e.Person, &e.Lines[i], share)
		}
	}
}

// cut is a change that would lower the total. Cuts overlap, so they do not add up.
type cut string

const (
	byRail    cut = "rail"
	inEconomy cut = "economy"
	inPairs   cut = "share"
	byCalls   cut = "calls"
)

func (r *Report) addCuts(who journal.Person, line *journal.Line, share float64) {
	add := func(c cut, saved calc.Kilograms) {
		if saved > 0 {
			r.cuts.At(c).Add(who, journal.Part(saved, share), 0)
		}
	}
	factor := func(leg journey.Leg) float64 {
		leg.From, leg.To, leg.Distance = line.From.Country, line.To.Country, line.Distance()/calc.Kilometres(max(line.Passes, 1))
		emission, _ := r.set.Count(leg) // It is a leg that was counted before.
		return float64(emission.Factor)
	}
	if line.Mode == journey.Car && line.Occupants == 1 {
		add(inPairs, line.Mass/trip.Pair)
	}
	if line.Mode != journey.Plane {
		return
	}
	const oneIn = 5
	add(byCalls, line.Mass/oneIn)
	if line.ByRail {
		add(byRail, line.Mass-calc.Kilograms(line.Quantity*journey.Detour*factor(journey.Leg{Mode: journey.Train})))
	}
	if line.Class != "" && line.Class != journey.Economy {
		if flown := factor(journey.Leg{Mode: journey.Plane, Class: line.Class}); flown > 0 {
			add(inEconomy, line.Mass*calc.Kilograms(1-factor(journey.Leg{Mode: journey.Plane, Class: journey.Economy})/flown))
		}
	}
}

// pace is where the budget's period ends if its days to come are like those so far,
// and no lower than what is already logged for them. It is 0 in the first twentieth.
func (r *Report) pace(view View) calc.Kilograms {
	s := r.spent
	passed := float64(s.Today-s.Period.First+1) / float64(s.Period.Days())
	if passed < 0.05 || passed >= 1 {
		return 0
	}
	logged := s.Total.Mass
	if view.shows(s.Planned) {
		logged += s.Planned.Mass
	}
	return max((s.Total.Mass-s.Ahead.Mass)/calc.Kilograms(passed), logged)
}

// part is one of a split's sums.
type part[K any] struct {
	key K
	journal.Sum
}

// largest returns up to so many of a split's parts, the largest first, and the sum of the
// rest. In a public view the rest takes in small groups, and more until it is no small group.
// It begins with what of the total lies outside the split.
func largest[K comparable](split journal.Split[K], view View, most int, order func(a, b K) int, outside ...journal.Sum) (parts []part[K], rest journal.Sum) {
	for _, sum := range outside {
		rest.Join(sum)
	}
	for key, sum := range split {
		if view.shows(*sum) {
			parts = append(parts, part[K]{key, *sum})
		} else {
			rest.Join(*sum)
		}
	}
	slices.SortFunc(parts, func(a, b part[K]) int {
		if a.Mass != b.Mass {
			return cmp.Compare(b.Mass, a.Mass)
		}
		return order(a.key, b.key)
	})
	for len(parts) > most || len(parts) > 0 && !view.shows(rest) {
		rest.Join(parts[len(parts)-1].Sum)
		parts = parts[:len(parts)-1]
	}
	return parts, rest
}

// inOrder is largest with no limit, in the order of the keys.
func inOrder[K cmp.Ordered](split journal.Split[K], view View) ([]part[K], journal.Sum) {
	parts, rest := largest(split, view, len(split), cmp.Compare)
	slices.SortFunc(parts, func(a, b part[K]) int { return cmp.Compare(a.key, b.key) })
	return parts, rest
}

// modes puts a few people's hotels and homeworking among the rest, as the modes would
// otherwise give them away by what they leave of the total.
func (r *Report) modes(view View) ([]part[journey.Mode], journal.Sum) {
	var stays journal.Sum
	for _, category := range []journal.Category{journal.Hotel, journal.Homeworking} {
		if sum := r.Categories[category]; sum != nil {
			stays.Join(*sum)
		}
	}
	if view.shows(stays) {
		stays = journal.Sum{}
	}
	return largest(r.Modes, view, len(r.Modes), cmp.Compare, stays)
}

func (r *Report) routes(view View) []part[journal.Route] {
	const top = 3
	parts, _ := largest(r.Routes, view, top, func(a, b journal.Route) int {
		return cmp.Or(cmp.Compare(a[0].Name, b[0].Name), cmp.Compare(a[1].Name, b[1].Name))
	}, r.Unrouted)
	return parts
}

func (r *Report) bestCuts(view View) []part[cut] {
	const top = 2
	shown := journal.Split[cut]{}
	modes, _ := r.modes(view)
	for c, sum := range r.cuts {
		// A cut tells the size of its mode.
		mode := cmp.Or(map[cut]journey.Mode{inPairs: journey.Car}[c], journey.Plane)
		if slices.ContainsFunc(modes, func(p part[journey.Mode]) bool { return p.key == mode }) && view.shows(*sum) && sum.Mass >= r.Total.Mass/100 {
			shown[c] = sum
		}
	}
	parts, _ := largest(shown, view, top, cmp.Compare)
	return parts
}
