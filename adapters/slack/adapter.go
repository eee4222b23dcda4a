// Package slack connects the bot to a Slack workspace or organisation, over
// Socket Mode or signed HTTP. The two transports share everything but the way
// a payload arrives and is acknowledged.
package slack

import (
	"cmp"
	"errors"
	"log/slog"
	"sync/atomic"

	"github.com/lindenbot/linden/adapters/dispatch"
	"github.com/lindenbot/linden/adapters/internal/outbound"
	"github.com/lindenbot/linden/bot/chat"
)

const platform chat.Platform = "slack"

// Config holds an app's credentials. It needs BotToken, and AppToken or
// SigningSecret.
type Config struct {
	BotToken string
	// AppToken is for Socket Mode.
	AppToken string
	// SigningSecret is for HTTP.
	SigningSecret string
	// APIURL, if set, replaces https://slack.com/api/. Its host is also trusted
	// with files and response URLs.
	APIURL string
	// Logger defaults to slog.Default.
	Logger *slog.Logger
}

// Adapter is one installation of the app. It is safe for concurrent use.
type Adapter struct {
	config     Config
	dispatcher *dispatch.Dispatcher
	api        *api
	people     *people
	sealer     sealer
	log        *slog.Logger
	// sockets counts the open Socket Mode connections.
	sockets atomic.Int32
}

// New returns an adapter without calling Slack. The dispatcher may be nil if
// the adapter is only to be checked.
func New(config Config, dispatcher *dispatch.Dispatcher) (*Adapter, error) {
	switch {
	case config.BotToken == "":
		return nil, errors.New("slack: SLACK_BOT_TOKEN is not set")
	case config.AppToken == "" && config.SigningSecret == "":
		return nil, errors.New("slack: set SLACK_APP_TOKEN for Socket Mode or SLACK_SIGNING_SECRET for HTTP")
	}
	api, err := newAPI(config)
	if err != nil {
		return nil, err
	}
	sealer, err := newSealer(config.BotToken)
	if err != nil {
		return nil, err
	}
	a := &Adapter{
		config:     config,
		dispatcher: dispatcher,
		api:        api,
		sealer:     sealer,
		log:        cmp.Or(config.Logger, slog.Default()).With("platform", platform),
	}
	a.people = newPeople(a)
	if dispatcher != nil {
		dispatcher.KeepCards(platform, a.editCard)
		dispatcher.PostBulletins(platform, a.postBulletin)
	}
	return a, nil
}

// Ready says why the adapter cannot serve, or returns nil. It calls nothing.
func (a *Adapter) Ready() error {
	switch {
	case a.api.refused.Load():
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
	return outbound.Redact(err.Error(), a.config.BotToken, a.config.AppToken)
}
