package bolt

import (
	"bytes"
	"errors"
	"time"

	"go.etcd.io/bbolt"

	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/internal/ops/counter"
)

// txn is the file at one instant. What has expired is absent from it, whether
// or not the sweep has come by.
type txn struct {
	tables, once, due *bbolt.Bucket
	now               instant
}

func newTxn(tx *bbolt.Tx, now time.Time) txn {
	return txn{tx.Bucket(tablesBucket), tx.Bucket(onceBucket), tx.Bucket(dueBucket), instant(now.UnixMilli())}
}

// live returns a table, or nil if it is absent or has expired.
func (t txn) live(id []byte) *bbolt.Bucket {
	bucket := t.tables.Bucket(id)
	if bucket == nil {
		return nil
	}
	if due := instant(bucket.Sequence()); due != never && due <= t.now {
		return nil
	}
	return bucket
}

// get returns a value that is valid until the transaction ends.
func (t txn) get(space store.Space, key store.Key) ([]byte, error) {
	bucket := t.live(tableID(space, key.Table))
	if bucket == nil {
		return nil, nil
	}
	name := valueKey(key.Name)
	sealed := bucket.Get(name)
	if sealed == nil {
		return nil, nil
	}
	return unseal(name, sealed)
}

// admit writes nothing, so one refused change leaves the rest of its batch be.
// It returns the counters' new values.
func (t txn) admit(space store.Space, change store.Change) ([]store.Entry, error) {
	if change.Once != "" {
		if due := t.once.Get(scoped(space, string(change.Once))); due != nil && readInstant(due) > t.now {
			return nil, store.ErrDuplicate
		}
	}
	for _, expected := range change.Expect {
		value, err := t.get(space, expected.Key)
		if err != nil {
			return nil, err
		}
		if !bytes.Equal(value, expected.Value) {
			return nil, store.ErrConflict
		}
	}
	return counter.Sums(change, func(key store.Key) ([]byte, error) { return t.get(space, key) })
}

func (t txn) apply(space store.Space, change store.Change, sums []store.Entry) error {
	if change.Once != "" {
		id, due := scoped(space, string(change.Once)), t.now.add(store.OnceTTL)
		if err := errors.Join(t.once.Put(id, due.bytes()), t.due.Put(dueKey(due, dueOnce, id), nil)); err != nil {
			return err
		}
	}
	for _, table := range change.Drop {
		if err := t.drop(tableID(space, table)); err != nil {
			return err
		}
	}
	for _, entries := range [][]store.Entry{change.Put, sums} {
		for _, entry := range entries {
			if err := t.put(tableID(space, entry.Key.Table), valueKey(entry.Key.Name), entry.Value); err != nil {
				return err
			}
		}
	}
	for _, lifetime := range change.Expire {
		if err := t.expire(tableID(space, lifetime.Table), lifetime.TTL); err != nil {
			return err
		}
	}
	return nil
}

func (t txn) put(id, key, value []byte) error {
	bucket := t.live(id)
	if len(value) == 0 {
		if bucket == nil {
			return nil
		}
		if err := bucket.Delete(key); err != nil {
			return err
		}
		if first, _ := bucket.Cursor().First(); first == nil {
			return t.drop(id)
		}
		return nil
	}
	if bucket == nil {
		err := t.drop(id) // It may have expired without being swept yet.
		if err != nil {
			return err
		}
		if bucket, err = t.tables.CreateBucket(id); err != nil {
			return err
		}
	}
	return bucket.Put(key, seal(key, value))
}

func (t txn) drop(id []byte) error {
	bucket := t.tables.Bucket(id)
	if bucket == nil {
		return nil
	}
	return errors.Join(t.schedule(id, bucket, never), t.tables.DeleteBucket(id))
}

func (t txn) expire(id []byte, ttl time.Duration) error {
	bucket := t.live(id)
	switch {
	case bucket == nil:
		return nil
	case ttl == 0:
		return t.schedule(id, bucket, never)
	default:
		return t.schedule(id, bucket, t.now.add(ttl))
	}
}

// schedule keeps a table's deadline and its entry in dueBucket in step.
func (t txn) schedule(id []byte, bucket *bbolt.Bucket, due instant) error {
	if old := instant(bucket.Sequence()); old != never {
		if err := t.due.Delete(dueKey(old, dueTable, id)); err != nil {
			return err
		}
	}
	if due != never {
		if err := t.due.Put(dueKey(due, dueTable, id), nil); err != nil {
			return err
		}
	}
	return bucket.SetSequence(uint64(due))
}

// overdue returns the keys in dueBucket of up to limit things that have expired.
func (t txn) overdue(limit int) [][]byte {
	var keys [][]byte
	cursor := t.due.Cursor()
	for key, _ := cursor.First(); key != nil && readInstant(key) <= t.now && len(keys) < limit; key, _ = cursor.Next() {
		keys = append(keys, bytes.Clone(key))
	}
	return keys
}

// sweep deletes up to limit things that have expired.
func (t txn) sweep(limit int) error {
	for _, key := range t.overdue(limit) {
		var err error
		switch due, kind, id := parseDueKey(key); {
		case kind == dueTable && t.live(id) == nil:
			err = t.drop(id)
		case kind == dueOnce && bytes.Equal(t.once.Get(id), due.bytes()):
			err = t.once.Delete(id)
		}
		if err := errors.Join(err, t.due.Delete(key)); err != nil {
			return err
		}
	}
	return nil
}
