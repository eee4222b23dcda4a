package place

import (
	"cmp"
	"math"
	"slices"

	"github.com/lindenbot/linden/calc/place/internal/index"
	"github.com/lindenbot/linden/calc/place/internal/sphere"
)

const (
	// A namesake that trails by outclassed, a factor of 16 in population, is no
	// rival unless it is local to the other end of the leg.
	outclassed index.Score = 24
	// decisive is the lead, a factor of nearly 3, by which a rival is passed over without asking.
	decisive = 9

	sameKm     = 30 // namesakes this close are one place
	maxOthers  = 5
	maxAnchors = 24
)

// An anchor is one end of a leg, or one thing that it may be.
type anchor struct {
	at      sphere.Position
	land    string
	country string
	// reachKm is how far away people take its name to mean it, though a far greater
	// namesake exists. It is zero for a site that is not outclassed.
	reachKm float64
	lag     float64 // behind the best reading of its phrase
}

func anchorAt(p *Place) []anchor {
	if p == nil {
		return nil
	}
	return []anchor{{at: p.position(), land: string(p.Land), country: string(p.Country)}}
}

func (r *reading) anchorOf(c candidate) anchor {
	lag := r.candidates[0].score - c.score
	a := anchor{at: positionOf(c.id), land: atlas.Land(atlas.LandOf(c.id)), country: atlas.CountryOf(c.id), lag: float64(lag)}
	if lag >= outclassed {
		a.reachKm = reachKm(c.id)
	}
	return a
}

// isNegligible reports whether a candidate is both outclassed and called by a rare name.
func (r *reading) isNegligible(c candidate) bool {
	return c.class == index.Alternate && c.score < notable-12 && r.candidates[0].score-c.score >= outclassed
}

// reachKm grows with the root of the population: 40 km for 1,000 people, 400 km for 100,000.
// A small town counts as the size that its score implies.
func reachKm(id index.SiteID) float64 {
	const small = 40_000
	people := float64(atlas.PopulationOf(id))
	if people < small {
		people = min(math.Exp(float64(atlas.ScoreOf(id))*math.Ln10/20), small)
	}
	return 1.3 * math.Sqrt(people)
}

// nationalKm is the reach of a town of 20,000, which is known across much of its country.
const nationalKm = 184

// anchors lists what the reading may be, for the other end to be weighed against.
func (r *prepared) anchors(room []anchor, fallback *Place) []anchor {
	switch {
	case r.point != nil && !r.doubtful:
		return anchorAt(r.point)
	case len(r.candidates) == 0 || r.doubtful || r.areaScore > r.candidates[0].score+outclassed:
		return anchorAt(fallback)
	}
	for i := range r.serious {
		if c := &r.serious[i]; c.rank < maxAnchors {
			room = append(room, c.anchor)
		}
	}
	return room
}

// isWithin reports whether a and b are within a reach, which shrinks at a border.
func (a *anchor) isWithin(km float64, b *anchor) bool {
	switch {
	case a.country != b.country:
		km *= 0.6
	case km >= nationalKm:
		km *= 2
	}
	return sphere.Within(a.at, b.at, km)
}

// plausibility scores a leg from a to b, in the units of prominence. It reports
// false for a leg that no one would mean: one to an outclassed namesake that is
// not local to a better known place.
func plausibility(a, b *anchor, travel Travel) (float64, bool) {
	reach := max(a.reachKm, b.reachKm)
	if reach > 0 && (min(a.reachKm, b.reachKm) > 0 || !a.isWithin(reach, b)) {
		return 0, false
	}
	km := sphere.Distance(a.at, b.at)
	// Each tenfold in distance costs perDecade, and a local namesake gains local.
	perDecade, local, domestic, score := 8.0, 6.0, 3.0, 0.0
	switch travel {
	case Ground:
		perDecade, local = 18, 12
		if a.land != b.land {
			score -= 40
		}
	case Sea:
		perDecade = 20
	case Air:
		perDecade, local, domestic = 4, 0, 8
		if km > 1 && km < 100 {
			score -= 28
		}
	}
	if reach > 0 {
		score += local
	}
	if a.country == b.country {
		score += domestic
	}
	return score - perDecade*math.Log10(max(km, sameKm)/sameKm), true
}

// outranks decides which of two neighbours stands for both: New Delhi for "New
// Delhi", though Delhi is larger and goes by that name too.
func (c candidate) outranks(other candidate) bool {
	switch {
	case c.class == index.Main && other.class == index.Alternate:
		return c.score+outclassed > other.score
	case c.class == index.Alternate && other.class == index.Main:
		return !other.outranks(c)
	}
	return c.score > other.score
}

// A contender is a candidate weighed against the other end of the leg.
type contender struct {
	candidate
	total float64
	at    sphere.Position
}

// contenders lists the distinct places still in the running, best first.
func (r *prepared) contenders(room []contender, travel Travel, others []anchor) []contender {
	for i := range r.serious {
		c, best := &r.serious[i], math.Inf(-1)
		if c.reachKm == 0 && (len(others) == 0 || len(r.serious) == 1) {
			best = 0
		} else {
			for i := range others {
				if score, ok := plausibility(&c.anchor, &others[i], travel); ok {
					best = max(best, score-others[i].lag)
				}
			}
		}
		if !math.IsInf(best, -1) {
			room = append(room, contender{c.candidate, float64(c.score) + best, c.at})
		}
	}
	slices.SortStableFunc(room, func(a, b contender) int { return cmp.Compare(b.total, a.total) })
	kept := room[:0]
	for _, c := range room {
		twin := slices.IndexFunc(kept, func(k contender) bool { return sphere.Within(k.at, c.at, sameKm) })
		switch {
		case twin >= 0:
			if c.outranks(kept[twin].candidate) {
				kept[twin].candidate, kept[twin].at = candidate{c.id, c.class, max(c.score, kept[twin].score)}, c.at
			}
		case len(kept) > 0 && kept[0].score >= c.score && kept[0].total-c.total >= float64(outclassed) && !isLocal(c.id, others[:min(1, len(others))]):
			// Fame and the journey agree that this is no rival.
		case len(kept) <= maxOthers:
			kept = append(kept, c)
		}
	}
	return kept
}
