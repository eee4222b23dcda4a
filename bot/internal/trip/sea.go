package trip

import (
	"math"

	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/calc/place"
)

// widestSpan is about the most sea that a bridge or a tunnel crosses.
const widestSpan calc.Kilometres = 55

// Crossing says how the sea bears on a way over land.
type Crossing int

// The crossings.
const (
	// Dry ways, and those of which nothing is known, need no word.
	Dry Crossing = iota
	// Round ways follow a coast or a bay, and may be longer than their estimate.
	Round
	// Parted places lie on unlinked land masses, or face each other across a sea.
	Parted
)

// crossingOf judges the way over land between two places.
func crossingOf(a, b place.Place) Crossing {
	if a.Land == "" || b.Land == "" {
		return Dry
	}
	if !place.Linked(a, b) {
		return Parted
	}
	straight := place.Distance(a, b)
	if straight < widestSpan || place.Afloat(a, b) < max(widestSpan, straight/2) {
		return Dry
	}
	// Along a coast the straight line is at sea too, but a bend inland is not.
	for _, side := range [2]float64{-1, 1} {
		if by := bend(a, b, side); place.Afloat(a, by)+place.Afloat(by, b) < journey.Detour*straight/2 {
			return Round
		}
	}
	return Parted
}

// bend is the point to one side of the midpoint through which the way is longer
// by the detour. It takes the map as flat, which is near enough for a sea.
func bend(a, b place.Place, side float64) place.Place {
	offset := side * math.Sqrt(journey.Detour*journey.Detour-1) / 2
	lat := float64(a.Lat+b.Lat) / 2
	narrowing := max(math.Cos(lat*math.Pi/180), 0.1)
	north, east := float64(b.Lat-a.Lat), math.Remainder(float64(b.Lon-a.Lon), 360)
	return place.Place{
		Lat: place.Degrees(max(-90, min(90, lat+offset*east*narrowing))),
		Lon: place.Degrees(math.Remainder(float64(a.Lon)+east/2-offset*north/narrowing, 360)),
	}
}
