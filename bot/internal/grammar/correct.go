package grammar

import (
	"cmp"
	"slices"
)

// correct puts what follows the "sorry" at item k in the place of what it corrects.
func (r *reader) correct(k int) {
	sorry := &r.items[k]
	first := k + 1
	for first < len(r.items) && (r.items[first].kind == 0 || r.items[first].kind >= notItem && r.items[first].kind != hardBreak) {
		first++
	}
	start := k
	for start > 0 && r.items[start-1].kind != hardBreak {
		start--
	}
	earlier := r.items[start:k]
	if first == len(r.items) || r.items[first].kind == hardBreak || !slices.ContainsFunc(earlier, func(it item) bool { return it.kind > 0 && it.kind < notItem }) {
		return
	}
	_, end := r.clause(first)
	run := r.items[first:end]
	if mode := slices.IndexFunc(run, isVehicle); mode >= 0 && slices.ContainsFunc(run, isRoute) {
		// A whole further leg may be one that was forgotten.
		if before := corrected(earlier, &run[mode]); before != nil && before.mode != run[mode].mode || sorry.weak {
			if !sorry.weak {
				r.unexplained(sorry.first, sorry.end)
			}
			return
		}
	}
	for i := range run {
		it := &run[i]
		if before := corrected(earlier, it); before != nil && (!sorry.weak || it.kind != lengthItem || it.isLength()) {
			before.become(it)
			it.kind = 0
		}
	}
}

// corrected finds the latest item that another could correct.
func corrected(earlier []item, it *item) *item {
	for i := len(earlier) - 1; i >= 0; i-- {
		before := &earlier[i]
		switch {
		case it.kind == 0, it.kind >= notItem:
			return nil
		case it.kind == placeItem:
			if isRoute(*it) && isRoute(*before) && before.kind == placeItem && (it.role == noRole || it.role == at || it.role == before.role) {
				return before
			}
		case it.kind == unitItem && before.kind == lengthItem,
			it.kind == lengthItem && it.length.Unit == "" && (before.kind == peopleItem || before.kind == rateItem && before.rate.times > 0),
			it.kind == before.kind && (it.kind != rateItem || it.rate.overlaps(before.rate)):
			return before
		}
	}
	return nil
}

func (it *item) become(other *item) {
	switch {
	case other.kind == unitItem:
		it.length.Unit, it.length.Terse = other.length.Unit, false
	case other.kind == placeItem:
		it.name, it.certainty = other.name, other.certainty
	case other.kind == lengthItem && it.kind == peopleItem:
		it.count = int(other.length.Value)
	case other.kind == lengthItem && it.kind == rateItem:
		it.rate.times = other.length.Value
	case other.kind == lengthItem:
		unit := cmp.Or(other.length.Unit, it.length.Unit)
		it.length = other.length
		it.length.Unit = unit
	case other.kind == variantItem:
		it.variant = other.variant.Or(it.variant)
	default:
		first, end := it.first, it.end
		*it = *other
		it.first, it.end = first, end
	}
}
