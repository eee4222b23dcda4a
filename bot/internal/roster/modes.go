package roster

import (
	"cmp"
	"slices"

	"github.com/lindenbot/linden/bot/internal/sheet"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/internal/lang"
)

// way reads the modes and distances of one direction.
func (r *reader) way(row sheet.Row, columns wayColumns, notes *remarks) (way, Reason) {
	var w way
	paired := len(columns.modes) > 1 && len(columns.distances) == len(columns.modes)
	for i, column := range columns.distances {
		c := r.cell(column, row)
		if c.isBlank() {
			continue
		}
		distance, ok := r.distance(column, c, row, notes)
		if !ok {
			return w, Reason{Cause: badDistance, Typed: c.text}
		}
		modes := column.named.modes
		if paired {
			modes = r.cell(columns.modes[i], row).modes
		}
		w.length = joined(w.length, c.text)
		if len(modes) == 0 || distance == 0 {
			w.total, w.measured = w.total+distance, true
			continue
		}
		w.stated, w.partial = append(w.stated, w.stretch(modes, kilometres(distance))), !paired
	}
	for _, column := range columns.modes {
		c := r.cell(column, row)
		if !c.namesMode() {
			if c = c.respelt(); c.namesMode() {
				notes.add(takenMisspeltMode, c.text)
			}
		}
		for _, remark := range c.remarks {
			r.noteNumber(c, number{twoWays: remark.Kind == trip.ReadAs}, remark.Value)
		}
		if c.fault.Kind == trip.BadPeople {
			return w, Reason{Cause: badOccupants, Typed: c.text}
		} else if c.fault.Kind != "" {
			return w, Reason{Cause: badDistance, Typed: c.text}
		} else if !c.isBlank() {
			w.typed = joined(w.typed, c.text)
			w.add(c)
		}
	}
	return w, Reason{}
}

func (r *reader) distance(from *column, c *cell, row sheet.Row, notes *remarks) (calc.Kilometres, bool) {
	n, ok := c.number()
	if !ok {
		if n, ok = r.cells.middle(c); ok {
			notes.add(takenRange, c.text)
		}
	}
	unit := cmp.Or(n.unit, c.unit, r.cell(r.unit, row).unit, from.unit)
	if !ok || c.unknown > 0 && unit == 0 || r.unit != nil && unit == 0 && !r.cell(r.unit, row).isBlank() {
		return 0, false
	}
	if unit == 0 {
		if r.roster.unit = r.options.Units; from.inMiles {
			r.roster.unit = lang.Miles
		}
		unit = unitOf(string(r.roster.unit))
	}
	value := n.in(from.notation)
	if slices.ContainsFunc(r.out.modes, func(mode *column) bool { return r.cell(mode, row).isFlight() }) {
		value = n.flown(from.notation)
	}
	r.noteNumber(c, n, value)
	if from.role == roleDistanceBoth || c.signs.has(saysBoth) {
		value /= 2
	}
	distance := calc.Kilometres(value) * unit
	return distance, distance >= 0 && distance <= journey.MaxLegDistance
}

// vehicle reads the columns on class, fuel and the people in the car.
func (r *reader) vehicle(row sheet.Row, out, back *way) Reason {
	var all way
	for _, column := range r.variants {
		c := r.cell(column, row)
		if all.add(c); c.signs.has(saysFirst) && c.words == 1 {
			all.variant.Class = journey.First
		}
	}
	c := r.cell(r.occupants, row)
	n, isNumber := c.whole(trip.MaxPeople)
	if isNumber && r.occupants.topics.has(aboutGuests) && !r.occupants.topics.has(aboutIncluding) {
		n++
	}
	switch {
	case c.isBlank():
	case c.isOnly(saysYes), isNumber && n == 1 && r.occupants.most == 1 && r.occupants.least == 0:
		all.shared = trip.Pool
	case isNumber, c.isOnly(saysNo):
		all.occupants = max(n, 1)
	case slices.ContainsFunc(slices.Concat(out.modes, out.stated, back.modes, back.stated), func(part trip.Part) bool { return part.Mode.PerVehicle() }):
		return Reason{Cause: badOccupants, Typed: c.text}
	}
	out.variant, out.occupants, out.shared = all.variant.Or(out.variant), cmp.Or(all.occupants, out.occupants), all.shared
	back.variant, back.occupants, back.shared = all.variant.Or(back.variant), cmp.Or(all.occupants, back.occupants), all.shared
	return Reason{}
}

// judgeDistances sets the columns of distances against the rows' places. They
// may mostly not fit, as round trips or the way to another venue do not; or be
// straight lines that a program worked out, which say nothing of a way by land.
func (r *reader) judgeDistances(records []record) {
	compared, misfits, straight := 0, 0, 0
	for i := 0; i < len(records) && compared < sampled && len(r.out.distances) > 0; i++ {
		rec, to := records[i], r.options.Venue
		if rec.destination != nil {
			to = rec.destination.place
		}
		if rec.origin == nil || rec.origin.place == nil || to == nil {
			continue
		}
		w, _ := r.way(rec.Row, r.out, &remarks{})
		if w.distance() == 0 {
			continue
		}
		compared++
		if w.fit(rec.origin.place, to) != trip.Fits {
			misfits++
		} else if w.mode() == "" && w.distance() < 1.05*place.Distance(*rec.origin.place, *to) {
			straight++
		}
	}
	mostly := func(rows int) bool { return rows > 1 && 2*rows > compared }
	r.byPlace, r.roster.straight = mostly(misfits), mostly(straight)
}
