package journal

import (
	"cmp"
	"math"
	"slices"
	"time"

	"github.com/lindenbot/linden/bot/internal/text/date"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
)

// MaxLogged bounds a user's log, which is read and written whole.
const MaxLogged = 2000

// Each user has a page in each table. What reads for the team never opens the first.
const personalTable, workTable store.Table = "ledger-personal", "ledger-work"

func pageKeys(user turn.Tag) []store.Key {
	return []store.Key{{Table: personalTable, Name: string(user)}, {Table: workTable, Name: string(user)}}
}

// Log is what one user has logged by hand.
type Log struct {
	// Entries are in order of date, and then of logging, the latest first.
	// Change them, and then call Save.
	Entries []Entry
	// undated are the keys of those that the first release saved.
	undated map[ID]store.Key
}

// Open reads the user's own log. The turn runs again if it changes meanwhile.
func Open(t *turn.Turn) (*Log, error) {
	pages, err := t.Read(pageKeys(t.User())...)
	if err != nil {
		return nil, err
	}
	const long, growth = 16 * turn.KB, 12
	if size := turn.Bytes(len(pages[0]) + len(pages[1])); size > long {
		if err := t.Reserve(size * growth); err != nil {
			return nil, err
		}
	}
	l := &Log{undated: map[ID]store.Key{}}
	for _, page := range pages {
		entries, err := decode(page, nil)
		if err != nil {
			return nil, err
		}
		l.Entries = append(l.Entries, entries...)
	}
	err = l.addUndated(t)
	l.sort()
	return l, err
}

// An entry of a log has its place in the order of logging as its Row.
func (l *Log) sort() {
	slices.SortFunc(l.Entries, func(a, b Entry) int {
		return cmp.Or(cmp.Compare(b.When.First, a.When.First), cmp.Compare(b.Row, a.Row), cmp.Compare(a.ID, b.ID))
	})
}

// Find returns an entry, or nil.
func (l *Log) Find(id ID) *Entry {
	if i := slices.IndexFunc(l.Entries, func(e Entry) bool { return e.ID == id }); i >= 0 {
		return &l.Entries[i]
	}
	return nil
}

// Latest returns the entry that was logged last, or nil.
func (l *Log) Latest() (latest *Entry) {
	for i := range l.Entries {
		if latest == nil || l.Entries[i].Row > latest.Row {
			latest = &l.Entries[i]
		}
	}
	return latest
}

// Put adds an entry of the user's, in place of any with its ID.
func (l *Log) Put(t *turn.Turn, e Entry) {
	if latest := l.Latest(); latest != nil && e.Row == 0 {
		e.Row = max(latest.Row, 0) + 1
	}
	e.Person, e.Row = Person(t.User()), cmp.Or(e.Row, 1)
	l.drop(t, e.ID)
	l.Entries = append(l.Entries, e)
	l.Save(t)
}

// Remove deletes an entry.
func (l *Log) Remove(t *turn.Turn, id ID) {
	t.Deleting()
	l.drop(t, id)
	l.Save(t)
}

func (l *Log) drop(t *turn.Turn, id ID) {
	if key, found := l.undated[id]; found {
		t.Delete(key)
		delete(l.undated, id)
	}
	l.Entries = slices.DeleteFunc(l.Entries, func(e Entry) bool { return e.ID == id })
}

// Save writes the log when the turn commits.
func (l *Log) Save(t *turn.Turn) {
	l.sort()
	for i, key := range pageKeys(t.User()) {
		var page []byte
		kept := slices.DeleteFunc(slices.Clone(l.Entries), func(e Entry) bool { return e.Work != (i == 1) || l.undated[e.ID] != store.Key{} })
		if len(kept) > 0 {
			page = encode(kept)
		}
		t.Write(key, page)
	}
}

// Clear deletes the user's whole log.
func Clear(t *turn.Turn) {
	t.Drop(undatedTable(t.User()))
	for _, key := range pageKeys(t.User()) {
		t.Delete(key)
	}
}

// Logs visits the dated entries of these users, personal ones included. It is
// only for users who have agreed to that.
func Logs(t *turn.Turn, users []turn.Tag, visit func(*Entry)) error {
	const atOnce = 50
	for some := range slices.Chunk(users, atOnce) {
		var keys []store.Key
		for _, user := range some {
			keys = append(keys, pageKeys(user)...)
		}
		pages, err := t.Peek(keys...)
		for i := 0; i < len(pages) && err == nil; i++ {
			err = visitPage(pages[i], nil, visit)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func visitPage(page []byte, r *room, visit func(*Entry)) error {
	entries, err := decode(page, r)
	for i := range entries {
		visit(&entries[i])
	}
	return err
}

// undated is a journey as the first release saved it. It stays so until it is changed.
type undated struct {
	At      time.Time       `json:"at"`
	Trip    trip.Trip       `json:"trip"`
	Factors journey.SetName `json:"factors"`
	Mass    calc.Kilograms  `json:"kg"`
}

func undatedTable(user turn.Tag) store.Table { return store.Table("log/" + user) }

func (l *Log) addUndated(t *turn.Turn) error {
	return t.List(undatedTable(t.User()), func(stored store.Entry) error {
		u, err := turn.Decode[undated](stored.Value)
		if err != nil {
			return err
		}
		// Its Row is below 0, and so below that of any entry logged since.
		e := Entry{ID: IDOf(stored.Key.Name), When: date.On(date.Of(u.At)), Person: Person(t.User()), Row: int(u.At.Unix() - math.MaxInt32)}
		e.Count, err = u.count(t.Env.Set(u.Factors))
		l.Entries, l.undated[e.ID] = append(l.Entries, e), stored.Key
		return err
	})
}

// count shares the saved mass among the legs. The set is nil if it is no longer on offer.
func (u *undated) count(set *journey.Set) (Count, error) {
	u.Trip.Nights = 0
	c, err := Journey(u.Trip, cmp.Or(set, journey.CDV()))
	now := c.Mass()
	if c.Factors = u.Factors; err != nil || len(c.Lines) == 0 || max(now-u.Mass, u.Mass-now) < 1e-4 {
		return c, err
	}
	for i := range c.Lines {
		line, share := &c.Lines[i], 1/float64(len(c.Lines))
		if now > 0 {
			share = float64(line.Mass / now)
		}
		line.Mass, line.Source = Part(u.Mass, share), journey.Source{Publication: journey.Publication(u.Factors)}
		line.Factor = float64(line.Mass) * float64(line.Occupants) / cmp.Or(line.Quantity, 1)
	}
	return c, nil
}
