package events_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/lindenbot/linden/bot"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/calc/place"
)

// BenchmarkLargestVenueSearch is the whole command over 100,000 rows, from 2,500
// named cities or from as many distinct points around them.
func BenchmarkLargestVenueSearch(b *testing.B) {
	const rows, origins = 100_000, 2500
	var points strings.Builder
	points.WriteString("name,origin\n")
	cities, random := place.Cities(origins), rand.New(rand.NewPCG(1, 2))
	for i := range rows {
		city := cities[i%origins]
		fmt.Fprintf(&points, "Person %d,\"%.5f, %.5f\"\n", i, float64(city.Lat)+random.NormFloat64()/10, float64(city.Lon)+random.NormFloat64()/10)
	}
	for name, file := range map[string]string{"names": crowdFrom(rows, origins), "coordinates": points.String()} {
		b.Run(name, func(b *testing.B) {
			_, olga, _ := teamDay(b, bot.Config{})
			attach(olga, "", "list.csv", file).Has("people", rows)
			for b.Loop() {
				olga.Say("event venues").Is(chat.Venues)
			}
		})
	}
}
