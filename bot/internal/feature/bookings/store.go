package bookings

import (
	"cmp"
	"crypto/sha256"
	"encoding/binary"
	"encoding/json"
	"slices"
	"strconv"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/journal"
	"github.com/lindenbot/linden/bot/internal/text/date"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/internal/lang"
)

const (
	// maxImports bounds the work of every report, which reads them all.
	maxImports = 500
	leftPage   = 2000 // rows
	// entryMemory is about what a stored entry takes once it is read and indexed.
	entryMemory = turn.KB
)

// record is what an import keeps besides its entries. It names nobody.
type record struct {
	// Reading is in its importer's language.
	Reading []chat.Text `json:"reading"`
	// Left counts the rows that are not counted. They stand in pages of their own.
	Left int `json:"left,omitempty"`
	// Undone is merge.undone, and Settled the keys of earlier imports' left rows that this one has again.
	Undone  []journal.ID `json:"undone,omitempty"`
	Settled []journal.ID `json:"settled,omitempty"`
}

func recordKey(id journal.BatchID) store.Key { return store.Key{Table: id.Table(), Name: "record"} }

func leftPageKey(id journal.BatchID, first int) store.Key {
	return store.Key{Table: id.Table(), Name: "left/" + strconv.Itoa(first)}
}

// peek gives the zero value for what an import that is being undone no longer has.
func peek[T any](t *turn.Turn, key store.Key) (value T, err error) {
	values, err := t.Peek(key)
	if err == nil && len(values[0]) > 0 {
		err = json.Unmarshal(values[0], &value)
	}
	return value, err
}

func stage[T any](t *turn.Turn, key store.Key, value T) error {
	encoded, err := json.Marshal(value)
	return cmp.Or(err, t.Stage(store.Entry{Key: key, Value: encoded}))
}

func (r record) left(t *turn.Turn, id journal.BatchID) (rows []left, err error) {
	for first := 0; first < r.Left && err == nil; first += leftPage {
		var page []left
		page, err = peek[[]left](t, leftPageKey(id, first))
		rows = append(rows, page...)
	}
	return rows, err
}

func (j *job) digest() journal.ID {
	return journal.ID(binary.BigEndian.Uint64(new(sha256.Sum256(j.content))[:]))
}

// known answers for a file that is in force already, or that there is no room for.
// Later imports may have corrected it, so it is not read again.
func (j *job) known(t *turn.Turn) (reply chat.Reply, done bool, err error) {
	batches, err := journal.Batches(t)
	digest := j.digest()
	if i := slices.IndexFunc(batches, func(b journal.Batch) bool { return b.Digest == digest }); i >= 0 {
		b := batches[i]
		reply = t.Tell("booking.known", lang.Quote("File", b.File), journal.PeriodArg(t.P, date.On(b.On)))
		reply.Buttons = buttons(t, b)
		return reply, true, nil
	}
	return t.Refuse("booking.full", t.P.NumberArg(maxImports)), len(batches) >= maxImports, err
}

// store merges a file into the ledger, as an import if it changes anything.
func (j *job) store(t *turn.Turn, c *counted) (chat.Reply, error) {
	m := merge{rows: sides(c.entries), covers: c.covers(), related: map[journal.BatchID]bool{}, undone: map[journal.ID]bool{}}
	batches, err := journal.Batches(t)
	if err != nil {
		return chat.Reply{}, err
	}
	records := make([]record, len(batches))
	for i, b := range batches {
		if records[i], err = peek[record](t, recordKey(b.ID)); err != nil {
			return chat.Reply{}, err
		}
		m.related[b.ID] = b.File == j.File && b.Covers.Within(m.covers).Days() > 1
		for _, id := range records[i].Undone {
			m.undone[id] = true
		}
	}
	logged, err := m.load(t, c)
	if err != nil {
		return chat.Reply{}, err
	}
	batch, undone := m.settle(c)
	reply := c.summary(t, m.changes, logged)
	if m.Added+m.Corrected+m.Refunded == 0 {
		return reply, nil
	}
	own := record{Reading: c.reading, Left: len(c.left), Undone: undone}
	for i, b := range batches {
		earlier, err := records[i].left(t, b.ID)
		if err != nil {
			return chat.Reply{}, err
		}
		own.Settled = append(own.Settled, c.settles(earlier, m.related[b.ID])...)
	}
	b, err := journal.AddBatch(t, j.File, j.digest(), batch)
	for first := 0; first < len(c.left) && err == nil; first += leftPage {
		err = stage(t, leftPageKey(b.ID, first), c.left[first:min(first+leftPage, len(c.left))])
	}
	if err != nil {
		return chat.Reply{}, err
	}
	reply.Buttons = buttons(t, b)
	return reply, stage(t, recordKey(b.ID), own)
}

// load reads the imported entries that a file's rows could be, and returns those logged by hand.
func (m *merge) load(t *turn.Turn, c *counted) (logged twins, err error) {
	// A ticket is good for a year, so it is moved or refunded within one.
	const year = 366
	references, names := map[string]bool{}, persons{}
	near := m.covers
	for _, e := range c.refunds {
		references[e.Reference], near = true, near.With(date.On(cmp.Or(e.When.First, journal.Today(t))))
	}
	for i := range c.entries {
		references[c.entries[i].Reference] = true
	}
	delete(references, "")
	logged, shortcuts := twins{}, m.byCells()
	err = journal.Team(t, date.Period{First: near.First - year, Last: near.Last + year}, func(e *journal.Entry) {
		if e.Batch == "" {
			logged.add(e)
		} else if e.When.Within(near).Days() > 0 || references[e.Reference] {
			m.keep(*e, names.named(e.Name), shortcuts)
		}
	})
	return logged, cmp.Or(err, t.Reserve(turn.Bytes(len(m.rows)+len(m.stored))*entryMemory))
}

// settles gives the keys of those of an earlier import's left rows that the file has
// again, counted or not. Without a booking's number, it has to be a later export of that one.
func (c *counted) settles(earlier []left, related bool) (keys []journal.ID) {
	open := map[journal.ID]bool{}
	for _, row := range earlier {
		open[row.Key] = true
	}
	settle := func(key journal.ID) {
		if open[key] {
			keys = append(keys, key)
			delete(open, key)
		}
	}
	for i := 0; i < len(c.entries) && len(open) > 0; i++ {
		if e := &c.entries[i]; related || e.Reference != "" {
			settle(leftKey(e.Reference, e.Person, e.When.First))
			settle(leftKey(e.Reference, e.Person, 0))
		}
	}
	for _, row := range c.left {
		settle(row.Key)
	}
	return keys
}

func buttons(t *turn.Turn, b journal.Batch) []chat.Button {
	all := []chat.Button{t.Button("core.button.details", turn.Action(feature, verbDetails, string(b.ID)))}
	if b.Covers.First != 0 {
		months := b.Covers.First.Month().With(b.Covers.Last.Month())
		all = append(all, t.Button("booking.button.report", turn.Command("team report "+journal.Words(months))))
	}
	return append(all, t.Button("booking.button.undo", turn.Action(feature, verbUndo, string(b.ID))))
}

// find returns an import in force, or nil.
func find(t *turn.Turn, id string) (*journal.Batch, error) {
	batches, err := journal.Batches(t)
	if i := slices.IndexFunc(batches, func(b journal.Batch) bool { return string(b.ID) == id }); i >= 0 {
		return &batches[i], nil
	}
	return nil, err
}
