package turn_test

import (
	"slices"
	"testing"
	"time"

	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/bot/store"
)

const chore turn.WorkKind = "chore"

func (w *world) owe(after time.Duration) {
	w.Helper()
	t := w.begin("U")
	t.Owe(chore, "one", w.now.Add(after))
	w.commit(t, nil)
}

// claims moves the clock on, and checks whether the chore can then be claimed.
func (w *world) claims(after time.Duration, want bool) {
	w.Helper()
	w.now = w.now.Add(after)
	claimed, err := w.env.Claim(w.Context(), "test", chore)
	if err != nil || slices.Equal(claimed, []turn.Work{{Kind: chore, Space: "S", ID: "one"}}) != want {
		w.Fatalf("got %v, error %v; want the chore: %v", claimed, err, want)
	}
}

func (w *world) beginChore() (done func()) {
	w.Helper()
	done, err := w.begin("U").Owed(chore, "one")
	if err != nil || done == nil {
		w.Fatal("the chore is not owed:", err)
	}
	return done
}

func (w *world) holdsNoWork() {
	w.Helper()
	_ = w.env.Store.Tables(w.Context(), func(info store.TableInfo) error {
		if info.Table != key.Table {
			w.Errorf("%s is left", info.Table)
		}
		return nil
	})
}

func TestDueWorkGoesToOneReplicaAtATimeUntilItIsDone(t *testing.T) {
	w := newWorld(t)
	w.owe(7 * 24 * time.Hour)
	w.claims(6*24*time.Hour, false)
	w.claims(24*time.Hour, true)
	w.claims(9*time.Second, false)
	w.claims(time.Second, true)
	w.beginChore()()
	w.claims(time.Minute, false)
	w.holdsNoWork()
}

func TestWorkOwedAgainMeanwhileStaysOwed(t *testing.T) {
	w := newWorld(t)
	w.owe(0)
	done := w.beginChore()
	w.owe(0)
	done()
	w.claims(0, true)
}

func TestWorkOfAFailedTurnIsNotOwed(t *testing.T) {
	w := newWorld(t)
	loser, winner := w.begin("U"), w.begin("V")
	if _, err := loser.Read(key); err != nil {
		t.Fatal(err)
	}
	loser.Owe(chore, "one", w.now)
	turn.Put(winner, key, 1)
	w.commit(winner, nil)
	w.commit(loser, store.ErrConflict)
	w.claims(0, false)
	w.claims(time.Minute, false)
	w.holdsNoWork()
}

func TestAFailedTurnDoesNotPutOffWhatIsOwed(t *testing.T) {
	w := newWorld(t)
	w.owe(0)
	loser, winner := w.begin("U"), w.begin("V")
	if _, err := loser.Read(key); err != nil {
		t.Fatal(err)
	}
	loser.Owe(chore, "one", w.now.Add(7*24*time.Hour))
	turn.Put(winner, key, 1)
	w.commit(winner, nil)
	w.commit(loser, store.ErrConflict)
	w.claims(time.Minute, true)
}

func TestWorkThatKeepsFailingIsGivenUp(t *testing.T) {
	w := newWorld(t)
	w.owe(0)
	w.claims(71*time.Hour, true)
	w.claims(2*time.Hour, false)
	w.claims(0, false)
	w.holdsNoWork()
}

func TestAbandonDropsOnlyWhatWasNotCommitted(t *testing.T) {
	for _, commitFirst := range []bool{true, false} {
		w := newWorld(t)
		staging := w.begin("U")
		if staging.Scratch(key.Table) != nil || staging.Stage(store.Entry{Key: key, Value: []byte("page")}) != nil {
			t.Fatal("nothing was staged")
		}
		if commitFirst {
			w.commit(staging, nil)
			staging.Abandon()
		} else {
			staging.Abandon()
			w.commit(staging, store.ErrConflict)
		}
		if values, _ := w.begin("U").Peek(key); len(values[0]) > 0 != commitFirst {
			t.Errorf("committed: %v; the page is %q", commitFirst, values[0])
		}
	}
}
