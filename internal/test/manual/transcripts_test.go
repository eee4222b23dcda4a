package manual

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/lindenbot/linden/internal/test/lindentest"
)

var (
	transcript = regexp.MustCompile("(?ms)^```console\n(.*?)^```$")
	// lookalike finds a prompt, a line that only linden prints, or a call that
	// answers with something other than another call or the block's end below it.
	lookalike = regexp.MustCompile("(?m)^ *(```console|[>$] |linden: |\\{\"kind\"|(\\[[^]\n]+\\] ?)+$|linden (ask|chat|event)\\b.*\n *[^\\sl`]).*")
)

func TestTranscripts(t *testing.T) {
	t.Parallel()
	if !transcript.MatchString(read(t, "README.md")) {
		t.Error("the README has no transcript")
	}
	for page, text := range pages(t) {
		for _, line := range lookalike.FindAllString(transcript.ReplaceAllString(text, ""), -1) {
			t.Errorf("%s: put this in an unindented console block, so that it is replayed: %s", page, line)
		}
		for _, block := range transcript.FindAllStringSubmatch(text, -1) {
			t.Run(page, func(t *testing.T) {
				t.Parallel()
				if turns := turnsOf(t, block[1]); turns[0].prompt == "> " {
					replayChat(t, turns)
				} else {
					replayShell(t, turns)
				}
			})
		}
	}
}

// A turn is what was typed at a prompt, and the lines shown below it.
type turn struct{ prompt, typed, shown string }

func turnsOf(t *testing.T, block string) (turns []turn) {
	prompt := block[:min(2, len(block))]
	if prompt != "> " && prompt != "$ " {
		t.Fatalf("no prompt opens this transcript:\n%s", block)
	}
	for _, part := range strings.Split(block[2:], "\n"+prompt) {
		typed, shown, _ := strings.Cut(part, "\n")
		turns = append(turns, turn{prompt, typed, strings.TrimSpace(shown)})
	}
	return turns
}

// check compares whole lines. A line of "…" stands for one or more left out.
func (u turn) check(t *testing.T, got string) {
	t.Helper()
	lines := strings.Split(u.shown, "\n")
	for i, line := range lines {
		if lines[i] = regexp.QuoteMeta(line); line == "…" {
			lines[i] = "(?s:.+)"
		}
	}
	if !regexp.MustCompile("^" + strings.Join(lines, "\n") + "$").MatchString(strings.TrimSpace(got)) {
		t.Errorf("%s%s\nthe page shows:\n%s\n\nlinden prints:\n%s", u.prompt, u.typed, u.shown, got)
	}
}

// replayChat holds one conversation, on an empty store.
func replayChat(t *testing.T, turns []turn) {
	var typed bytes.Buffer
	for _, u := range turns {
		typed.WriteString(u.typed + "\n")
	}
	cmd := lindentest.Command(t, nil, "chat", "--json")
	cmd.Stdin, cmd.Stderr = &typed, t.Output()
	out, err := cmd.Output()
	must(t, err)
	replies := json.NewDecoder(bytes.NewReader(out))
	for _, u := range turns {
		var reply struct{ Text string }
		must(t, replies.Decode(&reply))
		u.check(t, reply.Text)
	}
}

// replayShell runs commands in one folder. What cat shows becomes that file.
func replayShell(t *testing.T, turns []turn) {
	dir := t.TempDir()
	for _, u := range turns {
		words := csv.NewReader(strings.NewReader(u.typed))
		words.Comma = ' '
		args, err := words.Read()
		must(t, err)
		switch {
		case args[0] == "cat" && len(args) == 2:
			must(t, os.WriteFile(filepath.Join(dir, args[1]), []byte(u.shown+"\n"), 0o600))
		case args[0] == "linden":
			cmd := lindentest.Command(t, nil, args[1:]...)
			cmd.Dir = dir
			out, _ := cmd.CombinedOutput() // A page may show a failure.
			u.check(t, string(out))
		default:
			t.Errorf("only cat and linden are replayed, not: %s", u.typed)
		}
	}
}
