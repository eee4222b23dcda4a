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
	keys := make([]store.Key, len(*ids))
	for i, id := range *ids {
		keys[i] = id.key()
	}
	values, err := t.Read(keys...)
	if err != nil {
		return nil, err
	}
	var events []*event
	for _, value := range values {
		e, err := turn.Decode[event](value)
		if err != nil {
			return nil, err
		}
		if e != nil {
			events = append(events, e)
		}
	}
	return events, nil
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

// withEntries keeps the events in which the user at hand has an entry.
func withEntries(t *turn.Turn, events []*event) ([]*event, []*entry, error) {
	if len(events) == 0 {
		return nil, nil, nil
	}
	keys := make([]store.Key, len(events))
	for i, e := range events {
		keys[i] = e.ID.memberKey(t.User())
	}
	values, err := t.Read(keys...)
	if err != nil {
		return nil, nil, err
	}
	var joined []*event
	var entries []*entry
	for i, value := range values {
		own, err := turn.Decode[entry](value)
		if err != nil {
			return nil, nil, err
		}
		if own != nil {
			joined, entries = append(joined, events[i]), append(entries, own)
		}
	}
	return joined, entries, nil
}
