package roster_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/lindenbot/linden/bot/internal/roster"
	"github.com/lindenbot/linden/bot/internal/sheet"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/internal/lang"
)

func at(venue string) roster.Options {
	if venue == "nowhere" {
		return roster.Options{}
	}
	found := place.Resolve(place.Query{Text: venue}).Place
	return roster.Options{Venue: &found}
}

func read(t testing.TB, file string, options roster.Options) *roster.Roster {
	t.Helper()
	r, err := roster.Read(t.Context(), strings.NewReader(file), options)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// brief writes each row as "2× Brno train": its head count if not 1, its origin
// and its legs, then what is unusual. An assumed mode has a question mark, a
// distance shows if the file gave it, and a remark or a problem shows its cause.
func brief(r *roster.Roster) string {
	type line struct {
		row   int
		words []string
	}
	var lines []line
	start := func(row, people int) line {
		if people == 1 {
			return line{row: row}
		}
		return line{row, []string{fmt.Sprint(people, "×")}}
	}
	for _, e := range r.Entries {
		l := start(e.Row, e.People)
		add := func(when bool, word string) {
			if when {
				l.words = append(l.words, word)
			}
		}
		add(e.Trip.Online, "online")
		if e.Origin != nil {
			add(true, strings.TrimSuffix(shortName(e.Origin), " City"))
		}
		for _, leg := range e.Trip.Legs {
			add(leg.Assumed, string(leg.Mode)+"?")
			add(!leg.Assumed, string(leg.Mode))
			add(!leg.Estimated, fmt.Sprintf("%.5g", leg.Distance))
			add(leg.Class != "" || leg.Fuel != "", string(leg.Class)+string(leg.Fuel))
			add(leg.Occupants > 1, fmt.Sprint("÷", leg.Occupants))
		}
		add(!e.Trip.Return && !e.Trip.Online, "once")
		add(e.Trip.Times > 1, fmt.Sprint(e.Trip.Times, " times"))
		add(e.Trip.Nights > 0, fmt.Sprint(e.Trip.Nights, "n"))
		add(e.Remark.Cause != "", "("+strings.TrimPrefix(string(e.Remark.Cause), "taken.")+")")
		lines = append(lines, l)
	}
	for _, p := range r.Problems {
		l := start(p.Row, p.People)
		l.words = append(l.words, fmt.Sprint("!", p.Row, " ", strings.TrimPrefix(string(p.Reason.Cause), "row.")))
		lines = append(lines, l)
	}
	slices.SortFunc(lines, func(a, b line) int { return a.row - b.row })
	var rows []string
	for _, l := range lines {
		rows = append(rows, strings.Join(l.words, " "))
	}
	return strings.Join(rows, " | ")
}

func shortName(p *place.Place) string {
	if p.Kind == place.Airport {
		return p.Code
	}
	return p.Name
}

func reading(r *roster.Roster, tag lang.Tag) string {
	lines := []string{r.Text(lang.For(tag)).String()}
	for _, line := range r.Reading(lang.For(tag)) {
		lines = append(lines, line.String())
	}
	return strings.Join(lines, "\n")
}

type example struct {
	name, file string
	want       []string
}

// examples reads testdata/layouts.txt, whose top describes its form.
func examples(t testing.TB) []example {
	t.Helper()
	text, err := os.ReadFile("testdata/layouts.txt")
	if err != nil {
		t.Fatal(err)
	}
	var all []example
	for _, block := range strings.Split(string(text), "\n=== ")[1:] {
		name, rest, _ := strings.Cut(block, "\n")
		file, rest, _ := strings.Cut(rest, "\n--> ")
		all = append(all, example{name, file, strings.Split(strings.TrimSpace(rest), "\n")})
	}
	return all
}

func TestLayouts(t *testing.T) {
	for _, e := range examples(t) {
		t.Run(e.name, func(t *testing.T) {
			options := at("Vienna")
			if _, venue, ok := strings.Cut(e.name, " @ "); ok {
				options = at(venue)
			}
			r := read(t, e.file, options)
			said := reading(r, lang.English)
			if got := brief(r); got != e.want[0] {
				t.Errorf("\n got %s\nwant %s\n%s", got, e.want[0], said)
			}
			for _, phrase := range e.want[1:] {
				if !strings.Contains(said, phrase) {
					t.Errorf("the reading lacks %s:\n%s", phrase, said)
				}
			}
			checkSound(t, r)
		})
	}
}

func kilograms(t testing.TB, r *roster.Roster) (kg, km float64) {
	t.Helper()
	for _, e := range r.Entries {
		times := float64(e.People)
		if e.Trip.Return {
			times *= 2
		}
		for _, leg := range e.Trip.Legs {
			emission, err := journey.CDV().Count(leg.Leg)
			if err != nil {
				t.Fatal(err)
			}
			kg, km = kg+times*float64(emission.Mass), km+times*float64(leg.Distance)
		}
	}
	return kg, km
}

func TestOneGroupSavedFiveWaysHasOneTotal(t *testing.T) {
	for _, name := range []string{"clean.csv", "excel-1252.csv", "excel-utf16.txt", "titled.csv", "survey.csv"} {
		file, err := os.ReadFile("testdata/" + name)
		if err != nil {
			t.Fatal(err)
		}
		r := read(t, string(file), at("Vienna"))
		listed, counted := r.People()
		if kg, _ := kilograms(t, r); listed != 7 || counted != 7 || math.Abs(kg/4243.4-1) > 0.01 {
			t.Errorf("%s: %d of %d people and %.1f kg, want 7 and 4243.4", name, counted, listed, kg)
		}
	}
}

func TestTheHeadingsThatMessagesSuggestWork(t *testing.T) {
	for _, headings := range [][4]string{
		{"city", "people", "occupants", "distance (km)"}, {"ciudad", "personas", "ocupantes", "distancia (km)"},
		{"cidade", "pessoas", "ocupantes", "distância (km)"}, {"ville", "personnes", "occupants", "distance (km)"},
		{"Stadt", "Personen", "Insassen", "Entfernung (km)"}, {"město", "počet osob", "osob v autě", "vzdálenost (km)"},
	} {
		r := read(t, strings.Join(headings[:], ",")+",\nBrno,6,3,140,🚗", at("Vienna"))
		if got, want := brief(r), "6× Brno car 140 ÷3"; got != want {
			t.Errorf("%q: got %s, want %s", headings, got, want)
		}
	}
}

func TestAMergedHeadCountStandsOnce(t *testing.T) {
	book := excelize.NewFile()
	for i, row := range [][]any{{"Name", "City", "People"}, {"Ann", "Brno", 2}, {"Bo"}, {"Cy", "Graz", 1}} {
		if err := book.SetSheetRow("Sheet1", fmt.Sprint("A", i+1), &row); err != nil {
			t.Fatal(err)
		}
	}
	var file bytes.Buffer
	if err := errors.Join(book.MergeCell("Sheet1", "B2", "B3"), book.MergeCell("Sheet1", "C2", "C3"), book.SetRowVisible("Sheet1", 4, false), book.Write(&file)); err != nil {
		t.Fatal(err)
	}
	r := read(t, file.String(), at("Vienna"))
	if got, want := brief(r), "Brno train? | Brno train? | Graz train?"; got != want || !strings.Contains(reading(r, "en"), "Hidden rows count too: 4") {
		t.Errorf("got %s, want %s\n%s", got, want, reading(r, "en"))
	}
}

func TestACountryQualifiesTheTownBesideIt(t *testing.T) {
	r := read(t, "From,Country,Diet,Location\nCambridge,USA,vegan,Berlin\nAlexandria,Australia,none,Paris", at("Paris"))
	if got := fmt.Sprint(r.Entries[0].Origin.Country, " ", r.Entries[1].Origin.Country); got != "US AU" {
		t.Errorf("got %s, want US AU", got)
	}
}

func TestADifferentWayHomeHasItsOwnEnds(t *testing.T) {
	r := read(t, "From,Mode,Returning to,Return mode\nBrno,train,London,plane", at("Vienna"))
	var got []string
	for _, leg := range r.Entries[0].Trip.Legs {
		got = append(got, fmt.Sprint(leg.Origin.Name, " ", leg.Destination.Name, " ", leg.From, " ", leg.To))
	}
	if want := []string{"Brno Vienna CZ AT", "Vienna London AT GB"}; !slices.Equal(got, want) || r.Entries[0].Trip.Return {
		t.Errorf("got %q, want %q counted once", got, want)
	}
}

func TestWithoutAVenueOriginsHaveNoLegs(t *testing.T) {
	r := read(t, "city,mode,people\nBrno,train,2\nLisbon,,1\nonline,,4", roster.Options{})
	if got, want := brief(r), "2× Brno | Lisbon | 4× online"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestABareDistanceIsInTheOrganisersUnits(t *testing.T) {
	r := read(t, "mode,distance\ncar,100\ncar,100 km", roster.Options{Units: lang.Miles})
	if got, want := brief(r), "car 160.93 | car 100"; got != want || !strings.Contains(reading(r, "en"), "taken as mi") {
		t.Errorf("got %s, want %s\n%s", got, want, reading(r, "en"))
	}
}

func TestTheRosterIsFoundAmongAWorkbooksSheets(t *testing.T) {
	tab := func(name string, rows ...string) sheet.Tab {
		return sheet.Tab{Name: name, Rows: func(yield func([]sheet.Cell) bool) {
			for _, row := range rows {
				var cells []sheet.Cell
				for text := range strings.SplitSeq(row, ",") {
					cells = append(cells, sheet.Text(text))
				}
				if !yield(cells) {
					return
				}
			}
		}}
	}
	var file bytes.Buffer
	err := sheet.WriteXLSX(&file, tab("Read me", "Fill in the next sheet"), tab("Lists", "Country", "Spain", "France", "Italy", "Peru"),
		tab("People", "Name,City", "Ann,Brno", "Bo,Lisbon"))
	if err != nil {
		t.Fatal(err)
	}
	r := read(t, file.String(), at("Vienna"))
	if got, want := brief(r), "Brno train? | Lisbon plane?"; got != want || !strings.Contains(reading(r, "en"), "“People”, and not “Read me”; “Lists”") {
		t.Errorf("got %s, want %s\n%s", got, want, reading(r, "en"))
	}
}

func TestRefusalsNameTheirCause(t *testing.T) {
	for want, file := range map[string]string{
		"lists nobody":             "name,city\n",
		"among “name”; “diet”":     "name,diet\nFlorence,vegan\nSydney,none\n",
		"PDF":                      "%PDF-1.7\n",
		"over 10 MB":               strings.Repeat("x", sheet.MaxBytes+1),
		"over 100,000 rows":        "city\n" + strings.Repeat("Brno\n", sheet.MaxRows+1),
		"no column of places":      "1,2\n3,4\n",
		"among “Event city”; “Id”": "Event city,Id\nVienna,4\n",
	} {
		_, err := roster.Read(t.Context(), strings.NewReader(file), at("Vienna"))
		if text, ok := roster.Refusal(lang.For(lang.English), err); !ok || !strings.Contains(text.String(), want) {
			t.Errorf("got %q (%v), want %q", text, err, want)
		}
	}
	for _, cause := range []sheet.Cause{sheet.TooManyCells, sheet.UnpacksTooFar, sheet.Damaged, sheet.Protected, sheet.Picture, sheet.NotATable, sheet.TooManyColumns} {
		if text, _ := roster.Refusal(lang.For(lang.English), &sheet.Error{Cause: cause}); strings.Contains(text.String(), "⟦") {
			t.Errorf("%s has no message", cause)
		}
	}
}

func TestProgressIsToldAndCancellingStops(t *testing.T) {
	file := "city\n" + strings.Repeat("Brno\n", 2500)
	var told []int
	options := roster.Options{Progress: func(done, total int) { told = append(told, done, total) }}
	read(t, file, options)
	if want := []int{1000, 2500, 2000, 2500, 2500, 2500}; !slices.Equal(told, want) {
		t.Errorf("told %v, want %v", told, want)
	}

	ctx, cancel := context.WithCancel(t.Context())
	options.Progress = func(int, int) { cancel() }
	_, err := roster.Read(ctx, strings.NewReader(file), options)
	if _, refused := roster.Refusal(lang.For(lang.English), err); !errors.Is(err, context.Canceled) || refused {
		t.Errorf("got %v, want the context's error and no refusal", err)
	}
}

func TestOneRefundAmongThousandsOfRowsIsSeen(t *testing.T) {
	file := "City,Payment status\n" + strings.Repeat("Brno,paid\n", 1234) + "Graz,refunded\n" + strings.Repeat("Brno,paid\n", 1000)
	if listed, counted := read(t, file, at("Vienna")).People(); listed != 2234 || counted != 2234 {
		t.Errorf("counted %d of %d, want all 2234", counted, listed)
	}
}

func TestTheWayCanBeOverriddenButNotARowsOwn(t *testing.T) {
	const file = "Date,From,To,Return?\n2026-01-05,LHR,JFK,\n2026-02-05,MAD,LIS,no\n2026-03-05,OSL,CPH,yes"
	for way, want := range map[trip.Way]string{
		"":          "LHR plane once | MAD plane once | OSL plane",
		trip.Return: "LHR plane | MAD plane once | OSL plane",
	} {
		if got := brief(read(t, file, roster.Options{Way: way})); got != want {
			t.Errorf("%q: got %s, want %s", way, got, want)
		}
	}
}

func TestHotelRoomsAreSharedOut(t *testing.T) {
	for file, want := range map[string]float64{
		"City,People,Nights,Rooms\nBrno,4,3,1":          0.25,
		"City,People,Room nights\nBrno,4,6":             0.25,
		"City,Nights,Shared room?\nBrno,3,yes":          0.5,
		"City,Nights,Room type\nBrno,3,Twin":            0.5,
		"City,Nights,People per room\nBrno,3,4":         0.25,
		"City,Nights,Room\nBrno,3,12\nGraz,1,14":        1,
		"Ort;Personen;Nächte;Anzahl Zimmer\nGraz;2;3;1": 0.5,
	} {
		if r := read(t, file, at("Vienna")); r.Entries[0].Rooms != want {
			t.Errorf("%q: %v rooms each, want %v\n%s", file, r.Entries[0].Rooms, want, reading(r, "en"))
		}
	}
}

func TestAStatesCodeSettlesItsTown(t *testing.T) {
	for _, e := range read(t, "Location\nLafayette CO USA\nWestminster CO USA", at("Chicago")).Entries {
		if e.Origin.Region != "Colorado" {
			t.Errorf("row %d is in %s", e.Row, e.Origin.Label())
		}
	}
}

func TestNeighboursAmongManyCoordinatesShareAJourneyAndKeepTheTotal(t *testing.T) {
	options, random := at("Vienna"), rand.New(rand.NewPCG(1, 2))
	var file strings.Builder
	file.WriteString("mode,lat,lon\n")
	want := 0.0
	for range 6000 {
		from := place.Place{Lat: place.Degrees(39 + 2*random.Float64()), Lon: place.Degrees(-5 + 2*random.Float64())}
		fmt.Fprintf(&file, "plane,%.4f,%.4f\n", from.Lat, from.Lon)
		want += 2 * float64(place.Distance(from, *options.Venue))
	}
	r := read(t, file.String(), options)
	trips := map[*trip.Trip]bool{}
	for _, e := range r.Entries {
		trips[e.Trip] = true
	}
	if _, km := kilograms(t, r); len(r.Entries) != 6000 || len(trips) > 2100 || math.Abs(km/want-1) > 0.005 || !strings.Contains(reading(r, "en"), "from one point") {
		t.Errorf("%d rows make %d journeys of %.0f km, want %.0f", len(r.Entries), len(trips), km, want)
	}
}
