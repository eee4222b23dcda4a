package backup

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/lindenbot/linden/bot/store"
)

// An event is a record in eventsTable, and the tables event-KIND/ID. Its roster
// is the one of the tables event-roster/ID/… that the record names.
const (
	eventsTable store.Table = "events"

	entriesPrefix, tallyPrefix, rosterPrefix = "event-entries/", "event-tally/", "event-roster/"
	// unsentPrefix is that of replies in flight, which mean nothing without the
	// delivery ids that a backup leaves out.
	unsentPrefix = "unsent/"
	// maxReadings bounds the tries at an event whose record keeps changing.
	maxReadings = 50
)

// visitor is shown each value with its table.
type visitor func(store.TableInfo, store.Entry) error

// walk shows visit what a backup holds.
func walk(ctx context.Context, s store.Store, visit visitor) error {
	spaces := map[store.Space]*spaceReader{}
	var order []*spaceReader
	err := s.Tables(ctx, func(info store.TableInfo) error {
		r := spaces[info.Space]
		if r == nil {
			r = &spaceReader{store: s, space: info.Space, visit: visit, unread: map[store.Table]time.Time{}}
			spaces[info.Space], order = r, append(order, r)
		}
		if r.unread[info.Table] = (time.Time{}); info.TTL != 0 {
			r.unread[info.Table] = time.Now().Add(info.TTL)
		}
		return nil
	})
	for i := 0; i < len(order) && err == nil; i++ {
		err = order[i].read(ctx)
	}
	return err
}

type spaceReader struct {
	store store.Store
	space store.Space
	visit visitor
	// unread holds the tables that are yet to be read, and when they expire.
	unread map[store.Table]time.Time
}

func (r *spaceReader) show(entry store.Entry) error {
	info := store.TableInfo{Space: r.space, Table: entry.Key.Table}
	if expires := r.unread[info.Table]; !expires.IsZero() {
		info.TTL = max(time.Until(expires), time.Millisecond)
	}
	return r.visit(info, entry)
}

func (r *spaceReader) read(ctx context.Context) error {
	tablesOf := map[string][]store.Table{}
	for table := range r.unread {
		name := string(table)
		kind, id, _ := strings.Cut(name, "/")
		switch {
		// These are read with their event or not at all: alone, they belong to one
		// that was founded meanwhile, or to an import that is not in force.
		case table == eventsTable, slices.Contains([]string{entriesPrefix, tallyPrefix, rosterPrefix, unsentPrefix}, kind+"/"):
			delete(r.unread, table)
		case strings.HasPrefix(name, "event-"):
			tablesOf[id] = append(tablesOf[id], table)
		}
	}
	err := r.store.List(ctx, r.space, eventsTable, func(listed store.Entry) error {
		id := listed.Key.Name
		entries, err := r.event(ctx, listed, append(tablesOf[id], store.Table(entriesPrefix+id), store.Table(tallyPrefix+id)))
		for i := 0; i < len(entries) && err == nil; i++ {
			err = r.show(entries[i])
		}
		for _, table := range tablesOf[id] {
			delete(r.unread, table)
		}
		return err
	})
	for _, table := range slices.Sorted(maps.Keys(r.unread)) {
		if err == nil {
			err = r.store.List(ctx, r.space, table, r.show)
		}
	}
	return err
}

// event reads a record with its tables, or nothing if it has been deleted. Joins
// change the tables, so those are read at one instant. The record seldom changes,
// and a roster never while the record names it: it is enough that the record is
// the same afterwards.
func (r *spaceReader) event(ctx context.Context, record store.Entry, tables []store.Table) ([]store.Entry, error) {
	for range maxReadings {
		if len(record.Value) == 0 {
			return nil, nil
		}
		entries, err := r.snapshot(ctx, tables)
		if err != nil {
			return nil, err
		}
		var event struct{ Roster struct{ Table store.Table } }
		if json.Unmarshal(record.Value, &event) == nil && event.Roster.Table != "" {
			if entries, err = r.appendTables(ctx, entries, event.Roster.Table); err != nil {
				return nil, err
			}
		}
		after, err := r.store.Get(ctx, r.space, record.Key)
		if err != nil {
			return nil, err
		}
		if bytes.Equal(after[0], record.Value) {
			return append(entries, record), nil
		}
		record.Value = after[0]
	}
	return nil, fmt.Errorf("event %s of %s %q changed during each of %d readings; try again", record.Key.Name, r.space.Platform, r.space.ID, maxReadings)
}

func (r *spaceReader) snapshot(ctx context.Context, tables []store.Table) ([]store.Entry, error) {
	if shared, ok := r.store.(store.Snapshotter); ok {
		return shared.Snapshot(ctx, r.space, tables...)
	}
	return r.appendTables(ctx, nil, tables...)
}

func (r *spaceReader) appendTables(ctx context.Context, entries []store.Entry, tables ...store.Table) (_ []store.Entry, err error) {
	for i := 0; i < len(tables) && err == nil; i++ {
		err = r.store.List(ctx, r.space, tables[i], func(entry store.Entry) error {
			entries = append(entries, entry)
			return nil
		})
	}
	return entries, err
}
