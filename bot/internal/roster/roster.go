// Package roster reads a list of attendees or a log of travel, as registration
// tools, forms, agencies and spreadsheets write them. It gives the columns their
// roles (layout.go), decides what the file is (nature.go), takes out what is no
// travel (void.go), and makes of each other row a head count and a reading, which
// a draft settles as it would a message. It knows columns and cells, and no rule
// about journeys. Every row of data becomes an Entry or a Problem, and every
// column is used, known to be harmless, or named (unused.go).
package roster

import (
	"github.com/lindenbot/linden/bot/internal/text/date"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/internal/lang"
)

// Options say what a file leaves unsaid.
type Options struct {
	// Venue is where everyone goes. Without it, a row that gives only an
	// origin has no legs, which is enough to rank venues.
	Venue *place.Place
	// Language is the organiser's. It settles what the file itself cannot.
	Language lang.Tag
	// Units is the unit of a distance that names none.
	Units lang.Units
	// Way, unless empty, overrides that of the file's Nature.
	Way trip.Way
	// Progress, unless nil, is told the rows done so far, every thousand rows
	// and at the end, on the caller's goroutine.
	Progress func(done, total int)

	// calendar is set for a ledger. A workbook's serial dates count from the epoch.
	calendar *Calendar
	epoch    date.Day
	workbook bool
}

// Roster is what a file says.
type Roster struct {
	Nature
	// Rows is how many rows the Entries hold: one may join several.
	Rows int
	// Entries and Problems are in the file's order.
	Entries  []Entry
	Problems []Problem
	// Source is nil unless some row is missing from the total.
	Source *Source

	findings
}

// Entry is a row that can be counted: the journey of each of its people.
// Entries share their places and trips, so do not change them.
type Entry struct {
	// Row is the number that a spreadsheet shows beside the row.
	Row int
	// Name is the file's own text, or empty.
	Name string
	// People is at least 1.
	People int
	// Origin is nil for someone online and for a bare distance.
	Origin *place.Place
	// Trip is one person's. That of a hotel booking has only nights.
	Trip *trip.Trip
	// Stay is where the nights are spent, if the row names a destination, and
	// Rooms the part of a room that falls to each person.
	Stay  *place.Place
	Rooms float64
	// Remark says what was decided for the row, such as which of several towns
	// was taken. Most rows have none.
	Remark Reason
}

// Problem is a row that cannot be counted.
type Problem struct {
	Row  int
	Name string
	// People is the row's head count: 1 if that could not be read, and 0 for
	// a row that is no travel.
	People int
	Reason Reason
}

// People returns how many people the file lists, and how many of them are in Entries.
func (r *Roster) People() (listed, counted int) {
	for i := range r.Entries {
		counted += r.Entries[i].People
	}
	listed = counted
	for i := range r.Problems {
		listed += r.Problems[i].People
	}
	return listed, counted
}
