package events

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/price"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/internal/lang"
)

// portion is how many go online.
type portion struct {
	number float64
	// With neither of these set, the number could be either.
	percent, people bool
}

// readPortion reads "25% online", "10 people", "two thirds" or "everyone". It
// refuses any other word, since "25% by train" is another question.
func readPortion(t *turn.Turn, typed string) (portion, bool) {
	message := answerWords.Scan(cmp.Or(typed, "25%"), t.P.Tag())
	people := says(t, typed, "word.people")
	if (people || says(t, typed, "word.attend")) && !says(t, typed, "word.online") {
		return portion{}, false // "25% came", "25% in person"
	}
	said := meaningful(message, "word.online", "word.attend", "word.people", "word.highest")
	number, given := 1.0, len(said) > 0 && said[0].Kind == text.Number
	if given {
		number, said = said[0].Value, said[1:]
	}
	switch {
	case len(said) > 1 || len(said) == 0 && !given:
		return portion{}, false
	case len(said) == 0 && number > 0 && number < 1:
		return portion{number: 100 * number, percent: true}, true
	case len(said) == 0:
		return portion{number: number, people: people}, number == math.Trunc(number)
	case said[0].Is("word.percent"):
		return portion{number: number, percent: true}, given
	}
	part, ok := said[0].In("part")
	parts, _ := strconv.ParseFloat(part, 64)
	return portion{number: 100 * number / parts, percent: true}, ok
}

// isOnlinePortion reports whether a text can be nothing but the question of "what if".
func isOnlinePortion(t *turn.Turn, typed string) bool {
	_, ok := readPortion(t, typed)
	return ok && says(t, typed, "word.online")
}

func says(t *turn.Turn, typed string, concept lang.Concept) bool {
	return slices.ContainsFunc(answerWords.Scan(typed, t.P.Tag()).Tokens, func(token text.Token) bool { return token.Is(concept) })
}

// otherVenue is the town that ends "what if we met in Prague", or "".
func otherVenue(t *turn.Turn, typed string) string {
	typed = strings.Trim(typed, " .?")
	before, place := splitTitle(t, typed)
	if !notable(t, place) || !strings.HasSuffix(typed, place) || namesMode(t, before) || says(t, before, "word.online") || strings.ContainsAny(before, "0123456789") {
		return ""
	}
	return place
}

// whatIfCommand takes "what if 25% online" without "event", and leaves journeys their own.
func whatIfCommand(t *turn.Turn, typed string) (chat.Reply, error) {
	if !isOnlinePortion(t, typed) {
		return chat.Reply{}, turn.ErrPass
	}
	return dispatch(t, verbWhatIf, typed)
}

func percentage(p *lang.Printer, number float64) string {
	return p.String("event.percent", lang.Str("Number", p.Decimal(number, 1)))
}

// scenario is the JSON of "what if". Its mass, trees and cost are those that remain.
type scenario struct {
	Name    string         `json:"name"`
	People  int            `json:"people"`
	Counted int            `json:"counted"`
	Online  int            `json:"online"`
	Mass    calc.Kilograms `json:"kg_co2e"`
	Saved   calc.Kilograms `json:"saved_kg_co2e"`
	render.Figures
	Cost *price.Money `json:"cost,omitempty"`
}

// whatIf sends the highest emitters online, and stores nothing.
func whatIf(t *turn.Turn, e *event, typed string) (chat.Reply, error) {
	p := t.P
	share, ok := readPortion(t, typed)
	if !ok {
		if place := otherVenue(t, typed); place != "" {
			return venues(t, e, place)
		}
		return t.Refuse("organiser.whatif.usage"), nil
	}
	entries, err := e.groups(t)
	if err != nil {
		return chat.Reply{}, err
	}
	var total tally
	for _, n := range entries {
		total = total.plus(n.tally())
	}
	if total.Counted == 0 {
		return t.Refuse("event.empty", e.named()), nil
	}
	if !share.percent && !share.people && share.number >= 0 && share.number <= 100 {
		whole := strconv.Itoa(int(share.number))
		choices := []turn.Choice{{Label: percentage(p, share.number), Value: whole + "%"}, {Label: headCount(p, int(share.number)), Value: whole + " people online"}}
		return ask(t, pending{Step: askedText, Verb: verbWhatIf, Event: e.ID}, t.Tell("organiser.whatif.which"), choices), nil
	}
	exact := share.number
	if share.percent {
		exact *= float64(total.Counted) / 100
	}
	const slack = 1e-9 // 29% of 100 people is 29, whatever floating point makes of it.
	if !(exact >= 0 && exact <= float64(total.Counted)+slack) {
		return t.Refuse("organiser.whatif.range", lang.Str("People", headCount(p, total.Counted))), nil
	}
	moved := int(exact + slack)
	words := headCount(p, moved)
	if share.percent {
		words = percentage(p, share.number)
	}

	left := without(entries, moved)
	impact := render.Of(t, left)
	result := scenario{e.Name, total.People, total.Counted, moved, left, trip.Rounded(total.Mass - left), impact.Figures, e.cost(t, left)}
	reply := t.Tell("organiser.whatif.headline", e.named(), lang.Str("Share", words), p.MassArg(left), lang.Str("Total", p.Mass(total.Mass)))
	reply.Kind, reply.Figures = chat.Event, turn.Figures(result)
	change := func(saved calc.Kilograms) lang.Arg { return lang.Str("Change", difference(p, -saved, total.Mass)) }
	reply.Rows = []chat.Row{render.Line("💻", p.Text("organiser.whatif.best", lang.Str("Moved", p.Int(moved)), lang.Str("Counted", p.Int(total.Counted)), change(result.Saved)))}
	if moved > 0 && moved < total.Counted {
		reply.Rows = append(reply.Rows, render.Line("👥", p.Text("organiser.whatif.average", change(total.Mass*calc.Kilograms(moved)/calc.Kilograms(total.Counted)))))
	}
	reply.Rows = slices.Concat(reply.Rows, gaps(p, total), impact.Rows[:1])
	if result.Cost != nil {
		reply.Rows = append(reply.Rows, render.Line("💰", e.costText(p, result.Cost)))
	}
	reply.Notes = []chat.Text{p.Text("organiser.whatif.method")}
	for _, other := range []int{10, 25, 50} {
		if share != (portion{number: float64(other), percent: true}) {
			label := p.String("organiser.whatif.button", lang.Str("Share", percentage(p, float64(other))))
			reply.Buttons = append(reply.Buttons, chat.Button{Label: label, Action: e.action(verbWhatIf, strconv.Itoa(other)+"%")})
		}
	}
	reply.Buttons = append(reply.Buttons, e.buttons(t, verbHubs, verbVenues)...)
	return reply, nil
}

// without is the mass that remains when so many of the highest emitters count nothing.
func without(entries []*entry, people int) (left calc.Kilograms) {
	entries = slices.DeleteFunc(entries, func(n *entry) bool { return !n.Travel.counts() })
	slices.SortFunc(entries, func(a, b *entry) int { return cmp.Compare(b.Travel.Mass(), a.Travel.Mass()) })
	for _, n := range entries {
		moved := min(people, n.People)
		people, left = people-moved, left+n.Travel.Mass()*calc.Kilograms(n.People-moved)
	}
	return trip.Rounded(left)
}
