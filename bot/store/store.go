// Package store is the bot's storage interface. A store holds spaces; a space
// holds tables; a table holds named values. Everything in one Change is applied
// together, once, or not at all, so any replica can take any turn.
package store

import (
	"context"
	"errors"
	"time"
)

// Format is the version of the stored data. Every key or file carries it.
const Format = 1

// Space is the unit of atomicity: one workspace or server of one platform.
type Space struct {
	Platform string
	ID       string
}

// Table names a set of values that are listed, dropped and expire together. A
// table exists while it holds a value.
type Table string

// Key names one value. Both parts may hold any bytes.
type Key struct {
	Table Table
	Name  string
}

// Entry is a value under its key. Stored values are never empty: an empty
// Value stands for one that is absent.
type Entry struct {
	Key   Key
	Value []byte
}

// Increment adds to a counter. A counter starts at 0 and reads as decimal text.
type Increment struct {
	Key Key
	By  int64
}

// Lifetime makes a table expire some time from now, or never if TTL is 0.
type Lifetime struct {
	Table Table
	TTL   time.Duration
}

// Once names a change that must not be applied twice, such as a delivery.
type Once string

// OnceTTL is how long a store remembers a Once, at least. Slack repeats a
// delivery for up to two hours.
const OnceTTL = 3 * time.Hour

// Change is a conditional write to one space. Its parts apply in the order of
// the fields.
type Change struct {
	// Once, if set and already committed by another call, fails the change
	// with ErrDuplicate. It is checked before Expect.
	Once Once
	// Expect fails the change with ErrConflict unless each key holds exactly
	// this value, or is absent where Value is empty.
	Expect []Entry
	Drop   []Table
	// Put sets each value, or deletes it where Value is empty.
	Put    []Entry
	Add    []Increment
	Expire []Lifetime

	// Sender lets a store keep the Onces of one sender together, in less room.
	// Every change with the same Once has the same Sender. It may be ignored.
	Sender string
	// Frees marks a small change that deletes, or is a step towards deleting. A
	// store that is full takes it all the same, if it can.
	Frees bool
}

// Errors that callers tell apart with errors.Is.
var (
	ErrConflict  = errors.New("store: a value changed since it was read")
	ErrDuplicate = errors.New("store: the change was already made")
	ErrNewer     = errors.New("store: the data is in a newer format than this release reads")
	ErrFull      = errors.New("store: there is no room for the change")
)

// TableInfo describes a table for a backup. TTL is 0 if it never expires.
type TableInfo struct {
	Space Space
	Table Table
	TTL   time.Duration
}

// Store is safe for concurrent use, and every method honours its context.
type Store interface {
	// Get reads the keys at one instant, in one round trip. The result has one
	// value for each key, empty where it is absent.
	Get(ctx context.Context, space Space, keys ...Key) ([][]byte, error)
	// List calls visit once for each value in a table, in no particular order.
	// Visit may keep the entry and may use the store.
	List(ctx context.Context, space Space, table Table, visit func(Entry) error) error
	// Commit applies a change in one round trip. A store that retries inside
	// the call still applies it once and reports success. After any error but
	// the four above, the change may or may not have been applied, and the
	// store may still be reading it, so the caller must not alter its values.
	Commit(ctx context.Context, space Space, change Change) error
	// Tables calls visit once for each table of every space.
	Tables(ctx context.Context, visit func(TableInfo) error) error
	// Ping reports whether the store can take a write now.
	Ping(ctx context.Context) error
	Close() error
}

// Snapshotter is a Store that others may write to while it is backed up.
type Snapshotter interface {
	// Snapshot reads whole tables at one instant, in no particular order.
	Snapshot(ctx context.Context, space Space, tables ...Table) ([]Entry, error)
}
