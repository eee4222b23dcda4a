package redis

import (
	"context"
	"runtime"
	"time"

	goredis "github.com/redis/go-redis/v9"
)

const (
	maxBatch = 128
	// maxBatchTime bounds a batch, with its retries, whose callers set no deadline.
	maxBatchTime = 30 * time.Second
)

// batcher sends the commands that arrive during one round trip as one pipeline
// in the next, which saves both sides most of their system calls: without it a
// slash command under load takes 28% more CPU. A lone command goes at once.
// Commands are never merged, since one endpoint may hide many Cluster slots.
// go-redis's own AutoPipeline is marked experimental.
type batcher struct {
	// send gives each command its outcome.
	send    func(context.Context, []*goredis.Cmd)
	queue   chan call
	stop    context.CancelFunc
	stopped chan struct{}
}

type call struct {
	ctx context.Context
	cmd *goredis.Cmd
	// done is closed once cmd has its outcome.
	done chan struct{}
}

func startBatcher(send func(context.Context, []*goredis.Cmd)) *batcher {
	ctx, stop := context.WithCancel(context.Background())
	b := &batcher{send: send, queue: make(chan call, maxBatch), stop: stop, stopped: make(chan struct{})}
	go b.run(ctx)
	return b
}

func (b *batcher) close() {
	b.stop()
	<-b.stopped
}

// do returns once cmd has its outcome or ctx ends, whatever Redis is doing.
// After an error cmd may still be in use and must not be read.
func (b *batcher) do(ctx context.Context, cmd *goredis.Cmd) error {
	c := call{ctx, cmd, make(chan struct{})}
	for queue := b.queue; ; {
		select {
		case queue <- c:
			queue = nil
		case <-c.done:
			return cmd.Err()
		case <-ctx.Done():
			return ctx.Err()
		case <-b.stopped:
			return goredis.ErrClosed
		}
	}
}

func (b *batcher) run(ctx context.Context) {
	defer close(b.stopped)
	for {
		select {
		case <-ctx.Done():
			return
		case first := <-b.queue:
			runtime.Gosched() // Callers that are ready to run join it first.
			batch := []call{first}
			for len(batch) < maxBatch && len(b.queue) > 0 {
				batch = append(batch, <-b.queue)
			}
			b.flush(ctx, batch)
		}
	}
}

// flush leaves out the calls that were given up while they queued, and goes on
// for as long as any other is waiting.
func (b *batcher) flush(ctx context.Context, batch []call) {
	var (
		wanted []*goredis.Cmd
		wait   time.Duration
	)
	for _, c := range batch {
		if err := c.ctx.Err(); err != nil {
			c.cmd.SetErr(err)
			continue
		}
		patience := maxBatchTime
		if deadline, ok := c.ctx.Deadline(); ok {
			patience = min(patience, time.Until(deadline))
		}
		wanted, wait = append(wanted, c.cmd), max(wait, patience)
	}
	ctx, cancel := context.WithTimeout(ctx, wait)
	defer cancel()
	b.send(ctx, wanted)
	for _, c := range batch {
		close(c.done)
	}
}
