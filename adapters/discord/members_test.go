package discord

import (
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/lindenbot/linden/bot"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/bot/store/redis"
	"github.com/lindenbot/linden/internal/install"
	"github.com/lindenbot/linden/internal/test/fakediscord"
	"github.com/lindenbot/linden/internal/test/redistest"
)

// The ids are on shards 0 and 1 of two.
const evenGuild, oddGuild = "8388608", "12582912"

// hosting is the real bot on a Redis.
type hosting struct {
	*rig
	*install.Registry
	last replica
}

func newHosting(r *rig) *hosting {
	opened, err := redis.Open(redistest.URL(r.t))
	if err != nil {
		r.t.Fatal(err)
	}
	r.t.Cleanup(func() { _ = opened.Close() })
	return &hosting{rig: r, Registry: install.NewRegistry(opened, platform)}
}

func (h *hosting) serve(shards ...int) replica {
	linden, err := bot.New(bot.Config{Store: h.Store, PublicURL: "https://linden.test"})
	h.must(err)
	h.last = h.start(linden, inTime, func(c *Config, _ *timing) { c.Store, c.Shards, c.ShardCount = h.Store, shards, 2*len(shards) })
	return h.last
}

func (h *hosting) must(err error) {
	h.t.Helper()
	if err != nil {
		h.t.Fatal(err)
	}
}

func (h *hosting) record(guild chat.SpaceID) install.Record {
	record, err := h.Get(h.t.Context(), guild)
	h.must(err)
	return record
}

func (h *hosting) awaitStanding(guild chat.SpaceID, left bool) {
	h.t.Helper()
	h.await("the record of "+string(guild), func() bool { return h.record(guild).Exists() && h.record(guild).Left() == left })
}

// sweepAfter sweeps as a replica would after some days.
func (h *hosting) sweepAfter(days time.Duration) error {
	h.Now = func() time.Time { return time.Now().UTC().Add(days * 24 * time.Hour) }
	return h.Sweep(h.t.Context(), h.last.keeper())
}

func (h *hosting) holds(words string) (found bool) {
	h.must(h.Store.Tables(h.t.Context(), func(info store.TableInfo) error {
		return h.Store.List(h.t.Context(), info.Space, info.Table, func(e store.Entry) error {
			found = found || strings.Contains(info.Space.ID+" "+string(info.Table)+" "+e.Key.Name+" "+string(e.Value), words)
			return nil
		})
	}))
	return found
}

func TestAServerThatRemovesTheBotIsErasedAfterSevenDays(t *testing.T) {
	h := newHosting(newRig(t))
	p := h.serve()
	h.do(p, h.ana.Direct().Ask("settings miles"))
	h.do(p, h.ana.Ask("event new Team Day in Vienna"))
	h.do(p, h.ana.Ask("event page"))
	h.Kick(fakediscord.Guild)
	h.awaitStanding(fakediscord.Guild, true)
	h.must(h.sweepAfter(6))
	is(t, "the event stays", h.holds("Team Day"), true)

	// While Discord cannot say whether the bot is back, the erasure waits.
	h.Fail(fault{Status: http.StatusUnauthorized, Times: 1})
	is(t, "the sweep fails", h.sweepAfter(7) != nil, true)
	is(t, "the event stays", h.holds("Team Day"), true)
	h.must(p.dispatcher.Drain(t.Context()))
	h.must(h.sweepAfter(8))
	is(t, "anything of the server stays", h.holds(fakediscord.Guild), false)
	is(t, "the user's own settings stay", h.holds("@101 user/"), true)
}

func TestAnOutageIsNoRemovalAndAServerCanComeBack(t *testing.T) {
	h := newHosting(newRig(t))
	p := h.serve()
	h.do(p, h.ana.Ask("event new Team Day in Vienna"))
	h.Outage(fakediscord.Guild)
	h.EndSessions()
	h.await("a new session", func() bool { return len(h.Traffic().Identifies) == 2 && p.Ready() == nil })
	h.Invite(oddGuild)
	h.awaitStanding(oddGuild, false) // News is recorded in order.
	is(t, "it has left", h.record(fakediscord.Guild).Left(), false)

	h.Kick(fakediscord.Guild)
	h.awaitStanding(fakediscord.Guild, true)
	h.Invite(fakediscord.Guild)
	h.awaitStanding(fakediscord.Guild, false)

	// A return that nobody heard of is found before the erasure.
	_, err := h.Update(t.Context(), fakediscord.Guild, func(record *install.Record) { record.Leave(time.Now()) })
	h.must(err)
	h.must(h.sweepAfter(8))
	is(t, "it has left", h.record(fakediscord.Guild).Left(), false)
	is(t, "the event stays", h.holds("Team Day"), true)
}

func TestRemovalsDuringAStopAreFoundByTheirOwnShardAndBot(t *testing.T) {
	h := newHosting(newRig(t))
	const anothers = "16777216"
	for guild, holder := range map[chat.SpaceID]install.Holder{evenGuild: fakediscord.BotID, oddGuild: fakediscord.BotID, anothers: "1"} {
		_, err := h.Update(t.Context(), guild, func(record *install.Record) { record.Installed, record.Holder = time.Now(), holder })
		h.must(err)
	}
	h.serve(0)
	h.awaitStanding(evenGuild, true)
	h.Invite("25165824")
	h.awaitStanding("25165824", false)
	is(t, "the other shard's has left", h.record(oddGuild).Left(), false)
	h.serve(1)
	h.awaitStanding(oddGuild, true)
	is(t, "another application's has left", h.record(anothers).Left(), false)
}

func TestAServerThatHasOnlyTheCommandsAgainIsNotErased(t *testing.T) {
	h := newHosting(newRig(t))
	_, err := h.Update(t.Context(), oddGuild, func(record *install.Record) { record.Leave(time.Now().Add(-time.Hour)) })
	h.must(err)
	p, ana := h.serve(), h.ana
	ana.Guild = oddGuild
	h.do(p, ana.Ask("train 5 km"))
	h.await("the erasure to be called off", func() bool { return !h.record(oddGuild).Left() })
}
