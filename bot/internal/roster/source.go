package roster

import (
	"context"
	"errors"
	"maps"
	"slices"

	"github.com/lindenbot/linden/bot/internal/sheet"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/internal/lang"
)

// Source is what it takes to read a file's problem rows again once a cell is
// corrected. It has every row, since the columns get their roles from all of
// them, but only the cells that bear on a journey. It is stored.
type Source struct {
	// Lines are stored apart, in pages.
	Lines []Line `json:"-"`
	// Edits are the rows as corrected so far. Lines stay as they were, so that
	// no correction changes how the others are read.
	Edits    map[int][]string `json:"edits,omitempty"`
	Language lang.Tag         `json:"language"`
	Units    lang.Units       `json:"units"`
	// Roles, Kind and Way are what the whole file gave, and Lines must give again.
	Roles map[int]role `json:"roles"`
	Kind  Kind         `json:"kind"`
	Way   trip.Way     `json:"way"`
}

// Line is a stored row.
type Line struct {
	Number int           `json:"n"`
	Cells  []string      `json:"cells"`
	Merged []sheet.Merge `json:"merged,omitempty"`
}

// keptRoles leaves out the columns that are unread, or only take rows out.
func (l *layout) keptRoles() map[int]role {
	roles := map[int]role{}
	for _, c := range l.columns {
		if !slices.Contains([]role{"", roleTicket, roleAmount, roleCancelled, roleAddon}, c.role) {
			roles[c.index] = c.role
		}
	}
	return roles
}

// source is nil if no row is missing from the total.
func (r *reader) source(records []record) *Source {
	if !slices.ContainsFunc(r.roster.Problems, func(p Problem) bool { return p.Reason.Cause.IsFault() }) {
		return nil
	}
	s := &Source{Language: r.options.Language, Units: r.options.Units, Roles: r.keptRoles(), Kind: r.roster.Kind, Way: r.roster.Way}
	for _, row := range r.head {
		s.Lines = append(s.Lines, Line{Number: row.Number, Cells: row.Cells})
	}
	kept := slices.Sorted(maps.Keys(s.Roles))
	for _, rec := range records {
		cells := make([]string, kept[len(kept)-1]+1)
		for _, index := range kept {
			cells[index] = rec.Cell(index)
		}
		s.Lines = append(s.Lines, Line{rec.Number, cells, rec.Merged})
	}
	return s
}

// Lack is the kind of value that settles a problem.
type Lack int

// A row that lacks something else than these needs its whole journey given.
const (
	LacksJourney Lack = iota
	LacksPlace
	LacksMode
	LacksNumber
)

// numberRoles are the columns that may hold a cause's bad number.
var numberRoles = map[Cause][]role{
	badPeople: {rolePeople, roleShare, roleGuests}, badOccupants: {roleOccupants}, badTimes: {roleTrips},
	badDistance: {roleDistance, roleDistanceBack, roleDistanceBoth},
}

// Lack says what to ask for.
func (c Cause) Lack() Lack {
	switch {
	case slices.Contains([]Cause{noOrigin, unknownPlace, nearMiss, tie, tooWide}, c):
		return LacksPlace
	case slices.Contains([]Cause{noFactor, unreachable, overseas}, c):
		return LacksMode
	case numberRoles[c] != nil:
		return LacksNumber
	}
	return LacksJourney
}

// LacksPeople reports whether the row's head count is only a stand-in.
func (c Cause) LacksPeople() bool { return c == badPeople }

// ErrNoCell means that no one cell of the Source can take a correction.
var ErrNoCell = errors.New("roster: no cell to correct")

// Correct puts a value in the cell that each of some rows has a problem with, and
// reads those rows again. The roster holds them alone. Rows map a row's number to
// its problem, and the value is what that Lacks: a place's Label, a mode or a number.
func (s *Source) Correct(ctx context.Context, venue *place.Place, rows map[int]Problem, value string) (*Roster, error) {
	table := sheet.Table{Rows: make([]sheet.Row, len(s.Lines))}
	for i, line := range s.Lines {
		table.Rows[i] = sheet.Row{Number: line.Number, Cells: line.Cells, Merged: line.Merged}
	}
	r, err := newReader(ctx, table, Options{Venue: venue, Language: s.Language, Units: s.Units, Way: s.Way})
	if err != nil {
		return nil, err
	}
	if !r.isUsable() {
		return nil, ErrNoCell
	}
	if _, err := r.judge(ctx); err != nil {
		return nil, err
	}
	if r.roster.Kind != s.Kind || !maps.Equal(r.keptRoles(), s.Roles) {
		return nil, ErrNoCell
	}
	edits := map[int][]string{}
	for _, row := range r.rows {
		problem, chosen := rows[row.Number]
		if !chosen {
			continue
		}
		if edited := s.Edits[row.Number]; edited != nil {
			row.Cells = edited
		}
		if row.Cells = slices.Clone(row.Cells); !r.correct(row, problem.Reason, value) {
			return nil, ErrNoCell
		}
		edits[row.Number] = row.Cells
		clear(r.latest) // The rows that this one might continue are counted already.
		rec := r.record(row)
		if !problem.Reason.Cause.LacksPeople() {
			rec.people = problem.People // Parts of a person were carried from row to row.
		}
		r.add(rec)
	}
	if len(edits) < len(rows) {
		return nil, ErrNoCell
	}
	// Only a row with a further problem will be read again.
	for _, p := range r.roster.Problems {
		if s.Edits == nil {
			s.Edits = map[int][]string{}
		}
		s.Edits[p.Row] = edits[p.Row]
	}
	return &r.roster, nil
}

// correct writes a value into a row's cells, and reports whether it found where.
func (r *reader) correct(row sheet.Row, problem Reason, value string) bool {
	// put gives the value to the first column that there is, and empties the others.
	put := func(columns ...*column) bool {
		columns = slices.DeleteFunc(columns, func(c *column) bool { return c == nil })
		for _, c := range columns {
			row.Cells[c.index] = ""
		}
		if len(columns) > 0 {
			row.Cells[columns[0].index] = value
		}
		return len(columns) > 0
	}
	isTyped := func(text string) bool { return lang.Clip(text, longestQuote) == problem.Typed }
	switch problem.Cause.Lack() {
	case LacksPlace:
		addresses := append(slices.Clip(r.origins), r.destination, r.onward)
		for _, c := range append(slices.Clip(r.via), r.diverted) {
			addresses = append(addresses, address{town: c})
		}
		if problem.Cause == noOrigin && !r.outings {
			addresses = r.origins
		}
		for _, a := range addresses {
			if s, _ := r.spelling(a, row); isTyped(s.String()) && a != (address{}) {
				// A cell such as "car from Grz to Linz" holds more than the place.
				c := r.cells.read(s.town)
				isRoute := c.mayBeRoute() && (c.namesMode() || c.signs.has(saysOnward))
				return !isRoute && put(a.town, a.state, a.country)
			}
		}
	case LacksMode:
		// The problem quotes the modes of both ways together, and either may be at fault.
		for _, c := range r.back.modes {
			if text := c.in(row); text != "" && problem.Cause == noFactor && isTyped(text) && !isTyped(r.out.modes[0].in(row)) {
				return put(slices.Clone(r.back.modes)...)
			} else if text != "" && !isTyped(text) && problem.Cause != noFactor {
				return false
			}
		}
		measured := slices.ContainsFunc(r.out.modes, func(c *column) bool { return r.cell(c, row).isMeasured() })
		return len(r.out.modes) > 0 && !measured && put(slices.Concat(r.out.modes, slices.DeleteFunc(slices.Clone(r.back.modes), func(c *column) bool { return !isTyped(c.in(row)) }))...)
	case LacksNumber:
		for _, c := range r.columns {
			if slices.Contains(numberRoles[problem.Cause], c.role) && isTyped(c.in(row)) {
				return put(c)
			}
		}
	}
	return false
}
