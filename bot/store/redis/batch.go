package redis

import (
	"context"
	"runtime"
	"slices"
	"sync"
	"time"

	goredis "github.com/redis/go-redis/v9"
)

const (
	maxBatch = 64
	// maxBatchTime bounds a batch, with its retries, whose callers set no deadline.
	maxBatchTime = 30 * time.Second
	// lateAfter is when a batch's callers start to watch their contexts. Most
	// batches are over by then, and have needed no timer for each call.
	lateAfter = 20 * time.Millisecond
)

// batcher sends the calls that arrive during one round trip together in the
// next, which saves both sides most of their system calls. A lone call goes at
// once. go-redis's own AutoPipeline is marked experimental.
type batcher[Call any] struct {
	// send gives each call its outcome.
	send    func(context.Context, []Call)
	arrived chan struct{}
	closing <-chan struct{}

	mu     sync.Mutex
	queued []*batch[Call]
}

type batch[Call any] struct {
	calls []Call
	// contexts are the callers'. That of a call which was left out becomes nil.
	contexts []context.Context
	// doneOrLate is closed after done, or after lateAfter if that is sooner.
	done, doneOrLate chan struct{}
	late             *time.Timer
}

// startBatcher runs a batcher in a group until ctx ends.
func startBatcher[Call any](ctx context.Context, group *sync.WaitGroup, send func(context.Context, []Call)) *batcher[Call] {
	b := &batcher[Call]{send: send, arrived: make(chan struct{}, 1), closing: ctx.Done()}
	group.Go(func() { b.loop(ctx) })
	return b
}

// do returns once the call has its outcome, or soon after ctx ends, whatever
// Redis is doing. After an error the call may still be in use and must not be read.
func (b *batcher[Call]) do(ctx context.Context, call Call) error {
	joined, place := b.join(ctx, call)
	<-joined.doneOrLate
	if !isClosed(joined.done) {
		select {
		case <-joined.done:
		case <-ctx.Done():
			return ctx.Err()
		case <-b.closing:
			return goredis.ErrClosed
		}
	}
	if joined.contexts[place] == nil {
		return ctx.Err()
	}
	return nil
}

func (b *batcher[Call]) join(ctx context.Context, call Call) (joined *batch[Call], place int) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if n := len(b.queued); n == 0 || len(b.queued[n-1].calls) == maxBatch {
		const usual = 16
		next := &batch[Call]{
			calls: make([]Call, 0, usual), contexts: make([]context.Context, 0, usual),
			done: make(chan struct{}), doneOrLate: make(chan struct{}),
		}
		next.late = time.AfterFunc(lateAfter, func() { close(next.doneOrLate) })
		b.queued = append(b.queued, next)
		select {
		case b.arrived <- struct{}{}:
		default:
		}
	}
	last := b.queued[len(b.queued)-1]
	last.calls, last.contexts = append(last.calls, call), append(last.contexts, ctx)
	return last, len(last.calls) - 1
}

// take returns the oldest batch, which no call can join any more, or nil.
func (b *batcher[Call]) take() *batch[Call] {
	runtime.Gosched() // Callers that are ready to run join it first.
	b.mu.Lock()
	defer b.mu.Unlock()
	if len(b.queued) == 0 {
		return nil
	}
	oldest := b.queued[0]
	b.queued = slices.Delete(b.queued, 0, 1)
	return oldest
}

func (b *batcher[Call]) loop(ctx context.Context) {
	for {
		select {
		case <-ctx.Done():
			return
		case <-b.arrived:
			for next := b.take(); next != nil; next = b.take() {
				b.finish(ctx, next)
			}
		}
	}
}

// finish leaves out the calls that were given up while they queued, and goes on
// for as long as any other is waiting.
func (b *batcher[Call]) finish(ctx context.Context, taken *batch[Call]) {
	waiting, wait, now := taken.calls[:0], time.Duration(0), time.Now()
	for i, caller := range taken.contexts {
		if caller.Err() != nil {
			taken.contexts[i] = nil
			continue
		}
		patience := maxBatchTime
		if deadline, ok := caller.Deadline(); ok {
			patience = min(patience, deadline.Sub(now))
		}
		waiting, wait = append(waiting, taken.calls[i]), max(wait, patience)
	}
	if len(waiting) > 0 {
		ctx, cancel := context.WithTimeout(ctx, wait)
		defer cancel()
		b.send(ctx, waiting)
	}
	close(taken.done)
	if taken.late.Stop() {
		close(taken.doneOrLate)
	}
}

func isClosed(signal <-chan struct{}) bool {
	select {
	case <-signal:
		return true
	default:
		return false
	}
}
