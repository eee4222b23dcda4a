package roster

import (
	"strings"

	"github.com/lindenbot/linden/calc/journey"
)

// cabinNumbers are those of myFlightradar24's column "Flight class".
var cabinNumbers = map[string]journey.Class{"1": journey.Economy, "2": journey.Business, "3": journey.First, "4": journey.PremiumEconomy}

// cabinWords are agencies' short names, which mean something else outside their column.
var cabinWords = map[string]journey.Class{
	"ECO": journey.Economy, "ECON": journey.Economy, "COACH": journey.Economy, "BUS": journey.Business, "BIZ": journey.Business,
	"PE": journey.PremiumEconomy, "PREM": journey.PremiumEconomy, "PREMIUM": journey.PremiumEconomy,
}

// cabinOf reads a booking class as most airlines use it, and P as OpenFlights
// does. It is sure only of the letters that stand for a cabin everywhere.
func cabinOf(from *column, code string) (class journey.Class, sure bool) {
	if class := cabinWords[strings.ToUpper(code)]; class != "" && from.topics.has(aboutClass) {
		return class, true
	}
	if len(code) != 1 || !from.topics.has(aboutClass) {
		return "", true
	}
	if class, ok := cabinNumbers[code]; ok && from.topics.has(aboutFlight) {
		return class, class == journey.Economy
	}
	code = strings.ToUpper(code)
	sure = strings.Contains("FJCWY", code)
	switch {
	case strings.Contains("FA", code):
		return journey.First, sure
	case strings.Contains("JCDIZ", code):
		return journey.Business, sure
	case strings.Contains("WP", code):
		return journey.PremiumEconomy, sure
	case code >= "A" && code <= "Z":
		return journey.Economy, sure
	}
	return "", true
}
