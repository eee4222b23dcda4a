package journal

import (
	"cmp"
	"hash/maphash"
	"slices"

	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/text/date"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
)

// Crowd is the fewest people whose sum a member may see.
const Crowd = 3

// Sum is a part of a ledger.
type Sum struct {
	Mass     calc.Kilograms
	Distance calc.Kilometres
	// Lines counts those added.
	Lines int
	// some holds the first few people in it. Rows that name nobody are one person.
	some [Crowd]Person
	seen int
}

// Add takes in one person's line.
func (s *Sum) Add(who Person, mass calc.Kilograms, distance calc.Kilometres) {
	s.Mass, s.Distance, s.Lines = trip.Rounded(s.Mass+mass), trip.Rounded(s.Distance+distance), s.Lines+1
	s.meet(who)
}

func (s *Sum) meet(who Person) {
	if s.seen < Crowd && !slices.Contains(s.some[:s.seen], who) {
		s.some[s.seen], s.seen = who, s.seen+1
	}
}

// Join takes in another sum.
func (s *Sum) Join(other Sum) {
	s.Mass, s.Distance, s.Lines = trip.Rounded(s.Mass+other.Mass), trip.Rounded(s.Distance+other.Distance), s.Lines+other.Lines
	for _, who := range other.some[:other.seen] {
		s.meet(who)
	}
}

// Public reports whether a member may see the sum: it is empty, or a Crowd's.
func (s Sum) Public() bool { return s.seen == 0 || s.seen == Crowd }

// Split is a total in parts.
type Split[K comparable] map[K]*Sum

// At returns a part, which it makes if need be.
func (s Split[K]) At(key K) *Sum {
	sum := s[key]
	if sum == nil {
		sum = new(Sum)
		s[key] = sum
	}
	return sum
}

// Route is two places, in the order of their names.
type Route [2]Place

// Sums adds entries up for a period. Every mass in it is a sum of
// Part(line.Mass, entry.Share(Period)) over entries that are not Planned.
type Sums struct {
	Period date.Period
	Today  date.Day

	Total Sum
	// Journeys counts the entries in Total that have legs, and People those who are named.
	Journeys int
	People   map[Person]struct{}
	// Planned is what begins after today, and is in no other sum. Ahead is the part
	// of Total that is spread over days to come.
	Planned, Ahead Sum
	// Before is the total of Earlier, if its entries are added too. That is the period
	// before or, while this one runs, as many of its days as have passed.
	Before  Sum
	Earlier date.Period

	// Months are keyed by their first days.
	Months      Split[date.Day]
	Categories  Split[Category]
	Modes       Split[journey.Mode]
	Departments Split[string]
	Routes      Split[Route]
	Sets        Split[journey.SetName]
	// Unrouted is what Routes leaves of the total.
	Unrouted Sum
	// Unknown counts the hotel nights that have no figure.
	Unknown float64

	months []date.Period
	// routes holds those of Routes by their hashes.
	routes map[uint64]*Sum
	// spellings leads from a department as it was written, and as it is folded, to its first spelling.
	spellings map[string]string
}

// NewSums starts the sums of a period.
func NewSums(period date.Period, today date.Day) *Sums {
	earlier := period.Before()
	if period.Holds(today) && today < period.Last {
		earlier.Last = min(earlier.Last, earlier.First+today-period.First)
	}
	return &Sums{
		Period: period, Today: today, Earlier: earlier, months: slices.Collect(period.ByMonth()), People: map[Person]struct{}{},
		spellings: map[string]string{}, routes: map[uint64]*Sum{},
		Months: Split[date.Day]{}, Categories: Split[Category]{}, Modes: Split[journey.Mode]{},
		Departments: Split[string]{}, Routes: Split[Route]{}, Sets: Split[journey.SetName]{},
	}
}

// Add takes in an entry of any date.
func (s *Sums) Add(e *Entry) {
	share := e.Share(s.Period)
	if e.Planned(s.Today) {
		s.Planned.addLines(e, share)
		return
	}
	if s.Before.addLines(e, e.Share(s.Earlier)); share == 0 {
		return
	}
	var whole Sum
	whole.addLines(e, share)
	s.Total.Join(whole)
	s.Departments.At(s.department(e.Department)).Join(whole)
	s.Sets.At(e.Factors).Join(whole)
	if e.Person != "" {
		s.People[e.Person] = struct{}{}
	}
	s.Ahead.addLines(e, e.Share(date.Period{First: max(s.Today+1, s.Period.First), Last: s.Period.Last}))
	at, _ := slices.BinarySearchFunc(s.months, e.When.First, func(month date.Period, day date.Day) int { return cmp.Compare(month.Last, day) })
	for ; at < len(s.months) && s.months[at].First <= e.When.Last; at++ {
		s.Months.At(s.months[at].First).addLines(e, e.Share(s.months[at]))
	}
	if whole.Distance > 0 {
		s.Journeys++
	}
	for i := range e.Lines {
		s.addLine(e.Person, &e.Lines[i], share)
	}
}

func (s *Sums) department(name string) string {
	if _, known := s.spellings[name]; !known {
		folded := "\x00" + text.Fold(name)
		s.spellings[folded] = cmp.Or(s.spellings[folded], name)
		s.spellings[name] = s.spellings[folded]
	}
	return s.spellings[name]
}

var routeSeed = maphash.MakeSeed()

// route is Routes.At without comparing six strings, which saves 7% of a large report's time.
func (s *Sums) route(route Route) *Sum {
	hash := maphash.Comparable(routeSeed, route)
	sum := s.routes[hash]
	if sum == nil {
		sum = s.Routes.At(route)
		s.routes[hash] = sum
	}
	return sum
}

func (s *Sum) addLines(e *Entry, share float64) {
	for i := 0; i < len(e.Lines) && share > 0; i++ {
		s.Add(e.Person, Part(e.Lines[i].Mass, share), Part(e.Lines[i].Distance(), share))
	}
}

func (s *Sums) addLine(who Person, line *Line, share float64) {
	mass, distance := Part(line.Mass, share), Part(line.Distance(), share)
	s.Categories.At(line.Category).Add(who, mass, distance)
	if line.Unknown() {
		s.Unknown += line.Quantity * share
	}
	if line.Mode != "" {
		s.Modes.At(line.Mode).Add(who, mass, distance)
	}
	// A commute's ends would tell where someone lives.
	if line.Category == Travel && line.From.Name != "" && line.To.Name != "" {
		route := Route{line.From, line.To}
		if line.From.Name > line.To.Name {
			route = Route{line.To, line.From}
		}
		s.route(route).Add(who, mass, distance)
	} else {
		s.Unrouted.Add(who, mass, distance)
	}
}
