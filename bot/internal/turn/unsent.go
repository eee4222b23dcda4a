package turn

import (
	"bytes"
	"context"
	"errors"
	"slices"
	"time"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/store"
)

const (
	// A reply is given up for lost once quietPolls readings in a row have found
	// its lease unchanged. They are counted, not timed, so that neither a stalled
	// store nor another replica's clock can make a slow sender look dead.
	pollEvery, quietPolls = 250 * time.Millisecond, 16
	// maxKeptFiles bounds the bytes of the files in a stored reply.
	maxKeptFiles = 256 << 10
)

func unsentTable(user Tag) store.Table { return store.Table("unsent/" + user) }

// unsent is the record of a reply between the commit and the platform.
type unsent struct {
	space store.Space
	// lease holds a value that the sender keeps changing.
	lease store.Key
	// kept is set if the reply itself is stored.
	kept bool
}

func (t *Turn) unsent() unsent {
	return unsent{space: t.Space(), lease: store.Key{Table: unsentTable(t.user), Name: string(t.Request.ID)}}
}

func (u unsent) replyKey() store.Key {
	return store.Key{Table: u.lease.Table, Name: "reply/" + u.lease.Name}
}

// oweReply records with the commit that a reply is yet to be sent. Most replies
// follow from their request alone and are not stored: Replay makes them again.
func (t *Turn) oweReply(reply chat.Reply) {
	if !t.Request.Confirms || t.Request.ID == "" || reply.Form != nil {
		return
	}
	u := t.unsent()
	t.put(u.lease, []byte(NewID()))
	if u.kept = t.state.lasting || t.conversation.consulted || len(t.Request.Attachments) > 0; u.kept {
		size := 0
		for _, file := range reply.Files {
			size += len(file.Content)
		}
		if reply.Figures = nil; size > maxKeptFiles {
			reply.Files, reply.Notes = nil, append(slices.Clip(reply.Notes), t.P.Text("storage.file_lost"))
		}
		t.put(u.replyKey(), t.encode(reply))
	}
	t.state.change.Expire = append(t.state.change.Expire, store.Lifetime{Table: u.lease.Table, TTL: store.OnceTTL})
	t.state.owed = &u
}

// Sending holds the lease on the reply of a turn that was, or may have been,
// committed. It returns the reply's Sent, or nil if none is owed.
func (t *Turn) Sending() func(delivered bool) {
	if t.state.owed == nil {
		return nil
	}
	return t.Env.hold(*t.state.owed)
}

// Reclaimed is a reply that is now this replica's to send.
type Reclaimed struct {
	// Reply is nil if it has to be replayed.
	Reply *chat.Reply
	Sent  func(delivered bool)
}

// Reclaim takes over the reply that an earlier delivery of a request left unsent.
// If it was sent, or its sender is still at work when ctx ends, the error is
// chat.ErrNoReply.
func Reclaim(ctx context.Context, env *Env, request chat.Request) (Reclaimed, error) {
	u := (&Turn{Request: request, user: TagOf(request.User)}).unsent()
	var seen []byte
	for quiet := 0; ; quiet++ {
		values, err := env.Store.Get(ctx, u.space, u.lease)
		switch {
		case err != nil && seen == nil, err == nil && len(values[0]) == 0:
			return Reclaimed{}, chat.ErrNoReply
		case err != nil:
			quiet = 0
		case !bytes.Equal(values[0], seen):
			seen, quiet = values[0], 0
		case quiet >= quietPolls:
			if taken, err := u.take(ctx, env, seen); !errors.Is(err, store.ErrConflict) {
				return taken, err
			}
		}
		select {
		case <-ctx.Done():
			return Reclaimed{}, chat.ErrNoReply
		case <-time.After(pollEvery):
		}
	}
}

func (u unsent) take(ctx context.Context, env *Env, lease []byte) (Reclaimed, error) {
	values, err := env.Store.Get(ctx, u.space, u.replyKey())
	if err != nil {
		return Reclaimed{}, err
	}
	reply, err := Decode[chat.Reply](values[0])
	if err == nil {
		err = u.renew(ctx, env, lease)
	}
	if err != nil {
		return Reclaimed{}, err
	}
	u.kept = reply != nil
	return Reclaimed{reply, env.hold(u)}, nil
}

func (u unsent) renew(ctx context.Context, env *Env, lease []byte) error {
	return env.Store.Commit(ctx, u.space, store.Change{
		Expect: []store.Entry{{Key: u.lease, Value: lease}},
		Put:    []store.Entry{{Key: u.lease, Value: []byte(NewID())}},
		Frees:  true,
	})
}

// Replay answers a request again whose reply was not stored. That reply owed
// nothing to the conversation, which has since moved on, so the handler sees
// none. The only thing that it may write is what lies behind its buttons.
func (t *Turn) Replay(handle func(*Turn) (chat.Reply, error)) (chat.Reply, error) {
	c := &t.conversation
	earlier := c.last
	c.questions, c.asked = nil, false
	c.last.Result, c.last.Buttons = "", nil
	reply, err := handle(t)
	if t.state.lasting {
		return chat.Reply{}, chat.ErrNoReply
	}
	if c.last.Buttons = earlier.Buttons; c.last.Result == "" {
		c.last.Result = earlier.Result
	}
	return reply, err
}
