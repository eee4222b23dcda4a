package events_test

import (
	"bytes"
	"image/png"
	"strings"
	"testing"

	"github.com/lindenbot/linden/bot"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/test/bottest"
	"github.com/lindenbot/linden/internal/test/pdftext"
)

// printed is the text of a reply's PDF, which must have one or two pages.
func printed(t *testing.T, reply bottest.Reply, parts ...string) string {
	t.Helper()
	if len(reply.Files) != 1 || reply.Files[0].MediaType != "application/pdf" {
		t.Fatalf("no PDF with %q", reply.Headline)
	}
	pages := pdftext.Pages(t, reply.Files[0].Content)
	if len(pages) > 2 {
		t.Errorf("%d pages", len(pages))
	}
	text := strings.Join(pages, " ")
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("no %q in %s", part, text)
		}
	}
	return text
}

func TestTheSponsorsReportAndSlide(t *testing.T) {
	_, olga, _ := teamDay(t, bot.Config{})
	// 560, 40, 32.8 and 20 kg, whose standard deviation is 264.66. With ten expected,
	// the range reaches 1,632 + 2.3534 x 264.66 x √15 = 4,044 kg.
	for _, say := range []string{"add Al: plane 1000 km", "add Bo: train 500 km", "add Cy: car 100 km", "add Di: train 250 km", "price 25 EUR per tonne", "expect 10"} {
		olga.Say("event " + say)
	}
	printed(t, olga.Say("event export pdf").Is(chat.Event, "names nobody").Has("cost.amount", 16.32),
		"Team Day Vienna, Austria", "653 kg 4 of 10 people counted", "Per person 163 kg", "16.32 EUR", "25 EUR a tonne", "1 little-leaf linden",
		"about 1.63 t (90% range: 653 kg to 4.04 t)", "typical of all 10", "about 40.80 EUR",
		"Plane 1 person 560 kg 86%", "Train 2 people 60.0 kg 9%", "Plane 280 · Train 40 · Car 164", "(CDV)", "Department of Energy", "certifies no offset")

	slide := olga.Say("event export slide").Files[0]
	if size, err := png.DecodeConfig(bytes.NewReader(slide.Content)); err != nil || size.Width != 1920 || size.Height != 1080 {
		t.Errorf("the slide is %v: %v", size, err)
	}
	for _, part := range []string{"653 kg CO₂e", "4 of 10", "163 kg per person", "1.63 t", "Plane 560 kg"} {
		if !strings.Contains(slide.Alt, part) {
			t.Errorf("no %q in %s", part, slide.Alt)
		}
	}
}

func TestAHandoutNamesNobodyAndNoSmallOrigin(t *testing.T) {
	room, olga, _ := teamDay(t, bot.Config{})
	room.User("ruiz").Say("event join Lisbon")
	olga.SendRoster("name,city,people\nJana,Brno,3\nKarel,Oslo,2\nBoris,Xqzzyville,1\n")
	own := olga.Say("event export pdf")
	shared := olga.Press(own, "Share")
	if own.Audience == chat.Everyone || shared.Audience != chat.Everyone {
		t.Errorf("audiences %v and %v", own.Audience, shared.Audience)
	}
	printed(t, olga.Say("event export pdf team day"))
	for _, reply := range []bottest.Reply{own, shared} {
		all := printed(t, reply, "Brno, Czechia 3", "6 of 7 people counted", "Mode assumed for 6 people") + reply.Text + string(reply.Field("problems")) + string(reply.Files[0].Content)
		for _, secret := range []string{"Lisbon", "Oslo", "Jana", "Karel", "Boris", "ruiz", "Xqzzyville", "neutral"} {
			if strings.Contains(all, secret) {
				t.Errorf("%q is handed over", secret)
			}
		}
	}
}

func TestAHandoutNeedsSomeoneCounted(t *testing.T) {
	_, olga, _ := teamDay(t, bot.Config{})
	olga.Say("event export pdf").Is(chat.Error, "Nobody is in")
	olga.SendRoster("name,city\nBo,Xqzzyville\n")
	olga.Say("event export slide").Is(chat.Error, "nothing to report")
	olga.Say("event export docx").Is(chat.Error, "event export pdf")
	olga.Say("event join online")
	printed(t, olga.Say("event export the report as a PDF please"), "0 kg 1 of 2 people counted", "Online 1 person")
	olga.Say("event export slide").Is(chat.Event, "0 kg")
}

func TestNamesPrintOrAreFlagged(t *testing.T) {
	const flag = "[…] stands for letters"
	_, olga, _ := teamDay(t, bot.Config{})
	olga.Say("event join Brno")
	olga.Say("event rename Hội Žďár İş Αθήνα Київ 🎉")
	if text := printed(t, olga.Say("event export pdf").Lacks(flag), "Hội Žďár İş Αθήνα Київ"); strings.Contains(text, flag) {
		t.Error("a name that prints is flagged")
	}
	olga.Say("event report").Lacks(flag)
	olga.Say("event rename 東京 Day")
	printed(t, olga.Say("event export pdf").Is(chat.Event, flag), "[…] Day", flag)
	olga.Say("event export slide").Is(chat.Event, flag)
	olga.Say("event report").Is(chat.Event, flag)
}

func TestTheFullestReportHasTwoPagesInEveryLanguage(t *testing.T) {
	_, olga, _ := teamDay(t, bot.Config{})
	roster := "city,mode,people,nights\nXqzzyville,,9,\nSydney,plane business,9000,2\nTokyo,plane,9000,\nLondon,,9000,\nBerlin,plane,9000,\n"
	for _, mode := range []string{"car", "bus", "train", "taxi", "tram", "metro", "bicycle", "motorbike", "online"} {
		roster += "Bratislava," + mode + ",9000,\n"
	}
	olga.SendRoster(roster)
	for _, say := range []string{"rename 東京 " + strings.Repeat("Wörterwald ", 7), "price 1250000 IDR per tree", "expect 900000"} {
		olga.Say("event " + say).Lacks("Give")
	}
	for locale, c := range map[chat.Locale][2]string{
		"en": {"event export pdf", "Assumptions"}, "cs": {"akce export zpráva", "Předpoklady"}, "de": {"event exportieren als Bericht", "Annahmen"},
		"es": {"evento exportar informe", "Supuestos"}, "fr": {"événement exporter en pdf", "Hypothèses"}, "pt": {"evento exportar relatório", "Premissas"},
	} {
		olga.Request.Locale = locale
		if text := printed(t, olga.Say(c[0]), c[1], "IDR", "Natural Earth"); strings.Contains(strings.ToLower(text), "neutr") {
			t.Errorf("%s speaks of neutrality", locale)
		}
	}
}
