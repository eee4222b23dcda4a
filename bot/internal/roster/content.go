package roster

import (
	"math"
	"regexp"
	"strings"

	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/calc/place"
)

// content describes a sample of a column's cells. Its shares are of those that are not blank.
type content struct {
	filled int
	// towns and areas are well known; places takes in the obscure too.
	towns, areas, places share
	airports             share // by their codes
	stations             share
	postal               share // street addresses
	codes                share // of at most three letters
	letters              share // single ones
	modes, variants      share
	mixed                bool  // not all name the same mode
	prose                share // sentences that name a mode
	measured             share // modes with their distances
	numbers, lengths     share
	bare                 share // numbers with no word beside them
	fractions, dates     share
	units, ticks         share
	// ways say only "return" or "one way", fares say so among other words, and both say "round trip".
	ways, fares, both share
	outward           share
	online, present   share
	absent            share
	least, most       float64
	serial            bool
	inMiles           bool // more of its cells say miles than km
	notation          notation

	// The rest are of the whole column, as a sample would miss the one refund in it.

	// anywhere is what any brief cell says, in a column of few different ones.
	anywhere signs
	// varied is set unless the cells look like choices from a list.
	varied                       bool
	negative, priced, uncomputed bool
	gaps                         int // cells that read "NA"
}

// postalTown matches a postal code with words after it, or before it.
var postalTown = regexp.MustCompile(`\b\d{4,5}[ ,-]+\pL{3}|\pL{3}[ ,-]+(?:\d{4,5}|[A-Z]{1,2}\d\w? \d[A-Z]{2})\b`)

type share float64

// sampled is how many of a column's cells are looked at.
const sampled = 120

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
	numbered := len(texts) > 0 && strings.ContainsAny(texts[0], "0123456789")
	if s.varied = numbered || len(distinct) > min(mostChoices, len(texts)/2); len(distinct) > mostChoices {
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
	var mode journey.Mode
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
		count(&s.units, c.unit != 0 && c.words == 1 && len(c.numbers) == 0 && !isNumber)
		count(&s.ticks, c.isOnly(saysYes|saysNo) || isNumber && (n.value == 0 || n.value == 1))
		count(&s.ways, c.isOnly(saysRound|saysSingle) && !c.namesMode())
		count(&s.stations, c.signs.has(saysStation))
		count(&s.both, c.signs.has(saysBoth) && c.words > 1)
		count(&s.postal, c.unknown > 1 && !placeless && postalTown.MatchString(c.text))
		count(&s.bare, isNumber && c.words == 0)
		count(&s.fares, c.signs.has(saysRound|saysSingle) && brief)
		if c.namesMode() {
			s.mixed, mode = s.mixed || mode != "" && mode != c.modes[0].Mode, c.modes[0].Mode
		}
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
	for _, total := range []*share{&s.codes, &s.letters, &s.prose, &s.measured, &s.variants, &s.numbers, &s.lengths, &s.fractions, &s.dates, &s.units, &s.ticks, &s.ways, &s.outward, &s.stations, &s.both, &s.bare, &s.fares, &s.postal, &s.online, &s.present, &s.absent} {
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
	if codeChain.MatchString(c.text) && ps.stops(c.text, true)[0].place != nil {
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
