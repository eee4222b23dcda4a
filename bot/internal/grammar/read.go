// Package grammar is the grammar of journeys. It works on the concepts of
// i18n/*/journey.words and holds no words of its own.
//
// A message is read in two passes. The first cuts it into items: modes, places,
// quantities and breaks. The second fills the slots of one part after another,
// and begins a new part when a slot is taken.
package grammar

import (
	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/internal/lang"
)

var lexicon = text.NewLexicon("journey")

// Read parses a message from a user of the given language.
func Read(typed string, user lang.Tag) trip.Reading {
	return (&reader{Message: lexicon.Scan(typed, user), user: user}).read()
}

// ReadAnswer parses the answer to a question about a place, where any name is
// expected to be one.
func ReadAnswer(typed string, user lang.Tag) trip.Reading {
	return (&reader{Message: lexicon.Scan(typed, user), user: user, answer: true}).read()
}

// ReadArrival parses a journey to a place that goes without saying. On its own,
// "from Paris, back to Berlin" is one leg. Here that place lies between, and
// the way home is read apart.
func ReadArrival(typed string, user lang.Tag) (out, home trip.Reading) {
	message := lexicon.Scan(typed, user)
	for i := 1; i < len(message.Tokens); i++ {
		if message.At(i).Is("way.back") && message.At(i+1).Is("to") {
			out, home = ReadAnswer(message.Span(0, i), user), ReadAnswer(message.After(i), user)
			if len(out.Parts) > 0 && len(home.Parts) > 0 && out.Parts[len(out.Parts)-1].To == nil {
				return out, home
			}
		}
	}
	return ReadAnswer(typed, user), trip.Reading{}
}

// ReadVehicles parses the answer to "how?", scanned with a lexicon that holds
// journey.words. Each vehicle gives a part, even one of several alternatives.
// It searches for no misspellings.
func ReadVehicles(message text.Message) trip.Reading {
	return (&reader{Message: message, user: message.Language, listing: true, lookups: maxLookups}).read()
}

func (r *reader) read() trip.Reading {
	r.out.Language, r.items = r.Language, make([]item, 0, len(r.Tokens)*3/4+1)
	r.cut()
	r.assemble()
	return r.out
}

// ReadUnit reads a message that is only a unit of length.
func ReadUnit(typed string, user lang.Tag) (trip.Unit, bool) {
	message := lexicon.Scan(typed, user)
	unit, ok := message.At(0).In("unit")
	return trip.Unit(unit), ok && len(message.Tokens) == 1
}
