package roster

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"hash/maphash"
	"io"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/text/date"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/internal/lang"
)

// Calendar says what a file for a ledger leaves unsaid about its dates.
type Calendar struct {
	Today date.Day
	// Order is for the columns whose own cells show none.
	Order date.Order
	// Period, unless none, is that of a survey and of each row without a date.
	// Year is a survey's where neither that nor its rows give one.
	Period, Year date.Period
	// Weeks is a year's working weeks, for an answer in days a year.
	Weeks float64
}

// What a file for a ledger may need to be told, besides the order of its dates.
var (
	ErrUndated = errors.New("roster: no column of dates")
	ErrNoBase  = errors.New("roster: the rows name only one end")
)

// Bookings is what a travel agency's, an expense tool's or a survey's file says.
// Its Roster has no rows of its own.
type Bookings struct {
	*Roster
	// Survey is set for one of commuting, and OnlyStays for a list of hotel stays.
	Survey, OnlyStays bool
	dates             []*dateColumn
}

// Booking is one row.
type Booking struct {
	// Entry's Trip is nil in a survey. A row that is void keeps its trip, if it has one.
	Entry
	// When is none if it could not be read.
	When                  date.Period
	Department, Reference string
	// Said is a hash of the cells that the row's figures come from.
	Said uint64
	// Week is set in a survey, and Commute for a single trip to work.
	Week    *Week
	Commute bool
	// Problem says why the row is not counted. Refund is set if it takes back,
	// or is, a ticket that another file may have held.
	Problem Reason
	Refund  bool
}

// Why a row of such a file is not counted, and what was decided for one that is.
const (
	noDate     Cause = "booking.row.no_date"
	noYear     Cause = "booking.row.no_year"
	badDate    Cause = "booking.row.bad_date"
	otherOrder Cause = "booking.row.other_order"
	noRoute    Cause = "booking.row.no_route"
	badDays    Cause = "booking.row.bad_days"
	badFigure  Cause = "booking.row.bad_figure"
	noMode     Cause = "booking.row.no_mode"
	noAnswer   Cause = "booking.row.no_answer"
	// Uncountable is for a row that was read, and comes to no journey or stay.
	Uncountable Cause = "booking.row.uncountable"

	noCommute Cause = "booking.void.no_commute"
	noTravel  Cause = "booking.void.no_travel"
	listed    Cause = "booking.void.listed"
	// Refunded is for a ticket that an earlier import took back, and Refunds for a row that takes one back.
	Refunded Cause = "booking.void.refunded"
	Refunds  Cause = "booking.void.refunds"

	takenIssued   Cause = "booking.taken.issued"
	takenSpread   Cause = "booking.taken.spread"
	takenFullWeek Cause = "booking.taken.full_week"
	takenFar      Cause = "booking.taken.far"
	takenArrival  Cause = "booking.taken.arrival"
	takenWords    Cause = "booking.taken.words"
)

// A ledger is what a reader knows of a file that it reads for one.
type ledger struct {
	Calendar
	dating
	survey
	workbook bool
	cues     map[*column]cues
	answers  map[string]cues

	department, traveller, staffNumber, email *column
	descriptions, purposes                    []*column
	lodging                                   address
	// commuting is set for a diary of trips to work.
	onlyStays, commuting bool

	visit  func(*Booking)
	booked int
	// tickets finds a seat's row, and worded the outcomes that come from descriptions.
	tickets map[uint64]int
	seed    maphash.Seed
	worded  map[string]*outcome
	// latest is where each traveller went last.
	latest map[string]arrival
}

type arrival struct {
	at *place.Place
	on date.Day
}

func newLedger(options Options) *ledger {
	if options.calendar == nil {
		return nil
	}
	return &ledger{
		Calendar: *options.calendar, dating: dating{stamps: stamps{options.epoch, map[string]stamp{}}}, workbook: options.workbook,
		cues: map[*column]cues{}, answers: map[string]cues{}, tickets: map[uint64]int{}, seed: maphash.MakeSeed(), latest: map[string]arrival{}, worded: map[string]*outcome{},
	}
}

// ReadBookings reads a file for a ledger, in which each row stands alone and has
// a date. It visits every row of data in order. The options' Venue is the end that rows
// leave out. Besides the errors of Read, it returns *OrderError, ErrUndated and ErrNoBase.
func ReadBookings(ctx context.Context, file io.Reader, options Options, calendar Calendar, visit func(*Booking)) (*Bookings, error) {
	options.calendar = &calendar
	r, err := open(ctx, file, options)
	if e, ok := errors.AsType[*noOriginError](err); ok && e.hasDestinations {
		return nil, ErrNoBase
	} else if err != nil {
		return nil, err
	}
	k := r.ledger
	switch {
	case k.habits == nil && len(k.columns()) == 0 && k.year == nil && k.Period.First == 0:
		return nil, ErrUndated
	case k.habits != nil && options.Venue == nil && len(r.origins) > 0 && !r.hasDestination() && !r.isMeasured():
		return nil, ErrNoBase
	}
	if err := k.settleOrder(r.rows, r.places.language); err != nil {
		return nil, err
	}
	k.visit = visit
	if err := cmp.Or(r.read(ctx), checkRows(k.booked)); err != nil {
		return nil, err
	}
	roster := r.roster
	return &Bookings{Roster: &roster, Survey: k.habits != nil, OnlyStays: k.onlyStays, dates: k.columns()}, nil
}

// IsForLedger reports whether a file's first rows are plainly a survey of
// commuting, or an organisation's dated bookings, and so no event's.
func IsForLedger(ctx context.Context, content []byte) bool {
	const opening = 32 << 10
	if !bytes.HasPrefix(content, []byte("PK")) && len(content) > opening {
		content = content[:opening]
	}
	r, err := open(ctx, bytes.NewReader(content), Options{calendar: &Calendar{}})
	if err != nil {
		return false
	}
	k := r.ledger
	if k.habits != nil || len(k.columns()) == 0 || k.department == nil && r.ticket == nil {
		return k.habits != nil
	}
	var records []record
	for _, row := range r.rows[:min(len(r.rows), sampled)] {
		records = append(records, r.record(row))
	}
	r.ledger = nil
	return k.onlyStays && k.lodging != address{} || r.judgeNature(records).Kind == Log
}

// Dates says how the order of day and month was settled, where the dates themselves leave it open.
func (b *Bookings) Dates(p *lang.Printer) (lines []chat.Text) {
	for _, c := range b.dates {
		switch heading := lang.Sub("Column", quoted(p, c.text, shownText)); {
		case b.Survey || c.role != roleDay:
		case c.swapped:
			lines = append(lines, p.Text("booking.note.swapped", heading))
		case c.suspect:
			lines = append(lines, p.Text("booking.note.suspect", heading))
		case c.open != "" && !c.shown && len(lines) == 0:
			s := (&stamps{seen: map[string]stamp{}}).read(c.open)
			if day := s.period(c.order).First; day != 0 {
				lines = append(lines, p.Text("booking.note.order", lang.Sub("Typed", quoted(p, c.open, shownText)), lang.Str("Date", day.String())))
			}
		}
	}
	return lines
}
