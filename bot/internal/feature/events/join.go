package events

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/draft"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/internal/lang"
)

func join(t *turn.Turn, e *event, text string) (chat.Reply, error) {
	state := pending{Step: askedJourney, Verb: verbJoin, Event: e.ID}
	switch {
	case t.Request.Values != nil:
		return submit(t, e, state)
	case text == "" && opensForm(t):
		return e.form(t), nil
	}
	return begin(t, e, state, text)
}

func begin(t *turn.Turn, e *event, state pending, text string) (chat.Reply, error) {
	if text == "" {
		question := chat.Reply{Headline: t.P.Text("event.join.ask", e.named())}
		if state.Guest != nil {
			question.Headline = t.P.Text("event.add.ask", lang.Sub("Who", state.Guest.who()))
		}
		question.Notes = []chat.Text{e.examples(t.P)}
		return ask(t, state, question, nil, turn.Choice{Label: t.P.String("event.report.online"), Value: string(online)}), nil
	}
	state.Draft = e.draft(t, text)
	return settle(t, e, state)
}

// draft reads a journey to the venue.
func (e *event) draft(t *turn.Turn, typed string) *draft.Draft {
	if message := travelWords.Scan(strings.Trim(typed, " .!"), t.P.Tag()); e.Venue != nil && len(message.Tokens) == 1 && message.At(0).Is("word.local") {
		return draft.New(trip.Reading{Parts: []trip.Part{{From: &trip.Name{Place: e.Venue}}}}, draft.ToEvent(e.Venue))
	}
	return draft.Arriving(typed, t.P.Tag(), e.Venue)
}

func (e *event) examples(p *lang.Printer) chat.Text {
	if e.Venue == nil {
		return p.Text("event.join.examples_no_venue")
	}
	return p.Text("event.join.examples")
}

func resumeJourney(t *turn.Turn, e *event, state pending, answer turn.Answer) (chat.Reply, error) {
	switch {
	case state.Draft == nil && answer.Choice != "":
		return enter(t, e, state, trip.Trip{Online: true})
	case state.Draft == nil:
		return begin(t, e, state, answer.Text)
	case !state.Draft.Answer(answer, t.Settings):
		return chat.Reply{}, turn.ErrPass
	}
	return settle(t, e, state)
}

func settle(t *turn.Turn, e *event, state pending) (chat.Reply, error) {
	tr, obstacle := state.Draft.Ask(t)
	switch {
	case obstacle == nil:
		return enter(t, e, state, tr)
	case obstacle.Refused():
		obstacle.Reply.Notes = append(obstacle.Reply.Notes, t.P.Text("event.join.unchanged"))
		return obstacle.Reply, nil
	}
	return turn.Ask(t, turn.Question[pending]{Feature: feature, State: state, Choices: obstacle.Choices, Numeric: obstacle.Numeric}, obstacle.Reply), nil
}

// enter counts a trip with the event's factors, in place of the same person's last.
func enter(t *turn.Turn, e *event, state pending, tr trip.Trip) (chat.Reply, error) {
	set := e.set(t)
	if set == nil {
		return e.factorsGone(t), nil
	}
	n, key, err := e.entrant(t, state.Guest, tr)
	if err != nil {
		return chat.Reply{}, err
	}
	counted, err := tr.Count(set)
	if err != nil {
		return chat.Reply{}, err
	}
	if n.Travel, err = count(set, e.Venue, tr); err != nil {
		return chat.Reply{}, err
	}
	if part := n.tally(); part.Mass > maxEntry || part.Distance > maxEntry {
		return t.Refuse("event.join.too_large"), nil
	}
	earlier, err := turn.Get[entry](t, key)
	if err != nil {
		return chat.Reply{}, err
	}
	total, err := e.total(t)
	if err != nil {
		return chat.Reply{}, err
	}
	e.replace(t, key, earlier, n)
	if n.User != "" {
		if err := userList(turn.TagOf(n.User)).add(t, e.ID); err != nil {
			return chat.Reply{}, err
		}
	}
	t.Dismiss(feature)
	e.remember(t, n.tally().Mass)
	reply := e.entered(t, n, earlier, tr, total.plus(n.tally()).minus(earlier.tally()))
	reply.Rows = slices.Concat(render.Legs(t, tr, counted), reply.Rows)
	reply.Stale = e.stale(t)
	return confidential(offerNamesakes(t, state, tr, reply)), nil
}

// offerNamesakes makes a place that was chosen for the user one click to change.
func offerNamesakes(t *turn.Turn, state pending, tr trip.Trip, reply chat.Reply) chat.Reply {
	var others []turn.Choice
	render.Namesakes(t.P, tr, func(label string, doubt, other int) {
		others = append(others, turn.Choice{Label: label, Value: fmt.Sprint(doubt, other)})
	})
	if len(others) == 0 {
		return reply
	}
	state.Step, state.Draft = askedNamesake, draft.Reopen(tr, state.Draft.Options)
	return turn.Ask(t, turn.Question[pending]{Feature: feature, State: state, Buttons: others}, reply)
}

func resumeNamesake(t *turn.Turn, e *event, state pending, answer turn.Answer) (chat.Reply, error) {
	var doubt, other int
	if _, err := fmt.Sscan(answer.Choice, &doubt, &other); err != nil || !state.Draft.Swap(doubt, other) {
		return chat.Reply{}, turn.ErrPass
	}
	state.Step = askedJourney
	return settle(t, e, state)
}

// entrant starts the entry of the user at hand or of a guest, and says where
// it goes. It names a guest who has no name.
func (e *event) entrant(t *turn.Turn, g *guest, tr trip.Trip) (*entry, store.Key, error) {
	switch {
	case g == nil:
		return &entry{User: t.Request.User, Name: lang.Clip(t.Request.UserName, maxName), People: 1}, e.ID.memberKey(t.User()), nil
	case g.Entry != "":
		return &entry{User: g.User, Name: g.Name, People: cmp.Or(g.People, 1), Answers: g.Answers}, g.key(e.ID), nil
	case g.User != "":
		return &entry{User: g.User, People: 1}, g.key(e.ID), nil
	}
	var err error
	if g.Name == "" {
		g.Name, err = e.unusedName(t)
	}
	return &entry{Name: g.Name, People: cmp.Or(g.People, tr.People, 1)}, g.key(e.ID), err
}

// entered shows what was understood, and the event's total with it.
func (e *event) entered(t *turn.Turn, n, earlier *entry, tr trip.Trip, total tally) chat.Reply {
	p, v := t.P, n.Travel
	own := n.User == t.Request.User || n.Answers != nil
	mass := p.MassArg(n.tally().Mass)
	reply, numbers := e.totals(t, total)
	numbers.Entry = &sum{n.People, n.tally().Mass}
	reply.Headline, reply.Notes = p.Text("event.join.done", e.named(), mass), nil
	if !own {
		who := n.who(p)
		if n.People > 1 {
			who = append(who, chat.Say(" ("+headCount(p, n.People)+")")...)
		}
		reply.Headline = p.Text("event.add.done", lang.Sub("Who", who), e.named(), mass)
	}

	reply.Rows = v.rowsBesideLegs(t)
	if n.tally().Mass > 0 {
		reply.Rows = append(reply.Rows, render.Of(t, n.tally().Mass).Rows[0])
	}
	reply.Rows = append(reply.Rows, e.soFar(p, total))
	if !tr.Reaches(e.Venue) {
		reply.Rows = append(reply.Rows, render.Line("⚠️", p.Text("event.join.elsewhere", lang.Str("Place", e.where(p)))))
	}
	if earlier != nil {
		reply.Notes = append(reply.Notes, p.Text("event.join.replaced", p.MassArg(earlier.tally().Mass)))
	}
	shares := slices.ContainsFunc(v.Legs, func(l trip.Leg) bool { return l.Occupants > 1 })
	if n.People == 1 && (shares || tr.People > 1) {
		reply.Notes = append(reply.Notes, p.Text("event.join.one_share"))
	}
	if e.Settings.Factors != t.Settings.Factors {
		reply.Notes = append(reply.Notes, p.Text("event.join.other_set", lang.Str("Set", render.SetName(t, e.Settings.Factors))))
	}
	reply.Notes = append(reply.Notes, render.Notes(t, tr)...)
	if own {
		reply.Buttons = []chat.Button{e.button(t, "event.button.change", verbJoin, ""), e.button(t, "event.button.leave", verbLeave, "")}
	}
	reply.Buttons = append(reply.Buttons, e.buttons(t, verbReport)...)
	return reply
}

// rowsBesideLegs show what an entry holds that its legs do not.
func (v *travel) rowsBesideLegs(t *turn.Turn) (rows []chat.Row) {
	p := t.P
	if v.Online {
		rows = append(rows, render.Columns(modeLabel(p, online)))
	}
	if v.Times > 1 {
		rows = append(rows, render.Columns("🔁", "× "+p.Int(v.Times)))
	}
	if v.Hotel != nil {
		rows = append(rows, render.Line("🏨", p.Text("event.nights", p.Count(v.Nights)), chat.Say(p.Mass(*v.Hotel))))
	} else if v.Nights > 0 {
		rows = append(rows, render.Line("🏨", p.Text("event.total.unknown_nights", p.Count(v.Nights))))
	}
	return rows
}

func leave(t *turn.Turn, e *event, _ string) (chat.Reply, error) {
	key := e.ID.memberKey(t.User())
	own, err := turn.Get[entry](t, key)
	if err != nil {
		return chat.Reply{}, err
	}
	if own == nil {
		return t.Tell("event.leave.absent", e.named()), nil
	}
	e.replace(t, key, own, nil)
	return e.changed(t, "event.leave.done"), nil
}
