package backup

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"time"

	"github.com/lindenbot/linden/bot/store"
)

// ErrNotEmpty refuses a restore that would destroy data without being told to.
var ErrNotEmpty = errors.New("the store already holds data")

// A restore commits this much at a time.
const (
	batchValues = 2000
	batchBytes  = 4 << 20
)

// Restore makes a store hold what a backup holds, less what has expired since,
// and reads it back. It changes nothing unless the whole backup is sound, and
// the store is empty or replace is set.
func Restore(ctx context.Context, s store.Store, in io.Reader, replace bool) (Summary, error) {
	file, ok := in.(io.ReadSeeker)
	if ok {
		_, err := file.Seek(0, io.SeekCurrent)
		ok = err == nil
	}
	if !ok {
		return restoreFromPipe(ctx, s, in, replace)
	}
	if err := verify(file); err != nil {
		return Summary{}, err
	}
	if err := s.Ping(ctx); err != nil {
		return Summary{}, err
	}
	old := batch{store: s}
	err := s.Tables(ctx, func(info store.TableInfo) error {
		if !replace {
			return ErrNotEmpty
		}
		return old.drop(ctx, tableID{info.Space, info.Table})
	})
	if errors.Is(err, ErrNotEmpty) {
		return Summary{}, err
	}
	var summary Summary
	if err = errors.Join(err, old.flush(ctx)); err == nil {
		summary, err = load(ctx, s, file)
	}
	if err != nil {
		return summary, fmt.Errorf("the restore is incomplete, and must be run again with --replace: %w", err)
	}
	return summary, nil
}

// restoreFromPipe spools the backup, since it is read once to check and once to load.
func restoreFromPipe(ctx context.Context, s store.Store, in io.Reader, replace bool) (Summary, error) {
	spool, err := os.CreateTemp("", "linden-restore-*")
	if err != nil {
		return Summary{}, err
	}
	defer os.Remove(spool.Name())
	defer spool.Close()
	if _, err := io.Copy(spool, in); err != nil {
		return Summary{}, err
	}
	return Restore(ctx, s, spool, replace)
}

func load(ctx context.Context, s store.Store, file io.Reader) (Summary, error) {
	loaded, expiry := census{}, map[tableID]time.Time{}
	pending, start := batch{store: s}, time.Now()
	err := scan(file, func(table tableLine, entry store.Entry) error {
		if !table.Expires.IsZero() {
			if !table.Expires.After(start) {
				return nil
			}
			expiry[table.id()] = table.Expires
		}
		loaded.add(table.id(), entry)
		return pending.put(ctx, table, entry)
	})
	if err := errors.Join(err, pending.flush(ctx)); err != nil {
		return Summary{}, err
	}
	held, err := censusOf(ctx, s)
	if err != nil {
		return Summary{}, err
	}
	for id, want := range loaded {
		if due, expires := expiry[id]; held[id] != want && (!expires || due.After(time.Now())) {
			return Summary{}, fmt.Errorf("table %q of %s %q reads back differently; is a linden running on this store?",
				id.table, id.space.Platform, id.space.ID)
		}
	}
	return loaded.summary(), nil
}

// batch gathers writes to one space.
type batch struct {
	store  store.Store
	space  store.Space
	change store.Change
	bytes  int
}

// makeRoom commits what is gathered if it is enough, or is for another space.
func (b *batch) makeRoom(ctx context.Context, space store.Space) (err error) {
	if space != b.space || len(b.change.Put)+len(b.change.Drop) >= batchValues || b.bytes >= batchBytes {
		err = b.flush(ctx)
	}
	b.space = space
	return err
}

func (b *batch) drop(ctx context.Context, id tableID) error {
	if err := b.makeRoom(ctx, id.space); err != nil {
		return err
	}
	b.change.Drop = append(b.change.Drop, id.table)
	return nil
}

func (b *batch) put(ctx context.Context, table tableLine, entry store.Entry) error {
	if err := b.makeRoom(ctx, table.id().space); err != nil {
		return err
	}
	puts := b.change.Put
	if !table.Expires.IsZero() && (len(puts) == 0 || puts[len(puts)-1].Key.Table != entry.Key.Table) {
		ttl := max(time.Until(table.Expires), time.Millisecond)
		b.change.Expire = append(b.change.Expire, store.Lifetime{Table: entry.Key.Table, TTL: ttl})
	}
	b.change.Put, b.bytes = append(puts, entry), b.bytes+len(entry.Value)
	return nil
}

func (b *batch) flush(ctx context.Context) error {
	change := b.change
	b.change, b.bytes = store.Change{}, 0
	if len(change.Put)+len(change.Drop) == 0 {
		return nil
	}
	return b.store.Commit(ctx, b.space, change)
}
