package render

import (
	"strings"

	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/internal/lang"
)

// Arrow leads from one place to the next.
const Arrow = " → "

var modeIcons = map[journey.Mode]string{
	journey.Plane: "✈️", journey.Car: "🚗", journey.Bus: "🚌", journey.Train: "🚆", journey.Bicycle: "🚲", journey.Walk: "🚶",
	journey.Tram: "🚊", journey.Metro: "🚇", journey.Taxi: "🚕", journey.Motorbike: "🏍️", journey.Ferry: "⛴️", trip.Transit: "🚏", "": "📍",
}

// ModeIcon is a mode's emoji.
func ModeIcon(mode journey.Mode) string { return modeIcons[mode] }

// ModeName is a mode's name, as it stands at the start of a line.
func ModeName(p *lang.Printer, mode journey.Mode) string {
	return p.String("journey.mode." + lang.Key(mode))
}

// ModeLabel is a mode on a button.
func ModeLabel(p *lang.Printer, mode journey.Mode) string {
	return ModeIcon(mode) + " " + ModeName(p, mode)
}

// airportWords are left out of the index's names, as the code says as much.
var airportWords = strings.NewReplacer(" International", "", " Airport", "")

// ShortName is PlaceName with an airport cut down to its code.
func ShortName(p *lang.Printer, at place.Place) string {
	if at.Kind == place.Airport {
		return at.Code
	}
	return PlaceName(p, at)
}

// PlaceName is a place's short name in the printer's language.
func PlaceName(p *lang.Printer, at place.Place) string {
	switch at.Kind {
	case place.Airport:
		return airportWords.Replace(at.Name) + " (" + at.Code + ")"
	case place.Point:
		return at.Label()
	default:
		return p.Place(at.Name, at.Country)
	}
}

// FullName adds the region and the country, to tell namesakes apart.
func FullName(p *lang.Printer, at place.Place) string {
	name := PlaceName(p, at)
	if at.Kind == place.Point || at.Country == "" {
		return name
	}
	if at.Kind != place.Airport && at.Region != "" && !strings.Contains(at.Region, at.Name) {
		name += ", " + at.Region
	}
	return name + ", " + p.Country(at.Country)
}

// Spot is a place in the JSON output.
type Spot struct {
	Name    string        `json:"name"`
	Country calc.Country  `json:"country,omitempty"`
	Lat     place.Degrees `json:"lat"`
	Lon     place.Degrees `json:"lon"`
}

// SpotOf converts a place, which may be nil.
func SpotOf(at *place.Place) *Spot {
	if at == nil {
		return nil
	}
	return &Spot{Name: at.Name, Country: at.Country, Lat: at.Lat, Lon: at.Lon}
}

// Ends are the fields "from" and "to" of the JSON output.
type Ends struct {
	From *Spot `json:"from,omitempty"`
	To   *Spot `json:"to,omitempty"`
}

// EndsOf converts two places, either of which may be nil.
func EndsOf(from, to *place.Place) Ends { return Ends{From: SpotOf(from), To: SpotOf(to)} }
