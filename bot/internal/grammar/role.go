package grammar

import (
	"slices"
	"strings"

	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/calc/place"
)

// role is a place's part in a leg.
type role uint8

const (
	noRole role = iota
	from
	to
	via
	// at is "in Vienna", which may be either end.
	at
)

func roleOf(token *text.Token) role {
	switch {
	case token.Is("from"):
		return from
	case token.Is("to"):
		return to
	case token.Is("via"):
		return via
	case token.Is("at"):
		return at
	}
	return noRole
}

// takeRole notes the role that a word gives to the next place. In "a stopover
// in Dubai", "in" adds nothing.
func (r *reader) takeRole(i int) bool {
	role := roleOf(&r.Tokens[i])
	if r.Tokens[i].Is("link") && r.last(1).kind == placeItem && r.last(1).end == i {
		role = to
	}
	if role == noRole {
		return false
	}
	if role != at || r.role == noRole {
		r.role = role
	}
	r.roleAt = i
	return true
}

func isLink(token *text.Token) bool { return token.Is("to") && !token.Is("from") || token.Is("link") }

// linksAt reports whether token i leads on to a destination, which it does not
// in "to fly", "à vélo" and "à 3".
func (r *reader) linksAt(i int) bool {
	next := r.At(i + 1)
	vehicle := (isMode(next) || has(next, "verb")) && !capital(next.Raw)
	return isLink(r.At(i)) && !vehicle && (next.Kind != text.Number || next.Spelled || strings.Contains(next.Raw, ".") || len(next.Raw) == 5 && !r.isCounting(i+1))
}

// endsAt reports whether a phrase ends before token i.
func (r *reader) endsAt(i int) bool {
	token := r.At(i)
	return i >= len(r.Tokens) || token.Kind == text.Mark || isLink(token) || token.Is("by") || token.Is("then") || token.Is("via") || has(token, "way")
}

// addPlace gives a place its role and adds it, or joins it to the name before.
func (r *reader) addPlace(name trip.Name, certainty certainty, first, end int) {
	it := item{kind: placeItem, first: first, end: end, name: name, certainty: certainty, role: r.role, marked: r.role != noRole}
	it.linked = r.last(1).kind == placeItem && r.last(1).end == r.roleAt || !it.marked
	if certainty == faint {
		it.name.Faint, it.name.Unsure = true, !r.answer
	}
	if !it.marked && r.joinPrevious(&it) {
		return
	}
	if (it.role == noRole || it.role == at) && r.linksAt(end) {
		it.role, it.marked = from, false
	}
	// "To sunny Lisbon": words that are no place leave the role for the next.
	role := r.role
	r.add(it)
	if certainty == faint {
		r.role = role
	}
}

// joinPrevious handles a name that follows another with no word to give it a
// role. It reports whether the name has been used up.
func (r *reader) joinPrevious(it *item) bool {
	previous, listed := r.last(1), false
	if previous.kind == softBreak && previous.end == it.first {
		separator := &r.Tokens[previous.first]
		previous, listed = r.last(2), true
		if previous.end != it.first-1 || separator.Raw != "," && !separator.Is("and") {
			return false
		}
	} else if previous.end != it.first {
		return false
	}
	if previous.kind != placeItem || previous.certainty == faint || it.certainty == faint && (listed || previous.role != noRole) {
		return false
	}
	origin := r.linksAt(it.end)
	bounded := previous.marked || origin
	if bounded && !r.Tokens[it.first-1].Is("and") && place.Resolve(place.Query{Text: it.name.Text, Exact: true}).Status == place.Area ||
		!listed && origin && previous.role != to && it.certainty == sure {
		// The two contradict each other, as in "Paris, Germany": the user is asked.
		previous.name, previous.end = trip.Name{Text: r.Span(previous.first, it.end)}, it.end
		if origin && !previous.marked {
			previous.role = from
		}
		r.dropBreak(listed)
		return true
	}
	switch {
	case !listed && previous.role == to && it.certainty == sure && !origin && !slices.ContainsFunc(r.items[:len(r.items)-1], isRoute) && !near(previous.name, it.name):
		previous.role, it.role = from, to // "for Paris Barcelona"
	case !listed && bounded && !r.Tokens[it.first].Glued && (!origin || previous.role != to):
		// A district or a station that the index lacks: "London Euston".
		if it.certainty == sure && !near(previous.name, it.name) {
			r.unexplained(it.first, it.end)
		} else {
			r.setAside(it.first, it.end)
		}
		if previous.end = it.end; origin && !previous.marked {
			previous.role = from
		}
		return true
	case origin && (!r.At(it.end).Is("link") || previous.role == to) && previous.role != via:
		return false
	case previous.role == via:
		it.role = via
	case previous.role == noRole:
		previous.role, it.role = from, to
	case previous.role != at:
		it.role = to
	}
	r.dropBreak(listed)
	return false
}

// near reports whether a name is an area, or can be a place by another.
func near(by, name trip.Name) bool {
	anchor := place.Resolve(place.Query{Text: by.Text, Forms: by.Forms, Exact: true}).Place
	found := place.Resolve(place.Query{Text: name.Text, Forms: name.Forms, Near: &anchor, Exact: true})
	return found.Status == place.Area || slices.ContainsFunc(append(found.Others, found.Place), func(p place.Place) bool { return trip.SameTown(anchor, p) })
}

func (r *reader) dropBreak(listed bool) {
	if listed {
		r.items = r.items[:len(r.items)-1]
	}
}
