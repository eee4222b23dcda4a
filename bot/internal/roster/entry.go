package roster

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/lindenbot/linden/bot/internal/draft"
	"github.com/lindenbot/linden/bot/internal/sheet"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/calc/place"
)

// An outcome is what the cells about a journey come to: a trip, or a problem.
type outcome struct {
	origin, stay *place.Place
	// stated says that the row gives its own way.
	stated  bool
	trip    *trip.Trip
	notes   remarks
	problem Reason
}

// A journeyKey is equal for rows that make the same journey.
type journeyKey struct {
	origin *location
	said   signs
	cells  string
}

// outcome works out each distinct journey once.
func (r *reader) outcome(rec record) *outcome {
	if rec.said.has(saysOnline) {
		return &outcome{trip: online, stated: true}
	}
	var key strings.Builder
	for _, c := range r.columns {
		if c.role.isLedgers() {
			continue
		}
		switch c.role {
		case rolePeople:
			key.WriteString(r.occupants.in(rec.Row) + "\x00")
		case roleOrigin, roleState, roleCountry, roleLatitude, roleLongitude:
		case "", roleName, roleShare, roleGuests, roleRooms, roleSharing, roleCancelled, roleAddon, roleTicket, roleAmount, roleDate:
		case roleReturnDate:
			key.WriteString(strconv.FormatBool(r.cell(c, rec.Row).isBlank()))
		default:
			key.WriteString(c.in(rec.Row))
			key.WriteByte(0)
		}
	}
	if r.isStay(rec.Row) {
		o := &outcome{stated: true}
		o.problem = r.stay(rec, o)
		return o
	}
	same := journeyKey{origin: rec.origin, said: rec.said, cells: key.String()}
	o := r.outcomes[same]
	if o == nil {
		o = &outcome{}
		o.problem = r.travel(rec, o)
		r.outcomes[same] = o
	}
	return o
}

var online = &trip.Trip{Online: true}

// travel makes a reading of a row, and has a draft settle it.
func (r *reader) travel(rec record, o *outcome) Reason {
	out, problem := r.way(rec.Row, r.out, &o.notes)
	problem = cmp.Or(problem, r.driven(rec.Row, &out))
	back, problemBack := r.way(rec.Row, r.back, &o.notes)
	for _, column := range r.ticks {
		if r.cell(column, rec.Row).isTicked() {
			out.typed = joined(out.typed, string(column.named.modes[0].Mode))
			out.add(&cell{modes: column.named.modes})
		}
	}
	if out.signs.has(saysOnline) && out.mode() == "" {
		o.trip = online
		return Reason{}
	}
	r.fillMode(rec, &out)
	problemVehicle := r.vehicle(rec.Row, &out, &back, &o.notes)
	c, problemPlace := r.course(rec, &out, &o.notes)
	from, to, onward := c.from, c.to, c.onward
	times, problemTimes := r.timesOf(rec.Row)
	if problem = cmp.Or(problem, problemBack, problemVehicle, problemPlace, problemTimes, out.unsupported(), back.unsupported()); problem.Cause != "" {
		return problem
	}

	if r.roster.straight && out.mode() == "" && from != nil && to != nil {
		out.total, out.measured = 0, false
	}
	own := r.wayOf(rec, &out)
	if r.roster.Kind != Attendees && cmp.Or(own, r.roster.Way) == trip.Return && !r.isBothWays() && out.halve(from, to) {
		o.notes.add(takenBothWays, out.length)
	}
	var said trip.Reading
	routed := rec.origin != nil && rec.origin.route != nil
	switch {
	case routed && out.measured && len(out.stated) == 0 && r.roster.Kind == Log:
		// The log's own distance is for the whole route.
		said.Parts, routed = out.parts(nil, nil, false, &o.notes), false
	case routed:
		said = out.along(*rec.origin.route)
	case c.via != nil && out.distance() > 0:
		said.Parts = out.parts(from, to, false, &remarks{})
	default:
		if said.Parts = out.parts(from, to, r.byPlace, &o.notes); c.via != nil && len(said.Parts) > 0 {
			through(said.Parts, c.via)
		}
	}
	said.Times = cmp.Or(times, said.Times)
	said.Nights = cmp.Or(r.nightsOf(rec.Row, &o.notes), said.Nights)
	said.Way = cmp.Or(own, said.Way)
	o.stated, said.Way = said.Way != "", cmp.Or(said.Way, r.roster.Way)
	options := draft.ToEvent(to)
	options.Unattended = true
	d := draft.New(said, options)
	settled, gap := d.Settle()
	if gap == nil && !settled.Closed && !settled.Reaches(to) {
		// The cell says only how the journey begins.
		d.Add(out.along(trip.Reading{Parts: []trip.Part{{To: &trip.Name{Place: to}}}}))
		settled, gap = d.Settle()
	}
	typed := out.typed
	asBefore := (back.isSilent() || back.isSame()) && onward == from && !c.tour
	if gap == nil && settled.Return && !asBefore {
		back = back.following(out, onward == from)
		typed = joined(typed, back.typed)
		d.AddHome(trip.Reading{Parts: back.parts(to, onward, r.byPlace, &o.notes)})
		settled, gap = d.Settle()
	}

	switch {
	case gap == nil:
	case to == nil && (gap.Kind == draft.NoRoute || gap.Kind == draft.NoPlace) && gap.Name.Blank():
		settled = trip.Trip{Nights: said.Nights, Return: true} // An origin waits for a venue.
	case routed:
		return r.problemOf(gap, rec.origin.typed)
	default:
		return r.problemOf(gap, typed)
	}
	if o.origin, o.trip = from, &settled; rec.destination != nil {
		o.stay = to
	}
	if routed && len(settled.Legs) > 0 {
		o.origin, _ = settled.Ends()
		o.notes = append(o.notes, Reason{Cause: takenRoute, Typed: rec.origin.typed, Hint: stopsOf(settled)})
		if slices.ContainsFunc(settled.Legs, func(leg trip.Leg) bool { return leg.Fit() != trip.Fits }) {
			o.notes.add(takenMisfit, rec.origin.typed)
		}
		if !settled.Reaches(to) {
			o.notes.add(takenElsewhere, rec.origin.typed)
		}
	}
	o.notes.decided(settled, typed)
	return Reason{}
}

// problemOf says why a row is not counted, where a person would be asked.
func (r *reader) problemOf(gap *draft.Gap, typed string) Reason {
	switch {
	case gap.Kind == draft.NoLink:
		return Reason{Cause: overseas, Typed: typed, Hint: gap.Leg.Origin.Name}
	case gap.Kind == draft.OutOfReach:
		return Reason{Cause: unreachable, Typed: typed, Hint: gap.Leg.Origin.Name}
	case gap.Kind == draft.NoLength && gap.Leg.Origin != nil:
		return Reason{Cause: noDistance, Typed: gap.Leg.Origin.Name}
	case gap.Kind == draft.BadOccupants:
		return Reason{Cause: badOccupants, Typed: strconv.Itoa(gap.Leg.Occupants)}
	case gap.Found.Status == place.Tie:
		return r.places.tie(gap.Name.Text, gap.Found.Others)
	case gap.Fault.Kind == trip.TooManyLegs:
		return Reason{Cause: tooManyLegs}
	case gap.Fault.Kind == trip.TooFar:
		return Reason{Cause: badDistance, Typed: cmp.Or(gap.Fault.Typed, typed)}
	}
	return Reason{Cause: unclear, Typed: typed}
}

// unsupported refuses a way that names only a vehicle without a factor.
func (w *way) unsupported() Reason {
	if w.signs.has(saysUnsupported) && w.mode() == "" {
		return Reason{Cause: noFactor, Typed: w.typed}
	}
	return Reason{}
}

// fillMode gives a way that names no mode that of its file, or a plane between airports.
func (r *reader) fillMode(rec record, out *way) {
	if out.mode() != "" || out.signs.has(saysUnsupported) {
		return
	}
	mode := r.usualMode
	if from, to := rec.span(); mode == "" && out.typed == "" && r.roster.Kind == Log && from != nil && to != nil && from.Kind == place.Airport && to.Kind == place.Airport {
		mode = journey.Plane
	}
	if mode != "" {
		out.typed, out.modes = string(mode), []trip.Part{{Mode: mode}}
	}
}

// timesOf reads how often a row is travelled. It is 0 where the row does not say.
func (r *reader) timesOf(row sheet.Row) (int, Reason) {
	c := r.cell(r.trips, row)
	times, ok := c.whole(trip.MaxTimes)
	if !c.isBlank() && (!ok || times == 0) {
		return 0, Reason{Cause: badTimes, Typed: c.text}
	}
	return times, Reason{}
}
