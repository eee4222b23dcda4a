package bookings

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/journal"
	"github.com/lindenbot/linden/bot/internal/roster"
	"github.com/lindenbot/linden/bot/internal/text/date"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/internal/lang"
)

// counted is a file's rows with their figures.
type counted struct {
	file    string
	entries []journal.Entry
	// refunds are the rows that may take back an entry of another import. Their lines may be missing.
	refunds []journal.Entry
	left    []left
	// kind says what the file is, brief what was assumed, and reading everything.
	kind           chat.Text
	brief, reading []chat.Text
	unused         []string
}

// left is a row that is not counted. It is stored, and names nobody.
type left struct {
	Row    int           `json:"row"`
	On     date.Day      `json:"on,omitzero"`
	Reason roster.Reason `json:"reason"`
	// Key lets a later import that has the row again take its place.
	Key journal.ID `json:"key"`
}

func leftKey(reference string, who journal.Person, on date.Day) journal.ID {
	return journal.IDOf(reference, string(who), on.String())
}

// A purchase is equal for rows that come to the same.
type purchase struct {
	trip    *trip.Trip
	stay    *place.Place
	people  int
	rooms   float64
	commute bool
}

type answer struct {
	who  journal.Person
	when date.Period
}

// counter counts a file's rows as they are read.
type counter struct {
	counted
	set          *journey.Set
	counts       map[purchase]journal.Count
	people       persons
	weeksAssumed bool
	// answered sums the days a week of each person's answers for a period, and twice holds the rows that overfill one.
	answered map[answer]float64
	twice    []string
}

func (c *counter) add(b *roster.Booking) {
	e := journal.Entry{When: b.When, Work: true, Person: c.people.named(b.Name), Name: b.Name, Department: b.Department, Reference: b.Reference, Row: b.Row, Said: b.Said}
	switch p := (purchase{b.Trip, b.Stay, max(b.People, 1), b.Rooms, b.Commute}); {
	case b.Week != nil && b.Problem.Cause == "":
		e.Count, c.weeksAssumed = countWeek(b, c.set), c.weeksAssumed || b.Week.Weeks == 0
		c.noteAnswer(&e, b)
	case b.Trip != nil:
		if c.counts[p].Lines == nil {
			c.counts[p] = p.count(c.set)
		}
		e.Count = c.counts[p]
	}
	if b.Problem.Cause == "" && len(e.Lines) > 0 {
		c.entries = append(c.entries, e)
		return
	}
	if b.Refund {
		c.refunds = append(c.refunds, e)
	}
	c.leave(&e, cmp.Or(b.Problem, roster.Reason{Cause: roster.Uncountable}))
}

// noteAnswer finds someone who has answered twice. Both answers stay, as they
// may be namesakes' or the legs of one way.
func (c *counter) noteAnswer(e *journal.Entry, b *roster.Booking) {
	const week = 7
	if e.Person == "" {
		return
	} else if c.answered == nil {
		c.answered = map[answer]float64{}
	}
	key, days := answer{e.Person, e.When}, b.Week.HomeDays
	for _, way := range b.Week.Ways {
		days += way.Days
	}
	if earlier := c.answered[key]; earlier > 0 && earlier+days > week {
		c.twice = append(c.twice, strconv.Itoa(e.Row))
	}
	c.answered[key] += days
}

func (c *counted) leave(e *journal.Entry, why roster.Reason) {
	c.left = append(c.left, left{e.Row, e.When.First, why, leftKey(e.Reference, e.Person, e.When.First)})
}

// persons reads each name once.
type persons map[string]journal.Person

func (ps persons) named(name string) journal.Person {
	who, known := ps[name]
	if !known {
		who = journal.Named(name)
		ps[name] = who
	}
	return who
}

// count has no lines for a trip that the set cannot count.
func (p purchase) count(set *journey.Set) journal.Count {
	tr := *p.trip
	if tr.Nights = 0; p.people > 1 {
		tr.Times = max(tr.Times, 1) * p.people
	}
	c, err := journal.Journey(tr, set)
	if err != nil {
		return journal.Count{}
	}
	for i := 0; p.commute && i < len(c.Lines); i++ {
		c.Lines[i].Category = journal.Commuting
	}
	if p.trip.Nights > 0 {
		c.Lines = append(c.Lines, scaled(journal.Stay(p.stay, p.trip.Nights, set).Lines, p.rooms*float64(p.people))...)
	}
	return c
}

func scaled(lines []journal.Line, by float64) []journal.Line {
	for i := range lines {
		lines[i].Quantity, lines[i].Mass = journal.Part(lines[i].Quantity, by), journal.Part(lines[i].Mass, by)
	}
	return lines
}

// countWeek counts a year's working weeks for each year of the row's period.
func countWeek(b *roster.Booking, set *journey.Set) journal.Count {
	weeks := cmp.Or(b.Week.Weeks, journal.WeeksAYear) * roster.Years(b.When) * float64(b.People)
	whole, err := journal.Commute(trip.Trip{}, journal.Routine{HomeDays: b.Week.HomeDays, Weeks: weeks, Hours: b.Week.Hours}, set)
	for _, way := range slices.Backward(b.Week.Ways) {
		part, failed := journal.Commute(*way.Trip, journal.Routine{Days: way.Days, Weeks: weeks}, set)
		whole.Lines, whole.Times, err = append(part.Lines, whole.Lines...), whole.Times+part.Times, cmp.Or(err, failed)
	}
	if err != nil {
		return journal.Count{}
	}
	for i := range whole.Lines {
		whole.Lines[i].From = journal.Place{Country: whole.Lines[i].From.Country} // Where someone lives is not kept.
	}
	return whole
}

// finish adds what was made of the file as a whole.
func (c *counter) finish(t *turn.Turn, read *roster.Bookings) *counted {
	c.unused = read.Unused()
	notes, assumed := read.Dates(t.P), 0
	for i := range c.entries {
		if slices.ContainsFunc(c.entries[i].Lines, func(l journal.Line) bool { return l.Assumed }) {
			assumed++
		}
	}
	if assumed > 0 {
		trips := lang.Str("Trips", t.P.String("roster.trips", t.P.Count(assumed)))
		notes = append(notes, t.P.Text("roster.reply.assumed", trips, lang.Str("Limit", t.Distance(journey.TrainBelow))))
	}
	switch c.kind = read.Text(t.P); {
	case read.Survey:
		c.kind = t.P.Text("booking.kind.survey")
		notes = append(notes, t.P.Text("booking.note.survey", journal.PeriodArg(t.P, c.covers())))
		if shown := 10; len(c.twice) > 0 {
			notes = slices.Insert(notes, 0, t.P.Text("booking.note.twice", t.P.NumberArg(len(c.twice)), lang.Str("Rows", strings.Join(c.twice[:min(len(c.twice), shown)], ", "))))
		}
		if c.weeksAssumed {
			notes = append(notes, t.P.Text("booking.note.weeks", t.P.NumberArg(journal.WeeksAYear)))
		}
	case read.OnlyStays:
		c.kind = t.P.Text("booking.kind.stays")
	}
	c.brief, c.reading = slices.Concat(notes, read.Brief(t.P)), slices.Concat(read.Reading(t.P), notes)
	return new(c.counted)
}

// covers is the period from the first entry to the last.
func (c *counted) covers() (p date.Period) {
	for i := range c.entries {
		p = p.With(c.entries[i].When)
	}
	return p
}

// months is covers in whole months, or today's month for a file with no entries.
func (c *counted) months(today date.Day) date.Period {
	p := cmp.Or(c.covers(), date.On(today))
	return p.First.Month().With(p.Last.Month())
}
