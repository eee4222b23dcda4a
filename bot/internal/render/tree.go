package render

import (
	"cmp"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc/trees"
	"github.com/lindenbot/linden/internal/lang"
)

// Tree is one of DOE's species, or a tree known only by its kind.
type Tree struct {
	// Name is a Latin name, or a type and a growth rate: "conifer fast".
	Name turn.SpeciesName
	Kind trees.Kind
}

// OfKind returns the tree that stands for a type and a growth rate. As DOE
// advises, an unknown type is hardwood and an unknown rate is moderate.
func OfKind(kind trees.Kind) Tree {
	kind = trees.Kind{Type: cmp.Or(kind.Type, trees.Hardwood), Growth: cmp.Or(kind.Growth, trees.Moderate)}
	return Tree{turn.SpeciesName(string(kind.Type) + " " + string(kind.Growth)), kind}
}

// AllTrees lists the species, then the six kinds. Callers must not change it.
var AllTrees = sync.OnceValue(func() []Tree {
	var all []Tree
	for _, species := range trees.All() {
		all = append(all, Tree{turn.SpeciesName(species.Latin), species.Kind})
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
	for _, tree := range AllTrees() {
		if tree.Name == name {
			return tree
		}
	}
	return Tree{turn.SpeciesName(trees.Default().Latin), trees.Default().Kind}
}

// OwnTree is the user's species.
func OwnTree(t *turn.Turn) Tree { return TreeNamed(t.Settings.Species) }

// Names returns the tree's names in a language, or else its stored name.
func (t Tree) Names(tag lang.Tag) lang.TreeNames {
	if names := lang.For(tag).Trees(string(t.Name)); names.Forms != nil {
		return names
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

// Full is the common name, then a species' Latin name and kind.
func (t Tree) Full(p *lang.Printer) string {
	if t.IsKind() {
		return t.Common(p)
	}
	return t.Common(p) + " (" + string(t.Name) + ", " + OfKind(t.Kind).Common(p) + ")"
}

// Capital puts the first letter in upper case.
func Capital(s string) string {
	first, size := utf8.DecodeRuneInString(s)
	if size == 0 {
		return s
	}
	return string(unicode.ToUpper(first)) + s[size:]
}
