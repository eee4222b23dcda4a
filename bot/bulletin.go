package bot

import (
	"context"
	"errors"
	"iter"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/turn"
)

var _ chat.Announcer = (*Bot)(nil)

// Bulletins implements chat.Announcer.
func (b *Bot) Bulletins(ctx context.Context, platform chat.Platform) iter.Seq[chat.Bulletin] {
	return func(yield func(chat.Bulletin) bool) {
		claimed, err := b.env.Claim(ctx, platform, turn.Scheduled)
		if err != nil {
			b.env.Logger.Debug("scheduled work could not be looked for", "platform", platform, "error", err)
		}
		for _, work := range claimed {
			bulletin, err := b.attend(ctx, chat.Request{Platform: platform, Space: work.Space}, work.ID)
			if err != nil {
				b.env.Logger.Warn("scheduled work failed", "platform", platform, "error", err)
			} else if bulletin != nil && !yield(*bulletin) {
				return
			}
		}
	}
}

// attend does scheduled work, and returns its bulletin once that is recorded as posted.
func (b *Bot) attend(ctx context.Context, request chat.Request, id string) (*chat.Bulletin, error) {
	var due *turn.Bulletin
	var done func()
	t, _, err := b.run(ctx, request, func(t *turn.Turn) (_ chat.Reply, err error) {
		if done, err = t.Owed(turn.Scheduled, id); done != nil {
			err = b.whoever(func(f *turn.Feature) (err error) {
				if f.Due == nil {
					return turn.ErrPass
				}
				due, err = f.Due(t, id)
				return err
			})
		}
		return chat.Reply{}, err
	})
	if err != nil || done == nil {
		return nil, err
	}
	if done(); due == nil {
		return nil, nil
	}
	due.Reply.Language = chat.Locale(t.P.Tag())
	failed := func(ctx context.Context, cause error) {
		barred := errors.Is(cause, chat.ErrBarred)
		if !barred && !errors.Is(cause, chat.ErrUnsent) {
			return
		}
		if _, _, err := b.run(ctx, request, func(t *turn.Turn) (chat.Reply, error) { return chat.Reply{}, due.Unposted(t, barred) }); err != nil {
			b.env.Logger.Warn("a scheduled post will not be tried again", "platform", request.Platform, "error", err)
		}
	}
	return &chat.Bulletin{ID: due.ID, Space: request.Space, Channel: due.Channel, Reply: due.Reply, Failed: failed}, nil
}
