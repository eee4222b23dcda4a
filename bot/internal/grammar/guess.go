package grammar

import (
	"slices"
	"strings"
	"unicode"

	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/calc/place"
)

// maxGuessWords is the most unknown words that are taken for one name.
const maxGuessWords = 4

// unknownWords reads words that neither the vocabulary nor the index holds.
// They may be a misspelling, an unknown place or mode, or only chatter.
func (r *reader) unknownWords(i int) int {
	if r.At(i + 1).Is("airline") {
		return i + 1
	}
	governed := r.role != noRole && r.role != at
	origin := r.linksAt(i+1) && r.last(1).kind == modeItem
	if !governed && !origin && !r.answer && (!r.At(i-1).Unknown() || r.last(1).end == i) && r.misspelt(i) {
		return i + 1
	}
	end := i + 1
	for ; end < i+maxGuessWords && r.At(end).Unknown(); end++ {
		if name, _, known := r.longestName(end); known > end {
			if r.differs(i, known, name) {
				r.addPlace(trip.Name{Text: r.Span(i, known)}, likely, i, known)
				return known
			}
			break
		}
	}
	first := r.nameStart(i)
	r.out.Chatter += end - i
	previous := r.last(1)
	switch {
	case r.At(i-1).Is("by") || r.role == noRole && end == i+1 && r.nextToLength(i):
		r.add(item{kind: strangeItem, first: i, end: end, weak: !r.At(i - 1).Is("by")})
	case governed, r.answer, r.linksAt(end), r.At(end).Unknown(), previous.kind == placeItem && previous.end == i:
		r.guess(first, end)
	}
	return end
}

// guess adds unknown words where a place could stand. After a preposition with
// other uses, as in "de retard", a reading may do without them.
func (r *reader) guess(first, end int) {
	// In "il fait beau à Marseille", nothing but the next word makes "beau" an origin.
	if r.role == noRole && !r.answer && r.last(1).end < first && r.At(first-1).Kind == text.Word && first > 0 && !r.writtenAsName(first) {
		return
	}
	certainty := r.weigh(first, end)
	if certainty == likely && (r.role == noRole || r.At(r.roleAt).Is(text.Noise)) && r.takes(first, asWord) {
		r.setAside(first, end)
		r.role = noRole
		return
	}
	r.addPlace(trip.Name{Text: r.Span(first, end), Guessed: true}, certainty, first, end)
}

// nameStart takes in a word of the vocabulary that may begin the name at token
// i, as in "Los Angles".
func (r *reader) nameStart(i int) int {
	if before := r.At(i - 1); before.Is(text.Noise) && roleOf(before) == noRole && r.last(1).end < i && (before.Foreign || r.writtenAsName(i-1)) {
		return i - 1
	}
	return i
}

func (r *reader) nextToLength(i int) bool {
	return r.At(i+1).Kind == text.Number && has(r.At(i+2), "unit") || r.last(1).kind == lengthItem && r.last(1).end == i
}

// weigh judges unknown words as a place's name.
func (r *reader) weigh(first, end int) certainty {
	chatter := r.At(end).Is(text.Noise) && roleOf(r.At(end)) == noRole && !r.endsAt(end) || r.At(end).Unknown() && r.role != noRole
	if r.writtenAsName(first) && !r.At(end).Unknown() || !chatter && r.nearMiss(first, end).Status == place.NearMiss {
		return likely
	}
	return faint
}

// doubtSmallNames marks the places in small letters that are obscure, or stand
// where no place is due, if the writer gives other places a capital.
func (r *reader) doubtSmallNames() {
	if r.answer || !slices.ContainsFunc(r.items, func(it item) bool { return it.kind == placeItem && it.certainty == sure && r.writtenAsName(it.first) }) {
		return
	}
	for i := range r.items {
		it := &r.items[i]
		if it.kind != placeItem || !unicode.IsLower([]rune(r.Tokens[it.first].Raw)[0]) || strings.ContainsFunc(r.Span(it.first, it.end), unicode.IsUpper) {
			continue
		}
		it.name.Unsure = it.name.Unsure || it.certainty < sure || it.role == noRole || capital(it.name.Text)
	}
}

// writtenAsName reports whether a word's capital can only mark a name.
func (r *reader) writtenAsName(i int) bool {
	opens := i == 0 || r.Tokens[i-1].Kind == text.Mark && roleOf(&r.Tokens[i-1]) == noRole && r.Tokens[i-1].Raw != ","
	return !opens && !r.shouting && capital(r.Tokens[i].Raw) && !namings()[r.Language].capitalNouns
}

// mostMisses bounds a message's searches for misspelt places.
const mostMisses = 6

func (r *reader) nearMiss(first, end int) place.Resolution {
	typed := r.Span(first, end)
	found, known := r.misses[typed]
	if !known && !r.listing && len(r.misses) < mostMisses {
		if r.misses == nil {
			r.misses = map[string]place.Resolution{}
		}
		found = place.Resolve(place.Query{Text: typed, Language: string(r.Language)})
		r.misses[typed] = found
	}
	return found
}

// differs reports whether some tokens, which hold a known name, are as a whole
// a near miss for another place: "San Fransisco" is not the town of San.
func (r *reader) differs(first, end int, part trip.Name) bool {
	whole := r.nearMiss(first, end)
	if whole.Status == place.Unknown {
		return false
	}
	alone := place.Resolve(place.Query{Text: part.Text, Forms: part.Forms, Exact: true})
	// In "Rio de Janerio" the known part is short for the very name that is misspelt.
	longer := strings.Count(whole.Place.Name, " ") >= end-first-1 && end-first > 2
	return whole.Place != alone.Place || whole.Area != alone.Area || longer
}

// misspeltTail returns the end of the unknown words that go on a known name,
// or end if they are no part of it.
func (r *reader) misspeltTail(first, end int, name trip.Name) int {
	tail := end
	// After a comma, only a capital or the end of the phrase makes a word a qualifier.
	if gap := r.At(tail); gap.Raw == "," && (capital(r.At(tail+1).Raw) || r.endsAt(tail+2)) || gap.Is(text.Noise) && !isLink(gap) && !gap.Is("with") && len(gap.Folded) <= 3 {
		tail++
	}
	if !r.At(tail).Unknown() {
		return end
	}
	if _, _, known := r.longestName(tail); known > tail || !r.differs(first, tail+1, name) {
		return end
	}
	return tail + 1
}
