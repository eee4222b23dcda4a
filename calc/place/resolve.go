package place

// Travel is the way in which a place is reached. It helps to settle namesakes.
type Travel int

// The ways to travel.
const (
	AnyWay Travel = iota
	Ground
	Air
	Sea
)

// Query asks for the place that a phrase means.
type Query struct {
	// Text is the whole phrase: a name or code with any state, country, postal
	// code or word for an airport or station, or else coordinates.
	Text string
	// Forms are other spellings of Text to try as exact, such as the nominatives
	// that the caller guesses from an inflected name.
	Forms []string
	// Language is the writer's language, as a tag such as "de" or "pt-BR".
	Language string
	Travel   Travel
	// Near is the other end of the leg, or the venue.
	Near *Place
	// Exact skips the search for misspellings, which costs far more than the rest.
	Exact bool
	// As says what Text is known to name, as the heading of a column does.
	As Level
}

// Level is the kind of thing that a query names.
type Level int

// The levels. A query as a country or a region gives an Area, or else Unknown.
const (
	AsAnything Level = iota
	AsCountry
	AsRegion // a state, province, county or island
)

// Status says how far a Resolution can be trusted.
type Status int

// The statuses. Only Found and Chosen give a place to use without asking.
const (
	Unknown  Status = iota // nothing is like the text
	Found                  // Place has no serious rival
	Chosen                 // Place was settled on: show its region, and offer any Others
	Tie                    // ask which of Others is meant
	NearMiss               // the text is misspelt or contradicts itself: suggest Others, and take none
	Area                   // a country, state, island or continent: Others are its main cities
)

// Resolution answers a Query.
type Resolution struct {
	Status Status
	// Place is the answer if Found or Chosen. For a Tie or a NearMiss it is the
	// likeliest guess, and also the first of Others.
	Place Place
	// Others are the choices to offer, likeliest first.
	Others []Place
	// Area is the English name of the area, if Status is Area.
	Area string
}

// Resolve finds the place that a query means.
func Resolve(q Query) Resolution {
	r := readingOf(q)
	return r.settle(q, anchorAt(q.Near))
}

// ResolvePair resolves the two ends of a leg together, so that each helps to
// settle the other's namesakes. An end falls back on its own Near when the other
// end gives no place.
func ResolvePair(from, to Query) (Resolution, Resolution) {
	a, b := readingOf(from), readingOf(to)
	var roomA, roomB [maxAnchors]anchor
	return a.settle(from, b.anchors(roomB[:0], from.Near)), b.settle(to, a.anchors(roomA[:0], to.Near))
}
