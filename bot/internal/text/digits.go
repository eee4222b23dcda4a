package text

import (
	"errors"
	"strconv"
	"strings"
	"unicode/utf8"
)

var vulgar = map[rune]float64{'½': 0.5, '¼': 0.25, '¾': 0.75, '⅓': 1.0 / 3, '⅔': 2.0 / 3}

// readDigits gives each run of digits its value, joining those that spaces
// group ("1 200") or that end in a fraction ("10 1/2").
func readDigits(text string, tokens []Token, decimalComma bool) []Token {
	out := tokens[:0]
	for i := 0; i < len(tokens); i++ {
		token := tokens[i]
		if token.Kind != Digits {
			out = append(out, token)
			continue
		}
		digits, spaced := token.Raw, false
		if whole := strings.TrimLeft(digits, "-−–"); allDigits(whole) && len(whole) <= 3 && whole[0] != '0' {
			for groups := 0; groups < 6 && i+1 < len(tokens) && isGroup(text, &tokens[i], &tokens[i+1]); groups++ {
				i++
				spaced = spaced || text[tokens[i].Start-1] == ' '
				digits += "'" + tokens[i].Raw
				token.End = tokens[i].End
			}
		}
		var ok bool
		if token.Value, token.Ambiguous, ok = readNumber(digits, decimalComma); ok {
			token.Kind, token.Ambiguous = Number, token.Ambiguous || spaced
		}
		if i+1 < len(tokens) && allDigits(digits) && tokens[i+1].Kind == Digits {
			if part, ok := readFraction(tokens[i+1].Raw); ok && part < 1 {
				i++
				token.Value, token.End = token.Value+part, tokens[i].End
			}
		}
		token.Raw = text[token.Start:token.End]
		out = append(out, token)
	}
	return out
}

// isGroup reports whether next goes on with three more digits after one space.
func isGroup(text string, last, next *Token) bool {
	whole := next.Raw
	if end := strings.IndexAny(whole, ".,"); end >= 0 {
		whole = whole[:end]
	}
	return next.Kind == Digits && len(whole) == 3 && allDigits(whole) &&
		!strings.ContainsAny(last.Raw, ".,") && utf8.RuneCountInString(text[last.End:next.Start]) == 1
}

func allDigits(s string) bool {
	return s != "" && !strings.ContainsFunc(s, func(r rune) bool { return !isDigit(r) })
}

// readFraction reads "3/4", "½" and "2½".
func readFraction(s string) (float64, bool) {
	if r, size := utf8.DecodeLastRuneInString(s); vulgar[r] != 0 {
		whole, err := strconv.Atoi("0" + s[:len(s)-size])
		return float64(whole) + vulgar[r], err == nil
	}
	top, bottom, _ := strings.Cut(s, "/")
	if len(top) != 1 || len(bottom) > 2 || !allDigits(top) || !allDigits(bottom) || bottom[0] == '0' {
		return 0, false
	}
	a, _ := strconv.Atoi(top)
	b, _ := strconv.Atoi(bottom)
	return float64(a) / float64(b), a < b
}

// readNumber reads digits in any locale's form. Only one separator followed by
// exactly three digits can be read two ways; decimalComma settles that.
func readNumber(s string, decimalComma bool) (value float64, ambiguous, ok bool) {
	sign := 1.0
	if r, size := utf8.DecodeRuneInString(s); isMinus(r) {
		sign, s = -1, s[size:]
	}
	if value, ok := readFraction(s); ok {
		return sign * value, false, true
	}
	exponent := ""
	if at := strings.IndexAny(s, "eE"); at >= 0 {
		s, exponent = s[:at], s[at:]
	}
	s = strings.ReplaceAll(s, "’", "'")
	whole, fraction := s, "0"
	if last := strings.LastIndexAny(s, ".,"); last >= 0 && strings.Count(s, s[last:last+1]) == 1 {
		before, after := s[:last], s[last+1:]
		ambiguous = len(after) == 3 && len(before) <= 3 && allDigits(before) && before[0] != '0'
		if !ambiguous || (s[last] == ',') == decimalComma {
			whole, fraction = before, after
		}
	}
	if whole, ok = ungroup(whole); !ok || !allDigits(fraction) {
		return 0, false, false
	}
	value, err := strconv.ParseFloat(whole+"."+fraction+exponent, 64)
	return sign * value, ambiguous, err == nil || errors.Is(err, strconv.ErrRange)
}

// ungroup removes one kind of separator from groups of three digits, or from
// the Indian groups of two before a last three.
func ungroup(s string) (string, bool) {
	first := strings.IndexAny(s, ".,'")
	if first < 0 {
		return "0" + s, s == "" || allDigits(s)
	}
	groups := strings.Split(s, s[first:first+1])
	for i, group := range groups {
		fits := len(group) == 3 || i == 0 && len(group) < 3 || len(group) == 2 && i < len(groups)-1 && s[first] == ','
		if !fits || !allDigits(group) {
			return "", false
		}
	}
	return strings.Join(groups, ""), true
}
