package slack

import (
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/test/fakeslack"
)

func TestACommandIsAnsweredPrivatelyInItsAck(t *testing.T) {
	onBoth(t, func(t *testing.T, r *rig) {
		r.SetProfile("UANA", fakeslack.Profile{Name: "Ana", Locale: "es-LA"})
		r.script(echo).meet(t.Context())
		post := r.ask(r.ana.Command("Brno -&gt; Praha + 10% &amp; back"), "heard Brno -> Praha + 10% & back")
		r.at(post, seat{"C1", "", "UANA"})
		equal(t, post.Via, "ack")
		got := r.bot.Last()
		equal(t, got.Space, fakeslack.Team)
		equal(t, got.Channel, "C1")
		equal(t, got.Locale, "es-LA")
		equal(t, got.UserName, "Ana")
		equal(t, got.Forms, true)
		r.silence()
	})
}

func TestAReplyForEveryoneIsOpenEvenWhereTheBotIsNotAMember(t *testing.T) {
	onBoth(t, func(_ *testing.T, r *rig) {
		r.script(func(request chat.Request) chat.Reply {
			reply := echo(request)
			if request.Text != "mine" {
				reply.Audience = chat.Everyone
			}
			return reply
		})
		r.Leave("C2")
		r.Leave("DPAIR")
		for _, channel := range []string{"C1", "C2", "DPAIR"} {
			r.at(r.ask(r.ana.In(channel).Command("ours"), "heard ours"), seat{channel: channel})
			mine := r.ask(r.ana.In(channel).Command("mine"), "heard mine")
			r.at(r.ask(r.ana.Click(mine, "more"), "heard more"), seat{channel: channel})
		}
		r.silence()
	})
}

func TestASlowReplyFollowsTheAck(t *testing.T) {
	onBoth(t, func(t *testing.T, r *rig) {
		r.budget = 20 * time.Millisecond
		acked := make(chan struct{})
		r.script(func(request chat.Request) chat.Reply { <-acked; return echo(request) })
		for _, delivery := range []*fakeslack.Delivery{r.ana.Command("slow"), r.ana.Direct().Say("slow"), r.ana.Shortcut("footprint", "slow")} {
			equal(t, len(r.send(delivery).Payload), 0)
			acked <- struct{}{}
			equal(t, r.next("heard slow").OnlyFor, "UANA")
		}
		r.silence()
	})
}

func TestAnExpiredResponseURLIsNotTheEnd(t *testing.T) {
	onBoth(t, func(t *testing.T, r *rig) {
		r.budget = 20 * time.Millisecond
		acked := make(chan struct{})
		r.script(func(request chat.Request) chat.Reply { <-acked; return echo(request) })
		r.Leave("C2")
		for channel, want := range map[string]string{"C1": "C1", "C2": "DUANA"} {
			r.send(r.ana.In(channel).Command("slow"))
			r.Advance(31 * time.Minute)
			acked <- struct{}{}
			r.at(r.next("heard slow"), seat{want, "", "UANA"})
		}
		equal(t, r.Calls(fakeslack.ResponseURL), 2)
	})
}

func TestACommandIsAnsweredWhileTheAPIIsDown(t *testing.T) {
	for name, fault := range map[string]fakeslack.Fault{"hung": {Delay: time.Hour}, "failing": {Status: http.StatusServiceUnavailable}} {
		t.Run(name, func(t *testing.T) {
			onBoth(t, func(t *testing.T, r *rig) {
				r.script(echo)
				r.Fail(fakeslack.Everything, fault)
				equal(t, r.ask(r.ana.Command("anyone there"), "heard anyone there").Via, "ack")
				r.Mend()
			})
		})
	}
}

func TestAPanicReachesNobodyElse(t *testing.T) {
	onBoth(t, func(t *testing.T, r *rig) {
		r.script(func(request chat.Request) chat.Reply {
			if request.User == "UANA" {
				panic(request.Text)
			}
			return echo(request)
		})
		r.at(r.ask(r.ana.Command("my secret trip"), "went wrong"), seat{"C1", "", "UANA"})
		r.ask(r.ben.Command("hello"), "heard hello")
		equal(t, strings.Contains(r.logs.String(), "secret trip"), false)
	})
}

func TestAnOrganisationWideInstallIsOneSpace(t *testing.T) {
	onBoth(t, func(t *testing.T, r *rig) {
		r.InstallOrgWide()
		r.script(formOrEcho)
		wendy := r.User("WWENDY")
		r.ask(wendy.Mention("one"), "heard one")
		modal := r.ask(wendy.Click(r.ask(wendy.Command("two"), "heard two"), "open"), "Add a leg")
		r.ask(wendy.Submit(modal, leg), "added")
		r.ask(wendy.Shortcut("footprint", "three"), "heard three")
		for _, request := range r.bot.Requests() {
			equal(t, request.Space, fakeslack.Enterprise)
		}
	})
}

func TestAGuestFromAnotherOrganisationActsInTheHostsSpace(t *testing.T) {
	onBoth(t, func(t *testing.T, r *rig) {
		r.script(formOrEcho)
		r.SetProfile("UBEN", fakeslack.Profile{Outsider: true, Admin: true})
		modal := r.ask(r.ben.Click(r.ask(r.ben.Mention("hello"), "heard hello"), "open"), "Add a leg")
		r.ask(r.ben.Submit(modal, leg), "added")
		for _, request := range r.bot.Requests() {
			equal(t, request.Space, fakeslack.Team)
			equal(t, request.Locale, "")
			equal(t, request.Admin(t.Context()), false)
		}
	})
}
