package slack

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"strings"
	"sync/atomic"
	"time"

	sdk "github.com/slack-go/slack"
	"golang.org/x/sync/semaphore"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/install"
)

// The calls of one workspace that may wait out a rate limit at once: an eighth of
// the dispatcher's places for messages, and a quarter of those for files.
const maxWaiting, maxWaitingImports = 128, 4

var errNotInstalled = errors.New("the app is not installed in the workspace")

// workspace is all that belongs to one space. Slack counts its rate limits by
// workspace, and a profile is what one workspace may see of a user.
type workspace struct {
	// importing stands in for api in a request that has files.
	api, importing *api
	people         *people
	// tagProof goes into the tags of its messages.
	tagProof string
}

// tokens are what an installation gives. Refresh and Expires are set if they rotate.
type tokens struct {
	Access  string      `json:"access"`
	Refresh string      `json:"refresh,omitempty"`
	Expires time.Time   `json:"expires,omitzero"`
	Bot     chat.UserID `json:"bot"`
}

// grant is the right to call Slack as a workspace's bot.
type grant struct {
	tokens
	client *sdk.Client
	// from is the space whose record holds the tokens, if any does.
	from chat.SpaceID
}

// grants gives a workspace's calls their token.
type grants interface {
	// current may give one that another replica has lately replaced; latest does not.
	current(context.Context) (*grant, error)
	latest(context.Context) (*grant, error)
	// note takes the outcome of a call, and returns a grant to repeat it with, if any.
	note(ctx context.Context, used *grant, outcome error) *grant
}

func (a *Adapter) newWorkspace(source grants) workspace {
	calls := func(waiting int64) *api {
		if a.config.ClientID == "" {
			return &api{site: a.site, grants: source}
		}
		return &api{a.site, source, semaphore.NewWeighted(waiting)}
	}
	w := workspace{api: calls(maxWaiting), importing: calls(maxWaitingImports)}
	w.people = newPeople(a, w.api)
	return w
}

// A grant alone serves calls that are to try that very token.
func (g *grant) current(context.Context) (*grant, error)    { return g, nil }
func (g *grant) latest(context.Context) (*grant, error)     { return g, nil }
func (g *grant) note(context.Context, *grant, error) *grant { return nil }

// ownWorkspace is that of the bot token in the configuration.
type ownWorkspace struct {
	workspace
	*grant
	holder install.Holder
	// refused is set while Slack's last word on the token is that it is bad.
	refused atomic.Bool
}

func newOwnWorkspace(a *Adapter) *ownWorkspace {
	token := a.config.BotToken
	sum := sha256.Sum256([]byte(token))
	own := &ownWorkspace{
		grant:  &grant{tokens: tokens{Access: token}, client: a.site.client(token)},
		holder: install.Holder(hex.EncodeToString(sum[:8])),
	}
	own.workspace = a.newWorkspace(own)
	return own
}

func (o *ownWorkspace) note(_ context.Context, _ *grant, outcome error) *grant {
	if outcome == nil || isBadToken(outcome) {
		o.refused.Store(outcome != nil)
	}
	return nil
}

// workspace reads nothing when one token serves all. With an error, what it
// returns can still use a response URL.
func (a *Adapter) workspace(ctx context.Context, space chat.SpaceID) (workspace, error) {
	if a.oauth == nil {
		return a.own.workspace, nil
	}
	t := a.tenant(space)
	return t.workspace, t.recall(ctx).err
}

func (a *Adapter) tenant(space chat.SpaceID) *tenant {
	if t, known := a.oauth.tenants.Get(space); known {
		return t
	}
	// The id may be part of a request's body, which the cache must not keep alive.
	t := &tenant{adapter: a, space: chat.SpaceID(strings.Clone(string(space)))}
	t.workspace = a.newWorkspace(t)
	t.tagProof = a.oauth.proofOf(space)
	if first, beaten, _ := a.oauth.tenants.PeekOrAdd(t.space, t); beaten {
		return first
	}
	return t
}

// isTakenIn reports whether a workspace of an organisation has a space of its own.
func (a *Adapter) isTakenIn(team, organisation chat.SpaceID) bool {
	return a.oauth != nil && a.tenant(team).recall(context.Background()).organisation == organisation
}

// botOf returns the user that the bot is in a workspace, if it is installed there.
func (a *Adapter) botOf(space chat.SpaceID) chat.UserID {
	if space == "" {
		return ""
	}
	if known := a.tenant(space).recall(context.Background()); known.err == nil {
		return known.grant.Bot
	}
	return ""
}
