package roster

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/lindenbot/linden/bot/internal/draft"
	"github.com/lindenbot/linden/bot/internal/sheet"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/calc/place"
)

// An outcome is what the cells about a journey come to: a trip, or a problem.
type outcome struct {
	origin  *place.Place
	trip    *trip.Trip
	notes   remarks
	problem Reason
}

// outcome works out each distinct journey once.
func (r *reader) outcome(rec record) *outcome {
	if rec.said.has(saysOnline) {
		return &outcome{trip: online}
	}
	var key strings.Builder
	for _, c := range r.columns {
		if !slices.Contains([]role{"", roleName, rolePeople, roleShare, roleGuests}, c.role) {
			key.WriteString(c.in(rec.Row) + "\x00")
		}
	}
	o := r.outcomes[key.String()]
	if o == nil {
		o = &outcome{}
		o.problem = r.travel(rec, o)
		r.outcomes[key.String()] = o
	}
	return o
}

var online = &trip.Trip{Online: true}

// travel makes a reading of a row, and has a draft settle it.
func (r *reader) travel(rec record, o *outcome) Reason {
	out, problem := r.way(rec.Row, r.out, &o.notes)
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
	problemVehicle := r.vehicle(rec.Row, &out, &back)
	from, to, onward, problemPlace := r.ends(rec, &out, &o.notes)
	if problem = cmp.Or(problem, problemBack, problemVehicle, problemPlace, out.unsupported(), back.unsupported()); problem.Cause != "" {
		return problem
	}

	if r.roster.straight && out.mode() == "" && from != nil && to != nil {
		out.total, out.measured = 0, false
	}
	var said trip.Reading
	routed := rec.origin != nil && rec.origin.route != nil
	if routed {
		said = out.along(*rec.origin.route)
	} else {
		said.Parts = out.parts(from, to, r.byPlace, &o.notes)
	}
	said.Nights = cmp.Or(r.nightsOf(rec.Row, &o.notes), said.Nights)
	if r.isOneWay(rec.Row) || out.signs.has(saysSingle) && len(out.stated) == 0 {
		said.Way = trip.OneWay
	}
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
	asBefore := (back.isSilent() || back.isSame()) && onward == from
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
	o.origin, o.trip = from, &settled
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

func (r *reader) isOneWay(row sheet.Row) bool {
	c := r.cell(r.round, row)
	switch {
	case c.isBlank() || c.signs.has(saysRound):
		return false
	case c.signs.has(saysSingle):
		return true
	}
	return c.isTicked() == (r.round.topics&(aboutSingle|aboutRound|aboutBack) == aboutSingle)
}
