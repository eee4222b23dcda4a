package layout

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"slices"
	"strconv"
	"strings"
	"testing"
)

const module = "github.com/lindenbot/linden/"

// rule limits what the packages under a folder import. The first rule whose
// folder holds a package is the one that applies.
type rule struct {
	folder string
	// own lists the project's folders that may be imported; a name that ends in
	// a slash takes in what is under it. never lists other imports that may not.
	own, never []string
}

var (
	sdks    = []string{"github.com/slack-go/", "github.com/bwmarrin/"}
	drivers = []string{"github.com/redis/", "go.etcd.io/"}
	inOut   = []string{"os", "os/", "net", "net/", "log", "log/"}
)

var rules = []rule{
	{"calc/place/internal/generate", []string{"calc/"}, nil},
	{"calc", []string{"calc", "calc/"}, slices.Concat(sdks, drivers, inOut)},
	{"i18n", nil, inOut},
	{"bot/chat", nil, slices.Concat(sdks, drivers, inOut)},
	{"bot/store", []string{"bot/store", "internal/ops/counter", "internal/ops/redisurl"}, sdks},
	{"bot", []string{"bot/chat", "bot/internal/", "bot/store", "calc", "calc/", "internal/lang"}, slices.Concat(sdks, drivers, []string{"os", "net", "net/"})},
	{"adapters/slack", []string{"adapters/dispatch", "adapters/internal/", "bot/chat", "internal/lang"}, slices.Concat(sdks[1:], drivers)},
	{"adapters/discord", []string{"adapters/discord/internal/", "adapters/dispatch", "adapters/internal/", "bot/chat", "internal/lang"}, slices.Concat(sdks[:1], drivers)},
	{"adapters", []string{"adapters/internal/", "bot/chat", "internal/lang"}, slices.Concat(sdks, drivers)},
	{"internal/lang", []string{"bot/chat", "calc", "i18n"}, slices.Concat(sdks, drivers, inOut)},
}

func among(name string, list []string) bool {
	return slices.ContainsFunc(list, func(entry string) bool {
		return name == entry || strings.HasSuffix(entry, "/") && strings.HasPrefix(name, entry)
	})
}

func TestImportsPointInward(t *testing.T) {
	root, applied := os.DirFS("../../.."), map[string]bool{}
	err := fs.WalkDir(root, ".", func(file string, _ fs.DirEntry, err error) error {
		at := slices.IndexFunc(rules, func(r rule) bool { return strings.HasPrefix(file, r.folder+"/") })
		if err != nil || at < 0 || path.Ext(file) != ".go" || strings.HasSuffix(file, "_test.go") {
			return err
		}
		parsed, err := parser.ParseFile(token.NewFileSet(), path.Join("../../..", file), nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		applied[rules[at].folder] = true
		for _, spec := range parsed.Imports {
			imported, _ := strconv.Unquote(spec.Path.Value)
			if own, ours := strings.CutPrefix(imported, module); ours && !among(own, rules[at].own) || among(imported, rules[at].never) {
				t.Errorf("%s may not import %s", file, imported)
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	for _, r := range rules {
		if !applied[r.folder] {
			t.Errorf("the rule for %s applies to nothing", r.folder)
		}
	}
}
