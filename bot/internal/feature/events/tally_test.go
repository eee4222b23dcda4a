package events_test

import (
	"fmt"
	"strings"
	"sync"
	"testing"

	"github.com/lindenbot/linden/adapters/terminal"
	"github.com/lindenbot/linden/bot"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/bot/store/redis"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/internal/test/bottest"
	"github.com/lindenbot/linden/internal/test/redistest"
)

// Expected masses are worked by hand from the CDV factors, in kg a km: plane
// 0.28, car 0.164, bus 0.0449 and train 0.04. Brno is 111.1 km from Vienna by
// great circle, 148.5 by rail and 131 by road; Lisbon is 2,299 km from it.
const (
	brnoByTrain   = 2 * 148.5 * 0.04
	lisbonByPlane = 2 * 2299 * 0.28
	// loose allows for where in a town its centre is put.
	loose = 0.01
)

// teamDay returns a room in which Olga has posted a card.
func teamDay(t testing.TB, config bot.Config) (*bottest.Room, *bottest.User, bottest.Reply) {
	t.Helper()
	room := bottest.New(t, config)
	olga := room.User("olga")
	card := olga.Say("event new Team Day in Vienna").Is(chat.Event, "Team Day · Vienna", "Austria")
	if card.Card == nil || card.Audience != chat.Everyone {
		t.Fatalf("no card for the channel:\n%s", card.Text)
	}
	if err := room.Bot.Pin(t.Context(), *card.Card, chat.Posted{Channel: "C1", Message: "M1"}); err != nil {
		t.Fatal(err)
	}
	return room, olga, card
}

// wantCard checks the card as an adapter would draw it now.
func wantCard(t testing.TB, room *bottest.Room, card bottest.Reply, parts ...string) {
	t.Helper()
	reply, at, err := room.Bot.Redraw(t.Context(), *card.Card)
	if err != nil || len(at) != 1 {
		t.Fatalf("redraw: %v, posted at %v", err, at)
	}
	text := strings.Join(strings.Fields(terminal.Text(reply)), " ")
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("the card lacks %q:\n%s", part, text)
		}
	}
}

// sharedStore is Redis, where turns really do overlap.
func sharedStore(t testing.TB) store.Store {
	t.Helper()
	s, err := redis.Open(redistest.URL(t))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = s.Close() })
	return s
}

func wantPrivate(t testing.TB, reply bottest.Reply) bottest.Reply {
	t.Helper()
	if reply.Audience != chat.Confidential {
		t.Errorf("others could see:\n%s", reply.Text)
	}
	return reply
}

func mention(u *bottest.User, text string, user chat.UserID) bottest.Reply {
	return u.Send(func(r *chat.Request) { r.Text, r.Mentions = text, []chat.UserID{user} })
}

func TestAnOriginIsEnough(t *testing.T) {
	room, _, card := teamDay(t, bot.Config{})
	joined := room.User("ana").Say("event join Brno").Is(chat.Event, "Brno → Vienna", "assumed").Near("kg_co2e", brnoByTrain, loose)
	if wantPrivate(t, joined); len(joined.Stale) != 1 || joined.Stale[0] != *card.Card {
		t.Errorf("the card was not marked stale: %v", joined.Stale)
	}
	room.User("rui").Say("event join Lisbon").Near("entry.kg_co2e", lisbonByPlane, loose)
	room.User("zoe").Say("event join online").Has("entry.kg_co2e", 0).Has("people", 3)
	wantCard(t, room, card, "3 people", "1.3", "1 little-leaf linden", "Mode assumed for 2 people")
}

func TestWaysToTravel(t *testing.T) {
	room, _, _ := teamDay(t, bot.Config{})
	for text, want := range map[string]float64{
		"car 100 km":                              2 * 100 * 0.164,
		"car 100 km one way":                      100 * 0.164,
		"car 90 km, 3 people":                     2 * 90 * 0.164 / 3,
		"bus 20 km, then train 250 km":            2 * (20*0.0449 + 250*0.04),
		"train 100 km, 3 times":                   3 * 2 * 100 * 0.04,
		"from Brno by car":                        2 * 131 * 0.164,
		"train from Brno, back by bus":            148.5*0.04 + 131*0.0449,
		"Team Day: train from Brno":               brnoByTrain,
		"Brno, back to Lisbon by plane, 2 nights": (lisbonByPlane + brnoByTrain) / 2,
		"I live here":                             0,
		"fly from Lisbon, back by train to Brno":  (lisbonByPlane + brnoByTrain) / 2,
		"fly from Lisbon, back to Brno by train":  (lisbonByPlane + brnoByTrain) / 2,
		"train from Brno, back to Brno":           brnoByTrain,
		"train Brno to Vienna":                    brnoByTrain,
		"I'm flying in from Lisbon, thanks":       lisbonByPlane,
	} {
		room.User("ana").Say("event join "+text).Near("kg_co2e", want, loose).Has("people", 1)
	}
}

func TestJoiningAgainReplacesAndLeavingRemoves(t *testing.T) {
	room, olga, card := teamDay(t, bot.Config{})
	ana := room.User("ana")
	ana.Say("event join car 1000 km")
	ana.Say("event join car 100 km").Is(chat.Event, "replaces the earlier entry of 328 kg")
	ana.Say("event join car -5 km").Is(chat.Error, "unchanged")
	olga.Say("event report").Has("people", 1).Has("kg_co2e", 32.8).Has("km", 200)
	ana.Say("event leave").Is(chat.Info, "no longer in")
	ana.Say("event leave").Is(chat.Info, "You have no journey")
	wantCard(t, room, card, "No journeys counted yet")
}

func TestHotelNightsCountOnlyWhereThereIsAFigure(t *testing.T) {
	room, _, card := teamDay(t, bot.Config{})
	ana := room.User("ana")
	// DESNZ leaves Austria blank, and gives 13.2 kg for a night in Germany.
	ana.Say("event join car 100 km, 2 nights").Has("kg_co2e", 32.8).Has("unknown_hotel_nights", 2)
	wantCard(t, room, card, "2 hotel nights are not in the total")

	ana.Request.Channel = "C2"
	ana.Say("event new Summit in Berlin")
	ana.Say("event join car 100 km, 2 nights").Has("kg_co2e", 32.8+2*13.2)
	ana.Say("event report").Is(chat.Event, "Hotel 1 person 26.4 kg").Lacks("not in the total")
}

func TestTheButtonAsksOrOpensAForm(t *testing.T) {
	room, _, card := teamDay(t, bot.Config{})
	ana := room.User("ana")
	ana.Press(card, "Add my journey").Is(chat.Question, "Where do you travel")
	room.Restart()
	ana.Say("Brno").Near("kg_co2e", brnoByTrain, loose)
	ana.Press(ana.Say("event join"), "Online").Has("kg_co2e", 0).Has("people", 1)

	ana.Request.Forms = true
	form := ana.Press(card, "Add my journey").Form
	if form == nil || !card.Buttons[0].Opens {
		t.Fatal("the button opens no form")
	}
	type values = map[chat.FieldID]string
	submit := func(v values) bottest.Reply {
		return ana.Send(func(r *chat.Request) { r.Action, r.Values, r.Forms = form.Action, v, false })
	}
	submit(values{"journey": "train from Brno", "home": "bus", "nights": "2"}).
		Near("kg_co2e", 148.5*0.04+131*0.0449, loose).Has("unknown_hotel_nights", 2)
	submit(values{"journey": "train from Brno", "home": "Graz"}).Is(chat.Event, "Brno → Vienna", "Vienna → Graz")
	submit(values{"journey": "car 100 km", "home": "one way"}).Has("kg_co2e", 16.4)
	for field, v := range map[chat.FieldID]values{
		"nights": {"journey": "Brno", "nights": "-1"}, "journey": {"journey": "car -5 km"}, "home": {"journey": "Brno", "home": "xqzzy"},
	} {
		if refusal := submit(v).Is(chat.Error); refusal.Invalid[field] == nil {
			t.Errorf("%s is not marked: %v", field, refusal.Invalid)
		}
	}
}

func TestADoubtfulOriginIsAskedAbout(t *testing.T) {
	room, olga, _ := teamDay(t, bot.Config{})
	ana := room.User("ana")
	question := ana.Say("event join Portugal").Is(chat.Question, "Lisbon")
	olga.Say("event report").Has("people", 0)
	ana.Press(question, "Lisbon").Near("kg_co2e", lisbonByPlane, loose)

	question = ana.Say("event join Portugal")
	olga.Say("event close")
	ana.Press(question, "Lisbon").Is(chat.Error, "is closed")
}

func TestAChosenNamesakeIsOneClickToChange(t *testing.T) {
	room, _, _ := teamDay(t, bot.Config{})
	ana := room.User("ana")
	joined := ana.Say("event join Valencia").Is(chat.Event, "Valencia, Spain")
	ana.Press(joined, "Venezuela").Is(chat.Event, "replaces").Lacks("Valencia, Spain →").Has("people", 1)
}

func TestSeveralEventsAreAChoice(t *testing.T) {
	room, olga, _ := teamDay(t, bot.Config{})
	olga.Say("event new Berlin in Berlin")
	ana := room.User("ana")
	ana.Press(ana.Say("event join car 100 km").Is(chat.Question, "Which event?"), "Team Day").Is(chat.Event, "Team Day", "32.8 kg")
	ana.Say("event join Berlin: car 10 km").Is(chat.Event, "“Berlin”", "3.28 kg")
	ana.Say("event join Berlin to Vienna by train").Is(chat.Question, "Which event?")
	ana.Say("event report team day").Has("kg_co2e", 32.8)
	olga.Say("event close Berlin").Is(chat.Info, "“Berlin” is closed")
	ana.Say("event join train 100 km").Is(chat.Event, "Team Day")

	ana.Request.Channel = "C2"
	ana.Say("event report Team Day").Is(chat.Error, "no event here")
	ana.Request.Direct = true
	ana.Say("event report Team Day").Has("kg_co2e", 8)
}

func TestAnEventNeverMixesFactorSets(t *testing.T) {
	own := func(train string) []*journey.Set {
		set, err := journey.ParseSet("ours", strings.NewReader("mode,kg_co2e,source,year\ntrain,"+train+",Our railway,2025\n"))
		if err != nil {
			t.Fatal(err)
		}
		return []*journey.Set{set}
	}
	room, olga, _ := teamDay(t, bot.Config{FactorSets: own("0.01"), Defaults: bot.Settings{Factors: "ours"}})
	room.Config.Defaults.Factors = "desnz"
	room.Restart()
	olga.Say("event join train 100 km").Is(chat.Event, "this event’s factors, ours").Has("kg_co2e", 2)

	for _, sets := range [][]*journey.Set{own("0.02"), nil} {
		room.Config.FactorSets = sets
		room.Restart()
		room.User("ana").Say("event join train 100 km").Is(chat.Error, "never mix sets")
		olga.Say("event report").Has("kg_co2e", 2)
	}
}

func TestThreeHundredJoinAtOnce(t *testing.T) {
	const crowd = 300
	room, olga, card := teamDay(t, bot.Config{Store: sharedStore(t)})
	var joins sync.WaitGroup
	for i := range crowd {
		// Each message is delivered twice, as a platform may.
		request := room.User(chat.UserID(fmt.Sprint("user", i))).Request
		request.ID, request.Text = chat.DeliveryID(request.User), "event join car 100 km"
		for range 2 {
			joins.Go(func() {
				if reply, err := room.Bot.Handle(t.Context(), request); err == nil && reply.Kind != chat.Event {
					t.Errorf("%s: %s", request.User, reply.Headline)
				}
			})
		}
	}
	joins.Wait()
	wantCard(t, room, card, "300 people", "9.84 t")
	rows, total := exported(t, olga, "csv")
	if len(rows) != crowd || !near(total, crowd*32.8) {
		t.Errorf("the export has %d rows of %v kg in all", len(rows), total)
	}
}
