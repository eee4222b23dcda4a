package deadline

import (
	"context"
	"errors"
	"testing"
	"testing/synctest"
	"time"

	"pgregory.net/rapid"

	"github.com/lindenbot/linden/internal/test/property"
)

type key struct{}

// The standard library is the reference, at every step of any use.
func TestBehavesAsWithTimeout(t *testing.T) {
	property.Check(t, func(r *rapid.T) {
		steps := rapid.SliceOfN(rapid.SampledFrom([]string{"wait", "wait", "done", "derive", "cancel", "cancel parent"}), 1, 8).Draw(r, "steps")
		parentLife := time.Duration(rapid.IntRange(1, 5).Draw(r, "parent's life")) * time.Second
		var differs bool
		synctest.Test(t, func(t *testing.T) { differs = !agree(t.Context(), parentLife, steps) })
		if differs {
			r.Fatal("the two differ")
		}
	})
}

func agree(ctx context.Context, parentLife time.Duration, steps []string) bool {
	parent, cancelParent := context.WithTimeout(context.WithValue(ctx, key{}, "kept"), parentLife)
	defer cancelParent()
	got, cancelGot := Within(parent, 3*time.Second)
	defer cancelGot()
	want, cancelWant := context.WithTimeout(parent, 3*time.Second)
	defer cancelWant()
	child := got
	for _, step := range steps {
		switch step {
		case "wait":
			time.Sleep(time.Second)
		case "done":
			select {
			case <-got.Done():
				if want.Err() == nil {
					return false
				}
			default:
				if want.Err() != nil {
					return false
				}
			}
		case "derive":
			var cancel context.CancelFunc
			child, cancel = context.WithCancel(got)
			defer cancel()
		case "cancel":
			cancelGot()
			cancelWant()
		case "cancel parent":
			cancelParent()
		}
		synctest.Wait()
		gotAt, _ := got.Deadline()
		wantAt, _ := want.Deadline()
		if !errors.Is(got.Err(), want.Err()) || !errors.Is(child.Err(), want.Err()) || !gotAt.Equal(wantAt) || got.Value(key{}) != "kept" {
			return false
		}
	}
	return true
}
