package journey

import (
	"slices"

	"github.com/lindenbot/linden/calc"
)

// figure is a DESNZ row: what the vehicle emits, and what supplying its fuel
// does (well to tank). A row that DESNZ lacks has no name.
type figure struct {
	row            string
	direct, supply Factor
	// directWithoutRF is set for flights alone.
	directWithoutRF Factor
}

type desnzHotel struct {
	country calc.Country
	row     string
	night   calc.Kilograms
}

type haul int

const (
	domestic haul = iota
	shortHaul
	longHaul
	international
)

// haulBetween follows the ends of a flight, never its length.
func haulBetween(from, to calc.Country) haul {
	if to == "GB" {
		from, to = to, from
	}
	switch {
	case from != "GB" || to == "":
		return international
	case slices.Contains(domesticCountries[:], to):
		return domestic
	case slices.Contains(shortHaulCountries[:], to), slices.Contains(unlistedInEurope[:], to):
		return shortHaul
	}
	return longHaul
}

// unlistedInEurope are absent from DESNZ's table of hauls and take that of
// their neighbours. Every other absent territory is a long haul away.
var unlistedInEurope = [...]calc.Country{"AD", "AX", "LI", "MC", "SJ", "SM", "VA"}

func desnzFactor(mode Mode, kind variant, reach haul) Emission {
	switch mode {
	case Walk:
		return Emission{}
	case Bicycle:
		return Emission{Factor: cdvBicycle, Source: Source{Publication: FromCDV, Row: "bicycle", Fallback: MissingMode}}
	case Plane:
		return flightFactor(kind.class, reach)
	case Car:
		return carFactor(kind)
	case Motorbike:
		return motorbikes[slices.Index(sizes[:], kind.size)].emission("")
	default:
		return publicTransport(mode, kind).emission("")
	}
}

func flightFactor(class Class, reach haul) Emission {
	var fallback Fallback
	i := slices.Index(classes[:], class)
	for flights[reach][i].row == "" {
		i, fallback = i-1, MissingClass
	}
	flight := &flights[reach][i]
	emission := flight.emission(fallback)
	emission.WithoutRF = flight.directWithoutRF + flight.supply
	return emission
}

// isVan reports whether DESNZ counts the vehicle among its vans.
func (v variant) isVan() bool { return v.body == Van || v.body == Pickup }

func carFactor(kind variant) Emission {
	size, column := kind.size, slices.Index(fuels[:], kind.fuel)
	switch {
	case kind.isVan() && vans[column].row == "":
		return vans[0].emission(MissingSize)
	case kind.isVan():
		return vans[column].emission("")
	case kind.body == SUV && size == "":
		size = Large
	}
	if car := &cars[slices.Index(sizes[:], size)][column]; car.row != "" {
		return car.emission("")
	}
	return cars[slices.Index(sizes[:], Medium)][column].emission(MissingSize)
}

func publicTransport(mode Mode, kind variant) *figure {
	switch {
	case mode == Taxi:
		return &regularTaxi
	case mode == Tram:
		return &lightRail
	case mode == Metro:
		return &underground
	case kind.eurostar:
		return &internationalRail
	case mode == Train:
		return &nationalRail
	case kind.carAboard:
		return &ferryWithCar
	case mode == Ferry:
		return &ferryOnFoot
	case kind.service == LocalBus:
		return &localBus
	}
	return &coach
}

func (f *figure) emission(fallback Fallback) Emission {
	return Emission{
		Factor: f.direct + f.supply,
		Source: Source{Publication: FromDESNZ, Year: DESNZYear, Row: f.row, Fallback: fallback},
	}
}
