// Command generate builds the maps of calc/route from Natural Earth, the tables
// beside it and the place index. Run it from the project's root:
//
//	go run ./calc/route/internal/generate DIR
//
// DIR is a conda environment that holds cartopy_offlinedata 0.25.0. Equal input
// gives equal bytes.
package main

import (
	"errors"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"github.com/lindenbot/linden/calc/route/internal/network"
)

const (
	output  = "calc/route/maps"
	maxSize = 5_000_000
)

func main() {
	log.SetFlags(0)
	if len(os.Args) != 2 {
		log.Fatal("usage: generate DIR\nFetch the data into DIR with:\n  micromamba create -p DIR -c conda-forge --no-deps cartopy_offlinedata=0.25.0")
	}
	if err := run(filepath.Join(os.Args[1], "share/cartopy/shapefiles/natural_earth")); err != nil {
		log.Fatal(err)
	}
}

// builder holds what the maps share, and every fault that it finds in its input.
type builder struct {
	dir    string
	faults []error
	// water is wet at the middle of each cell, and sea wherever a ship may be.
	water network.Mask
	sea   network.Sea
	// ranges are all mountains, and steep those where the map's roads are far too straight.
	ranges, steep network.Mask
}

func (b *builder) fault(format string, args ...any) {
	b.faults = append(b.faults, fmt.Errorf(format, args...))
}

func run(dir string) error {
	b := &builder{dir: dir}
	land, lakes := b.layer("physical/ne_10m_land"), b.layer("physical/ne_10m_lakes")
	if len(b.faults) > 0 {
		return errors.Join(b.faults...)
	}
	b.findMountains()
	b.water = waterOf(land, lakes)
	b.sea.Water = b.navigable(land, lakes)
	mesh := meshOf(b.sea.Water)
	b.sea.Graph = network.NewGraph(mesh)
	size, files := 0, map[string][]byte{}
	for name, encode := range map[string]func() ([]byte, error){
		"road": b.overland(road).Encode, "rail": b.overland(rail).Encode, "sea": mesh.Encode,
		"water":     func() ([]byte, error) { return network.Pack(b.water) },
		"mountains": func() ([]byte, error) { return network.Pack(b.ranges) },
		"navigable": func() ([]byte, error) { return network.Pack(b.sea.Water) },
	} {
		data, err := encode()
		if err != nil {
			return err
		}
		files[name], size = data, size+len(data)
	}
	if log.Printf("%d bytes", size); size > maxSize {
		b.fault("the maps are over %d bytes", maxSize)
	}
	if len(b.faults) > 0 {
		return errors.Join(b.faults...)
	}
	for name, data := range files {
		if err := os.WriteFile(filepath.Join(output, name+".bin"), data, 0o644); err != nil {
			return err
		}
	}
	return nil
}
