package turn

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/lindenbot/linden/bot/store"
)

const (
	renewEvery = time.Second
	// maxSending ends a lease whose holder never says how the reply fared, and
	// the tries to record that it was sent.
	maxSending = 10 * time.Minute
	// The replies that are sent within flushDelay are struck off in one write.
	flushDelay = 50 * time.Millisecond
	maxStruck  = 256
)

// outbox holds the records of replies that are sent, until they are deleted.
type outbox struct {
	mu   sync.Mutex
	sent map[store.Space][]sentReply
	// flushing has Flush wait for one that is under way.
	flushing sync.Mutex
}

type sentReply struct {
	unsent
	since time.Time
}

// hold renews a reply's lease until the function that it returns is called.
func (e *Env) hold(u unsent) func(delivered bool) {
	var over atomic.Bool
	since := time.Now()
	first := time.AfterFunc(renewEvery, func() {
		for ; !over.Load() && time.Since(since) < maxSending; time.Sleep(renewEvery) {
			ctx, cancel := context.WithTimeout(context.Background(), quickTimeout)
			if values, err := e.Store.Get(ctx, u.space, u.lease); err == nil && len(values[0]) > 0 {
				_ = u.renew(ctx, e, values[0]) // The next try comes in time.
			}
			cancel()
		}
	})
	return func(delivered bool) {
		over.Store(true)
		if first.Stop(); delivered {
			e.strike(flushDelay, sentReply{u, since})
		}
	}
}

// strike has a record deleted by the next Flush, which comes within delay.
func (e *Env) strike(delay time.Duration, reply sentReply) {
	o := &e.outbox
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.sent == nil {
		o.sent = map[store.Space][]sentReply{}
		time.AfterFunc(delay, func() { e.Flush(context.Background()) })
	}
	o.sent[reply.space] = append(o.sent[reply.space], reply)
}

// Flush deletes the records of the replies that were sent. What the store does
// not take is tried again.
func (e *Env) Flush(ctx context.Context) {
	o := &e.outbox
	o.flushing.Lock()
	defer o.flushing.Unlock()
	o.mu.Lock()
	sent := o.sent
	o.sent = nil
	o.mu.Unlock()

	ctx, cancel := context.WithTimeout(ctx, quickTimeout)
	defer cancel()
	var writes sync.WaitGroup
	for space, replies := range sent {
		for some := range slices.Chunk(replies, maxStruck) {
			writes.Go(func() { e.deleteSent(ctx, space, some) })
		}
	}
	writes.Wait()
}

func (e *Env) deleteSent(ctx context.Context, space store.Space, replies []sentReply) {
	change := store.Change{Put: make([]store.Entry, 0, len(replies)), Frees: true}
	for _, reply := range replies {
		if change.Put = append(change.Put, store.Entry{Key: reply.lease}); reply.kept {
			change.Put = append(change.Put, store.Entry{Key: reply.replyKey()})
		}
	}
	if e.Store.Commit(ctx, space, change) == nil {
		return
	}
	for _, reply := range replies {
		if time.Since(reply.since) < maxSending {
			e.strike(renewEvery, reply)
		}
	}
}
