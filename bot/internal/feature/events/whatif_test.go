package events_test

import (
	"testing"

	"github.com/lindenbot/linden/bot"
	"github.com/lindenbot/linden/bot/chat"
)

func TestTheHighestEmittersGoOnline(t *testing.T) {
	room, olga, _ := workshop(t)
	ana := room.User("ana")
	for typed, want := range map[string]float64{
		"event what if": 92.8, "event what if 25% online": 92.8, "event what if 49 percent attended remotely?": 92.8, "event what if 24% online": 652.8,
		"event what if half were online": 52.8, "event what if a quarter of them stayed home": 92.8, "event what if three quarters online": 20,
		"event what if 2 people online": 52.8, "event what if one person joined online": 92.8, "event what if everyone was online": 0, "event what if 0% online": 652.8,
		"event what if 1% online": 652.8, "event what if Team Day 50% online": 52.8, "event what if online 50%": 52.8,
		"what if 25% online": 92.8, "event 25% online": 92.8, "event what if the 2 biggest emitters were online": 52.8,
		"akce co kdyby polovina byla online": 52.8, "event was wäre wenn ein Viertel online wäre": 92.8, "evento y si el 25% fuera en línea": 92.8,
		"événement et si la moitié était en ligne": 52.8, "evento e se 25% fosse online": 92.8,
	} {
		ana.Say(typed).Is(chat.Event).Has("kg_co2e", want).Has("saved_kg_co2e", 652.8-want)
	}
	for _, typed := range []string{"25% by train", "25% not online", "25% in person", "only 25% came", "2k online", "101% online", "-5% online", "5 people online", "20-30% online", "online 25% 50%"} {
		ana.Say("event what if " + typed).Is(chat.Error)
	}
	ana.Press(ana.Say("event what if 3 online").Is(chat.Question), "3 people").Has("kg_co2e", 20)
	olga.Say("event price 25 EUR per tonne")
	ana.Press(ana.Say("event report").Has("kg_co2e", 652.8), "What if").Is(chat.Event, "at best").Has("cost.amount", 2.32)

	_, olga, _ = teamDay(t, bot.Config{})
	olga.Say("event what if").Is(chat.Error, "Nobody")
	olga.Say("event add 100 people: train 500 km")
	olga.Say("event what if 29% online").Has("online", 29).Has("kg_co2e", 71*40)
}

func TestEachPersonGoesToTheBestHub(t *testing.T) {
	room, olga, _ := teamDay(t, bot.Config{})
	olga.Say("event hubs Berlin; Lisbon").Is(chat.Error, "where people start")
	for _, guests := range []string{"3 people from Brno", "4 people from Lisbon", "2 people: car 10 km"} {
		olga.Say("event add " + guests)
	}
	ana := room.User("ana")
	for _, typed := range []string{"Vienna; Lisbon", "Vienna and Lisbon", "in Lisbon", "Vienna, Lisbon, Vienna"} {
		ana.Say("event hubs "+typed).Is(chat.Venues, "Left out", "2 people").Has("hubs.0.people", 3).Has("hubs.1.people", 4).Has("hubs.1.kg_co2e", 0).
			Near("kg_co2e", 3*brnoByTrain, loose).Near("saved_kg_co2e", 4*lisbonByPlane, loose)
	}
	for _, typed := range []string{"Berlin, New York", "Berlin + New York", "Berlin New York"} {
		ana.Say("event hubs "+typed).Is(chat.Venues, "Berlin, Germany", "New York").Lacks("Vienna, Austria")
	}
	ana.Say("event hubs Paris, Texas; Vancouver, Washington; Brno").Is(chat.Venues, "Paris, Texas, United States", "Vancouver, Washington")
	ana.Press(ana.Say("event hubs"), "Lisbon").Has("hubs.1.people", 4)
	ana.Say("event what if we met in Prague?").Is(chat.Venues, "Prague")
	ana.Say("event hubs Brno; Lisbno").Is(chat.Question, "Lisbon")
	ana.Say("Lisbon").Has("kg_co2e", 0)
	ana.Say("event hubs Vienna").Is(chat.Error, "2 to 8")

	olga.Say("event add Yuki from Tokyo")
	ana.Say("event hubs Vienna; Tokyo").Is(chat.Error, "privately")
	wantPrivate(t, olga.Say("event hubs Vienna; Tokyo").Has("hubs.1.people", 1))
}
