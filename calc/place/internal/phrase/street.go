package phrase

import "strings"

// OpensStreet reports whether a folded word comes before a street's own name.
func OpensStreet(word string) bool {
	switch word {
	case "rue", "avenue", "av", "avda", "boulevard", "bd", "quai", "allee", "chemin", "impasse", "place", "cours",
		"calle", "avenida", "paseo", "plaza", "carrer", "passeig", "carrera", "rua", "praca", "largo", "travessa", "alameda",
		"viale", "piazza", "corso", "ulice", "ul", "namesti", "nam", "trida":
		return true
	}
	return false
}

// ClosesStreet reports whether a folded word comes after a street's own name.
func ClosesStreet(word string) bool {
	switch word {
	case "street", "st", "road", "rd", "avenue", "ave", "boulevard", "blvd", "lane", "ln", "square", "sq", "place", "parkway", "pkwy", "terrace", "crescent",
		"strasse", "str", "platz", "allee", "gasse", "weg", "ulice", "namesti", "trida", "nabrezi":
		return true
	}
	return false
}

// IsStreet reports whether a folded word ends as a street's whole name does: "Hauptstraße", "Vinohradská".
func IsStreet(word string) bool {
	for _, ending := range [...]string{"strasse", "str", "platz", "allee", "gasse", "weg", "damm", "straat", "laan", "gracht", "gatan", "gade", "ska", "cka", "ova"} {
		if len(word) > len(ending)+2 && strings.HasSuffix(word, ending) {
			return true
		}
	}
	return false
}

// MarksStation reports whether a folded word, after a town, makes a station's name of it.
func MarksStation(word string) bool {
	switch word {
	case "parkway", "junction", "interchange", "riverside", "piccadilly", "porta", "puerta", "termini", "predmesti", "wschodnia", "zachodnia":
		return true
	}
	return false
}

// IsAboutTravel reports whether a folded word is one that people join to a town to
// describe a journey: "Berlin-Rückflug".
func IsAboutTravel(word string) bool {
	for _, part := range [...]string{"fahrt", "flug", "reise", "retour", "return", "zuruck", "ruckweg", "trip", "ticket", "pendel", "aller", "vuelta", "volta", "zpat"} {
		if strings.Contains(word, part) {
			return true
		}
	}
	return false
}
