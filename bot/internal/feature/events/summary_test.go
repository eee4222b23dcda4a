package events_test

import (
	"context"
	"fmt"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/lindenbot/linden/bot"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/internal/ops/memstore"
	"github.com/lindenbot/linden/internal/test/bottest"
)

// scans counts the readings of an event's entries.
type scans struct {
	store.Store
	count atomic.Int64
}

func (s *scans) List(ctx context.Context, space store.Space, table store.Table, visit func(store.Entry) error) error {
	if strings.HasPrefix(string(table), "event-entries/") {
		s.count.Add(1)
	}
	return s.Store.List(ctx, space, table, visit)
}

func TestACrowdSharesOneReport(t *testing.T) {
	counted := &scans{Store: memstore.New()}
	room, olga, card := teamDay(t, bot.Config{Store: counted})
	olga.Say("event add 10 people: train 500 km")
	var crowd sync.WaitGroup
	for i := range 50 {
		crowd.Go(func() {
			// 10 x 2 x 500 km x 0.04 kg.
			if report := room.User(chat.UserID(fmt.Sprint("user", i))).Press(card, "Report").Has("kg_co2e", 400); len(report.Files) != 1 {
				t.Error("a report has no chart")
			}
		})
	}
	if crowd.Wait(); counted.count.Load() != 1 {
		t.Errorf("the entries were read %d times", counted.count.Load())
	}
}

func TestASharedReportFollowsEveryChangeOnAnyReplica(t *testing.T) {
	room, olga, _ := teamDay(t, bot.Config{})
	elsewhere := bottest.New(t, room.Config).User("ana")
	say := func(text string) { elsewhere.Send(func(r *chat.Request) { r.ID, r.Text = "", text }) }
	say("event join bicycle 10 km")
	olga.Say("event report").Is(chat.Event, "Bicycle")
	// The sums stay as they were.
	say("event join walk 10 km")
	olga.Say("event report").Is(chat.Event, "1 person").Lacks("Bicycle")
	attach(olga, "", "a.csv", "name,city,mode\nJana,Brno,train\n")
	olga.Say("event report").Is(chat.Event, "Train")
	attach(olga, "", "b.csv", "name,city,mode\nJana,Brno,bus\n")
	olga.Say("event report").Lacks("Train")
	say("event leave")
	olga.Say("event report").Has("people", 1)
}

func TestCommonOriginsAreFoundBehindLargerRareOnes(t *testing.T) {
	room, olga, _ := teamDay(t, bot.Config{})
	attach(olga, "", "a.csv", "city,people\nTokyo,1\nLima,1\nSeoul,1\nNairobi,1\nChicago,1\nDenver,1\nBrno,3\n")
	olga.Say("event report").Is(chat.Event, "Lima", "Tokyo").Lacks("Brno")
	room.User("ana").Say("event report").Is(chat.Event, "Brno").Lacks("Lima", "Tokyo")
}
