package slack

import (
	"context"
	"errors"

	"github.com/lindenbot/linden/bot/chat"
)

// postBulletin posts in a channel unprompted. A bulletin names nobody.
func (a *Adapter) postBulletin(ctx context.Context, b chat.Bulletin) error {
	w, err := a.workspace(ctx, b.Space)
	if err == nil {
		_, err = w.api.post(ctx, b.Channel, render(b.Reply, w.tagFor(b.Space, false, ""), nil)[0])
	}
	switch {
	case err == nil, mayHaveHappened(err):
		return err
	case isLasting(err), errors.Is(err, errNotInstalled):
		return errors.Join(chat.ErrBarred, err)
	}
	return errors.Join(chat.ErrUnsent, err)
}
