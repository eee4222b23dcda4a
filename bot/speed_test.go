package bot_test

import (
	"fmt"
	"strconv"
	"testing"

	"github.com/lindenbot/linden/bot"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/ops/memstore"
)

// BenchmarkTurn is the bot's part of the load benchmark in internal/test/load.
func BenchmarkTurn(b *testing.B) {
	linden, err := bot.New(bot.Config{Store: memstore.New()})
	if err != nil {
		b.Fatal(err)
	}
	towns := []string{"Amsterdam", "Barcelona", "Brno", "Copenhagen", "Graz", "Krakow", "Lyon", "Munich", "Porto", "Vienna", "Zagreb"}
	var texts []string
	for i, town := range towns {
		texts = append(texts, fmt.Sprintf("train %s to %s, then bus to %s, then fly to Tokyo", town, towns[(i+1)%len(towns)], towns[(i+3)%len(towns)]))
	}
	b.ReportAllocs()
	for i := 0; b.Loop(); i++ {
		request := chat.Request{Platform: "test", Space: "S1", Channel: "C1", User: chat.UserID(strconv.Itoa(i % 100)), Text: texts[i%len(texts)]}
		if reply, err := linden.Handle(b.Context(), request); err != nil || reply.Kind != chat.Journey {
			b.Fatal(reply.Headline, err)
		}
	}
}
