package trip

import (
	"cmp"

	"github.com/lindenbot/linden/calc/journey"
)

// Variant is the kind of vehicle or seat.
type Variant struct {
	Class     journey.Class
	Fuel      journey.Fuel
	Size      journey.Size
	Service   journey.Service
	CarAboard bool
	Eurostar  bool
}

// VariantOf returns the variant of a leg.
func VariantOf(leg journey.Leg) Variant {
	return Variant{leg.Class, leg.Fuel, leg.Size, leg.Service, leg.CarAboard, leg.Eurostar}
}

// On returns the leg with as much of the variant as fits its mode.
func (v Variant) On(leg journey.Leg) journey.Leg {
	v = v.For(leg.Mode)
	leg.Class, leg.Fuel, leg.Size, leg.Service, leg.CarAboard, leg.Eurostar = v.Class, v.Fuel, v.Size, v.Service, v.CarAboard, v.Eurostar
	return leg
}

// Or fills what the variant leaves open from another.
func (v Variant) Or(other Variant) Variant {
	return Variant{
		cmp.Or(v.Class, other.Class), cmp.Or(v.Fuel, other.Fuel), cmp.Or(v.Size, other.Size),
		cmp.Or(v.Service, other.Service), v.CarAboard || other.CarAboard, v.Eurostar || other.Eurostar,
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
		return Variant{Fuel: v.Fuel, Size: v.Size}
	case journey.Motorbike:
		return Variant{Size: v.Size}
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
	case v.Fuel != "":
		return journey.Car
	case v.Class != "" && v.Class != journey.First:
		return journey.Plane
	}
	return ""
}
