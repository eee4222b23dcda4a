package main

import (
	"math"
	"slices"

	"github.com/lindenbot/linden/calc/route/internal/network"
)

// waterOf marks the cells whose middle is in the sea or a lake.
func waterOf(land, lakes []feature) network.Mask {
	water := network.NewMask()
	for i := range water {
		water[i] = 0xff
	}
	for _, f := range land {
		fill(water, f.parts, false)
	}
	for _, f := range lakes {
		fill(water, f.parts, true)
	}
	return water
}

// findMountains takes the roads of Europe, North America and Australia as drawn
// in enough detail.
func (b *builder) findMountains() {
	b.ranges, b.steep = network.NewMask(), network.NewMask()
	for _, f := range b.layer("physical/ne_10m_geography_regions_polys") {
		if f.fields["featurecla"] != "Range/mtn" {
			continue
		}
		fill(b.ranges, f.parts, true)
		if slices.Contains([]string{"Africa", "Asia", "South America"}, f.fields["region"]) {
			fill(b.steep, f.parts, true)
		}
	}
}

// fill sets the cells whose middle is within an odd number of the rings.
func fill(water network.Mask, rings []line, wet bool) {
	const perDegree = network.Columns / 360.0
	first := func(degrees float64) int { return int(math.Ceil(degrees*perDegree - 0.5)) }
	crossings := map[int][]float64{}
	for _, ring := range rings {
		for i := 1; i < len(ring); i++ {
			p, q := ring[i-1], ring[i]
			for y := first(min(p.Lat, q.Lat) + 90); y < first(max(p.Lat, q.Lat)+90); y++ {
				crossings[y] = append(crossings[y], p.Lon+(q.Lon-p.Lon)*(network.Centre(0, y).Lat-p.Lat)/(q.Lat-p.Lat))
			}
		}
	}
	for y, lons := range crossings {
		slices.Sort(lons)
		for span := range slices.Chunk(lons, 2) {
			for x := first(span[0] + 180); x < first(span[1]+180); x++ {
				water.Set(x, y, wet)
			}
		}
	}
}

// draw sets the cells along a line, so that each shares a side with the next.
func draw(water network.Mask, l line, wet bool) {
	for i := 1; i < len(l); i++ {
		p, q := l[i-1], l[i]
		if math.Abs(p.Lon) > 179.999 && math.Abs(q.Lon) > 179.999 {
			continue // The map's edge is no coast.
		}
		_, before := network.Cell(p)
		for step, steps := 0.0, math.Ceil(network.Distance(p, q))+1; step <= steps; step++ {
			x, y := network.Cell(p.Toward(q, step/steps))
			water.Set(x, y, wet)
			water.Set(x, before, wet)
			before = y
		}
	}
}

// navigable adds every cell that a shore touches, so that straits and fjords
// stay open, and takes out polar ice and small lakes.
func (b *builder) navigable(land, lakes []feature) network.Mask {
	water := slices.Clone(b.water)
	for _, f := range slices.Concat(land, lakes) {
		for _, ring := range f.parts {
			draw(water, ring, true)
		}
	}
	for _, row := range b.table("waterways", 2) {
		draw(water, b.course(row[1]), row[0] == "open")
	}
	for y := range network.Rows {
		for x := range network.Columns {
			if p := network.Centre(x, y); p.Lat < -60 || p.Lat > 80 || p.Lat > 69 && (p.Lon > 100 || p.Lon < -75) {
				water.Set(x, y, false)
			}
		}
	}
	const smallestLake = 40 // cells
	left := slices.Clone(water)
	for y := range network.Rows {
		for x := range network.Columns {
			if body := drain(left, cell{x, y}, block{size: network.Columns}); len(body) < smallestLake {
				for _, c := range body {
					water.Set(c.x, c.y, false)
				}
			}
		}
	}
	return water
}

type cell struct{ x, y int }

// block is a square of cells.
type block struct {
	cell
	size int
}

func (b block) holds(c cell) bool {
	return c.x >= b.x && c.x < b.x+b.size && c.y >= b.y && c.y < min(b.y+b.size, network.Rows)
}

// drain dries the water that joins a cell within a block, and returns its cells.
func drain(water network.Mask, from cell, within block) (body []cell) {
	take := func(c cell) {
		if within.holds(c) && water.At(c.x, c.y) {
			water.Set(c.x, c.y, false)
			body = append(body, c)
		}
	}
	take(from)
	for i := 0; i < len(body); i++ {
		c := body[i]
		for _, next := range [4]cell{{c.x + 1, c.y}, {c.x - 1, c.y}, {c.x, c.y + 1}, {c.x, c.y - 1}} {
			take(next)
		}
	}
	return body
}
