// Package memstore holds state in memory, for commands that save nothing.
// What expires is hidden but never swept, so it does not suit a server.
package memstore

import (
	"bytes"
	"context"
	"sync"
	"time"

	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/internal/ops/counter"
)

type tableID struct {
	space store.Space
	table store.Table
}

type onceID struct {
	space store.Space
	once  store.Once
}

type table struct {
	values map[string][]byte
	// due is zero if the table never expires.
	due time.Time
}

// Store is a store.Store that lasts as long as its process.
type Store struct {
	mu     sync.Mutex
	tables map[tableID]*table
	once   map[onceID]time.Time
}

// New returns an empty store.
func New() *Store {
	return &Store{tables: map[tableID]*table{}, once: map[onceID]time.Time{}}
}

// Get implements store.Store.
func (s *Store) Get(ctx context.Context, space store.Space, keys ...store.Key) ([][]byte, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	values := make([][]byte, len(keys))
	for i, key := range keys {
		values[i] = bytes.Clone(s.get(space, key))
	}
	return values, nil
}

// List implements store.Store.
func (s *Store) List(ctx context.Context, space store.Space, name store.Table, visit func(store.Entry) error) error {
	var entries []store.Entry
	s.mu.Lock()
	if t := s.live(tableID{space, name}); t != nil {
		for key, value := range t.values {
			entries = append(entries, store.Entry{Key: store.Key{Table: name, Name: key}, Value: bytes.Clone(value)})
		}
	}
	s.mu.Unlock()
	return each(ctx, entries, visit)
}

// Tables implements store.Store.
func (s *Store) Tables(ctx context.Context, visit func(store.TableInfo) error) error {
	var infos []store.TableInfo
	s.mu.Lock()
	now := time.Now()
	for id := range s.tables {
		if t := s.live(id); t != nil {
			infos = append(infos, store.TableInfo{Space: id.space, Table: id.table, TTL: max(t.due.Sub(now), 0)})
		}
	}
	s.mu.Unlock()
	return each(ctx, infos, visit)
}

func each[T any](ctx context.Context, items []T, visit func(T) error) error {
	for _, item := range items {
		if ctx.Err() != nil {
			break
		}
		if err := visit(item); err != nil {
			return err
		}
	}
	return ctx.Err()
}

// Commit implements store.Store.
func (s *Store) Commit(ctx context.Context, space store.Space, change store.Change) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	now := time.Now()
	if s.once[onceID{space, change.Once}].After(now) {
		return store.ErrDuplicate
	}
	for _, expected := range change.Expect {
		if !bytes.Equal(s.get(space, expected.Key), expected.Value) {
			return store.ErrConflict
		}
	}
	sums, err := counter.Sums(change, func(key store.Key) ([]byte, error) { return s.get(space, key), nil })
	if err != nil {
		return err
	}

	if change.Once != "" {
		s.once[onceID{space, change.Once}] = now.Add(store.OnceTTL)
	}
	for _, name := range change.Drop {
		delete(s.tables, tableID{space, name})
	}
	s.put(space, change.Put)
	s.put(space, sums)
	for _, lifetime := range change.Expire {
		if t := s.live(tableID{space, lifetime.Table}); t != nil {
			t.due = time.Time{}
			if lifetime.TTL != 0 {
				t.due = now.Add(lifetime.TTL)
			}
		}
	}
	return nil
}

// Ping implements store.Store.
func (s *Store) Ping(ctx context.Context) error { return ctx.Err() }

// Close implements store.Store.
func (s *Store) Close() error { return nil }

func (s *Store) live(id tableID) *table {
	t := s.tables[id]
	if t == nil || !t.due.IsZero() && !t.due.After(time.Now()) {
		return nil
	}
	return t
}

func (s *Store) get(space store.Space, key store.Key) []byte {
	if t := s.live(tableID{space, key.Table}); t != nil {
		return t.values[key.Name]
	}
	return nil
}

func (s *Store) put(space store.Space, entries []store.Entry) {
	for _, entry := range entries {
		id := tableID{space, entry.Key.Table}
		t := s.live(id)
		if t == nil {
			t = &table{values: map[string][]byte{}}
			s.tables[id] = t
		}
		if len(entry.Value) > 0 {
			t.values[entry.Key.Name] = bytes.Clone(entry.Value)
			continue
		}
		delete(t.values, entry.Key.Name)
		if len(t.values) == 0 {
			delete(s.tables, id)
		}
	}
}
