package date

import (
	"cmp"
	"time"
)

const halfYear, someWeeks = 183, 45 // days

// period is none for a date that does not exist.
func (r Reader) period(m mention) Period {
	switch {
	case m.fixed != Period{}:
		return m.fixed
	case m.fiscal:
		return r.fiscalYear(m)
	case m.day == 0 && m.weekday > 0:
		return On(r.weekday(m))
	case m.month == 0 && m.day > 0:
		return r.dayOfMonth(m.day)
	case m.month < 1 || m.month > 12:
		return Period{}
	}
	in := func(year int) Period {
		if m.months == 0 {
			return On(Valid(year, time.Month(m.month), m.day))
		}
		p := Months(year, time.Month(m.month), m.months)
		if m.part > 0 {
			p.First += Day(10 * (m.part - 1))
		}
		if m.part == 1 || m.part == 2 {
			p.Last = p.First + 9
		}
		return p
	}
	year := r.Today.Year()
	switch now := in(year); {
	case m.year != 0:
		return in(m.year)
	case m.this:
	case m.shift < 0 && now.Last >= r.Today, m.shift == 0 && (r.Lean == Past && now.First > r.Today || r.Lean == Near && now.First > r.Today+halfYear):
		year--
	case m.shift > 0 && now.First <= r.Today, m.shift == 0 && now.Last < r.Today && (r.Lean == Ahead || r.Lean == Near && in(year+1).First <= r.Today+someWeeks):
		year++
	}
	return in(year)
}

// fiscalYear names one by the year in which it ends.
func (r Reader) fiscalYear(m mention) Period {
	begins := cmp.Or(time.Month(m.begins), r.Fiscal)
	year := m.year
	if year == 0 {
		if year = r.Today.Year() + m.shift; r.Today.Time().Month() < begins {
			year--
		}
	} else if begins > time.January {
		year--
	}
	return Months(year, begins+time.Month(m.month-1), m.months)
}

func (r Reader) weekday(m mention) Day {
	day := r.Today.Week().First + Day(m.weekday-1)
	switch ahead := r.Lean == Ahead; {
	case m.this:
	case m.shift < 0 && day >= r.Today, m.shift == 0 && !ahead && day > r.Today:
		day -= 7
	case m.shift > 0 && day <= r.Today, m.shift == 0 && ahead && day < r.Today:
		day += 7
	}
	return day
}

// dayOfMonth reads "the 3rd".
func (r Reader) dayOfMonth(day int) Period {
	year, month, today := r.Today.Time().Date()
	if r.Lean == Ahead && day < today {
		month++
	} else if r.Lean != Ahead && day > today {
		month--
	}
	year, month, _ = New(year, month, 1).Time().Date()
	return On(Valid(year, month, day))
}
