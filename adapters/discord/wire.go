package discord

import (
	"cmp"
	"encoding/json"

	"github.com/bwmarrin/discordgo"

	"github.com/lindenbot/linden/bot/chat"
)

// Incoming payloads are decoded into the types below and not into discordgo's,
// which fail on newer components and panic on an option of another type.

type user struct {
	ID         chat.UserID `json:"id"`
	Username   string      `json:"username"`
	GlobalName string      `json:"global_name"`
	Bot        bool        `json:"bot"`
	System     bool        `json:"system"`
}

type member struct {
	User  user     `json:"user"`
	Nick  string   `json:"nick"`
	Roles []string `json:"roles"`
	// Permissions is set in interactions only.
	Permissions permissions `json:"permissions"`
}

func nameOf(u user, m *member) string {
	if m != nil && m.Nick != "" {
		return m.Nick
	}
	return cmp.Or(u.GlobalName, u.Username)
}

type attachment struct {
	Filename string `json:"filename"`
	Size     int64  `json:"size"`
	URL      string `json:"url"`
}

// received is a message as Discord reports it.
type received struct {
	ID          chat.MessageID         `json:"id"`
	Type        discordgo.MessageType  `json:"type"`
	Guild       chat.SpaceID           `json:"guild_id"`
	Channel     chat.ChannelID         `json:"channel_id"`
	Author      user                   `json:"author"`
	Member      *member                `json:"member"`
	Webhook     string                 `json:"webhook_id"`
	Content     string                 `json:"content"`
	Flags       discordgo.MessageFlags `json:"flags"`
	Mentions    []user                 `json:"mentions"`
	Attachments []attachment           `json:"attachments"`
	// Snapshots hold the original of a forwarded message.
	Snapshots []struct {
		Message received `json:"message"`
	} `json:"message_snapshots"`
}

func (m *received) ephemeral() bool { return m.Flags&discordgo.MessageFlagsEphemeral != 0 }

func (m *received) place() chat.Posted { return chat.Posted{Channel: m.Channel, Message: m.ID} }

// said returns the message's text, or that of the message which it forwards.
func (m *received) said() (text string, forwarded bool) {
	if m.Content == "" && len(m.Snapshots) > 0 {
		return m.Snapshots[0].Message.Content, true
	}
	return m.Content, false
}

// interactionContext says where an interaction took place.
type interactionContext int

const (
	inGuild interactionContext = iota
	withBot
	amongUsers
)

type interaction struct {
	ID      string                    `json:"id"`
	Type    discordgo.InteractionType `json:"type"`
	AppID   string                    `json:"application_id"`
	Token   string                    `json:"token"`
	Guild   chat.SpaceID              `json:"guild_id"`
	Channel chat.ChannelID            `json:"channel_id"`
	Context interactionContext        `json:"context"`
	Locale  chat.Locale               `json:"locale"`
	// Owners has whoever installed the app, for each install that applies.
	Owners map[installContext]string `json:"authorizing_integration_owners"`
	// Granted is what the bot may do in the channel, and Place describes that.
	Granted permissions `json:"app_permissions"`
	Place   struct {
		Type discordgo.ChannelType `json:"type"`
	} `json:"channel"`
	// Member is set in a server, and User elsewhere.
	Member *member `json:"member"`
	User   user    `json:"user"`
	// Message holds the component that was used, or that opened the modal.
	Message *received       `json:"message"`
	Data    interactionData `json:"data"`
}

type interactionData struct {
	Name     string                           `json:"name"`
	Type     discordgo.ApplicationCommandType `json:"type"`
	Options  []givenOption                    `json:"options"`
	Target   chat.MessageID                   `json:"target_id"`
	Resolved struct {
		Attachments map[string]attachment       `json:"attachments"`
		Messages    map[chat.MessageID]received `json:"messages"`
	} `json:"resolved"`

	CustomID   string      `json:"custom_id"`
	Values     []string    `json:"values"`
	Components []submitted `json:"components"`
}

type givenOption struct {
	Name    string                                 `json:"name"`
	Type    discordgo.ApplicationCommandOptionType `json:"type"`
	Value   scalar                                 `json:"value"`
	Focused bool                                   `json:"focused"`
	Options []givenOption                          `json:"options"`
}

// submitted is an input of a modal, or the label or row around one.
type submitted struct {
	CustomID   chat.FieldID `json:"custom_id"`
	Value      scalar       `json:"value"`
	Values     []string     `json:"values"`
	Component  *submitted   `json:"component"`
	Components []submitted  `json:"components"`
}

// scalar is a JSON string, number or boolean, as text.
type scalar string

func (s *scalar) UnmarshalJSON(data []byte) error {
	if data[0] == '"' || data[0] == 'n' {
		return json.Unmarshal(data, (*string)(s))
	}
	*s = scalar(data)
	return nil
}

// message is a message to send or to edit. Its lists are never null, so that
// an edit clears what it does not repeat.
type message struct {
	Content     string                       `json:"content"`
	Embeds      []discordgo.MessageEmbed     `json:"embeds"`
	Components  []discordgo.MessageComponent `json:"components"`
	Attachments []upload                     `json:"attachments"`
	Mentions    noMentions                   `json:"allowed_mentions"`
	Flags       discordgo.MessageFlags       `json:"flags,omitempty"`

	Reference    *replyTarget `json:"message_reference,omitempty"`
	Nonce        string       `json:"nonce,omitempty"`
	EnforceNonce bool         `json:"enforce_nonce,omitempty"`

	files []chat.File
}

func newMessage(content string) message {
	return message{Content: content, Embeds: []discordgo.MessageEmbed{}, Components: []discordgo.MessageComponent{}, Attachments: []upload{}}
}

// noMentions keeps every message and edit from pinging anyone.
type noMentions struct{}

func (noMentions) MarshalJSON() ([]byte, error) { return []byte(`{"parse":[]}`), nil }

type upload struct {
	// Index is the file's place in the request.
	Index       string `json:"id"`
	Filename    string `json:"filename"`
	Description string `json:"description,omitempty"`
}

type replyTarget struct {
	Message         chat.MessageID `json:"message_id"`
	FailIfNotExists bool           `json:"fail_if_not_exists"`
}

// response is the first response to an interaction.
type response struct {
	Type discordgo.InteractionResponseType `json:"type"`
	Data any                               `json:"data,omitempty"`
}
