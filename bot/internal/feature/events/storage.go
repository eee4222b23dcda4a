package events

import (
	"slices"

	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/bot/store"
)

const (
	eventsTable store.Table = "events"
	// maxListed is how many events a channel's or a user's list holds.
	maxListed = 20
)

func (id eventID) key() store.Key { return store.Key{Table: eventsTable, Name: string(id)} }

func (id eventID) entriesTable() store.Table { return store.Table("event-entries/" + id) }

func (id eventID) tallyTable() store.Table { return store.Table("event-tally/" + id) }

func (id eventID) cardsKey() store.Key {
	return store.Key{Table: store.Table("event-cards/" + id), Name: "cards"}
}

// memberKey is where a user's own entry stands.
func (id eventID) memberKey(user turn.Tag) store.Key {
	return store.Key{Table: id.entriesTable(), Name: "user/" + string(user)}
}

// load returns nil for an event that was deleted. The turn runs again if the
// event changes before it commits.
func load(t *turn.Turn, id eventID) (*event, error) { return turn.Get[event](t, id.key()) }

func (e *event) save(t *turn.Turn) { turn.Put(t, e.ID.key(), e) }

// readAll reads records in one round trip, with nil for each that is absent.
// The turn runs again if any of them changes.
func readAll[T, ID any](t *turn.Turn, ids []ID, keyOf func(ID) store.Key) ([]*T, error) {
	if len(ids) == 0 {
		return nil, nil
	}
	keys := make([]store.Key, len(ids))
	for i, id := range ids {
		keys[i] = keyOf(id)
	}
	values, err := t.Read(keys...)
	records := make([]*T, len(values))
	for i := 0; i < len(values) && err == nil; i++ {
		records[i], err = turn.Decode[T](values[i])
	}
	return records, err
}

// listAll reads a table's records. The commit does not depend on them.
func listAll[T any](t *turn.Turn, table store.Table) (records []*T, err error) {
	err = t.List(table, func(stored store.Entry) error {
		record, err := turn.Decode[T](stored.Value)
		if record != nil {
			records = append(records, record)
		}
		return err
	})
	return records, err
}

// A list holds the ids of the events of a channel, or of those that a user has
// a part in, newest first. Readers skip the ones that were deleted.
type list store.Key

func channelList(t *turn.Turn) list {
	return list{Table: "event-channels", Name: string(t.Request.Channel)}
}

func userList(user turn.Tag) list { return list{Table: turn.UserTable(user), Name: "events"} }

// events reads a list's events. The turn runs again if any of them changes.
func (l list) events(t *turn.Turn) ([]*event, error) {
	ids, err := turn.Get[[]eventID](t, store.Key(l))
	if ids == nil {
		return nil, err
	}
	events, err := readAll[event](t, *ids, eventID.key)
	return slices.DeleteFunc(events, func(e *event) bool { return e == nil }), err
}

// add puts an event on a list. A full list loses its oldest closed event, or
// else its oldest; the buttons of that event's card still work.
func (l list) add(t *turn.Turn, id eventID) error {
	events, err := l.events(t)
	if err != nil || slices.ContainsFunc(events, func(e *event) bool { return e.ID == id }) {
		return err
	}
	if len(events) >= maxListed {
		oldest := len(events) - 1
		for i, e := range events {
			if e.Closed {
				oldest = i
			}
		}
		events = slices.Delete(events, oldest, oldest+1)
	}
	ids := []eventID{id}
	for _, e := range events {
		ids = append(ids, e.ID)
	}
	turn.Put(t, store.Key(l), ids)
	return nil
}

// ownEntries reads the entry of the user at hand in each event, or nil.
func ownEntries(t *turn.Turn, events []*event) ([]*entry, error) {
	return readAll[entry](t, events, func(e *event) store.Key { return e.ID.memberKey(t.User()) })
}
