package grammar

import (
	"cmp"
	"slices"

	"github.com/lindenbot/linden/bot/internal/trip"
)

// finish settles what only the whole message can: which loose words are
// places, and whether "return" or "3 times" is for one part or for all.
func (r *reader) finish(groups []group) {
	for i := range groups {
		r.placeLoose(&groups[i], i > 0 && groups[i-1].To != nil)
		r.settleVehicle(&groups[i])
	}
	groups = r.dropEchoes(groups)
	r.scopeWays(groups)
	r.scopeCounts(groups)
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
		case trusted && g.From != nil && (g.To == nil || g.To.Faint) && (it.first > g.fromAt || it.end == g.fromAt-1 || it.role == at):
			g.To = new(it.name)
		case trusted || it.role != noRole || r.writtenAsName(it.first):
			r.remark(trip.Unused, it.first, it.end)
		}
	}
	switch {
	case g.bare == nil:
	case g.Whole() || g.Mode == "" && g.Routed():
		r.remark(trip.Unused, g.bare.first, g.bare.end)
	default:
		g.Length = new(g.bare.length)
	}
}

func (r *reader) settleVehicle(g *group) {
	if g.Strange != "" && g.weak {
		g.Mode = "" // "drove a truck"
	}
	if g.Mode == "" && g.Strange == "" && g.Routed() {
		g.Mode = cmp.Or(g.Variant.Implies(), r.out.Variant.Implies())
	}
	if g.surmise != nil && g.Mode == "" && g.Strange == "" && g.Routed() {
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

// dropEchoes removes the parts that only repeat a mode ("fly to Rome; how bad
// is that flight?"), and finds those that are the way home.
func (r *reader) dropEchoes(groups []group) []group {
	if r.out.Compare && !r.listing {
		groups = slices.DeleteFunc(groups, func(g group) bool { return !g.Routed() })
		for i := range groups {
			groups[i].Mode = ""
		}
		return groups
	}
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
	g.Times, g.Occupants = cmp.Or(g.Times, other.Times), cmp.Or(g.Occupants, other.Occupants)
	g.returning, g.Shared = g.returning || other.returning, cmp.Or(g.Shared, other.Shared)
	if other.way != "" {
		g.way, g.trailing = other.way, true
	}
}

// scopeWays makes "return" the whole journey's, unless it follows one of the
// earlier parts or another part is marked one way.
func (r *reader) scopeWays(groups []group) {
	returns, ones, whole := 0, 0, false
	for i := range groups {
		g := &groups[i]
		if g.returning && (g.Whole() && !g.Back || !g.Routed() && g.Mode == "" || g.trailsRoute()) {
			g.way, g.trailing, g.Back = trip.Return, true, false
		}
		if g.way == trip.Return && g.total && len(groups) == 1 {
			g.way = trip.OneWay
		}
		switch g.way {
		case trip.Return:
			returns++
			whole = whole || !g.trailing || i == len(groups)-1
		case trip.OneWay:
			ones++
		}
	}
	switch {
	case returns == 0 && ones > 0:
		r.out.Way = trip.OneWay
	case returns > 0 && ones == 0 && (whole && returns == 1 || returns == len(groups)):
		r.out.Way = trip.Return
	case returns > 0:
		r.out.Way = trip.OneWay
		for i := range groups {
			groups[i].Return = groups[i].way == trip.Return
		}
	}
}

// trailsRoute reports whether "back" came after a route that is not yet whole,
// as in "fly to Rome and back".
func (g *group) trailsRoute() bool { return g.To != nil || g.From != nil || g.Lone != nil }

// scopeCounts makes a lone number of times or people the whole journey's.
func (r *reader) scopeCounts(groups []group) {
	var repeated, peopled []*group
	for i := range groups {
		if groups[i].Times > 0 {
			repeated = append(repeated, &groups[i])
		}
		if groups[i].Occupants > 0 {
			peopled = append(peopled, &groups[i])
		}
	}
	if len(repeated) == 1 && (len(groups) == 1 || repeated[0] == &groups[len(groups)-1] && repeated[0].timesTrail) {
		r.out.Times = r.multiply(r.out.Times, &item{count: repeated[0].Times, end: len(r.Tokens)})
		repeated[0].Times = 0
	}
	for _, g := range peopled {
		if len(groups) == 1 || !g.Mode.PerVehicle() {
			r.out.People = cmp.Or(r.out.People, g.Occupants)
		}
	}
	if slices.ContainsFunc(peopled, func(g *group) bool { return g.Occupants != r.out.People }) && len(peopled) > 1 {
		r.out.People = 0
	}
}
