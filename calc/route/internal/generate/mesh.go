package main

import (
	"cmp"
	"slices"

	"github.com/lindenbot/linden/calc/route/internal/network"
)

func (b block) open(water network.Mask) bool {
	for i := range b.size * b.size {
		if !water.At(b.x+i%b.size, b.y+i/b.size) {
			return false
		}
	}
	return true
}

// meshOf cuts the water into patches, large in the open and small by the shore,
// and joins the middles of those that touch.
func meshOf(water network.Mask) *network.Map {
	const largest, smallest = 64, 4
	m, left := &network.Map{}, slices.Clone(water)
	patch := make([]int32, network.Columns*network.Rows) // a junction's number, plus one
	var cut func(b block)
	cut = func(b block) {
		if half := b.size / 2; b.size > smallest && !b.open(water) {
			for i := range 4 {
				cut(block{cell{b.x + i%2*half, b.y + i/2*half}, half})
			}
			return
		}
		for i := range b.size * b.size {
			if body := drain(left, cell{b.x + i%b.size, b.y + i/b.size}, b); body != nil {
				// A journey joins the mesh by the edge from a junction to itself.
				at, n := middleOf(body).Spot(), int32(len(m.Junctions))
				m.Junctions, m.Points = append(m.Junctions, network.Junction{Spot: at}), append(m.Points, at)
				m.Edges = append(m.Edges, network.Edge{From: n, To: n, Points: 1})
				for _, c := range body {
					patch[c.y*network.Columns+c.x] = int32(len(m.Junctions))
				}
			}
		}
	}
	for y := 0; y < network.Rows; y += largest {
		for x := 0; x < network.Columns; x += largest {
			cut(block{cell{x, y}, largest})
		}
	}
	joined := map[network.Edge]bool{}
	join := func(a, b int32) {
		if e := (network.Edge{From: min(a, b) - 1, To: max(a, b) - 1}); e.From >= 0 && a != b && !joined[e] {
			joined[e], m.Edges = true, append(m.Edges, e)
		}
	}
	for i, here := range patch[:len(patch)-network.Columns] {
		east := i - i%network.Columns + (i+1)%network.Columns
		if north := patch[i+network.Columns]; here != 0 && (here != patch[east] || here != north) {
			join(here, patch[east])
			join(here, north)
			if north != 0 && patch[east] != 0 && patch[east+network.Columns] != 0 {
				join(here, patch[east+network.Columns])
				join(north, patch[east])
			}
		}
	}
	slices.SortFunc(m.Edges, func(a, b network.Edge) int { return cmp.Or(cmp.Compare(a.From, b.From), cmp.Compare(a.To, b.To)) })
	return m
}

// middleOf is the centre of the cell that is nearest the mean of them all.
func middleOf(body []cell) network.Point {
	var sum cell
	for _, c := range body {
		sum = cell{sum.x + c.x, sum.y + c.y}
	}
	off := func(c cell) int {
		x, y := c.x*len(body)-sum.x, c.y*len(body)-sum.y
		return x*x + y*y
	}
	middle := slices.MinFunc(body, func(a, b cell) int { return cmp.Compare(off(a), off(b)) })
	return network.Centre(middle.x, middle.y)
}
