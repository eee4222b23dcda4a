package roster

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lindenbot/linden/bot/internal/grammar"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/calc/place"
)

// route reads a cell such as "train Brno to Prague, then fly" or "LIS-FRA-VIE"
// as a message, and returns it with its likeliest stops.
// It gives nothing unless the cell says more than an origin, and every name is a town's.
func (ps *places) route(c *cell) (*trip.Reading, []*location) {
	if codeChain.MatchString(c.text) {
		return ps.chain(c.text)
	}
	if len(c.text) > longestCell {
		return nil, nil
	}
	said := grammar.ReadAnswer(c.text, ps.language)
	if said.Fault.Kind != "" || said.Compare || said.Chatter > 2 || len(said.Parts) == 0 {
		return nil, nil
	}
	if first := said.Parts[0]; first.From == nil && first.Lone == nil && first.Length == nil {
		return nil, nil
	}
	var stops []*location
	// A name may hold hyphens too, so only those between cities or airports lead on.
	const city = 100_000
	hyphened := !c.namesMode() && !c.signs.has(saysOnward)
	for _, part := range said.Parts {
		if part.Strange != "" || part.Length != nil && (part.Mode == "" || part.Length.Unit == "") {
			return nil, nil
		}
		names := []*trip.Name{part.From, part.Lone}
		for i := range part.Via {
			names = append(names, &part.Via[i])
		}
		for _, name := range slices.DeleteFunc(append(names, part.To), func(name *trip.Name) bool { return name == nil }) {
			found := ps.resolve(name.Text, name.Forms...)
			if !found.isTown() || hyphened && (found.Status == place.Tie || found.Place.Kind == place.Town && found.Place.Population < city) {
				return nil, nil
			}
			stops = append(stops, &location{typed: name.Text, place: &found.Place, match: found, whole: true})
		}
	}
	switch {
	case len(stops) == 0:
		return &said, nil
	case len(stops) == 1 && len(said.Parts) == 1 && said.Parts[0].Mode == "":
		return nil, nil
	}
	return &said, stops
}

// maxStops is more than a journey may have.
const maxStops = journey.MaxLegs + 1

// chain makes a route of a list of places, if each is known.
func (ps *places) chain(list string) (*trip.Reading, []*location) {
	stops := ps.stops(list, false)
	var said trip.Reading
	for i, stop := range stops {
		if stop.place == nil || stop.reason.Cause == takenArea {
			return nil, nil
		}
		if i > 0 {
			said.Parts = append(said.Parts, trip.Part{From: &trip.Name{Place: stops[i-1].place}, To: &trip.Name{Place: stop.place}})
		}
	}
	return &said, stops
}

// tour reads a routing of codes, or a list of cities such as "Tokyo, Japan; Seoul, South Korea".
func (ps *places) tour(s spelling) (*trip.Reading, []*location) {
	const city = 100_000
	if s.state+s.country != "" {
		return nil, nil
	}
	if codeChain.MatchString(s.town) && !strings.ContainsAny(s.town, ", ") {
		return ps.chain(s.town)
	}
	if !strings.Contains(s.town, ";") {
		return nil, nil
	}
	// "Oxford; UK" and "Brooklyn; New York" are one place.
	route, stops := ps.chain(s.town)
	if len(stops) < 2 || trip.SameTown(*stops[0].place, *stops[1].place) || ps.resolve(stops[1].typed).Status == place.Area ||
		slices.ContainsFunc(stops, func(stop *location) bool { return stop.place.Population < city }) {
		return nil, nil
	}
	return route, stops
}

// through puts a row's stops between the ends of its way. A routing names the
// ends as well, and may lead home again.
func through(parts []trip.Part, stops []*place.Place) {
	part := &parts[len(parts)-1]
	from, to := part.From.Place, part.To.Place
	if from != nil && len(stops) > 1 && trip.SameTown(*stops[0], *from) {
		if stops = stops[1:]; to == nil || slices.ContainsFunc(stops, func(stop *place.Place) bool { return trip.SameTown(*stop, *to) }) {
			part.To, stops = &trip.Name{Place: stops[len(stops)-1]}, stops[:len(stops)-1]
		}
	}
	for _, stop := range stops {
		if (from == nil || *stop != *from) && (part.To.Place == nil || *stop != *part.To.Place) {
			part.Via = append(part.Via, trip.Name{Place: stop})
		}
	}
}

// along gives a route's parts what the row's other cells say of them.
func (w *way) along(route trip.Reading) trip.Reading {
	route.Parts = slices.Clone(route.Parts)
	for i := range route.Parts {
		part := &route.Parts[i]
		if part.Mode == "" {
			by := w.stretch(w.modes, nil)
			part.Mode, part.Others, part.Strange, part.Shared = by.Mode, by.Others, by.Strange, by.Shared
			part.Variant, part.Occupants = part.Variant.Or(by.Variant), cmp.Or(part.Occupants, by.Occupants)
		}
		w.complete(part)
	}
	return route
}

// stopsOf names the places that a trip goes through.
func stopsOf(t trip.Trip) string {
	var names []string
	for _, leg := range t.Legs {
		for _, at := range []*place.Place{leg.Origin, leg.Destination} {
			if at != nil {
				names = append(names, joined(cmp.Or(at.Code, at.Name), string(at.Country)))
			}
		}
	}
	return strings.Join(slices.Compact(names), " → ")
}
