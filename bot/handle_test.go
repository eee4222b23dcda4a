package bot_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/lindenbot/linden/bot"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/internal/ops/memstore"
	"github.com/lindenbot/linden/internal/test/bottest"
)

func TestARepeatedDeliveryHasOneEffectAndOneReply(t *testing.T) {
	room := bottest.New(t, bot.Config{})
	user := room.User("U1")
	user.Say("trip")

	request := user.Request
	request.ID, request.Text = "repeated", "train 100 km"
	var replies atomic.Int32
	var deliveries sync.WaitGroup
	for range 8 {
		deliveries.Go(func() {
			if _, err := room.Bot.Handle(t.Context(), request); !errors.Is(err, chat.ErrNoReply) {
				replies.Add(1)
			}
		})
	}
	deliveries.Wait()
	if replies.Load() != 1 {
		t.Errorf("%d replies, want 1", replies.Load())
	}
	user.Say("done").Has("kg_co2e", 2*100*0.04)
}

func TestLegsSentAtOnceAreAllKept(t *testing.T) {
	user := bottest.New(t, bot.Config{}).User("U1")
	user.Say("trip")
	var messages sync.WaitGroup
	for range 10 {
		messages.Go(func() { user.Say("train 100 km").Is(chat.Question) })
	}
	messages.Wait()
	user.Say("done").Has("kg_co2e", 10*2*100*0.04)
}

func TestAnswersSentAtOnceKeepTheirButtons(t *testing.T) {
	user := bottest.New(t, bot.Config{}).User("U1")
	replies := make([]bottest.Reply, 20)
	var messages sync.WaitGroup
	for i := range replies {
		messages.Go(func() { replies[i] = user.Say(fmt.Sprint("train ", 100*(i+1), " km")) })
	}
	messages.Wait()
	for i, reply := range replies {
		user.Press(reply, "Return").Has("kg_co2e", 2*100*float64(i+1)*0.04)
	}
}

// unplugged is a store that can be made to fail.
type unplugged struct {
	store.Store
	out bool
}

var errUnplugged = errors.New("unplugged")

func (s *unplugged) Get(ctx context.Context, space store.Space, keys ...store.Key) ([][]byte, error) {
	if s.out {
		return nil, errUnplugged
	}
	return s.Store.Get(ctx, space, keys...)
}

func (s *unplugged) Commit(ctx context.Context, space store.Space, change store.Change) error {
	if s.out {
		return errUnplugged
	}
	return s.Store.Commit(ctx, space, change)
}

func TestWhileTheStoreIsAwayOnlyCalculationsAnswer(t *testing.T) {
	s := &unplugged{Store: memstore.New()}
	room := bottest.New(t, bot.Config{Store: s})
	user := room.User("U1")
	user.Say("trip")
	user.Say("train 100 km")

	s.out = true
	if reply := user.Say("car 100 km").Is(chat.Journey, "16.4 kg", "not saved"); len(reply.Buttons) > 0 {
		t.Errorf("buttons that cannot work: %v", reply.Buttons)
	}
	user.Say("trip").Is(chat.Error, "not saved")
	user.Say("done").Is(chat.Error, "not saved")
	user.Say("flying from Boston").Is(chat.Error, "not saved", "Where to?")

	s.out = false
	room.Wait(time.Minute)
	user.Say("done").Has("kg_co2e", 2*100*0.04)
}

func TestRateLimitIsPerUserAndPasses(t *testing.T) {
	room := bottest.New(t, bot.Config{RateLimit: 3})
	hasty := room.User("U1")
	for range 3 {
		hasty.Say("car 10 km").Is(chat.Journey)
	}
	hasty.Say("car 10 km").Is(chat.Error, "again")
	room.User("U2").Say("car 10 km").Is(chat.Journey)
	room.Wait(time.Minute)
	hasty.Say("car 10 km").Is(chat.Journey)
}

func TestLimitsOnAMessage(t *testing.T) {
	user := bottest.New(t, bot.Config{}).User("U1")
	user.Say("car 10 km" + strings.Repeat(".", 4000-9)).Is(chat.Journey)
	user.Say("car 10 km"+strings.Repeat(".", 4000-8)).Is(chat.Error, "4,000")
	user.Say(strings.Repeat("train 10 km, ", 50)).Has("kg_co2e", 50*10*0.04)
	user.Say(strings.Repeat("train 10 km, ", 51)).Is(chat.Error, "50 legs")
	user.Say("plane 500000 km").Has("kg_co2e", 500_000*0.28)
	user.Say("plane 500001 km").Is(chat.Error, "500,000 km")
}

func TestAThreadReplyIsAnsweredOnlyIfItIsAwaited(t *testing.T) {
	room := bottest.New(t, bot.Config{})
	user := room.User("U1")
	user.Request.Thread = "T1"
	user.Say("trip")
	user.Request.Overheard = true
	user.Say("train 100 km").Is(chat.Question, "4.00 kg")

	for _, stray := range []chat.Request{
		{Platform: "test", Space: "S1", Channel: "C1", Thread: "T1", User: "U2", Overheard: true, Text: "bus 5 km"},
		{Platform: "test", Space: "S1", Channel: "C1", Thread: "T2", User: "U1", Overheard: true, Text: "bus 5 km"},
	} {
		if _, err := room.Bot.Handle(t.Context(), stray); !errors.Is(err, chat.ErrNoReply) {
			t.Errorf("%s in %s was answered", stray.User, stray.Thread)
		}
	}
}

func TestCitedTextIsNeverACommandOrAnAnswer(t *testing.T) {
	user := bottest.New(t, bot.Config{}).User("U1")
	cite := func(text string) bottest.Reply {
		return user.Send(func(r *chat.Request) { r.Text, r.Cited = text, true })
	}
	user.Say("trip")
	user.Say("train 100 km")
	cite("cancel").Is(chat.Error)
	cite("I drove 100 km yesterday").Is(chat.Journey, "16.4 kg")
	user.Say("done").Has("kg_co2e", 2*100*0.04)
}

func TestEveryExampleInTheHelpWorks(t *testing.T) {
	for _, locale := range []chat.Locale{"en", "es", "pt", "fr", "de", "cs"} {
		room := bottest.New(t, bot.Config{Store: memstore.New()})
		reader := room.User("reader")
		reader.Request.Locale = locale
		lines := []chat.Text{reader.Say("zzzz").Headline}
		for _, row := range reader.Say("help").Rows {
			lines = append(lines, row.Cells...)
		}
		for _, line := range lines {
			for _, span := range line {
				if span.Style != chat.Example {
					continue
				}
				user := room.User(chat.UserID(span.Value))
				user.Request.Locale = locale
				// An example may need an earlier step, but it has to be understood.
				if reply := user.Say(span.Value); reply.Headline.String() == lines[0].String() || reply.Kind == chat.Error && !strings.Contains(reply.Text, "`") {
					t.Errorf("%s: %s\n%s", locale, span.Value, reply.Text)
				}
			}
		}
	}
}

func TestButtonsCanBeTypedAfterRepliesWithoutAny(t *testing.T) {
	user := bottest.New(t, bot.Config{}).User("U1")
	user.Say("train 100 km")
	user.Say("thanks").Is(chat.Info)
	user.Say("qwzx vbnm").Is(chat.Error)
	user.Say("save").Is(chat.Info, "Saved")
}
