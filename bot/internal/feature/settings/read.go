package settings

import (
	"slices"
	"strings"

	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/turn"
)

// request is what a message asks of the settings.
type request struct {
	scope scope
	reset bool
	// changes are in the order typed. One without text asks to see the choices.
	changes []change
	// unknown is text that belongs to no setting.
	unknown string
}

type change struct {
	Field field  `json:"field"`
	Text  string `json:"text,omitempty"`
}

// read takes a message apart at the names of the settings. A value that comes
// without one goes to the setting that has such a value.
func read(t *turn.Turn, typed string) request {
	m := lexicon.Scan(typed, t.P.Tag())
	r := request{scope: own}
	var named field
	var words []*text.Token
	flush := func() {
		r.take(t, &m, named, words)
		named, words = "", nil
	}
	for i := range m.Tokens {
		token := &m.Tokens[i]
		// "Tree" is a setting's name, but also part of "tulip tree".
		if f, ok := token.In("field"); ok && (named != speciesField || field(f) != speciesField) {
			if named == "" && len(words) > 0 && len(field(f).match(t.Env, t.P.Tag(), span(&m, words))) == 1 {
				named = field(f) // "tropical zone"
				flush()
				continue
			}
			flush()
			named = field(f)
		} else if token.Is("scope.space") {
			r.scope = space
		} else if token.Raw == "," || token.Raw == ";" {
			flush()
		} else {
			words = append(words, token)
		}
	}
	flush()
	return r
}

func span(m *text.Message, words []*text.Token) string {
	var typed strings.Builder
	for _, word := range words {
		if !word.Glued && typed.Len() > 0 {
			typed.WriteByte(' ')
		} else if typed.Len() > 0 && m.Text[word.Start-1] == '-' && !strings.HasSuffix(typed.String(), "-") {
			typed.WriteByte('-')
		}
		typed.WriteString(word.Raw)
	}
	return typed.String()
}

func (r *request) take(t *turn.Turn, m *text.Message, named field, words []*text.Token) {
	filler := func(word *text.Token) bool {
		return word.Kind == text.Mark || len(word.Senses) == 1 && word.Is(text.Noise)
	}
	matches := func(f field, words []*text.Token) bool { return f.match(t.Env, t.P.Tag(), span(m, words)) != nil }
	// Little words at the ends go, unless they are the value: "de", "es".
	for len(words) > 0 && filler(words[len(words)-1]) && (named == "" && len(words) > 1 || named != "" && !matches(named, words)) {
		words = words[:len(words)-1]
	}
	for len(words) > 1 && filler(words[0]) && (named != clockField || !matches(named, words)) {
		words = words[1:]
	}
	typed := span(m, words)
	switch {
	case named != "":
		r.changes = append(r.changes, change{named, typed})
	case typed == "":
	case slices.ContainsFunc(words, func(word *text.Token) bool { return word.Is("value.reset") }):
		r.reset = true
	case len(words) == 1 && words[0].Is("value.default"), len(words) == 1 && filler(words[0]) && len(m.Tokens) > 1:
	default:
		if at := slices.IndexFunc(fields, func(f field) bool {
			// Alone, "de" or "mi" is no country.
			return matches(f, words) && (f != countryField || len(typed) > 2) && f != clockField
		}); at >= 0 {
			r.changes = append(r.changes, change{fields[at], typed})
		} else if !filler(words[0]) || len(words) > 1 {
			r.unknown = typed
		}
	}
}
