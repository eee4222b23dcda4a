package roster

import (
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/internal/lang"
)

// topics is a set of things that a heading speaks of.
type topics uint64

const (
	aboutFrom topics = 1 << iota
	aboutTo
	aboutHome
	aboutWork
	aboutBilling
	aboutBirth
	aboutInstitution
	aboutWhere
	aboutTown
	aboutState
	aboutCountry
	aboutAddress
	aboutLatitude
	aboutLongitude
	aboutCoordinates
	aboutMode
	aboutBack
	aboutRound
	aboutSingle
	aboutDistance
	aboutUnit
	aboutKm
	aboutMiles
	aboutMetres
	aboutCount
	aboutPeople
	aboutGuests
	aboutIncluding
	aboutOccupants
	aboutShare
	aboutNights
	aboutAttendance
	aboutOnline
	aboutPresent
	aboutName
	aboutSurname
	aboutEmail
	aboutClass
	aboutFuel
	aboutVenue
	aboutVia
	aboutDiverted
	aboutRoute
	aboutAirport
	aboutTrips
	aboutPeriod
	aboutTotal
	aboutRooms
	aboutSharing
	aboutCancelled
	aboutAddon
	aboutProduct
	aboutTicket
	aboutFlight // these three are what only a log of that mode has
	aboutRail
	aboutCar
	aboutOdometer
	aboutDate
	aboutUntil
	aboutMoney
	aboutPostal
	aboutOther  // a number that is none of ours, such as an age
	aboutNever  // a column to leave alone whatever it holds
	aboutFiller // a survey tool's second row of headings

	aboutPlace  = aboutFrom | aboutHome | aboutWhere | aboutTown | aboutState | aboutCountry | aboutAddress | aboutCoordinates
	aboutLength = aboutDistance | aboutKm | aboutMiles | aboutMetres
)

// topicNames are the concepts of headings.words, in the order of the constants.
var topicNames = []lang.Concept{
	"from", "to", "home", "work", "billing", "birth", "institution", "where", "town", "state", "country", "address",
	"latitude", "longitude", "coordinates", "mode", "back", "round", "single", "distance", "unit", "km", "mi", "metres",
	"count", "people", "guests", "including", "occupants", "share", "nights", "attendance", "online", "present",
	"name", "surname", "email", "class", "fuel", "venue", "via", "diverted", "route", "airport", "trips", "period", "total",
	"rooms", "sharing", "cancelled", "addon", "product", "ticket", "flight", "rail", "car", "odometer", "date", "until", "money", "postal",
	"other", "never", "filler",
}

func (t topics) has(some topics) bool { return t&some != 0 }

// A phrase is an entry of headings.words, with its meanings in every language:
// a column's content tells the Spanish "nombre" from the French one.
type phrase struct {
	topics    topics
	languages []lang.Tag
}

const (
	longestPhrase  = 5   // words
	longestHeading = 400 // bytes
)

var phrases = sync.OnceValue(func() map[string]phrase {
	all := map[string]phrase{}
	umlauts := strings.NewReplacer("ä", "ae", "ö", "oe", "ü", "ue")
	for _, tag := range lang.Languages() {
		for concept, text := range lang.Words(tag, "headings", "") {
			for _, spelling := range []string{text, umlauts.Replace(text)} {
				key := place.Fold(spelling)
				if text[0] == '=' {
					key = "=" + key
				}
				p := all[key]
				p.topics |= 1 << slices.Index(topicNames, concept)
				if !slices.Contains(p.languages, tag) {
					p.languages = append(p.languages, tag)
				}
				all[key] = p
			}
		}
	}
	return all
})

// A heading is what the top of a column says.
type heading struct {
	text         string
	topics       topics
	words, known int
	// languages has one item for each language of each phrase found.
	languages []lang.Tag
}

// isPlain reports whether the heading is little but known phrases, as "City" is
// and "Which city would you like to visit?" is not.
func (h heading) isPlain() bool { return h.known > 0 && h.words-h.known <= 1 }

func readHeading(text string) heading {
	h := heading{text: text}
	text = strings.ToValidUTF8(text[:min(len(text), longestHeading)], "")
	// A form's tag is no part of the phrase after it: "[Travel] Home town".
	if tag, rest, ok := strings.Cut(text, "]"); ok && strings.HasPrefix(tag, "[") {
		text = rest + " " + tag
	}
	words := strings.Fields(place.Fold(spaced(text)))
	h.words = len(words)
	if whole, ok := phrases()["="+strings.Join(words, " ")]; ok {
		h.topics, h.known, h.languages = whole.topics, h.words, slices.Clone(whole.languages)
	}
	// A phrase hides those that lie wholly within it, as "email address" does "address".
	covered := 0
	for i := range words {
		for end := min(len(words), i+longestPhrase); end > max(i, covered); end-- {
			if p, ok := phrases()[strings.Join(words[i:end], " ")]; ok {
				h.topics |= p.topics
				h.languages = append(h.languages, p.languages...)
				h.known, covered = min(h.words, h.known+end-max(i, covered)), end
			}
		}
	}
	if strings.HasPrefix(text, "#") && h.words <= 3 {
		h.topics |= aboutCount
	}
	if h.topics.has(aboutRoute) && !h.topics.has(aboutDistance) {
		h.topics |= aboutWhere
	}
	if h.topics.has(aboutVenue) {
		h.topics |= aboutTo
	}
	// A bare "Total" or "Amount" may be money or a count.
	if h.topics.has(aboutDate|aboutOdometer) || h.topics.has(aboutMoney) && (h.words > 1 || !h.topics.has(aboutCount)) {
		h.topics |= aboutOther
	}
	return h
}

// spaced parts the words of "homeCity" and "mode2", but not of "CO2e".
func spaced(text string) string {
	var out strings.Builder
	lower := 0
	for _, r := range text {
		if lower >= 2 && unicode.IsUpper(r) || lower >= 3 && unicode.IsDigit(r) || r == '_' {
			out.WriteByte(' ')
		}
		if lower++; !unicode.IsLower(r) {
			lower = 0
		}
		out.WriteRune(r)
	}
	return out.String()
}

// languageOf picks the language that knows the most of the headings. English
// wins a tie, so that "car" is a coach only in a file that is surely French.
func languageOf(headings []heading) lang.Tag {
	votes := map[lang.Tag]int{}
	for _, h := range headings {
		for _, tag := range h.languages {
			votes[tag]++
		}
	}
	best := lang.English
	for _, tag := range lang.Languages() {
		if votes[tag] > votes[best] {
			best = tag
		}
	}
	return best
}
