package events_test

import (
	"context"
	"io"
	"math"
	"runtime/debug"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/lindenbot/linden/bot"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/ops/memstore"
)

func TestEveryKindOfHeavyWorkSharesTheBudget(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		room, olga, _ := teamDay(t, bot.Config{Store: memstore.New()})
		// The budget is sized on first use, here to less than the largest import.
		debug.SetMemoryLimit(300 << 20)
		attach(olga, "", "list.csv", "city,people\nBrno,3\n")
		debug.SetMemoryLimit(math.MaxInt64)

		stalled, resume := io.Pipe()
		go olga.Send(func(r *chat.Request) {
			r.Attachments = []chat.Attachment{{Name: "large.csv", Size: 9e6, Open: func(context.Context) (io.ReadCloser, error) { return stalled, nil }}}
		})
		synctest.Wait()
		heavy := []string{"event report", "event people", "event export csv", "event venues", "event what if", "event hubs Graz", "event fix", "event import", "trees 100 kg"}
		ask := func(text string) chat.Reply {
			ctx, cancel := context.WithTimeout(t.Context(), 30*time.Second)
			defer cancel()
			request := olga.Request
			if request.Text = text; text == "event import" {
				open := func(context.Context) (io.ReadCloser, error) {
					return io.NopCloser(strings.NewReader("city\nGraz\n")), nil
				}
				request.Attachments = []chat.Attachment{{Name: "small.csv", Size: 10, Open: open}}
			}
			reply, _ := room.Bot.Handle(ctx, request)
			return reply
		}
		for _, text := range heavy {
			if reply := ask(text); !strings.Contains(reply.Headline.String(), "busy with other large jobs") {
				t.Errorf("%s got %s", text, reply.Headline)
			}
		}
		room.User("ana").Say("train 100 km").Is(chat.Journey)
		room.User("ana").Say("event join Linz").Has("people", 4)

		_ = resume.Close() // It never fails.
		for _, text := range heavy {
			if reply := ask(text); reply.Kind == chat.Error {
				t.Errorf("afterwards, %s got %s", text, reply.Headline)
			}
		}
	})
}
