package turn

import (
	"errors"
	"slices"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/store"
)

func (t *Turn) spacesTable() store.Table { return store.Table("spaces/" + t.user) }

// within returns a bare turn of the same user in another space.
func (t *Turn) within(space chat.SpaceID) *Turn {
	other := &Turn{Env: t.Env, Request: t.Request, Now: t.Now, Settings: t.Settings, P: t.P, ctx: t.ctx, user: t.user}
	other.Request.ID, other.Request.Space, other.Request.Home = "", space, ""
	other.state.away = t.state.away
	return other
}

// noteSpace records in a user's home that this space holds something of theirs.
func (t *Turn) noteSpace() error {
	home := t.Request.Home
	if home == "" || home == t.Request.Space || t.conversation.erased {
		return nil
	}
	entry := store.Entry{Key: store.Key{Table: t.spacesTable(), Name: string(t.Request.Space)}, Value: []byte("1")}
	return t.commitNow(t.within(home).Space(), store.Change{Put: []store.Entry{entry}, Frees: t.state.change.Frees})
}

// Erase removes the user's settings and conversations, and has each feature
// Forget them, in every space that holds any. Other spaces are committed at
// once, and this one with the turn. It returns the cards that changed.
func (t *Turn) Erase() (stale []chat.Card, err error) {
	var others []chat.SpaceID
	if home := t.Request.Home; home != "" {
		err := t.within(home).List(t.spacesTable(), func(entry store.Entry) error {
			others = append(others, chat.SpaceID(entry.Key.Name))
			return nil
		})
		if err != nil {
			return nil, err
		}
		// The home goes last, so that its list outlives a failure on the way.
		others = append(others, home)
	}
	for _, space := range slices.DeleteFunc(others, func(space chat.SpaceID) bool { return space == t.Request.Space }) {
		other := t.within(space)
		if stale, err = other.erase(stale); err == nil {
			other.oweCards(stale)
			err = other.Commit()
		}
		if errors.Is(err, ErrUnconfirmed) {
			return nil, errors.Join(ErrAway, err)
		} else if err != nil {
			return nil, err
		}
	}
	return t.erase(stale)
}

func (t *Turn) erase(stale []chat.Card) ([]chat.Card, error) {
	for _, feature := range t.Env.Features {
		if feature.Forget != nil {
			cards, err := feature.Forget(t)
			if err != nil {
				return nil, err
			}
			stale = append(stale, cards...)
		}
	}
	t.Drop(UserTable(t.user))
	t.Drop(conversationTable(t.user))
	t.Drop(unsentTable(t.user))
	t.Drop(t.spacesTable())
	t.conversation.erased = true
	return stale, nil
}
