package web_test

import (
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"sync"
	"testing"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/lang"
	"github.com/lindenbot/linden/internal/ops/memstore"
)

// The masses are there and back at CDV's kg per km: plane 0.28, car 0.164, train 0.04.

func TestTheFormsFieldsMakeOneJourney(t *testing.T) {
	for _, c := range []struct {
		fields []string
		mass   float64
		shows  string
	}{
		{[]string{"journey", "plane 1000 km"}, 560, "560 kg"},
		{[]string{"journey", "100 km", "mode", "car"}, 32.8, "Car"},
		{[]string{"journey", "100 km", "mode", "car", "occupants", "4"}, 8.2, "shared by 4"},
		{[]string{"journey", "car 100 km, 2 people", "mode", "car", "occupants", "4"}, 16.4, "shared by 2"},
		{[]string{"journey", "100 km", "mode", "train", "occupants", "4"}, 8, "Train"},
		{[]string{"journey", "train 250 km", "mode", "plane"}, 20, "the button “Plane” was not used"},
		{[]string{"journey", "train 250 km", "mode", "online"}, 20, "the button “Online” was not used"},
		{[]string{"journey", "train 250 km, then plane 1000 km", "mode", "plane"}, 580, "Train"},
		{[]string{"journey", "250 km, then plane 1000 km", "mode", "train"}, 580, "Train"},
		{[]string{"journey", "100 km", "mode", "car", "home", "train"}, 20.4, "Train"},
		{[]string{"journey", "", "mode", "online"}, 0, "Online"},
		{[]string{"journey", "Brno", "mode", "online"}, 0, "Online"},
		{[]string{"journey", "Vienna", "mode", "car"}, 0, "within the town counts as 0"},
	} {
		t.Run(strings.Join(c.fields, " "), func(t *testing.T) {
			r := newRig(t)
			r.phone().post(r.join, c.fields...).is(http.StatusOK, "Your journey", c.shows)
			r.holds(1, c.mass)
		})
	}
}

func TestAButtonCountsAsItsWordDoesInChat(t *testing.T) {
	r := newRig(t)
	for _, c := range [][2]string{
		{"Brno", "train"}, {"Brno", "car"}, {"Brno", "bus"}, {"Bratislava", "bicycle"}, {"London", "plane"}, {"London, business class", "plane"},
		{"Graz, electric", "car"}, {"Graz, 3 people", "car"}, {"Berlin via Prague", "train"}, {"Springfield, Illinois, United States", "plane"}, {"Vienna", "tram"},
	} {
		r.room.User("ana").Say("event join " + c[1] + " from " + c[0])
		want := r.totals().Mass
		r.room.User("ana").Say("event leave")
		guest := r.phone()
		guest.post(r.join, "journey", c[0], "mode", c[1]).is(http.StatusOK, "Your journey").lacks("assumed")
		if got := r.totals().Mass; got != want {
			t.Errorf("%s is %v kg by the button and %v in words", c, got, want)
		}
		guest.post(r.join, "do", "leave")
	}
}

func TestGuestsMembersAndARosterFeedOneTotal(t *testing.T) {
	r := newRig(t)
	r.phone().post(r.join, "journey", "plane 1000 km", "name", "Zdenka")
	r.room.User("ana").Say("event join train 250 km")
	r.olga.SendRoster("name,mode,km one way\nYusuf,car,100\n")
	r.holds(3, 612.8)
	r.olga.Say("event report").Has("kg_co2e", 612.8)
	r.olga.Say("event people").Is(chat.Info, "Zdenka", "Yusuf")
}

func TestAJoinOnTheWebRedrawsTheCardInChat(t *testing.T) {
	r := newRig(t)
	if err := r.room.Bot.Pin(t.Context(), r.card, chat.Posted{Channel: "general", Message: "1"}); err != nil {
		t.Fatal(err)
	}
	r.phone().post(r.join, "journey", "plane 1000 km")
	if card := <-r.redrawn; !strings.Contains(card.Headline.String(), "560") {
		t.Errorf("the card says %s", card.Headline)
	}
}

func TestAGuestChangesAndRemovesTheirAnswer(t *testing.T) {
	r := newRig(t)
	ana, bo := r.phone(), r.phone()
	ana.post(r.join, "journey", "100 km", "mode", "car", "name", "Ana")
	bo.post(r.join, "journey", "train 250 km").is(http.StatusOK, "20.0 kg", "52.8").lacks("Ana")
	back := ana.get(r.join).is(http.StatusOK, "32.8 kg", "Change my journey")
	back.find(`name="journey" value="(100 km)"`)
	back.find(`value="(car)" class="shared" checked`)
	ana.post(r.join, "journey", "plane 1000 km").is(http.StatusOK, "replaces the earlier entry")
	r.holds(2, 580)
	ana.post(r.join, "do", back.button("Remove my journey")).is(http.StatusOK, "no longer", "Add my journey")
	r.holds(1, 20)
}

func TestADoubleTapCountsOnceEvenWithoutCookies(t *testing.T) {
	r := newRig(t)
	guest := r.phone()
	guest.client.Jar = nil
	device := guest.get(r.join).find(`name="device" value="([^"]+)"`)
	var taps sync.WaitGroup
	for range 4 {
		taps.Go(func() { guest.post(r.join, "journey", "train 250 km", "device", device).is(http.StatusOK, "20.0 kg") })
	}
	taps.Wait()
	r.holds(1, 20)
}

func TestOneDeviceGoesRoundADesk(t *testing.T) {
	r := newRig(t)
	desk, address := r.phone(), r.join
	for _, name := range []string{"Ana", "Bo", "Cy"} {
		desk.get(address).lacks("Ana", `"Bo"`)
		address = r.join + desk.post(address, "journey", "train 250 km", "name", name).find(`href="(\?seat=[^"]+)">Next person`)
	}
	r.holds(3, 60)
	desk.get(r.join).find(`name="name" value="(Ana)"`)
}

func TestANamesakeGetsAQuestion(t *testing.T) {
	r := newRig(t)
	guest := r.phone()
	question := guest.post(r.join, "journey", "Springfield", "mode", "plane", "name", "Homer").is(http.StatusOK, "Illinois", "Missouri")
	r.holds(0, 0)
	choice := question.button("Springfield, Missouri")
	r.phone().post(r.join, "do", choice).is(http.StatusUnprocessableEntity, "expired")
	for range 2 {
		guest.post(r.join, "do", choice).is(http.StatusOK, "Your journey", "Springfield")
	}
	r.olga.Say("event people").Is(chat.Info, "1 person", "Homer")

	guest.post(r.join, "journey", "Xqzzyk", "mode", "train").is(http.StatusOK, "Xqzzyk")
	guest.post(r.join, "do", "answer", "text", "Brno").is(http.StatusOK, "Brno → Vienna")
}

func TestNobodyLosesWhatTheyTyped(t *testing.T) {
	r := newRig(t)
	guest := r.phone()
	keeps := func(status int, why string, more ...string) {
		t.Helper()
		got := guest.post(r.join, append([]string{"journey", "train 250 km", "name", "Ana", "mode", "train"}, more...)...).is(status, why)
		got.find(`name="journey" value="(train 250 km)"`)
		got.find(`name="name" value="(Ana)"`)
	}
	guest.post(r.join, "mode", "bus").is(http.StatusUnprocessableEntity, "type where you start").find(`value="(bus)" checked`)
	keeps(http.StatusUnprocessableEntity, "Hotel nights are a whole number", "nights", "many")
	keeps(http.StatusUnprocessableEntity, "from 1 to 9", "mode", "car", "occupants", "0")
	keeps(http.StatusUnprocessableEntity, "at most 1,000 characters", "home", strings.Repeat("a", 1001))
	r.store.away.Store(true)
	guest.get(r.join).is(http.StatusServiceUnavailable, "can’t be reached")
	keeps(http.StatusServiceUnavailable, "not saved")
	r.store.away.Store(false)
	r.olga.Say("event close")
	guest.get(r.join).is(http.StatusOK, "closed").lacks(`name="journey"`)
	keeps(http.StatusConflict, "closed")
	r.holds(0, 0)
}

func TestThePageSpeaksTheBrowsersLanguage(t *testing.T) {
	r := newRig(t)
	guest := r.phone()
	guest.header.Set("Accept-Language", "ja, cs-CZ;q=0.8, en;q=0.5")
	guest.post(r.join, "journey", "vlakem z Brna").is(http.StatusOK, "Vaše cesta", "Brno → Vídeň")
	guest.get(r.join+"/live").is(http.StatusOK, "Scan to add")
	guest.get("/e/none").is(http.StatusNotFound, "žádná akce")
	r.olga.Say("event add 1000 people: plane 5000 km")
	for _, tag := range lang.Languages() {
		for _, path := range []string{r.join, r.join + "/live", r.organiser} {
			got := guest.get(path + "?lang=" + string(tag)).is(http.StatusOK)
			got.find(`<html lang="(` + string(tag) + `)">`)
			if len(got.html) > 100_000 {
				t.Errorf("%s has %d bytes", path, len(got.html))
			}
		}
		// The number of trees stands apart from its words, once.
		label := guest.get(r.join + "/live?lang=" + string(tag)).find(`class="trees"><b>[^<]+</b> <span>([^<]+)`)
		if strings.ContainsAny(label[:1], "0123456789") {
			t.Errorf("the trees' label is %q", label)
		}
	}
}

func TestASuggestionMeansWhatItShows(t *testing.T) {
	r := newRig(t)
	got := r.phone().get(r.join + "/places?lang=de&q=" + url.QueryEscape("Münch"))
	value := got.find(`"Label":"München[^"]*","Value":"([^"]+)"`)
	r.phone().post(r.join, "journey", value, "mode", "train").is(http.StatusOK, "Munich, Bavaria, Germany → Vienna")
}

func TestAnEventWithoutAVenue(t *testing.T) {
	r := rigOn(t, memstore.New(), "Tour in no venue")
	r.phone().post(r.join, "journey", "250 km", "mode", "train").is(http.StatusOK, "20.0 kg")
}

func TestTheLimitsAreByGuestAndByEvent(t *testing.T) {
	r := newRig(t)
	eager := r.phone()
	for range 60 {
		eager.post(r.join, "journey", "train 250 km").is(http.StatusOK)
	}
	eager.post(r.join, "journey", "car 9 km").is(http.StatusTooManyRequests, "not saved").find(`value="(car 9 km)"`)
	// Everyone else has the same address.
	for i := range 100 {
		r.phone().post(r.join, "journey", "train 250 km", "name", fmt.Sprint(i)).is(http.StatusOK)
	}
	r.holds(101, 2020)

	early := r.phone()
	early.post(r.join, "mode", "online")
	r.olga.Say("event add 19898 people online")
	r.phone().post(r.join, "journey", "Brno").is(http.StatusUnprocessableEntity, "limit of 20,000")
	early.post(r.join, "journey", "train 250 km").is(http.StatusOK)
	r.phone().post(r.join, "journey", strings.Repeat("a", 40_000)).is(http.StatusRequestEntityTooLarge, "32 KB")
}
