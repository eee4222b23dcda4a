package events

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/calc/place"
)

// The parts of a total that are no way to travel.
const (
	hotel  journey.Mode = "hotel"
	online journey.Mode = "online"
)

// sum is a mass and the number of people behind it.
type sum struct {
	People int            `json:"people"`
	Mass   calc.Kilograms `json:"kg_co2e"`
}

func (s sum) plus(people int, each calc.Kilograms) sum {
	return sum{s.People + people, s.Mass + each*calc.Kilograms(people)}
}

func largestFirst(a, b sum) int { return cmp.Or(cmp.Compare(b.Mass, a.Mass), b.People-a.People) }

type share struct {
	Mode journey.Mode `json:"mode"`
	sum
}

type saving struct {
	Cut trip.Cut `json:"cut"`
	sum
}

type source struct {
	place place.Place
	sum
}

// breakdown is a total taken apart. Each list has its largest first.
type breakdown struct {
	total tally
	// deviation is the sample standard deviation of a counted person's mass.
	deviation calc.Kilograms
	// modes add up to the total. Someone who uses two is among the people of both.
	modes   []share
	origins []source
	cuts    []saving
	// uncounted are the roster's rows that are not in the total.
	uncounted []*entry
}

func breakDown(entries []*entry) breakdown {
	var b breakdown
	// The rows of a roster share their travels. Taking each apart once saves
	// about 8% of the time to import 100,000 rows.
	var travels []*travel
	headCounts := map[*travel]int{}
	for _, n := range entries {
		b.total = b.total.plus(n.tally())
		if n.Row > 0 && !n.Travel.counts() {
			b.uncounted = append(b.uncounted, n)
		}
		if n.Travel != nil {
			if headCounts[n.Travel] == 0 {
				travels = append(travels, n.Travel)
			}
			headCounts[n.Travel] += n.People
		}
	}

	modes, origins, cuts := map[journey.Mode]sum{}, map[place.Place]sum{}, map[trip.Cut]sum{}
	var squares float64
	for _, v := range travels {
		people := headCounts[v]
		if v.counts() && b.total.Counted > 1 {
			off := float64(v.Mass()) - float64(b.total.Mass)/float64(b.total.Counted)
			squares += float64(people) * off * off / float64(b.total.Counted-1)
		}
		for mode, mass := range v.byMode() {
			modes[mode] = modes[mode].plus(people, mass)
		}
		if v.Origin != nil {
			origins[*v.Origin] = origins[*v.Origin].plus(people, v.Mass())
		}
		for c, mass := range v.Savings {
			cuts[c] = cuts[c].plus(people, mass)
		}
	}
	b.deviation = trip.Rounded(calc.Kilograms(math.Sqrt(squares)))
	if cuts[trip.SharedCar].People < 2 {
		delete(cuts, trip.SharedCar)
	}
	for _, mode := range slices.Sorted(maps.Keys(modes)) {
		b.modes = append(b.modes, share{mode, modes[mode]})
	}
	for _, c := range slices.Sorted(maps.Keys(cuts)) {
		b.cuts = append(b.cuts, saving{c, cuts[c]})
	}
	for at, s := range origins {
		b.origins = append(b.origins, source{at, s})
	}
	slices.SortStableFunc(b.modes, func(x, y share) int { return largestFirst(x.sum, y.sum) })
	slices.SortStableFunc(b.cuts, func(x, y saving) int { return largestFirst(x.sum, y.sum) })
	slices.SortFunc(b.origins, func(x, y source) int {
		return cmp.Or(largestFirst(x.sum, y.sum), cmp.Compare(x.place.Name, y.place.Name), cmp.Compare(x.place.Lat, y.place.Lat))
	})
	return b
}

func (v *travel) byMode() map[journey.Mode]calc.Kilograms {
	masses := map[journey.Mode]calc.Kilograms{}
	for i := range v.Legs {
		masses[v.Legs[i].Mode] += v.Legs[i].Mass
	}
	if v.Hotel != nil {
		masses[hotel] = *v.Hotel
	}
	if v.Online {
		masses[online] = 0
	}
	return masses
}
