package journey

import "github.com/lindenbot/linden/calc"

// EPAYear is the edition of the EPA figures.
const EPAYear = 2025

// The figures in this file are from tables 2 and 10 of the US Environmental
// Protection Agency's "GHG Emission Factors Hub", January 2025, as transcribed
// by others. Travel is in kg CO₂e a mile: CO₂ + 28 × CH₄ + 265 × N₂O.
var epa = Set{
	name: "epa",
	rows: []row{
		epaRow(Car, variant{}, "Passenger Car", 0.29857),
		epaRow(Car, variant{body: Van}, "Light-Duty Truck", 0.396637),
		epaRow(Car, variant{body: Pickup}, "Light-Duty Truck", 0.396637),
		epaRow(Car, variant{body: SUV}, "Light-Duty Truck", 0.396637),
		epaRow(Motorbike, variant{}, "Motorcycle", 0.375468),
		epaRow(Train, variant{}, "Intercity Rail - National Average", 0.096754),
		epaRow(Tram, variant{}, "Transit Rail (i.e. Subway, Tram)", 0.093475),
		epaRow(Metro, variant{}, "Transit Rail (i.e. Subway, Tram)", 0.093475),
		epaRow(Bus, variant{}, "Bus", 0.066632),
	},
	bands: []band{
		{0, epaRow(Plane, variant{}, "Air Travel - Short Haul", 0.208928)},
		{300 * calc.Mile, epaRow(Plane, variant{}, "Air Travel - Medium Haul", 0.130103)},
		{2300 * calc.Mile, epaRow(Plane, variant{}, "Air Travel - Long Haul", 0.164395)},
	},
	fuels: []fuelRow{
		{Petrol, 8.78 / calc.Kilograms(USGallon), Source{Publication: FromEPA, Year: EPAYear, Row: "Motor Gasoline"}},
		{Diesel, 10.21 / calc.Kilograms(USGallon), Source{Publication: FromEPA, Year: EPAYear, Row: "Diesel Fuel"}},
	},
}

// band is the row for flights of a length and over.
type band struct {
	from calc.Kilometres
	row
}

func epaRow(mode Mode, kind variant, name string, perMile Factor) row {
	return row{mode, kind, perMile / Factor(calc.Mile), Source{Publication: FromEPA, Year: EPAYear, Row: name}}
}

// EPA is the US government's set for [EPAYear]. It counts combustion alone: no
// supply of fuel, and no effects at altitude. A flight's factor follows the
// leg's length. What it lacks is filled as in [CDV].
func EPA() *Set { return &epa }
