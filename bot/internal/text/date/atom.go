package date

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/internal/lang"
)

var (
	dateWords    = text.NewLexicon("date")
	journeyWords = text.NewLexicon("journey")
)

// atom is a run of digits, a word or a mark. Its class is one letter, so that the
// forms of a date are regular expressions over a message's classes:
//
//	n  one or two digits   y  a year     c  a count of days, weeks…   o  "th"
//	M  a month   W  a weekday   R  "yesterday"   L  a word for "last year"   Z  "year to date"
//	D E O Q Y F  the words day, week, month, quarter, year and fiscal year   P  "Q3", "H1"
//	l t x  last, this, next   a  "ago"   g  the same, before its count
//	f  "on", "of", "the"   i  "in"   >  "to"   b &  "between", "and"   s u  "since", "until"
//	p  "early", "end of"   K  "calendar week"   N  "fortnight"   U  a time that gives no date, such as "last summer"
//	e  "every"   r  "back"   w  "will"   . / - ,  themselves   ?  anything else
type atom struct {
	class byte
	// value is a number's, a month's or a weekday's, an offset from today, or P's first month.
	value int
	// months is the length of a P.
	months int
	// opens is set for a preposition that may begin something, as "from" does, and
	// numbered for words that a day's number follows: "no dia".
	opens, numbered bool
	start, end      int
}

var classes = map[string]byte{
	"month": 'M', "weekday": 'W', "days": 'R', "years": 'L', "to_date": 'Z', "nth": 'n', "suffix": 'o',
	"day": 'D', "week": 'E', "months": 'O', "quarter": 'Q', "year": 'Y', "fiscal": 'F', "half": 'P',
	"last": 'l', "this": 't', "next": 'x', "ago": 'a', "ago_before": 'g', "on": 'f', "in": 'i', "to": '>',
	"between": 'b', "and": '&', "since": 's', "until": 'u', "every": 'e', "back": 'r', "will": 'w',
	"part": 'p', "week_number": 'K', "fortnight": 'N', "unclear": 'U',
}

var (
	digitsOrMark = regexp.MustCompile(`\d+|\D`)
	shortPart    = regexp.MustCompile(`^(?:[qt][1-4]|[hs][12])$`)
	shortWeek    = regexp.MustCompile(`^[ck]w\d\d?$`)
	shortFiscal  = regexp.MustCompile(`^(?:fy|gj)(\d\d|\d{4})$`)
)

func atomsOf(typed string, user lang.Tag) (atoms []atom) {
	// The grammar of journeys knows the most words, and what numbers count.
	journey := journeyWords.Scan(typed, user)
	m := dateWords.Scan(typed, journey.Language)
	for i := range m.Tokens {
		token := &m.Tokens[i]
		a := wordAtom(token)
		next := wordAtom(m.At(i + 1)).class
		numeric := token.Kind == text.Number || token.Kind == text.Digits
		switch {
		case token.Kind == text.Number && strings.IndexByte("DENOY", next) >= 0 && (a.class == '?' || token.Value == 1):
			if token.Value == float64(int(token.Value)) && token.Value > 0 && token.Value < 1000 {
				a.class, a.value = 'c', int(token.Value)
			}
		case a.class != '?' && (a.class != 'o' || token.Glued) && (a.class != 'n' || !counts(&journey, token)):
		case numeric && token.Spelled && token.Value > 1 && token.Value <= 31 && (next == 'M' || wordAtom(m.At(i+2)).class == 'M' && next == 'f'):
			a.class, a.value = 'n', int(token.Value)
		case numeric && !token.Spelled && !counts(&journey, token):
			atoms = appendDigits(atoms, token)
			continue
		case shortPart.MatchString(token.Folded):
			a.class, a.months = 'P', 3
			if token.Folded[0] == 'h' || token.Folded[0] == 's' {
				a.months = 6
			}
			a.value = int(token.Folded[1]-'1')*a.months + 1
		case shortFiscal.MatchString(token.Folded):
			atoms = append(atoms, atom{class: 'F', start: token.Start})
			a = digits(token.Folded[2:], token.Start, token.End)
		case shortWeek.MatchString(token.Folded):
			atoms = append(atoms, atom{class: 'K', start: token.Start})
			a = digits(token.Folded[2:], token.Start, token.End)
		default:
			a.class = markClass(token.Raw)
		}
		// A hyphen between words is no token, and in "Jan-Mar" it makes a range.
		if n := len(atoms); n > 0 && token.Glued && a.class == atoms[n-1].class && (a.class == 'M' || a.class == 'W' || a.class == 'P') {
			atoms = append(atoms, atom{class: '-', start: atoms[n-1].end, end: a.start})
		}
		atoms = append(atoms, a)
	}
	return atoms
}

func wordAtom(token *text.Token) atom {
	a := atom{class: '?', start: token.Start, end: token.End, opens: token.Is("beside.opens"), numbered: token.Is("date.numbered")}
	// A short word of another language is likelier part of a name.
	const short = 4
	for _, sense := range token.Senses {
		_, member, _ := strings.Cut(string(sense), ".")
		kind, value, _ := strings.Cut(member, ".")
		if class, known := classes[kind]; known && (!token.Foreign || class != 'w' && (len(token.Folded) > short || class > 'Z' || class == 'M')) {
			a.class, a.months = class, 6
			a.value, _ = strconv.Atoi(value)
			break
		}
	}
	return a
}

// counts reports whether a number is one of kilometres, people, nights or the like.
func counts(journey *text.Message, number *text.Token) bool {
	i := slices.IndexFunc(journey.Tokens, func(token text.Token) bool { return token.Start == number.Start })
	if _, seat := journey.At(i).In("class"); i < 0 || seat {
		return seat
	}
	// A whole date counts nothing, whatever follows it.
	whole := len(digitsOrMark.FindAllString(number.Raw, -1)) >= len("d.m.y") && number.Kind == text.Digits
	return !whole && slices.ContainsFunc(journey.At(i+1).Senses, func(sense lang.Concept) bool {
		family, _, _ := strings.Cut(string(sense), ".")
		return slices.Contains([]string{"unit", "people", "companions", "nights", "times", "currency", "measure", "consumption", "volume", "thousand"}, family)
	})
}

func appendDigits(atoms []atom, token *text.Token) []atom {
	for _, at := range digitsOrMark.FindAllStringIndex(token.Raw, -1) {
		if piece := token.Raw[at[0]:at[1]]; strings.TrimSpace(piece) != "" {
			atoms = append(atoms, digits(piece, token.Start+at[0], token.Start+at[1]))
		}
	}
	return atoms
}

func digits(piece string, start, end int) atom {
	a := atom{class: markClass(piece), start: start, end: end}
	n, err := strconv.Atoi(piece)
	if a.value = n; err == nil && len(piece) <= 2 {
		a.class = 'n'
	} else if err == nil && len(piece) == 4 {
		a.class = 'y'
	}
	return a
}

func markClass(mark string) byte {
	switch mark {
	case ".", "/", ",":
		return mark[0]
	case "-", "–", "—", "−", "--":
		return '-'
	case "→", "->":
		return '>'
	}
	return '?'
}
