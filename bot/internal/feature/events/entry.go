package events

import (
	"cmp"
	"slices"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/roster"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/internal/lang"
)

// entry is one person, or several who make the same journey.
type entry struct {
	// Row is set for an entry from the roster, and User for a member of the chat.
	Row    int         `json:"row,omitempty"`
	User   chat.UserID `json:"user,omitempty"`
	Name   string      `json:"name,omitempty"`
	People int         `json:"people"`
	// Travel is nil for a row that could not be read. Reason then says why;
	// otherwise it says what, if anything, was decided for the row.
	Travel *travel       `json:"travel,omitempty"`
	Reason roster.Reason `json:"reason,omitzero"`
	// Answers are those of someone who entered themselves on the guest's page.
	Answers answers `json:"answers,omitempty"`
}

// travel is one person's record, with what each cut would save of it.
type travel struct {
	trip.Record
	Savings map[trip.Cut]calc.Kilograms `json:"savings,omitempty"`
}

func count(set *journey.Set, venue *place.Place, tr trip.Trip) (*travel, error) {
	record, err := tr.Record(set, venue)
	if err != nil {
		return nil, err
	}
	return &travel{record, tr.Savings(set, record.Mass())}, nil
}

// counts is false for a row that could not be read, and for an origin with no
// venue to go to.
func (v *travel) counts() bool { return v != nil && (v.Online || len(v.Legs) > 0 || v.Origin == nil) }

// tally is the entry's part of the event's. That of no entry is zero.
func (n *entry) tally() tally {
	if n == nil {
		return tally{}
	}
	part := tally{People: n.People}
	v := n.Travel
	if !v.counts() {
		return part
	}
	part.Counted = n.People
	part.Mass, part.Distance = trip.Rounded(v.Mass()*calc.Kilograms(n.People)), trip.Rounded(v.Distance()*calc.Kilometres(n.People))
	if v.Assumed() {
		part.Assumed = n.People
	}
	if v.Hotel == nil {
		part.UnknownNights = v.Nights * n.People
	}
	return part
}

// problem says why an entry is not in the total.
func (n *entry) problem(p *lang.Printer) chat.Text {
	if n.Travel == nil && n.Reason.Cause != "" {
		return n.Reason.Text(p)
	}
	if n.Travel == nil {
		return p.Text("event.row.impossible")
	}
	return p.Text("event.row.no_venue")
}

// who names an entry without pinging anyone.
func (n *entry) who(p *lang.Printer) chat.Text {
	switch {
	case n.User != "":
		return turn.Who(n.User)
	case n.Name != "":
		return chat.Quote(lang.Clip(n.Name, 40))
	case n.Row == 0:
		return p.Text("web.unnamed")
	}
	return p.Text("event.row.number", lang.Str("Row", p.Ungrouped(float64(n.Row))))
}

// What is held while an event is worked on, measured on the heap and rounded up.
const (
	// journeyMemory is for an entry with a travel of its own, and its share of a breakdown.
	journeyMemory = 2 * turn.KB
	// rowMemory is for a roster's row, and lineMemory for its line of an export.
	rowMemory, lineMemory = turn.KB / 4, turn.KB
)

// reserve makes room for the chat's entries, the roster's journeys, and so much
// more for each entry and row. Every reader of the entries begins with it.
func (e *event) reserve(t *turn.Turn, each turn.Bytes) error {
	total, err := e.total(t)
	if err != nil {
		return err
	}
	// There are no more entries than people.
	journeys, rows := total.People, total.People
	if r := e.Roster; r != nil {
		journeys, rows = journeys-r.Tally.People+r.Groups, rows-r.Tally.People+r.Rows
	}
	return t.Reserve(turn.MB + turn.Bytes(journeys)*journeyMemory + turn.Bytes(rows)*each)
}

// entries reads everyone: those from the chat, then the roster's rows. The caller
// will hold so much more for each.
func (e *event) entries(t *turn.Turn, more turn.Bytes) ([]*entry, error) {
	return e.withRoster(t, rowMemory+more, e.Roster.rows)
}

// groups is entries for when only sums matter. It reads the roster's distinct
// journeys, each with everyone who makes it, and the rows that could not be read.
func (e *event) groups(t *turn.Turn) ([]*entry, error) { return e.withRoster(t, 0, e.Roster.groups) }

// joined reads only the entries that were made in the chat.
func (e *event) joined(t *turn.Turn) ([]*entry, error) {
	return (&event{ID: e.ID}).withRoster(t, 0, nil)
}

// withRoster reads the chat's entries, by name, and then the roster if there is one.
func (e *event) withRoster(t *turn.Turn, each turn.Bytes, read func(*turn.Turn) ([]*entry, error)) ([]*entry, error) {
	if err := e.reserve(t, each); err != nil {
		return nil, err
	}
	joined, err := listAll[entry](t, e.ID.entriesTable())
	slices.SortFunc(joined, func(a, b *entry) int { return cmp.Or(cmp.Compare(a.Name, b.Name), cmp.Compare(a.User, b.User)) })
	if err != nil || e.Roster == nil {
		return joined, err
	}
	listed, err := read(t)
	return append(joined, listed...), err
}
