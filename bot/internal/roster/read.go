package roster

import (
	"cmp"
	"context"
	"io"
	"slices"
	"strings"

	"github.com/lindenbot/linden/bot/internal/sheet"
	"github.com/lindenbot/linden/bot/internal/text/date"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/internal/lang"
)

const (
	progressEvery = 1000 // rows
	// maxSheets is how many of a workbook's sheets are searched for the roster.
	maxSheets = 20
)

// A reader reads one table.
type reader struct {
	options Options
	*layout
	// head is all that stands above the data.
	head     []sheet.Row
	cells    cells
	places   places
	outcomes map[journeyKey]*outcome
	// byPlace sets aside the distances that do not fit their rows' places.
	byPlace bool
	// bareUnit is for the distances that name none, and usualMode for the rows.
	bareUnit  lang.Units
	usualMode journey.Mode

	roster  Roster
	listed  int
	carried float64
	named   map[namedOrigin]bool
	// latest finds the last entry of a name.
	latest map[string]int
}

type namedOrigin struct {
	name   string
	origin place.Place
}

// Read reads a CSV, TSV or XLSX file. Refusal words its errors.
func Read(ctx context.Context, file io.Reader, options Options) (*Roster, error) {
	r, err := open(ctx, file, options)
	if err != nil {
		return nil, err
	}
	if err := r.read(ctx); err != nil {
		return nil, err
	}
	roster := r.roster
	if err := checkRows(len(roster.Entries) + len(roster.Problems)); err != nil {
		return nil, err
	}
	return &roster, nil
}

func checkRows(rows int) error {
	switch {
	case rows == 0:
		return &sheet.Error{Cause: sheet.Empty}
	case rows > sheet.MaxRows:
		return &sheet.Error{Cause: sheet.TooManyRows}
	}
	return nil
}

// open finds a file's table and its layout.
func open(ctx context.Context, file io.Reader, options Options) (*reader, error) {
	options.Language, options.Units = cmp.Or(options.Language, lang.English), cmp.Or(options.Units, lang.Kilometres)
	book, err := sheet.Read(file, func(text string) bool { return place.Recognise(text) != place.NotAPlace })
	if err != nil {
		return nil, err
	}
	options.epoch, options.workbook = date.Of(book.Epoch()), book.Encoding == ""
	r, err := chooseSheet(ctx, book, options)
	if err != nil {
		return nil, err
	}
	if book.Encoding.Guessed() {
		r.roster.encoding = book.Encoding
	}
	return r, nil
}

// chooseSheet picks the sheet that looks most like a roster: the one with the
// most of what a roster has, and then the longest.
func chooseSheet(ctx context.Context, book *sheet.Book, options Options) (*reader, error) {
	tables := slices.DeleteFunc(slices.Clone(book.Tables), func(t sheet.Table) bool { return t.Hidden })
	if len(tables) == 0 {
		tables = book.Tables
	}
	var best *reader
	chosen := 0
	for i, table := range tables[:min(len(tables), maxSheets)] {
		r, err := newReader(ctx, table, options)
		if err != nil {
			return nil, err
		}
		if best == nil || cmp.Or(cmp.Compare(r.merit(), best.merit()), cmp.Compare(len(r.rows), len(best.rows))) > 0 {
			best, chosen = r, i
		}
	}
	switch {
	case len(best.rows) == 0:
		return nil, &sheet.Error{Cause: sheet.Empty}
	case !best.isUsable():
		return nil, &noOriginError{best.describe(), best.leadsAway}
	}
	best.roster.sheet = tables[chosen].Name
	for i, table := range tables {
		if i != chosen {
			best.roster.otherSheets = append(best.roster.otherSheets, table.Name)
		}
	}
	return best, nil
}

func (l *layout) merit() int {
	if !l.isUsable() {
		return 0
	}
	merit := 1
	hasTowns := len(l.origins) > 0 && l.origins[0].town != nil || len(l.out.distances) > 0
	for _, has := range []bool{hasTowns, l.header != nil, len(l.names) > 0 || l.people != nil || len(l.out.modes) > 0} {
		if has {
			merit++
		}
	}
	return merit
}

func newReader(ctx context.Context, table sheet.Table, options Options) (*reader, error) {
	r := &reader{options: options, outcomes: map[journeyKey]*outcome{}, named: map[namedOrigin]bool{}, latest: map[string]int{}, bareUnit: options.Units}
	r.cells = cells{options.Language, map[string]*cell{}}
	rows := withCounts(table.Rows)
	f := r.frameOf(rows)
	r.head = rows[:len(rows)-len(f.rows)]
	language := languageOf(f.headings)
	r.cells = cells{language, map[string]*cell{}}
	if f.header == nil {
		language = options.Language
	}
	r.places = places{
		language: language, venue: options.Venue, cells: &r.cells, printer: lang.For(options.Language),
		seen: map[spelling]*location{}, wide: map[string]bool{}, pairs: map[pair][2]*location{},
		points: points{squares: map[square]*place.Place{}, pins: map[pinning]*location{}},
	}
	var err error
	if r.layout, err = r.layOut(ctx, f); err != nil {
		return nil, err
	}
	r.places.exact = r.hasDestination()
	return r, nil
}

// read goes through the rows twice: to find their places, and then, with the
// whole file known to judge it and settle namesakes by, to make their journeys.
func (r *reader) read(ctx context.Context) error {
	records, err := r.judge(ctx)
	if err != nil {
		return err
	}
	r.void(records)
	r.roster.Stated = true
	if r.ledger != nil {
		return r.bookAll(ctx, records)
	}
	r.roster.Entries = make([]Entry, 0, len(records))
	for _, rec := range records {
		if err := ctx.Err(); err != nil {
			return err
		}
		if r.isAside(rec) {
			r.roster.skipped = append(r.roster.skipped, rec.Number)
			continue
		}
		r.add(rec)
	}
	r.roster.Stated = r.roster.Stated && len(r.roster.Entries) > 0
	r.roster.columns, r.roster.sharedPoints = r.describe(), r.places.shared
	r.roster.Source = r.source(records)
	r.progress(len(r.rows))
	return nil
}

// judge is the first of those passes.
func (r *reader) judge(ctx context.Context) ([]record, error) {
	r.roster.decided = map[Cause]map[Reason]usage{}
	for _, row := range r.titles {
		r.roster.skipped = append(r.roster.skipped, row.Number)
	}
	records := make([]record, len(r.rows))
	for i, row := range r.rows {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if i > 0 && i%progressEvery == 0 {
			r.progress(i)
		}
		records[i] = r.record(row)
		if o := records[i].origin; o != nil && o.place != nil && o.place.Kind != place.Point && o.reason.Cause == "" && o.route == nil {
			r.places.census.Add(*o.place)
		}
	}
	r.roster.Nature = r.judgeNature(records)
	r.judgeDistances(records)
	return records, nil
}

func (r *reader) progress(done int) {
	if r.options.Progress != nil {
		r.options.Progress(done, len(r.rows))
	}
}

// add makes a row an entry or a problem.
func (r *reader) add(rec record) {
	var notes remarks
	var e Entry
	name := r.nameOf(rec.Row)
	people, problem := r.headCount(rec.Row, &notes)
	if rec.people > 0 {
		people, problem = rec.people, Reason{}
	}
	r.listed += people
	said, typed := r.presence(rec.Row)
	switch rec.said |= said; {
	case rec.void != nil:
		r.roster.absent += people
		people, problem = 0, *rec.void
	case rec.said.has(saysAbsent):
		r.roster.absent += people
		people, problem = 0, Reason{Cause: absent, Typed: cmp.Or(typed, r.originText(rec.Row))}
	case r.uncomputed(rec.Row) != "":
		problem = Reason{Cause: uncomputed, Typed: r.uncomputed(rec.Row)}
	case problem.Cause == "":
		o := r.outcome(rec)
		e.Origin, e.Stay, e.Trip, notes, problem = o.origin, o.stay, o.trip, append(notes, o.notes...), o.problem
		r.roster.Stated = r.roster.Stated && (o.stated || problem.Cause != "")
	}
	if rec.Hidden {
		r.roster.hidden = append(r.roster.hidden, rec.Number)
	}
	if problem.Cause != "" {
		problem.Typed = lang.Clip(problem.Typed, longestQuote)
		r.roster.Problems = append(r.roster.Problems, Problem{Row: rec.Number, Name: name, People: people, Reason: problem})
		return
	}
	r.roster.Rows++
	e.Row, e.Name, e.People, e.Rooms = rec.Number, name, people, r.roomsEach(rec.Row, people)
	if people > 1 && r.occupants == nil && slices.ContainsFunc(e.Trip.Legs, func(leg trip.Leg) bool { return leg.Mode == journey.Car && leg.Occupants == 0 }) {
		notes.add(takenAlone, "")
	}
	e.Remark = r.roster.tally(notes, &e)
	if rec.destination != nil && r.continues(&e) {
		r.roster.joined = append(r.roster.joined, e.Row)
		return
	}
	if r.latest[name] = len(r.roster.Entries); name != "" && r.roster.Kind == Attendees {
		key := namedOrigin{strings.ToLower(name), *cmp.Or(e.Origin, &place.Place{})}
		if r.named[key] {
			r.roster.repeated = append(r.roster.repeated, e.Row)
		}
		r.named[key] = true
	}
	r.roster.Entries = append(r.roster.Entries, e)
}

// uncomputed names the column, if any, in which a formula without its value could bear on a row.
func (r *reader) uncomputed(row sheet.Row) string {
	for _, c := range r.columns {
		if c.uncomputed && isUncomputed(c.in(row)) && c.bearsOnTotal() {
			return cmp.Or(c.text, sheet.ColumnName(c.index))
		}
	}
	return ""
}

// originText returns the first thing that a row has for its origin.
func (r *reader) originText(row sheet.Row) string {
	for _, a := range append(slices.Clip(r.origins), r.destination) {
		if text := cmp.Or(a.town.in(row), a.state.in(row), a.country.in(row)); text != "" {
			return text
		}
	}
	return ""
}

func (r *reader) nameOf(row sheet.Row) string {
	name := ""
	for _, c := range r.names {
		name += " " + c.in(row)
	}
	return lang.Clip(name, longestQuote)
}

// continues adds an entry's trip to the same person's last one, if that leads on to it.
func (r *reader) continues(e *Entry) bool {
	at, known := r.latest[e.Name]
	if !known || e.Name == "" {
		return false
	}
	last := &r.roster.Entries[at]
	// Nights keep to their own row's town, and whoever is there already travels no leg.
	if last.People != e.People || e.Trip.Nights > 0 || last.Trip.Closed || len(e.Trip.Legs) == 0 || e.Trip.Legs[0].Distance == 0 {
		return false
	}
	whole, ok := last.Trip.Then(*e.Trip)
	if ok {
		last.Trip, last.Remark = &whole, cmp.Or(last.Remark, e.Remark)
	}
	return ok
}
