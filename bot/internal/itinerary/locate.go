package itinerary

import (
	"github.com/lindenbot/linden/bot/internal/grammar"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/calc/place"
)

// Locate looks up one typed place, which may be inflected. near may be nil.
func Locate(t *turn.Turn, typed string, near *place.Place) place.Resolution {
	return place.Resolve(place.Query{Text: typed, Forms: grammar.Forms(typed, t.P.Tag()), Language: string(t.P.Tag()), Near: near})
}

// Usable reports whether a lookup gave a place to use without asking.
func Usable(r place.Resolution) bool { return r.Status == place.Found || r.Status == place.Chosen }

func travelBy(mode journey.Mode) place.Travel {
	switch mode {
	case "":
		return place.AnyWay
	case journey.Plane:
		return place.Air
	case journey.Ferry:
		return place.Sea
	default:
		return place.Ground
	}
}

// locate looks up every stop, leg by leg, so that each end helps to settle the
// other's namesakes. It seeks misspellings only up to the first that it will
// have to ask about.
func (d *Draft) locate() []place.Resolution {
	found, done := make([]place.Resolution, len(d.Stops)), make([]bool, len(d.Stops))
	for i, stop := range d.Stops {
		if done[i] = stop.Place != nil || stop.blank(); stop.Place != nil {
			found[i] = place.Resolution{Status: place.Found, Place: *stop.Place}
		}
	}
	stuck := false
	// The places beside a typed length are only labels, so they come last.
	for _, measured := range [2]bool{false, true} {
		for i := range d.Legs {
			leg := &d.Legs[i]
			if measured != (leg.Length != nil) {
				continue
			}
			query := func(stop, other int) place.Query {
				q := place.Query{
					Text: d.Stops[stop].Text, Forms: d.Stops[stop].Forms, Language: string(d.Language),
					Travel: travelBy(leg.Kind.Mode), Exact: stuck || measured,
				}
				if Usable(found[other]) {
					q.Near = &found[other].Place
				}
				return q
			}
			switch {
			case !done[leg.From] && !done[leg.To] && leg.From != leg.To:
				found[leg.From], found[leg.To] = place.ResolvePair(query(leg.From, leg.To), query(leg.To, leg.From))
			case !done[leg.From]:
				found[leg.From] = place.Resolve(query(leg.From, leg.To))
			case !done[leg.To]:
				found[leg.To] = place.Resolve(query(leg.To, leg.From))
			}
			for _, stop := range [2]int{leg.From, leg.To} {
				if r := &found[stop]; !done[stop] && d.Stops[stop].Unsure && Usable(*r) {
					r.Status, r.Others = place.Tie, append([]place.Place{r.Place}, r.Others...)
				}
				done[stop] = true
			}
			stuck = stuck || !Usable(found[leg.From]) || !Usable(found[leg.To])
		}
	}
	return found
}
