package formats

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/lindenbot/linden/bot/store"
)

var remake = flag.Bool("remake", false, "make the newest fixture again, unless it is released")

var (
	// fixtures are in order of age.
	fixtures = []fixture{first, extended}
	forms    = []string{fileForm, redisForm, backupForm}
	// released has the SHA-256 of each released fixture's forms, end to end.
	released = map[fixture]string{first: "4721d22a2277f8120dcbb3ac16959aeddc9e7f9a5b69bc88d1201aa2d976a44c"}
)

func TestEveryFormatOpens(t *testing.T) {
	newest := fixtures[len(fixtures)-1]
	if !strings.HasPrefix(string(newest)+"-", fmt.Sprintf("format-%d-", store.Format)) {
		t.Fatalf("format %d has no fixture", store.Format)
	}
	if *remake {
		must(t, newest.make(t))
	}
	for _, f := range fixtures {
		for _, form := range forms {
			t.Run(string(f)+"/"+form, func(t *testing.T) {
				s := f.open(t, form)
				if f.carryOn(t, s); f != first {
					carryOnExtended(t, s, f.outside(t))
				}
			})
		}
	}
}

func TestAReleasedFixtureNeverChanges(t *testing.T) {
	for f, want := range released {
		sum := sha256.New()
		for _, form := range forms {
			sum.Write(f.read(t, form))
		}
		if got := fmt.Sprintf("%x", sum.Sum(nil)); got != want {
			t.Errorf("the SHA-256 of %s is %s", f, got)
		}
	}
	if t.Chdir(t.TempDir()); first.make(t) == nil {
		t.Error("a released fixture was made again")
	}
}

func TestFixtureAndDocumentedTablesAgree(t *testing.T) {
	page, err := os.ReadFile("../../../docs/storage.md")
	must(t, err)
	documented, held := map[string]bool{}, map[string]bool{}
	// A row's first cell may name several tables, and a space, which has a colon.
	name := regexp.MustCompile("`([a-z-]+)[/`]")
	for _, table := range regexp.MustCompile(`(?m)^\| table \|.*\n(\|.*\n)+`).FindAllString(string(page), -1) {
		for row := range strings.Lines(table) {
			for _, match := range name.FindAllStringSubmatch(strings.Split(row, "|")[1], -1) {
				documented[match[1]] = true
			}
		}
	}
	for _, f := range fixtures {
		must(t, f.open(t, fileForm).Tables(t.Context(), func(info store.TableInfo) error {
			kind, _, _ := strings.Cut(string(info.Table), "/")
			held[kind] = true
			return nil
		}))
	}
	for _, table := range slices.Sorted(maps.Keys(documented)) {
		if !held[table] {
			t.Errorf("docs/storage.md lists %s, which no fixture holds", table)
		}
	}
	for _, table := range slices.Sorted(maps.Keys(held)) {
		if !documented[table] {
			t.Errorf("a fixture holds %s, which docs/storage.md does not list", table)
		}
	}
}
