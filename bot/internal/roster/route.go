package roster

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lindenbot/linden/bot/internal/grammar"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/calc/place"
)

// route reads a cell such as "train Brno to Prague, then fly" or "LIS-FRA-VIE"
// as a message, and returns it with the likeliest place for it to begin, if any.
// It gives nothing unless the cell says more than an origin, and every name is a town's.
func (ps *places) route(c *cell) (*trip.Reading, *place.Place) {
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
	var stops []place.Place
	for _, part := range said.Parts {
		if part.Strange != "" || part.Length != nil && (part.Mode == "" || part.Length.Unit == "") {
			return nil, nil
		}
		names := []*trip.Name{part.From, part.Lone, part.To}
		for i := range part.Via {
			names = append(names, &part.Via[i])
		}
		for _, name := range slices.DeleteFunc(names, func(name *trip.Name) bool { return name == nil }) {
			found := ps.resolve(name.Text, name.Forms...)
			// With only hyphens to show that it is a route, each name has to be clear.
			if !found.isTown() || found.Status == place.Tie && !c.namesMode() && !c.signs.has(saysOnward) {
				return nil, nil
			}
			stops = append(stops, found.Place)
		}
	}
	switch {
	case len(stops) == 0:
		return &said, nil
	case len(stops) == 1 && len(said.Parts) == 1 && said.Parts[0].Mode == "":
		return nil, nil
	}
	return &said, &stops[0]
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
