package grammar

import (
	"strings"
	"unicode"

	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/internal/lang"
)

type itemKind uint8

const (
	modeItem itemKind = iota + 1
	variantItem
	strangeItem
	placeItem
	lengthItem
	wayItem
	backItem
	timesItem
	peopleItem
	// A soft break, such as a comma, ends a part only if what follows does not
	// fit into it. A hard one ("then") ends any part that has a route.
	softBreak
	hardBreak
)

// item is a run of tokens with one meaning. Its kind says which fields are set.
type item struct {
	kind       itemKind
	first, end int

	mode    journey.Mode
	variant trip.Variant
	// weak marks a verb that gives way to a vehicle ("drove a motorbike").
	weak   bool
	shared trip.Sharing

	name      trip.Name
	role      role
	certainty certainty
	// marked is set when a word, not the position, gave the role.
	marked bool

	length trip.Length
	way    trip.Way
	count  int
	// withSelf says that count leaves out the writer.
	withSelf bool
}

// reader holds the state of reading one message.
type reader struct {
	text.Message
	user lang.Tag
	// answer says that a place was asked for, and listing that vehicles were.
	answer, listing bool
	items           []item
	out             trip.Reading
	// nothing stands for the items before the first.
	nothing item

	// role is that of the next place, and roleAt the token that gave it.
	role   role
	roleAt int
	// negated and accompanied hold from "not" or "with" over any noise.
	negated, accompanied bool
	// lookups counts the searches for misspellings, which are dear.
	lookups int
	lasting span
	// shouting is set when the message has no small letters.
	shouting bool
	// flown is set when it speaks of flying.
	flown bool
}

// cut is the first pass.
func (r *reader) cut() {
	r.shouting = !strings.ContainsFunc(r.Text, unicode.IsLower)
	r.flown = r.between(0, len(r.Tokens), "mode.plane")
	for i := 0; i < len(r.Tokens); {
		i = r.next(i)
	}
	r.doubtSmallNames()
	r.applyRate()
}

// next reads the item at token i, if there is one, and returns where it ends.
func (r *reader) next(i int) int {
	if end := r.knownPlace(i); end > i {
		return end
	}
	if end := r.quantity(i); end > i {
		return end
	}
	if r.Tokens[i].Unknown() {
		return r.unknownWords(i)
	}
	r.concept(i)
	return i + 1
}

func (r *reader) add(it item) {
	r.items = append(r.items, it)
	r.negated = false
	if it.kind != variantItem && it.kind != softBreak && it.kind != peopleItem {
		r.accompanied = false
	}
	if it.kind != wayItem && it.kind != backItem {
		r.role = noRole
	}
}

// last returns the nth latest item, from 1, or an item of no kind.
func (r *reader) last(n int) *item {
	if n > len(r.items) {
		r.nothing = item{}
		return &r.nothing
	}
	return &r.items[len(r.items)-n]
}

func (r *reader) remark(kind trip.RemarkKind, first, end int) {
	r.out.Remarks = append(r.out.Remarks, trip.Remark{Kind: kind, Typed: r.Span(first, end)})
}

// concept reads a token that the lexicon knows, or a mark.
func (r *reader) concept(i int) {
	token := &r.Tokens[i]
	opening := len(r.items) == 0
	r.out.Amends = r.out.Amends || opening && token.Is("cue")
	r.out.Online = r.out.Online || token.Is("online") && !r.negated
	homeward := token.Is("home") && r.last(1).kind == modeItem && r.last(1).end == i ||
		token.Is("way.return") && token.Kind == text.Word && len(r.items) > 1 && r.last(1).kind >= softBreak && r.linksAt(i+1) // "return to Oslo"
	if way, ok := token.In("way"); ok && way == "back" || homeward {
		r.add(item{kind: backItem, first: i, end: i + 1})
	} else if ok {
		r.add(item{kind: wayItem, first: i, end: i + 1, way: r.unlessNegated(trip.Way(way))})
	}
	if r.vehicle(token, i) {
		return
	}
	switch {
	case token.Is("unsupported") && !r.negated:
		r.add(item{kind: strangeItem, first: i, end: i + 1})
	case token.Is("not"):
		r.negated = true
	case token.Is("none"):
		// "No car" denies it, while "no, by car" and "no I drove" are corrections.
		r.negated = isMode(r.At(i+1)) || has(r.At(i+1), "way")
	case token.Is("with"):
		r.accompanied = true
	case token.Is("then"):
		r.out.Continues = r.out.Continues || opening
		r.add(item{kind: hardBreak, first: i, end: i + 1})
	case r.takeRole(i):
	case token.Is("and"), token.Kind == text.Mark && strings.Contains(",;.:!?\n()", token.Raw):
		if token.Raw == ":" && r.role != noRole {
			return
		}
		r.add(item{kind: softBreak, first: i, end: i + 1})
	}
}

func (r *reader) unlessNegated(way trip.Way) trip.Way {
	if r.negated && way == trip.Return {
		return trip.OneWay
	}
	return way
}

// between reports whether a token from first up to end has the concept.
func (r *reader) between(first, end int, concept lang.Concept) bool {
	for i := first; i < end; i++ {
		if r.Tokens[i].Is(concept) {
			return true
		}
	}
	return false
}
