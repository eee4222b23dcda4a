// Package turn is what the bot's features are written against: one request,
// the settings and state that go with it, and the writes that it leads to.
//
// A turn is optimistic. Its writes are held back and committed together after
// the handler returns, on condition that what it read has not changed; if it
// has, the handler runs again. So whatever else a handler does must be safe to
// do twice: Erase in other spaces, fetching a file and telling progress.
package turn

import (
	"errors"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/lang"
)

// Name is a feature's short name. It is stored and begins its actions.
type Name string

// Verb is one of a feature's actions.
type Verb string

// Handler answers the text after a command word, a whole message, or the
// argument of an action. A refusal is a reply of kind chat.Error; an error is
// ErrPass or a failure. A reply of kind chat.Error still commits its writes.
type Handler func(t *Turn, text string) (chat.Reply, error)

// ErrPass says that the text is not for this handler after all ("me and two
// friends drove…"). The bot offers it to the others. Write nothing before it.
var ErrPass = errors.New("turn: not for this handler")

// Feature is one part of the bot. Every field but Name is optional.
//
// A message goes, until one takes it, to: Attached, the choices of the question
// awaited, the labels of the last reply's buttons, the command that it
// begins with, the Resume of the question awaited, and each feature's Offer.
type Feature struct {
	Name Name
	// Commands are keyed by concepts of the family "command", which may stand
	// in any vocabulary file.
	Commands map[lang.Concept]Handler
	// Offer is given messages that no command or question took. It is on the
	// path of every journey, so it has to pass quickly.
	Offer Handler
	// Attached is given every message that comes with attachments.
	Attached Handler
	// Actions answer the buttons and forms made with Action.
	Actions map[Verb]Handler
	// Resume is given the answer to the question that the feature put with Ask.
	// The question is closed unless Resume asks again, refuses or fails.
	Resume func(t *Turn, answer Answer) (chat.Reply, error)
	// Explain gives the method behind one of the feature's results.
	Explain Opener
	// Redraw draws a live card and says where it stands, and Pin records where.
	// Their turns have a platform and a space, but no user. Both pass another's card.
	Redraw func(t *Turn, card chat.CardID) (chat.Reply, []chat.Posted, error)
	Pin    func(t *Turn, card chat.CardID, at chat.Posted) error
	// Due does the feature's Scheduled work, in a turn like Redraw's, and passes another's.
	// It may run twice, so it returns a bulletin only with a write that rules out a second.
	Due func(t *Turn, id string) (*Bulletin, error)
	// Logged follows each change to a user's log, and adds to the reply that tells of it.
	Logged func(t *Turn, reply *chat.Reply) error
	// Home adds the feature's rows and buttons to a user's overview.
	Home func(t *Turn, overview *chat.Reply) error
	// Travel gives rows on the user's travel that the feature holds outside the ledger.
	Travel func(t *Turn) ([]chat.Row, error)
	// Forget removes what the feature holds of the user in the turn's space, and
	// returns the cards that this changes.
	Forget func(t *Turn) ([]chat.Card, error)
	// Suggest completes typed text, for the topics that the feature knows.
	Suggest map[chat.Topic]func(p *lang.Printer, typed string) []chat.Suggestion
}

// OtherTravel gathers every feature's Travel.
func (t *Turn) OtherTravel() (rows []chat.Row, err error) {
	for _, feature := range t.Env.Features {
		if feature.Travel != nil && err == nil {
			var more []chat.Row
			more, err = feature.Travel(t)
			rows = append(rows, more...)
		}
	}
	return rows, err
}

// Logged runs every feature's Logged.
func (t *Turn) Logged(reply *chat.Reply) (err error) {
	for _, feature := range t.Env.Features {
		if feature.Logged != nil && err == nil {
			err = feature.Logged(t, reply)
		}
	}
	return err
}
