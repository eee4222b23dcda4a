// Package deadline gives contexts a timeout that costs almost nothing until
// something waits for it. A plain request sets three, and waits for none.
package deadline

import (
	"context"
	"sync"
	"time"
)

// Within is context.WithTimeout, but starts no timer before Done is called.
func Within(parent context.Context, timeout time.Duration) (context.Context, context.CancelFunc) {
	c := &lazy{parent: parent, at: time.Now().Add(timeout)}
	if sooner, ok := parent.Deadline(); ok && sooner.Before(c.at) {
		c.at = sooner
	}
	return c, c.cancel
}

type lazy struct {
	parent context.Context
	at     time.Time

	mu        sync.Mutex
	cancelled bool
	// timed stands in for the context from the first call of Done.
	timed context.Context
	stop  context.CancelFunc
}

func (c *lazy) Deadline() (time.Time, bool) { return c.at, true }

func (c *lazy) Done() <-chan struct{} {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.start().Done()
}

func (c *lazy) Err() error {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.timed == nil && !c.cancelled && time.Until(c.at) > 0 && c.parent.Err() == nil {
		return nil
	}
	return c.start().Err()
}

// Value goes through timed, where the context package finds its own records.
func (c *lazy) Value(key any) any {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.timed == nil {
		return c.parent.Value(key)
	}
	return c.timed.Value(key)
}

func (c *lazy) cancel() {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.cancelled = true; c.timed != nil {
		c.stop()
	}
}

// start needs the lock.
func (c *lazy) start() context.Context {
	if c.timed == nil {
		c.timed, c.stop = context.WithDeadline(c.parent, c.at)
		if c.cancelled {
			c.stop()
		}
	}
	return c.timed
}
