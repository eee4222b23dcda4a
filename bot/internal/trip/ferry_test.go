package trip_test

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
)

func TestALegIsCutAtItsFerriesAndJoinedAgain(t *testing.T) {
	for _, c := range [][4]string{
		{"car", "London", "Galway", "car Holyhead, ferry+car Dublin, car Galway"},
		{"car", "Dublin", "London", "ferry+car Holyhead, car London"},
		{"car", "Helsinki", "Tallinn", "ferry+car Tallinn"},
		{"train", "Rome", "Palermo", "train Villa San Giovanni, ferry Messina, train Palermo"},
		{"bus", "Wellington", "Christchurch", "ferry Picton, bus Christchurch"},
		{"car", "London", "Paris", "car Paris"},
	} {
		whole := of(by(journey.Mode(c[0]), between(c[1], c[2])).SharedBy(3))
		staged := whole.Staged()
		var stages []string
		var length calc.Kilometres
		for _, leg := range staged.Legs {
			stages = append(stages, fmt.Sprint(leg.Mode, map[bool]string{true: "+car"}[leg.CarAboard], " ", leg.Destination.Name))
			if length += leg.Distance; leg.Mode == journey.Ferry && leg.Occupants != 0 {
				t.Errorf("%v: a ferry's factor is for each passenger, not %d", c, leg.Occupants)
			}
		}
		if got := strings.Join(stages, ", "); got != c[3] {
			t.Errorf("%v: got %s", c, got)
		}
		near(t, "the stages", length, float64(whole.Legs[0].Distance), 1e-6)
		if !reflect.DeepEqual(staged.Joined(), whole) || !reflect.DeepEqual(staged.Staged(), staged) {
			t.Errorf("%v: %+v does not join into %+v", c, staged, whole)
		}
	}
}

func TestNightsAreNotSpentAtAPortOnTheWayHome(t *testing.T) {
	home := of(by(journey.Car, between("London", "Galway")), by(journey.Car, between("Galway", "London"))).Staged()
	home.Nights = 1
	direct := trip.Trip{Legs: []trip.Leg{by(journey.Plane, between("London", "Galway"))}, Nights: 1}
	got, err := home.Record(journey.CDV(), nil)
	want, other := direct.Record(journey.CDV(), nil)
	if err != nil || other != nil || !reflect.DeepEqual(got.Hotel, want.Hotel) {
		t.Errorf("got %v (%v), want %v (%v)", got.Hotel, err, want.Hotel, other)
	}
}
