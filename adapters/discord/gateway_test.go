package discord

import (
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/lindenbot/linden/adapters/discord/internal/gateway"
	"github.com/lindenbot/linden/internal/test/fakediscord"
)

func TestEachServerIsHeardOnItsShard(t *testing.T) {
	r := newRig(t)
	r.Change(func(rules *rules) { rules.Shards = 3 })
	p := r.start(echo(), inTime)
	for shard := range 3 {
		r.ana.Guild = fmt.Sprint((shard + 3) << 22)
		r.do(p, r.ana.Ask(fmt.Sprint(shard)))
	}
	r.do(p, r.ana.Direct().Say("direct"))
	r.shows("private: re 0", "private: re 1", "private: re 2", "direct: re direct")
	equal(t, "the shards", slices.Sorted(slices.Values(r.Traffic().Identifies)), []int{0, 1, 2})
	is(t, "the overwrites", r.Traffic().Overwrites, 1)
}

func TestAReplicaHoldsTheShardsItIsGiven(t *testing.T) {
	r := newRig(t)
	r.start(echo(), inTime, func(c *Config, _ *timing) { c.ShardCount, c.Shards = 4, []int{3, 1} })
	equal(t, "the shards", slices.Sorted(slices.Values(r.Traffic().Identifies)), []int{1, 3})
}

func TestALostConnectionIsResumedAndLosesNoMessage(t *testing.T) {
	t.Parallel()
	for name, lose := range map[string]func(*rig){
		"cut":        (*rig).Cut,
		"reconnect":  func(r *rig) { r.Signal(fakediscord.Reconnect) },
		"close code": func(r *rig) { r.Signal(4000) },
		"silence":    (*rig).Stall,
	} {
		t.Run(name, func(t *testing.T) {
			r := newRig(t)
			p := r.start(echo(), inTime, func(_ *Config, timing *timing) {
				if name == "silence" {
					timing.Silence = time.Second
				}
			})
			lose(r)
			r.await("readiness to tell", func() bool { return p.Ready() != nil || r.Traffic().Resumes > 0 })
			r.do(p, r.ana.Mention("meanwhile"))
			r.do(p, r.ana.Mention("after"))
			r.shows("public: re meanwhile", "public: re after")
			is(t, "the sessions", len(r.Traffic().Identifies), 1)
		})
	}
}

func TestAForgottenSessionIsReplaced(t *testing.T) {
	t.Parallel()
	for name, lose := range map[string]func(*rig){
		"on resuming":     (*rig).EndSessions,
		"while connected": func(r *rig) { r.Signal(fakediscord.InvalidSession) },
	} {
		t.Run(name, func(t *testing.T) {
			r := newRig(t)
			p := r.start(echo(), inTime, func(c *Config, _ *timing) { c.ShardCount, c.Shards = 2, []int{0} })
			lose(r)
			r.do(p, r.ana.Direct().Say("a"))
			equal(t, "the sessions", r.Traffic().Identifies, []int{0, 0})
		})
	}
}

func TestAResumeThatKeepsFailingGivesWayToANewSession(t *testing.T) {
	t.Parallel()
	for answer, tries := range map[int]int{fakediscord.Unreachable: 3, 4000: 3, 4003: 1, 4007: 1, 4009: 1} {
		t.Run(fmt.Sprint(answer), func(t *testing.T) {
			r := newRig(t)
			p := r.start(echo(), inTime)
			r.Change(func(rules *rules) { rules.Resuming = answer })
			for round := 1; round <= 2; round++ {
				r.Cut()
				r.await("a new session", func() bool { return len(r.Traffic().Identifies) == 1+round && r.Traffic().Connected == 1 })
				r.do(p, r.ana.Ask("a"))
				is(t, "the tries", r.Traffic().FailedResumes, round*tries)
			}
		})
	}
}

func TestAGatewayThatRefusesSessionsCannotUseUpTheDaysAllowance(t *testing.T) {
	r := newRig(t)
	p := r.start(echo(), inTime)
	r.Change(func(rules *rules) {
		rules.Greeting, rules.SessionsLeft = fakediscord.InvalidSession, gateway.SpareSessions+10
	})
	r.Signal(fakediscord.InvalidSession)
	r.await("the reserve", func() bool { return strings.Contains(r.log.String(), "sessions are used up") })
	is(t, "ready", p.Ready() == nil, false)
	r.Change(func(rules *rules) { rules.Greeting, rules.SessionsLeft = 0, 1000 })
	r.do(p, r.ana.Mention("a"))
	r.shows("public: re a")
}

// discordgo deadlocks on this frame while it opens.
func TestAReconnectDuringTheHandshakeIsSurvived(t *testing.T) {
	r := newRig(t)
	r.Change(func(rules *rules) { rules.Greeting = fakediscord.Reconnect })
	p := r.launch(echo(), inTime, func(_ *Config, timing *timing) { timing.Handshake = time.Second })
	r.await("a try", func() bool { return len(r.Traffic().Identifies) > 0 })
	r.Change(func(rules *rules) { rules.Greeting = 0 })
	r.do(p, r.ana.Mention("a"))
	r.shows("public: re a")
}

func TestAFinalCloseCodeEndsTheRun(t *testing.T) {
	t.Parallel()
	for _, code := range []int{4004, 4010, 4011, 4012, 4013, 4014} {
		t.Run(fmt.Sprint(code), func(t *testing.T) {
			r := newRig(t)
			r.Change(func(rules *rules) { rules.Greeting = code })
			err := receive(t, r.launch(echo(), inTime).ended)
			is(t, "the code is named", strings.Contains(fmt.Sprint(err), fmt.Sprint(code)), true)
			is(t, "the tries", len(r.Traffic().Identifies), 1)
		})
	}
}

func TestWrongCredentialsEndTheRunWithARemedy(t *testing.T) {
	t.Parallel()
	for want, tune := range map[string]func(*Config, *timing){
		"Reset Token":    func(c *Config, _ *timing) { c.BotToken = "wrong" },
		"DISCORD_APP_ID": func(c *Config, _ *timing) { c.AppID = "1" },
	} {
		t.Run(want, func(t *testing.T) {
			err := receive(t, newRig(t).launch(echo(), inTime, tune).ended)
			is(t, fmt.Sprint(err), strings.Contains(fmt.Sprint(err), want), true)
		})
	}
}

func TestAStartOutlastsAnOutage(t *testing.T) {
	r := newRig(t)
	r.Fail(fault{Call: "GET /gateway/bot", Status: http.StatusForbidden, Times: 3})
	r.Fail(fault{Call: "PUT ", Status: http.StatusForbidden, Times: 3})
	r.do(r.start(echo(), inTime), r.ana.Command("help", nil))
	r.shows("private: re help")
}
