package web_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/lindenbot/linden/internal/ops/memstore"
)

// conference is a made-up crowd for Vienna.
func (r *rig) conference() {
	for _, group := range []string{
		"9 people: plane from New York", "14 people: plane from London", "6 people: plane from Lisbon", "2 people: plane from Tokyo",
		"61 people: train from Berlin", "48 people: train from Prague", "37 people: car from Munich", "22 people: bus from Kraków", "15 people: bike 6 km",
	} {
		r.olga.Say("event add " + group)
	}
}

func TestAGuestOnAPhone(t *testing.T) {
	r := newRig(t)
	b := r.chromium(t)
	b.asPhone()
	b.open(r.join)
	b.look("guest-form")
	b.until(`[...document.querySelectorAll(".modes input, button, #journey, summary")].every(e => e.getBoundingClientRect().height >= 40)`)
	b.until(`document.querySelector("button.main").getBoundingClientRect().bottom <= innerHeight`)

	b.fill("#journey", "Brn")
	b.shows("Brno, South Moravia")
	b.look("guest-suggestions")
	b.click("#places li")
	b.click(`[value=car]`)
	b.fill("[name=occupants]", "2")
	b.look("guest-car")

	// Without a connection, the form stays as it is.
	run(b, chromedp.Evaluate[bool](`window.online = fetch, window.fetch = () => Promise.reject(), true`))
	b.click("button.main")
	b.shows("No connection")
	run(b, chromedp.Evaluate[bool](`window.fetch = online, true`))
	run(b, chromedp.DoubleClick(chromedp.CSS("button.main")))
	b.shows("shared by 2")
	b.until(`document.activeElement.id == "result"`)
	b.look("guest-counted")

	b.open(r.join + "?lang=de")
	b.shows("Brünn → Wien")
	b.look("guest-back-de")
	b.click(".stack a")
	b.shows("Von wo reist du an?")
	b.look("guest-form-de")

	// The next person uses only the keyboard.
	b.fill("#journey", "Springfield"+kb.Enter)
	run(b, chromedp.KeyEvent(kb.ArrowRight+kb.ArrowRight+kb.Enter))
	b.until(`document.querySelector(".choices")`)
	b.look("guest-question-de")
	run(b, chromedp.KeyEvent(kb.Tab+kb.Enter))
	b.until(`document.querySelector(".own")`)
	if got := r.totals().People; got != 2 {
		t.Errorf("%d people, want 2", got)
	}
}

func TestThePagesWorkWithoutScripts(t *testing.T) {
	r := newRig(t)
	// The second setting asks for the dark colours.
	b := r.chromium(t, chromedp.Flag("blink-settings", "scriptEnabled=false,preferredColorScheme=0"), chromedp.Flag("accept-lang", "cs"))
	b.asPhone()
	b.open(r.join)
	b.look("guest-form-cs")
	b.fill("#journey", "250 km")
	b.click("[value=train]")
	b.click("button.main")
	b.shows("20,0 kg CO₂e")
	b.look("guest-counted-cs")
	r.holds(1, 20)

	r.store.away.Store(true)
	b.click("details.card > summary")
	b.click("button.main")
	b.shows("Akce teď není dostupná")
	b.look("away-cs")
	r.store.away.Store(false)
	b.click("button.main")
	b.shows("20,0 kg CO₂e")

	b.open("/e/mistyped")
	b.shows("Na tomto odkazu žádná akce není")
	b.look("unknown-cs")
}

func TestTheProjector(t *testing.T) {
	r := rigOn(t, memstore.New(), "Open Climate Summit in Vienna")
	b := r.chromium(t)
	b.resize(1920, 1080)
	b.open(r.join + "/live")
	b.look("live-empty")
	if got := scan(t, b.picture()); got != publicURL+r.join {
		t.Errorf("the code leads to %s", got)
	}

	// The join is on another replica.
	elsewhere := *r
	elsewhere.server = r.replica()
	elsewhere.phone().post(r.join, "journey", "plane 5000 km")
	b.shows("2.80 t CO₂e")
	b.until(`document.querySelectorAll(".grown").length == 2`)
	b.look("live-first")

	r.store.away.Store(true)
	b.shows("Reconnecting")
	r.store.away.Store(false)
	r.server.CloseClientConnections()
	r.conference()
	b.shows("215 people")
	b.until(`document.getElementById("lost").hidden`)
	b.look("live")

	r.olga.Say("event add 900 people: plane from Sydney")
	r.olga.Say("event rename " + strings.Repeat("Mezinárodní konference ", 3))
	for i, name := range []string{"de", "cs", "fr"} {
		size := [][2]int64{{1280, 720}, {1024, 768}, {390, 844}}[i]
		b.resize(size[0], size[1])
		b.open(r.join + "/live?lang=" + name)
		b.look("live-" + name)
		b.apart("#title", ".total span", ".counts p", "#invite", "#modes")
		if name == "cs" && scan(t, b.picture()) != publicURL+r.join {
			t.Errorf("the code is wrong at %v", size)
		}
	}
	b.resize(1280, 720)
	r.olga.Say("event close")
	b.shows("Merci à tous")
	b.look("live-closed")
	r.olga.Press(r.olga.Say("event delete"), "Delete for good")
	b.shows("pas d’événement")
}

func TestTheOrganiser(t *testing.T) {
	r := newRig(t)
	r.conference()
	r.phone().post(r.join, "journey", "car from Graz", "name", "Jana Nováková")
	b := r.chromium(t)
	b.resize(1280, 800)
	b.open(r.organiser)
	b.fill(`[id^="event:price"]`, "25 EUR per tonne"+kb.Enter)
	b.until(`document.activeElement.id == "result"`)

	roster := filepath.Join(t.TempDir(), "guests.csv")
	if err := os.WriteFile(roster, []byte("name,city\nAda,Linz\nBo,Springfield\nCy,Springfield\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	run(b, chromedp.SetUploadFiles(chromedp.CSS("#roster"), []string{roster}))
	b.click("[value=upload]")
	b.shows("Counted now: “guests.csv” (3 people)")
	b.look("organiser")
	b.click(`#result [value^="event:fix"]`)
	b.until(`document.querySelector(".choices")`)
	b.look("organiser-fix")

	b.asPhone()
	b.open(r.organiser + "?lang=de")
	b.click(".people summary")
	b.look("organiser-de")
	b.resize(1280, 800)
	b.open(r.organiser + "?lang=cs")
	b.look("organiser-cs")
}
