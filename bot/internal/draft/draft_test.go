package draft_test

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/lindenbot/linden/bot/internal/draft"
	"github.com/lindenbot/linden/bot/internal/grammar"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/internal/lang"
)

var vienna = new(place.Resolve(place.Query{Text: "Vienna"}).Place)

func read(typed string) trip.Reading { return grammar.Read(typed, lang.English) }

// settled writes a draft's gap as "?kind", and its trip as "car Brno-Vienna ÷3; bus 20 return".
func settled(d *draft.Draft) string {
	whole, gap := d.Settle()
	if gap != nil {
		return "?" + string(gap.Kind)
	}
	var legs []string
	for _, leg := range whole.Legs {
		words := []string{string(leg.Mode)}
		add := func(when bool, word ...any) {
			if when {
				words = append(words, fmt.Sprint(word...))
			}
		}
		if leg.Estimated {
			add(true, leg.Origin.Name, "-", leg.Destination.Name)
		}
		add(!leg.Estimated, fmt.Sprintf("%.5g", leg.Distance))
		add(leg.Assumed, "assumed")
		add(leg.Class != "", leg.Class)
		add(leg.Occupants > 1, "÷", leg.Occupants)
		legs = append(legs, strings.Join(words, " "))
	}
	switch text := strings.Join(legs, "; "); {
	case whole.Online:
		return "online"
	case whole.Return:
		return text + " return"
	default:
		return text
	}
}

// stored takes a draft through the store, as every question does.
func stored(t *testing.T, d *draft.Draft) *draft.Draft {
	t.Helper()
	value, err := json.Marshal(d)
	if err != nil {
		t.Fatal(err)
	}
	again, err := turn.Decode[draft.Draft](value)
	if err != nil {
		t.Fatal(err)
	}
	return again
}

// Each row is a message and what it settles as, and then each answer and what that does.
func TestEachGapIsFoundAndFilled(t *testing.T) {
	for _, steps := range [][]string{
		{"120 km", "?mode", "bus", "bus 120"},
		{"Brno to Vienna by public transport", "?mode", "train", "train Brno-Vienna"},
		{"by train", "?route", "Brno to Vienna", "train Brno-Vienna"},
		{"train from Brno", "?place", "Xqzzyville", "?place", "Vienna", "train Brno-Vienna"},
		{"car 100", "?unit", "miles", "car 160.93"},
		{"car Brno to Brno", "?length", "12", "car 12"},
		{"car Reykjavik to Boston", "?link", "plane", "plane Reykjavík-Boston"},
		{"metro Lisbon to Berlin", "?reach", "train", "train Lisbon-Berlin"},
		{"walk Porto to Lisbon", "?reach", "380 km", "walk 380"},
		{"car 100 km, 12 people", "?occupants", "4", "car 100 ÷4"},
		{"carpool from Brno to Graz via Vienna", "?occupants", "3", "car Brno-Vienna ÷3; car Vienna-Graz ÷3"},
		{"got a lift from Brno to Vienna", "car Brno-Vienna ÷2"},
		{"car Tokyo to Vienna, 12 people", "?occupants", "4", "?link"},
		{"car 600000 km", "?fault"},
		{strings.Repeat("bus 1 km then ", 51), "?fault"},
	} {
		d := draft.New(read(steps[0]), draft.Options{})
		for i := 1; i < len(steps); i += 2 {
			if got := settled(d); got != steps[i] {
				t.Errorf("%q: got %s, want %s", steps[:i], got, steps[i])
				break
			}
			if d = stored(t, d); i+1 < len(steps) && !d.Answer(turn.Answer{Text: steps[i+1]}, turn.Settings{Language: lang.English}) {
				t.Errorf("%q: the answer was not taken", steps[:i+2])
			}
		}
	}
}

func TestAnAnswerAboutSomethingElseChangesNothing(t *testing.T) {
	d := draft.New(read("120 km"), draft.Options{})
	if settled(d); d.Answer(turn.Answer{Text: "thank you"}, turn.Settings{Language: lang.English}) || settled(d) != "?mode" {
		t.Errorf("now %s", settled(d))
	}
}

// Each row is a message, what it settles as, and what it does where nobody can be asked.
func TestTheWayToAnEvent(t *testing.T) {
	for _, c := range [][3]string{
		{"Brno", "train Brno-Vienna assumed return"},
		{"Lisbon, business class, one way", "plane Lisbon-Vienna business"},
		{"train from Brno, back by bus", "train Brno-Vienna; bus Vienna-Brno"},
		{"train from Brno, back to Graz", "train Brno-Vienna; train Vienna-Graz"},
		{"online", "online"},
		{"not online, from Brno", "train Brno-Vienna assumed return"},
		{"from Paris, no flights, by train", "train Paris-Vienna return"},
		{"tram from Lisbon", "?reach"},
		{"car from Tokyo", "?link"},
		{"700 km", "?mode", "plane 700 assumed return"},
		{"carpool from Brno", "?occupants", "car Brno-Vienna ÷2 return"},
		{"public transport from Brno", "?mode", "train Brno-Vienna assumed return"},
	} {
		d := draft.Arriving(c[0], lang.English, vienna)
		if got := settled(d); got != c[1] {
			t.Errorf("%q: got %s, want %s", c[0], got, c[1])
		}
		if d.Options.Unattended = true; c[2] == "" {
			c[2] = c[1]
		}
		if got := settled(d); got != c[2] {
			t.Errorf("%q unattended: got %s, want %s", c[0], got, c[2])
		}
	}
}

func TestAFollowUpChangesASettledTrip(t *testing.T) {
	for _, c := range [][3]string{
		{"fly Brno to Lisbon", "make it business class", "plane Brno-Lisbon business"},
		{"car 90 km", "3 people", "car 90 ÷3"},
		{"car 90 km", "what if we carpool", "?occupants"},
		{"train Brno to Graz", "via Vienna", "train Brno-Vienna; train Vienna-Graz"},
		{"train Brno to Graz", "then a taxi 5 km", "train Brno-Graz; taxi 5"},
		{"fly Lisbon to Berlin", "and by metro?", "?reach"},
	} {
		first, _ := draft.New(read(c[0]), draft.Options{}).Settle()
		d := draft.Reopen(first, draft.Options{})
		if d.Amend(read(c[1])); !draft.IsFollowUp(read(c[1])) || settled(d) != c[2] {
			t.Errorf("%q then %q: got %s, want %s", c[0], c[1], settled(d), c[2])
		}
	}
}
