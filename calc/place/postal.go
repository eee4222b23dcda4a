package place

import (
	_ "embed" // for the table
	"slices"
	"strconv"
	"strings"

	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/place/internal/fold"
	"github.com/lindenbot/linden/calc/place/internal/index"
	"github.com/lindenbot/linden/calc/place/internal/phrase"
	"github.com/lindenbot/linden/calc/place/internal/sphere"
)

// postalTable is sorted, and searched where it lies. Its lines are of three kinds:
//
//	02139|Cambridge|MA|42.365|-71.104   a ZIP code, or the first half of a Canadian code
//	kamuela|96743                       a postal town, with a code in each state where the index lacks it
//	tompkins county|NY                  the states that have a county of that name
//
//go:embed postal.txt
var postalTable string

// postalBonus is what a town gains from its own postal code. No other qualifier gives as much.
const postalBonus index.Score = 9

// postalRow gives what follows a key in the table, or "".
func postalRow(key string) string {
	key += "|"
	for lines := postalTable; lines != ""; {
		start := strings.LastIndexByte(lines[:len(lines)/2], '\n') + 1
		line, after, _ := strings.Cut(lines[start:], "\n")
		if row, ok := strings.CutPrefix(line, key); ok {
			return row
		}
		if lines = lines[:start]; line < key {
			lines = after
		}
	}
	return ""
}

// A postalArea is the ground that one code covers.
type postalArea struct {
	code, town, state string
	at                sphere.Position
}

func postalAreaOf(code string) (postalArea, bool) {
	cells := strings.Split(postalRow(code), "|")
	if len(cells) != 4 {
		return postalArea{}, false
	}
	// The generator wrote the numbers.
	lat, _ := strconv.ParseFloat(cells[2], 64)
	lon, _ := strconv.ParseFloat(cells[3], 64)
	return postalArea{strings.ToUpper(code), cells[0], cells[1], sphere.Position{Lat: lat, Lon: lon}}, true
}

// stateOf finds the state, province or territory with a postal abbreviation.
func stateOf(code string) (state index.AreaID) {
	for e := range atlas.Lookup(strings.ToLower(code)).All {
		if e.Class != index.AreaCode {
			continue
		}
		switch area := atlas.Area(e.Area()); {
		case area.Level == index.Region && (area.Country == "US" || area.Country == "CA"):
			return e.Area()
		case area.Level == index.Country:
			state = e.Area()
		}
	}
	return state
}

func (a postalArea) place(name string) *Place {
	state := stateOf(a.state)
	p := &Place{
		Name: name, Region: areaAt(state, index.Region), Country: calc.Country(atlas.Area(state).Country),
		Lat: Degrees(a.at.Lat), Lon: Degrees(a.at.Lon), Kind: Town,
	}
	if near, ok := nearestSite(a.at, ""); ok {
		p.Land = LandMass(atlas.Land(atlas.LandOf(near)))
	}
	return p
}

// postalCodeAt reads a span as a US or Canadian code. It is whole if no other
// country writes one like it: "02139-4307" and "M5V 2T6", but not "94110" or "N1C".
func (m *matcher) postalCodeAt(s span) (area postalArea, whole, ok bool) {
	if s.to-s.from > 2 || s.to > len(m.Words) || !strings.ContainsAny(m.word(s.from), "0123456789") {
		return area, false, false
	}
	code := m.Key(s.from, s.to)
	switch shape(code) {
	case "99999", "a9a":
	case "99999 9999":
		if !m.Words[s.to-1].Tied {
			return area, false, false
		}
		code, whole = code[:5], true
	case "a9a 9a9", "a9a9a9":
		code, whole = code[:3], true
	default:
		return area, false, false
	}
	area, ok = postalAreaOf(code)
	return area, whole, ok
}

// shape writes each digit as 9 and each letter as a.
func shape(key string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == ' ':
			return r
		case '0' <= r && r <= '9':
			return '9'
		}
		return 'a'
	}, key)
}

func isDigits(s string) bool { return s != "" && strings.Trim(s, "0123456789") == "" }

// isPostalCodeOf reports whether a span is a code of the target's town.
func (m *matcher) isPostalCodeOf(s span, t target) bool {
	if !t.isSite {
		return false
	}
	area, _, ok := m.postalCodeAt(s)
	return ok && sphere.Within(area.at, positionOf(t.site), suburbKm)
}

// isCountyOf reports whether a span names a county of the target's state.
func (m *matcher) isCountyOf(s span, t target) bool {
	if last := m.word(s.to - 1); !t.isSite || last != "county" && last != "parish" {
		return false
	}
	return slices.ContainsFunc(strings.Fields(postalRow(m.Key(s.from, s.to))), func(code string) bool {
		return holds(stateOf(code), index.Area{}, t)
	})
}

// postalCode reads a code with any state and country, or straight after its town.
func (m *matcher) postalCode() reading {
	for from := range m.Words {
		for to := min(from+2, len(m.Words)); to > from; to-- {
			code := span{from, to}
			area, whole, ok := m.postalCodeAt(code)
			if !ok {
				continue
			}
			name := code
			if from > 0 && m.Key(0, from) == fold.Key(area.town) {
				name.from = 0
			}
			if m.isOnlyLocated(name, area) {
				// "DE" is Germany as well as Delaware.
				bare := code == m.whole() || len(m.Words) == 2 && m.word(0) == "de"
				return reading{point: area.place(area.town + " " + area.code), doubtful: bare && !whole}
			}
		}
	}
	return reading{}
}

// isOnlyLocated reports whether the words outside a name say nothing but where a
// postal area is, or give its code.
func (m *matcher) isOnlyLocated(name span, area postalArea) bool {
	t, next := target{area: stateOf(area.state)}, 0
	for next < len(m.Words) {
		if next == name.from {
			next = name.to
			continue
		}
		end := len(m.Words)
		if next < name.from {
			end = name.from
		}
		for ; end > next; end-- {
			s := span{next, end}
			code, _, isCode := m.postalCodeAt(s)
			// In a sentence, "in" before a number is not Indiana.
			isWord := m.inSentence && m.Words[next].Lower && m.entries(s).IsWord()
			if isCode && code.town == area.town && name.from == 0 && m.Words[name.to-1].Role != phrase.Number || !isWord && namesHolder(*m.entries(s), t) {
				break
			}
		}
		if end == next {
			return false
		}
		next = end
	}
	return true
}

func namesHolder(meanings index.Entries, t target) bool {
	for e := range meanings.All {
		if e.Class.IsArea() && holds(e.Area(), index.Area{}, t) {
			return true
		}
	}
	return false
}

// postalTown reads a town that only the postal table has, followed by its state.
func (m *matcher) postalTown() reading {
	for to := 1; to < len(m.Words); to++ {
		if !isDigits(m.word(to)) && !m.opensUSArea(to) {
			continue
		}
		for code := range strings.FieldsSeq(postalRow(m.Key(0, to))) {
			if area, ok := postalAreaOf(code); ok && m.namesState(to, area) && m.isOnlyLocated(span{0, to}, area) {
				return reading{point: area.place(area.town)}
			}
		}
	}
	return reading{}
}

// opensUSArea reports whether the words at a position name an area of the United States.
func (m *matcher) opensUSArea(from int) bool {
	for to := from + 1; to <= len(m.Words); to++ {
		for e := range m.entries(span{from, to}).All {
			if e.Class.IsArea() && slices.Contains([]string{"US", "PR", "VI", "GU"}, atlas.Area(e.Area()).Country) {
				return true
			}
		}
	}
	return false
}

// namesState reports whether the words at a position give a postal area's state or code.
func (m *matcher) namesState(from int, area postalArea) bool {
	state := stateOf(area.state)
	for to := from + 1; to <= len(m.Words); to++ {
		for e := range m.entries(span{from, to}).All {
			if e.Class.IsArea() && e.Area() == state {
				return true
			}
		}
	}
	return strings.EqualFold(m.word(from), area.code)
}

// settleBareCode takes a code that other countries use too only if the other end is
// in North America, or there is none and the writer's language is English.
func settleBareCode(p Place, q Query, others []anchor) Resolution {
	language := baseLanguage(q.Language)
	likely := language == "en" || language == ""
	if len(others) > 0 {
		likely = others[0].country == "US" || others[0].country == "CA"
	}
	if likely {
		return Resolution{Status: Chosen, Place: p}
	}
	return Resolution{Status: NearMiss, Place: p, Others: []Place{p}}
}
