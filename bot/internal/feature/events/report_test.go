package events_test

import (
	"bytes"
	"image/png"
	"strings"
	"testing"

	"github.com/lindenbot/linden/bot"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/test/bottest"
)

func TestTheFoundingWorkshop(t *testing.T) {
	_, olga, _ := teamDay(t, bot.Config{})
	// 50 x 2 x 1,000 km x 0.28 kg is 28 t, and a linden takes up 2,054.09 kg.
	olga.Say("event add 50 people: plane 1000 km")
	report := olga.Say("event report").Is(chat.Event, "28.0 t CO₂e", "50 people · 560 kg each", "14 little-leaf lindens").Has("trees.needed", 14)
	if len(report.Files) != 1 || !strings.Contains(report.Files[0].Alt, "Plane 28") {
		t.Fatalf("no chart with alt text: %v", report.Files)
	}
	olga.Say("method").Is(chat.Info, "28.0 t", "great circle", "2,054")
	if _, err := png.Decode(bytes.NewReader(report.Files[0].Content)); err != nil {
		t.Error(err)
	}
}

func TestWhatWouldCutMost(t *testing.T) {
	_, olga, _ := teamDay(t, bot.Config{})
	olga.Say("event add Al: car 100 km")
	olga.Say("event report").Lacks("Two to a car")
	olga.Say("event add Bo: car 300 km")
	olga.Say("event add Cy: fly from Berlin")
	olga.Say("event add Di: fly from Palma de Mallorca")
	// Berlin is 524 km away. Two to a car halves 2 x 400 km x 0.164.
	olga.Say("event report").Is(chat.Event, "Train instead of flights under 1,000 km (1 person)", "Two to a car instead of driving alone (2 people)").
		Near("cuts.0.kg_co2e", 2*524*(0.28-1.25*0.04), loose).Has("cuts.1.kg_co2e", 65.6)

	// Business is 621.88 kg and economy 214.45 kg for 1,000 km.
	olga.Say("event add Ed: plane 5000 km business class")
	olga.Say("event report").Is(chat.Event, "Attending online", "Economy instead").
		Has("cuts.0.kg_co2e", 10*621.88).Has("cuts.1.kg_co2e", 10*(621.88-214.45))
}

func TestOthersSeeNoOnesJourney(t *testing.T) {
	room, olga, _ := teamDay(t, bot.Config{})
	room.User("rui").Say("event join Lisbon")
	ana := room.User("ana")
	ana.Say("event venues").Is(chat.Error, "would show where someone starts")
	attach(olga, "", "list.csv", "name,city,people\nJana,Brno,3\nBo,Xqzzyville,1\n")

	own := wantPrivate(t, olga.Say("event report")).Is(chat.Event, "Lisbon", "Brno")
	shared := olga.Press(own, "Share")
	if shared.Audience != chat.Everyone {
		t.Error("the report was not shared")
	}
	olga.Request.Thread = "T1"
	for _, public := range []bottest.Reply{ana.Say("event report"), shared, olga.Say("event report")} {
		public.Is(chat.Event, "Brno", "4 people").Lacks("Lisbon", "rui", "Jana", "Xqzzyville", "Export")
		if problems := public.Field("problems"); problems != nil {
			t.Errorf("the figures hold %s", problems)
		}
	}
}

func TestVenuesAreRankedWithModesChosenAfresh(t *testing.T) {
	_, olga, _ := teamDay(t, bot.Config{})
	olga.Say("event venues").Is(chat.Error, "where people start")
	olga.Say("event add 3 people from Lisbon")
	olga.Say("event add Jana: car from Brno")
	olga.Say("event add Al: car 100 km")

	// In Lisbon, only Jana travels: 2,357 km by air. The present venue takes her by train.
	const inLisbon, inVienna = 2 * 2357 * 0.28, 3*lisbonByPlane + brnoByTrain
	for _, list := range []string{"Boston, Lisbon", "Boston; Lisbon", "Boston or Lisbon?", "Boston Lisbon", "Boston, MA, Lisbon, Portugal", "Boston vs Lisbon and Lisboa"} {
		ranking := olga.Say("event venues "+list).Is(chat.Venues, "Lowest total: Lisbon", "less than Vienna", "present venue", "no known origin: 1 person").
			Near("venues.0.kg_co2e", inLisbon, loose).Near("venues.0.saving_kg_co2e", inVienna-inLisbon, loose)
		if ranking.Field("venues.1") == nil || ranking.Field("venues.2") != nil {
			t.Errorf("%q gave %s", list, ranking.Field("venues"))
		}
	}
	olga.Say("event venues New York, Rio de Janeiro").Is(chat.Venues, "None beats the present venue", "New York", "Rio de Janeiro")
	olga.Press(olga.Say("event venues Japan; Oslo").Is(chat.Question), "Osaka").Is(chat.Venues, "Osaka", "Oslo")
	olga.Say("event venues Oslo, Xqzzyville").Is(chat.Question, "Xqzzyville")

	// Three trains of under 500 km cost less than they save Jana, so the best is near Lisbon.
	search := olga.Say("event venues").Is(chat.Venues, "1,000 largest cities")
	if country := string(search.Field("venues.0.place.country")); country != `"PT"` && country != `"ES"` {
		t.Errorf("the search chose %s", search.Field("venues.0"))
	}
}
