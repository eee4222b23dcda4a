package grammar

import (
	"strings"
	"unicode"

	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/internal/lang"
)

// certainty says how far some words can be trusted to be a place.
type certainty uint8

const (
	// faint words stand where a place could. They fill a slot that nothing else does.
	faint certainty = iota
	// likely words are an obscure place, a near miss, or written as a name.
	likely
	sure
)

// maxNameTokens is the longest name tried, with its qualifiers and commas.
const maxNameTokens = 9

func has(token *text.Token, family lang.Concept) bool {
	_, ok := token.In(family)
	return ok
}

func (r *reader) upper(token *text.Token) bool {
	return !r.shouting && len(token.Raw) > 1 && !strings.ContainsFunc(token.Raw, unicode.IsLower)
}

// free reports whether a word has no meaning in the message's own language.
func free(token *text.Token) bool {
	return token.Kind == text.Word && (len(token.Senses) == 0 || token.Foreign)
}

// knownPlace reads the longest name that begins at token i and is in the
// index. It returns where that ends, or i.
func (r *reader) knownPlace(i int) int {
	if end := r.coordinates(i); end > i {
		return end
	}
	if r.Tokens[i].Code {
		return r.code(i)
	}
	name, prominence, end := r.longestName(i)
	if end == i || prominence < place.Notable && r.At(i-1).Is("by") || r.At(end).Is("airline") {
		return i
	}
	if whole := r.misspeltTail(i, end, name); whole > end {
		r.addPlace(trip.Name{Text: r.Span(i, whole)}, likely, i, whole)
		return whole
	}
	if first := r.nameStart(i); first < i && r.differs(first, end, name) {
		r.addPlace(trip.Name{Text: r.Span(first, end)}, likely, first, end)
		return end
	}
	points := r.evidence(name, prominence, i, end)
	dropped := points >= enough && points < certain && r.takes(i, asWord)
	if points < enough || dropped {
		if prominence == place.Notable && (r.writtenAsName(i) || r.At(i-1).Is("with")) && !r.governs(i) || dropped {
			r.setAside(i, end)
		}
		if r.out.Chatter++; dropped {
			r.role = noRole
		} else {
			r.addPlace(name, faint, i, end)
		}
		return end
	}
	certainty := sure
	if prominence == place.Obscure && !r.answer && points == certain {
		certainty = likely
		// A small word that is followed by "a" or "my" is more often a verb.
		if r.Tokens[i].Kind == text.Word && !capital(name.Text) && r.At(end).Is(text.Noise) && roleOf(r.At(end)) == noRole && !r.endsAt(end) {
			certainty = faint
		}
	}
	r.addPlace(name, certainty, i, end)
	if last := r.last(1); last.first == i {
		last.ordinary = points < certain
	}
	return end
}

// code reads three letters of a dashed route, which are an airport whatever they spell.
func (r *reader) code(i int) int {
	code := strings.ToUpper(r.Tokens[i].Raw)
	if !r.At(i-1).Code && !r.At(i-2).Code {
		role := r.role
		r.add(item{kind: hintItem, first: i, end: i, mode: journey.Plane})
		r.role = role
	}
	r.addPlace(trip.Name{Text: code}, sure, i, i+1)
	return i + 1
}

// coordinates reads a latitude and a longitude.
func (r *reader) coordinates(i int) int {
	const longest = 16
	token := &r.Tokens[i]
	if token.Kind != text.Number && token.Kind != text.Digits || !strings.ContainsAny(token.Raw, ".,") && r.At(i+1).Raw != "°" {
		return i
	}
	end := i
	for end < min(len(r.Tokens), i+longest) {
		next := &r.Tokens[end]
		if next.Spelled || next.Kind == text.Word && len(next.Raw) > 1 || roleOf(next) != noRole {
			break
		}
		end++
	}
	for ; end > i; end-- {
		typed := r.Span(i, end)
		last := &r.Tokens[end-1]
		if has(r.At(end), "unit") || last.Kind == text.Mark && last.Raw != "°" || strings.Count(typed, ".")+strings.Count(typed, "°") < 2 {
			continue
		}
		if place.Resolve(place.Query{Text: typed, Exact: true}).Place.Kind == place.Point {
			r.addPlace(trip.Name{Text: typed}, sure, i, end)
			return end
		}
	}
	return i
}
