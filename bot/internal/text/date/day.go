// Package date holds calendar days and periods, and reads them from what people type.
package date

import (
	"iter"
	"time"
)

// Day is a date on someone's own calendar, with no time and no zone. It counts
// from 1 January 1970, so days are compared and added as numbers. 0 is none.
type Day int32

const secondsADay = 24 * 60 * 60

// New returns a day. Like time.Date, it carries a month or a day that is out of range.
func New(year int, month time.Month, day int) Day {
	return Day(time.Date(year, month, day, 0, 0, 0, 0, time.UTC).Unix() / secondsADay)
}

// Valid is New for a date that the calendar has. It returns 0 for any other.
func Valid(year int, month time.Month, day int) Day {
	d := New(year, month, day)
	if y, m, n := d.Time().Date(); y != year || m != month || n != day {
		return 0
	}
	return d
}

// Of returns the day of an instant in the instant's own zone.
func Of(at time.Time) Day { return New(at.Date()) }

// Time is the day's midnight in UTC.
func (d Day) Time() time.Time { return time.Unix(int64(d)*secondsADay, 0).UTC() }

// Year is the day's calendar year.
func (d Day) Year() int { return d.Time().Year() }

// String is the ISO 8601 form.
func (d Day) String() string { return d.Time().Format(time.DateOnly) }

// MarshalText writes the ISO 8601 form.
func (d Day) MarshalText() ([]byte, error) { return []byte(d.String()), nil }

// UnmarshalText reads the ISO 8601 form.
func (d *Day) UnmarshalText(text []byte) error {
	at, err := time.Parse(time.DateOnly, string(text))
	*d = Of(at)
	return err
}

// Month is the calendar month that holds the day.
func (d Day) Month() Period { return Months(d.Year(), d.Time().Month(), 1) }

// Week is the week from Monday that holds the day.
func (d Day) Week() Period {
	monday := d - Day(d.Time().Weekday()+6)%7
	return Period{monday, monday + 6}
}

// Period is a run of days that includes both its ends. The zero Period is none.
type Period struct {
	First Day `json:"first"`
	Last  Day `json:"last"`
}

// Always holds every day that an entry can have.
var Always = Period{New(1990, 1, 1), New(2099, 12, 31)}

// On is the period of one day.
func On(day Day) Period { return Period{day, day} }

// Year is a calendar year.
func Year(year int) Period { return Months(year, time.January, 12) }

// Months is so many whole months, from the one given.
func Months(year int, first time.Month, count int) Period {
	return Period{New(year, first, 1), New(year, first+time.Month(count), 0)}
}

// Days is the period's length, and 0 if it is none or ends before it begins.
func (p Period) Days() int {
	if p == (Period{}) {
		return 0
	}
	return max(0, int(p.Last-p.First)+1)
}

// Holds reports whether a day is in the period.
func (p Period) Holds(day Day) bool { return p.First <= day && day <= p.Last }

// Within is the part that lies in another period. It may have no Days.
func (p Period) Within(other Period) Period {
	return Period{max(p.First, other.First), min(p.Last, other.Last)}
}

// With is the shortest period that holds both. The receiver may be none.
func (p Period) With(other Period) Period {
	if p == (Period{}) {
		return other
	}
	return Period{min(p.First, other.First), max(p.Last, other.Last)}
}

// WholeMonths counts the period's months. It is 0 unless it consists of whole ones.
func (p Period) WholeMonths() int {
	first, next := p.First.Time(), (p.Last + 1).Time()
	if first.Day() != 1 || next.Day() != 1 {
		return 0
	}
	return 12*(next.Year()-first.Year()) + int(next.Month()-first.Month())
}

// Before is the period that ends the day before: as many months, or else as many days.
func (p Period) Before() Period {
	if months := p.WholeMonths(); months > 0 {
		return Months(p.First.Year(), p.First.Time().Month()-time.Month(months), months)
	}
	return Period{p.First - Day(p.Days()), p.First - 1}
}

// ByMonth yields the part of the period that lies in each calendar month.
func (p Period) ByMonth() iter.Seq[Period] {
	return func(yield func(Period) bool) {
		for day := p.First; day <= p.Last && yield(day.Month().Within(p)); {
			day = day.Month().Last + 1
		}
	}
}

// String is the ISO 8601 form of both ends, or of a single day.
func (p Period) String() string {
	if p.First == p.Last {
		return p.First.String()
	}
	return p.First.String() + " – " + p.Last.String()
}
