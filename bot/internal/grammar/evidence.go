package grammar

import (
	"strings"

	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/internal/lang"
)

// points weigh the evidence that some words are meant as a place.
type points int

// With just enough, a name is taken only where the reading needs it.
const (
	enough  points = 2
	certain points = 9
)

// evidence weighs a name of the index. One that is also an everyday word or a
// first name needs support from its size, its role and its capital.
func (r *reader) evidence(name trip.Name, prominence place.Prominence, first, end int) points {
	token, before := &r.Tokens[first], r.At(first-1)
	if before.Is("addressee") || before.Is("with") && !r.linksAt(end) && !r.paired(first, end) {
		return 0
	}
	person := lang.FirstName(r.Language, token.Folded)
	if end > first+1 || r.upper(token) || !person && !lang.Everyday(r.Language, token.Folded) {
		return certain
	}
	// The other end of "A to B" is good evidence.
	var other *text.Token
	if previous := r.last(1); previous.kind == placeItem && previous.certainty > faint && previous.end == first-1 && r.governs(first) && (r.endsAt(end) || capital(token.Raw) || len(token.Raw) == 3 && r.flown) {
		other = &r.Tokens[previous.first]
	} else if r.linksAt(end) && (free(r.At(end+1)) && place.Recognise(r.At(end+1).Raw) > place.NotAPlace || r.flown && len(r.At(end+1).Raw) == 3) {
		other = r.At(end + 1)
	}
	if len(name.Text) == 2 && name.Text != token.Raw || other != nil && len(token.Raw) == 3 && len(other.Raw) == 3 && !capital(token.Raw) {
		return certain // "la to boston", "fly den to sea"
	}
	if !capital(token.Raw) && len(token.Raw) > 3 {
		prominence = max(prominence, place.Recognise(capitalised(token.Raw)))
	}
	sum := points(-2)
	if person {
		sum = -1
	} else if r.writtenAsName(first) {
		sum++
	}
	if other != nil && capital(token.Raw) && capital(other.Raw) && !person {
		sum++
	}
	if len(token.Raw) == 3 && !r.shouting && (!r.answer || person) && place.Resolve(place.Query{Text: name.Text, Travel: place.Air, Exact: true}).Place.Code == strings.ToUpper(token.Raw) {
		return 0 // "Bob" is no airport, however large BOB is.
	}
	if prominence == place.Notable {
		if sum += 2; other != nil {
			return certain
		}
	}
	switch {
	case r.answer && len(r.Tokens) == 1:
		return certain
	case r.role == via, r.role == from && r.roleAt == first-1 && r.linksAt(end):
		sum += 3
	case r.governs(first), r.linksAt(end), r.paired(first, end), r.answer, r.out.Amends && !r.At(end).Unknown(),
		r.last(1).role == from && r.last(1).end == first-1 && before.Kind == text.Word, // "leave Boston for Charlotte"
		r.role == at && r.roleAt == first-1 && r.writtenAsName(first):
		sum += 2
	}
	return sum
}

// governs reports whether "from", "to" or "via" leads to token i, over at most an article.
func (r *reader) governs(i int) bool {
	return r.role != noRole && r.role != at && (r.roleAt == i-1 || r.roleAt == i-2 && r.Tokens[i-1].Is(text.Noise))
}

// paired reports whether another place stands right beside some tokens.
func (r *reader) paired(first, end int) bool {
	previous := r.last(1)
	if previous.kind == softBreak && previous.end == first && (r.Tokens[previous.first].Raw == "," || r.Tokens[previous.first].Is("and") && r.last(2).role == from && r.At(r.last(2).first-1).Is("between")) {
		previous, first = r.last(2), first-1
	}
	next := r.At(end)
	return previous.kind == placeItem && previous.certainty > faint && previous.end == first ||
		next.Unknown() && place.Recognise(next.Raw) == place.Notable
}
