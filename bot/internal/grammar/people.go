package grammar

import (
	"cmp"
	"strconv"

	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/internal/lang"
)

// counted reads the number of people at token i. "With 2 friends" and "my 2
// kids" leave out the writer, while "with 3 people" does not.
func (r *reader) counted(i, end int) {
	others := !r.Tokens[end-1].Is("people") && (r.accompanied || r.At(end).Is("self") || r.At(i-1).Is("mine") || r.between(i-3, end+3, "along"))
	r.people(item{first: i, end: end, count: r.whole(i, end, 1, trip.MaxPeople, trip.BadPeople), withSelf: others})
}

// company reads a word for who travels. It returns where that ends, or i.
func (r *reader) company(i int) int {
	token := &r.Tokens[i]
	it := item{first: i, end: i + 1, withSelf: true}
	along := r.accompanied || r.between(i-4, i+4, "along") || r.endsInSelf(i+1) || r.last(1).kind == softBreak && r.last(2).kind == peopleItem && r.last(2).end >= i-3
	n, party := token.In("party")
	switch {
	case party:
		it.count, _ = strconv.Atoi(n)
		it.withSelf = false
	case !along:
		return i
	case token.Is("partner"):
		it.count = 1
	case token.Is("pair"):
		it.count = 2
	case token.Is("companions"), token.Is("people") && r.between(i-2, i, "with") && !token.Is(text.Noise) && !has(token, "verb"):
		it.shared = trip.Pool
	default:
		return i
	}
	r.people(it)
	return i + 1
}

// endsInSelf reports whether a list of people from token i on ends in "and I".
func (r *reader) endsInSelf(i int) bool {
	const longest = 6
	for end := i + longest; i < end; i++ {
		token := r.At(i)
		if token.Is("self") || token.Raw != "," && token.Kind != text.Number && !token.Is(text.Noise) && !isTallied(token) && !token.Is("partner") {
			return token.Is("self") && (i == end-longest || r.Tokens[end-longest].Raw == ",")
		}
	}
	return false
}

// opensList reports whether "me" is followed at token i by who else came: "me,
// the wife and 2 kids".
func (r *reader) opensList(i int) bool {
	const longestArticle = 3
	if r.At(i).Raw == "," {
		i++
	}
	if r.At(i).Is("mine") || r.At(i).Is(text.Noise) && len(r.At(i).Folded) <= longestArticle {
		i++
	}
	return r.At(i).Is("partner") || r.At(i).Is("pair") || r.At(i).Is("companions")
}

// companion reads a person's name at token i, as in "Anna and I". After a mere
// "with" it may be a firm's, so the number in a car is asked for.
func (r *reader) companion(i int) bool {
	token, before := &r.Tokens[i], r.At(i-1)
	if before.Is(text.Noise) && len(before.Folded) <= 2 && r.At(i-2).Is("me_and") {
		before = r.At(i - 2) // "eu e a Vitória"
	}
	opens := i == 0 || before.Kind == text.Mark || r.last(1).end < i && r.role == noRole && before.Is(text.Noise)
	certain := before.Is("me_and") || opens && r.At(i+1).Is("self")
	if !token.Unknown() || token.Code || r.listing || r.answer && i == 0 || !certain && !before.Is("with") || r.At(i+1).Is("airline") {
		return false
	}
	named := lang.FirstName(r.Language, token.Folded)
	switch {
	case certain && (named || !r.startsName(i)):
		r.people(item{first: i, end: i + 1, count: 1, withSelf: true})
	case !certain && (named || r.writtenAsName(i) && !r.startsName(i)):
		r.people(item{first: i, end: i + 1, shared: trip.Pool})
	default:
		return false
	}
	return true
}

// people adds a head count, or adds to the one that it goes on from, as in
// "with my wife and 2 kids".
func (r *reader) people(it item) {
	it.kind = peopleItem
	previous := r.last(1)
	if previous.kind == softBreak && r.last(2).kind == peopleItem && r.last(2).end == previous.first && r.lists(previous.first, &it) {
		r.items = r.items[:len(r.items)-1]
		previous = r.last(1)
	}
	if previous.kind != peopleItem || it.first-previous.end > 3 {
		r.add(it)
		return
	}
	if has(&r.Tokens[it.first], "party") {
		*previous = it // "Anna and I, the two of us"
		return
	}
	previous.count, previous.end, previous.shared = previous.count+it.count, it.end, cmp.Or(previous.shared, it.shared)
}

// lists reports whether the break at token i goes on with a list of people. In
// "4 of us, 2 adults and 2 kids" it does not.
func (r *reader) lists(i int, next *item) bool {
	return r.Tokens[i].Is("and") || r.Tokens[i].Raw == "," && !r.Tokens[next.end-1].Is("people") && next.shared == "" && (r.last(2).withSelf || r.last(2).end-r.last(2).first == 2)
}

// heads is the number of people that an item stands for, or 0 if it names no number.
func (it *item) heads() int {
	switch {
	case it.shared != "":
		return 0
	case it.withSelf:
		return it.count + 1
	}
	return it.count
}
