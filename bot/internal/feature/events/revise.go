package events

import (
	"encoding/json"
	"fmt"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/roster"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/bot/store"
)

const (
	linePages = "lines/"
	// sourceMemory is for a line of a source, and for reading it again.
	sourceMemory = 2 * turn.KB
)

func (r *imported) sourceKey() store.Key { return store.Key{Table: r.Table, Name: "source"} }

// stageSource keeps what it takes to read a roster's faulty rows again.
func (r *imported) stageSource(t *turn.Turn, source *roster.Source) error {
	value, err := json.Marshal(source)
	if err != nil {
		return err
	}
	r.Lines = len(source.Lines)
	if err := stagePages(t, r.Table, linePages, source.Lines); err != nil {
		return err
	}
	return t.Stage(store.Entry{Key: r.sourceKey(), Value: value})
}

func (r *imported) source(t *turn.Turn) (*roster.Source, error) {
	values, err := t.Peek(r.sourceKey())
	if err != nil {
		return nil, err
	}
	source, err := turn.Decode[roster.Source](values[0])
	if err != nil {
		return nil, err
	} else if source == nil {
		return nil, fmt.Errorf("a roster's source is gone: %w", store.ErrConflict)
	}
	source.Lines, err = readPages[roster.Line](t, r.Table, linePages, r.Lines)
	return source, err
}

// incomplete reports whether there is a roster, and people of it are not counted.
func (r *imported) incomplete() bool { return r != nil && r.Tally.People > r.Tally.Counted }

// drop deletes the roster, and the one kept for undoing its last correction.
func (r *imported) drop(t *turn.Turn) {
	for ; r != nil; r = r.Before {
		t.Drop(r.Table)
	}
}

// store makes the roster with the changed rows the event's, in a table of its own,
// and begins a reply with the new total. A nil source is the stored one.
func (f *fixing) store(changed []*entry, source *roster.Source) (chat.Reply, error) {
	t, e, before := f.t, f.e, f.e.Roster
	byRow := map[int]*entry{}
	for _, n := range changed {
		byRow[n.Row] = n
	}
	for i, n := range f.rows {
		if byRow[n.Row] != nil {
			f.rows[i] = byRow[n.Row]
		}
	}
	after, err := e.stage(t, before.File, f.rows)
	if err != nil {
		return chat.Reply{}, err
	}
	if before.Lines > 0 && len(faulty(f.rows)) > 0 {
		if source == nil {
			source, err = before.source(t)
		}
		if err == nil {
			err = after.stageSource(t, source)
		}
		if err != nil {
			return chat.Reply{}, err
		}
	}
	reading, err := t.Peek(before.readingKey())
	if err == nil && len(reading[0]) > 0 {
		err = t.Stage(store.Entry{Key: after.readingKey(), Value: reading[0]})
	}
	if err != nil {
		return chat.Reply{}, err
	}
	before.Before.drop(t)
	t.Expire(before.Table, heldLife)
	after.Import, after.Way, after.Before, before.Before = before.id(), before.Way, before, nil
	e.Roster, f.Last = after, after.Table
	return f.saved()
}

func (f *fixing) saved() (chat.Reply, error) {
	t, e := f.t, f.e
	e.save(t)
	total, err := e.total(t)
	reply, numbers := e.totals(t, total)
	numbers.Problems = problemsOf(t.P, f.rows)
	reply.Rows, reply.Notes, reply.Stale = []chat.Row{e.soFar(t.P, total)}, nil, e.stale(t)
	return reply, err
}

// undo puts back the roster that the walk's last answer replaced.
func (f *fixing) undo() (chat.Reply, error) {
	t, now := f.t, f.e.Roster
	if now.Table != f.Last || now.Before == nil {
		return t.Refuse("organiser.fix.too_late"), nil
	}
	// The commit depends on this page, so the table cannot expire in between.
	page, err := t.Read(pageKey(now.Before.Table, groupPages, 0))
	if err != nil || len(page[0]) == 0 {
		return t.Refuse("organiser.fix.too_late"), err
	}
	t.Drop(now.Table)
	t.Expire(now.Before.Table, 0)
	f.e.Roster, f.Last = now.Before, ""
	if f.rows, err = f.e.Roster.rows(t); err != nil {
		return chat.Reply{}, err
	}
	reply, err := f.saved()
	reply.Headline = t.P.Text("organiser.fix.undone")
	return f.next(reply), err
}
