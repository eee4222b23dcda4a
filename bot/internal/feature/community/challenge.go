package community

import (
	"slices"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/journal"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/text/date"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/internal/lang"
)

// A space has up to maxOpen challenges that have not ended, and keeps maxKept in all.
const maxOpen, maxKept = 3, 12

var challengesKey = store.Key{Table: table, Name: "challenges"}

type challenge struct {
	goal
	Card chat.CardID `json:"card"`
	// By is who set it, until they are forgotten.
	By   turn.Tag      `json:"by,omitempty"`
	Zone turn.TimeZone `json:"zone,omitempty"`
}

// series is a space's challenges, the oldest first.
type series []challenge

func challenges(t *turn.Turn) (series, error) { return list[challenge](t, challengesKey) }

func (s series) find(card chat.CardID) *challenge {
	if at := slices.IndexFunc(s, func(c challenge) bool { return c.Card == card }); at >= 0 {
		return &s[at]
	}
	return nil
}

func (s series) open(t *turn.Turn) series {
	return slices.DeleteFunc(slices.Clone(s), func(c challenge) bool { return c.over(t) })
}

func (s series) views() (views []view) {
	for _, c := range s {
		views = append(views, c.view)
	}
	return views
}

func (c *challenge) over(t *turn.Turn) bool { return todayIn(t, c.Zone) > c.Period.Last }

// oweTomorrow has the card redrawn each night, for its days left and for commutes.
func (c *challenge) oweTomorrow(t *turn.Turn) {
	if !c.over(t) {
		// Some zones' clocks skip midnight, and none skips to the day before from 1.
		t.Owe(turn.Scheduled, string(c.Card), clockIn(c.Zone, max(todayIn(t, c.Zone)+1, c.Period.First), 1))
	}
}

func challengeCommand(t *turn.Turn, typed string) (chat.Reply, error) {
	switch {
	case says(t, typed, "community.join"):
		return join(t, "")
	case says(t, typed, "community.cancel"):
		return askToCancel(t, "")
	case says(t, typed, "community.leave"):
		return leave(t, "")
	case typed == "", says(t, typed, "community.list"):
		return listChallenges(t)
	}
	return propose(t, typed)
}

func start(t *turn.Turn, g goal) (chat.Reply, error) {
	switch today := journal.Today(t); {
	case g.Period.Last < today:
		return t.Refuse("community.challenge.past", days(t, g.Period)), nil
	case g.Period.Days() > longest || g.Period.First > today+longest:
		return t.Refuse("community.challenge.long", days(t, g.Period)), nil
	}
	all, err := challenges(t)
	if err != nil {
		return chat.Reply{}, err
	}
	open := all.open(t)
	for _, c := range open {
		if c.String() == g.String() && c.Amount == g.Amount && c.Saving == g.Saving {
			return c.post(t)
		}
	}
	if len(open) >= maxOpen {
		return t.Refuse("community.challenge.too_many", lang.Str("Limit", t.P.Int(maxOpen))), nil
	}
	if len(all) >= maxKept {
		oldest := slices.IndexFunc(all, func(c challenge) bool { return c.over(t) })
		all = slices.Delete(all, oldest, oldest+1)
	}
	c := challenge{goal: g, Card: cardOf(t, turn.NewID()), By: t.User(), Zone: zoneOf(t)}
	turn.Put(t, challengesKey, append(all, c))
	if t.Request.Confirms {
		c.oweTomorrow(t)
	}
	return c.post(t)
}

// post is the card, for the adapter to pin.
func (c *challenge) post(t *turn.Turn) (chat.Reply, error) {
	subjectOf(t, c.Card)
	reply, err := c.card(t)
	reply.Card = new(here(t, c.Card))
	return reply, err
}

func postChallenge(t *turn.Turn, card string) (chat.Reply, error) {
	all, err := challenges(t)
	if c := all.find(chat.CardID(card)); c != nil {
		return c.post(t)
	}
	return t.Refuse("community.challenge.gone"), err
}

// progress is a challenge in JSON. Its goal is in the field of its kind.
type progress struct {
	date.Period
	score
	People   int     `json:"people"`
	GoalKM   float64 `json:"goal_km,omitempty"`
	GoalMass float64 `json:"goal_saved_kg_co2e,omitempty"`
}

func (c *challenge) figures(y *tally) progress {
	figures := progress{Period: c.Period, score: y.total, People: c.people(y), GoalKM: c.Amount}
	if c.Saving {
		figures.GoalKM, figures.GoalMass = 0, c.Amount
	}
	return figures
}

func (c *challenge) heading(t *turn.Turn) chat.Text {
	return t.P.Text("community.challenge.headline", lang.Str("Goal", c.title(t)), days(t, c.Period))
}

func (c *challenge) rows(t *turn.Turn, y *tally) []chat.Row {
	return []chat.Row{render.Line("", chat.Say(c.progress(t, y))), c.outlook(t, y, todayIn(t, c.Zone))}
}

// card names nobody.
func (c *challenge) card(t *turn.Turn) (chat.Reply, error) {
	tallies, err := count(t, c.view)
	if err != nil {
		return chat.Reply{}, err
	}
	y := &tallies[0]
	reply := chat.Reply{Kind: chat.Challenge, Audience: chat.Everyone, Headline: c.heading(t), Rows: c.rows(t, y), Figures: turn.Figures(c.figures(y))}
	y.noteHeld(t, &reply, "")
	if !c.over(t) {
		reply.Notes = append(reply.Notes, t.P.Text("community.how"), t.P.Text("community.terms"))
		reply.Buttons = []chat.Button{button(t, "join", verbJoin, "")}
	}
	reply.Buttons = append(reply.Buttons, button(t, "board", verbBoard, c.String()))
	return reply, nil
}

// listChallenges shows those that are open, or else how the last one ended.
func listChallenges(t *turn.Turn) (chat.Reply, error) {
	all, err := challenges(t)
	if len(all) == 0 {
		return t.Tell("community.challenge.none"), err
	}
	reply, listed := t.Tell("community.challenge.list"), all.open(t)
	if len(listed) == 0 {
		reply, listed = t.Tell("community.challenge.none"), all[len(all)-1:]
	}
	tallies, err := count(t, listed.views()...)
	if err != nil {
		return chat.Reply{}, err
	}
	var figures struct {
		Challenges []progress `json:"challenges"`
	}
	for i, c := range listed {
		reply.Rows = slices.Concat(reply.Rows, []chat.Row{render.Line("🎯", c.heading(t))}, c.rows(t, &tallies[i]))
		figures.Challenges = append(figures.Challenges, c.figures(&tallies[i]))
		if !t.Request.Direct {
			label := t.P.String("community.button.post", lang.Str("Goal", lang.Clip(c.title(t), 50)))
			reply.Buttons = append(reply.Buttons, chat.Button{Label: label, Action: turn.Action(name, verbPostCard, string(c.Card))})
		}
	}
	reply.Kind, reply.Figures = chat.Challenge, turn.Figures(figures)
	m, err := turn.Get[member](t, memberKey(t))
	if m == nil {
		reply.Notes, reply.Buttons = []chat.Text{t.P.Text("community.terms")}, append(reply.Buttons, button(t, "join", verbJoin, ""))
		return reply, err
	}
	reply.Buttons = append(reply.Buttons, button(t, "board", verbBoard, listed[0].String()))
	return reply, m.remind(t, &reply)
}

// cancellable are the open challenges that the user set, or all of them for an admin.
func cancellable(t *turn.Turn, all series) series {
	open := all.open(t)
	if others := func(c challenge) bool { return c.By != t.User() }; slices.ContainsFunc(open, others) && !t.Admin() {
		return slices.DeleteFunc(open, others)
	}
	return open
}

// askToCancel has the user pick a challenge, if need be, and then confirm.
func askToCancel(t *turn.Turn, card string) (chat.Reply, error) {
	all, err := challenges(t)
	if len(all.open(t)) == 0 {
		return t.Tell("community.challenge.none"), err
	}
	own := slices.DeleteFunc(cancellable(t, all), func(c challenge) bool { return card != "" && c.Card != chat.CardID(card) })
	switch len(own) {
	case 0:
		return t.Refuse("community.challenge.not_yours"), nil
	case 1:
		question := turn.Question[asked]{Feature: name, State: asked{Cancel: own[0].Card}, Buttons: turn.Confirmation(t, "community.button.call_off")}
		return turn.Ask(t, question, chat.Reply{Headline: t.P.Text("community.challenge.call_off", lang.Str("Goal", own[0].title(t)), days(t, own[0].Period))}), nil
	}
	question := turn.Question[asked]{Feature: name, State: asked{Picking: true}}
	for _, c := range own {
		question.Choices = append(question.Choices, turn.Choice{Label: lang.Clip(c.title(t), 40) + ", " + journal.Spell(t.P, c.Period), Value: string(c.Card)})
	}
	return turn.Ask(t, question, chat.Reply{Headline: t.P.Text("community.challenge.which")}), nil
}

func cancel(t *turn.Turn, card chat.CardID, answer turn.Answer) (chat.Reply, error) {
	confirmed, err := t.Confirmed(answer)
	if err != nil || !confirmed {
		return t.Tell("community.challenge.kept"), err
	}
	all, err := challenges(t)
	if err != nil {
		return chat.Reply{}, err
	}
	turn.Put(t, challengesKey, slices.DeleteFunc(all, func(c challenge) bool { return c.Card == card }))
	reply := t.Tell("community.challenge.gone")
	reply.Stale = []chat.Card{here(t, card)}
	return reply, nil
}
