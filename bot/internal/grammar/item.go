package grammar

import (
	"strings"

	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/internal/lang"
)

type itemKind uint8

const (
	modeItem itemKind = iota + 1
	// A hint gives its mode to a part that names none: an airline, "layover".
	hintItem
	variantItem
	strangeItem
	placeItem
	lengthItem
	unitItem
	volumeItem
	wayItem
	backItem
	rateItem
	peopleItem
	// alongItem says that others came, where no word says who: "gave a lift".
	alongItem
	// These three are gone after the second pass.
	notItem
	undoneItem
	sorryItem
	// A soft break, such as a comma, ends a part only if what follows does not
	// fit into it. A hard one ("then") ends any part that has a route.
	softBreak
	hardBreak
)

// item is a run of tokens with one meaning. Its kind says which fields are set.
type item struct {
	kind       itemKind
	first, end int
	// weak marks what gives way: a verb to a vehicle ("drove a motorbike"), or a
	// number that may be a label or a time to any other length. Of a way, it marks
	// a single word such as "return", which may begin the way home.
	weak bool

	mode    journey.Mode
	variant trip.Variant
	shared  trip.Sharing

	name      trip.Name
	role      role
	certainty certainty
	// marked is set when a word, not the position, gave the role.
	marked bool
	// ordinary marks a name that is also an everyday word or a first name, and
	// linked one whose preposition follows the place before at once.
	ordinary, linked bool

	length trip.Length
	way    trip.Way
	rate   rate
	count  int
	// withSelf says that count leaves out the writer.
	withSelf bool
}

// reader holds the state of one reading of a message.
type reader struct {
	*source
	// taken are the forks that this reading takes, and forks the others it met.
	taken, forks []fork
	cost         cost
	items        []item
	out          trip.Reading
	// nothing stands for the items before the first.
	nothing item

	// role is that of the next place, and roleAt the token that gave it.
	role   role
	roleAt int
	// accompanied holds from "with" over any noise.
	accompanied bool
	// lookups counts the names tried.
	lookups int
	// denied is set once a vehicle has been.
	denied bool
}

// cut is the first pass.
func (r *reader) cut() {
	for i := 0; i < len(r.Tokens); {
		i = r.next(i)
	}
	r.doubtSmallNames()
}

// next reads the item at token i, if there is one, and returns where it ends.
func (r *reader) next(i int) int {
	if end := r.flightNumber(i); end > i {
		return end
	}
	if end := r.street(i); end > i {
		return end
	}
	if r.companion(i) {
		return i + 1
	}
	if end := r.knownPlace(i); end > i {
		return end
	}
	if end := r.quantity(i); end > i {
		return end
	}
	switch token := &r.Tokens[i]; {
	case token.Unknown():
		return r.unknownWords(i)
	case r.bearsOnFigure(i):
		r.unexplained(i, r.wordsAfter(i+1))
	default:
		r.concept(i)
	}
	return i + 1
}

func (r *reader) add(it item) {
	r.items = append(r.items, it)
	if it.kind != variantItem && it.kind != softBreak && it.kind != peopleItem {
		r.accompanied = false
	}
	if it.kind != wayItem && it.kind != backItem {
		r.role = noRole
	}
}

// mark adds an item of one token that holds nothing but its kind.
func (r *reader) mark(kind itemKind, i int) { r.add(item{kind: kind, first: i, end: i + 1}) }

// last returns the nth latest item, from 1, or an item of no kind.
func (r *reader) last(n int) *item {
	if n > len(r.items) {
		r.nothing = item{}
		return &r.nothing
	}
	return &r.items[len(r.items)-n]
}

// concept reads a token that the lexicon knows, or a mark.
func (r *reader) concept(i int) {
	token := &r.Tokens[i]
	opening := r.opening()
	r.out.Sentence = r.out.Sentence || token.Is(text.Noise) && !token.Foreign && roleOf(token) == noRole && len(r.Tokens) > 2
	r.out.Amends = r.out.Amends || opening && token.Is("cue")
	r.out.Online = r.out.Online || token.Is("online") && (r.last(1).kind != notItem || !r.bare(r.last(1).end, i))
	r.out.Total = r.out.Total || token.Is("total") && r.At(i+1).Raw != "?"
	if token.Is("not") || token.Is("none") {
		r.mark(notItem, i)
	}
	if last := r.last(1); last.kind == placeItem && last.end == i && (last.role == at || last.role == noRole) {
		// "In Rom landen."
		if token.Is("to_after") {
			last.role, last.marked = to, true
		} else if token.Is("from_after") {
			last.role, last.marked = from, true
		}
	}
	if token.Is("along") {
		r.add(item{kind: alongItem, first: i, end: i + 1})
	}
	r.way(token, i)
	if r.vehicle(token, i) {
		return
	}
	unit, isUnit := token.In("unit")
	switch {
	case token.Is("unsupported"):
		r.mark(strangeItem, i)
	case token.Is("undone"):
		r.mark(undoneItem, i)
	case token.Is("sorry"), token.Is("rather"):
		r.add(item{kind: sorryItem, first: i, end: i + 1, weak: !token.Is("sorry")})
	case isUnit && !token.Is(text.Noise) && len(token.Folded) > 1:
		r.add(item{kind: unitItem, first: i, end: i + 1, length: trip.Length{Unit: trip.Unit(unit)}})
	case token.Is("with"), token.Is("me") && r.opensList(i+1):
		r.accompanied = true
	case token.Is("then") && r.last(1).kind == backItem: // "Rückweg dann mit der Bahn"
	case token.Is("then") && (!token.Is(text.Noise) || !r.takes(i, asWord)):
		r.out.Continues = r.out.Continues || opening
		r.mark(hardBreak, i)
	case r.takeRole(i):
	case token.Is("and"), token.Kind == text.Mark && strings.Contains(",;.:!?\n()", token.Raw):
		if repeated := r.At(i-1).Raw == token.Raw; !repeated && (token.Raw != ":" || r.role == noRole) {
			r.mark(softBreak, i)
		}
	}
}

// opening reports whether nothing that counts has been read yet.
func (r *reader) opening() bool {
	return len(r.items) < 3 && (len(r.items) == 0 || r.items[0].kind >= notItem && r.last(1).kind >= notItem)
}

func (r *reader) way(token *text.Token, i int) {
	byMode := len(r.items) > 1 && r.last(1).kind >= softBreak && r.last(1).end == i && (r.At(i+1).Is("by") || r.At(i+1).Is("with") || r.At(i+1).Is("at") || isMode(r.At(i+1)))
	homeward := token.Is("home") && (byMode || r.last(1).kind == modeItem && r.last(1).end == i) ||
		token.Is("way.return") && token.Kind == text.Word && len(r.items) > 1 && r.last(1).kind >= softBreak && r.linksAt(i+1) && !token.Is("each_way") // "return to Oslo"
	if way, ok := token.In("way"); ok && way == "back" || homeward {
		r.mark(backItem, i)
	} else if ok {
		r.add(item{kind: wayItem, first: i, end: i + 1, way: trip.Way(way), weak: !strings.Contains(token.Folded, " ")})
	}
}

// between reports whether a token from first up to end has the concept.
func (s *source) between(first, end int, concept lang.Concept) bool {
	for i := max(first, 0); i < min(end, len(s.Tokens)); i++ {
		if s.Tokens[i].Is(concept) {
			return true
		}
	}
	return false
}

// bare reports whether the tokens from first up to end are all words of the vocabulary.
func (s *source) bare(first, end int) bool {
	for i := first; i < end; i++ {
		if s.Tokens[i].Unknown() || s.Tokens[i].Kind == text.Mark {
			return false
		}
	}
	return true
}
