// Package grammar is the grammar of journeys. It works on the concepts of
// journey.words and holds no words of its own.
//
// A reading takes three passes. The first cuts the message into items: modes,
// places, quantities and breaks. The second applies denials and corrections. The
// third fills the slots of one part after another. Whatever could change the
// figure and finds no slot is unexplained (account.go). Where a word can be taken
// two ways, whole readings are ranked (rank.go).
package grammar

import (
	"slices"

	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/internal/lang"
)

var lexicon = text.NewLexicon("journey")

// source is a message, with what all its readings share.
type source struct {
	text.Message
	user lang.Tag
	// answer says that a place was asked for, and listing that vehicles were.
	answer, listing bool
	// shouting is set when the message has no small letters.
	shouting bool
	// flown is set when it speaks of flying.
	flown bool
	// slips counts the words searched for misspellings, and misses holds the
	// names. Both searches are dear.
	slips  int
	misses map[string]place.Resolution
}

// Read parses a message from a user of the given language.
func Read(typed string, user lang.Tag) trip.Reading {
	return (&source{Message: lexicon.Scan(typed, user), user: user}).best()
}

// ReadAnswer parses the answer to a question about a place, where any name is
// expected to be one.
func ReadAnswer(typed string, user lang.Tag) trip.Reading {
	return (&source{Message: lexicon.Scan(typed, user), user: user, answer: true}).best()
}

// ReadArrival parses a journey to a place that goes without saying. On its own,
// "from Paris, back to Berlin" is one leg. Here that place lies between, and
// the way home is read apart.
func ReadArrival(typed string, user lang.Tag) (out, home trip.Reading) {
	const mostTries = 2
	message, tries := lexicon.Scan(typed, user), 0
	for i := 1; i < len(message.Tokens) && tries < mostTries; i++ {
		if message.At(i).Is("way.back") && message.At(i+1).Is("to") {
			tries++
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
	message.Tokens = slices.Clone(message.Tokens)
	return (&source{Message: message, user: message.Language, listing: true}).best()
}

// Language returns the language that a message is written in. It is the user's
// unless two words or more belong to another and are not the user's too.
func Language(typed string, user lang.Tag) lang.Tag { return lexicon.Language(typed, user) }
