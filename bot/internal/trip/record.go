package trip

import (
	"cmp"
	"math"
	"slices"

	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/calc/place"
)

// Record is one person's trip and stay as they were counted. It is stored, and
// keeps its masses whatever becomes of the factors.
type Record struct {
	Origin *place.Place `json:"origin,omitempty"`
	// Legs have the distance and the mass of all their passes. Of their ends they
	// keep only the name and the country.
	Legs   []Leg `json:"legs,omitempty"`
	Return bool  `json:"return,omitempty"`
	Times  int   `json:"times,omitempty"`
	Online bool  `json:"online,omitempty"`
	Nights int   `json:"nights,omitempty"`
	// Hotel is for all the nights. It is nil where the set has no figure.
	Hotel *calc.Kilograms `json:"hotel_kg,omitempty"`
}

// Record counts the trip with its hotel nights. They are spent at the venue or,
// if that is nil, where the trip leads.
func (t Trip) Record(set *journey.Set, venue *place.Place) (Record, error) {
	counted, err := t.Count(set)
	if err != nil {
		return Record{}, err
	}
	r, stay := Record{Return: t.Return, Times: t.Times, Online: t.Online, Nights: t.Nights}, venue
	for i, leg := range t.Legs {
		kept := Leg{Leg: leg.Leg, Origin: named(leg.Origin), Destination: named(leg.Destination), Assumed: leg.Assumed}
		kept.Distance = Rounded(leg.Distance * calc.Kilometres(t.Passes(i)))
		kept.Mass = Rounded(counted.Legs[i].Mass * calc.Kilograms(t.Passes(i)))
		r.Legs, r.Origin = append(r.Legs, kept), cmp.Or(r.Origin, leg.Origin)
		port := i+1 < len(t.Legs) && t.Legs[i+1].Onward
		if venue == nil && !port && leg.Destination != nil && (r.Origin == nil || *leg.Destination != *r.Origin) {
			stay = leg.Destination
		}
	}
	if r.Nights > 0 && stay != nil {
		if night, _, known := set.HotelNight(stay.Country); known {
			r.Hotel = new(Rounded(night * calc.Kilograms(r.Nights)))
		}
	}
	return r, nil
}

func named(at *place.Place) *place.Place {
	if at == nil {
		return nil
	}
	return &place.Place{Name: at.Name, Country: at.Country}
}

// Precision is how many parts of a kilogram or a kilometre a record keeps, so
// that whole-number counters can add records up and take them out exactly.
const Precision = 1e6

// Rounded gives a mass or a distance to that precision.
func Rounded[T ~float64](x T) T { return T(math.Round(float64(x)*Precision) / Precision) }

// Mass is that of the legs and the nights.
func (r *Record) Mass() calc.Kilograms {
	var mass calc.Kilograms
	for i := range r.Legs {
		mass += r.Legs[i].Mass
	}
	if r.Hotel != nil {
		mass += *r.Hotel
	}
	return Rounded(mass)
}

// Distance is that of every pass of every leg.
func (r *Record) Distance() calc.Kilometres {
	var distance calc.Kilometres
	for i := range r.Legs {
		distance += r.Legs[i].Distance
	}
	return Rounded(distance)
}

// Assumed reports whether any leg's mode was.
func (r *Record) Assumed() bool {
	return slices.ContainsFunc(r.Legs, func(leg Leg) bool { return leg.Assumed })
}
