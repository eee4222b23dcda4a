package slack

import (
	"strconv"
	"testing"
	"time"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/test/fakeslack"
)

func TestALocaleIsLookedUpOnce(t *testing.T) {
	onBoth(t, func(t *testing.T, r *rig) {
		r.SetProfile("UANA", fakeslack.Profile{Locale: "pt-BR"})
		r.script(echo).meet(t.Context())
		r.ask(r.ana.Click(r.ask(r.ana.Command("one"), "heard one"), "more"), "heard more")
		r.ask(r.ana.Mention("two"), "heard two")
		equal(t, r.bot.Last().Locale, "pt-BR")
		equal(t, r.Calls("users.info"), 1)
	})
}

func TestLookUpsPauseWhileSlackLimitsThem(t *testing.T) {
	r := newRig(t, signedHTTP)
	adapter := r.script(echo)
	r.Fail("users.info", fakeslack.Fault{Status: 429, RetryAfter: time.Minute})
	equal(t, adapter.own.people.isAdmin(t.Context(), "UANA", fakeslack.Team), false)
	for i := range 5 {
		r.ask(r.User("U"+strconv.Itoa(i)).Command("hello"), "heard hello")
	}
	equal(t, r.Calls("users.info"), 1)
}

func TestOnlyAnAdminOfThisSpaceIsAnAdmin(t *testing.T) {
	onBoth(t, func(t *testing.T, r *rig) {
		r.script(echo)
		r.SetProfile("UANA", fakeslack.Profile{Admin: true})
		r.ask(r.ana.Command("settings"), "heard")
		equal(t, r.bot.Last().Admin(t.Context()), true)
		r.ask(r.ben.Command("settings"), "heard")
		equal(t, r.bot.Last().Admin(t.Context()), false)
	})
}

func TestAMentionedPersonIsNamedAndNotNotified(t *testing.T) {
	onBoth(t, func(_ *testing.T, r *rig) {
		r.SetProfile("UBEN", fakeslack.Profile{Name: "*Ben*"})
		r.script(func(request chat.Request) chat.Reply {
			return chat.Reply{Kind: chat.Info, Headline: chat.Text{{Value: "Shared by "}, {Style: chat.Mention, Value: string(request.Mentions[0])}}}
		})
		r.ask(r.ana.Command("<@UBEN|ben>"), "Shared by *Ben*")
	})
}

func TestARequestCarriesTheUsersTimeZone(t *testing.T) {
	r := newRig(t, signedHTTP)
	r.SetProfile("UANA", fakeslack.Profile{Zone: "Asia/Kolkata", Offset: 19800})
	r.script(echo).meet(r.ctx())
	r.ask(r.ana.Command("x"), "heard")
	equal(t, time.Unix(0, 0).In(r.bot.Last().TimeZone).Format("15:04 MST"), "05:30 Asia/Kolkata")
}
