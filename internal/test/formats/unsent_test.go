package formats

import (
	"errors"
	"strings"
	"testing"
	"testing/synctest"

	"github.com/lindenbot/linden/adapters/terminal"
	"github.com/lindenbot/linden/bot/chat"
)

// unanswered is the delivery that took effect and whose reply was never sent.
const unanswered = "unanswered"

var unansweredRequest = chat.Request{
	ID: unanswered, Platform: "test", Space: "S2", Channel: "C1", User: "mia", UserName: "mia", Confirms: true, Text: "log bike 20 km on 2 May",
}

func (o office) repeat() {
	if _, err := o.Bot.Handle(o.t.Context(), unansweredRequest); !errors.Is(err, chat.ErrNoReply) {
		o.t.Errorf("a repeated delivery was taken for a new one: %v", err)
	}
	o.user("mia").Say("leaderboard").Has("km", 15+300+20)
}

func TestRedisKnowsARepeatedDelivery(t *testing.T) {
	newOffice(t, extended.open(t, redisForm)).repeat()
}

// The bubble's clock starts in 2000, before the file's deliveries expire, and skips the wait for the lease.
func TestAnUnsentReplyIsSent(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		o := newOffice(t, extended.open(t, fileForm))
		o.repeat()
		reply, err := o.Bot.Recover(t.Context(), unansweredRequest)
		must(t, err)
		reply.Sent(false)
		if text := terminal.Text(reply); !strings.Contains(text, "Saved") || !strings.Contains(text, "20 km") || len(reply.Buttons) == 0 {
			t.Errorf("the reply is:\n%s", text)
		}
	})
}
