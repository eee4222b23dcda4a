package bot_test

import (
	"errors"
	"strings"
	"testing"
	"testing/synctest"

	"github.com/lindenbot/linden/bot"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/internal/ops/memstore"
	"github.com/lindenbot/linden/internal/test/bottest"
)

// handle delivers a message as the dispatcher does, and says how its reply fared.
func handle(t *testing.T, room *bottest.Room, text string, delivered bool) (chat.Request, chat.Reply) {
	t.Helper()
	request := room.User("U1").Request
	request.ID, request.Text, request.Confirms = chat.DeliveryID(text), text, true
	reply, err := room.Bot.Handle(t.Context(), request)
	if err != nil {
		t.Fatal(err)
	}
	reply.Sent(delivered)
	return request, reply
}

func words(reply chat.Reply) string {
	all := []string{reply.Headline.String()}
	for _, row := range reply.Rows {
		for _, cell := range row.Cells {
			all = append(all, cell.String())
		}
	}
	for _, note := range reply.Notes {
		all = append(all, note.String())
	}
	for _, button := range append(reply.Choices, reply.Buttons...) {
		all = append(all, button.Label)
	}
	for _, file := range reply.Files {
		all = append(all, file.Name)
	}
	return strings.Join(all, "|")
}

func TestALostReplyIsRecoveredAsItWasWhateverCameSince(t *testing.T) {
	for _, messages := range [][]string{
		{"help"}, {"qwzx"}, {"Berlin to Paris"}, {"train from Brno"}, {"settings units miles"},
		{"train from Brno", "Prague"}, {"train from Brno", "cancel"}, {"Berlin to Paris", "and by train?"},
		{"train 100 km", "Return"}, {"train 100 km", "Save"}, {"train 100 km", "in white oaks"}, {"2.5 t", "Chart"},
		{"trip", "train 100 km"}, {"trip", "qwzx"}, {"forget me", "yes"},
		{"event new Day in Vienna"}, {"event new Day in Vienna", "event join train 5 km", "event report"},
	} {
		for _, since := range []string{"car 5 km", "flying from Boston"} {
			synctest.Test(t, func(t *testing.T) {
				room := bottest.New(t, bot.Config{Store: memstore.New()})
				for _, text := range messages[:len(messages)-1] {
					handle(t, room, text, true)
				}
				request, lost := handle(t, room, messages[len(messages)-1], false)
				handle(t, room, since, true)
				room.Bot.Flush(t.Context())
				room.Restart()
				if _, err := room.Bot.Handle(t.Context(), request); !errors.Is(err, chat.ErrNoReply) {
					t.Fatalf("%q took effect again", messages)
				}
				again, err := room.Bot.Recover(t.Context(), request)
				if err != nil || words(again) != words(lost) || again.Audience != lost.Audience {
					t.Fatalf("%q: got %s, error %v; want %s", messages, words(again), err, words(lost))
				}
				again.Sent(true)
				if _, err := room.Bot.Recover(t.Context(), request); !errors.Is(err, chat.ErrNoReply) {
					t.Errorf("%q was recovered twice", messages)
				}
			})
		}
	}
}

func TestErasureTakesUnsentRepliesToo(t *testing.T) {
	s := memstore.New()
	room := bottest.New(t, bot.Config{Store: s})
	handle(t, room, "train from Brno", false)
	handle(t, room, "forget me", true)
	handle(t, room, "yes", true)
	room.Bot.Flush(t.Context())
	_ = s.Tables(t.Context(), func(info store.TableInfo) error {
		t.Errorf("%s is left", info.Table)
		return nil
	})
}
