package slack

import (
	"cmp"
	"context"
	"errors"
	"sync/atomic"
	"time"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/install"
)

const (
	maxTenants = 5_000
	// recordAge is how long a replica goes by a record that it has read. A token
	// that Slack refuses has it read at once.
	recordAge = 30 * time.Second
	// recallTimeout, with the dispatcher's budget, fits in the time for an ack.
	recallTimeout = 400 * time.Millisecond
)

// tenant is a workspace whose token is in the store.
type tenant struct {
	workspace
	adapter *Adapter
	space   chat.SpaceID
	known   atomic.Pointer[standing]
}

// standing is one reading of a space's record. It has a grant or an error.
type standing struct {
	grant        *grant
	err          error
	organisation chat.SpaceID
	read         time.Time
}

// recall trusts only a grant, since another replica may take an installation
// at any moment.
func (t *tenant) recall(ctx context.Context) *standing {
	if known := t.known.Load(); known != nil && known.err == nil && time.Since(known.read) < recordAge {
		return known
	}
	ctx, cancel := context.WithTimeout(ctx, recallTimeout)
	defer cancel()
	return t.reload(ctx)
}

// reload keeps the last grant while the store is away.
func (t *tenant) reload(ctx context.Context) *standing {
	found := &standing{read: time.Now()}
	record, err := t.adapter.installs.Get(ctx, t.space)
	if found.err = err; err == nil {
		found.grant, found.err = t.adapter.grantOf(ctx, record)
	}
	if found.err == nil {
		found.organisation = record.Organisation
	} else if last := t.known.Load(); last != nil && last.err == nil && !errors.Is(found.err, errNotInstalled) {
		return last
	}
	t.known.Store(found)
	return found
}

// grantOf takes a space's own tokens, else the configured token if that is the
// space's, else those of its organisation.
func (a *Adapter) grantOf(ctx context.Context, record install.Record) (*grant, error) {
	switch {
	case record.Tokens != nil:
		held, err := a.oauth.open(record)
		if err != nil {
			return nil, err
		}
		return &grant{held, a.site.client(held.Access), record.Space}, nil
	case record.Left():
	case a.holds(record):
		return a.own.grant, nil
	case record.Organisation != "":
		whole, err := a.installs.Get(ctx, record.Organisation)
		if err != nil {
			return nil, err
		}
		whole.Organisation = ""
		return a.grantOf(ctx, whole)
	}
	return nil, errNotInstalled
}

// holds reports whether the configured token is the one that serves a space.
func (a *Adapter) holds(record install.Record) bool {
	return a.own != nil && record.Holder == a.own.holder
}

func (t *tenant) current(ctx context.Context) (*grant, error) {
	known := t.recall(ctx)
	if known.err != nil && !errors.Is(known.err, errNotInstalled) {
		known = t.reload(ctx) // A call has more time than an ack.
	}
	return t.unexpired(ctx, known)
}

func (t *tenant) latest(ctx context.Context) (*grant, error) { return t.unexpired(ctx, t.reload(ctx)) }

// unexpired renews a token that the sweeps have not, as after a long stop.
func (t *tenant) unexpired(ctx context.Context, known *standing) (*grant, error) {
	if known.err != nil || !t.adapter.expiresWithin(known.grant.tokens, lastMoment) {
		return known.grant, known.err
	}
	if err := t.adapter.replace(ctx, known.grant); err != nil {
		return nil, err
	}
	known = t.reload(ctx)
	return known.grant, known.err
}

func (t *tenant) note(ctx context.Context, used *grant, outcome error) *grant {
	if !isBadToken(outcome) {
		return nil
	}
	a := t.adapter
	if hasCode(outcome, "token_expired") && used.Refresh != "" {
		a.warn("a token was not renewed", a.replace(ctx, used))
	}
	known := t.reload(ctx)
	if known.err == nil && known.grant.Access != used.Access {
		return known.grant
	}
	if known.err == nil && isRevoked(outcome) {
		a.warn("a refused token was not looked into", a.hasten(ctx, cmp.Or(used.from, t.space)))
	}
	return nil
}
