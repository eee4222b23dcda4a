package discord

import (
	"context"
	"errors"
	"maps"
	"net/http"
	"slices"

	"github.com/bwmarrin/discordgo"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/lang"
)

// standing says what an interaction's original message is.
type standing int

const (
	// unsure follows a first response that failed, or that another replica
	// made first.
	unsure standing = iota
	// sourceHeld is the message that held the component.
	sourceHeld
	// privateHeld and publicHeld are placeholders. The first response fixed who
	// sees them.
	privateHeld
	publicHeld
	// delivered is the whole reply.
	delivered
)

// exchange is one interaction on its way to a reply.
type exchange struct {
	*Adapter
	respond responder
	hook    webhook
	// source is the message that held the component, or nil.
	source *received
	// direct is set in the user's conversation with the bot, and about if the
	// source was sent there on behalf of a server.
	direct bool
	about  origin
	reach  reach
	isHelp bool
	// fallback delivers a reply whose interaction has expired. It is nil where the
	// bot is no member.
	fallback *post

	// values are those of a submitted modal.
	values map[chat.FieldID]string

	original standing
	// report is the message that shows progress after a click.
	report chat.MessageID
}

// target says what kind of message a reply needs.
func (x *exchange) target(reply chat.Reply) standing {
	private := !x.direct && reply.Audience != chat.Everyone
	switch {
	case x.source != nil && reply.Replace && (x.direct || reply.Audience == chat.Asker || private == x.source.ephemeral()):
		return sourceHeld
	case private:
		return privateHeld
	}
	return publicHeld
}

// render repeats the fields that were refused, since their modal has closed.
func (x *exchange) render(reply chat.Reply) []message {
	for _, id := range slices.Sorted(maps.Keys(reply.Invalid)) {
		if typed := x.values[id]; typed != "" {
			note := lang.For(reply.Language).Text("discord.typed", lang.Sub("Text", chat.Quote(typed)))
			reply.Notes = append(slices.Clip(reply.Notes), note)
		}
	}
	if reply.Card != nil {
		reply = x.reach.mark(reply)
	}
	if !x.direct || x.about.guild != "" {
		reply = answerable(reply)
	}
	if x.reach == visiting {
		return renderVisiting(reply, x.isHelp)
	}
	return x.about.link(render(reply))
}

func flagsFor(target standing) discordgo.MessageFlags {
	if target == privateHeld {
		return discordgo.MessageFlagsEphemeral
	}
	return 0
}

// answer sends a reply of one message at once. Uploads and further messages
// could miss the deadline, so those follow a deferral.
func (x *exchange) answer(ctx context.Context, reply chat.Reply) (complete bool) {
	if reply.Form != nil {
		return x.begin(ctx, response{discordgo.InteractionResponseModal, newModal(reply.Form)}, delivered)
	}
	if x.lends() {
		x.hold(ctx, sourceHeld)
		return false
	}
	target, pages := x.target(reply), x.render(reply)
	if len(pages) > 1 || len(reply.Files) > 0 {
		x.hold(ctx, target)
		return false
	}
	kind := discordgo.InteractionResponseChannelMessageWithSource
	if target == sourceHeld {
		kind = discordgo.InteractionResponseUpdateMessage
	}
	pages[0].Flags = flagsFor(target)
	return x.begin(ctx, response{kind, pages[0]}, delivered) && reply.Card == nil
}

// promise defers in the way that leaves the most open, since the reply is not known.
func (x *exchange) promise(ctx context.Context) {
	if x.source != nil {
		x.hold(ctx, sourceHeld)
	} else {
		x.hold(ctx, x.target(chat.Reply{}))
	}
}

func (x *exchange) hold(ctx context.Context, target standing) {
	first := response{Type: discordgo.InteractionResponseDeferredMessageUpdate}
	if target != sourceHeld {
		first = response{discordgo.InteractionResponseDeferredChannelMessageWithSource, struct {
			Flags discordgo.MessageFlags `json:"flags"`
		}{flagsFor(target)}}
	}
	x.begin(ctx, first, target)
}

func (x *exchange) begin(ctx context.Context, first response, then standing) bool {
	err := x.respond(ctx, first)
	if err == nil {
		x.original = then
	}
	x.warnUnlessBeaten(err)
	return err == nil
}

// discover finds out what became of the first response. Of two replicas on a
// shard, the one that has the reply need not be the one that responded. It
// reports whether the original already holds an answer.
func (x *exchange) discover(ctx context.Context) (answered bool, err error) {
	found, err := fetch[received](ctx, x.api, x.hook.call(http.MethodGet, original))
	switch {
	case err != nil:
		return false, err
	case x.source != nil && found.ID == x.source.ID:
		x.original = sourceHeld
		return false, nil
	case found.ephemeral():
		x.original = privateHeld
	default:
		x.original = publicHeld
	}
	return found.Flags&discordgo.MessageFlagsLoading == 0, nil
}

func (x *exchange) followUp(ctx context.Context, reply chat.Reply) (chat.Posted, error) {
	defer x.clearProgress(ctx)
	at, err := x.deliver(ctx, reply)
	if x.lends() && x.original == sourceHeld {
		x.lend()
	}
	expired := hasCode(err, discordgo.ErrCodeUnknownWebhook, discordgo.ErrCodeUnknownInteraction, discordgo.ErrCodeInvalidWebhookTokenProvided)
	switch {
	case expired && x.fallback != nil && reply.Kind != chat.Error:
		at, failure := x.fallback.deliver(ctx, reply)
		if failure != nil {
			return at, errors.Join(err, failure)
		}
		return at, nil
	case err == nil && reply.Card != nil:
		x.cardHooks.Add(at.Message, cardHook{x.hook, at.Message, x.reach})
	}
	return at, err
}

func (x *exchange) deliver(ctx context.Context, reply chat.Reply) (chat.Posted, error) {
	switch x.original {
	case delivered:
		card, err := fetch[received](ctx, x.api, x.hook.call(http.MethodGet, original))
		return card.place(), err
	case unsure:
		// One replica's "try again" must not replace another's answer.
		if answered, err := x.discover(ctx); err != nil || answered && reply.Kind == chat.Error {
			return chat.Posted{}, err
		}
	}
	target := x.target(reply)
	if target == sourceHeld && x.original != sourceHeld {
		target = x.original
	}
	if x.original != target && x.original != sourceHeld {
		// A follow-up would fill the placeholder, and be seen by the wrong people.
		if _, err := x.hook.write(ctx, original, newMessage("…")); err != nil {
			return chat.Posted{}, err
		}
		defer func() { x.warn("a placeholder was not removed", x.hook.remove(ctx, original)) }()
	}
	flags := flagsFor(target)
	if target == sourceHeld && x.source.ephemeral() {
		flags = discordgo.MessageFlagsEphemeral
	}
	return sendPages(x.render(reply), reply.Language, func(page int, m message) (received, error) {
		var id chat.MessageID
		if page == 0 && x.original == target {
			id = original
		}
		m.Flags = flags
		sent, err := x.hook.write(ctx, id, m)
		if id != "" && hasCode(err, discordgo.ErrCodeUnknownMessage) {
			// Someone has deleted the message meanwhile.
			return x.hook.write(ctx, "", m)
		}
		return sent, err
	})
}

// sendPages returns where the last page stands. Files that Discord will not
// take give way to a note.
func sendPages(pages []message, language chat.Locale, send func(page int, m message) (received, error)) (chat.Posted, error) {
	var last received
	for i, page := range pages {
		var err error
		if last, err = send(i, page); len(page.files) > 0 && hasStatus(err, http.StatusRequestEntityTooLarge) {
			last, err = send(i, page.withoutFiles(lang.For(language).Text("discord.too_large")))
		}
		if err != nil {
			return chat.Posted{}, err
		}
	}
	return last.place(), nil
}

// progress writes in a private placeholder, or else in a message of its own.
// Only the replica that made the first response shows it.
func (x *exchange) progress(ctx context.Context, status chat.Text) {
	m := say(status)
	var err error
	switch x.original {
	case sourceHeld:
		m.Flags = flagsFor(x.target(chat.Reply{}))
		var sent received
		if sent, err = x.hook.write(ctx, x.report, m); err == nil {
			x.report = sent.ID
		}
	case privateHeld, publicHeld:
		_, err = x.hook.write(ctx, original, m)
	}
	x.warn("progress was not shown", err)
}

// clearProgress leaves a placeholder alone: when this replica has nothing to
// say, another is about to fill it.
func (x *exchange) clearProgress(ctx context.Context) {
	if x.report != "" {
		x.warn("a progress report was not removed", x.hook.remove(ctx, x.report))
	}
}
