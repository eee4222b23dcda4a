package bot

import (
	"context"
	"errors"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/turn"
)

// whoever offers work to each feature, until one does not pass it.
func (b *Bot) whoever(offer func(*turn.Feature) error) error {
	for i := range b.env.Features {
		if err := offer(&b.env.Features[i]); !errors.Is(err, turn.ErrPass) {
			return err
		}
	}
	return errors.New("bot: no feature takes the work")
}

// Pin implements chat.Handler.
func (b *Bot) Pin(ctx context.Context, card chat.Card, at chat.Posted) error {
	_, _, err := b.run(ctx, chat.Request{Platform: card.Platform, Space: card.Space}, func(t *turn.Turn) (chat.Reply, error) {
		return chat.Reply{}, b.whoever(func(f *turn.Feature) error {
			if f.Pin == nil {
				return turn.ErrPass
			}
			return f.Pin(t, card.ID, at)
		})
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
		err = b.whoever(func(f *turn.Feature) (err error) {
			if f.Redraw == nil {
				return turn.ErrPass
			}
			reply, posted, err = f.Redraw(t, card.ID)
			return err
		})
		return reply, err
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
