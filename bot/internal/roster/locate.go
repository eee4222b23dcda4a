package roster

import (
	"slices"
	"strings"

	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/internal/lang"
)

// A location is what a spelling comes to. It has a place or a problem, or else
// rivals that the rest of the file has yet to settle.
type location struct {
	typed  string
	place  *place.Place
	rivals []place.Place
	// match gave the town, and whole says that it used all of the spelling.
	match match
	whole bool
	// route is set where the spelling is a whole journey, which begins at place.
	route *trip.Reading
	// stops are the likeliest places along the route.
	stops []*location
	// bare is set where no other cell says where the town lies.
	bare bool
	// inArea is set where the spelling names the state or the country.
	inArea bool
	// reason is a remark if there is a place, and else the problem.
	reason Reason
}

// unfolded returns the stops of a route, or else the location, unless that is nil.
func (l *location) unfolded() []*location {
	switch {
	case l == nil:
		return nil
	case l.route != nil:
		return l.stops
	}
	return []*location{l}
}

// likeliest is the place, or the first of those that tie, or nil.
func (l *location) likeliest() *place.Place {
	switch {
	case l == nil:
		return nil
	case l.place == nil && l.reason.Cause == "" && len(l.rivals) > 0:
		return &l.rivals[0]
	}
	return l.place
}

// places finds each distinct spelling once.
type places struct {
	language lang.Tag
	venue    *place.Place
	cells    *cells
	seen     map[spelling]*location
	wide     map[string]bool
	printer  *lang.Printer
	// census holds the origins beyond doubt, and pairs the ends settled so far.
	census trip.Census
	pairs  map[pair][2]*location
	points
	// misses counts the searches for a misspelt name.
	misses int
}

// maxSuggestions bounds the searches for misspelt names in one file, each of
// which costs as much as a hundred exact lookups.
const maxSuggestions = 1000

// A match is a lookup, with the name that it was made for.
type match struct {
	place.Resolution
	name trip.Name
}

func (m match) isTown() bool { return trip.Usable(m.Resolution) || m.Status == place.Tie }

// resolve looks a text up as it is spelt, or in one of some other forms.
func (ps *places) resolve(typed string, forms ...string) match {
	name := trip.Name{Text: typed, Forms: forms}
	found, _ := trip.Search{Language: ps.language, Exact: true}.Ends(name, trip.Name{Place: ps.venue})
	return match{found, name}
}

// knowsMost reports whether most of the texts are places as they stand.
func (ps *places) knowsMost(texts []string) bool {
	known := 0
	for _, text := range texts {
		if trip.Usable(ps.resolve(text).Resolution) {
			known++
		}
	}
	return 2*known > len(texts)
}

// label names a place in the organiser's language.
func (ps *places) label(p place.Place) string { return render.FullName(ps.printer, p) }

func (ps *places) locate(s spelling) *location {
	if l := ps.seen[s]; l != nil {
		return l
	}
	l := &location{typed: s.String(), bare: s.town != "" && s.state == "" && s.country == ""}
	ps.seen[s] = l
	if s.flown && isAirportCode(s.town) {
		if airport, ok := ps.airport(s.town); ok {
			l.place = &airport.Place
			return l
		}
	}
	if l.route, l.stops = ps.tour(s); l.route != nil {
		l.place = l.stops[0].place
		return l
	}
	found, whole := ps.read(s)
	// A hyphen alone leads on only where the text is no town and its district.
	town := ps.cells.read(s.town)
	if (!whole || found.Status != place.Found) && town.mayBeRoute() && (!found.isTown() || town.namesMode() || town.signs.has(saysOnward)) {
		if l.route, l.stops = ps.route(town); l.route != nil {
			if len(l.stops) > 0 {
				l.place = l.stops[0].place
			}
			return l
		}
	}
	if found.Status != place.Found && found.Status != place.Area && l.bare {
		if parted, ok := ps.parted(s.town); ok && (parted.state != "" || !found.isTown()) {
			s, l.bare = parted, false
			if again, all := ps.read(s); again.isTown() {
				found, whole = again, all
			}
		}
	}
	if !found.isTown() && found.Status != place.Area && s.country != "" {
		if head := ps.head(s); head.isTown() {
			found, whole = head, false
		}
	}
	if found.Status == place.Unknown && ps.misses < maxSuggestions && ps.cells.read(l.typed).unknown > 0 {
		ps.misses++
		if like, _ := (trip.Search{Language: ps.language}).Ends(trip.Name{Text: l.typed}, trip.Name{Place: ps.venue}); like.Status == place.NearMiss {
			found.Resolution = like
		}
	}
	if found.Status == place.Area && s.town != "" {
		// In a column of towns, "Washington" and "Luxembourg" are the towns.
		if i := slices.IndexFunc(found.Others, func(p place.Place) bool { return place.Fold(p.Name) == place.Fold(s.town) }); i >= 0 {
			found = match{Resolution: place.Resolution{Status: place.Chosen, Place: found.Others[i]}}
		}
	}
	switch found.Status {
	case place.Found, place.Chosen, place.Tie:
		l.match, l.whole, l.inArea = found, whole, len(found.Others) > 0 && ps.namesArea(s, found.Others)
		ps.accept(l, found.Resolution)
	case place.NearMiss:
		l.reason = Reason{Cause: nearMiss, Typed: l.typed, Hint: ps.label(found.Place)}
		// A namesake elsewhere is no help, unless it is great enough to have been meant.
		meant := found.Place.Population >= 200_000 && len(strings.Fields(s.town)) <= len(strings.Fields(found.Place.Name))
		inOtherState := s.state != "" && !meant && !ps.resolve(joined(found.Place.Name, s.state, s.country)).isTown()
		if inOtherState || ps.isAbroad(found.Place, s.country) && found.Place.Population < 500_000 {
			l.reason = Reason{Cause: unknownPlace, Typed: l.typed}
		}
	case place.Area:
		if len(found.Others) == 0 || ps.isWide(l.typed) || !inOneCountry(found.Others[:min(3, len(found.Others))]) {
			l.reason = Reason{Cause: tooWide, Typed: l.typed}
		} else {
			ps.take(l, found.Others[0], takenArea)
		}
	default:
		l.reason = Reason{Cause: unknownPlace, Typed: l.typed}
	}
	if l.reason.Cause == unknownPlace && s.state != "" && s.country != "" {
		ps.approximate(l, s)
	}
	return l
}

// approximate places an unknown town at the main city of its state, if the venue
// is so far off that any city of the state would give about the same distance.
func (ps *places) approximate(l *location, s spelling) {
	state := ps.resolve(joined(s.state, s.country))
	if state.Status == place.Area && len(state.Others) > 0 && state.Area != ps.resolve(s.country).Area && trip.EquallyFar(state.Others, ps.venue) {
		ps.take(l, state.Others[0], takenRegion)
	}
}

// isWide reports whether a text is a region of the world, such as Oceania.
func (ps *places) isWide(text string) bool {
	wide, known := ps.wide[text]
	if !known && !strings.Contains(text, ",") {
		as := func(level place.Level) place.Resolution {
			return place.Resolve(place.Query{Text: text, Language: string(ps.language), Exact: true, As: level})
		}
		region := as(place.AsRegion)
		wide = as(place.AsAnything).Status == place.Area && as(place.AsCountry).Status != place.Area && (region.Status != place.Area || !inOneCountry(region.Others))
		ps.wide[text] = wide
	}
	return wide
}

// isAbroad reports whether a text is an area of another country than a place's.
// Two letters may be a state's or a country's, and so contradict nothing.
func (ps *places) isAbroad(p place.Place, area string) bool {
	if len(area) <= 2 {
		return false
	}
	found := ps.resolve(area)
	return found.Status == place.Area && !slices.ContainsFunc(found.Others, func(city place.Place) bool { return city.Country == p.Country })
}

// accept takes a town or a tie for a location.
func (ps *places) accept(l *location, found place.Resolution) {
	l.place, l.rivals, l.reason = nil, found.Others, Reason{}
	if found.Status == place.Found && l.whole {
		l.place = &found.Place
	} else if found.Status != place.Tie {
		ps.take(l, found.Place, takenChosen)
	}
}

func (ps *places) take(l *location, p place.Place, cause Cause) {
	l.place, l.reason = &p, Reason{Cause: cause, Typed: l.typed, Hint: ps.label(p)}
}

// namesArea reports whether a spelling keeps its namesakes to one country by
// naming that, or a state: without its last or first word it is still the name.
func (ps *places) namesArea(s spelling, rivals []place.Place) bool {
	if !inOneCountry(rivals) {
		return false
	}
	typed, name := place.Fold(s.String()), place.Fold(rivals[0].Name)
	rest := strings.TrimSpace(strings.Replace(typed, name, "", 1))
	return s.state != "" || s.country != "" || rest != typed && ps.resolve(strings.ToUpper(rest)).Status == place.Area
}

func inOneCountry(ps []place.Place) bool {
	return !slices.ContainsFunc(ps, func(p place.Place) bool { return p.Country != ps[0].Country })
}
