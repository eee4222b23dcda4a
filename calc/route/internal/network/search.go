package network

import (
	"math"
	"slices"
)

// price is a cost and then a length, so that of two ways that cost the same the
// shorter is cheaper, whichever end the search starts from.
type price int64

const unreached price = math.MaxInt64

func priceOf(cost, length Units) price { return price(cost)<<32 + price(length) }

func (p price) length() Units { return Units(p & math.MaxUint32) }

// End is an end of a journey, with its ways onto the network.
type End struct {
	Point
	Ramps []Ramp
}

// Path is the cheapest way between two ends.
type Path struct {
	Length Units
	// Steps are the junctions passed, if the caller wanted them.
	Steps []Step
}

// Step is a junction on a path.
type Step struct {
	Junction int32
	// Edge leads on to the next step, and is negative at the last.
	Edge int32
	// Length is that of the path so far.
	Length Units
}

// search is A* outwards from one end. The prices that it has settled hold for
// any goal, so it is kept and resumed: most of a roster's rows share a venue.
// That makes many routes to one place two to three times quicker.
type search struct {
	root    End
	labels  []label // by junction
	touched []int32
	open    queue
}

type label struct {
	price price
	// edge leads back towards the root. It is negative for a ramp.
	edge    int32
	settled bool
}

// keptSearches bounds the memory of idle searches, which take about 2 MB each.
const keptSearches = 4

// Path finds the cheapest way, and reports whether there is one. The search
// starts at to, so that is the end to repeat. Steps lead from from to to, and
// keep says which edges they are wanted for.
func (g *Graph) Path(from, to End, keep func(edge int32) bool) (Path, bool) {
	from.Ramps = slices.DeleteFunc(slices.Clone(from.Ramps), func(r Ramp) bool {
		return !slices.ContainsFunc(to.Ramps, func(other Ramp) bool { return g.part(&r) == g.part(&other) })
	})
	if len(from.Ramps) == 0 {
		return Path{}, false
	}
	s := g.resume(to)
	defer g.rest(s)
	g.settle(s, from)

	best, path, first := unreached, Path{}, int32(-1)
	for i := range from.Ramps {
		r := &from.Ramps[i]
		for _, exit := range g.exits(r) {
			if l := s.labels[exit.to]; l.settled && l.price+exit.price < best {
				best, first = l.price+exit.price, exit.to
			}
		}
		for j := range to.Ramps {
			if other := &to.Ramps[j]; other.edge == r.edge {
				between := max(g.along(r)-g.along(other), g.along(other)-g.along(r))
				if p := between + priceOf(r.Cost+other.Cost, r.Length+other.Length); p < best {
					best, first = p, -1
				}
			}
		}
	}
	path.Length = best.length()
	for at := first; at >= 0; {
		l := s.labels[at]
		if keep(l.edge) {
			path.Steps = append(path.Steps, Step{at, l.edge, path.Length - l.price.length()})
		}
		if l.edge < 0 {
			break
		}
		at = g.Edges[l.edge].From + g.Edges[l.edge].To - at
	}
	return path, true
}

// settle carries a search on until no cheaper way to the goal can be left.
func (g *Graph) settle(s *search, goal End) {
	best := unreached
	var waiting []arc
	for i := range goal.Ramps {
		for _, exit := range g.exits(&goal.Ramps[i]) {
			if l := s.labels[exit.to]; l.settled {
				best = min(best, l.price+exit.price)
			} else {
				waiting = append(waiting, exit)
			}
		}
	}
	if len(waiting) == 0 {
		return
	}
	target, furthest := goal.vector(), price(0)
	// Ramps are measured from a rounded point, hence the margin.
	left := func(junction int32) price {
		return priceOf(Units(max(g.vectors[junction].chord(target)-1, 0)*100), 0)
	}
	for _, exit := range waiting {
		furthest = max(furthest, left(exit.to))
	}
	stale := s.open
	s.open = s.open[:0]
	for _, e := range stale {
		if l := s.labels[e.junction]; !l.settled {
			s.open.push(entry{l.price + left(e.junction), e.junction})
		}
	}
	for len(s.open) > 0 && s.open[0].bound < best {
		e := s.open.pop()
		l := &s.labels[e.junction]
		if l.settled {
			continue
		}
		if l.settled = true; e.bound-l.price <= furthest {
			for _, exit := range waiting {
				if exit.to == e.junction {
					best = min(best, l.price+exit.price)
				}
			}
		}
		for _, a := range g.arcs.at(e.junction) {
			if p := l.price + a.price; s.improve(a.to, p, a.edge) {
				s.open.push(entry{p + left(a.to), a.to})
			}
		}
	}
}

// improve records a way to a junction if it is the cheapest so far.
func (s *search) improve(junction int32, p price, edge int32) bool {
	l := &s.labels[junction]
	switch {
	case l.price == 0:
		s.touched = append(s.touched, junction)
	case l.price <= p:
		return false
	}
	*l = label{price: p, edge: edge}
	return true
}

// resume takes the idle search from a root, or starts one.
func (g *Graph) resume(root End) *search {
	var s *search
	g.mu.Lock()
	i := slices.IndexFunc(g.idle, func(s *search) bool { return s.root.Point == root.Point && slices.Equal(s.root.Ramps, root.Ramps) })
	if taken := max(i, 0); i >= 0 || len(g.idle) >= keptSearches {
		s = g.idle[taken]
		g.idle = slices.Delete(g.idle, taken, taken+1)
	}
	g.mu.Unlock()
	switch {
	case i >= 0:
		return s
	case s == nil:
		s = &search{labels: make([]label, len(g.Junctions))}
	}
	for _, junction := range s.touched {
		s.labels[junction] = label{}
	}
	s.root, s.touched, s.open = root, s.touched[:0], s.open[:0]
	for i := range root.Ramps {
		for _, exit := range g.exits(&root.Ramps[i]) {
			if s.improve(exit.to, exit.price, -1) {
				s.open = append(s.open, entry{junction: exit.to})
			}
		}
	}
	return s
}

func (g *Graph) rest(s *search) {
	g.mu.Lock()
	defer g.mu.Unlock()
	if len(g.idle) < keptSearches {
		g.idle = append(g.idle, s)
	}
}

// entry is a junction with the least that a way through it can come to.
type entry struct {
	bound    price
	junction int32
}

// queue is a binary heap. container/heap would allocate for every entry.
type queue []entry

func (q *queue) push(e entry) {
	h := append(*q, e)
	i := len(h) - 1
	for ; i > 0 && h[(i-1)/2].bound > e.bound; i = (i - 1) / 2 {
		h[i] = h[(i-1)/2]
	}
	h[i], *q = e, h
}

func (q *queue) pop() entry {
	h, n := *q, len(*q)-1
	top, last, i := h[0], h[n], 0
	for child := 1; child < n; child = 2*i + 1 {
		if child+1 < n && h[child+1].bound < h[child].bound {
			child++
		}
		if h[child].bound >= last.bound {
			break
		}
		h[i], i = h[child], child
	}
	h[i], *q = last, h[:n]
	return top
}
