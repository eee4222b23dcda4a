package slack

import (
	"context"
	"errors"

	"github.com/lindenbot/linden/bot/chat"
)

// postBulletin posts in a channel unprompted. A bulletin names nobody.
func (a *Adapter) postBulletin(ctx context.Context, b chat.Bulletin) error {
	_, err := a.api.post(ctx, b.Channel, render(b.Reply, tag{Space: b.Space}, nil)[0])
	switch {
	case err == nil, mayHaveHappened(err):
		return err
	case isLasting(err):
		return errors.Join(chat.ErrBarred, err)
	}
	return errors.Join(chat.ErrUnsent, err)
}
