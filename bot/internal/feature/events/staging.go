package events

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/bot/store"
)

const (
	// pageSize keeps each write short, so that others' turns come between.
	pageSize = 2000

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
	// Lines counts those of the roster.Source, which is kept only while rows are
	// missing from the total. Way is that of a row that states none.
	Lines int      `json:"lines,omitempty"`
	Way   trip.Way `json:"way,omitempty"`
	// After a correction, Import is the id that the file was imported under, and
	// Before the roster as it was, whose table lasts for heldLife.
	Import string    `json:"import,omitempty"`
	Before *imported `json:"before,omitempty"`
}

// storedRow is an entry that leaves its travel, which many rows share, to its group.
type storedRow struct {
	entry
	Group int `json:"group"`
}

// stage writes a roster where nothing refers to it. It lasts only if the turn
// commits.
func (e *event) stage(t *turn.Turn, file string, entries []*entry) (*imported, error) {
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
		rows[i] = storedRow{*n, group}
		rows[i].Travel = nil
	}
	staged.Groups = len(groups)

	if err := t.Scratch(staged.Table); err != nil {
		return nil, err
	}
	if err := stagePages(t, staged.Table, groupPages, groups); err != nil {
		return nil, err
	}
	if err := stagePages(t, staged.Table, rowPages, rows); err != nil {
		return nil, err
	}
	return staged, nil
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
		if err := t.Stage(store.Entry{Key: pageKey(table, prefix, first), Value: value}); err != nil {
			return err
		}
		first += len(page)
	}
	return nil
}

// readPages fails with store.ErrConflict, which has the turn run again, if
// another import takes the table away meanwhile.
func readPages[T any](t *turn.Turn, table store.Table, prefix string, total int) (items []T, err error) {
	for len(items) < total {
		values, err := t.Peek(pageKey(table, prefix, len(items)))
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
		items = append(items, *page...)
	}
	return items, nil
}

func (r *imported) groups(t *turn.Turn) ([]*entry, error) {
	return readPages[*entry](t, r.Table, groupPages, r.Groups)
}

func (r *imported) rows(t *turn.Turn) (entries []*entry, err error) {
	groups, err := r.groups(t)
	if err != nil {
		return nil, err
	}
	rows, err := readPages[*storedRow](t, r.Table, rowPages, r.Rows)
	for _, row := range rows {
		if row.Group < 0 || row.Group >= len(groups) {
			return nil, errors.New("a stored row refers to no journey")
		}
		row.Travel = groups[row.Group].Travel
		entries = append(entries, &row.entry)
	}
	return entries, err
}
