package grammar

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/calc/journey"
)

// group gathers the items of one part.
type group struct {
	trip.Part
	weak         bool
	variantWords string
	// later is set for all but the first, which can start where the last ended.
	later bool
	// loose are the places that wait for an empty slot.
	loose []*item
	// fromAt and toAt are the tokens of the two ends.
	fromAt, toAt int
	// closed is set once a mode has followed a whole route: "A to B by train".
	closed bool
	// bare is a number without a unit, and surmise an unknown word beside a length.
	bare, surmise *item
	// way was stated for this part; trailing says that it came after the route.
	way      trip.Way
	trailing bool
	// rate is how often the part is travelled; rateTrails says that it came after the route.
	rate       rate
	rateTrails bool
	// hints are the words that suggest a mode.
	hints []*item
	// volume is the fuel that the part took.
	volume *item
	// summed says that its last words stand apart from its route: "…, all by plane".
	summed bool
	// chained says that the first stopover was named as a destination.
	chained bool
	// joined says that no break parts the group from the one before.
	joined bool
	// modeAt is the token of the mode, and length the item of the length.
	modeAt int
	length *item
	// returning is set by a "back" that no place has followed.
	returning bool
}

// firm reports whether a place takes its slot at once.
func (it *item) firm() bool {
	return it.kind == placeItem && it.role != noRole && it.role != at && (it.certainty == sure || it.certainty == likely && it.marked)
}

func (it *item) isLength() bool { return it.kind == lengthItem && it.length.Unit != "" }

// assemble is the third pass.
func (r *reader) assemble() {
	groups := make([]group, 1, 3)
	hard := false
	for rest := r.items; len(rest) > 0; {
		n := 0
		for n < len(rest) && rest[n].kind < softBreak {
			n++
		}
		if n == 0 {
			hard, rest = hard || rest[0].kind == hardBreak, rest[1:]
			continue
		}
		groups = r.segment(groups, rest[:n], hard)
		hard, rest = false, rest[n:]
	}
	r.finish(groups)
}

// outline is what a segment holds.
type outline struct {
	mode                        journey.Mode
	from, to, length            bool
	weak, place, back, stranger bool
	class                       journey.Class
}

func outlineOf(items []item) (o outline) {
	returns, stops := false, false
	for i := range items {
		it := &items[i]
		if it.kind == modeItem && o.mode == "" {
			o.mode, o.weak = it.mode, it.weak
		}
		o.from = o.from || it.kind == placeItem && it.role == from && it.certainty > faint
		o.to = o.to || it.firm() && it.role == to
		o.place = o.place || it.kind == placeItem && it.certainty > faint && it.role != at
		o.length = o.length || it.isLength()
		o.back = o.back || it.kind == backItem
		returns = returns || it.kind == wayItem && it.way == trip.Return
		stops = stops || it.kind == placeItem && it.role == via
		o.stranger = o.stranger || it.kind == strangeItem && !it.weak
		o.class = cmp.Or(o.class, it.variant.Class)
	}
	// "Return via Madrid" is a way home, but "both ways via Madrid" is not.
	o.back = o.back || returns && (!stops || items[0].kind == wayItem && items[0].weak)
	return o
}

func (g *group) begun() bool { return g.Routed() || len(g.loose) > 0 || g.bare != nil }

// complete reports whether the group's route needs nothing more.
func (g *group) complete() bool {
	return g.Whole() || g.later && (g.To != nil || slices.ContainsFunc(g.loose, func(it *item) bool { return it.role == noRole && it.certainty > faint }))
}

// takes reports whether a segment can go on with the group.
func (g *group) takes(o outline, hard bool) bool {
	routed, vehicle := o.place || o.length, o.mode != "" || o.stranger
	switch {
	case !g.begun() && (g.Mode == "" || g.Variant.Consumption.Stated() && o.weak):
		return true
	case hard && (routed || vehicle),
		o.mode != "" && g.Mode != "" && o.mode != g.Mode,
		o.stranger && g.Mode != "" && routed,
		vehicle && routed && (g.complete() || g.To != nil && g.Mode != "" && !o.from),
		o.back && g.complete() && (o.place || o.class != "" && g.Variant.Class != "" && o.class != g.Variant.Class):
		return false
	}
	return (!o.from || g.From == nil) && (!o.to || g.To == nil) && (!o.length || g.Length == nil)
}

// segment takes the items between two breaks.
func (r *reader) segment(groups []group, items []item, hard bool) []group {
	items = dropRepeats(&groups[len(groups)-1], items, hard)
	o := outlineOf(items)
	if !groups[len(groups)-1].takes(o, hard) {
		groups = append(groups, group{later: true})
	}
	groups[len(groups)-1].summed = !o.place && !o.length && !o.back && groups[len(groups)-1].Mode == "" && groups[len(groups)-1].Routed() && !hard
	// Words that stand by themselves are about the whole journey.
	apart := o.mode == "" && !o.place && !o.length && !o.stranger && !o.back
	for i := range items {
		it, g := &items[i], &groups[len(groups)-1]
		if g.repeats(it) && !it.linked && (it.role != from || i+1 == len(items) || items[i+1].role != to || g.repeats(&items[i+1])) && !g.returning {
			continue
		}
		if g.clashes(it) {
			// In "A to B back by train", "back" belongs with the train.
			back := it.kind == modeItem && i > 0 && items[i-1].kind == backItem
			g.returning = g.returning && !back
			groups = append(groups, group{Part: trip.Part{Back: back}, returning: back, later: true, joined: true})
			g = &groups[len(groups)-1]
		}
		if it.kind == backItem && i > 0 && g.later && g.Whole() && (outlineOf(items[i:]).mode == "" || g.Mode == "" && g.Length != nil) {
			g.Back = true // "15 km there and 15 km back"
			continue
		}
		r.fill(g, it, apart)
	}
	return groups
}

// dropRepeats removes the places of a segment that only says the group's again, as
// in "to Denver, arriving in Denver by noon".
func dropRepeats(g *group, items []item, hard bool) []item {
	if hard || slices.ContainsFunc(items, func(it item) bool {
		return isRoute(it) && !g.repeats(&it) || it.kind == backItem || it.kind == modeItem && g.Mode != "" && it.mode != g.Mode
	}) {
		return items
	}
	return slices.DeleteFunc(items, func(it item) bool { return g.repeats(&it) })
}

// repeats reports whether an item is a place that the group has in that role.
func (g *group) repeats(it *item) bool {
	is := func(name *trip.Name) bool { return name != nil && strings.EqualFold(name.Text, it.name.Text) }
	loose := it.role == noRole || it.role == at
	return it.kind == placeItem && ((it.role == from || loose) && is(g.From) || (it.role == to || loose) && is(g.To))
}

// clashes reports whether an item needs a slot that the group has filled.
func (g *group) clashes(it *item) bool {
	switch {
	case it.kind == modeItem && g.Mode != "":
		if it.weak != g.weak && !g.complete() || it.weak && it.mode != g.Mode && !g.begun() {
			return false
		}
		return it.mode != g.Mode && (!g.weak || it.mode == journey.Plane || it.mode == journey.Ferry || it.mode == journey.Train) || g.complete() && !g.weak
	case it.isLength():
		return g.Length != nil
	case it.firm() && it.role == from:
		return g.From != nil
	case it.firm() && it.role == to:
		return g.To != nil && g.closed
	}
	return false
}

func (r *reader) fill(g *group, it *item, apart bool) {
	switch it.kind {
	case modeItem:
		if g.Mode == "" || g.weak {
			g.Mode, g.weak, g.closed, g.modeAt = it.mode, it.weak, g.complete(), it.first
		}
		g.Variant, g.Shared = g.Variant.Or(it.variant), cmp.Or(g.Shared, it.shared)
	case alongItem:
		r.fillPeople(g, &item{shared: trip.Pool}, apart)
	case hintItem:
		g.hints = append(g.hints, it)
	case unitItem:
		r.out.Unit = it.length.Unit
	case volumeItem:
		if g.volume != nil {
			r.unexplained(g.volume.first, g.volume.end)
		}
		g.volume = it
	case variantItem:
		r.fillVariant(g, it, apart)
	case strangeItem:
		if it.weak {
			g.surmise = cmp.Or(g.surmise, it)
		} else {
			g.Strange = r.Span(it.first, it.end)
		}
	case placeItem:
		r.fillPlace(g, it)
	case lengthItem:
		r.fillLength(g, it)
	case wayItem:
		g.way, g.trailing = it.way, g.begun()
	case backItem:
		g.Back = g.Back || !g.complete() && g.To == nil
		g.returning = !g.complete() || !r.At(it.end).Is("at") || it.first > 0 && r.Tokens[it.first-1].Is("and")
	case rateItem:
		if apart && it.rate.per == "" && it.rate.times > 0 && (r.At(it.end).Unknown() || r.At(it.end).Is(text.Noise) && r.At(it.end+1).Unknown()) {
			r.unexplained(it.first, r.wordsAfter(it.end+1)) // "…, twice I had to charge"
			return
		}
		if !g.rate.said() {
			g.rateTrails = g.begun()
		}
		g.rate = g.rate.and(it.rate)
	case peopleItem:
		r.fillPeople(g, it, apart)
	default:
	}
}

func (r *reader) fillVariant(g *group, it *item, apart bool) {
	words := r.Span(it.first, it.end)
	if apart {
		r.out.Variant, r.out.VariantWords = r.out.Variant.Or(it.variant), words
	}
	if !apart || g.Mode != "" && it.variant.Fits(g.Mode) {
		g.Variant, g.variantWords = it.variant.Or(g.Variant), words
	}
}

func (r *reader) fillPlace(g *group, it *item) {
	switch {
	case !it.firm():
		g.loose = append(g.loose, it)
		return
	case it.role == from:
		g.From, g.fromAt = new(it.name), it.first
	case it.role == via:
		g.Via = append(g.Via, it.name)
	case g.To != nil && (it.ordinary && (!it.linked || r.At(it.end).Is(text.Noise) && !r.endsAt(it.end) && !r.At(it.end).Is("and")) || r.between(it.first-2, it.first, "or") ||
		g.From != nil && g.toAt < g.fromAt):
		r.unexplained(it.first, it.end)
	default:
		if g.To != nil {
			g.Via, g.chained = append(g.Via, *g.To), g.chained || len(g.Via) == 0
		}
		g.To, g.toAt = new(it.name), it.first
	}
	// In "to Paris and back from London", the way home is still to come.
	g.returning = g.returning && (it.role == from && g.To != nil || it.name.Guessed && g.Length != nil)
}

func (r *reader) fillLength(g *group, it *item) {
	switch {
	case it.isLength():
		g.Length, g.length = new(it.length), it
	case g.bare == nil:
		g.bare = it
	case g.bare.weak && !it.weak:
		r.spare(g.bare)
		g.bare = it
	default:
		r.spare(it)
	}
}

// spare accounts for a bare number that no length needs.
func (r *reader) spare(it *item) {
	if it.weak || it.length.Value == 1 {
		r.setAside(it.first, it.end)
	} else {
		r.unexplained(it.first, r.wordsAfter(it.end))
	}
}

func (r *reader) fillPeople(g *group, it *item, apart bool) {
	count := it.heads()
	switch {
	case count == 0:
		if g.Shared = cmp.Or(g.Shared, it.shared); apart || !g.Routed() && g.Mode == "" {
			r.out.Shared = it.shared
		}
		return
	case g.Occupants > 0 && g.Occupants != count && (!apart || r.out.People > 0), apart && r.out.People > 0 && r.out.People != count && !g.Mode.PerVehicle():
		r.unexplained(it.first, it.end)
		return
	}
	// A count that follows a car is that car's, until it proves to be the only one.
	if !apart || g.Mode.PerVehicle() && g.Occupants == 0 {
		g.Occupants = count
	}
	if apart && r.out.People == 0 {
		r.out.People = count
	}
}
