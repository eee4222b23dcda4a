package stories

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/lindenbot/linden/bot/chat"
)

// answer is a reply of the bot's and the messages that carried it.
type answer struct {
	t        *testing.T
	to       string
	reply    chat.Reply
	messages []message
}

func (a answer) String() string { return fmt.Sprintf("> %.200s\n%s", a.to, a.text()) }

func (a answer) text() string {
	var lines []string
	for _, m := range a.messages {
		lines = append(append(lines, m.text), m.buttons...)
	}
	return strings.Join(lines, "\n")
}

// undelivered returns a part of the reply that no message holds, or "".
func (a answer) undelivered() string {
	if a.reply.Form != nil {
		if !slices.ContainsFunc(a.messages, func(m message) bool { return len(m.fields) == len(a.reply.Form.Fields) }) {
			return a.reply.Form.Title
		}
		return ""
	}
	texts := append([]chat.Text{a.reply.Headline}, a.reply.Notes...)
	for _, row := range a.reply.Rows {
		texts = append(texts, row.Cells...)
	}
	for _, button := range slices.Concat(a.reply.Choices, a.reply.Buttons) {
		// A platform may cut a label short.
		texts = append(texts, chat.Say(fmt.Sprintf("%.40s", button.Label)))
	}
	seen := letters(a.text())
	for _, span := range slices.Concat(texts...) {
		if span.Style != chat.Mention && !strings.Contains(seen, letters(span.Value)) {
			return span.Value
		}
	}
	for _, sent := range a.reply.Files {
		if got, _ := a.find(sent.Name); !slices.Equal(got.content, sent.Content) {
			return sent.Name
		}
	}
	return ""
}

// letters drops all that a platform's markup could add.
func letters(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return -1
	}, text)
}

// holds ignores emphasis, escapes and the kind of space.
func holds(text, part string) bool {
	bare := strings.NewReplacer("*", "", "`", "", `\`, "", "\u200b", "").Replace(text)
	return strings.Contains(strings.Join(strings.Fields(bare), " "), part)
}

// is checks the kind of the reply, and what the user can read.
func (a answer) is(kind chat.Kind, parts ...string) answer {
	a.t.Helper()
	if a.reply.Kind != kind {
		a.t.Fatalf("got %s, want %s\n%s", a.reply.Kind, kind, a)
	}
	return a.shows(parts...)
}

func (a answer) shows(parts ...string) answer {
	a.t.Helper()
	for _, part := range parts {
		if !holds(a.text(), part) {
			a.t.Errorf("missing %q\n%s", part, a)
		}
	}
	return a
}

func (a answer) lacks(part string) answer {
	a.t.Helper()
	if holds(a.text(), part) {
		a.t.Errorf("unwanted %q\n%s", part, a)
	}
	return a
}

// main is the message with the headline.
func (a answer) main() message {
	a.t.Helper()
	for _, m := range a.messages {
		if !slices.ContainsFunc(a.reply.Headline, func(span chat.Span) bool {
			return span.Style != chat.Mention && !strings.Contains(letters(m.text), letters(span.Value))
		}) {
			return m
		}
	}
	a.t.Fatalf("no message holds the whole headline\n%s", a)
	return message{}
}

// privately checks that nobody else can see the headline or the files.
func (a answer) privately() answer {
	a.t.Helper()
	if a.main().onlyFor == "" || slices.ContainsFunc(a.messages, func(m message) bool { return m.onlyFor == "" && len(m.files) > 0 }) {
		a.t.Errorf("everyone can see:\n%s", a)
	}
	return a
}

func (a answer) openly() answer {
	a.t.Helper()
	if a.main().onlyFor != "" {
		a.t.Errorf("only one person can see:\n%s", a)
	}
	return a
}

func (a answer) find(suffix string) (file, bool) {
	for _, m := range a.messages {
		for _, f := range m.files {
			if strings.HasSuffix(f.name, suffix) {
				return f, true
			}
		}
	}
	return file{}, false
}

// file returns the file that came with the answer and whose name ends so.
func (a answer) file(suffix string) file {
	a.t.Helper()
	f, found := a.find(suffix)
	if !found {
		a.t.Fatalf("no %s file came with:\n%s", suffix, a)
	}
	return f
}
