package render

import (
	"cmp"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc/trees"
	"github.com/lindenbot/linden/internal/lang"
)

// Tree is a species, or a tree known only by its kind.
type Tree struct {
	// Name is a Latin name, or a type and a growth rate: "conifer fast". A user's
	// own name for a tree follows either after a slash.
	Name turn.SpeciesName
	Kind trees.Kind
	// Like is set for a species outside DOE's list. It names the listed tree, or
	// the kind, that it is counted as.
	Like turn.SpeciesName
}

// Called is a species of that name which is counted as this tree. Only the
// name's letters are kept, so that it is safe among the bot's own words.
func (t Tree) Called(name string) Tree {
	words := strings.FieldsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsMark(r) })
	like := cmp.Or(t.Like, t.Name)
	return Tree{like + "/" + turn.SpeciesName(lang.Clip(strings.Join(words, " "), 40)), t.Kind, like}
}

// own is the user's name for the tree, if it has one.
func (t Tree) own() string {
	_, name, _ := strings.Cut(string(t.Name), "/")
	return name
}

// OfKind returns the tree that stands for a type and a growth rate. As DOE
// advises, an unknown type is hardwood and an unknown rate is moderate.
func OfKind(kind trees.Kind) Tree {
	kind = trees.Kind{Type: cmp.Or(kind.Type, trees.Hardwood), Growth: cmp.Or(kind.Growth, trees.Moderate)}
	return Tree{turn.SpeciesName(string(kind.Type) + " " + string(kind.Growth)), kind, ""}
}

// AllTrees lists DOE's species, the regional ones, then the six kinds. Callers
// must not change it.
var AllTrees = sync.OnceValue(func() []Tree {
	var all []Tree
	for _, species := range trees.All() {
		all = append(all, Tree{turn.SpeciesName(species.Latin), species.Kind, ""})
	}
	for _, species := range trees.Regional() {
		all = append(all, Tree{turn.SpeciesName(species.Latin), species.Kind, cmp.Or(turn.SpeciesName(species.Like), OfKind(species.Kind).Name)})
	}
	for _, kind := range []trees.Type{trees.Hardwood, trees.Conifer} {
		for _, growth := range []trees.Growth{trees.Fast, trees.Moderate, trees.Slow} {
			all = append(all, OfKind(trees.Kind{Type: kind, Growth: growth}))
		}
	}
	return all
})

// TreeNamed finds a tree by its stored name. An unknown name gives the default.
func TreeNamed(name turn.SpeciesName) Tree {
	if like, own, ok := strings.Cut(string(name), "/"); ok {
		return TreeNamed(turn.SpeciesName(like)).Called(own)
	}
	for _, tree := range AllTrees() {
		if tree.Name == name {
			return tree
		}
	}
	return Tree{turn.SpeciesName(trees.Default().Latin), trees.Default().Kind, ""}
}

// OwnTree is the user's species.
func OwnTree(t *turn.Turn) Tree { return TreeNamed(t.Settings.Species) }

// Names returns the tree's names in a language, or else its stored name.
func (t Tree) Names(tag lang.Tag) lang.TreeNames {
	if names := lang.For(tag).Trees(string(t.Name)); names.Forms != nil {
		return names
	}
	if own := t.own(); own != "" {
		return lang.TreeNames{Forms: []string{lang.For(tag).String("impact.quoted", lang.Str("Name", own))}}
	}
	return lang.TreeNames{Forms: []string{string(t.Name)}}
}

// Common is the tree's name in the singular.
func (t Tree) Common(p *lang.Printer) string { return t.Names(p.Tag()).Forms[0] }

// Counted is the tree's name in the form that follows a count.
func (t Tree) Counted(p *lang.Printer, count lang.Arg) string {
	forms := t.Names(p.Tag()).Forms
	return forms[min(int(p.String("impact.name_form", count)[0]-'1'), len(forms)-1)]
}

// IsKind reports whether the tree is known only by its type and growth rate.
func (t Tree) IsKind() bool { return t == OfKind(t.Kind) }

// Assumption is the words to put after a figure for a species outside DOE's
// list, with a space before them. For any other tree it is empty.
func (t Tree) Assumption(p *lang.Printer) string {
	if t.Like == "" {
		return ""
	}
	return " (" + p.String("impact.counted_as", lang.Str("Kind", OfKind(t.Kind).Common(p))) + ")"
}

// Full is the common name, then a species' Latin name and kind, and where that comes from.
func (t Tree) Full(p *lang.Printer) string {
	if t.IsKind() {
		return t.Common(p)
	}
	kind := OfKind(t.Kind).Common(p)
	if like := TreeNamed(t.Like); t.Like != "" && like.IsKind() {
		kind = p.String("impact.unlisted", lang.Str("Kind", kind))
	} else if t.Like != "" {
		kind = p.String("impact.unlisted_like", lang.Str("Kind", kind), lang.Str("Like", string(like.Name)))
	}
	if t.own() == "" {
		kind = string(t.Name) + ", " + kind
	}
	return t.Common(p) + " (" + kind + ")"
}

// Capital puts the first letter in upper case.
func Capital(s string) string {
	first, size := utf8.DecodeRuneInString(s)
	if size == 0 {
		return s
	}
	return string(unicode.ToUpper(first)) + s[size:]
}
