package bot

import (
	"context"
	"errors"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/turn"
)

var errNoCards = errors.New("bot: no feature has cards")

// Pin implements chat.Handler.
func (b *Bot) Pin(ctx context.Context, card chat.Card, at chat.Posted) error {
	_, _, err := b.run(ctx, chat.Request{Platform: card.Platform, Space: card.Space}, func(t *turn.Turn) (chat.Reply, error) {
		for _, feature := range b.env.Features {
			if feature.Pin != nil {
				return chat.Reply{}, feature.Pin(t, card.ID, at)
			}
		}
		return chat.Reply{}, errNoCards
	})
	return err
}

// Redraw implements chat.Handler.
func (b *Bot) Redraw(ctx context.Context, card chat.Card) (chat.Reply, []chat.Posted, error) {
	var posted []chat.Posted
	var done func()
	_, reply, err := b.run(ctx, chat.Request{Platform: card.Platform, Space: card.Space}, func(t *turn.Turn) (reply chat.Reply, err error) {
		if done, err = t.Owed(turn.Redrawing, string(card.ID)); err != nil {
			return reply, err
		}
		for _, feature := range b.env.Features {
			if feature.Redraw != nil {
				reply, posted, err = feature.Redraw(t, card.ID)
				return reply, err
			}
		}
		return reply, errNoCards
	})
	if done != nil {
		reply.Sent = func(delivered bool) {
			if delivered {
				done()
			}
		}
	}
	return reply, posted, err
}
