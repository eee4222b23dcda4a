package dispatch

import (
	"sync"
	"time"

	"github.com/lindenbot/linden/bot/chat"
)

type speaker struct {
	platform chat.Platform
	channel  chat.ChannelID
	user     chat.UserID
}

// order has the bot read one person's messages as they were sent, since each
// may answer the question that the one before it led to.
type order struct {
	mu sync.Mutex
	// latest is closed once the bot has read a speaker's latest message.
	latest map[speaker]chan struct{}
}

// join returns read, made to wait for the speaker's previous message. It waits
// no longer than patience, so that one slow request cannot hold up all the rest.
func (o *order) join(who speaker, patience time.Duration, read func()) func() {
	o.mu.Lock()
	defer o.mu.Unlock()
	previous, done := o.latest[who], make(chan struct{})
	o.latest[who] = done
	return func() {
		if previous != nil {
			select {
			case <-previous:
			case <-time.After(patience):
			}
		}
		read()
		close(done)
		o.mu.Lock()
		defer o.mu.Unlock()
		if o.latest[who] == done {
			delete(o.latest, who)
		}
	}
}
