package grammar

import (
	"strings"

	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/calc/place"
)

func (r *reader) longestName(i int) (trip.Name, place.Prominence, int) {
	token := &r.Tokens[i]
	if token.Kind != text.Word && !token.Spelled && !r.mayStartAddress(i) {
		return trip.Name{}, place.NotAPlace, i
	}
	for end := r.nameLimit(i); end > i; end-- {
		if end == i+1 && !token.Unknown() && !r.mayBeName(i) && !r.forksAsName(i) || end > i+1 && !r.mayEndName(i, end) {
			continue
		}
		name, prominence := r.recognise(i, end)
		if end == i+1 && prominence < place.Notable && r.mayBeCode(i) {
			if code := strings.ToUpper(token.Raw); place.Recognise(code) > place.NotAPlace {
				return trip.Name{Text: code}, place.Notable, end
			}
		}
		if prominence == place.NotAPlace || end == i+1 && !token.Unknown() && prominence < place.Notable && !r.upper(token) && token.Kind == text.Word {
			continue
		}
		if r.isChain(i, end) {
			continue
		}
		// "Caxias do Sul" is one place, while "Praha do Brna" is two.
		if r.between(i+1, end, "particle") && !isOwnName(name.Text) {
			continue
		}
		// "De Berlin" is from Berlin, while "De Soto" is a town.
		if end > i+1 && roleOf(token) != noRole && (r.role == noRole || r.roleAt != i-1) {
			if _, rest := r.recognise(i+1, end); rest > place.NotAPlace && (!token.Is("particle") || !isOwnName(name.Text)) {
				continue
			}
		}
		return name, prominence, end
	}
	return trip.Name{}, place.NotAPlace, i
}

// isChain reports whether some words are a route's towns, though the index has
// an airport of their name: "Münster-Osnabrück" by car.
func (r *reader) isChain(first, end int) bool {
	// With no preposition on either side, "Karlovy Vary Cheb" is the whole route.
	if last := r.Tokens[end-1]; end > first+1 && r.role == noRole && !r.answer && !r.linksAt(end) && r.last(1).kind != placeItem && !r.At(end).Unknown() &&
		last.Unknown() && r.Tokens[end-2].Kind == text.Word && !r.flown {
		town := place.Resolve(place.Query{Text: last.Raw, Exact: true})
		return trip.Usable(town) && town.Place.Kind == place.Town && place.Recognise(r.Span(first, end-1)) == place.Notable && !isOwnName(r.Span(first, end))
	}
	for i := first; i < end; i++ {
		if i > first && !r.Tokens[i].Glued || end == first+1 || place.Recognise(r.Tokens[i].Raw) < place.Notable {
			return false
		}
	}
	return end-first > 2 && !isOwnName(r.Span(first, end)) || !r.flown && place.Resolve(place.Query{Text: r.Span(first, end), Exact: true}).Place.Kind == place.Airport
}

// isOwnName reports whether a text, up to any comma, is the start of a place's own name.
func isOwnName(typed string) bool {
	name, _, _ := strings.Cut(typed, ",")
	return strings.HasPrefix(place.Fold(place.Resolve(place.Query{Text: typed, Exact: true}).Place.Name), place.Fold(name))
}

// nameLimit finds the first token that a name which begins at i cannot hold.
func (r *reader) nameLimit(i int) int {
	if token := &r.Tokens[i]; !token.Foreign && !capital(token.Raw) && !token.Is(text.Noise) &&
		(roleOf(token) != noRole || isMode(token) || token.Is("then") || has(token, "way")) {
		return i + 1
	}
	end := i + 1
	for ; end < min(len(r.Tokens), i+maxNameTokens); end++ {
		token := &r.Tokens[end]
		switch {
		case token.Kind == text.Mark && strings.Contains(",.()/", token.Raw):
		case token.Kind == text.Mark, token.Code, token.Kind != text.Word && !token.Spelled && r.isCounting(end):
			return end
		case token.Is("to") && !token.Is("particle") && !token.Glued && (!r.upper(token) || r.Tokens[end-1].Raw != ","),
			token.Is("then") && !token.Foreign, isMode(token) && !capital(token.Raw):
			return end
		}
	}
	return end
}

// mayBeName reports whether a word of the vocabulary stands where only a place
// would, as in "to Zug" and "DEN to LAS".
func (r *reader) mayBeName(i int) bool {
	token := &r.Tokens[i]
	if roleOf(token) != noRole && !r.upper(token) && !token.Foreign {
		return false
	}
	governed := r.role != noRole && r.role != at && r.roleAt == i-1
	switch {
	case token.Kind != text.Word && !token.Spelled:
		// A postal code is a place only where one is due.
		return governed && r.role != via || r.answer && len(r.Tokens) == 1 || r.linksAt(i+1) || r.At(i+1).Is("to") && isPostalCode(r.At(i+2))
	case r.answer && len(r.Tokens) == 1:
		return !isMode(token) || token.Foreign
	case has(token, "hint"), has(token, "fuel"):
		return false
	case isMode(token) && !token.Foreign:
		return governed && capital(token.Raw) && !r.shouting && !r.Tokens[i-1].Is(text.Noise)
	case r.upper(token), token.Foreign && !isMode(token):
		return governed || r.linksAt(i+1) || r.upper(token) && r.At(i+1).Glued
	case token.Foreign:
		return governed || r.linksAt(i+1) && r.last(1).kind == modeItem
	case r.shouting:
		return governed && r.endsAt(i+1)
	}
	return governed && capital(token.Raw) && !token.Is("month")
}

// forksAsName offers a word of the vocabulary as a place, for a reading that
// lacks one: "SIN" in "fly SIN LHR".
func (r *reader) forksAsName(i int) bool {
	token := &r.Tokens[i]
	code := len(token.Raw) == 3 && r.flown && (r.upper(token) || r.shouting && r.governs(i))
	named := capital(token.Raw) && !r.shouting && roleOf(token) == noRole && !token.Is("month") &&
		(r.governs(i) || !isMode(token) && (r.linksAt(i+1) || r.paired(i, i+1)))
	return token.Kind != text.Mark && (code || named) && r.takes(i, asPlace)
}

// mayStartAddress reports whether the number at token i may be a house's, or a postal code.
func (r *reader) mayStartAddress(i int) bool {
	token := &r.Tokens[i]
	return token.Kind != text.Mark && !r.isCounting(i) && (len(token.Raw) >= 5 || free(r.At(i+1)))
}

// isCounting reports whether the number at token i has a word after it that it counts.
func (r *reader) isCounting(i int) bool {
	next := r.At(i + 1)
	return has(next, "unit") || has(next, "period") || isTallied(next) || next.Is("times") || next.Is("measure") || next.Is("currency") || next.Is("clock")
}

// mayBeCode reports whether a short word in small letters stands as one whole
// end of a leg, as in "la to boston" and "fly den to sea".
func (r *reader) mayBeCode(i int) bool {
	token := &r.Tokens[i]
	if !free(token) || len(token.Raw) < 2 || len(token.Raw) > 3 {
		return false
	}
	governed := r.role != noRole && r.role != at && r.roleAt == i-1
	return (token.Foreign || r.flown) && (r.linksAt(i+1) || governed && (r.endsAt(i+1) || roleOf(r.At(i+1)) != noRole))
}

// mayEndName reports whether a name of several tokens may end before end. It
// has to hold an unknown word, and must not swallow one of the sentence.
func (r *reader) mayEndName(first, end int) bool {
	unknown, open := false, 0
	for i := first; i < end; i++ {
		token := &r.Tokens[i]
		unknown = unknown || free(token) || i > first && !r.shouting && capital(token.Raw)
		open += strings.Count(token.Raw, "(") - strings.Count(token.Raw, ")")
	}
	last := &r.Tokens[end-1]
	switch {
	case !unknown || open != 0, last.Is("and") && !r.upper(last), has(last, "way") && !last.Foreign: // "Paris AR" is no town in Arkansas.
		return false
	case last.Kind == text.Mark:
		return last.Raw == ")"
	}
	if last.Glued && !free(last) && last.Kind == text.Word && (isMode(last) || isDay(last) || last.Is("month")) {
		return false // "Paris-Thursday"
	}
	return last.Unknown() || last.Kind != text.Word && !last.Spelled || last.Is("site") || last.Is("street") || !r.shouting && capital(last.Raw) || r.endsAt(end) ||
		end == first+2 && r.Tokens[first].Unknown() && !last.Is(text.Noise) && roleOf(last) == noRole && isOwnName(r.Span(first, end)) // "joao pessoa"
}
