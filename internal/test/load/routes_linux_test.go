package load

import (
	"fmt"
	"testing"

	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/calc/route"
	"github.com/lindenbot/linden/internal/test/fakeslack"
	"github.com/lindenbot/linden/internal/test/lindentest"
	"github.com/lindenbot/linden/internal/test/redistest"
)

// BenchmarkRouteCache gives the rate of slash commands whose routes are all in
// the cache, and of those among so many towns that few are.
func BenchmarkRouteCache(b *testing.B) {
	usual, all := mainland, europeanTowns()
	defer func() { mainland = usual }()
	for name, towns := range map[string][]string{"warm": all[:len(usual)], "cold": all} {
		b.Run(name, func(b *testing.B) {
			slack := fakeslack.New()
			defer slack.Close()
			_, server := serveOnRedis(b, lindentest.SlackHTTP(slack), redistest.Start(b).URL())
			mainland = towns
			commands := newCommands(slack)
			server.drive(b, connections, commands.next(warmUp))
			b.ReportMetric(server.drive(b, connections, commands.next(warmUp)).perSecond, "requests/s")
			b.ReportMetric(float64(len(towns)), "towns")
			b.ReportMetric(0, "ns/op")
		})
	}
}

// europeanTowns gives the coordinates of towns with a railway to Munich. Among
// so many names, some would need a question.
func europeanTowns() (towns []string) {
	centre := place.Resolve(place.Query{Text: "Munich"}).Place
	for _, city := range place.Cities(3000) {
		if place.Distance(city, centre) < 1800 && route.PassengerRail(city.Country, centre.Country) && place.Linked(city, centre) &&
			route.Between(journey.Train, city, centre).Basis == route.Mapped {
			towns = append(towns, fmt.Sprintf("%.3f,%.3f", city.Lat, city.Lon))
		}
	}
	return towns
}
