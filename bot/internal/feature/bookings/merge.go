package bookings

import (
	"cmp"
	"hash/maphash"
	"slices"

	"github.com/lindenbot/linden/bot/internal/journal"
	"github.com/lindenbot/linden/bot/internal/roster"
	"github.com/lindenbot/linden/bot/internal/text/date"
)

// A side is a row of the file, or an entry in force, with its match on the other side.
type side struct {
	*journal.Entry
	traits
	match *side
}

// merge sets a file against the imported entries in force.
type merge struct {
	rows, stored []side
	// covers is the file's period, and related are the imports that it is a later export of.
	covers  date.Period
	related map[journal.BatchID]bool
	// undone are the ids of the tickets and refunds that imports have taken back or used.
	undone map[journal.ID]bool

	changes
}

// changes count what a file does to the ledger.
type changes struct {
	Added     int `json:"added"`
	Corrected int `json:"corrected"`
	Unchanged int `json:"unchanged"`
	Refunded  int `json:"refunded"`
}

func sides(entries []journal.Entry) []side {
	all := make([]side, len(entries))
	for i := range entries {
		all[i] = side{Entry: &entries[i], traits: traitsOf(&entries[i], entries[i].Person)}
	}
	return all
}

// byCells finds a row by what it says.
func (m *merge) byCells() map[uint64]*side {
	rows := make(map[uint64]*side, len(m.rows))
	for i := range slices.Backward(m.rows) {
		rows[maphash.Comparable(seed, asSaid(&m.rows[i]))] = &m.rows[i]
	}
	return rows
}

// keep adds an entry in force. If a row has it unchanged, that row stands for both,
// which saves about 15% of the memory of importing a large file again.
func (m *merge) keep(e journal.Entry, who journal.Person, byCells map[uint64]*side) {
	stored := traitsOf(&e, who)
	row := byCells[maphash.Comparable(seed, asSaid(&side{Entry: &e, traits: stored}))]
	if row == nil || !slices.Equal(e.Lines, row.Lines) {
		e.Lines = slices.Clone(e.Lines) // The page's other lines can go.
	} else {
		e.Lines = row.Lines
	}
	if row != nil && row.match == nil && row.Department == e.Department {
		row.ID, row.Count, row.match, m.related[e.Batch] = e.ID, e.Count, row, true
	} else {
		m.stored = append(m.stored, side{Entry: new(e), traits: stored})
	}
}

// pair matches each free row to a free entry with the same key, in order. A row
// looks at so many entries only, since anonymous rows of one day all share a key.
func (m *merge) pair(rows []side, key func(*side) traits, fits func(row, stored *side) bool) {
	const nearby = 200
	free := map[uint64][]*side{}
	for i := range m.stored {
		if s := &m.stored[i]; s.match == nil {
			hash := maphash.Comparable(seed, key(s))
			free[hash] = append(free[hash], s)
		}
	}
	for i := 0; i < len(rows) && len(free) > 0; i++ {
		row := &rows[i]
		hash := maphash.Comparable(seed, key(row))
		candidates := free[hash]
		at := slices.IndexFunc(candidates[:min(len(candidates), nearby)], func(s *side) bool { return row.match == nil && fits(row, s) })
		if at >= 0 {
			row.match, candidates[at].match, m.related[candidates[at].Batch] = candidates[at], row, true
			copy(candidates[1:], candidates[:at])
			free[hash] = candidates[1:]
		}
	}
}

// match finds each row's earlier self: first the rows that are as they were, and
// then those with more and more corrected. A booking's number vouches for a
// correction. Without one, the file has to be a later export of the entry's own.
func (m *merge) match() {
	numbered := func(row *side) bool { return row.reference != "" }
	vouched := func(row, s *side) bool { return numbered(row) || m.related[s.Batch] }
	// An entry that the file should have listed, and does not, may have moved.
	missing := func(row, s *side) bool { return m.covers.Holds(s.when.First) && vouched(row, s) }
	always := func(_, _ *side) bool { return true }

	m.pair(m.rows, asSaid, always)
	m.pair(m.rows, without(0), always)
	m.matchForgotten()
	m.pair(m.rows, without(itsManner), func(row, s *side) bool {
		return vouched(row, s) || row.who != "" && (row.route != 0 || row.when.Days() > 1 && row.category == journal.Commuting)
	})
	// The same trip, from an export that has booking numbers and from one that has none.
	m.pair(m.rows, without(itsReference), func(row, s *side) bool {
		return row.who != "" && row.route != 0 && numbered(row) != numbered(s)
	})
	m.pair(m.rows, without(itsManner|itsDate), func(row, s *side) bool {
		return numbered(row) && row.route != 0 && !m.isRepeat(row, s) || missing(row, s) && (numbered(row) || row.manner == s.manner)
	})
	m.pair(m.rows, without(itsManner|itsRoute), vouched)
	m.pair(m.rows, without(itsPerson), func(_, s *side) bool { return m.related[s.Batch] })
	m.pair(m.rows, without(itsManner|itsDate|itsRoute), func(row, s *side) bool {
		return numbered(row) && missing(row, s)
	})
}

// isRepeat reports whether a row is likelier the same drive again under one claim's
// number than a ticket that has moved to another day.
func (m *merge) isRepeat(row, s *side) bool {
	return row.Lines[0].Mode.PerVehicle() && !m.covers.Holds(s.when.First)
}

// matchForgotten knows by their ids the entries whose names have been erased, and erases them in the rows too.
func (m *merge) matchForgotten() {
	forgotten := map[journal.ID]*side{}
	for i := range m.stored {
		if s := &m.stored[i]; s.match == nil && s.Name == "" && s.Person != "" {
			forgotten[s.ID] = s
		}
	}
	for i := 0; i < len(m.rows) && len(forgotten) > 0; i++ {
		row := &m.rows[i]
		for nth := 0; row.match == nil; nth++ {
			s := forgotten[idOf(row.Entry, nth)]
			if s == nil {
				break
			} else if s.match == nil {
				row.match, s.match, m.related[s.Batch] = s, row, true
				row.Person, row.Name, row.Reference = s.Person, "", ""
			}
		}
	}
}

// settle gives the file's entries their ids, and returns them with a tombstone for
// each entry that the file refunds. A row that is as it was keeps its figures.
func (m *merge) settle(c *counted) (batch []journal.Entry, undone []journal.ID) {
	m.match()
	taken := make(map[journal.ID]bool, len(m.stored))
	for _, all := range [][]side{m.rows, m.stored} {
		for i := range all {
			taken[all[i].ID] = true
		}
	}
	repeats := map[journal.ID]int{}
	for i := range m.rows {
		row, s := &m.rows[i], m.rows[i].match
		switch {
		case s == nil:
			first := idOf(row.Entry, 0)
			for row.ID = first; taken[row.ID]; row.ID = idOf(row.Entry, repeats[first]) {
				repeats[first]++
			}
			if taken[row.ID] = true; m.undone[row.ID] && row.reference != "" {
				c.leave(row.Entry, roster.Reason{Cause: roster.Refunded})
				row.Lines = nil
			} else {
				m.Added++
			}
		case row.When != s.When || row.Said != s.Said && (row.manner != s.manner || row.route != s.route || isOtherVehicle(row.Entry, s.Entry)):
			row.ID = s.ID
			m.Corrected++
		default:
			row.ID, row.Count, row.Department = s.ID, s.Count, cmp.Or(row.Department, s.Department)
			if row.Department != s.Department || row.Name != s.Name && row.who != s.who {
				m.Corrected++
			} else {
				m.Unchanged++
			}
		}
	}
	tombstones, undone := m.refund(c)
	c.entries = slices.DeleteFunc(c.entries, func(e journal.Entry) bool { return len(e.Lines) == 0 })
	return append(c.entries, tombstones...), undone
}

// isOtherVehicle sees a change of a car's size, say, which only the source of its factor shows.
func isOtherVehicle(row, stored *journal.Entry) bool {
	return row.Factors == stored.Factors && !slices.EqualFunc(row.Lines, stored.Lines, func(a, b journal.Line) bool {
		return a.Source.Year != b.Source.Year || a.Source.Row == b.Source.Row && a.Source.RatioRow == b.Source.RatioRow
	})
}

// refund takes back the entries of earlier imports that the file cancels. A refund
// that an overlapping export lists again takes back nothing more.
func (m *merge) refund(c *counted) (tombstones []journal.Entry, undone []journal.ID) {
	refunds := slices.DeleteFunc(sides(c.refunds), func(row side) bool { return m.undone[idOf(row.Entry, -1)] })
	identified := func(row, s *side) bool { return row.reference != "" || row.who != "" || m.related[s.Batch] }
	m.pair(refunds, without(itsManner), func(row, s *side) bool {
		return identified(row, s) && (row.reference != "" || row.route != 0 || row.manner == s.manner)
	})
	// A refund bears its own date.
	m.pair(refunds, without(itsManner|itsDate), func(row, _ *side) bool { return row.reference != "" })
	// One that says nothing but the number is for the whole booking.
	whole := map[string]*side{}
	for i := range refunds {
		if row := &refunds[i]; len(row.Lines) == 0 && row.reference != "" {
			whole[row.reference+"\x00"+string(row.who)] = row
		}
	}
	refunding := map[int]bool{}
	for i := range m.stored {
		s := &m.stored[i]
		row := s.match
		if row == nil && len(whole) > 0 {
			row = cmp.Or(whole[s.reference+"\x00"+string(s.who)], whole[s.reference+"\x00"])
		}
		if row != nil && row.ID == 0 {
			tombstones, undone = append(tombstones, journal.Entry{ID: s.ID, When: s.When}), append(undone, s.ID, idOf(row.Entry, -1))
			refunding[row.Row] = true
		}
	}
	for i := range c.left {
		if refunding[c.left[i].Row] {
			c.left[i].Reason = roster.Reason{Cause: roster.Refunds}
		}
	}
	m.Refunded = len(tombstones)
	return tombstones, undone
}
