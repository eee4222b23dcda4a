package turn

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"sync/atomic"
	"time"

	fastjson "github.com/goccy/go-json"

	"github.com/lindenbot/linden/bot/store"
)

// ErrAway is wrapped by every error that means the store cannot be reached. A
// handler passes it up, and the bot says that nothing was saved.
var ErrAway = errors.New("turn: the store is away")

// ErrUnconfirmed means that a commit was sent and not answered.
var ErrUnconfirmed = errors.New("turn: the store did not confirm the write")

const (
	// quickTimeout bounds each of a plain calculation's two calls, so that it
	// is answered within the platforms' three seconds whatever the store does.
	quickTimeout = time.Second
	// patientTimeout bounds the calls that an answer depends on.
	patientTimeout = 5 * time.Second
)

// health lets one turn at a time wait for a store that has stopped answering.
type health struct{ away, probing atomic.Bool }

// state is a turn's view of the store.
type state struct {
	away   bool
	opened []store.Entry
	change store.Change
	// lasting is set once the reply depends on the change being made. Any other
	// reply can go out without its buttons if the commit fails.
	lasting bool
	// bulky is set if the change is too large to be let into a full store.
	bulky   bool
	failure error

	scratch   []store.Table
	reminders []store.Entry
	unlinked  []store.Entry
	// owed is set if the commit records the reply as unsent.
	owed *unsent
}

func (t *Turn) open(keys []store.Key) ([][]byte, bool) {
	health := &t.Env.health
	if health.away.Load() {
		if t.state.away = !health.probing.CompareAndSwap(false, true); t.state.away {
			return nil, false
		}
		defer health.probing.Store(false)
	}
	ctx, cancel := context.WithTimeout(t.ctx, quickTimeout)
	defer cancel()
	values, err := t.Env.Store.Get(ctx, t.Space(), keys...)
	t.state.away = err != nil
	if health.away.Load() != t.state.away && t.ctx.Err() == nil && health.away.Swap(t.state.away) != t.state.away {
		t.Env.Logger.Warn("store health changed", "reachable", err == nil, "error", err)
	}
	t.state.opened = make([]store.Entry, len(values))
	for i, value := range values {
		t.state.opened[i] = store.Entry{Key: keys[i], Value: value}
	}
	return values, err == nil
}

// Away reports whether the turn began without the store.
func (t *Turn) Away() bool { return t.state.away }

// expectOpened makes the commit depend on a value that Begin read.
func (t *Turn) expectOpened(key store.Key) {
	if i := slices.IndexFunc(t.state.opened, func(e store.Entry) bool { return e.Key == key }); i >= 0 {
		t.state.change.Expect = append(t.state.change.Expect, t.state.opened[i])
	}
}

// decodeOrForget reads a value that a turn can do without.
func (t *Turn) decodeOrForget(value []byte, into any) {
	if len(value) > 0 {
		if err := fastjson.Unmarshal(value, into); err != nil {
			t.Env.Logger.Error("a stored value is unreadable", "error", err)
		}
	}
}

// Peek reads raw values in one round trip. The commit does not depend on them.
// Like every read, it does not see the turn's own writes.
func (t *Turn) Peek(keys ...store.Key) ([][]byte, error) {
	if t.state.away {
		return nil, ErrAway
	}
	ctx, cancel := context.WithTimeout(t.ctx, patientTimeout)
	defer cancel()
	values, err := t.Env.Store.Get(ctx, t.Space(), keys...)
	if err != nil {
		return nil, errors.Join(ErrAway, err)
	}
	return values, nil
}

// Read is Peek, but the turn runs again if a value changes before the commit.
func (t *Turn) Read(keys ...store.Key) ([][]byte, error) {
	values, err := t.Peek(keys...)
	for i, value := range values {
		t.state.change.Expect = append(t.state.change.Expect, store.Entry{Key: keys[i], Value: value})
	}
	return values, err
}

// Get is Read for one JSON record. It returns nil if there is none.
func Get[T any](t *Turn, key store.Key) (*T, error) {
	values, err := t.Read(key)
	if err != nil {
		return nil, err
	}
	return Decode[T](values[0])
}

// Decode reads a JSON record. It returns nil for an absent one.
func Decode[T any](value []byte) (*T, error) {
	if len(value) == 0 {
		return nil, nil
	}
	record := new(T)
	if err := json.Unmarshal(value, record); err != nil {
		return nil, fmt.Errorf("read a stored %T: %w", record, err)
	}
	return record, nil
}

// Counter reads the raw value of a counter; an absent one is 0.
func Counter(value []byte) int64 {
	n, _ := strconv.ParseInt(string(value), 10, 64)
	return n
}

// List visits a table's raw values. The commit does not depend on them.
func (t *Turn) List(table store.Table, visit func(store.Entry) error) error {
	if t.state.away {
		return ErrAway
	}
	var own error
	err := t.Env.Store.List(t.ctx, t.Space(), table, func(entry store.Entry) error {
		own = visit(entry)
		return own
	})
	if err != nil && own == nil {
		return errors.Join(ErrAway, err)
	}
	return err
}

// Put stores a JSON record when the turn commits.
func Put[T any](t *Turn, key store.Key, record T) {
	t.state.lasting = true
	t.put(key, t.encode(record))
}

func (t *Turn) encode(record any) []byte {
	value, err := json.Marshal(record)
	t.state.failure = errors.Join(t.state.failure, err)
	return value
}

// encodeFast is for the two records that every answer writes. With decodeOrForget
// it saves a request 7% of its CPU time. What lasts keeps to encoding/json.
func (t *Turn) encodeFast(record any) []byte {
	value, err := fastjson.Marshal(record)
	t.state.failure = errors.Join(t.state.failure, err)
	return value
}

func (t *Turn) put(key store.Key, value []byte) {
	t.state.change.Put = append(t.state.change.Put, store.Entry{Key: key, Value: value})
}

// Hold makes raw content the only value of its table for a time, when the turn commits.
func (t *Turn) Hold(entry store.Entry, ttl time.Duration) {
	t.state.change.Drop = append(t.state.change.Drop, entry.Key.Table)
	t.put(entry.Key, entry.Value)
	t.state.bulky = true
	t.Expire(entry.Key.Table, ttl)
}

// Deleting has even a full store take the turn, as a step towards deleting
// something. Delete, Drop and a Confirmation imply it.
func (t *Turn) Deleting() { t.state.change.Frees = true }

// Delete removes a value when the turn commits.
func (t *Turn) Delete(key store.Key) {
	t.state.lasting = true
	t.Deleting()
	t.put(key, nil)
}

// Add changes a counter when the turn commits. Many turns can add to one
// counter at once without running again.
func (t *Turn) Add(key store.Key, by int64) {
	t.state.lasting = true
	t.state.change.Add = append(t.state.change.Add, store.Increment{Key: key, By: by})
}

// Drop removes a table when the turn commits, before its other writes.
func (t *Turn) Drop(table store.Table) {
	t.state.lasting = true
	t.Deleting()
	t.state.change.Drop = append(t.state.change.Drop, table)
}

// Expire sets a table's lifetime when the turn commits; 0 keeps it for good.
func (t *Turn) Expire(table store.Table, ttl time.Duration) {
	t.state.lasting = true
	t.state.change.Expire = append(t.state.change.Expire, store.Lifetime{Table: table, TTL: ttl})
}

// commitNow makes a change outside the turn's own. It must be safe to make twice,
// and to have made if the turn fails.
func (t *Turn) commitNow(space store.Space, change store.Change) error {
	if t.state.away {
		return ErrAway
	}
	ctx, cancel := context.WithTimeout(t.ctx, patientTimeout)
	defer cancel()
	err := t.Env.Store.Commit(ctx, space, change)
	if err != nil && !refused(err) {
		return errors.Join(ErrAway, err)
	}
	return err
}

// refused reports whether the store answered that it did not make a change.
func refused(err error) bool {
	return errors.Is(err, store.ErrConflict) || errors.Is(err, store.ErrDuplicate) || errors.Is(err, store.ErrFull)
}

// Repeated reports whether an earlier delivery of the request was committed. It
// asks with a change that cannot be made, so even a full store answers.
func (t *Turn) Repeated() bool {
	never := store.Entry{Key: store.Key{Table: "never"}, Value: []byte("1")}
	change := store.Change{Once: store.Once(t.Request.ID), Sender: string(t.user), Expect: []store.Entry{never}}
	return t.Request.ID != "" && errors.Is(t.commitNow(t.Space(), change), store.ErrDuplicate)
}

// Deletes reports whether the turn is Deleting, and Holds nothing.
func (t *Turn) Deletes() bool { return t.state.change.Frees && !t.state.bulky }

// Lasting reports whether the reply claims something that only a commit makes true.
func (t *Turn) Lasting() bool { return t.state.lasting }

// Commit makes the turn's writes, once for each delivery, and only if all that
// it has Read or replaces in the conversation is unchanged. It returns
// store.ErrConflict, store.ErrDuplicate, store.ErrFull, ErrAway, ErrUnconfirmed
// or a failure.
func (t *Turn) Commit() error {
	t.saveConversation()
	change := t.state.change
	switch {
	case t.state.failure != nil:
		return t.state.failure
	case t.state.away:
		return ErrAway
	case len(change.Put)+len(change.Add)+len(change.Drop)+len(change.Expire) == 0 && t.Request.ID == "":
		return nil
	}
	timeout := quickTimeout
	if t.state.lasting {
		timeout = patientTimeout
		if err := t.noteSpace(); err != nil {
			return err
		}
		if err := t.remind(); err != nil {
			return err
		}
	}
	change.Once, change.Sender, change.Frees = store.Once(t.Request.ID), string(t.user), t.Deletes()
	ctx, cancel := context.WithTimeout(t.ctx, timeout)
	defer cancel()
	err := t.Env.Store.Commit(ctx, t.Space(), change)
	if err == nil {
		t.takeDownSignposts()
	}
	if err == nil || refused(err) {
		return err
	}
	return errors.Join(ErrUnconfirmed, err)
}
