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
