package slack

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/hashicorp/golang-lru/v2/simplelru"
	sdk "github.com/slack-go/slack"

	"github.com/lindenbot/linden/bot/chat"
)

const (
	maxPeople  = 10_000
	maxLookups = 64
	// A profile is trusted for an hour, a right for a minute, a failure briefly.
	profileAge = time.Hour
	adminAge   = time.Minute
	failureAge = 30 * time.Second
	// localeWait is what a request will wait for a locale, leaving time to open
	// a form. The look-up goes on until lookupTimeout, for the next one's sake.
	localeWait    = time.Second
	lookupTimeout = 5 * time.Second
)

// person is what Slack says of a user. The zero value is someone unknown.
type person struct {
	name   string
	locale chat.Locale
	zone   *time.Location
	// administers lists workspaces and organisations.
	administers []chat.SpaceID
}

// lookup is one call of users.info.
type lookup struct {
	started time.Time
	// before is the previous answer, which serves until done is closed.
	before person
	done   chan struct{}
	found  person
	failed bool
}

func (l *lookup) finished() bool {
	select {
	case <-l.done:
		return true
	default:
		return false
	}
}

func (l *lookup) person() person {
	if l.finished() {
		return l.found
	}
	return l.before
}

// wait blocks until the look-up is done or this long has passed since it began.
func (l *lookup) wait(ctx context.Context, patience time.Duration) {
	if l.finished() {
		return
	}
	select {
	case <-l.done:
	case <-time.After(patience - time.Since(l.started)):
	case <-ctx.Done():
	}
}

// people is a bounded cache of users.info.
type people struct {
	adapter *Adapter
	api     *api

	mu      sync.Mutex
	recent  *simplelru.LRU[chat.UserID, *lookup]
	running int
	// paused is when Slack said that we may ask again.
	paused time.Time
}

func newPeople(a *Adapter, api *api) *people {
	recent, _ := simplelru.NewLRU[chat.UserID, *lookup](maxPeople, nil) // Fails only for a size below 1.
	return &people{adapter: a, api: api, recent: recent}
}

var noLookup = func() *lookup {
	l := &lookup{done: make(chan struct{}), failed: true}
	close(l.done)
	return l
}()

// find returns a user's latest look-up, starting one if that is older than
// maxAge. It reports false with an old one if it cannot start another.
func (p *people) find(user chat.UserID, maxAge time.Duration) (*lookup, bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	last, known := p.recent.Get(user)
	if !known {
		last = noLookup
	}
	if last.finished() && last.failed {
		maxAge = failureAge
	}
	if time.Since(last.started) < maxAge {
		return last, true
	}
	// The id may be part of a request's body, which the cache must not keep alive.
	user = chat.UserID(strings.Clone(string(user)))
	next := &lookup{started: time.Now(), before: last.person(), done: make(chan struct{})}
	if p.running == maxLookups || next.started.Before(p.paused) ||
		!p.adapter.dispatcher.Go(func(ctx context.Context) { p.ask(ctx, user, next) }) {
		return last, false
	}
	p.running++
	p.recent.Add(user, next)
	return next, true
}

func (p *people) ask(ctx context.Context, user chat.UserID, l *lookup) {
	ctx, cancel := context.WithTimeout(ctx, lookupTimeout)
	defer cancel()
	defer close(l.done)
	var info *sdk.User
	err := p.api.try(ctx, func(ctx context.Context, client *sdk.Client) (err error) {
		info, err = client.GetUserInfoContext(ctx, string(user))
		return err
	})
	p.mu.Lock()
	p.running--
	if limited, ok := errors.AsType[*sdk.RateLimitedError](err); ok {
		p.paused = time.Now().Add(min(limited.RetryAfter, time.Minute))
	}
	p.mu.Unlock()
	if err != nil {
		l.found, l.failed = person{name: l.before.name, locale: l.before.locale, zone: l.before.zone}, true
		p.adapter.warn("users.info failed, so a reply may be in the default language", err)
		return
	}
	l.found = person{
		name:        cmp.Or(info.Profile.DisplayName, info.Profile.RealName, info.RealName, info.Name),
		locale:      chat.Locale(info.Locale),
		administers: administered(info),
	}
	if info.TZ != "" {
		l.found.zone = time.FixedZone(info.TZ, info.TZOffset)
	}
}

// administered names the spaces, because a guest from another organisation may
// well be an admin of their own.
func administered(info *sdk.User) (spaces []chat.SpaceID) {
	if info.IsAdmin || info.IsOwner {
		spaces = append(spaces, chat.SpaceID(info.TeamID))
	}
	if org := info.Enterprise; org.IsAdmin || org.IsOwner {
		spaces = append(spaces, chat.SpaceID(org.EnterpriseID))
		for _, team := range org.Teams {
			spaces = append(spaces, chat.SpaceID(team))
		}
	}
	return spaces
}

// known returns what is cached of a user, without waiting.
func (p *people) known(user chat.UserID) person {
	l, _ := p.find(user, profileAge)
	return l.person()
}

// profile waits only for a user who has not been seen before.
func (p *people) profile(ctx context.Context, user chat.UserID, patience time.Duration) person {
	l, _ := p.find(user, profileAge)
	if l.before.name == "" {
		l.wait(ctx, patience)
	}
	return l.person()
}

// isAdmin says no whenever Slack has not lately said yes.
func (p *people) isAdmin(ctx context.Context, user chat.UserID, space chat.SpaceID) bool {
	l, fresh := p.find(user, adminAge)
	l.wait(ctx, lookupTimeout)
	return fresh && l.finished() && slices.Contains(l.found.administers, space)
}

// names stand in for mentions, since Slack has no mention that does not notify.
type names map[chat.UserID]string

func (n names) of(span chat.Span) string {
	if span.Style != chat.Mention {
		return span.Value
	}
	return cmp.Or(n[chat.UserID(span.Value)], "@"+span.Value)
}

func (n names) spell(text chat.Text) string {
	var spelt strings.Builder
	for _, span := range text {
		spelt.WriteString(n.of(span))
	}
	return spelt.String()
}

func mentioned(reply chat.Reply) (users []chat.UserID) {
	collect := func(texts ...chat.Text) {
		for _, text := range texts {
			for _, span := range text {
				if span.Style == chat.Mention {
					users = append(users, chat.UserID(span.Value))
				}
			}
		}
	}
	collect(reply.Headline)
	collect(reply.Notes...)
	for _, row := range reply.Rows {
		collect(row.Cells...)
	}
	return users
}

// names looks up, side by side, everyone whom a reply mentions.
func (p *people) names(ctx context.Context, reply chat.Reply) names {
	users := mentioned(reply)
	for _, user := range users {
		p.known(user)
	}
	found := names{}
	for _, user := range users {
		found[user] = p.profile(ctx, user, lookupTimeout).name
	}
	return found
}
