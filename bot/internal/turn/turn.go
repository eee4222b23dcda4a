package turn

import (
	"context"
	"crypto/sha256"
	"encoding/base32"
	"log/slog"
	"math/rand/v2"
	"strings"
	"sync/atomic"
	"time"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/internal/lang"
)

// Env is what all the turns of one bot share.
type Env struct {
	Store    store.Store
	Features []Feature
	// Sets are the factor sets on offer, the built-in ones first.
	Sets []*journey.Set
	// Defaults are the operator's settings, with every field set.
	Defaults Settings
	// Overrides win over stored settings, each until a user changes it.
	Overrides atomic.Pointer[Settings]
	// PublicURL begins every link, and is empty if there are no web pages.
	PublicURL string
	Now       func() time.Time
	Logger    *slog.Logger

	health health
	outbox outbox
	budget budget
}

// Feature finds a feature by name, or returns nil.
func (e *Env) Feature(name Name) *Feature {
	for i := range e.Features {
		if e.Features[i].Name == name {
			return &e.Features[i]
		}
	}
	return nil
}

// Set finds a factor set by name, or returns nil.
func (e *Env) Set(name journey.SetName) *journey.Set {
	for _, set := range e.Sets {
		if set.Name() == name {
			return set
		}
	}
	return nil
}

// Turn is the handling of one request. It is used by one goroutine.
type Turn struct {
	Env     *Env
	Request chat.Request
	Now     time.Time
	// Settings are those in force, with every field set.
	Settings Settings
	// P speaks Settings.Language.
	P *lang.Printer
	// Sharing is set while an answer is drawn again for the whole channel.
	Sharing bool

	// ctx lives exactly as long as the turn.
	ctx          context.Context
	user         Tag
	own, shared  Settings
	state        state
	conversation conversation
	reserved     Bytes
}

// Begin starts a turn, reading the user's settings and conversation in one
// round trip. If the store is away, the turn goes on with the defaults.
func Begin(ctx context.Context, env *Env, request chat.Request) *Turn {
	t := &Turn{Env: env, Request: request, Now: env.Now(), ctx: ctx, user: TagOf(request.User)}
	t.conversation = newConversation(t.user, request.Channel)
	keys := []store.Key{t.ownSettingsKey(), sharedSettingsKey, t.conversation.questionsKey, t.conversation.lastKey}
	if values, ok := t.open(keys); ok {
		t.decodeOrForget(values[0], &t.own)
		t.decodeOrForget(values[1], &t.shared)
		t.loadConversation(values[2], values[3])
	}
	t.applySettings()
	return t
}

// Context ends when the request is given up.
func (t *Turn) Context() context.Context { return t.ctx }

// Space is the store's space for the request.
func (t *Turn) Space() store.Space {
	return store.Space{Platform: string(t.Request.Platform), ID: string(t.Request.Space)}
}

// Admin reports whether the user administers the space. It may call the platform.
func (t *Turn) Admin() bool { return t.Request.Admin != nil && t.Request.Admin(t.ctx) }

// Tag stands for a user in keys and actions: 16 letters and digits, whatever
// the platform's ids look like.
type Tag string

var alphabet = base32.NewEncoding("abcdefghijklmnopqrstuvwxyz234567").WithPadding(base32.NoPadding)

// TagOf returns a user's tag.
func TagOf(user chat.UserID) Tag { return Tag(digest(string(user))) }

func digest(id string) string {
	sum := sha256.Sum256([]byte(id))
	var text [16]byte
	alphabet.Encode(text[:], sum[:10])
	return string(text[:])
}

// User returns the tag of the user who made the request.
func (t *Turn) User() Tag { return t.user }

// NewID returns 8 random letters and digits. They are unlikely to repeat, and
// are no secret.
func NewID() string {
	n := rand.Uint64()
	return alphabet.EncodeToString([]byte{byte(n), byte(n >> 8), byte(n >> 16), byte(n >> 24), byte(n >> 32)})
}

// Who shows a user in a reply without pinging them.
func Who(user chat.UserID) chat.Text { return chat.Text{{Style: chat.Mention, Value: string(user)}} }

// cut3 splits "a.b.c".
func cut3(s string) (a, b, c string) {
	a, rest, _ := strings.Cut(s, ".")
	b, c, _ = strings.Cut(rest, ".")
	return a, b, c
}
