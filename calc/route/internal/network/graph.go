package network

import (
	"math"
	"sync"
)

// Graph is a map that is ready to be searched. It is safe for concurrent use.
type Graph struct {
	*Map
	vectors []vector // by junction
	// parts gives junctions that edges join the same number.
	parts []int32
	arcs  lists[arc] // by junction
	// firstPoint is each edge's index in Points.
	firstPoint []int32
	squares    lists[mark]

	mu   sync.Mutex
	idle []*search // the latest last
}

// arc is an edge as seen from one end.
type arc struct {
	to, edge int32
	price    price
}

// mark is a point of an edge.
type mark struct{ point, edge int32 }

// lists holds many short lists in one array.
type lists[T any] struct {
	starts []int32
	items  []T
}

func (l lists[T]) at(key int32) []T { return l.items[l.starts[key]:l.starts[key+1]] }

// gather sorts items into lists. It calls each twice.
func gather[T any](keys int, each func(add func(key int32, item T))) lists[T] {
	starts := make([]int32, keys+2)
	each(func(key int32, _ T) { starts[key+2]++ })
	for i := 1; i < len(starts); i++ {
		starts[i] += starts[i-1]
	}
	items := make([]T, starts[keys+1])
	each(func(key int32, item T) {
		items[starts[key+1]] = item
		starts[key+1]++
	})
	return lists[T]{starts, items}
}

// Points are filed in squares of half a degree.
const (
	squareSpots   = spotsPerDegree / 2
	squareColumns = 720
	squareRows    = 361
)

func (s Spot) square() (x, y int32) {
	return (s.Lon + 180*spotsPerDegree) / squareSpots % squareColumns, (s.Lat + 90*spotsPerDegree) / squareSpots
}

// NewGraph indexes a map.
func NewGraph(m *Map) *Graph {
	g := &Graph{Map: m, vectors: make([]vector, len(m.Junctions)), firstPoint: make([]int32, len(m.Edges)+1)}
	for i, j := range m.Junctions {
		g.vectors[i] = j.Point().vector()
	}
	for i, e := range m.Edges {
		g.firstPoint[i+1] = g.firstPoint[i] + e.Points
	}
	g.arcs = gather(len(m.Junctions), func(add func(int32, arc)) {
		for i, e := range m.Edges {
			if e.Cost == 0 {
				e.Cost = UnitsOf(g.vectors[e.From].chord(g.vectors[e.To]))
			}
			if e.From != e.To {
				add(e.From, arc{e.To, int32(i), priceOf(e.Cost, e.Length)})
				add(e.To, arc{e.From, int32(i), priceOf(e.Cost, e.Length)})
			}
		}
	})
	g.squares = gather(squareColumns*squareRows, func(add func(int32, mark)) {
		for edge := range int32(len(m.Edges)) {
			for point := g.firstPoint[edge]; point < g.firstPoint[edge+1]; point++ {
				x, y := m.Points[point].square()
				add(y*squareColumns+x, mark{point, edge})
			}
		}
	})
	g.numberParts()
	return g
}

func (g *Graph) numberParts() {
	g.parts = make([]int32, len(g.Junctions))
	var reached []int32
	for first := range int32(len(g.parts)) {
		if g.parts[first] != 0 {
			continue
		}
		g.parts[first], reached = first+1, append(reached[:0], first)
		for i := 0; i < len(reached); i++ {
			for _, a := range g.arcs.at(reached[i]) {
				if g.parts[a.to] == 0 {
					g.parts[a.to], reached = first+1, append(reached, a.to)
				}
			}
		}
	}
}

// Ramp is a straight way from a point to where an edge passes closest.
type Ramp struct {
	At Point
	// Land is that of the nearer junction.
	Land int32
	Km   float64
	// Length and Cost are for the caller to set.
	Length, Cost Units

	edge, step int32
}

// Ramps appends the ramps from a point to the edges within so many kilometres.
func (g *Graph) Ramps(ramps []Ramp, from Point, within float64) []Ramp {
	const kmPerSpot = KmPerDegree / spotsPerDegree
	origin, narrowing := from.Spot(), max(math.Cos(from.Lat*radian), 0.05)
	squared := func(point int32) float64 {
		s := g.Points[point]
		north, east := float64(s.Lat-origin.Lat), math.Abs(float64(s.Lon-origin.Lon))
		east = min(east, 360*spotsPerDegree-east) * narrowing
		return (north*north + east*east) * kmPerSpot * kmPerSpot
	}
	high, wide := within/KmPerDegree, within/KmPerDegree/narrowing
	west, south := Point{max(from.Lat-high, -90), wrap(from.Lon - wide)}.Spot().square()
	east, north := Point{min(from.Lat+high, 90), wrap(from.Lon + wide)}.Spot().square()
	for y := south; y <= north; y++ {
		for x := west; x != (east+1)%squareColumns; x = (x + 1) % squareColumns {
			for _, m := range g.squares.at(y*squareColumns + x) {
				d := squared(m.point)
				if d > within*within {
					continue
				}
				e, step := &g.Edges[m.edge], m.point-g.firstPoint[m.edge]
				if step > 0 && squared(m.point-1) <= d || step < e.Points-1 && squared(m.point+1) < d {
					continue
				}
				nearer := e.From
				if 2*step >= e.Points {
					nearer = e.To
				}
				ramps = append(ramps, Ramp{At: g.Points[m.point].Point(), Land: g.Junctions[nearer].Land, Km: math.Sqrt(d), edge: m.edge, step: step})
			}
		}
	}
	return ramps
}

// part is the part of the graph that a ramp leads to.
func (g *Graph) part(r *Ramp) int32 { return g.parts[g.Edges[r.edge].From] }

// along is the price of the edge from its start to a ramp.
func (g *Graph) along(r *Ramp) price {
	e := &g.Edges[r.edge]
	share := func(whole Units) Units { return Units(int64(whole) * int64(r.step) / int64(max(e.Points-1, 1))) }
	return priceOf(share(e.Cost), share(e.Length))
}

// exits gives the junctions at both ends of a ramp's edge, with the price of
// reaching each from the ramp's far end.
func (g *Graph) exits(r *Ramp) [2]arc {
	e, own, along := &g.Edges[r.edge], priceOf(r.Cost, r.Length), g.along(r)
	return [2]arc{{e.From, r.edge, own + along}, {e.To, r.edge, own + priceOf(e.Cost, e.Length) - along}}
}
