package roster

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lindenbot/linden/bot/internal/sheet"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/internal/lang"
)

// longestAnswer is the most words of a cell that is taken to be all about its mode.
const longestAnswer = 8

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
		if c.words > longestAnswer && !c.isMeasured() {
			// The numbers in a story are its hours and prices.
			if w.add(&cell{modes: c.modes, variant: c.variant}); c.namesMode() {
				notes.add(takenProse, c.text)
			}
			w.typed = joined(w.typed, c.text)
			continue
		}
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

// driven gives a way without a distance the difference of its odometer's readings.
func (r *reader) driven(row sheet.Row, w *way) Reason {
	if w.measured || len(w.stated) > 0 || len(r.odometer) == 0 {
		return Reason{}
	}
	first, last := r.cell(r.odometer[0], row), r.cell(r.odometer[1], row)
	start, hasStart := first.number()
	end, hasEnd := last.number()
	if !hasStart || !hasEnd {
		return Reason{}
	}
	unit := r.odometer[0].unit
	if unit == 0 {
		unit, r.roster.unit = unitOf(string(r.bareUnit)), r.bareUnit
	}
	w.length, w.total, w.measured = first.text+" – "+last.text, calc.Kilometres(end.value-start.value)*unit, true
	if w.total < 0 || w.total > longestWay {
		return Reason{Cause: badDistance, Typed: w.length}
	}
	return Reason{}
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
		if r.roster.unit = r.bareUnit; from.inMiles {
			r.roster.unit = lang.Miles
		}
		unit = unitOf(string(r.roster.unit))
	}
	value := n.in(from.notation)
	if r.usualMode == journey.Plane || slices.ContainsFunc(r.out.modes, func(mode *column) bool { return r.cell(mode, row).isFlight() }) {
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
func (r *reader) vehicle(row sheet.Row, out, back *way, notes *remarks) Reason {
	var all way
	for _, column := range r.variants {
		c := r.cell(column, row)
		if all.add(c); c.signs.has(saysFirst) && c.words == 1 {
			all.variant.Class = journey.First
		}
		if class, sure := cabinOf(column, c.text); class != "" {
			if all.variant.Class = class; !sure && class != journey.Economy {
				*notes = append(*notes, Reason{Cause: takenCabin, Typed: c.text, Hint: strings.ReplaceAll(string(class), "_", " ")})
			}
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

// A bearing counts how the distances of some rows bear out their places.
type bearing struct{ compared, misfits, straight int }

func (b bearing) mostly(rows int) bool { return rows > 1 && 2*rows > b.compared }

// judgeDistances sets the columns of distances against the rows' places. With no
// unit, they may fit only as miles, or only as km. They may mostly not fit, as round
// trips or the way to another venue do not; or be straight lines that a program
// worked out, which say nothing of a way by land.
func (r *reader) judgeDistances(records []record) {
	b := r.compare(records)
	if own := r.bareUnit; r.roster.unit != "" && b.compared > 0 && (own == lang.Miles || 2*b.misfits > b.compared) {
		r.bareUnit = map[lang.Units]lang.Units{lang.Miles: lang.Kilometres, lang.Kilometres: lang.Miles}[own]
		// A flight's km, read as miles, would pass for a detour.
		if other := r.compare(records); 5*other.misfits <= other.compared && (other.misfits < b.misfits || r.usualMode == journey.Plane) {
			b = other
		} else {
			r.bareUnit = own
		}
	}
	// A log's own distances are what was travelled, whatever its places suggest.
	r.byPlace, r.roster.straight = b.mostly(b.misfits) && r.roster.Kind != Log, b.mostly(b.straight) && r.usualMode == ""
}

func (r *reader) compare(records []record) (b bearing) {
	for i := 0; i < len(records) && b.compared < sampled && len(r.out.distances) > 0; i++ {
		from, to := records[i].span()
		if records[i].destination == nil {
			to = r.options.Venue
		}
		if from == nil || to == nil || records[i].origin.place == nil || records[i].via != nil {
			continue
		}
		w, _ := r.way(records[i].Row, r.out, &remarks{})
		if w.distance() == 0 {
			continue
		}
		b.compared++
		if w.fit(from, to) != trip.Fits {
			b.misfits++
		} else if w.mode() == "" && w.distance() < 1.05*place.Distance(*from, *to) {
			b.straight++
		}
	}
	return b
}
