package trip

import (
	"cmp"

	"github.com/lindenbot/linden/calc/journey"
)

// Variant is the kind of vehicle or seat.
type Variant struct {
	Class       journey.Class
	Fuel        journey.Fuel
	Size        journey.Size
	Service     journey.Service
	CarAboard   bool
	Eurostar    bool
	Body        journey.Body        `json:",omitempty"`
	Consumption journey.Consumption `json:",omitzero"`
}

// VariantOf returns the variant of a leg.
func VariantOf(leg journey.Leg) Variant {
	return Variant{leg.Class, leg.Fuel, leg.Size, leg.Service, leg.CarAboard, leg.Eurostar, leg.Body, leg.Consumption}
}

// On returns the leg with as much of the variant as fits its mode.
func (v Variant) On(leg journey.Leg) journey.Leg {
	v = v.For(leg.Mode)
	leg.Class, leg.Fuel, leg.Size, leg.Service, leg.CarAboard, leg.Eurostar = v.Class, v.Fuel, v.Size, v.Service, v.CarAboard, v.Eurostar
	leg.Body, leg.Consumption = v.Body, v.Consumption
	return leg
}

// Or fills what the variant leaves open from another.
func (v Variant) Or(other Variant) Variant {
	return Variant{
		cmp.Or(v.Class, other.Class), cmp.Or(v.Fuel, other.Fuel), cmp.Or(v.Size, other.Size),
		cmp.Or(v.Service, other.Service), v.CarAboard || other.CarAboard, v.Eurostar || other.Eurostar,
		cmp.Or(v.Body, other.Body), cmp.Or(v.Consumption, other.Consumption),
	}
}

// For keeps what bears on a mode, and everything while the mode is unknown.
func (v Variant) For(mode journey.Mode) Variant {
	switch mode {
	case "":
		return v
	case journey.Plane:
		return Variant{Class: v.Class}
	case journey.Car:
		return Variant{Fuel: v.Fuel, Size: v.Size, Body: v.Body, Consumption: v.Consumption}
	case journey.Motorbike, journey.Taxi:
		// Their fuel counts only in litres.
		kept := Variant{Consumption: v.Consumption}
		if v.Consumption.Stated() {
			kept.Fuel = v.Fuel
		}
		if mode == journey.Motorbike {
			kept.Size = v.Size
		}
		return kept
	case journey.Bus:
		return Variant{Service: v.Service}
	case journey.Ferry:
		return Variant{CarAboard: v.CarAboard}
	case journey.Train:
		return Variant{Eurostar: v.Eurostar}
	default:
		return Variant{}
	}
}

// Fits reports whether any of the variant bears on the mode.
func (v Variant) Fits(mode journey.Mode) bool { return v.For(mode) != Variant{} }

// Implies is the mode that goes without saying, as for "diesel", if any.
func (v Variant) Implies() journey.Mode {
	switch {
	case v.Fuel != "", v.Body != "", v.Consumption.Stated():
		return journey.Car
	case v.Class != "" && v.Class != journey.First:
		return journey.Plane
	}
	return ""
}
