package bot

import (
	"context"
	"errors"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/turn"
)

var _ chat.Recoverer = (*Bot)(nil)

// Recover implements chat.Recoverer.
func (b *Bot) Recover(ctx context.Context, request chat.Request) (chat.Reply, error) {
	owed, err := turn.Reclaim(ctx, b.env, request)
	if err != nil {
		if !errors.Is(err, chat.ErrNoReply) {
			b.env.Logger.Warn("an unsent reply could not be taken over", "platform", request.Platform, "error", err)
		}
		return chat.Reply{}, chat.ErrNoReply
	}
	if owed.Reply != nil {
		owed.Reply.Sent = owed.Sent
		return *owed.Reply, nil
	}
	request.ID, request.Forms = "", false
	t, reply, err := b.run(ctx, request, func(t *turn.Turn) (chat.Reply, error) { return t.Replay(route) })
	if !errors.Is(err, chat.ErrNoReply) {
		reply, err = b.conclude(t, reply, err)
	}
	if err != nil {
		owed.Sent(false)
		return chat.Reply{}, chat.ErrNoReply
	}
	reply.Sent = owed.Sent
	return reply, nil
}

// Overdue implements chat.Recoverer.
func (b *Bot) Overdue(ctx context.Context, platform chat.Platform) ([]chat.Card, error) {
	claimed, err := b.env.Claim(ctx, platform, turn.Redrawing)
	cards := make([]chat.Card, len(claimed))
	for i, work := range claimed {
		cards[i] = chat.Card{Platform: platform, Space: work.Space, ID: chat.CardID(work.ID)}
	}
	return cards, err
}

// Flush implements chat.Recoverer.
func (b *Bot) Flush(ctx context.Context) { b.env.Flush(ctx) }
