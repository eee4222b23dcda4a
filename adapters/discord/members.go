package discord

import (
	"context"
	"encoding/json"
	"errors"
	"sync"
	"time"

	"github.com/bwmarrin/discordgo"
	lru "github.com/hashicorp/golang-lru/v2"

	"github.com/lindenbot/linden/adapters/discord/internal/gateway"
	"github.com/lindenbot/linden/adapters/internal/outbound"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/install"
)

// useEvery is how often a replica checks that a server in use is not down for erasure.
const useEvery = time.Hour

var storeBackoff = outbound.Backoff{First: time.Second, Max: time.Minute}

// members keeps the registry in step with the servers that the bot is in.
type members struct {
	*install.Registry
	used *lru.Cache[chat.SpaceID, time.Time]

	mu sync.Mutex
	// pending are applied in order, and wait out an outage of the store.
	pending []func(context.Context) error
	wake    chan struct{}
}

func newMembers(registry *install.Registry) *members {
	m := &members{Registry: registry, wake: make(chan struct{}, 1)}
	m.used, _ = lru.New[chat.SpaceID, time.Time](remembered) // It fails only for a size below 1.
	return m
}

func (m *members) queue(change func(context.Context) error) {
	m.mu.Lock()
	m.pending = append(m.pending, change)
	m.mu.Unlock()
	select {
	case m.wake <- struct{}{}:
	default:
	}
}

func (a *Adapter) recordMemberships(ctx context.Context) {
	for m := a.members; ; {
		select {
		case <-m.wake:
		case <-ctx.Done():
			return // The next session's READY makes up for what is left.
		}
		m.mu.Lock()
		changes := m.pending
		m.pending = nil
		m.mu.Unlock()
		for _, change := range changes {
			_ = storeBackoff.Persist(ctx, change, func(err error) { a.log.Debug("a server's standing is not recorded yet", "error", err) }) // No failure is final.
		}
	}
}

type guild struct {
	ID   chat.SpaceID `json:"id"`
	Name string       `json:"name"`
	// Unavailable is an outage, during which the bot is still a member.
	Unavailable bool `json:"unavailable"`
}

func (a *Adapter) noteMembership(event gateway.Event) {
	var news struct {
		guild
		Guilds []guild `json:"guilds"`
	}
	if a.members == nil || event.Self == "" || json.Unmarshal(event.Data, &news) != nil {
		return
	}
	m, holder, now := a.members, install.Holder(event.Self), a.members.Now()
	switch event.Data = nil; {
	case event.Type == "READY" && news.Guilds != nil:
		m.queue(func(ctx context.Context) error { return a.reconcile(ctx, event, news.Guilds, now) })
	case !isSnowflake(news.ID):
	case event.Type == "GUILD_CREATE":
		m.queue(func(ctx context.Context) error { return m.arrive(ctx, news.guild, holder) })
	case !news.Unavailable:
		m.queue(func(ctx context.Context) error { return a.leave(ctx, news.ID, holder, now) })
	}
}

func (m *members) arrive(ctx context.Context, g guild, holder install.Holder) error {
	_, err := m.Update(ctx, g.ID, func(record *install.Record) {
		if record.Left() || record.Holder != holder {
			record.Arrive(m.Now())
		}
		if record.Holder = holder; g.Name != "" {
			record.Name = g.Name
		}
	})
	return err
}

// leave does not speak for a server that another application's bot serves.
func (a *Adapter) leave(ctx context.Context, space chat.SpaceID, holder install.Holder, heard time.Time) error {
	a.members.used.Remove(space)
	record, err := a.members.Update(ctx, space, func(record *install.Record) {
		if !record.Exists() || record.Holder == holder {
			record.Holder = holder
			record.Leave(heard)
		}
	})
	if err == nil && record.Removed.Equal(heard) {
		a.log.Info("a server has removed the bot", "space", space, "erasure", record.Due)
	}
	return err
}

// reconcile finds the removals that came while nobody listened. READY lists every
// server of its shard, those in an outage too.
func (a *Adapter) reconcile(ctx context.Context, ready gateway.Event, guilds []guild, heard time.Time) error {
	holder, listed := install.Holder(ready.Self), map[chat.SpaceID]bool{}
	for _, g := range guilds {
		listed[g.ID] = true
	}
	stale, err := a.members.List(ctx, func(record install.Record) bool {
		return record.Holder == holder && ready.Covers(record.Space) && listed[record.Space] == record.Left() && record.Installed.Before(heard)
	})
	for _, record := range stale {
		if record.Left() {
			err = errors.Join(err, a.members.arrive(ctx, guild{ID: record.Space}, holder))
		} else {
			err = errors.Join(err, a.leave(ctx, record.Space, holder, heard))
		}
	}
	return err
}

// noteUse calls off the erasure of a server that has the commands again without
// the bot, of which the gateway says nothing.
func (a *Adapter) noteUse(space chat.SpaceID) {
	m := a.members
	if m == nil {
		return
	}
	if last, known := m.used.Get(space); known && time.Since(last) < useEvery {
		return
	}
	m.used.Add(space, time.Now())
	// A command can be under way at the moment of a removal.
	before := m.Now().Add(-firstResponseTime)
	m.queue(func(ctx context.Context) error {
		_, err := m.Update(ctx, space, func(record *install.Record) {
			if record.Left() && record.Removed.Before(before) {
				*record = install.Record{}
			}
		})
		return err
	})
}

func (a *Adapter) keeper() install.Keeper {
	return install.Keeper{
		Back: func(ctx context.Context, record install.Record) (bool, error) {
			_, err := get[guild](ctx, a.api, "/guilds/"+string(record.Space))
			if hasCode(err, discordgo.ErrCodeUnknownGuild, discordgo.ErrCodeMissingAccess) {
				return false, nil
			}
			return err == nil, err
		},
		Erased: func(space chat.SpaceID) { a.log.Info("a server that removed the bot is erased", "space", space) },
	}
}
