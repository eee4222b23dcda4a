// Package community is the leaderboard, shared challenges and the digest. It stores
// no score: each is added up afresh from the logs of those who have joined, so
// someone who leaves is gone from every period.
package community

import (
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/journal"
	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/text/date"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/internal/lang"
)

const name turn.Name = "community"

const (
	verbJoin      turn.Verb = "join"
	verbLeave     turn.Verb = "leave"
	verbCheck     turn.Verb = "check"
	verbBoard     turn.Verb = "board"
	verbPostBoard turn.Verb = "post"
	verbPostCard  turn.Verb = "card"
)

// table holds the space's few records, each under a name of its own.
const table store.Table = "community"

// Feature returns the feature.
func Feature() turn.Feature {
	return turn.Feature{
		Name: name,
		Commands: map[lang.Concept]turn.Handler{
			"command.leaderboard": inSpace(boardCommand), "command.challenge": inSpace(challengeCommand),
			"command.digest": inSpace(digestCommand), "command.join_boards": inSpace(join), "command.leave_boards": leave,
		},
		Actions: map[turn.Verb]turn.Handler{
			verbJoin: join, verbLeave: leave, verbCheck: check, verbBoard: reopenBoard, verbPostBoard: postBoard,
			verbPostCard: postChallenge,
		},
		Resume: resume, Redraw: redraw, Pin: pin, Due: due, Logged: logged, Forget: forget,
	}
}

// inSpace refuses a command where the bot is only a user's own, and has no community.
func inSpace(command turn.Handler) turn.Handler {
	return func(t *turn.Turn, typed string) (chat.Reply, error) {
		if t.Request.Visiting {
			return t.Refuse("install.needs_server"), nil
		}
		return command(t, typed)
	}
}

// asked is the state of a question. One field is set.
type asked struct {
	// Entry is the mark of an unusual entry.
	Entry journal.ID `json:"entry,omitempty"`
	// Goal lacks its period.
	Goal   *goal       `json:"goal,omitempty"`
	Cancel chat.CardID `json:"cancel,omitempty"`
	// Picking is set while the user chooses what to cancel.
	Picking bool `json:"picking,omitempty"`
}

func resume(t *turn.Turn, answer turn.Answer) (chat.Reply, error) {
	state, err := turn.StateOf[asked](answer)
	switch {
	case err != nil:
		return chat.Reply{}, err
	case state.Goal != nil:
		return state.Goal.answer(t, answer)
	case state.Picking && answer.Choice == "":
		return chat.Reply{}, turn.ErrPass
	case state.Picking:
		return askToCancel(t, answer.Choice)
	case state.Cancel != "":
		return cancel(t, state.Cancel, answer)
	}
	return settle(t, state.Entry, answer)
}

// due takes the digest, and each challenge's daily round.
func due(t *turn.Turn, id string) (*turn.Bulletin, error) {
	if id == digestWork {
		return dueDigest(t)
	} else if _, ours := subjectOf(t, chat.CardID(id)); !ours {
		return nil, turn.ErrPass
	}
	all, err := challenges(t)
	if c := all.find(chat.CardID(id)); c != nil {
		t.Owe(turn.Redrawing, id, t.Now)
		c.oweTomorrow(t)
	}
	return nil, err
}

func button(t *turn.Turn, label lang.Key, verb turn.Verb, argument string) chat.Button {
	return t.Button("community.button."+label, turn.Action(name, verb, argument))
}

func days(t *turn.Turn, period date.Period) lang.Arg {
	if period.First == date.Always.First {
		return lang.Str("Period", t.P.String("community.ever"))
	}
	return journal.PeriodArg(t.P, period)
}

var words = text.NewLexicon("community", "journey")

// says reports whether a text is one of a concept's words, and little else.
func says(t *turn.Turn, typed string, concept lang.Concept) bool {
	message, found := words.Scan(typed, t.P.Tag()), false
	for _, token := range message.Tokens {
		if !token.Is(concept) && !filler(&token) {
			return false
		}
		found = found || token.Is(concept)
	}
	return found
}
