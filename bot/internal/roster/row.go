package roster

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/lindenbot/linden/bot/internal/sheet"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/calc/place"
)

// A record is a row with the places that it names.
type record struct {
	sheet.Row
	origin, destination, onward *location
	// via holds the stopovers, or a routing with its ends.
	via []*location
	// void says why the row is no travel, if it is none.
	void *Reason
	// spent is set if it takes back another row.
	spent bool
	// said is what a cell for the origin says instead of a place.
	said signs
	// people, unless 0, is the head count that an earlier reading gave the row.
	people int
}

// span returns the first and the last place that the row names, or their likeliest.
func (rec *record) span() (from, to *place.Place) {
	stops := rec.destination.unfolded()
	switch o := rec.origin; {
	case stops != nil:
	case len(rec.via) > 1:
		stops = rec.via
	case o != nil && len(o.stops) > 1 && slices.ContainsFunc(o.route.Parts, func(part trip.Part) bool { return part.To != nil }):
		stops = o.stops
	}
	if len(stops) > 0 {
		to = stops[len(stops)-1].likeliest()
	}
	return rec.origin.likeliest(), to
}

// passes reports whether the row's route calls near a place, which may be nil.
func (rec *record) passes(at *place.Place) bool {
	stops := rec.origin.unfolded()
	return at != nil && len(stops) > 1 && slices.ContainsFunc(stops[1:], func(l *location) bool { return place.Distance(*l.place, *at) < catchment })
}

func (r *reader) cell(c *column, row sheet.Row) *cell { return r.cells.read(c.in(row)) }

// record finds a row's places. A tie among them is left open.
func (r *reader) record(row sheet.Row) record {
	rec := record{Row: r.mended(row)}
	var area *spelling
	for _, a := range r.origins {
		if point := r.places.pointIn(a.town.in(rec.Row)); point != nil {
			rec.origin = r.places.pin(nil, point)
			break
		}
		s, said := r.spelling(a, rec.Row)
		if rec.said = said; said != 0 {
			return rec
		}
		if s.town != "" {
			rec.origin = r.places.locate(s)
			break
		}
		if area == nil && (s.state != "" || s.country != "") {
			area = &s
		}
	}
	if rec.origin == nil && area != nil {
		rec.origin = r.places.locate(*area)
	}
	rec.origin = r.pinned(rec.origin, r.position, rec.Row)
	if s, said := r.spelling(r.destination, rec.Row); s.town != "" || s.country != "" {
		rec.destination = r.places.locate(s)
	} else {
		rec.said = said & (saysOnline | saysAbsent)
	}
	if rec.destination = r.pinned(rec.destination, r.arrival, rec.Row); r.outings {
		if rec.origin = rec.destination; rec.destination.likeliest() != nil {
			rec.origin = r.places.pin(nil, r.options.Venue)
		}
	}
	if c := r.cell(r.diverted, rec.Row); !c.isBlank() && !c.isOnly(saysNo) {
		rec.destination = r.places.locate(spelling{town: c.text, flown: true})
	}
	for _, column := range r.via {
		if c := r.cell(column, rec.Row); c.unknown > 0 || !c.isBlank() && !c.isOnly(saysNo) && place.Recognise(c.text) == place.Notable || isAirportCode(c.text) || codeChain.MatchString(c.text) {
			rec.via = append(rec.via, r.places.stops(c.text, column.isFlown())...)
		}
	}
	if rec.origin == nil && len(rec.via) > 1 {
		rec.origin, rec.destination = rec.via[0], cmp.Or(rec.destination, rec.via[len(rec.via)-1])
	}
	if s, _ := r.spelling(r.onward, rec.Row); s.town != "" {
		rec.onward = r.places.locate(s)
	}
	return rec
}

// pinned lets a row's coordinates settle a location that is missing or in doubt.
func (r *reader) pinned(l *location, at coordinates, row sheet.Row) *location {
	if at.latitude != nil && (l == nil || l.place == nil || l.reason.Cause != "") {
		if point := r.places.point(at.latitude.in(row), at.longitude.in(row)); point != nil {
			return r.places.pin(l, point)
		}
	}
	return l
}

func (r *reader) spelling(a address, row sheet.Row) (spelling, signs) {
	const instead = saysOnline | saysLocal | saysAbsent | saysSame
	var parts [3]string
	for i, column := range []*column{a.town, a.state, a.country} {
		switch c := r.cell(column, row); {
		case c.isOnly(instead) && parts == [3]string{} && !isCode(c.text):
			return spelling{}, c.signs & instead
		case c.namesMode() && !c.isMeasured() && c.unknown == 0 && i == 0 && a.country.in(row) == "" && place.Recognise(c.text) != place.Notable && !isCode(c.text):
		case !c.isBlank() && (i == 0 || c.words > 0), i == 0 && isAirportCode(c.text) && column.isFlown(), i == 2 && r.isNamibia(column, row, parts[0]):
			parts[i] = c.text
		}
	}
	if parts[1] != "" && parts[0]+parts[2] != "" && r.places.isWide(parts[1]) {
		parts[1] = ""
	}
	s := spelling{town: parts[0], state: parts[1], country: parts[2], borrowed: a.borrowed, flown: a.town.isFlown()}
	if s.flown && isAirportCode(s.town) {
		s.state, s.country = "", ""
	}
	switch {
	case len(s.country) == 2 && a.country.topics&(aboutCountry|aboutState) == aboutCountry && a.country.statesOf == "":
		s.coded = true
	case s.town == "" && s.country == "" && r.isState(s.state, a.state):
		s.country = a.state.statesOf
	case s.town == "" && s.state == "" && r.isState(s.country, a.country):
		s.state, s.country = s.country, a.country.statesOf
	}
	return s, 0
}

// isNamibia reports whether a row's "NA" is a country's code, as it is among
// other such codes in a file that marks no gap so.
func (r *reader) isNamibia(c *column, row sheet.Row, town string) bool {
	if c.in(row) != "NA" || c.codes < 0.8 || c.statesOf != "" {
		return false
	}
	if town != "" {
		return r.places.resolve(joined(town, "Namibia")).isTown()
	}
	return !slices.ContainsFunc(r.columns, func(other *column) bool { return other != c && other.gaps > 0 }) && c.gaps <= max(2, len(r.rows)/50)
}

// isState reports whether a text is a state of the country that its column is of.
func (r *reader) isState(text string, c *column) bool {
	return text != "" && c.statesOf != "" && r.places.resolve(joined(text, c.statesOf)).Status == place.Area
}

// mended rejoins an origin that an unquoted separator has split, as in
// "Ann,Lisbon, Portugal,plane" under three headings.
func (r *reader) mended(row sheet.Row) sheet.Row {
	if len(r.origins) == 0 || r.origins[0].town == nil || r.header == nil || r.ledger != nil && r.origins[0].town.isFlown() {
		return row
	}
	at, extra := r.origins[0].town.index, len(row.Cells)-len(r.headings)
	if extra < 1 || extra > 3 || at >= len(r.headings) || row.Cells[at+1] == "" || r.columns[at+1].role == roleState || r.columns[at+1].role == roleCountry {
		return row
	}
	whole := joined(slices.Clone(row.Cells[at : at+extra+1])...)
	if r.places.kindOf(r.cells.read(row.Cells[at+extra])) == noPlace || r.places.kindOf(r.cells.read(whole)) == noPlace {
		return row
	}
	row.Cells = slices.Concat(row.Cells[:at], []string{whole}, row.Cells[at+extra+1:])
	return row
}

// isAside reports whether a row is a total, a note or the header again, as
// where files were joined, and so no one's.
func (r *reader) isAside(rec record) bool {
	if slices.Equal(rec.Cells, r.header) {
		return true
	}
	if rec.destination != nil && rec.destination.place != nil && rec.destination.reason.Cause != takenArea {
		return false
	}
	if o := rec.origin; o != nil && (o.place != nil || o.rivals != nil) && o.reason.Cause != takenArea {
		return false
	}
	figures := true
	for _, text := range rec.Cells {
		c := r.cells.read(text)
		figures = figures && (text == "" || c.words == 0 && len(c.numbers) == 1)
		if c.signs.has(saysTotal) && c.words <= 4 && c.unknown <= 2 && !c.namesMode() && c.unit == 0 {
			if n, ok := r.cell(r.people, rec.Row).whole(math.MaxInt32); ok && c.unknown == 0 {
				r.roster.stated = n
			}
			return true
		}
	}
	if rec.said != 0 || rec.origin != nil && rec.origin.place != nil {
		return false
	}
	if rec.origin == nil && figures {
		// Figures alone are a sum with no label, or the number of an unused row.
		n, _ := r.cell(r.people, rec.Row).whole(math.MaxInt32)
		measured := slices.ContainsFunc(r.out.distances, func(c *column) bool { return c.in(rec.Row) != "" })
		return n > 1 && n == r.listed || n == 0 && !measured && r.position.latitude.in(rec.Row) == ""
	}
	at := slices.IndexFunc(rec.Cells, func(text string) bool { return text != "" })
	first := r.cells.read(rec.Cells[at])
	isRemark := len(r.columns) > 1 && first.words+len(first.numbers) >= 5
	isSection := len(r.names) > 0 && r.columns[at].role == "" && r.columns[at].words == 0 && !strings.Contains(first.text, "@")
	return first.text[0] == '#' && first.words > 1 || filled(rec.Row) == 1 && (isRemark || isSection)
}
