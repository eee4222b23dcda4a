package community

import (
	"cmp"
	"maps"
	"slices"
	"strconv"

	"github.com/lindenbot/linden/bot/internal/journal"
	"github.com/lindenbot/linden/bot/internal/text/date"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
)

// lowCarbon lists the modes whose distance counts, and the most that is taken on
// trust in a day. Like usualSaving, the limits are our own choice.
var lowCarbon = map[journey.Mode]calc.Kilometres{
	journey.Walk: 50, journey.Bicycle: 200, journey.Tram: 200, journey.Metro: 200, trip.Transit: 500, journey.Bus: 1200, journey.Train: 2000,
}

const (
	usualSaving calc.Kilograms = 500
	// impossible is how many times the usual nobody's word can make good.
	impossible = 5
)

// view is what a board or a challenge counts. No modes means every low-carbon one.
type view struct {
	Period date.Period    `json:"period"`
	Modes  []journey.Mode `json:"modes,omitempty"`
}

func (v view) takes(mode journey.Mode) bool {
	return lowCarbon[mode] > 0 && (v.Modes == nil || slices.Contains(v.Modes, mode) ||
		slices.Contains(v.Modes, trip.Transit) && mode != journey.Walk && mode != journey.Bicycle)
}

type score struct {
	Distance calc.Kilometres `json:"km"`
	Saved    calc.Kilograms  `json:"saved_kg_co2e"`
}

func (s *score) add(more score) {
	s.Distance, s.Saved = trip.Rounded(s.Distance+more.Distance), trip.Rounded(s.Saved+more.Saved)
}

// of is the part of an entry that lies in the view, up to today. A journey that
// emitted more than the other way takes nothing off, lest a board show who emits.
func (v view) of(e *journal.Entry, today date.Day) (s score) {
	share := e.Share(date.Period{First: v.Period.First, Last: min(v.Period.Last, today)})
	if share == 0 {
		return s
	}
	var longest journal.Line
	for _, line := range e.Lines {
		if v.takes(line.Mode) {
			s.Distance += journal.Part(line.Distance(), share)
		}
		if line.Distance() > longest.Distance() {
			longest = line
		}
	}
	if v.Modes == nil || v.takes(longest.Mode) {
		s.Saved = journal.Part(max(e.Saved, 0), share)
	}
	return s
}

// strain is how much of the usual a day holds, for each mode and, under none, in savings.
type strain struct {
	when date.Period
	mode journey.Mode
}

// doubt is an entry that is kept off the boards until its owner answers for it.
type doubt struct {
	*journal.Entry
	// mode is the one in excess, or none for the saving.
	mode       journey.Mode
	impossible bool
}

// markOf changes when an entry is corrected, so that it is questioned afresh.
func markOf(e *journal.Entry) journal.ID {
	number := func(x float64) string { return strconv.FormatFloat(x, 'g', -1, 64) }
	parts := []string{strconv.FormatUint(uint64(e.ID), 10), e.When.String(), number(float64(e.Saved))}
	for _, line := range e.Lines {
		parts = append(parts, string(line.Mode), number(line.Quantity))
	}
	return journal.IDOf(parts...)
}

// sift parts a member's entries into those that count and those in doubt. Entries
// of the same day add up, in the order of logging, so splitting one hides nothing.
func (m *member) sift(entries []journal.Entry) (counted []*journal.Entry, doubts []doubt) {
	slices.SortFunc(entries, func(a, b journal.Entry) int { return cmp.Compare(a.Row, b.Row) })
	strains := map[strain]float64{}
	for i := range entries {
		e := &entries[i]
		travelled := e.When.Days()
		if e.Category() == journal.Commuting {
			travelled = min(travelled, max(e.Times, 1))
		}
		// Each further day allows half as much as the first.
		allowed := float64(travelled+1) / 2
		own := map[journey.Mode]float64{"": float64(max(e.Saved, 0)/usualSaving) / allowed}
		for _, line := range e.Lines {
			if usual := lowCarbon[line.Mode]; usual > 0 {
				own[line.Mode] += float64(line.Distance()/usual) / allowed
			}
		}
		worst, most := doubt{Entry: e}, 0.0
		for mode, share := range own {
			if sum := trip.Rounded(share + strains[strain{e.When, mode}]); share > 0 && (sum > most || sum == most && mode > worst.mode) {
				worst.mode, most = mode, sum
			}
		}
		if worst.impossible = most > impossible; most > 1 {
			vouched, answered := m.Answers[markOf(e)]
			if !answered || vouched && worst.impossible {
				doubts = append(doubts, worst)
			}
			if !vouched || worst.impossible {
				continue
			}
		}
		for mode, share := range own {
			strains[strain{e.When, mode}] += share
		}
		counted = append(counted, e)
	}
	return counted, doubts
}

// standing is a member's score.
type standing struct {
	*member
	score
}

// tally is the members' scores in a view.
type tally struct {
	view
	total score
	// standings are those above nothing, and travellers and savers count them by kind.
	standings          []standing
	travellers, savers int
	// held counts the entries in doubt that would add to it.
	held int
}

func (y *tally) add(m *member, today date.Day, counted []*journal.Entry, doubts []doubt) {
	own := standing{member: m}
	for _, e := range counted {
		own.add(y.of(e, today))
	}
	for _, d := range doubts {
		if y.of(d.Entry, today) != (score{}) {
			y.held++
		}
	}
	if own.Distance > 0 {
		y.travellers++
	}
	if own.Saved > 0 {
		y.savers++
	}
	if own.score != (score{}) {
		y.standings = append(y.standings, own)
		y.total.add(own.score)
	}
}

// readingNeed covers the pages that journal.Logs holds at once.
const readingNeed = 8 * turn.MB

// count adds the members' logs up in each view, in one reading.
func count(t *turn.Turn, views ...view) ([]tally, error) {
	tallies := make([]tally, len(views))
	for i, v := range views {
		tallies[i].view = v
	}
	if err := t.Reserve(readingNeed); err != nil {
		return nil, err
	}
	all, err := members(t)
	if err != nil {
		return nil, err
	}
	var log []journal.Entry
	flush := func() {
		if len(log) == 0 {
			return
		}
		m := all[turn.Tag(log[0].Person)]
		counted, doubts := m.sift(log)
		for i := range tallies {
			tallies[i].add(m, todayIn(t, m.Zone), counted, doubts)
		}
		log = log[:0]
	}
	err = journal.Logs(t, slices.Sorted(maps.Keys(all)), func(e *journal.Entry) {
		if len(log) > 0 && log[0].Person != e.Person {
			flush()
		}
		if slices.ContainsFunc(views, func(v view) bool { return e.When.Within(v.Period).Days() > 0 }) {
			log = append(log, *e)
		}
	})
	flush()
	return tallies, err
}
