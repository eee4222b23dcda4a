package turn

import (
	"context"
	"errors"
	"sync"
	"testing"
	"testing/synctest"
	"time"
)

// within30s is a turn with the time that a server gives a request.
func within30s(t *testing.T, env *Env) *Turn {
	ctx, cancel := context.WithTimeout(t.Context(), 30*time.Second)
	t.Cleanup(cancel)
	return &Turn{Env: env, ctx: ctx}
}

func envOf(size Bytes) *Env {
	env := &Env{}
	env.budget.ready().size = size
	return env
}

func TestHeavyWorkWaitsItsTurnAndThenIsBusy(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		env, start := envOf(10*MB), time.Now()
		var all sync.WaitGroup
		for i, job := range []struct {
			need          Bytes
			takes, waited time.Duration
			err           error
		}{
			{need: 6 * MB, takes: 3 * time.Second},
			{need: 3 * MB, takes: 5 * time.Second},
			// It is larger than the budget, so it runs alone. Only small work overtakes it.
			{need: 50 * MB, waited: 5 * time.Second, takes: time.Minute},
			{need: 100 * KB, takes: time.Second},
			{need: MB, waited: 15 * time.Second, err: ErrBusy},
		} {
			all.Go(func() {
				turn := within30s(t, env)
				defer turn.Release()
				if err := turn.Reserve(job.need); !errors.Is(err, job.err) || time.Since(start) != job.waited {
					t.Errorf("job %d got %v after %v", i, err, time.Since(start))
				}
				time.Sleep(job.takes)
			})
			synctest.Wait()
		}
		if all.Wait(); env.budget.used.Load() != 0 || env.budget.waiting.Load() != 0 {
			t.Error("the budget did not get everything back")
		}
	})
}

func TestAFullBudgetTiesUpFewWorkers(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		env := envOf(MB)
		holder := within30s(t, env)
		if err := errors.Join(holder.Reserve(MB), holder.Reserve(MB)); err != nil {
			t.Fatal("a turn waited for itself:", err)
		}
		var all sync.WaitGroup
		for range 2 * maxWaiting {
			all.Go(func() { _ = within30s(t, env).Reserve(MB) })
		}
		time.Sleep(briefWait + time.Millisecond)
		if waiting := env.budget.waiting.Load(); waiting != maxWaiting {
			t.Errorf("%d turns are waiting", waiting)
		}
		all.Wait()
	})
}

func TestAMemoIsSharedEvenWhileItsValueKeepsChanging(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		env, memo, runs := envOf(MB), NewMemo[time.Time](), 0
		var all sync.WaitGroup
		for range 50 {
			all.Go(func() {
				asked := time.Now()
				read, err := memo.Get(within30s(t, env), "report", asked.String(), func() (time.Time, error) {
					runs++
					defer time.Sleep(time.Second)
					return time.Now(), nil
				})
				if err != nil || read.Before(asked) {
					t.Errorf("asked at %v, and got what was read at %v: %v", asked, read, err)
				}
			})
			time.Sleep(10 * time.Millisecond)
		}
		if all.Wait(); runs != 2 {
			t.Errorf("%d computations, want the first's and one for the rest", runs)
		}
	})
}

func TestAMemoKeepsNoFailure(t *testing.T) {
	turn, memo := within30s(t, envOf(MB)), NewMemo[int]()
	_, failed := memo.Get(turn, "n", "", func() (int, error) { return 0, ErrAway })
	if n, err := memo.Get(turn, "n", "", func() (int, error) { return 7, nil }); !errors.Is(failed, ErrAway) || n != 7 || err != nil {
		t.Errorf("got %v, then %d and %v", failed, n, err)
	}
}

func TestTurnsThatWaitTogetherShareAValueThatIsNotKept(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		env, memo, runs := envOf(MB), NewMemo[int](), 0
		var crowd sync.WaitGroup
		for range 50 {
			crowd.Go(func() {
				if _, err := memo.Together(within30s(t, env), "file", func() (int, error) { time.Sleep(time.Second); runs++; return runs, nil }); err != nil {
					t.Error(err)
				}
			})
		}
		if crowd.Wait(); runs > 2 || memo.slots.Len() > 0 {
			t.Errorf("computed %d times, and %d values are kept", runs, memo.slots.Len())
		}
	})
}
