package roster_test

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lindenbot/linden/bot/internal/draft"
	"github.com/lindenbot/linden/bot/internal/roster"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/internal/lang"
	"github.com/lindenbot/linden/internal/test/property"
)

var (
	towns = []string{
		"Brno", "Vienna", "Lisbon", "Potsdam", "Berlin", "London", "Dublin", "Helsinki", "Tallinn", "Palma", "Genoa", "Barcelona",
		"Boston", "Seattle", "Dallas", "Tokyo", "Portland", "Cambridge", "Birmingham", "Springfield", "Paris", "Córdoba", "LHR",
	}
	venues   = []string{"Vienna", "Berlin", "London", "Tallinn", "Barcelona", "Boston", "Paris", "Portland, Maine"}
	vehicles = []string{
		"", "", "plane", "plane business class", "car", "electric car", "small diesel car", "carpool", "BlaBlaCar", "train", "Eurostar", "coach", "bus",
		"bicycle", "foot", "tram", "metro", "taxi", "motorbike", "ferry", "public transport", "helicopter",
		"train instead of flying", "bus rather than driving", "car without a ferry",
	}
)

func TestAMessageAndARowGiveTheSameLegsAndMass(t *testing.T) {
	counted, asked := 0, 0
	compare := func(rt *rapid.T) {
		pick := func(label string, from ...string) string { return rapid.SampledFrom(from).Draw(rt, label) }
		origin, options, vehicle := pick("origin", towns...), at(pick("venue", venues...)), pick("vehicle", vehicles...)
		km, occupants, nights := pick("km", "", "", "", "8", "140", "2500"), pick("occupants", "", "", "2", "3", "12"), pick("nights", "", "3")
		home, way := pick("home", "", "", "", "plane", "train", "bus", "tram"), pick("way", "", "return", "one way")
		if home != "" {
			// With one mode both ways a message has one leg, doubled.
			way, km, occupants, vehicle = "", "", "", pick("out", "car", "ferry", "bicycle", "taxi")
		}
		message := "from " + origin
		for _, words := range [][3]string{
			{" by ", vehicle, ""}, {" ", km, " km"}, {", ", occupants, " people"}, {", ", way, ""}, {", back by ", home, ""}, {", ", nights, " nights"},
		} {
			if words[1] != "" {
				message += strings.Join(words[:], "")
			}
		}
		// The second row shows what each column is for.
		file := "From,Mode,Distance (km),People in the car,Round trip?,Return mode,Hotel nights\n" +
			strings.Join([]string{origin, vehicle, km, occupants, way, home, nights}, ",") + "\n" +
			fmt.Sprintf("%q,car,20,2,return,bus,1\n", options.Venue.Label())

		said, gap := draft.Arriving(message, lang.English, options.Venue).Settle()
		rows := read(t, file, options)
		row := rows.Entries[0]
		if gap != nil {
			asked++
			if row.Row == 2 && !saysWhatItTook(gap.Kind, row) {
				rt.Fatalf("%q is asked about (%s), and its row is counted: %s", message, gap.Kind, brief(rows))
			}
			return
		}
		if counted++; row.Row != 2 {
			rt.Fatalf("%q is counted, and its row is not: %s", message, brief(rows))
		}
		if said.Legs[0].Origin == nil && row.Origin != nil {
			return // Beside a length, a message leaves a tie open that the file settles.
		}
		for _, set := range []*journey.Set{journey.CDV(), journey.DESNZ()} {
			fromMessage, err := said.Record(set, options.Venue)
			fromRow, other := row.Trip.Record(set, options.Venue)
			if a, b := encoded(fromMessage), encoded(fromRow); cmp.Or(err, other) != nil || a != b {
				rt.Fatalf("%q (%v, %v):\nmessage %s\n    row %s", message, err, other, a, b)
			}
		}
	}
	property.Check(t, func(rt *rapid.T) {
		for range 10 {
			compare(rt)
		}
	})
	if counted < 300 || asked < 100 {
		t.Errorf("%d journeys were counted and %d asked about: too few to show anything", counted, asked)
	}
}

// saysWhatItTook holds for the only gaps that a row may fill for itself: a mode,
// a namesake, a length that does not fit and the people in a shared car.
func saysWhatItTook(gap draft.GapKind, row roster.Entry) bool {
	switch gap {
	case draft.NoMode:
		return row.Trip.Legs[0].Assumed
	case draft.NoPlace:
		return row.Remark.Cause == "taken.guessed"
	case draft.Contradiction:
		return slices.ContainsFunc(row.Trip.Legs, trip.Leg.Contradictory) // The import lists these.
	case draft.BadOccupants:
		return slices.Contains(row.Trip.Remarks, trip.Remark{Kind: trip.TakenAsPair})
	}
	return false
}

func encoded(record trip.Record) string {
	value, err := json.Marshal(record)
	return fmt.Sprint(string(value), err)
}
