package trip

// Period is a day, a week, a month or a year.
type Period string

// The periods.
const (
	Day   Period = "day"
	Week  Period = "week"
	Month Period = "month"
	Year  Period = "year"
)

var inAYear = map[Period]float64{Day: 365, Week: 52, Month: 12, Year: 1}

// Longer reports whether the period is longer than another, which may be empty.
func (p Period) Longer(other Period) bool {
	return p != "" && (other == "" || inAYear[p] < inAYear[other])
}

// Span is how long a habit lasts, as in "for 10 weeks".
type Span struct {
	Count  float64
	Period Period
}

// In gives the span in another period. A week has 7 days, and a year 52 weeks.
func (s Span) In(period Period) float64 {
	switch {
	case s.Period == "":
		return 0
	case s.Period == Week && period == Day:
		return s.Count * 7
	case s.Period == Day && period == Week:
		return s.Count / 7
	}
	return s.Count * inAYear[period] / inAYear[s.Period]
}
