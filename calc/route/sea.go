package route

import (
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/route/internal/network"
)

// Lengths are in kilometres.
const (
	// inland is how far from the shore a place may be and still stand for its port.
	inland = 120
	// longestRiverTrip is the straight line up to which a ferry may be on water
	// that the map is too coarse for.
	longestRiverTrip = 80
)

func sail(from, to end) Route {
	km, dry, found := network.Sea{Graph: graphs[sea](), Water: navigable()}.Sail(from.Point, to.Point, inland)
	straight := network.Distance(from.Point, to.Point)
	switch likely := found && dry < km/2 && dry < straight/2; {
	case straight <= longestRiverTrip && (!likely || km > 3*straight):
		return Route{Basis: Implausible}
	case !likely:
		return Route{Basis: Impossible}
	}
	return Route{Distance: calc.Kilometres(km)}
}
