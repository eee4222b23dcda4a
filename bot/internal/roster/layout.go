package roster

import (
	"context"
	"slices"
)

// A layout says which column holds what. Any of them may be nil.
type layout struct {
	frame
	columns []*column
	// ledger is nil for an event's file.
	ledger *ledger

	// origins are tried in turn until one is filled in.
	origins             []address
	destination, onward address
	// position is the origin's, and arrival the destination's.
	position, arrival coordinates
	via               []*column
	diverted          *column
	// outings is set where the venue stands in for the origins that a file of destinations lacks.
	outings, leadsAway bool

	out, back              wayColumns
	ticks, variants        []*column
	unit, round, occupants *column

	people, share, guests, nights *column
	attendance, names             []*column

	comment, direction, trips, rooms, sharing *column
	odometer                                  []*column
	// statuses and products may have another role as well.
	cancelled, statuses, products, amounts []*column
	addon, ticket, date, until, returnDate *column
}

// wayColumns describe the way there, or the way back.
type wayColumns struct{ modes, distances []*column }

// layOut gives the columns their roles. A heading proposes and the content must
// bear it out; content alone decides only where it leaves little doubt.
func (r *reader) layOut(ctx context.Context, f frame) (*layout, error) {
	l := &layout{frame: f, ledger: newLedger(r.options)}
	width := len(f.headings)
	for _, row := range f.rows {
		width = max(width, len(row.Cells))
	}
	for index := range width {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		l.columns = append(l.columns, r.newColumn(index, f))
	}
	if l.ledger != nil {
		l.ledger.claim(l)
		defer l.ledger.finish(l)
	}
	l.findVoids()
	l.findModes()
	l.findAttendance()
	l.findPlaces(r.options.Venue != nil)
	l.findDistances()
	l.findNames()
	l.findStays()
	l.findCounts()
	l.findProse()
	l.findBookings()
	return l, nil
}

// isUsable reports whether some column says where people come from, or how far.
func (l *layout) isUsable() bool {
	return len(l.origins) > 0 || l.outings || l.position.latitude != nil || l.isMeasured() || l.ledger.isUsable(l)
}

func (l *layout) isMeasured() bool {
	return len(l.out.distances)+len(l.odometer) > 0 || l.hasDistancesWithModes()
}

func (l *layout) hasDistancesWithModes() bool {
	return slices.ContainsFunc(l.out.modes, func(c *column) bool { return c.measured > 0 })
}

// takeAll gives a role to every free column that fits it.
func (l *layout) takeAll(as role, fits func(*column) bool) []*column {
	var taken []*column
	for _, c := range l.columns {
		if c.isFree() && fits(c) {
			c.role, taken = as, append(taken, c)
		}
	}
	return taken
}

// take gives a role to the first free column that passes a test, trying the tests in turn.
func (l *layout) take(as role, tests ...func(*column) bool) *column {
	for _, fits := range tests {
		for _, c := range l.columns {
			if c.isFree() && fits(c) {
				c.role = as
				return c
			}
		}
	}
	return nil
}

func (c *column) isFree() bool { return c.role == "" && c.filled > 0 && !c.topics.has(aboutNever) }

// isNumeric reports whether the column holds numbers that are not said to be something else.
func (c *column) isNumeric() bool {
	return !c.topics.has(aboutOther) && (c.numbers >= 0.5 || c.numbers > 0 && c.isPlain())
}

func (c *column) isCount() bool {
	return c.isNumeric() && c.lengths < 0.5 && !c.topics.has(aboutLength|aboutLatitude|aboutLongitude|aboutPeriod)
}

// isOneMode reports whether the heading is a mode and little else, as above a column of ticks.
func (c *column) isOneMode() bool {
	return len(c.named.modes) == 1 && (c.named.words <= 3 || c.topics.has(aboutMode) && c.text[len(c.text)-1] != '?')
}

func (l *layout) findModes() {
	isTicks := func(c *column) bool {
		return c.isOneMode() && !c.topics.has(aboutClass|aboutProduct|aboutRound|aboutTrips|aboutLength|aboutOccupants|aboutOther|aboutCount|aboutPeople|aboutFuel) && (c.ticks >= 0.9 || c.modes >= 0.9 && !c.mixed)
	}
	modes := l.takeAll(roleMode, func(c *column) bool {
		// A cell such as "train from Brno" is read as an origin, unless another column is.
		if c.places >= 0.5 && !slices.ContainsFunc(l.columns, func(other *column) bool { return other != c && other.places >= 0.5 }) {
			return false
		}
		if isTicks(c) || c.topics.has(aboutClass) && !c.topics.has(aboutMode) || c.topics.has(aboutFlight) && !c.topics.has(aboutMode|aboutProduct) || c.topics.has(aboutFuel) && len(l.columns) > 1 && c.variants >= c.modes {
			return false
		}
		return c.topics.has(aboutMode) && c.modes >= 0.2 || c.modes >= 0.6 && !c.topics.has(aboutName|aboutInstitution|aboutMoney)
	})
	if len(modes) == 0 {
		l.ticks = l.takeAll(roleTick, isTicks)
	}
	if len(modes)+len(l.ticks) == 0 {
		if c := l.take(roleMode, func(c *column) bool {
			return c.topics&^(aboutFiller|aboutProduct) == aboutMode && c.isPlain() && c.numbers+c.present+c.ticks+c.places < 0.5
		}); c != nil {
			modes = append(modes, c)
		}
	}
	headed := slices.ContainsFunc(modes, func(c *column) bool { return c.topics.has(aboutMode) })
	plain := slices.ContainsFunc(modes, func(c *column) bool { return c.topics == aboutMode })
	for i, c := range modes {
		isBack := c.topics.has(aboutBack) && !c.topics.has(aboutRound) || i > 0 && c.topics.has(aboutFrom) && !modes[0].topics.has(aboutFrom)
		switch {
		case isBack && len(modes) > 1 && (len(l.out.modes) > 0 || i < len(modes)-1):
			c.role, l.back.modes = roleModeBack, append(l.back.modes, c)
		case headed && !c.topics.has(aboutMode) && c.words > 3:
			c.role = ""
		case plain && !c.isPlain() && c.topics.has(aboutWhere):
			// "Do you need transport from the airport?"
			c.role = ""
		default:
			l.out.modes = append(l.out.modes, c)
		}
	}
	l.variants = l.takeAll(roleVariant, func(c *column) bool {
		return c.topics.has(aboutClass|aboutFuel) && c.variants >= 0.3 || c.topics.has(aboutMode) && c.variants >= 0.6 ||
			c.topics.has(aboutClass) && (c.letters+c.variants >= 0.6 || c.topics.has(aboutFlight) && c.numbers >= 0.8 && c.most <= 5)
	})
	// Beside "outbound", "return" is one way too.
	l.direction = l.take(roleDirection, func(c *column) bool {
		return c.anywhere.has(saysOutward) && c.anywhere.has(saysRound) && !c.topics.has(aboutName) && c.places+c.modes < 0.5 && c.outward+c.ways >= 0.4
	})
	l.round = l.take(roleRound,
		func(c *column) bool { return c.ways >= 0.8 && c.ticks < 0.5 },
		func(c *column) bool {
			named := c.topics.has(aboutRound) || c.topics.has(aboutBack|aboutSingle) && c.isPlain()
			return named && !c.topics.has(aboutLength|aboutTrips) && c.ticks+c.ways >= 0.6
		},
		func(c *column) bool { return c.topics.has(aboutProduct) && c.fares >= 0.5 })
}

func (l *layout) findDistances() {
	placed := len(l.origins) > 0 || l.leadsAway || l.position.latitude != nil
	l.unit = l.take(roleUnit, func(c *column) bool { return c.units >= 0.8 || c.topics.has(aboutUnit) && c.units > 0 })
	if l.odometer = l.takeAll(roleOdometer, func(c *column) bool { return c.topics.has(aboutOdometer) && c.numbers >= 0.5 }); len(l.odometer) != 2 {
		for _, c := range l.odometer {
			c.role = ""
		}
		l.odometer = nil
	}
	distances := l.takeAll(roleDistance, func(c *column) bool {
		return c.isNumeric() && !c.priced && (c.topics.has(aboutDistance) || c.unit != 0 || c.lengths >= 0.5 || !placed && c.isOneMode() && !c.topics.has(aboutOccupants|aboutTrips) && (c.words == 1 || !c.topics.has(aboutFlight))) ||
			c.topics.has(aboutLength) && c.isPlain() && !c.topics.has(aboutOther) && !placed
	})
	if len(distances)+len(l.odometer) == 0 && (l.unit != nil || !placed && len(l.out.modes) > 0 && !l.hasDistancesWithModes()) {
		// Of the numbers with no heading that we know, the distance is the greatest.
		var greatest *column
		for _, c := range l.columns {
			if c.isFree() && c.isNumeric() && !c.serial && (c.topics == 0 && c.words == 0 || l.unit != nil && !c.topics.has(aboutPeople)) && (greatest == nil || c.most > greatest.most) {
				greatest = c
			}
		}
		if greatest != nil {
			greatest.role, distances = roleDistance, []*column{greatest}
		}
	}
	byMode := slices.ContainsFunc(distances, func(c *column) bool { return c.named.namesMode() })
	for i, c := range distances {
		way := &l.out
		isBack := c.topics.has(aboutBack) && !c.topics.has(aboutRound)
		switch {
		case isBack && i > 0 && !distances[0].topics.has(aboutBack|aboutRound):
			c.role, way = roleDistanceBack, &l.back
		case (isBack || c.topics.has(aboutRound)) && !c.topics.has(aboutSingle):
			c.role = roleDistanceBoth
		}
		// Further distances count only where each has a mode of its own: the rest restate the first.
		if byMode && !c.named.namesMode() || !byMode && len(way.distances) >= max(1, len(way.modes)) {
			c.role = ""
			continue
		}
		way.distances = append(way.distances, c)
	}
	if l.unit != nil && len(l.out.distances) == 0 {
		l.unit.role, l.unit = "", nil
	}
}

// findProse takes the modes from answers in free text, where nothing else gives them.
func (l *layout) findProse() {
	if len(l.out.modes)+len(l.ticks) == 0 && len(l.origins) > 0 {
		if c := l.take(roleMode, func(c *column) bool { return c.prose >= 0.5 && !c.topics.has(aboutName) }); c != nil {
			l.out.modes = []*column{c}
		}
	}
}

func (l *layout) findNames() {
	isText := func(c *column) bool {
		return c.numbers < 0.5 && c.isPlain() && !c.topics.has(aboutOther|aboutInstitution|aboutPlace|aboutTo|aboutBilling|aboutFlight|aboutProduct)
	}
	given := l.take(roleName,
		func(c *column) bool { return c.topics.has(aboutName) && !c.topics.has(aboutSurname) && isText(c) },
		func(c *column) bool {
			return c.topics&^aboutCar == aboutName && c.numbers < 0.5 && c.named.unknown <= 1
		})
	family := l.take(roleName, func(c *column) bool { return c.topics.has(aboutSurname) && isText(c) })
	l.names = slices.DeleteFunc([]*column{given, family}, func(c *column) bool { return c == nil })
}
