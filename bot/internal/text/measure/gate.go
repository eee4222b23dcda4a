package measure

import (
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/internal/lang"
)

// Gate tells, for far less than a scan costs, whether a message may hold one of
// some concepts. It keeps journeys from paying for other features' grammars,
// which would cost a request 16% more CPU time.
type Gate func(typed string) bool

// NewGate makes a gate for the given families of each vocabulary area.
func NewGate(families map[string][]lang.Concept) Gate {
	cues := sync.OnceValue(func() map[string]bool {
		cues := map[string]bool{}
		for area, wanted := range families {
			for _, tag := range lang.Languages() {
				for concept, phrase := range lang.Words(tag, area, "") {
					if family, _, _ := strings.Cut(string(concept), "."); slices.Contains(wanted, lang.Concept(family)) {
						cue := longestWord(phrase)
						cues[text.Fold(cue)], cues[text.Fold(text.Umlauts.Replace(cue))] = true, true
					}
				}
			}
		}
		return cues
	})
	return func(typed string) bool {
		return slices.ContainsFunc(strings.FieldsFunc(text.Fold(typed), notLetter), func(word string) bool { return cues()[word] })
	}
}

func notLetter(r rune) bool { return !unicode.IsLetter(r) }

func longestWord(phrase string) (longest string) {
	for word := range strings.FieldsFuncSeq(phrase, notLetter) {
		if len(word) > len(longest) {
			longest = word
		}
	}
	return longest
}

var modes = text.NewFamilyLexicon("mode")

// Travel reports whether text names a mode of transport.
func Travel(typed string, language lang.Tag) bool {
	return slices.ContainsFunc(modes.Scan(typed, language).Tokens, func(token text.Token) bool {
		return len(token.Senses) > 0 && !token.Foreign
	})
}
