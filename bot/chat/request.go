// Package chat is the seam between the bot and its adapters: a Request goes
// in and a Reply comes out, both free of any platform's wire format.
package chat

import (
	"context"
	"errors"
	"io"
	"time"
)

// Identifiers are opaque to the bot. They come from the platform, never from
// what a user typed.
type (
	// Platform names an adapter, such as "slack".
	Platform string
	// SpaceID is a workspace or a server.
	SpaceID string
	// ChannelID is a channel or a direct conversation.
	ChannelID string
	// UserID is a person on a platform.
	UserID string
	// MessageID is a posted message within its channel.
	MessageID string
	// DeliveryID is the same for every delivery of one message or click.
	DeliveryID string
)

// Link is the secret path of an event's web page.
type Link string

// Locale is a BCP 47 tag as the platform reports it, such as "es-419".
type Locale string

// ErrNoReply tells an adapter to acknowledge the request and say nothing:
// another delivery has the answer, or the message was not meant for the bot.
var ErrNoReply = errors.New("chat: nothing to say")

// Handler is the bot as an adapter sees it. It is safe for concurrent use.
type Handler interface {
	// Handle answers one request. Bad input and store failures come back as
	// replies; the only error is ErrNoReply.
	Handle(ctx context.Context, request Request) (Reply, error)
	// Suggest completes what a user has typed so far. It reads no store.
	Suggest(locale Locale, topic Topic, typed string) []Suggestion
	// Pin records where the reply that carried a card was posted.
	Pin(ctx context.Context, card Card, at Posted) error
	// Redraw returns a card as it stands now, and where it was posted.
	Redraw(ctx context.Context, card Card) (Reply, []Posted, error)
}

// Request is one message, click or submitted form. Exactly one of Text and
// Action is set, unless the message is empty or holds only attachments.
type Request struct {
	// ID makes a repeated delivery take effect once. Empty means never repeated.
	ID       DeliveryID
	Platform Platform
	Space    SpaceID
	Channel  ChannelID
	// Link is set by the web adapter alone. It stands in place of Platform, Space
	// and Channel, and gives the rights of whoever holds it.
	Link Link
	// Thread is the first message of the thread that the reply will go to.
	Thread MessageID
	User   UserID
	// Home is the space that holds the user's direct messages, on a platform
	// where one user id spans many spaces. It lets erasure reach them all.
	Home     SpaceID
	UserName string
	Locale   Locale
	// TimeZone is the user's, where the platform gives it.
	TimeZone *time.Location
	// Direct is set when nobody but the user can read the channel.
	Direct bool
	// Visiting is set where only one user's own install brings the bot. Space is
	// then that user's, and the bot can neither hear nor post there unprompted.
	Visiting bool
	// Overheard marks a thread reply that did not address the bot. It is
	// answered only if the bot awaits this user's answer in this thread.
	Overheard bool
	// Cited marks text that the user pointed at and did not write. It is read
	// as a journey or an amount, never as a command or an answer.
	Cited bool
	// Composed marks text that the adapter has worded, in English, from a
	// command's options.
	Composed bool
	// Forms is set when the adapter can open a Form in answer to this request.
	Forms bool
	// Confirms is set by a caller that calls Reply.Sent and uses the Recoverer.
	// The bot then keeps the reply and the stale cards as owed until they are sent.
	Confirms bool
	// Admin reports whether the user administers the space. It is called only
	// when the answer matters. Nil means no.
	Admin func(ctx context.Context) bool

	// Text is what was typed, with the platform's markup undone and without
	// the command or mention that addressed the bot. A mention of someone else
	// stays as "@" and their id, and is listed in Mentions.
	Text     string
	Mentions []UserID
	// Action is that of the button pressed or the form submitted.
	Action Action
	// Values are the fields of a submitted form.
	Values      map[FieldID]string
	Attachments []Attachment

	// Progress, if set, is told how a long job is going. It must not block.
	Progress func(status Text)
}

// Attachment is a file that came with a message.
type Attachment struct {
	Name string
	// Size is the length in bytes that the platform states, or 0 if unknown.
	Size int64
	// Open fetches the content. It may be called more than once.
	Open func(ctx context.Context) (io.ReadCloser, error)
}

// Topic is a kind of value that can be completed as it is typed.
type Topic string

// The topics that Suggest knows.
const (
	Places  Topic = "place"
	Species Topic = "species"
)

// Suggestion is one completion. Value, sent back as text, means exactly what
// Label shows. Neither is longer than 75 characters.
type Suggestion struct {
	Label string
	Value string
}
