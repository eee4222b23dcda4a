package turn

import (
	"cmp"
	"regexp"
	"strconv"
	"sync"
	"time"
	_ "time/tzdata" // A container may have no zones of its own.

	"github.com/lindenbot/linden/calc"
)

// TimeZone is a name of the IANA database, or an offset such as "UTC+5:30".
type TimeZone string

var (
	offset = regexp.MustCompile(`^UTC([+-])(1[0-4]|\d)(?::(30|45))?$`)
	// locations holds the zones that exist, of which there are some hundreds.
	locations sync.Map
)

// Location returns nil for a zone that does not exist.
func (z TimeZone) Location() *time.Location {
	if z == "" || z == "Local" {
		return nil
	} else if known, ok := locations.Load(z); ok {
		return known.(*time.Location)
	}
	location, _ := time.LoadLocation(string(z))
	if parts := offset.FindStringSubmatch(string(z)); parts != nil {
		hours, _ := strconv.Atoi(parts[1] + parts[2])
		minutes, _ := strconv.Atoi(parts[1] + parts[3])
		location = time.FixedZone(string(z), (hours*60+minutes)*60)
	}
	if location != nil {
		locations.Store(z, location)
	}
	return location
}

// The zones of countries and of languages most of whose people keep one time.
var (
	countryZones = map[calc.Country]TimeZone{
		"GB": "Europe/London", "IE": "Europe/Dublin", "PT": "Europe/Lisbon", "ES": "Europe/Madrid", "FR": "Europe/Paris", "DE": "Europe/Berlin",
		"AT": "Europe/Vienna", "CH": "Europe/Zurich", "CZ": "Europe/Prague", "BR": "America/Sao_Paulo", "MX": "America/Mexico_City",
		"CO": "America/Bogota", "AR": "America/Buenos_Aires", "IN": "Asia/Kolkata", "NZ": "Pacific/Auckland",
	}
	languageCountries = map[string]calc.Country{"cs": "CZ", "de": "DE", "fr": "FR"}
)

// Location is the user's time zone: their setting, the platform's word, the space's
// setting or their country's zone. Failing those it is UTC, and known is false.
func (t *Turn) Location() (location *time.Location, known bool) {
	country := cmp.Or(t.Country(), languageCountries[string(t.P.Tag())])
	location = cmp.Or(t.own.TimeZone.Location(), t.Request.TimeZone, t.shared.TimeZone.Location(), countryZones[country].Location())
	return cmp.Or(location, time.UTC), location != nil
}
