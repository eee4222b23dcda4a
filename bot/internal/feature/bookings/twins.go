package bookings

import (
	"slices"

	"github.com/lindenbot/linden/bot/internal/journal"
	"github.com/lindenbot/linden/bot/internal/text/date"
)

// twins holds the entries that were logged by hand, by their people's names.
type twins map[journal.Person][]*journal.Entry

func (ts twins) add(e *journal.Entry) {
	if who := journal.Named(e.Name); who != "" {
		ts[who] = append(ts[who], e)
	}
}

// has reports whether an imported entry looks like one of them: the same person,
// within a day or on the way back, by the same mode and about as far.
func (ts twins) has(e *journal.Entry) bool {
	if len(ts) == 0 {
		return false
	}
	days := date.Period{First: e.When.First - 1, Last: e.When.Last + 1}
	return slices.ContainsFunc(ts[journal.Named(e.Name)], func(logged *journal.Entry) bool {
		return (logged.When.Within(days).Days() > 0 || isWayBack(e, logged)) && isAlike(&e.Count, &logged.Count)
	})
}

// isWayBack reports whether an entry could be the second half of a return trip, which is dated by its first.
func isWayBack(e, logged *journal.Entry) bool {
	const longest = 14 // days
	if after := e.When.First - logged.When.First; !logged.Return || e.Return || after < 0 || after > longest {
		return false
	}
	back, out := e.Lines[0], logged.Lines[0]
	return back.To.Name != "" && back.To.Name == out.From.Name ||
		back.From.Country != back.To.Country && back.From.Country == out.To.Country && back.To.Country == out.From.Country
}

func isAlike(a, b *journal.Count) bool {
	near := func(x, y float64) bool { return min(x, y) >= 0.7*max(x, y) }
	for _, x := range a.Lines {
		for _, y := range b.Lines {
			eachWay := near(x.Quantity/float64(max(x.Passes, 1)), y.Quantity/float64(max(y.Passes, 1)))
			// One of the two may have a stopover.
			whole := near(float64(a.Distance()), float64(b.Distance())) || near(float64(a.Distance()), float64(b.Distance())/2)
			if x.Category == y.Category && (x.Category != journal.Travel || x.Mode == y.Mode && (eachWay || whole)) {
				return true
			}
		}
	}
	return false
}
