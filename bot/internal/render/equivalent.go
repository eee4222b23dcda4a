package render

import (
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/equivalent"
	"github.com/lindenbot/linden/internal/lang"
)

// OwnZone is the user's zone: temperate or tropical.
func OwnZone(t *turn.Turn) equivalent.Zone {
	if equivalent.Zone(t.Settings.Zone) == equivalent.Tropical {
		return equivalent.Tropical
	}
	return equivalent.Temperate
}

// ZoneName names a zone.
func ZoneName(p *lang.Printer, zone equivalent.Zone) string {
	return p.String(lang.Key("impact.zone." + zone))
}

// Parameters are a zone's, or the temperate ones if it has none.
func Parameters(zone equivalent.Zone) equivalent.Parameters {
	parameters, err := equivalent.Published(zone)
	if err != nil {
		return Parameters(equivalent.Temperate)
	}
	return parameters
}

// Picks are the two equivalents that read best at an amount's size. The first
// is always one of Nature4Cities'.
func Picks(zone equivalent.Zone, amount calc.Kilograms) []equivalent.ID {
	parameters := Parameters(zone)
	reaches := func(id equivalent.ID, count float64) bool { return parameters.Count(id, amount.Tonnes()) >= count }
	picks := []equivalent.ID{equivalent.SolarPanelYears, equivalent.PhoneCharges}
	if reaches(equivalent.SolarPanelYears, 1000) {
		picks[0] = equivalent.WindTurbineYears
	}
	// Kilometres by car are left out: beside a car journey counted with another
	// factor, they would read as a contradiction.
	for _, id := range []equivalent.ID{equivalent.PetrolLitres, equivalent.UrbanSeedlings, equivalent.PlantationHaYears, equivalent.ForestPreservedHa} {
		if reaches(id, 1) {
			picks[1] = id
		}
	}
	return picks
}

// likeRow gives an amount as its two Picks.
func likeRow(t *turn.Turn, zone equivalent.Zone, amount calc.Kilograms) chat.Row {
	const figures = 2
	picks, parameters := Picks(zone, amount), Parameters(zone)
	phrase := func(id equivalent.ID) string { return Phrase(t, id, parameters.Count(id, amount.Tonnes()), figures) }
	return Line("", t.P.Text("impact.like", lang.Str("First", phrase(picks[0])), lang.Str("Second", phrase(picks[1]))))
}

// UnitDetail gives one unit of an equivalent and its source.
func UnitDetail(t *turn.Turn, zone equivalent.Zone, id equivalent.ID) chat.Row {
	key, parameters, one := lang.Key("impact.detail.nature"), Parameters(zone), 1.0
	if id == equivalent.DieselLitres {
		key = "impact.detail.hub"
	} else if id.Everyday() {
		key = "impact.detail.everyday"
	}
	if t.Settings.Units == lang.Miles {
		one = max(1, customary[id])
	}
	mass := t.P.Number(float64(parameters.Unit(id).Kilograms())*one, 5) + " kg"
	return Line(Icon(id), t.P.Text(key, lang.Str("Mass", mass), lang.Str("Unit", Phrase(t, id, one, 3)), lang.Str("Zone", ZoneName(t.P, zone))))
}

// customary is the unit shown to those who use miles, in the equivalent's own.
var customary = map[equivalent.ID]float64{
	equivalent.RoadsideKm: float64(calc.Mile), equivalent.CarKm: float64(calc.Mile),
	equivalent.PetrolLitres: equivalent.LitresPerGallon, equivalent.DieselLitres: equivalent.LitresPerGallon,
}

var icons = map[equivalent.ID]string{
	equivalent.SolarPanelYears: "☀️", equivalent.SolarM2Years: "☀️", equivalent.WindTurbineYears: "💨",
	equivalent.RoadsideKm: "🛣️", equivalent.ForestPreservedHa: "🌲", equivalent.PlantationHaYears: "🌿",
	equivalent.UrbanSeedlings: "🌱", equivalent.CarKm: "🚗", equivalent.PetrolLitres: "⛽", equivalent.PhoneCharges: "📱",
	equivalent.CarYears: "🚗", equivalent.HomeElectricityYears: "💡", equivalent.HomeEnergyYears: "🏠", equivalent.OilBarrels: "🛢️",
	equivalent.DieselLitres: "⛽",
}

// Icon is an equivalent's emoji.
func Icon(id equivalent.ID) string { return icons[id] }

// Phrase words a count of an equivalent to so many significant figures. Less
// than one unit is given in a smaller one: minutes of a turbine, m² of forest.
func Phrase(t *turn.Turn, id equivalent.ID, count float64, figures int) string {
	p, key := t.P, lang.Key("impact.unit."+id)
	switch id {
	case equivalent.RoadsideKm, equivalent.CarKm:
		return p.String(key, lang.Str("Size", Length(t, calc.Kilometres(count), figures)))
	case equivalent.ForestPreservedHa, equivalent.PlantationHaYears:
		return p.String(key, lang.Str("Size", Area(p, calc.Hectares(count), figures)))
	case equivalent.PetrolLitres, equivalent.DieselLitres:
		if t.Settings.Units == lang.Miles {
			key, count = lang.Key(strings.TrimSuffix(string(key), "litres"))+"gallons", count/equivalent.LitresPerGallon
		}
	default:
		if part := lang.Key("impact.part." + id); count < 0.995 && p.Has(part) {
			return p.String(part, lang.Str("Time", partOfYear(p, count, figures)))
		}
	}
	return p.String(key, p.Amount(count, figures))
}

func partOfYear(p *lang.Printer, share float64, figures int) string {
	key, value := lang.Key("impact.days"), share*365
	for _, smaller := range []struct {
		key   lang.Key
		times float64
	}{{"impact.hours", 24}, {"impact.minutes", 60}, {"impact.seconds", 60}} {
		if value < 2 {
			key, value = smaller.key, value*smaller.times
		}
	}
	return p.String(key, p.Amount(value, figures))
}

// Length writes a length in the user's units, or in smaller ones below 1.
func Length(t *turn.Turn, length calc.Kilometres, figures int) string {
	value, symbol := float64(length), " km"
	switch miles := t.Settings.Units == lang.Miles; {
	case miles && length >= calc.Mile/10:
		value, symbol = float64(length/calc.Mile), " mi"
	case miles:
		value, symbol = float64(length/calc.Mile)*5280, " ft"
	case value < 1e-5:
		value, symbol = value*1e6, " mm"
	case value < 1e-3:
		value, symbol = value*1e5, " cm"
	case value < 1:
		value, symbol = value*1e3, " m"
	}
	return t.P.Number(value, figures) + symbol
}

// Area writes an area in hectares, or in smaller units below 1.
func Area(p *lang.Printer, area calc.Hectares, figures int) string {
	value, symbol := float64(area), " ha"
	switch {
	case value <= 0:
	case value < 1e-5:
		value, symbol = value*1e8, " cm²"
	case value < 1:
		value, symbol = value*1e4, " m²"
	}
	return p.Number(value, figures) + symbol
}
