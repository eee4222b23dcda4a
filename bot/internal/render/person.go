package render

import (
	"strconv"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/equivalent"
	"github.com/lindenbot/linden/internal/lang"
)

// Person sets an amount beside a year's fossil CO₂ per person where the reader lives.
type Person struct {
	// Country is empty for the world.
	Country calc.Country   `json:"country,omitempty"`
	Mass    calc.Kilograms `json:"kg_co2"`
	Share   float64        `json:"share"`
}

// HomeCountry is the country that totals are set beside, or empty for the world.
// A language that mostly one country speaks stands in for an unknown one.
func HomeCountry(t *turn.Turn) calc.Country {
	if country := t.Country(); country != "" {
		return country
	}
	return spokenIn[t.Settings.Language]
}

var spokenIn = map[lang.Tag]calc.Country{"cs": "CZ", "de": "DE", "fr": "FR"}

// PersonOf makes the comparison.
func PersonOf(t *turn.Turn, amount calc.Kilograms) *Person {
	country := HomeCountry(t)
	each, known := equivalent.PersonYear(country)
	if !known {
		country = ""
	}
	return &Person{Country: country, Mass: each.Kilograms(), Share: float64(amount / each.Kilograms())}
}

// CountryName names a country, or the world if there is none.
func CountryName(p *lang.Printer, country calc.Country) string {
	if country == "" {
		return p.String("impact.person.world")
	}
	return p.Country(country)
}

// PersonRows words the comparison. Under 1% it would say little, and there is no row.
func PersonRows(t *turn.Turn, amount calc.Kilograms) []chat.Row {
	person := PersonOf(t, amount)
	key, share := lang.Key("impact.person.share"), t.P.Number(100*person.Share, 2)
	switch {
	case !(person.Share >= 0.01):
		return nil
	case person.Share >= 1.5:
		key, share = "impact.person.times", t.P.Number(person.Share, 2)
	}
	return []chat.Row{Line("👤", t.P.Text(key,
		lang.Str("Share", share), lang.Str("Where", CountryName(t.P, person.Country)), t.P.MassArg(person.Mass)))}
}

// PersonDetail is PersonRows with what the figure is, and its source.
func PersonDetail(t *turn.Turn, amount calc.Kilograms) []chat.Row {
	rows := PersonRows(t, amount)
	for i := range rows {
		rows[i].Cells[0] = append(append(rows[i].Cells[0], chat.Say(". ")...),
			t.P.Text("impact.detail.person", lang.Str("Year", strconv.Itoa(equivalent.PersonYearOf)))...)
	}
	return rows
}
