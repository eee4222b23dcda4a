package roster

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lindenbot/linden/bot/internal/grammar"
	"github.com/lindenbot/linden/bot/internal/itinerary"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/calc/place"
)

// A stop is a place on a route written in one cell, and the mode of getting
// there, if given. The last stop may have no place: it is then the venue.
type stop struct {
	place *place.Place
	by    journey.Leg
}

// stops reads a text such as "train Brno to Prague, then fly" or "LIS-FRA-VIE".
// It gives nothing unless every place in it is clear and each leg begins where
// the last one ended.
func (ps *places) stops(text string) []stop {
	if len(text) > longestCell {
		return nil
	}
	said := grammar.ReadAnswer(text, ps.language)
	if said.Fault.Kind != "" || said.Compare || said.Chatter > 2 {
		return nil
	}
	var stops []stop
	sure := true
	visit := func(name *grammar.Name, by journey.Leg) {
		found := place.Resolve(place.Query{Text: name.Text, Forms: name.Forms, Language: string(ps.language), Near: ps.venue, Exact: true})
		sure = sure && itinerary.Usable(found)
		stops = append(stops, stop{&found.Place, by})
	}
	for i, part := range said.Parts {
		by := part.Variant.Or(said.Variant).On(journey.Leg{Mode: part.Mode, Occupants: min(part.Occupants, journey.MaxOccupants)})
		from, to := part.From, cmp.Or(part.To, part.Lone)
		if i == 0 && from == nil {
			from, to = part.Lone, part.To
		}
		if part.Length != nil || part.Back || part.Strange != "" || i == 0 && from == nil || i > 0 && stops[len(stops)-1].place == nil {
			return nil
		}
		if from != nil {
			if visit(from, by); i > 0 {
				last := len(stops) - 1
				sure, stops = sure && place.Distance(*stops[last].place, *stops[last-1].place) <= sameTown, stops[:last]
			}
		}
		for _, via := range part.Via {
			visit(&via, by)
		}
		if to != nil {
			visit(to, by)
		} else {
			stops = append(stops, stop{by: by})
		}
	}
	if !sure || len(stops) < 2 || len(stops) == 2 && stops[1] == (stop{}) {
		return nil
	}
	return stops
}

func describeStops(stops []stop) string {
	var names []string
	for _, s := range stops {
		if s.place != nil {
			names = append(names, joined(cmp.Or(s.place.Code, s.place.Name), string(s.place.Country)))
		}
	}
	return strings.Join(names, " → ")
}

// through returns the legs of a route by way of stops, the first of which is
// its origin. It goes on to the venue if it has not been there, and reports
// whether it comes home.
func (r route) through(stops []stop) (legs []Leg, closed bool, problem Reason) {
	venue := r.to
	isAt := func(p *place.Place) func(stop) bool {
		return func(s stop) bool { return s.place == nil || p == nil || place.Distance(*s.place, *p) <= sameTown }
	}
	last := stops[len(stops)-1]
	closed = len(stops) > 2 && last.place != nil && isAt(r.from)(last)
	if !closed && !slices.ContainsFunc(stops[1:], isAt(venue)) {
		stops = append(slices.Clip(stops), stop{})
	}
	for _, s := range stops[1:] {
		stage := route{way{typed: r.typed, signs: r.signs, modes: r.modes, variant: r.variant}, r.from, cmp.Or(s.place, venue), r.notes}
		if s.by.Mode != "" {
			stage.typed, stage.modes = string(s.by.Mode), []journey.Leg{s.by}
		}
		more, problem := stage.legs()
		if problem.Cause != "" {
			return nil, false, problem
		}
		legs, r.from = append(legs, more...), stage.to
	}
	return legs, closed, Reason{}
}
