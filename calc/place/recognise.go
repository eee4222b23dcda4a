package place

import "github.com/lindenbot/linden/calc/place/internal/index"

// Prominence says how likely some words are to be meant as a place.
type Prominence int

// The degrees of prominence, in rising order.
const (
	NotAPlace Prominence = iota
	Obscure              // a small town, a rare name, a minor airport, or an everyday word: a place only where one is expected
	Notable              // a sizeable town, a major airport, a country or a state
)

// Recognise tests a run of words from a sentence. It is cheap, and looks for no
// near miss. It takes the qualifiers that Resolve does, except those that may
// belong to the sentence: "on" in "London on Monday", or a number that is no
// terminal, house number or postal code. Give it the words as typed, since
// capitals tell "Nice" from "nice" and "SEA" from "sea".
func Recognise(text string) Prominence {
	return recognised.get(asking{text: text}, func(phrase asking) Prominence { return recognise(phrase.text) })
}

var recognised recent[Prominence]

func recognise(text string) Prominence {
	if len(text) > maxText {
		return NotAPlace
	}
	if p, ok := parsePoint(text); ok {
		if p == nil {
			return NotAPlace
		}
		return Notable
	}
	m := newMatcher(text, Query{Travel: Air})
	m.inSentence = true
	r := m.exact()
	switch {
	case r.point != nil && r.doubtful:
		return Obscure
	case r.point != nil:
		return Notable
	case r.isEmpty() || r.doubtful:
		return NotAPlace
	}
	r.sort()
	var best candidate
	if len(r.candidates) > 0 {
		best = r.candidates[0]
	}
	typed, top := m.Words[0], r.top()
	switch {
	case r.word && best.class == index.Code && typed.Upper:
		return Obscure
	case r.word && typed.Lower && top < notable:
		return NotAPlace
	case r.word && (typed.Lower || best.class == index.Code):
		return Obscure
	case r.areaScore < notable && best.score == 0 && !typed.Upper && len(m.Key(0, len(m.Words))) <= 3:
		return NotAPlace // a state's or country's code
	case r.qualified && m.endsInWord(), r.loose && !r.qualified:
		return Obscure
	case top >= notable || r.qualified:
		return Notable
	}
	return Obscure
}

// endsInWord reports whether the qualifier may be an everyday word, as in "Salem, or".
func (m *matcher) endsInWord() bool {
	n := len(m.Words)
	return m.Words[n-1].Lower && m.entries(span{n - 1, n}).IsWord()
}
