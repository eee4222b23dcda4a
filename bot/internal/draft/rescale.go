package draft

import (
	"math"

	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/calc"
)

// rescale applies a follow-up that changes the unit of the typed lengths, makes
// them a total, or carries a habit over a longer time. It returns the rest.
func (d *Draft) rescale(said trip.Reading) trip.Reading {
	for i := range d.Legs {
		if leg := &d.Legs[i]; leg.Length != nil && (said.Unit != "" || said.Total) {
			length := asTyped(*leg.Length)
			if said.Unit != "" {
				length.Unit = said.Unit
			}
			if said.Total && (d.Way == trip.Return || said.Way == trip.Return) {
				length.Value /= 2
			}
			leg.Length = &length
			d.checkLength(leg.Length)
		}
	}
	over := func(span trip.Span) int {
		times := math.Round(float64(max(d.Times, 1)) * span.In(d.Per))
		if times > trip.MaxTimes {
			d.fault = trip.Remark{Kind: trip.BadTimes, Typed: said.Text}
			return 1
		}
		return max(int(times), 1)
	}
	switch {
	case said.Lasting.Period != "" && d.Per != "":
		d.Times, d.Per = over(said.Lasting), ""
	case said.Lasting.Period != "":
		d.Remarks = append(d.Remarks, trip.Remark{Kind: trip.Unexplained, Typed: said.Text, Value: said.Lasting.Count})
	case said.Times == 0 && d.Per != "" && said.Per.Longer(d.Per):
		said.Times = over(trip.Span{Count: 1, Period: said.Per}) // "And a year?"
	case said.Times == 0 && said.Per != "" && d.Per != "":
		d.Times = 0
	case said.Times > 0 && said.Per == "" && !said.Amends:
		d.Per = ""
	}
	return said
}

// asTyped gives a length in the unit that it was typed in. A counted leg keeps
// only kilometres, but those that came from miles are no round number.
func asTyped(length trip.Length) trip.Length {
	round := func(x float64) bool { return math.Abs(1000*x-math.Round(1000*x)) < 1e-6 }
	if miles := float64(length.Distance() / calc.Mile); round(miles) && !round(float64(length.Distance())/10) {
		return trip.Length{Value: math.Round(1000*miles) / 1000, Unit: trip.Miles}
	}
	return trip.Length{Value: float64(length.Distance()), Unit: trip.Kilometres}
}
