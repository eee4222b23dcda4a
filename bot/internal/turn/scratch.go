package turn

import (
	"context"
	"time"

	"github.com/lindenbot/linden/bot/store"
)

// scratchLife is how long a scratch table outlasts its last write if the replica
// dies, or the store is away when the turn fails.
const scratchLife = 10 * time.Minute

// begun stands in a scratch table until it is kept or dropped. Both depend on it,
// so only one can happen, even if the commit's outcome is not known.
func begun(table store.Table) store.Entry {
	return store.Entry{Key: store.Key{Table: table, Name: "begun"}, Value: []byte("1")}
}

// Scratch starts a new table for bulk that is too large for one commit. The table
// is kept for good if the turn commits, and is dropped otherwise.
func (t *Turn) Scratch(table store.Table) error {
	mark := begun(table)
	t.state.scratch, t.state.lasting = append(t.state.scratch, table), true
	t.state.change.Expect = append(t.state.change.Expect, mark)
	t.put(mark.Key, nil)
	t.Expire(table, 0)
	return t.commitNow(t.Space(), staged(mark))
}

// Stage writes a value to a scratch table at once.
func (t *Turn) Stage(entry store.Entry) error {
	change := staged(entry)
	change.Expect = []store.Entry{begun(entry.Key.Table)}
	return t.commitNow(t.Space(), change)
}

func staged(entry store.Entry) store.Change {
	return store.Change{Put: []store.Entry{entry}, Expire: []store.Lifetime{{Table: entry.Key.Table, TTL: scratchLife}}}
}

// Abandon drops the scratch tables of a turn that has failed. The bot calls it.
func (t *Turn) Abandon() {
	for _, table := range t.state.scratch {
		ctx, cancel := context.WithTimeout(context.WithoutCancel(t.ctx), quickTimeout)
		change := store.Change{Expect: []store.Entry{begun(table)}, Drop: []store.Table{table}, Frees: true}
		_ = t.Env.Store.Commit(ctx, t.Space(), change) // The table was kept after all, or will expire.
		cancel()
	}
}
