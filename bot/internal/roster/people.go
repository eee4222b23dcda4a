package roster

import (
	"math"
	"slices"

	"github.com/lindenbot/linden/bot/internal/sheet"
	"github.com/lindenbot/linden/bot/internal/trip"
)

// headCount reads a row's people. Parts of a person are carried to the next
// row, so that each row is whole and the total is kept.
func (r *reader) headCount(row sheet.Row, notes *remarks) (int, Reason) {
	people := 1.0
	if c := r.cell(r.people, row); !c.isBlank() {
		n, ok := c.number()
		people = n.in(r.people.notation)
		if !ok || n.unit != 0 || people < 0 || people > trip.MaxPeople || people != math.Trunc(people) && !r.hasFractions() {
			return 1, Reason{Cause: badPeople, Typed: c.text}
		}
		r.noteNumber(c, n, people)
		if i := slices.IndexFunc(row.Merged, func(m sheet.Merge) bool { return m.Column == r.people.index }); i >= 0 {
			people /= float64(max(row.Merged[i].Rows, 1))
		}
	} else if r.people != nil {
		notes.add(takenOnePerson, "")
	}
	if text := r.share.in(row); text != "" {
		part, ok := fraction(text)
		if !ok {
			return 1, Reason{Cause: badPeople, Typed: text}
		}
		people *= part
	}
	if c := r.cell(r.guests, row); !c.isBlank() && !c.isOnly(saysNo) {
		guests, ok := c.whole(trip.MaxPeople)
		if !ok {
			return 1, Reason{Cause: badPeople, Typed: c.text}
		}
		people += float64(guests)
	}
	if people != math.Trunc(people) {
		exact := people + r.carried
		people = max(0, math.Round(exact))
		r.carried = exact - people
	}
	if people == 0 {
		return 0, Reason{Cause: nobody}
	}
	return int(people), Reason{}
}

// hasFractions reports whether parts of a person are the file's way and not a slip.
func (r *reader) hasFractions() bool {
	return float64(r.people.fractions)*float64(r.people.filled) > 2.5
}

// presence gathers what the columns on attendance say of a row.
func (r *reader) presence(row sheet.Row) (said signs, typed string) {
	for _, column := range r.attendance {
		c := r.cell(column, row)
		switch {
		case c.isBlank():
		case c.signs.has(saysAbsent):
			return saysAbsent, c.text
		case column.ticks < 0.8 && c.isOnly(saysNo) && column.topics.has(aboutAttendance):
			return saysAbsent, column.text + ": " + c.text
		case column.ticks < 0.8:
			if c.signs&(saysOnline|saysPresent) == saysOnline {
				said = saysOnline
			}
		case column.topics.has(aboutOnline | aboutPresent):
			if c.isTicked() == column.topics.has(aboutOnline) {
				said = saysOnline
			}
		case !c.isTicked():
			return saysAbsent, column.text + ": " + c.text
		}
	}
	if r.roster.Kind == Log {
		return 0, "" // "Online" is how it was booked.
	}
	return said, ""
}

func (l *layout) findAttendance() {
	l.attendance = l.takeAll(roleAttendance, func(c *column) bool {
		switch {
		case c.topics.has(aboutWork) && !c.topics.has(aboutAttendance), c.towns+c.areas >= 0.3:
			return false
		case c.ticks >= 0.8 && c.topics.has(aboutOnline|aboutPresent):
			return c.isPlain() || c.topics.has(aboutAttendance)
		case c.ticks >= 0.5 && c.online+c.absent == 0:
			return c.topics&^(aboutTicket|aboutProduct) == aboutAttendance && c.numbers == 0 && (c.isPlain() || c.words <= 4 && c.named.unknown == 0)
		case c.topics.has(aboutAttendance|aboutOnline|aboutPresent) || c.topics == aboutMode:
			return c.online+c.absent > 0 || c.anywhere.has(saysOnline|saysAbsent) || c.present >= 0.5
		}
		return c.online > 0 && c.present > 0 && c.online+c.present+c.absent >= 0.8 || c.topics.has(aboutState) && c.anywhere.has(saysAbsent)
	})
}

func (l *layout) findCounts() {
	// A total of distance holds its trips already.
	if !slices.ContainsFunc(l.out.distances, func(c *column) bool { return c.topics.has(aboutTotal) }) {
		l.trips = l.take(roleTrips, func(c *column) bool { return c.topics.has(aboutTrips) && c.isCount() && c.words-c.known <= 3 })
	}
	l.occupants = l.take(roleOccupants, func(c *column) bool {
		inCar := len(c.named.modes) == 1 && c.named.modes[0].Mode.PerVehicle() && c.topics.has(aboutPeople|aboutGuests)
		return (c.topics.has(aboutOccupants) || inCar) && (c.isCount() || c.ticks >= 0.8)
	})

	const counting = aboutPeople | aboutCount | aboutIncluding | aboutName | aboutSurname | aboutEmail | aboutTotal | aboutMoney
	// Beside people's names, a "Number" that is never small is a badge's.
	smallest := 1000.0
	if len(l.names) > 0 {
		smallest = 3
	}
	isHeads := func(c *column) bool {
		// What could be money counts people only in a table of places and their totals.
		if (c.topics.has(aboutMoney) || c.words == 0) && (c.negative || l.destination != address{}) || c.topics.has(aboutMoney) && (len(l.names) > 0 || c.fractions > 0 || l.isMeasured() || len(l.out.modes) > 0 && c.least > 5) {
			return false
		}
		return c.isCount() && !c.priced && !c.topics.has(aboutNights|aboutOccupants|aboutShare|aboutTrips|aboutRooms|aboutSharing|aboutTicket|aboutFlight) && c.ticks-c.numbers <= 0
	}
	byArea := len(l.columns) == 2 && len(l.origins) == 1 && l.origins[0].town == nil
	// Those who answer 0 to "How many people…?" have not counted themselves.
	isExtra := func(c *column) bool {
		return c.topics.has(aboutGuests) && !c.topics.has(aboutIncluding) || c.topics.has(aboutPeople) && !c.isPlain() && c.least == 0 && c.ticks >= 0.5
	}
	l.people = l.take(rolePeople,
		func(c *column) bool {
			named := c.topics.has(aboutPeople) && (c.isPlain() || c.topics.has(aboutCount) && c.named.unknown <= 2)
			numbering := c.serial && (c.index == 0 && len(l.rows) > 3 || len(l.rows) > 30) || c.least >= trip.MaxPeople/10
			return isHeads(c) && !isExtra(c) && named && !numbering
		},
		func(c *column) bool {
			return isHeads(c) && c.topics.has(aboutGuests) && c.topics.has(aboutIncluding)
		},
		func(c *column) bool {
			return isHeads(c) && c.topics.has(aboutCount) && c.topics&^counting == 0 && c.known == c.words && !c.serial && c.least <= smallest
		},
		func(c *column) bool {
			unnamed := (c.words == 0 || isYear(c.named)) && (l.header == nil || c.index < max(len(l.headings), 2))
			return isHeads(c) && unnamed && !c.serial && c.fractions == 0 && c.least >= 1 && (c.least <= 5 || byArea) && c.numbers >= 0.8
		})
	l.guests = l.take(roleGuests, func(c *column) bool {
		return isHeads(c) && isExtra(c) && (c.isPlain() || c.topics.has(aboutCount)) && c.most <= 100 && c.named.unknown <= 3
	})
	if l.people != nil {
		l.share = l.take(roleShare, func(c *column) bool { return c.topics.has(aboutShare) && c.isNumeric() && l.isShareOfPeople(c) })
		if l.people.fractions == 0 && l.people.least < 1000 && l.people.most <= trip.MaxPeople {
			l.people.notation = grouped
		}
	}
}

// isShareOfPeople reports whether a column shares one head count among several
// rows, as a country's among its cities. Its shares then add up to one for each
// run of rows with the same count, where shares of the grand total would not.
func (l *layout) isShareOfPeople(c *column) bool {
	runs, whole, sum := 0, 0, 0.0
	for i, row := range l.rows {
		part, _ := fraction(c.in(row))
		if sum += part; i+1 < len(l.rows) && l.people.in(l.rows[i+1]) == l.people.in(row) {
			continue
		}
		if runs++; sum > 0.5 && math.Abs(sum-math.Round(sum)) < 0.02 {
			whole++
		}
		sum = 0
	}
	return 5*whole >= 4*runs
}
