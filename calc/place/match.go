package place

import (
	"slices"

	"github.com/lindenbot/linden/calc/place/internal/index"
	"github.com/lindenbot/linden/calc/place/internal/phrase"
)

// A span is the words from one position up to another.
type span struct{ from, to int }

// A matcher reads a phrase as a name and, around it, words that say where the place is.
type matcher struct {
	phrase.Phrase
	language string
	exonym   index.Class // the class of the writer's own exonyms
	travel   Travel

	// inSentence holds when the phrase is only a run of words in a longer text,
	// so that a word which could belong to the text must not be swallowed.
	inSentence bool
	// lenient lets a whole part between commas go unused if it contradicts nothing.
	lenient bool
	// addressed holds when a street came before the phrase.
	addressed bool

	spans []index.Entries // what each span means, once tabulate has run
}

func newMatcher(text string, q Query) matcher {
	language := baseLanguage(q.Language)
	return matcher{Phrase: phrase.Parse(text), language: language, exonym: exonymOf(language), travel: q.Travel}
}

// exonymOf is the class of a language's exonyms, or one that no entry has.
func exonymOf(language string) index.Class {
	if i := slices.Index(index.Languages[:], language); i >= 0 {
		return index.Exonym + index.Class(i)
	}
	return index.Exonym + index.Class(len(index.Languages))
}

func (m *matcher) whole() span { return span{0, len(m.Words)} }

func (m *matcher) entries(s span) *index.Entries { return &m.spans[s.from*len(m.Words)+s.to-1] }

func (m *matcher) tabulate() {
	n := len(m.Words)
	m.spans = make([]index.Entries, n*n)
	for from := range n {
		for to := from + 1; to <= n; to++ {
			*m.entries(span{from, to}) = atlas.Lookup(m.Key(from, to))
		}
		// The index has "Higashi-Hiroshima" and "Mc Lean" as one word.
		if pair := (span{from, from + 2}); pair.to <= n && *m.entries(pair) == "" && m.isCompound(pair) {
			const unmistakable = 11 // letters
			if joined := m.word(from) + m.word(from+1); m.word(from) == "mc" || len(joined) >= unmistakable {
				*m.entries(pair) = atlas.Lookup(joined)
			}
		}
	}
}

func (m *matcher) word(i int) string { return m.Key(i, i+1) }

// exact reads the phrase with every word accounted for.
func (m *matcher) exact() reading {
	if len(m.Words) == 0 {
		return reading{}
	}
	r := m.readAs(m.whole(), atlas.Lookup(m.Key(0, len(m.Words))))
	// "Paris, Texas" may be some town's alternate name, but its parts say more.
	if !r.isEmpty() && (!m.Breaks && !m.Airport || m.isProperName(r)) {
		return r
	}
	m.tabulate()
	if coded := m.postalCode(); !coded.isEmpty() {
		return coded
	}
	parts := m.search()
	if !r.isEmpty() && parts.isEmpty() {
		return r
	}
	if len(m.Words) > 1 && (len(parts.candidates) == 0 || parts.doubtful) {
		if town := m.postalTown(); !town.isEmpty() {
			return town
		}
	}
	if len(m.Words) > 1 && (parts.isEmpty() || parts.doubtful) {
		if ruled := m.byShape(); !ruled.isEmpty() {
			return ruled
		}
	}
	return parts
}

// byShape reads a phrase that holds a name which the index lacks.
func (m *matcher) byShape() reading {
	if r := m.street(); !r.isEmpty() {
		return r
	}
	if r := m.airportLabel(); !r.isEmpty() {
		return r
	}
	return m.station()
}

func (m *matcher) isProperName(r reading) bool {
	return r.area != 0 || r.candidates[0].class != index.Alternate
}

// search takes as the name the first and longest span, short of the whole, that
// the other words agree with. It prefers a site to an area.
func (m *matcher) search() reading {
	var area reading
	for from := range m.Words {
		for to := len(m.Words); to > from; to-- {
			name := span{from, to}
			if name == m.whole() && !m.isCompound(name) || !m.canName(name) {
				continue
			}
			r := m.readAs(name, *m.entries(name))
			if len(r.candidates) > 0 {
				return r
			}
			if area.area == 0 {
				area = r
			}
		}
	}
	return area
}

// isCompound reports whether a span is two words that tabulate may have joined.
func (m *matcher) isCompound(s span) bool {
	return s.to-s.from == 2 && (m.Words[s.from+1].Tied || m.word(s.from) == "mc")
}

// canName rules out a lone word such as "airport" or "centre", unless it stands
// where a town does in "Center, TX".
func (m *matcher) canName(s span) bool {
	if s.to < len(m.Words) && m.word(s.to) == "county" && m.isBroken(s) {
		return false // "Ithaca, Tompkins County" is not Ithaca Tompkins Airport
	}
	if s.to-s.from > 1 || m.Words[s.from].Role == phrase.Plain {
		return true
	}
	if s.from == 0 && s.to < len(m.Words) && m.Words[s.to].Break && !m.Airport {
		return true
	}
	if word := m.Words[s.from]; word.Role == phrase.Link && (m.Airport || m.Station) {
		return word.Upper // "LA airport"
	}
	return !m.isFiller(s.from)
}

// readAs keeps those meanings of a name that the rest of the phrase agrees with.
func (m *matcher) readAs(name span, meanings index.Entries) reading {
	r := reading{airport: m.Airport, capitals: m.Words[name.from].Upper}
	if meanings == "" {
		return r
	}
	coded, posted := r.capitals && meanings.Has(index.Code), false
	for e := range meanings.All {
		switch {
		case coded && m.isAccident(e, meanings):
		case e.Class == index.Lookalike:
			r.lookalikes = append(r.lookalikes, e.Site())
		case e.Class == index.AreaName && m.lenient && name.from > 0:
			return reading{} // an address does not end in the town of Usa
		case e.Class.IsArea():
			m.offerArea(&r, name, e, meanings.IsWord())
		case e.Class.IsName():
			fit, ok := m.agree(name, target{site: e.Site(), area: atlas.AreaOf(e.Site()), isSite: true})
			if !ok || posted && fit.bonus < postalBonus {
				continue
			}
			if !posted && fit.bonus == postalBonus {
				posted, r.candidates = true, nil // a postal code leaves no namesake
			}
			if r.candidates == nil {
				r.candidates = make([]candidate, 0, meanings.Len())
			}
			r.candidates = append(r.candidates, candidate{e.Site(), e.Class, m.score(name, e) + fit.bonus})
			r.qualified = r.qualified || fit.qualified
			r.loose = r.loose || fit.loose
		}
	}
	r.word = meanings.IsWord() && !r.qualified
	// "Central Park" is not the station of a village called Park.
	r.doubtful = m.Station && name != m.whole() && !r.qualified && r.top() < notable-12
	return r
}

// isAccident reports whether a meaning of a code is only a lesser name that has
// the same letters: "OMA" is Omaha's airport, though "Omã" is Oman.
func (m *matcher) isAccident(e index.Entry, meanings index.Entries) bool {
	if e.Class == index.AreaName {
		isCodeToo := slices.Contains(slices.Collect(meanings.All), index.Entry{Class: index.AreaCode, ID: e.ID})
		return m.travel == Air && atlas.Area(e.Area()).Level == index.Country && !isCodeToo
	}
	return e.Class >= index.Exonym && e.Class != m.exonym || m.travel == Air && (e.Class == index.Alternate || e.Class == index.Short)
}

func (m *matcher) offerArea(r *reading, name span, e index.Entry, isWord bool) {
	const codeScore = notable - 4 // under any airport with scheduled flights
	area := atlas.Area(e.Area())
	switch {
	case e.Class == index.AreaQualifier, e.Class == index.AreaCode && area.Level == index.District:
		return
	case e.Class == index.AreaCode && !m.Words[name.from].Upper && (isWord || area.Level != index.Country && area.Country != "US"):
		return
	case e.Class == index.AreaCode:
		area.Score = codeScore - index.Score(area.Level)
		if area.Country != "" && isSpokenIn(m.language, area.Country) {
			area.Score++ // "ČR" and "CR" fold alike
		}
	}
	// A state may be named twice, but "Panama, Panama" is the city.
	within := e.Area()
	if area.Level <= index.Country {
		within = area.Parent
	}
	if _, ok := m.agree(name, target{area: within}); ok && area.Score > r.areaScore {
		r.area, r.areaScore = e.Area(), area.Score
	}
}

// areaOnly reads the phrase as an area of a level, whatever towns share its name.
func (m *matcher) areaOnly(level Level) reading {
	var r reading
	m.tabulate()
	for from := 0; from < len(m.Words) && r.area == 0; from++ {
		for to := len(m.Words); to > from && r.area == 0; to-- {
			for e := range m.entries(span{from, to}).All {
				if !e.Class.IsArea() {
					continue
				}
				area := atlas.Area(e.Area())
				if area.Level < index.Country || (area.Level == index.Country) != (level == AsCountry) {
					continue
				}
				if e.Class == index.AreaCode && area.Country == "US" {
					area.Score += outclassed // alone, "WA" and "MA" are American
				}
				if _, ok := m.agree(span{from, to}, target{area: area.Parent}); ok && area.Score > r.areaScore {
					r.area, r.areaScore = e.Area(), area.Score
				}
			}
		}
	}
	return r
}

// score is a site's prominence, adjusted for how it was named and by whom.
func (m *matcher) score(name span, e index.Entry) index.Score {
	id := e.Site()
	score := atlas.ScoreOf(id) - e.Class.Penalty()
	if e.Class == m.exonym {
		score += e.Class.Penalty() + 2
	}
	if isSpokenIn(m.language, atlas.CountryOf(id)) {
		score += 5
	}
	if typed := m.Words[name.from]; e.Class == index.Code {
		switch {
		case typed.Upper:
			return score + 20
		case !typed.Lower:
			score -= 25
		}
	}
	switch isAirport := atlas.IsAirport(id); {
	case isAirport && m.Airport:
		score += 25
	case isAirport && m.travel != Air:
		score -= 12
	case atlas.HasAirport(id) && m.Airport:
		score += 20
	case atlas.HasAirport(id) && m.travel == Air:
		score += 4
	}
	return score
}
