// Package discord connects the bot to a Discord application, over the gateway
// or signed HTTP. The two transports share everything but the way an
// interaction arrives and gets its first response.
package discord

import (
	"cmp"
	"context"
	"crypto/ed25519"
	"encoding/hex"
	"errors"
	"fmt"
	"log/slog"
	"slices"
	"strings"
	"sync/atomic"

	lru "github.com/hashicorp/golang-lru/v2"
	"golang.org/x/sync/errgroup"

	"github.com/lindenbot/linden/adapters/discord/internal/gateway"
	"github.com/lindenbot/linden/adapters/dispatch"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/internal/install"
)

const (
	platform chat.Platform = "discord"
	// remembered bounds each of the adapter's caches.
	remembered = 10_000
)

// Config holds an application's credentials. It needs BotToken, or PublicKey
// with AppID, or all three.
type Config struct {
	// BotToken is for the gateway. It also registers the commands and keeps
	// cards up to date, so it is worth setting for HTTP too.
	BotToken string
	// PublicKey, in hexadecimal, and AppID are for HTTP.
	PublicKey, AppID string
	// Store is the bot's. With it, Run erases a server seven days after that has
	// removed the bot.
	Store store.Store
	// APIURL, if set, replaces https://discord.com/api/v9/. If it has no path,
	// that one is added. Its host is also trusted with files.
	APIURL string
	// ShardCount defaults to what Discord advises. Shards are those that this
	// adapter holds, counted from 0, and default to all.
	ShardCount int
	Shards     []int
	// Logger defaults to slog.Default.
	Logger *slog.Logger
}

// Adapter is one application. It is safe for concurrent use.
type Adapter struct {
	config     Config
	publicKey  ed25519.PublicKey
	dispatcher *dispatch.Dispatcher
	api        *api
	gateway    *gateway.Gateway
	log        *slog.Logger
	// members is nil without a store or a bot token.
	members *members
	// app is what Discord said of the application when the commands were registered.
	app atomic.Pointer[application]

	// locales holds the locale of a user's last interaction, as messages have none.
	locales *lru.Cache[chat.UserID, chat.Locale]
	// cardHooks holds the interactions that posted or clicked cards, and cards
	// which card a message is, once an edit of it has been tried.
	cardHooks *lru.Cache[chat.MessageID, cardHook]
	cards     *lru.Cache[chat.MessageID, chat.Card]
	// inboxes holds the channel of a user's direct messages, by their space.
	inboxes *lru.Cache[chat.SpaceID, chat.ChannelID]
}

// New returns an adapter without calling Discord. The dispatcher may be nil if
// the adapter is only to be checked.
func New(config Config, dispatcher *dispatch.Dispatcher) (*Adapter, error) {
	config.BotToken = strings.TrimPrefix(config.BotToken, "Bot ")
	key, err := hex.DecodeString(config.PublicKey)
	switch {
	case config.BotToken == "" && config.PublicKey == "":
		return nil, errors.New("discord: set DISCORD_BOT_TOKEN for the gateway, or DISCORD_PUBLIC_KEY and DISCORD_APP_ID for HTTP")
	case config.PublicKey != "" && (err != nil || len(key) != ed25519.PublicKeySize):
		return nil, errors.New("discord: DISCORD_PUBLIC_KEY must be the 64 hexadecimal digits under General Information")
	case config.PublicKey != "" && config.AppID == "":
		return nil, errors.New("discord: DISCORD_PUBLIC_KEY needs DISCORD_APP_ID")
	case config.AppID != "" && !isSnowflake(config.AppID):
		return nil, errors.New("discord: DISCORD_APP_ID must be the digits under General Information")
	case config.ShardCount < 0 || len(config.Shards) > 0 && config.ShardCount == 0:
		return nil, errors.New("discord: DISCORD_SHARD_COUNT must be 1 or more, and is needed with DISCORD_SHARDS")
	case slices.ContainsFunc(config.Shards, func(shard int) bool { return shard < 0 || shard >= config.ShardCount }):
		return nil, fmt.Errorf("discord: DISCORD_SHARDS must be from 0 to %d", config.ShardCount-1)
	}
	a := &Adapter{
		config:     config,
		publicKey:  key,
		dispatcher: dispatcher,
		log:        cmp.Or(config.Logger, slog.Default()).With("platform", platform),
	}
	if a.api, err = newAPI(config); err != nil {
		return nil, err
	}
	a.gateway = &gateway.Gateway{
		Token: config.BotToken, ShardCount: config.ShardCount, Shards: config.Shards, Timing: gateway.DefaultTiming,
		Locate: a.api.locateGateway, Receive: a.receive, Logger: a.log,
	}
	// A cache fails only for a size below 1.
	a.locales, _ = lru.New[chat.UserID, chat.Locale](remembered)
	a.cardHooks, _ = lru.New[chat.MessageID, cardHook](remembered)
	a.cards, _ = lru.New[chat.MessageID, chat.Card](remembered)
	a.inboxes, _ = lru.New[chat.SpaceID, chat.ChannelID](remembered)
	if config.Store != nil && config.BotToken != "" {
		a.members = newMembers(install.NewRegistry(config.Store, platform))
	}
	if dispatcher != nil {
		dispatcher.KeepCards(platform, a.editCard)
		dispatcher.PostBulletins(platform, a.postBulletin)
	}
	return a, nil
}

// Run registers the commands and holds the gateway's connections until ctx
// ends. An error means that Discord has refused for good. Without a bot token
// it returns nil at once.
func (a *Adapter) Run(ctx context.Context) error {
	if a.config.BotToken == "" {
		a.log.Warn("without DISCORD_BOT_TOKEN, commands are not registered, messages are not read and cards update only when clicked")
		return nil
	}
	group, ctx := errgroup.WithContext(ctx)
	group.Go(func() error {
		return a.gateway.Timing.Backoff.Persist(ctx, a.register, func(err error) { a.warn("the commands were not registered", err) })
	})
	group.Go(func() error { return a.gateway.Run(ctx) })
	if a.members != nil {
		group.Go(func() error { a.recordMemberships(ctx); return nil })
		group.Go(func() error {
			a.members.Keep(ctx, a.keeper(), func(err error) { a.warn("a removed server was not looked after", err) })
			return nil
		})
	}
	return group.Wait()
}

// Ready says why the adapter cannot serve, or returns nil. It calls nothing.
// With a public key the gateway does not count, since commands come by HTTP.
func (a *Adapter) Ready() error {
	if a.config.PublicKey != "" {
		return nil
	}
	return a.gateway.Ready()
}

func (a *Adapter) warn(message string, err error) {
	if err != nil {
		a.log.Warn(message, "error", a.api.redact(err))
	}
}

func isSnowflake[ID ~string](id ID) bool {
	return id != "" && len(id) <= 20 && strings.Trim(string(id), "0123456789") == ""
}

// homeOf is the space of a user's direct messages.
func homeOf(user chat.UserID) chat.SpaceID { return "@" + chat.SpaceID(user) }
