package slack

import (
	"cmp"
	"encoding/json"

	sdk "github.com/slack-go/slack"

	"github.com/lindenbot/linden/bot/chat"
)

// footprintShortcut is the callback id of the message shortcut in the manifests.
const footprintShortcut = "footprint"

type identified[ID ~string] struct {
	ID ID `json:"id"`
}

// interaction is a click, a shortcut, or something done in a modal.
type interaction struct {
	Type        string                     `json:"type"`
	Trigger     string                     `json:"trigger_id"`
	ResponseURL string                     `json:"response_url"`
	CallbackID  string                     `json:"callback_id"`
	OrgWide     flag                       `json:"is_enterprise_install"`
	Team        identified[chat.SpaceID]   `json:"team"`
	Enterprise  identified[chat.SpaceID]   `json:"enterprise"`
	Channel     identified[chat.ChannelID] `json:"channel"`
	User        struct {
		ID   chat.UserID `json:"id"`
		Name string      `json:"username"`
	} `json:"user"`
	Container struct {
		Channel   chat.ChannelID `json:"channel_id"`
		TS        chat.MessageID `json:"message_ts"`
		Thread    chat.MessageID `json:"thread_ts"`
		Ephemeral bool           `json:"is_ephemeral"`
	} `json:"container"`
	Message struct {
		TS     chat.MessageID `json:"ts"`
		Thread chat.MessageID `json:"thread_ts"`
		Text   string         `json:"text"`
	} `json:"message"`
	Actions []struct {
		Type    sdk.MessageElementType `json:"type"`
		BlockID string                 `json:"block_id"`
		Value   string                 `json:"value"`
	} `json:"actions"`
	View view `json:"view"`
	// ActionID and Value are the menu being typed in, and what has been typed.
	ActionID string `json:"action_id"`
	Value    string `json:"value"`
}

// thread is empty for a message that heads one: it stands in the channel, and
// a private answer among its replies would be missed.
func (in interaction) thread() chat.MessageID {
	thread := cmp.Or(in.Container.Thread, in.Message.Thread)
	if thread == cmp.Or(in.Container.TS, in.Message.TS) {
		return ""
	}
	return thread
}

func (a *Adapter) onInteraction(payload []byte, acker acker) {
	var in interaction
	if json.Unmarshal(payload, &in) != nil {
		return
	}
	x := &exchange{Adapter: a, acker: acker, user: in.User.ID, trigger: in.Trigger, origin: origin{
		tag:         tag{Space: a.spaceOf(in.OrgWide, in.Enterprise.ID, cmp.Or(in.View.InstalledIn, in.Team.ID))},
		Channel:     cmp.Or(in.Channel.ID, in.Container.Channel),
		Thread:      in.thread(),
		ResponseURL: in.ResponseURL,
	}}
	request := chat.Request{ID: chat.DeliveryID(in.Trigger), UserName: in.User.Name}
	switch in.Type {
	case "block_actions":
		x.onClick(in, request)
	case "view_submission":
		x.onSubmit(in.View, request)
	case "block_suggestion":
		x.suggest(chat.Topic(in.ActionID), straighten(in.Value))
	case "message_action":
		if in.CallbackID == footprintShortcut {
			request.Text, request.Mentions = readText(in.Message.Text, "")
			request.Cited = true
			x.run(request, x.answerBare)
		}
	}
}

func (x *exchange) onClick(in interaction, request chat.Request) {
	if len(in.Actions) == 0 || in.Actions[0].Value == "" {
		return
	}
	action := in.Actions[0]
	if tag, ok := readTag(action.BlockID); ok && x.vouches(tag, in, x.Space) {
		x.tag = tag
	}
	if in.View.Type == "home" {
		x.Home, x.Direct = true, true
	}
	x.Source, x.SourceEphemeral = in.Container.TS, in.Container.Ephemeral
	if action.Type == sdk.METPlainTextInput {
		request.Text = straighten(action.Value)
	} else {
		request.Action = chat.Action(action.Value)
	}
	x.run(request, x.answerBare)
}
