package journey

import (
	"errors"
	"math"
	"testing"

	"github.com/lindenbot/linden/calc"
)

func TestFuelVansAndEPA(t *testing.T) {
	six, mile := Consumption{6, Per100Km}, calc.Mile
	for name, c := range map[string]struct {
		set      *Set
		leg      Leg
		want     float64
		fallback Fallback
	}{
		"petrol unless named": {CDV(), Leg{Mode: Car, Distance: 400, Consumption: six}, 57.6, ""},
		"desnz petrol":        {DESNZ(), Leg{Mode: Car, Distance: 400, Fuel: Petrol, Consumption: six}, 63.74256, ""},
		"shared diesel":       {CDV(), Leg{Mode: Car, Distance: 100, Fuel: Diesel, Occupants: 2, Consumption: Consumption{6.2, Per100Km}}, 8.2, ""},
		"desnz diesel van":    {DESNZ(), Leg{Mode: Car, Distance: 100, Body: Van, Fuel: Diesel, Consumption: six}, 6 * 3.19455, ""},
		"km a litre":          {CDV(), Leg{Mode: Motorbike, Distance: 120, Consumption: Consumption{12, KmPerLitre}}, 24, ""},
		"US gallons":          {EPA(), Leg{Mode: Car, Distance: 300 * mile, Consumption: Consumption{30, MPG}.In("US")}, 87.8, ""},
		"British gallons":     {CDV(), Leg{Mode: Car, Distance: 300 * mile, Consumption: Consumption{30, MPG}.In("GB")}, 45.4609 * 2.4, ""},
		"US gallons, named":   {EPA(), Leg{Mode: Car, Distance: 300 * mile, Fuel: Diesel, Consumption: Consumption{30, MPGUS}.In("GB")}, 102.1, ""},
		"hybrid burns petrol": {CDV(), Leg{Mode: Car, Distance: 400, Fuel: Hybrid, Consumption: six}, 57.6, ""},
		"LPG is borrowed":     {CDV(), Leg{Mode: Car, Distance: 100, Fuel: LPG, Consumption: six}, 6 * 1.74264, MissingMode},
		"no litres of power":  {DESNZ(), Leg{Mode: Car, Distance: 100, Fuel: Electric, Consumption: six}, 4, ""},
		"no litres on trains": {CDV(), Leg{Mode: Train, Distance: 100, Consumption: six}, 4, ""},

		"diesel van":    {DESNZ(), Leg{Mode: Car, Distance: 100, Body: Van, Fuel: Diesel}, 31.844, ""},
		"cdv pickup":    {CDV(), Leg{Mode: Car, Distance: 100, Body: Pickup, Occupants: 2}, 31.742 / 2, MissingMode},
		"hybrid van":    {DESNZ(), Leg{Mode: Car, Distance: 100, Body: Van, Fuel: Hybrid}, 31.742, MissingSize},
		"desnz SUV":     {DESNZ(), Leg{Mode: Car, Distance: 100, Body: SUV}, 28.534, ""},
		"small SUV":     {DESNZ(), Leg{Mode: Car, Distance: 100, Body: SUV, Size: Small}, 18.118, ""},
		"cdv SUV":       {CDV(), Leg{Mode: Car, Distance: 100, Body: SUV}, 16.4 * 0.28534 / 0.2099, ""},
		"epa pickup":    {EPA(), Leg{Mode: Car, Distance: 300 * mile, Body: Pickup}, 118.9911, ""},
		"epa large SUV": {EPA(), Leg{Mode: Car, Distance: 100 * mile, Body: SUV, Size: Large, Fuel: Diesel}, 39.6637, ""},
		"epa e-van":     {EPA(), Leg{Mode: Car, Distance: 100 * mile, Body: Van, Fuel: Electric}, 39.6637 * 0.06439 / 0.31742, ""},

		"epa car":      {EPA(), Leg{Mode: Car, Distance: 100 * mile}, 29.857, ""},
		"epa electric": {EPA(), Leg{Mode: Car, Distance: 100 * mile, Fuel: Electric}, 29.857 * 0.04 / 0.2099, ""},
		"short haul":   {EPA(), Leg{Mode: Plane, Distance: 299 * mile}, 299 * 0.208928, ""},
		"medium haul":  {EPA(), Leg{Mode: Plane, Distance: 300 * mile}, 300 * 0.130103, ""},
		"long haul":    {EPA(), Leg{Mode: Plane, Distance: 2300 * mile}, 2300 * 0.164395, ""},
		"epa business": {EPA(), Leg{Mode: Plane, Distance: 1000, Class: Business}, 80.84226 * 0.36458 / 0.16415, ""},
		"epa train":    {EPA(), Leg{Mode: Train, Distance: 100 * mile}, 9.6754, ""},
		"epa metro":    {EPA(), Leg{Mode: Metro, Distance: 10 * mile}, 0.93475, ""},
		"epa bus":      {EPA(), Leg{Mode: Bus, Distance: 10 * mile}, 0.66632, ""},
		"epa ferry":    {EPA(), Leg{Mode: Ferry, Distance: 100}, 2.295, MissingMode},
	} {
		if got := count(t, c.set, c.leg); math.Abs(float64(got.Mass)-c.want) > 1e-4 || got.Source.Fallback != c.fallback {
			t.Errorf("%s: got %+v, want %v kg with fallback %q", name, got, c.want, c.fallback)
		}
	}
}

func TestImplausibleConsumptionIsRefused(t *testing.T) {
	for _, c := range []Consumption{{0, Per100Km}, {0, MPG}, {-6, Per100Km}, {600, Per100Km}, {1, KmPerLitre}, {6, "kwh"}, {math.NaN(), MPG}} {
		if _, err := CDV().Count(Leg{Mode: Car, Distance: 1, Consumption: c}); !errors.Is(err, ErrConsumption) {
			t.Errorf("%v: got %v", c, err)
		}
	}
}
