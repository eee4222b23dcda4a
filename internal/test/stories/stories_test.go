package stories

import (
	"bytes"
	"encoding/csv"
	"image/png"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/lang"
)

// The figures are worked by hand from the factors in docs/method.md.
var suite = map[string]func(*stage){
	"help":         help,
	"journey":      journey,
	"guided entry": guidedEntry,
	"comparison":   comparison,
	"forest":       forest,
	"event":        event,
	"bookings":     bookings,
	"organiser":    organiser,
	"ledger":       ledger,
}

// run tells every story on one transport, each with a bot of its own.
func run(t *testing.T, start connect) {
	t.Parallel()
	tell := func(name string, story func(*stage)) {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			story(newStage(t, start))
		})
	}
	for name, story := range suite {
		tell(name, story)
	}
	// The limits are a platform's, so its two transports share the languages.
	overHTTP := strings.HasSuffix(t.Name(), "HTTP")
	for i, language := range lang.Languages() {
		if overHTTP == (i%2 == 1) {
			tell("largest replies in "+string(language), func(s *stage) { largest(s, string(language)) })
		}
	}
}

func help(s *stage) {
	ana, jan := s.cast("101", "Ana", "en"), s.cast("102", "Jan", "cs")
	lost := ana.says("qwrtz").is(chat.Error, "train Brno to Prague").privately()
	ana.clicks(lost, "Help").is(chat.Info, "event new Team Day in Vienna").privately()
	jan.says("help").is(chat.Info, "CO₂", "vlak")
}

func journey(s *stage) {
	ana, jan := s.cast("101", "Ana", "en"), s.cast("102", "Jan", "cs")
	const lisbon = "train Brno to Prague, then fly to Lisbon, return"
	trip := ana.says(lisbon).is(chat.Journey, "1.28 t", "9.75 kg", "628 kg", "1 little-leaf linden").privately()
	if s.shared() {
		ana.clicks(trip, "Share").is(chat.Journey, "1.28 t").openly()
	}
	oneWay := ana.clicks(ana.says(lisbon), "One way").is(chat.Journey, "638 kg").privately()
	ana.clicks(oneWay, "Details").shows("0.04 kg/km", "0.28 kg/km", "DESNZ").privately()

	ana.says("car -5 km").is(chat.Error).privately()
	ana.says("train Brno -> Prague").is(chat.Journey, "9.75 kg")
	jan.says("vlakem z Brna do Prahy, pak letadlem do Lisabonu a zpět").is(chat.Journey, "1,28 t")

	ana.clicks(ana.says(lisbon), "Save").shows("Saved").privately()
	ana.says("me").shows("1 saved journey", "1.28 t").privately()
}

func guidedEntry(s *stage) {
	ana, ben := s.cast("101", "Ana", "en"), s.cast("102", "Ben", "en")
	ana.clicks(ana.says("trip").is(chat.Question).privately(), "Bicycle").is(chat.Question, "How far")
	ana.says("5 km").is(chat.Question, "Leg 2")
	ana.says("train 250 km").is(chat.Question, "Leg 3")
	ben.says("done").lacks("250")
	ana.says("qwrtz").is(chat.Question, "qwrtz", "250 km")
	leg := ana.clicks(ana.says("plane 900 km").shows("252 kg"), "Undo").is(chat.Question, "Leg 3")
	if s.shared() {
		leg = ana.submits(ana.clicks(leg, "Fill in a form"), map[string]string{"mode": "Bus", "length": "20"})
	} else {
		leg = ana.says("bus 20 km")
	}
	// 2 x (5 x 0.0041 + 250 x 0.04 + 20 x 0.0449)
	total := ana.clicks(leg.is(chat.Question, "Leg 4"), "Done").is(chat.Journey, "21.8 kg").privately()
	ana.clicks(total, "One way").is(chat.Journey, "10.9 kg")
}

func comparison(s *stage) {
	ana := s.cast("101", "Ana", "en")
	// 878 km by air, 1,043 by rail and 1,073 by road.
	modes := ana.says("Berlin to Paris").is(chat.Comparison, "41.7 kg", "48.2 kg", "176 kg", "246 kg").privately()
	ana.clicks(modes, "Train").is(chat.Journey, "41.7 kg")
	ana.says("compare London to New York").shows("Plane").lacks("Train")
}

func forest(s *stage) {
	ana := s.cast("101", "Ana", "en")
	const protect = "forest protect 10000 ha, losing 200 ha a year, target 0.5%, 500 t/ha, 10 years"
	project := ana.says(protect).is(chat.Forest, "756,000 t", "1,710 t", "20,200 t").privately()
	s.isPicture(ana.clicks(project, "Chart").privately().file(".png"))
	ana.clicks(ana.says(protect), "CSV").privately().file(".csv")

	region := ana.says("forest restore 100 ha").is(chat.Question)
	ana.clicks(region, "Carib").is(chat.Question)
	ana.says("20 years").is(chat.Forest, "13,800 t")
}

// Each row is there and back: 80, 32.8 and 560 kg, and one that cannot be counted.
const roster = "Name;Mode;Distance (km)\n" +
	"Dana;train;1000\n" +
	"=1+1;car;100\n" +
	"@everyone <!channel>;plane;1000\n" +
	"Emil;teleport;10\n"

func organiser(s *stage) {
	ana := s.cast("101", "Ana", "en")
	card := ana.says("event new Team Day in Vienna")
	imported := ana.says("event import", file{"people.csv", []byte("Name;Mode;Distance (km)\nDana;train;1000\nEmil;car;far\nFay;car;100\n")})
	ana.clicks(imported, "Fix the rows").is(chat.Question, "far", "Emil").privately()
	ana.says("100 km").is(chat.Event, "No row is left").privately()
	s.cardShows(card, "146 kg")

	asked := ana.clicks(ana.says("event manage"), "Set a price")
	if s.shared() {
		asked = ana.submits(asked, map[string]string{"text": "100 EUR per tonne"})
	} else {
		asked = ana.says("100 EUR per tonne")
	}
	asked.is(chat.Event, "14.56 EUR")
	ana.clicks(ana.clicks(ana.says("event report").shows("14.56 EUR"), "What if online?"), "50% online").is(chat.Event, "65.6 kg")
	ana.says("event rename Spring Day")
	s.cardShows(card, "Spring Day")
}

func event(s *stage) {
	ana, ben := s.cast("101", "Ana", "en"), s.cast("102", "Ben", "en")
	card := ana.says("event new Team Day in Vienna").is(chat.Event, "Team Day")
	ana.enters(ana.clicks(card, "Add my journey"), "journey", "train 100 km").shows("8.00 kg").privately()
	ben.says("event join car 1000 km").shows("328 kg").privately()
	ben.says("event join car 100 km").shows("32.8 kg", "replaces").privately()
	s.cardShows(card, "2 people", "40.8 kg")

	ana.says("event import", file{"people.csv", []byte(roster)}).is(chat.Event, "714 kg", "teleport").privately()
	s.cardShows(card, "714 kg")

	report := ben.says("event report").is(chat.Event, "714 kg").lacks("Dana")
	s.isPicture(report.file(".png"))
	if s.shared() {
		ben.says("event export csv").is(chat.Error, "organisers").privately()
	}
	s.isPicture(ana.says("event export slide").privately().file(".png"))
	if pdf := ana.says("event export pdf").privately().file(".pdf"); !bytes.HasPrefix(pdf.content, []byte("%PDF")) {
		s.t.Errorf("the report begins %.10q", pdf.content)
	}
	exported := ana.says("event export csv").privately().file(".csv")
	if total := s.sum(exported, "kg CO2e total"); math.Abs(total-713.6) > 0.01 {
		s.t.Errorf("the export adds up to %v kg, want 713.6", total)
	}

	ben.says("event leave").privately()
	s.cardShows(card, "681 kg")
}

// cardShows waits for a card that everyone can see to be edited in place.
func (s *stage) cardShows(card answer, parts ...string) {
	s.t.Helper()
	if !s.shared() {
		return
	}
	id := card.openly().main().id
	s.eventually(func() string {
		var latest string
		for _, m := range s.driver.shown() {
			if m.id == id {
				latest = m.text
			}
		}
		for _, part := range parts {
			if !holds(latest, part) {
				return "the card lacks " + part + ":\n" + latest
			}
		}
		return ""
	})
}

func (s *stage) isPicture(f file) {
	s.t.Helper()
	if _, err := png.DecodeConfig(bytes.NewReader(f.content)); err != nil {
		s.t.Errorf("%s: %v", f.name, err)
	}
}

func (s *stage) sum(f file, heading string) (total float64) {
	s.t.Helper()
	rows, err := csv.NewReader(bytes.NewReader(bytes.TrimPrefix(f.content, []byte("\uFEFF")))).ReadAll()
	if err != nil || !slices.Contains(rows[0], heading) {
		s.t.Fatalf("no column %q (%v) in:\n%s", heading, err, f.content)
	}
	for _, row := range rows[1:] {
		// A row that was not counted has no figure.
		figure, _ := strconv.ParseFloat(row[slices.Index(rows[0], heading)], 64)
		total += figure
	}
	return total
}
