package roster

import (
	"cmp"
	"slices"

	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/calc/place"
)

// A way is what a row's cells say of its travel in one direction.
type way struct {
	// typed is the text that gave the modes, and length that which gave a distance.
	typed, length string
	signs         signs
	// modes have no length of their own, and stated parts do.
	modes, stated []trip.Part
	// partial says that the stated parts come from columns for some modes only.
	partial bool
	// total is a distance for the whole way, if measured.
	total    calc.Kilometres
	measured bool
	// variant, occupants and shared are for every part that says nothing else.
	variant   trip.Variant
	occupants int
	shared    trip.Sharing
}

func (w *way) isSilent() bool { return w.typed == "" && len(w.stated) == 0 && !w.measured }

// isSame reports whether the way says only "the same".
func (w *way) isSame() bool { return w.signs.has(saysSame) && len(w.modes) == 0 }

func (w *way) add(c *cell) {
	w.signs, w.variant, w.occupants = w.signs|c.signs, w.variant.Or(c.variant), cmp.Or(w.occupants, c.people)
	for _, part := range c.modes {
		switch {
		case part.Length != nil:
			w.stated, w.length = append(w.stated, part), c.text
		case !slices.ContainsFunc(slices.Concat(w.stated, w.modes), func(other trip.Part) bool { return other.Mode == part.Mode }):
			w.modes = append(w.modes, part)
		}
	}
}

// following fills what the way home leaves unsaid from the way out. If it
// retraces that, it is as long.
func (w way) following(out way, retraces bool) way {
	if w.typed == "" || w.isSame() {
		w.typed, w.signs, w.modes, w.variant = out.typed, out.signs, out.modes, out.variant
	}
	if !w.measured && len(w.stated) == 0 && retraces {
		w.length, w.total, w.measured = out.length, out.distance(), out.measured || len(out.stated) > 0
	}
	w.variant, w.occupants = w.variant.Or(out.variant), cmp.Or(w.occupants, out.occupants)
	return w
}

func (w *way) statedDistance() (sum calc.Kilometres) {
	for _, part := range w.stated {
		sum += part.Length.Distance()
	}
	return sum
}

func (w *way) distance() calc.Kilometres { return max(w.total, w.statedDistance()) }

// fit says how the way's distance bears out its ends.
func (w *way) fit(from, to *place.Place) trip.Fit {
	if !w.measured && len(w.stated) == 0 {
		return trip.Fits
	}
	return trip.Between(from, to, kilometres(cmp.Or(w.statedDistance(), w.total))).Fit()
}

// halve takes a distance for both ways if only its half fits the ends, and reports whether it did.
func (w *way) halve(from, to *place.Place) bool {
	half := *w
	half.total /= 2
	if len(w.stated) > 0 || w.fit(from, to) != trip.TooLong || half.fit(from, to) != trip.Fits {
		return false
	}
	*w = half
	return true
}

// parts gives the way between two ends, either of which may be unknown. With
// byPlace, a distance that does not fit them is set aside.
func (w way) parts(from, to *place.Place, byPlace bool, notes *remarks) []trip.Part {
	parts, stated, fit := slices.Clone(w.stated), w.statedDistance(), w.fit(from, to)
	var rest *trip.Length
	hasRest := len(parts) == 0
	switch placed := from != nil && to != nil; {
	case !placed:
		rest, hasRest = kilometres(w.total-stated), w.measured && (hasRest || w.total > stated && len(w.modes) > 0)
	case stated > 0 && fit == trip.TooShort && (len(w.modes) > 0 || w.partial && stated < place.Distance(*from, *to)/2):
		hasRest = true // They drove to the airport, and the flight has no distance.
	case fit != trip.Fits && (byPlace || w.distance() == 0):
		notes.add(takenByPlace, w.length)
		w.modes, parts, hasRest = slices.Concat(w.modes, parts), nil, true
	default:
		if fit != trip.Fits {
			notes.add(takenMisfit, w.length)
		}
		if w.measured {
			rest = kilometres(w.total)
		}
	}
	if part := w.stretch(w.modes, rest); hasRest && part.Mode == "" {
		parts = slices.Insert(parts, 0, part) // After another part, it would take that one's mode.
	} else if hasRest {
		parts = append(parts, part)
	}
	for i := range parts {
		w.complete(&parts[i])
		parts[i].From, parts[i].To = &trip.Name{Place: from}, &trip.Name{Place: to}
	}
	return parts
}

// stretch makes one part of all the vehicles that are named for it.
func (w *way) stretch(vehicles []trip.Part, length *trip.Length) trip.Part {
	if len(vehicles) == 0 {
		return trip.Part{Strange: w.typed, Length: length}
	}
	part := vehicles[0]
	part.Length = length
	for _, other := range vehicles[1:] {
		w.complete(&other)
		part.Others, part.Shared = append(slices.Clip(part.Others), other.Vehicle()), cmp.Or(part.Shared, other.Shared)
	}
	return part
}

func (w *way) complete(part *trip.Part) {
	part.Variant, part.Occupants, part.Shared = part.Variant.Or(w.variant), cmp.Or(part.Occupants, w.occupants), cmp.Or(part.Shared, w.shared)
}

// mode is the way's main one, or empty.
func (w *way) mode() journey.Mode {
	var vehicles []journey.Leg
	for _, part := range slices.Concat(w.modes, w.stated) {
		vehicles = append(vehicles, part.Vehicle())
	}
	return trip.Main(vehicles).Mode
}

func kilometres(distance calc.Kilometres) *trip.Length {
	return &trip.Length{Value: float64(distance), Unit: trip.Kilometres}
}
