package journey

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/internal/test/property"
)

func TestEmissionsAddUpAndGrowWithDistance(t *testing.T) {
	countries := rapid.SampledFrom([]calc.Country{"", "GB", "JE", "FR", "US"})
	property.Check(t, func(t *rapid.T) {
		set := rapid.SampledFrom([]*Set{CDV(), DESNZ()}).Draw(t, "set")
		leg := Leg{
			Mode:      rapid.SampledFrom(Modes()).Draw(t, "mode"),
			From:      countries.Draw(t, "from"),
			To:        countries.Draw(t, "to"),
			Class:     rapid.SampledFrom(classes[:]).Draw(t, "class"),
			Fuel:      rapid.SampledFrom(fuels[:]).Draw(t, "fuel"),
			Size:      rapid.SampledFrom(sizes[:]).Draw(t, "size"),
			Body:      rapid.SampledFrom(bodies[:]).Draw(t, "body"),
			Occupants: rapid.IntRange(0, MaxOccupants).Draw(t, "occupants"),
			// A bus of no stated kind changes its factor at 50 km.
			Service: rapid.SampledFrom(services[1:]).Draw(t, "service"),
		}
		mass := func(km float64) float64 {
			leg.Distance = calc.Kilometres(km)
			emission, err := set.Count(leg)
			if err != nil {
				t.Fatal(err)
			}
			return float64(emission.Mass)
		}
		a, b := rapid.Float64Range(1, 1e5).Draw(t, "a"), rapid.Float64Range(1, 1e5).Draw(t, "b")
		whole := mass(a + b)
		if math.Abs(whole-mass(a)-mass(b)) > 1e-9 || (whole <= mass(a) && leg.Mode != Walk) {
			t.Fatalf("%v + %v, but %v for the whole", mass(a), mass(b), whole)
		}
		if leg.From, leg.To = leg.To, leg.From; mass(a+b) != whole {
			t.Fatal("the way back differs")
		}
	})
}
