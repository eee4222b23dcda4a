// Package amounts answers for amounts of CO₂: the trees that take one up, what
// it equals, what a planting or some solar panels make up for, and the method.
package amounts

import (
	"cmp"
	"errors"
	"strconv"
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/species"
	"github.com/lindenbot/linden/bot/internal/text/measure"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/internal/lang"
)

const name = turn.Amounts

// The verbs whose argument is a result's Ref.
const (
	showVerb    turn.Verb = "show"
	allVerb     turn.Verb = "all"
	treesVerb   turn.Verb = "trees"
	detailsVerb turn.Verb = "why"
)

// Feature returns the feature.
func Feature() turn.Feature {
	command := func(concept lang.Concept) turn.Handler {
		return func(t *turn.Turn, text string) (chat.Reply, error) { return handle(t, text, concept) }
	}
	return turn.Feature{
		Name: name,
		Commands: map[lang.Concept]turn.Handler{
			"command.trees":       command("topic.trees"),
			"command.plant":       command("topic.plant"),
			"command.equivalents": command("command.equivalents"),
			"command.species":     listSpecies,
			"command.method":      method,
		},
		Offer:   offer,
		Resume:  resume,
		Explain: turn.Opening(name, explain),
		Actions: map[turn.Verb]turn.Handler{
			turn.OpenAmount: open,
			showVerb:        again(func(*query) {}),
			allVerb:         again(func(q *query) { q.turnTo(allView) }),
			treesVerb:       again(func(q *query) { q.turnTo(treesView) }),
			detailsVerb:     turn.Recalling(turn.Opening(name, explain)),
			methodVerb:      method,
		},
		Suggest: map[chat.Topic]func(*lang.Printer, string) []chat.Suggestion{chat.Species: species.Suggest},
	}
}

var cued = measure.NewGate(map[string][]lang.Concept{"measure": {"mass"}, "amounts": {"topic", "thing", "type"}})

func offer(t *turn.Turn, text string) (chat.Reply, error) {
	if !cued(text) && !brief(t, text) && !t.FollowsUp(name, text) {
		return chat.Reply{}, turn.ErrPass
	}
	return handle(t, text, "")
}

// brief reports whether text has the shape of "14 white oaks" or, after any
// answer, of "in white oaks". Species' names are too many for the gate.
func brief(t *turn.Turn, text string) bool {
	const longest, shortestName = 40, 3
	if len(text) > longest {
		return false
	}
	words := strings.Fields(text)
	return len(words) > 1 && len(words[1]) >= shortestName && strings.Trim(words[0], "0123456789.,") == "" ||
		!strings.ContainsAny(text, "0123456789") && t.HasButtons()
}

// handle answers a message. command is the concept that its command stands for, if it had one.
func handle(t *turn.Turn, text string, command lang.Concept) (chat.Reply, error) {
	r := read(t, text)
	if command != "" {
		r.said[command] = true
	}
	if !r.mine(command != "") {
		return chat.Reply{}, turn.ErrPass
	}
	j := r.judge(t)
	subject := len(r.masses) > 0 || r.price != nil && r.price.Per != "" || r.says("topic.trees", "topic.plant", "topic.equivalents") || command != "" ||
		r.anyPart(func(p *part) bool { return p.named() || p.thing != "" })
	if j.refusal != nil && (subject || len(r.quantities) == 0) {
		return chat.Reply{Kind: chat.Error, Headline: j.refusal}, nil
	}
	if j.refusal != nil || !subject && (j.Readings != nil || j.Years == nil && j.Zone == "" && j.Groups == nil && !r.says("want.all", "want.chart")) {
		return chat.Reply{}, turn.ErrPass
	}
	q := j.query
	// "What does an oak absorb?" stands alone, and "in oaks" goes on from the last answer.
	alone := r.says("topic.uptake") && (q.Groups != nil || q.Things != nil) || r.says("topic.plant") && q.Groups != nil || r.oneTree()
	if q.Amount == nil && q.Readings == nil && !q.sized() && !q.counted() && !alone && !t.Request.Cited {
		earlier, own, err := latest(t)
		if err != nil {
			return chat.Reply{}, err
		}
		if !subject && (earlier.View == "" || !own && j.Groups == nil && !r.says("want.all")) {
			return chat.Reply{}, turn.ErrPass
		}
		earlier.followUp(q, r)
		q = earlier
	}
	q.View = cmp.Or(q.View, r.viewOf(q))
	return respond(t, q, j.notes)
}

// oneTree reports whether the message speaks of "a tree" or "an oak".
func (r *reading) oneTree() bool {
	for i := range r.message.Tokens {
		if next := r.message.At(i + 1); measure.Article(r.message.At(i)) && (next.Is("topic.trees") || next.Raw == "*") {
			return true
		}
	}
	return false
}

func (r *reading) viewOf(q query) view {
	amount := q.Amount != nil || q.Readings != nil
	switch {
	case q.sized(), !amount && len(q.Things) > 0:
		return offsetView
	case q.counted(), !amount && (len(q.Groups) > 0 || r.oneTree()):
		return plantView
	case r.says("command.equivalents", "want.all"):
		return allView
	case q.Things != nil:
		return amountView
	case q.Groups != nil, q.Years != nil, r.says("topic.trees", "topic.plant", "want.chart"):
		return treesView
	}
	return amountView
}

// followUp amends the query behind the last answer by a message that has no amount.
func (q *query) followUp(by query, r *reading) {
	switch {
	case q.View == "":
	case r.says("command.equivalents", "topic.equivalents", "want.all") && by.Things == nil:
		q.turnTo(allView)
	case by.Things != nil:
		q.turnTo(amountView)
	case q.View == plantView && len(q.Groups) > 1 && by.Groups != nil:
		*q = query{}
	case q.View.uptake() && (q.View == plantView || by.Groups == nil && !r.says("topic.trees", "want.chart")):
	case by.Groups != nil || by.Years != nil || r.says("topic.trees", "topic.plant", "want.chart"):
		q.turnTo(treesView)
	}
	q.amend(by, 0)
}

// turnTo shows the mass of a settled query in a view that takes an amount.
func (q *query) turnTo(to view) {
	if q.View.uptake() {
		*q = query{Amount: new(q.mass()), Zone: q.Zone, Price: q.Price}
	}
	q.View, q.Things = to, nil
}

// latest returns the query behind the user's last answer. Another feature's
// answer gives only an amount, and own is false.
func latest(t *turn.Turn) (q query, own bool, err error) {
	// The button comes first: an answer that has one may have left no result.
	if argument, _ := t.Offered(name, turn.OpenAmount); amountOf(argument) != nil {
		return recast(t, amountView, *amountOf(argument)), false, nil
	}
	result, err := t.Latest()
	if errors.Is(err, turn.ErrAway) {
		return query{}, false, nil
	}
	if q, own = turn.ContentOf[query](result, name); own {
		return q, true, nil
	}
	if mass := result.Total(); mass > 0 && mass <= maxAmount {
		return recast(t, amountView, mass), false, nil
	}
	return query{}, false, err
}

// recast is the query for another feature's total. If that is the latest
// journey's, the query keeps the journey within reach of Save.
func recast(t *turn.Turn, as view, total calc.Kilograms) query {
	q := query{View: as, Amount: &total}
	result, _ := t.LatestJourney() // Without the store there is nothing to save to.
	if journey, ok := result.Journey(); ok && journey.Mass == total {
		q.Journey = result.Ref
	}
	return q
}

func amountOf(argument string) *calc.Kilograms {
	if kg, err := strconv.ParseFloat(argument, 64); err == nil && kg >= 0 && calc.Kilograms(kg) <= maxAmount {
		return new(calc.Kilograms(kg))
	}
	return nil
}

// open answers turn.AmountAction.
func open(t *turn.Turn, argument string) (chat.Reply, error) {
	amount := amountOf(argument)
	if amount == nil {
		return t.Expired(), nil
	}
	return respond(t, recast(t, allView, *amount), nil)
}

// again answers a remembered query, changed.
func again(change func(*query)) turn.Handler {
	return turn.Recalling(turn.Opening(name, func(t *turn.Turn, q query) (chat.Reply, error) {
		change(&q)
		return respond(t, q, nil)
	}))
}

// respond asks for what a query lacks, or answers it.
func respond(t *turn.Turn, q query, notes []chat.Text) (chat.Reply, error) {
	q.Zone = cmp.Or(q.Zone, render.OwnZone(t))
	if q.Groups == nil && q.View != offsetView {
		q.Groups = []group{{}}
	}
	for i := range q.Groups {
		if g := &q.Groups[i]; g.Tree == "" && g.Typed == "" {
			g.Tree = render.OwnTree(t).Name
		}
	}
	reply, asked := obstacle(t, q)
	var err error
	if !asked {
		reply, err = answer(t, q)
	}
	reply.Notes = append(notes, reply.Notes...)
	return reply, err
}
