package lang

import (
	"slices"
	"strings"
	"sync"
)

// Everyday reports whether a word that the place index knows is also an everyday
// word of the language: "nice", "tienen". The word is in lower case, without
// accents. A word that names no place is not listed.
func Everyday(tag Tag, folded string) bool { return isListed(tag, "common:", folded) }

// FirstName is as [Everyday], for the first names of the language and of English.
func FirstName(tag Tag, folded string) bool {
	return isListed(tag, "firstname:", folded) || isListed(English, "firstname:", folded)
}

// commonLines holds each common.txt, in the order of Languages. A line there has
// one kind's words of one initial, so a search needs no table built first.
var commonLines = sync.OnceValue(func() (all []func() []string) {
	for _, tag := range Languages() {
		all = append(all, sync.OnceValue(func() []string { return slices.Collect(lines(string(tag) + "/common.txt")) }))
	}
	return all
})

func isListed(tag Tag, kind, word string) bool {
	language := slices.Index(Languages(), tag)
	if language < 0 || word == "" || strings.Contains(word, " ") {
		return false
	}
	for _, line := range commonLines()[language]() {
		if words, ok := strings.CutPrefix(line, kind); ok && len(words) > 1 && words[1] == word[0] {
			return strings.Contains(words, " "+word+" ") || strings.HasSuffix(words, " "+word)
		}
	}
	return false
}
