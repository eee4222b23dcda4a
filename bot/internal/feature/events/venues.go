package events

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/draft"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/calc/venue"
	"github.com/lindenbot/linden/internal/lang"
)

const (
	maxCandidates = 20
	suggested     = 5
)

func venues(t *turn.Turn, e *event, text string) (chat.Reply, error) {
	if onlyNoise(t, text) {
		return e.together(t, string(verbVenues), func() (chat.Reply, error) { return rank(t, e, nil) })
	}
	return rankNamed(t, e, splitCandidates(t, text))
}

func rankNamed(t *turn.Turn, e *event, names []string) (chat.Reply, error) {
	if len(names) > maxCandidates {
		return t.Refuse("event.venues.too_many", lang.Str("Limit", t.P.Int(maxCandidates))), nil
	}
	return settleCandidates(t, e, pending{Step: askedCandidate, Verb: verbVenues, Event: e.ID, Typed: names})
}

// splitCandidates parts a list of places. A semicolon or a new line always
// does; a comma, "or" or a space does unless the words make one place together.
func splitCandidates(t *turn.Turn, text string) (typed []string) {
	const longestName = 8 // in words
	for item := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ';' || r == '\n' }) {
		parts := strings.Fields(strings.NewReplacer(",", ", ", "/", " / ", "+", " + ").Replace(strings.Trim(item, " .?!")))
		if whole := strings.TrimSpace(item); len(parts) <= longestName && trip.Usable(locate(t, whole)) && !twoCities(t, parts) {
			typed = append(typed, whole)
			continue
		}
		phrase := func(first, end int) string { return strings.Trim(strings.Join(parts[first:end], " "), ",") }
		joins := func(i int) bool {
			word := words.Scan(parts[i], t.P.Tag())
			return len(word.Tokens) == 1 && (word.At(0).Is("word.or") || word.At(0).Raw == ",")
		}
		for first := 0; first < len(parts) && len(typed) <= maxCandidates; {
			// The words up to the next separator are asked about if no run of them is a place.
			next := first + 1
			for next < len(parts) && !strings.HasSuffix(parts[next-1], ",") && !joins(next) {
				next++
			}
			end := min(first+longestName, len(parts))
			for ; end > first; end-- {
				status := locate(t, phrase(first, end)).Status
				known := status == place.Found || status == place.Chosen || status == place.Tie
				if known && !joins(end-1) && !twoCities(t, parts[first:end]) && (end >= next || notable(t, phrase(first, end))) {
					break
				}
			}
			switch {
			case end > first:
				typed, first = append(typed, phrase(first, end)), end
			case joins(first):
				first++
			default:
				typed, first = append(typed, phrase(first, next)), next
			}
		}
	}
	return typed
}

// twoCities tells "Berlin, New York" in a list from the village of that name.
func twoCities(t *turn.Turn, parts []string) bool {
	const city = 100_000
	phrase := func(parts []string) string { return strings.Trim(strings.Join(parts, " "), ",+/& ") }
	for i := 1; i < len(parts); i++ {
		if notable(t, phrase(parts[:i])) && notable(t, phrase(parts[i:])) {
			whole, first := locate(t, phrase(parts)).Place, locate(t, phrase(parts[:i])).Place
			return whole.Kind == place.Town && whole.Population < city && whole != first
		}
	}
	return false
}

func settleCandidates(t *turn.Turn, e *event, state pending) (chat.Reply, error) {
	for ; len(state.Typed) > 0; state.Typed = state.Typed[1:] {
		found := locate(t, state.Typed[0])
		if !trip.Usable(found) {
			obstacle := draft.AskPlace(t, state.Typed[0], found)
			return ask(t, state, obstacle.Reply, obstacle.Choices), nil
		}
		if !slices.Contains(state.Candidates, found.Place) {
			state.Candidates = append(state.Candidates, found.Place)
		}
	}
	if state.Verb == verbHubs {
		return spread(t, e, state.Candidates)
	}
	return rank(t, e, state.Candidates)
}

func resumeCandidate(t *turn.Turn, e *event, state pending, answer turn.Answer) (chat.Reply, error) {
	state.Typed[0] = cmp.Or(answer.Choice, answer.Text)
	if isAside(t, answer, state.Typed[0]) {
		return chat.Reply{}, turn.ErrPass
	}
	return settleCandidates(t, e, state)
}

type ranked struct {
	Place place.Place    `json:"-"`
	Spot  *render.Spot   `json:"place"`
	Mass  calc.Kilograms `json:"kg_co2e"`
	// Saving is against the present venue, and negative for a worse one.
	Saving *calc.Kilograms `json:"saving_kg_co2e,omitempty"`
}

type ranking struct {
	People   int       `json:"people"`
	Counted  int       `json:"counted"`
	Venues   []ranked  `json:"venues"`
	Present  *ranked   `json:"present,omitempty"`
	Problems []problem `json:"problems,omitzero"`
}

// rank compares the candidates or, without any, searches. The present venue is
// reckoned by the same rule as the others, so that a saving is the place's alone.
func rank(t *turn.Turn, e *event, candidates []place.Place) (chat.Reply, error) {
	set := e.set(t)
	if set == nil {
		return e.factorsGone(t), nil
	}
	entries, err := e.groups(t)
	if err != nil {
		return chat.Reply{}, err
	}
	b := breakDown(entries)
	result := ranking{People: b.total.People}
	origins := make([]venue.Origin, len(b.origins))
	for i, o := range b.origins {
		origins[i] = venue.Origin{Place: o.place, People: float64(o.People)}
		result.Counted += o.People
	}
	detailed := e.confides(t)
	switch {
	case result.Counted == 0:
		return t.Refuse("event.venues.no_origins"), nil
	case result.Counted < crowd && !detailed:
		// The best place for one person is where they live.
		return t.Refuse("event.venues.too_few", t.P.NumberArg(crowd)), nil
	case detailed:
		result.Problems = problemsOf(t.P, slices.DeleteFunc(entries, func(n *entry) bool { return n.Travel != nil }))
	}

	var totals []venue.Total
	if len(candidates) == 0 {
		totals = venue.Search(set, origins, suggested)
	} else {
		totals = venue.Rank(set, origins, candidates)
	}
	if e.Venue != nil {
		result.Present = &ranked{Place: *e.Venue, Spot: render.SpotOf(e.Venue), Mass: venue.Rank(set, origins, []place.Place{*e.Venue})[0].CO2e}
	}
	for _, total := range totals {
		option := ranked{Place: total.Place, Spot: render.SpotOf(&total.Place), Mass: total.CO2e}
		if result.Present != nil {
			option.Saving = new(result.Present.Mass - total.CO2e)
		}
		result.Venues = append(result.Venues, option)
	}

	reply := result.reply(t)
	if len(candidates) == 0 {
		reply.Notes = append(reply.Notes, t.P.Text("event.venues.searched", t.P.NumberArg(venue.Cities)))
		reply.Buttons = t.Share(e.button(t, "event.button.venues", verbVenues, "").Action)
	}
	if result.Counted < crowd {
		reply.Audience, reply.Buttons = chat.Confidential, nil
	}
	reply.Buttons = append(e.buttons(t, verbHubs), reply.Buttons...)
	return reply, nil
}

func (r *ranking) reply(t *turn.Turn) chat.Reply {
	p := t.P
	options := r.Venues
	present := func(option ranked) bool { return r.Present != nil && option.Place == r.Present.Place }
	if r.Present != nil && !slices.ContainsFunc(options, present) {
		options = append([]ranked{*r.Present}, options...)
		slices.SortStableFunc(options, func(a, b ranked) int { return cmp.Compare(a.Mass, b.Mass) })
	}
	best := options[0]
	args := []lang.Arg{lang.Str("Place", placeName(p, &best.Place)), p.MassArg(best.Mass)}
	reply := chat.Reply{Kind: chat.Venues, Figures: turn.Figures(r), Headline: p.Text("event.venues.best", args...)}
	if present(best) {
		reply.Headline = p.Text("event.venues.stay", args...)
	} else if r.Present != nil {
		reply.Headline = p.Text("event.venues.saves", append(args,
			lang.Str("Saving", p.Mass(*best.Saving)), lang.Str("Present", render.PlaceName(p, r.Present.Place)))...)
	}
	for i, option := range options {
		row := render.Columns("📍", placeName(p, &option.Place), p.Mass(option.Mass))
		if i == 0 {
			row.Icon = "🏆"
		}
		if present(option) {
			row.Cells = append(row.Cells, p.Text("event.venues.present"))
		} else if r.Present != nil {
			row.Cells = append(row.Cells, chat.Say(difference(p, -*option.Saving, r.Present.Mass)))
		}
		reply.Rows = append(reply.Rows, row)
	}
	addMethod(t, &reply, r.People, r.Counted)
	return reply
}

// addMethod says who is left out of a comparison of places, and how the others travel.
func addMethod(t *turn.Turn, reply *chat.Reply, people, counted int) {
	p := t.P
	if left := people - counted; left > 0 {
		reply.Rows = append(reply.Rows, render.Line("⚠️", p.Text("event.venues.left_out", lang.Str("People", headCount(p, left)))))
	}
	reply.Notes = []chat.Text{p.Text("event.venues.method", lang.Str("People", headCount(p, counted)), lang.Str("Limit", t.Distance(journey.TrainBelow)))}
}

// difference writes a change with its sign, and as a share where there is a base.
func difference(p *lang.Printer, change, base calc.Kilograms) string {
	sign := "+"
	if change < 0 {
		sign, change = "−", -change
	}
	if change == 0 {
		return "±" + p.Mass(0)
	}
	if base <= 0 {
		return sign + p.Mass(change)
	}
	return sign + p.Mass(change) + " (" + percent(p, change, base) + ")"
}
