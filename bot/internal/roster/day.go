package roster

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/lindenbot/linden/bot/internal/text/date"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/internal/lang"
)

// A stamp is a date as a cell writes it. The zero stamp is none.
type stamp struct {
	// A part that is not written is 0. In an open stamp, day is the first number and month the second.
	year, month, day int
	// open is set where the two numbers could stand in either order, dotted where
	// points part them, and serial for a spreadsheet's count of days.
	open, dotted, serial bool
	// bare is set for a mere number, which is a date only under a heading that says so.
	bare bool
}

const longestDate = 60 // bytes

var (
	clock     = regexp.MustCompile(`(?i)[T ,]*\d\d?[:h]\d\d(?::\d\d(?:[.,]\d+)?)? ?(?:[ap]\.?m\.?)? ?(?:z|utc|gmt)?(?:[+-]\d\d?:?(?:\d\d)?\b)?`)
	dateParts = regexp.MustCompile(`\d+|\pL+`)
	serialDay = regexp.MustCompile(`^(\d{5})(?:[.,]\d+)?$`)
)

// monthNames has every language's. A name that two of them share is the same month in both.
var monthNames = sync.OnceValue(func() map[string]int {
	months := map[string]int{}
	for _, tag := range lang.Languages() {
		for concept, name := range lang.Words(tag, "date", "date.month") {
			number, _ := concept.Member("date.month")
			months[place.Fold(name)], _ = strconv.Atoi(number)
		}
	}
	return months
})

// readStamp reads a date without its time, or the first date of a range. Serial
// days count from the epoch.
func readStamp(typed string, epoch date.Day) stamp {
	if found := serialDay.FindStringSubmatch(typed); found != nil {
		days, _ := strconv.Atoi(found[1])
		year, month, day := (epoch + date.Day(days)).Time().Date()
		return stamp{year: year, month: int(month), day: day, serial: true, bare: true}
	}
	if len(typed) > longestDate {
		return stamp{}
	}
	var numbers, months []int
	var digits []string
	for _, part := range dateParts.FindAllString(typed, -1) {
		if n, err := strconv.Atoi(part); err == nil {
			numbers, digits = append(numbers, n), append(digits, part)
		} else if month := monthNames()[place.Fold(part)]; month > 0 {
			months = append(months, month)
		}
	}
	switch {
	case len(months) > 0:
		return namedStamp(numbers, months)
	case len(numbers) == 0 || !strings.HasPrefix(strings.TrimLeftFunc(typed, isNoDigit), digits[0]) || strings.ContainsFunc(strings.TrimFunc(typed, isNoDigit), isNoDatePart):
		return stamp{}
	case len(digits[0]) == 8 && len(typed) == 8:
		return stamp{year: numbers[0] / 10000, month: numbers[0] / 100 % 100, day: numbers[0] % 100, bare: true}
	case len(typed) == 4 && len(digits[0]) == 4:
		return stamp{year: numbers[0], bare: true}
	case len(numbers) == 2 && len(digits[0]) == 4:
		return stamp{year: numbers[0], month: cmp.Or(numbers[1], -1), bare: true}
	case len(numbers) == 2 && len(digits[1]) == 4:
		return stamp{year: numbers[1], month: cmp.Or(numbers[0], -1), bare: true}
	case len(numbers) == 2:
		return stamp{day: numbers[0], month: numbers[1], open: true, dotted: strings.Contains(typed, "."), bare: true}
	case len(numbers) == 1:
		return stamp{}
	case len(digits[0]) == 4:
		return stamp{year: numbers[0], month: cmp.Or(numbers[1], -1), day: cmp.Or(numbers[2], -1)}
	}
	s := stamp{day: numbers[0], month: numbers[1], year: fullYear(numbers[2]), open: true, dotted: strings.Contains(typed, ".")}
	if last := len(numbers) - 1; last == 3 || last == 4 { // "13.-15.1.2025", "30/1 - 2/2/2025"
		s.month, s.year = numbers[5-last], fullYear(numbers[last])
	}
	return s
}

func isNoDigit(r rune) bool { return r < '0' || r > '9' }

// isNoDatePart lets the "to" of a range stand between digits.
func isNoDatePart(r rune) bool { return isNoDigit(r) && !strings.ContainsRune("./-– to", r) }

func fullYear(year int) int {
	if year < 100 {
		return 2000 + year
	}
	return year
}

// namedStamp makes a date of the numbers around a month's name.
func namedStamp(numbers, months []int) stamp {
	s := stamp{month: months[0]}
	var small []int
	for i, n := range numbers {
		if n <= 31 {
			small = append(small, n)
		} else if s.year == 0 {
			s.year = fullYear(n)
			if last := months[len(months)-1]; last < s.month && i == len(numbers)-1 && len(small) > 1 {
				s.year-- // "30 Dec - 2 Jan 2025"
			}
		}
	}
	if len(small) > 0 {
		s.day = small[0]
	}
	if s.year == 0 && len(small) > 1 {
		s.year = fullYear(small[len(small)-1])
	}
	s.bare = s.year == 0
	return s
}

// period is the day, the month or the year that a stamp names, or none.
func (s stamp) period(order date.Order) (p date.Period) {
	if s.open && order == date.MonthFirst {
		s.day, s.month = s.month, s.day
	}
	switch {
	case s.day != 0 || s.open:
		p = date.On(date.Valid(s.year, time.Month(s.month), s.day))
	case s.month == 0:
		p = date.Year(s.year)
	case s.month > 0 && s.month <= 12:
		p = date.Months(s.year, time.Month(s.month), 1)
	}
	if !date.Always.Holds(p.First) {
		return date.Period{}
	}
	return p
}

// shows is the only order in which an open stamp can be read, or 0.
func (s stamp) shows() date.Order {
	switch {
	case !s.open || s.day > 12 == (s.month > 12):
		return 0
	case s.day > 12:
		return date.DayFirst
	}
	return date.MonthFirst
}

// stamps reads each distinct date once.
type stamps struct {
	epoch date.Day
	seen  map[string]stamp
}

func (ss *stamps) read(typed string) stamp {
	if strings.ContainsAny(typed, ":h") && len(typed) <= longestDate {
		typed = strings.TrimSpace(clock.ReplaceAllString(typed, " "))
	}
	s, known := ss.seen[typed]
	if !known {
		if s = readStamp(typed, ss.epoch); len(ss.seen) < remembered {
			ss.seen[typed] = s
		}
	}
	return s
}
