package turn

import (
	"cmp"
	"encoding/json"
	"errors"
	"slices"
	"strconv"
	"time"

	"github.com/lindenbot/linden/bot/chat"
)

// Choice is one answer to a question. Value comes back in Answer.Choice.
type Choice struct {
	Label string `json:"label"`
	Value string `json:"value"`
}

// Question is what a feature asks, and what it needs to go on afterwards.
type Question[State any] struct {
	Feature Name
	State   State
	// Choices are numbered; Buttons are not, and follow the reply's own. Both
	// lead to Resume.
	Choices []Choice
	Buttons []Choice
	// Draft keeps the question open while the user asks about other things.
	// Without it, the next answered message closes the question.
	Draft bool
	// Numeric says that a typed number is an answer, not a choice's number.
	Numeric bool
}

// question is an open Question as it is stored.
type question struct {
	ID      string          `json:"id"`
	Feature Name            `json:"feature"`
	State   json.RawMessage `json:"state"`
	Choices []Choice        `json:"choices,omitempty"`
	Buttons []Choice        `json:"buttons,omitempty"`
	Draft   bool            `json:"draft,omitempty"`
	Numeric bool            `json:"numeric,omitempty"`
	Thread  chat.MessageID  `json:"thread,omitempty"`
	At      time.Time       `json:"at"`
	fresh   bool
}

// Answer is a user's answer: the Value of a choice, or else typed text.
type Answer struct {
	Choice string
	Text   string
	state  json.RawMessage
}

// StateOf returns the state of the question that was answered.
func StateOf[State any](answer Answer) (State, error) {
	var state State
	err := json.Unmarshal(answer.state, &state)
	return state, err
}

// Ask opens a question for this user in this channel, in place of any that the
// feature had open, and returns the reply with its choices. The reply's kind
// becomes chat.Question unless it has one.
func Ask[State any](t *Turn, q Question[State], reply chat.Reply) chat.Reply {
	asked := question{
		ID: NewID(), Feature: q.Feature, State: t.encode(q.State), Choices: q.Choices, Buttons: q.Buttons,
		Draft: q.Draft, Numeric: q.Numeric, Thread: t.Request.Thread, At: t.Now, fresh: true,
	}
	t.Dismiss(q.Feature)
	t.conversation.questions = append(t.conversation.questions, asked)
	t.conversation.asked, t.state.lasting = true, true

	for i, choice := range slices.Concat(q.Choices, q.Buttons) {
		b := chat.Button{Label: choice.Label, Action: Action(Core, Pick, string(t.user)+"."+asked.ID+"."+strconv.Itoa(i))}
		if i < len(q.Choices) {
			reply.Choices = append(reply.Choices, b)
		} else {
			reply.Buttons = append(reply.Buttons, b)
		}
	}
	reply.Kind = cmp.Or(reply.Kind, chat.Question)
	return reply
}

// Dismiss closes a feature's question, and reports whether it had one.
func (t *Turn) Dismiss(feature Name) bool {
	closed := t.dismiss(func(q question) bool { return q.Feature == feature })
	t.state.lasting = t.state.lasting || closed
	return closed
}

func (t *Turn) dismiss(which func(question) bool) bool {
	open := len(t.conversation.questions)
	t.conversation.questions = slices.DeleteFunc(t.conversation.questions, which)
	closed := len(t.conversation.questions) < open
	t.conversation.asked = t.conversation.asked || closed
	return closed
}

// MoveOn closes the earlier questions that are not drafts.
func (t *Turn) MoveOn() { t.dismiss(func(q question) bool { return !q.Draft && !q.fresh }) }

// Open is a question that awaits its answer.
type Open struct{ question }

// Awaited returns the question that a typed message would answer.
func (t *Turn) Awaited() (Open, bool) {
	if len(t.conversation.questions) == 0 {
		return Open{}, false
	}
	return Open{t.conversation.questions[len(t.conversation.questions)-1]}, true
}

// OpenFor returns a feature's open question, awaited or not.
func (t *Turn) OpenFor(feature Name) (Open, bool) {
	for _, q := range t.conversation.questions {
		if q.Feature == feature {
			return Open{q}, true
		}
	}
	return Open{}, false
}

// Picked finds the question and the choice behind the argument of a Pick. mine
// is false if the button is someone else's, and ok if the question has closed.
func (t *Turn) Picked(argument string) (open Open, choice Choice, mine, ok bool) {
	owner, id, number := cut3(argument)
	if Tag(owner) != t.user {
		return open, choice, false, false
	}
	index, err := strconv.Atoi(number)
	for _, q := range t.conversation.questions {
		if all := slices.Concat(q.Choices, q.Buttons); q.ID == id && err == nil && index >= 0 && index < len(all) {
			return Open{q}, all[index], true, true
		}
	}
	return open, choice, true, false
}

// Resume hands an answer to the feature that asked.
func (t *Turn) Resume(open Open, answer Answer) (chat.Reply, error) {
	feature := t.Env.Feature(open.Feature)
	if feature == nil || feature.Resume == nil {
		return chat.Reply{}, ErrPass
	}
	answer.state = open.State
	reply, err := feature.Resume(t, answer)
	if !errors.Is(err, ErrPass) && reply.Kind != chat.Error && t.dismiss(func(q question) bool { return q.ID == open.ID }) {
		t.state.lasting = true
	}
	return reply, err
}
