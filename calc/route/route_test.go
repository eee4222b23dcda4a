package route_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/calc/route"
)

func at(name string) place.Place {
	found := place.Resolve(place.Query{Text: name})
	if found.Place.Name == "" {
		panic("no such place: " + name)
	}
	return found.Place
}

func ExampleBetween() {
	drive := route.Between(journey.Car, at("London"), at("Dublin"))
	fmt.Println(drive.Basis == route.Mapped, drive.Ferries[0].From.Name, drive.Ferries[0].To.Name)
	// Output: true Holyhead Dublin
}

func TestKnownDistances(t *testing.T) {
	table, err := os.ReadFile("testdata/known.txt")
	if err != nil {
		t.Fatal(err)
	}
	var errors []float64
	for line := range strings.Lines(string(table)) {
		if line[0] == '#' {
			continue
		}
		cells := strings.Split(strings.TrimSpace(line), " | ")
		km, _ := strconv.ParseFloat(cells[3], 64) // 0 fails below.
		r := route.Between(journey.Mode(cells[0]), at(cells[1]), at(cells[2]))
		off := math.Abs(float64(r.Distance)/km - 1)
		if errors = append(errors, off); off > 0.25 || r.Basis >= route.Unmapped || strconv.Itoa(len(r.Ferries)) != cells[4] {
			t.Errorf("%v: got %+v", cells, r)
		}
	}
	if slices.Sort(errors); errors[len(errors)/2] > 0.04 || errors[len(errors)*9/10] > 0.12 {
		t.Errorf("the median error is %.3f and the 90th percentile %.3f", errors[len(errors)/2], errors[len(errors)*9/10])
	}
}

func TestWhatIsNotMappedIsEstimatedAndSaysWhy(t *testing.T) {
	for _, c := range []struct {
		mode     journey.Mode
		from, to string
		want     route.Basis
	}{
		{journey.Plane, "Prague", "Tokyo", route.Direct},
		{journey.Train, "Brig", "Visp", route.Direct},
		{journey.Metro, "Potsdam", "Berlin", route.Direct},
		{journey.Car, "Aligarh", "Agra", route.Implausible},
		{journey.Ferry, "Vienna", "Bratislava", route.Implausible},
		{journey.Train, "Kathmandu", "Pokhara", route.Unmapped},
		{journey.Car, "Suva", "Nadi", route.Unmapped},
		{journey.Car, "Panama City, PA", "Medellín", route.Impossible},
		{journey.Car, "Seoul", "Pyongyang", route.Impossible},
		{journey.Car, "Anchorage", "Anadyr", route.Impossible},
		{journey.Car, "Lisbon", "Funchal", route.Impossible},
		{journey.Car, "Honolulu", "Hilo", route.Impossible},
		{journey.Car, "Lima", "Iquitos", route.Impossible},
		{journey.Train, "London", "New York", route.Impossible},
		{journey.Tram, "Messina", "Reggio Calabria", route.Impossible},
		{journey.Ferry, "Prague", "Vienna", route.Impossible},
		{journey.Ferry, "Baku", "Istanbul", route.Impossible},
	} {
		from, to := at(c.from), at(c.to)
		if r := route.Between(c.mode, from, to); r.Basis != c.want || r.Distance != journey.Estimate(c.mode, place.Distance(from, to)) {
			t.Errorf("%+v: got %+v", c, r)
		}
	}
}

func TestAStraitIsNeverCrossedOffTheNetwork(t *testing.T) {
	for _, ends := range [][2]string{{"Messina", "Reggio Calabria"}, {"Newport, Isle of Wight", "Southampton"}, {"Corfu", "Ioannina"}} {
		if r := route.Between(journey.Car, at(ends[0]), at(ends[1])); len(r.Ferries) != 1 || r.Distance > 150 {
			t.Errorf("%v: got %+v", ends, r)
		}
	}
}

func TestPositionsAtTheMapsEdges(t *testing.T) {
	points := []place.Place{{Lat: 90}, {Lat: -90, Lon: 180}, {Lat: 66, Lon: -180}, {Lat: 89.9, Lon: 179.9}, {Lat: 200}, {Lon: place.Degrees(math.NaN())}, {}}
	for _, mode := range journey.Modes() {
		for _, from := range points {
			for _, to := range points {
				if r := route.Between(mode, from, to); r.Distance < 0.99*place.Distance(from, to) {
					t.Errorf("%s from %v to %v: %+v", mode, from, to, r)
				}
			}
		}
	}
}

// neighbours gives seeded pairs of large cities up to 1,500 km apart.
func neighbours(n int) (pairs [][2]place.Place) {
	cities, random := place.Cities(3000), rand.New(rand.NewPCG(1, 2))
	for len(pairs) < n {
		if a, b := cities[random.IntN(len(cities))], cities[random.IntN(len(cities))]; place.Distance(a, b) < 1500 {
			pairs = append(pairs, [2]place.Place{a, b})
		}
	}
	return pairs
}

func TestARouteIsTheSameFromEitherEndWhateverCameBefore(t *testing.T) {
	var modes sync.WaitGroup
	for _, mode := range []journey.Mode{journey.Car, journey.Bus, journey.Train, journey.Ferry} {
		modes.Go(func() {
			pairs := neighbours(150)
			for _, city := range place.Cities(3000) {
				if hub := at("Frankfurt"); place.Distance(city, hub) < 1500 {
					pairs = append(pairs, [2]place.Place{city, hub})
				}
			}
			// All of one direction first, so that searches are resumed in it and not in the other.
			out := make([]route.Route, len(pairs))
			for i, p := range pairs {
				out[i] = route.Between(mode, p[0], p[1])
			}
			for i, p := range pairs {
				route.Forget()
				back, straight := route.Between(mode, p[1], p[0]), place.Distance(p[0], p[1])
				if back.Distance != out[i].Distance || len(back.Ferries) != len(out[i].Ferries) || back.Distance < 0.98*straight {
					t.Errorf("%s from %s to %s: %+v out and %+v back", mode, p[0].Name, p[1].Name, out[i], back)
				}
				gone := calc.Kilometres(0)
				for _, f := range back.Ferries {
					if f.After < gone-0.01 || f.After+f.Distance > back.Distance+0.01 {
						t.Errorf("%s from %s to %s: the ferries are out of order in %+v", mode, p[1].Name, p[0].Name, back)
					}
					gone = f.After + f.Distance
				}
			}
		})
	}
	modes.Wait()
}

// The maps name land masses as the place index does, and must be rebuilt if it renames one.
func TestTheMapsAgreeWithThePlaceIndex(t *testing.T) {
	for _, ferry := range route.Ports() {
		for _, port := range ferry {
			if now := at(fmt.Sprintf("%.4f, %.4f", port.Lat, port.Lon)); now.Land != port.Land {
				t.Errorf("%s is on %q, not %q", port.Name, now.Land, port.Land)
			}
		}
	}
}

func TestAMissingModeIsAPlaneWhereATrainWouldGoRoundASea(t *testing.T) {
	for ends, want := range map[[2]string]journey.Mode{
		{"Brno", "Vienna"}: journey.Train, {"Helsinki", "Tallinn"}: journey.Train, {"Kathmandu", "Pokhara"}: journey.Train,
		{"Dubai", "Bandar Abbas"}: journey.Plane, {"Dublin", "Liverpool"}: journey.Plane, {"Lisbon", "Vienna"}: journey.Plane,
	} {
		if got, _ := route.Assumed(at(ends[0]), at(ends[1])); got != want {
			t.Errorf("%v: got %s, want %s", ends, got, want)
		}
	}
}

func TestPassengerRail(t *testing.T) {
	for pair, want := range map[[2]calc.Country]bool{
		{"GB", "CZ"}: true, {"US", "CA"}: true, {"IN", "IN"}: true, {"CO", "CO"}: false, {"AR", "CL"}: false, {"", ""}: false,
	} {
		if route.PassengerRail(pair[0], pair[1]) != want || route.PassengerRail(pair[1], pair[0]) != want {
			t.Errorf("%v: want %t", pair, want)
		}
	}
}
