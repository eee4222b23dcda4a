package layout

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

const module, root = "github.com/lindenbot/linden/", "../../.."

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
	outside = slices.Concat(sdks, drivers, []string{"os", "net", "net/"})
)

// room is the rule of a package in bot/internal, which may use those named.
func room(name, uses string) rule {
	own := []string{"calc", "calc/", "internal/lang"}
	for other := range strings.FieldsSeq(uses) {
		own = append(own, path.Join("bot/internal", other))
	}
	return rule{"bot/internal/" + name, own, outside}
}

var rules = []rule{
	{"calc/place/internal/generate", []string{"calc/", "internal/lang"}, nil},
	{"calc/route/internal/generate", []string{"calc/"}, nil},
	{"calc", []string{"calc", "calc/"}, slices.Concat(sdks, drivers, inOut)},
	{"i18n", nil, inOut},
	{"bot/chat", nil, slices.Concat(sdks, drivers, inOut)},
	{"bot/store", []string{"bot/store", "internal/ops/counter", "internal/ops/redisurl"}, sdks},
	room("trip", "text/date"),
	room("sheet", ""),
	room("text", "text"),
	room("grammar", "text trip"),
	room("turn", "../chat ../store text trip"),
	room("render", "../chat render/chart render/document render/typeface sheet text trip turn"),
	room("journal/report", "../chat journal render render/chart text/date trip turn"),
	room("journal", "../chat ../store text text/date text/measure trip turn"),
	room("price", "../chat text text/measure"),
	room("species", "../chat render text text/measure turn"),
	room("draft", "../chat grammar render trip turn"),
	room("roster", "../chat draft grammar render sheet text text/date trip"),
	room("upload", "../chat roster sheet turn"),
	room("feature", "../../internal/page ../../internal/qr ../chat ../store draft grammar journal journal/report price render render/chart render/document roster sheet species text text/date text/measure trip turn upload"),
	{"bot", []string{"bot/chat", "bot/internal/feature/", "bot/internal/render", "bot/internal/text", "bot/internal/turn", "bot/store", "calc/", "internal/lang", "internal/page"}, outside},
	{"adapters/slack", []string{"adapters/dispatch", "adapters/internal/", "bot/chat", "bot/store", "internal/front", "internal/install", "internal/lang"}, slices.Concat(sdks[1:], drivers)},
	{"adapters/discord", []string{"adapters/discord/internal/", "adapters/dispatch", "adapters/internal/", "bot/chat", "bot/store", "internal/front", "internal/install", "internal/lang"}, slices.Concat(sdks[:1], drivers)},
	{"adapters/web", []string{"adapters/dispatch", "adapters/terminal", "bot/chat", "internal/lang", "internal/look", "internal/page", "internal/qr"}, slices.Concat(sdks, drivers, []string{"log", "log/"})},
	{"adapters", []string{"adapters/internal/", "bot/chat", "internal/lang"}, slices.Concat(sdks, drivers)},
	{"internal/front", []string{"bot/chat", "internal/install", "internal/lang", "internal/look"}, slices.Concat(sdks, drivers)},
	{"internal/install", []string{"bot/chat", "bot/store"}, outside},
	{"internal/look", []string{"bot/chat", "internal/lang"}, slices.Concat(sdks, drivers)},
	{"internal/page", []string{"bot/chat"}, outside},
	{"internal/qr", nil, outside},
	{"internal/lang", []string{"bot/chat", "calc", "i18n"}, slices.Concat(sdks, drivers, inOut)},
	{"internal/ops", []string{"adapters/dispatch", "bot/chat", "bot/store", "bot/store/", "calc/", "internal/front", "internal/install", "internal/lang", "internal/ops/"}, sdks},
	{"cmd", []string{"adapters/", "bot", "bot/", "calc/", "internal/front", "internal/install", "internal/lang", "internal/ops/", "internal/page", "internal/qr"}, nil},
}

func among(name string, list []string) bool {
	return slices.ContainsFunc(list, func(entry string) bool {
		return name == entry || strings.HasSuffix(entry, "/") && strings.HasPrefix(name, entry)
	})
}

// sources parses the product's Go files under a folder.
func sources(t *testing.T, folder string) map[string]*ast.File {
	t.Helper()
	files := map[string]*ast.File{}
	err := fs.WalkDir(os.DirFS(root), folder, func(file string, _ fs.DirEntry, err error) error {
		if err == nil && path.Ext(file) == ".go" && !strings.HasSuffix(file, "_test.go") && !strings.HasPrefix(file, "internal/test/") {
			files[file], err = parser.ParseFile(token.NewFileSet(), path.Join(root, file), nil, parser.SkipObjectResolution)
		}
		return err
	})
	if err != nil || len(files) == 0 {
		t.Fatalf("%d files under %s: %v", len(files), folder, err)
	}
	return files
}

func TestImportsPointInward(t *testing.T) {
	applied := map[string]bool{}
	for file, parsed := range sources(t, ".") {
		at := slices.IndexFunc(rules, func(r rule) bool { return strings.HasPrefix(file, r.folder+"/") })
		if at < 0 || rules[at].folder == "bot" && path.Dir(file) != "bot" {
			t.Errorf("%s stands in a folder that has no rule", file)
			continue
		}
		applied[rules[at].folder] = true
		for _, spec := range parsed.Imports {
			imported, _ := strconv.Unquote(spec.Path.Value)
			if own, ours := strings.CutPrefix(imported, module); ours && !among(own, rules[at].own) || among(imported, rules[at].never) {
				t.Errorf("%s may not import %s", file, imported)
			}
		}
	}
	for _, r := range rules {
		if !applied[r.folder] {
			t.Errorf("the rule for %s applies to nothing", r.folder)
		}
	}
}

func TestOnlyTripHasLegsAndTheirRules(t *testing.T) {
	model := regexp.MustCompile(`(?i)^\w*(legs?|trip)$`)
	decides := []string{"journey.AssumedMode", "journey.Estimate", "place.Linked", "place.Afloat", "route.Between", "route.Assumed", "place.ResolvePair"}
	for file, parsed := range sources(t, "bot") {
		ast.Inspect(parsed, func(node ast.Node) bool {
			if spec, ok := node.(*ast.TypeSpec); ok && model.MatchString(spec.Name.Name) {
				t.Errorf("%s declares %s", file, spec.Name)
			} else if used, ok := node.(*ast.SelectorExpr); ok && slices.Contains(decides, types.ExprString(used)) {
				t.Errorf("%s uses %s", file, types.ExprString(used))
			}
			return path.Dir(file) != "bot/internal/trip"
		})
	}
}

// A feature names itself, by a constant of its package, to make an action or to
// read a button or a result. It reaches the others only through turn.
func TestFeaturesKeepToTheirOwn(t *testing.T) {
	nameAt := map[string]int{"turn.Action": 0, "turn.Opening": 0, "turn.ContentOf": 1, "t.Offered": 0, "t.FollowsUp": 0, "t.OpenFor": 0, "t.Dismiss": 0}
	for file, parsed := range sources(t, "bot/internal/feature") {
		ast.Inspect(parsed, func(node ast.Node) bool {
			if call, ok := node.(*ast.CallExpr); ok {
				called, _, _ := strings.Cut(types.ExprString(call.Fun), "[")
				if at, named := nameAt[called]; named && strings.ContainsAny(types.ExprString(call.Args[at]), `."(`) {
					t.Errorf("%s calls %s for %s", file, called, types.ExprString(call.Args[at]))
				}
			} else if used, ok := node.(*ast.SelectorExpr); ok && strings.HasPrefix(types.ExprString(used), "t.Env.Feature") {
				t.Errorf("%s looks into other features", file)
			}
			return true
		})
	}
}
