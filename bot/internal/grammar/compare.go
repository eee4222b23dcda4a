package grammar

import (
	"slices"

	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/calc/journey"
)

// compare finds modes that are offered as alternatives, and leaves only the route.
func (r *reader) compare(groups []group) []group {
	var previous *item
	for i := range r.items {
		it := &r.items[i]
		if it.kind != modeItem && it.kind != hintItem {
			continue
		}
		if previous != nil && (previous.mode != it.mode || it.variant != previous.variant) {
			offered := r.between(previous.end, it.first, "or") && (r.between(it.first-4, it.first, "or") || r.At(previous.end).Is("or"))
			r.out.Compare = r.out.Compare || offered || r.between(0, previous.first, "choice") || r.between(max(previous.end, it.first-4), it.first, "than") && r.between(0, it.first, "comparative")
		}
		if previous = it; it.mode != trip.Transit {
			r.out.Named = append(r.out.Named, it.variant.On(journey.Leg{Mode: it.mode}))
		}
	}
	if !r.out.Compare || r.listing {
		r.out.Named = nil
		return groups
	}
	route := group{}
	for _, g := range groups {
		if !g.Routed() {
			route.absorb(g)
		}
	}
	groups = slices.DeleteFunc(groups, func(g group) bool { return !g.Routed() })
	for i := range groups {
		groups[i].Mode, groups[i].Variant = "", trip.Variant{}
	}
	if route.Variant = (trip.Variant{}); len(groups) > 0 {
		groups[0].absorb(route)
	}
	// "Fly to Rome or take the train to Rome" has one route.
	return slices.CompactFunc(groups, func(a, b group) bool {
		return a.To != nil && b.To != nil && a.To.Text == b.To.Text || a.Length != nil && b.Length != nil && *a.Length == *b.Length
	})
}
