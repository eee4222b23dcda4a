package turn

import (
	"context"
	"errors"
	"math"
	"runtime/debug"
	"sync"
	"sync/atomic"
	"time"
)

// Bytes is an amount of live memory.
type Bytes int64

// The units of a reservation.
const (
	KB Bytes = 1 << 10
	MB Bytes = 1 << 20
	// Picture is enough to draw and encode one chart.
	Picture = 12 * MB
)

// ErrBusy means that other heavy work left no room in time. A handler passes it
// up: nothing is committed, and the user is told to try again.
var ErrBusy = errors.New("turn: too much heavy work is in hand")

const (
	// assumedLimit stands in for a memory limit that nobody has set.
	assumedLimit = 1024 * MB
	// What needs at most 1/smallShare of the budget, and fits, need not wait behind larger work.
	smallShare = 16
	// Past maxWaiting turns, a further one waits only briefly, so that half of
	// a server's workers stay free for plain calculations.
	maxWaiting = 64
	briefWait  = 2 * time.Second
)

// budget is the memory that all heavy work shares. Its zero value is ready.
type budget struct {
	begin sync.Once
	size  Bytes
	// front is held by the turn that is next in line, and freed wakes it.
	front, freed  chan struct{}
	used, waiting atomic.Int64
}

// ready gives heavy work a third of Go's memory limit. Its garbage takes as much
// again before it is collected, and the rest is for everything else.
func (b *budget) ready() *budget {
	b.begin.Do(func() {
		limit := Bytes(debug.SetMemoryLimit(-1))
		if limit == math.MaxInt64 {
			limit = assumedLimit
		}
		b.size, b.front, b.freed = limit/3, make(chan struct{}, 1), make(chan struct{}, 1)
	})
	return b
}

// Reserve is called before heavy work, with about the most memory that it will
// hold at once. That is the turn's until its handler returns. It waits in line
// for half of the request's remaining time, and then returns ErrBusy. What is
// larger than the whole budget runs alone.
//
// A further call raises the turn's share to need. It never waits, so that no two
// turns can wait for each other: make the largest reservation first.
func (t *Turn) Reserve(need Bytes) error {
	b := t.Env.budget.ready()
	switch {
	case t.reserved > 0:
		b.used.Add(int64(max(need-t.reserved, 0)))
	case need <= b.size/smallShare && b.take(need):
	default:
		ctx, done := t.patience()
		defer done()
		if !b.await(ctx, need) {
			return ErrBusy
		}
	}
	t.reserved = max(t.reserved, need)
	return nil
}

// take counts a need if it fits now.
func (b *budget) take(need Bytes) bool {
	for used := b.used.Load(); Bytes(used)+min(need, b.size) <= b.size; used = b.used.Load() {
		if b.used.CompareAndSwap(used, used+int64(need)) {
			return true
		}
	}
	return false
}

// await takes a need in its turn, unless ctx ends first.
func (b *budget) await(ctx context.Context, need Bytes) bool {
	select {
	case b.front <- struct{}{}:
		defer func() { <-b.front }()
	case <-ctx.Done():
		return false
	}
	for !b.take(need) {
		select {
		case <-b.freed:
		case <-ctx.Done():
			return false
		}
	}
	return true
}

// Release gives back all that the turn has reserved. The bot calls it.
func (t *Turn) Release() {
	if t.reserved == 0 {
		return
	}
	b := &t.Env.budget
	b.used.Add(-int64(t.reserved))
	t.reserved = 0
	select {
	case b.freed <- struct{}{}:
	default:
	}
}

// patience ends when the turn has waited long enough for others' heavy work.
func (t *Turn) patience() (ctx context.Context, done func()) {
	wait, waiting := time.Duration(math.MaxInt64), &t.Env.budget.waiting
	if deadline, ok := t.ctx.Deadline(); ok {
		wait = time.Until(deadline) / 2
	}
	if waiting.Add(1) > maxWaiting {
		wait = min(wait, briefWait)
	}
	ctx, cancel := context.WithTimeout(t.ctx, wait)
	return ctx, func() { cancel(); waiting.Add(-1) }
}
