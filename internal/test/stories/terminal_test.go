package stories

import (
	"bytes"
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/lindenbot/linden/adapters/terminal"
	"github.com/lindenbot/linden/bot/chat"
)

func TestTerminal(t *testing.T) {
	run(t, func(t *testing.T, bot chat.Handler) driver { return &terminalDriver{t: t, bot: bot} })
}

// terminalDriver gives each person a terminal of their own on one store.
type terminalDriver struct {
	t        *testing.T
	bot      chat.Handler
	messages []message
}

// printedButton matches "[Details]" and "  2. Paris".
var printedButton = regexp.MustCompile(`(?m)\[([^\]]+)\]|^  \d+\. (.+)$`)

func (d *terminalDriver) say(who person, text string, files ...file) error {
	var screen strings.Builder
	session := terminal.Session{
		Bot: d.bot, Out: &screen, Dir: d.t.TempDir(),
		User: chat.UserID(who.name), Space: "local", Locale: chat.Locale(who.language),
	}
	var err error
	if len(files) == 0 {
		err = session.Chat(d.t.Context(), strings.NewReader(text))
	} else {
		err = d.attach(&session, text, files)
	}
	if err != nil {
		return err
	}
	m := message{id: strconv.Itoa(len(d.messages)), text: screen.String(), onlyFor: who.id}
	for _, match := range printedButton.FindAllStringSubmatch(m.text, -1) {
		m.buttons = append(m.buttons, match[1]+match[2])
	}
	written, err := os.ReadDir(session.Dir)
	for _, entry := range written {
		content, readErr := os.ReadFile(filepath.Join(session.Dir, entry.Name()))
		m.files, err = append(m.files, file{entry.Name(), content}), errors.Join(err, readErr)
	}
	d.messages = append(d.messages, m)
	return err
}

// attach hands files over as `linden event` does.
func (d *terminalDriver) attach(session *terminal.Session, text string, files []file) error {
	request := session.Request(text)
	for _, f := range files {
		request.Attachments = append(request.Attachments, chat.Attachment{
			Name: f.name,
			Open: func(context.Context) (io.ReadCloser, error) { return io.NopCloser(bytes.NewReader(f.content)), nil },
		})
	}
	reply, err := d.bot.Handle(d.t.Context(), request)
	if err != nil {
		return err
	}
	return session.Print(reply)
}

func (d *terminalDriver) click(who person, _, label string) error { return d.say(who, label) }

func (*terminalDriver) submit(person, string, map[string]string) error {
	return errors.New("the terminal has no forms")
}

func (d *terminalDriver) shown() []message { return d.messages }

func (*terminalDriver) refusals() []string { return nil }

// shared reports whether people see one another's messages, as in a channel.
func (s *stage) shared() bool {
	_, alone := s.driver.(*terminalDriver)
	return !alone
}
