// Package gateway holds a bot's connections to Discord's gateway. It is all that
// works round discordgo's client, which ignores close codes, the address to
// resume at and the limits on new sessions, and has no deadlines.
package gateway

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"log/slog"
	"slices"
	"strconv"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"
	"golang.org/x/time/rate"

	"github.com/lindenbot/linden/adapters/internal/outbound"
	"github.com/lindenbot/linden/bot/chat"
)

// Timing is a value so that tests can hurry it.
type Timing struct {
	Backoff outbound.Backoff
	// Identify is the least time between two new sessions of one bucket.
	Identify time.Duration
	// Handshake bounds the opening of a connection, and Silence how long an
	// open one may bring nothing: heartbeats are answered about every 41 s.
	Handshake, Silence time.Duration
}

// DefaultTiming suits Discord itself.
var DefaultTiming = Timing{
	Backoff:  outbound.Backoff{First: time.Second, Max: 2 * time.Minute},
	Identify: 5500 * time.Millisecond, Handshake: 30 * time.Second, Silence: 100 * time.Second,
}

// Event is left undecoded, because discordgo passes on what it failed to decode.
type Event struct {
	Type string
	Data json.RawMessage
	// Self is the bot's own user.
	Self chat.UserID
	// Shard, of Shards, is the one that it came on.
	Shard, Shards int
}

// Covers reports whether a server's events come on the event's shard.
func (e Event) Covers(guild chat.SpaceID) bool {
	id, err := strconv.ParseUint(string(guild), 10, 64)
	return err == nil && id>>22%uint64(e.Shards) == uint64(e.Shard)
}

// Gateway is the shards that one process holds. Its fields must not change
// once it runs.
type Gateway struct {
	Token string
	// ShardCount defaults to what Discord advises, and Shards to all of them.
	ShardCount int
	Shards     []int
	Timing     Timing
	// Locate calls GET /gateway/bot. An error from outbound.Final ends the run.
	Locate func(context.Context) (Info, error)
	// Receive is called on a connection's read loop, so it must not block.
	Receive func(Event)
	Logger  *slog.Logger

	// held counts the shards, and open those that are connected.
	held, open atomic.Int32
}

// Run keeps a connection for each shard until ctx ends. An error means that
// Discord has refused for good.
func (g *Gateway) Run(ctx context.Context) error {
	var info Info
	err := g.persist(ctx, "the gateway was not found", func(ctx context.Context) (err error) {
		info, err = g.Locate(ctx)
		return err
	})
	if err != nil || ctx.Err() != nil {
		return err
	}
	count := cmp.Or(g.ShardCount, max(info.Shards, 1))
	turns := make([]*rate.Limiter, max(info.Limit.Concurrency, 1))
	for i := range turns {
		turns[i] = rate.NewLimiter(rate.Every(g.Timing.Identify), 1)
	}
	var shards []*shard
	for id := range count {
		if len(g.Shards) == 0 || slices.Contains(g.Shards, id) {
			shards = append(shards, &shard{Gateway: g, id: id, count: count, turn: turns[id%len(turns)]})
		}
	}
	g.held.Store(int32(len(shards)))
	group, ctx := errgroup.WithContext(ctx)
	for _, s := range shards {
		group.Go(func() error { return s.run(ctx) })
	}
	return group.Wait()
}

// Ready returns nil while every shard is connected.
func (g *Gateway) Ready() error {
	switch held, open := g.held.Load(), g.open.Load(); {
	case open == 0:
		return errors.New("discord: the gateway is not connected")
	case open < held:
		return fmt.Errorf("discord: %d of %d shards are connected", open, held)
	}
	return nil
}

func (g *Gateway) persist(ctx context.Context, problem string, attempt func(context.Context) error) error {
	return g.Timing.Backoff.Persist(ctx, attempt, func(err error) { g.warn(problem, err) })
}

func (g *Gateway) warn(problem string, err error) {
	g.Logger.Warn(problem, "error", outbound.Redact(err.Error(), g.Token))
}
