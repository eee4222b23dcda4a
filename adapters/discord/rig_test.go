package discord

import (
	"context"
	"log/slog"
	"net/http/httptest"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/lindenbot/linden/adapters/discord/internal/gateway"
	"github.com/lindenbot/linden/adapters/dispatch"
	"github.com/lindenbot/linden/adapters/internal/outbound"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/test/fakebot"
	"github.com/lindenbot/linden/internal/test/fakediscord"
	"github.com/lindenbot/linden/internal/test/testlog"
	"github.com/lindenbot/linden/internal/test/waiting"
)

// patience is reached only by a test that fails.
const patience = 30 * time.Second

func TestMain(m *testing.M) { waiting.Main(m) }

type (
	rules  = fakediscord.Rules
	fault  = fakediscord.Fault
	timing = gateway.Timing
)

// rig is a fake Discord and the replicas that serve it.
type rig struct {
	*fakediscord.Server
	t      *testing.T
	signed bool
	ana    fakediscord.User
	log    testlog.Buffer
}

func newRig(t *testing.T) *rig {
	t.Parallel()
	return newSerialRig(t)
}

// newSerialRig also checks, at the end, what must hold in every test.
func newSerialRig(t *testing.T) *rig {
	r := &rig{Server: fakediscord.New(), t: t}
	r.ana = r.User("101")
	r.Change(func(rules *rules) { rules.Deadline = patience })
	t.Cleanup(func() {
		r.Close()
		for _, refusal := range r.Refusals() {
			t.Errorf("Discord refused: %s", refusal)
		}
		for _, post := range r.Posts() {
			if post.Pings || strings.Contains(post.Text, "⟦") {
				t.Errorf("a message pings someone, or lacks its wording: %s", post.Text)
			}
		}
		log := r.log.String()
		if strings.Contains(log, fakediscord.BotToken) || strings.Contains(log, "aW50ZXJhY3Rpb246") {
			t.Error("a token reached the log")
		}
		if t.Failed() {
			t.Log(log)
		}
	})
	return r
}

// onBoth runs a test on the gateway and on signed HTTP.
func onBoth(t *testing.T, test func(*testing.T, *rig)) {
	t.Parallel()
	for name, signed := range map[string]bool{"gateway": false, "http": true} {
		t.Run(name, func(t *testing.T) {
			r := newRig(t)
			r.signed = signed
			test(t, r)
		})
	}
}

type replica struct {
	*Adapter
	url string
	// ended gets what Run returns.
	ended chan error
	// finished gets each request's observation.
	finished chan dispatch.Observation
}

// A test decides whether a reply is in time by the budget that it gives.
const (
	inTime = patience
	late   = time.Millisecond
)

// launch starts a replica, and does not wait for it.
func (r *rig) launch(bot chat.Handler, budget time.Duration, tune ...func(*Config, *timing)) replica {
	logger := slog.New(slog.NewTextHandler(&r.log, nil))
	config := Config{BotToken: fakediscord.BotToken, APIURL: r.APIURL(), Logger: logger}
	if r.signed {
		config.PublicKey, config.AppID = r.PublicKey(), fakediscord.AppID
	}
	hurried := timing{
		Backoff:  outbound.Backoff{First: 5 * time.Millisecond, Max: 50 * time.Millisecond},
		Identify: time.Millisecond, Handshake: patience, Silence: gateway.DefaultTiming.Silence,
	}
	for _, change := range tune {
		change(&config, &hurried)
	}
	p := replica{ended: make(chan error, 1), finished: make(chan dispatch.Observation, 100)}
	dispatcher := dispatch.New(bot, dispatch.Config{Budget: budget, Pace: 5 * time.Millisecond, Logger: logger, Observe: func(o dispatch.Observation) {
		select {
		case p.finished <- o:
		default:
		}
	}})
	var err error
	if p.Adapter, err = New(config, dispatcher); err != nil {
		r.t.Fatal(err)
	}
	p.gateway.Timing = hurried
	endpoint := httptest.NewServer(p.Adapter)
	if p.url = endpoint.URL; r.signed {
		r.DeliverTo(endpoint.URL)
	}
	var running sync.WaitGroup
	running.Go(func() { p.ended <- p.Run(r.t.Context()) })
	r.t.Cleanup(func() {
		endpoint.Close()
		running.Wait()
		ctx, cancel := context.WithTimeout(context.Background(), patience)
		defer cancel()
		if err := dispatcher.Drain(ctx); err != nil {
			r.t.Error(err)
		}
	})
	return p
}

// start starts a replica, and waits until it serves.
func (r *rig) start(bot chat.Handler, budget time.Duration, tune ...func(*Config, *timing)) replica {
	r.t.Helper()
	before := r.Traffic().Overwrites
	p := r.launch(bot, budget, tune...)
	r.await("a start", func() bool { return p.config.BotToken == "" || r.Traffic().Overwrites > before && p.Ready() == nil })
	return p
}

func withoutToken(config *Config, _ *timing) { config.BotToken = "" }

func (r *rig) await(what string, met func() bool) {
	r.t.Helper()
	for end := time.Now().Add(patience); !met(); time.Sleep(2 * time.Millisecond) {
		if time.Now().After(end) || len(r.Refusals()) > 0 {
			r.t.Fatalf("waited in vain for %s; Discord shows %+v after %+v", what, r.Visible(), r.Traffic())
		}
	}
}

func receive[T any](t *testing.T, from <-chan T) (value T) {
	t.Helper()
	select {
	case value = <-from:
	case <-time.After(patience):
		t.Fatalf("waited in vain for a %T", value)
	}
	return value
}

func (r *rig) send(delivery *fakediscord.Delivery) fakediscord.Ack {
	r.t.Helper()
	ctx, cancel := context.WithTimeout(r.t.Context(), patience)
	defer cancel()
	ack, err := delivery.Send(ctx)
	if err != nil {
		r.t.Fatal(err)
	}
	return ack
}

// do sends, and waits until the replica has finished with it.
func (r *rig) do(p replica, delivery *fakediscord.Delivery) fakediscord.Ack {
	r.t.Helper()
	ack := r.send(delivery)
	receive(r.t, p.finished)
	return ack
}

// sees waits for a message that holds the text.
func (r *rig) sees(text string) (found fakediscord.Post) {
	r.t.Helper()
	r.await(text, func() bool {
		for _, found = range slices.Backward(r.Visible()) {
			if strings.Contains(found.Text, text) {
				return true
			}
		}
		return false
	})
	return found
}

// shows checks all the messages that stand, each as "who sees it: text".
func (r *rig) shows(want ...string) {
	r.t.Helper()
	var got []string
	for _, post := range r.Visible() {
		switch {
		case post.Loading:
			got = append(got, "thinking")
		case post.Ephemeral:
			got = append(got, "private: "+post.Text)
		case post.OnlyFor != "":
			got = append(got, "direct: "+post.Text)
		default:
			got = append(got, "public: "+post.Text)
		}
	}
	equal(r.t, "the messages", got, want)
}

func equal[T comparable](t *testing.T, what string, got, want []T) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("%s:\n got %#v\nwant %#v", what, got, want)
	}
}

func is[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	equal(t, what, []T{got}, []T{want})
}

func info(text string) chat.Reply { return chat.Reply{Kind: chat.Info, Headline: chat.Say(text)} }

// echo answers with what was typed or pressed.
func echo() *fakebot.Bot {
	return fakebot.New(func(_ context.Context, request chat.Request) chat.Reply {
		return info("re " + request.Text + string(request.Action))
	})
}

// script answers by what was typed or pressed.
func script(replies map[string]chat.Reply) *fakebot.Bot {
	return fakebot.New(func(_ context.Context, request chat.Request) chat.Reply {
		return replies[request.Text+string(request.Action)]
	})
}
