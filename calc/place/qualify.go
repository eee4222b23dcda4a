package place

import (
	"math"
	"slices"

	"github.com/lindenbot/linden/calc/place/internal/index"
	"github.com/lindenbot/linden/calc/place/internal/phrase"
	"github.com/lindenbot/linden/calc/place/internal/sphere"
)

// How near a town must be to say where a place is: "Kensington, London", "Paris Orly".
const (
	suburbKm  = 45
	airportKm = 130
)

// A target is what the words around a name must agree with: a site, or the area
// that holds a named area.
type target struct {
	site   index.SiteID
	area   index.AreaID
	isSite bool
}

// A fit says how the words around a name agree with a target.
type fit struct {
	qualified bool // some of them say where it is
	loose     bool // some went unused
	bonus     index.Score
}

// agree reports whether every word outside the name is filler or is true of the target.
func (m *matcher) agree(name span, t target) (fit, bool) {
	if name == m.whole() {
		return fit{}, true
	}
	// reached[i] is the best way to account for the first i words.
	var reached [phrase.MaxWords + 1]struct {
		fit
		ok bool
	}
	reached[0].ok = true
	reach := func(to int, f fit) {
		if old := &reached[to]; !old.ok || old.loose && !f.loose || old.loose == f.loose && f.qualified && f.bonus >= old.bonus {
			old.fit, old.ok = f, true
		}
	}
	for from := range m.Words {
		here, limit := reached[from], len(m.Words)
		if from < name.from {
			limit = name.from
		}
		switch {
		case !here.ok:
			continue
		case from == name.from:
			reach(name.to, here.fit)
			continue
		case m.isFiller(from):
			reach(from+1, here.fit)
		}
		for to := from + 1; to <= limit; to++ {
			if m.isPostalCodeOf(span{from, to}, t) {
				reach(to, fit{true, here.loose, postalBonus})
			} else if m.inSentence && m.isNumberOf(span{from, to}, name, t) {
				reach(to, here.fit)
			} else if bonus, ok := m.qualifies(span{from, to}, name, t); ok {
				reach(to, fit{true, here.loose, max(bonus, here.bonus)})
			} else if m.lenient && t.isSite && m.isIdle(span{from, to}, t) {
				reach(to, fit{here.qualified, true, here.bonus})
			}
		}
	}
	end := reached[len(m.Words)]
	return end.fit, end.ok
}

// isFiller reports whether a word can be passed over.
func (m *matcher) isFiller(i int) bool {
	facility, word, role := m.Airport || m.Station, m.Key(i, i+1), m.Words[i].Role
	endsInCapitals := m.Words[i].Upper && i == len(m.Words)-1
	switch {
	case len(word) == 1 && i > 0 && !m.inSentence:
		return true // a postal district: "Aarhus C"
	case len(word) == 2 && (role == phrase.Link || role == phrase.Stray) && (endsInCapitals || m.isPart(span{i, i + 1}) || m.standsAsState(i)):
		return false // a state: "Parker, CO"
	case word == "co" && m.Words[i].Break && !m.Words[i].Upper:
		return true // "Ennis, Co. Clare"
	}
	switch role {
	case phrase.Airport, phrase.Station, phrase.Padding:
		return true
	case phrase.Bearing:
		return facility || !m.inSentence && word == "international"
	case phrase.Link:
		if 0 < i && i < len(m.Words)-1 && m.Words[i-1].Role == phrase.Padding {
			return true // "centro de Madrid"
		}
		if m.inSentence {
			return facility && i > 0 && i < len(m.Words)-1
		}
		return facility || word == "the" || word == "of"
	case phrase.Number, phrase.Stray:
		return !m.inSentence
	}
	return false
}

// standsAsState reports whether a word follows a name and comes before a ZIP code or "USA".
func (m *matcher) standsAsState(i int) bool {
	if i == 0 || i+1 == len(m.Words) {
		return false
	}
	next := m.word(i + 1)
	return next == "usa" || next == "us" || next == "united" || m.Words[i].Upper && len(next) == 5 && isDigits(next)
}

// qualifies reports whether a span names an area that holds the target, a greater
// town beside it, or the target again.
func (m *matcher) qualifies(s, name span, t target) (bonus index.Score, ok bool) {
	meanings := *m.entries(s)
	// parted says that punctuation sets the span off on the name's side.
	parted := m.Words[max(s.from, min(s.to, name.from))].Break
	for e := range meanings.All {
		switch {
		case e.Class.IsArea():
			area := atlas.Area(e.Area())
			if !holds(e.Area(), area, t) || m.inSentence && !parted && !m.standsAlone(s, name, e.Class, area) {
				continue
			}
			// In "Richmond, CA" the state is likelier than the country.
			if ok = true; e.Class == index.AreaCode && area.Level == index.Region && area.Country == "US" {
				return 8, true
			}
		case e.Class.IsName() && t.isSite && !ok:
			ok = m.locates(e, s, name, t.site, parted)
		}
	}
	return 0, ok || s.from >= name.to && m.isCountyOf(s, t)
}

// standsAlone reports whether a qualifier is believable in a sentence with no
// comma: not "on" in "London on Monday", nor "Barcelona" in "Sitges Barcelona".
func (m *matcher) standsAlone(s, name span, class index.Class, area index.Area) bool {
	switch {
	case s.from < name.from:
		return false
	case class == index.AreaCode:
		return !m.entries(s).IsWord() || m.Words[s.from].Upper && !m.Words[name.to-1].Upper
	case class == index.AreaQualifier:
		return area.Level == index.Country || area.Country == "US"
	}
	return true
}

// locates reports whether e, a meaning of the span s, says where the site id is.
func (m *matcher) locates(e index.Entry, s, name span, id index.SiteID, parted bool) bool {
	town := e.Site()
	switch {
	case town == id:
		// "New York Penn Station" is one stop, and "Paris Paris" may be two.
		return parted || !m.inSentence || e.Class == index.Usual && s.from == name.to && m.Key(s.from, s.to) != m.Key(name.from, name.to)
	case atlas.IsAirport(town):
		return false
	case atlas.IsAirport(id):
		return sphere.Within(positionOf(town), positionOf(id), airportKm)
	case atlas.ScoreOf(town) <= atlas.ScoreOf(id) || !sphere.Within(positionOf(town), positionOf(id), suburbKm):
		return false
	case m.inSentence && s.to == name.from && !parted:
		if atlas.ScoreOf(id) >= notable || fame(*m.entries(name)) >= notable+outclassed || !isInside(id, town) {
			return false // "München-Pasing" is one stop, and "Berlin Potsdam" two
		}
	case m.inSentence && (!parted || atlas.ScoreOf(id) >= notable || fame(*m.entries(name)) >= notable+outclassed):
		return false // "Dublin, San Francisco" lists two stops
	}
	// "London, Paris" is not in Arkansas, nor "Fresno, Canada" beside Cañada.
	return atlas.ScoreOf(town)-e.Class.Penalty()+outclassed/2 > fame(*m.entries(s))
}

// isInside reports whether a site lies within a city, taken as a disc of 4,000 people a square kilometre.
func isInside(id, city index.SiteID) bool {
	const density = 4000
	return sphere.Within(positionOf(id), positionOf(city), math.Sqrt(float64(atlas.PopulationOf(city))/density/math.Pi))
}

// fame is the score of the best known meaning of a name.
func fame(meanings index.Entries) index.Score {
	var top index.Score
	for e := range meanings.All {
		switch {
		case e.Class == index.AreaName:
			top = max(top, atlas.Area(e.Area()).Score)
		case e.Class.IsName() && e.Class != index.Code:
			top = max(top, atlas.ScoreOf(e.Site())-e.Class.Penalty())
		}
	}
	return top
}

// holds reports whether the target lies in an area.
func holds(id index.AreaID, area index.Area, t target) bool {
	if area.Level == index.Zone {
		centre := atlas.CitiesOf(id)[0]
		return t.isSite && atlas.LandOf(centre) == atlas.LandOf(t.site) && sphere.Within(positionOf(centre), positionOf(t.site), float64(area.Radius))
	}
	for inner := t.area; inner != 0; inner = atlas.ParentOf(inner) {
		if inner == id {
			return true
		}
	}
	// British addresses keep counties that cities have left: "Bath, Somerset".
	return t.isSite && area.Level == index.District && area.Country == "GB" && slices.ContainsFunc(atlas.CitiesOf(id), func(city index.SiteID) bool {
		return sphere.Within(positionOf(city), positionOf(t.site), sameKm)
	})
}

// isPart reports whether a span runs from one comma, or the like, to the next.
func (m *matcher) isPart(s span) bool {
	return (s.from == 0 || m.Words[s.from].Break) && (s.to == len(m.Words) || m.Words[s.to].Break) && !m.isBroken(s)
}

func (m *matcher) isBroken(s span) bool {
	for _, w := range m.Words[s.from+1 : s.to] {
		if w.Break {
			return true
		}
	}
	return false
}

// isIdle reports whether a part can go unused: a street, an institute, or a
// state code of another country that a form forced on its writer. A part that
// mentions any other area or a notable town contradicts the target.
func (m *matcher) isIdle(s span, t target) bool {
	if !m.isPart(s) {
		return false
	}
	for e := range m.entries(s).All {
		switch {
		case e.Class == index.AreaCode:
			if area := atlas.Area(e.Area()); area.Level != index.Country && area.Country == atlas.CountryOf(t.site) {
				return false
			}
		case e.Class.IsArea():
			return false
		case e.Class.IsName() && e.Class != index.Code && atlas.ScoreOf(e.Site())-e.Class.Penalty() >= notable+14:
			return false
		}
	}
	return true
}
