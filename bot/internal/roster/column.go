package roster

import (
	"strings"

	"github.com/lindenbot/linden/bot/internal/sheet"
	"github.com/lindenbot/linden/calc"
)

// A role is what a column is used for. Its wording is the message "roster.role.<role>".
type role string

const (
	roleOrigin       role = "origin"
	roleState        role = "state"
	roleCountry      role = "country"
	roleLatitude     role = "latitude"
	roleLongitude    role = "longitude"
	roleDestination  role = "destination"
	roleOnward       role = "onward"
	roleMode         role = "mode"
	roleModeBack     role = "mode_back"
	roleTick         role = "tick"
	roleVariant      role = "variant"
	roleDistance     role = "distance"
	roleDistanceBack role = "distance_back"
	roleDistanceBoth role = "distance_both"
	roleUnit         role = "unit"
	roleRound        role = "round"
	rolePeople       role = "people"
	roleGuests       role = "guests"
	roleShare        role = "share"
	roleOccupants    role = "occupants"
	roleNights       role = "nights"
	roleAttendance   role = "attendance"
	roleName         role = "name"
	roleVia          role = "via"
	roleDiverted     role = "diverted"
	roleDirection    role = "direction"
	roleOdometer     role = "odometer"
	roleTrips        role = "trips"
	roleRooms        role = "rooms"
	roleSharing      role = "sharing"
	roleCancelled    role = "cancelled"
	roleAddon        role = "addon"
	roleTicket       role = "ticket"
	roleAmount       role = "amount"
	roleDate         role = "date"
	roleReturnDate   role = "return_date"
)

// A column is a heading, a sketch of what stands under it, and the role that they earn.
type column struct {
	index int
	heading
	content
	role role
	// named is the heading read as a cell, for the mode in "km by train".
	named *cell
	// unit is the one that the heading gives, or zero.
	unit calc.Kilometres
	// zipped says that it holds postal codes that the index knows.
	zipped bool
	// complete says that nearly every row fills it in.
	complete bool
	// statesOf is the country whose states the column holds, if it is of one.
	statesOf string
}

// isFlown reports whether the column's codes are airports', where some could be countries'.
func (c *column) isFlown() bool {
	return c != nil && (c.topics.has(aboutAirport) || c.airports >= 0.8 && c.areas < 0.8 && !c.topics.has(aboutCountry|aboutState))
}

// in returns the column's text in a row. A nil column has none.
func (c *column) in(row sheet.Row) string {
	if c == nil {
		return ""
	}
	return row.Cell(c.index)
}

func (r *reader) newColumn(index int, f frame) *column {
	c := &column{index: index}
	if index < len(f.headings) {
		c.heading = f.headings[index]
	}
	c.named = r.cells.read(spaced(strings.ReplaceAll(c.text, ".", " ")))
	if c.words == 1 && c.topics.has(aboutLength) && c.named.namesMode() {
		c.named = r.cells.read("") // A flight has "Mileage" too.
		if c.topics.has(aboutMiles) {
			c.unit = calc.Mile
		}
	}
	switch {
	case c.topics.has(aboutKm):
		c.unit = 1
	case c.topics.has(aboutMiles) && (c.named.unit == calc.Mile || c.topics.has(aboutDistance)):
		c.unit = calc.Mile
	case c.topics.has(aboutMetres):
		c.unit = unitOf("m")
	}
	var texts []string
	for _, row := range f.rows {
		if text := row.Cell(index); text != "" {
			texts = append(texts, text)
		}
	}
	c.complete = 10*len(texts) >= 9*len(f.rows)
	c.content = r.sketch(texts, c.topics.has(aboutNever|aboutEmail))
	r.scan(&c.content, texts)
	if c.topics.has(aboutPostal) {
		c.zipped = r.places.knowsMost(texts[:min(len(texts), sampled)])
	}
	if c.areas >= 0.5 {
		c.statesOf = r.places.countryOfStates(texts)
	}
	return c
}
