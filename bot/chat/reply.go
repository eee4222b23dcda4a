package chat

import "encoding/json"

// Kind says what a reply holds.
type Kind string

// The kinds of reply, as the JSON output names them.
const (
	Journey    Kind = "journey"
	Comparison Kind = "comparison"
	Amount     Kind = "amount"
	Trees      Kind = "trees"
	Forest     Kind = "forest"
	Event      Kind = "event"
	Venues     Kind = "venues"
	Ledger     Kind = "ledger"
	Question   Kind = "question"
	Error      Kind = "error"
	Info       Kind = "info"
)

// Audience says who may see a reply.
type Audience int

const (
	// Asker is the default: private after a command or a click, and in the
	// open where the user asked in the open.
	Asker Audience = iota
	// Everyone in the channel sees the reply.
	Everyone
	// Confidential replies and their files reach the user alone, whatever way
	// the request came.
	Confidential
)

// Action is the opaque value of a button or form: ASCII, 100 bytes at most.
type Action string

// Home is the action that asks for a user's overview: saved trips, events and
// settings. An adapter may send it with no channel.
const Home Action = "home"

// Reply is the bot's answer, localised and free of markup. An adapter shows
// Headline, Rows, Notes, Choices and Buttons in that order.
type Reply struct {
	Kind Kind
	// Language is the one that the reply is written in.
	Language Locale
	Headline Text
	Rows     []Row
	Notes    []Text
	// Choices answer a question; there are at most 20. They can also be picked
	// by typing their number, counted from 1, or their label.
	Choices []Button
	// Buttons are further things to do; there are at most 10.
	Buttons []Button
	Files   []File
	// Form is opened in place of a message. It is set only if Request.Forms was.
	Form *Form
	// Invalid names the fields of a submitted form that were refused. The
	// headline gives the same cause, for adapters that cannot mark a field.
	Invalid map[FieldID]Text

	Audience Audience
	// Replace asks for the message that held the pressed button to be replaced.
	Replace bool
	// Card is set when the reply is a live card. The adapter calls Handler.Pin
	// once it is posted.
	Card *Card
	// Stale lists the cards that this request changed. The adapter redraws
	// them, as often as the platform allows.
	Stale []Card
	// Announces is set if the request made a Bulletin due at once.
	Announces bool

	// Figures is a JSON object of the unrounded numbers behind the reply, or nil.
	Figures json.Marshaler

	// Sent, if set, is told once whether the reply reached the platform. Handle
	// sets it only for a Request that Confirms.
	Sent func(delivered bool) `json:"-"`
}

// Row is one line of a reply. Neighbouring rows with the same number of cells
// form a table, which an adapter may align.
type Row struct {
	// Icon is an emoji, or empty.
	Icon  string
	Cells []Text
}

// Button sends its action back when pressed. Its label is plain text.
type Button struct {
	Label  string
	Action Action
	// Opens is set when pressing it may return a Form, so that an adapter
	// knows not to defer.
	Opens bool
}

// File is a chart or an export.
type File struct {
	// Name is safe to use as a file name.
	Name      string
	MediaType string
	// Alt describes a picture for those who cannot see it.
	Alt     string
	Content []byte
}

// FieldID names a field within its form.
type FieldID string

// Form asks for up to five values at once. Title and Submit are at most 24
// characters.
type Form struct {
	Title  string
	Submit string
	Action Action
	Fields []Field
}

// Field is one input of a form. The bot reads every value as typed text, so an
// adapter without lists or completion may show a text box for any field.
type Field struct {
	ID FieldID
	// Label is at most 45 characters and Hint at most 100.
	Label    string
	Hint     string
	Optional bool
	// Options, if any, are the values to pick from.
	Options []Suggestion
	// Topic, if set, completes the value as it is typed.
	Topic Topic
}

// CardID names a live card within its space.
type CardID string

// Card is a message that is kept up to date, such as an event's tally.
type Card struct {
	Platform Platform
	Space    SpaceID
	ID       CardID
}

// Posted is where a message stands.
type Posted struct {
	Channel ChannelID
	Message MessageID
}
