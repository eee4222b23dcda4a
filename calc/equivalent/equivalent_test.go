package equivalent

import (
	"errors"
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/internal/test/property"
)

func TestUnits(t *testing.T) {
	want := map[ID][2]float64{
		SolarPanelYears: {0.25418, 0.25418}, SolarM2Years: {0.13170, 0.13170}, WindTurbineYears: {3326.0, 3326.0},
		RoadsideKm: {440, 550}, ForestPreservedHa: {790.46, 967.10}, PlantationHaYears: {39.60, 49.72},
		UrbanSeedlings: {0.060493, 0.079001},
		CarKm:          {0.00024420, 0.00024420}, PetrolLitres: {0.0023477, 0.0023477}, PhoneCharges: {0.0000124, 0.0000124},
		CarYears: {4.29, 4.29}, HomeElectricityYears: {4.798, 4.798}, HomeEnergyYears: {7.45, 7.45}, OilBarrels: {0.43, 0.43},
		DieselLitres: {0.01021 / 3.785411784, 0.01021 / 3.785411784},
	}
	for i, zone := range []Zone{Temperate, Tropical} {
		p, err := Published(zone)
		if err != nil {
			t.Fatal(err)
		}
		for _, id := range IDs() {
			if got := float64(p.Unit(id)); !(math.Abs(got/want[id][i]-1) < 1e-5) {
				t.Errorf("%s, %s: %v t, want %v", id, zone, got, want[id][i])
			}
		}
	}
}

func TestMissingFigures(t *testing.T) {
	_, arid := Published("arid")
	_, boreal := Published(Boreal)
	_, tenRows := Roadside(TenRowsBothSides, Temperate)
	_, forestByYear := Uptake{Total: 320}.Over(20)
	_, tooLong := Uptake{3.1, 6.2, 220}.Over(51)
	for i, err := range []error{arid, boreal, tenRows, forestByYear, tooLong} {
		if !errors.Is(err, ErrNoFigure) {
			t.Errorf("case %d: %v", i, err)
		}
	}
}

func TestRoadsideTotalsMatchTheYearlyFigures(t *testing.T) {
	for zone, totals := range map[Zone][]calc.Tonnes{
		Boreal:    {145, 290, 581, 2904, 211, 100},
		Temperate: {220, 440, 880, 0, 319, 320},
		Tropical:  {275, 550, 1100, 5500, 399, 400},
	} {
		for i, layout := range Layouts() {
			uptake, _ := Roadside(layout, zone)
			if total, _ := uptake.Over(RoadsideYears); total != totals[i] {
				t.Errorf("%s, %s: %v t, want %v", layout, zone, total, totals[i])
			}
			if sum := 10*uptake.Young + 30*uptake.Grown; sum > 0 && math.Abs(float64(sum/uptake.Total)-1) > 0.02 {
				t.Errorf("%s, %s: the years add to %v, not %v", layout, zone, sum, uptake.Total)
			}
		}
	}
}

func TestCountsAddUpAndGrow(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		p, _ := Published(rapid.SampledFrom([]Zone{Temperate, Tropical}).Draw(t, "zone"))
		id := rapid.SampledFrom(IDs()).Draw(t, "id")
		a, b := calc.Tonnes(rapid.Float64Range(1e-5, 1e7).Draw(t, "a")), calc.Tonnes(rapid.Float64Range(1e-5, 1e7).Draw(t, "b"))
		if whole := p.Count(id, a+b); math.Abs((p.Count(id, a)+p.Count(id, b))/whole-1) > 1e-12 || whole <= p.Count(id, a) {
			t.Fatalf("%v + %v, but %v for the whole", p.Count(id, a), p.Count(id, b), whole)
		}
	})
}
