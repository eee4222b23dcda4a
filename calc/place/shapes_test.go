package place

import (
	"math/rand/v2"
	"strings"
	"testing"
)

// isOnePlace checks texts both as a whole phrase and as words in a sentence.
func isOnePlace(t *testing.T, table map[string]string) {
	t.Helper()
	each(table, func(text, want string) {
		if r := Resolve(Query{Text: text}); !isPlaced(r) || !is(r.Place, want) || Recognise(text) == NotAPlace {
			t.Errorf("%q: %s, prominence %d, want %s", text, describe(r), Recognise(text), want)
		}
	})
}

func TestStations(t *testing.T) {
	isOnePlace(t, map[string]string{
		"Manchester/GB":       "Manchester Oxford Road|manchester oxford road|Manchester Victoria",
		"Bristol/GB":          "Bristol Parkway",
		"Gent/BE":             "Gent-Dampoort|Gent-Sint-Pieters",
		"Mechelen/BE":         "Mechelen-Nekkerspoel",
		"Charleroi/BE":        "Charleroi-Sud",
		"Munich/DE":           "München Ost|München Donnersbergerbrücke Bf",
		"Pasing/DE":           "München-Pasing",
		"Verona/IT":           "Verona Porta Nuova",
		"Oslo/NO":             "Oslo S",
		"Rome/IT":             "Termini|Roma Termini",
		"New York City/US":    "Penn Station|New York Penn Station",
		"Higashihiroshima/JP": "Higashi-Hiroshima|Higashi-Hiroshima, Japan",
		"McLean/US":           "Mc Lean VA",
	})
}

func TestAirportLabelsAndAddresses(t *testing.T) {
	isOnePlace(t, map[string]string{
		"PMO":                 "Palermo / Punta Raisi (PMO/LICJ)",
		"TXL":                 "Berlin / Tegel (TXL/EDDT)",
		"NAP":                 "Naples / Ugo Niutta (NAP)",
		"LHR":                 "Heathrow T5|Heathrow Terminal 5",
		"London/GB":           "10 Downing Street, London|10 downing street london|221B Baker Street, London NW1 6XE|Oxford Street, London",
		"Oxford/GB":           "London Road, Oxford",
		"Paris/FR":            "12 rue de Rivoli, 75001 Paris|12 rue de Lyon, Paris",
		"Madrid/ES":           "Calle de Alcalá 20, Madrid",
		"Heidelberg/DE":       "Hauptstraße 5, 69117 Heidelberg|69117 Heidelberg",
		"Prague/CZ":           "Vinohradská 12, Praha|Václavské náměstí 1, 110 00 Praha",
		"Washington 20500/US": "1600 Pennsylvania Ave NW, Washington, DC 20500",
	})
}

func TestPostalCodesStatesAndCounties(t *testing.T) {
	isOnePlace(t, map[string]string{
		"San Francisco 94110/US/California": "94110|94110, USA|CA 94110|San Francisco 94110",
		"Cambridge 02139/US/Massachusetts":  "02139-4307",
		"Toronto M5V/CA/Ontario":            "M5V 2T6|m5v2t6",
		"Montréal H2X/CA":                   "H2X 1Y4",
		"Paris 75460/US/Texas":              "Paris 75460",
		"Toronto/CA":                        "Toronto ON M5V 2T6",
		"Louisville/US/Colorado":            "Louisville CO USA|Louisville CO 80027",
		"Kamuela/US/Hawaii":                 "Kamuela HI USA|Kamuela, Hawaii|Kamuela HI 96743",
		"Ithaca/US/New York":                "Ithaca, Tompkins County, NY, USA",
		"Cambridge/US/Massachusetts":        "Cambridge, Middlesex County, MA",
		"Ennis/IE":                          "Ennis, Co. Clare, Ireland",
	})
	for _, text := range []string{"94110", "M5V 2T6", "00901", "Kamuela HI"} {
		if p := find(t, text); find(t, p.Label()) != p || p.Land == "" {
			t.Errorf("%+v has the label %q", p, p.Label())
		}
	}
}

func TestACodeThatOtherCountriesUseIsNotTakenUnconfirmed(t *testing.T) {
	for _, c := range []struct {
		code, other, language string
		want                  Status
	}{
		{"10115", "Hamburg", "en", NearMiss}, {"75001", "Paris", "en", NearMiss}, {"75001", "69001", "fr", NearMiss},
		{"DE-19709", "Berlin", "en", NearMiss}, {"N1C", "London", "en", NearMiss},
		{"94110", "95814", "en", Chosen}, {"94110", "Sacramento", "es", Chosen}, {"02139-4307", "Hamburg", "de", Found},
	} {
		code, other := ResolvePair(Query{Text: c.code, Language: c.language}, Query{Text: c.other, Language: c.language})
		if code.Status != c.want || c.other == "Paris" && other.Place.Country != "FR" {
			t.Errorf("%s to %s in %s: %s; %s", c.code, c.other, c.language, describe(code), describe(other))
		}
	}
}

func TestEveryPostalLineIsFound(t *testing.T) {
	for line := range strings.Lines(postalTable) {
		if key, row, _ := strings.Cut(strings.TrimSpace(line), "|"); postalRow(key) != row {
			t.Fatalf("%q gives %q", line, postalRow(key))
		}
	}
}

func TestANameSwallowsNoOtherStopNumberOrWord(t *testing.T) {
	for text := range strings.SplitSeq("London by road|London to Baker Street|Leeds Liverpool Street|Leeds Kings Cross|Leeds Manchester Oxford Road|"+
		"Brno Praha hl.n.|Berlin Hamburg Hbf|Paris-Lyon|Paris-Lyonn|Paris-Arpajon|London-based|Berlin-Rückfahrt|Berlin-Italy|Paris midi|Paris Saint-Malo|"+
		"Oxford Street|Oxford Road station|Union Station|10 km Baker Street, London|Leeds to Baker Street, London|10 Downing Street, London 3|"+
		"20000 Meilen|Berlin 10000|in 46001|94110 10001|94110 km|Palermo / Rome (PMO)|Paris, return (CDG)", "|") {
		if got := Recognise(text); got != NotAPlace {
			t.Errorf("Recognise(%q) = %d: %s", text, got, describe(Resolve(Query{Text: text})))
		}
	}
}

func TestASmallAreaGivesItsGatewayOnALongLeg(t *testing.T) {
	for _, c := range []struct {
		from, to string
		travel   Travel
		want     string // empty if it is asked about
	}{
		{"London", "Bali", Air, "Denpasar/ID"}, {"Barcelona", "Mallorca", Air, "Palma/ES"}, {"London", "Malta", AnyWay, "Valletta/MT"},
		{"London", "Tenerife", Air, "Santa Cruz de Tenerife/ES"}, {"NYC", "Jamaica", Air, "Kingston/JM"}, {"London", "Algarve", Air, "Faro/PT"},
		{"Los Angeles", "Jersey", Air, ""}, {"Barcelona", "Mallorca", Sea, ""}, {"London", "Japan", Air, ""}, {"NYC", "Germany", Air, ""},
	} {
		_, r := ResolvePair(Query{Text: c.from, Travel: c.travel}, Query{Text: c.to, Travel: c.travel})
		if c.want == "" && r.Status != Area || c.want != "" && (r.Status != Chosen || !is(r.Place, c.want)) {
			t.Errorf("%s to %s: %s, want %q", c.from, c.to, describe(r), c.want)
		}
	}
}

func TestAJumbledAddressGivesAWholePlaceOrNone(t *testing.T) {
	words := strings.Fields("10 221B 94110 4307 M5V 2T6 T5 terminal St street rue de Hauptstraße NW county Tompkins Co CO USA Mc Lean Kamuela HI Gent London PMO LICJ Hbf Sud S")
	gaps := []string{" ", " ", ", ", "-", " (", "/"}
	random := rand.New(rand.NewPCG(3, 4))
	for range 5000 {
		var text strings.Builder
		for range 1 + random.IntN(7) {
			text.WriteString(words[random.IntN(len(words))] + gaps[random.IntN(len(gaps))])
		}
		Recognise(text.String()) // must not panic
		if r := Resolve(Query{Text: text.String(), Exact: true}); isPlaced(r) && (r.Place.Name == "" || r.Place.Country == "" || r.Place.Land == "") {
			t.Errorf("%q: %+v", text.String(), r.Place)
		}
	}
}
