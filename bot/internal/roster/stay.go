package roster

import (
	"slices"

	"github.com/lindenbot/linden/bot/internal/sheet"
	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/internal/lang"
)

func (l *layout) findStays() {
	l.nights = l.take(roleNights, func(c *column) bool { return c.topics.has(aboutNights) && c.isCount() })
	if l.nights == nil && l.ledger == nil {
		return
	}
	// Under "Room", 101 and 214 are doors.
	const mostRooms = 100
	l.rooms = l.take(roleRooms, func(c *column) bool { return c.topics.has(aboutRooms) && c.isCount() && c.most < mostRooms })
	l.sharing = l.take(roleSharing, func(c *column) bool {
		return c.topics.has(aboutSharing) && (c.anywhere.has(saysTwin) || c.words > 1 && (c.ticks >= 0.8 || c.isCount() && c.most < 10))
	})
}

func (r *reader) nightsOf(row sheet.Row, notes *remarks) int {
	c := r.cell(r.nights, row)
	nights, ok := c.whole(trip.MaxNights)
	if !ok && !c.isBlank() && !c.isOnly(saysNo) {
		notes.add(takenNoNights, c.text)
	}
	return nights
}

var stayWords = text.NewLexicon("journey")

// stayIn reads a description such as "Hilton Paris, 2 nights". The town has to be a
// well-known one, and its last words, since a hotel may be named after another place.
func stayIn(typed string, language lang.Tag) (nights int, town string) {
	const longestName = 3 // words
	m := stayWords.Scan(lang.Clip(typed, longestQuote), language)
	end := 0
	for i := range m.Tokens {
		if token := m.At(i); token.Kind == text.Number && m.At(i+1).Is("nights") && token.Value >= 1 && token.Value <= trip.MaxNights {
			nights = int(token.Value)
		} else if token.Unknown() {
			end = i + 1
		}
	}
	for first := max(0, end-longestName); first < end; first++ {
		if name := m.Span(first, end); place.Recognise(name) == place.Notable {
			return nights, name
		}
	}
	return nights, ""
}

// roomsEach is the part of a hotel room that falls to each of a row's people.
func (r *reader) roomsEach(row sheet.Row, people int) float64 {
	if r.nights == nil && r.ledger == nil {
		return 1
	}
	shared := r.cell(r.sharing, row)
	rooms, hasRooms := r.cell(r.rooms, row).whole(trip.MaxPeople)
	inRoom, _ := shared.whole(trip.MaxPeople)
	switch {
	case r.nights != nil && r.nights.topics.has(aboutRooms): // "Room nights" are the whole row's.
		return 1 / float64(people)
	case hasRooms:
		return float64(rooms) / float64(people)
	case inRoom > 1:
		return 1 / float64(inRoom)
	case shared.signs.has(saysTwin) || shared.isOnly(saysYes):
		return 0.5
	}
	return 1
}

// isStay reports whether a row books a hotel and no travel.
func (r *reader) isStay(row sheet.Row) bool {
	return r.roster.Kind == Log && slices.ContainsFunc(slices.Concat(r.out.modes, r.products), func(column *column) bool {
		c := r.cell(column, row)
		return c.signs.has(saysHotel) && !c.namesMode()
	})
}

// stay makes the outcome of such a row.
func (r *reader) stay(rec record, o *outcome) Reason {
	nights, town := r.nightsOf(rec.Row, &remarks{}), rec.destination
	if town == nil {
		town = rec.origin
	}
	if nights == 0 || town == nil {
		return Reason{Cause: noNights}
	}
	town = r.places.settle(pair{from: town})[0]
	if town.place == nil {
		return town.reason
	}
	o.stay, o.trip = town.place, &trip.Trip{Nights: nights}
	return Reason{}
}
