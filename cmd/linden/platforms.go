package main

import (
	"errors"
	"log/slog"
	"strings"

	"github.com/lindenbot/linden/adapters/discord"
	"github.com/lindenbot/linden/adapters/dispatch"
	"github.com/lindenbot/linden/adapters/slack"
	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/internal/front"
	"github.com/lindenbot/linden/internal/ops/server"
)

// credential is pasted, so it often comes with a stray space or line end.
type credential string

func (c credential) String() string { return strings.TrimSpace(string(c)) }

func (c credential) given() bool { return c.String() != "" }

type slackFlags struct {
	BotToken      credential `env:"BOT_TOKEN" placeholder:"TOKEN" help:"The bot token, xoxb-…"`
	AppToken      credential `env:"APP_TOKEN" placeholder:"TOKEN" help:"The app token, xapp-…, for Socket Mode."`
	SigningSecret credential `env:"SIGNING_SECRET" placeholder:"SECRET" help:"The signing secret, for HTTP at /slack/events."`
	ClientID      credential `env:"CLIENT_ID" placeholder:"ID" help:"The client id, for Add to Slack."`
	ClientSecret  credential `env:"CLIENT_SECRET" placeholder:"SECRET" help:"The client secret, for Add to Slack."`
	APIURL        string     `name:"api-url" env:"API_URL" placeholder:"URL" help:"Another base URL for Slack."`
}

type discordFlags struct {
	BotToken   credential `env:"BOT_TOKEN" placeholder:"TOKEN" help:"The bot token, for the gateway."`
	PublicKey  credential `env:"PUBLIC_KEY" placeholder:"KEY" help:"The public key, for HTTP at /discord/interactions."`
	AppID      credential `env:"APP_ID" placeholder:"ID" help:"The application id, for HTTP."`
	APIURL     string     `name:"api-url" env:"API_URL" placeholder:"URL" help:"Another base URL for Discord."`
	ShardCount int        `env:"SHARD_COUNT" placeholder:"N" help:"How many shards there are. The default is what Discord advises."`
	Shards     []int      `env:"SHARDS" placeholder:"N" help:"The shards that this replica holds, counted from 0. The default is all."`
}

type platformFlags struct {
	Slack    slackFlags   `embed:"" prefix:"slack-" envprefix:"SLACK_" group:"Slack"`
	TokenKey credential   `env:"LINDEN_TOKEN_KEY" group:"Slack" placeholder:"KEY" help:"32 bytes in base64, which encrypt the tokens from Add to Slack."`
	Discord  discordFlags `embed:"" prefix:"discord-" envprefix:"DISCORD_" group:"Discord"`
}

var errNoPlatform = errors.New("neither Slack nor Discord is configured")

const platformRemedy = "Set SLACK_BOT_TOKEN and SLACK_APP_TOKEN (docs/slack.md), or DISCORD_BOT_TOKEN (docs/discord.md). For web pages alone, set LINDEN_PUBLIC_URL (docs/web.md)."

// platforms includes one that is only partly configured, so that its adapter
// can say what is missing.
func (f *platformFlags) platforms(publicURL string, logger *slog.Logger) (platforms []server.Platform) {
	if s := f.Slack; s.BotToken.given() || s.AppToken.given() || s.SigningSecret.given() || s.ClientID.given() || s.ClientSecret.given() {
		var pages []string
		if s.ClientID.given() {
			pages = []string{"GET " + front.SlackInstall, "GET " + front.SlackRedirect}
		}
		platforms = append(platforms, server.Platform{
			Name: "slack", Route: "/slack/events", Posts: s.SigningSecret.given(), Pages: pages, Runs: true,
			New: func(d *dispatch.Dispatcher, held store.Store) (server.Adapter, error) {
				return configured(slack.New(slack.Config{
					BotToken: s.BotToken.String(), AppToken: s.AppToken.String(), SigningSecret: s.SigningSecret.String(),
					ClientID: s.ClientID.String(), ClientSecret: s.ClientSecret.String(), TokenKey: f.TokenKey.String(), PublicURL: publicURL,
					Store: held, APIURL: s.APIURL, Logger: logger,
				}, d))
			},
		})
	}
	if c := f.Discord; c.BotToken.given() || c.PublicKey.given() || c.AppID.given() {
		platforms = append(platforms, server.Platform{
			Name: "discord", Route: "/discord/interactions", Posts: c.PublicKey.given(), Pages: []string{"GET " + front.DiscordInstall}, Runs: true,
			New: func(d *dispatch.Dispatcher, held store.Store) (server.Adapter, error) {
				return configured(discord.New(discord.Config{
					BotToken: c.BotToken.String(), PublicKey: c.PublicKey.String(), AppID: c.AppID.String(),
					Store: held, APIURL: c.APIURL, ShardCount: c.ShardCount, Shards: c.Shards, Logger: logger,
				}, d))
			},
		})
	}
	return platforms
}

// configured blames the call, since making an adapter does no I/O.
func configured(adapter server.Adapter, err error) (server.Adapter, error) {
	if err != nil {
		return nil, wrongCall{err}
	}
	return adapter, nil
}
