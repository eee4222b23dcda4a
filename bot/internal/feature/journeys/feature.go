// Package journeys answers journeys: typed whole, entered a leg at a time, compared
// across modes, or changed by a follow-up.
package journeys

import (
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/draft"
	"github.com/lindenbot/linden/bot/internal/grammar"
	"github.com/lindenbot/linden/bot/internal/journal"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/internal/lang"
)

const feature turn.Name = "trip"

// Features returns typed journeys and then guided entry. The second explains
// any message that nothing else took, so it has to be the bot's last.
func Features() []turn.Feature {
	return []turn.Feature{{
		Name:     feature,
		Commands: map[lang.Concept]turn.Handler{"command.compare": compareCommand},
		Offer:    offer,
		Resume:   resume,
		Actions:  actions(),
		Explain:  turn.Opening(feature, details),
		Suggest:  map[chat.Topic]func(*lang.Printer, string) []chat.Suggestion{chat.Places: suggest},
	}, guidedFeature()}
}

var typed = draft.Options{Routes: true}

func offer(t *turn.Turn, text string) (chat.Reply, error) {
	said := grammar.Read(text, t.P.Tag())
	said.Occasion, _ = journal.OccasionIn(t, text)
	// Among other talk, a word such as "small" or "back" changes nothing.
	meant := said.Chatter == 0 || said.Amends && said.Chatter <= 2 || said.Chatter == 1 && (said.Times+said.People > 0 || said.Way != "" && said.Sentence)
	if meant && !t.Request.Cited && draft.IsFollowUp(said) {
		last, ok, err := latest(t)
		switch {
		case err != nil:
			return chat.Reply{}, err
		case ok && said.Compare:
			return compare(t, last)
		case ok:
			d := draft.Reopen(last.Trip, typed)
			d.Amend(said)
			return present(t, d), nil
		case len(said.Parts) == 0 && !said.Sentence || said.Amends && len(said.Parts) == 0:
			return t.Refuse("journey.bad.alone"), nil
		}
	}
	if !draft.IsJourney(said) {
		return chat.Reply{}, turn.ErrPass
	}
	options := typed
	options.Compare = said.Compare
	return present(t, draft.New(said, options)), nil
}

func resume(t *turn.Turn, answer turn.Answer) (chat.Reply, error) {
	d, err := turn.StateOf[*draft.Draft](answer)
	if err != nil {
		return chat.Reply{}, err
	}
	occasion := d.Occasion
	if !d.Answer(answer, t.Settings) {
		return chat.Reply{}, turn.ErrPass
	}
	// A short answer may be a town called March.
	if d.Occasion = occasion; strings.Count(answer.Text, " ") > 1 {
		said, _ := journal.OccasionIn(t, answer.Text)
		d.Occasion = said.Or(occasion)
	}
	return present(t, d), nil
}

// present answers a draft with its result, its next question or a refusal.
func present(t *turn.Turn, d *draft.Draft) chat.Reply {
	tr, obstacle := d.Ask(t)
	switch {
	case obstacle == nil:
		return remember(t, result{Journey: turn.Journey{Trip: tr}, asksReturn: d.Way == trip.Return && !tr.Modeless()})
	case obstacle.Refused():
		return obstacle.Reply
	}
	return turn.Ask(t, turn.Question[*draft.Draft]{
		Feature: feature, State: d, Choices: obstacle.Choices, Numeric: obstacle.Numeric,
	}, obstacle.Reply)
}

func suggest(p *lang.Printer, prefix string) []chat.Suggestion {
	const most, longestLabel = 15, 75
	var suggestions []chat.Suggestion
	for _, found := range place.Complete(prefix, most) {
		suggestions = append(suggestions, chat.Suggestion{Label: lang.Clip(render.FullName(p, found), longestLabel-1), Value: found.Label()})
	}
	return suggestions
}
