package roster

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/calc/place"
)

// A course is where a row sets out, calls, goes, and then goes on to.
type course struct {
	from, to, onward *place.Place
	// tour is set where the destination lists several towns, and the way home leads from the last.
	tour bool
	via  []*place.Place
}

// course settles a row's places. A row with a distance can do without them.
func (r *reader) course(rec record, out *way, notes *remarks) (c course, problem Reason) {
	var from, to, onward *place.Place
	if stops := rec.destination.unfolded(); len(stops) > 0 {
		c.tour = len(stops) > 1
		rec.via, rec.destination = slices.Concat(rec.via, stops[:len(stops)-1]), stops[len(stops)-1]
	}
	venue := r.options.Venue
	if _, end := rec.span(); r.roster.Kind == Log && (end != nil || rec.origin == nil || out.measured) {
		venue = nil
	}
	measured := out.measured && (out.total > 0 || rec.origin == nil) || len(out.stated) > 0
	at := func(l *location, fallback *place.Place) *place.Place {
		switch {
		case l == nil:
			return fallback
		case l.route != nil:
		case l.place == nil && measured:
			notes.add(takenByDistance, l.typed)
		case l.place == nil:
			problem = cmp.Or(problem, l.reason)
		case l.reason.Cause == takenArea && measured && (r.options.Venue != nil || r.roster.Kind == Log):
			return nil
		case l.reason.Cause != "":
			*notes = append(*notes, l.reason)
		}
		return l.place
	}
	ends := r.places.settle(pair{rec.origin, rec.destination, out.mode()})
	from, to = at(ends[0], nil), at(ends[1], venue)
	for _, stop := range rec.via {
		if via := at(r.places.settle(pair{stop, rec.destination, out.mode()})[0], nil); via != nil {
			c.via = append(c.via, via)
		}
	}
	if rec.said.has(saysLocal) {
		from = to
	}
	if onward = from; rec.onward != nil {
		onward = at(r.places.settle(pair{rec.onward, rec.destination, out.mode()})[0], from)
	}
	if from != nil && onward != nil && place.Distance(*from, *onward) < 1 {
		onward = from
	}
	if from == nil && rec.origin == nil && !measured {
		problem = Reason{Cause: noOrigin}
	}
	if r.roster.Kind == Log && !measured && from != nil && rec.origin.route == nil && (to == nil || *from == *to && c.via == nil) {
		problem = cmp.Or(problem, Reason{Cause: noDistance, Typed: rec.origin.typed})
	}
	c.from, c.to, c.onward = from, to, onward
	return c, problem
}

// A pair is the ends of a way, of which a nil second is the venue, and its mode.
type pair struct {
	from, to *location
	mode     journey.Mode
}

// settle looks a pair's towns up together, as those of a message are, and lets
// the rest of the file decide what that leaves open.
func (ps *places) settle(p pair) [2]*location {
	ends, done := ps.pairs[p]
	if done {
		return ends
	}
	var found [2]place.Resolution
	found[0], found[1] = trip.Search{Language: ps.language, Mode: p.mode, Venue: ps.venue, Exact: true}.Ends(p.from.name(nil), p.to.name(ps.venue))
	for i, spelt := range [2]*location{p.from, p.to} {
		if ends[i] = spelt; spelt == nil || spelt.route != nil {
			continue
		}
		l := *spelt
		if l.match.name.Text != "" && (match{Resolution: found[i]}).isTown() {
			ps.accept(&l, found[i])
		}
		if home := ps.census.Home(); l.bare && home != "" {
			ps.repatriate(&l, home)
		}
		if l.place == nil && l.reason.Cause == "" {
			if town, ok := ps.census.Choose(l.rivals, l.inArea, ps.venue); ok {
				ps.take(&l, town, takenGuessed)
			} else {
				l.reason = ps.tie(l.typed, l.rivals)
			}
		}
		ends[i] = &l
	}
	ps.pairs[p] = ends
	return ends
}

// name is what a location is looked up by.
func (l *location) name(fallback *place.Place) trip.Name {
	switch {
	case l == nil:
		return trip.Name{Place: fallback}
	case l.match.name.Text != "":
		return l.match.name
	}
	return trip.Name{Place: l.place}
}

func (ps *places) tie(typed string, rivals []place.Place) Reason {
	var labels []string
	for _, rival := range rivals[:min(len(rivals), 2)] {
		labels = append(labels, ps.label(rival))
	}
	return Reason{Cause: tie, Typed: typed, Hint: strings.Join(labels, " / ")}
}

// repatriate reads a bare name again as if the file's home country stood beside it.
func (ps *places) repatriate(l *location, home calc.Country) {
	abroad := l.place
	if abroad != nil && (abroad.Country == home || abroad.Kind != place.Town || l.reason.Cause == takenArea) {
		return
	}
	found := ps.resolve(joined(l.typed, countryName(home)))
	switch native := found.Place; {
	case !found.isTown() || native.Country != home || !strings.HasPrefix(place.Fold(native.Name), place.Fold(l.typed)):
	case abroad == nil:
		if ps.cells.read(l.typed).signs == 0 {
			ps.take(l, native, takenGuessed)
		}
	default:
		if taken, certain := trip.Outweighs(*abroad, native); !taken {
			ps.take(l, native, takenGuessed)
		} else if !certain {
			ps.take(l, *abroad, takenChosen)
		}
	}
}
