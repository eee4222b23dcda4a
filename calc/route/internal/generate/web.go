package main

import (
	"cmp"
	"math"
	"slices"

	"github.com/lindenbot/linden/calc/route/internal/network"
)

// web is a network while it is built, with a node at every bend.
type web struct {
	nodes   []node
	bySpot  map[network.Spot]int
	squares map[cell][]int
}

type node struct {
	network.Point
	links []link
}

// link is a straight piece of the way. Its length allows for the bends that the
// map leaves out.
type link struct {
	to           int
	length, cost float64
}

// grade gives a piece's length and its cost, as multiples of the straight line.
type grade struct{ winding, weight float64 }

// piece is a straight part of a line.
type piece struct {
	from, to network.Point
	grade
}

const longestPiece = 2 // km

func piecesOf(l line, g grade) (pieces []piece) {
	for i := 1; i < len(l); i++ {
		p, q := l[i-1], l[i]
		for step, steps := 0.0, math.Ceil(network.Distance(p, q)/longestPiece); step < steps; step++ {
			pieces = append(pieces, piece{p.Toward(q, step/steps), p.Toward(q, (step+1)/steps), g})
		}
	}
	return pieces
}

const squaresPerDegree = 10

func squareOf(p network.Point) cell {
	return cell{int((p.Lon + 180) * squaresPerDegree), int((p.Lat + 90) * squaresPerDegree)}
}

// weave joins pieces wherever they meet or cross.
func weave(pieces []piece) *web {
	w := &web{bySpot: map[network.Spot]int{}, squares: map[cell][]int{}}
	bySquare := map[cell][]int{}
	for i, p := range pieces {
		a, b := squareOf(p.from), squareOf(p.to)
		for _, c := range [4]cell{a, b, {a.x, b.y}, {b.x, a.y}} {
			if in := bySquare[c]; len(in) == 0 || in[len(in)-1] != i {
				bySquare[c] = append(in, i)
			}
		}
	}
	for i, p := range pieces {
		cuts := []network.Point{p.from, p.to}
		a, b := squareOf(p.from), squareOf(p.to)
		for _, c := range slices.Compact([]cell{a, {a.x, b.y}, b, {b.x, a.y}}) {
			for _, j := range bySquare[c] {
				if at, crosses := crossing(pieces[min(i, j)], pieces[max(i, j)]); crosses {
					cuts = append(cuts, at)
				}
			}
		}
		if len(cuts) > 2 {
			slices.SortStableFunc(cuts, func(a, b network.Point) int {
				return cmp.Compare(network.Distance(p.from, a), network.Distance(p.from, b))
			})
		}
		for j := 1; j < len(cuts); j++ {
			w.join(w.node(cuts[j-1]), w.node(cuts[j]), p.grade)
		}
	}
	return w
}

func crossing(p, q piece) (network.Point, bool) {
	px, py, qx, qy := p.to.Lon-p.from.Lon, p.to.Lat-p.from.Lat, q.to.Lon-q.from.Lon, q.to.Lat-q.from.Lat
	x, y, turn := q.from.Lon-p.from.Lon, q.from.Lat-p.from.Lat, px*qy-py*qx
	s, t := (x*qy-y*qx)/turn, (x*py-y*px)/turn
	return p.from.Toward(p.to, s), s > 0 && s < 1 && t > 0 && t < 1
}

// node finds or adds the node at a point.
func (w *web) node(p network.Point) int {
	n, known := w.bySpot[p.Spot()]
	if !known {
		n = len(w.nodes)
		w.nodes, w.bySpot[p.Spot()], w.squares[squareOf(p)] = append(w.nodes, node{Point: p}), n, append(w.squares[squareOf(p)], n)
	}
	return n
}

func (w *web) join(a, b int, g grade) {
	if a == b || slices.ContainsFunc(w.nodes[a].links, func(l link) bool { return l.to == b }) {
		return
	}
	km := network.Distance(w.nodes[a].Point, w.nodes[b].Point) * g.winding
	w.nodes[a].links = append(w.nodes[a].links, link{b, km, km * g.weight})
	w.nodes[b].links = append(w.nodes[b].links, link{a, km, km * g.weight})
}

// widestGap is the longest bridge, in kilometres.
const widestGap = 30

// toll adds a cost to every link of up to so many kilometres that crosses a
// border. An infinite one removes the link.
func (w *web) toll(border []piece, longest, cost float64) {
	for _, p := range border {
		for _, n := range w.near(p.from, longest+longestPiece) {
			links := w.nodes[n.to].links
			for i, l := range links {
				if _, crosses := crossing(p, piece{from: w.nodes[min(n.to, l.to)].Point, to: w.nodes[max(n.to, l.to)].Point}); crosses {
					links[i].cost = max(l.cost, cost)
				}
			}
			w.nodes[n.to].links = slices.DeleteFunc(links, func(l link) bool { return math.IsInf(l.cost, 1) })
		}
	}
}

// near lists the linked nodes within so many kilometres, the nearest first.
func (w *web) near(p network.Point, within float64) (found []link) {
	high := within / network.KmPerDegree
	wide := high / math.Cos(p.Lat*math.Pi/180)
	low, top := squareOf(network.Point{Lat: p.Lat - high, Lon: p.Lon - wide}), squareOf(network.Point{Lat: p.Lat + high, Lon: p.Lon + wide})
	for y := low.y; y <= top.y; y++ {
		for x := low.x; x <= top.x; x++ {
			for _, n := range w.squares[cell{x, y}] {
				if km := network.Distance(p, w.nodes[n].Point); km <= within && len(w.nodes[n].links) > 0 {
					found = append(found, link{to: n, length: km})
				}
			}
		}
	}
	slices.SortStableFunc(found, func(a, b link) int { return cmp.Compare(a.length, b.length) })
	return found
}

// around gives the length of the way to each node within so many kilometres.
func (w *web) around(from int, within float64) map[int]float64 {
	lengths := map[int]float64{from: 0}
	for open := []link{{to: from}}; len(open) > 0; open = open[1:] {
		for _, l := range w.nodes[open[0].to].links {
			km := open[0].length + l.length
			if known, seen := lengths[l.to]; km <= within && (!seen || km < known) {
				lengths[l.to], open = km, append(open, link{to: l.to, length: km})
			}
		}
	}
	return lengths
}

// bridge closes the map's gaps. It joins each loose end to the nearest node
// within a gap to which the way round is so many times longer.
func (w *web) bridge(gap, times float64, g grade, allowed func(a, b network.Point) bool) {
	for i := range w.nodes {
		end := &w.nodes[i]
		if len(end.links) != 1 {
			continue
		}
		round := w.around(i, gap*times+1)
		for _, other := range w.near(end.Point, gap) {
			if km, reached := round[other.to]; (!reached || km > other.length*times+1) && allowed(end.Point, w.nodes[other.to].Point) {
				w.join(i, other.to, g)
				break
			}
		}
	}
}
