package discord

import (
	"cmp"
	"context"
	"net/http"
	"strconv"
	"strings"
	"sync/atomic"
	"time"

	lru "github.com/hashicorp/golang-lru/v2"
	"golang.org/x/time/rate"

	"github.com/lindenbot/linden/adapters/internal/outbound"
)

// callsPerSecond stays under Discord's global limit of 50, burst included.
const callsPerSecond, callBurst = 40, 10

var errLimited = refusal{status: http.StatusTooManyRequests}

// route is a call's method and path without their ids. Discord counts a route's
// calls apart for each resource: a channel, a server or an interaction.
type (
	route    string
	resource string
)

func (c call) route() (route, resource) {
	parts := strings.Split(c.path, "/")[1:]
	var of resource
	switch parts[0] {
	case "channels", "guilds":
		of = resource(parts[1])
	case "webhooks":
		of, parts[2] = resource(parts[2]), ""
	}
	for i, part := range parts {
		if isSnowflake(part) || part == string(original) {
			parts[i] = ""
		}
	}
	return route(c.method + " " + strings.Join(parts, "/")), of
}

// barrier holds calls back until a time.
type barrier struct{ until atomic.Pointer[time.Time] }

func (b *barrier) closeFor(wait time.Duration) { b.until.Store(new(time.Now().Add(wait))) }

// pass fails at once if the barrier outlasts ctx, which has a deadline.
func (b *barrier) pass(ctx context.Context) error {
	until := b.until.Load()
	if until == nil {
		return nil
	}
	if deadline, _ := ctx.Deadline(); until.After(deadline) {
		return errLimited
	}
	select {
	case <-time.After(time.Until(*until)):
		return nil
	case <-ctx.Done():
		return errLimited
	}
}

// bucket takes one call at a time, in order, so that each knows what the one
// before it left of the allowance.
type bucket struct {
	held chan struct{}
	barrier
}

type bucketKey struct {
	name string
	of   resource
}

// limits keeps calls within what Discord's headers allow, since refused calls
// count towards a ban of the address.
type limits struct {
	pace   *rate.Limiter
	global barrier
	// names holds what Discord calls each route's bucket. Routes may share one.
	names   *lru.Cache[route, string]
	buckets *lru.Cache[bucketKey, *bucket]
}

func newLimits() *limits {
	l := &limits{pace: rate.NewLimiter(callsPerSecond, callBurst)}
	// A cache fails only for a size below 1.
	l.names, _ = lru.New[route, string](remembered)
	l.buckets, _ = lru.New[bucketKey, *bucket](remembered)
	return l
}

func (l *limits) bucketOf(c call) *bucket {
	route, of := c.route()
	name, _ := l.names.Peek(route)
	return l.bucket(bucketKey{cmp.Or(name, string(route)), of})
}

func (l *limits) bucket(key bucketKey) *bucket {
	if known, found := l.buckets.Get(key); found {
		return known
	}
	fresh := &bucket{held: make(chan struct{}, 1)}
	earlier, _, _ := l.buckets.PeekOrAdd(key, fresh)
	return cmp.Or(earlier, fresh)
}

// enter waits, for at most outbound.MaxWait, until a call may be made. The
// caller then owes one call of leave.
func (l *limits) enter(ctx context.Context, c call) (leave func(), err error) {
	if c.first {
		return func() {}, nil
	}
	ctx, cancel := context.WithTimeout(ctx, outbound.MaxWait)
	defer cancel()
	// The call ahead may learn the bucket's name, which moves this one to another line.
	for b := l.bucketOf(c); ; b = l.bucketOf(c) {
		select {
		case b.held <- struct{}{}:
		case <-ctx.Done():
			return nil, errLimited
		}
		if leave = func() { <-b.held }; b != l.bucketOf(c) {
			leave()
			continue
		}
		if err = b.pass(ctx); err == nil && !c.hook {
			if err = l.global.pass(ctx); err == nil {
				err = l.pace.Wait(ctx)
			}
		}
		if err != nil {
			leave()
		}
		return leave, err
	}
}

// learn reads an answer's headers, any of which may be absent.
func (l *limits) learn(c call, response *http.Response) {
	if c.first {
		return
	}
	header := response.Header
	route, of := c.route()
	name := header.Get("X-RateLimit-Bucket")
	if name != "" {
		// The name comes into use only once its bucket is up to date.
		defer l.names.Add(route, name)
	} else {
		name, _ = l.names.Peek(route)
	}
	closing, wait := &l.bucket(bucketKey{cmp.Or(name, string(route)), of}).barrier, time.Duration(0)
	if header.Get("X-RateLimit-Remaining") == "0" {
		wait = seconds(header.Get("X-RateLimit-Reset-After"))
		if reset := seconds(header.Get("X-RateLimit-Reset")); wait == 0 && reset > 0 {
			wait = time.Until(time.Unix(0, 0).Add(reset))
		}
	}
	if response.StatusCode == http.StatusTooManyRequests {
		if header.Get("X-RateLimit-Global") != "" {
			closing = &l.global
		}
		if wait == 0 || header.Get("X-RateLimit-Scope") == "shared" {
			wait = seconds(header.Get("Retry-After"))
		}
	}
	if wait > 0 {
		closing.closeFor(wait)
	}
}

// seconds reads a number of them, or gives 0.
func seconds(text string) time.Duration {
	number, _ := strconv.ParseFloat(text, 64)
	return time.Duration(number * float64(time.Second))
}

// overhearing shows each response to a function, since discordgo returns none.
type overhearing struct {
	http.RoundTripper
	hear func(*http.Response)
}

func (o overhearing) RoundTrip(request *http.Request) (*http.Response, error) {
	response, err := o.RoundTripper.RoundTrip(request)
	if err == nil {
		o.hear(response)
	}
	return response, err
}
