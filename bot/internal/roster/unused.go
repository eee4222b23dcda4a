package roster

import (
	"cmp"
	"slices"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/sheet"
	"github.com/lindenbot/linden/internal/lang"
)

// weighty are the topics of a column that could change a total.
const weighty = aboutLength | aboutMode | aboutPeople | aboutGuests | aboutCount | aboutOccupants | aboutNights | aboutTrips |
	aboutPeriod | aboutRooms | aboutRound | aboutSingle | aboutVia | aboutDiverted | aboutClass | aboutFuel | aboutCancelled

// isDoubtful reports whether a column is unused and not known to be harmless.
// Harmless are those that a heading explains, as a price or an e-mail address;
// parts of an address that another column places; and text that says nothing of travel.
func (l *layout) isDoubtful(c *column) bool {
	switch t := c.topics; {
	case c.role != "" || c.filled == 0 || slices.Contains(l.products, c) && c.modes+c.fares == 0:
		return false
	case t.has(aboutPeriod), c.modes+c.prose >= 0.3 && !t.has(aboutFlight|aboutName|aboutInstitution), c.anywhere.has(saysVoid | saysRefund):
		return true
	case t.has(aboutOther|aboutMoney|aboutNever|aboutEmail|aboutTicket) || c.serial && !t.has(weighty&^aboutCount):
		return false
	case t.has(weighty):
		return true
	case t.has(aboutTo|aboutBack) && c.places >= 0.3:
		return !l.hasDestination() || t.has(aboutBack)
	case t.has(aboutPlace|aboutTo|aboutName|aboutSurname|aboutInstitution|aboutBilling|aboutBirth|aboutFlight|aboutRail) || c.dates >= 0.5:
		return false
	}
	// Long numbers are references.
	return c.bare >= 0.5 && c.least < longestWay || c.ticks >= 0.8 || c.towns+c.areas >= 0.5 || c.ways+c.variants >= 0.5 && c.words == 0 || c.anywhere.has(saysAbsent|saysOnline)
}

// bearsOnTotal reports whether a row cannot be counted without its cell in the column.
func (c *column) bearsOnTotal() bool {
	if c.role == "" {
		return c.topics.has(weighty|aboutFrom|aboutTo) && !c.topics.has(aboutOther)
	}
	return !slices.Contains([]role{roleName, roleTicket, roleAmount, roleDate}, c.role)
}

// shownRole leaves out a role that had no part in reading this kind of file.
func (l *layout) shownRole(c *column) role {
	if c.role == roleDate || c.role == roleTicket && len(l.amounts)+len(l.statuses) == 0 || c.role == roleReturnDate && !l.hasDestination() && l.ledger == nil {
		return ""
	}
	return c.role
}

func (r *Roster) doubtful() []columnUse {
	return slices.DeleteFunc(slices.Clone(r.columns), func(c columnUse) bool { return !c.doubtful })
}

// Unused names the columns that were not read, and could have changed the total.
func (r *Roster) Unused() (headings []string) {
	for _, c := range r.doubtful() {
		headings = append(headings, cmp.Or(lang.Clip(c.heading, longestQuote), sheet.ColumnName(c.index)))
	}
	return headings
}

// unused is a line about those columns, or none.
func (r *Roster) unused(p *lang.Printer, shown int) []chat.Text {
	columns := r.doubtful()
	if len(columns) == 0 {
		return nil
	}
	return []chat.Text{p.Text("roster.note.unused", lang.Sub("Items", list(p, columns, shown, columnUse.title)))}
}
