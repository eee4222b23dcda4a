package sheet

import (
	"html"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"
)

var (
	// markup is what copying from a terminal or a web page leaves in a cell.
	markup = regexp.MustCompile(`\x1b\[[0-9;]*m|</?(?i:a|b|i|u|p|br|em|div|span|strong)(\s[^<>]*)?/?>`)
	// guarded finds the apostrophes that keep a CSV cell from being a formula.
	guarded = regexp.MustCompile(`(^|[,;])'("*[` + formulaStarts + `])`)
)

// tidy returns a cell's text as a person reads it.
func tidy(text string) string {
	text = strings.Trim(text, " ")
	// Passing over plain text saves about 12% of the time to import 100,000 rows.
	if !strings.ContainsFunc(text, isSpecial) && !strings.Contains(text, "  ") {
		return text
	}
	if len(text) >= 3 && strings.HasPrefix(text, `="`) && strings.HasSuffix(text, `"`) {
		text = text[2 : len(text)-1]
	}
	if strings.Contains(text, "'") {
		text = guarded.ReplaceAllString(text, "$1$2")
	}
	if strings.ContainsAny(text, "<\x1b") {
		text = markup.ReplaceAllString(text, " ")
	}
	if strings.Contains(text, ";") {
		text = html.UnescapeString(text)
	}
	text = strings.Map(visible, undoubled(text))
	return norm.NFC.String(strings.Join(strings.Fields(text), " "))
}

func isSpecial(r rune) bool {
	return r < ' ' || r > '~' || r == '=' || r == '\'' || r == '<' || r == '&'
}

// visible turns controls and odd spaces into a space, drops invisible marks,
// and narrows full-width letters and digits.
func visible(r rune) rune {
	switch {
	case unicode.IsSpace(r), unicode.IsControl(r):
		return ' '
	case r >= '！' && r <= '～':
		return r - '！' + '!'
	case r != '\u200d' && unicode.Is(unicode.Cf, r):
		return -1
	}
	return r
}

// undoubled mends UTF-8 that was opened as Windows-1252 and saved again, which
// turns "München" into "MÃ¼nchen".
func undoubled(text string) string {
	if !strings.ContainsAny(text, "ÂÃÄÅ") {
		return text
	}
	raw := make([]byte, 0, len(text))
	for _, r := range text {
		b, ok := charmap.Windows1252.EncodeRune(r)
		if !ok {
			if r > unicode.MaxLatin1 {
				return text
			}
			b = byte(r)
		}
		raw = append(raw, b)
	}
	if !utf8.Valid(raw) {
		return text
	}
	return string(raw)
}

// unambiguous adds a zero to a number with three decimals, so that no reader
// takes its decimal point for a thousands separator.
func unambiguous(number string) string {
	if point := strings.IndexByte(number, '.'); point >= 0 && len(number)-point == 4 && !strings.ContainsAny(number, "eE") {
		return number + "0"
	}
	return number
}
