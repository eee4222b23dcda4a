package roster

import (
	"cmp"
	"slices"
)

// An address is the columns that together name one place. Any may be nil.
type address struct {
	town, state, country *column
	// borrowed is set where the state and country are of the person's home, and
	// the town is where they set out: it may lie elsewhere.
	borrowed bool
}

// assign gives each column that there is its role.
func (a address) assign(town, state, country role) {
	for c, as := range map[*column]role{a.town: town, a.state: state, a.country: country} {
		if c != nil {
			c.role = as
		}
	}
}

// A purpose is what an address is for. Among origins, the greater is preferred.
type purpose int

const (
	forDestination purpose = iota
	forOnward
	forBirth
	forInstitution
	forBilling
	forWork
	forAnything
	forHome
	forDeparture
	purposes
)

func (c *column) purpose() purpose {
	switch t := c.topics; {
	case t.has(aboutBack) && !t.has(aboutFrom):
		return forOnward
	case t.has(aboutBirth):
		return forBirth
	case t.has(aboutFrom):
		return forDeparture
	case t.has(aboutTo):
		return forDestination
	case t.has(aboutBilling):
		return forBilling
	case t.has(aboutInstitution) && !t.has(aboutPlace):
		return forInstitution
	case t.has(aboutWork | aboutInstitution):
		return forWork
	case t.has(aboutHome):
		return forHome
	}
	return forAnything
}

// part says which part of an address the column holds, if any, and how surely.
func (c *column) part() (role, share) {
	t := c.topics
	headed := t.has(aboutPlace | aboutTo | aboutWork | aboutBack)
	switch {
	case !c.isFree() || t.has(aboutEmail|aboutLength) || t.has(aboutName|aboutSurname) && !headed:
	case t.has(aboutFrom|aboutTo) && c.airports >= 0.8 && c.isFlown() && (c.complete || c.places < 0.5):
		return roleOrigin, 3.5 // A code is surer than the town beside it.
	case t.has(aboutAirport) && c.airports >= 0.5 && !t.has(aboutTown):
		return roleOrigin, 2
	case t.has(aboutTown) && (c.places >= 0.2 || c.isPlain() && c.numbers+c.ticks < 0.5 && !t.has(aboutOther)):
		return roleOrigin, 2 + c.places
	case t.has(aboutCountry) && !t.has(aboutWhere) && c.places >= 0.3:
		return roleCountry, 2 + c.areas
	case t.has(aboutState) && !t.has(aboutWhere) && (c.places >= 0.3 || c.isPlain() && c.codes >= 0.5 && c.ticks < 0.5):
		return roleState, 2 + c.areas
	case headed && c.areas >= 0.8:
		return roleCountry, 1 + c.areas
	case t.has(aboutPlace) && c.places >= 0.4, headed && c.towns+c.areas >= 0.5:
		if t.has(aboutAddress) {
			return roleOrigin, c.places
		}
		return roleOrigin, 1 + c.places
	case t&^(aboutWhere|aboutAirport|aboutRail) == aboutFrom && c.known == c.words && c.numbers+c.modes < 0.5 && c.dates < 0.5:
		return roleOrigin, 0.1
	case c.postal >= 0.5 && c.places >= 0.2 && (c.words == 0 || t.has(aboutAddress)):
		return roleOrigin, 0.2
	case t.has(aboutOther):
	case c.areas >= 0.7:
		return roleCountry, c.areas - 1
	case c.towns+c.areas >= 0.4 && c.places >= 0.5:
		return roleOrigin, c.towns + c.places - 2
	case c.words == 0 && c.places >= 0.7:
		return roleOrigin, c.places - 3
	case c.words == 0 && c.codes >= 0.8 && c.areas >= 0.3:
		return roleState, -1
	}
	return "", 0
}

// addresses gathers the surest column for each part of each purpose. One
// that is known by its content alone gives way to any that a heading names.
func (l *layout) addresses() [purposes]address {
	type candidate struct {
		*column
		part     role
		sureness share
	}
	var candidates []candidate
	headed := map[role]bool{}
	for _, c := range l.columns {
		if part, sureness := c.part(); part != "" {
			candidates = append(candidates, candidate{c, part, sureness})
			headed[part] = headed[part] || sureness > 0 && c.purpose() > forInstitution
		}
	}
	// Columns that are about as sure keep their order, so the first "City" wins.
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(int(4*b.sureness+12), int(4*a.sureness+12)) })
	var all [purposes]address
	for _, c := range candidates {
		a := &all[c.purpose()]
		switch {
		case c.sureness <= 0 && headed[c.part]:
		case c.part == roleOrigin && c.words == 0 && a.town != nil && a.town.areas > 0 && c.areas > 0:
			// Some rows have the town first, and some the country.
			a.country = cmp.Or(a.country, c.column)
		case c.part == roleOrigin:
			a.town = cmp.Or(a.town, c.column)
		case c.part == roleState:
			a.state = cmp.Or(a.state, c.column)
		case a.country == nil:
			a.country = c.column
		case c.words == 0 && a.state == nil:
			a.state, a.country = a.country, c.column
			if a.state.index > a.country.index {
				a.state, a.country = a.country, a.state
			}
		}
	}
	return all
}

// findStops finds the places between a row's ends. Without a column of origins,
// a routing is the origin's.
func (l *layout) findStops() {
	isPlaces := func(c *column) bool { return max(c.places, c.airports) >= 0.5 }
	l.diverted = l.take(roleDiverted, func(c *column) bool { return c.topics.has(aboutDiverted) && isPlaces(c) })
	departs := slices.ContainsFunc(l.columns, func(c *column) bool { return c.topics.has(aboutFrom) && !c.topics.has(aboutRoute) && isPlaces(c) })
	l.via = l.takeAll(roleVia, func(c *column) bool {
		between := c.topics.has(aboutVia) || departs && c.topics.has(aboutRoute)
		return between && isPlaces(c) && !c.topics.has(aboutFrom|aboutTo|aboutBack|aboutCountry)
	})
}

// findPlaces finds the origins and the destination. With a base to set out
// from, destinations alone will do.
func (l *layout) findPlaces(based bool) {
	l.findStops()
	// Two columns of airports with no heading that we know are from and to.
	flown := slices.DeleteFunc(slices.Clone(l.columns), func(c *column) bool { return !c.isFree() || !c.isFlown() || c.airports < 0.8 })
	if len(flown) == 2 && !(flown[0].topics | flown[1].topics).has(^aboutAirport&^aboutWhere) {
		flown[0].topics, flown[1].topics = flown[0].topics|aboutFrom, flown[1].topics|aboutTo
	}
	all := l.addresses()
	if !slices.ContainsFunc(all[forBilling:], func(a address) bool { return a.town != nil }) {
		if i := slices.IndexFunc(l.columns, func(c *column) bool { return c.zipped && c.isFree() && !c.topics.has(aboutTo) }); i >= 0 {
			all[l.columns[i].purpose()].town = l.columns[i]
		}
	}
	l.leadsAway = all[forDestination].leadsAway()
	// Where only the destination has a town, an unlabelled country is its.
	if to, plain := &all[forDestination], &all[forAnything]; to.town != nil && to.country == nil && !to.isVenue() && to.town.varied &&
		!slices.ContainsFunc(all[forBirth:], func(a address) bool { return a.town != nil }) && plain.country != nil && plain.country.index > to.town.index {
		to.state, to.country, *plain = plain.state, plain.country, address{}
	}
	// A state and a country with no town are one address, so that neither overrides the other.
	for p := forBilling; p <= forDeparture; p++ {
		if a, plain := &all[p], &all[forAnything]; a.town == nil && a.state == nil && a.country != nil && *plain == (address{state: plain.state}) {
			a.state, plain.state = plain.state, nil
		}
	}
	// An unlabelled state or country goes with the town that it stands nearest to.
	for plain, p := &all[forAnything], forBilling; p <= forDeparture; p++ {
		if a := &all[p]; a.town != nil && plain.town != nil {
			if a.state == nil && plain.state.isNearer(a.town, plain.town) {
				a.state, plain.state = plain.state, nil
			}
			if a.country == nil && plain.country.isNearer(a.town, plain.town) {
				a.country, plain.country = plain.country, nil
			}
		}
	}
	var towns, areas []address
	for p := forDeparture; p >= forBirth; p-- {
		a := all[p]
		switch {
		case a == address{}:
		case p == forBirth && len(towns)+len(areas) > 0, p == forInstitution && len(towns) > 0:
		case a.town == nil:
			areas = append(areas, a)
		default:
			for _, lender := range []purpose{forAnything, forDeparture, forHome, forWork, forBilling} {
				if b := all[lender]; b.town == nil && b != (address{}) && (a.state == nil && b.state != nil || a.country == nil && b.country != nil) {
					a.state, a.country = cmp.Or(a.state, b.state), cmp.Or(a.country, b.country)
					a.borrowed = a.borrowed || p != forAnything && lender != forAnything && lender != forDeparture
				}
			}
			towns = append(towns, a)
		}
	}
	l.origins = slices.Concat(towns, areas)
	for _, a := range l.origins {
		a.assign(roleOrigin, roleState, roleCountry)
	}
	if len(l.origins) > 0 {
		l.destination, l.onward = all[forDestination].claim(roleDestination), all[forOnward].claim(roleOnward)
	} else if to := all[forDestination]; based && to.leadsAway() {
		l.destination, l.outings = to.claim(roleDestination), true
	}
	l.position = l.takeCoordinates(roleLatitude, roleLongitude, func(c *column) bool { return !c.topics.has(aboutTo) })
	if l.position.latitude != nil || len(l.origins) > 0 {
		// A second pair is where the row leads, if a destination or an end is spoken of.
		leads := l.destination != address{} || l.position.latitude != nil && l.position.latitude.topics.has(aboutFrom)
		l.arrival = l.takeCoordinates(roleDestination, roleDestination, func(c *column) bool { return leads || c.topics.has(aboutTo) })
	}
}

// coordinates are a pair of columns, both nil or neither.
type coordinates struct{ latitude, longitude *column }

func (l *layout) takeCoordinates(latitude, longitude role, fits func(*column) bool) coordinates {
	isAngle := func(topic topics) func(*column) bool {
		return func(c *column) bool { return c.topics.has(topic) && c.numbers >= 0.5 && fits(c) }
	}
	pair := coordinates{l.take(latitude, isAngle(aboutLatitude)), l.take(longitude, isAngle(aboutLongitude))}
	if one := cmp.Or(pair.latitude, pair.longitude); one != nil && (pair.latitude == nil || pair.longitude == nil) {
		one.role, pair = "", coordinates{}
	}
	return pair
}

func (l *layout) hasDestination() bool {
	return l.destination != address{} || l.arrival.latitude != nil
}

func (c *column) isNearer(to, than *column) bool {
	apart := func(other *column) int { return max(c.index-other.index, other.index-c.index) }
	return c != nil && apart(to) < apart(than)
}

// isVenue reports whether a destination is headed as an event's.
func (a address) isVenue() bool {
	c := cmp.Or(a.town, a.country)
	return c != nil && c.topics.has(aboutVenue)
}

// isSure reports whether the cells bear out that an address holds places.
func (a address) isSure() bool {
	if c := a.town; c != nil {
		return max(c.towns+c.areas, c.airports) >= 0.5 || c.isPlain() && c.places >= 0.5
	}
	return a.country != nil && a.country.isPlain() && a.country.areas >= 0.5
}

// leadsAway reports whether a destination is that of trips to many places.
func (a address) leadsAway() bool {
	c := cmp.Or(a.town, a.country)
	return a.isSure() && !a.isVenue() && c.varied && !c.named.signs.has(saysHotel)
}

// claim gives a role to the columns of an address, if it is sure.
func (a address) claim(as role) address {
	if !a.isSure() {
		return address{}
	}
	a.assign(as, as, as)
	return a
}
