package species

import (
	"slices"
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc/trees"
	"github.com/lindenbot/linden/internal/lang"
)

// maxChoices is the most that a reply may offer.
const maxChoices = 20

// Kinds lists the six trees that are known only by type and growth rate.
func Kinds() []render.Tree {
	return slices.DeleteFunc(slices.Clone(render.AllTrees()), func(t render.Tree) bool { return !t.IsKind() })
}

// Misspelt returns the trees whose names are a slip or two from the typed one.
func Misspelt(typed string, user lang.Tag) []render.Tree {
	key := squash(lang.Clip(typed, 60))
	return slips(key, user, min(len(key)/4, 2))
}

// slips returns the trees of the names nearest to a key, within so many slips.
func slips(key string, user lang.Tag, best int) []render.Tree {
	var keys []string
	for name := range index() {
		if len(name) > len(key)+best || len(key) > len(name)+best {
			continue
		}
		if d := distance(key, name); d < best {
			best, keys = d, []string{name}
		} else if d == best {
			keys = append(keys, name)
		}
	}
	slices.Sort(keys)
	var found []render.Tree
	for _, name := range keys {
		found = append(found, lookUp(name, user)...)
	}
	return unique(found)
}

// Relatives returns the trees that a part of a name names: the oaks for "Turkey oak".
func Relatives(typed string, user lang.Tag) []render.Tree {
	var found []render.Tree
	key := squash(lang.Clip(typed, 60))
	for _, mention := range Mentions(typed, user) {
		found = append(found, mention.Trees...)
	}
	// A compound ends in its genus: "Zerreiche".
	for start := 3; found == nil && start <= len(key)-5; start++ {
		found = lookUp(key[start:], user)
	}
	return unique(found)
}

// Close returns the Misspelt trees, then the Relatives.
func Close(typed string, user lang.Tag) []render.Tree {
	return unique(append(Misspelt(typed, user), Relatives(typed, user)...))
}

// Nearest is what to offer for a name that is not in the list: the trees that
// it may be a slip for, then the kinds that its relatives have, or all six.
func Nearest(typed string, user lang.Tag) []render.Tree {
	found, relatives := Misspelt(typed, user), Relatives(typed, user)
	found = found[:min(len(found), maxChoices-len(Kinds()))]
	for _, kind := range Kinds() {
		if relatives == nil || slices.ContainsFunc(relatives, func(tree render.Tree) bool { return tree.Kind == kind.Kind }) {
			found = append(found, kind)
		}
	}
	return unique(found)
}

func unique(all []render.Tree) []render.Tree {
	var kept []render.Tree
	for _, tree := range all {
		if !slices.Contains(kept, tree) {
			kept = append(kept, tree)
		}
	}
	return kept
}

// distance counts the letters added, lost, changed or swapped between two words.
func distance(a, b string) int {
	older, last, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range last {
		last[j] = j
	}
	for i := 1; i <= len(a); i++ {
		row[0] = i
		for j := 1; j <= len(b); j++ {
			row[j] = min(last[j], row[j-1], last[j-1]) + 1
			if a[i-1] == b[j-1] {
				row[j] = min(row[j], last[j-1])
			}
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				row[j] = min(row[j], older[j-2]+1)
			}
		}
		older, last, row = last, row, older
	}
	return last[len(b)]
}

// Choices offers trees, each with its stored name as its value.
func Choices(p *lang.Printer, candidates []render.Tree) []turn.Choice {
	// Where there is no room for all, the longest names go: they are the rarer trees'.
	for len(candidates) > maxChoices {
		longest := slices.MaxFunc(candidates, func(a, b render.Tree) int { return len(a.Common(p)) - len(b.Common(p)) })
		candidates = slices.DeleteFunc(slices.Clone(candidates), func(tree render.Tree) bool { return tree == longest })
	}
	choices := make([]turn.Choice, len(candidates))
	for i := range choices {
		choices[i] = turn.Choice{Label: candidates[i].Common(p), Value: string(candidates[i].Name)}
	}
	return choices
}

// Suggest completes a species' name: those that begin with the typed text come
// first, then those that hold it, and near misses if there are none.
func Suggest(p *lang.Printer, typed string) []chat.Suggestion {
	const most, none = 25, 3
	key := squash(typed)
	rank := func(tree render.Tree) int {
		own, english := tree.Names(p.Tag()), tree.Names(lang.English)
		best := none
		for _, name := range slices.Concat(own.Forms, own.Others, english.Forms, []string{string(tree.Name)}) {
			switch folded := squash(name); {
			case folded == key, key == "" && (tree.IsKind() || string(tree.Name) == trees.Default().Latin):
				best = 0
			case strings.HasPrefix(folded, key):
				best = min(best, 1)
			case strings.Contains(folded, key):
				best = min(best, 2)
			}
		}
		return best
	}
	var byRank [none + 1][]render.Tree
	for _, tree := range render.AllTrees() {
		at := rank(tree)
		byRank[at] = append(byRank[at], tree)
	}
	found := slices.Concat(byRank[:none]...)
	if len(found) == 0 {
		found = Close(typed, p.Tag())
	}
	suggestions := make([]chat.Suggestion, min(len(found), most))
	for i := range suggestions {
		suggestions[i] = chat.Suggestion{Label: found[i].Common(p), Value: string(found[i].Name)}
		if !found[i].IsKind() {
			suggestions[i].Label += " (" + string(found[i].Name) + ")"
		}
	}
	return suggestions
}
