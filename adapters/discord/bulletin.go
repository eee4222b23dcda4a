package discord

import (
	"context"
	"errors"
	"net"
	"net/http"
	"net/url"

	"github.com/lindenbot/linden/bot/chat"
)

// postBulletin posts in a channel unprompted. The nonce covers the attempts of this call.
func (a *Adapter) postBulletin(ctx context.Context, b chat.Bulletin) error {
	sender := post{Adapter: a, id: string(b.ID), from: origin{b.Space, b.Channel}}
	_, err := sender.send(ctx, b.Channel, "b", onePage(b.Reply))
	_, inTransit := errors.AsType[*url.Error](err)
	failure, _ := errors.AsType[*net.OpError](err)
	switch {
	case err == nil, inTransit && (failure == nil || failure.Op != "dial"):
		return err
	case errors.Is(err, errNoToken), hasStatus(err, http.StatusBadRequest, http.StatusForbidden, http.StatusNotFound):
		return errors.Join(chat.ErrBarred, err)
	}
	return errors.Join(chat.ErrUnsent, err)
}
