// Package journal is the ledger's model: dated entries that keep the figures
// they were counted with, their storage, and their sums.
package journal

import (
	"crypto/sha256"
	"encoding/binary"
	"slices"
	"strings"
	"unicode"

	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/text/date"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
)

// ID names an entry within a user's log, or among all imported rows.
type ID uint64

// IDOf gives the same ID for the same parts.
func IDOf(parts ...string) ID {
	sum := sha256.Sum256([]byte(strings.Join(parts, "\x00")))
	return ID(binary.BigEndian.Uint64(sum[:]))
}

// Person tells people apart: a user's tag, or what a file knows someone by.
// It is empty for a row that names nobody.
type Person string

// Named is the Person of a name, whatever its case, accents and order of words.
func Named(name string) Person {
	words := strings.FieldsFunc(text.Fold(name), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	slices.Sort(words)
	return Person(strings.Join(words, " "))
}

// Entry is a journey, a stay, a commute or work at home, as it was counted.
// Nothing in it is worked out again, so it never moves with factors or routes.
type Entry struct {
	ID ID
	// When is the local date of travel, or the period that the entry is spread over.
	When date.Period
	// Work is set for what belongs in the team's ledger.
	Work   bool
	Person Person
	// Name, Department and Reference came from a user or a file.
	Name, Department string
	// Reference is a booking's own number, and Row its row in the file.
	Reference string
	Row       int
	// Said is a hash of what an imported row said, so that it is known again however Linden then reads it.
	Said uint64
	// Batch is the import that the entry came with, if any. Reading sets it.
	Batch BatchID
	Count
}

// Count is what an entry comes to. Entries may share one, so nobody changes its Lines.
type Count struct {
	Lines   []Line
	Factors journey.SetName
	// Return and Times describe a journey. Its lines already cover them.
	Return bool
	Times  int
	// Days are those on which a commute is made.
	Days float64
	// Saved is the way that was not taken less the way that was, or 0.
	Saved calc.Kilograms
}

// Category is a part of the ledger, by its name in JSON.
type Category string

// The categories. Travel and Hotel are the GHG Protocol's category 6, and the others its 7.
const (
	Travel      Category = "business"
	Commuting   Category = "commuting"
	Hotel       Category = "hotel"
	Homeworking Category = "homeworking"
)

// Categories are in the order in which they are shown.
var Categories = [...]Category{Travel, Commuting, Hotel, Homeworking}

// Basis says how a distance was found.
type Basis string

// The bases.
const (
	// Stated was typed, or stood in a file.
	Stated Basis = "stated"
	// Mapped was measured along roads, railways or sea lanes.
	Mapped Basis = "mapped"
	// GreatCircle is a flight's.
	GreatCircle Basis = "great_circle"
	// Estimated comes from the great circle, where no map had the way.
	Estimated Basis = "estimated"
)

// Line is one leg, stay or spell at home: Mass = Quantity x Factor / Occupants.
type Line struct {
	Category Category
	// Quantity is the kilometres of all Passes, the nights, or the hours.
	Quantity  float64
	Factor    float64
	Occupants int
	Mass      calc.Kilograms
	// Source is empty for walking, and for a hotel in a country that has no figure.
	Source journey.Source

	// From and To are blank where no place was named. A hotel is at To.
	From, To Place
	// The rest is for legs alone.
	Mode   journey.Mode
	Class  journey.Class
	Fuel   journey.Fuel
	Passes int
	Basis  Basis
	// Assumed is set if the mode was, and ByRail for a flight that a train could replace.
	Assumed, ByRail bool
}

// Place is as much of a place as a ledger shows. Code is an airport's.
type Place struct {
	Name, Code string
	Country    calc.Country
}

// Distance is 0 for a line that is no leg.
func (l *Line) Distance() calc.Kilometres {
	if l.Mode == "" {
		return 0
	}
	return calc.Kilometres(l.Quantity)
}

// Unknown reports whether the line's mass is missing, not zero: a hotel with no figure.
func (l *Line) Unknown() bool { return l.Category == Hotel && l.Source.Publication == "" }

// Category is that of the first line.
func (c *Count) Category() Category {
	if len(c.Lines) == 0 {
		return ""
	}
	return c.Lines[0].Category
}

// Mass is that of all the lines.
func (c *Count) Mass() (mass calc.Kilograms) {
	for i := range c.Lines {
		mass += c.Lines[i].Mass
	}
	return trip.Rounded(mass)
}

// Distance is that of every pass of every leg.
func (c *Count) Distance() (distance calc.Kilometres) {
	for i := range c.Lines {
		distance += c.Lines[i].Distance()
	}
	return trip.Rounded(distance)
}

// Planned reports whether the entry has yet to begin.
func (e *Entry) Planned(today date.Day) bool { return e.When.First > today }

// Share is how much of the entry falls in a period, from 0 to 1, by its days.
func (e *Entry) Share(period date.Period) float64 {
	return float64(e.When.Within(period).Days()) / float64(e.When.Days())
}

// Part is a share of a mass or a quantity, rounded as every sum takes it.
func Part[T ~float64](whole T, share float64) T { return trip.Rounded(whole * T(share)) }
