package slack

import (
	"context"
	"errors"
	"slices"

	sdk "github.com/slack-go/slack"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/lang"
)

// isOpen reports whether a reply is for everyone who can read the channel.
func (x *exchange) isOpen(reply chat.Reply) bool {
	switch {
	case x.Direct:
		return true
	case reply.Audience == chat.Confidential:
		return false
	}
	return x.Open || reply.Audience == chat.Everyone || reply.Card != nil
}

// mayReplace reports whether the message that held the button has the right
// audience for a reply. Slack never changes who can see a message.
func (x *exchange) mayReplace(reply chat.Reply) bool {
	switch {
	case !reply.Replace || x.Source == "":
		return false
	case x.SourceEphemeral:
		return reply.Card == nil && reply.Audience != chat.Everyone
	}
	return x.Direct || reply.Audience != chat.Confidential
}

// deliver sends whatever of a reply did not go with the ack.
func (x *exchange) deliver(ctx context.Context, reply chat.Reply) (at chat.Posted, err error) {
	x.clearProgress(ctx)
	switch {
	case x.Home:
		return x.deliverHome(ctx, reply)
	case x.acked:
		return at, x.sendFiles(ctx, reply, x.isOpen(reply))
	}
	names := x.people.names(ctx, reply)
	replacing, open := x.mayReplace(reply), x.isOpen(reply)
	if replacing {
		open = !x.SourceEphemeral
	}
	tag := x.tagFor(x.Space, x.Direct, "")
	for i, page := range render(reply, tag, names) {
		var posted chat.Posted
		switch {
		case i == 0 && replacing && x.Loose != "" && reply.Card != nil:
			err = x.replace(ctx, x.looseCard(reply, names))
		case i == 0 && replacing && x.replace(ctx, page) == nil:
			posted = chat.Posted{Channel: x.Channel, Message: x.Source}
		case !open:
			err = x.sendPrivately(ctx, page)
		case i == 0 && reply.Card != nil:
			posted, err = x.sendOpenly(ctx, page, x.looseCard(reply, names))
		default:
			posted, err = x.sendOpenly(ctx, page, page)
		}
		if err != nil {
			return at, err
		}
		if i == 0 {
			at = posted
		}
	}
	if reply.Replace && !replacing && x.SourceEphemeral {
		x.warn("a private message was not removed", x.api.removeOriginal(ctx, x.ResponseURL))
	}
	if x.Loose != "" && !replacing {
		x.warn("a card was not redrawn", x.redrawLoose(ctx, reply))
	}
	return at, x.sendFiles(ctx, reply, open)
}

func (x *exchange) replace(ctx context.Context, m message) error {
	m.Replace = true
	err := x.api.respond(ctx, x.ResponseURL, m)
	if err != nil && !x.SourceEphemeral {
		return x.api.update(ctx, chat.Posted{Channel: x.Channel, Message: x.Source}, m)
	}
	return err
}

// firstOf tries ways of sending until one works, or may have.
func firstOf(ways ...func() error) (failures error) {
	for _, way := range ways {
		err := way()
		if err == nil {
			return nil
		}
		if failures = errors.Join(failures, err); mayHaveHappened(err) {
			break
		}
	}
	return failures
}

// sendOpenly posts to the channel. Where the bot is not a member, a response
// URL still works, though it does not say where the message stands. Failing
// that too, the user at least gets it.
func (x *exchange) sendOpenly(ctx context.Context, m, viaResponseURL message) (at chat.Posted, err error) {
	m.Thread, viaResponseURL.Thread, viaResponseURL.ResponseType = x.Thread, x.Thread, sdk.ResponseTypeInChannel
	err = firstOf(
		func() (err error) { at, err = x.api.post(ctx, x.Channel, m); return err },
		func() error { return x.respond(ctx, viaResponseURL) },
		func() (err error) {
			if x.Direct {
				return errNoWay
			}
			at, err = x.api.postDirect(ctx, x.user, m)
			return err
		},
	)
	return at, err
}

// sendPrivately shows a message to the user alone, as near to where they asked
// as Slack allows.
func (x *exchange) sendPrivately(ctx context.Context, m message) error {
	m.ResponseType, m.Thread = sdk.ResponseTypeEphemeral, x.privateThread()
	return firstOf(
		func() error { return x.respond(ctx, m) },
		func() error { return x.api.postEphemeral(ctx, x.Channel, x.user, m) },
		func() error { _, err := x.api.postDirect(ctx, x.user, m); return err },
	)
}

var errNoWay = errors.New("no other way to reply")

func (x *exchange) respond(ctx context.Context, m message) error {
	if x.ResponseURL == "" {
		return errNoWay
	}
	return x.api.respond(ctx, x.ResponseURL, m)
}

func (x *exchange) privateThread() chat.MessageID {
	if x.NewThread {
		return ""
	}
	return x.Thread
}

// editCard redraws a live card. One that is gone, or out of reach, is let be.
func (a *Adapter) editCard(ctx context.Context, card chat.Card, at chat.Posted, reply chat.Reply) error {
	w, err := a.workspace(ctx, card.Space)
	if err == nil {
		err = w.api.update(ctx, at, render(reply, w.tagFor(card.Space, false, ""), w.people.names(ctx, reply))[0])
	}
	if isLasting(err) || errors.Is(err, errNotInstalled) {
		a.warn("a card was not redrawn", err)
		return nil
	}
	return err
}

// looseCard is a card for a channel that the bot is not in. It can be edited
// only through the response URL of a click on it, and says so.
func (x *exchange) looseCard(card chat.Reply, names names) message {
	card.Notes = append(slices.Clip(card.Notes), lang.For(card.Language).Text("slack.loose_card"))
	return render(card, x.tagFor(x.Space, false, card.Card.ID), names)[0]
}

func (x *exchange) redrawLoose(ctx context.Context, reply chat.Reply) error {
	card := chat.Card{Platform: platform, Space: x.Space, ID: x.Loose}
	if !slices.Contains(reply.Stale, card) {
		return nil
	}
	drawn, err := x.dispatcher.Card(ctx, card)
	if err != nil {
		return err
	}
	drawn.Card = &card
	return x.replace(ctx, x.looseCard(drawn, x.people.names(ctx, drawn)))
}
