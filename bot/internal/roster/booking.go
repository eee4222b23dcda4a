package roster

import (
	"cmp"
	"context"
	"hash/fnv"
	"hash/maphash"
	"regexp"
	"slices"
	"strings"

	"github.com/lindenbot/linden/bot/internal/sheet"
	"github.com/lindenbot/linden/bot/internal/text/date"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/internal/lang"
)

// bookAll is a ledger's second pass.
func (r *reader) bookAll(ctx context.Context, records []record) error {
	r.unpair(records)
	for i := 0; i < len(records) && ctx.Err() == nil; i++ {
		if !r.isDated(records[i].Row) && r.isAside(records[i]) {
			r.roster.skipped = append(r.roster.skipped, records[i].Number)
		} else {
			r.book(records[i])
		}
		// Letting each row's cells go saves about 15% of a large import's memory.
		records[i].Cells, r.rows[i].Cells = nil, nil
	}
	r.roster.columns, r.roster.sharedPoints = r.describe(), r.places.shared
	r.progress(len(r.rows))
	return ctx.Err()
}

// unpair takes the date of return off a trip whose way home has a row of its own, and off that row.
func (r *reader) unpair(records []record) {
	if r.returnDate == nil || r.date == nil {
		return
	}
	type departure struct {
		name     string
		on       stamp
		from, to place.Place
	}
	key := func(rec *record, on *column, from, to *place.Place) uint64 {
		return maphash.Comparable(r.ledger.seed, departure{r.nameOf(rec.Row), r.ledger.read(on.in(rec.Row)), *from, *to})
	}
	departures := map[uint64]*record{}
	each := func(visit func(rec *record, from, to *place.Place)) {
		for i := range records {
			if from, to := records[i].span(); from != nil && to != nil && *from != *to && records[i].void == nil && r.nameOf(records[i].Row) != "" {
				visit(&records[i], from, to)
			}
		}
	}
	each(func(rec *record, from, to *place.Place) { departures[key(rec, r.date, from, to)] = rec })
	each(func(rec *record, from, to *place.Place) {
		if home := departures[key(rec, r.returnDate, to, from)]; home != nil && r.returnDate.in(rec.Row) != "" {
			if rec.Cells[r.returnDate.index] = ""; r.returnDate.in(home.Row) != "" {
				home.Cells[r.returnDate.index] = ""
			}
		}
	})
}

// isDated reports whether a row has a day and a name, and so is no total or note.
// Not reading its other cells saves about 15% of a large import's memory.
func (r *reader) isDated(row sheet.Row) bool {
	return r.date != nil && len(r.names) > 0 && r.ledger.read(r.date.in(row)).day != 0 && r.nameOf(row) != "" && !r.cell(r.names[0], row).signs.has(saysTotal)
}

// book makes a row a booking.
func (r *reader) book(rec record) {
	var notes remarks
	k := r.ledger
	b := Booking{Department: lang.Clip(k.department.in(rec.Row), longestQuote), Reference: lang.Clip(r.ticket.in(rec.Row), longestQuote)}
	b.Row, b.Name, b.Said = rec.Number, r.untitled(rec.Row), r.saidIn(rec.Row)
	var heads, dated, travelled Reason
	b.People, heads = r.headCount(rec.Row, &notes)
	if k.habits != nil {
		b.When = r.surveyed(rec.Row)
		b.Week, travelled = r.week(rec, b.When, &notes)
	} else {
		isStay := r.isLodged(rec)
		b.When, dated = r.when(rec.Row, isStay, &notes)
		o := r.bookedOutcome(rec, isStay, &b)
		b.Trip, b.Stay, b.Rooms, notes, travelled = o.trip, o.stay, r.roomsEach(rec.Row, max(b.People, 1)), append(notes, o.notes...), o.problem
		b.Commute = k.commuting || slices.ContainsFunc(k.purposes, func(c *column) bool { return k.isCommute(c.in(rec.Row)) })
		r.roster.Stated = r.roster.Stated && (o.stated || travelled.Cause != "")
	}
	switch said, typed := r.presence(rec.Row); {
	case rec.void != nil:
		b.Problem = *rec.void
		if b.Problem.Cause == extra {
			b.Problem.Cause = noTravel
		}
		b.Refund = b.Problem.Cause != noTravel && travelled.Cause != noTravel && !rec.spent && (b.Trip != nil || b.Problem.Cause != unmatched)
	case said.has(saysAbsent):
		b.Problem = Reason{Cause: cancelled, Typed: typed}
	case r.uncomputed(rec.Row) != "":
		b.Problem = Reason{Cause: uncomputed, Typed: r.uncomputed(rec.Row)}
	default:
		b.Problem = cmp.Or(heads, travelled, dated, r.relisted(rec, &b))
	}
	if b.Problem.Typed = lang.Clip(b.Problem.Typed, longestQuote); b.Problem.Cause == "" {
		if b.Remark = r.roster.tally(notes, &b.Entry); b.Stay != nil && b.Name != "" {
			k.latest[b.Name] = arrival{b.Stay, b.When.First}
		}
	}
	if rec.Hidden {
		r.roster.hidden = append(r.roster.hidden, rec.Number)
	}
	k.booked++
	k.visit(&b)
}

func (r *reader) saidIn(row sheet.Row) uint64 {
	said := []byte(r.options.Way)
	if r.options.Venue != nil {
		said = append(said, r.options.Venue.Name...)
	}
	for _, c := range r.columns {
		aside := slices.Contains([]role{"", roleName, roleDepartment, roleReference, roleAmount, roleAttendance, roleCancelled}, c.role)
		if text := c.in(row); text != "" && (!aside || slices.Contains(r.ledger.descriptions, c)) {
			said = append(append(append(said, c.text...), 0), text...)
		}
	}
	hash := fnv.New64a()
	hash.Write(said)
	return hash.Sum64()
}

// relisted finds a seat that is listed twice, as where two exports were joined.
// Any other repeat is real: one claim may hold the same drive twice.
func (r *reader) relisted(rec record, b *Booking) Reason {
	if b.Name == "" || b.Reference == "" || b.Trip == nil || len(b.Trip.Legs) == 0 || b.Trip.Legs[0].Mode != journey.Plane && b.Trip.Legs[0].Mode != journey.Train {
		return Reason{}
	}
	k := r.ledger
	key := maphash.String(k.seed, strings.Join(rec.Cells, "\x00"))
	if first, seen := k.tickets[key]; seen {
		return Reason{Cause: listed, Hint: r.places.printer.Ungrouped(float64(first))}
	}
	k.tickets[key] = rec.Number
	return Reason{}
}

// isLodged reports whether a row is a hotel stay: by its product, or by having nights and no way.
func (r *reader) isLodged(rec record) bool {
	k := r.ledger
	if k.onlyStays || r.isStay(rec.Row) {
		return true
	}
	return k.checkIn != nil && k.checkIn.in(rec.Row) != "" && (rec.origin == nil || rec.destination == nil) && !r.isMeasuredIn(rec.Row) && r.product(rec.Row).text == ""
}

// product is the cell that says what a row bought: one that names a mode, if any does.
func (r *reader) product(row sheet.Row) *cell {
	found := r.cells.read("")
	for _, column := range slices.Concat(r.out.modes, r.products) {
		if c := r.cell(column, row); c.namesMode() || c.signs.has(saysUnsupported) {
			return c
		} else if found.text == "" && !c.isBlank() && (!column.topics.has(aboutAttendance) || column.words == 1) {
			found = c
		}
	}
	return found
}

func (r *reader) bookedOutcome(rec record, isStay bool, b *Booking) *outcome {
	if isStay {
		return r.lodged(rec, b)
	}
	o := r.outcome(rec)
	if o.problem.Cause != noOrigin && o.problem.Cause != noDistance && (rec.destination != nil || r.isMeasuredIn(rec.Row) || o.problem.Cause == "") {
		return o
	}
	product := r.product(rec.Row)
	if told := r.described(rec, product); told != nil {
		return told
	}
	switch {
	case product.namesMode() && rec.destination == nil, product.signs.has(saysUnsupported):
		return &outcome{problem: Reason{Cause: noRoute, Typed: product.text}}
	case product.text != "" && rec.destination == nil && !r.ledger.said(product.text).has(cueStart):
		return &outcome{problem: Reason{Cause: noTravel, Typed: product.text}}
	}
	return o
}

// lodged is the outcome of a hotel stay, whose nights may be those between its dates.
func (r *reader) lodged(rec record, b *Booking) *outcome {
	k := r.ledger
	first, nights := r.stayed(rec.Row)
	if first != 0 {
		b.When = date.On(first)
	}
	nights = cmp.Or(r.nightsOf(rec.Row, &remarks{}), nights)
	town := cmp.Or(rec.destination, rec.origin)
	if s, _ := r.spelling(k.lodging, rec.Row); s.town != "" || s.country != "" {
		town = r.places.locate(s)
	}
	var worded remarks
	for _, c := range k.descriptions {
		typed := c.in(rec.Row)
		if typed == "" || nights > 0 && town != nil {
			continue
		}
		said, where := stayIn(typed, r.places.language)
		if nights == 0 && said > 0 {
			nights, c.role = said, roleDescription
		}
		if town == nil && where != "" {
			town, c.role = r.places.locate(spelling{town: where}), roleDescription
			worded = remarks{{Cause: takenWords, Typed: typed, Hint: where}}
		}
	}
	if last := k.latest[b.Name]; town == nil && last.at != nil && (b.When.First == last.on || b.When.First == last.on+1) {
		town = &location{place: last.at, reason: Reason{Cause: takenArrival, Typed: last.at.Name}}
	}
	if nights == 0 || nights > trip.MaxNights || town == nil {
		return &outcome{problem: Reason{Cause: noNights}}
	}
	if town.reason.Cause != takenArrival {
		town = r.places.settle(pair{from: town})[0]
	}
	if town.place == nil {
		return &outcome{problem: town.reason}
	}
	key := "\x00" + r.places.printer.Ungrouped(float64(nights))
	if k.worded[key] == nil {
		k.worded[key] = &outcome{trip: &trip.Trip{Nights: nights}}
	}
	o := &outcome{stated: true, stay: town.place, trip: k.worded[key].trip, notes: worded}
	if town.reason.Cause != "" && town.reason.Cause != takenArea {
		o.notes = remarks{town.reason}
	}
	return o
}

// statedLength finds the distance in a text such as "42.5 mi @ $0.67 / mi".
var statedLength = regexp.MustCompile(`(?i)\d[\d.,]* ?(?:km|mi|miles|kilomet\pL+)\b`)

// described reads the route or the distance of an expense from its description, or gives nil.
func (r *reader) described(rec record, product *cell) *outcome {
	for _, c := range r.ledger.descriptions {
		typed := c.in(rec.Row)
		key := product.text + "\x00" + typed + "\x00"
		for _, other := range slices.Concat(r.variants, []*column{r.round, r.occupants, r.trips, r.nights, r.returnDate}) {
			key += other.in(rec.Row) + "\x00"
		}
		o, known := r.ledger.worded[key]
		if !known {
			o = r.describedBy(rec, typed, product)
			r.ledger.worded[key] = o
		}
		if o != nil {
			c.role = roleDescription
			return o
		}
	}
	return nil
}

func (r *reader) describedBy(rec record, typed string, product *cell) *outcome {
	out, usual, said := r.out, r.usualMode, r.cells.read(typed)
	defer func() { r.out, r.usualMode = out, usual }()
	r.out, r.usualMode = wayColumns{}, ""
	if modes := slices.Concat(product.modes, said.modes); len(modes) > 0 {
		r.usualMode = modes[0].Mode
	}
	if said.isExtra() || r.usualMode == "" && product.text != "" && !r.ledger.said(product.text).has(cueStart) {
		return nil
	}
	rec.origin, rec.destination, rec.via = nil, nil, nil
	if length := statedLength.FindString(typed); length != "" {
		at := max(len(rec.Cells), len(r.columns))
		rec.Cells = append(slices.Concat(rec.Cells, make([]string, at-len(rec.Cells))), length)
		r.out.distances = []*column{{index: at, named: r.cells.read("")}}
		if strings.Contains(typed, "@") {
			r.usualMode = cmp.Or(r.usualMode, journey.Car)
		}
	} else if route, stops := r.places.route(said); len(stops) > 1 {
		rec.origin = &location{typed: typed, place: stops[0].place, route: route, stops: stops}
	} else {
		return nil
	}
	o := &outcome{}
	if r.travel(rec, o).Cause != "" {
		return nil
	}
	o.notes = remarks{{Cause: takenWords, Typed: typed, Hint: stopsOf(*o.trip)}}
	return o
}
