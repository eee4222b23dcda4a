package community_test

import (
	"context"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/lindenbot/linden/adapters/terminal"
	"github.com/lindenbot/linden/bot"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/internal/ops/memstore"
	"github.com/lindenbot/linden/internal/test/bottest"
)

const (
	day = 24 * time.Hour
	// carKM is what a kilometre by bicycle saves: docs/method.md has 2.3985 kg for 15.
	carKM = 2.3985 / 15
)

// club is a space whose clock starts on Monday 4 May 2026, at 9:00 UTC.
type club struct {
	*bottest.Room
	t      testing.TB
	posted int
}

func newClub(t testing.TB) *club {
	return &club{Room: bottest.New(t, bot.Config{Store: memstore.New()}), t: t}
}

// member joins the boards and logs some journeys.
func (c *club) member(id chat.UserID, journeys ...string) *bottest.User {
	c.t.Helper()
	user := c.User(id)
	user.Say("leaderboard join").Is(chat.Info, "on the boards")
	c.log(user, journeys...)
	return user
}

func (c *club) log(user *bottest.User, journeys ...string) (last bottest.Reply) {
	c.t.Helper()
	for _, journey := range journeys {
		if last = user.Say("log " + journey); strings.HasSuffix(journey, "for work") && last.Kind == chat.Question {
			last = user.Press(last, "Mark as work")
		}
		if last.Kind == chat.Error || last.Kind == chat.Question {
			c.t.Fatalf("%s was not logged:\n%s", journey, last.Text)
		}
	}
	return last
}

func (c *club) admin() *bottest.User {
	admin := c.User("admin")
	admin.Request.Confirms, admin.Request.Admin = true, func(context.Context) bool { return true }
	return admin
}

// pin does what an adapter does with a card.
func (c *club) pin(reply bottest.Reply) chat.Card {
	c.t.Helper()
	c.posted++
	if reply.Card == nil || reply.Audience != chat.Everyone {
		c.t.Fatalf("no card for everyone:\n%s", reply.Text)
	} else if err := c.Bot.Pin(c.t.Context(), *reply.Card, chat.Posted{Channel: "C1", Message: chat.MessageID(strconv.Itoa(c.posted))}); err != nil {
		c.t.Fatal(err)
	}
	return *reply.Card
}

// redrawn wants a card to be among the stale, and then to hold some parts and lack those after a "!".
func (c *club) redrawn(card chat.Card, stale []chat.Card, parts ...string) {
	c.t.Helper()
	reply, places, err := c.Bot.Redraw(c.t.Context(), card)
	if err != nil || len(places) == 0 || !slices.Contains(stale, card) {
		c.t.Fatalf("the card stands at %v; stale: %v; error: %v", places, stale, err)
	}
	if reply.Sent != nil {
		reply.Sent(true)
	}
	c.wants(reply, parts...)
}

func (c *club) wants(reply chat.Reply, parts ...string) {
	c.t.Helper()
	text := strings.Join(strings.Fields(terminal.Text(reply)), " ")
	for _, part := range append(parts, "!⟦") {
		if words, unwanted := strings.CutPrefix(part, "!"); strings.Contains(text, words) == unwanted {
			c.t.Errorf("want %q in:\n%s", part, terminal.Text(reply))
		}
	}
}

func TestTheBoardRanksSavingsAndLowCarbonDistance(t *testing.T) {
	c := newClub(t)
	ana := c.member("ana", "biked 15 km instead of driving", "flight 9000 km")
	c.member("ben", "train 250 km for work", "car 400 km", "biked 5 km instead of driving", "train 90 km on 30 April")
	c.member("cy", "flight 2000 km", "drove 100 km instead of the train")
	c.log(c.User("outsider"), "biked 99 km instead of driving")

	board := ana.Say("leaderboard").Is(chat.Leaderboard, "1 May – 31 May 2026", "🥇 ana · 2.40 kg", "🥇 ben · 255 km 🥈 ana · 15 km").Lacks("cy ·", "outsider")
	board.Has("saved_kg_co2e", 20*carKM).Has("km", 270).Has("people", 2)
	if board.Audience != chat.Confidential {
		t.Error("names may reach a channel outside a card")
	}
	ana.Press(board, "Last month").Has("km", 90)
	ana.Say("leaderboard bike").Is(chat.Leaderboard, "20 km by bicycle").Has("by_distance.0.km", 15)
	ana.Say("leaderboard public transport all time").Is(chat.Leaderboard, "all time").Has("km", 340).Has("saved_kg_co2e", 0)
	ana.Say("leaderboard 03/04/2026").Is(chat.Question, "3 Apr 2026", "4 Mar 2026")
	ana.Say("leaderboard flights").Is(chat.Error, "not a low-carbon mode")
	ana.Say("leaderboard polluters").Is(chat.Error, "polluters")
}

func TestTiesShareARankAndEveryoneSeesTheirOwn(t *testing.T) {
	c := newClub(t)
	var last *bottest.User
	for i, km := range []string{"70", "70", "50", "40", "30", "20", "10"} {
		last = c.member(chat.UserID("u"+strconv.Itoa(i)), "bike "+km+" km")
	}
	last.Say("leaderboard").Is(chat.Leaderboard, "🥇 u0", "🥇 u1", "🥉 u2", "u6 · 10 km (7/7)").Lacks("🥈", "u5")
}

func TestOnlyDaysThatHaveComeAreCounted(t *testing.T) {
	c := newClub(t)
	ana := c.member("ana", "bike 30 km tomorrow")
	ben := c.member("ben")
	ben.Press(ben.Say("commute bike 10 km, 5 days a week"), "Save")
	cy := c.member("cy")
	cy.Press(cy.Press(cy.Say("commute bike 70 km, 2 days a week"), "Save"), "Check").Is(chat.Question, "12,880 km")
	const commuteADay = 10.0 * 2 * 5 * 46 / 365
	ana.Say("leaderboard").Has("km", 4*commuteADay)
	c.Wait(day)
	ana.Say("leaderboard").Has("km", 30+5*commuteADay)
}

func TestAMembersTodayIsTheirOwn(t *testing.T) {
	c := newClub(t)
	c.Wait(6 * time.Hour) // It is Tuesday in Auckland.
	kiwi := c.member("kiwi")
	kiwi.Say("settings time zone Pacific/Auckland")
	c.log(kiwi, "bike 12 km").Is(chat.Info, "5 May")
	c.User("ana").Say("leaderboard").Has("km", 12)
}

func TestLeavingOrBeingForgottenRemovesThePast(t *testing.T) {
	for name, leave := range map[string]func(*bottest.User) bottest.Reply{
		"leave":     func(u *bottest.User) bottest.Reply { return u.Say("leaderboard leave") },
		"forget me": func(u *bottest.User) bottest.Reply { return u.Press(u.Say("forget me"), "Erase") },
	} {
		t.Run(name, func(t *testing.T) {
			c := newClub(t)
			zoe, ben := c.member("zoe", "bike 40 km", "bike 30 km on 2 April"), c.member("ben", "bike 10 km")
			challenge := c.pin(zoe.Say("challenge 100 km by bike in May"))
			april := c.pin(ben.Press(ben.Say("leaderboard April"), "Share").Is(chat.Leaderboard, "zoe"))
			may := c.pin(ben.Press(ben.Say("leaderboard"), "Share"))
			c.Wait(100 * day)

			stale := leave(zoe).Stale
			c.redrawn(april, stale, "!zoe", "!30 km")
			c.redrawn(may, stale, "!zoe", "ben · 10 km")
			c.redrawn(challenge, stale, "10 km (10%) · 1 person")
			ben.Say("leaderboard 2026").Has("km", 10).Lacks("zoe")
			if name == "forget me" {
				c.holdsNothingOf("zoe")
			}
		})
	}
}

func (c *club) holdsNothingOf(user chat.UserID) {
	c.t.Helper()
	for _, table := range []store.Table{"community", "community-members"} {
		err := c.Config.Store.List(c.t.Context(), store.Space{Platform: "test", ID: "S1"}, table, func(e store.Entry) error {
			if tag := string(turn.TagOf(user)); strings.Contains(e.Key.Name+string(e.Value), tag) || strings.Contains(string(e.Value), `"`+string(user)) {
				c.t.Errorf("%s still holds %s", table, e.Value)
			}
			return nil
		})
		if err != nil {
			c.t.Fatal(err)
		}
	}
}

func TestAnUnusualEntryIsQuestionedBeforeItCounts(t *testing.T) {
	c := newClub(t)
	ana, ben := c.member("ana", "bike 20 km"), c.member("ben")
	card := c.pin(ana.Say("challenge 1000 km by bike in May"))
	logged := c.log(ben, "bike 300 km yesterday")
	c.redrawn(card, logged.Stale, "20 km (2%)", "Unusual entries", "!300")
	ana.Say("leaderboard").Has("km", 20).Lacks("ben", "Unusual")
	ana.Press(logged, "Check").Is(chat.Info, "nothing to check")

	question := ben.Press(logged, "Check").Is(chat.Question, "300 km by bicycle, 3 May 2026")
	if question.Audience != chat.Confidential {
		t.Error("the question is not private")
	}
	c.redrawn(card, ben.Say("yes").Is(chat.Info, "now counts").Stale, "320 km (32%)", "!Unusual")

	ben.Press(ben.Press(c.log(ben, "walk 80 km"), "Check"), "Leave it out")
	ben.Say("leaderboard").Has("km", 320).Lacks("Check")
}

func TestACorrectedEntryIsQuestionedAgain(t *testing.T) {
	c := newClub(t)
	ana := c.member("ana")
	logged := c.log(ana, "bike 300 km")
	ana.Press(ana.Press(logged, "Check"), "Yes")
	ana.Say("leaderboard").Has("km", 300)
	ana.Press(logged, "Change the date")
	ana.Press(ana.Say("yesterday"), "Check").Is(chat.Question, "3 May")
	ana.Say("leaderboard").Has("km", 0)
}

func TestWhatIsUnusual(t *testing.T) {
	for journeys, counted := range map[string]float64{
		"bike 200 km":                             200,
		"bike 201 km":                             0,
		"bike 150 km; bike 150 km; walk 5 km":     155,
		"bike 150 km; bike 150 km yesterday":      300,
		"bike 30 km 10 times":                     0,
		"walk 51 km":                              0,
		"train 1900 km":                           1900,
		"tram 900 km":                             0,
		"car 9000 km instead of flying, 4 people": 0,
	} {
		c := newClub(t)
		board := c.member("ana", strings.Split(journeys, "; ")...).Say("leaderboard")
		board.Has("km", counted).Has("saved_kg_co2e", 0)
	}
}

func TestNobodysWordMakesTheImpossibleCount(t *testing.T) {
	c := newClub(t)
	ana := c.User("ana")
	c.log(ana, "bike 600 km, return")
	ana.Press(ana.Say("leaderboard join"), "Check").Is(chat.Question, "too much").Lacks("Yes")
	ana.Say("yes").Is(chat.Info, "off the boards")
	ana.Say("leaderboard").Has("km", 0)
}

func TestLoggingTellsAMemberTheirMonthAndInvitesOthers(t *testing.T) {
	c := newClub(t)
	ana, ben := c.member("ana", "bike 5 km"), c.User("ben")
	c.wants(c.log(ana, "biked 15 km instead of driving").Reply, "On the boards this month: 20 km, 2.40 kg CO₂e saved")
	c.log(ben, "bike 5 km").Lacks("boards", "challenge")
	ana.Say("challenge 1000 km by bike in May")
	c.log(ben, "train 5 km").Lacks("challenge")
	c.wants(c.log(ben, "bike 7 km").Reply, "A challenge is on: 1,000 km by bicycle")
}

func BenchmarkBoardOf500WithAYearEach(b *testing.B) {
	c := newClub(b)
	var user *bottest.User
	for i := range 500 {
		user = c.member(chat.UserID(strconv.Itoa(i)))
		for n := range 100 {
			c.log(user, "bike 9 km on "+time.Date(2026, time.May, 4-3*n, 0, 0, 0, 0, time.UTC).Format(time.DateOnly))
		}
	}
	for b.Loop() {
		user.Say("leaderboard all time").Has("km", 500*100*9)
	}
}
