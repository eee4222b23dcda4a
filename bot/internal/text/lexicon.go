package text

import (
	"slices"
	"strings"
	"sync"

	"github.com/lindenbot/linden/internal/lang"
)

// Lexicon is the vocabulary of some areas in every language. It is built on
// first use and is safe for concurrent use.
type Lexicon struct {
	root func() *node
}

// node is a place in the tree of phrases, a level a word.
type node struct {
	next map[string]*node
	// senses holds the meanings of the phrase that ends here, for each
	// language in the order of lang.Languages. It is nil inside a phrase.
	senses [][]lang.Concept
}

// NewLexicon joins the files i18n/*/<area>.words with core.words, which holds
// number words, commands and the little words that mean nothing ("noise").
func NewLexicon(areas ...string) *Lexicon { return newLexicon(append(areas, "core"), "") }

// NewFamilyLexicon gathers one family of concepts from every area.
func NewFamilyLexicon(family lang.Concept) *Lexicon { return newLexicon(lang.WordAreas(), family) }

func newLexicon(areas []string, family lang.Concept) *Lexicon {
	return &Lexicon{root: sync.OnceValue(func() *node {
		root := &node{}
		for _, area := range areas {
			for language, tag := range lang.Languages() {
				for concept, phrase := range lang.Words(tag, area, family) {
					root.add(phrase, language, concept)
					if strings.ContainsAny(phrase, "äöü") {
						root.add(Umlauts.Replace(phrase), language, concept)
					}
				}
			}
		}
		return root
	})}
}

// Umlauts spells German as it is typed on a keyboard without them.
var Umlauts = strings.NewReplacer("ä", "ae", "ö", "oe", "ü", "ue")

func (n *node) add(phrase string, language int, concept lang.Concept) {
	for _, token := range split(phrase, func(string) bool { return false }) {
		if n.next == nil {
			n.next = map[string]*node{}
		}
		child := n.next[token.Folded]
		if child == nil {
			child = &node{}
			n.next[token.Folded] = child
		}
		n = child
	}
	if n.senses == nil {
		n.senses = make([][]lang.Concept, len(lang.Languages()))
	}
	if !slices.Contains(n.senses[language], concept) {
		n.senses[language] = append(n.senses[language], concept)
	}
}

// knows reports whether a word is a whole phrase.
func (n *node) knows(word string) bool {
	child := n.next[word]
	return child != nil && child.senses != nil
}

// knowsAs reports whether a word is of a family in English, which travellers
// of every language use.
func (n *node) knowsAs(word string, family lang.Concept) bool {
	if !n.knows(word) {
		return false
	}
	_, is := (&Token{Senses: n.next[word].senses[0]}).In(family)
	return is
}

// longest finds the longest phrase that the tokens begin with, in one language
// or, with -1, in any.
func (n *node) longest(tokens []Token, language int) (found *node, length int) {
	for i := range tokens {
		if n = n.next[tokens[i].Folded]; n == nil || tokens[i].Code {
			break
		}
		if n.senses != nil && (language < 0 || n.senses[language] != nil) {
			found, length = n, i+1
		}
	}
	return found, length
}

// meaning picks the senses of the first of these languages that has any, else
// of any language.
func (n *node) meaning(languages ...int) []lang.Concept {
	for _, language := range languages {
		if n.senses[language] != nil {
			return n.senses[language]
		}
	}
	for _, senses := range n.senses {
		if senses != nil {
			return senses
		}
	}
	return nil
}

// Nearest finds the member of a family that a word is one slip away from: a
// letter added, lost, changed or swapped with its neighbour.
func (l *Lexicon) Nearest(word string, family lang.Concept) (member string, ok bool) {
	concept, _ := l.NearestIn(word, family)
	return concept.Member(family)
}

// NearestIn is Nearest for several families. It returns the whole concept and
// its family, or empty ones.
func (l *Lexicon) NearestIn(word string, families ...lang.Concept) (concept, family lang.Concept) {
	word = Fold(word)
	best := ""
	for known, n := range l.root().next {
		if len(known) < 4 || !oneSlip(word, known) || best != "" && known > best {
			continue
		}
		token := Token{Senses: slices.Concat(n.senses...)}
		for _, candidate := range families {
			if member, is := token.In(candidate); is {
				best, concept, family = known, candidate+"."+lang.Concept(member), candidate
				break
			}
		}
	}
	return concept, family
}

func oneSlip(a, b string) bool {
	if len(a) > len(b) {
		a, b = b, a
	}
	same := 0
	for same < len(a) && a[same] == b[same] {
		same++
	}
	a, b = a[same:], b[same:]
	switch {
	case len(b) == len(a)+1:
		return a == b[1:]
	case len(b) != len(a) || a == "":
		return false
	}
	return a[1:] == b[1:] || len(a) > 1 && a[0] == b[1] && a[1] == b[0] && a[2:] == b[2:]
}
