package trees

import (
	"strings"
	"testing"
)

func TestRegionalTreesTakeTheKindOfTheirGenus(t *testing.T) {
	for _, tree := range Regional() {
		genus, _, _ := strings.Cut(tree.Latin, " ")
		_, genusListed := Typical(genus)
		relative, found := Find(tree.Like)
		switch _, listed := Find(tree.Latin); {
		case listed:
			t.Errorf("%s is in DOE's list", tree.Latin)
		case genusListed && (!found || !strings.HasPrefix(tree.Like, genus+" ") || tree.Kind != relative.Kind):
			t.Errorf("%+v is not like a tree of its genus", tree)
		case !genusListed && (tree.Like != "" || tree.Kind.Type == "" || tree.Kind.Growth != Moderate):
			t.Errorf("%+v has no listed genus, and should be moderate", tree)
		}
	}
}

func TestTypical(t *testing.T) {
	// DOE has 6 slow, 7 moderate and 5 fast oaks; and 2 slow, 1 moderate and 8 fast pines.
	for genus, want := range map[string]Growth{"Quercus": Moderate, "pinus": Fast, "Fagus": Slow} {
		if got, _ := Typical(genus); got.Kind.Growth != want {
			t.Errorf("%s: got %+v, want %s", genus, got, want)
		}
	}
}
