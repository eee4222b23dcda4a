package roster

import (
	"math"
	"strings"

	"github.com/lindenbot/linden/bot/internal/sheet"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/place"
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
	// complete says that nearly every row fills it in.
	complete bool
	// statesOf is the country whose states the column holds, if it is of one.
	statesOf string
}

// content describes a sample of a column's cells. Its shares are of those that are not blank.
type content struct {
	filled int
	// towns and areas are well known; places takes in the obscure too.
	towns, areas, places share
	codes                share // of at most three letters
	airports, letters    share // airports' codes; single letters
	modes, variants      share
	prose                share // sentences that name a mode
	measured             share // modes with their distances
	numbers, lengths     share
	fractions, dates     share
	units, ticks, ways   share
	outward              share
	online, present      share
	absent               share
	least, most          float64
	serial               bool
	inMiles              bool // more of its cells say miles than km
	notation             notation
	// These are of the whole column, as a sample would miss the one refund in it.
	// Anywhere is what any of its brief cells says, unless it has very many different ones.
	anywhere                             signs
	varied, negative, priced, uncomputed bool
	// gaps counts the cells that read "NA".
	gaps int
}

type share float64

// sampled is how many of a column's cells are looked at.
const sampled = 120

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
	if c.areas >= 0.5 {
		c.statesOf = r.places.countryOfStates(texts)
	}
	return c
}

func (r *reader) scan(s *content, texts []string) {
	const mostChoices = 50
	distinct := map[string]bool{}
	for _, text := range texts {
		s.negative, s.uncomputed = s.negative || isNegative(text), s.uncomputed || isUncomputed(text)
		s.priced = s.priced || strings.ContainsAny(text, "$€£¥")
		if text == "NA" {
			s.gaps++
		}
		if len(distinct) <= mostChoices {
			distinct[text] = true
		}
	}
	if s.varied = len(distinct) > mostChoices || strings.ContainsAny(strings.Join(texts[:min(len(texts), 3)], ""), "0123456789") || 2*len(distinct) > len(texts); len(distinct) > mostChoices {
		return
	}
	for text := range distinct {
		if c := r.cells.read(text); c.words <= 4 {
			s.anywhere |= c.signs
		}
	}
}

func (r *reader) sketch(texts []string, placeless bool) content {
	s := content{least: math.Inf(1), serial: r.isSerial(texts)}
	count := func(total *share, is bool) {
		if is {
			*total++
		}
	}
	units := map[calc.Kilometres]int{}
	taken, travelling := min(len(texts), sampled), 0
	for i := range taken {
		c := r.cells.read(texts[i*len(texts)/taken])
		if c.isBlank() {
			continue
		}
		s.filled++
		brief := c.words <= 8
		n, isNumber := c.number()
		if !isNumber && c.unit != 0 {
			n, isNumber = r.cells.middle(c)
		}
		isNumber = isNumber && !c.namesMode()
		if isNumber && n.unit != 0 {
			units[n.unit]++
		}
		if isNumber {
			s.least, s.most = min(s.least, n.value), max(s.most, n.value)
			s.notation = max(s.notation, n.decimalMark())
		}
		if isUncomputed(c.text) {
			s.least = min(s.least, 1)
		}
		count(&s.numbers, isNumber || isUncomputed(c.text))
		count(&s.letters, len(c.text) == 1 && c.text >= "A")
		count(&s.prose, c.namesMode() && c.words > 3)
		count(&s.dates, c.signs.has(saysDigits))
		count(&s.lengths, isNumber && n.unit != 0)
		count(&s.fractions, isNumber && n.value != math.Trunc(n.value))
		count(&s.modes, c.namesMode() && brief && c.unknown <= c.words/2)
		count(&s.measured, c.isMeasured())
		count(&s.variants, c.variant != trip.Variant{} && brief && !isNumber)
		count(&s.units, c.unit != 0 && c.words == 1 && len(c.numbers) == 0)
		count(&s.ticks, c.isOnly(saysYes|saysNo) || isNumber && (n.value == 0 || n.value == 1))
		count(&s.ways, c.isOnly(saysRound|saysSingle) && !c.namesMode())
		count(&s.outward, c.isOnly(saysOutward))
		count(&s.online, c.signs.has(saysOnline) && brief)
		count(&s.present, c.signs.has(saysPresent) && brief)
		count(&s.absent, c.signs.has(saysAbsent) && brief)
		count(&s.codes, len(c.text) <= 3 && c.words == 1)
		if c.isOnly(saysOnline|saysSame|saysTotal|saysLocal) && !c.namesMode() {
			continue
		}
		if c.isExtra() || c.isOnly(saysHotel) && !c.namesMode() {
			continue
		}
		if isAirportCode(c.text) && !placeless {
			_, isAirport := r.places.airport(c.text)
			count(&s.airports, isAirport)
		}
		if travelling++; !placeless && (!isNumber || c.unknown > 0) {
			kind := r.places.kindOf(c)
			count(&s.places, kind != noPlace)
			count(&s.towns, kind == knownTown)
			count(&s.areas, kind == knownArea)
		}
	}
	s.inMiles = units[calc.Mile] > units[1]
	for _, total := range []*share{&s.towns, &s.airports, &s.areas, &s.places, &s.modes} {
		*total /= share(max(travelling, 1))
	}
	for _, total := range []*share{&s.codes, &s.letters, &s.prose, &s.measured, &s.variants, &s.numbers, &s.lengths, &s.fractions, &s.dates, &s.units, &s.ticks, &s.ways, &s.outward, &s.online, &s.present, &s.absent} {
		*total /= share(max(s.filled, 1))
	}
	return s
}

// isSerial reports whether a column numbers its rows: it rises all the way, mostly by one.
func (r *reader) isSerial(texts []string) bool {
	texts = texts[:min(len(texts), sampled)]
	steps, last := 0, 0
	for i, text := range texts {
		n, ok := r.cells.read(text).whole(math.MaxInt32)
		if i > 0 && ok && n <= last {
			return false
		}
		if i > 0 && n == last+1 {
			steps++
		}
		last = n
	}
	return steps > 0 && 2*steps >= len(texts)
}

// A placeKind is how far a cell looks like a place.
type placeKind int

const (
	noPlace placeKind = iota
	smallTown
	knownTown
	knownArea
)

func (ps *places) kindOf(c *cell) placeKind {
	if c.words > 20 || strings.Contains(c.text, "@") || c.words == 0 && len(c.numbers) != 2 {
		return noPlace
	}
	if _, ok := ps.coded(spelling{town: c.text}); ok || codeChain.MatchString(c.text) && ps.stops(c.text, true)[0].place != nil {
		return knownTown
	}
	prominence := place.Recognise(c.text)
	if c.unknown == 0 && c.words > 0 && prominence != place.Notable && !isCode(c.text) || c.isOnly(saysYes|saysNo) || c.namesMode() && c.unknown == 0 {
		return noPlace
	}
	found, _ := ps.read(spelling{town: c.text})
	if found.Status != place.Found && c.mayBeRoute() {
		if _, stops := ps.route(c); len(stops) > 0 {
			return knownTown
		}
	}
	if !found.isTown() && found.Status != place.Area && c.words > 2 {
		if parted, ok := ps.parted(c.text); ok && (parted.state != "" || ps.head(parted).isTown()) {
			return knownTown
		}
	}
	switch {
	case found.Status == place.Area:
		return knownArea
	case !found.isTown():
		return noPlace
	case prominence == place.Notable || found.Place.Kind == place.Point || c.words > 1 && found.Place.Population >= 40_000:
		return knownTown
	}
	return smallTown
}

// isCode reports whether a text could be a state's or an airport's code, as "OR" could.
func isCode(text string) bool { return len(text) <= 3 && text == strings.ToUpper(text) }
