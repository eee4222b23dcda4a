package route

import (
	_ "embed" // for the maps
	"sync"

	"github.com/lindenbot/linden/calc/route/internal/network"
)

var (
	//go:embed maps/road.bin
	storedRoads string
	//go:embed maps/rail.bin
	storedRails string
	//go:embed maps/sea.bin
	storedSeas string
	//go:embed maps/water.bin
	storedWater string
	//go:embed maps/navigable.bin
	storedNavigable string
	//go:embed maps/mountains.bin
	storedMountains string
)

var (
	graphs = [...]func() *network.Graph{road: graphOf(storedRoads), rail: graphOf(storedRails), sea: graphOf(storedSeas)}
	// water is wet at the middle of each cell, and navigable wherever a ship may be.
	water, navigable = maskOf(storedWater), maskOf(storedNavigable)
	mountains        = maskOf(storedMountains)
)

func graphOf(stored string) func() *network.Graph {
	return sync.OnceValue(func() *network.Graph { return network.NewGraph(must(network.Decode(stored))) })
}

func maskOf(stored string) func() network.Mask {
	return sync.OnceValue(func() network.Mask { return must(network.Unpack(stored)) })
}

func must[T any](loaded T, err error) T {
	if err != nil {
		panic("route: an embedded map is damaged: " + err.Error())
	}
	return loaded
}
