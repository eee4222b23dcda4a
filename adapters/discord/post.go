package discord

import (
	"context"
	"net/http"
	"regexp"
	"slices"
	"strconv"

	"github.com/bwmarrin/discordgo"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/lang"
)

// post delivers a reply with the bot token, as ordinary messages.
type post struct {
	*Adapter
	// id is that of the request.
	id   string
	from origin
	user chat.UserID
	// replyTo is the user's message, if they sent one.
	replyTo chat.MessageID
	report  chat.MessageID
}

// deliver answers where the user asked. What is confidential, or what the bot
// may not post there, goes to the user's direct messages.
func (p *post) deliver(ctx context.Context, reply chat.Reply) (chat.Posted, error) {
	defer p.clearProgress(ctx)
	private := reply.Audience == chat.Confidential || reply.Audience == chat.Asker && p.replyTo == ""
	if p.from.guild == "" && p.replyTo != "" {
		return p.sendAll(ctx, p.from.channel, render(reply), reply)
	}
	if p.from.guild != "" {
		reply = answerable(reply)
	}
	words := lang.For(reply.Language)
	if !private {
		at, err := p.sendAll(ctx, p.from.channel, render(reply), reply)
		if !hasStatus(err, http.StatusForbidden) {
			return at, err
		}
		reply.Notes = append(slices.Clip(reply.Notes), words.Text("discord.forbidden"))
	}
	at, err := p.whisper(ctx, reply)
	if private && p.replyTo != "" {
		note := words.Text("discord.sent_privately")
		if err != nil {
			note = words.Text("discord.closed_inbox")
		}
		_, failure := p.send(ctx, p.from.channel, "n", say(note))
		p.warn("a note was not delivered", failure)
	}
	return at, err
}

func (p *post) whisper(ctx context.Context, reply chat.Reply) (chat.Posted, error) {
	inbox, err := p.api.inbox(ctx, p.user)
	if err != nil {
		return chat.Posted{}, err
	}
	return p.sendAll(ctx, inbox, p.from.link(render(reply)), reply)
}

// inbox returns the channel of the bot's direct messages with a user.
func (a *api) inbox(ctx context.Context, user chat.UserID) (chat.ChannelID, error) {
	channel, err := fetch[struct {
		ID chat.ChannelID `json:"id"`
	}](ctx, a, call{method: http.MethodPost, path: "/users/@me/channels", body: map[string]chat.UserID{"recipient_id": user}})
	return channel.ID, err
}

func (p *post) sendAll(ctx context.Context, channel chat.ChannelID, pages []message, reply chat.Reply) (chat.Posted, error) {
	series := ""
	if reply.Kind == chat.Error {
		// One replica's "try again" must not pass for a copy of another's answer.
		series = "e"
	}
	return sendPages(pages, reply.Language, func(page int, m message) (received, error) {
		return p.send(ctx, channel, series+strconv.Itoa(page), m)
	})
}

// send posts one part of an answer. The nonce makes Discord keep one copy,
// however many attempts or replicas send it.
func (p *post) send(ctx context.Context, channel chat.ChannelID, part string, m message) (received, error) {
	m.Nonce, m.EnforceNonce = p.id+"."+part, true
	if channel != p.from.channel {
		m.Nonce = p.id + "d" + part
	} else if p.replyTo != "" && p.from.guild != "" {
		m.Reference = &replyTarget{Message: p.replyTo}
	}
	c := call{method: http.MethodPost, path: "/channels/" + string(channel) + "/messages", body: m, files: m.files}
	sent, err := fetch[received](ctx, p.api, c)
	if hasCode(err, discordgo.ErrCodeCannotReplyWithoutPermissionToReadMessageHistory) {
		m.Reference = nil
		c.body = m
		return fetch[received](ctx, p.api, c)
	}
	return sent, err
}

func (p *post) progress(ctx context.Context, status chat.Text) {
	var err error
	if p.report == "" {
		var sent received
		sent, err = p.send(ctx, p.from.channel, "p", say(status))
		p.report = sent.ID
	} else {
		err = p.api.change(ctx, http.MethodPatch, chat.Posted{Channel: p.from.channel, Message: p.report}, say(status))
	}
	p.warn("progress was not shown", err)
}

func (p *post) clearProgress(ctx context.Context) {
	if p.report != "" {
		p.warn("a progress report was not removed", p.api.change(ctx, http.MethodDelete, chat.Posted{Channel: p.from.channel, Message: p.report}, nil))
	}
}

// change edits or deletes a message. One that is gone needs neither.
func (a *api) change(ctx context.Context, method string, at chat.Posted, body any) error {
	_, err := a.send(ctx, call{method: method, path: "/channels/" + string(at.Channel) + "/messages/" + string(at.Message), body: body})
	if hasStatus(err, http.StatusNotFound) {
		return nil
	}
	return err
}

const channelLink = "https://discord.com/channels/"

// The line cannot be forged: a user's text never starts a line unescaped, and
// its links are broken up.
var originLine = regexp.MustCompile(`(?:^|\n)` + smallText + regexp.QuoteMeta(channelLink) + `(\d+)/(\d+)$`)

// link ends a direct message that answers for a server with a link to the
// channel. It tells the user what the message is about, and the adapter where
// its buttons act.
func (o origin) link(pages []message) []message {
	if o.guild != "" {
		last := &pages[len(pages)-1]
		last.Content += "\n" + smallText + channelLink + string(o.guild) + "/" + string(o.channel)
	}
	return pages
}

func linkedOrigin(content string) origin {
	if found := originLine.FindStringSubmatch(content); found != nil {
		return origin{chat.SpaceID(found[1]), chat.ChannelID(found[2])}
	}
	return origin{}
}
