// Package slack connects the bot to Slack workspaces and organisations, over
// Socket Mode or signed HTTP. The two transports share everything but the way
// a payload arrives and is acknowledged.
package slack

import (
	"cmp"
	"context"
	"errors"
	"log/slog"
	"sync/atomic"

	sdk "github.com/slack-go/slack"
	"github.com/slack-go/slack/socketmode"
	"golang.org/x/sync/errgroup"

	"github.com/lindenbot/linden/adapters/dispatch"
	"github.com/lindenbot/linden/adapters/internal/outbound"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/internal/install"
)

const platform chat.Platform = "slack"

// Config holds an app's credentials. It needs BotToken, ClientID or both, and
// AppToken or SigningSecret.
type Config struct {
	// BotToken serves one workspace or organisation.
	BotToken string
	// AppToken is for Socket Mode.
	AppToken string
	// SigningSecret is for HTTP.
	SigningSecret string
	// ClientID lets any workspace add the app, through ServeHTTP. It needs
	// ClientSecret, TokenKey, PublicURL and Store.
	ClientID, ClientSecret string
	// TokenKey is 32 bytes in base64, which encrypt the workspaces' tokens.
	TokenKey string
	// PublicURL is where browsers reach the server.
	PublicURL string
	// Store is the bot's. With it, Run erases a workspace seven days after that
	// has removed the app.
	Store store.Store
	// APIURL, if set, replaces https://slack.com/api/. Its host is also trusted
	// with files and response URLs.
	APIURL string
	// Logger defaults to slog.Default.
	Logger *slog.Logger
}

// Adapter is one app. It is safe for concurrent use.
type Adapter struct {
	config     Config
	dispatcher *dispatch.Dispatcher
	site       *site
	// connector holds the app token.
	connector *sdk.Client
	// Each of these is nil without its part of the configuration.
	own      *ownWorkspace
	oauth    *oauth
	installs *install.Registry

	sealer sealer
	log    *slog.Logger
	// sockets counts the open Socket Mode connections.
	sockets atomic.Int32
}

// New returns an adapter without calling Slack. The dispatcher, and then the
// store too, may be nil if the adapter is only to be checked.
func New(config Config, dispatcher *dispatch.Dispatcher) (*Adapter, error) {
	shared := config.ClientID != "" || config.ClientSecret != ""
	switch {
	case config.BotToken == "" && !shared:
		return nil, errors.New("slack: SLACK_BOT_TOKEN is not set, nor SLACK_CLIENT_ID for many workspaces")
	case config.AppToken == "" && config.SigningSecret == "":
		return nil, errors.New("slack: set SLACK_APP_TOKEN for Socket Mode or SLACK_SIGNING_SECRET for HTTP")
	case shared && config.Store == nil && dispatcher != nil:
		return nil, errors.New("slack: a ClientID needs a Store")
	}
	site, err := newSite(config.APIURL)
	if err != nil {
		return nil, err
	}
	a := &Adapter{
		config:     config,
		dispatcher: dispatcher,
		site:       site,
		connector:  site.client("", sdk.OptionAppLevelToken(config.AppToken)),
		log:        cmp.Or(config.Logger, slog.Default()).With("platform", platform),
	}
	if config.Store != nil {
		a.installs = install.NewRegistry(config.Store, platform)
	}
	secret := config.BotToken
	if config.BotToken != "" {
		a.own = newOwnWorkspace(a)
	}
	if shared {
		if a.oauth, err = newOAuth(config); err != nil {
			return nil, err
		}
		secret = config.TokenKey
	}
	if a.sealer, err = newSealer([]byte(secret), "linden modal origin"); err != nil {
		return nil, err
	}
	if dispatcher != nil {
		dispatcher.KeepCards(platform, a.editCard)
		dispatcher.PostBulletins(platform, a.postBulletin)
	}
	return a, nil
}

// Run serves Socket Mode and looks after the installations until ctx ends, and
// then sends the acks still due. Drain the dispatcher afterwards. Run reconnects
// by itself. It returns an error only if the app token or the token key is
// refused, or if it has neither an app token nor a store.
func (a *Adapter) Run(ctx context.Context) error {
	if a.config.AppToken == "" && a.installs == nil {
		return errors.New("slack: Socket Mode needs SLACK_APP_TOKEN")
	}
	group, ctx := errgroup.WithContext(ctx)
	if a.own != nil {
		group.Go(func() error { return a.meetOwn(ctx) })
	}
	if a.installs != nil {
		group.Go(func() error { return a.keep(ctx) })
	}
	for i := 0; i < connections && a.config.AppToken != ""; i++ {
		s := &socket{Adapter: a, client: socketmode.New(a.connector, socketmode.OptionReadLimit(maxBody))}
		group.Go(func() error { return s.run(ctx) })
	}
	return group.Wait()
}

// Ready says why the adapter cannot serve, or returns nil. It calls nothing.
func (a *Adapter) Ready() error {
	switch {
	case a.oauth == nil && a.own.refused.Load():
		return errors.New("slack: the bot token was refused")
	case a.config.AppToken != "" && a.sockets.Load() == 0:
		return errors.New("slack: no Socket Mode connection is open")
	}
	return nil
}

func (a *Adapter) warn(message string, err error) {
	if err != nil {
		a.log.Warn(message, "error", a.redact(err))
	}
}

func (a *Adapter) redact(err error) string {
	return outbound.Redact(err.Error(), a.config.BotToken, a.config.AppToken, a.config.ClientSecret)
}
