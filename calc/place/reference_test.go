package place

import (
	"bytes"
	"encoding/csv"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/lindenbot/linden/internal/test/reference"
)

// A row of a data set, by heading.
type row map[string]string

func (r row) number(t *testing.T, heading string) float64 {
	t.Helper()
	n, err := strconv.ParseFloat(r[heading], 64)
	if err != nil {
		t.Fatal(err)
	}
	return n
}

func (r row) place(t *testing.T, lat, lon string) Place {
	t.Helper()
	return Place{Lat: Degrees(r.number(t, lat)), Lon: Degrees(r.number(t, lon))}
}

func dataSet(t *testing.T, name string) []row {
	t.Helper()
	records, err := csv.NewReader(bytes.NewReader(reference.Read(t, "cases/outside/"+name))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	rows := make([]row, len(records)-1)
	for i, record := range records[1:] {
		rows[i] = row{}
		for column, heading := range records[0] {
			rows[i][heading] = record[column]
		}
	}
	return rows
}

// percentile sorts errors and gives one of them in per cent.
func percentile(errors []float64, rank int) float64 {
	slices.Sort(errors)
	return 100 * errors[(len(errors)-1)*rank/100]
}

func TestReferenceAirportDistances(t *testing.T) {
	var errors []float64
	rows := dataSet(t, "air_us_bts.csv")
	for _, r := range rows {
		from, to := ResolvePair(Query{Text: r["from"], Travel: Air}, Query{Text: r["to"], Travel: Air})
		if from.Place.Code != r["from"] || to.Place.Code != r["to"] || !isPlaced(from) || !isPlaced(to) {
			t.Errorf("%s to %s: %s; %s", r["from"], r["to"], describe(from), describe(to))
			continue
		}
		errors = append(errors, math.Abs(float64(Distance(from.Place, to.Place))/r.number(t, "km")-1))
	}
	t.Logf("%d of %d routes right; distance error: median %.2f%%, 95th percentile %.2f%%", len(errors), len(rows), percentile(errors, 50), percentile(errors, 95))
	if percentile(errors, 50) > 0.5 {
		t.Error("the median error is over 0.5%")
	}
}

func TestReferenceRoadDistances(t *testing.T) {
	const detour = 1.25
	var errors []float64
	var asked, wrong int
	for _, r := range dataSet(t, "road_us_capitals.csv") {
		if strings.Contains(r["note"], "SUSPECT") {
			continue
		}
		from, to := ResolvePair(Query{Text: r["from"], Travel: Ground}, Query{Text: r["to"], Travel: Ground})
		switch {
		case !isPlaced(from) || !isPlaced(to) || !Linked(from.Place, to.Place):
			asked++
			t.Logf("%s to %s: %s; %s", r["from"], r["to"], describe(from), describe(to))
		case Distance(from.Place, r.place(t, "from_lat", "from_lon")) > 10 || Distance(to.Place, r.place(t, "to_lat", "to_lon")) > 10:
			wrong++
		default:
			errors = append(errors, math.Abs(detour*float64(Distance(from.Place, to.Place))/r.number(t, "km")-1))
		}
	}
	t.Logf("%d right, %d asked, %d wrong; distance error: median %.1f%%, 95th percentile %.1f%%", len(errors), asked, wrong, percentile(errors, 50), percentile(errors, 95))
	if asked+wrong > 0 || percentile(errors, 50) > 10 {
		t.Error("want every pair right, to a median of 10%")
	}
}

// The set has no positions, but its authors' emissions rise with distance. A
// place is taken as wrong if no flight or train that far could give their figure.
func TestReferenceAttendeeOrigins(t *testing.T) {
	venues := map[string]Place{"ICFP16": find(t, "Nara, Japan"), "ICFP17": find(t, "Oxford, UK"), "POPL17": find(t, "Paris"), "PLDI18": find(t, "Philadelphia")}
	var right, asked, wrong float64
	for _, r := range dataSet(t, "sigplan_origins.csv") {
		venue, people := venues[r["conference"]+r["year"]], r.number(t, "people")
		got := Resolve(Query{Text: r["city"] + ", " + r["state"] + ", " + r["country"], Near: &venue})
		km, kg := float64(Distance(got.Place, venue)), r.number(t, "published_kg_sum")/people
		switch {
		case !isPlaced(got):
			asked += people
		case kg < 0.25*km-60 || kg > 0.4*km+150:
			wrong += people
			t.Logf("%v: %s, %.0f km for %.0f kg", r, describe(got), km, kg)
		default:
			right += people
		}
	}
	all := right + asked + wrong
	t.Logf("of %.0f people: %.0f right (%.1f%%), %.0f asked or unknown, %.0f at odds with the published emissions", all, right, 100*right/all, asked, wrong)
	if right < 0.97*all || wrong > 0.005*all {
		t.Error("want 97% right and at most 0.5% wrong")
	}
}

func TestReferenceConferenceOrigins(t *testing.T) {
	vienna := find(t, "Vienna")
	var right, asked, wrong int
	var km float64
	for _, r := range dataSet(t, "egu2019_origins.csv") {
		got := Resolve(Query{Text: r["City"] + ", " + r["Country"], Near: &vienna})
		switch {
		case !isPlaced(got):
			asked++
			t.Logf("%s, %s: %s", r["City"], r["Country"], describe(got))
			continue
		case Distance(got.Place, r.place(t, "Latitude", "Longitude")) > 60:
			wrong++
			t.Logf("%s, %s: %s, not at %s, %s", r["City"], r["Country"], describe(got), r["Latitude"], r["Longitude"])
		default:
			right++
		}
		km += 2 * float64(Distance(got.Place, vienna)) * r.number(t, "Numbers") * r.number(t, "Fraction")
	}
	t.Logf("%d right, %d asked, %d away from the published position; %.1f million km", right, asked, wrong, km/1e6)
	if asked > 0 || math.Abs(km/94e6-1) > 0.01 {
		t.Error("want every origin placed, and 94 million km")
	}
}
