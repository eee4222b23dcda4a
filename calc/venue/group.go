package venue

import (
	"math"
	"slices"

	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/place"
)

// mostOrigins bounds the work for each candidate.
const mostOrigins = 4000

// square is a part of the map within one country and land mass.
type square struct {
	x, y    float64
	country calc.Country
	land    place.LandMass
}

// grouped adds up the people of each position, in the order of first appearance.
// While there are too many, it does so for ever larger squares.
func grouped(origins []Origin) []Origin {
	const smallest, largest = 1.0 / 64, 8 // degrees
	origins = slices.DeleteFunc(slices.Clone(origins), func(o Origin) bool {
		return !(o.People > 0) || math.IsNaN(float64(o.Place.Lat+o.Place.Lon))
	})
	origins = merged(origins, func(d place.Degrees) float64 { return float64(d) })
	for side := smallest; len(origins) > mostOrigins && side <= largest; side *= 2 {
		origins = merged(origins, func(d place.Degrees) float64 { return math.Floor(float64(d) / side) })
	}
	return origins
}

// merged puts the people of each square at their mean position. It overwrites origins.
func merged(origins []Origin, round func(place.Degrees) float64) []Origin {
	groups, index := origins[:0], map[square]int{}
	for _, o := range origins {
		key := square{round(o.Place.Lon), round(o.Place.Lat), o.Place.Country, o.Place.Land}
		i, seen := index[key]
		if !seen {
			index[key], groups = len(groups), append(groups, o)
			continue
		}
		g := &groups[i]
		g.People += o.People
		share := place.Degrees(o.People / g.People)
		g.Place.Lat += share * (o.Place.Lat - g.Place.Lat)
		g.Place.Lon += share * (o.Place.Lon - g.Place.Lon)
	}
	return groups
}
