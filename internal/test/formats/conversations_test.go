package formats

import (
	"context"
	"slices"
	"testing"

	"github.com/lindenbot/linden/bot"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/internal/test/bottest"
)

// The figures are the worked values of docs/method.md, and 0.04 kg a km by train.
const journey = "train Brno to Prague, then fly to Lisbon, return"

var cardAt = chat.Posted{Channel: "C1", Message: "M1"}

// elsewhere is a user in a second channel of the space.
func elsewhere(room *bottest.Room, id chat.UserID) *bottest.User {
	user := room.User(id)
	user.Request.Channel = "C2"
	return user
}

// acrossSpaces is a user whose id spans many spaces, as on Discord.
func acrossSpaces(room *bottest.Room, in chat.SpaceID) *bottest.User {
	user := room.User("rae")
	user.Request.Space, user.Request.Home = in, "home"
	return user
}

// begin leaves one record of every kind, and each conversation half-way.
func begin(t *testing.T, s store.Store) {
	room := bottest.New(t, bot.Config{Store: s})
	admin := room.User("ada")
	admin.Request.Admin = func(context.Context) bool { return true }
	admin.Say("settings workspace zone tropical").Is(chat.Info, "tropical")
	room.User("sam").Say("settings language es units miles factors desnz zone temperate species Quercus alba").Is(chat.Info, "desnz")

	room.User("jo").Say(journey).Is(chat.Journey)
	room.User("cam").Say("Berlin to Paris").Is(chat.Comparison)
	room.User("amy").Say("2.5 t").Is(chat.Amount)
	room.User("pia").Say("plant 14 lindens").Is(chat.Trees)
	room.User("quin").Say("train from Brno").Is(chat.Question)
	room.User("oak").Say("trees 5 t oak").Is(chat.Question)
	room.User("fay").Say("forest restore 100 ha").Is(chat.Question)
	room.User("fox").Say("forest restore 100 ha Andes 20 years").Is(chat.Forest)

	guided := room.User("gus")
	guided.Say("trip")
	guided.Say("train Brno to Prague").Is(chat.Question, "9.75 kg")

	logger := room.User("lou")
	logger.Press(logger.Say(journey), "Save").Is(chat.Info, "1.28 t")
	logger.Say("forget me").Is(chat.Question)

	olga := room.User("olga")
	card := olga.Say("event new Team Day in Vienna").Card
	if card == nil {
		t.Fatal("no card")
	}
	must(t, room.Bot.Pin(t.Context(), *card, cardAt))
	room.User("ben").Say("event join train 500 km").Is(chat.Event)
	acrossSpaces(room, "S1").Say("event join train 250 km").Is(chat.Event)
	olga.Say("event add Guest: train 100 km").Is(chat.Event)
	olga.SendRoster("name,from,mode,distance km\nIda,,train,1000\nIvo,Qqqqqq,,\n").Is(chat.Event)

	planner := elsewhere(room, "pat")
	planner.Say("event new Summit in Paris")
	planner.Say("event new Retreat in Rome")
	planner.SendRoster("name,mode,distance km\nUna,train,500\n").Is(chat.Question)
}

// carryOn finishes what begin began.
func (f fixture) carryOn(t *testing.T, s store.Store) {
	oneWay, both, asked := "638 kg", "1.28 t", "Which place"
	if f == first {
		// Its release had no map of railways, and kept no roster's cells.
		oneWay, both, asked = "637 kg", "1.27 t", "whole journey"
	}
	room := bottest.New(t, bot.Config{Store: s})
	room.User("new").Say("settings").Is(chat.Info, "tropical")
	room.User("sam").Say("settings").Is(chat.Info, "Español", "millas", "desnz", "templad", "roble blanco")

	room.User("jo").Say("One way").Is(chat.Journey, "Brno", "Lisbon", oneWay)
	room.User("cam").Say("and by train?").Is(chat.Journey, "Berlin", "Paris")
	room.User("amy").Say("All equivalents").Has("kg_co2e", 2500)
	room.User("pia").Say("Details").Is(chat.Info, "14")
	room.User("quin").Say("Prague").Is(chat.Journey, "9.75 kg")
	room.User("oak").Say("white oak").Is(chat.Trees, "white oak").Has("kg_co2e", 5000)
	room.User("fay").Say("Andes").Lacks("Which region")
	room.User("fox").Say("Details").Is(chat.Info, "Andes")

	guided := room.User("gus")
	guided.Say("fly to Lisbon")
	guided.Say("done").Is(chat.Journey, "1.28 t")

	logger := elsewhere(room, "lou")
	logger.Say("me").Is(chat.Info, "Brno", both)
	room.User("lou").Say("yes").Is(chat.Info)
	logger.Say("me").Lacks(both)

	// 40, 20, 8 and 80 kg, and one row that names no known place.
	olga := room.User("olga")
	olga.Say("event report").Has("people", 5).Has("counted", 4).Has("kg_co2e", 148)
	olga.Say("event people").Is(chat.Info, "ben", "Guest", "Ida", "Ivo")
	stale := room.User("ben").Say("event leave").Stale
	if len(stale) != 1 {
		t.Fatalf("%d cards changed", len(stale))
	}
	if _, posted, err := room.Bot.Redraw(t.Context(), stale[0]); err != nil || !slices.Equal(posted, []chat.Posted{cardAt}) {
		t.Errorf("the card stands at %v: %v", posted, err)
	}
	home := acrossSpaces(room, "home")
	home.Say("forget me")
	home.Say("yes")
	room.User("kim").Say("event join train 50 km")
	olga.Say("event report").Has("people", 4).Has("kg_co2e", 148-40-20+4)
	olga.Say("event fix").Is(chat.Question, "Qqqqqq", asked)
	olga.Say("train 100 km").Has("counted", 4).Has("kg_co2e", 148-40-20+4+8)

	elsewhere(room, "pat").Say("1").Is(chat.Event).Has("kg_co2e", 40)
}
