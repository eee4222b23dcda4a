package main

import (
	"embed"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"

	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/calc/route/internal/network"
)

// feature is a shapefile's record: some lines or rings, and their attributes.
type feature struct {
	parts  []line
	fields map[string]string
}

type line []network.Point

// layer reads a shapefile of lines or polygons with its dBASE table.
func (b *builder) layer(name string) []feature {
	shapes, err := os.ReadFile(filepath.Join(b.dir, name+".shp"))
	table, other := os.ReadFile(filepath.Join(b.dir, name+".dbf"))
	if err := errors.Join(err, other); err != nil {
		b.fault("%w", err)
		return nil
	}
	const fileHeader, recordHeader, partCount, columnHeader = 100, 8, 36, 32
	le := binary.LittleEndian
	columns, row := table[columnHeader:le.Uint16(table[8:])-1], table[le.Uint16(table[8:]):]
	var features []feature
	for shapes = shapes[fileHeader:]; len(shapes) > 0; {
		f, size := feature{fields: map[string]string{}}, 2*binary.BigEndian.Uint32(shapes[4:])
		if record := shapes[recordHeader:][:size]; size > partCount {
			f.parts = partsOf(record[partCount:])
		}
		shapes, row = shapes[recordHeader+size:], row[1:]
		for c := columns; len(c) >= columnHeader; c = c[columnHeader:] {
			column, _, _ := strings.Cut(string(c[:11]), "\x00")
			f.fields[strings.ToLower(column)], row = strings.Trim(string(row[:c[16]]), " \x00"), row[c[16]:]
		}
		features = append(features, f)
	}
	return features
}

func partsOf(record []byte) []line {
	le := binary.LittleEndian
	parts, points := make([]line, le.Uint32(record)), make(line, le.Uint32(record[4:]))
	starts, numbers := record[8:], record[8+4*len(parts):]
	for i := range points {
		points[i] = network.Point{Lon: math.Float64frombits(le.Uint64(numbers[16*i:])), Lat: math.Float64frombits(le.Uint64(numbers[16*i+8:]))}
	}
	for i := len(parts) - 1; i >= 0; i-- {
		start := le.Uint32(starts[4*i:])
		parts[i], points = points[start:], points[:start]
	}
	return parts
}

//go:embed tables/*.txt
var tables embed.FS

// table reads rows of cells separated by |, skipping blank lines and # comments.
// The last cell is the row's source, which is required and not returned.
func (b *builder) table(name string, columns int) (rows [][]string) {
	data, err := tables.ReadFile("tables/" + name + ".txt")
	if err != nil {
		b.fault("%w", err)
	}
	for text := range strings.Lines(string(data)) {
		if text = strings.TrimSpace(text); text == "" || text[0] == '#' {
			continue
		}
		if row := strings.Split(text, " | "); len(row) == columns+1 {
			rows = append(rows, row[:columns])
		} else {
			b.fault("%s: want %d cells and a source: %s", name, columns, text)
		}
	}
	return rows
}

// stop reads a town's name, coordinates, or a name with coordinates in brackets.
func (b *builder) stop(text string) place.Place {
	found := place.Resolve(place.Query{Text: text, Exact: true})
	if found.Status != place.Found && found.Status != place.Chosen {
		b.fault("%q is no one place", text)
	}
	if name, _, named := strings.Cut(text, " ("); named {
		found.Place.Name, found.Place.Kind = name, place.Town
	}
	return found.Place
}

// course reads stops that are separated by semicolons.
func (b *builder) course(text string) (l line) {
	for name := range strings.SplitSeq(text, "; ") {
		const longestHop = 450 // km
		p := positionOf(b.stop(name))
		if len(l) > 0 && network.Distance(l[len(l)-1], p) > longestHop {
			b.fault("%q is far from the stop before it", name)
		}
		l = append(l, p)
	}
	return l
}

func landAt(p network.Point) place.LandMass {
	return place.Resolve(place.Query{Text: fmt.Sprintf("%.4f, %.4f", p.Lat, p.Lon)}).Place.Land
}
