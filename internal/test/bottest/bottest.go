// Package bottest runs conversations with a real bot on a real store, so that
// a test reads as a transcript: say, expect, press, expect.
package bottest

import (
	"encoding/json"
	"log/slog"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/lindenbot/linden/adapters/terminal"
	"github.com/lindenbot/linden/bot"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/store/bolt"
)

// Room is a bot, its store and its clock.
type Room struct {
	Bot    *bot.Bot
	Config bot.Config

	t          testing.TB
	elapsed    atomic.Int64
	deliveries atomic.Int64
}

// New starts a bot. It fills in the configuration's store, clock and logger
// where they are missing.
func New(t testing.TB, config bot.Config) *Room {
	t.Helper()
	room := &Room{t: t}
	if config.Store == nil {
		file, err := bolt.Open(filepath.Join(t.TempDir(), "linden.db"))
		if err != nil {
			t.Fatal(err)
		}
		t.Cleanup(func() { _ = file.Close() })
		config.Store = file
	}
	if config.Now == nil {
		start := time.Date(2026, time.May, 4, 9, 0, 0, 0, time.UTC)
		config.Now = func() time.Time { return start.Add(time.Duration(room.elapsed.Load())) }
	}
	if config.Logger == nil {
		config.Logger = slog.New(slog.NewTextHandler(t.Output(), nil))
	}
	room.Config = config
	room.Restart()
	return room
}

// Restart replaces the bot with a new one on the same store.
func (r *Room) Restart() {
	r.t.Helper()
	var err error
	if r.Bot, err = bot.New(r.Config); err != nil {
		r.t.Fatal(err)
	}
}

// Wait moves the bot's clock on.
func (r *Room) Wait(d time.Duration) { r.elapsed.Add(int64(d)) }

// User is someone in a channel. Change Request to move them or their locale.
type User struct {
	Request chat.Request
	room    *Room
}

// User returns a user in the room's one channel, who is no admin.
func (r *Room) User(id chat.UserID) *User {
	return &User{room: r, Request: chat.Request{Platform: "test", Space: "S1", Channel: "C1", User: id, UserName: string(id)}}
}

// Say sends a message.
func (u *User) Say(text string) Reply {
	u.room.t.Helper()
	return u.Send(func(r *chat.Request) { r.Text = text })
}

// Press presses the button or choice of a reply whose label contains these words.
func (u *User) Press(on Reply, label string) Reply {
	u.room.t.Helper()
	for _, button := range slices.Concat(on.Choices, on.Buttons) {
		if strings.Contains(button.Label, label) {
			return u.Send(func(r *chat.Request) { r.Action = button.Action })
		}
	}
	u.room.t.Fatalf("no button %q on:\n%s", label, on.Text)
	return Reply{}
}

// Send sends a request of the user's, as changed by edit. It fails the test if
// the reply breaks what package chat promises to adapters.
func (u *User) Send(edit func(*chat.Request)) Reply {
	t := u.room.t
	t.Helper()
	request := u.Request
	request.ID = chat.DeliveryID(strconv.FormatInt(u.room.deliveries.Add(1), 10))
	edit(&request)
	reply, err := u.room.Bot.Handle(t.Context(), request)
	if err != nil {
		t.Errorf("%q: %v", request.Text, err)
	}
	got := Reply{Reply: reply, Text: terminal.Text(reply), t: t, said: request.Text + string(request.Action)}
	if strings.Contains(got.Text, "⟦") && !strings.Contains(request.Text, "⟦") {
		got.fail("a message or a placeholder is missing")
	}
	tooLong := func(b chat.Button) bool { return len(b.Action) > 100 }
	if len(reply.Choices) > 20 || len(reply.Buttons) > 10 || slices.ContainsFunc(slices.Concat(reply.Choices, reply.Buttons), tooLong) {
		got.fail("too many buttons, or too long an action")
	}
	return got
}

// Reply is what the bot answered, with checks that can be chained.
type Reply struct {
	chat.Reply
	// Text is the reply as the terminal prints it.
	Text string
	t    testing.TB
	said string
}

func (r Reply) fail(what string) {
	r.t.Helper()
	r.t.Errorf("%s\n> %.200s\n%s", what, r.said, r.Text)
}

// Is checks the reply's kind, and that its text holds each of the parts. Any
// run of spaces matches any other.
func (r Reply) Is(kind chat.Kind, parts ...string) Reply {
	r.t.Helper()
	if r.Kind != kind {
		r.fail("got " + string(r.Kind) + ", want " + string(kind))
	}
	for _, part := range parts {
		if !strings.Contains(squeeze(r.Text), squeeze(part)) {
			r.fail("missing " + strconv.Quote(part))
		}
	}
	return r
}

// Lacks checks that the text holds none of the parts.
func (r Reply) Lacks(parts ...string) Reply {
	r.t.Helper()
	for _, part := range parts {
		if strings.Contains(squeeze(r.Text), squeeze(part)) {
			r.fail("unwanted " + strconv.Quote(part))
		}
	}
	return r
}

func squeeze(s string) string { return strings.Join(strings.Fields(s), " ") }

// Field returns the value at a path such as "legs.0.km" in the reply's JSON, or nil.
func (r Reply) Field(path string) json.RawMessage {
	r.t.Helper()
	value, err := terminal.JSON(r.Reply)
	if err != nil {
		r.t.Fatal(err)
	}
	for step := range strings.SplitSeq(path, ".") {
		var list []json.RawMessage
		var object map[string]json.RawMessage
		if i, err := strconv.Atoi(step); err == nil && json.Unmarshal(value, &list) == nil && i < len(list) {
			value = list[i]
		} else if json.Unmarshal(value, &object) == nil {
			value = object[step]
		} else {
			return nil
		}
	}
	return value
}

// Near checks a number in the reply's JSON, to a relative tolerance.
func (r Reply) Near(path string, want, tolerance float64) Reply {
	r.t.Helper()
	got, err := strconv.ParseFloat(string(r.Field(path)), 64)
	if err != nil || math.Abs(got-want) > tolerance*math.Abs(want)+1e-9 {
		r.fail(path + " is " + string(r.Field(path)) + ", want " + strconv.FormatFloat(want, 'g', -1, 64))
	}
	return r
}

// Has checks a number in the reply's JSON, to one part in a thousand.
func (r Reply) Has(path string, want float64) Reply {
	r.t.Helper()
	return r.Near(path, want, 0.001)
}
