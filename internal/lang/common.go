package lang

import (
	"strings"
	"sync"
)

// Everyday reports whether a word that the place index knows is also an everyday
// word of the language: "nice", "tienen". The word is in lower case, without
// accents. A word that names no place is not listed.
func Everyday(tag Tag, folded string) bool { return isListed(tag, "common", folded) }

// FirstName is as [Everyday], for the first names of the language and of English.
func FirstName(tag Tag, folded string) bool {
	return isListed(tag, "firstname", folded) || isListed(English, "firstname", folded)
}

type commonWord struct{ kind, word string }

// common holds each language's common.txt, which is read on first use.
var common = sync.OnceValue(func() map[Tag]func() map[commonWord]bool {
	all := map[Tag]func() map[commonWord]bool{}
	for _, tag := range Languages() {
		all[tag] = sync.OnceValue(func() map[commonWord]bool {
			listed := map[commonWord]bool{}
			for line := range lines(string(tag) + "/common.txt") {
				kind, words, _ := strings.Cut(line, ":")
				for word := range strings.FieldsSeq(words) {
					listed[commonWord{kind, word}] = true
				}
			}
			return listed
		})
	}
	return all
})

func isListed(tag Tag, kind, word string) bool {
	listed := common()[tag]
	return listed != nil && listed()[commonWord{kind, word}]
}
