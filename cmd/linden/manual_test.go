package main

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/alecthomas/kong"
)

func read(t *testing.T, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func TestManualListsEveryCommandFlagAndVariable(t *testing.T) {
	manual, parser := read(t, "../../docs/cli.md"), kong.Must(&commands{})
	names := variables(parser)
	for _, command := range parser.Model.Children {
		names = append(names, "linden "+command.Name)
		for _, flag := range command.Flags {
			// The manual gives a variable's flag by this rule.
			variable := strings.ToUpper(strings.ReplaceAll(flag.Name, "-", "_"))
			if !slices.Contains(flag.Envs, variable) && !slices.Contains(flag.Envs, "LINDEN_"+variable) {
				names = append(names, "--"+flag.Name)
			}
		}
	}
	slices.Sort(names)
	for _, name := range slices.Compact(names) {
		if !regexp.MustCompile(name + `[^\w-]`).MatchString(manual) {
			t.Errorf("docs/cli.md lacks %s", name)
		}
	}
}

// A misspelt variable would be ignored without a word.
func TestDeployFilesAndDocsNameRealVariables(t *testing.T) {
	known := append(variables(kong.Must(&commands{})), "LINDEN_REQUIRE_REDIS", "LINDEN_REFERENCE_DIR", "LINDEN_BOLT_DIR", "LINDEN_SOAK")
	named := regexp.MustCompile(`\b(LINDEN|SLACK|DISCORD)_[A-Z_]+`)
	for _, pattern := range []string{"README.md", "docs/*.md", "deploy/Dockerfile", "deploy/*.*", "deploy/*/*.yaml"} {
		paths, _ := filepath.Glob("../../" + pattern) // The patterns are well formed.
		for _, path := range paths {
			for _, name := range named.FindAllString(read(t, path), -1) {
				if !slices.Contains(known, name) {
					t.Errorf("%s names %s, which nothing reads", strings.TrimPrefix(path, "../../"), name)
				}
			}
		}
	}
}
