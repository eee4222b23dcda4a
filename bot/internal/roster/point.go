package roster

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/calc/place"
)

// exactPoints is how many of a file's distinct coordinates are each a place of
// their own. Later ones share that of the first in their square, which takes
// an import of 100,000 distinct points from 6.3 s of CPU and 840 MB to 2.1 s and 260 MB.
const exactPoints = 2000

// A square is a part of the globe whose side is 2^scale degrees.
type square struct{ scale, row, column int }

type pinning struct {
	named *location
	point *place.Place
}

// points finds the places at coordinates.
type points struct {
	squares map[square]*place.Place
	pins    map[pinning]*location
	// exact is set where rows have destinations of their own, which may be close by.
	exact bool
	// shared says that some rows took a neighbour's place.
	shared bool
}

// squareOf gives a side of at most half a degree, and of at most 6% of the way to the venue.
func (ps *places) squareOf(lat, lon float64) square {
	const finest, widest, kmPerDegree = -13, -1, 111.2 // 2^-13 degrees are 14 m.
	scale := finest
	if len(ps.squares) >= exactPoints && !ps.exact {
		if scale = widest; ps.venue != nil {
			away := float64(place.Distance(place.Place{Lat: place.Degrees(lat), Lon: place.Degrees(lon)}, *ps.venue))
			scale = min(max(math.Ilogb(0.06*away/kmPerDegree), finest), widest)
		}
	}
	return square{scale, int(math.Floor(math.Ldexp(lat, -scale))), int(math.Floor(math.Ldexp(lon, -scale)))}
}

// point is the place at a row's coordinates, or nil.
func (ps *places) point(latitude, longitude string) *place.Place {
	lat, isLat := degrees(latitude)
	lon, isLon := degrees(longitude)
	if !isLat || !isLon || lat == 0 && lon == 0 {
		return nil
	}
	at := ps.squareOf(lat, lon)
	point, seen := ps.squares[at]
	if seen {
		ps.shared = ps.shared || len(ps.squares) >= exactPoints && !ps.exact
		return point
	}
	if found := ps.resolve(fmt.Sprintf("%.4f, %.4f", lat, lon)); trip.Usable(found.Resolution) {
		point = new(found.Place)
	}
	ps.squares[at] = point
	return point
}

// pointIn reads a cell that is only two decimal angles, as "48.15, 17.11" is.
func (ps *places) pointIn(text string) *place.Place {
	latitude, longitude, _ := strings.Cut(text, ",")
	if !strings.Contains(latitude, ".") || !strings.Contains(longitude, ".") {
		return nil
	}
	return ps.point(latitude, strings.TrimSpace(longitude))
}

// pin lets a row's coordinates decide what its name, if it has one, left open.
func (ps *places) pin(l *location, point *place.Place) *location {
	pinned := ps.pins[pinning{l, point}]
	if pinned != nil {
		return pinned
	}
	pinned = &location{typed: point.Name, place: point}
	if ps.pins[pinning{l, point}] = pinned; l == nil {
		return pinned
	}
	pinned.typed = l.typed
	known := l.rivals
	if l.place != nil && l.reason.Cause != takenArea {
		known = append([]place.Place{*l.place}, known...)
	}
	if i := slices.IndexFunc(known, func(p place.Place) bool { return trip.SameTown(p, *point) }); i >= 0 {
		pinned.place = &known[i]
	} else {
		ps.take(pinned, *point, takenPoint)
	}
	return pinned
}
