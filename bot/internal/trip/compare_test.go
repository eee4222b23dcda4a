package trip_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/calc/journey"
)

func offered(t trip.Trip) string {
	all, omitted := t.Alternatives()
	var modes []string
	for _, other := range all {
		modes = append(modes, string(other.Mode))
	}
	slices.Sort(modes)
	return strings.TrimSuffix(fmt.Sprint(strings.Join(modes, " "), "; ", omitted), "; ")
}

func TestAlternativesAreWhatATravellerWouldWeigh(t *testing.T) {
	for ends, want := range map[[2]string]string{
		{"Potsdam", "Berlin"}:                "bicycle bus car train",
		{"Prague", "Brno"}:                   "bus car train",
		{"Paris", "Berlin"}:                  "bus car plane train",
		{"London", "Dublin"}:                 "bus car plane train",
		{"Helsinki", "Tallinn"}:              "car ferry plane",
		{"Helsinki", "Stockholm"}:            "car ferry plane",
		{"Naples", "Capri"}:                  "car ferry",
		{"Athens", "Paros, Greece"}:          "ferry plane",
		{"Bogotá", "Medellín"}:               "bus car plane; no_train",
		{"São Paulo", "Rio de Janeiro"}:      "bus car plane; no_train",
		{"Marrakesh", "Agadir"}:              "bus car; no_train",
		{"London", "Beijing"}:                "plane; days",
		{"New York", "Los Angeles"}:          "plane; days",
		{"Madrid", "Santa Cruz de Tenerife"}: "plane; days",
		{"London", "Boston"}:                 "plane; parted",
		{"Panama City, PA", "Bogotá"}:        "plane; parted",
	} {
		if got := offered(of(between(ends[0], ends[1]))); got != want {
			t.Errorf("%v: got %q, want %q", ends, got, want)
		}
	}
}

func TestANamedModeIsComparedIfItCanExist(t *testing.T) {
	for to, want := range map[string]string{"Beijing": "plane train", "Boston": "plane; parted"} {
		asked := of(between("London", to))
		asked.Named = []journey.Leg{{Mode: journey.Train}, {Mode: journey.Plane}}
		if got := offered(asked); got != want {
			t.Errorf("to %s: got %q, want %q", to, got, want)
		}
	}
}

func TestATrainOnFreightLinesIsPointedOut(t *testing.T) {
	if !by(journey.Train, between("Bogotá", "Medellín")).Unserved() || by(journey.Train, between("Paris", "Lyon")).Unserved() {
		t.Error("Colombia has no trains between its cities, and France has")
	}
}

func TestOnlyAFlightWithATrainBesideItIsCutByRail(t *testing.T) {
	for ends, want := range map[[2]string]bool{
		{"Berlin", "Munich"}: true, {"London", "Dublin"}: true, {"Bogotá", "Medellín"}: false, {"Barcelona", "Palma"}: false,
	} {
		if saved := of(by(journey.Plane, between(ends[0], ends[1]))).Savings(journey.CDV(), 0)[trip.ByRail]; saved > 0 != want {
			t.Errorf("%v: the train saves %v kg", ends, saved)
		}
	}
	// 504 km by air and about 620 by rail.
	near(t, "the saving", of(by(journey.Plane, between("Berlin", "Munich"))).Savings(journey.CDV(), 0)[trip.ByRail], 504*0.28-620*0.04, 2)
}
