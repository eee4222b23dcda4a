package draft

import (
	"github.com/lindenbot/linden/bot/internal/grammar"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/internal/lang"
)

// Locate looks up one typed place, which may be inflected.
func Locate(typed string, language lang.Tag) place.Resolution {
	found, _ := trip.Search{Language: language}.Ends(trip.Name{Text: typed, Forms: grammar.Forms(typed, language)}, trip.Name{})
	return found
}

// locate looks up every stop, leg by leg. It seeks misspellings only up to the
// first stop that it will have to ask about.
func (d *Draft) locate() []place.Resolution {
	found, done := make([]place.Resolution, len(d.Stops)), make([]bool, len(d.Stops))
	known := func(stop int) trip.Name {
		switch {
		case !done[stop]:
			return d.Stops[stop]
		case trip.Usable(found[stop]):
			return trip.Name{Place: &found[stop].Place}
		}
		return trip.Name{}
	}
	stuck := false
	// The places beside a typed length are only labels, so they come last.
	for _, measured := range [2]bool{false, true} {
		for i := range d.Legs {
			leg := &d.Legs[i]
			if measured != (leg.Length != nil) {
				continue
			}
			search := trip.Search{Language: d.Language, Mode: leg.Kind.Mode, Venue: d.Options.Destination, Exact: stuck || measured}
			from, to := search.Ends(known(leg.From), known(leg.To))
			if !done[leg.From] {
				found[leg.From], done[leg.From] = from, true
			}
			if !done[leg.To] {
				found[leg.To], done[leg.To] = to, true
			}
			stuck = stuck || !trip.Usable(found[leg.From]) || !trip.Usable(found[leg.To])
		}
	}
	return found
}
