// Package scratch is for one conversation whose state ends with the process.
// The bot believes that its writes last, so scratch corrects its replies.
package scratch

import (
	"context"
	"slices"
	"sync/atomic"
	"time"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/internal/lang"
	"github.com/lindenbot/linden/internal/ops/memstore"
)

// passing is the longest life of what nobody asked to keep: drafts, and the
// answers behind buttons.
const passing = 31 * 24 * time.Hour

// Store is a store in memory that notices when it is asked to keep something.
type Store struct {
	*memstore.Store
	asked atomic.Bool
}

// New returns an empty store.
func New() *Store { return &Store{Store: memstore.New()} }

// Commit implements store.Store.
func (s *Store) Commit(ctx context.Context, space store.Space, change store.Change) error {
	lasting := func(entry store.Entry) bool {
		return !slices.ContainsFunc(change.Expire, func(l store.Lifetime) bool {
			return l.Table == entry.Key.Table && l.TTL > 0 && l.TTL <= passing
		}) && len(entry.Value) > 0
	}
	if len(change.Drop) > 0 || slices.ContainsFunc(change.Put, lasting) {
		s.asked.Store(true)
	}
	return s.Store.Commit(ctx, space, change)
}

// Admitting wraps the bot that uses this store. A reply that claims to have
// saved or erased something gains a note that nothing is saved.
func (s *Store) Admitting(bot chat.Handler) chat.Handler { return admitting{bot, s} }

type admitting struct {
	chat.Handler
	store *Store
}

func (a admitting) Handle(ctx context.Context, request chat.Request) (chat.Reply, error) {
	reply, err := a.Handler.Handle(ctx, request)
	if a.store.asked.Swap(false) {
		reply.Notes = append(reply.Notes, lang.For(reply.Language).Text("scratch.unsaved"))
	}
	return reply, err
}
