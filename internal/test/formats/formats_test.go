package formats

import (
	"fmt"
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/lindenbot/linden/bot/store"
)

func TestEveryFormatOpens(t *testing.T) {
	if *remake {
		fixture(store.Format).make(t)
	}
	for f := fixture(1); f <= store.Format; f++ {
		for _, form := range []string{fileForm, redisForm, backupForm} {
			t.Run(fmt.Sprint(f, "/", form), func(t *testing.T) { carryOn(t, f.open(t, form)) })
		}
	}
}

// A released fixture never changes, so it lacks the tables added since. A new one holds them all.
func TestFixtureAndDocumentedTablesAgree(t *testing.T) {
	page, err := os.ReadFile("../../../docs/storage.md")
	must(t, err)
	_, section, _ := strings.Cut(string(page), "## What is stored")
	section, _, _ = strings.Cut(section, "\n## ")
	documented, held := map[string]bool{}, map[string]bool{}
	for _, row := range regexp.MustCompile("(?m)^\\| `([a-z-]+)").FindAllStringSubmatch(section, -1) {
		documented[row[1]] = true
	}
	must(t, fixture(store.Format).open(t, backupForm).Tables(t.Context(), func(info store.TableInfo) error {
		kind, _, _ := strings.Cut(string(info.Table), "/")
		held[kind] = true
		return nil
	}))
	if !*remake {
		maps.DeleteFunc(documented, func(table string, _ bool) bool { return !held[table] })
	}
	if !maps.Equal(documented, held) {
		t.Errorf("docs/storage.md lists %q, and the fixture holds %q", slices.Sorted(maps.Keys(documented)), slices.Sorted(maps.Keys(held)))
	}
}
