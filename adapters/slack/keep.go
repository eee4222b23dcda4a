package slack

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/lindenbot/linden/adapters/internal/outbound"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/internal/install"
)

// checkEvery is how often a token is tried, since the event of a removal can be lost.
const checkEvery = 24 * time.Hour

var slackBackoff = outbound.Backoff{First: time.Second, Max: 5 * time.Minute}

// keep renews, checks and erases until ctx ends. It refuses the wrong key first.
func (a *Adapter) keep(ctx context.Context) error {
	if a.oauth != nil {
		err := storeBackoff.Persist(ctx, func(ctx context.Context) error {
			_, err := a.tryKey(ctx)
			if errors.Is(err, install.ErrWrongKey) || errors.Is(err, store.ErrNewer) {
				return outbound.Final(err)
			}
			return err
		}, func(error) {}) // The store's state is logged where it is watched.
		if errors.Is(err, store.ErrNewer) {
			return fmt.Errorf("slack: %w", err)
		} else if err != nil {
			return fmt.Errorf("slack: %w. %s", err, keyRemedy)
		}
	}
	a.installs.Keep(ctx, a.keeper(), func(err error) { a.warn("an installation was not looked after", err) })
	return nil
}

func (a *Adapter) keeper() install.Keeper {
	return install.Keeper{Tend: a.tend, Back: a.isBack, Erased: func(space chat.SpaceID) {
		a.log.Info("a workspace that removed the app is erased", "space", space)
	}}
}

// meetOwn tries the configured token, which sockets open without, and records its space.
func (a *Adapter) meetOwn(ctx context.Context) error {
	return slackBackoff.Persist(ctx, func(ctx context.Context) error {
		identity, err := a.own.api.identify(ctx)
		if isBadToken(err) {
			a.warn("SLACK_BOT_TOKEN was refused; `linden doctor` says how to mend it", err)
			return nil
		} else if a.installs == nil {
			return nil
		} else if err != nil {
			return err
		}
		return storeBackoff.Persist(ctx, func(ctx context.Context) error {
			_, err := a.installs.Update(ctx, chat.SpaceID(cmp.Or(identity.TeamID, identity.EnterpriseID)), func(record *install.Record) {
				if record.Tokens == nil && (record.Left() || !a.holds(*record)) {
					record.Arrive(a.installs.Now())
					record.Holder, record.Due = a.own.holder, a.nextLook(tokens{})
					describe(record, identity.Team, identity.EnterpriseID)
				}
			})
			return err
		}, func(error) {})
	}, func(err error) { a.log.Debug("the bot token could not be tried", "error", a.redact(err)) })
}

func describe(record *install.Record, name, organisation string) {
	if record.Name, record.Organisation = name, chat.SpaceID(organisation); record.Organisation == record.Space {
		record.Organisation = ""
	}
}

// direct calls with a record's own token, as it stands. It is nil if this replica has none.
func (a *Adapter) direct(record install.Record) (*api, tokens, error) {
	switch {
	case record.Tokens != nil && a.oauth != nil:
		held, err := a.oauth.open(record)
		return &api{site: a.site, grants: &grant{tokens: held, client: a.site.client(held.Access)}}, held, err
	case record.Tokens == nil && a.holds(record):
		return a.own.api, tokens{}, nil
	}
	return nil, tokens{}, nil
}

// tend renews a token or tries it. Only Slack's word that it is revoked is a removal.
func (a *Adapter) tend(ctx context.Context, leased install.Record) error {
	calls, held, err := a.direct(leased)
	if err != nil {
		return err
	} else if calls == nil {
		return a.installs.Release(ctx, leased, func(record *install.Record) { record.Due = a.nextLook(tokens{}) })
	}
	var unrenewed error
	if a.expiresWithin(held, renewAhead) {
		if unrenewed = a.renew(ctx, leased, held); unrenewed == nil {
			return nil
		}
	}
	identity, err := calls.identify(ctx)
	switch {
	case isRevoked(err):
		return a.leave(ctx, leased)
	case err != nil || unrenewed != nil:
		return errors.Join(unrenewed, err)
	}
	return a.installs.Release(ctx, leased, func(record *install.Record) {
		record.Due = a.nextLook(held)
		describe(record, identity.Team, identity.EnterpriseID)
	})
}

// isBack can ask only with the configured token. A return by OAuth is never missed.
func (a *Adapter) isBack(ctx context.Context, record install.Record) (bool, error) {
	if !a.holds(record) {
		return false, nil
	}
	_, err := a.own.api.identify(ctx)
	if isBadToken(err) {
		return false, nil
	}
	return err == nil, err
}

// hasten has the next sweep try a space's token.
func (a *Adapter) hasten(ctx context.Context, space chat.SpaceID) error {
	_, err := a.installs.Update(ctx, space, func(record *install.Record) {
		if now := a.installs.Now(); !record.Left() && record.Due.After(now) {
			record.Due = now
		}
	})
	return err
}

// leave records a removal, unless the space has installed the app anew since its
// record was read. The workspaces that an organisation took in leave with it.
func (a *Adapter) leave(ctx context.Context, read install.Record) error {
	now := a.installs.Now()
	record, err := a.installs.Update(ctx, read.Space, func(record *install.Record) {
		if record.Installed.Equal(read.Installed) {
			record.Leave(now)
		}
	})
	if err != nil || !record.Left() {
		return err
	}
	if record.Removed.Equal(now) {
		a.log.Info("a workspace has removed the app", "space", record.Space, "erasure", record.Due)
	}
	if a.oauth != nil {
		a.oauth.tenants.Remove(record.Space)
	}
	members, err := a.installs.List(ctx, func(member install.Record) bool {
		return member.Organisation == record.Space && isBorrowing(member)
	})
	for _, member := range members {
		err = errors.Join(err, a.leave(ctx, member))
	}
	return err
}

// isBorrowing reports a workspace that only its organisation's token serves.
func isBorrowing(record install.Record) bool {
	return record.Organisation != "" && record.Tokens == nil && record.Holder == "" && !record.Left()
}

// onRemoval takes app_uninstalled and tokens_revoked, which come in any order,
// may come late, and may name a workspace, an organisation or both.
func (a *Adapter) onRemoval(ctx context.Context, c callback) {
	if a.own != nil {
		defer func() {
			_, err := a.own.api.identify(ctx)
			a.warn("the bot token no longer works", err)
		}()
	}
	if a.installs == nil {
		return
	}
	named := cmp.Or(c.Team, c.Enterprise)
	records, err := a.installs.List(ctx, func(record install.Record) bool {
		return !record.Left() && (record.Space == named || record.Space == c.Enterprise || c.Team == "" && named != "" && record.Organisation == named)
	})
	// The revoked tokens may be users'.
	final := c.Event.Type == "app_uninstalled" || len(c.Event.Tokens.Bot) > 0
	for _, record := range records {
		if !isBorrowing(record) {
			err = errors.Join(err, a.settle(ctx, record, final && record.Space == named, c.Time))
		}
	}
	a.warn("a removal was not recorded; the daily check will find it", err)
}

// settle takes an event's word for a removal if it names the space and is later
// than the installation. Otherwise Slack is asked whether the token still works.
func (a *Adapter) settle(ctx context.Context, record install.Record, named bool, at int64) error {
	if named && at > record.Installed.Unix() {
		return a.leave(ctx, record)
	}
	calls, _, err := a.direct(record)
	if calls == nil || err != nil {
		return err
	}
	if _, err = calls.identify(ctx); isRevoked(err) || named && hasCode(err, "invalid_auth") {
		return a.leave(ctx, record)
	}
	return a.hasten(ctx, record.Space)
}
