package community_test

import (
	"strings"
	"testing"
	"time"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/lang"
)

func TestReadingAGoal(t *testing.T) {
	for line := range strings.Lines(strings.TrimSpace(`
		en challenge 1,000 km by bicycle in May = 1,000 km by bicycle, 1 May – 31 May 2026
		en challenge: let's cycle 2000km together in June! = 2,000 km by bicycle, 1 Jun – 30 Jun 2026
		en new challenge 500 miles on foot or by bike by 30 June = 805 km by bicycle or on foot, 4 May – 30 Jun 2026
		en challenge save 1.5 t of CO2 this year = 1.50 t CO₂e saved, 1 Jan – 31 Dec 2026
		en challenge 300 km public transport next week = 300 km by public transport, 11 May – 17 May 2026
		en challenge 5k km in the next 4 weeks = 5,000 km by low-carbon modes, 4 May – 31 May 2026
		en challenge walk 100 km in a month = 100 km on foot, 4 May – 3 Jun 2026
		en challenge 100 km by bike for 10 days from 1 June = 100 km by bicycle, 1 Jun – 10 Jun 2026
		en challenge 800 km by bike instead of driving, 10 to 20 May = 800 km by bicycle, 10 May – 20 May 2026
		en challenge 2026 km by train in March = 2,026 km by train, 1 Mar – 31 Mar 2027
		en challenge 50 km walking today = 50 km on foot, 4 May 2026
		en challenge 70 km by the end of the month = 70 km by low-carbon modes, 4 May – 31 May 2026
		de challenge 70 km bis Jahresende = 4. Mai – 31. Dez
		cs výzva 70 km do konce týdne = 10.
		es reto 70 km hasta fin de mes = 31
		fr défi 70 km d'ici la fin du mois = 31
		pt desafio 70 km até o fim do mês = 31
		cs výzva ujet 1 000 km na kole do 30. června = 1 000 km na kole, 4.
		de Challenge 1.000 km zu Fuß bis Ende Juni = 1.000 km zu Fuß, 4.
		es reto 200 km andando en dos semanas = 200 km a pie, 4
		fr défi 300 km en train en juin = 300 km en train, 1
		pt desafio 400 km de ônibus até 30 de junho = 400 km de ônibus, 4`)) {
		said, want, _ := strings.Cut(strings.TrimSpace(line), " = ")
		user := newClub(t).User("ana")
		user.Request.Locale = chat.Locale(said[:2])
		user.Say(said[3:]).Is(chat.Challenge, want)
	}
}

func TestAGoalThatCannotBeIsRefusedWithItsCause(t *testing.T) {
	ana := newClub(t).User("ana")
	for said, cause := range map[string]string{
		"100 rides in May":                   "one total",
		"100 km a week":                      "one total",
		"100 km each in May":                 "“each”",
		"100 km swimming in May":             "“swimming”",
		"100 km by bike and 50 km on foot":   "“50”",
		"1000 km by car in May":              "car” is not a low-carbon",
		"0 km in May":                        "from 1 km",
		"-5 km in May":                       "from 1 km",
		"99999999999 km in May":              "10,000,000 km",
		"100 km in April 2026":               "is over",
		"100 km until 2030":                  "up to a year",
		"100 km by bike by 31 February 2027": "not a date",
	} {
		ana.Say("challenge "+said).Is(chat.Error, cause)
	}
	ana.Say("challenge").Is(chat.Info, "No challenge")
}

func TestMissingOrDoubtfulDaysAreAskedFor(t *testing.T) {
	ana := newClub(t).User("ana")
	ana.Say("leaderboard last month")
	ana.Say("challenge 100 km by bike").Is(chat.Question, "on which days")
	ana.Say("this month").Is(chat.Challenge, "1 May – 31 May")
	ana.Say("challenge 200 km 20 June").Is(chat.Question, "1. 20 Jun 2026", "2. 4 May – 20 Jun 2026")
	ana.Say("2").Is(chat.Challenge, "4 May – 20 Jun")
	ana.Say("challenge 300 km")
	ana.Say("train 120 km tomorrow").Is(chat.Journey)
}

func TestACardFollowsTheLogsAndTheCalendar(t *testing.T) {
	c := newClub(t)
	admin, ben := c.admin(), c.User("ben")
	posted := admin.Say("challenge 100 km by bike until 8 May").Is(chat.Challenge, "100 km to go, with 5 days left: 20 km a day")
	card := c.pin(posted)
	c.log(ben, "bike 40 km", "train 300 km", "bike 9 km yesterday")
	c.redrawn(card, ben.Press(posted, "Join").Stale, "▰▰▰▰▱▱▱▱▱▱ 40 km (40%) · 1 person", "!ben")
	c.redrawn(card, c.log(ben, "bike 59.9 km").Stale, "(99%)")

	nightly := func(parts ...string) {
		t.Helper()
		c.posts(0)
		overdue, err := c.Bot.Overdue(t.Context(), "test")
		if err != nil {
			t.Fatal(err)
		}
		c.redrawn(card, overdue, parts...)
	}
	c.Wait(day)
	nightly("4 days left")
	c.Wait(3 * day)
	nightly("Last day")
	c.Wait(day)
	nightly("ended, 0.1 km short", "!Join")
	c.redrawn(card, c.log(ben, "bike 1 km yesterday").Stale, "Goal reached")

	c.Wait(day)
	c.posts(0)
	c.Wait(time.Hour)
	if overdue, _ := c.Bot.Overdue(t.Context(), "test"); len(overdue) > 0 {
		t.Error("a finished challenge is still redrawn each night")
	}
}

func TestACardKeepsItsLanguageAndUnits(t *testing.T) {
	c := newClub(t)
	eva := c.User("eva")
	eva.Request.Locale = "de"
	eva.Say("settings units miles")
	card := c.pin(eva.Say("challenge 100 Meilen im Mai"))
	c.redrawn(card, c.log(c.member("ben"), "bike 10 miles").Stale, "Noch 90 mi")
}

func TestOnlyItsSetterOrAnAdminCallsAChallengeOff(t *testing.T) {
	c := newClub(t)
	ana, ben, admin := c.User("ana"), c.User("ben"), c.admin()
	card := c.pin(ana.Say("challenge 100 km in May"))
	if again := ben.Say("challenge 100 km this month"); *again.Card != card {
		t.Error("the same goal made a second challenge")
	}
	ben.Say("challenge cancel").Is(chat.Error, "Only whoever")
	ben.Say("challenge 200 km in May")
	ben.Say("challenge 300 km in June")
	ben.Say("challenge 400 km in May").Is(chat.Error, "3 challenges at once")
	c.pin(ben.Press(ben.Say("challenge"), "Post: 200 km"))

	ana.Say("challenge off").Is(chat.Question, "100 km")
	c.redrawn(card, ana.Say("yes").Stale, "called off")
	admin.Say("challenge cancel").Is(chat.Question, "Which")
	admin.Press(admin.Say("2"), "Call it off")
	ben.Say("challenge").Is(chat.Challenge, "200 km").Lacks("100 km", "300 km")
}

func TestEndedChallengesMakeRoom(t *testing.T) {
	c := newClub(t)
	for range 20 {
		c.Wait(day)
		c.User("ana").Say("challenge 10 km today").Is(chat.Challenge)
	}
	c.Wait(day)
	c.User("ana").Say("challenge").Is(chat.Challenge, "No challenge is running", "24 May", "10 km short")
}

func TestEveryExampleWorksInItsLanguage(t *testing.T) {
	for _, tag := range lang.Languages() {
		for _, key := range []lang.Key{
			"how", "invite", "board.unread", "doubt.held", "doubt.correct", "challenge.none", "challenge.no_goal", "challenge.unread", "challenge.when",
			"challenge.too_many", "challenge.not_yours", "digest.off", "digest.weekly", "digest.unread",
		} {
			for _, span := range lang.For(tag).Text("community." + key) {
				if span.Style != chat.Example {
					continue
				}
				user := newClub(t).admin()
				user.Request.Locale = chat.Locale(tag)
				if key == "challenge.when" {
					user.Say("challenge 100 km")
				}
				if reply := user.Say(span.Value); reply.Kind == chat.Error || reply.Kind == chat.Question {
					t.Errorf("%s: %s\n%s", tag, span.Value, reply.Text)
				} else if key == "how" {
					user.Say("leaderboard join")
					user.Say("leaderboard").Has("saved_kg_co2e", 15*carKM)
				}
			}
		}
	}
}
