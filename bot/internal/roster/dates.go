package roster

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/lindenbot/linden/bot/internal/sheet"
	"github.com/lindenbot/linden/bot/internal/text/date"
	"github.com/lindenbot/linden/internal/lang"
)

// A dateColumn holds dates, all in one order of day and month.
type dateColumn struct {
	*column
	order date.Order
	// open is its first date that reads both ways, and shown says that its own cells settle the order.
	open  string
	shown bool
	// swapped is set where a spreadsheet took the dates that it could in the other
	// order, and left the rest as text. suspect is set where too few dates hint at that.
	swapped, suspect bool
}

// dating is a file's columns of dates. Any may be nil.
type dating struct {
	stamps
	// starts are tried in turn, and issued only after them.
	starts, issued                  []*dateColumn
	end, arrival, checkIn, checkOut *dateColumn
	year, month                     *column
}

// OrderError says that nothing in a file settles the order of day and month.
type OrderError struct {
	// Typed is one of its dates, and DayFirst and MonthFirst are the two readings.
	Typed                string
	DayFirst, MonthFirst date.Day
}

func (*OrderError) Error() string { return "roster: the order of day and month is open" }

// holdsDates reports whether most of a sample of the column are dates.
func (k *ledger) holdsDates(c *column, rows []sheet.Row) bool {
	headed := c.topics.has(aboutDate|aboutUntil) || k.cues[c].has(cueCheckIn|cueCheckOut|cueYear|cueDate)
	// "Departure" above 45700 is a date too, but "Start" may be an odometer's.
	timed := c.topics.has(aboutFrom|aboutTo|aboutBack) && k.workbook && !k.cues[c].has(cueEnd) && c.words == 1 && c.least > 40_000
	dates, filled := 0, 0
	for i := 0; i < len(rows) && filled < sampled; i++ {
		if text := c.in(rows[i]); text != "" && text != "-" {
			s := k.read(text)
			s.year = cmp.Or(s.year, 2000)
			exists := s.period(date.DayFirst) != s.period(date.MonthFirst) || s.period(date.DayFirst).First != 0
			// "2.5" under "Days a month" is no date.
			if filled++; exists && k.read(text) != (stamp{}) && (!s.bare || (headed || timed) && (!s.open || c.numbers < 0.5)) {
				dates++
			}
		}
	}
	return dates > 0 && (2*dates >= filled || headed && c.isPlain() && c.numbers < 0.5)
}

// findDates tells the days of travel from those of booking and paying.
func (k *ledger) findDates(l *layout) {
	var plain []*dateColumn
	for _, c := range l.columns {
		cues := k.cues[c]
		if c.role != "" || c.filled == 0 || c.topics.has(aboutBirth|aboutCancelled|aboutLength|aboutOdometer|aboutPostal) || !k.holdsDates(c, l.rows) {
			continue
		}
		d := &dateColumn{column: c}
		switch c.role = roleSpare; {
		case cues.has(cueYear) && c.least > 1000 && c.most < 3000:
			k.year, c.role = c, roleDay
		case cues.has(cueIssued):
			k.issued = append(k.issued, d)
		case cues.has(cueCheckIn) && !cues.has(cueStart) && k.checkIn == nil:
			k.checkIn, c.role = d, roleDay
		case cues.has(cueCheckOut) && !cues.has(cueEnd) && !c.topics.has(aboutBack) && k.checkOut == nil:
			k.checkOut, c.role = d, roleLastDay
		case c.topics.has(aboutBack|aboutUntil) || cues.has(cueEnd):
			if k.end == nil {
				k.end, c.role = d, roleLastDay
			}
		case c.topics.has(aboutTo) && !c.topics.has(aboutFrom):
			k.arrival = cmp.Or(k.arrival, d)
		case cues.has(cueStart) || c.topics.has(aboutFrom|aboutFlight):
			k.starts = append(k.starts, d)
		default:
			plain = append(plain, d)
		}
	}
	if k.year != nil {
		k.month = l.take(roleDay, func(c *column) bool { return k.cues[c].has(cueMonthly) && c.words == 1 && c.bare == 1 && c.most <= 12 })
	}
	// A whole date is better than the month beside it.
	isMonths := func(d *dateColumn) bool {
		i := slices.IndexFunc(l.rows, func(row sheet.Row) bool { return d.in(row) != "" })
		return k.read(d.in(l.rows[i])).day == 0
	}
	k.starts = slices.Concat(k.starts, slices.DeleteFunc(slices.Clone(plain), isMonths), slices.DeleteFunc(plain, func(d *dateColumn) bool { return !isMonths(d) }))
	if first := slices.Concat(k.starts, k.issued); len(first) > 0 && (len(k.starts) > 0 || k.checkIn == nil) {
		first[0].role = roleDay
	}
}

func (d *dating) columns() []*dateColumn {
	all := slices.Concat(d.starts, []*dateColumn{d.checkIn, d.checkOut, d.end, d.arrival}, d.issued)
	return slices.DeleteFunc(all, func(c *dateColumn) bool { return c == nil })
}

// survey finds what the column's own cells show of their order.
func (c *dateColumn) survey(ss *stamps, rows []sheet.Row) (dotted bool) {
	// So many spreadsheet dates all fall before the 13th by chance once in a hundred files.
	const convincing = 5
	var votes [date.MonthFirst + 1]int
	early, late := map[stamp]bool{}, false
	for _, row := range rows {
		s := ss.read(c.in(row))
		votes[s.shows()]++
		switch twoWays := s.day <= 12 && s.month <= 12 && s.day != s.month; {
		case s.open && twoWays:
			c.open, dotted = cmp.Or(c.open, c.in(row)), s.dotted
		case s.serial && twoWays:
			early[s] = true
		case s.serial && s.day > 12:
			late = true
		}
	}
	if c.shown = votes[date.DayFirst] != votes[date.MonthFirst]; c.shown {
		if c.order = date.DayFirst; votes[date.MonthFirst] > votes[date.DayFirst] {
			c.order = date.MonthFirst
		}
	}
	if c.shown && c.open == "" && !late && len(early) > 0 {
		c.swapped, c.suspect = len(early) >= convincing, len(early) < convincing
	}
	return dotted
}

// settleOrder gives each column its order: the one that its own cells show, or
// else the one given, or that of the file's other dates, its marks or its language.
func (k *ledger) settleOrder(rows []sheet.Row, language lang.Tag) error {
	var elsewhere, customary date.Order
	for _, c := range k.columns() {
		if c.survey(&k.stamps, rows) || language != lang.English {
			customary = date.DayFirst
		}
		elsewhere = cmp.Or(elsewhere, c.order)
	}
	order := cmp.Or(k.Order, elsewhere, k.forwards(rows), customary)
	for _, c := range k.columns() {
		if c.order = cmp.Or(c.order, order); c.order == 0 && c.open != "" && c.role == roleDay && k.habits == nil {
			s := k.read(c.open)
			s.year = cmp.Or(s.year, k.Today.Year())
			return &OrderError{c.open, s.period(date.DayFirst).First, s.period(date.MonthFirst).First}
		}
	}
	return nil
}

// forwards is the only order, if any, in which every trip and stay ends within four weeks of its start.
func (k *ledger) forwards(rows []sheet.Row) date.Order {
	const longest = 27 // days
	var fits [date.MonthFirst + 1]bool
	for _, order := range []date.Order{date.DayFirst, date.MonthFirst} {
		isOdd := func(from, to *dateColumn) bool {
			return from != nil && to != nil && slices.ContainsFunc(rows, func(row sheet.Row) bool {
				first, last := k.read(from.in(row)).period(order).First, k.read(to.in(row)).period(order).First
				return first != 0 && last != 0 && (last < first || last > first+longest)
			})
		}
		fits[order] = !isOdd(k.checkIn, k.checkOut) && (len(k.starts) == 0 || !isOdd(k.starts[0], k.end))
	}
	switch {
	case fits[date.DayFirst] == fits[date.MonthFirst]:
		return 0
	case fits[date.DayFirst]:
		return date.DayFirst
	}
	return date.MonthFirst
}

// periodIn reads a row's date in a column, which may be nil. It gives neither a
// period nor a reason for a blank.
func (r *reader) periodIn(c *dateColumn, row sheet.Row) (date.Period, Reason) {
	if c == nil {
		return date.Period{}, Reason{}
	}
	k, typed := r.ledger, c.in(row)
	s := k.read(typed)
	if s == (stamp{}) && r.cells.read(typed).isBlank() {
		return date.Period{}, Reason{}
	}
	if s.serial && c.swapped {
		s.day, s.month = s.month, s.day
	}
	if s.year == 0 && s != (stamp{}) {
		s.year = k.read(k.year.in(row)).year
		for year := k.Period.First.Year(); s.year == 0 && year <= k.Period.Last.Year(); year++ {
			if in := s; k.Period.First != 0 {
				if in.year = year; k.Period.Holds(in.period(c.order).First) {
					s.year = year
				}
			}
		}
		if s.year == 0 {
			return date.Period{}, Reason{Cause: noYear, Typed: typed}
		}
	}
	switch period := s.period(c.order); {
	case period.First != 0:
		return period, Reason{}
	case s.shows() != 0 && s.period(s.shows()).First != 0:
		return period, Reason{Cause: otherOrder, Typed: typed}
	}
	return date.Period{}, Reason{Cause: badDate, Typed: typed}
}

// when is the day on which a row's travel or stay begins.
func (r *reader) when(row sheet.Row, isStay bool, notes *remarks) (date.Period, Reason) {
	k := r.ledger
	tried := append(slices.Clip(k.starts), k.checkIn, k.arrival)
	if isStay {
		tried = append([]*dateColumn{k.checkIn}, tried...)
	}
	for i, c := range append(tried, k.issued...) {
		if period, problem := r.periodIn(c, row); period.First != 0 || problem.Cause != "" {
			if i >= len(tried) {
				notes.add(takenIssued, c.text)
			}
			return period, problem
		}
	}
	if year := k.yearIn(row); year.First != 0 {
		return year, Reason{}
	}
	if k.Period.First == 0 {
		return date.Period{}, Reason{Cause: noDate}
	}
	notes.add(takenSpread, k.Period.String())
	return k.Period, Reason{}
}

// yearIn is the year that a row has a column for, or its month if another numbers that.
func (k *ledger) yearIn(row sheet.Row) date.Period {
	s := k.read(k.year.in(row))
	s.month, _ = strconv.Atoi(k.month.in(row))
	return s.period(0)
}

// stayed is the first day and the nights between a stay's two dates, or zeros.
func (r *reader) stayed(row sheet.Row) (first date.Day, nights int) {
	k := r.ledger
	day := func(columns ...*dateColumn) date.Day {
		for _, c := range columns {
			if period, _ := r.periodIn(c, row); period.Days() == 1 && period.First != 0 {
				return period.First
			}
		}
		return 0
	}
	from, to := day(append([]*dateColumn{k.checkIn}, k.starts...)...), day(k.checkOut, k.end)
	arrival := day(k.arrival)
	if k.onlyStays && len(k.starts) > 1 {
		arrival = cmp.Or(arrival, day(k.starts[1]))
	}
	if arrival != 0 && (from == 0 || to == 0) {
		// A hotel's guest arrives first, and departs last.
		other := cmp.Or(from, to, arrival)
		from, to = min(other, arrival), max(other, arrival)
	}
	if from == 0 || to <= from {
		return 0, 0
	}
	return from, int(to - from)
}
