package turn

import (
	"context"
	"encoding/json"
	"errors"
	"strconv"
	"time"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/store"
)

// Due work is what some replica must do, whichever is alive. A turn Owes it, the
// replica that finds it overdue Claims it, and it comes up again until it is done.
//
// The debt is a record in its own space, so it is committed with what caused it.
// Since no write spans spaces, a reminder is put in one shared table just before.
// A reminder without its debt is thrown away.

// WorkKind is a sort of due work. It is stored, and holds no slash.
type WorkKind string

const (
	// Redrawing is the work of bringing a card up to date. Its ID is the card's.
	Redrawing WorkKind = "card"
	// Scheduled work goes to a feature's Due, within a minute or so of its time. It is
	// never given up, since each round owes the next.
	Scheduled WorkKind = "scheduled"
)

// Bulletin is what Scheduled work has to post. Its ID is as in chat.Bulletin.
type Bulletin struct {
	ID      chat.DeliveryID
	Channel chat.ChannelID
	Reply   chat.Reply
	// Unposted runs in a turn of its own if the post failed for certain.
	Unposted func(t *Turn, barred bool) error
}

// Work is one piece of due work. Owing it again replaces the earlier debt.
type Work struct {
	Kind  WorkKind     `json:"kind"`
	Space chat.SpaceID `json:"space"`
	ID    string       `json:"id"`
}

const (
	// A claim holds for a quarter of the time that the work is overdue, within these.
	shortestClaim, longestClaim = 10 * time.Second, 5 * time.Minute
	// reminderLead outlasts the commit that follows a reminder, on any replica's clock.
	reminderLead = time.Minute
	// maxOverdue is when work that keeps failing is given up.
	maxOverdue = 3 * 24 * time.Hour
	maxClaims  = 100
	// cardGrace is how long a card is left to the replica that changed it.
	cardGrace = 5 * time.Second
)

type debt struct {
	// Token tells one debt from the next for the same work.
	Token string    `json:"token"`
	Due   time.Time `json:"due"`
}

type reminder struct {
	Work
	Written time.Time `json:"written"`
	Next    time.Time `json:"next"`
}

var reminderSpace = store.Space{Platform: "linden", ID: "due"}

func reminderTable(platform chat.Platform, kind WorkKind) store.Table {
	return store.Table("reminders/" + string(kind) + "/" + string(platform))
}

func (w Work) debtKey() store.Key {
	return store.Key{Table: "due", Name: string(w.Kind) + "/" + w.ID}
}

// Owe records, when the turn commits, that work in its space is due at a time.
func (t *Turn) Owe(kind WorkKind, id string, due time.Time) {
	work := Work{kind, t.Request.Space, id}
	Put(t, work.debtKey(), debt{NewID(), due})
	// If the commit fails, the earlier debt stands, and its reminder must not be put off for long.
	next := t.Env.Now().Add(min(due.Sub(t.Env.Now()), reminderLead))
	t.state.reminders = append(t.state.reminders, store.Entry{
		Key:   store.Key{Table: reminderTable(t.Request.Platform, kind), Name: strconv.Quote(string(work.Space)) + id},
		Value: t.encode(reminder{work, t.Env.Now(), next}),
	})
}

// oweCards owes those of the cards that stand in the turn's space.
func (t *Turn) oweCards(stale []chat.Card) {
	for _, card := range stale {
		if t.Request.Confirms && card.Space == t.Request.Space {
			t.Owe(Redrawing, string(card.ID), t.Env.Now().Add(cardGrace))
		}
	}
}

func (t *Turn) remind() error {
	if len(t.state.reminders) == 0 {
		return nil
	}
	return t.commitNow(reminderSpace, store.Change{Put: t.state.reminders, Frees: true})
}

// Owed is called before work in the turn's space is begun. It returns what to
// call once that is done, or nil if it is not owed. A debt made meanwhile stays.
func (t *Turn) Owed(kind WorkKind, id string) (done func(), err error) {
	key, env, space := Work{Kind: kind, ID: id}.debtKey(), t.Env, t.Space()
	values, err := t.Peek(key)
	if err != nil || len(values[0]) == 0 {
		return nil, err
	}
	return func() {
		ctx, cancel := context.WithTimeout(context.Background(), patientTimeout)
		defer cancel()
		_ = env.swap(ctx, space, store.Entry{Key: key, Value: values[0]}, nil) // At worst the work is done again.
	}, nil
}

// Claim returns work that is due, which for a while no other replica will get.
// It reads every reminder of the kind. With an error, it returns what it has.
func (e *Env) Claim(ctx context.Context, platform chat.Platform, kind WorkKind) (claimed []Work, err error) {
	var failure error // One space's failure must not hold up the others.
	err = e.Store.List(ctx, reminderSpace, reminderTable(platform, kind), func(stored store.Entry) error {
		r, err := Decode[reminder](stored.Value)
		if err == nil && len(claimed) < maxClaims && !r.Next.After(e.Now()) {
			var owed bool
			if owed, err = e.claim(ctx, store.Space{Platform: string(platform), ID: string(r.Space)}, stored, *r); owed && err == nil {
				claimed = append(claimed, r.Work)
			}
		}
		if err != nil && !errors.Is(err, store.ErrConflict) {
			failure = err
		}
		return ctx.Err()
	})
	return claimed, errors.Join(err, failure)
}

// claim puts a reminder off, or removes it.
func (e *Env) claim(ctx context.Context, space store.Space, stored store.Entry, r reminder) (owed bool, err error) {
	values, err := e.Store.Get(ctx, space, r.debtKey())
	if err != nil {
		return false, err
	}
	d, err := Decode[debt](values[0])
	now := e.Now()
	switch {
	case err != nil:
		return false, err
	case d == nil && now.Before(r.Written.Add(reminderLead)):
		r.Next = r.Written.Add(reminderLead)
	case d == nil:
		return false, e.swap(ctx, reminderSpace, stored, nil)
	case d.Due.After(now):
		r.Next = d.Due
	case now.Sub(d.Due) > maxOverdue && r.Kind != Scheduled:
		e.Logger.Warn("due work was given up", "platform", space.Platform, "kind", r.Kind)
		return false, e.swap(ctx, space, store.Entry{Key: r.debtKey(), Value: values[0]}, nil)
	default:
		owed, r.Next = true, now.Add(min(max(now.Sub(d.Due)/4, shortestClaim), longestClaim))
	}
	value, err := json.Marshal(r)
	if err != nil {
		return false, err
	}
	return owed, e.swap(ctx, reminderSpace, stored, value)
}

// swap replaces a value unless it has changed, even in a store that is full.
func (e *Env) swap(ctx context.Context, space store.Space, old store.Entry, value []byte) error {
	return e.Store.Commit(ctx, space, store.Change{Expect: []store.Entry{old}, Put: []store.Entry{{Key: old.Key, Value: value}}, Frees: true})
}
