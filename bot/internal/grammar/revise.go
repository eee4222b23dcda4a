package grammar

import (
	"cmp"
	"slices"

	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/calc/journey"
)

// revise is the second pass. It takes out what the message denies or corrects.
// An item that it removes has no kind.
func (r *reader) revise() {
	for k := range r.items {
		switch r.items[k].kind {
		case notItem:
			r.deny(k)
		case undoneItem:
			r.undo(k)
		default:
		}
	}
	for k := range r.items {
		if r.items[k].kind == sorryItem {
			r.correct(k)
		}
	}
	r.items = slices.DeleteFunc(r.items, func(it item) bool { return it.kind == 0 || it.kind >= notItem && it.kind < softBreak })
	r.carryUnit()
}

// carryUnit gives a length's unit to the bare numbers of the legs after it, as in
// "2 miles by bike and 30 by train" and "15 km there, 15 back".
func (r *reader) carryUnit() {
	var unit trip.Unit
	for k := range r.items {
		it := &r.items[k]
		if it.isLength() {
			unit = it.length.Unit
		}
		if it.kind != lengthItem || it.isLength() || unit == "" || unit == trip.Metres {
			continue
		}
		first, end := r.clause(k)
		clause := r.items[first:end]
		leads := k+1 < end && (r.items[k+1].kind == modeItem || r.items[k+1].kind == backItem) && r.bare(it.end, r.items[k+1].first)
		own := !it.weak && slices.ContainsFunc(clause, isVehicle) && !r.countsSomething(it.first)
		if (leads && !r.isLabel(it.first) || own) && !slices.ContainsFunc(clause, isRoute) || leads && r.items[k+1].kind == backItem {
			it.length.Unit = unit
		}
	}
}

// clause returns the bounds of the items around item k that no break parts from it.
func (r *reader) clause(k int) (first, end int) {
	first, end = k, k+1
	for first > 0 && r.items[first-1].kind < softBreak {
		first--
	}
	for end < len(r.items) && r.items[end].kind < softBreak {
		end++
	}
	return first, end
}

func isVehicle(it item) bool {
	return it.kind == modeItem || it.kind == strangeItem && !it.weak
}

// deny applies the negation at item k to what follows it or, failing that, to a
// verb before it ("ich fliege nicht").
func (r *reader) deny(k int) {
	const reach = 6
	not := &r.items[k]
	token := &r.Tokens[not.first]
	first, end := r.clause(k)
	target := k + 1
	for target < end && r.items[target].kind == placeItem && r.items[target].certainty == faint {
		target++
	}
	alone := r.At(not.end).Kind == text.Mark && !r.At(not.first-1).Is("or") && (not.first == 0 || r.At(not.first-1).Kind == text.Mark || k > 0 && r.items[k-1].kind == sorryItem)
	applies := target < end && r.items[target].kind < notItem && r.items[target].first-not.end <= reach
	switch {
	case alone, k+1 < end && r.items[k+1].kind == sorryItem && r.items[k+1].first == not.end,
		token.Is("none") && r.At(not.first-1).Kind == text.Mark && (!applies || r.items[target].first > not.end || isCount(r.items[target])):
		not.kind = sorryItem // "200 km, no, 250"
	case !isMode(token) && r.isBenign(not, target, end), r.between(not.end, not.end+3, "online"):
	case token.Is("none") && (!applies || r.items[target].first > not.end):
		// "No car" denies it, while "no I drove" only opens a correction.
	case applies && (r.items[target].kind != placeItem || !r.followsVerb(k) || r.isReplaced(target)):
		r.denyItem(not, target, end)
	case r.followsVerb(k):
		r.denyVehicle(not, k-1)
	case (r.At(not.end).Unknown() || first == k && target >= end && r.At(not.first-1).Unknown()) && !r.listing:
		// It denies a word that counts nothing.
	default:
		r.unexplained(not.first, min(not.end+1, len(r.Tokens)))
	}
}

// isBenign reports whether a negation is one such as "don't mind" or "no stops".
func (r *reader) isBenign(not *item, target, clauseEnd int) bool {
	end := min(not.end+4, len(r.Tokens))
	if target < clauseEnd {
		end = min(end, r.items[target].first)
		if r.items[target].kind == hintItem {
			return true
		}
	}
	return r.between(not.end, end, "benign") || r.At(not.end).Is("via") && target >= clauseEnd || r.At(not.first-1).Is("benign") && target >= clauseEnd
}

// isReplaced reports whether another place has the role of item k, with no vehicle between.
func (r *reader) isReplaced(k int) bool {
	for _, it := range r.items[k+1:] {
		if isVehicle(it) {
			break
		}
		if it.kind == placeItem && it.role == r.items[k].role {
			return true
		}
	}
	return false
}

func (r *reader) followsVerb(k int) bool {
	return k > 0 && r.items[k-1].kind == modeItem && r.items[k].first-r.items[k-1].end <= 1 && !r.Tokens[r.items[k].first].Is("instead") &&
		!r.At(r.items[k-1].first-1).Is("by") && !r.begunBefore(k-1)
}

func (r *reader) begunBefore(k int) bool {
	first, _ := r.clause(k)
	return slices.ContainsFunc(r.items[first:k], isRoute)
}

func isRoute(it item) bool { return it.isLength() || it.kind == placeItem && it.certainty > faint }

func (r *reader) denyItem(not *item, k, clauseEnd int) {
	it := &r.items[k]
	switch it.kind {
	case modeItem, strangeItem:
		r.denyVehicle(not, k)
		// "Not by car or plane."
		for k++; k < clauseEnd && isVehicle(r.items[k]) && r.between(r.items[k-1].end, r.items[k].first, "or"); k++ {
			r.denyVehicle(not, k)
		}
		return
	case wayItem, backItem:
		way := trip.OneWay
		if it.way == trip.OneWay {
			way = trip.Return
		}
		it.kind, it.way = wayItem, way
		return
	case placeItem:
		// In "not to Rome but Milan", Milan takes Rome's role.
		for j := k + 1; j < min(k+3, len(r.items)); j++ {
			if next := &r.items[j]; next.kind == placeItem && !next.marked && it.marked {
				next.role, next.marked = it.role, true
			} else if next.kind == placeItem && next.linked && !next.marked && it.role == from {
				next.role = noRole // "Not Oslo, Bergen" is no route.
			}
		}
		r.out.Replaces = it.name.Text
	case lengthItem, peopleItem, rateItem:
		if !slices.ContainsFunc(r.items, func(other item) bool { return other.first != it.first && isCount(other) }) {
			r.unexplained(not.first, it.end)
			it.kind = 0
			return
		}
		r.lendUnit(it)
	default:
	}
	r.setAside(it.first, it.end)
	it.kind = 0
}

func isCount(it item) bool {
	return it.kind == lengthItem || it.kind == peopleItem || it.kind == rateItem
}

// lendUnit gives a denied length's unit to the bare number that replaces it.
func (r *reader) lendUnit(denied *item) {
	for i := range r.items {
		if it := &r.items[i]; it.kind == lengthItem && it.length.Unit == "" && !it.weak {
			it.length.Unit = denied.length.Unit
		}
	}
}

// denyVehicle removes the vehicle at item k, and its route too if another
// vehicle has one of its own.
func (r *reader) denyVehicle(not *item, k int) {
	it := &r.items[k]
	if it.kind == modeItem && r.Tokens[not.first].Is("instead") {
		vehicle := it.variant.On(journey.Leg{Mode: it.mode})
		if k+1 < len(r.items) && r.items[k+1].kind == peopleItem && r.items[k+1].first == it.end && !r.items[k+1].withSelf {
			vehicle.Occupants, r.items[k+1].kind = r.items[k+1].count, 0 // "instead of driving alone"
		}
		// "Instead of driving my diesel van at 9 l/100km" describes one vehicle.
		for j := k + 1; j < len(r.items) && r.items[j].first-r.items[j-1].end <= 1 && (r.items[j].kind == variantItem || r.items[j].kind == modeItem && it.weak && r.At(r.items[j].first-1).Is("mine")); j++ {
			vehicle.Mode = cmp.Or(r.items[j].mode, vehicle.Mode)
			vehicle, r.items[j].kind = r.items[j].variant.Or(trip.VariantOf(vehicle)).On(vehicle), 0
		}
		r.out.Instead = &vehicle
	} else {
		r.setAside(it.first, it.end)
	}
	it.kind, r.denied = 0, true
	_, end := r.clause(k)
	own := k + 1
	for own < end && !isVehicle(r.items[own]) {
		own++
	}
	for i := k + 1; i < own; i++ {
		one := &r.items[i]
		like := func(other item) bool { return other.kind == one.kind && other.role == one.role && isRoute(other) }
		if isRoute(*one) && (slices.ContainsFunc(r.items[:k], like) || slices.ContainsFunc(r.items[own:], like)) {
			r.setAside(one.first, one.end)
			one.kind = 0
		}
	}
}

// undo applies "was cancelled" at item k to the vehicle before it, or else after it.
func (r *reader) undo(k int) {
	undone := &r.items[k]
	first, end := r.clause(k)
	target := -1
	for j := first; j < end && (j < k || target < 0 && !r.denied && !slices.ContainsFunc(r.items[:k], isVehicle)); j++ {
		if isVehicle(r.items[j]) {
			target = j
		}
	}
	// "Train to Trier, but a strike, so by car."
	replaced := slices.ContainsFunc(r.items[k:], isVehicle)
	if before := slices.IndexFunc(r.items[:k], isVehicle); target < 0 && replaced && before >= 0 && !slices.ContainsFunc(r.items[k:], isRoute) {
		target = before
	}
	others := 0
	for j := range r.items {
		if j != target && (isVehicle(r.items[j]) || r.items[j].kind == hintItem) {
			others++
		}
	}
	switch {
	case others == 0 && target >= 0, target < 0 && !replaced && slices.ContainsFunc(r.items[:k], isRoute):
		r.unexplained(undone.first, undone.end)
	case target >= 0:
		r.denyVehicle(undone, target)
	}
}
