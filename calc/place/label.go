package place

import (
	"strings"
	"unicode/utf8"

	"github.com/lindenbot/linden/calc/place/internal/index"
)

const (
	maxLabel     = 75 // characters, which is what a Slack option holds
	maxShortName = maxLabel - len(" (-89.1234, -179.1234)")
)

// Label is a text of at most 75 characters that Resolve maps back to this very
// place, whatever the rest of the query: "Portland, Maine, United States" or
// "London Heathrow Airport (LHR)". Where names cannot tell, it holds coordinates.
func (p Place) Label() string {
	if p.Kind == Point {
		return formatPosition(p.position())
	}
	for _, label := range p.labels() {
		if utf8.RuneCountInString(label) <= maxLabel && p.isOnlyMeaningOf(label) {
			return label
		}
	}
	return p.shortName() + " (" + formatPosition(p.position()) + ")"
}

// labels lists the ways to name a place, the most readable first.
func (p Place) labels() []string {
	if p.Kind == Airport {
		return []string{p.Name + " (" + p.Code + ")", p.Code + " airport"}
	}
	country := countryName(string(p.Country))
	inCountry, inRegion := p.Name+", "+country, p.Name+", "+p.Region+", "
	if p.Region == "" || strings.Contains(p.Region, p.Name) && p.Country != "US" {
		return []string{inCountry, inRegion + country}
	}
	return []string{inRegion + country, inRegion + string(p.Country), inCountry}
}

// isOnlyMeaningOf reports whether no journey could make text mean another place.
func (p Place) isOnlyMeaningOf(text string) bool {
	m := newMatcher(text, Query{})
	r := m.exact()
	if r.point != nil {
		return !r.doubtful && *r.point == p
	}
	r.sort()
	if len(r.candidates) == 0 || r.doubtful || r.word || r.areaScore > r.candidates[0].score-outclassed {
		return false
	}
	best := r.candidates[0]
	for _, c := range r.candidates[1:] {
		// Nearness makes up at most this much, and only for a namesake that is not the same place.
		const swing = 2 * outclassed
		if lag := best.score - c.score; c.id != best.id && (lag == 0 || lag < swing && Distance(p, placeOf(c.id)) > sameKm) {
			return false
		}
	}
	return prepare(r).settle(Query{}, nil).Place == p
}

func (p Place) shortName() string {
	if name := []rune(p.Name); len(name) > maxShortName {
		return strings.TrimSpace(string(name[:maxShortName]))
	}
	return p.Name
}

// countryName is the English name of a country, or else its code.
func countryName(code string) string {
	for e := range atlas.Lookup(strings.ToLower(code)).All {
		if e.Class == index.AreaCode {
			if area := atlas.Area(e.Area()); area.Level == index.Country && area.Country == code {
				return area.Name
			}
		}
	}
	return code
}
