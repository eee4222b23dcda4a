package main

import (
	"cmp"
	"log"
	"math"
	"slices"
	"strings"

	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/calc/route/internal/network"
)

// kind is road or rail, as the tables name them.
type kind string

const (
	road kind = "road"
	rail kind = "rail"
)

func (k kind) in(cell string) bool { return slices.Contains(strings.Fields(cell), string(k)) }

// The map's lines are smoothed, so the real ways are longer. The weights keep a
// route to main roads, and off gaps and ferries.
var (
	motorway = grade{1.03, 1}
	highway  = grade{1.05, 1.1}
	pass     = grade{1.25, 1.1}
	track    = grade{1.009, 1}
	gap      = grade{1.15, 1.3}
	// A patch gives only the main stops of its way.
	patch = grade{1.06, 1}
)

const (
	ferryWeight = 2.5
	// boarding is the cost of any ferry, in kilometres of road.
	boarding = 60
)

func (b *builder) overland(k kind) *network.Map {
	var pieces []piece
	for _, f := range b.layer(map[kind]string{road: "cultural/ne_10m_roads", rail: "cultural/ne_10m_railroads"}[k]) {
		g := highway
		switch {
		case strings.Contains(strings.ToLower(f.fields["featurecla"]+f.fields["type"]), "ferry"):
			continue // Many have closed or end at sea. The table has those that run.
		case k == rail:
			g = track
		case f.fields["expressway"] == "1":
			g = motorway
		}
		for _, l := range f.parts {
			pieces = append(pieces, piecesOf(l, g)...)
		}
	}
	for i := range pieces {
		if p := &pieces[i]; p.grade == highway && b.steep.At(network.Cell(p.from)) {
			p.grade = pass
		}
	}
	for _, row := range b.table("links", 2) {
		if k.in(row[0]) {
			pieces = append(pieces, piecesOf(b.course(row[1]), patch)...)
		}
	}
	w := weave(pieces)
	dry := func(p, q network.Point) bool {
		return network.Distance(p, q) < 1 || b.water.Over(p, q) <= 5 && landAt(p) == landAt(q)
	}
	w.bridge(10, 3, gap, dry)
	w.bridge(widestGap, 10, gap, dry)
	w.toll(b.barriers(k), widestGap, math.Inf(1))
	w.toll(b.borders(), longestPiece, map[kind]float64{road: 50, rail: 300}[k])
	m := &network.Map{}
	var ferries [][2]int
	for _, row := range b.table("ferries", 3) {
		if k.in(row[0]) {
			ports := [2]place.Place{b.stop(row[1]), b.stop(row[2])}
			m.Ferries, ferries = append(m.Ferries, ports), append(ferries, [2]int{w.port(ports[0]), w.port(ports[1])})
		}
	}
	b.contract(w, m, ferries)
	log.Printf("%s: %d junctions, %d edges, %d points", k, len(m.Junctions), len(m.Edges), len(m.Points))
	return m
}

// borders are those with formalities, which people do not cross for a small
// saving. Most of Europe's have none.
func (b *builder) borders() (pieces []piece) {
	for _, f := range b.layer("cultural/ne_10m_admin_0_boundary_lines_land") {
		for _, l := range f.parts {
			pieces = append(pieces, piecesOf(l, grade{})...)
		}
	}
	return slices.DeleteFunc(pieces, func(p piece) bool { return p.from.Lat > 37.5 && p.from.Lon > -10 && p.from.Lon < 27 })
}

// barriers are the lines that nobody crosses.
func (b *builder) barriers(k kind) (pieces []piece) {
	countries := map[string][]line{}
	for _, f := range b.layer("cultural/ne_10m_admin_0_countries") {
		countries[f.fields["adm0_a3"]] = f.parts
	}
	for _, row := range b.table("cuts", 2) {
		if !k.in(row[0]) {
			continue
		}
		one, other, border := strings.Cut(row[1], "/")
		if !border {
			pieces = append(pieces, piecesOf(b.course(row[1]), grade{})...)
			continue
		}
		abroad, before := slices.Concat(countries[other]...), len(pieces)
		for _, ring := range countries[one] {
			for i := 1; i < len(ring); i++ {
				if slices.Contains(abroad, ring[i-1]) && slices.Contains(abroad, ring[i]) {
					pieces = append(pieces, piecesOf(ring[i-1:i+1], grade{})...)
				}
			}
		}
		if len(pieces) == before {
			b.fault("cuts: %s is no border", row[1])
		}
	}
	return pieces
}

func positionOf(p place.Place) network.Point {
	return network.Point{Lat: float64(p.Lat), Lon: float64(p.Lon)}
}

// port adds a port's node, joined to the nearest way on its land mass.
func (w *web) port(p place.Place) int {
	const furthest = 70 // km
	n := w.node(positionOf(p))
	for _, other := range w.near(positionOf(p), furthest) {
		if landAt(w.nodes[other.to].Point) == p.Land {
			w.join(n, other.to, gap)
			break
		}
	}
	return n
}

// contract fills a map with the web's ferries, and its ways from junction to junction.
func (b *builder) contract(w *web, m *network.Map, ferries [][2]int) {
	ports := map[int]place.LandMass{}
	for i, ends := range ferries {
		ports[ends[0]], ports[ends[1]] = m.Ferries[i][0].Land, m.Ferries[i][1].Land
	}
	var nodes []int
	for i, n := range w.nodes {
		if _, port := ports[i]; port || len(n.links) != 0 && len(n.links) != 2 {
			nodes = append(nodes, i)
		}
	}
	// Neighbours in the list are near on the map, which packs well and searches fast.
	slices.SortStableFunc(nodes, func(i, j int) int {
		p, q := w.nodes[i], w.nodes[j]
		return cmp.Or(cmp.Compare(math.Floor(p.Lat), math.Floor(q.Lat)), cmp.Compare(p.Lon, q.Lon))
	})
	junction := map[int]int32{}
	for i, n := range nodes {
		land, port := ports[n]
		if !port {
			land = landAt(w.nodes[n].Point)
		}
		if !slices.Contains(m.Lands, land) {
			m.Lands = append(m.Lands, land)
		}
		junction[n] = int32(i)
		m.Junctions = append(m.Junctions, network.Junction{Spot: w.nodes[n].Spot(), Land: int32(slices.Index(m.Lands, land))})
	}
	add := func(from, to int, length, cost float64, points []network.Spot) {
		e := network.Edge{From: junction[from], To: junction[to], Length: network.UnitsOf(length), Points: int32(len(points))}
		e.Cost = network.UnitsOf(max(cost, network.Distance(m.Junctions[e.From].Point(), m.Junctions[e.To].Point())))
		m.Edges, m.Points = append(m.Edges, e), append(m.Points, points...)
	}
	for i, ends := range ferries {
		from, to := w.nodes[ends[0]].Point, w.nodes[ends[1]].Point
		km, _, found := b.sea.Sail(from, to, 40)
		if !found || km > 2*network.Distance(from, to)+10 {
			b.fault("ferries: no likely way by sea from %s to %s (%.0f km)", m.Ferries[i][0].Label(), m.Ferries[i][1].Label(), km)
		}
		add(ends[0], ends[1], km, km*ferryWeight+boarding, nil)
	}
	for _, from := range nodes {
		if len(w.nodes[from].links) == 0 {
			add(from, from, 0, 0, []network.Spot{w.nodes[from].Spot()})
		}
		for _, first := range w.nodes[from].links {
			way := w.follow(from, first, junction)
			if last := way[len(way)-1]; junction[from] < junction[last.to] || from == last.to && first.to < way[len(way)-2].to {
				add(from, last.to, last.length, last.cost, w.resample(way))
			}
		}
	}
}

// follow goes from a junction to the next. Lengths and costs are from the start.
func (w *web) follow(from int, first link, junction map[int]int32) []link {
	way := []link{{to: from}, first}
	for {
		last := way[len(way)-1]
		if _, arrived := junction[last.to]; arrived {
			return way
		}
		next := w.nodes[last.to].links[0]
		if next.to == way[len(way)-2].to {
			next = w.nodes[last.to].links[1]
		}
		way = append(way, link{next.to, last.length + next.length, last.cost + next.cost})
	}
}

// resample gives points at equal steps along a way.
func (w *web) resample(way []link) (points []network.Spot) {
	const longestStep = 5 // km
	end := way[len(way)-1]
	for step, steps := 0.0, math.Ceil(end.length/longestStep); step < steps; step++ {
		km := end.length * step / steps
		for way[1].length < km {
			way = way[1:]
		}
		points = append(points, w.nodes[way[0].to].Toward(w.nodes[way[1].to].Point, (km-way[0].length)/(way[1].length-way[0].length)).Spot())
	}
	return append(points, w.nodes[end.to].Spot())
}
