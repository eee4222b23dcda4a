package bot

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"runtime/debug"
	"time"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/internal/lang"
)

// maxAttempts bounds how often a turn runs again because another changed what
// it read. Each conflict means that some other turn succeeded.
const maxAttempts = 40

// Handle implements chat.Handler.
func (b *Bot) Handle(ctx context.Context, request chat.Request) (chat.Reply, error) {
	if request.Link != "" {
		return b.visit(ctx, request), nil
	}
	handler := route
	if !request.Overheard && !b.limiter.allow(request, b.env.Now()) {
		handler = func(t *turn.Turn) (chat.Reply, error) { return t.Refuse("core.too_fast"), nil }
	}
	t, reply, err := b.run(ctx, request, handler)
	if errors.Is(err, chat.ErrNoReply) || errors.Is(err, store.ErrDuplicate) {
		return chat.Reply{}, chat.ErrNoReply
	}
	return b.conclude(t, reply, err)
}

// conclude gives the reply to a turn, committed or not.
func (b *Bot) conclude(t *turn.Turn, reply chat.Reply, err error) (chat.Reply, error) {
	if err != nil {
		// A repeat may fail on its way to a commit that its first delivery has made.
		unreachable := errors.Is(err, turn.ErrAway) || errors.Is(err, turn.ErrUnconfirmed)
		if !unreachable && t.Repeated() || !b.answered.first(t.Request) {
			return chat.Reply{}, chat.ErrNoReply
		}
		reply = b.uncommittedReply(t, reply, err)
		reply.Language = chat.Locale(t.P.Tag())
	}
	if err == nil || errors.Is(err, turn.ErrUnconfirmed) {
		reply.Sent = t.Sending()
	}
	return reply, nil
}

// run takes a turn and commits it. With an error, the reply is still set if
// only the commit failed.
func (b *Bot) run(ctx context.Context, request chat.Request, handler func(*turn.Turn) (chat.Reply, error)) (*turn.Turn, chat.Reply, error) {
	for attempt := 1; ; attempt++ {
		t := turn.Begin(ctx, b.env, request)
		reply, err := guard(t, handler)
		if err == nil {
			reply.Language = chat.Locale(t.P.Tag())
			t.Close(reply)
			err = t.Commit()
		} else {
			reply = chat.Reply{}
		}
		if err != nil {
			t.Abandon()
		}
		if !errors.Is(err, store.ErrConflict) || attempt == maxAttempts {
			return t, reply, err
		}
		select {
		case <-ctx.Done():
			return t, chat.Reply{}, ctx.Err()
		case <-time.After(rand.N(time.Duration(attempt) * 2 * time.Millisecond)):
		}
	}
}

// guard turns a panic into an error. It leaves out the panic's value, which
// may hold what a user typed.
func guard(t *turn.Turn, handler func(*turn.Turn) (chat.Reply, error)) (reply chat.Reply, err error) {
	defer t.Release()
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("panic of type %T\n%s", cause, debug.Stack())
		}
	}()
	return handler(t)
}

// uncommittedReply is the reply when a turn could not be committed. A calculation still
// goes out; anything that claims to be stored does not.
func (b *Bot) uncommittedReply(t *turn.Turn, reply chat.Reply, err error) chat.Reply {
	away, unconfirmed := errors.Is(err, turn.ErrAway), errors.Is(err, turn.ErrUnconfirmed)
	full := errors.Is(err, store.ErrFull)
	switch {
	case errors.Is(err, turn.ErrBusy):
		b.env.Logger.Warn("heavy work was refused for want of memory", "platform", t.Request.Platform)
		return t.Refuse("budget.busy")
	case !away && !unconfirmed && errors.Is(err, store.ErrNewer):
		b.env.Logger.Error("a record is of a later release", "platform", t.Request.Platform, "error", err)
		return t.Refuse("storage.newer")
	case !away && !unconfirmed && !full:
		b.env.Logger.Error("a request failed", "platform", t.Request.Platform, "error", err)
		return t.Refuse("core.failed")
	case reply.Kind != "" && !t.Lasting() && full && !t.Remembered():
		return reply // Its buttons work, and may lead to deleting.
	case reply.Kind != "" && !t.Lasting():
		reply.Buttons, reply.Choices = nil, nil
		note := lang.Key("core.away.buttons")
		if away {
			note = "core.away.defaults"
		} else if full {
			note = "storage.full.buttons"
		}
		reply.Notes = append(reply.Notes, t.P.Text(note))
		return reply
	case unconfirmed:
		b.env.Logger.Warn("a write was not confirmed", "platform", t.Request.Platform, "error", err)
		return t.Refuse("core.away.unconfirmed")
	}
	refusal := t.Refuse("core.away.unsaved")
	if full {
		refusal = t.Refuse("storage.full.unsaved")
	}
	if reply.Kind == chat.Question {
		// It cannot be answered now, but it says what the message lacked.
		refusal.Notes = []chat.Text{reply.Headline}
	}
	if full && !t.Deletes() {
		refusal.Notes = append(refusal.Notes, t.P.Text("storage.full.delete"))
	}
	return refusal
}
