// Package phrase splits a place phrase into the words that may name something,
// and notes the rest: postal codes, and words for airports and stations.
package phrase

import (
	"strings"
	"unicode"

	"github.com/lindenbot/linden/calc/place/internal/fold"
)

// MaxWords is the most words that a phrase may have.
const MaxWords = 20

// Role is what a word may be, besides part of a name.
type Role uint8

// The roles. A Link or a Bearing counts only beside a word for an airport or a station.
const (
	Plain   Role = iota
	Airport      // "airport", "Flughafen"
	Station      // "Hbf", "gare"
	Link         // "de" in "aeropuerto de Madrid"
	Bearing      // "Nord" in "Gare du Nord"
	Padding      // "downtown", "Cedex", "prefecture"
	Number       // a postal code or district number
	Stray        // padding that may mean something else in a sentence: "metro", "near"
)

// Word is one word of a phrase.
type Word struct {
	Role  Role
	Upper bool // typed in capitals
	Lower bool // typed with no capital
	Break bool // follows a comma, bracket or the like
	Tied  bool // follows a hyphen, with no space

	start, end int
}

// Phrase is a phrase's words.
type Phrase struct {
	Words            []Word
	Airport, Station bool // it has a word of that role
	Breaks           bool // some word has Break

	key string
}

// Key is the index key of Words[from:to].
func (p *Phrase) Key(from, to int) string { return p.key[p.Words[from].start:p.Words[to-1].end] }

// Parse splits text. It gives no words for a phrase of more than MaxWords.
func Parse(text string) Phrase {
	p := Phrase{Words: make([]Word, 0, 4)}
	var stack [96]byte
	key, parted, tied, initials := stack[:0], false, false, false
	mixedCase := strings.ContainsFunc(text, unicode.IsLower)
	text = spellFlags(text)
	for text != "" {
		raw, gap := nextWord(text)
		text = text[len(raw)+len(gap):]
		if n := len(p.Words); n > 0 && (p.Words[n-1].Role == Airport || p.Words[n-1].Role == Station) {
			raw = partElision(raw)
		}
		for folded := range strings.FieldsSeq(fold.Text(raw)) {
			initial := len(folded) == 1 && folded[0] >= 'a'
			if initial && initials && !parted {
				key = append(key, folded...)
				p.Words[len(p.Words)-1].end++
				continue
			}
			if len(p.Words) == MaxWords {
				return Phrase{}
			}
			if len(key) > 0 {
				key = append(key, ' ')
			}
			w := Word{Role: roleOf(folded), Break: parted && len(key) > 0, Tied: tied && len(key) > 0, start: len(key)}
			w.Lower = !strings.ContainsFunc(raw, unicode.IsUpper)
			w.Upper = !w.Lower && !strings.ContainsFunc(raw, unicode.IsLower)
			// In "Helena, MT" the letters are a code, and not short for "Mount".
			if isCode := len(folded) <= 3 && (text == "" || parts(gap) || w.Upper && mixedCase && len(key) > 0); !isCode {
				folded = fold.Word(folded)
			}
			key = append(key, folded...)
			w.end, initials, parted = len(key), initial, false
			p.add(w)
		}
		parted, tied = parted || parts(gap), gap == "-"
	}
	p.key = string(key)
	p.markPostcodes()
	return p
}

// spellFlags turns each flag into its country's code, set off in brackets.
func spellFlags(text string) string {
	const first, last, lead = '🇦', '🇿', "\xf0\x9f\x87"
	if !strings.Contains(text, lead) {
		return text
	}
	var out strings.Builder
	open := false
	for _, r := range text {
		switch {
		case r < first || r > last:
			out.WriteRune(r)
		case open:
			out.Write([]byte{byte(r - first + 'A'), ')'})
			open = false
		default:
			out.Write([]byte{'(', byte(r - first + 'A')})
			open = true
		}
	}
	return out.String()
}

// partElision makes two words of "d'Orly".
func partElision(word string) string {
	for _, prefix := range [...]string{"d'", "d’", "D'", "D’"} {
		if rest, ok := strings.CutPrefix(word, prefix); ok {
			return "d " + rest
		}
	}
	return word
}

// parts reports whether the gap between two words is a comma, a bracket or the like.
func parts(gap string) bool {
	return strings.ContainsAny(gap, ",;()[]/|:\n\t，、") || strings.ContainsAny(gap, "-–—") && strings.Contains(gap, " ")
}

// From is the phrase without its first words.
func (p *Phrase) From(first int) Phrase {
	rest := Phrase{key: p.key}
	for i, w := range p.Words[first:] {
		w.Break = w.Break && i > 0
		rest.add(w)
	}
	return rest
}

func (p *Phrase) add(w Word) {
	p.Words = append(p.Words, w)
	p.Airport = p.Airport || w.Role == Airport
	p.Station = p.Station || w.Role == Station
	p.Breaks = p.Breaks || w.Break
}

// nextWord gives the word at the start of text, which may be empty, and the gap after it.
func nextWord(text string) (word, gap string) {
	inWord := func(r rune) bool { return fold.IsWordRune(r) || fold.IsSilent(r) }
	end := strings.IndexFunc(text, func(r rune) bool { return !inWord(r) })
	if end < 0 {
		return text, ""
	}
	if next := strings.IndexFunc(text[end:], inWord); next >= 0 {
		return text[:end], text[end:][:next]
	}
	return text[:end], text[end:]
}

// markPostcodes takes in the letters of codes such as "D-80331" and "1012 AB".
func (p *Phrase) markPostcodes() {
	length := func(i int) int { return p.Words[i].end - p.Words[i].start }
	for i := 0; i+1 < len(p.Words); i++ {
		this, next := &p.Words[i], &p.Words[i+1]
		switch {
		case next.Break:
		case length(i) == 1 && next.Role == Number && length(i+1) >= 4:
			this.Role = Number
		case this.Role == Number && length(i) == 4 && length(i+1) == 2 && next.Upper && i+2 < len(p.Words):
			next.Role = Number
		}
	}
}

// IsAirportWord reports whether a folded word is common to the names of many airports.
func IsAirportWord(word string) bool {
	return roleOf(word) == Airport || isAirportAdjective(word)
}

// IsPlain reports whether a folded word has no role.
func IsPlain(word string) bool { return roleOf(word) == Plain }

func isAirportAdjective(word string) bool {
	switch word {
	case "international", "internacional", "internationale", "internazionale", "internationaler", "mezinarodni", "regional", "municipal":
		return true
	}
	return false
}

func roleOf(word string) Role {
	switch word {
	case "airport", "airports", "airfield", "aerodrome", "apt", "intl", "aeropuerto", "aeroporto", "aeroport", "laeroport",
		"flughafen", "flugplatz", "letiste", "letisti", "luchthaven", "lotnisko":
		return Airport
	case "station", "stn", "hbf", "hauptbahnhof", "bahnhof", "bhf", "bf", "hb", "zob", "busbahnhof", "fernbahnhof", "ostbahnhof", "westbahnhof", "sudbahnhof",
		"gare", "estacion", "estacao", "rodoviaria", "stazione", "centrale", "centraal", "central",
		"nadrazi", "hl", "hln", "glowny", "glowna", "centralna", "terminal", "port", "harbour", "harbor", "hafen", "puerto", "pristav":
		return Station
	case "de", "del", "do", "da", "du", "des", "di", "of", "the", "la", "le", "el", "l", "d", "von", "in", "v", "at", "en", "em",
		"railway", "rail", "train", "bus", "coach", "ferry", "autobuses", "tren":
		return Link
	case "main", "hlavni", "hlavniho", "n", "union", "routiere", "autobusove", "ville", "sbb",
		"nord", "sud", "ost", "est", "west", "east", "north", "south", "norte", "sur", "midi", "zuid", "oost", "ouest", "stred", "sever", "jih", "zapad", "vychod":
		return Bearing
	case "cedex", "downtown", "city", "centre", "center", "centro", "centrum", "zentrum", "innenstadt", "stadt", "area", "greater", "metropolitan",
		"ciudad", "cidade", "shi", "ku", "gu", "ken", "fu", "prefecture", "province", "county", "state", "district", "region", "arrondissement":
		return Padding
	case "metro", "tgv", "near", "capital", "co", "si", "republic", "rep":
		return Stray
	}
	switch {
	case isAirportAdjective(word):
		return Bearing
	case strings.ContainsAny(word, "0123456789"):
		return Number
	}
	return Plain
}
