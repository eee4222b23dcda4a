package venue_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/calc/venue"
)

// degree is the length of one degree of the equator.
const degree = 6371 * math.Pi / 180

func equator(lon place.Degrees, land place.LandMass) place.Place {
	return place.Place{Name: fmt.Sprint(land, lon), Lon: lon, Land: land}
}

func TestEachModeIsChosenAfreshForEachCandidate(t *testing.T) {
	const train, plane = 2 * degree * 1.25 * 0.04, 2 * degree * 0.28
	origins := []venue.Origin{{Place: equator(0, "main"), People: 2}, {Place: equator(6, "main"), People: 1}, {Place: equator(0, "main"), People: 0.5}, {Place: equator(90, "main"), People: 0}}
	got := venue.Rank(journey.CDV(), origins, []place.Place{equator(3, "isle"), equator(0, "main"), equator(3, "main")})
	want := []struct {
		name string
		kg   float64
	}{{"main3", 3.5 * 3 * train}, {"main0", 6 * plane}, {"isle3", 3.5 * 3 * plane}}
	for i, w := range want {
		if got[i].Place.Name != w.name || math.Abs(float64(got[i].CO2e)-w.kg) > 1e-6 {
			t.Errorf("rank %d is %s with %v kg, want %s with %v", i+1, got[i].Place.Name, got[i].CO2e, w.name, w.kg)
		}
	}
}

func TestSearchFindsWhereMostPeopleAre(t *testing.T) {
	cities := place.Cities(500)
	origins := []venue.Origin{{Place: cities[499], People: 100}, {Place: cities[0], People: 1}}
	got := venue.Search(journey.DESNZ(), origins, 3)
	if len(got) != 3 || got[0].Place != cities[499] {
		t.Errorf("got %v, want %s first of three", got, cities[499].Name)
	}
	for n, want := range map[int]int{-1: 0, 5000: venue.Cities} {
		if got := len(venue.Search(journey.CDV(), nil, n)); got != want {
			t.Errorf("asking for %d gives %d, want %d", n, got, want)
		}
	}
}

func town(name string) place.Place { return place.Resolve(place.Query{Text: name}).Place }

func TestTrainsFollowTheRailwayAndItsFerries(t *testing.T) {
	// 485 km of railway against a straight line of 305, and 82 km on foot aboard a ferry.
	for ends, want := range map[[2]string]float64{{"Oslo", "Bergen"}: 2 * 485 * 0.04, {"Helsinki", "Tallinn"}: 2 * 82 * 0.02295} {
		got := venue.Rank(journey.CDV(), []venue.Origin{{Place: town(ends[0]), People: 1}}, []place.Place{town(ends[1])})[0].CO2e
		if math.Abs(float64(got)/want-1) > 0.1 {
			t.Errorf("%v: got %v kg, want about %v", ends, got, want)
		}
	}
}

// scattered gives people at distinct points around the cities near Frankfurt.
func scattered(people int) (origins []venue.Origin) {
	centre, random := town("Frankfurt"), rand.New(rand.NewPCG(1, 2))
	cities := slices.DeleteFunc(place.Cities(3000), func(p place.Place) bool { return place.Distance(p, centre) > 1200 })
	for i := range people {
		at := cities[i%len(cities)]
		at.Lat, at.Lon = at.Lat+place.Degrees(random.NormFloat64()/4), at.Lon+place.Degrees(random.NormFloat64()/4)
		origins = append(origins, venue.Origin{Place: at, People: 1})
	}
	return origins
}

func TestGroupingNeighboursAndShortlistingKeepTheResult(t *testing.T) {
	origins := scattered(9000)
	best := venue.Search(journey.CDV(), origins, 1)[0]
	var apart float64
	for few := range slices.Chunk(origins, 3000) {
		apart += float64(venue.Rank(journey.CDV(), few, []place.Place{best.Place})[0].CO2e)
	}
	if math.Abs(float64(best.CO2e)/apart-1) > 0.005 {
		t.Errorf("grouped, they come to %v kg; apart, to %v", best.CO2e, apart)
	}
	few := origins[:100]
	if got, want := venue.Search(journey.CDV(), few, 5), venue.Rank(journey.CDV(), few, place.Cities(venue.Cities))[:5]; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func BenchmarkSearchOverCoordinates(b *testing.B) {
	origins := scattered(100_000)
	for b.Loop() {
		venue.Search(journey.CDV(), origins, 5)
	}
}

func ExampleRank() {
	origins := []venue.Origin{{Place: town("Brno"), People: 6}, {Place: town("Munich"), People: 3}}
	for _, total := range venue.Rank(journey.CDV(), origins, []place.Place{town("Lisbon"), town("Vienna")}) {
		fmt.Printf("%s %.1f t\n", total.Place.Name, total.CO2e.Tonnes())
	}
	// Output:
	// Vienna 0.2 t
	// Lisbon 11.2 t
}

func BenchmarkSearch(b *testing.B) {
	for _, size := range []struct{ origins, people int }{{250, 250}, {250, 25_000}, {2500, 25_000}} {
		var origins []venue.Origin
		for _, city := range slices.Repeat(place.Cities(size.origins), size.people/size.origins) {
			origins = append(origins, venue.Origin{Place: city, People: 1})
		}
		b.Run(fmt.Sprintf("origins=%d/people=%d", size.origins, size.people), func(b *testing.B) {
			for b.Loop() {
				venue.Search(journey.CDV(), origins, 5)
			}
		})
	}
}
