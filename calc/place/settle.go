package place

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/lindenbot/linden/calc/place/internal/index"
	"github.com/lindenbot/linden/calc/place/internal/sphere"
)

// settle decides among a reading's meanings, given what the other end may be.
func (r *prepared) settle(q Query, others []anchor) Resolution {
	switch {
	case r.point != nil && r.doubtful:
		return settleBareCode(*r.point, q, others)
	case r.point != nil:
		return Resolution{Status: Found, Place: *r.point}
	}
	var room [8]contender
	ranked := r.contenders(room[:0], q.Travel, others)
	switch {
	case r.area != 0 && (len(ranked) == 0 || r.meansArea(ranked[0], q, others)):
		if id, ok := r.gateway(q, others); ok && !slices.ContainsFunc(ranked, func(c contender) bool { return c.isAtHome(q.Travel, others, id) }) {
			return Resolution{Status: Chosen, Place: placeOf(id)}
		}
		return r.areaResolution(ranked)
	case len(ranked) == 0:
		return Resolution{}
	}

	best := ranked[0]
	choices := make([]index.SiteID, 0, len(room))
	for _, c := range ranked {
		choices = append(choices, c.id)
	}
	unconfirmed := func() bool { return !r.qualified && !isLocal(best.id, others) }
	switch {
	case r.doubtful || r.isMereWord(best.candidate, q):
		return r.ask(NearMiss, choices)
	case len(r.lookalikes) > 0 && !slices.Contains(r.lookalikes, best.id) && unconfirmed():
		return r.ask(Tie, slices.Concat(r.lookalikes[:1], choices))
	case r.isFlimsy(best.candidate, q, others) && unconfirmed():
		return r.ask(NearMiss, choices)
	case len(ranked) > 1 && (best.total-ranked[1].total < decisive || r.isFarFetched(best.candidate, others)):
		return r.ask(Tie, choices)
	}
	if r.areaScore > max(notable+outclassed, best.score-outclassed) {
		// Whoever meant the state of Washington finds Seattle among the others.
		chief := atlas.CitiesOf(r.area)[0]
		if atlas.CountryOf(chief) == atlas.CountryOf(best.id) && !sphere.Within(positionOf(chief), positionOf(best.id), airportKm) {
			choices = append(choices, chief)
		}
	}
	res := r.take(choices)
	if r.loose || r.airport && res.Place.Kind != Airport || best.score < notable && best.class != index.Code && unconfirmed() {
		res.Status = Chosen
	}
	return res
}

// isFarFetched reports whether an outclassed town won from the edge of its reach.
// "Train London to Washington" is as likely a joke as a trip to County Durham.
func (r *reading) isFarFetched(best candidate, others []anchor) bool {
	if r.candidates[0].score-best.score < outclassed || atlas.HasAirport(best.id) {
		return false
	}
	return !slices.ContainsFunc(others, func(o anchor) bool { return sphere.Within(o.at, positionOf(best.id), reachKm(best.id)) })
}

// isFlimsy reports whether a match is too weak to take unconfirmed: the rare name
// of a minor town, the airport of a town with none, or a village far abroad.
func (r *reading) isFlimsy(best candidate, q Query, others []anchor) bool {
	const village, farKm = notable - 16, 1000
	switch {
	case best.class == index.Code || best.score >= notable:
		return false
	case r.airport:
		return !atlas.IsAirport(best.id) && len(atlas.AirportsOf(best.id)) == 0
	case best.score >= village:
		return false
	case best.class == index.Alternate && !sharesWord(q.Text, atlas.Site(best.id).Name):
		return true
	}
	country := atlas.CountryOf(best.id)
	return len(others) > 0 && !atlas.HasAirport(best.id) && !isSpokenIn(baseLanguage(q.Language), country) &&
		!slices.ContainsFunc(others, func(o anchor) bool { return o.country == country || sphere.Within(o.at, positionOf(best.id), farKm) })
}

func sharesWord(a, b string) bool {
	words := strings.Fields(Fold(a))
	return slices.ContainsFunc(strings.Fields(Fold(b)), func(word string) bool { return len(word) > 3 && slices.Contains(words, word) })
}

// isMereWord reports whether the phrase is likelier an everyday word, or a slip,
// than the minor place or the airport code that it spells.
func (r *reading) isMereWord(best candidate, q Query) bool {
	switch {
	case best.class == index.Short || best.class == index.Alternate || best.class == index.AirportName:
		return r.word && !r.airport && (best.score < notable || q.Text == strings.ToLower(q.Text))
	case best.class != index.Code:
		return r.word && best.score < notable && !spellsAccents(q.Text, best.id)
	case r.airport || r.qualified:
		return false
	case q.Travel == Air:
		return r.word && best.score < notable && !r.capitals
	}
	return r.word && (!r.capitals || best.score < notable+8) || !r.capitals && best.score < notable-outclassed
}

// spellsAccents reports whether text is a site's name with its accents: "Aš" is not "as".
func spellsAccents(text string, id index.SiteID) bool {
	return utf8.RuneCountInString(text) < len(text) && strings.EqualFold(text, atlas.Site(id).Name)
}

// take answers with the first choice.
func (r *prepared) take(choices []index.SiteID) Resolution {
	chosen := r.present(choices)
	res := Resolution{Status: Found, Place: r.likeliest}
	if chosen[0] != r.candidates[0].id {
		res.Place = placeOf(chosen[0])
	}
	if len(chosen) > 1 {
		res.Status, res.Others = Chosen, places(chosen[1:])
	}
	return res
}

// isLocal reports whether a site is within its reach of a likely other end.
func isLocal(id index.SiteID, others []anchor) bool {
	a := anchor{at: positionOf(id), country: atlas.CountryOf(id)}
	return slices.ContainsFunc(others, func(o anchor) bool { return o.reachKm == 0 && a.isWithin(reachKm(id), &o) })
}

// meansArea decides between an area and the best site of the same name.
func (r *reading) meansArea(best contender, q Query, others []anchor) bool {
	switch {
	case r.airport && (atlas.IsAirport(best.id) || atlas.HasAirport(best.id)):
		return false
	case best.class >= index.Exonym && best.class == exonymOf(baseLanguage(q.Language)):
		return false // in French, "Mexico" is the city
	case atlas.Area(r.area).Level <= index.Country && r.areaScore >= notable:
		return true
	case r.qualified && best.score >= notable+16 && atlas.Area(r.area).Country != atlas.CountryOf(best.id):
		return false // "Ontario, CA"
	case best.score >= notable && r.areaScore-best.score < 2*outclassed && isLocal(best.id, others):
		return false // "ferry Vancouver to Victoria"
	}
	return r.areaScore > best.score
}

// isAtHome reports whether an area's namesake is a notable place in the other end's
// country, as Jersey City is for Americans, and not too near to fly to.
func (c contender) isAtHome(travel Travel, others []anchor, gateway index.SiteID) bool {
	return c.score >= notable && atlas.CountryOf(c.id) == others[0].country && !sphere.Within(c.at, positionOf(gateway), airportKm) &&
		(travel != Air || !sphere.Within(c.at, others[0].at, airportKm))
}

// gateway gives the town that can stand for a small area on this leg: Palma for
// Mallorca. It is the only town with an airport, for a flight, or else the chief
// town of an island or a zone that is small beside the leg.
func (r *reading) gateway(q Query, others []anchor) (index.SiteID, bool) {
	const widestKm, legsPerWidth = 150, 10
	if len(others) == 0 || q.As != AsAnything || r.airport {
		return 0, false
	}
	cities, widthKm := atlas.CitiesOf(r.area), 0.0
	for _, id := range cities {
		widthKm = max(widthKm, sphere.Distance(positionOf(cities[0]), positionOf(id)))
	}
	legKm := sphere.Distance(others[0].at, positionOf(cities[0]))
	if widthKm > widestKm || legKm < 2*widthKm {
		return 0, false
	}
	served := slices.DeleteFunc(slices.Clone(cities), func(id index.SiteID) bool { return !atlas.HasAirport(id) })
	if q.Travel == Air && len(served) == 1 {
		return served[0], true
	}
	land := atlas.Land(atlas.LandOf(cities[0]))
	isIsland := !slices.Contains([]string{"Eurasia", "Africa", "North America", "South America", "Australia", others[0].land}, land)
	return cities[0], (isIsland || atlas.Area(r.area).Level == index.Zone) && legKm >= legsPerWidth*widthKm
}

// areaResolution offers an area's main cities, and any notable town of its name.
func (r *reading) areaResolution(namesakes []contender) Resolution {
	cities := atlas.CitiesOf(r.area)
	if r.airport {
		served := slices.DeleteFunc(slices.Clone(cities), func(id index.SiteID) bool { return !atlas.HasAirport(id) })
		if len(served) > 0 {
			cities = r.present(served)
		}
		if len(served) > 0 && len(cities) == 1 {
			return Resolution{Status: Chosen, Place: placeOf(cities[0])}
		}
	}
	if len(cities) == 1 && (len(namesakes) == 0 || namesakes[0].id == cities[0]) && atlas.Area(r.area).Level > index.Country {
		return Resolution{Status: Chosen, Place: placeOf(cities[0])} // there is nothing to choose from
	}
	for _, c := range namesakes[:min(len(namesakes), 2)] {
		if c.score >= notable+8 && !slices.Contains(cities, c.id) {
			cities = append(cities[:min(len(cities), maxOthers-1)], c.id)
			break
		}
	}
	return Resolution{Status: Area, Area: atlas.Area(r.area).Name, Others: places(cities)}
}

func (r *reading) ask(status Status, choices []index.SiteID) Resolution {
	others := places(r.present(choices))
	return Resolution{Status: status, Place: others[0], Others: others}
}

// present cuts the choices to a short list. If the phrase says "airport", each
// town gives way to its airports.
func (r *reading) present(choices []index.SiteID) []index.SiteID {
	if len(choices) == 1 && !r.airport {
		return choices
	}
	shown := make([]index.SiteID, 0, maxOthers)
	for _, id := range choices {
		sites := []index.SiteID{id}
		if r.airport {
			if airports := atlas.AirportsOf(id); len(airports) > 0 {
				sites = airports
			}
		}
		for _, site := range sites {
			if len(shown) < maxOthers && !slices.Contains(shown, site) {
				shown = append(shown, site)
			}
		}
	}
	return shown
}
