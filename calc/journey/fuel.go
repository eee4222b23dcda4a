package journey

import "github.com/lindenbot/linden/calc"

// Litres is a volume of fuel.
type Litres float64

// The gallons, by their exact definitions.
const (
	USGallon       Litres = 3.785411784
	ImperialGallon Litres = 4.54609
)

// LitresPer100Km is the unit in which a consumption is counted.
type LitresPer100Km float64

// The consumptions that a road vehicle is taken to have.
const (
	MinConsumption LitresPer100Km = 0.5
	MaxConsumption LitresPer100Km = 60
)

// ConsumptionUnit is the unit in which a consumption was stated.
type ConsumptionUnit string

// The units of consumption. MPG names no gallon, and counts as MPGUS until
// [Consumption.In] says otherwise.
const (
	Per100Km    ConsumptionUnit = "l_100km"
	KmPerLitre  ConsumptionUnit = "km_l"
	MPG         ConsumptionUnit = "mpg"
	MPGUS       ConsumptionUnit = "mpg_us"
	MPGImperial ConsumptionUnit = "mpg_imperial"
)

// Consumption is a vehicle's use of liquid fuel, as it was stated. The zero
// value is none stated.
type Consumption struct {
	Value float64         `json:"value"`
	Unit  ConsumptionUnit `json:"unit"`
}

// Stated reports whether there is a consumption.
func (c Consumption) Stated() bool { return c != Consumption{} }

// Rate converts the consumption. It is 0 for an unknown unit.
func (c Consumption) Rate() LitresPer100Km {
	switch c.Unit {
	case Per100Km:
		return LitresPer100Km(c.Value)
	case KmPerLitre:
		return LitresPer100Km(100 / c.Value)
	case MPG, MPGUS:
		return LitresPer100Km(100 * float64(USGallon) / (c.Value * float64(calc.Mile)))
	case MPGImperial:
		return LitresPer100Km(100 * float64(ImperialGallon) / (c.Value * float64(calc.Mile)))
	}
	return 0
}

// Plausible reports whether the rate is from [MinConsumption] to [MaxConsumption].
func (c Consumption) Plausible() bool {
	return c.Rate() >= MinConsumption && c.Rate() <= MaxConsumption
}

// In settles a gallon that was not named: it is the imperial one for a speaker
// in the UK.
func (c Consumption) In(country calc.Country) Consumption {
	if c.Unit == MPG && country == "GB" {
		c.Unit = MPGImperial
	}
	return c
}

// Burns is the fuel that the leg's consumption is counted as: petrol unless
// diesel or LPG is named. It is empty if the leg is counted without one, as an
// electric or a CNG car is, whose energy does not come in litres.
func (l Leg) Burns() Fuel {
	switch {
	case !l.Consumption.Stated(), !l.Mode.PerVehicle(), l.Fuel == Electric, l.Fuel == CNG:
		return ""
	case l.Fuel == Diesel, l.Fuel == LPG:
		return l.Fuel
	}
	return Petrol
}

// fuelRow is what a litre of a fuel emits.
type fuelRow struct {
	fuel   Fuel
	litre  calc.Kilograms
	source Source
}

// burning counts a leg from its consumption.
func (s *Set) burning(fuel Fuel, rate LitresPer100Km) Emission {
	var found fuelRow
	for _, rows := range [...][]fuelRow{desnz.fuels, s.fuels} {
		for _, r := range rows {
			if r.fuel == fuel {
				found = r
			}
		}
	}
	if found.source.Publication == FromDESNZ && s != &desnz {
		found.source.Fallback = MissingMode
	}
	return Emission{Factor: Factor(float64(found.litre) * float64(rate) / 100), PerLitre: found.litre, Source: found.source}
}
