package bot

import (
	"context"
	"errors"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/feature/events"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/internal/lang"
	"github.com/lindenbot/linden/internal/page"
)

// linkRate is how many forms one link takes a minute, on each replica. Guests
// share their venue's address, so there is no limit by address.
const linkRate = 6000

// HostEvent finds the event of that name in the request's space,
// or founds it at the venue. A reply of kind chat.Info gives the links to its
// pages, under "links" in its figures; any other says why there are none.
func (b *Bot) HostEvent(ctx context.Context, request chat.Request, name, venue string) (chat.Reply, error) {
	_, reply, err := b.run(ctx, request, func(t *turn.Turn) (chat.Reply, error) { return events.Host(t, name, venue) })
	return reply, err
}

// visit answers a request that came by a link, as package page describes.
func (b *Bot) visit(ctx context.Context, request chat.Request) chat.Reply {
	target, err := b.env.Follow(ctx, request.Link)
	if target == nil {
		p := lang.For(request.Locale)
		reply := chat.Reply{Language: chat.Locale(p.Tag()), Figures: &page.View{Status: page.Unknown}}
		if err != nil {
			reply.Figures = &page.View{Status: page.Away}
		}
		if err != nil && !page.Looks(request.Action) {
			reply.Kind, reply.Headline = chat.Error, p.Text("web.unsaved")
		}
		return reply
	}
	request = events.Visitor(request, *target)
	var reply chat.Reply
	status := page.Served
	if !page.Looks(request.Action) {
		reply, status = b.submit(ctx, request, *target)
	}
	if _, moved := reply.Figures.(*page.View); moved {
		return reply
	}
	// A look is never committed.
	t := turn.Begin(ctx, b.env, request)
	var view page.View
	if _, err = guard(t, func(t *turn.Turn) (_ chat.Reply, err error) {
		view, err = events.Look(t, *target)
		return chat.Reply{}, err
	}); err != nil {
		view = page.View{Status: page.Away}
		if !errors.Is(err, turn.ErrAway) && !errors.Is(err, turn.ErrBusy) && ctx.Err() == nil {
			b.env.Logger.Error("a page failed", "error", err)
		}
	}
	view.Status = max(view.Status, status)
	reply.Language, reply.Figures = chat.Locale(t.P.Tag()), &view
	return reply
}

// submit takes a form. A repeat of one has an empty reply.
func (b *Bot) submit(ctx context.Context, request chat.Request, target turn.Target) (chat.Reply, page.Status) {
	now := b.env.Now()
	if !b.limiter.allow(request, now) || !b.links.allow(chat.Request{User: chat.UserID(request.Link)}, now) {
		return chat.Reply{Kind: chat.Error, Headline: lang.For(request.Locale).Text("web.too_fast")}, page.TooFast
	}
	t, reply, err := b.run(ctx, request, func(t *turn.Turn) (chat.Reply, error) { return events.Submit(t, target) })
	switch {
	case errors.Is(err, store.ErrDuplicate):
		return chat.Reply{}, page.Served
	case err == nil:
		reply.Sent = t.Sending()
		return reply, page.Served
	case errors.Is(err, turn.ErrAway):
		return t.Refuse("web.unsaved"), page.Away
	}
	reply, _ = b.conclude(t, reply, err) // Its error comes with the empty reply of a repeat.
	return reply, page.Away
}
