package species

import (
	"slices"
	"testing"

	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/internal/lang"
)

func TestEveryNameShownFindsItsOwnTree(t *testing.T) {
	for _, tag := range lang.Languages() {
		for _, tree := range render.AllTrees() {
			forms := slices.Clone(tree.Names(tag).Forms)
			if len(forms) < 2 {
				t.Errorf("%s lacks a singular and a plural for %s", tag, tree.Name)
			}
			if !tree.IsKind() {
				forms = append(forms, string(tree.Name))
			}
			for _, name := range forms {
				mentions := Mentions("5 t "+name+", 20", tag)
				if len(mentions) != 1 || mentions[0].End-mentions[0].Start < len(name)-1 {
					t.Errorf("%s: %q is not one mention", tag, name)
				} else if found, ok := Settle(mentions[0].Trees); !ok || found.Kind != tree.Kind || !slices.Contains(mentions[0].Trees, tree) {
					t.Errorf("%s: %q finds %v", tag, name, mentions[0].Trees)
				}
			}
		}
	}
}

func TestSuggest(t *testing.T) {
	for _, c := range []struct {
		tag         lang.Tag
		typed, want string
	}{
		{"en", "", "Tilia cordata"}, {"en", "white o", "Quercus alba"}, {"en", "picea ab", "Picea abies"},
		{"cs", "dub bil", "Quercus alba"}, {"de", "winterl", "Tilia cordata"}, {"en", "sycamoer", "Platanus occidentalis"},
	} {
		if got := Suggest(lang.For(c.tag), c.typed); len(got) == 0 || len(got) > 25 || got[0].Value != c.want {
			t.Errorf("%q: got %v, want %s first", c.typed, got, c.want)
		}
	}
}
