// Package journey counts the emissions of travel. A leg emits its length times
// a factor, and the factor comes from a [Set]: one of the published sets
// or an operator's own.
//
// The method is that of J. Jedlička, "Calculation of carbon neutrality",
// Transport Research Centre (CDV), Czechia.
package journey

import (
	"errors"
	"slices"

	"github.com/lindenbot/linden/calc"
)

// Mode is a way to travel.
type Mode string

// The modes.
const (
	Plane     Mode = "plane"
	Car       Mode = "car"
	Bus       Mode = "bus"
	Train     Mode = "train"
	Bicycle   Mode = "bicycle"
	Walk      Mode = "walk"
	Tram      Mode = "tram"
	Metro     Mode = "metro"
	Taxi      Mode = "taxi"
	Motorbike Mode = "motorbike"
	Ferry     Mode = "ferry"
)

var modes = [...]Mode{Plane, Car, Bus, Train, Bicycle, Walk, Tram, Metro, Taxi, Motorbike, Ferry}

// Modes lists every mode, the commonest first.
func Modes() []Mode { return slices.Clone(modes[:]) }

// PerVehicle reports whether the mode's factor is for the whole vehicle, and
// so is divided among its occupants.
func (m Mode) PerVehicle() bool { return m == Car || m == Taxi || m == Motorbike }

// Overland reports whether the mode follows a road or a track.
func (m Mode) Overland() bool { return m != Plane && m != Ferry }

// Class is a cabin class. Empty is the average passenger.
type Class string

// The cabin classes.
const (
	Economy        Class = "economy"
	PremiumEconomy Class = "premium_economy"
	Business       Class = "business"
	First          Class = "first"
)

// Fuel is what drives a car. Empty is unknown.
type Fuel string

// The fuels.
const (
	Petrol   Fuel = "petrol"
	Diesel   Fuel = "diesel"
	Hybrid   Fuel = "hybrid"
	PlugIn   Fuel = "plug_in"
	Electric Fuel = "electric"
	LPG      Fuel = "lpg"
	CNG      Fuel = "cng"
)

// Size is that of a car or a motorbike. Empty is average.
type Size string

// The sizes.
const (
	Small  Size = "small"
	Medium Size = "medium"
	Large  Size = "large"
)

// Body is a kind of vehicle that travels as a [Car]. Empty is a plain car.
type Body string

// The bodies. Outside [EPA], a pickup counts as a van, and an SUV of no stated
// size as a large car.
const (
	Van    Body = "van"
	Pickup Body = "pickup"
	SUV    Body = "suv"
)

// Service is a kind of bus. Empty is a coach from [CoachFrom], else a local bus.
type Service string

// The kinds of bus.
const (
	Coach    Service = "coach"
	LocalBus Service = "local"
)

// CoachFrom is the length from which a bus of no stated kind is a coach.
const CoachFrom calc.Kilometres = 50

// The order of these lists is that of the DESNZ tables in this package.
var (
	classes  = [...]Class{"", Economy, PremiumEconomy, Business, First}
	fuels    = [...]Fuel{"", Petrol, Diesel, Hybrid, PlugIn, Electric, LPG, CNG}
	sizes    = [...]Size{"", Small, Medium, Large}
	bodies   = [...]Body{"", Van, Pickup, SUV}
	services = [...]Service{"", Coach, LocalBus}
)

// Leg is a stretch travelled by one mode, in one direction. A field that does
// not bear on the mode, such as a class on a train, has no effect.
type Leg struct {
	Mode     Mode            `json:"mode"`
	Distance calc.Kilometres `json:"km"`
	// From and To set a flight's haul in the DESNZ set.
	From    calc.Country `json:"from_country,omitempty"`
	To      calc.Country `json:"to_country,omitempty"`
	Class   Class        `json:"class,omitempty"`
	Fuel    Fuel         `json:"fuel,omitempty"`
	Size    Size         `json:"size,omitempty"`
	Service Service      `json:"service,omitempty"`
	// Occupants share a car, taxi or motorbike. Zero means not stated, so one.
	Occupants int `json:"occupants,omitempty"`
	// CarAboard marks a ferry passenger who brings a car.
	CarAboard bool `json:"car_aboard,omitempty"`
	// Eurostar marks the one train that DESNZ counts as international rail.
	Eurostar bool `json:"eurostar,omitempty"`
	Body     Body `json:"body,omitempty"`
	// Consumption replaces the factor of a car, taxi or motorbike: see [Leg.Burns].
	Consumption Consumption `json:"consumption,omitzero"`
}

// Limits on a journey. [Set.Count] checks those of a leg; MaxLegs is for
// whoever gathers the legs.
const (
	MaxLegs                        = 50
	MaxLegDistance calc.Kilometres = 500_000
	MaxOccupants                   = 20
)

// The reasons for which a leg is refused. Tell them apart with [errors.Is].
var (
	ErrMode        = errors.New("journey: unknown mode")
	ErrVariant     = errors.New("journey: unknown class, fuel, size, body or service")
	ErrDistance    = errors.New("journey: the distance is negative or not a number")
	ErrTooFar      = errors.New("journey: the leg is longer than 500,000 km")
	ErrOccupants   = errors.New("journey: a vehicle holds from 1 to 20 occupants")
	ErrConsumption = errors.New("journey: a consumption is from 0.5 to 60 litres per 100 km")
)

func (l Leg) check() error {
	switch {
	case !slices.Contains(modes[:], l.Mode):
		return ErrMode
	case !slices.Contains(classes[:], l.Class), !slices.Contains(fuels[:], l.Fuel),
		!slices.Contains(sizes[:], l.Size), !slices.Contains(bodies[:], l.Body), !slices.Contains(services[:], l.Service):
		return ErrVariant
	case l.Distance > MaxLegDistance:
		return ErrTooFar
	case !(l.Distance >= 0):
		return ErrDistance
	case l.Mode.PerVehicle() && (l.Occupants < 0 || l.Occupants > MaxOccupants):
		return ErrOccupants
	case l.Burns() != "" && !l.Consumption.Plausible():
		return ErrConsumption
	}
	return nil
}

// variant holds those fields of a leg that can change its mode's factor.
type variant struct {
	class     Class
	fuel      Fuel
	size      Size
	body      Body
	service   Service
	carAboard bool
	eurostar  bool
}

func (l Leg) variant() variant {
	switch l.Mode {
	case Plane:
		return variant{class: l.Class}
	case Car:
		return variant{fuel: l.Fuel, size: l.Size, body: l.Body}
	case Motorbike:
		return variant{size: l.Size}
	case Train:
		return variant{eurostar: l.Eurostar}
	case Ferry:
		return variant{carAboard: l.CarAboard}
	case Bus:
		switch {
		case l.Service != "":
			return variant{service: l.Service}
		case l.Distance >= CoachFrom:
			return variant{service: Coach}
		}
		return variant{service: LocalBus}
	default:
		return variant{}
	}
}
