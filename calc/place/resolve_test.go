package place

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// each calls check for every text in a table of wants and their texts, which | separates.
func each(table map[string]string, check func(text, want string)) {
	for want, texts := range table {
		for text := range strings.SplitSeq(texts, "|") {
			check(text, want)
		}
	}
}

func TestResolvePlaces(t *testing.T) {
	each(map[string]string{
		"Portland/US/Maine":          "Portland, ME|portland me|Portland, Maine, USA|USA, Maine, Portland|Portland ME 04101",
		"Santa Fe/US/New Mexico":     "Santa Fe nm|Santa Fe, Nuevo México",
		"Helena/US/Montana":          "Helena, MT|helena mt|Helena, MT 59601|HELENA, MT, USA",
		"Stockholm/SE":               "STO",
		"Hanoi/VN/Hanoi":             "Hanoi",
		"Sion/CH":                    "Sion|Sitten",
		"Gramado/BR":                 "Gramado|Gramado - RS",
		"São Paulo/BR":               "S. Paulo|Sampa|centro de São Paulo",
		"Puerto Montt/CL":            "Pto. Montt",
		"Galway/IE":                  "Galway|Gaillimh",
		"Bloomington/US/Indiana":     "Bloomington, Ind.",
		"Athens/GR":                  "Athens, GRE|Αθήνα",
		"Avignon/FR":                 "Avignon TGV|gare d'Avignon",
		"Garmisch-Partenkirchen/DE":  "Garmisch",
		"ORY":                        "aéroport d’Orly",
		"DXB":                        "Dubai intl",
		"Münster/DE":                 "Muenster Germany|Munster, DE|Münster (NRW)|MÜNSTER, DEU",
		"Besançon/FR":                "Besancon (France)|25000 Besançon Cedex 3",
		"Lisbon/PT":                  "Portugal ; Lisbon|Lisboa|Lissabon|Lisbonne",
		"Seattle/US":                 "Seattle, WA - USA|Seattle Washington|Washington, Seattle|downtown Seattle",
		"Paris/FR":                   "Paris|Paris Frankreich|Paříž, Francie|Gare de Lyon|Paris Gare du Nord|Paris Cédex 12|PAR",
		"Paris/US/Texas":             "Paris, Texas|Paris TX",
		"Lyon/FR":                    "gare de Lyon Part-Dieu",
		"Vienna/AT":                  "Wien|Wien Hbf|Vídeň|Viena|Vienne|Вена|A-1010 Wien|Wien (Vienna)",
		"Prague/CZ":                  "Praha hl.n.|Praha 6|Prague, Czech Republic|Praha hlavní nádraží",
		"London/GB":                  "London|Londres|LON|London, England|London SW1A 1AA|London, UK|St Pancras|London City",
		"London/CA":                  "London, ON|London, CA|London Ontario|London 🇨🇦",
		"New York City/US":           "New York|NYC|NY|new york, ny|Nueva York|New York, New York",
		"Washington/US":              "Washington|DC|Washington, D.C.|Washington DC, USA",
		"Los Angeles/US":             "LA|L.A.|Los Ángeles",
		"San Francisco/US":           "SF|sanfrancisco",
		"Mexico City/MX":             "CDMX|Ciudad de México|Mexico City, Mexico",
		"Rio de Janeiro/BR":          "Rio|Rio de Janeiro - RJ",
		"Buenos Aires/AR":            "BA",
		"St. Louis/US":               "St Louis|Saint Louis|st.louis",
		"Frankfurt am Main/DE":       "Frankfurt|Frankfurt a. M.|Francfort",
		"Frankfurt (Oder)/DE":        "Frankfurt/Oder|Frankfurt an der Oder",
		"Moscow/RU":                  "Москва|Moskva",
		"Tokyo/JP":                   "東京|Tokio",
		"Köln/DE":                    "Colonia|Cologne|Koeln",
		"Milan/IT":                   "Mailand|Milano (MI)|Milano Centrale",
		"Genève/CH":                  "Genf|Geneva",
		"Valencia/ES":                "Valencia",
		"Granada/ES":                 "Granada",
		"Edinburgh/GB":               "Edinburg, Scotland",
		"Amsterdam/NL":               "1012 AB Amsterdam|Amsterdam, Holland|Amsterdam Centraal",
		"Århus/DK":                   "Aarhus C, Denmark",
		"Singapore/SG":               "Singapore|Singapore, Singapore",
		"Hong Kong/HK":               "Hong Kong|Hong Kong, China",
		"Luxembourg/LU":              "Luxembourg|Luxemburg",
		"San Juan/PR":                "San Juan, PR, USA",
		"Brooklyn/US/New York":       "Brooklyn, New York",
		"Parker/US/Colorado":         "Parker, CO",
		"Ontario/US":                 "Ontario, CA",
		"Atlanta/US":                 "Atlanta, Georgia",
		"Tbilisi/GE":                 "Tbilisi, Georgia|თბილისი",
		"Perth/AU":                   "Perth, WA",
		"Guadalajara/MX":             "Guadalajara, Jal.",
		"Bath/GB":                    "Bath|Bath, Somerset",
		"New Delhi/IN":               "New Delhi",
		"Aš/CZ":                      "Aš",
		"Ulm/DE":                     "Ulm|ULM",
		"Villeneuve-d'Ascq/FR":       "Villeneuve d’Ascq|villeneuve d ascq",
		"Cambridge/US/Massachusetts": "Cambridge, MA|Cambridge, Mass.|Cambridge, Boston",
		"ORD":                        "O’Hare|chicago ohare|o hare|Chicago O'Hare International Airport",
		"LHR":                        "London Heathrow|Heathrow Terminal 5|EGLL|lhr|London airport",
		"LCY":                        "London City Airport",
		"PHL":                        "Philadelphia airport",
		"MAD":                        "aeropuerto de Madrid|Barajas airport",
		"MUC":                        "Flughafen München",
		"PRG":                        "letiště Praha",
		"NCE":                        "aéroport de Nice",
		"CVG":                        "Cincinnati (CVG)|CVG Cincinnati",
		"DCA":                        "dca|Reagan National",
		"LAX":                        "LA airport",
		"DPS":                        "Bali airport",
		"FRA":                        "FRA",
	}, func(text, want string) {
		if r := Resolve(Query{Text: text}); !isPlaced(r) || !is(r.Place, want) {
			t.Errorf("%q: %s, want %s", text, describe(r), want)
		}
	})
}

func TestResolveStatus(t *testing.T) {
	for status, table := range map[Status]map[string]string{
		Found: {"": "Paris|London|Boston|Sydney|Berlin|Rome|Brno|Nice|Split|Portland, OR|JFK|48.2, 16.37"},
		Chosen: {
			"":           "Dept of Physics, Oxford, UK|12 Main St, Boston, MA|Sydney, NB, Australia|Honeoye Falls",
			"Seattle/US": "Washington",
			"LGW":        "London airport",
		},
		Tie: {
			"Springfield/US/Illinois": "Springfield|Springfield, USA",
			"Cambridge/GB":            "Cambridge",
			"Johannesburg/ZA":         "Johannisburg",
		},
		NearMiss: {
			"Amsterdam/NL":      "Amsterdm|Amstredam|Amsterdamm, Netherlands|Amsterdam, Netherlnds",
			"Oxford/GB":         "University of Oxford",
			"Berlin/DE":         "Berln|Germny",
			"Rio de Janeiro/BR": "Rio de Janerio",
			"Philadelphia/US":   "Filadelphia",
			"Buffalo/US":        "Buffallo, New York",
			"New York City/US":  "Smallville, New York",
			"Paris/FR":          "Paris, Germany|Paris, Xyzzy|Paris, Texas, France",
			"Pittsburgh/US":     "Pittsburgh, MN, USA",
			"LHR":               "Heathrw|Lodnon airport",
			"":                  "London, Paris|Fresno, Canada|home|port|liberty|wedding|none|car|CAR|abc",
		},
		Area: {
			"Berlin/DE":                 "Germany|Deutschland|Alemania|Allemagne|Německo|Alemanha|DE|DEU|Германия",
			"London/GB":                 "UK|England|Great Britain|Europe",
			"New York City/US":          "USA|United States of America|EE. UU.",
			"Munich/DE":                 "Bavaria|Bayern|Bavaria, Germany",
			"San Francisco/US":          "California|Californie",
			"Denpasar/ID":               "Bali",
			"Palma/ES":                  "Mallorca",
			"Irákleion/GR":              "Crete|Kreta",
			"Santa Cruz de Tenerife/ES": "Tenerife",
			"Honolulu/US":               "Hawaii",
			"Palermo/IT":                "Sicily",
			"Atlanta/US":                "Georgia, USA",
			"Mexico City/MX":            "Mexico",
			"Toronto/CA":                "Ontario",
			"":                          "Goa|British Columbia, BC, Canada|Bolivia (Plurinational State of)|Bahia|Ceará|Lake Como|Bodensee|the Alps|N. Ireland|Texas|Holland|Cornwall",
		},
		Unknown: {"": "|   |Xqzzyville|online|n/a|test|the office|airport|99999|95.0, 10.0|Xqzzyville, MA, USA|" + strings.Repeat("Paris ", 60)},
	} {
		each(table, func(text, want string) {
			if r := Resolve(Query{Text: text}); r.Status != status || want != "" && !offers(r, want) {
				t.Errorf("%q: %s, want %s offering %q", text, describe(r), describe(Resolution{Status: status}), want)
			}
		})
	}
}

func TestResolvePair(t *testing.T) {
	// "?" says that the end is asked about.
	for _, c := range []struct {
		travel             Travel
		language           string
		from, to, wantPair string
	}{
		{Air, "", "London", "Sydney", "London/GB>Sydney/AU"},
		{Air, "", "Toronto", "London", "Toronto/CA>London/GB"},
		{Air, "", "Dallas", "Paris", "Dallas/US>Paris/FR"},
		{Air, "", "Boston", "Cambridge", "Boston/US>Cambridge/GB"},
		{Air, "", "Madrid", "Santiago", "Madrid/ES>Santiago/CL"},
		{Air, "", "sea", "lax", "SEA>LAX"},
		{Air, "", "OMA", "AMA", "OMA>AMA"},
		{Air, "", "Delhi", "Kochi", "Delhi/IN>Kochi/IN"},
		{Ground, "", "Port Elizabeth", "East London", "Gqeberha/ZA>East London/ZA"},
		{Air, "", "Portland", "Boston", "Portland/US/Oregon>Boston/US"},
		{AnyWay, "", "Portland", "Boston", "?>Boston/US"},
		{Air, "fr", "Paris", "Mexico", "Paris/FR>Mexico City/MX"},
		{Ground, "", "Toronto", "London", "Toronto/CA>London/CA"},
		{Ground, "", "London", "New York", "London/GB>New York City/US"},
		{Ground, "", "New York", "Paris", "New York City/US>Paris/FR"},
		{Ground, "", "London", "Washington", "London/GB>?"},
		{Ground, "", "Dallas", "Paris", "Dallas/US>Paris/US/Texas"},
		{Ground, "", "Madrid", "Valencia", "Madrid/ES>Valencia/ES"},
		{Ground, "", "Caracas", "Valencia", "Caracas/VE>Valencia/VE"},
		{Ground, "", "Madrid", "Santiago", "Madrid/ES>Santiago de Compostela/ES"},
		{Ground, "", "Lisbon", "Lagos", "Lisbon/PT>Lagos/PT"},
		{Ground, "", "Cambridge", "Boston", "Cambridge/US/Massachusetts>Boston/US"},
		{Ground, "", "Oxford", "Cambridge", "Oxford/GB>Cambridge/GB"},
		{Ground, "", "Boston", "Portland", "Boston/US>Portland/US/Maine"},
		{Ground, "", "Edinburgh", "Perth", "Edinburgh/GB>Perth/GB"},
		{Ground, "", "Berlin", "Frankfurt", "Berlin/DE>Frankfurt am Main/DE"},
		{Ground, "", "Springfield", "Springfield", "?>?"},
		{Ground, "", "43.7, -79.4", "London", "43.7, -79.4/CA>London/CA"},
		{Ground, "fr", "Paris", "Vienne", "Paris/FR>Vienna/AT"},
		{Ground, "fr-FR", "Lyon", "Valence", "Lyon/FR>?"},
		{Sea, "", "Vancouver", "Victoria", "Vancouver/CA>Victoria/CA"},
		{AnyWay, "", "Berlin", "Paris", "Berlin/DE>Paris/FR"},
	} {
		from, to := Query{Text: c.from, Travel: c.travel, Language: c.language}, Query{Text: c.to, Travel: c.travel, Language: c.language}
		a, b := ResolvePair(from, to)
		backB, backA := ResolvePair(to, from)
		wantA, wantB, _ := strings.Cut(c.wantPair, ">")
		for want, got := range map[string][]Resolution{wantA: {a, backA}, wantB: {b, backB}} {
			for _, r := range got {
				if want == "?" && r.Status != Tie || want != "?" && (!isPlaced(r) || !is(r.Place, want)) {
					t.Errorf("%s to %s: %s, want %s", c.from, c.to, describe(r), want)
				}
			}
		}
	}
}

func TestAChoiceAgainstFameOffersTheFamousPlace(t *testing.T) {
	toronto := find(t, "Toronto")
	if r := Resolve(Query{Text: "London", Travel: Ground, Near: &toronto}); r.Status != Chosen || !is(r.Place, "London/CA") || !offers(r, "London/GB") {
		t.Error(describe(r))
	}
}

func TestAVillageFarAbroadIsConfirmed(t *testing.T) {
	for near, want := range map[string]bool{"Tokyo": false, "London": true, "Paris": true} {
		end := find(t, near)
		if r := Resolve(Query{Text: "Bakewell", Near: &end}); isPlaced(r) != want || !is(r.Place, "Bakewell/GB") {
			t.Errorf("from %s: %s", near, describe(r))
		}
	}
}

func TestACountryIsAskedAboutInItsOwnLanguage(t *testing.T) {
	for language, text := range map[string]string{"es": "México", "cs": "ČR", "pt": "Brasil"} {
		if r := Resolve(Query{Text: text, Language: language}); r.Status != Area || !isSpokenIn(language, string(r.Others[0].Country)) {
			t.Errorf("%q: %s", text, describe(r))
		}
	}
}

func TestForms(t *testing.T) {
	if r := Resolve(Query{Text: "Brna", Forms: []string{"Brn", "Brno"}, Language: "cs"}); !isPlaced(r) || !is(r.Place, "Brno/CZ") {
		t.Error(describe(r))
	}
	if r := Resolve(Query{Text: "Německa", Forms: []string{"Německo"}, Language: "cs"}); r.Area != "Germany" {
		t.Error(describe(r))
	}
}

func TestExactSkipsMisspellings(t *testing.T) {
	if r := Resolve(Query{Text: "Amsterdm", Exact: true}); r.Status != Unknown {
		t.Error(describe(r))
	}
}

func TestAs(t *testing.T) {
	for level, table := range map[Level]map[string]string{
		AsCountry: {"Georgia": "Georgia", "Canada": "CA|can", "Germany": "DE", "Luxembourg": "Luxembourg", "Singapore": "SGP", "": "Paris|Texas|"},
		AsRegion: {
			"Georgia": "Georgia", "California": "CA", "Washington": "Washington|WA", "New York": "New York, USA",
			"Western Australia": "WA, Australia", "": "Germany|Chicago",
		},
	} {
		each(table, func(text, want string) {
			if r := Resolve(Query{Text: text, As: level}); r.Area != want || (r.Status == Unknown) != (want == "") {
				t.Errorf("%q as level %d: %s, want %q", text, level, describe(r), want)
			}
		})
	}
}

// A name that a reply shows must mean that city when it is typed back.
func TestEveryExonymResolves(t *testing.T) {
	files, err := filepath.Glob("../../i18n/*/places.txt")
	if err != nil || len(files) == 0 {
		t.Fatalf("no exonyms: %v", err)
	}
	for _, file := range files {
		data, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		for line := range strings.Lines(string(data)) {
			if cells := strings.Split(strings.TrimSpace(line), "|"); len(cells) == 3 && line[0] != '#' {
				want := cells[0] + "/" + cells[1]
				r := Resolve(Query{Text: cells[2], Language: filepath.Base(filepath.Dir(file))})
				if asked := r.Status == Tie && offers(r, want); !asked && (!isPlaced(r) || !is(r.Place, want)) {
					t.Errorf("%s: %q: %s, want %s", file, cells[2], describe(r), want)
				}
			}
		}
	}
}
