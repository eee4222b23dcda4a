package text

import (
	"slices"

	"github.com/lindenbot/linden/internal/lang"
)

// Scan reads a message from a user of the given language. Phrases are matched
// longest first, whatever their case, accents and hyphens.
func (l *Lexicon) Scan(text string, user lang.Tag) Message {
	root := l.root()
	tokens := split(text, root.knows)
	tokens = readDigits(text, tokens, lang.For(user).DecimalComma())
	root.markCodes(tokens)
	own := max(0, slices.Index(lang.Languages(), user))
	language := root.detect(tokens, own)

	out := tokens[:0]
	for i := 0; i < len(tokens); i++ {
		token := tokens[i]
		found, length := root.longest(tokens[i:], -1)
		if found != nil && found.senses[language] == nil {
			// Another language's phrase wins only if it is more than noise or little words.
			const little = len("de las")
			if native, shorter := root.longest(tokens[i:], language); native != nil && (found.meaning(own)[0] == Noise || tokens[i+length-1].End-token.Start <= little) {
				found, length = native, shorter
			} else {
				token.Foreign = true
			}
		}
		if found != nil {
			token.Senses = found.meaning(language, own)
		}
		if length > 1 {
			i += length - 1
			for _, part := range tokens[i-length+2 : i+1] {
				token.Folded += " " + part.Folded
			}
			token.Kind, token.End = Word, tokens[i].End
			token.Raw = text[token.Start:token.End]
		}
		out = append(out, token)
	}
	return Message{Text: text, Tokens: root.readWords(text, out, language), Language: lang.Languages()[language]}
}

// Noise is the concept of words that carry nothing to count.
const Noise lang.Concept = "noise"

// detect picks the language that knows the most of the message. A word that
// many languages share says little, and the user's own language wins a tie.
func (n *node) detect(tokens []Token, own int) int {
	scores := make([]float64, len(lang.Languages()))
	for i := 0; i < len(tokens); i++ {
		found, length := n.longest(tokens[i:], -1)
		if found == nil || tokens[i].Kind != Word {
			continue
		}
		sharing := 0.0
		for _, senses := range found.senses {
			if senses != nil {
				sharing++
			}
		}
		// Short words turn up in other languages' place names: La Paz, Den Haag.
		weight := float64(min(len(tokens[i].Folded), 4)*length) / sharing
		for language, senses := range found.senses {
			if senses != nil {
				scores[language] += weight
			}
		}
		i += length - 1
	}
	best := own
	scores[own] += 0.25
	for language, score := range scores {
		if score > scores[best] {
			best = language
		}
	}
	return best
}

// Language returns the language of a message. It is the user's unless two words
// or more belong to another and are not the user's too.
func (l *Lexicon) Language(text string, user lang.Tag) lang.Tag {
	root, own := l.root(), max(0, slices.Index(lang.Languages(), user))
	tokens := split(text, root.knows)
	root.markCodes(tokens)
	language, foreign := root.detect(tokens, own), 0
	for i := 0; i < len(tokens) && language != own; i++ {
		if found, _ := root.longest(tokens[i:], language); found != nil && found.senses[own] == nil {
			foreign++
		}
	}
	if foreign < 2 {
		return user
	}
	return lang.Languages()[language]
}
