package journeys_test

import (
	"bytes"
	"encoding/json"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/grammar"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/internal/lang"
	"github.com/lindenbot/linden/internal/test/reference"
)

func referenceLines[T any](t *testing.T, name string) []T {
	var all []T
	for line := range bytes.Lines(reference.Read(t, "cases/outside/"+name)) {
		var one T
		if err := json.Unmarshal(line, &one); err != nil {
			t.Fatal(err)
		}
		all = append(all, one)
	}
	return all
}

// isLabelled reports whether a place is a meaning of one of the labels.
func isLabelled(got *spot, labels []string) bool {
	return slices.ContainsFunc(labels, func(label string) bool {
		found := place.Resolve(place.Query{Text: label, Travel: place.Air})
		return slices.ContainsFunc(append(found.Others, found.Place), func(p place.Place) bool {
			return place.Distance(p, place.Place{Lat: place.Degrees(got.Lat), Lon: place.Degrees(got.Lon)}) <= 40
		})
	})
}

// TestReferenceFlightRequests reads the messages of Rasa's carbon-bot. A message
// is right if every labelled end is found, asked if one is asked about instead,
// and wrong if one is taken for another place or the message is not understood.
func TestReferenceFlightRequests(t *testing.T) {
	room := newRoom(t)
	counts := map[string]map[string]int{"both ends": {}, "one end": {}}
	for i, c := range referenceLines[struct {
		Text     string
		From, To []string
	}](t, "rasa_carbonbot_en.jsonl") {
		reply := room.User(chat.UserID(strconv.Itoa(i))).Say(c.Text)
		got, verdict := readingOf(t, reply), "right"
		for _, end := range []struct {
			got    *spot
			labels []string
		}{{got.From, c.From}, {got.To, c.To}} {
			switch {
			case len(end.labels) == 0, end.got != nil && isLabelled(end.got, end.labels):
			case end.got == nil && reply.Kind == chat.Question && verdict != "wrong":
				verdict = "asked"
			default:
				verdict = "wrong"
			}
		}
		if verdict != "right" {
			t.Logf("%s: %.160s %v %v\n%s", verdict, c.Text, c.From, c.To, reply.Headline)
		}
		if len(c.From) > 0 && len(c.To) > 0 {
			counts["both ends"][verdict]++
		} else {
			counts["one end"][verdict]++
		}
	}
	t.Log(counts)
	both := counts["both ends"]
	if all := both["right"] + both["asked"] + both["wrong"]; both["right"]*100 < 90*all || both["wrong"]*100 >= 2*all {
		t.Errorf("want at least 90%% right and under 2%% wrong, got %v", both)
	}
}

// TestReferenceDistances reads the distances in Microsoft's Recognizers-Text
// specifications, in Linden's languages.
func TestReferenceDistances(t *testing.T) {
	tags := map[string]lang.Tag{"English": "en", "Spanish": "es", "Portuguese": "pt", "French": "fr", "German": "de"}
	counts := map[string]int{}
	for _, c := range referenceLines[struct {
		Language, Text string
		Distances      []struct{ Value, Unit string }
	}](t, "recognizers_distances.jsonl") {
		tag, ours := tags[c.Language]
		if !ours {
			continue
		}
		parts := grammar.Read(c.Text, tag).Parts
		for _, want := range c.Distances {
			value, err := strconv.ParseFloat(strings.Replace(want.Value, ",", ".", 1), 64)
			if err != nil {
				t.Fatal(err)
			}
			if strings.HasPrefix(want.Unit, "Mil") {
				value *= 1.609344
			}
			verdict := "asked"
			for _, part := range parts {
				if part.Length != nil && part.Length.Unit != "" && verdict != "right" {
					if verdict = "wrong"; math.Abs(float64(part.Length.Distance())-value) < 1e-6 {
						verdict = "right"
					}
				}
			}
			if counts[verdict]++; verdict != "right" {
				t.Logf("%s: %s %v", verdict, c.Text, want)
			}
		}
	}
	if t.Log(counts); counts["wrong"] > 0 || counts["right"] < 9*counts["asked"] {
		t.Errorf("want none wrong and at least 90%% right, got %v", counts)
	}
}
