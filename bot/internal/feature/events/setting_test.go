package events_test

import (
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/lindenbot/linden/bot"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/lang"
	"github.com/lindenbot/linden/internal/test/bottest"
)

// workshop has four people at 560, 40, 32.8 and 20 kg.
func workshop(t *testing.T) (*bottest.Room, *bottest.User, bottest.Reply) {
	t.Helper()
	room, olga, card := teamDay(t, bot.Config{})
	for _, guest := range []string{"A: plane 1000 km", "B: train 250 km", "C: car 100 km", "D: train 500 km"} {
		olga.Say("event add " + guest)
	}
	return room, olga, card
}

func wantAbsent(t *testing.T, reply bottest.Reply, field string) {
	t.Helper()
	if value := reply.Field(field); value != nil {
		t.Errorf("%s is %s:\n%s", field, value, reply.Text)
	}
}

func TestAPriceGivesTheCost(t *testing.T) {
	room, olga, card := workshop(t)
	for typed, want := range map[string]float64{
		"event price 25 EUR per tonne": 16.32, "event price €25/t": 16.32, "event price Team Day: 25 euros a tonne of CO2": 16.32,
		"event cost 4 USD per tree": 4, "akce cena 600 Kč za tunu": 391.68, "evento preço 2 euros por kg": 1305.6, "event price 0 EUR per tonne": 0,
	} {
		olga.Say(typed).Is(chat.Event).Has("cost.amount", want)
		room.User("ana").Say("event report").Has("cost.amount", want).Has("kg_co2e", 652.8)
	}
	olga.Say("event price 25 EUR").Is(chat.Question, "a tonne", "a tree")
	olga.Say("per tonne").Is(chat.Event, "16.32 EUR")
	for typed, cause := range map[string]string{
		"25": "one price", "cheap": "one price", "25 per tonne": "Which currency", "-5 EUR per tonne": "from 0", "20 to 30 EUR per tonne": "one price",
		"4 EUR per tree or 25 EUR per tonne": "one price", "100 EUR per 5 tonnes": "one price",
	} {
		olga.Say("event price "+typed).Is(chat.Error, cause)
	}
	room.Restart()
	olga.Say("event report").Has("cost.amount", 16.32)
	olga.Press(olga.Press(olga.Press(card, "Manage").Is(chat.Info, "25 EUR a tonne"), "Set a price"), "Remove it").Is(chat.Event, "no price")
	wantAbsent(t, olga.Say("event report"), "cost")
}

func TestAHeadCountGivesAnEstimate(t *testing.T) {
	_, olga, _ := workshop(t)
	olga.Say("event price 25 EUR per tonne")
	olga.Say("event expect about 10 people")
	olga.Say("event report").Is(chat.Event, "typical", "about 40.8 EUR").Has("kg_co2e", 652.8).Has("cost.amount", 16.32).
		Has("estimate.people", 10).Has("estimate.kg_co2e", 1632).Has("estimate.low", 652.8).Near("estimate.high", 4044.277, 1e-6)
	olga.Say("event we expect 1.5k guests").Has("estimate.people", 1500)
	olga.Say("event expect 4").Is(chat.Event, "Nothing is left").Has("estimate.high", 652.8)
	wantAbsent(t, olga.Say("event expect 3").Is(chat.Event, "Nothing is left"), "estimate")
	for _, typed := range []string{"-5", "2.5", "200-300", "200 or 300", "lots", "2m", "25%", "2000000"} {
		olga.Say("event expect "+typed).Is(chat.Error, "whole number")
	}
	wantAbsent(t, olga.Say("event expect none"), "estimate")

	// A group weighs as its people, someone online as 0, and an uncounted row not at all.
	_, olga, _ = teamDay(t, bot.Config{})
	olga.Say("event expect a hundred").Is(chat.Event, "at least two")
	olga.Say("event add 12 people: train 500 km")
	olga.Say("event report").Is(chat.Event, "No range yet")
	attach(olga, "", "list.csv", "km,mode,people\n250,train,18\n,online,1\nfar,train,5\n")
	olga.Say("event report").Near("estimate.kg_co2e", 2709.677, 1e-6).Near("estimate.low", 2430.805, 1e-6).Near("estimate.high", 2988.550, 1e-6)
}

func TestRenaming(t *testing.T) {
	room, olga, card := workshop(t)
	for _, step := range [][2]string{
		{"event rename Team Day 2027", "Team Day 2027"}, {"event rename Team Day 2027 to Back to School", "Back to School"}, {"event rename to Ball", "Ball"},
		{"event rename it to Gala", "Gala"},
		{"event rename Gala: a day out", "a day out"}, {"event rename a night in", "a night in"}, {`event rename "to the moon"`, "to the moon"},
		{"evento renombrar a Taller", "Taller"}, {"event rename The “Big” One", "The “Big” One"},
	} {
		olga.Say(step[0]).Is(chat.Info, "called “"+step[1]+"”")
		wantCard(t, room, card, step[1]+" · Vienna")
	}
	olga.Say("event rename "+strings.Repeat("x", 81)).Is(chat.Error, "at most 80")
	olga.Say("event rename ***").Is(chat.Error, "a letter")
	olga.Say("event new Fair in Vienna")
	olga.Say("event rename The Big One to fair").Is(chat.Error, "already open")
	olga.Press(olga.Say("event rename Fair 2").Is(chat.Question, "Which event?"), "Big").Is(chat.Info, "called “Fair 2”")
	olga.Say("event report Fair 2").Has("people", 4)
}

func TestOnlyOrganisersChangeAnEvent(t *testing.T) {
	room, olga, card := workshop(t)
	ana := room.User("ana")
	for _, typed := range []string{"price 1 EUR per tree", "expect 9", "rename Mine", "fix"} {
		ana.Say("event "+typed).Is(chat.Error, "Only the organisers")
	}
	ana.Press(olga.Press(card, "Manage"), "Rename").Is(chat.Error, "Only the organisers")
	ana.Say("event report").Lacks("Set a price", "Manage")
}

func TestAPromptIsAFormOrAQuestionInEveryLanguage(t *testing.T) {
	_, olga, card := workshop(t)
	olga.Say("event add 3 people from Brno")
	manage := olga.Press(card, "Manage")
	scenario := olga.Press(manage, "What if")
	for _, tag := range lang.Languages() {
		for _, c := range []struct {
			on               bottest.Reply
			label, good, bad string
		}{
			{manage, "Set a price", "25 EUR per tonne", "25"}, {manage, "People expected", "300", "0.5"},
			{manage, "Rename", "Gala", "?"}, {scenario, "Try hubs", "Brno; Graz", "Vienna"},
		} {
			olga.Request.Locale, olga.Request.Forms = chat.Locale(tag), true
			form := olga.Press(c.on, c.label).Form
			field := form.Fields[0]
			if utf8.RuneCountInString(form.Title) > 24 || utf8.RuneCountInString(field.Label) > 45 || utf8.RuneCountInString(field.Hint) > 100 || strings.Contains(field.Hint, "`") {
				t.Errorf("%s: this form does not fit: %+v", tag, form)
			}
			submit := func(value string) bottest.Reply {
				return olga.Send(func(r *chat.Request) { r.Action, r.Values = form.Action, map[chat.FieldID]string{field.ID: value} })
			}
			if bad, good := submit(c.bad), submit(c.good); bad.Invalid[field.ID] == nil || good.Kind == chat.Error || good.Kind == chat.Question {
				t.Errorf("%s:\n%s\n%s", tag, bad.Text, good.Text)
			}
		}
	}
	olga.Request.Locale, olga.Request.Forms = "en", false
	olga.Press(manage, "People expected").Is(chat.Question, "300 people")
	olga.Say("many").Is(chat.Error)
	olga.Say("20").Has("estimate.people", 20)
	olga.Press(manage, "People expected")
	olga.Say("car 10 km").Is(chat.Journey)
}
