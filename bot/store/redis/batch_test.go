package redis

import (
	"context"
	"errors"
	"slices"
	"strconv"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	goredis "github.com/redis/go-redis/v9"

	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/internal/test/process"
	"github.com/lindenbot/linden/internal/test/redistest"
)

// heldBatcher sends a batch each time that one is taken from sent.
func heldBatcher(t *testing.T) (b *batcher, sent <-chan []string) {
	batches := make(chan []string)
	b = startBatcher(func(_ context.Context, cmds []*goredis.Cmd) {
		var names []string
		for _, cmd := range cmds {
			names = append(names, cmd.Name())
		}
		batches <- names
	})
	t.Cleanup(b.close)
	return b, batches
}

func TestCallsDuringARoundTripShareTheNext(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		b, sent := heldBatcher(t)
		var callers sync.WaitGroup
		for range 1 + maxBatch + 2 {
			callers.Go(func() {
				if err := b.do(t.Context(), goredis.NewCmd(t.Context(), "ping")); err != nil {
					t.Error(err)
				}
			})
			synctest.Wait()
		}
		for _, want := range []int{1, maxBatch, 2} {
			if got := len(<-sent); got != want {
				t.Errorf("a batch of %d, want %d", got, want)
			}
		}
		callers.Wait()
	})
}

func TestCallGivenUpInTheQueueFailsAndIsNotSent(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		b, sent := heldBatcher(t)
		impatient, cancel := context.WithTimeout(t.Context(), time.Millisecond)
		defer cancel()
		var callers sync.WaitGroup
		for call, ctx := range []context.Context{t.Context(), impatient, t.Context()} {
			callers.Go(func() {
				start := time.Now()
				err := b.do(ctx, goredis.NewCmd(ctx, strconv.Itoa(call)))
				if !errors.Is(err, ctx.Err()) || err != nil && time.Since(start) > time.Millisecond {
					t.Errorf("call %d gave %v after %v", call, err, time.Since(start))
				}
			})
			synctest.Wait()
		}
		time.Sleep(time.Second)
		if got := slices.Concat(<-sent, <-sent); !slices.Equal(got, []string{"0", "2"}) {
			t.Errorf("sent %v, want the two that were still wanted", got)
		}
		callers.Wait()
	})
}

func TestCallAfterClosingFails(t *testing.T) {
	b, _ := heldBatcher(t)
	b.close()
	if err := b.do(t.Context(), goredis.NewCmd(t.Context(), "ping")); !errors.Is(err, goredis.ErrClosed) {
		t.Errorf("got %v", err)
	}
}

// A Cluster of one node stands for a service that hides its shards behind one
// address. One space is damaged, which must not fail the rest of its batch.
func TestSpacesShareBatchesBehindOneClusteredEndpoint(t *testing.T) {
	server := redistest.Start(t, "--cluster-enabled", "yes", "--cluster-port", strconv.Itoa(process.FreePort(t)))
	server.Do("cluster", "addslotsrange", 0, 16383)
	s := open(t, server.URL())
	server.Await("the cluster to form", func() bool { return s.Ping(t.Context()) == nil })
	damaged := store.Space{Platform: "slack", ID: "0"}
	server.Do("set", tableKey(damaged, tally.Table), "not a hash")

	var callers sync.WaitGroup
	for i := range 50 {
		own := store.Space{Platform: "slack", ID: strconv.Itoa(i)}
		callers.Go(func() {
			for range 20 {
				written := s.Commit(t.Context(), own, store.Change{Put: []store.Entry{{Key: tally, Value: []byte(own.ID)}}})
				values, read := s.Get(t.Context(), own, tally, store.Key{Table: "other"})
				if sound := written == nil && read == nil && string(values[0]) == own.ID; sound == (own == damaged) {
					t.Errorf("space %s gave %q, %v, %v", own.ID, values, written, read)
					return
				}
			}
		})
	}
	callers.Wait()
}
