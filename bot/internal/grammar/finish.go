package grammar

import (
	"cmp"
	"slices"

	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/calc/journey"
)

// finish settles what only the whole message can: which loose words are
// places, and whether "return" or "3 times" is for one part or for all.
func (r *reader) finish(groups []group) {
	for i := range groups {
		r.placeLoose(&groups[i], i > 0 && groups[i-1].To != nil)
		r.settleVehicle(&groups[i])
		r.doubtMode(&groups[i])
	}
	if last := &groups[len(groups)-1]; last.summed && !slices.ContainsFunc(groups[:len(groups)-1], func(g group) bool { return g.Mode != "" || g.Strange != "" }) {
		groups[0].Mode, groups[0].Variant = last.Mode, groups[0].Variant.Or(last.Variant)
	}
	groups = r.dropEchoes(r.board(r.compare(groups)))
	r.scopeWays(groups)
	r.scopeRates(groups)
	r.scopePeople(groups)
	groups = r.settleLengths(groups)
	r.out.Parts = make([]trip.Part, 0, len(groups))
	for i := range groups {
		if g := &groups[i]; g.Routed() || g.Mode != "" || g.Strange != "" || g.Back {
			r.out.Parts = append(r.out.Parts, g.Part)
		}
	}
}

// placeLoose fills the group's empty ends, from the surest words down. carried
// says that the part can start where the one before it ended.
func (r *reader) placeLoose(g *group, carried bool) {
	slices.SortStableFunc(g.loose, func(a, b *item) int { return cmp.Compare(b.certainty, a.certainty) })
	var unplaced []*item
	for _, it := range g.loose {
		isFaint := it.certainty == faint
		switch {
		case isFaint && (g.Length != nil || it.role == via || it.role == at):
		case isFaint && it.role == from && carried && g.From == nil:
			g.surmise = cmp.Or(g.surmise, it)
		case it.role == from && g.From == nil && (!isFaint || len(unplaced) == 0):
			g.From, g.fromAt = new(it.name), it.first
		case it.role == to && g.To == nil:
			g.To, g.toAt, g.returning = new(it.name), it.first, false
		case !isFaint || r.answer && len(g.loose) == 1 && !g.Routed():
			unplaced = append(unplaced, it)
		}
	}
	if len(unplaced) > 1 && g.From == nil && g.To == nil && unplaced[1].certainty == sure {
		g.From, g.fromAt, unplaced = new(unplaced[0].name), unplaced[0].first, unplaced[1:]
	}
	for _, it := range unplaced {
		trusted := it.certainty == sure
		switch {
		case g.From == nil && g.To == nil && g.Lone == nil && (trusted || it.role != at && g.Length == nil):
			g.Lone = new(it.name)
			g.Lone.Faint = g.Lone.Faint || it.role == at && !r.answer
		case trusted && g.To != nil && g.From == nil && (it.first < g.toAt && !carried || it.role == at && it.first < g.toAt):
			g.From = new(it.name)
		case trusted && g.From != nil && (g.To == nil || g.To.Faint || g.To.Guessed && !capital(g.To.Text) && it.role == at) && (it.first > g.fromAt || it.end == g.fromAt-1 || it.role == at):
			g.To = new(it.name)
		case g.repeats(it):
		case trusted && !it.name.Unsure && !g.isBeside(it.name), !trusted && it.marked && it.role != at && g.Length == nil:
			r.unexplained(it.first, it.end)
		case trusted || it.role != noRole || r.writtenAsName(it.first):
			r.setAside(it.first, it.end)
		}
	}
	if g.chained && g.From == nil && !g.later {
		g.From, g.Via = &g.Via[0], g.Via[1:] // "for Paris Barcelona"
	}
	switch {
	case g.bare == nil:
	case g.Whole() || g.Routed() && (g.Mode == "" || g.bare.weak):
		r.spare(g.bare)
	default:
		g.Length = new(g.bare.length)
	}
}

// isBeside reports whether a name is an area, or lies by one of the group's ends.
func (g *group) isBeside(name trip.Name) bool {
	return g.From != nil && near(*g.From, name) || g.To != nil && near(*g.To, name)
}

func (r *reader) settleVehicle(g *group) {
	if g.Strange != "" && g.weak {
		g.Mode = "" // "drove a truck"
	}
	if g.Mode == "" && g.Strange == "" && g.Routed() {
		g.Mode = cmp.Or(r.hinted(g), g.Variant.Implies(), r.out.Variant.Implies())
	}
	// A long sentence is bound to hold some word that is a slip away from a mode.
	const longSentence = 12
	if g.surmise != nil && g.Mode == "" && g.Strange == "" && g.Routed() && (len(r.Tokens) <= longSentence || g.Length != nil || g.later) {
		g.Strange, g.Likely = r.Span(g.surmise.first, g.surmise.end), g.surmise.mode
	}
	if g.Strange != "" && g.Mode != "" {
		r.out.Remarks = append(r.out.Remarks, trip.Remark{Kind: trip.Unused, Typed: g.Strange})
		g.Strange = ""
	}
	if g.variantWords != "" && (!g.Variant.Fits(g.Mode) || g.Mode == "" && !g.Routed()) {
		// It may fit another leg. If none, the draft says so.
		r.out.Variant, r.out.VariantWords = r.out.Variant.Or(g.Variant), g.variantWords
	}
	g.Variant = g.Variant.For(g.Mode)
}

// hinted returns the mode that the group's hints suggest. A hint of a second mode
// may be a further leg.
func (r *reader) hinted(g *group) journey.Mode {
	if len(g.hints) == 0 || g.Variant.Consumption.Stated() || r.out.Variant.Consumption.Stated() {
		return ""
	}
	if other := slices.IndexFunc(g.hints, func(it *item) bool { return it.mode != g.hints[0].mode }); other > 0 {
		r.unexplained(g.hints[other].first, max(g.hints[other].end, g.hints[other].first+1))
	}
	return g.hints[0].mode
}

// dropEchoes removes the parts that only repeat a mode ("fly to Rome; how bad
// is that flight?"), and finds those that are the way home.
func (r *reader) dropEchoes(groups []group) []group {
	kept := groups[:0]
	for _, g := range groups {
		if len(kept) == 0 {
			kept = append(kept, g)
			continue
		}
		previous := &kept[len(kept)-1]
		g.Back = g.Back || g.way == trip.Return && !g.trailing && g.To == nil && g.Length == nil && g.Lone == nil
		same := g.Mode == "" || g.Mode == previous.Mode && g.Variant.Or(previous.Variant) == previous.Variant
		switch {
		case g.Back && !previous.Routed() && g.Whole() && len(kept) == 1:
			// "Out by train and back by plane, from A to B".
			previous.From, previous.To, previous.Via, previous.Length = g.From, g.To, g.Via, g.Length
			kept = append(kept, group{Part: trip.Part{Mode: g.Mode, Variant: g.Variant, Back: true}})
		case !g.Routed() && g.Strange == "" && (same && (!g.Back || len(kept) == 1) || g.Mode == previous.Mode && !g.Back):
			previous.absorb(g)
		case same && !g.Back && g.Length == nil && previous.Length == nil && g.To == nil && g.From != nil && previous.From == nil && len(kept) == 1:
			// "I fly to Rome. My flight is from Oslo."
			previous.From = g.From
			previous.absorb(g)
		case !previous.Routed() && previous.Mode == g.Mode:
			g.absorb(*previous)
			*previous = g
		default:
			if g.Back {
				g.way, g.returning = "", false
			}
			kept = append(kept, g)
		}
	}
	return kept
}

func (g *group) absorb(other group) {
	g.Variant = g.Variant.Or(other.Variant)
	g.Occupants, g.volume = cmp.Or(g.Occupants, other.Occupants), cmp.Or(g.volume, other.volume)
	if other.rate.said() {
		g.rate, g.rateTrails = g.rate.and(other.rate), true
	}
	g.returning, g.Shared = g.returning || other.returning, cmp.Or(g.Shared, other.Shared)
	if other.way != "" {
		g.way, g.trailing = other.way, true
	}
}

// board puts aboard a ferry or a train the vehicle that is named with it and has
// no route of its own: "ferry Kiel to Oslo by car", "by train with my bike".
func (r *reader) board(groups []group) []group {
	for i := 1; i < len(groups) && !r.listing; i++ {
		carrier, carried := &groups[i-1], &groups[i]
		if carried.Mode == journey.Ferry && !carrier.Routed() {
			carrier, carried = carried, carrier
		}
		if carrier.Mode == journey.Car && carried.Mode == journey.Ferry && !carried.Routed() && groups[i].joined && (carrier.Length != nil || r.between(carrier.modeAt-2, carrier.modeAt, "with")) {
			carrier.Mode, carried.Mode, carrier.Variant = journey.Ferry, journey.Car, trip.Variant{} // "with the car, 50 km by ferry"
		}
		small := carried.Mode == journey.Bicycle || carried.Mode == journey.Walk
		brought := groups[i].joined || r.between(groups[i].modeAt-2, groups[i].modeAt, "with") && !r.between(groups[i-1].modeAt, groups[i].modeAt, "then")
		switch {
		case carried.Routed() || carried.Back || !brought:
			continue
		case carrier.Mode == journey.Ferry && (small || carried.Mode == journey.Car):
			carrier.Variant.CarAboard = !small
		case carrier.Mode != journey.Train || carried.Mode != journey.Bicycle || !r.between(carried.modeAt-2, carried.modeAt, "with"):
			continue
		}
		carried.Variant = trip.Variant{}
		carrier.absorb(*carried)
		groups[i-1] = *carrier
		groups = slices.Delete(groups, i, i+1)
	}
	return groups
}
