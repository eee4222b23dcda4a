package network

import "slices"

// Sea is the world's seas and lakes, with a mesh of ways over them.
type Sea struct {
	*Graph
	Water Mask
}

const (
	// seaDetour is how much longer than a taut line a ship's course is.
	seaDetour = 1.036
	// dryCost weighs a kilometre between a place and its shore.
	dryCost = 6
)

// Sail gives the kilometres by ship, those to and from the shore included, and
// how many of them are over land. It reports false if no water joins the shores
// within so many kilometres of each point.
func (s Sea) Sail(from, to Point, within float64) (km, dry float64, found bool) {
	var path Path
	for _, reach := range [2]float64{min(40, within), within} {
		if path, found = s.Path(s.end(from, reach), s.end(to, reach), func(int32) bool { return true }); found {
			break
		}
	}
	if !found {
		return 0, 0, false
	}
	course := []Point{from}
	for _, step := range path.Steps {
		course = append(course, s.Junctions[step.Junction].Point())
	}
	course = append(course, to)
	ashore := [2]float64{s.ashore(from, course[1]), s.ashore(to, course[len(course)-2])}
	dry = ashore[0] + ashore[1]
	for range 2 {
		course = s.pull(course, ashore)
		slices.Reverse(course)
		slices.Reverse(ashore[:])
	}
	for i := 1; i < len(course); i++ {
		km += Distance(course[i-1], course[i])
	}
	return km * seaDetour, min(dry, km), true
}

func (s Sea) ashore(a, b Point) float64 { return max(Distance(a, b)-s.Water.Over(a, b), 0) }

func (s Sea) end(p Point, within float64) End {
	ramps := s.Ramps(nil, p, within)
	if len(ramps) == 0 && s.Water.At(Cell(p)) {
		const widestMesh = 250 // km
		ramps = s.Ramps(nil, p, widestMesh)
	}
	for i := range ramps {
		r := &ramps[i]
		r.Length, r.Cost = UnitsOf(r.Km), UnitsOf(1.2*r.Km+dryCost*s.ashore(p, r.At))
	}
	return End{p, ramps}
}

// pull draws a course taut: from each turn it goes straight to the last point
// that stays in sight. The first and the last stretch may cross as much land as
// they did.
func (s Sea) pull(course []Point, ashore [2]float64) []Point {
	const harbour, patience = 4, 4 // km; points out of sight before the rest are given up
	taut, last := []Point{course[0]}, len(course)-1
	for at := 0; at < last; {
		next := at + 1
		for to := at + 2; to <= min(last, next+patience); to++ {
			km := Distance(course[at], course[to])
			start, end, gone := 0.0, km, 0.0
			if at == 0 {
				start = ashore[0] + harbour
			}
			if to == last {
				end -= ashore[1] + harbour
			}
			if s.Water.walk(course[at], course[to], km, func(step float64, wet bool) bool {
				gone += step
				return wet || gone <= start || gone > end
			}) {
				next = to
			}
		}
		taut, at = append(taut, course[next]), next
	}
	return taut
}
