package roster

import (
	"regexp"
	"strings"

	"github.com/lindenbot/linden/calc/place"
)

var (
	// codeChain is a routing as a ticket prints it.
	codeChain = regexp.MustCompile(`^[A-Z]{3}(?:[-–/ >→,;]+[A-Z]{3})+$`)
	stopMarks = regexp.MustCompile(` *(?:[;/>→|]+|->| [-–] ) *`)
)

func isAirportCode(text string) bool {
	return len(text) == 3 && !strings.ContainsFunc(text, func(r rune) bool { return r < 'A' || r > 'Z' })
}

// airport reads a code as an airport's, or a city's that has several, though
// it be a country's too, as OMA is.
func (ps *places) airport(code string) (found match, ok bool) {
	if found = ps.resolve(code); found.Status != place.Found || found.Place.Kind != place.Airport && found.Place.Population < 1_000_000 {
		found = ps.resolve(code + " airport")
		return found, found.Status == place.Found && found.Place.Code == code
	}
	return found, true
}

// stops finds each place of a cell that lists some: "LHR/FRA/SIN", "Doha; Nairobi".
func (ps *places) stops(text string, flown bool) (stops []*location) {
	names := stopMarks.Split(text, -1)
	if codeChain.MatchString(text) {
		names, flown = strings.FieldsFunc(text, func(r rune) bool { return r < 'A' || r > 'Z' }), true
	} else if strings.HasSuffix(text, ")") {
		names = []string{text} // "Berlin / Tegel (TXL/EDDT)"
	}
	for _, name := range names {
		if name != "" && len(stops) <= maxStops {
			stops = append(stops, ps.locate(spelling{town: name, flown: flown}).unfolded()...)
		}
	}
	return stops
}
