package place

import (
	"math"
	"sort"
	"sync"

	"github.com/lindenbot/linden/calc/place/internal/index"
	"github.com/lindenbot/linden/calc/place/internal/sphere"
)

// nearestKm is how far from any town a point still takes its country and land mass.
const nearestKm = 300

const fullTurn = 360 * index.PerDegree

// A spot is a site's position, in 1/index.PerDegree.
type spot struct {
	lat, lon int32
	id       index.SiteID
}

// strips holds the sites of each degree of longitude, south to north. A search of
// the index by latitude alone took half the time of a roster of coordinates.
var strips = sync.OnceValue(func() *[360][]spot {
	var all [360][]spot
	for id := range index.SiteID(atlas.Sites()) {
		lat, lon := atlas.Position(id)
		all[stripOf(lon)] = append(all[stripOf(lon)], spot{lat, lon, id})
	}
	return &all
})

func stripOf(lon int32) int { return int((lon + fullTurn/2) / index.PerDegree % 360) }

// nearestSite finds the nearest site within nearestKm. Of two at the very spot it
// gives the one that bears a name, if either does.
func nearestSite(at sphere.Position, name string) (nearest index.SiteID, found bool) {
	const reach = nearestKm * index.PerDegree / sphere.KmPerDegree
	lat, lon := int32(math.Round(at.Lat*index.PerDegree)), int32(math.Round(at.Lon*index.PerDegree))
	// Over such distances the map is flat enough, once its longitudes are narrowed.
	narrowing, limit := math.Cos(at.Lat*math.Pi/180), reach*reach
	// visit reports whether sites further in latitude than s can still be nearer.
	visit := func(s spot) bool {
		across := max(s.lon-lon, lon-s.lon)
		north, east := float64(s.lat-lat), float64(min(across, fullTurn-across))*narrowing
		if square := north*north + east*east; square < limit || square == 0 && name != "" && placeOf(s.id).shortName() == name {
			nearest, found, limit = s.id, true, square
		}
		return north*north <= limit
	}
	search := func(strip []spot) {
		start := sort.Search(len(strip), func(i int) bool { return strip[i].lat >= lat })
		for i := start; i < len(strip) && visit(strip[i]); {
			i++
		}
		for i := start - 1; i >= 0 && visit(strip[i]); {
			i--
		}
	}
	all, own := strips(), stripOf(lon)
	search(all[own])
	for step := 1; step <= 180 && float64(step-1)*index.PerDegree*narrowing < math.Sqrt(limit); step++ {
		search(all[(own+step)%360])
		search(all[(own+360-step)%360])
	}
	return nearest, found
}
