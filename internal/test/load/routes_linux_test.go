package load

import (
	"strings"
	"testing"

	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/internal/test/fakeslack"
	"github.com/lindenbot/linden/internal/test/lindentest"
	"github.com/lindenbot/linden/internal/test/redistest"
)

// BenchmarkRouteCache gives the rate of slash commands whose routes are all in
// the cache, and of those among so many towns that few are.
func BenchmarkRouteCache(b *testing.B) {
	usual := mainland
	defer func() { mainland = usual }()
	for name, towns := range map[string][]string{"warm": usual, "cold": europeanTowns()} {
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

// europeanTowns are on the mainland, and have one-word names that need no question.
func europeanTowns() (names []string) {
	centre := place.Resolve(place.Query{Text: "Munich"}).Place
	for _, city := range place.Cities(3000) {
		found := place.Resolve(place.Query{Text: city.Name})
		plain := len(city.Name) > 5 && !strings.ContainsAny(city.Name, " -’'")
		if plain && found.Status == place.Found && found.Place == city && place.Linked(city, centre) && place.Distance(city, centre) < 1800 {
			names = append(names, city.Name)
		}
	}
	return names
}
