package network

import (
	"bytes"
	"compress/flate"
	"encoding/binary"
	"encoding/json"
	"errors"
	"io"
	"math"
	"strings"

	"github.com/lindenbot/linden/calc/place"
)

// Map is a network as it is stored.
type Map struct {
	Legend
	Junctions []Junction
	Edges     []Edge
	// Points holds the course of each edge in turn, ends included, evenly spaced.
	Points []Spot
}

// Legend holds what junctions and edges refer to by number.
type Legend struct {
	Lands []place.LandMass
	// Ferries has the ports of each ferry, in the direction of its edge. The
	// ferries are the first edges.
	Ferries [][2]place.Place
}

// Junction is where edges meet or end.
type Junction struct {
	Spot
	Land int32
}

// Edge is a way between two junctions, in either direction.
type Edge struct {
	From, To int32
	// Cost is what a search keeps low. It is more than the straight line, for which
	// 0 stands.
	Length, Cost Units
	// Points is the number of its points. A journey can join it at those alone.
	Points int32
}

// Units are tens of metres. Sums of whole numbers are the same in either direction.
type Units int32

// UnitsOf rounds kilometres up.
func UnitsOf(km float64) Units { return Units(km*100) + 1 }

// Km converts the units.
func (u Units) Km() float64 { return float64(u) / 100 }

// Spot is a point as it is stored, to about 200 m.
type Spot struct{ Lat, Lon int32 }

const spotsPerDegree = 500

// Spot rounds the point.
func (p Point) Spot() Spot {
	return Spot{int32(math.Round(p.Lat * spotsPerDegree)), int32(math.Round(p.Lon * spotsPerDegree))}
}

// Point converts the spot.
func (s Spot) Point() Point {
	return Point{float64(s.Lat) / spotsPerDegree, float64(s.Lon) / spotsPerDegree}
}

// numbers passes each number of the map to code, with a neighbour that it is
// stored as the difference from. It is the format, for reading and for writing.
func (m *Map) numbers(code func(n *int32, base int32)) {
	var before Junction
	for i := range m.Junctions {
		j := &m.Junctions[i]
		code(&j.Lat, before.Lat)
		code(&j.Lon, before.Lon)
		code(&j.Land, before.Land)
		before = *j
	}
	from, points := int32(0), m.Points
	for i := range m.Edges {
		e := &m.Edges[i]
		code(&e.From, from)
		code(&e.To, e.From)
		code((*int32)(&e.Length), 0)
		code((*int32)(&e.Cost), int32(e.Length))
		code(&e.Points, 0)
		if from = e.From; e.Points == 0 {
			continue
		}
		points[0], points[e.Points-1] = m.Junctions[e.From].Spot, m.Junctions[e.To].Spot
		for p := int32(1); p < e.Points-1; p++ {
			code(&points[p].Lat, points[p-1].Lat)
			code(&points[p].Lon, points[p-1].Lon)
		}
		points = points[e.Points:]
	}
}

// header is the first line of a stored map.
type header struct {
	Legend
	Junctions, Edges, Points int
}

// Encode gives the map's stored form.
func (m *Map) Encode() ([]byte, error) {
	data, err := json.Marshal(header{m.Legend, len(m.Junctions), len(m.Edges), len(m.Points)})
	if err != nil {
		return nil, err
	}
	data = append(data, '\n')
	m.numbers(func(n *int32, base int32) { data = binary.AppendVarint(data, int64(*n-base)) })
	return Pack(data)
}

// Decode reads what Encode wrote.
func Decode(stored string) (*Map, error) {
	data, err := Unpack(stored)
	if err != nil {
		return nil, err
	}
	var h header
	line, data, _ := bytes.Cut(data, []byte("\n"))
	if err := json.Unmarshal(line, &h); err != nil {
		return nil, err
	}
	m := &Map{h.Legend, make([]Junction, h.Junctions), make([]Edge, h.Edges), make([]Spot, h.Points)}
	m.numbers(func(n *int32, base int32) {
		difference, size := binary.Varint(data)
		*n, data = base+int32(difference), data[size:]
	})
	return m, nil
}

// Pack compresses data, behind its size.
func Pack(data []byte) ([]byte, error) {
	packed := bytes.NewBuffer(binary.AppendUvarint(nil, uint64(len(data))))
	w, err := flate.NewWriter(packed, flate.BestCompression)
	if err != nil {
		return nil, err
	}
	_, err = w.Write(data)
	err = errors.Join(err, w.Close())
	return packed.Bytes(), err
}

// Unpack undoes Pack.
func Unpack(packed string) ([]byte, error) {
	r := strings.NewReader(packed)
	size, err := binary.ReadUvarint(r)
	if err != nil {
		return nil, err
	}
	data := make([]byte, size)
	_, err = io.ReadFull(flate.NewReader(r), data)
	return data, err
}
