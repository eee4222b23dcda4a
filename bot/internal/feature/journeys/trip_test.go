package journeys_test

import (
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/lindenbot/linden/bot"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/test/bottest"
)

func TestAJourneyAndItsButtons(t *testing.T) {
	user := newRoom(t).User("U1")
	journey := user.Say("train Brno to Prague, then fly to Lisbon, return").Is(chat.Journey,
		"Brno → Lisbon and back: 1.28 t CO₂e",
		"🚆 Brno → Prague ≈ 244 km 9.75 kg each way",
		"✈️ Prague → Lisbon ≈ 2,243 km 628 kg each way",
		"1 little-leaf linden takes this up in its first 43 years",
		"[One way] [Compare] [Details] [Save] [Share]")

	user.Press(journey, "One way").Is(chat.Journey, "one way: 638 kg", "There and back: 1.28 t")
	user.Press(journey, "Compare").Is(chat.Comparison, "Brno → Lisbon and back", "Your journey 1.28 t")
	if shared := user.Press(journey, "Share").Is(chat.Journey, "1.28 t", "Shared by").Lacks("[Save]"); shared.Audience != chat.Everyone {
		t.Error("the shared answer is not for everyone")
	}
}

func TestDetailsLetAReaderRedoTheSum(t *testing.T) {
	room := newRoom(t)
	user := room.User("U1")
	journey := user.Say("train 100 km, plane 1000 km economy, return")
	room.Restart()
	room.User("U2").Press(journey, "Details").Is(chat.Info,
		"100 km × 0.04 kg/km = 4 kg",
		"1,000 km × 0.21445 kg/km = 214.45 kg",
		"218.45 kg × 2",
		"UK government 2026 (DESNZ): 259 kg", // 2 × (3.989 + 125.72)
		"Jedlička")
}

func TestDetailsUnderDESNZGiveTheFlightWithoutRadiativeForcing(t *testing.T) {
	user := bottest.New(t, bot.Config{Defaults: bot.Settings{Factors: "desnz"}}).User("U1")
	journey := user.Say("plane 1000 km economy").Is(chat.Journey, "126 kg", "Factors: UK government 2026 (DESNZ)")
	user.Press(journey, "Details").Is(chat.Info, "0.12572 kg/km", "Without the effects of contrails", "Czech Transport Research Centre (CDV): 214 kg")
}

func TestButtonsExpireWithTheirMemo(t *testing.T) {
	user := newRoom(t).User("U1")
	first := user.Say("car 1 km")
	for range 50 {
		user.Say("car 2 km")
	}
	user.Press(first, "Details").Is(chat.Error, "expired")
}

func TestMilesAreShownToThoseWhoWantThem(t *testing.T) {
	user := bottest.New(t, bot.Config{Defaults: bot.Settings{Units: "mi"}}).User("U1")
	user.Say("car").Is(chat.Question, "How far (mi)")
	user.Say("100").Is(chat.Journey, "100 mi").Has("kg_co2e", 160.9344*0.164)
}

func TestAPlaceChosenForTheUserIsOneClickToChange(t *testing.T) {
	user := newRoom(t).User("U1")
	chosen := user.Say("fly Santiago to Madrid").Is(chat.Journey, "Santiago, Chile → Madrid")
	changed := user.Press(chosen, "I meant Santiago de Compostela").Is(chat.Journey, "Santiago de Compostela, Galicia, Spain → Madrid")
	user.Press(changed, "I meant Santiago, Chile").Is(chat.Journey, "Santiago, Chile → Madrid")
}

func TestAComparisonHoldsOnlyTheModesThatCanMakeTheTrip(t *testing.T) {
	user := newRoom(t).User("U1")
	user.Say("London to New York").Is(chat.Comparison, "Plane", "no road, railway or car ferry").Lacks("Train", "Ferry")
	user.Say("Leeds to York").Is(chat.Comparison, "Bicycle").Lacks("Plane")
	compared := user.Say("compare 1000 km").Has("options.0.kg_co2e", 40).Has("options.1.kg_co2e", 44.9).Has("options.2.kg_co2e", 164).Has("options.3.kg_co2e", 280)
	user.Press(compared, "Bus").Is(chat.Journey).Has("kg_co2e", 44.9)
}

func TestGuidedEntry(t *testing.T) {
	room := newRoom(t)
	user := room.User("U1")
	user.Press(user.Say("trip"), "Train").Is(chat.Question, "How far (km)")
	user.Say("250").Is(chat.Question, "Leg 2", "So far: 10.0 kg CO₂e one way, 20.0 kg there and back")
	user.Say("bus -20 km").Is(chat.Question, "“-20 km” is no distance", "Train 250 km", "Leg 2")
	user.Say("qwzx").Is(chat.Question, "no mode, place or distance in “qwzx”", "Train 250 km")
	room.Restart()
	prompt := user.Say("bus 20 km")

	room.User("U2").Press(prompt, "Done").Is(chat.Error, "someone else")
	elsewhere := room.User("U1")
	elsewhere.Request.Channel = "C2"
	elsewhere.Say("done").Is(chat.Info, "Nothing")

	done := user.Press(prompt, "Done").Is(chat.Journey).Has("kg_co2e", 21.796)
	user.Press(done, "One way").Has("kg_co2e", 10.898)
	user.Press(prompt, "Done").Is(chat.Error, "expired")
}

func TestADraftLastsADay(t *testing.T) {
	room := newRoom(t)
	user := room.User("U1")
	user.Say("trip")
	room.Wait(23 * time.Hour)
	user.Say("train 100 km").Is(chat.Question, "Leg 2")
	room.Wait(25 * time.Hour)
	user.Say("done").Is(chat.Info, "Nothing")
}

func TestTheFiftyFirstLegIsRefusedAndTheRestStay(t *testing.T) {
	user := newRoom(t).User("U1")
	user.Say("trip")
	user.Say(strings.Repeat("train 10 km, ", 50))
	user.Say("bus 5 km").Is(chat.Question, "at most 50 legs")
	user.Say("done").Has("kg_co2e", 2*50*10*0.04)
}

func TestALegFromTheForm(t *testing.T) {
	user := newRoom(t).User("U1")
	user.Request.Forms = true
	form := user.Press(user.Say("trip"), "form").Form
	type values = map[chat.FieldID]string
	submit := func(v values) bottest.Reply {
		return user.Send(func(r *chat.Request) { r.Action, r.Values = form.Action, v })
	}
	for field, wrong := range map[chat.FieldID]values{
		"mode":   {"mode": "pogo", "length": "5"},
		"from":   {"mode": "Train", "from": "Xqzzyville", "to": "Prague"},
		"to":     {"mode": "Train", "from": "Brno"},
		"length": {"mode": "Train", "length": "-5"},
		"more":   {"mode": "Car", "length": "5", "more": "0 people"},
	} {
		if reply := submit(wrong).Is(chat.Error); reply.Invalid[field] == nil {
			t.Errorf("%v: the error is not on %q but on %v", wrong, field, reply.Invalid)
		}
	}
	submit(values{"mode": "Car", "length": "90", "more": "3 people"}).Is(chat.Question, "4.92 kg")
	submit(values{"mode": "Train", "from": "Brno, South Moravia, Czechia", "to": "Praha"}).Is(chat.Question, "Czechia → Prague")
	user.Say("done").Has("kg_co2e", 2*(4.92+243.83*0.04))
}

func TestWhatAUserTypedIsOnlyEverQuoted(t *testing.T) {
	user := newRoom(t).User("U1")
	for _, message := range []string{"train Xqzzyville to Berlin", "Xqzzyville 100 km", "drive 5 km to Xqzzyville"} {
		reply := user.Say(message)
		user.Say("cancel")
		lines, quoted := append([]chat.Text{reply.Headline}, reply.Notes...), false
		for _, row := range reply.Rows {
			lines = append(lines, row.Cells...)
		}
		for _, line := range lines {
			for _, span := range line {
				if strings.Contains(span.Value, "Xqzzyville") {
					if quoted = true; span.Style != chat.Quoted {
						t.Errorf("%s: %q is not quoted", message, span.Value)
					}
				}
			}
		}
		if !quoted {
			t.Errorf("%s: the word was dropped\n%s", message, reply.Text)
		}
	}
}

func TestTheExampleInEveryRefusalWorks(t *testing.T) {
	example := regexp.MustCompile("`([^`]+)`")
	for _, locale := range []chat.Locale{"en", "es", "pt", "fr", "de", "cs"} {
		for _, bad := range []string{
			"car -5 km", "plane 600000 km", "car 10-20 km", "car 5 km, 0 people", "car 5 km, 0 times", "car 5 km, 400 nights",
			strings.Repeat("train 1 km, ", 51), "business class",
		} {
			user := newRoom(t).User("U1")
			user.Request.Locale = locale
			shown := example.FindStringSubmatch(user.Say(bad).Is(chat.Error).Text)
			if shown == nil {
				t.Fatalf("%s: no example for %.20s", locale, bad)
			}
			user.Say(shown[1]).Is(chat.Journey)
		}
	}
}
