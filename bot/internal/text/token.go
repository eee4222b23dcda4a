// Package text reads what people type. Its scanner turns text into numbers,
// words and the concepts that the vocabulary files give them, in any of
// Linden's languages; grammars work on those concepts and hold no words.
package text

import (
	"slices"
	"strings"

	"github.com/lindenbot/linden/internal/lang"
)

// Kind is the shape of a token.
type Kind uint8

const (
	// Word is a word, or a phrase that the lexicon knows.
	Word Kind = iota
	// Number is a number in digits or in words.
	Number
	// Digits is not one number: a time, a date, a range, or malformed.
	Digits
	// Mark is punctuation, an arrow, a symbol or a line break.
	Mark
)

// Token is one unit of a message.
type Token struct {
	Kind Kind
	// Raw is the text as typed, at Start to End in the message.
	Raw        string
	Start, End int
	// Folded is Raw in lower case without accents.
	Folded string
	// Glued is set when no space stands before the token. Hyphens and
	// apostrophes between words make no token; they glue.
	Glued bool
	// Senses are the token's meanings in the message's language or, if it has
	// none there, in the others. An unknown word has none.
	Senses []lang.Concept
	// Foreign is set when the senses come from another language.
	Foreign bool
	// Code is set for three letters in a dashed route, such as LHR-SIN-PER. They
	// have no senses, whatever they spell.
	Code bool

	// Value is a Number's value. It may be negative, infinite or NaN.
	Value float64
	// Ambiguous is set when another locale would read the digits otherwise
	// ("1,200"). Value follows the user's language, and the reply must echo it.
	Ambiguous bool
	// Spelled is set for a number in words. One that is also an article ("a",
	// "une") keeps its senses.
	Spelled bool
}

// Is reports whether the token can mean the concept.
func (t *Token) Is(concept lang.Concept) bool { return slices.Contains(t.Senses, concept) }

// In returns the token's first sense in a family, without the family: "train"
// for the family "mode".
func (t *Token) In(family lang.Concept) (string, bool) {
	for _, sense := range t.Senses {
		if member, ok := sense.Member(family); ok {
			return member, true
		}
	}
	return "", false
}

// Unknown reports whether the token is a word that the lexicon lacks.
func (t *Token) Unknown() bool { return t.Kind == Word && len(t.Senses) == 0 && t.Raw != "" }

// Message is a scanned text.
type Message struct {
	Text   string
	Tokens []Token
	// Language is the one that most of the words belong to.
	Language lang.Tag
}

// Span returns the text as typed from token first up to, but not including, end.
// Either may be out of range.
func (m *Message) Span(first, end int) string {
	if first, end = max(first, 0), min(end, len(m.Tokens)); first >= end {
		return ""
	}
	return m.Text[m.Tokens[first].Start:m.Tokens[end-1].End]
}

// After returns the text that follows token i, less any colon or comma.
func (m *Message) After(i int) string {
	return strings.TrimSpace(strings.TrimLeft(m.Text[m.Tokens[i].End:], " \t:,"))
}

// OnlyNoiseOr reports whether the message holds nothing but marks, noise and
// words of one concept.
func (m *Message) OnlyNoiseOr(concept lang.Concept) bool {
	return !slices.ContainsFunc(m.Tokens, func(token Token) bool {
		return token.Kind != Mark && !token.Is(Noise) && !token.Is(concept)
	})
}

var none Token

// At returns token i or, out of range, a word that is empty and means nothing.
func (m *Message) At(i int) *Token {
	if i < 0 || i >= len(m.Tokens) {
		return &none
	}
	return &m.Tokens[i]
}
