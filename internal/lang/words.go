package lang

import (
	"iter"
	"strings"
)

// Concept is a meaning that phrases of any language can have, such as
// "mode.train". The part before its first dot is its family.
type Concept string

// Member returns what follows the family, if the concept is of that family.
func (c Concept) Member(family Concept) (string, bool) {
	if len(c) > len(family) && c[len(family)] == '.' && c[:len(family)] == family {
		return string(c[len(family)+1:]), true
	}
	return "", false
}

// Words yields the phrases of i18n/<tag>/<area>.words and then of
// i18n/<area>.words, which all languages share. Each comes with its concept:
// those of one family, or all if family is empty. A line there reads
// "concept: phrase, phrase".
func Words(tag Tag, area string, family Concept) iter.Seq2[Concept, string] {
	return func(yield func(Concept, string) bool) {
		for _, folder := range [2]string{string(tag) + "/", ""} {
			for line := range lines(folder + area + ".words") {
				concept, phrases, _ := strings.Cut(line, ":")
				if _, member := Concept(concept).Member(family); family != "" && !member {
					continue
				}
				for phrase := range strings.SplitSeq(phrases, ",") {
					if phrase = strings.TrimSpace(phrase); phrase != "" && !yield(Concept(concept), phrase) {
						return
					}
				}
			}
		}
	}
}

// WordAreas lists the areas that have a vocabulary.
func WordAreas() []string { return areas(English, ".words") }
