package grammar

import (
	"cmp"
	"slices"
	"strings"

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

// isMeasuredBy reports whether a segment gives the mode and the length of a route
// that has neither: "Rome to Milan, 600 km by car".
func (g *group) isMeasuredBy(items []item, o outline) bool {
	if g.Mode != "" || g.Length != nil || g.From == nil || g.To == nil || !o.length || o.place || o.back {
		return false
	}
	a, b := trip.Search{Mode: o.mode, Exact: true}.Ends(*g.From, *g.To)
	length := items[slices.IndexFunc(items, func(it item) bool { return it.isLength() })].length
	return trip.Usable(a) && trip.Usable(b) && trip.Between(&a.Place, &b.Place, &length).By(journey.Leg{Mode: o.mode}).Fit() == trip.Fits
}

// segment takes the items between two breaks.
func (r *reader) segment(groups []group, items []item, hard bool) []group {
	items = dropRepeats(&groups[len(groups)-1], items, hard)
	o := outlineOf(items)
	if last := &groups[len(groups)-1]; !last.takes(o, hard) && (hard || !last.isMeasuredBy(items, o)) {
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
