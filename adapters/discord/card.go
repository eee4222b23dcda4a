package discord

import (
	"context"
	"errors"
	"net/http"
	"slices"
	"time"

	"github.com/bwmarrin/discordgo"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/lang"
)

// reach says whether the bot token can edit a message where an interaction took place.
type reach int

const (
	inReach reach = iota
	// maybeInReach is a private thread, which the bot may or may not be in.
	maybeInReach
	// tokenless, hidden and visiting are out of reach for certain.
	tokenless
	hidden
	visiting
)

func (a *Adapter) reachOf(in *interaction) reach {
	switch {
	case in.host() != "":
		return visiting
	case a.config.BotToken == "":
		return tokenless
	case in.Guild != "" && in.Granted != "" && in.Granted.among(discordgo.PermissionViewChannel|discordgo.PermissionAdministrator) == 0:
		return hidden
	case in.Place.Type == discordgo.ChannelTypeGuildPrivateThread:
		return maybeInReach
	}
	return inReach
}

// mark has a card say that it is not live.
func (r reach) mark(card chat.Reply) chat.Reply {
	words := lang.For(card.Language)
	if r == tokenless || r == hidden || r == visiting {
		card.Notes = append(slices.Clip(card.Notes), words.Text("discord.loose_card"))
	}
	if r == hidden {
		card.Notes = append(card.Notes, words.Text("discord.hidden_channel"))
	}
	return card
}

// cardHook is an interaction that can edit a card, and what it calls the card.
type cardHook struct {
	webhook
	message chat.MessageID
	reach   reach
}

// lends reports whether a click should lend its token to the message clicked,
// which may be a card that nothing else can edit.
func (x *exchange) lends() bool {
	return x.reach != inReach && x.source != nil && !x.source.ephemeral()
}

// lend follows a deferred update, which makes the source the original. A redraw
// that is yet to begin finds the token, and one that has begun is done again.
func (x *exchange) lend() {
	x.cardHooks.Add(x.source.ID, cardHook{x.hook, original, x.reach})
	if card, known := x.cards.Get(x.source.ID); known {
		x.dispatcher.Redraw(card)
	}
}

// editCard lets a card be that Discord refuses to edit, as in a hidden channel or
// an archived thread. Trying again would not help, and refusals count towards a ban.
func (a *Adapter) editCard(ctx context.Context, card chat.Card, at chat.Posted, reply chat.Reply) error {
	a.cards.Add(at.Message, card)
	err := a.writeCard(ctx, card, at, reply)
	if errors.Is(err, errNoToken) || hasStatus(err, http.StatusBadRequest, http.StatusForbidden) ||
		hasCode(err, discordgo.ErrCodePerformedOperationOnArchivedThread, discordgo.ErrCodeThreadIsLocked) {
		a.warn("a card was not redrawn", err)
		return nil
	}
	return err
}

// writeCard uses an interaction's token while that lasts, since it needs no
// permission and is exempt from the global limit.
func (a *Adapter) writeCard(ctx context.Context, card chat.Card, at chat.Posted, reply chat.Reply) error {
	if hook, ok := a.cardHooks.Get(at.Message); ok && time.Since(hook.since) < tokenLife {
		if _, err := hook.write(ctx, hook.message, onePage(hook.reach.mark(reply))); !hasStatus(err, http.StatusUnauthorized, http.StatusNotFound) {
			return err
		}
		// A click may have lent another meanwhile.
		if now, _ := a.cardHooks.Peek(at.Message); now == hook {
			a.cardHooks.Remove(at.Message)
		}
	}
	if isHome(card.Space) {
		if inbox, err := a.isInbox(ctx, card.Space, at.Channel); !inbox {
			return err // Elsewhere it came by a user's install, and the next click redraws it.
		}
	}
	return a.api.change(ctx, http.MethodPatch, at, onePage(reply))
}

func onePage(card chat.Reply) message {
	card.Files = nil
	pages := render(card)
	pages[0].Components = pages[len(pages)-1].Components
	return pages[0]
}
