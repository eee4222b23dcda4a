package journal

import (
	"cmp"
	"math"
	"slices"

	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/calc/place"
)

// What is taken where nothing is said.
const (
	WeeksAYear = 46
	HoursADay  = 8
)

// homeHour is DESNZ's kg CO₂e for an hour of work in a UK home, with equipment and heating.
const homeHour = 0.32393

// Journey counts one traveller's trip, with its hotel nights where it leads.
func Journey(tr trip.Trip, set *journey.Set) (Count, error) {
	counted, err := tr.Count(set)
	if err != nil {
		return Count{}, err
	}
	c := Count{Factors: set.Name(), Return: tr.Return, Times: tr.Times}
	home, _ := tr.Ends()
	var stay *place.Place
	for i, leg := range tr.Legs {
		emission, passes := counted.Legs[i], tr.Passes(i)
		c.Lines = append(c.Lines, Line{
			Category: Travel, Quantity: trip.Rounded(float64(leg.Distance) * float64(passes)), Factor: float64(emission.Factor),
			Occupants: emission.Occupants, Mass: trip.Rounded(emission.Mass * calc.Kilograms(passes)), Source: emission.Source,
			From: placeOf(leg.Origin), To: placeOf(leg.Destination), Mode: leg.Mode, Class: leg.Class, Fuel: leg.Fuel,
			Passes: passes, Basis: basisOf(leg), Assumed: leg.Assumed, ByRail: leg.Mode == journey.Plane && leg.InRailReach(),
		})
		if leg.Destination != nil && (home == nil || *leg.Destination != *home) {
			stay = leg.Destination
		}
	}
	if other, ok := tr.Otherwise(); ok {
		if avoided, err := other.Count(set); err == nil {
			c.Saved = trip.Rounded(avoided.Total - counted.Total)
		}
	}
	if tr.Nights > 0 {
		c.Lines = append(c.Lines, Stay(stay, tr.Nights, set).Lines...)
	}
	return c, nil
}

func basisOf(leg trip.Leg) Basis {
	switch {
	case !leg.Estimated:
		return Stated
	case leg.Mode == journey.Plane:
		return GreatCircle
	case leg.Routed:
		return Mapped
	}
	return Estimated
}

func placeOf(at *place.Place) Place {
	if at == nil {
		return Place{}
	}
	return Place{at.Name, at.Code, at.Country}
}

// Stay counts nights in one hotel room. Its line is Unknown if the place is nil,
// or in a country that has no figure.
func Stay(at *place.Place, nights int, set *journey.Set) Count {
	line := Line{Category: Hotel, Quantity: float64(nights), Occupants: 1, To: placeOf(at)}
	if night, source, known := set.HotelNight(line.To.Country); known {
		line.Factor, line.Source, line.Mass = float64(night), source, trip.Rounded(night*calc.Kilograms(nights))
	}
	return Count{Lines: []Line{line}, Factors: set.Name()}
}

// AtHome counts hours of work at home. Every set takes DESNZ's figure.
func AtHome(hours float64, set *journey.Set) Count {
	return Count{Factors: set.Name(), Lines: []Line{{
		Category: Homeworking, Quantity: trip.Rounded(hours), Factor: homeHour, Occupants: 1, Mass: trip.Rounded(calc.Kilograms(hours * homeHour)),
		Source: journey.Source{Publication: journey.FromDESNZ, Year: journey.DESNZYear, Row: "Homeworking (office equipment + heating)"},
	}}}
}

// Scaled is so many times as much of the same, at the same factors.
func (c *Count) Scaled(by float64) Count {
	scaled := *c
	scaled.Lines, scaled.Times, scaled.Saved = slices.Clone(c.Lines), int(math.Round(float64(c.Times)*by)), Part(c.Saved, by)
	scaled.Days *= by
	for i := range scaled.Lines {
		line := &scaled.Lines[i]
		line.Passes, line.Quantity = int(math.Round(float64(line.Passes)*by)), Part(line.Quantity, by)
		line.Mass = trip.Rounded(calc.Kilograms(line.Quantity * line.Factor / float64(line.Occupants)))
	}
	return scaled
}

// Routine is a working week, and how many of them there are.
type Routine struct {
	// Days and HomeDays are a week's, and may hold halves.
	Days     float64 `json:"days,omitempty"`
	HomeDays float64 `json:"home_days,omitempty"`
	// Weeks is WeeksAYear and Hours, a day's at home, is HoursADay where they are 0.
	Weeks float64 `json:"weeks,omitempty"`
	Hours float64 `json:"hours,omitempty"`
}

// Commute counts the way to work and back on each of a routine's days, and its
// days at home. The trip is one way, unless it holds its way home. It may have no legs.
func Commute(tr trip.Trip, r Routine, set *journey.Set) (Count, error) {
	tr.Times, tr.Nights = 0, 0
	c, err := Journey(tr.Doubled(true), set)
	weeks := cmp.Or(r.Weeks, WeeksAYear)
	c.Return, c.Times, c.Days = false, 1, 1
	c = c.Scaled(r.Days * weeks)
	for i := range c.Lines {
		c.Lines[i].Category = Commuting
	}
	if r.Days == 0 {
		c.Lines = nil
	}
	if r.HomeDays > 0 {
		c.Lines = append(c.Lines, AtHome(r.HomeDays*weeks*cmp.Or(r.Hours, HoursADay), set).Lines...)
	}
	return c, err
}
