// Package fakebot is a chat.Handler whose replies a test writes, for the tests
// of what stands between a platform and the bot.
package fakebot

import (
	"context"
	"slices"
	"sync"

	"github.com/lindenbot/linden/bot/chat"
)

// Bot answers each delivery once, as the real one does.
type Bot struct {
	// Suggestions completes typed text. Set it before the bot is used.
	Suggestions func(locale chat.Locale, topic chat.Topic, typed string) []chat.Suggestion
	// Forgetful has it answer a repeated delivery again. Set it before use, too.
	Forgetful bool

	answer   func(context.Context, chat.Request) chat.Reply
	gate     sync.RWMutex
	mu       sync.Mutex
	requests []chat.Request
	card     chat.Reply
	pins     []chat.Posted
}

// New returns a bot that answers with a function.
func New(answer func(context.Context, chat.Request) chat.Reply) *Bot { return &Bot{answer: answer} }

// Hold keeps every reply back until release is called.
func (b *Bot) Hold() (release func()) {
	b.gate.Lock()
	return sync.OnceFunc(b.gate.Unlock)
}

// Handle implements chat.Handler.
func (b *Bot) Handle(ctx context.Context, request chat.Request) (chat.Reply, error) {
	b.mu.Lock()
	repeated := !b.Forgetful && request.ID != "" && slices.ContainsFunc(b.requests, func(r chat.Request) bool { return r.ID == request.ID })
	if !repeated {
		b.requests = append(b.requests, request)
	}
	b.mu.Unlock()
	b.gate.RLock()
	defer b.gate.RUnlock()
	if repeated {
		return chat.Reply{}, chat.ErrNoReply
	}
	return b.answer(ctx, request), nil
}

// Requests lists the requests taken, without repeats.
func (b *Bot) Requests() []chat.Request {
	b.mu.Lock()
	defer b.mu.Unlock()
	return slices.Clone(b.requests)
}

// Last returns the latest request.
func (b *Bot) Last() chat.Request {
	requests := b.Requests()
	return requests[len(requests)-1]
}

// Suggest implements chat.Handler.
func (b *Bot) Suggest(locale chat.Locale, topic chat.Topic, typed string) []chat.Suggestion {
	return b.Suggestions(locale, topic, typed)
}

// SetCard sets how the bot's one card looks.
func (b *Bot) SetCard(card chat.Reply) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.card = card
}

// Pin implements chat.Handler.
func (b *Bot) Pin(_ context.Context, _ chat.Card, at chat.Posted) error {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.pins = append(b.pins, at)
	return nil
}

// Redraw implements chat.Handler.
func (b *Bot) Redraw(context.Context, chat.Card) (chat.Reply, []chat.Posted, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.card, slices.Clone(b.pins), nil
}
