package dispatch

import (
	"context"
	"time"

	"github.com/lindenbot/linden/bot/chat"
)

// lookEvery is in paces. A look reads a reminder of every space that has a digest.
const lookEvery = 30

// Poster sends a bulletin. Its error wraps chat.ErrUnsent or chat.ErrBarred only
// if the message is not in the channel.
type Poster func(ctx context.Context, bulletin chat.Bulletin) error

// PostBulletins has the scheduled posts of a platform sent through post.
func (d *Dispatcher) PostBulletins(platform chat.Platform, post Poster) {
	announcer, ok := d.handler.(chat.Announcer)
	wake := make(chan struct{}, 1)
	d.mu.Lock()
	defer d.mu.Unlock()
	if !ok || d.wakes[platform] != nil {
		return
	}
	d.wakes[platform] = wake
	go func() {
		for wait := d.pace; ; wait = lookEvery * d.pace {
			select {
			case <-time.After(wait):
			case <-wake:
			case <-d.draining:
			}
			if closed(d.draining) || !d.enter() {
				return
			}
			d.guard(func() { d.announce(announcer, platform, post) })
			d.leave()
		}
	}()
}

// wake has a platform's bulletins looked for now.
func (d *Dispatcher) wake(platform chat.Platform) {
	d.mu.Lock()
	defer d.mu.Unlock()
	select {
	case d.wakes[platform] <- struct{}{}:
	default:
	}
}

// announce posts what is due, one at a time. Drain waits for the one in hand,
// and the rest is left to other replicas.
func (d *Dispatcher) announce(announcer chat.Announcer, platform chat.Platform, post Poster) {
	for bulletin := range announcer.Bulletins(d.ctx, platform) {
		ctx, cancel := context.WithTimeout(d.ctx, recoverTimeout)
		err := post(ctx, bulletin)
		if cancel(); err != nil {
			d.warn("a scheduled post failed", platform, err)
			bulletin.Failed(d.ctx, err)
		}
		if closed(d.draining) {
			return
		}
	}
}
