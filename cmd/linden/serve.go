package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net"

	"github.com/lindenbot/linden/bot"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/internal/front"
	"github.com/lindenbot/linden/internal/ops/server"
)

// serverFlags are shared by serve and doctor.
type serverFlags struct {
	Listen    string     `env:"LINDEN_LISTEN" default:"127.0.0.1:8080" help:"HTTP address for the platforms, health and metrics."`
	RateLimit uint       `env:"LINDEN_RATE_LIMIT" default:"60" help:"Messages that a user may send a minute; 0 is no limit."`
	LogLevel  slog.Level `env:"LINDEN_LOG_LEVEL" default:"info" help:"debug, info, warn or error."`
	LogFormat string     `env:"LINDEN_LOG_FORMAT" default:"json" enum:"json,text" help:"json or text."`

	Platforms platformFlags `embed:""`
	Web       webFlags      `embed:"" group:"Web pages"`
	Contact   string        `env:"LINDEN_CONTACT" group:"Web pages" placeholder:"TEXT" help:"Who runs this Linden and how to reach them, for the front and privacy pages."`
	Store     storeFlags    `embed:"" group:"Storage"`
	Defaults  settingFlags  `embed:"" group:"Defaults, where neither a user nor a space has chosen"`
}

func (f *serverFlags) logger(out io.Writer) *slog.Logger {
	options := &slog.HandlerOptions{Level: f.LogLevel}
	if f.LogFormat == "text" {
		return slog.New(slog.NewTextHandler(out, options))
	}
	return slog.New(slog.NewJSONHandler(out, options))
}

func (f *serverFlags) platforms(logger *slog.Logger) []server.Platform {
	return append(f.Platforms.platforms(f.Web.address(), logger), f.Web.platforms()...)
}

func (f *serverFlags) newBot(s store.Store, logger *slog.Logger) (chat.Handler, error) {
	return f.Defaults.newBot(bot.Config{Store: s, Defaults: f.Defaults.settings(), RateLimit: int(f.RateLimit), PublicURL: f.Web.address(), Logger: logger})
}

type serveCommand struct {
	Server serverFlags `embed:""`
}

func (c *serveCommand) Run(ctx context.Context, con *console) error {
	ctx, stop := untilSignalled(ctx)
	defer stop()
	logger := c.Server.logger(con.err)
	slog.SetDefault(logger) // The libraries' own lines become structured too.
	platforms := c.Server.platforms(logger)
	if len(platforms) == 0 {
		return wrongCall{fmt.Errorf("%w. %s", errNoPlatform, platformRemedy)}
	}
	listener, err := net.Listen("tcp", c.Server.Listen)
	if err != nil {
		return fmt.Errorf("%w. Set LINDEN_LISTEN to a free host and port", err)
	}
	err = server.Run(ctx, server.Config{
		Listener:  listener,
		Storage:   c.Server.Store.location(),
		NewBot:    func(s store.Store) (chat.Handler, error) { return c.Server.newBot(s, logger) },
		Platforms: platforms,
		Front:     front.Site{PublicURL: c.Server.Web.address(), Contact: c.Server.Contact},
		Version:   version(),
		Logger:    logger,
	})
	if err != nil {
		logger.Error("cannot serve", "error", err)
		return errors.Join(err, errReported)
	}
	return nil
}
