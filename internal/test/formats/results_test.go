package formats

import (
	"strings"
	"testing"

	"github.com/lindenbot/linden/bot"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/internal/test/bottest"
)

func TestUnpackedResultsGiveWayToPackedOnes(t *testing.T) {
	const joTalks, slots = "talk/yj4oywtjynfkzzbh", 50
	s := first.open(t, redisForm)
	unpacked := func() (n int) {
		must(t, s.List(t.Context(), store.Space{Platform: "test", ID: "S1"}, joTalks, func(entry store.Entry) error {
			if strings.HasPrefix(entry.Key.Name, "memo/") {
				n++
			}
			return nil
		}))
		return n
	}
	jo := bottest.New(t, bot.Config{Store: s}).User("jo")
	for range slots - 1 {
		jo.Say("train 100 km")
	}
	jo.Send(func(r *chat.Request) { r.Action = "trip:show:yj4oywtjynfkzzbh.vodb3qlq3q0.buyobrau" }).Is(chat.Journey, "Brno", "Lisbon")
	if before := unpacked(); jo.Say("train 100 km").Kind != chat.Journey || before != 1 || unpacked() != 0 {
		t.Errorf("%d unpacked results, and then %d", before, unpacked())
	}
}
