package main

import (
	"context"
	"fmt"
	"log/slog"
	"os"
	"strings"

	"golang.org/x/term"

	"github.com/lindenbot/linden/adapters/terminal"
	"github.com/lindenbot/linden/bot"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/internal/lang"
	"github.com/lindenbot/linden/internal/ops/scratch"
)

// The user and space of a terminal that names none.
const (
	localUser  = "me"
	localSpace = "local"
)

// terminalFlags are shared by chat, ask and event.
type terminalFlags struct {
	JSON     bool         `help:"Write each reply as one line of JSON."`
	Settings settingFlags `embed:"" group:"Settings"`
	// publicURL is set by a command whose store a server may share.
	publicURL string
}

// open returns a bot that keeps its state in s, and a conversation with it.
func (f *terminalFlags) open(con *console, s store.Store) (*bot.Bot, *terminal.Session, error) {
	// Whoever chats here is also the operator, and needs the cause of a failure.
	logger := slog.New(slog.NewTextHandler(con.err, &slog.HandlerOptions{Level: slog.LevelWarn}))
	b, err := f.Settings.newBot(bot.Config{Store: s, Overrides: f.Settings.settings(), PublicURL: f.publicURL, Logger: logger})
	if err != nil {
		return nil, nil, err
	}
	return b, &terminal.Session{Bot: b, Out: con.out, User: localUser, Space: localSpace, Locale: f.Settings.locale(), JSON: f.JSON}, nil
}

// scratchSession returns a conversation that ends with the process, and says
// so whenever it is asked to keep something.
func (f *terminalFlags) scratchSession(con *console) (*terminal.Session, error) {
	s := scratch.New()
	_, session, err := f.open(con, s)
	if err == nil {
		session.Bot = s.Admitting(session.Bot)
	}
	return session, err
}

type chatCommand struct {
	User     chat.UserID   `default:"me" placeholder:"NAME" help:"Whose settings and trips to use."`
	Space    chat.SpaceID  `default:"local" placeholder:"NAME" help:"The group that shares events and defaults."`
	Terminal terminalFlags `embed:""`
	Web      webFlags      `embed:""`
	Store    storeFlags    `embed:"" group:"Storage"`
}

func (c *chatCommand) Run(ctx context.Context, con *console) error {
	var session *terminal.Session
	location := c.Store.location()
	s, err := location.Open()
	switch {
	case err == nil:
		defer s.Close()
		c.Terminal.publicURL = c.Web.address()
		_, session, err = c.Terminal.open(con, s)
	case location.RedisURL != "":
		return wrongCall{err}
	default:
		fmt.Fprintln(con.err, "linden:", location.Explain(err))
		fmt.Fprintln(con.err, lang.For(c.Terminal.Settings.locale()).String("scratch.chat"))
		session, err = c.Terminal.scratchSession(con)
	}
	if err != nil {
		return err
	}
	file, isFile := con.in.(*os.File)
	session.Interactive = isFile && term.IsTerminal(int(file.Fd())) && !session.JSON
	session.Attach = true
	session.User, session.Space = c.User, c.Space
	return session.Chat(ctx, con.in)
}

type askCommand struct {
	Text     []string      `arg:"" help:"The message, such as: train Brno to Prague"`
	Terminal terminalFlags `embed:""`
}

func (c *askCommand) Run(ctx context.Context, con *console) error {
	session, err := c.Terminal.scratchSession(con)
	if err != nil {
		return err
	}
	kind, err := session.Ask(ctx, strings.Join(c.Text, " "))
	if err == nil && kind == chat.Error {
		return errReported
	}
	return err
}
