package turn

import (
	"context"
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/store"
)

// A link names no space, so one shared table says where each leads. Since no
// write spans spaces, that table is only a signpost: whether a link is in force
// is for a record in its own space to say. A signpost goes up before the commit
// that makes its link, and comes down after the one that ends it.

var linkSpace = store.Space{Platform: "linden", ID: "links"}

// Target is where a link leads.
type Target struct {
	Platform chat.Platform `json:"platform"`
	Space    chat.SpaceID  `json:"space"`
	ID       string        `json:"id"`
}

func linkKey(link chat.Link) store.Key {
	sum := sha256.Sum256([]byte(link))
	return store.Key{Table: "links", Name: hex.EncodeToString(sum[:16])}
}

// NewLink returns a path that ends in 130 random bits.
func NewLink(prefix string) chat.Link { return chat.Link(prefix + strings.ToLower(rand.Text())) }

// Signpost has links lead to something in the turn's space. It takes effect at once.
func (t *Turn) Signpost(id string, links ...chat.Link) error {
	var change store.Change
	for _, link := range links {
		change.Put = append(change.Put, store.Entry{Key: linkKey(link), Value: t.encode(Target{t.Request.Platform, t.Request.Space, id})})
	}
	return t.commitNow(linkSpace, change)
}

// Unlink takes the signposts of links down, once the turn has committed.
func (t *Turn) Unlink(links ...chat.Link) {
	for _, link := range links {
		t.state.unlinked = append(t.state.unlinked, store.Entry{Key: linkKey(link)})
	}
}

func (t *Turn) takeDownSignposts() {
	if len(t.state.unlinked) > 0 {
		_ = t.commitNow(linkSpace, store.Change{Put: t.state.unlinked, Frees: true}) // One that stays leads to nothing.
	}
}

// Follow returns where a link leads, or nil.
func (e *Env) Follow(ctx context.Context, link chat.Link) (*Target, error) {
	ctx, cancel := context.WithTimeout(ctx, patientTimeout)
	defer cancel()
	values, err := e.Store.Get(ctx, linkSpace, linkKey(link))
	if err != nil {
		return nil, errors.Join(ErrAway, err)
	}
	return Decode[Target](values[0])
}
