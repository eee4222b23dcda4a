// Package page is what the bot and the web adapter share beyond package chat:
// the actions and fields of an event's pages, and what those pages show. It is
// apart so that it is no promise.
//
// The Reply to a Request with a Link is that of its action, or is empty if the
// action only Looks. Its Figures are a *View of the event afterwards.
package page

import (
	"encoding/json"

	"github.com/lindenbot/linden/bot/chat"
)

// Platform is that of a request until its link has led to a space.
const Platform chat.Platform = "web"

// A chat.Link is one of these and a token, and so is the path of its page.
const (
	GuestPath     = "/e/"
	OrganiserPath = "/o/"
	// LivePath follows a guests' link.
	LivePath = "/live"
)

// The actions of the pages. The buttons of a reply bring others.
const (
	// Look shows the guest's or the organiser's page, and Watch the projector's.
	Look  chat.Action = "look"
	Watch chat.Action = "watch"
	// Join takes a guest's form, and Leave takes their entry out.
	Join  chat.Action = "join"
	Leave chat.Action = "leave"
	// Answer gives Text to the open question.
	Answer chat.Action = "answer"
	// Correct gives Text as the journey of an Entry, and Remove takes one out.
	Correct chat.Action = "correct"
	Remove  chat.Action = "remove"
	// Upload imports the attached roster.
	Upload chat.Action = "upload"
)

// Looks reports whether an action changes nothing.
func Looks(action chat.Action) bool { return action == Look || action == Watch }

// The fields of the guest's form.
const (
	Journey   chat.FieldID = "journey"
	Mode      chat.FieldID = "mode"
	Occupants chat.FieldID = "occupants"
	Home      chat.FieldID = "home"
	Nights    chat.FieldID = "nights"
	Name      chat.FieldID = "name"
)

// The other fields.
const (
	// Text is an answer, or what follows an action's verb.
	Text chat.FieldID = "text"
	// Entry is a Person's Key.
	Entry chat.FieldID = "entry"
	// Find narrows the organiser's list of people, and Sheet picks a part of it, from 1.
	Find  chat.FieldID = "find"
	Sheet chat.FieldID = "sheet"
	// Language is that of the projector's page, if it is not to be the event's.
	Language chat.FieldID = "lang"
)

// Fields lists every field.
var Fields = []chat.FieldID{Journey, Mode, Occupants, Home, Nights, Name, Text, Entry, Find, Sheet, Language}

// Status says how a request fared, where its reply's kind does not.
type Status int

const (
	// Served is the usual status.
	Served Status = iota
	// Unknown is for a link that leads to no event.
	Unknown
	// Away is for a store or a replica that could not serve.
	Away
	// TooFast is for a request past the limit of its guest or its event.
	TooFast
)

// View is an event as one of its pages shows it. All its text is localised.
type View struct {
	Status Status
	// Moved is the organiser's link if the request replaced it.
	Moved chat.Link
	// Event is nil if it could not be read, and then so is the rest.
	Event     *Event
	Guest     *Guest
	Live      *Live
	Organiser *Organiser
	// Totals is the public total as an event reply.
	Totals chat.Reply
}

// MarshalJSON gives the figures of the public total.
func (v *View) MarshalJSON() ([]byte, error) { return json.Marshal(v.Totals.Figures) }

// Figure is a number and the words that go with it.
type Figure struct{ Number, Label string }

// Event is what every page shows.
type Event struct {
	Name, Venue string
	Closed      bool
	// Empty is set while nobody is counted.
	Empty               bool
	Mass, People, Trees Figure
	// Caveats say what the total lacks.
	Caveats []chat.Text
	// Source names the factors.
	Source string
}

// Guest is the guest's page.
type Guest struct {
	Question, Examples chat.Text
	Modes              []Option
	// Own is nil until the guest has answered.
	Own *Own
}

// Option is a button for a mode. Shared is set if it asks for Occupants.
type Option struct {
	Value, Icon, Label string
	Shared             bool
}

// Own is a guest's entry, and the Values that made it.
type Own struct {
	Mass   Figure
	Trees  chat.Text
	Rows   []chat.Row
	Notes  []chat.Text
	Values map[chat.FieldID]string
}

// Live is the projector's page. It has no names and no origins.
type Live struct {
	Join       string
	Shares     []Share
	Equivalent string
	// Grove is how many trees to draw, the last of them part grown. Scale says so if
	// there are more than MaxGrove.
	Grove float64
	Scale string
}

// MaxGrove is how many trees a grove has room for.
const MaxGrove = 300

// Share is a mode's part of the total, which it covers From and for a Width in per cent.
type Share struct {
	Label, Percent, Colour string
	From, Width            float64
}

// Links are the addresses of an event's pages.
type Links struct {
	Join      string `json:"join"`
	Live      string `json:"live"`
	Organiser string `json:"organiser,omitempty"`
}

// Organiser is the organiser's page.
type Organiser struct {
	Links  Links
	Report chat.Reply
	// People are a Sheet of those found. Previous and Next name other sheets, or are 0.
	People         []Person
	Shown          string
	Previous, Next int
	// Add, Settings and Scenarios take Text. The rest are plain buttons.
	Add                       Tool
	Settings, Scenarios       []Tool
	Roster, Downloads, Ending []chat.Button
	// RosterNote says which file is in force, if any.
	RosterNote chat.Text
	Replace    []chat.Button
}

// Person is an entry, or a row of the roster.
type Person struct {
	Key, Icon, Route, Mass string
	Who, Problem           chat.Text
}

// Tool is a form with one field for Text.
type Tool struct {
	chat.Button
	Title, Example, Value string
	// Once is set if sending it twice would add twice.
	Once bool
}
