package grammar

import (
	"slices"
	"strings"
	"unicode"

	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/internal/lang"
)

// cost is how badly a reading accounts for its message.
type cost int

// A fork's less likely side is taken only if it saves more than its price, so
// that it has to close a gap or explain a word.
const (
	forkPrice       cost = 2
	unsureCost      cost = 1
	guessCost       cost = 3
	missingEndCost  cost = 4
	missingModeCost cost = 4
	noRouteCost     cost = 8
	unexplainedCost cost = 10
)

// fork is the less likely way to take a token.
type fork struct {
	token int
	as    sense
}

type sense uint8

const (
	asWord sense = iota
	asPlace
	asMode
)

// takes notes a fork, and reports whether this reading takes it.
func (r *reader) takes(i int, as sense) bool {
	f := fork{i, as}
	if r.took(i, as) {
		return true
	}
	if !slices.Contains(r.forks, f) {
		r.forks = append(r.forks, f)
	}
	return false
}

func (r *reader) took(i int, as sense) bool { return slices.Contains(r.taken, fork{i, as}) }

// mostTokens bounds the tokens read over all the further readings of a message.
const mostTokens = 600

// best reads the message the likeliest way at every fork. While that leaves
// something to explain, it takes the one further fork that explains the most.
func (s *source) best() trip.Reading {
	s.prepare()
	best, budget := s.read(nil), mostTokens
	for from := (*reader)(nil); from != best && best.cost > forkPrice; {
		from = best
		for _, f := range from.forks {
			if budget -= len(s.Tokens); budget < 0 {
				return best.out
			}
			if other := s.read(append(slices.Clip(from.taken), f)); other.cost < best.cost {
				best = other
			}
		}
	}
	return best.out
}

// borrowed are the families that a short word keeps when it is another
// language's. "Sem" is Portuguese for "without", but in Czech it denies nothing.
var borrowed = []lang.Concept{"mode", "verb", "hint", "unit", "class", "fuel", "way", "period", "per"}

func (s *source) prepare() {
	const short = 4
	s.shouting = !strings.ContainsFunc(s.Text, unicode.IsLower)
	for i := range s.Tokens {
		token := &s.Tokens[i]
		s.flown = s.flown || token.Is("mode.plane") || token.Is("hint.plane") || token.Code
		if token.Foreign && len(token.Folded) <= short && roleOf(token) == noRole && !token.Is("people") && !token.Is("times") && !token.Is("then") &&
			!slices.ContainsFunc(borrowed, func(family lang.Concept) bool { return has(token, family) }) {
			token.Senses = []lang.Concept{text.Noise}
		}
	}
}

func (s *source) read(taken []fork) *reader {
	r := &reader{source: s, taken: taken, items: make([]item, 0, len(s.Tokens)*3/4+1)}
	r.out.Language, r.out.Text = s.Language, s.Text
	r.cut()
	// The later passes compare every item with the others.
	const mostItems = 10 * journey.MaxLegs
	if len(r.items) > mostItems {
		r.items = r.items[:mostItems]
		r.fault(trip.Overlong, 0, 0)
	}
	r.revise()
	r.assemble()
	r.cost = forkPrice*cost(len(taken)) + costOf(&r.out)
	return r
}

func costOf(said *trip.Reading) (total cost) {
	for _, remark := range said.Remarks {
		if remark.Kind == trip.Unexplained {
			total += unexplainedCost
		}
	}
	if len(said.Parts) == 0 && (!said.Sentence || said.Amends) {
		total += noRouteCost // It would drop all that a short message says.
	}
	for i := range said.Parts {
		part := &said.Parts[i]
		if part.Mode == "" && (i == 0 && len(said.Parts) > 1 || part.Strange != "") {
			total += missingModeCost
		}
		for j := range part.Via {
			total += endCost(&part.Via[j])
		}
		switch {
		case part.Length != nil:
		case part.Back:
			for _, name := range [...]*trip.Name{part.From, part.To} {
				if name != nil {
					total += endCost(name)
				}
			}
		case part.Routed():
			if total += endCost(part.To); i == 0 || part.From != nil {
				total += endCost(part.From)
			}
		case len(said.Parts) > 1 || said.Chatter > 0 || said.Sentence && !said.Amends:
			total += noRouteCost
		}
	}
	return total
}

func endCost(name *trip.Name) cost {
	switch {
	case name == nil, name.Faint:
		return missingEndCost
	case name.Guessed:
		return guessCost
	case name.Unsure:
		return unsureCost
	}
	return 0
}
