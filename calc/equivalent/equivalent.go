// Package equivalent expresses an amount of CO₂ as something that can be
// pictured, such as solar panels running for a year.
//
// Seven indicators are from Nature4Cities Latam, "GHG Equivalents calculator",
// annex 1.1, and are worked out from its parameters. Seven everyday ones are
// from the US EPA's equivalencies calculator (2024 method), by way of other
// people's transcriptions of its page.
package equivalent

import (
	"errors"
	"slices"

	"github.com/lindenbot/linden/calc"
)

// ID names an equivalent by its unit.
type ID string

// The Nature4Cities indicators: what is saved or taken up.
const (
	// SolarPanelYears is one panel running for a year in place of fossil power.
	SolarPanelYears ID = "solar_panel_years"
	// SolarM2Years is the same for a square metre of panel.
	SolarM2Years ID = "solar_m2_years"
	// WindTurbineYears is the same for one turbine.
	WindTurbineYears ID = "wind_turbine_years"
	// RoadsideKm is a kilometre of road with a row of trees each side, over 40 years.
	RoadsideKm ID = "roadside_km"
	// ForestPreservedHa is a hectare of forest kept from becoming cropland.
	ForestPreservedHa ID = "forest_preserved_ha"
	// PlantationHaYears is a hectare of plantation growing for a year.
	PlantationHaYears ID = "plantation_ha_years"
	// UrbanSeedlings is one seedling grown for ten years: a total, not a yearly figure.
	UrbanSeedlings ID = "urban_seedlings"
)

// The everyday equivalents: what is emitted, on average in the United States.
const (
	CarKm                ID = "car_km"
	PetrolLitres         ID = "petrol_litres"
	PhoneCharges         ID = "phone_charges"
	CarYears             ID = "car_years"
	HomeElectricityYears ID = "home_electricity_years"
	HomeEnergyYears      ID = "home_energy_years"
	OilBarrels           ID = "oil_barrels"
	// DieselLitres alone is from EPA's GHG Emission Factors Hub, January 2025.
	DieselLitres ID = "diesel_litres"
)

var ids = [...]ID{
	SolarPanelYears, SolarM2Years, WindTurbineYears, RoadsideKm, ForestPreservedHa, PlantationHaYears, UrbanSeedlings,
	CarKm, PetrolLitres, PhoneCharges, CarYears, HomeElectricityYears, HomeEnergyYears, OilBarrels, DieselLitres,
}

// IDs lists every equivalent, those of Nature4Cities first.
func IDs() []ID { return slices.Clone(ids[:]) }

// Everyday reports whether the equivalent is one of EPA's.
func (id ID) Everyday() bool { return slices.Index(ids[:], id) >= slices.Index(ids[:], CarKm) }

// Zone is a climate zone. The source has no figures for arid zones.
type Zone string

// The zones.
const (
	Temperate Zone = "temperate"
	// Tropical includes the subtropics.
	Tropical Zone = "tropical"
	// Boreal has figures for [Roadside] alone.
	Boreal Zone = "boreal"
)

// ErrNoFigure says that the source has no figure for that zone, layout or ID.
var ErrNoFigure = errors.New("equivalent: the source has no such figure")

// LitresPerGallon is the exact size of a US gallon.
const LitresPerGallon = 3.785411784

const (
	co2PerCarbon = 44.0 / 12
	daysAYear    = 365
	hoursAYear   = 8760
)

// Parameters are what the Nature4Cities indicators are worked out from. Start
// from [Published] and change what is known better, such as the grid.
type Parameters struct {
	// GridPerMWh is emitted by the power that a panel or turbine replaces.
	GridPerMWh calc.Tonnes
	// SolarPerMWh and WindPerMWh are emitted over the equipment's life.
	SolarPerMWh, WindPerMWh calc.Tonnes
	// Sunshine is a panel's yield in kWh a day for each kWp.
	Sunshine float64
	// PanelKWp and PanelM2 are one panel's peak power and area.
	PanelKWp, PanelM2 float64
	// TurbineMW is a turbine's rating, and TurbineLoad the share of it delivered.
	TurbineMW, TurbineLoad float64

	// ForestCarbon and CroplandCarbon are tonnes of carbon in a hectare's
	// biomass, and SoilCarbon what its soil loses when it is cleared.
	ForestCarbon, CroplandCarbon, SoilCarbon float64
	// PlantationTrees is the number in a hectare, and PlantationCarbon the
	// kilograms of carbon that each takes up in a year.
	PlantationTrees, PlantationCarbon float64
	// SeedlingCarbon is the pounds of carbon that a seedling takes up in ten years.
	SeedlingCarbon float64
	// RoadsidePerKm is the 40-year total of a row of trees on each side.
	RoadsidePerKm calc.Tonnes
}

// Published gives the annex's parameters for the temperate or tropical zone.
// Its grid is the fossil mix of Latin America and the Caribbean.
func Published(zone Zone) (Parameters, error) {
	const tropicalGrowth = 1.25
	p := Parameters{
		GridPerMWh: 0.598, SolarPerMWh: 0.040, WindPerMWh: 0.012,
		Sunshine: 4.16, PanelKWp: 0.3, PanelM2: 1.93,
		TurbineMW: 1.82, TurbineLoad: 0.356,
		CroplandCarbon: 2.25, PlantationTrees: 600,
	}
	switch zone {
	case Temperate:
		p.ForestCarbon, p.SoilCarbon = 200, 14.04*1.27
		p.PlantationCarbon, p.SeedlingCarbon = 18, 0.11*23.2+0.89*38.0
	case Tropical:
		p.ForestCarbon, p.SoilCarbon = 200*tropicalGrowth, 14.04*1.14
		p.PlantationCarbon, p.SeedlingCarbon = 22.6, 38.0*tropicalGrowth
	default:
		return Parameters{}, ErrNoFigure
	}
	roadside, err := Roadside(OneRowBothSides, zone)
	p.RoadsidePerKm = roadside.Total
	return p, err
}

// Unit is the CO₂ that one unit of an equivalent stands for, or 0 for an
// unknown ID. Multiply by it to go from units to an amount.
func (p *Parameters) Unit(id ID) calc.Tonnes {
	switch id {
	case SolarPanelYears:
		return (p.GridPerMWh - p.SolarPerMWh) * calc.Tonnes(p.Sunshine*p.PanelKWp*daysAYear/1000)
	case SolarM2Years:
		return p.Unit(SolarPanelYears) / calc.Tonnes(p.PanelM2)
	case WindTurbineYears:
		return (p.GridPerMWh - p.WindPerMWh) * calc.Tonnes(p.TurbineMW*p.TurbineLoad*hoursAYear)
	case RoadsideKm:
		return p.RoadsidePerKm
	case ForestPreservedHa:
		return calc.Tonnes((p.ForestCarbon - p.CroplandCarbon + p.SoilCarbon) * co2PerCarbon)
	case PlantationHaYears:
		return calc.Kilograms(p.PlantationTrees * p.PlantationCarbon * co2PerCarbon).Tonnes()
	case UrbanSeedlings:
		return (calc.Kilograms(p.SeedlingCarbon*co2PerCarbon) * calc.Pound).Tonnes()
	case CarKm:
		return 0.000393 / calc.Tonnes(calc.Mile)
	case PetrolLitres:
		return 0.008887 / LitresPerGallon
	case DieselLitres:
		return 0.01021 / LitresPerGallon
	case PhoneCharges:
		return 0.0000124
	case CarYears:
		return 4.29
	case HomeElectricityYears:
		return 4.798
	case HomeEnergyYears:
		return 7.45
	case OilBarrels:
		return 0.43
	}
	return 0
}

// Count is how many units of an equivalent an amount comes to.
func (p *Parameters) Count(id ID, amount calc.Tonnes) float64 { return float64(amount / p.Unit(id)) }
