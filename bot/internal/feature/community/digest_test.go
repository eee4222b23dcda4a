package community_test

import (
	"errors"
	"slices"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/lindenbot/linden/bot/chat"
)

// posts takes what is due, and wants so many. It returns the last.
func (c *club) posts(want int) chat.Bulletin {
	c.t.Helper()
	due := slices.Collect(c.Bot.Bulletins(c.t.Context(), "test"))
	if len(due) != want {
		c.t.Fatalf("%d bulletins are due, want %d", len(due), want)
	} else if want == 0 {
		return chat.Bulletin{}
	}
	return due[want-1]
}

func TestADigestHasNoGroupOfFewerThanThree(t *testing.T) {
	c := newClub(t)
	ana := c.member("ana", "biked 10 km instead of driving for work", "bike 50 km on 28 April")
	c.member("ben", "biked 20 km instead of driving for work", "bike 50 km on 28 April")
	ana.Say("challenge 100 km by bike in May")
	c.Wait(7 * day)
	ana.Say("digest").Is(chat.Digest, "4 May – 10 May 2026", "three people", "100 km by bicycle").Lacks("30 km", "70 km", "kg", "%")

	cy := c.member("cy", "train 100 km on 5 May")
	digest := ana.Say("digest").Is(chat.Digest, "3 people: 130 km").Lacks("saved", "Work", "%", "ana", "ben")
	if digest.Field("saved_kg_co2e") != nil || digest.Field("work_kg_co2e") != nil {
		t.Error("the JSON holds what the text does not")
	}

	c.log(cy, "biked 30 km instead of driving on 6 May", "car 100 km on 6 May for work", "bike 28 km on 29 April")
	ana.Say("digest").Is(chat.Digest, "160 km by low-carbon modes · +25%", "60 km (60%) · 3 people").Has("saved_kg_co2e", 60*carKM).Has("work_kg_co2e", 100*0.164+30*0.0041)
	ana.Say("digest 4 to 9 May").Is(chat.Digest, "160 km").Lacks("Work")
	ana.Say("leaderboard leave")
	ana.Say("digest").Lacks("160 km", "150 km", "saved")
}

func TestTheDigestGoesOutOnMondayMorningWhereTheAdminIs(t *testing.T) {
	c := newClub(t)
	admin := c.admin()
	admin.Request.Locale = "de"
	admin.Say("settings time zone America/New_York")
	if !admin.Say("digest weekly").Announces {
		t.Error("the first digest has to wait for a sweep")
	}
	first := c.posts(1)
	if c.wants(first.Reply, "Rückblick, 27."); first.Channel != "C1" || first.Space != "S1" || first.Reply.Language != "de" {
		t.Errorf("got %+v", first)
	}
	admin.Say("digest weekly")
	c.posts(0)

	c.Wait(7*day + 4*time.Hour - time.Minute) // 8:59 in New York.
	c.posts(0)
	c.Wait(31 * time.Minute)
	c.wants(c.posts(1).Reply, "Rückblick, 4.")
	c.Wait(day)
	c.posts(0)

	admin.Say("digest off")
	c.Wait(7 * day)
	c.posts(0)
}

func TestAMonthlyDigestOutlivesALongOutage(t *testing.T) {
	c := newClub(t)
	c.admin().Say("digest monthly").Is(chat.Info, "each month")
	c.wants(c.posts(1).Reply, "1 Apr – 30 Apr 2026")
	c.Wait(20 * day)
	c.posts(0)
	c.Wait(60 * day)
	c.wants(c.posts(1).Reply, "1 Jun – 30 Jun 2026")
	c.Wait(10 * day)
	c.wants(c.posts(1).Reply, "1 Jul – 31 Jul 2026")
}

func TestADigestIsTriedAgainOnlyIfItSurelyFailed(t *testing.T) {
	c := newClub(t)
	admin := c.admin()
	admin.Say("digest weekly")
	first := c.posts(1)
	first.Failed(t.Context(), chat.ErrUnsent)
	c.posts(0)
	c.Wait(10 * time.Minute)
	second := c.posts(1)
	if second.ID != first.ID {
		t.Error("the second try has another id")
	}
	second.Failed(t.Context(), errors.New("the answer was lost"))
	c.Wait(day)
	c.posts(0)

	c.Wait(7 * day)
	c.posts(1).Failed(t.Context(), chat.ErrBarred)
	c.Wait(7 * day)
	c.posts(0)
	admin.Say("digest").Is(chat.Digest, "has stopped")
	admin.Say("digest weekly")
	c.posts(1)
}

func TestClaimsThatOverlapPostOnce(t *testing.T) {
	c := newClub(t)
	c.admin().Say("digest weekly")
	var posted atomic.Int32
	var replicas sync.WaitGroup
	for range 16 {
		replicas.Go(func() {
			c.Wait(time.Minute) // Any claim made so far has lapsed.
			for range c.Bot.Bulletins(t.Context(), "test") {
				posted.Add(1)
			}
		})
	}
	if replicas.Wait(); posted.Load() != 1 {
		t.Errorf("posted %d times", posted.Load())
	}
}

func TestWhoMaySetADigestUpAndWhere(t *testing.T) {
	c := newClub(t)
	member, direct, terminal := c.User("ben"), c.admin(), c.admin()
	member.Request.Confirms, direct.Request.Direct, terminal.Request.Confirms = true, true, false
	member.Say("digest weekly").Is(chat.Error, "Only an admin")
	member.Say("digest off").Is(chat.Error, "Only an admin")
	direct.Say("digest weekly").Is(chat.Error, "in the channel")
	c.admin().Say("digest weekly #general").Is(chat.Error, "in the channel")
	c.admin().Say("digest weekly on Friday").Is(chat.Error, "Mondays")
	terminal.Say("digest monthly").Is(chat.Digest, "1 Apr – 30 Apr", "Only in Slack and Discord")
	visitor := c.admin()
	visitor.Request.Visiting = true
	for _, command := range []string{"digest weekly", "leaderboard", "challenge 10 km today"} {
		visitor.Say(command).Is(chat.Error, "server")
	}
	member.Say("resumen: tren 100 km").Lacks("Digest")
	c.posts(0)
}
