// Package bookings brings travel agencies', expense tools' and commuting surveys'
// files into the team's ledger, and gives the ledger to an auditor. All of it is
// for admins, in private.
package bookings

import (
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/internal/lang"
)

const feature turn.Name = "book"

// The argument of both verbs is an import's id.
const (
	verbUndo    turn.Verb = "undo"
	verbDetails turn.Verb = "details"
)

var words = text.NewFamilyLexicon("booking")

// Feature has to be offered a message before the ledger and events are.
func Feature() turn.Feature {
	return turn.Feature{
		Name:     feature,
		Commands: map[lang.Concept]turn.Handler{"command.team": command},
		Attached: attached,
		Actions:  map[turn.Verb]turn.Handler{verbUndo: forAdmins(undo), verbDetails: forAdmins(details)},
		Resume:   resume,
		Forget: func(t *turn.Turn) ([]chat.Card, error) {
			t.Drop(heldTable(t.User()))
			return nil, nil
		},
	}
}

func command(t *turn.Turn, typed string) (chat.Reply, error) {
	message := words.Scan(typed, t.P.Tag())
	verb, _ := message.At(0).In("booking")
	if handler := map[string]turn.Handler{"import": importCommand, "export": export, "undo": chooseUndo}[verb]; handler != nil {
		return forAdmins(handler)(t, message.After(0))
	}
	return chat.Reply{}, turn.ErrPass
}

func forAdmins(handler turn.Handler) turn.Handler {
	return func(t *turn.Turn, typed string) (reply chat.Reply, err error) {
		if !t.Admin() {
			return t.Refuse("booking.admins"), nil
		}
		reply, err = handler(t, typed)
		reply.Audience = chat.Confidential
		return reply, err
	}
}
