// Package route measures journeys by road, rail and sea, with the ferries that
// they need. It works offline from embedded maps, each loaded on first use, and
// is safe for concurrent use.
//
// The maps are from Natural Earth (public domain), with tables of ferries,
// missing links and closed borders. They hold main lines and no timetables.
package route

import (
	"cmp"
	"math"
	"slices"

	lru "github.com/hashicorp/golang-lru/v2"

	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/calc/route/internal/network"
)

// Route is the way between two places by one mode.
type Route struct {
	// Distance is the whole length, ferries included.
	Distance calc.Kilometres
	Basis    Basis
	// Ferries are those that a way over land takes, in order.
	Ferries []Ferry
}

// Ferry is a crossing on a way over land.
type Ferry struct {
	From, To place.Place
	// After is how far along the route it starts.
	After, Distance calc.Kilometres
}

// Basis says where a route's distance comes from. It is [journey.Estimate]'s
// unless the route is Mapped.
type Basis int

// The bases, from the surest.
const (
	// Mapped routes were found on a map.
	Mapped Basis = iota
	// Direct routes need no map: flights, trams, metros, and hops that are too
	// short for a map to tell.
	Direct
	// Implausible routes were found and not believed, since the map lacks minor ways.
	Implausible
	// Unmapped routes have an end that the mode's network does not reach.
	Unmapped
	// Impossible routes are parted by the sea or, for a ferry, by land.
	Impossible
)

// medium is a network to travel on.
type medium int

const (
	road medium = iota
	rail
	sea
)

// end is all that a route depends on of a place.
type end struct {
	network.Point
	land place.LandMass
}

func endOf(p *place.Place) end {
	return end{network.Point{Lat: float64(p.Lat), Lon: float64(p.Lon)}, p.Land}
}

func (e end) onGlobe() bool { return math.Abs(e.Lat) <= 90 && math.Abs(e.Lon) <= 180 }

// before puts any two ends in an order.
func (e end) before(other end) bool {
	return cmp.Or(cmp.Compare(e.Lat, other.Lat), cmp.Compare(e.Lon, other.Lon)) < 0
}

type question struct {
	medium   medium
	from, to end
}

// recent holds the latest routes, in about 5 MB.
var recent, _ = lru.New[question, Route](16_384) // Only a size under 1 is refused.

// Between finds the route by a mode. Both directions have one distance.
func Between(mode journey.Mode, from, to place.Place) Route {
	q, straight := question{road, endOf(&from), endOf(&to)}, place.Distance(from, to)
	parted := from.Land != "" && to.Land != "" && !place.Linked(from, to)
	r := Route{Distance: journey.Estimate(mode, straight), Basis: Direct}
	switch mode {
	case journey.Plane:
		return r
	case journey.Ferry:
		q.medium = sea
	case journey.Train:
		q.medium = rail
	case journey.Tram, journey.Metro:
		if parted {
			r.Basis = Impossible
		}
		return r
	default:
	}
	switch {
	case !q.from.onGlobe() || !q.to.onGlobe():
		r.Basis = Unmapped
	case straight > shortHop || parted && mode.Overland():
		found := q.answer()
		if r.Basis = found.Basis; found.Basis == Mapped {
			return found
		}
		if parted && mode.Overland() {
			r.Basis = Impossible
		}
	}
	return r
}

// Assumed gives the mode and the route for someone who named no mode. It is
// [journey.AssumedMode], but a plane where the train would have to go round a sea.
func Assumed(from, to place.Place) (journey.Mode, Route) {
	const longestByTrain = 3 * journey.TrainBelow
	straight := place.Distance(from, to)
	if journey.AssumedMode(straight, place.Linked(from, to)) == journey.Train {
		if r := Between(journey.Train, from, to); r.Basis != Impossible && r.Distance <= longestByTrain {
			return journey.Train, r
		}
	}
	return journey.Plane, Route{Distance: straight, Basis: Direct}
}

// answer gives a Mapped route, or just the basis. The caller may keep it.
func (q question) answer() Route {
	key, backwards := q, q.to.before(q.from)
	if backwards {
		key.from, key.to = q.to, q.from
	}
	r, known := recent.Get(key)
	if !known {
		if q.medium == sea {
			r = sail(key.from, key.to)
		} else if r = overland(q); backwards {
			r = r.reversed()
		}
		recent.Add(key, r)
	}
	if backwards {
		return r.reversed()
	}
	r.Ferries = slices.Clone(r.Ferries)
	return r
}

func (r Route) reversed() Route {
	r.Ferries = slices.Clone(r.Ferries)
	slices.Reverse(r.Ferries)
	for i, f := range r.Ferries {
		r.Ferries[i] = Ferry{f.To, f.From, r.Distance - f.After - f.Distance, f.Distance}
	}
	return r
}
