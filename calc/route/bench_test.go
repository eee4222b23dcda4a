package route_test

import (
	"slices"
	"testing"
	"time"

	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/calc/route"
)

// BenchmarkBetween times routes that are found on the map and not in the cache.
func BenchmarkBetween(b *testing.B) {
	for _, mode := range []journey.Mode{journey.Car, journey.Train, journey.Ferry} {
		b.Run(string(mode), func(b *testing.B) {
			pairs := slices.DeleteFunc(neighbours(3000), func(p [2]place.Place) bool { return route.Between(mode, p[0], p[1]).Basis != route.Mapped })
			var times []time.Duration
			for b.Loop() {
				route.Forget()
				p, start := pairs[len(times)%len(pairs)], time.Now()
				route.Between(mode, p[0], p[1])
				times = append(times, time.Since(start))
			}
			slices.Sort(times)
			b.ReportMetric(float64(times[len(times)/2].Microseconds()), "µs-median")
			b.ReportMetric(float64(times[len(times)*99/100].Microseconds()), "µs-p99")
		})
	}
}

// BenchmarkToOneVenue times distinct origins, as a roster of coordinates has.
func BenchmarkToOneVenue(b *testing.B) {
	cities := slices.DeleteFunc(place.Cities(3000), func(p place.Place) bool { return place.Distance(p, at("Frankfurt")) > 1000 })
	venue, i := at("Frankfurt"), 0
	for b.Loop() {
		from := cities[i%len(cities)]
		from.Lat, i = from.Lat+place.Degrees(i)*1e-7, i+1
		route.Between(journey.Car, from, venue)
	}
}
