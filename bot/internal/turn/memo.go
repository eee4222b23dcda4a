package turn

import (
	"sync/atomic"

	lru "github.com/hashicorp/golang-lru/v2"

	"github.com/lindenbot/linden/bot/store"
)

// memoSize is how many values a Memo keeps, the latest used.
const memoSize = 64

// Memo lets turns share a value that is costly to compute and small to keep.
// Nobody may change a value once it is shared.
type Memo[V any] struct {
	slots *lru.Cache[memoKey, *memoSlot[V]]
}

type memoKey struct {
	env   *Env
	space store.Space
	name  string
}

type memoSlot[V any] struct {
	// begun counts the computations started.
	begun atomic.Int64
	// callers counts those within Together.
	callers atomic.Int64
	// held guards the rest. Run is the computation that gave the value, or 0.
	held    chan struct{}
	run     int64
	version string
	value   V
}

// NewMemo returns an empty Memo.
func NewMemo[V any]() Memo[V] {
	slots, _ := lru.New[memoKey, *memoSlot[V]](memoSize) // It fails only for a size below 1.
	return Memo[V]{slots}
}

// Get returns the value of a name in the turn's space, and is never out of date.
// Version is read from the store beforehand, and changes whenever the value
// would. A value is reused if it has that version, or if its computation began
// after this call did. So one name is computed by one turn at a time, however
// fast it changes. The others wait as in Reserve, which compute should call.
func (m Memo[V]) Get(t *Turn, name, version string, compute func() (V, error)) (V, error) {
	_, slot := m.slot(t, name)
	return slot.get(t, version, compute)
}

// Together is Get for a value that is too large or too personal to keep. Only
// turns that wait at the same time share it, and it goes with the last of them.
func (m Memo[V]) Together(t *Turn, name string, compute func() (V, error)) (V, error) {
	key, slot := m.slot(t, name)
	slot.callers.Add(1)
	defer func() {
		if slot.callers.Add(-1) == 0 {
			m.slots.Remove(key)
		}
	}()
	return slot.get(t, NewID(), compute)
}

func (m Memo[V]) slot(t *Turn, name string) (memoKey, *memoSlot[V]) {
	key, slot := memoKey{t.Env, t.Space(), name}, &memoSlot[V]{held: make(chan struct{}, 1)}
	if earlier, found, _ := m.slots.PeekOrAdd(key, slot); found {
		slot = earlier
		m.slots.Get(key) // It marks the slot as used.
	}
	return key, slot
}

func (slot *memoSlot[V]) get(t *Turn, version string, compute func() (V, error)) (value V, err error) {
	before := slot.begun.Load()
	ctx, done := t.patience()
	select {
	case slot.held <- struct{}{}:
		done()
		defer func() { <-slot.held }()
	case <-ctx.Done():
		done()
		return value, ErrBusy
	}
	if slot.run > before || slot.run > 0 && slot.version == version {
		return slot.value, nil
	}
	run := slot.begun.Add(1)
	if value, err = compute(); err == nil {
		slot.run, slot.version, slot.value = run, version, value
	}
	return value, err
}
