//go:build unix

package faults

import (
	"context"
	"fmt"
	"net/http"
	"slices"
	"testing"
	"time"

	"github.com/lindenbot/linden/bot"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/store/redis"
	"github.com/lindenbot/linden/internal/test/bottest"
	"github.com/lindenbot/linden/internal/test/fakediscord"
	"github.com/lindenbot/linden/internal/test/fakeslack"
	"github.com/lindenbot/linden/internal/test/lindentest"
	"github.com/lindenbot/linden/internal/test/redistest"
)

const digest = "Digest,"

func TestTwoReplicasPostEachDigestOnce(t *testing.T) {
	t.Parallel()
	const spaces = 20
	address := redistest.URL(t)
	g := newGuild(t, "REDIS_URL="+address)
	w := newWorkspace(t, overHTTP, g.env...)

	// The digests were set up and last posted over a week ago.
	shared, err := redis.Open(address)
	must(t, err)
	defer shared.Close()
	past := bottest.New(t, bot.Config{Store: shared, Now: func() time.Time { return time.Now().AddDate(0, 0, -9) }})
	setUp := func(first, end int) {
		for _, platform := range []chat.Platform{"slack", "discord"} {
			for i := first; i < end; i++ {
				admin := past.User("1")
				admin.Request.Platform, admin.Request.Space, admin.Request.Channel = platform, chat.SpaceID(fmt.Sprint(1000+i)), chat.ChannelID(fmt.Sprint(2000+i))
				admin.Request.Confirms, admin.Request.Admin = true, func(context.Context) bool { return true }
				admin.Say("digest weekly").Is(chat.Info, "Monday")
			}
			if firsts := slices.Collect(past.Bot.Bulletins(t.Context(), platform)); len(firsts) != end-first {
				t.Fatalf("%d first digests", len(firsts))
			}
		}
	}
	run := func(want int) {
		// Both look for what is due as they start, and a slow Slack keeps them at it together.
		w.Fail("chat.postMessage", fakeslack.Fault{Delay: 50 * time.Millisecond})
		replicas := []*lindentest.Replica{serve(t, w.env), serve(t, w.env)}
		replicas[0].Await("every digest", func() bool { return w.count(digest) >= want && len(g.Posts()) >= want })
		terminate(t, replicas...)
		channels := map[string]int{}
		for _, post := range w.Posts() {
			channels["slack "+post.Channel]++
		}
		for _, post := range g.Posts() {
			channels["discord "+post.Channel]++
		}
		if len(channels) != 2*want || w.count(digest) != want || len(g.Posts()) != want {
			t.Fatalf("want one digest in each of %d channels, got %v", 2*want, channels)
		}
	}
	setUp(0, spaces)
	run(spaces)
	// One more space shows when the next two replicas have looked.
	setUp(spaces, spaces+1)
	run(spaces + 1)
}

func TestCommunityOnSlack(t *testing.T) {
	t.Parallel()
	w := newWorkspace(t, overHTTP, "REDIS_URL="+redistest.URL(t))
	w.SetProfile("UANA", fakeslack.Profile{Name: "Ana", Admin: true})
	w.start()
	w.start()
	edited := func(after int, wanted func(text string) bool) {
		t.Helper()
		_, err := w.Wait(patiently(t), after, func(p fakeslack.Post) bool { return p.Edit && !p.Ephemeral && wanted(p.Text) })
		must(t, err)
	}
	card := w.command("UBEN", "challenge 100 km by bike in 30 days", "100 km to go")
	w.shown(w.send(w.User("UANA").Click(card, "Join")), "on the boards")
	edited(w.send(w.User("UANA").Command("log bike 40 km")), func(text string) bool { return holds(text, "40 km (40%)") })
	board := w.command("UANA", "leaderboard", "Ana")
	w.shown(w.send(w.User("UANA").Click(board, "Share")), "Ana", "Joining shows")
	edited(w.send(w.User("UANA").Command("leaderboard leave")), func(text string) bool { return holds(text, "Leaderboard", "No journeys") })

	w.Leave("CHIDDEN")
	w.send(w.User("UANA").In("CHIDDEN").Command("digest weekly"))
	w.replicas[0].Await("the digest to stop", func() bool { return holds(w.command("UANA", "digest", digest).Text, "has stopped") })
	before := len(w.Posts())
	w.command("UANA", "digest weekly", "every Monday")
	w.shown(before, digest, "100 km by bicycle")
	w.stop()
	if open := slices.DeleteFunc(w.Posts(), func(p fakeslack.Post) bool { return p.Ephemeral || !holds(p.Text, digest) }); len(open) != 1 {
		t.Errorf("%d digests", len(open))
	}
}

func TestCommunityOnDiscord(t *testing.T) {
	t.Parallel()
	g := newGuild(t, "REDIS_URL="+redistest.URL(t))
	replica := g.start()
	g.ana.Admin = true
	card := g.answers(g.ana.Ask("challenge 100 km by bike in 30 days"), "100 km to go")
	g.answers(g.ana.Click(card, "Join"), "on the boards")
	g.answers(g.ana.Ask("log bike 40 km"), "40 km (40%)")
	board := g.answers(g.ana.Ask("leaderboard"), "<@101> · 40 km")
	g.answers(g.ana.Click(board, "Share"), "<@101> · 40 km", "Joining shows")
	g.answers(g.ana.Ask("leaderboard leave"), "Leaderboard", "No journeys")

	g.Fail(fakediscord.Fault{Call: "POST /channels/", Status: http.StatusForbidden, Times: 1})
	g.answers(g.ana.Ask("digest monthly"), "each month")
	replica.Await("the digest to stop", func() bool { return holds(g.answers(g.ana.Ask("digest"), digest).Text, "has stopped") })
	// Discord takes the post and its answer is lost, so it is sent again.
	g.Fail(fakediscord.Fault{Call: "POST /channels/", Applied: true, Times: 1})
	posted := g.answers(g.ana.Ask("digest monthly"), digest)
	g.answers(g.ana.Click(posted, "Ranking"), "Leaderboard")
	terminate(t, replica)
	if open := slices.DeleteFunc(g.Visible(), func(p fakediscord.Post) bool { return p.Ephemeral || !holds(p.Text, digest) }); len(open) != 1 {
		t.Errorf("%d digests", len(open))
	}
}
