package web

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/lindenbot/linden/internal/page"
)

// tree is the place of the Nth tree, counted from 0, in a scene of 1600 by 340.
type tree struct {
	N                 int
	Transform, Colour string
	depth             float64
}

// grove lays out every place, the farthest first. A tree keeps its place as the
// grove grows, and any number of them is spread evenly.
var grove = sync.OnceValue(func() []tree {
	trees := make([]tree, page.MaxGrove)
	for n := range trees {
		// Steps of these lengths fill a square without clumps or rows.
		spread := func(step float64) float64 { _, part := math.Modf(0.46 + step*float64(n)); return part }
		across, depth, shade := spread(0.618034), spread(0.414214), spread(0.732051)
		// The first stand in front, so that a small event's few are large.
		depth = math.Pow(depth, 0.4+2/(1+float64(n)/14)) * min(1, 0.3+float64(n)/16)
		x := 40 + 1520*across
		y := 328 - depth*(170-22*math.Sin(x/260))
		size := (1.42 - 1.06*depth) * (0.85 + 0.3*shade)
		// The far ones fade into the haze.
		colour := fmt.Sprintf("hsl(%.0f,%.0f%%,%.0f%%)", 72+62*shade+30*depth, 58-16*shade-14*depth, 57-15*shade-5*depth)
		trees[n] = tree{n, fmt.Sprintf("translate(%.0f %.0f)scale(%.2f)", x, y, size), colour, depth}
	}
	slices.SortStableFunc(trees, func(a, b tree) int { return cmp.Compare(b.depth, a.depth) })
	return trees
})

// Among reports whether the tree is one of a grove of some size.
func (t tree) Among(size float64) bool { return float64(t.N) < size }
