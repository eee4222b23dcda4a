package turn

import (
	"encoding/json"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/internal/lang"
)

// Refuse is the reply to bad input. Its message names the cause and shows an
// example that works.
func (t *Turn) Refuse(key lang.Key, args ...lang.Arg) chat.Reply {
	return chat.Reply{Kind: chat.Error, Headline: t.P.Text(key, args...)}
}

// Tell is a reply of one line.
func (t *Turn) Tell(key lang.Key, args ...lang.Arg) chat.Reply {
	return chat.Reply{Kind: chat.Info, Headline: t.P.Text(key, args...)}
}

// Expired is the reply to a button whose result or question is gone.
func (t *Turn) Expired() chat.Reply { return t.Refuse("core.expired") }

// Button makes a button with a localised label.
func (t *Turn) Button(label lang.Key, action chat.Action) chat.Button {
	return chat.Button{Label: t.P.String(label), Action: action}
}

// Share returns the Share button, or none where it would be pointless. show is
// an action that draws the same answer; its reply goes to the whole channel.
func (t *Turn) Share(show chat.Action) []chat.Button {
	if t.Sharing || t.Request.Direct {
		return nil
	}
	return []chat.Button{t.Button("core.button.share", Action(Core, Share, string(show)))}
}

// Distance writes a distance in the user's units.
func (t *Turn) Distance(distance calc.Kilometres) string {
	return t.P.Distance(distance, t.Settings.Units)
}

// ReadAs is the note that echoes a number which could be read two ways.
func (t *Turn) ReadAs(number text.Token) chat.Text {
	return t.P.Text("core.read_as", lang.Quote("Typed", number.Raw), lang.Str("Value", t.P.Ungrouped(number.Value)))
}

// Figures wraps a struct with JSON tags as a reply's figures. It is encoded
// only if an adapter asks.
func Figures[T any](figures T) json.Marshaler { return lazy[T]{figures} }

type lazy[T any] struct{ figures T }

func (l lazy[T]) MarshalJSON() ([]byte, error) { return json.Marshal(l.figures) }
