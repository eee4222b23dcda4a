package roster

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"github.com/lindenbot/linden/bot/internal/sheet"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/internal/lang"
)

// cues is a set of things that a heading or an answer says, which only a ledger needs.
type cues uint32

const (
	cueDate cues = 1 << iota
	cueStart
	cueEnd
	cueIssued
	cueCheckIn
	cueCheckOut
	cueYear
	cueDepartment
	cueUnit // a part of an organisation that is taken where no department is named
	cueTraveller
	cueStaffNumber
	cueOthers // somebody or something else that has a name
	cueReference
	cueHotel
	cueDescription
	cueCommute
	cueOffice
	cueAtHome
	cueWorking
	cueDays
	cueWeeks
	cueHours
	cueDaily
	cueWeekly
	cueMonthly
	cueYearly
	cueTwice
	cueNever
	cueTitle
	cueGround
)

// cueNames are the concepts of the family "cue" in booking.words, in the order of the constants.
var cueNames = []string{
	"date", "start", "end", "issued", "check_in", "check_out", "year", "department", "unit", "traveller", "staff_number", "others", "reference",
	"hotel", "description", "commute", "office", "at_home", "working", "days", "weeks", "hours", "daily", "weekly", "monthly", "yearly", "twice", "never", "title", "ground",
}

func (c cues) has(some cues) bool { return c&some != 0 }

var cuePhrases = sync.OnceValue(func() map[string]cues {
	all := map[string]cues{}
	umlauts := strings.NewReplacer("ä", "ae", "ö", "oe", "ü", "ue")
	for _, tag := range lang.Languages() {
		for concept, text := range lang.Words(tag, "booking", "cue") {
			name, _ := concept.Member("cue")
			whole := text[:strings.IndexByte(text, '=')+1]
			for _, spelling := range []string{text, umlauts.Replace(text)} {
				all[whole+place.Fold(spelling)] |= 1 << slices.Index(cueNames, name)
			}
		}
	}
	return all
})

func wordsOf(text string) []string {
	return strings.Fields(place.Fold(spaced(strings.ToValidUTF8(text[:min(len(text), longestHeading)], ""))))
}

func cuesIn(text string) cues {
	words := wordsOf(text)
	found := cuePhrases()["="+strings.Join(words, " ")]
	for i := range words {
		for end := i + 1; end <= min(len(words), i+longestPhrase); end++ {
			found |= cuePhrases()[strings.Join(words[i:end], " ")]
		}
	}
	return found
}

// said is cuesIn for the cells of a column that has few different ones.
func (k *ledger) said(text string) cues {
	found, known := k.answers[text]
	if !known {
		if found = cuesIn(text); len(k.answers) < remembered {
			k.answers[text] = found
		}
	}
	return found
}

// The roles that only a ledger gives. Their wording is the message of that name.
const (
	roleDay         role = "booking.role.day"
	roleLastDay     role = "booking.role.last_day"
	roleDepartment  role = "booking.role.department"
	roleReference   role = "booking.role.reference"
	roleLodging     role = "booking.role.lodging"
	roleDescription role = "booking.role.words"
	roleDays        role = "booking.role.days"
	roleHomeDays    role = "booking.role.home_days"
	roleWeeks       role = "booking.role.weeks"
	roleHours       role = "booking.role.hours"
	// roleSpare keeps a column from any other role, until all are given.
	roleSpare role = "booking.spare"
)

func (r role) isLedgers() bool { return strings.HasPrefix(string(r), "booking.") }

func (r role) key() lang.Key {
	if r.isLedgers() {
		return lang.Key(r)
	}
	return lang.Key("roster.role." + r)
}

// claim takes the columns that only a ledger reads, before a roster's roles are given.
func (k *ledger) claim(l *layout) {
	for _, c := range l.columns {
		k.cues[c] = cuesIn(c.text)
		if c.topics.has(aboutNights) && !c.topics.has(aboutMoney) && c.words <= 3 {
			c.topics &^= aboutOther // "Duration (nights)"
		}
		if c.topics.has(aboutAttendance) && !c.topics.has(aboutPlace) {
			c.places, c.areas, c.towns, c.codes = 0, 0, 0, 0 // A status of "OK" is no state.
		}
		if c.topics.has(aboutProduct) && c.modes > 0 && !c.topics.has(aboutClass) {
			c.topics, c.modes = c.topics|aboutMode, max(c.modes, 0.2) // Most expenses may be no travel.
		}
		// An expense tool has "Client site" under the same heading as its airports.
		if c.topics.has(aboutFrom|aboutTo) && !c.topics.has(aboutOther) && c.isPlain() && c.places+c.airports > 0 {
			c.places, c.towns = max(c.places, 0.5), max(c.towns, 0.5-c.areas)
		}
	}
	says := func(some cues) func(*column) bool {
		return func(c *column) bool { return k.cues[c].has(some) && c.words <= 8 }
	}
	// Beside a list of flights, the way to the airport is not the row's mode.
	if modes := slices.DeleteFunc(slices.Clone(l.columns), func(c *column) bool { return c.modes < 0.2 }); len(modes) == 1 && says(cueGround)(modes[0]) && l.speaksOf(aboutFlight|aboutAirport) {
		modes[0].topics |= aboutNever
	}
	k.findDates(l)
	isLabel := func(some cues) func(*column) bool {
		return func(c *column) bool {
			return says(some)(c) && c.units+c.modes < 0.5 && !c.topics.has(aboutLength|aboutFrom|aboutTo|aboutMode) && !says(cueOthers|cueDays)(c)
		}
	}
	k.department = l.take(roleDepartment, isLabel(cueDepartment), isLabel(cueUnit))
	l.takeAll(roleSpare, isLabel(cueDepartment|cueUnit))
	k.findHabits(l)
	k.staffNumber = l.take(roleSpare, says(cueStaffNumber))
	k.email = l.take(roleSpare, func(c *column) bool { return c.topics.has(aboutEmail) && !says(cueOthers)(c) })
	k.traveller = l.take(roleName, func(c *column) bool {
		return says(cueTraveller)(c) && (c.bare < 0.5 || !c.topics.has(aboutPeople)) && !slices.ContainsFunc(l.columns, func(c *column) bool { return c.topics.has(aboutSurname) })
	})
	isPlace := func(part topics) func(*column) bool {
		return func(c *column) bool {
			return says(cueHotel)(c) && c.topics.has(part) && c.places >= 0.3 && (part == aboutCountry || !c.topics.has(aboutCountry)) && c.topics&(aboutFrom|aboutName) == 0
		}
	}
	k.lodging = address{town: l.take(roleLodging, isPlace(aboutTown), isPlace(aboutWhere)), country: l.take(roleLodging, isPlace(aboutCountry))}
	for _, c := range l.columns {
		if says(cueDescription)(c) && c.role == "" && c.filled > 0 && c.modes < 0.9 {
			c.role, k.descriptions = roleSpare, append(k.descriptions, c)
		}
	}
	l.takeAll(roleSpare, func(c *column) bool {
		return says(cueOthers)(c) && !c.topics.has(aboutFrom|aboutTown|aboutCountry|aboutMode|aboutProduct|aboutAttendance|aboutTicket|aboutMoney|aboutFlight|aboutAirport|aboutRail|aboutLength)
	})
	k.findLodgings(l)
}

// findLodgings takes a file with nights and no way to travel for one of hotel stays.
func (k *ledger) findLodgings(l *layout) {
	free := func(fits func(*column) bool) bool {
		return slices.ContainsFunc(l.columns, func(c *column) bool { return c.isFree() && fits(c) })
	}
	stays := k.checkIn != nil || k.lodging != address{} || free(func(c *column) bool { return c.topics.has(aboutNights) }) ||
		slices.ContainsFunc(l.columns, func(c *column) bool { return k.cues[c].has(cueHotel) && c.complete && c.bare < 0.5 })
	k.onlyStays = stays && k.habits == nil && !free(func(c *column) bool {
		return c.topics.has(aboutFrom|aboutRoute|aboutLength) || c.modes >= 0.2 || c.topics.has(aboutProduct|aboutMode) && c.anywhere.has(saysHotel|saysExtra)
	})
	for _, c := range l.columns {
		if k.onlyStays && c.topics.has(aboutTo) {
			c.topics = c.topics&^aboutTo | aboutWhere
		}
	}
}

// finish ties the ledger's columns to those of the roster, once these are found.
func (k *ledger) finish(l *layout) {
	if k.traveller != nil {
		for _, c := range l.names {
			c.role = ""
		}
		l.names = []*column{k.traveller}
	}
	if len(l.names) == 0 {
		numbered := l.take(roleName, func(c *column) bool { return c.topics == aboutName && c.known == c.words })
		if who := cmp.Or(numbered, k.email, k.staffNumber); who != nil {
			who.role, l.names = roleName, []*column{who}
		}
	}
	// A driver who claims for 0 passengers has still driven.
	if c := l.people; c != nil && c.least == 0 && len(l.names) > 0 {
		c.role, l.people = roleSpare, nil
	}
	for _, c := range l.columns {
		isCommute := func(row sheet.Row) bool { return k.isCommute(c.in(row)) }
		if c.role != roleName && c.numbers < 0.5 && slices.ContainsFunc(l.rows[:min(len(l.rows), progressEvery)], isCommute) {
			k.purposes = append(k.purposes, c)
		}
	}
	if len(k.starts) > 0 {
		l.date = k.starts[0].column
	}
	if k.end != nil && k.end.topics.has(aboutBack) && !k.end.topics.has(aboutUntil) {
		l.returnDate, k.end.role = k.end.column, roleReturnDate
	} else if k.end != nil {
		l.until = k.end.column
	}
	// A column that numbers its rows from 1 begins again in the next file.
	l.ticket = cmp.Or(l.ticket, l.take(roleReference, func(c *column) bool {
		return k.cues[c].has(cueReference) && c.varied && (!c.serial || c.least > 1 || c.bare < 0.5)
	}))
	if l.ticket != nil {
		l.ticket.role = roleReference
	}
	for _, c := range l.columns {
		if c.role == roleSpare {
			c.role, c.topics, c.content = "", aboutOther, content{filled: c.filled}
		}
	}
	if k.habits == nil {
		l.addOtherDistances()
	}
	k.finishHabits(l)
}

// isCommute reports whether a cell says little but "commute".
func (k *ledger) isCommute(text string) bool {
	return strings.Count(text, " ") <= 1 && !strings.ContainsAny(text, "0123456789") && k.said(text).has(cueCommute)
}

// addOtherDistances takes the columns that other kinds of row keep their distances in.
func (l *layout) addOtherDistances() {
	for _, c := range l.columns {
		restates := func(row sheet.Row) bool {
			return c.in(row) != "" && slices.ContainsFunc(l.out.distances, func(first *column) bool { return first.in(row) != "" })
		}
		if len(l.out.modes) == 1 && c.isFree() && c.topics.has(aboutLength) && c.isNumeric() && !c.priced && !c.topics.has(aboutRound) && !slices.ContainsFunc(l.rows, restates) {
			c.role, l.out.distances = roleDistance, append(l.out.distances, c)
		}
	}
}

// isUsable reports whether the ledger's own columns are enough to count by.
func (k *ledger) isUsable(l *layout) bool {
	return k != nil && (k.lodging != address{} || k.homeDays != nil || len(k.descriptions) > 0 && len(l.out.modes)+len(l.products) > 0)
}

// untitled drops the "MR" of an agency's "SMITH/JOHN MR".
func (r *reader) untitled(row sheet.Row) string {
	name := r.nameOf(row)
	words := strings.Fields(name)
	if len(words) < 2 {
		return name
	}
	return strings.Join(slices.DeleteFunc(words, func(word string) bool { return len(word) <= 5 && r.ledger.said(word).has(cueTitle) }), " ")
}
