package turn

import (
	"bytes"
	"encoding/json"
	"slices"
	"strings"
	"time"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/store"
)

const (
	// questionLife is how long a draft, a question or a follow-up stays open.
	questionLife = 24 * time.Hour
	// talkLife is how long a user's conversations outlast their last message.
	talkLife = 7 * 24 * time.Hour
)

// talk is one user's conversation in one channel. Its two records are apart so
// that plain answers, which only replace the second, never conflict.
type talk struct {
	questionsKey, lastKey store.Key
	channel               string
	// questions are the open ones, a feature each, the one awaited last.
	questions []question
	last      last
	// storedLast is the second record while its buttons have not been needed.
	storedLast []byte
	// asked and moved say which of the two records changed.
	asked, moved, erased bool
}

// last is what the latest replies leave for a follow-up.
type last struct {
	memos
	Buttons []button `json:"buttons,omitempty"`
}

type memos struct {
	// Memos counts the memos made here, and Memo is the latest, made At.
	Memos int       `json:"memos"`
	Memo  Ref       `json:"memo,omitempty"`
	At    time.Time `json:"at,omitzero"`
}

type button struct {
	Label  string      `json:"label"`
	Action chat.Action `json:"action"`
}

func talkTable(user Tag) store.Table { return store.Table("talk/" + user) }

func (k *talk) name(user Tag, channel chat.ChannelID) {
	k.channel = digest(string(channel))[:10]
	table := talkTable(user)
	k.questionsKey = store.Key{Table: table, Name: "questions/" + k.channel}
	k.lastKey = store.Key{Table: table, Name: "last/" + k.channel}
}

func (t *Turn) loadTalk(questions, latest []byte) {
	t.decodeOrForget(questions, &t.talk.questions)
	t.decodeOrForget(latest, &t.talk.last.memos)
	t.talk.storedLast = latest
	open := len(t.talk.questions)
	t.talk.questions = slices.DeleteFunc(t.talk.questions, func(q question) bool { return t.Now.Sub(q.At) > questionLife })
	t.talk.asked = len(t.talk.questions) < open
}

func (t *Turn) saveTalk() {
	k := &t.talk
	if k.erased || !k.asked && !k.moved {
		return
	}
	if k.asked {
		var value json.RawMessage
		if len(k.questions) > 0 {
			value = t.encode(k.questions)
		}
		t.expectOpened(k.questionsKey)
		t.put(k.questionsKey, value)
	}
	if k.moved {
		k.last.Buttons = t.lastButtons()
		t.put(k.lastKey, t.encodeFast(&k.last))
	}
	t.state.change.Expire = append(t.state.change.Expire, store.Lifetime{Table: k.lastKey.Table, TTL: talkLife})
}

// lastButtons decodes the buttons at first need. Most turns only replace them.
func (t *Turn) lastButtons() []button {
	if k := &t.talk; k.storedLast != nil {
		var stored last
		t.decodeOrForget(k.storedLast, &stored)
		k.last.Buttons, k.storedLast = stored.Buttons, nil
	}
	return t.talk.last.Buttons
}

// Offered reports whether one of the last reply's buttons is a feature's.
func (t *Turn) Offered(feature Name) bool {
	prefix := string(feature) + ":"
	if stored := t.talk.storedLast; stored != nil && !bytes.Contains(stored, []byte(prefix)) {
		return false
	}
	return slices.ContainsFunc(t.lastButtons(), func(b button) bool { return strings.HasPrefix(string(b.Action), prefix) })
}

// Buttons returns the last reply's buttons, which a user may press by typing.
func (t *Turn) Buttons() []chat.Button {
	buttons := make([]chat.Button, len(t.lastButtons()))
	for i, b := range t.lastButtons() {
		buttons[i] = chat.Button{Label: b.Label, Action: b.Action}
	}
	return buttons
}

// Close notes a reply's buttons for the next turn. A refusal, or a reply
// without any, leaves the earlier ones in reach, as they still are on the screen.
func (t *Turn) Close(reply chat.Reply) {
	if len(reply.Buttons) == 0 || t.Request.User == "" {
		return
	}
	buttons := make([]button, len(reply.Buttons))
	for i, b := range reply.Buttons {
		buttons[i] = button{b.Label, b.Action}
	}
	if reply.Kind == chat.Error {
		const mostKept = 10
		earlier := t.lastButtons()
		buttons = append(buttons, earlier[max(0, len(earlier)-mostKept):]...)
	}
	t.talk.last.Buttons, t.talk.storedLast, t.talk.moved = buttons, nil, true
}
