// Package bot is Linden itself: it takes a chat.Request from any adapter and
// returns a chat.Reply. It keeps nothing between requests but in its store, so
// any number of bots can share one.
package bot

import (
	"cmp"
	"errors"
	"fmt"
	"log/slog"
	"slices"
	"time"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/feature/settings"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/internal/lang"
)

// Settings are preferences in the words that a user would type. Any may be empty.
type Settings struct {
	Language string
	Units    string
	Factors  string
	Zone     string
	Species  string
}

// Config sets up a Bot. Only Store is required.
type Config struct {
	Store store.Store
	// Defaults hold where neither a user nor their space has chosen.
	Defaults Settings
	// Overrides win over what is stored, each until a user changes it. They
	// suit a bot with one user, such as the terminal's.
	Overrides Settings
	// FactorSets are offered beside the built-in ones. One named "epa" takes
	// the place of that set.
	FactorSets []*journey.Set
	// RateLimit is how many requests a user may make a minute; 0 is no limit.
	RateLimit int
	// PublicURL is the address of the web adapter, with no slash at its end.
	// Without it, events have no links.
	PublicURL string
	Logger    *slog.Logger
	Now       func() time.Time
}

// Bot answers requests. It is safe for concurrent use.
type Bot struct {
	env      *turn.Env
	limiter  *limiter
	links    *limiter
	answered *answered
}

var _ chat.Handler = (*Bot)(nil)

// New checks the configuration and returns a bot. It does not use the store.
func New(config Config) (*Bot, error) {
	if config.Store == nil {
		return nil, errors.New("bot: no store")
	}
	env := &turn.Env{
		Store:     config.Store,
		Features:  features(),
		Sets:      journey.BuiltIn(),
		PublicURL: config.PublicURL,
		Now:       config.Now,
		Logger:    cmp.Or(config.Logger, slog.New(slog.DiscardHandler)),
	}
	if env.Now == nil {
		env.Now = time.Now
	}
	for _, set := range config.FactorSets {
		if same := env.Set(set.Name()); same == journey.EPA() {
			env.Sets[slices.Index(env.Sets, same)] = set
		} else if same != nil {
			return nil, fmt.Errorf("there are two factor sets named %q", set.Name())
		} else {
			env.Sets = append(env.Sets, set)
		}
	}
	defaults, err := readSettings(env, config.Defaults)
	if err != nil {
		return nil, err
	}
	env.Defaults = defaults.Or(settings.BuiltIn())
	overrides, err := readSettings(env, config.Overrides)
	if err != nil {
		return nil, err
	}
	if overrides != (turn.Settings{}) {
		env.Overrides.Store(&overrides)
	}
	return &Bot{env: env, limiter: newLimiter(config.RateLimit), links: newLimiter(linkRate), answered: newAnswered()}, nil
}

// Suggest implements chat.Handler.
func (b *Bot) Suggest(locale chat.Locale, topic chat.Topic, typed string) []chat.Suggestion {
	for _, feature := range b.env.Features {
		if suggest := feature.Suggest[topic]; suggest != nil {
			return suggest(lang.For(locale), lang.Clip(typed, 100))
		}
	}
	return nil
}

// readSettings checks an operator's words. What is empty stays empty.
func readSettings(env *turn.Env, words Settings) (turn.Settings, error) {
	return settings.Read(env, turn.Settings{
		Language: lang.Tag(words.Language), Units: lang.Units(words.Units), Factors: journey.SetName(words.Factors),
		Zone: turn.ZoneName(words.Zone), Species: turn.SpeciesName(words.Species),
	})
}
