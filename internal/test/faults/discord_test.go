//go:build unix

package faults

import (
	"fmt"
	"net/http"
	"testing"
	"time"

	"github.com/lindenbot/linden/internal/test/fakediscord"
	"github.com/lindenbot/linden/internal/test/lindentest"
	"github.com/lindenbot/linden/internal/test/redistest"
)

// guild is a Discord server and the replicas that serve it.
type guild struct {
	*fakediscord.Server
	t   *testing.T
	env []string
	ana fakediscord.User
	// latest is the replica that was started last.
	latest *lindentest.Replica
}

func newGuild(t *testing.T, env ...string) *guild {
	g := &guild{Server: fakediscord.New(), t: t}
	g.env, g.ana = append(env, "DISCORD_API_URL="+g.APIURL(), "DISCORD_BOT_TOKEN="+fakediscord.BotToken), g.User("101")
	t.Cleanup(func() {
		for _, refusal := range g.Refusals() {
			t.Error("Discord refused:", refusal)
		}
		g.Close()
	})
	return g
}

func (g *guild) start() *lindentest.Replica {
	g.t.Helper()
	const interactionToken = "aW50ZXJhY3Rpb246" // How each one begins.
	g.latest = serve(g.t, g.env, fakediscord.BotToken, interactionToken)
	g.latest.AwaitStatus("/readyz", http.StatusOK)
	return g.latest
}

func (g *guild) send(delivery *fakediscord.Delivery) (before int) {
	g.t.Helper()
	before = len(g.Posts())
	_, err := delivery.Send(patiently(g.t))
	must(g.t, err)
	return before
}

// answers sends a delivery, and waits for a post that holds all the parts.
func (g *guild) answers(delivery *fakediscord.Delivery, parts ...string) (found fakediscord.Post) {
	g.t.Helper()
	before := g.send(delivery)
	g.latest.Await(fmt.Sprint("a post with ", parts), func() bool {
		for _, found = range g.Posts()[before:] {
			if holds(found.Text, parts...) {
				return true
			}
		}
		return false
	})
	return found
}

// wantVisible stops the replicas, so that nothing more can come, and counts the messages.
func (g *guild) wantVisible(messages int, replicas ...*lindentest.Replica) {
	g.t.Helper()
	terminate(g.t, replicas...)
	if visible := g.Visible(); len(visible) != messages {
		g.t.Errorf("%d messages, want %d: %+v", len(visible), messages, visible)
	}
}

func TestTwoReplicasOnOneShardAnswerOnce(t *testing.T) {
	t.Parallel()
	const rounds = 10
	g := newGuild(t, "REDIS_URL="+redistest.URL(t))
	one, other := g.start(), g.start()
	for range rounds {
		g.answers(g.ana.Ask(journey), total)
		g.answers(g.ana.Mention(journey), total)
	}
	for _, replica := range []*lindentest.Replica{one, other} {
		replica.Await("every delivery", func() bool { return replica.Metric("linden_requests_total") == 2*rounds })
	}
	g.wantVisible(2*rounds, one, other)
}

// Discord itself keeps the second answer out.
func TestTwoReplicasOnOneShardAnswerOnceWithoutRedis(t *testing.T) {
	t.Parallel()
	redis := redistest.Start(t)
	g := newGuild(t, "REDIS_URL="+redis.URL())
	one, other := g.start(), g.start()
	redis.Freeze()
	g.answers(g.ana.Ask(journey), total, unsaved)
	g.answers(g.ana.Mention(journey), total, unsaved)
	g.wantVisible(2, one, other)
}

func TestOneOfTwoReplicasOnAShardIsKilled(t *testing.T) {
	t.Parallel()
	g := newGuild(t, "REDIS_URL="+redistest.URL(t))
	doomed := g.start()
	g.start()
	g.answers(g.ana.Ask("trip"))
	g.answers(g.ana.Ask("train Brno to Prague"), "9.75 kg")
	doomed.Kill()
	prompt := g.answers(g.ana.Ask("fly to Lisbon"), "628 kg")
	g.answers(g.ana.Click(prompt, "Done"), total)
}

func TestDiscordAnswers429And5xx(t *testing.T) {
	t.Parallel()
	g := newGuild(t)
	replica := g.start()
	faults := []fakediscord.Fault{
		{Status: http.StatusTooManyRequests, RetryAfter: 200 * time.Millisecond},
		{Status: http.StatusServiceUnavailable},
		{Status: http.StatusBadGateway, Applied: true},
	}
	for _, fault := range faults {
		fault.Times = 1
		for call, delivery := range map[string]*fakediscord.Delivery{"/callback": g.ana.Ask(journey), "/messages": g.ana.Mention(journey)} {
			fault.Call = call
			met := g.Fail(fault)
			g.answers(delivery, total)
			replica.Await("the fault to be met", func() bool { return met() == 1 })
		}
	}
	g.wantVisible(2*len(faults), replica)
}

func TestDiscordCutsTheSocket(t *testing.T) {
	t.Parallel()
	g := newGuild(t)
	replica := g.start()
	g.answers(g.ana.Ask("trip"))
	g.answers(g.ana.Ask("train Brno to Prague"), "9.75 kg")
	g.Cut()
	replica.Await("the session to be resumed", func() bool { return g.Traffic().Resumes == 1 })
	g.answers(g.ana.Ask("fly to Lisbon"), "628 kg")
	g.answers(g.ana.Ask("done"), total)
}

func TestDiscordOverHTTP(t *testing.T) {
	t.Parallel()
	g := newGuild(t, "REDIS_URL="+redistest.URL(t))
	g.env = append(g.env, "DISCORD_PUBLIC_KEY="+g.PublicKey(), "DISCORD_APP_ID="+fakediscord.AppID)
	for _, turn := range []struct{ text, want string }{{"trip", ""}, {"train Brno to Prague", "9.75 kg"}, {"fly to Lisbon", "628 kg"}, {"done", total}} {
		replica := g.start()
		g.DeliverTo(replica.URL("/discord/interactions"))
		g.answers(g.ana.Ask(turn.text), turn.want)
		replica.Kill()
	}
}
