package render

import (
	"math"
	"strconv"
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/render/chart"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/internal/lang"
)

// Journeys gives an uptake as travel under the user's factors: by car, and in
// return flights once it comes to one. An amount of 0 or less has no row.
func Journeys(t *turn.Turn, amount calc.Kilograms) []chat.Row {
	each := calc.Kilometres(1000)
	if t.Settings.Units == lang.Miles {
		each *= calc.Mile
	}
	flight, _ := t.Set().Count(journey.Leg{Mode: journey.Plane, Distance: each})
	drive, _ := t.Set().Count(journey.Leg{Mode: journey.Car, Distance: 1})
	// An operator's set may count a mode as 0.
	if amount <= 0 || flight.Mass == 0 || drive.Mass == 0 {
		return nil
	}
	driven := lang.Str("Driven", Length(t, calc.Kilometres(amount/drive.Mass), 3))
	flights := float64(amount / (2 * flight.Mass))
	if flights < 1 {
		return []chat.Row{Line("🚗", t.P.Text("impact.driven", driven))}
	}
	return []chat.Row{Line("✈️", t.P.Text("impact.flown", t.P.Amount(flights, 3), lang.Str("Each", t.Distance(each)), driven))}
}

// Timeline starts a chart of CO₂ by year whose values reach about so far from
// 0. It returns the unit that they are to be given in.
func Timeline(p *lang.Printer, caption chart.Caption, reach calc.Kilograms) (chart.Timeline, calc.Kilograms) {
	unit, symbol := calc.Kilograms(1), "kg"
	switch {
	case reach >= 1e9:
		unit, symbol = 1e9, "Mt"
	case reach >= 1e3:
		unit, symbol = 1e3, "t"
	}
	return chart.Timeline{
		Caption: caption, Unit: p.String("impact.chart.unit", lang.Str("Unit", symbol)), Years: p.String("impact.chart.years"),
		Number: func(x float64) string { return p.Number(x, 4) },
	}, unit
}

// Years words a span, in smaller units if it is under a year.
func Years(p *lang.Printer, years float64) string {
	if years > 0 && years < 1 {
		return partOfYear(p, years, 3)
	}
	return p.String("impact.years", p.Amount(years, 4))
}

// YearChoices offers spans, each with its digits as its value.
func YearChoices(p *lang.Printer, spans ...calc.Years) (choices []turn.Choice) {
	for _, years := range spans {
		choices = append(choices, turn.Choice{Label: Years(p, float64(years)), Value: strconv.Itoa(int(years))})
	}
	return choices
}

// Lines makes a row of each message.
func Lines(p *lang.Printer, keys ...lang.Key) []chat.Row {
	rows := make([]chat.Row, len(keys))
	for i, key := range keys {
		rows[i] = Line("", p.Text(key))
	}
	return rows
}

// Formula puts a value in place of each # of a sum, with enough figures to redo it.
func Formula(p *lang.Printer, sum string, values ...float64) string {
	for _, value := range values {
		number := p.Number(value, 5)
		if math.Abs(value) >= 1000 {
			number = p.Decimal(value, 1)
		}
		sum = strings.Replace(sum, "#", number, 1)
	}
	return sum
}
