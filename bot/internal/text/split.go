package text

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Fold puts text in lower case and strips its accents.
func Fold(s string) string {
	// The short way for ASCII saves about a fifth of the time to read a large roster.
	if !strings.ContainsFunc(s, func(r rune) bool { return r > unicode.MaxASCII }) {
		return strings.ToLower(s)
	}
	folded := make([]byte, 0, len(s))
	for _, r := range norm.NFKD.String(s) {
		switch r = unicode.ToLower(r); {
		case r == 'ß':
			folded = append(folded, "ss"...)
		case r == 'œ':
			folded = append(folded, "oe"...)
		case !unicode.Is(unicode.Mn, r):
			folded = utf8.AppendRune(folded, r)
		}
	}
	return string(folded)
}

// arrows are the marks of several characters, longest first.
var arrows = []string{"<-->", "<->", "<=>", "-->", "—>", "–>", "->", "=>", ">>", "<>", "<-", "--"}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func isLetter(r rune) bool {
	return unicode.IsLetter(r) || unicode.IsMark(r) && !unicode.Is(unicode.Variation_Selector, r)
}

func isMinus(r rune) bool { return r == '-' || r == '−' || r == '–' }

func isGlue(r rune) bool { return strings.ContainsRune("-‐‑'’‘`´", r) }

func isBlank(r rune) bool {
	return r != '\n' && (unicode.IsSpace(r) || unicode.In(r, unicode.Cf, unicode.Cc, unicode.Variation_Selector))
}

// runeAt returns the character at an offset, or 0 past the end.
func runeAt(text string, at int) (rune, int) {
	if at >= len(text) {
		return 0, 0
	}
	return utf8.DecodeRuneInString(text[at:])
}

// split cuts text into words, runs of digits and marks. known reports whether
// letters that run into digits are a word of their own, as in "car100km".
func split(text string, known func(folded string) bool) []Token {
	tokens := make([]Token, 0, strings.Count(text, " ")*5/4+2)
	glued := false
	for at := 0; at < len(text); {
		r, size := runeAt(text, at)
		next, _ := runeAt(text, at+size)
		token := Token{Start: at, End: at + size, Glued: glued, Kind: Mark}
		afterWord := glued && tokens[len(tokens)-1].Kind != Mark
		switch {
		case isBlank(r):
			at, glued = at+size, false
			continue
		case isGlue(r) && afterWord && isLetter(next):
			at += size
			continue
		case startsNumber(text, at, afterWord):
			token.Kind, token.End = Digits, digitsEnd(text, at+size)
		case isLetter(r):
			token.Kind, token.End = Word, wordEnd(text, at, known)
		default:
			for _, arrow := range arrows {
				if strings.HasPrefix(text[at:], arrow) {
					token.End = at + len(arrow)
					break
				}
			}
		}
		token.Raw = text[token.Start:token.End]
		token.Folded = Fold(token.Raw)
		tokens, at, glued = append(tokens, token), token.End, true
	}
	return tokens
}

func startsNumber(text string, at int, afterWord bool) bool {
	r, size := runeAt(text, at)
	apart := at == 0 || text[at-1] == ' '
	if isMinus(r) && !afterWord {
		at += size
		r, size = runeAt(text, at)
	}
	if r == '.' && apart {
		r, _ = runeAt(text, at+size)
	}
	return isDigit(r) || vulgar[r] != 0
}

// digitsEnd finds the end of digits and of the marks that stand between them.
func digitsEnd(text string, at int) int {
	for {
		r, size := runeAt(text, at)
		next, nextSize := runeAt(text, at+size)
		afterSign, _ := runeAt(text, at+size+nextSize)
		switch {
		case isDigit(r), vulgar[r] != 0:
		case isDigit(next) && strings.ContainsRune(".,:/'’-–eE", r):
		case (r == 'e' || r == 'E') && (next == '+' || next == '-') && isDigit(afterSign):
			size += nextSize
		default:
			return at
		}
		at += size
	}
}

func wordEnd(text string, start int, known func(string) bool) int {
	digits := false
	for at := start; ; {
		r, size := runeAt(text, at)
		switch {
		case isLetter(r), r == '₂', r == '²':
		case !isDigit(r):
			return at
		case !digits && standsAlone(text, start, at, known):
			return at
		default:
			digits = true
		}
		at += size
	}
}

// standsAlone tells "x5" and "car100km" from "CO2", "m2" and "A320".
func standsAlone(text string, start, digit int, known func(string) bool) bool {
	letters := Fold(text[start:digit])
	return (len(letters) > 2 || letters == "x") && known(letters)
}
