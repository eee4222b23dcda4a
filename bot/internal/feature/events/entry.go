package events

import (
	"cmp"
	"slices"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/itinerary"
	"github.com/lindenbot/linden/bot/internal/roster"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/internal/lang"
)

// entry is one person, or several who make the same journey.
type entry struct {
	// Row is set for an entry from the roster, and User for a member of the chat.
	Row    int         `json:"row,omitempty"`
	User   chat.UserID `json:"user,omitempty"`
	Name   string      `json:"name,omitempty"`
	People int         `json:"people"`
	// Travel is nil for a row that could not be read. Reason then says why;
	// otherwise it says what, if anything, was decided for the row.
	Travel *travel       `json:"travel,omitempty"`
	Reason roster.Reason `json:"reason,omitzero"`
}

// travel is one person's journey with its emissions, as they were counted.
type travel struct {
	Origin *place.Place `json:"origin,omitempty"`
	Legs   []leg        `json:"legs,omitempty"`
	Return bool         `json:"return,omitempty"`
	Times  int          `json:"times,omitempty"`
	Online bool         `json:"online,omitempty"`
	Nights int          `json:"nights,omitempty"`
	// Hotel is for all the nights. It is nil where the set has no figure.
	Hotel *calc.Kilograms `json:"hotel_kg,omitempty"`
	// Savings are what each cut would save of this journey.
	Savings map[cut]calc.Kilograms `json:"savings,omitempty"`
}

// leg has the distance and the mass of every time that it is travelled.
type leg struct {
	journey.Leg
	Origin      *stop          `json:"origin,omitempty"`
	Destination *stop          `json:"destination,omitempty"`
	Mass        calc.Kilograms `json:"kg"`
	Assumed     bool           `json:"assumed,omitempty"`
}

// stop is as much of a place as it takes to name it.
type stop struct {
	Name    string       `json:"name"`
	Country calc.Country `json:"country,omitempty"`
}

func stopAt(at *place.Place) *stop {
	if at == nil {
		return nil
	}
	return &stop{at.Name, at.Country}
}

// count works out one person's travel. Hotel nights are at the venue or, for an
// event without one, where the journey leads.
func count(set *journey.Set, venue *place.Place, trip itinerary.Trip) (*travel, error) {
	v := &travel{Return: trip.Return, Times: trip.Times, Online: trip.Online, Nights: trip.Nights}
	stay := venue
	for i, l := range trip.Legs {
		ways := trip.Passes(i)
		emission, err := set.Count(l.Leg)
		if err != nil {
			return nil, err
		}
		counted := leg{l.Leg, stopAt(l.Origin), stopAt(l.Destination), rounded(emission.Mass * calc.Kilograms(ways)), l.Assumed}
		counted.Distance = rounded(l.Distance * calc.Kilometres(ways))
		v.Legs, v.Origin = append(v.Legs, counted), cmp.Or(v.Origin, l.Origin)
		if venue == nil && l.Destination != nil && (v.Origin == nil || *l.Destination != *v.Origin) {
			stay = l.Destination
		}
	}
	if v.Nights > 0 && stay != nil {
		if night, _, known := set.HotelNight(stay.Country); known {
			v.Hotel = new(rounded(night * calc.Kilograms(v.Nights)))
		}
	}
	v.Savings = savings(set, trip, v.mass())
	return v, nil
}

// counts is false for a row that could not be read, and for an origin with no
// venue to go to.
func (v *travel) counts() bool { return v != nil && (v.Online || len(v.Legs) > 0 || v.Origin == nil) }

func (v *travel) mass() calc.Kilograms {
	var mass calc.Kilograms
	for i := range v.Legs {
		mass += v.Legs[i].Mass
	}
	if v.Hotel != nil {
		mass += *v.Hotel
	}
	return rounded(mass)
}

func (v *travel) distance() calc.Kilometres {
	var distance calc.Kilometres
	for i := range v.Legs {
		distance += v.Legs[i].Distance
	}
	return rounded(distance)
}

func (v *travel) assumed() bool {
	return slices.ContainsFunc(v.Legs, func(l leg) bool { return l.Assumed })
}

// tally is the entry's part of the event's. That of no entry is zero.
func (n *entry) tally() tally {
	if n == nil {
		return tally{}
	}
	part := tally{People: n.People}
	v := n.Travel
	if !v.counts() {
		return part
	}
	part.Counted = n.People
	part.Mass, part.Distance = rounded(v.mass()*calc.Kilograms(n.People)), rounded(v.distance()*calc.Kilometres(n.People))
	if v.assumed() {
		part.Assumed = n.People
	}
	if v.Hotel == nil {
		part.UnknownNights = v.Nights * n.People
	}
	return part
}

// problem says why an entry is not in the total.
func (n *entry) problem(p *lang.Printer) chat.Text {
	if n.Travel == nil && n.Reason.Cause != "" {
		return n.Reason.Text(p)
	}
	if n.Travel == nil {
		return p.Text("event.row.impossible")
	}
	return p.Text("event.row.no_venue")
}

// who names an entry without pinging anyone.
func (n *entry) who(p *lang.Printer) chat.Text {
	switch {
	case n.User != "":
		return turn.Who(n.User)
	case n.Name != "":
		return chat.Quote(lang.Clip(n.Name, 40))
	}
	return p.Text("event.row.number", lang.Str("Row", p.Ungrouped(float64(n.Row))))
}

// entries reads everyone: those from the chat, then the roster's rows.
func (e *event) entries(t *turn.Turn) ([]entry, error) { return e.withRoster(t, e.Roster.appendRows) }

// groups is entries for when only sums matter. It reads the roster's distinct
// journeys, each with everyone who makes it, and the rows that could not be read.
func (e *event) groups(t *turn.Turn) ([]entry, error) { return e.withRoster(t, e.Roster.appendGroups) }

func (e *event) withRoster(t *turn.Turn, more func(*turn.Turn, []entry) ([]entry, error)) ([]entry, error) {
	joined, err := e.joined(t)
	if err != nil || e.Roster == nil {
		return joined, err
	}
	return more(t, joined)
}

// joined reads the entries that were made in the chat, by name.
func (e *event) joined(t *turn.Turn) ([]entry, error) {
	var all []entry
	err := t.List(e.ID.entriesTable(), func(stored store.Entry) error {
		n, err := turn.Decode[entry](stored.Value)
		if n != nil {
			all = append(all, *n)
		}
		return err
	})
	slices.SortFunc(all, func(a, b entry) int { return cmp.Or(cmp.Compare(a.Name, b.Name), cmp.Compare(a.User, b.User)) })
	return all, err
}
