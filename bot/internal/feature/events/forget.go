package events

import (
	"slices"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/turn"
)

// forgetUser takes the user out of every event of the turn's space, as a traveller
// and as an organiser, and returns the cards that this changes. It goes through
// all the events, since a user's own list holds only the latest.
func forgetUser(t *turn.Turn) ([]chat.Card, error) {
	events, err := listAll[event](t, eventsTable)
	if err != nil {
		return nil, err
	}
	own, err := ownEntries(t, events)
	if err != nil {
		return nil, err
	}
	t.Drop(heldTable(t.User()))

	var stale []chat.Card
	for i, listed := range events {
		if own[i] == nil && !listed.organisedBy(t.Request.User) {
			continue
		}
		e, err := load(t, listed.ID)
		if err != nil {
			return nil, err
		}
		if e == nil {
			continue
		}
		if err := e.forget(t, own[i]); err != nil {
			return nil, err
		}
		stale = append(stale, e.stale(t)...)
	}
	return stale, nil
}

// forget deletes the whole event if it was the user's alone. A channel's event
// stays, for the other organisers or the admins to run.
func (e *event) forget(t *turn.Turn, own *entry) error {
	if e.organisedBy(t.Request.User) {
		e.Organisers = slices.DeleteFunc(e.Organisers, func(user chat.UserID) bool { return user == t.Request.User })
		if e.Private && len(e.Organisers) == 0 {
			joined, err := e.joined(t)
			if err != nil {
				return err
			}
			if !slices.ContainsFunc(joined, func(n *entry) bool { return n.User != "" && n.User != t.Request.User }) {
				return e.delete(t)
			}
		}
		e.save(t)
	}
	if own != nil {
		e.replace(t, e.ID.memberKey(t.User()), own, nil)
	}
	return nil
}
