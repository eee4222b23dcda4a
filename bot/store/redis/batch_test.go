package redis

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	goredis "github.com/redis/go-redis/v9"

	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/internal/test/redistest"
)

// heldBatcher sends a batch each time that one is taken from sent.
func heldBatcher(t *testing.T) (b *batcher[int], sent <-chan []int, stop func()) {
	ctx, cancel := context.WithCancel(t.Context())
	var group sync.WaitGroup
	batches := make(chan []int)
	b = startBatcher(ctx, &group, func(_ context.Context, calls []int) { batches <- slices.Clone(calls) })
	return b, batches, func() { cancel(); group.Wait() }
}

func TestCallsDuringARoundTripShareTheNext(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		b, sent, stop := heldBatcher(t)
		defer stop()
		var callers sync.WaitGroup
		for call := range 1 + maxBatch + 2 {
			callers.Go(func() {
				if err := b.do(t.Context(), call); err != nil {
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
	for name, heldFor := range map[string]time.Duration{"soon over": lateAfter / 2, "late": time.Second} {
		t.Run(name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				b, sent, stop := heldBatcher(t)
				defer stop()
				impatient, cancel := context.WithTimeout(t.Context(), time.Millisecond)
				defer cancel()
				var callers sync.WaitGroup
				for call, ctx := range []context.Context{t.Context(), impatient, t.Context()} {
					callers.Go(func() {
						start := time.Now()
						if err := b.do(ctx, call); !errors.Is(err, ctx.Err()) || err != nil && time.Since(start) > lateAfter {
							t.Errorf("call %d gave %v after %v", call, err, time.Since(start))
						}
					})
					synctest.Wait()
				}
				time.Sleep(heldFor)
				if got := slices.Concat(<-sent, <-sent); !slices.Equal(got, []int{0, 2}) {
					t.Errorf("sent %v, want the two that were still wanted", got)
				}
				callers.Wait()
			})
		})
	}
}

func TestCallAfterClosingFails(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		b, _, stop := heldBatcher(t)
		stop()
		if err := b.do(t.Context(), 1); !errors.Is(err, goredis.ErrClosed) {
			t.Errorf("got %v", err)
		}
	})
}

func TestMergedReadsKeepTheirOwnValues(t *testing.T) {
	server := redistest.Start(t)
	s, other := open(t, server.URL()), store.Space{Platform: "slack", ID: "T2"}
	key := func(table store.Table, name string) store.Key { return store.Key{Table: table, Name: name} }
	ax, ay, bx, absent := key("a", "x"), key("a", "y"), key("b", "x"), key("a", "absent")
	for _, in := range []store.Space{space, other} {
		for _, k := range []store.Key{ax, ay, bx} {
			must(t, s.Commit(t.Context(), in, store.Change{Put: []store.Entry{{Key: k, Value: []byte(in.ID + string(k.Table) + k.Name)}}}))
		}
	}
	server.Do("set", tableKey(space, "damaged"), "not a hash")

	reads := []*read{
		{space: space, keys: []store.Key{ax, bx, ay}},
		{space: other, keys: []store.Key{ax, bx}},
		{space: space, keys: []store.Key{ax, key("damaged", "x")}},
		{space: space, keys: []store.Key{ay, bx, bx, absent, ax}},
	}
	s.readBatch(t.Context(), reads)
	for i, want := range []string{"[T1ax T1bx T1ay]", "[T2ax T2bx]", "[]", "[T1ay T1bx T1bx  T1ax]"} {
		if got := fmt.Sprintf("%s", reads[i].values); got != want || (reads[i].err != nil) != (want == "[]") {
			t.Errorf("read %d gave %s, %v; want %s", i, got, reads[i].err, want)
		}
	}
}
