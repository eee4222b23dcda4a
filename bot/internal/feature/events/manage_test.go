package events_test

import (
	"context"
	"strings"
	"testing"

	"github.com/lindenbot/linden/bot"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/test/bottest"
)

func TestTheNameAndTheVenueAreToldApart(t *testing.T) {
	room := bottest.New(t, bot.Config{})
	for text, want := range map[string]string{
		"event new Women in Tech in Lisbon":          "Women in Tech · Lisbon",
		"event new Offsite in Frankfurt am Main":     "Offsite · Frankfurt",
		"event new Summit in May in Prague":          "Summit in May · Prague",
		"event new Retreat in Brno on 5 May":         "Retreat on 5 May · Brno",
		"new event “Q3 planning” in Portland, Maine": "Q3 planning · Portland, Maine",
		"event create Hack week @ Berlin":            "Hack week · Berlin",
		"event new Kick-off - Madrid":                "Kick-off · Madrid",
		"event new Retreat in Telč":                  "Retreat · Telč",
		"event new in Oslo":                          "Meeting · Oslo",
		"akce nová Sraz v Brně":                      "Sraz · Brno",
		"evento nuevo Día de equipo en Viena":        "Día de equipo · Vienna",
	} {
		olga := room.User("olga")
		olga.Request.Channel = chat.ChannelID(text)
		olga.Say(text).Is(chat.Event, want)
	}
}

func TestAMissingVenueIsAskedFor(t *testing.T) {
	olga := bottest.New(t, bot.Config{}).User("olga")
	olga.Say("event new").Is(chat.Error, "a name and a place")
	olga.Say("event new "+strings.Repeat("long ", 20)+"in Vienna").Is(chat.Error, "at most 80 characters")

	olga.Say("event new Team Day").Is(chat.Question, "Where does it take place?")
	olga.Say("Xqzzyville").Is(chat.Question, "Xqzzyville")
	olga.Say("in Vienna").Is(chat.Event, "Team Day · Vienna")
	olga.Say("event new team day in Vienna").Is(chat.Error, "already open here")

	for _, title := range []string{"Women in Tech", "Girls in ICT", "Party at Google"} {
		olga.Say("event new "+title).Is(chat.Question, "Where does it take place?")
		olga.Say("Oslo").Is(chat.Event, title+" · Oslo")
	}
	olga.Press(olga.Say("event new Gala in Barcelnoa"), "Spain").Is(chat.Event, "Gala · Barcelona")
	olga.Press(olga.Say("event new Lisbon offsite"), "Lisbon").Is(chat.Event, "Lisbon offsite · Lisbon")
	olga.Press(olga.Say("event new Fair in Portugal").Is(chat.Question), "Porto").Is(chat.Event, "Fair · Porto")
	olga.Press(olga.Say("event new Commutes"), "No venue").Is(chat.Event, "Commutes").Lacks("·")
	olga.Say("event join Commutes: car 10 km").Has("kg_co2e", 3.28)
}

func TestAVenueMovesOnlyBeforeJourneysLeadToIt(t *testing.T) {
	room, olga, card := teamDay(t, bot.Config{})
	olga.Say("event move to Prague").Is(chat.Info, "Prague")
	wantCard(t, room, card, "Team Day · Prague")
	olga.Say("event join Brno").Is(chat.Event, "Brno → Prague")
	olga.Say("event move Vienna").Is(chat.Error, "can’t move")
}

func TestOrganisersAddAndRemovePeople(t *testing.T) {
	room, olga, card := teamDay(t, bot.Config{})
	olga.Say("event add Jana Nováková: car 1000 km")
	olga.Say("event add jana novakova, car 100 km").Is(chat.Event, "replaces").Has("kg_co2e", 32.8)
	olga.Say("event add Rui from Lisbon").Is(chat.Event, "Rui").Near("entry.kg_co2e", lisbonByPlane, loose)
	olga.Say("event add 12 people from Brno").Is(chat.Event, "Guest 1 (12 people)").Near("entry.kg_co2e", 12*brnoByTrain, loose)
	olga.Say("event add The Smiths: car 90 km, 3 people").Has("entry.people", 3).Has("entry.kg_co2e", 2*90*0.164)
	olga.Say("event add Petr").Is(chat.Question, "Petr: where from?")
	olga.Say("train 100 km").Has("entry.kg_co2e", 8)
	olga.Say("event add 0 people from Brno").Is(chat.Error, "whole number of people")
	wantCard(t, room, card, "18 people")

	olga.Say("event add Jean de la Fontaine de Brno").Is(chat.Event, "Jean de la Fontaine, 11.9 kg")
	olga.Say("event remove Jean de la Fontaine")

	// A member whom an organiser entered is not counted again by joining.
	mention(olga, "event add @ana car 10 km", "ana").Has("people", 19)
	room.User("ana").Say("event join car 20 km").Has("people", 19)
	wantPrivate(t, olga.Say("event people")).Is(chat.Info, "19 people", "Guest 1 ×12", "Rui Lisbon")

	olga.Say("event remove guest 1").Is(chat.Info, "Removed")
	olga.Say("event remove ana").Is(chat.Info, "Removed")
	olga.Say("event remove Nobody").Is(chat.Error, "no single entry for Nobody")
	wantCard(t, room, card, "6 people")
}

func TestOnlyOrganisersAndAdminsRunAnEvent(t *testing.T) {
	room, olga, card := teamDay(t, bot.Config{})
	ana := room.User("ana")
	for _, verb := range []string{"add Jo: Brno", "remove Jo", "people", "export", "close", "reopen", "delete", "card", "move Brno", "organiser"} {
		ana.Say("event "+verb).Is(chat.Error, "Only the organisers")
	}
	attach(ana, "", "list.csv", "city\nBrno\n").Is(chat.Error, "Only the organisers")
	ana.Press(card, "Manage").Is(chat.Error, "Only the organisers")
	ana.Press(olga.Press(olga.Press(card, "Manage"), "Export…"), "Export CSV").Is(chat.Error, "Only the organisers")

	olga.Say("event organiser ana").Is(chat.Error, "@-mention")
	mention(olga, "event organiser @ana", "ana").Is(chat.Info, "olga", "ana")
	ana.Say("event close").Is(chat.Info, "is closed")
	question := ana.Say("event delete")
	mention(olga, "event remove organiser @ana", "ana").Lacks("ana")
	ana.Press(question, "Delete for good").Is(chat.Error, "Only the organisers")
	mention(olga, "event remove organiser @olga", "olga").Is(chat.Error, "needs an organiser")

	ana.Request.Admin = func(context.Context) bool { return true }
	ana.Say("event reopen").Is(chat.Info, "is open")
}

func TestClosingAndDeleting(t *testing.T) {
	room, olga, card := teamDay(t, bot.Config{})
	ana := room.User("ana")
	ana.Say("event join Brno")
	attach(olga, "", "list.csv", "city\nBrno\n")
	olga.Say("event close")
	wantCard(t, room, card, "Closed", "2 people")
	ana.Press(card, "Add my journey").Is(chat.Error, "is closed")
	olga.Say("event reopen")
	wantCard(t, room, card, "[Add my journey]")

	olga.Say("event delete Offsite").Is(chat.Question, "No event here is called “Offsite”")
	olga.Say("event delte").Is(chat.Error, "Did you mean “delete”?")
	olga.Say("event delete").Is(chat.Question, "Delete “Team Day” (2 people)?")
	olga.Say("no").Is(chat.Info, "Cancelled")
	olga.Say("event delete")
	olga.Say("yes").Is(chat.Info, "is deleted")
	wantCard(t, room, card, "has been deleted")
	ana.Press(card, "Report").Is(chat.Error, "has been deleted")
	ana.Say("event join Brno").Is(chat.Error, "no event here")
	for table, ttl := range tables(t, room) {
		if ttl == 0 && strings.HasPrefix(string(table), "event") && table != "event-channels" {
			t.Errorf("%s outlives the event", table)
		}
	}
}

func TestAnEventMadeInPrivateIsPostedToAChannel(t *testing.T) {
	room := bottest.New(t, bot.Config{})
	olga, ana := room.User("olga"), room.User("ana")
	olga.Request.Channel, olga.Request.Direct = "D1", true
	olga.Say("event new Team Day in Vienna")
	ana.Say("event join Brno").Is(chat.Error, "no event here")
	if card := room.User("olga").Say("event card").Is(chat.Event, "Team Day"); card.Card == nil {
		t.Error("the card is not live")
	}
	ana.Say("event join car 100 km").Has("people", 1)
	ana.Say("event").Is(chat.Info, "Team Day 1 person 32.8 kg")
	ana.Send(func(r *chat.Request) { r.Action, r.Channel, r.Direct = chat.Home, "", true }).Is(chat.Info, "Team Day 1 person 32.8 kg")
}
