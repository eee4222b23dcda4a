// Package bolt keeps the bot's state in one embedded file, which one process
// holds at a time. A commit is on disk before it is reported.
package bolt

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"sync"
	"sync/atomic"
	"time"

	"go.etcd.io/bbolt"

	"github.com/lindenbot/linden/bot/store"
)

// Errors about the file itself. The error that wraps one names the file.
var (
	ErrLocked  = errors.New("the file is in use by another process")
	ErrDamaged = errors.New("the file is damaged or is not a Linden data file")
)

// pageSize is how many values or tables a listing reads in one transaction.
const pageSize = 1000

// Store is a store.Store in a bbolt file.
type Store struct {
	db   *bbolt.DB
	path string
	now  func() time.Time
	// damage, once set, fails every call: writing on would spread it.
	damage  atomic.Pointer[error]
	writes  chan *write
	closing chan struct{}
	stopped chan struct{}
	close   func() error
}

// Open opens the file at path, creating it and its folder if need be. It reads
// the whole file once, so that damage is found now and not in a user's turn.
// The error may wrap ErrLocked, ErrDamaged or store.ErrNewer.
func Open(path string) (*Store, error) { return open(path, time.Now) }

func open(path string, now func() time.Time) (*Store, error) {
	db, err := openFile(path)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	s := &Store{
		db:      db,
		path:    path,
		now:     now,
		writes:  make(chan *write, maxBatch),
		closing: make(chan struct{}),
		stopped: make(chan struct{}),
	}
	s.close = sync.OnceValue(s.shutDown)
	go s.writeLoop()
	return s, nil
}

// Get implements store.Store.
func (s *Store) Get(ctx context.Context, space store.Space, keys ...store.Key) ([][]byte, error) {
	values := make([][]byte, len(keys))
	err := s.view(ctx, func(t txn) error {
		for i, key := range keys {
			value, err := t.get(space, key)
			if err != nil {
				return err
			}
			values[i] = bytes.Clone(value)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return values, nil
}

// List implements store.Store.
func (s *Store) List(ctx context.Context, space store.Space, table store.Table, visit func(store.Entry) error) error {
	return paged(ctx, s, visit,
		func(t txn) *bbolt.Bucket { return t.live(tableID(space, table)) },
		func(_ txn, key, sealed []byte) (store.Entry, bool, error) {
			value, err := unseal(key, sealed)
			if err != nil {
				return store.Entry{}, false, err
			}
			return store.Entry{Key: store.Key{Table: table, Name: nameOf(key)}, Value: bytes.Clone(value)}, true, nil
		})
}

// Tables implements store.Store.
func (s *Store) Tables(ctx context.Context, visit func(store.TableInfo) error) error {
	return paged(ctx, s, visit,
		func(t txn) *bbolt.Bucket { return t.tables },
		func(t txn, id, _ []byte) (store.TableInfo, bool, error) {
			bucket := t.live(id)
			if bucket == nil {
				return store.TableInfo{}, false, nil
			}
			info, err := parseTableID(id)
			if due := instant(bucket.Sequence()); due != never {
				info.TTL = time.Duration(due-t.now) * time.Millisecond
			}
			return info, true, err
		})
}

// paged visits a bucket a page at a time. No transaction is open during a
// visit, because one that wrote to the store would wait on it for ever.
func paged[T any](ctx context.Context, s *Store, visit func(T) error,
	find func(txn) *bbolt.Bucket, read func(t txn, key, value []byte) (item T, keep bool, err error),
) error {
	for from := []byte{}; from != nil; {
		var page []T
		err := s.view(ctx, func(t txn) error {
			bucket := find(t)
			if bucket == nil {
				from = nil
				return nil
			}
			cursor := bucket.Cursor()
			key, value := cursor.Seek(from)
			for ; key != nil && len(page) < pageSize; key, value = cursor.Next() {
				item, keep, err := read(t, key, value)
				if err != nil {
					return err
				}
				if keep {
					page = append(page, item)
				}
			}
			from = bytes.Clone(key)
			return nil
		})
		if err != nil {
			return err
		}
		for _, item := range page {
			if err := visit(item); err != nil {
				return err
			}
		}
	}
	return nil
}

// Ping implements store.Store by writing to the file, and beside it: an empty
// commit reuses pages, so it succeeds on a disk that is full.
func (s *Store) Ping(ctx context.Context) error {
	if err := s.Commit(ctx, store.Space{}, store.Change{}); err != nil {
		return err
	}
	return probeRoom(s.path + ".probe")
}

// Close finishes the write in hand and releases the file.
func (s *Store) Close() error { return s.close() }

func (s *Store) shutDown() error {
	close(s.closing)
	<-s.stopped
	if s.damage.Load() == nil {
		return s.db.Close()
	}
	// A panic inside bbolt may have left a lock held that Close waits for.
	closed := make(chan error, 1)
	go func() { closed <- s.db.Close() }()
	select {
	case err := <-closed:
		return err
	case <-time.After(time.Second):
		return *s.damage.Load()
	}
}

func (s *Store) view(ctx context.Context, do func(txn) error) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	return s.transact(s.db.View, do)
}

func (s *Store) transact(run func(func(*bbolt.Tx) error) error, do func(txn) error) error {
	if damage := s.damage.Load(); damage != nil {
		return *damage
	}
	err := guard(func() error {
		return run(func(tx *bbolt.Tx) error { return do(newTxn(tx, s.now())) })
	})
	if errors.Is(err, ErrDamaged) {
		named := fmt.Errorf("%s: %w", s.path, err)
		s.damage.Store(&named)
		return named
	}
	return nameFull(err)
}
