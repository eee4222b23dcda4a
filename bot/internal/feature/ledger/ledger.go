// Package ledger keeps each user's dated log, and reports the team's work entries.
package ledger

import (
	"strconv"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/journal"
	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/internal/lang"
)

const feature = turn.Ledger

// The verbs. The first four take an entry's id.
const (
	verbDelete   turn.Verb = "delete"
	verbWork     turn.Verb = "work"
	verbPersonal turn.Verb = "personal"
	verbDate     turn.Verb = "date"
	verbPage     turn.Verb = "page"
	verbDetails  turn.Verb = "details"
)

var words = text.NewLexicon("ledger")

// Feature returns the ledger's part of the bot.
func Feature() turn.Feature {
	marking := func(purpose trip.Purpose) turn.Handler {
		return func(t *turn.Turn, id string) (chat.Reply, error) {
			return redate(t, idIn(id), trip.Occasion{Purpose: purpose})
		}
	}
	return turn.Feature{
		Name: feature,
		Commands: map[lang.Concept]turn.Handler{
			"command.me": me, "command.save": saveCommand, "command.log": logCommand, "command.commute": commuteCommand, "command.team": team,
		},
		Actions: map[turn.Verb]turn.Handler{
			turn.Save:  turn.Recalling(func(t *turn.Turn, result turn.Result) (chat.Reply, error) { return save(t, result, trip.Occasion{}) }),
			verbDelete: func(t *turn.Turn, id string) (chat.Reply, error) { return remove(t, idIn(id)) },
			verbWork:   marking(trip.Work), verbPersonal: marking(trip.Personal), verbDate: askDate, verbPage: turnPage,
			verbDetails: turn.Recalling(turn.Opening(feature, details)),
		},
		Offer:   offer,
		Resume:  resume,
		Explain: turn.Opening(feature, details),
		Home:    home,
		Forget:  func(t *turn.Turn) ([]chat.Card, error) { return nil, journal.Forget(t) },
	}
}

func idText(id journal.ID) string { return strconv.FormatUint(uint64(id), 36) }

// idIn undoes idText. The first release's buttons hold the Ref that was saved instead.
func idIn(text string) journal.ID {
	if id, err := strconv.ParseUint(text, 36, 64); err == nil {
		return journal.ID(id)
	}
	return journal.IDOf(text)
}

func entryButton(t *turn.Turn, label lang.Key, verb turn.Verb, id journal.ID) chat.Button {
	return t.Button(label, turn.Action(feature, verb, idText(id)))
}

func mineButton(t *turn.Turn) chat.Button { return t.Button("ledger.button.mine", turn.Command("me")) }

func onlyNoise(t *turn.Turn, typed string) bool {
	message := words.Scan(typed, t.P.Tag())
	return message.OnlyNoiseOr("log.journey")
}

// private keeps a reply for its asker alone.
func private(reply chat.Reply, err error) (chat.Reply, error) {
	reply.Audience = chat.Confidential
	return reply, err
}

// step names the question that a user has been asked.
type step string

const (
	askedWhich      step = "which"
	confirmingClear step = "clear"
	askedToEdit     step = "edit"
	askedDate       step = "date"
	askedConsent    step = "consent"

	// The rest are about an item.
	askedJourney step = "journey"
	askedWhen    step = "when"
	askedWords   step = "words"
	askedDays    step = "days"
	askedNights  step = "nights"
	askedHotel   step = "hotel"
)

// asking is the state of a question: about an entry of the log, or an item that has a gap.
type asking struct {
	Step step       `json:"step"`
	ID   journal.ID `json:"id,omitempty"`
	// Purpose waits with a date that is in doubt.
	Purpose trip.Purpose `json:"purpose,omitempty"`
	Item    *item        `json:"item,omitempty"`
}

type question = turn.Question[asking]

func resume(t *turn.Turn, answer turn.Answer) (chat.Reply, error) {
	asked, err := turn.StateOf[asking](answer)
	if err != nil {
		// The first release stored the step alone.
		if asked.Step, err = turn.StateOf[step](answer); err != nil {
			return chat.Reply{}, err
		}
	}
	switch {
	case asked.Item != nil:
		return asked.Item.answer(t, asked.Step, answer)
	case asked.Step == askedDate:
		return answerDate(t, asked, answer)
	case asked.Step == askedConsent, asked.Step == confirmingClear:
		return confirmed(t, asked, answer)
	case answer.Choice == "":
		return chat.Reply{}, turn.ErrPass
	case answer.Choice == everything:
		return askToClear(t), nil
	case asked.Step == askedToEdit:
		return edit(t, idIn(answer.Choice), "")
	}
	return remove(t, idIn(answer.Choice))
}

func confirmed(t *turn.Turn, asked asking, answer turn.Answer) (chat.Reply, error) {
	agreed, err := t.Confirmed(answer)
	switch {
	case err != nil:
		return chat.Reply{}, err
	case asked.Step == askedConsent && agreed:
		return redate(t, asked.ID, trip.Occasion{Purpose: trip.Work})
	case asked.Step == askedConsent:
		return redate(t, asked.ID, trip.Occasion{Purpose: trip.Personal})
	case !agreed:
		return t.Tell("core.cancelled"), nil
	}
	journal.Clear(t)
	return changed(t, t.Tell("ledger.clear.done"))
}

// changed finishes the reply to a change of the user's log.
func changed(t *turn.Turn, reply chat.Reply) (chat.Reply, error) {
	err := t.Logged(&reply)
	return private(reply, err)
}
