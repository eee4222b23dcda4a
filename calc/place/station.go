package place

import (
	"slices"

	"github.com/lindenbot/linden/calc/place/internal/index"
	"github.com/lindenbot/linden/calc/place/internal/phrase"
	"github.com/lindenbot/linden/calc/place/internal/sphere"
)

// station reads a town followed by the name of a station that the index lacks,
// as that town: "Manchester Oxford Road", "Gent-Dampoort", "München Ost".
func (m *matcher) station() reading {
	const longest, smallest = 4, notable - 12
	for n, to := len(m.Words), len(m.Words)-1; to > 0 && to >= n-longest; to-- {
		town, tail := span{0, to}, span{to, n}
		if fame(*m.entries(town)) < smallest || m.Airport || !m.canName(town) || m.Words[0].Lower && m.entries(town).IsWord() || !m.mayBeOneName(tail) {
			continue
		}
		shaped := m.isStationName(tail)
		if !shaped && !m.isSuffix(tail) {
			continue
		}
		alone := *m
		alone.Words, alone.Station = m.Words[:to], false
		r := alone.readAs(town, *m.entries(town))
		r.candidates = slices.DeleteFunc(r.candidates, func(c candidate) bool {
			return c.class == index.Code || c.class == index.Alternate && c.score < smallest || atlas.IsAirport(c.id) || atlas.ScoreOf(c.id) < smallest
		})
		if r.sort(); len(r.candidates) > 0 && r.areaScore <= r.top() && !m.isAnotherStop(tail, r.candidates[0].id) {
			r.area, r.areaScore, r.word, r.loose = 0, 0, false, true
			r.qualified = shaped && r.top() >= notable
			return r
		}
	}
	return reading{}
}

// mayBeOneName reports whether the words after a town are free of a sentence's
// own, as "London by road" and "Paris midi" are not.
func (m *matcher) mayBeOneName(tail span) bool {
	lone := tail.to-tail.from == 1
	for i := tail.from; i < tail.to; i++ {
		w, word, known := m.Words[i], m.word(i), *m.entries(span{i, i + 1})
		switch {
		case w.Role == phrase.Number, w.Break && !m.Station:
			return false
		case w.Role == phrase.Station, phrase.MarksStation(word), !lone && phrase.ClosesStreet(word):
		case !lone && known.IsWord() && len(word) <= 3 && w.Role != phrase.Link:
			return false
		case m.inSentence && w.Lower && (known == "" || known.IsWord() || lone):
			return false
		}
	}
	return true
}

// isStationName reports whether the words after a town are shaped like the rest of a station's name.
func (m *matcher) isStationName(tail span) bool {
	first, last := m.word(tail.from), m.word(tail.to-1)
	switch w := m.Words[tail.from]; {
	case phrase.MarksStation(last):
		return true
	case phrase.ClosesStreet(first) && (first != "st" || tail.to-tail.from == 1):
		return false // "Oxford Street" is not in Oxford
	case tail.to-tail.from == 1:
		return m.Station || w.Role == phrase.Bearing || w.Upper && slices.Contains([]string{"b", "c", "h", "s", "hs", "cs"}, last)
	}
	return m.Station || phrase.ClosesStreet(last) || phrase.MarksStation(first) || first == "st"
}

// isSuffix reports whether a name hangs on a town by a hyphen, and is not the typo of another stop.
func (m *matcher) isSuffix(tail span) bool {
	const shortest = 5
	first, key := m.Words[tail.from], m.Key(tail.from, tail.to)
	if !first.Tied || first.Upper || first.Lower || len(key) < shortest || m.entries(tail).IsWord() || phrase.IsAboutTravel(key) {
		return false
	}
	slip := false
	atlas.Similar(key, 1, notable, func(index.Entries, int) { slip = true })
	return !slip
}

// isAnotherStop reports whether the words after a town may be a second place on
// the same line: "Brno Praha hl.n.", "Paris-Arpajon", "Leeds Kings Cross".
func (m *matcher) isAnotherStop(tail span, town index.SiteID) bool {
	const sameLineKm = 400
	for to := tail.to; to > tail.from; to-- {
		name := span{tail.from, to}
		if !m.canName(name) || to-tail.from == 1 && (m.Words[tail.from].Role == phrase.Bearing || phrase.MarksStation(m.word(tail.from))) {
			continue
		}
		for e := range m.entries(name).All {
			switch {
			case e.Class == index.AreaName && !holds(e.Area(), atlas.Area(e.Area()), target{town, atlas.AreaOf(town), true}):
				return true
			case !e.Class.IsName() || e.Class == index.Code || isInside(e.Site(), town):
			case atlas.ScoreOf(e.Site())-e.Class.Penalty() >= notable && !m.isWithinStreet(to):
				return true
			case to == tail.to && sphere.Within(positionOf(e.Site()), positionOf(town), sameLineKm):
				return true
			}
		}
	}
	// "Leeds Manchester Oxford Road" is too long for one name.
	return tail.to-tail.from > 2 && fame(*m.entries(span{tail.from, tail.from + 1})) >= notable+8 && !m.entries(span{tail.from, tail.from + 1}).IsWord()
}

// isWithinStreet reports whether the word at i makes a street of the name before it.
func (m *matcher) isWithinStreet(i int) bool {
	return i < len(m.Words) && phrase.ClosesStreet(m.word(i))
}
