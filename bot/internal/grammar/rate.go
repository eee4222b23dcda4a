package grammar

import (
	"math"

	"github.com/lindenbot/linden/bot/internal/trip"
)

// span is how long a habit lasts, as in "for 10 weeks".
type span struct {
	count  float64
	period trip.Period
	typed  string
}

// inPeriod says how many of one period make up another, where that is exact or
// customary. A month holds no whole number of days or weeks.
var inPeriod = map[[2]trip.Period]float64{
	{"day", "week"}: 7, {"day", "year"}: 365, {"week", "year"}: 52, {"month", "year"}: 12,
}

var periodOrder = map[trip.Period]int{"day": 1, "week": 2, "month": 3, "year": 4}

// per keeps the longest period named: "twice a day, 5 days a week" is a week's.
func (r *reader) per(period trip.Period) {
	if periodOrder[period] > periodOrder[r.out.Per] {
		r.out.Per = period
	}
}

// applyRate turns "a week, for 10 weeks" into a number of times.
func (r *reader) applyRate() {
	times := r.lasting.count
	if r.lasting.period != r.out.Per {
		times *= inPeriod[[2]trip.Period{r.out.Per, r.lasting.period}]
	}
	switch {
	case times >= 1 && times <= trip.MaxTimes && times == math.Trunc(times):
		r.out.Times, r.out.Per = int(times), ""
	case r.lasting.typed != "":
		r.out.Remarks = append(r.out.Remarks, trip.Remark{Kind: trip.Unused, Typed: r.lasting.typed})
	}
}
