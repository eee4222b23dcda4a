package turn_test

import (
	"errors"
	"log/slog"
	"testing"
	"time"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/internal/lang"
	"github.com/lindenbot/linden/internal/ops/memstore"
)

const own, other turn.Name = "own", "other"

var key = store.Key{Table: "things", Name: "one"}

// world begins turns on one store, with a clock that a test moves.
type world struct {
	*testing.T
	env *turn.Env
	now time.Time
}

func newWorld(t *testing.T) *world {
	w := &world{T: t, now: time.Now()}
	w.env = &turn.Env{
		Store: memstore.New(), Defaults: turn.Settings{Language: lang.English}, Logger: slog.New(slog.DiscardHandler),
		Now: func() time.Time { return w.now },
	}
	return w
}

func (w *world) begin(user chat.UserID) *turn.Turn {
	return turn.Begin(w.Context(), w.env, chat.Request{Platform: "test", Space: "S", Channel: "C", User: user})
}

func (w *world) commit(t *turn.Turn, want error) {
	w.Helper()
	if err := t.Commit(); !errors.Is(err, want) {
		w.Fatalf("the commit gave %v, want %v", err, want)
	}
}

func (w *world) recalled(user chat.UserID, ref turn.Ref) (string, turn.Result) {
	result, err := w.begin(user).Recall(ref)
	if err != nil {
		w.Fatal(err)
	}
	content, _ := turn.ContentOf[string](result, own)
	return content, result
}

func TestTwoQuickMessagesKeepTheirOwnButtons(t *testing.T) {
	w := newWorld(t)
	first, second := w.begin("U"), w.begin("U")
	ref := turn.Remember(first, own, "first")
	turn.Remember(second, own, "second")
	w.commit(first, nil)
	w.commit(second, store.ErrConflict)

	second = w.begin("U")
	later := turn.Remember(second, own, "second")
	w.commit(second, nil)
	for ref, want := range map[turn.Ref]string{ref: "first", later: "second"} {
		if got, result := w.recalled("V", ref); got != want || result.Mine {
			t.Errorf("got %q (mine: %t), want %q", got, result.Mine, want)
		}
	}
}

func TestButtonsAloneAreWrittenOnCondition(t *testing.T) {
	w := newWorld(t)
	answer, help, stranger := w.begin("U"), w.begin("U"), w.begin("V")
	turn.Remember(answer, own, "answer")
	for _, t := range []*turn.Turn{help, stranger} {
		t.Close(chat.Reply{Buttons: []chat.Button{{Label: "Go", Action: turn.Action(own, "go", "")}}})
	}
	w.commit(answer, nil)
	w.commit(help, store.ErrConflict)
	w.commit(stranger, nil)
}

func TestACommitDependsOnWhatWasReadAndNotOnWhatWasPeeked(t *testing.T) {
	w := newWorld(t)
	reader, peeker, writer := w.begin("A"), w.begin("B"), w.begin("C")
	_, err := reader.Read(key)
	_, other := peeker.Peek(key)
	if err != nil || other != nil {
		t.Fatal(err, other)
	}
	turn.Remember(reader, own, "read")
	turn.Remember(peeker, own, "peeked")
	turn.Put(writer, key, 1)
	if reader.Lasting() || !writer.Lasting() {
		t.Error("a record lasts, and a result does not")
	}
	w.commit(writer, nil)
	w.commit(reader, store.ErrConflict)
	w.commit(peeker, nil)
}

func TestWritesWaitForTheCommitAndADeliveryCommitsOnce(t *testing.T) {
	w := newWorld(t)
	count := func() int64 {
		values, _ := w.begin("U").Peek(key)
		return turn.Counter(values[0])
	}
	for i, want := range []error{nil, store.ErrDuplicate} {
		delivery := w.begin("U")
		delivery.Request.ID = "same"
		if delivery.Add(key, 5); count() != int64(5*i) {
			t.Errorf("%d before the commit", count())
		}
		if w.commit(delivery, want); count() != 5 {
			t.Errorf("%d after the commit, want 5", count())
		}
	}
}

func TestOnlyTheLastFiftyResultsAreKept(t *testing.T) {
	w := newWorld(t)
	var refs []turn.Ref
	for range 51 {
		next := w.begin("U")
		refs = append(refs, turn.Remember(next, own, "kept"))
		w.commit(next, nil)
	}
	oldest, _ := w.recalled("U", refs[0])
	if second, result := w.recalled("U", refs[1]); oldest != "" || second != "kept" || !result.Mine {
		t.Errorf("the oldest is %q and the next %q", oldest, second)
	}
}

func TestAnotherFeatureSeesOnlyWhatIsShared(t *testing.T) {
	type content struct {
		turn.Total
		Secret string
	}
	w := newWorld(t)
	first := w.begin("U")
	turn.Remember(first, own, content{turn.Total{Mass: 12}, "mine"})
	first.Close(chat.Reply{Buttons: []chat.Button{{Label: "Go", Action: turn.Action(own, "go", "far")}}})
	w.commit(first, nil)

	next := w.begin("U")
	result, err := next.Latest()
	_, opened := turn.ContentOf[content](result, other)
	_, isJourney := result.Journey()
	if err != nil || opened || isJourney || result.Total() != 12 {
		t.Errorf("opened: %t, a journey: %t, total: %v (%v)", opened, isJourney, result.Total(), err)
	}
	_, offered := next.Offered(other, "")
	if argument, _ := next.Offered(own, "go"); offered || argument != "far" {
		t.Errorf("offered to another: %t, and to its own: %q", offered, argument)
	}
}

func TestQuestionsCloseAsTheUserMovesOnAndDraftsAfterADay(t *testing.T) {
	w := newWorld(t)
	asking := w.begin("U")
	turn.Ask(asking, turn.Question[int]{Feature: own, Draft: true}, chat.Reply{})
	turn.Ask(asking, turn.Question[int]{Feature: other}, chat.Reply{})
	w.commit(asking, nil)
	awaits := func(user chat.UserID, want turn.Name) {
		t.Helper()
		if open, _ := w.begin(user).Awaited(); open.Feature != want {
			t.Errorf("%s is asked by %q, want %q", user, open.Feature, want)
		}
	}
	awaits("U", other)
	awaits("V", "")

	moving := w.begin("U")
	moving.MoveOn()
	w.commit(moving, nil)
	awaits("U", own)
	w.now = w.now.Add(25 * time.Hour)
	awaits("U", "")
}
