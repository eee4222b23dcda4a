package roster_test

import (
	"bytes"
	"encoding/csv"
	"math"
	"strconv"
	"strings"
	"testing"

	"github.com/lindenbot/linden/bot/internal/roster"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/internal/test/reference"
)

func referenceTable(t *testing.T, name string) (file string, rows [][]string) {
	t.Helper()
	content := reference.Read(t, "cases/outside/"+name)
	rows, err := csv.NewReader(bytes.NewReader(content)).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return string(content), rows
}

func value(t *testing.T, text string) float64 {
	t.Helper()
	x, err := strconv.ParseFloat(text, 64)
	if err != nil {
		t.Fatal(err)
	}
	return x
}

// The file's authors placed each row themselves and published its emissions,
// which are near 0.3 kg for each km between origin and venue. A row far off
// that line was placed differently by them or by us.
func TestSIGPLANAttendeesArePlaced(t *testing.T) {
	file, rows := referenceTable(t, "sigplan_origins.csv")
	r := read(t, file, roster.Options{})
	listed, counted := r.People()
	if listed != 528+592+719+468 || float64(counted) < 0.97*float64(listed) {
		t.Errorf("placed %d of %d people, want 97%% of 2307", counted, listed)
	}
	venues := map[string]string{"ICFP16": "Nara, Japan", "ICFP17": "Oxford, UK", "POPL17": "Paris", "PLDI18": "Philadelphia"}
	remarked, apart := 0, 0
	for _, e := range r.Entries {
		row := rows[e.Row-1]
		km := float64(place.Distance(*e.Origin, *at(venues[row[0]+row[1]]).Venue))
		kg := value(t, row[6]) / float64(e.People)
		if e.Remark.Cause != "" {
			remarked += e.People
		}
		if kg < 0.24*km-100 || kg > 0.36*km+200 {
			apart += e.People
			t.Logf("%s: %s is %.0f km away, against %.0f kg (%s)", strings.Join(row[:5], " "), e.Origin.Label(), km, kg, e.Remark.Cause)
		}
	}
	t.Logf("placed %d of %d: %d with a remark, %d apart from the published figure", counted, listed, remarked, apart)
	if apart > listed/200 {
		t.Errorf("%d people are placed apart from the published figure", apart)
	}
}

func TestEGUAttendeesTravel94MillionKilometres(t *testing.T) {
	file, rows := referenceTable(t, "egu2019_origins.csv")
	options := at("Vienna")
	r := read(t, file, options)
	var people, km float64
	for _, row := range rows[1:] {
		people += value(t, row[3]) * value(t, row[4])
	}
	for _, e := range r.Entries {
		km += 2 * float64(e.People) * float64(place.Distance(*e.Origin, *options.Venue))
	}
	listed, counted := r.People()
	t.Logf("placed %d of %d, %.0f km", counted, listed, km)
	if counted != listed || math.Abs(float64(listed)-people) > 0.5 || math.Abs(km/94_412_236-1) > 0.01 {
		t.Errorf("placed %d of %d people over %.0f km, want all %.0f over 94.4 million", counted, listed, km, people)
	}
}

func TestNearlyEveryRegistrantWithAPlaceIsCounted(t *testing.T) {
	for _, c := range []struct {
		file, venue     string
		people, unknown int
	}{{"aas_registrants.csv", "Madison, Wisconsin", 4234, 284}, {"iclr_registrants.csv", "Addis Ababa", 9549, 0}} {
		listed, counted := read(t, string(reference.Read(t, "cases/outside/"+c.file)), at(c.venue)).People()
		t.Logf("%s: counted %d of the %d with a place", c.file, counted, listed-c.unknown)
		if listed != c.people || 100*counted < 98*(c.people-c.unknown) {
			t.Errorf("%s: counted %d of %d", c.file, counted, listed)
		}
	}
}
