package lang

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lindenbot/linden/bot/chat"
)

// piece is a literal run of a message, or the name of a placeholder. Messages
// are filled here and not by text/template so that users' text keeps its style.
type piece struct {
	value       string
	placeholder bool
	style       chat.Style
}

func split(source string) []piece {
	var pieces []piece
	for i, run := range strings.Split(source, "`") {
		style := chat.Plain
		if i%2 == 1 {
			style = chat.Example
		}
		for run != "" {
			literal, rest, found := strings.Cut(run, "{{.")
			if literal != "" {
				pieces = append(pieces, piece{value: literal, style: style})
			}
			var name string
			if name, run, _ = strings.Cut(rest, "}}"); found {
				pieces = append(pieces, piece{value: name, placeholder: true, style: style})
			}
		}
	}
	return pieces
}

// usualSpans is the room that a message is filled in before it needs the heap.
const usualSpans = 12

func fill(spans []chat.Span, pieces []piece, args []Arg) []chat.Span {
	for _, piece := range pieces {
		first := len(spans)
		if piece.placeholder {
			spans = appendArg(spans, piece.value, args)
		} else {
			spans = append(spans, chat.Span{Value: piece.value})
		}
		for i := first; i < len(spans); i++ {
			if spans[i].Style == chat.Plain {
				spans[i].Style = piece.style
			}
		}
	}
	return spans
}

func appendArg(spans []chat.Span, name string, args []Arg) []chat.Span {
	for i := range args {
		if args[i].name != name {
			continue
		}
		if args[i].span.Value != "" {
			return append(spans, args[i].span)
		}
		return append(spans, args[i].text...)
	}
	return append(spans, chat.Span{Value: "⟦" + name + "⟧"})
}

// merge joins neighbouring spans of one style, so that an example with a
// placeholder in it stays one example.
func merge(spans []chat.Span) chat.Text {
	joins := func(i int) bool { return i > 0 && spans[i].Style == spans[i-1].Style && spans[i].Style != chat.Mention }
	runs := 0
	for i := range spans {
		if !joins(i) {
			runs++
		}
	}
	text := make(chat.Text, 0, runs)
	for len(spans) > 0 {
		run := 1
		for run < len(spans) && joins(run) {
			run++
		}
		text, spans = append(text, chat.Span{Style: spans[0].Style, Value: chat.Text(spans[:run]).String()}), spans[run:]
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
