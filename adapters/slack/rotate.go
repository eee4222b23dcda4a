package slack

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"net/url"
	"time"

	sdk "github.com/slack-go/slack"

	"github.com/lindenbot/linden/adapters/internal/outbound"
	"github.com/lindenbot/linden/internal/install"
)

// A refresh token works once, and a third access token ends the first. So one
// replica at a time renews, under the record's lease, and stores the new pair
// before anyone uses it.
const (
	// renewAhead leaves a third of a token's twelve hours for an outage.
	renewAhead = 4 * time.Hour
	lastMoment = time.Minute
	leasePoll  = 50 * time.Millisecond
	// renewTimeout is within the lease, and saveTimeout is how long a new pair
	// waits for the store.
	renewTimeout = 20 * time.Second
	saveTimeout  = 10 * time.Minute
)

var storeBackoff = outbound.Backoff{First: 200 * time.Millisecond, Max: 5 * time.Second}

func (a *Adapter) expiresWithin(held tokens, d time.Duration) bool {
	return held.Refresh != "" && held.Expires.Sub(a.installs.Now()) <= d
}

func (a *Adapter) tokensOf(answer *sdk.OAuthV2Response) tokens {
	got := tokens{Access: answer.AccessToken, Refresh: answer.RefreshToken}
	if got.Refresh != "" {
		got.Expires = a.installs.Now().Add(time.Duration(answer.ExpiresIn) * time.Second)
	}
	return got
}

// nextLook is when tokens are next to be tried or renewed.
func (a *Adapter) nextLook(held tokens) time.Time {
	now := a.installs.Now()
	if held.Refresh == "" {
		return now.Add(checkEvery)
	}
	return held.Expires.Add(-min(renewAhead, held.Expires.Sub(now)/2))
}

// replace returns once the store holds another token than the used one.
func (a *Adapter) replace(ctx context.Context, used *grant) error {
	same := func(record install.Record) bool {
		held, err := a.oauth.open(record)
		return err == nil && held.Access == used.Access
	}
	for {
		record, won, err := a.installs.Lease(ctx, used.from, same)
		if won {
			if err = a.renew(ctx, record, used.tokens); err != nil {
				err = errors.Join(err, a.installs.Release(ctx, record, func(*install.Record) {}))
			}
			return err
		} else if err != nil || !same(record) {
			return err
		}
		select {
		case <-time.After(leasePoll):
		case <-ctx.Done():
			return fmt.Errorf("another replica is renewing the token: %w", ctx.Err())
		}
	}
}

// renew exchanges a leased record's refresh token. It goes on when ctx ends, since
// Slack may have spent that token, and to lose its answer means a reinstall.
func (a *Adapter) renew(ctx context.Context, leased install.Record, old tokens) error {
	ctx = context.WithoutCancel(ctx)
	asking, cancel := context.WithTimeout(ctx, renewTimeout)
	defer cancel()
	var answer *sdk.OAuthV2Response
	err := outbound.Retry(asking, func(ctx context.Context) (err error) {
		answer, err = sdk.RefreshOAuthV2TokenContext(ctx, a.site.hosts.Client, a.config.ClientID, a.config.ClientSecret, old.Refresh, sdk.OAuthOptionAPIURL(a.site.hosts.Base))
		if _, lost := errors.AsType[*url.Error](err); lost {
			return outbound.Again(err, 0) // A spent token still works for a moment.
		}
		return again(err)
	})
	if err != nil {
		return fmt.Errorf("oauth.v2.access: %w", err)
	}
	next := a.tokensOf(answer)
	next.Bot = old.Bot
	saving, cancel := context.WithTimeout(ctx, saveTimeout)
	defer cancel()
	_ = storeBackoff.Persist(saving, func(ctx context.Context) error { // No failure is final.
		// The lease may have run out, so it is the tokens that must be unchanged.
		_, err := a.installs.Update(ctx, leased.Space, func(record *install.Record) {
			if bytes.Equal(record.Tokens, leased.Tokens) {
				record.Tokens, record.Due, record.Leased = a.oauth.seal(record.Space, next), a.nextLook(next), time.Time{}
			}
		})
		return err
	}, func(err error) { a.warn("a renewed token is not stored yet", err) })
	return saving.Err()
}
