package fakeslack

import (
	"context"
	"encoding/json"
	"slices"
	"strings"
)

// Surface is where a post is shown.
type Surface string

// The surfaces.
const (
	Message Surface = "message"
	Modal   Surface = "modal"
	HomeTab Surface = "home"
)

// Post is one thing that the app showed: a message, an edit, a file or a view.
type Post struct {
	// Seq counts posts from 1, in the order shown.
	Seq     int
	Surface Surface
	// Via is the Web API method, ResponseURL or "ack".
	Via                 string
	Channel, Thread, TS string
	// OnlyFor is the one user who can see it, or empty if a channel can.
	OnlyFor   string
	Ephemeral bool
	// Edit is set when it replaces the earlier post with the same TS.
	Edit    bool
	Deleted bool

	// Text is what a reader sees, a line for each line, without the buttons.
	Text string
	// Notification is the top-level text.
	Notification string
	Buttons      []Button
	Inputs       []Input
	// Images are the alt texts of image blocks.
	Images []string
	File   *File
	// Links are the addresses that can be clicked.
	Links []string
	// Pings are the people and groups notified.
	Pings []string
	// Markup is every piece of text that Slack would read as mrkdwn.
	Markup []string
	Blocks json.RawMessage

	team, callbackID, metadata string
	rich                       bool
}

// Button is a button as shown. Label is its accessibility label, if it has one.
type Button struct {
	Label, Value, Style string
	blockID, actionID   string
}

// Input is a field of a view.
type Input struct {
	ID, Label, Type string
	Optional        bool
	Options         []Option
	actionID        string
}

// Option is an entry of a select menu.
type Option struct{ Label, Value string }

// Button finds the first button whose label holds the given words.
func (p Post) Button(label string) (Button, bool) {
	for _, button := range p.Buttons {
		if strings.Contains(button.Label, label) {
			return button, true
		}
	}
	return Button{}, false
}

// Posts lists everything shown so far.
func (s *Server) Posts() []Post {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.Clone(s.posts)
}

// Wait blocks for the first post after the one numbered seq that matches. Match
// must not call the server.
func (s *Server) Wait(ctx context.Context, seq int, match func(Post) bool) (Post, error) {
	var found Post
	err := s.await(ctx, func() bool {
		for ; seq < len(s.posts); seq++ {
			if match(s.posts[seq]) {
				found = s.posts[seq]
				return true
			}
		}
		return false
	})
	return found, err
}

// Saying matches posts whose text holds the given words.
func Saying(words string) func(Post) bool {
	return func(p Post) bool { return strings.Contains(p.Text, words) }
}

// show records a post. It needs the lock.
func (s *Server) show(p Post) Post {
	if p.TS == "" {
		p.TS = s.newTS()
	}
	if user, direct := directUser(p.Channel); direct && !s.left[p.Channel] {
		p.OnlyFor = user
	}
	if p.Thread != "" && !p.Ephemeral {
		s.threads[p.Thread] = true
	}
	p.Seq, p.team = len(s.posts)+1, s.team
	s.posts = append(s.posts, p)
	s.standing[p.TS] = p
	if p.Deleted {
		delete(s.standing, p.TS)
	}
	return p
}

// replace shows content in the place of an earlier post, to the same people.
func (s *Server) replace(old, content Post) {
	content.Channel, content.Thread, content.TS = old.Channel, old.Thread, old.TS
	content.OnlyFor, content.Ephemeral, content.Edit = old.OnlyFor, old.Ephemeral, true
	s.show(content)
}

// DirectChannel is the id of a user's conversation with the bot.
func DirectChannel(user string) string { return "D" + user }

func directUser(channel string) (string, bool) { return strings.CutPrefix(channel, "D") }
