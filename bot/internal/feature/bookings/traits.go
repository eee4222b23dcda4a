package bookings

import (
	"hash/maphash"
	"strconv"

	"github.com/lindenbot/linden/bot/internal/journal"
	"github.com/lindenbot/linden/bot/internal/text/date"
)

// traits are what rows are compared by.
type traits struct {
	reference string
	who       journal.Person
	when      date.Period
	category  journal.Category
	// route is a hash of the places, or 0 if there are none. manner is one of all
	// else that the file said, and of nothing that Linden worked out.
	route, manner uint64
}

var seed = maphash.MakeSeed()

func traitsOf(e *journal.Entry, who journal.Person) traits {
	var route, manner maphash.Hash
	route.SetSeed(seed)
	manner.SetSeed(seed)
	named := false
	for i := range e.Lines {
		l := e.Lines[i]
		if named = named || l.To.Name != ""; l.Mode != "" || i == 0 {
			maphash.WriteComparable(&route, [2]journal.Place{l.From, l.To})
		}
		said := journal.Line{Category: l.Category, Mode: l.Mode, Class: l.Class, Fuel: l.Fuel, Passes: l.Passes, Occupants: l.Occupants}
		if l.Mode == "" || l.Basis == journal.Stated {
			said.Quantity = l.Quantity
		}
		maphash.WriteComparable(&manner, said)
	}
	t := traits{reference: e.Reference, who: who, when: e.When, category: e.Category(), manner: manner.Sum64()}
	if t.category == journal.Homeworking {
		t.category = journal.Commuting
	}
	if named {
		t.route = route.Sum64()
	}
	return t
}

// The traits that a comparison may leave out.
const (
	itsReference = 1 << iota
	itsPerson
	itsDate
	itsRoute
	itsManner
)

func without(some int) func(*side) traits {
	return func(s *side) traits {
		return traits{
			unless(some&itsReference, s.reference), unless(some&itsPerson, s.who), unless(some&itsDate, s.when), s.category,
			unless(some&itsRoute, s.route), unless(some&itsManner, s.manner),
		}
	}
}

func unless[T any](dropped int, value T) (kept T) {
	if dropped == 0 {
		kept = value
	}
	return kept
}

// asSaid compares rows by their own cells.
func asSaid(s *side) traits {
	return traits{reference: s.reference, who: s.who, when: s.when, manner: s.Said}
}

// idOf is the same for a row in every export, as long as nobody corrects it. nth tells repeats apart.
func idOf(e *journal.Entry, nth int) journal.ID {
	parts := []string{e.Reference, string(e.Person), strconv.Itoa(int(e.When.First)), strconv.Itoa(nth), string(e.Category())}
	for i := range e.Lines {
		parts = append(parts, e.Lines[i].From.Name, e.Lines[i].To.Name)
	}
	return journal.IDOf(parts...)
}
