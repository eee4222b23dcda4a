// Package install records which spaces have the bot, holds their tokens
// encrypted, and erases a space that has removed it. All of it is in the store,
// so any replica can do any part.
package install

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"time"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/store"
)

// Grace is how long a space that has removed the bot can come back to its data.
const Grace = 7 * 24 * time.Hour

const (
	// sharedPlatform is that of the spaces which hold what spans the others.
	sharedPlatform = "linden"
	tablePrefix    = "installs/"
	maxConflicts   = 20
)

var registrySpace = store.Space{Platform: sharedPlatform, ID: "installs"}

// Holder names the credentials from the configuration that serve a space. Others
// cannot speak for it: to them it would look removed.
type Holder string

// Record is what is known of the bot's place in a space.
type Record struct {
	Space chat.SpaceID `json:"-"`
	Name  string       `json:"name,omitempty"`
	// Organisation is the one that a workspace is part of.
	Organisation chat.SpaceID `json:"organisation,omitempty"`
	Holder       Holder       `json:"holder,omitempty"`
	Tokens       Sealed       `json:"tokens,omitempty"`
	Installed    time.Time    `json:"installed,omitzero"`
	Removed      time.Time    `json:"removed,omitzero"`
	// Due is when a sweep is next to look at the record, if ever.
	Due time.Time `json:"due,omitzero"`
	// Leased is until when one replica is at work on it.
	Leased time.Time `json:"leased,omitzero"`
}

// Exists tells a stored record from the one that stands for none.
func (r Record) Exists() bool { return !r.Installed.IsZero() || r.Left() }

// Left reports whether the space has removed the bot.
func (r Record) Left() bool { return !r.Removed.IsZero() }

// Leave drops the tokens and starts the grace, unless that has begun.
func (r *Record) Leave(now time.Time) {
	if !r.Left() {
		r.Tokens, r.Removed, r.Due, r.Leased = nil, now, now.Add(Grace), time.Time{}
	}
}

// Arrive records an installation, which ends any grace.
func (r *Record) Arrive(now time.Time) {
	r.Installed, r.Removed, r.Due, r.Leased = now, time.Time{}, time.Time{}, time.Time{}
}

// Registry holds the records of one platform.
type Registry struct {
	Store    store.Store
	Platform chat.Platform
	Now      func() time.Time
}

// NewRegistry does not use the store.
func NewRegistry(s store.Store, platform chat.Platform) *Registry {
	return &Registry{s, platform, func() time.Time { return time.Now().UTC() }}
}

func (r *Registry) key(space chat.SpaceID) store.Key {
	return store.Key{Table: store.Table(tablePrefix + r.Platform), Name: string(space)}
}

// decode takes a damaged record for none, which erases nothing and can be replaced.
func decode(entry store.Entry) Record {
	var record Record
	if json.Unmarshal(entry.Value, &record) != nil {
		record = Record{}
	}
	record.Space = chat.SpaceID(entry.Key.Name)
	return record
}

func (r *Registry) read(ctx context.Context, space chat.SpaceID) (store.Entry, Record, error) {
	values, err := r.Store.Get(ctx, registrySpace, r.key(space))
	if err != nil {
		return store.Entry{}, Record{}, err
	}
	stored := store.Entry{Key: r.key(space), Value: values[0]}
	return stored, decode(stored), nil
}

// Get returns a space's record, which may not exist.
func (r *Registry) Get(ctx context.Context, space chat.SpaceID) (Record, error) {
	_, record, err := r.read(ctx, space)
	return record, err
}

// List returns the records that match.
func (r *Registry) List(ctx context.Context, match func(Record) bool) (records []Record, err error) {
	err = r.Store.List(ctx, registrySpace, r.key("").Table, func(entry store.Entry) error {
		if record := decode(entry); record.Exists() && match(record) {
			records = append(records, record)
		}
		return nil
	})
	return records, err
}

// Update changes a record, or deletes it if it is left not to exist. Change is
// called again if another replica comes between.
func (r *Registry) Update(ctx context.Context, space chat.SpaceID, change func(*Record)) (Record, error) {
	for attempt := 1; ; attempt++ {
		stored, record, err := r.read(ctx, space)
		if err != nil {
			return record, err
		}
		next := store.Entry{Key: stored.Key}
		if change(&record); record.Exists() {
			next.Value, err = json.Marshal(record)
		}
		if err != nil || bytes.Equal(next.Value, stored.Value) {
			return record, err
		}
		// A full store must neither keep a dead token nor lose a renewed one.
		err = r.Store.Commit(ctx, registrySpace, store.Change{Expect: []store.Entry{stored}, Put: []store.Entry{next}, Frees: true})
		if !errors.Is(err, store.ErrConflict) || attempt == maxConflicts {
			return record, err
		}
	}
}
