package stories

import (
	"context"
	"log/slog"
	"testing"
	"time"

	"github.com/lindenbot/linden/adapters/dispatch"
	"github.com/lindenbot/linden/bot/chat"
)

// patience is reached only by a test that fails.
const patience = 30 * time.Second

// admin is the id of the only person who administers the space.
const admin = "199"

// person is a member of the one workspace or server.
type person struct {
	// id is a number, to suit every platform.
	id   string
	name string
	// language is one of en, es, pt, fr, de and cs. A driver reports it as the
	// platform would.
	language string
}

type file struct {
	name    string
	content []byte
}

// message is something that the bot showed: a post, an edit, a file or a form.
type message struct {
	// id is the same for a post and its edits.
	id string
	// text is all that can be read, in any markup.
	text string
	// buttons are the labels of everything that can be picked, menus included.
	buttons []string
	files   []file
	// fields are the ids of a form's inputs. Only a form has any.
	fields []string
	// onlyFor is the id of the one person who can see it, or empty.
	onlyFor string
	// pings is set if it notifies anyone by mention.
	pings bool
}

// driver plays the users of one transport, all in one channel. An action
// returns once it is acknowledged, and need not wait for the reply.
type driver interface {
	// say sends text by slash command, or whatever else the platform needs to
	// send files along.
	say(who person, text string, files ...file) error
	// click picks what has this label on the message with this id.
	click(who person, id, label string) error
	// submit sends the form with this id, with values by field.
	submit(who person, id string, values map[string]string) error
	// shown lists everything so far, in order.
	shown() []message
	// refusals lists each breach of the platform's rules and limits.
	refusals() []string
}

// connect starts a transport for a bot, and stops it when the test ends.
type connect func(t *testing.T, bot chat.Handler) driver

// newDispatcher has cards redrawn at once, and is drained when the test ends.
func newDispatcher(t *testing.T, bot chat.Handler) *dispatch.Dispatcher {
	// A long budget lets forms open on a busy machine. The adapters' own tests cover deferral.
	d := dispatch.New(bot, dispatch.Config{Budget: patience / 2, Pace: 10 * time.Millisecond, Logger: newLogger(t)})
	t.Cleanup(func() {
		ctx, cancel := context.WithTimeout(context.Background(), patience)
		defer cancel()
		if err := d.Drain(ctx); err != nil {
			t.Error(err)
		}
	})
	return d
}

func newLogger(t *testing.T) *slog.Logger {
	return slog.New(slog.NewTextHandler(t.Output(), &slog.HandlerOptions{Level: slog.LevelWarn}))
}
