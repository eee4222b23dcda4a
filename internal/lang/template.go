package lang

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lindenbot/linden/bot/chat"
)

// fill puts arguments in a message's placeholders. It is done here and not by
// text/template so that users' text keeps its style.
func fill(message string, args []Arg) chat.Text {
	text := chat.Text{}
	for i, run := range strings.Split(message, "`") {
		style := chat.Plain
		if i%2 == 1 {
			style = chat.Example
		}
		for run != "" {
			literal, rest, found := strings.Cut(run, "{{.")
			text = extend(text, chat.Say(literal), style)
			var name string
			if name, run, _ = strings.Cut(rest, "}}"); found {
				text = extend(text, valueOf(name, args), style)
			}
		}
	}
	return text
}

func valueOf(name string, args []Arg) chat.Text {
	for _, arg := range args {
		if arg.name == name {
			return arg.text
		}
	}
	return chat.Say("⟦" + name + "⟧")
}

// extend adds spans to text, the plain ones in the given style. Neighbours of one
// style are joined, so that an example with a placeholder in it stays one example.
func extend(text, spans chat.Text, style chat.Style) chat.Text {
	for _, span := range spans {
		if span.Style == chat.Plain {
			span.Style = style
		}
		if last := len(text) - 1; last >= 0 && text[last].Style == span.Style && span.Style != chat.Mention {
			text[last].Value += span.Value
		} else if span.Value != "" {
			text = append(text, span)
		}
	}
	return text
}

// Clip puts untrusted text on one line of at most limit characters, without
// control characters or direction overrides.
func Clip(s string, limit int) string {
	s = strings.Join(strings.FieldsFunc(strings.ToValidUTF8(s, "\uFFFD"), func(r rune) bool {
		return unicode.IsSpace(r) || unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r)
	}), " ")
	if utf8.RuneCountInString(s) <= limit {
		return s
	}
	return string([]rune(s)[:limit-1]) + "…"
}
