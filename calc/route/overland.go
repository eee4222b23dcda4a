package route

import (
	"cmp"
	"slices"

	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/calc/route/internal/network"
)

// Lengths are in kilometres.
const (
	// shortHop is a straight line under which the maps' own error is most of a route.
	shortHop = 15
	// offWeight is the cost of a kilometre off the network.
	offWeight = 1.6
	// spread is how much further than the nearest line an end may join the network.
	spread = 20
	// bridgeable is the water that a way off the network may cross.
	bridgeable = 5
	// widestSpan is about the most water that any bridge or tunnel crosses.
	widestSpan = 55
)

// furthest is how far an end may be from each network.
var furthest = [...]float64{road: 120, rail: 30}

func overland(q question) Route {
	g := graphs[q.medium]()
	from, to := q.from.join(g, furthest[q.medium]), q.to.join(g, furthest[q.medium])
	path, found := g.Path(from, to, func(edge int32) bool { return edge >= 0 && int(edge) < len(g.Ferries) })
	if !found && q.from.land != "" && !slices.Contains(g.Lands, q.from.land) {
		return Route{Basis: Unmapped}
	}
	if basis := q.judge(path, found); basis != Mapped {
		return Route{Basis: basis}
	}
	r := Route{Distance: calc.Kilometres(path.Length.Km())}
	for _, step := range path.Steps {
		ports, edge := g.Ferries[step.Edge], g.Edges[step.Edge]
		if edge.From != step.Junction {
			slices.Reverse(ports[:])
		}
		r.Ferries = append(r.Ferries, Ferry{ports[0], ports[1], calc.Kilometres(step.Length.Km()), calc.Kilometres(edge.Length.Km())})
	}
	return r
}

// judge says whether a path is to be believed. Water in the way excuses a
// detour; on dry land a long one means that the map lacks the way that people take.
func (q question) judge(path network.Path, found bool) Basis {
	a, b := q.from, q.to
	if b.before(a) {
		a, b = b, a
	}
	straight, length := network.Distance(a.Point, b.Point), path.Length.Km()
	if found && (length <= 1.5*straight || len(path.Steps) > 0 && a.land != b.land) {
		return Mapped
	}
	switch afloat := water().Over(a.Point, b.Point); {
	case !found && afloat > max(widestSpan, straight/2):
		return Impossible
	case !found:
		return Unmapped
	case afloat > widestSpan, length <= q.medium.longestDetour(a.Point, b.Point)+roundWater*max(afloat-bridgeable, 0):
		return Mapped
	}
	return Implausible
}

// roundWater is the detour that each kilometre of water in the way may cause.
const roundWater = 8

// longestDetour is the longest way over dry land that is believed. Long journeys
// keep to the main lines that the maps hold, and railways are sparser than roads.
func (m medium) longestDetour(a, b network.Point) float64 {
	straight := network.Distance(a, b)
	switch {
	case m == road && mountains().Over(a, b) > straight/3:
		return straight * min(1.5+straight/100, 2.3+straight/5000)
	case m == rail:
		return straight * min(1.5+straight/250, 3)
	}
	return straight * min(1.6+straight/1500, 3)
}

// join finds an end's ramps, on its own land mass and over no wide water.
func (e end) join(g *network.Graph, furthest float64) network.End {
	var ramps []network.Ramp
	for within := spread + 10.0; len(ramps) == 0 && within <= furthest; within *= 2 {
		ramps = slices.DeleteFunc(g.Ramps(ramps, e.Point, within), func(r network.Ramp) bool { return e.land != "" && g.Lands[r.Land] != "" && g.Lands[r.Land] != e.land })
	}
	if len(ramps) == 0 {
		return network.End{}
	}
	nearest := slices.MinFunc(ramps, func(a, b network.Ramp) int { return cmp.Compare(a.Km, b.Km) }).Km
	ramps = slices.DeleteFunc(ramps, func(r network.Ramp) bool {
		return r.Km > nearest+spread || r.Km > nearest+bridgeable && water().Over(e.Point, r.At) > bridgeable
	})
	for i := range ramps {
		ramps[i].Length, ramps[i].Cost = network.UnitsOf(ramps[i].Km*journey.Detour), network.UnitsOf(ramps[i].Km*offWeight)
	}
	return network.End{Point: e.Point, Ramps: ramps}
}
