package roster

import (
	"cmp"
	"context"
	"io"
	"slices"
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/sheet"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/internal/lang"
)

// Kind is what a file's rows are.
type Kind string

// The kinds of file.
const (
	// Attendees come to a venue.
	Attendees Kind = "attendees"
	// A Log records travel between any places.
	Log Kind = "log"
	// Outings name only where they lead, and set out from the venue.
	Outings Kind = "outings"
)

// Nature is what a file is taken to be. It is decided before any row is counted.
type Nature struct {
	Kind Kind
	// Way is that of each row that does not state its own, and Stated says that every row does.
	Way    trip.Way
	Stated bool
	// Mode is that of a log of flights, of drives or of train rides. It is for
	// each row that names none.
	Mode journey.Mode
}

// Text words it in a few words: "flight log, each row once".
func (n Nature) Text(p *lang.Printer) chat.Text {
	kind, way := string(n.Kind), string(n.Way)
	if n.Mode != "" {
		kind = string(n.Mode)
	}
	if n.Stated {
		way = "stated"
	}
	return slices.Concat(p.Text(lang.Key("roster.kind."+kind)), chat.Say(", "), p.Text(lang.Key("roster.way.rows_"+way)))
}

const (
	// catchment is how far from a venue its airports and stations lie.
	catchment calc.Kilometres = 100
	// longestDrive, in km or miles, bounds a log that is taken for a car's.
	longestDrive = 1000
)

// traffic sums up where a file's rows lead.
type traffic struct {
	// bound rows name where they end; of those, hub end at the venue or else at
	// the commonest destination, and flown run between two airports.
	rows, bound, hub, flown int
	// legs begin where another row ends, as a way home does, and stays end on a
	// later day than they begin.
	legs, stays int
}

func (r *reader) survey(records []record) (t traffic) {
	ends, hub := map[place.Place]int{}, r.options.Venue
	var commonest place.Place
	for i := range records {
		if _, to := records[i].span(); to != nil {
			if ends[*to]++; ends[*to] > ends[commonest] {
				commonest = *to
			}
		}
	}
	hub = cmp.Or(hub, &commonest)
	for i := range records {
		rec := &records[i]
		from, to := rec.span()
		if rec.origin != nil {
			t.rows++
		}
		if from == nil || to == nil {
			continue
		}
		t.bound++
		if place.Distance(*to, *hub) < catchment || rec.passes(r.options.Venue) {
			t.hub++
		}
		if from.Kind == place.Airport && to.Kind == place.Airport {
			t.flown++
		}
		if ends[*from] > 0 && !trip.SameTown(*from, *to) {
			t.legs++
		}
		if last := dayOf(r.until.in(rec.Row)); last != "" && last != dayOf(r.date.in(rec.Row)) {
			t.stays++
		}
	}
	return t
}

// dayOf drops the time from a date, or from a workbook's serial one.
func dayOf(date string) string {
	if at := strings.IndexByte(date, ':'); at >= 0 {
		return date[:max(0, strings.LastIndexAny(date[:at], " T"))]
	}
	if day, _, _ := strings.Cut(date, "."); len(day) == 5 {
		return day
	}
	return date
}

// judgeNature takes a file for a log if its rows lead to many places, or come
// back from where others went, or are dated distances with no venue to lead to.
func (r *reader) judgeNature(records []record) Nature {
	t := r.survey(records)
	most := func(part, whole int) bool { return whole > 0 && 5*part >= 4*whole }
	flights := r.speaksOf(aboutFlight) || most(t.flown, t.bound)
	dated := r.date != nil || len(r.odometer) > 0 || r.direction != nil
	var isLog bool
	switch {
	case r.ledger != nil:
		isLog = true
	case r.destination.isVenue():
	case r.direction != nil:
		isLog = true
	case !r.hasDestination() && r.options.Venue != nil && !dated && !flights:
		// Attendees who describe their way often stop short of the venue.
	case 2*t.bound > t.rows || t.bound > 0 && r.options.Venue == nil:
		gathering := most(t.hub, t.bound) && 4*t.legs < t.bound
		isLog = !gathering || r.options.Venue == nil && (t.bound < 3 || dated || flights)
	case r.options.Venue == nil && r.isMeasured():
		isLog = dated || slices.ContainsFunc(r.columns, func(c *column) bool { return c.topics.has(aboutTo) && c.isPlain() })
	}

	n := Nature{Kind: Attendees, Way: trip.Return}
	switch {
	case r.outings:
		n.Kind = Outings
	case isLog:
		n.Kind, n.Mode = Log, r.onlyMode(flights)
		if r.occupants == nil && r.people != nil && r.people.most <= float64(trip.Seats(journey.Car)) {
			r.occupants = r.people // A log's row is one drive.
		}
		if r.round == nil {
			r.comment = r.freeText()
		}
		// A trip with a first and a last day, and no row for its way home, holds that too.
		if lasting := 2*t.stays > t.bound && 4*t.legs < t.bound; !lasting && !r.isBothWays() && len(r.back.modes)+len(r.back.distances) == 0 {
			n.Way = trip.OneWay
		}
	case most(t.flown, t.bound) && len(r.out.modes)+len(r.ticks) == 0:
		r.usualMode = journey.Plane
	}
	n.Way = cmp.Or(r.options.Way, n.Way)
	r.usualMode = cmp.Or(r.usualMode, n.Mode)
	return n
}

// onlyMode is the mode of a log that has no column for it, if the rest shows one.
func (l *layout) onlyMode(flights bool) journey.Mode {
	switch distances := l.out.distances; {
	case len(l.out.modes)+len(l.ticks) > 0 || slices.ContainsFunc(distances, func(c *column) bool { return c.named.namesMode() }):
		return ""
	case flights:
		return journey.Plane
	case l.speaksOf(aboutRail), len(l.origins) > 0 && l.origins[0].town != nil && l.origins[0].town.stations >= 0.3:
		return journey.Train
	case l.speaksOf(aboutCar | aboutOdometer), len(distances) > 0 && distances[0].most < longestDrive:
		return journey.Car
	}
	return ""
}

// freeText takes the column of descriptions, if any, that calls some rows round trips.
func (l *layout) freeText() *column {
	for _, c := range l.columns {
		if c.role == "" && c.both > 0 {
			c.role = roleRound
			return c
		}
	}
	return nil
}

// isBothWays reports whether a column of distances is headed as there and back.
func (l *layout) isBothWays() bool {
	return slices.ContainsFunc(l.out.distances, func(c *column) bool { return c.role == roleDistanceBoth })
}

func (l *layout) speaksOf(some topics) bool {
	return slices.ContainsFunc(l.columns, func(c *column) bool { return c.topics.has(some) && c.words <= 5 })
}

// wayOf returns the way that a row states for itself, if any.
func (r *reader) wayOf(rec record, out *way) trip.Way {
	c := r.cell(r.round, rec.Row)
	_, isAnswer := c.whole(1)
	isAnswer = isAnswer || c.isOnly(saysYes|saysNo)
	switch {
	case r.direction.in(rec.Row) != "" && !r.cell(r.direction, rec.Row).signs.has(saysBoth):
		return trip.OneWay
	case c.signs.has(saysRound):
		return trip.Return
	case c.signs.has(saysSingle), out.signs.has(saysSingle) && len(out.stated) == 0:
		return trip.OneWay
	case isAnswer && c.isTicked() == (r.round.topics&(aboutSingle|aboutRound|aboutBack) == aboutSingle):
		return trip.OneWay
	case isAnswer, r.trips != nil && r.trips.topics.has(aboutRound):
		return trip.Return
	case out.distance() == 0 && r.cell(r.comment, rec.Row).signs.has(saysBoth):
		return trip.Return
	case r.roster.Kind == Log && (out.signs.has(saysRound) || r.cell(r.direction, rec.Row).signs.has(saysBoth) || !r.cell(r.returnDate, rec.Row).isBlank()):
		return trip.Return
	}
	return ""
}

// NeedsNoVenue reports whether a file's first rows say where they lead, as a log's do.
func NeedsNoVenue(ctx context.Context, file io.Reader, language lang.Tag) bool {
	book, err := sheet.Read(file, nil)
	if err != nil {
		return false
	}
	r, err := chooseSheet(ctx, book, Options{Language: language, Units: lang.Kilometres})
	if err != nil {
		return false
	}
	var records []record
	for _, row := range r.rows[:min(len(r.rows), progressEvery)] {
		records = append(records, r.record(row))
	}
	return r.judgeNature(records).Kind == Log || r.destination.isVenue() && cmp.Or(r.destination.town, r.destination.country).complete
}
