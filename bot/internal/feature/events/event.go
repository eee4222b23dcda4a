// Package events adds up the travel of everyone who comes to one place: by a
// live card that people join, or from an organiser's roster.
//
// An event is one record, which a join reads and never writes. A join writes
// its own entry and adds to counters, so it costs the same however many have
// joined and never waits for another. A roster is staged in a table of its own
// and takes effect when the record comes to name that table.
package events

import (
	"fmt"
	"hash/fnv"
	"slices"
	"time"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/price"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/internal/lang"
)

// eventID names an event within its space. It is also the id of its card.
type eventID string

type event struct {
	ID   eventID `json:"id"`
	Name string  `json:"name"`
	// Venue is nil for an event without one, whose journeys name both ends.
	Venue *place.Place `json:"venue,omitempty"`
	// Settings are the founder's. The card is drawn in them, and every entry
	// is counted with their factor set, as it stood at Edition.
	Settings   turn.Settings `json:"settings"`
	Edition    edition       `json:"edition"`
	Organisers []chat.UserID `json:"organisers,omitempty"`
	// Private marks an event that has stood only in a direct conversation.
	Private bool      `json:"private,omitempty"`
	Closed  bool      `json:"closed,omitempty"`
	Created time.Time `json:"created"`
	Roster  *imported `json:"roster,omitempty"`
	// Price and Expected, the head count, are the organisers' own, if they gave any.
	Price    *price.Price `json:"price,omitempty"`
	Expected int          `json:"expected,omitempty"`
}

// edition is a digest of a factor set's figures.
type edition string

// editionOf tells a set from another of the same name, as after an operator
// has edited its file. It probes every mode and variant.
func editionOf(set *journey.Set, venue *place.Place) edition {
	digest := fnv.New64a()
	probe := func(leg journey.Leg) {
		leg.Distance = 100
		emission, _ := set.Count(leg) // Every probe is a valid leg.
		fmt.Fprintf(digest, "%.6g ", emission.Factor)
	}
	for _, mode := range journey.Modes() {
		probe(journey.Leg{Mode: mode})
	}
	for _, class := range []journey.Class{journey.Economy, journey.PremiumEconomy, journey.Business, journey.First} {
		probe(journey.Leg{Mode: journey.Plane, Class: class})
	}
	for _, fuel := range []journey.Fuel{"", journey.Petrol, journey.Diesel, journey.Hybrid, journey.PlugIn, journey.Electric, journey.LPG, journey.CNG} {
		for _, size := range []journey.Size{"", journey.Small, journey.Medium, journey.Large} {
			probe(journey.Leg{Mode: journey.Car, Fuel: fuel, Size: size})
		}
	}
	probe(journey.Leg{Mode: journey.Bus, Service: journey.LocalBus})
	if venue != nil {
		night, _, _ := set.HotelNight(venue.Country)
		fmt.Fprintf(digest, "%.6g", night)
	}
	return edition(fmt.Sprintf("%x", digest.Sum64()))
}

// set returns the event's factors, or nil if this bot no longer has them.
func (e *event) set(t *turn.Turn) *journey.Set {
	set := t.Env.Set(e.Settings.Factors)
	if set == nil || editionOf(set, e.Venue) != e.Edition {
		return nil
	}
	return set
}

func (e *event) organisedBy(user chat.UserID) bool { return slices.Contains(e.Organisers, user) }

// runBy reports whether the user at hand may act as an organiser.
func (e *event) runBy(t *turn.Turn) bool { return e.organisedBy(t.Request.User) || t.Admin() }

func (e *event) named() lang.Arg { return lang.Quote("Name", e.Name) }

// stale asks for the event's card to be redrawn.
func (e *event) stale(t *turn.Turn) []chat.Card {
	return []chat.Card{{Platform: t.Request.Platform, Space: t.Request.Space, ID: chat.CardID(e.ID)}}
}

// changed tells of a change to the named event, which its card will show.
func (e *event) changed(t *turn.Turn, done lang.Key, args ...lang.Arg) chat.Reply {
	reply := t.Tell(done, append(args, e.named())...)
	reply.Stale = e.stale(t)
	return reply
}

// action runs an operation on this event, as if text followed its verb.
func (e *event) action(verb turn.Verb, text string) chat.Action {
	return turn.Action(feature, verb, string(e.ID)+"."+text)
}

func (e *event) button(t *turn.Turn, label lang.Key, verb turn.Verb, text string) chat.Button {
	button := t.Button(label, e.action(verb, text))
	button.Opens = operations()[verb].opens
	return button
}

// buttons run operations that take no text, each labelled after its verb.
func (e *event) buttons(t *turn.Turn, verbs ...turn.Verb) (buttons []chat.Button) {
	for _, verb := range verbs {
		buttons = append(buttons, e.button(t, lang.Key("event.button."+verb), verb, ""))
	}
	return buttons
}
