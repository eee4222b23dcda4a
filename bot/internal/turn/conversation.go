package turn

import (
	"encoding/json"
	"slices"
	"time"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/store"
)

const (
	// questionLife is how long a draft, a question or a follow-up stays open.
	questionLife = 24 * time.Hour
	// conversationLife is how long a user's conversations outlast their last message.
	conversationLife = 7 * 24 * time.Hour
)

// conversation is one user's in one channel. It is stored as two records, so
// that a plain answer does not write the open questions again.
type conversation struct {
	questionsKey, lastKey store.Key
	channel               string
	// questions are the open ones, a feature each, the one awaited last.
	questions []question
	last      last
	// asked and answered say which of the two records changed.
	asked, answered, erased bool
	// consulted is set if the reply may depend on either record.
	consulted bool
	// remembered is set if the turn has made a result.
	remembered bool
}

// last is what the latest replies leave for a follow-up.
type last struct {
	// Results counts the results made here, and Result is the latest, made At.
	Results int       `json:"memos"`
	Result  Ref       `json:"memo,omitempty"`
	At      time.Time `json:"at,omitzero"`
	Buttons []button  `json:"buttons,omitempty"`
	// Packed counts the latest of the results, which are stored packed.
	Packed int `json:"packed,omitempty"`
}

type button struct {
	Label  string      `json:"label"`
	Action chat.Action `json:"action"`
}

func conversationTable(user Tag) store.Table { return store.Table("talk/" + user) }

func newConversation(user Tag, channel chat.ChannelID) conversation {
	id, table := digest(string(channel))[:10], conversationTable(user)
	return conversation{
		channel: id, questionsKey: store.Key{Table: table, Name: "questions/" + id}, lastKey: store.Key{Table: table, Name: "last/" + id},
	}
}

func (t *Turn) loadConversation(questions, latest []byte) {
	c := &t.conversation
	t.decodeOrForget(questions, &c.questions)
	t.decodeOrForget(latest, &c.last)
	t.dismiss(func(q question) bool { return t.Now.Sub(q.At) > questionLife })
	c.consulted = len(c.questions) > 0
	for i, q := range c.questions {
		// In format 1, the question before erasure may stand under the ledger's name.
		if q.Feature == Ledger && string(q.State) == `"forget"` {
			c.questions[i].Feature = Erasure
		}
	}
}

// saveConversation writes each record that changed, on condition that no other
// message of the user's has changed it since Begin.
func (t *Turn) saveConversation() {
	c := &t.conversation
	if c.erased || !c.asked && !c.answered {
		return
	}
	if c.asked {
		var value json.RawMessage
		if len(c.questions) > 0 {
			value = t.encode(c.questions)
		}
		t.expectOpened(c.questionsKey)
		t.put(c.questionsKey, value)
	}
	if c.answered {
		t.expectOpened(c.lastKey)
		t.put(c.lastKey, t.encodeFast(&c.last))
	}
	t.state.change.Expire = append(t.state.change.Expire, store.Lifetime{Table: c.lastKey.Table, TTL: conversationLife})
	c.asked, c.answered = false, false
}

// HasButtons reports whether an earlier reply left buttons to press.
func (t *Turn) HasButtons() bool { return len(t.conversation.last.Buttons) > 0 }

// Offered finds one of a feature's own actions among the last reply's buttons,
// and returns its argument. An empty verb stands for any.
func (t *Turn) Offered(own Name, verb Verb) (argument string, ok bool) {
	for _, b := range t.conversation.last.Buttons {
		if feature, its, argument := SplitAction(b.Action); feature == own && (verb == "" || verb == its) {
			t.conversation.consulted = t.conversation.consulted || verb != ""
			return argument, true
		}
	}
	return "", false
}

// FollowsUp reports whether a message is short enough to amend the last reply,
// and that reply had a button of the feature's.
func (t *Turn) FollowsUp(own Name, typed string) bool {
	const longest = 60
	_, offered := t.Offered(own, "")
	return offered && len(typed) <= longest
}

// Labelled finds the last reply's button whose label a user has typed. It leaves
// out those of questions, which are the question's to take while it is open.
func (t *Turn) Labelled(matches func(label string) bool) (chat.Action, bool) {
	at := slices.IndexFunc(t.conversation.last.Buttons, func(b button) bool {
		return matches(b.Label) && !IsPick(b.Action)
	})
	if at < 0 {
		return "", false
	}
	t.conversation.consulted = true
	return t.conversation.last.Buttons[at].Action, true
}

// Close adds to the turn's writes what its reply leaves behind: its buttons, and
// itself and its stale cards as owed.
func (t *Turn) Close(reply chat.Reply) {
	t.noteButtons(reply)
	t.saveConversation() // Next to the result, so that a store can write both in one step.
	t.oweCards(reply.Stale)
	t.oweReply(reply)
}

// noteButtons keeps a reply's buttons for the next turn. A refusal, or a reply
// without any, leaves the earlier ones in reach, as they still are on the screen.
func (t *Turn) noteButtons(reply chat.Reply) {
	if len(reply.Buttons) == 0 || t.Request.User == "" {
		return
	}
	c, buttons := &t.conversation, make([]button, len(reply.Buttons))
	for i, b := range reply.Buttons {
		buttons[i] = button{b.Label, b.Action}
	}
	if reply.Kind == chat.Error {
		const mostKept = 10
		buttons = append(buttons, c.last.Buttons[max(0, len(c.last.Buttons)-mostKept):]...)
	}
	c.last.Buttons, c.answered = buttons, true
}
