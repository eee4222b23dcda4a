// Package venue finds where a group can meet for the least emissions. Everyone
// travels there and back by [route.Assumed], chosen afresh for each place.
package venue

import (
	"cmp"
	"slices"

	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/calc/route"
)

// Cities is how many of the world's largest cities Search tries.
const Cities = 1000

// Origin is a place and the number of people who set out from it. The number
// may be a fraction, as when a country's total is shared among its cities.
type Origin struct {
	Place  place.Place
	People float64
}

// Total is what everyone's return journeys to a place emit.
type Total struct {
	Place place.Place
	CO2e  calc.Kilograms
}

// Rank returns the total for each candidate, lowest first; equal totals keep
// their order. A place may stand in origins many times: the work for each
// candidate grows only with the distinct places, and beyond 4,000 of those,
// neighbours count as one. Origins with no people, or with a position that is
// not a number, add nothing.
func Rank(set *journey.Set, origins []Origin, candidates []place.Place) []Total {
	return rank(set, grouped(origins), candidates, route.Assumed)
}

// Search ranks the world's largest cities and returns the best n. It finds routes
// only to those that lead by the straight line, which is over twice as quick.
func Search(set *journey.Set, origins []Origin, n int) []Total {
	const runnersUp = 20
	origins, n = grouped(origins), min(max(n, 0), Cities)
	var leaders []place.Place
	for _, total := range rank(set, origins, place.Cities(Cities), estimated)[:min(n+runnersUp, Cities)] {
		leaders = append(leaders, total.Place)
	}
	return rank(set, origins, leaders, route.Assumed)[:n]
}

// travel gives the mode and the route from a place to a venue.
type travel func(from, to place.Place) (journey.Mode, route.Route)

func estimated(from, to place.Place) (journey.Mode, route.Route) {
	greatCircle := place.Distance(from, to)
	mode := journey.AssumedMode(greatCircle, place.Linked(from, to))
	return mode, route.Route{Distance: journey.Estimate(mode, greatCircle)}
}

func rank(set *journey.Set, origins []Origin, candidates []place.Place, by travel) []Total {
	totals := make([]Total, len(candidates))
	for i, candidate := range candidates {
		totals[i] = Total{Place: candidate, CO2e: total(set, origins, candidate, by)}
	}
	slices.SortStableFunc(totals, func(a, b Total) int { return cmp.Compare(a.CO2e, b.CO2e) })
	return totals
}

func total(set *journey.Set, origins []Origin, venue place.Place, by travel) calc.Kilograms {
	var oneWay calc.Kilograms
	for i := range origins {
		origin := &origins[i]
		add := func(mode journey.Mode, distance calc.Kilometres) {
			if emission, err := set.Count(journey.Leg{Mode: mode, Distance: distance, From: origin.Place.Country, To: venue.Country}); err == nil {
				oneWay += emission.Mass * calc.Kilograms(origin.People)
			}
		}
		mode, way := by(origin.Place, venue)
		for j := range way.Ferries {
			add(journey.Ferry, way.Ferries[j].Distance)
			way.Distance -= way.Ferries[j].Distance
		}
		add(mode, way.Distance)
	}
	return 2 * oneWay
}
