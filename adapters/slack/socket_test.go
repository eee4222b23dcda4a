package slack

import (
	"context"
	"errors"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/lindenbot/linden/adapters/dispatch"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/test/fakeslack"
)

func TestARefreshLeavesNoGap(t *testing.T) {
	r := newRig(t, socketMode)
	adapter := r.script(echo)
	r.until("both are open", func() bool { return adapter.sockets.Load() == connections })
	for _, reason := range []string{"warning", "refresh_requested"} {
		r.Disconnect(reason)
		r.ask(r.ana.Command(reason), "heard "+reason)
		equal(t, adapter.Ready(), nil)
		r.must(r.WaitSockets(r.ctx(), connections))
		r.until("both are open", func() bool { return adapter.sockets.Load() == connections })
	}
}

func TestCutSocketsAreUnreadyUntilTheyAreRedialled(t *testing.T) {
	r := newRig(t, socketMode)
	adapter := r.script(echo)
	r.until("it is ready", func() bool { return adapter.Ready() == nil })
	r.Fail("apps.connections.open", fakeslack.Fault{Status: 503})
	r.CutSockets()
	r.until("it is unready", func() bool { return adapter.Ready() != nil })
	r.Mend()
	r.ask(r.ana.Command("again"), "heard again")
	r.until("it is ready", func() bool { return adapter.Ready() == nil })
}

func TestAReplyOutlivesTheSocketThatItsCommandCameOn(t *testing.T) {
	r := newRig(t, socketMode)
	opened := func() int { return strings.Count(r.logs.String(), "connected by Socket Mode") }
	r.script(func(request chat.Request) chat.Reply {
		r.CutSockets()
		// The adapter learns of a new connection a moment after the server does.
		for ctx := r.ctx(); ctx.Err() == nil && opened() < 2*connections; {
			time.Sleep(time.Millisecond)
		}
		return echo(request)
	})
	r.until("both are open", func() bool { return opened() == connections })
	if _, err := r.ana.Command("hello").Send(r.ctx()); !errors.Is(err, fakeslack.ErrCut) {
		t.Fatalf("got %v, want a cut", err)
	}
	equal(t, r.next("heard hello").Via, fakeslack.ResponseURL)
	r.silence()
}

func TestAReplyTooLargeForAnAckGoesByResponseURL(t *testing.T) {
	r := newRig(t, socketMode)
	// JSON spends six bytes on each of these.
	r.always(info(strings.Repeat("\x01\x02", 3000)))
	equal(t, r.ask(r.ana.Command("large"), "\x01\x02").Via, fakeslack.ResponseURL)
}

func TestAPayloadThatTheSDKCannotReadIsStillAnswered(t *testing.T) {
	r := newRig(t, socketMode)
	r.script(echo)
	r.ask(r.rawEvent(`"type":"message","channel":"DUANA","channel_type":"im","user":"UANA","ts":"1.1","text":"hi",
		"blocks":[{"type":"actions","elements":[{"type":"invented_next_year"}]}]`), "heard hi")
}

func TestRunEndsOnARefusedAppToken(t *testing.T) {
	r := newRig(t, socketMode)
	for _, token := range []string{"", "xapp-wrong", fakeslack.BotToken} {
		config := r.config()
		config.AppToken, config.SigningSecret = token, fakeslack.SigningSecret
		adapter, err := New(config, dispatch.New(nil, dispatch.Config{}))
		r.must(err)
		err = adapter.Run(r.ctx())
		if err == nil || !strings.Contains(err.Error(), "SLACK_APP_TOKEN") || token != "" && strings.Contains(err.Error(), token) {
			t.Errorf("with %q: %v", token, err)
		}
	}
}

func TestARefusedBotTokenIsUnreadyThoughTheSocketsOpen(t *testing.T) {
	r := newRig(t, socketMode)
	config := r.config()
	config.BotToken = "xoxb-wrong"
	adapter, err := New(config, dispatch.New(nil, dispatch.Config{}))
	r.must(err)
	ctx, cancel := context.WithCancel(t.Context())
	var running sync.WaitGroup
	defer running.Wait()
	defer cancel()
	running.Go(func() { _ = adapter.Run(ctx) })
	r.until("the token is blamed", func() bool {
		err := adapter.Ready()
		return adapter.sockets.Load() > 0 && err != nil && strings.Contains(err.Error(), "bot token")
	})
}
