package place

import (
	"slices"
	"strings"

	"github.com/lindenbot/linden/calc/place/internal/index"
	"github.com/lindenbot/linden/calc/place/internal/phrase"
)

// street reads an address as its town: "10 Downing Street, London".
func (m *matcher) street() reading {
	for end := 2; end < min(len(m.Words), 9) && !m.addressed; end++ {
		if !m.isStreet(end) {
			continue
		}
		// Without a comma, the end of "12 rue Victor Hugo" is not a town.
		parted := m.Words[end].Break || m.Words[end].Role == phrase.Number || m.Words[end-1].Role == phrase.Number
		if !parted && !phrase.ClosesStreet(m.word(end-1)) {
			continue
		}
		town := *m
		town.Phrase, town.addressed, town.spans = m.From(end), true, nil
		r := town.exact()
		if r.point != nil && !r.doubtful || len(r.candidates) > 0 && (parted || r.qualified || r.top() >= notable+8) {
			r.loose, r.qualified = true, r.qualified || r.top() >= notable && r.area == 0
			return r
		}
	}
	return reading{}
}

// isStreet reports whether the first words, up to end, are a street with any house number.
func (m *matcher) isStreet(end int) bool {
	name, numbered := span{0, end}, false
	if m.isHouseNumber(0) {
		name.from, numbered = 1, true
	} else if m.isHouseNumber(end - 1) {
		name.to, numbered = end-1, true
		if name.to > 1 && m.isHouseNumber(name.to-1) && m.Words[name.to].Break {
			name.to-- // "Na Příkopě 583/15"
		}
	}
	if name.to-name.from > 2 && slices.Contains([]string{"nw", "ne", "sw", "se"}, m.word(name.to-1)) {
		name.to--
	}
	first, last, several := m.word(name.from), m.word(name.to-1), name.to-name.from > 1
	switch {
	case m.isBroken(name):
		return false
	case several && phrase.OpensStreet(first):
		name.from++
	case several && phrase.ClosesStreet(last):
		name.to--
	case phrase.IsStreet(last) && (numbered || m.Words[end].Break) && fame(*m.entries(span{name.to - 1, name.to})) < notable-12:
		name.to--
	default:
		return false
	}
	return !m.inSentence || m.isProper(name, numbered)
}

func (m *matcher) isHouseNumber(i int) bool {
	digits := strings.TrimRight(m.word(i), "abcd")
	return isDigits(digits) && (len(digits) < 5 || i == 0)
}

// isProper reports whether words in a sentence look like one name: they have
// capitals or only join those that do. Beside a house number, one may lack its capital.
func (m *matcher) isProper(name span, numbered bool) bool {
	const longest = 3
	spare, words := numbered, 0
	for i := name.from; i < name.to; i++ {
		w, known := m.Words[i], *m.entries(span{i, i + 1})
		switch short := len(m.word(i)) <= 3; {
		case w.Role == phrase.Link && i+1 < name.to && phrase.OpensStreet(m.word(max(name.from-1, 0))), w.Role == phrase.Number && !isDigits(m.word(i)):
			continue
		case w.Role == phrase.Number, short && known.IsWord() && m.word(i) != "new" && m.word(i) != "old":
			return false
		case w.Lower && (!spare || short):
			return false
		case w.Lower:
			spare = false
		}
		// In "Leeds Baker Street, London" the first word is another stop.
		if words++; i == 0 && name.to > 1 && fame(known) >= notable+8 && !known.IsWord() {
			return false
		}
	}
	return words <= longest
}

// isNumberOf reports whether a span in a sentence is a terminal or a postal code of the
// target, as far as its shape tells.
func (m *matcher) isNumberOf(s, name span, t target) bool {
	if !t.isSite || s.to-s.from > 2 || m.Words[s.to-1].Role != phrase.Number {
		return false
	}
	form, country := shape(m.Key(s.from, s.to)), atlas.CountryOf(t.site)
	switch {
	case s.to == name.from && m.addressed:
		return true
	case s.to == name.from:
		// "20000 Meilen" is a distance, though Meilen is a town.
		return form == "99999" && country != "US" && country != "GB" && atlas.ScoreOf(t.site) >= notable && !m.entries(name).IsWord() && !m.Words[name.from].Lower
	case s.from < name.to:
		return false
	case atlas.IsAirport(t.site) || atlas.HasAirport(t.site) && m.Airport:
		return m.word(s.from)[0] == 't' && (form == "a9" || form == "a9a") || m.word(s.from-1) == "terminal" && (form == "9" || form == "9a")
	}
	return country == "GB" && strings.HasSuffix(form, " 9aa") && form[0] == 'a' && m.Words[s.from].Role == phrase.Number
}

// airportLabel reads a town, a name that the index need not know, and a code:
// "Palermo / Punta Raisi (PMO/LICJ)".
func (m *matcher) airportLabel() reading {
	town := span{0, 1}
	for town.to < len(m.Words) && !m.Words[town.to].Break {
		town.to++
	}
	if town.to == len(m.Words) || m.inSentence && m.Words[town.to].Lower {
		return reading{}
	}
	for i := town.to; i < len(m.Words); i++ {
		code := span{i, i + 1}
		if !m.Words[i].Upper || !m.isPart(code) || i+2 < len(m.Words) || i+2 == len(m.Words) && (!m.Words[i+1].Upper || len(m.word(i+1)) != 4) {
			continue
		}
		for e := range m.entries(code).All {
			t := target{site: e.Site(), area: atlas.AreaOf(e.Site()), isSite: true}
			if e.Class != index.Code || !atlas.IsAirport(t.site) || m.entries(code).Has(index.AreaCode) && i+1 == len(m.Words) {
				continue
			}
			m.lenient = true
			_, fits := m.agree(code, t)
			m.lenient = false
			if _, served := m.qualifies(town, code, t); served && fits {
				return reading{candidates: []candidate{{t.site, e.Class, m.score(code, e)}}, qualified: true, capitals: true}
			}
		}
	}
	return reading{}
}
