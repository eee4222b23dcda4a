package roster

import (
	"slices"
	"strconv"
	"sync"

	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/internal/lang"
)

const (
	workingWeek = 5 // days
	weeksAMonth = 52.0 / 12
)

// Week is an answer to a survey of commuting.
type Week struct {
	// Ways are the ways to work, with the days a week on which each is taken.
	Ways     []Way
	HomeDays float64
	// Weeks are a year's and Hours a day's at home. They are 0 where the row does not say.
	Weeks, Hours float64
}

// Way is a trip to work.
type Way struct {
	Trip *trip.Trip
	Days float64
}

// A habit is the columns that describe one way to work.
type habit struct {
	// days is nil for a weekday's column, and where the file does not say.
	days    *column
	weekday bool
	// mode is the one that the heading of the days names.
	mode journey.Mode
	wayColumns
	outcomes map[journeyKey]*outcome
}

// survey is a file's columns on commuting. It has no habits in any other file.
type survey struct {
	habits                           []*habit
	homeDays, workDays, weeks, hours *column
}

var weekdayNames = sync.OnceValue(func() map[string]int {
	days := map[string]int{}
	for _, tag := range lang.Languages() {
		for concept, name := range lang.Words(tag, "date", "date.weekday") {
			number, _ := concept.Member("date.weekday")
			days[place.Fold(name)], _ = strconv.Atoi(number)
		}
	}
	return days
})

func weekdaysIn(text string) (days []int) {
	for _, word := range wordsOf(text) {
		if day := weekdayNames()[word]; day > 0 {
			days = append(days, day)
		}
	}
	return days
}

// findHabits finds how often people go to work: in one column, in one for each
// mode, or as a mode under each weekday.
func (k *ledger) findHabits(l *layout) {
	const rate = cueWeekly | cueMonthly | cueYearly
	counts := func(c *column) bool {
		return !c.topics.has(aboutLength|aboutMoney|aboutNights) && c.modes < 0.5 && c.places < 0.5
	}
	says := func(all ...cues) func(*column) bool {
		return func(c *column) bool {
			return counts(c) && !slices.ContainsFunc(all, func(some cues) bool { return !k.cues[c].has(some) })
		}
	}
	commutes := slices.ContainsFunc(l.columns, func(c *column) bool { return k.cues[c].has(cueCommute) })
	dated := len(k.starts) > 0 && (k.cues[k.starts[0].column].has(cueStart) || k.starts[0].isPlain())
	weekly := func(c *column) bool {
		return says(cueDays, rate|cueOffice|cueCommute|cueAtHome)(c) || says(cueAtHome, cueHours)(c) || says(cueWorking)(c) && !dated
	}
	isWeekday := func(c *column) bool {
		return len(weekdaysIn(c.text)) == 1 && c.numbers < 0.5 && c.isFree() && (c.modes > 0 || c.words == 1)
	}
	weekdays := slices.DeleteFunc(slices.Clone(l.columns), func(c *column) bool { return !isWeekday(c) })
	if len(weekdays) < 3 {
		weekdays = nil
	}
	if weekdays == nil && (dated || !commutes) && !slices.ContainsFunc(l.columns, func(c *column) bool { return c.isFree() && weekly(c) }) {
		k.commuting = commutes
		return
	}
	for _, c := range weekdays {
		c.role, k.habits = roleMode, append(k.habits, &habit{weekday: true, wayColumns: wayColumns{modes: []*column{c}}})
	}
	k.weeks = l.take(roleWeeks, func(c *column) bool { return says(cueWeeks)(c) && !k.cues[c].has(cueDays) })
	k.homeDays = l.take(roleHomeDays, says(cueAtHome, cueDays), says(cueAtHome, rate), func(c *column) bool { return says(cueAtHome)(c) && c.numbers >= 0.5 && !says(cueDaily)(c) })
	k.hours = l.take(roleHours, func(c *column) bool { return says(cueHours)(c) && !k.cues[c].has(rate|cueCommute) && k.homeDays != nil })
	k.workDays = l.take(roleDays, func(c *column) bool {
		return says(cueWorking)(c) && !k.cues[c].has(cueOffice|cueCommute) && !c.named.namesMode()
	})
	if weekdays == nil {
		for _, c := range l.takeAll(roleDays, func(c *column) bool {
			return !k.cues[c].has(cueHours|cueAtHome) && (says(cueDays)(c) || says(rate)(c) && (c.topics.has(aboutTrips) || c.named.namesMode()))
		}) {
			h := &habit{days: c}
			if len(c.named.modes) == 1 {
				h.mode = c.named.modes[0].Mode
			}
			k.habits = append(k.habits, h)
		}
	}
	if k.habits == nil {
		k.habits = []*habit{{}}
	}
	measured := slices.ContainsFunc(l.columns, func(c *column) bool { return c.isFree() && c.topics.has(aboutLength) })
	for _, c := range l.columns {
		switch cues := k.cues[c]; {
		case c.role != "":
		case c.topics.has(aboutLength):
			// "From home to work and back", "km a day".
			if c.topics &^= aboutPlace | aboutTo | aboutWork | aboutOther; cues.has(cueDaily) && !c.topics.has(aboutSingle) {
				c.topics |= aboutRound
			}
		case cues.has(cueCommute) && c.modes > 0 && !c.topics.has(aboutClass|aboutFuel) && !c.isOneMode():
			c.topics = aboutMode
		case c.places < 0.5 || c.modes >= 0.5 || c.topics.has(aboutName|aboutSurname):
		case measured:
			c.role = roleSpare // Where people live is nobody's business.
		case c.topics.has(aboutWork) || cues.has(cueOffice):
			c.topics = c.topics&^aboutWork | aboutTo
		}
	}
}

// finishHabits gives each habit its modes and distances: its own, if there are as many as habits.
func (k *ledger) finishHabits(l *layout) {
	if len(k.habits) > 1 && k.habits[0].days != nil && len(l.out.modes) != len(k.habits) {
		named := slices.DeleteFunc(slices.Clone(k.habits), func(h *habit) bool { return h.mode == "" })
		if len(named) == 0 {
			named = k.habits[:1]
		}
		for _, h := range k.habits {
			if !slices.Contains(named, h) {
				h.days.role = ""
			}
		}
		k.habits = named
	}
	for i, h := range k.habits {
		own := func(columns []*column) []*column {
			if len(columns) == len(k.habits) {
				return columns[i : i+1]
			}
			return columns
		}
		if h.outcomes, h.distances = map[journeyKey]*outcome{}, own(l.out.distances); !h.weekday && h.mode == "" {
			h.modes = own(l.out.modes)
		}
	}
}
