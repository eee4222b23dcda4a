package slack

import (
	"context"
	"io"
	"log/slog"
	"net/http/httptest"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/lindenbot/linden/adapters/dispatch"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/test/fakebot"
	"github.com/lindenbot/linden/internal/test/fakeslack"
	"github.com/lindenbot/linden/internal/test/testlog"
	"github.com/lindenbot/linden/internal/test/waiting"
)

// patience is reached only by a test that fails.
const patience = 30 * time.Second

func TestMain(m *testing.M) { waiting.Main(m) }

type transport string

const (
	socketMode transport = "Socket Mode"
	signedHTTP transport = "HTTP"
)

// rig is a workspace with the app installed.
type rig struct {
	*fakeslack.Server
	t         *testing.T
	transport transport
	bot       *fakebot.Bot
	ana, ben  fakeslack.User
	// budget applies to the replicas started after it is set.
	budget   time.Duration
	replicas []*replica
	logs     testlog.Buffer
	// adjust and prepare, if set, change the configuration and the adapter of a replica.
	adjust  func(*Config)
	prepare func(*Adapter)
	// seen is the number of the last post that next returned.
	seen int
}

// onBoth runs a test on each transport.
func onBoth(t *testing.T, test func(t *testing.T, r *rig)) {
	t.Parallel()
	for _, transport := range []transport{socketMode, signedHTTP} {
		t.Run(string(transport), func(t *testing.T) { test(t, newRig(t, transport)) })
	}
}

func newRig(t *testing.T, transport transport) *rig {
	t.Parallel()
	r := &rig{Server: fakeslack.New(), t: t, transport: transport, budget: patience / 2}
	r.SetDeadline(patience)
	r.ana, r.ben = r.User("UANA"), r.User("UBEN")
	t.Cleanup(func() {
		r.stop()
		r.Close()
		for _, refusal := range r.Refusals() {
			t.Errorf("Slack refused: %s", refusal)
		}
		for _, post := range r.Posts() {
			if len(post.Pings) > 0 {
				t.Errorf("%q pings %q", post.Text, post.Pings)
			}
		}
		logs := r.logs.String()
		for _, unwanted := range []string{fakeslack.BotToken, fakeslack.AppToken, fakeslack.SigningSecret, fakeslack.ClientSecret, "xoxb-T", "xoxe-T", "/respond/", "runtime error"} {
			if strings.Contains(logs, unwanted) {
				t.Errorf("the log holds %q", unwanted)
			}
		}
		if t.Failed() {
			t.Log(logs)
		}
	})
	return r
}

// replica is one process's worth of adapter.
type replica struct {
	*Adapter
	url  string
	stop func()
}

func (r *rig) config() Config {
	config := Config{BotToken: fakeslack.BotToken, APIURL: r.APIURL(), Logger: slog.New(slog.NewTextHandler(&r.logs, nil))}
	if r.transport == socketMode {
		config.AppToken = fakeslack.AppToken
	} else {
		config.SigningSecret = fakeslack.SigningSecret
	}
	return config
}

// start adds a replica that serves a bot.
func (r *rig) start(bot chat.Handler) *replica {
	config := r.config()
	if r.adjust != nil {
		r.adjust(&config)
	}
	dispatcher := dispatch.New(bot, dispatch.Config{Budget: r.budget, Pace: 10 * time.Millisecond, Logger: config.Logger})
	adapter, err := New(config, dispatcher)
	r.must(err)
	if r.prepare != nil {
		r.prepare(adapter)
	}
	started := &replica{Adapter: adapter}
	r.replicas = append(r.replicas, started)
	hangUp := r.connect(started)
	started.stop = func() {
		hangUp()
		if err := dispatcher.Drain(r.ctx()); err != nil {
			r.t.Error(err)
		}
	}
	return started
}

func (r *rig) connect(to *replica) (hangUp func()) {
	if r.transport == signedHTTP {
		server := httptest.NewServer(to)
		to.url = server.URL
		var urls []string
		for _, each := range r.replicas {
			urls = append(urls, each.url)
		}
		r.DeliverTo(urls...)
		return server.Close
	}
	ctx, cancel := context.WithCancel(context.Background())
	var running sync.WaitGroup
	running.Go(func() {
		if err := to.Run(ctx); err != nil {
			r.t.Error(err)
		}
	})
	r.must(r.WaitSockets(r.ctx(), connections*len(r.replicas)))
	return func() {
		cancel()
		running.Wait()
	}
}

// stop ends every replica as SIGTERM would. Nothing more can be shown after it.
func (r *rig) stop() {
	for _, each := range r.replicas {
		each.stop()
	}
	r.replicas = nil
	r.must(r.WaitSockets(r.ctx(), 0))
}

// meet has Ana's profile cached, so that no request gives up waiting for it on
// a busy machine.
func (p *replica) meet(ctx context.Context) { p.own.people.profile(ctx, "UANA", patience) }

// script starts a replica whose bot answers as told.
func (r *rig) script(answer func(chat.Request) chat.Reply) *replica {
	r.bot = fakebot.New(func(_ context.Context, request chat.Request) chat.Reply { return answer(request) })
	r.bot.Suggestions, r.bot.Forgetful = suggestions, true
	return r.start(scripted{r.bot})
}

// always starts a replica whose bot has one reply.
func (r *rig) always(reply chat.Reply) {
	r.script(func(chat.Request) chat.Reply { return reply })
}

func (r *rig) ctx() context.Context {
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	r.t.Cleanup(cancel)
	return ctx
}

func (r *rig) must(err error) {
	r.t.Helper()
	if err != nil {
		r.t.Fatal(err)
	}
}

func (r *rig) send(delivery *fakeslack.Delivery) fakeslack.Ack {
	r.t.Helper()
	ack, err := delivery.Send(r.ctx())
	r.must(err)
	return ack
}

// next waits for the post after the last one seen, which must hold the words.
func (r *rig) next(words string) fakeslack.Post {
	r.t.Helper()
	post, err := r.Wait(r.ctx(), r.seen, func(fakeslack.Post) bool { return true })
	if err != nil || !strings.Contains(post.Text, words) {
		r.t.Fatalf("got %.200q by %s (%v), want %q", post.Text, post.Via, err, words)
	}
	r.seen = post.Seq
	return post
}

// ask sends a delivery and returns the next post, which must hold the words.
func (r *rig) ask(delivery *fakeslack.Delivery, words string) fakeslack.Post {
	r.t.Helper()
	r.send(delivery)
	return r.next(words)
}

// silence stops the app, and checks that it showed nothing more.
func (r *rig) silence() {
	r.t.Helper()
	r.stop()
	for _, post := range r.Posts()[r.seen:] {
		r.t.Errorf("unexpected post by %s: %q", post.Via, post.Text)
	}
}

func (r *rig) until(what string, holds func() bool) {
	r.t.Helper()
	for end := time.Now().Add(patience); !holds(); time.Sleep(2 * time.Millisecond) {
		if time.Now().After(end) {
			r.t.Fatalf("gave up waiting until %s", what)
		}
	}
}

// seat is where a post is, and who alone can see it.
type seat struct{ channel, thread, onlyFor string }

func (r *rig) at(post fakeslack.Post, want seat) {
	r.t.Helper()
	equal(r.t, seat{post.Channel, post.Thread, post.OnlyFor}, want)
}

func equal[T comparable](t *testing.T, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

// scripted is a bot for which a reply without a kind is silence.
type scripted struct{ *fakebot.Bot }

func (s scripted) Handle(ctx context.Context, request chat.Request) (chat.Reply, error) {
	reply, err := s.Bot.Handle(ctx, request)
	if reply.Kind == "" {
		return reply, chat.ErrNoReply
	}
	return reply, err
}

func suggestions(locale chat.Locale, topic chat.Topic, typed string) []chat.Suggestion {
	return []chat.Suggestion{
		{Label: string(locale) + " " + string(topic) + " " + typed, Value: "first"},
		{Label: "repeated", Value: "first"},
		{Label: "too long", Value: strings.Repeat("🌳", 38)},
	}
}

// info is a reply of one line, with buttons whose actions are their labels.
func info(headline string, buttons ...string) chat.Reply {
	reply := chat.Reply{Kind: chat.Info, Language: "en", Headline: chat.Say(headline)}
	for _, label := range buttons {
		reply.Buttons = append(reply.Buttons, chat.Button{Label: label, Action: chat.Action(label)})
	}
	return reply
}

func echo(request chat.Request) chat.Reply {
	return info("heard "+request.Text+string(request.Action), "more")
}

// readAttachment answers with the first file's content, or why it was not read.
func readAttachment(request chat.Request) chat.Reply {
	body, err := request.Attachments[0].Open(context.Background())
	if err != nil {
		return info("unread: " + err.Error())
	}
	defer body.Close()
	content, err := io.ReadAll(body)
	if err != nil {
		return info("unread: " + err.Error())
	}
	return info("read: " + string(content[:min(len(content), 100)]))
}
