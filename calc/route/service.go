package route

import (
	_ "embed" // for the table
	"slices"
	"strings"
	"sync"

	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/place"
)

//go:embed railways.txt
var railwayTable string

// railways gives each country the numbers of the table's lines that name it.
var railways = sync.OnceValue(func() map[calc.Country][]int {
	networks := map[calc.Country][]int{}
	for i, line := range strings.Split(railwayTable, "\n") {
		if countries, _, isRow := strings.Cut(line, " | "); isRow && line[0] != '#' {
			for country := range strings.FieldsSeq(countries) {
				networks[calc.Country(country)] = append(networks[calc.Country(country)], i)
			}
		}
	}
	return networks
})

// PassengerRail reports whether trains take passengers between the cities of two
// countries or, given the same one twice, within it.
func PassengerRail(a, b calc.Country) bool {
	return slices.ContainsFunc(railways()[a], func(line int) bool { return slices.Contains(railways()[b], line) })
}

// FerryRuns reports whether a ferry that the maps list has a port at each place.
func FerryRuns(a, b place.Place) bool {
	near := min(40, place.Distance(a, b)/4)
	return slices.ContainsFunc(graphs[road]().Ferries, func(ports [2]place.Place) bool {
		return max(place.Distance(a, ports[0]), place.Distance(b, ports[1])) <= near || max(place.Distance(a, ports[1]), place.Distance(b, ports[0])) <= near
	})
}
