package grammar

import (
	"cmp"

	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/trip"
)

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
	case g.To != nil && (it.ordinary && (!it.linked || !it.marked && !capital(it.name.Text) && r.At(it.end).Kind == text.Word && it.end < len(r.Tokens) && r.At(it.first-1).Raw == "," || r.At(it.end).Is(text.Noise) && !r.endsAt(it.end) && !r.At(it.end).Is("and")) || r.between(it.first-2, it.first, "or") ||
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
