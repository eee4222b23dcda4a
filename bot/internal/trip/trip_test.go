package trip_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/calc/place"
)

func at(name string) *place.Place { return new(place.Resolve(place.Query{Text: name}).Place) }

func km(value float64) *trip.Length { return &trip.Length{Value: value, Unit: trip.Kilometres} }

func between(from, to string) trip.Leg { return trip.Between(at(from), at(to), nil) }

func by(mode journey.Mode, leg trip.Leg) trip.Leg { return leg.By(journey.Leg{Mode: mode}) }

func measured(mode journey.Mode, length float64) trip.Leg {
	return by(mode, trip.Between(nil, nil, km(length)))
}

func of(legs ...trip.Leg) trip.Trip { return trip.Trip{Legs: legs} }

func near[T ~float64](t *testing.T, what string, got T, want, tolerance float64) {
	t.Helper()
	if math.Abs(float64(got)-want) > tolerance {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

func TestCountGivesTheMethodsWorkedValues(t *testing.T) {
	business := trip.Between(nil, nil, km(1000)).By(journey.Leg{Mode: journey.Plane, Class: journey.Business})
	for want, counted := range map[float64]trip.Trip{
		560:    of(measured(journey.Plane, 1000)).Doubled(true),
		21.837: of(measured(journey.Bicycle, 5), measured(journey.Train, 250), measured(journey.Bus, 20)).Doubled(true),
		4.92:   of(measured(journey.Car, 90).SharedBy(3)),
		10:     of(measured(journey.Train, 250).SharedBy(3)),
		621.88: of(business),
		24:     {Legs: []trip.Leg{measured(journey.Train, 100)}, Times: 3, Return: true},
	} {
		got, err := counted.Count(journey.CDV())
		if err != nil {
			t.Fatal(err)
		}
		near(t, "the total", got.Total, want, 0.005)
	}
}

func TestAnotherVehicleHasItsOwnLengthAndOnlyItsOwnVariant(t *testing.T) {
	// On the equator, a degree is 6,371 km x pi / 180.
	flight := trip.Between(&place.Place{Lon: 10}, &place.Place{Lon: 20}, nil).By(journey.Leg{Mode: journey.Plane, Class: journey.First, Occupants: 2})
	near(t, "the flight", flight.Distance, 1111.95, 0.01)
	train := flight.By(journey.Leg{Mode: journey.Train, Class: journey.First})
	near(t, "the train", train.Distance, 1.25*1111.95, 0.01)
	if flight.Class != journey.First || flight.Occupants != 0 || train.Class != "" {
		t.Errorf("got %+v and %+v", flight.Leg, train.Leg)
	}
}

func TestAMissingModeIsAssumed(t *testing.T) {
	transit := journey.Leg{Mode: trip.Transit}
	for i, c := range []struct {
		leg  trip.Leg
		want journey.Mode
	}{
		{between("Brno", "Vienna").Assume(trip.Variant{}), journey.Train},
		{between("Lisbon", "Vienna").Assume(trip.Variant{}), journey.Plane},
		{between("Dublin", "Liverpool").Assume(trip.Variant{}), journey.Plane},
		{trip.Between(nil, nil, km(499)).Assume(trip.Variant{}), journey.Train},
		{trip.Between(nil, nil, km(500)).Assume(trip.Variant{}), journey.Plane},
		{trip.Between(nil, nil, km(49)).By(transit), journey.Bus},
		{between("Paris", "Vienna").By(transit), journey.Train},
		{between("Boston", "Vienna").By(transit), journey.Plane},
	} {
		if c.leg.Mode != c.want || !c.leg.Assumed {
			t.Errorf("%d: got %s (assumed: %t), want %s", i, c.leg.Mode, c.leg.Assumed, c.want)
		}
	}
}

func TestLegsThatCannotExist(t *testing.T) {
	for i, c := range []struct {
		leg  trip.Leg
		want trip.Flaw
	}{
		{by(journey.Metro, between("Lisbon", "Berlin")), trip.OutOfReach},
		{by(journey.Metro, between("Potsdam", "Berlin")), trip.Sound},
		{by(journey.Metro, trip.Between(at("Lisbon"), at("Berlin"), km(2800))), trip.Sound},
		{by(journey.Ferry, between("Lisbon", "Boston")), trip.OutOfReach},
		{by(journey.Car, between("London", "New York")), trip.Overseas},
		{by(journey.Train, between("Helsinki", "Tallinn")), trip.Sound},
		{by(journey.Train, between("Reykjavík", "Akureyri")), trip.Overseas},
		{between("Reykjavík", "Akureyri").Assume(trip.Variant{}), trip.Unrouted},
		{by(journey.Train, between("Marrakesh", "Agadir")), trip.Unrouted},
		{by(journey.Ferry, between("Prague", "Vienna")), trip.Overseas},
		{by(journey.Train, between("London", "Paris")), trip.Sound},
		{by(journey.Ferry, between("Helsinki", "Tallinn")), trip.Sound},
	} {
		if got := c.leg.Flaw(); got != c.want {
			t.Errorf("%d: flaw %d, want %d", i, got, c.want)
		}
	}
	if car, bike := measured(journey.Car, 1), measured(journey.Motorbike, 1); car.SharedBy(9).Crowded() || !car.SharedBy(10).Crowded() || !bike.SharedBy(3).Crowded() {
		t.Error("a car holds 9 and a motorbike 2")
	}
}

func TestATypedLengthIsKeptAndJudged(t *testing.T) {
	// Brno is 111 km from Vienna.
	for length, want := range map[float64]trip.Fit{60: trip.TooShort, 140: trip.Fits, 280: trip.TooLong} {
		if leg := by(journey.Car, trip.Between(at("Brno"), at("Vienna"), km(length))); leg.Fit() != want || leg.Distance != calc.Kilometres(length) {
			t.Errorf("%v km: fit %d over %v km, want %d", length, leg.Fit(), leg.Distance, want)
		}
	}
}

func TestSeveralVehiclesShareALeg(t *testing.T) {
	for _, c := range [][3]string{
		{"Lisbon", "taxi plane train", "plane"}, {"Munich", "tram train walk", "train"}, {"Munich", "train car", "train car"},
		{"Dublin", "ferry train", "train"}, {"Dublin", "car train", "car train"}, {"Boston", "car train", ""}, {"Lisbon", "metro walk", ""}, {"Boston", "ferry train", ""},
	} {
		var vehicles []journey.Leg
		for mode := range strings.FieldsSeq(c[1]) {
			vehicles = append(vehicles, journey.Leg{Mode: journey.Mode(mode)})
		}
		whole := between(c[0], "Vienna")
		var modes []string
		legs := whole.Among(vehicles)
		for _, leg := range legs {
			modes = append(modes, string(leg.Mode))
			near(t, "a share", leg.Distance, float64(by(leg.Mode, whole).Distance)/float64(len(legs)), 1e-9)
		}
		if got := strings.Join(modes, " "); got != c[2] {
			t.Errorf("%s from %s: got %q, want %q", c[1], c[0], got, c[2])
		}
	}
}

func TestATripThatComesHomeIsNeverDoubled(t *testing.T) {
	local := by(journey.Tram, trip.Between(at("Vienna"), at("Vienna"), km(4)))
	for i, c := range []struct {
		trip    trip.Trip
		doubled bool
	}{
		{of(between("Brno", "Vienna")), true},
		{of(between("Brno", "Vienna"), between("Vienna", "Brno")), false},
		{of(between("LHR", "New York"), between("New York", "London")), false},
		{of(between("Brno", "Prague"), between("Prague", "Vienna")), true},
		{of(local, local), true},
		{of(between("Paris", "Versailles"), measured(journey.Bicycle, 1200)), true},
		{trip.Trip{Legs: []trip.Leg{measured(journey.Car, 10), measured(journey.Bus, 10)}, Closed: true}, false},
	} {
		if got := c.trip.Doubled(true); got.Return != c.doubled || got.Closed == c.doubled || c.trip.Doubled(false).Return {
			t.Errorf("%d: return %t and closed %t", i, got.Return, got.Closed)
		}
	}
}

func TestTripsJoinWhereTheyMeet(t *testing.T) {
	out := of(between("Graz", "Vienna")).Doubled(true)
	if whole, ok := out.Then(of(between("VIE", "Graz")).Doubled(true)); !ok || whole.Return || len(whole.Legs) != 2 || len(out.Legs) != 1 {
		t.Errorf("there and back joined as %+v (%t)", whole, ok)
	}
	if _, ok := out.Then(of(between("Lisbon", "Graz")).Doubled(true)); ok {
		t.Error("a trip from Lisbon goes on from Vienna")
	}
}

func TestNamesakesFollowTheOtherEndTheModeAndTheVenue(t *testing.T) {
	region := func(s trip.Search, from, to string) string {
		a, b := s.Ends(trip.Name{Text: from}, trip.Name{Text: to})
		return fmt.Sprint(a.Place.Region, " ", a.Place.Country, ", ", b.Place.Country)
	}
	for _, c := range [][2]string{
		{region(trip.Search{Mode: journey.Train}, "Portland", "Seattle"), "Oregon US, US"},
		{region(trip.Search{Mode: journey.Train}, "Portland", "Boston"), "Maine US, US"},
		{region(trip.Search{Mode: journey.Car}, "Dallas", "Paris"), "Texas US, US"},
		{region(trip.Search{Mode: journey.Plane}, "Dallas", "Paris"), "Texas US, FR"},
		{region(trip.Search{Mode: journey.Car, Venue: at("Paris, France")}, "Dallas", "Paris"), "Texas US, FR"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %s, want %s", c[0], c[1])
		}
	}
}

func TestAGroupSettlesATieOnlyWithEvidence(t *testing.T) {
	rivals := []place.Place{*at("Córdoba, Spain"), *at("Córdoba, Argentina")}
	var group trip.Census
	if _, ok := group.Choose(rivals, false, at("Vienna")); ok {
		t.Error("a tie was settled by nobody")
	}
	for _, name := range []string{"Rosario, Argentina", "Buenos Aires", "Mendoza", "Salta"} {
		group.Add(*at(name))
	}
	if chosen, ok := group.Choose(rivals, false, at("Vienna")); !ok || chosen.Country != "AR" || group.Home() != "AR" {
		t.Errorf("chose %s (%t) for a group from %q", chosen.Country, ok, group.Home())
	}
}

func TestARecordHoldsEveryPassAndTheNights(t *testing.T) {
	stay := trip.Trip{Legs: []trip.Leg{measured(journey.Train, 100)}, Return: true, Times: 2, Nights: 3}
	night, _, _ := journey.CDV().HotelNight("DE")
	record, err := stay.Record(journey.CDV(), at("Berlin"))
	if err != nil || night == 0 {
		t.Fatal(err, night)
	}
	near(t, "the distance", record.Distance(), 400, 1e-6)
	near(t, "the mass", record.Mass(), 400*0.04+3*float64(night), 1e-6)
}
