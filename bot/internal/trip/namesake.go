package trip

import (
	"cmp"
	"slices"

	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/internal/lang"
)

// Doubt is a place that was chosen for the user among its namesakes.
type Doubt struct {
	Chosen place.Place   `json:"chosen"`
	Others []place.Place `json:"others,omitempty"`
}

// Usable reports whether a lookup gave a place to use without asking.
func Usable(r place.Resolution) bool { return r.Status == place.Found || r.Status == place.Chosen }

// SameTown reports whether two places are near enough to be taken as one.
func SameTown(a, b place.Place) bool { return place.Distance(a, b) <= 60 }

// Search is how the ends of a leg are looked up.
type Search struct {
	Language lang.Tag
	// Mode helps to settle namesakes: a train stays on its land mass.
	Mode journey.Mode
	// Venue, unless nil, is meant by a destination of its name.
	Venue *place.Place
	// Exact skips the search for misspellings.
	Exact bool
}

// Ends looks up both ends of a leg, so that each helps to settle the other's
// namesakes. A blank end is Unknown.
func (s Search) Ends(from, to Name) (a, b place.Resolution) {
	if s.Venue != nil && to.Place == nil && (Search{Language: s.Language, Exact: true}).end(to, s.Venue).Place == *s.Venue {
		to.Place = s.Venue
	}
	if from.Place == nil && to.Place == nil && from.Text != "" && to.Text != "" && from.Text != to.Text {
		a, b = place.ResolvePair(s.query(from, s.Venue), s.query(to, s.Venue))
		return confirmed(from, a), confirmed(to, b)
	}
	return s.end(from, to.Place), s.end(to, from.Place)
}

func (s Search) end(name Name, near *place.Place) place.Resolution {
	switch {
	case name.Place != nil:
		return place.Resolution{Status: place.Found, Place: *name.Place}
	case name.Text == "":
		return place.Resolution{}
	}
	return confirmed(name, place.Resolve(s.query(name, near)))
}

func (s Search) query(name Name, near *place.Place) place.Query {
	query := place.Query{Text: name.Text, Forms: name.Forms, Language: string(s.Language), Travel: place.Ground, Near: near, Exact: s.Exact}
	switch s.Mode {
	case "":
		query.Travel = place.AnyWay
	case journey.Plane:
		query.Travel = place.Air
	case journey.Ferry:
		query.Travel = place.Sea
	default:
	}
	return query
}

// confirmed leaves a name that may be an everyday word for the user to pick.
func confirmed(name Name, found place.Resolution) place.Resolution {
	if name.Unsure && Usable(found) {
		found.Status, found.Others = place.Tie, append([]place.Place{found.Place}, found.Others...)
	}
	return found
}

// Census counts the places that a group comes from beyond doubt. It settles
// namesakes where nobody can be asked.
type Census struct {
	towns     map[place.Place]int
	countries map[calc.Country]int
	total     int
}

// Add counts one more journey from a place.
func (c *Census) Add(p place.Place) {
	if c.total == 0 {
		c.towns, c.countries = map[place.Place]int{}, map[calc.Country]int{}
	}
	c.towns[p]++
	c.countries[p.Country]++
	c.total++
}

// Home is the country of at least four journeys in five, if there is one.
func (c *Census) Home() calc.Country {
	for country, n := range c.countries {
		if n >= 4 && 5*n >= 4*c.total {
			return country
		}
	}
	return ""
}

// Choose decides a tie, or reports false. The group decides if it names just
// one of the rivals, or is mostly from one rival's country. Failing that, the
// likeliest is a fair guess if the writer named its area, or if any rival is
// about as far from the venue.
func (c *Census) Choose(rivals []place.Place, namedArea bool, venue *place.Place) (place.Place, bool) {
	named := slices.DeleteFunc(slices.Clone(rivals), func(p place.Place) bool { return c.towns[p] == 0 })
	native := slices.DeleteFunc(slices.Clone(rivals), func(p place.Place) bool { return 5*c.countries[p.Country] < 3*max(c.total, 4) })
	switch {
	case len(named) == 1:
		return named[0], true
	case len(native) == 1:
		return native[0], true
	}
	return rivals[0], namedArea || EquallyFar(rivals, venue)
}

// Outweighs compares a town abroad with its namesake in a group's home country.
// It is taken from 30 times the size, and is beyond doubt from 300 times.
func Outweighs(abroad, native place.Place) (taken, certain bool) {
	return abroad.Population >= 30*native.Population, abroad.Population >= 300*native.Population
}

// EquallyFar reports whether some places lie within a tenth of one distance
// from a venue, which may be nil.
func EquallyFar(places []place.Place, venue *place.Place) bool {
	if venue == nil {
		return false
	}
	far := func(p place.Place) calc.Kilometres { return place.Distance(p, *venue) }
	byDistance := func(a, b place.Place) int { return cmp.Compare(far(a), far(b)) }
	return far(slices.MaxFunc(places, byDistance)) <= 1.1*far(slices.MinFunc(places, byDistance))
}
