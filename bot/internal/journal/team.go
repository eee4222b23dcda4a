package journal

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/lindenbot/linden/bot/internal/text/date"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/bot/store"
)

// pageSize keeps each write short, so that others' turns come between.
const pageSize = 2000

// Table holds the team's small records, each feature's under names of its own.
const Table store.Table = "ledger"

var batchesKey = store.Key{Table: Table, Name: "batches"}

// BatchID names an import within its space.
type BatchID string

// Batch is the work entries of one import. An entry hides those with its ID in
// earlier batches, and one with no lines does nothing else. So taking a batch
// away brings back what it had corrected or refunded.
type Batch struct {
	ID   BatchID  `json:"id"`
	File string   `json:"file"`
	On   date.Day `json:"on"`
	// Digest knows the file's content again.
	Digest ID `json:"digest,omitempty"`
	// Entries and Covers describe what its pages hold.
	Entries int         `json:"entries"`
	Covers  date.Period `json:"covers"`
	// Rewritten counts the changes to its pages, so that no two are made at once.
	Rewritten int `json:"rewritten,omitempty"`
}

// Table holds the batch's pages, and whatever else should go when it does.
func (id BatchID) Table() store.Table { return store.Table("ledger-batch/" + id) }

func (id BatchID) pageKey(first int) store.Key {
	return store.Key{Table: id.Table(), Name: "entries/" + strconv.Itoa(first)}
}

// Batches lists the imports, the oldest first. The turn runs again if they change.
func Batches(t *turn.Turn) ([]Batch, error) {
	batches, err := turn.Get[[]Batch](t, batchesKey)
	if batches == nil {
		return nil, err
	}
	return *batches, nil
}

// AddBatch stores entries, whose IDs all differ, as the latest import. It lasts
// only if the turn commits. A turn adds or removes one batch at most.
func AddBatch(t *turn.Turn, file string, digest ID, entries []Entry) (Batch, error) {
	b := Batch{ID: BatchID(turn.NewID()), File: file, Digest: digest, On: Today(t)}
	batches, err := Batches(t)
	if err == nil {
		err = t.Scratch(b.ID.Table())
	}
	for ; b.Entries < len(entries) && err == nil; b.Entries = min(b.Entries+pageSize, len(entries)) {
		page := entries[b.Entries:min(b.Entries+pageSize, len(entries))]
		for i := range page {
			if len(page[i].Lines) > 0 {
				b.Covers = b.Covers.With(page[i].When)
			}
		}
		err = t.Stage(store.Entry{Key: b.ID.pageKey(b.Entries), Value: encode(page)})
	}
	turn.Put(t, batchesKey, append(batches, b))
	return b, err
}

// RemoveBatch undoes an import, and reports whether there was one.
func RemoveBatch(t *turn.Turn, id BatchID) (bool, error) {
	batches, err := Batches(t)
	i := slices.IndexFunc(batches, func(b Batch) bool { return b.ID == id })
	if i < 0 {
		return false, err
	}
	t.Drop(id.Table())
	if len(batches) == 1 {
		t.Delete(batchesKey)
	} else {
		turn.Put(t, batchesKey, slices.Delete(batches, i, i+1))
	}
	return true, nil
}

// pages fails with store.ErrConflict, which has the turn run again, if the batch
// is removed meanwhile.
func (b Batch) pages(t *turn.Turn, r *room, visit func(store.Key, []Entry)) error {
	for first := 0; first < b.Entries; {
		key := b.ID.pageKey(first)
		values, err := t.Peek(key)
		if err != nil {
			return err
		}
		entries, err := decode(values[0], r)
		if err != nil {
			return err
		} else if len(entries) == 0 {
			return fmt.Errorf("a page of an import is gone: %w", store.ErrConflict)
		}
		visit(key, entries)
		first += len(entries)
	}
	return nil
}

// Team visits the work entries in force that touch a period: those logged by hand,
// and then those imported. A row in the name of a user who has logged work gets
// that user's Person. Visit may keep an entry. The caller reserves memory.
func Team(t *turn.Turn, period date.Period, visit func(*Entry)) error {
	return team(t, period, nil, visit)
}

// Stream is Team for a visit that keeps neither an entry nor its lines. That saves a
// report of 100,000 entries a third of its time.
func Stream(t *turn.Turn, period date.Period, visit func(*Entry)) error {
	return team(t, period, &room{}, visit)
}

func team(t *turn.Turn, period date.Period, r *room, visit func(*Entry)) error {
	users := map[Person]Person{}
	err := t.List(workTable, func(stored store.Entry) error {
		name := ""
		return visitPage(stored.Value, r, func(e *Entry) {
			if e.Name != name && e.Name != "" {
				name, users[Named(e.Name)] = e.Name, e.Person
			}
			if e.When.Within(period).Days() > 0 {
				visit(e)
			}
		})
	})
	if err != nil {
		return err
	}
	byName := map[string]Person{}
	return imported(t, period, r, func(e *Entry) {
		if len(users) > 0 {
			user, known := byName[e.Name]
			if !known {
				user = users[Named(e.Name)]
				byName[e.Name] = user
			}
			if user != "" {
				e.Person = user
			}
		}
		visit(e)
	})
}

func imported(t *turn.Turn, period date.Period, r *room, visit func(*Entry)) error {
	batches, err := Batches(t)
	// A batch outside the period matters only for what it hides in earlier ones.
	for len(batches) > 0 && batches[0].Covers.Within(period).Days() == 0 {
		batches = batches[1:]
	}
	hidden := map[ID]struct{}{}
	for at := len(batches) - 1; at >= 0 && err == nil; at-- {
		err = batches[at].pages(t, r, func(_ store.Key, entries []Entry) {
			for i := range entries {
				e := &entries[i]
				if _, gone := hidden[e.ID]; gone {
					continue
				} else if at > 0 {
					hidden[e.ID] = struct{}{}
				}
				if e.Batch, e.Work = batches[at].ID, true; len(e.Lines) > 0 && e.When.Within(period).Days() > 0 {
					visit(e)
				}
			}
		})
	}
	return err
}

// Forget deletes the user's log, and takes their name off imported rows. Those
// are the organisation's records, so their figures stay.
func Forget(t *turn.Turn) error {
	pages, err := t.Read(pageKeys(t.User())[1])
	if err != nil {
		return err
	}
	own := map[Person]bool{Named(t.Request.UserName): true}
	if err := visitPage(pages[0], nil, func(e *Entry) { own[Named(e.Name)] = true }); err != nil {
		return err
	}
	delete(own, "")
	Clear(t)
	batches, err := Batches(t)
	nobody, theirs, rewritten := Person(turn.NewID()), map[string]bool{}, false
	for at := 0; at < len(batches) && err == nil; at++ {
		err = batches[at].pages(t, nil, func(key store.Key, entries []Entry) {
			found := false
			for i := range entries {
				e := &entries[i]
				if _, known := theirs[e.Name]; !known {
					theirs[e.Name] = own[Named(e.Name)]
				}
				if theirs[e.Name] || e.Person == Person(t.User()) {
					e.Person, e.Name, e.Reference, found = nobody, "", "", true
				}
			}
			if found {
				t.Write(key, encode(entries))
				batches[at].Rewritten++
				rewritten = true
			}
		})
	}
	if rewritten {
		turn.Put(t, batchesKey, batches)
	}
	return err
}
