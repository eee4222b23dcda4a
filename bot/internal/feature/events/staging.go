package events

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"time"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/bot/store"
)

const (
	// pageSize keeps each write short, so that others' turns come between.
	pageSize = 2000
	// stagedLife is how long what is staged outlasts an import that never ends.
	stagedLife = time.Hour

	rowPages, groupPages = "rows/", "groups/"
)

// imported is the roster in force. Its table never changes once it is named here.
type imported struct {
	File  string      `json:"file"`
	Table store.Table `json:"table"`
	// Rows and Groups count what the table's pages hold.
	Rows   int   `json:"rows"`
	Groups int   `json:"groups"`
	Tally  tally `json:"tally"`
}

// storedRow is an entry that leaves its travel, which many rows share, to its group.
type storedRow struct {
	entry
	Group int `json:"group"`
}

// stage writes a roster where nothing refers to it. It lasts only if the turn
// commits: a replica that dies first leaves a table that expires.
func (e *event) stage(t *turn.Turn, file string, entries []entry) (*imported, error) {
	staged := &imported{File: file, Table: store.Table("event-roster/" + string(e.ID) + "/" + turn.NewID()), Rows: len(entries)}
	var groups []entry
	groupOf := map[*travel]int{}
	rows := make([]storedRow, len(entries))
	for i, n := range entries {
		staged.Tally = staged.Tally.plus(n.tally())
		group, seen := groupOf[n.Travel]
		switch {
		case n.Travel == nil:
			group, groups = len(groups), append(groups, entry{Row: n.Row, People: n.People, Reason: n.Reason})
		case !seen:
			group, groups = len(groups), append(groups, entry{People: n.People, Travel: n.Travel})
			groupOf[n.Travel] = group
		default:
			groups[group].People += n.People
		}
		rows[i] = storedRow{n, group}
		rows[i].Travel = nil
	}
	staged.Groups = len(groups)

	// The commit depends on the first write, in case the table has since expired.
	first := store.Key{Table: staged.Table, Name: "begun"}
	if err := stageValue(t, first, []byte("1")); err != nil {
		return nil, err
	}
	if err := stagePages(t, staged.Table, groupPages, groups); err != nil {
		return nil, err
	}
	if err := stagePages(t, staged.Table, rowPages, rows); err != nil {
		return nil, err
	}
	if begun, err := t.Read(first); err != nil {
		return nil, err
	} else if len(begun[0]) == 0 {
		return nil, turn.ErrAway
	}
	t.Expire(staged.Table, 0)
	return staged, nil
}

func stageValue(t *turn.Turn, key store.Key, value []byte) error {
	return t.Stage(store.Change{
		Put:    []store.Entry{{Key: key, Value: value}},
		Expire: []store.Lifetime{{Table: key.Table, TTL: stagedLife}},
	})
}

func pageKey(table store.Table, prefix string, first int) store.Key {
	return store.Key{Table: table, Name: prefix + strconv.Itoa(first)}
}

func stagePages[T any](t *turn.Turn, table store.Table, prefix string, items []T) error {
	first := 0
	for page := range slices.Chunk(items, pageSize) {
		value, err := json.Marshal(page)
		if err != nil {
			return err
		}
		if err := stageValue(t, pageKey(table, prefix, first), value); err != nil {
			return err
		}
		first += len(page)
	}
	return nil
}

// appendPages fails with store.ErrConflict, which has the turn run again, if
// another import takes the table away meanwhile.
func appendPages[T any](t *turn.Turn, items []T, table store.Table, prefix string, total int) ([]T, error) {
	items = slices.Grow(items, total)
	for first := 0; first < total; {
		values, err := t.Peek(pageKey(table, prefix, first))
		if err != nil {
			return nil, err
		}
		page, err := turn.Decode[[]T](values[0])
		if err != nil {
			return nil, err
		}
		if page == nil || len(*page) == 0 {
			return nil, fmt.Errorf("a page of a roster is gone: %w", store.ErrConflict)
		}
		items, first = append(items, *page...), first+len(*page)
	}
	return items, nil
}

func (r *imported) appendGroups(t *turn.Turn, entries []entry) ([]entry, error) {
	return appendPages(t, entries, r.Table, groupPages, r.Groups)
}

func (r *imported) appendRows(t *turn.Turn, entries []entry) ([]entry, error) {
	groups, err := r.appendGroups(t, nil)
	if err != nil {
		return nil, err
	}
	rows, err := appendPages[storedRow](t, nil, r.Table, rowPages, r.Rows)
	entries = slices.Grow(entries, len(rows))
	for _, row := range rows {
		if row.Group < 0 || row.Group >= len(groups) {
			return nil, errors.New("a stored row refers to no journey")
		}
		row.Travel = groups[row.Group].Travel
		entries = append(entries, row.entry)
	}
	return entries, err
}

// held is an attachment that is kept while its sender answers a question.
type held struct {
	ID   string `json:"id"`
	Name string `json:"name"`
}

func heldTable(user turn.Tag) store.Table { return store.Table("event-upload/" + user) }

// hold keeps a file in place of any other that the user had waiting.
func hold(t *turn.Turn, name string, content []byte) (*held, error) {
	h, table := &held{turn.NewID(), name}, heldTable(t.User())
	return h, t.Stage(store.Change{
		Drop:   []store.Table{table},
		Put:    []store.Entry{{Key: store.Key{Table: table, Name: h.ID}, Value: content}},
		Expire: []store.Lifetime{{Table: table, TTL: stagedLife}},
	})
}

// restore attaches the file to the request, and reports false if it has expired.
func (h *held) restore(t *turn.Turn) (bool, error) {
	values, err := t.Peek(store.Key{Table: heldTable(t.User()), Name: h.ID})
	if err != nil || len(values[0]) == 0 {
		return false, err
	}
	open := func(context.Context) (io.ReadCloser, error) { return io.NopCloser(bytes.NewReader(values[0])), nil }
	t.Request.Attachments = []chat.Attachment{{Name: h.Name, Size: int64(len(values[0])), Open: open}}
	return true, nil
}
