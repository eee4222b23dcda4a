package route

import "github.com/lindenbot/linden/calc/place"

// Forget empties the cache of routes.
func Forget() { recent.Purge() }

// Ports lists the ports of each ferry.
func Ports() [][2]place.Place { return graphs[road]().Ferries }
