// Package species finds the trees that a message names, in Latin or in any of
// Linden's languages. The names are in i18n/*/species.txt.
package species

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/trees"
	"github.com/lindenbot/linden/internal/lang"
)

// latin stands for the scientific names among the languages of the index.
const latin lang.Tag = "la"

// longestName is the most words that a name has.
const longestName = 7

// index holds, for each name without its spaces, what it means in each language.
var index = sync.OnceValue(func() map[string]map[lang.Tag][]render.Tree {
	all := map[string]map[lang.Tag][]render.Tree{}
	add := func(tag lang.Tag, name string, tree render.Tree) {
		for _, key := range spellings(name) {
			if all[key] == nil {
				all[key] = map[lang.Tag][]render.Tree{}
			}
			if !slices.Contains(all[key][tag], tree) {
				all[key][tag] = append(all[key][tag], tree)
			}
		}
	}
	for _, tree := range render.AllTrees() {
		if !tree.IsKind() {
			add(latin, string(tree.Name), tree)
			add(latin, genus(tree), tree)
		}
	}
	for _, tag := range lang.Languages() {
		p := lang.For(tag)
		for _, tree := range render.AllTrees() {
			own := p.Trees(string(tree.Name))
			for _, name := range slices.Concat(own.Forms, own.Others, p.Trees(genus(tree)).Forms) {
				add(tag, name, tree)
			}
		}
	}
	return all
})

func genus(tree render.Tree) string {
	first, _, _ := strings.Cut(string(tree.Name), " ")
	return first
}

// spellings are a name's keys. Two words may come in either order: "dub bílý", "bílý dub".
func spellings(name string) []string {
	words := strings.FieldsFunc(text.Fold(name), notLetter)
	keys := []string{strings.Join(words, "")}
	if len(words) == 2 {
		keys = append(keys, words[1]+words[0])
	}
	if plain := text.Umlauts.Replace(name); plain != name {
		keys = append(keys, squash(plain))
	}
	return keys
}

func notLetter(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsMark(r) }

func squash(name string) string {
	return strings.Join(strings.FieldsFunc(text.Fold(name), notLetter), "")
}

// lookUp gives a key's meaning in the user's language or, failing that, in all.
func lookUp(key string, user lang.Tag) []render.Tree {
	meanings := index()[key]
	if own := meanings[user]; own != nil || meanings == nil {
		return own
	}
	var found []render.Tree
	for _, tag := range append([]lang.Tag{latin}, lang.Languages()...) {
		found = append(found, meanings[tag]...)
	}
	return unique(found)
}

// Mention is a name within a message.
type Mention struct {
	// Start and End are its offsets in bytes.
	Start, End int
	// Trees are all that the name fits.
	Trees []render.Tree
	// Foreign is set for a name that is neither Latin nor of the user's language.
	Foreign bool
}

type word struct {
	start, end int
	folded     string
	// joined is set if only spaces, hyphens or apostrophes stand before it.
	joined bool
}

func wordsOf(typed string) []word {
	var words []word
	at := 0
	for field := range strings.FieldsFuncSeq(typed, notLetter) {
		start := at + strings.Index(typed[at:], field)
		joined := strings.Trim(typed[at:start], " \u00a0-‑'’×") == ""
		at = start + len(field)
		words = append(words, word{start, at, text.Fold(field), joined})
	}
	return words
}

// Mentions finds the names in a message, taking the longest at each word.
func Mentions(typed string, user lang.Tag) []Mention {
	var mentions []Mention
	words := wordsOf(typed)
	for i := 0; i < len(words); i++ {
		var best Mention
		key, last := "", i
		for j := i; j < min(len(words), i+longestName) && (j == i || words[j].joined); j++ {
			key += words[j].folded
			// Little words must not run together into a name: "p in".
			if found := lookUp(key, user); found != nil && (j == i || len(key) > 5) {
				best, last = Mention{words[i].start, words[j].end, found, index()[key][user] == nil && index()[key][latin] == nil}, j
			}
		}
		if best.Trees != nil {
			mentions, i = append(mentions, best), last
		}
	}
	return mentions
}

// Named returns the trees that a whole text names.
func Named(typed string, user lang.Tag) []render.Tree {
	if stored := render.TreeNamed(turn.SpeciesName(typed)); string(stored.Name) == typed {
		return []render.Tree{stored}
	}
	for _, tree := range render.AllTrees() {
		if strings.EqualFold(string(tree.Name), typed) {
			return []render.Tree{tree}
		}
	}
	if found := lookUp(squash(typed), user); found != nil {
		return found
	}
	if tree, ok := Binomial(typed); ok {
		return []render.Tree{tree}
	}
	return kindNamed(typed, user)
}

var epithet = regexp.MustCompile(`^[a-z]{3,}(a|is|us|um|ii|ens|ans|des|or|x)$`)

// Binomial reads the Latin name of an unlisted species of a listed genus, which
// is counted as that genus's typical tree. A slip in a listed name is none.
func Binomial(typed string) (render.Tree, bool) {
	first, second, _ := strings.Cut(strings.ToLower(typed), " ")
	relative, listed := trees.Typical(first)
	if !listed || !epithet.MatchString(second) || slips(squash(typed), latin, 2) != nil {
		return render.Tree{}, false
	}
	return render.TreeNamed(turn.SpeciesName(relative.Latin)).Called(render.Capital(first) + " " + second), true
}

// oldWorld are the trees of DOE's list that are at home in Europe.
var oldWorld = []turn.SpeciesName{
	"Tilia cordata", "Alnus glutinosa", "Aesculus hippocastanum", "Platanus x acerifolia", "Acer platanoides", "Pinus nigra", "Pinus sylvestris", "Picea abies",
}

// AtHome orders the trees that a name fits by what a reader in a country means
// by it. In the US and Canada that is DOE's trees alone, if it fits any.
func AtHome(candidates []render.Tree, country calc.Country) []render.Tree {
	var listed, near, far []render.Tree
	for _, tree := range candidates {
		if tree.Like == "" {
			listed = append(listed, tree)
		}
		if tree.Like != "" || slices.Contains(oldWorld, tree.Name) {
			near = append(near, tree)
		} else {
			far = append(far, tree)
		}
	}
	if (country == "US" || country == "CA") && listed != nil {
		return listed
	}
	return append(near, far...)
}

var kindWords = text.NewLexicon("amounts")

// kindNamed reads "fast conifer" or "broadleaf".
func kindNamed(typed string, user lang.Tag) []render.Tree {
	var kind trees.Kind
	for _, token := range kindWords.Scan(typed, user).Tokens {
		if word, ok := token.In("type"); ok {
			kind.Type = trees.Type(word)
		} else if word, ok := token.In("growth"); ok {
			kind.Growth = trees.Growth(word)
		} else if !token.Is(text.Noise) && !token.Is("topic.trees") {
			return nil
		}
	}
	if kind == (trees.Kind{}) {
		return nil
	}
	return []render.Tree{render.OfKind(kind)}
}

// Settle picks one of several trees if they all take up the same.
func Settle(candidates []render.Tree) (render.Tree, bool) {
	if len(candidates) == 0 || slices.ContainsFunc(candidates, func(t render.Tree) bool { return t.Kind != candidates[0].Kind }) {
		return render.Tree{}, false
	}
	usual := slices.IndexFunc(candidates, func(t render.Tree) bool { return string(t.Name) == trees.Default().Latin })
	return candidates[max(usual, 0)], true
}
