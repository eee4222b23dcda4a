package events

import (
	"math"

	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/calc"
)

// tally is what the card shows: sums over entries.
type tally struct {
	// People are all who are listed, and Counted those whose travel is in Mass.
	People  int `json:"people"`
	Counted int `json:"counted"`
	// Assumed are the people with a mode that they did not state.
	Assumed int `json:"assumed,omitempty"`
	// UnknownNights are the hotel nights that have no factor.
	UnknownNights int             `json:"unknown_nights,omitempty"`
	Mass          calc.Kilograms  `json:"kg"`
	Distance      calc.Kilometres `json:"km"`
}

func (a tally) plus(b tally) tally {
	return tally{
		a.People + b.People, a.Counted + b.Counted, a.Assumed + b.Assumed,
		a.UnknownNights + b.UnknownNights, trip.Rounded(a.Mass + b.Mass), trip.Rounded(a.Distance + b.Distance),
	}
}

func (a tally) minus(b tally) tally {
	return a.plus(tally{-b.People, -b.Counted, -b.Assumed, -b.UnknownNights, -b.Mass, -b.Distance})
}

// maxEntry, in kg or km, keeps the counters far from overflowing.
const maxEntry = 1e9

// fixed gives a mass or a distance as the whole number that a counter holds.
func fixed[T ~float64](x T) int64 { return int64(math.Round(float64(x) * trip.Precision)) }

var counterNames = [...]string{"people", "counted", "assumed", "unknown_nights", "mg", "mm"}

func (a tally) counters() [len(counterNames)]int64 {
	return [...]int64{int64(a.People), int64(a.Counted), int64(a.Assumed), int64(a.UnknownNights), fixed(a.Mass), fixed(a.Distance)}
}

func (id eventID) counterKeys() []store.Key {
	keys := make([]store.Key, len(counterNames))
	for i, name := range counterNames {
		keys[i] = store.Key{Table: id.tallyTable(), Name: name}
	}
	return keys
}

// changesKey counts the changes to the chat's entries, which the sums may not show.
func (id eventID) changesKey() store.Key { return store.Key{Table: id.tallyTable(), Name: "changes"} }

// total reads the event's tally. The commit does not depend on it.
func (e *event) total(t *turn.Turn) (tally, error) { return e.totalBy(t.Peek) }

func (e *event) totalBy(read func(...store.Key) ([][]byte, error)) (tally, error) {
	values, err := read(e.ID.counterKeys()...)
	if err != nil {
		return tally{}, err
	}
	at := func(i int) int64 { return turn.Counter(values[i]) }
	total := tally{
		People: int(at(0)), Counted: int(at(1)), Assumed: int(at(2)), UnknownNights: int(at(3)),
		Mass: calc.Kilograms(at(4)) / trip.Precision, Distance: calc.Kilometres(at(5)) / trip.Precision,
	}
	if e.Roster != nil {
		total = total.plus(e.Roster.Tally)
	}
	return total, nil
}

// replace puts an entry in the place of the one that was read from its key.
// Either may be nil.
func (e *event) replace(t *turn.Turn, key store.Key, earlier, later *entry) {
	before, after := earlier.tally().counters(), later.tally().counters()
	for i, counter := range e.ID.counterKeys() {
		if by := after[i] - before[i]; by != 0 {
			t.Add(counter, by)
		}
	}
	t.Add(e.ID.changesKey(), 1)
	if later == nil {
		t.Delete(key)
	} else {
		turn.Put(t, key, later)
	}
}
