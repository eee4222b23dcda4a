package dispatch

import (
	"context"
	"errors"
	"reflect"
	"sync"
	"time"

	"github.com/lindenbot/linden/bot/chat"
)

// cardAttempts bounds the tries to pin or redraw a card while the store or the
// platform is failing. After that, a redraw is left to the sweeps.
const cardAttempts = 5

const sweepTimeout = 5 * time.Second

// Editor replaces a posted message with a reply. It returns nil for a message
// that is gone for good, since an error has the edit tried again.
type Editor func(ctx context.Context, card chat.Card, at chat.Posted, reply chat.Reply) error

type cards struct {
	mu      sync.Mutex
	editors map[chat.Platform]Editor
	// stale has an entry for each card that a goroutine is tending, which is
	// true if the card has changed since that goroutine last read it.
	stale map[chat.Card]bool
}

// KeepCards has the live cards of a platform redrawn through edit.
func (d *Dispatcher) KeepCards(platform chat.Platform, edit Editor) {
	d.cards.mu.Lock()
	defer d.cards.mu.Unlock()
	if _, kept := d.cards.editors[platform]; !kept && d.recoverer != nil {
		go d.sweep(platform)
	}
	d.cards.editors[platform] = edit
}

// sweep redraws the cards that any replica has left stale, until Drain.
func (d *Dispatcher) sweep(platform chat.Platform) {
	for d.rest(); !closed(d.draining) && d.enter(); d.rest() {
		ctx, cancel := context.WithTimeout(d.ctx, sweepTimeout)
		d.guard(func() {
			overdue, err := d.recoverer.Overdue(ctx, platform)
			if err != nil {
				d.log.Debug("stale cards could not be looked for", "platform", platform, "error", err)
			}
			for _, card := range overdue {
				d.redraw(card, nil)
			}
		})
		cancel()
		d.leave()
	}
}

// pin records where a card stands, then catches up with any change made while
// it was being posted.
func (d *Dispatcher) pin(reply chat.Reply, at chat.Posted) {
	var err error
	for range cardAttempts {
		ctx, cancel := context.WithTimeout(d.ctx, requestTimeout)
		err = d.handler.Pin(ctx, *reply.Card, at)
		cancel()
		if err == nil {
			d.redraw(*reply.Card, &reply)
			return
		}
		d.rest()
	}
	d.warn("a card will not be kept up to date", reply.Card.Platform, err)
}

// redraw has a card tended. Shown is what was just posted, or nil after a change.
func (d *Dispatcher) redraw(card chat.Card, shown *chat.Reply) {
	d.cards.mu.Lock()
	defer d.cards.mu.Unlock()
	edit := d.cards.editors[card.Platform]
	if _, tended := d.cards.stale[card]; tended {
		d.cards.stale[card] = true
		return
	}
	if edit == nil || !d.enter() {
		return
	}
	d.cards.stale[card] = false
	go func() {
		defer d.leave()
		d.tend(card, edit, shown)
	}()
}

// tend edits a card at once, and then at most once in the pace. It stops only
// when a fresh reading matches what it last drew: another replica's newer edit
// may have been overtaken by this one's.
func (d *Dispatcher) tend(card chat.Card, edit Editor, shown *chat.Reply) {
	for failures := 0; ; d.rest() {
		d.cards.mu.Lock()
		if d.cards.stale[card] {
			d.cards.stale[card], shown = false, nil
		}
		d.cards.mu.Unlock()

		var drawn *chat.Reply
		err := errors.New("panic")
		d.guard(func() { drawn, err = d.draw(card, edit, shown) })
		settled := drawn == shown
		if err == nil {
			failures = 0
		} else if failures++; failures < cardAttempts {
			settled = false
		} else {
			settled = true
			d.warn("a card was not redrawn", card.Platform, err)
		}
		shown = drawn

		d.cards.mu.Lock()
		if settled && !d.cards.stale[card] {
			delete(d.cards.stale, card)
			d.cards.mu.Unlock()
			return
		}
		d.cards.mu.Unlock()
	}
}

// draw returns what the card now shows: shown itself if no edit was needed.
func (d *Dispatcher) draw(card chat.Card, edit Editor, shown *chat.Reply) (*chat.Reply, error) {
	ctx, cancel := context.WithTimeout(d.ctx, 2*requestTimeout)
	defer cancel()
	reply, places, err := d.handler.Redraw(ctx, card)
	switch {
	case errors.Is(err, chat.ErrNoReply):
		return shown, nil
	case err != nil:
		return nil, err
	case shown != nil && looksAlike(reply, *shown):
		if reply.Sent != nil {
			reply.Sent(true)
		}
		return shown, nil
	}
	for _, at := range places {
		err = errors.Join(err, edit(ctx, card, at, reply))
	}
	if err != nil {
		return nil, err
	}
	return &reply, nil
}

func looksAlike(a, b chat.Reply) bool {
	look := func(r chat.Reply) chat.Reply {
		return chat.Reply{Headline: r.Headline, Rows: r.Rows, Notes: r.Notes, Choices: r.Choices, Buttons: r.Buttons}
	}
	return reflect.DeepEqual(look(a), look(b))
}

// rest waits for the pace, or not at all while draining.
func (d *Dispatcher) rest() {
	select {
	case <-time.After(d.pace):
	case <-d.draining:
	}
}

// Card returns a live card as it stands now, for an adapter that cannot edit
// it in place.
func (d *Dispatcher) Card(ctx context.Context, card chat.Card) (chat.Reply, error) {
	reply, _, err := d.handler.Redraw(ctx, card)
	return reply, err
}
