package fakediscord

import (
	"regexp"
	"strings"
)

// Message flags.
const ephemeral, loading = 64, 128

// Post is a message or a modal as a user sees it.
type Post struct {
	ID, Channel string
	// Content is the text above the embeds, and Text all text, in its markup.
	Content, Text string
	// OnlyFor is the one user who can see it, or empty.
	OnlyFor   string
	Ephemeral bool
	// Loading marks the placeholder of a deferral.
	Loading bool
	// ReplyTo is the message that it answers.
	ReplyTo string
	Pings   bool
	// Buttons include the options of a select.
	Buttons []Button
	Files   []File
	// Form is a modal's id, and Inputs are its fields.
	Form   string
	Inputs []Input

	// carrier is the user whose install it was posted through, if the bot is no member.
	carrier string
}

// Button is something to pick. An option of a select has a Value.
type Button struct{ Label, ID, Value string }

// Input is a field of a modal. A select has Options.
type Input struct {
	ID       string
	Required bool
	Options  []Button
}

// File is an upload or an attachment.
type File struct {
	Name    string
	Content []byte
	// Alt describes a picture, and Embedded is set if an embed shows it.
	Alt      string
	Embedded bool
}

func (p *Post) object() object {
	flags := 0
	if p.Ephemeral {
		flags |= ephemeral
	}
	if p.Loading {
		flags |= loading
	}
	return object{"id": p.ID, "channel_id": p.Channel, "content": strings.TrimSpace(p.Content), "flags": flags, "author": botUser}
}

var (
	botUser = object{"id": BotID, "username": "Linden", "bot": true}
	mention = regexp.MustCompile(`<@[!&]?\d+>|@everyone|@here`)
)

// show writes a message into a post. As in an edit, what it leaves out stays.
func (s *Server) show(post *Post, m message) *Post {
	post.Loading, post.Content, post.Text = false, m.Content, m.Content
	silenced := m.Mentions != nil && m.Mentions.Parse != nil && len(m.Mentions.Parse) == 0
	post.Pings = !silenced && (mention.MatchString(m.Content) || m.Reference != nil)
	if m.Reference != nil {
		post.ReplyTo = m.Reference.Message
	}
	for _, e := range m.Embeds {
		post.Text = strings.TrimSpace(post.Text + "\n" + e.Title + e.Description)
	}
	if m.Attachments != nil || len(m.files) > 0 {
		post.Files = m.files
	}
	if m.Components != nil {
		post.Buttons = nil
	}
	for _, row := range m.Components {
		for _, c := range row.Components {
			if c.Type == button {
				post.Buttons = append(post.Buttons, Button{Label: c.Label, ID: c.CustomID})
			}
			post.Buttons = append(post.Buttons, c.choices()...)
		}
	}
	if !s.rules.Forgetful {
		s.messages[post.ID] = post
		s.posts = append(s.posts, *post)
	}
	return post
}
