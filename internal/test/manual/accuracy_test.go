package manual

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/lindenbot/linden/bot"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/calc/route"
	"github.com/lindenbot/linden/internal/ops/memstore"
	"github.com/lindenbot/linden/internal/test/bottest"
	"github.com/lindenbot/linden/internal/test/reference"
)

// The tests named Accuracy print the figures of docs/method.md#accuracy. The code
// has been corrected against the other sets, so they only guard against regressions.

func TestReferenceTravelRequests(t *testing.T) {
	requests := json.NewDecoder(bytes.NewReader(reference.Read(t, "cases/outside/sgd_travel_en.jsonl")))
	room, counts := bottest.New(t, bot.Config{Store: memstore.New()}), map[string]int{}
	for user := 0; requests.More(); user++ {
		var labelled struct{ Text, From, To string }
		must(t, requests.Decode(&labelled))
		reply := room.User(chat.UserID(strconv.Itoa(user))).Say(labelled.Text)
		var got struct{ From, To *place.Place }
		figures, err := json.Marshal(reply.Figures)
		must(t, errors.Join(err, json.Unmarshal(figures, &got)))
		verdict := "wrong"
		switch {
		case means(labelled.From, got.From) && means(labelled.To, got.To):
			verdict = "right"
		case reply.Kind == chat.Question || reply.Kind == chat.Error:
			verdict = "asked or refused"
		case means(labelled.From, got.To) && means(labelled.To, got.From):
			verdict = "reversed"
		}
		if counts[verdict]++; verdict == "wrong" || verdict == "reversed" {
			t.Logf("%s: %+v: %s", verdict, labelled, reply.Headline)
		}
	}
	// In the reversed ones it is the label that contradicts the text.
	if all := counts["right"] + counts["wrong"] + counts["asked or refused"]; counts["right"]*100 < 95*all || counts["wrong"]*200 >= all {
		t.Errorf("want 95%% right and under 0.5%% wrong, got %v", counts)
	}
}

// means reports whether a place is within 40 km of any meaning of a label.
func means(label string, got *place.Place) bool {
	found := place.Resolve(place.Query{Text: label})
	return got != nil && slices.ContainsFunc(append(found.Others, found.Place), func(p place.Place) bool {
		return place.Distance(p, *got) <= 40
	})
}

// The bars here are loose ones, for a map that a rebuild has broken.
func TestAccuracyOfDistances(t *testing.T) {
	for _, set := range []struct {
		file                  string
		mode                  journey.Mode
		shortest, median, p90 float64
	}{
		{"road_us_capitals", journey.Car, 0, 3, 10}, {"road_sncf", journey.Car, 0, 5, 15},
		{"rail_sncf", journey.Train, 0, 7, 25}, {"rail_india", journey.Train, 100, 7, 30}, {"sea_pub151", journey.Ferry, 0, 4, 15},
	} {
		rows, err := csv.NewReader(bytes.NewReader(reference.Read(t, "cases/outside/"+set.file+".csv"))).ReadAll()
		must(t, err)
		var percents []float64
		for _, row := range rows[1:] {
			cell := func(column string) string { return row[slices.Index(rows[0], column)] }
			end := func(name string) place.Place {
				return place.Resolve(place.Query{Text: cell(name+"_lat") + ", " + cell(name+"_lon")}).Place
			}
			km, err := strconv.ParseFloat(cell("km"), 64)
			if must(t, err); km >= set.shortest && !strings.Contains(row[len(row)-1], "SUSPECT") {
				percents = append(percents, 100*math.Abs(float64(route.Between(set.mode, end("from"), end("to")).Distance)/km-1))
			}
		}
		slices.Sort(percents)
		median, p90 := percents[len(percents)/2], percents[len(percents)*9/10]
		if t.Logf("%s: %d routes, median error %.1f%%, 90th percentile %.1f%%", set.file, len(percents), median, p90); median > set.median || p90 > set.p90 {
			t.Errorf("%s: want at most %v%% and %v%%", set.file, set.median, set.p90)
		}
	}
}
