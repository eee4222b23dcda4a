package grammar

import (
	"cmp"
	"slices"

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
	// timesTrail says that Times came after the route.
	timesTrail bool
	// returning is set by a "back" that no place has followed.
	returning bool
	// total says that the length covers both ways.
	total bool
}

// firm reports whether a place takes its slot at once.
func (it *item) firm() bool {
	return it.kind == placeItem && it.role != noRole && it.role != at && (it.certainty == sure || it.certainty == likely && it.marked)
}

func (it *item) isLength() bool { return it.kind == lengthItem && it.length.Unit != "" }

// assemble is the second pass.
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
	mode                  journey.Mode
	from, to, length      bool
	place, back, stranger bool
	class                 journey.Class
}

func outlineOf(items []item) (o outline) {
	for i := range items {
		it := &items[i]
		if it.kind == modeItem && o.mode == "" {
			o.mode = it.mode
		}
		o.from = o.from || it.kind == placeItem && it.role == from && it.certainty > faint
		o.to = o.to || it.firm() && it.role == to
		o.place = o.place || it.kind == placeItem && it.certainty > faint && it.role != at
		o.length = o.length || it.isLength()
		o.back = o.back || it.kind == backItem || it.kind == wayItem && it.way == trip.Return
		o.stranger = o.stranger || it.kind == strangeItem && !it.weak
		o.class = cmp.Or(o.class, it.variant.Class)
	}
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
	case !g.begun() && g.Mode == "":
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
	o := outlineOf(items)
	if !groups[len(groups)-1].takes(o, hard) {
		groups = append(groups, group{later: true})
	}
	// Words that stand by themselves are about the whole journey.
	apart := o.mode == "" && !o.place && !o.length && !o.stranger && !o.back
	for i := range items {
		it, g := &items[i], &groups[len(groups)-1]
		if g.clashes(it) {
			// In "A to B back by train", "back" belongs with the train.
			back := it.kind == modeItem && i > 0 && items[i-1].kind == backItem
			g.returning = g.returning && !back
			groups = append(groups, group{Part: trip.Part{Back: back}, returning: back, later: true})
			g = &groups[len(groups)-1]
		}
		if it.kind == backItem && i > 0 && g.later && g.Whole() && outlineOf(items[i:]).mode == "" {
			g.Back = true // "15 km there and 15 km back"
			continue
		}
		r.fill(g, it, apart)
	}
	return groups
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
			g.Mode, g.weak, g.closed = it.mode, it.weak, g.complete()
		}
		g.Variant, g.Shared = g.Variant.Or(it.variant), cmp.Or(g.Shared, it.shared)
	case variantItem:
		r.fillVariant(g, it, apart)
	case strangeItem:
		if it.weak || it.mode != "" {
			g.surmise = cmp.Or(g.surmise, it)
		} else {
			g.Strange = r.Span(it.first, it.end)
		}
	case placeItem:
		g.fillPlace(it)
	case lengthItem:
		r.fillLength(g, it)
	case wayItem:
		g.way, g.trailing = it.way, g.begun()
	case backItem:
		g.Back = g.Back || !g.complete() && g.To == nil
		g.returning = !g.complete() || !r.At(it.end).Is("at") || it.first > 0 && r.Tokens[it.first-1].Is("and")
	case timesItem:
		if apart {
			r.out.Times = r.multiply(r.out.Times, it)
		} else {
			g.Times, g.timesTrail = r.multiply(g.Times, it), g.begun()
		}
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

func (g *group) fillPlace(it *item) {
	switch {
	case !it.firm():
		g.loose = append(g.loose, it)
		return
	case it.role == from:
		g.From, g.fromAt = new(it.name), it.first
	case it.role == via:
		g.Via = append(g.Via, it.name)
	default:
		if g.To != nil {
			g.Via = append(g.Via, *g.To)
		}
		g.To, g.toAt = new(it.name), it.first
	}
	g.returning = false
}

func (r *reader) fillLength(g *group, it *item) {
	switch {
	case it.isLength():
		g.Length, g.total = new(it.length), r.At(it.end).Is("total")
	case g.bare == nil:
		g.bare = it
	default:
		r.remark(trip.Unused, it.first, it.end)
	}
}

func (r *reader) fillPeople(g *group, it *item, apart bool) {
	count := it.count
	if it.withSelf {
		count++
	}
	// A count that follows a car is that car's, until it proves to be the only one.
	if !apart || g.Mode.PerVehicle() && g.Occupants == 0 {
		g.Occupants = count
	}
	if apart && r.out.People == 0 {
		r.out.People = count
	}
}

func (r *reader) multiply(times int, it *item) int {
	if times = max(times, 1) * it.count; times > trip.MaxTimes {
		r.fault(trip.BadTimes, it.first, it.end)
		return 1
	}
	return times
}
