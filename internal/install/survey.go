package install

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/store"
)

// Standing is a space that has data, a record, or both.
type Standing struct {
	Platform chat.Platform
	Record
	Tables int
}

// Survey lists every space of a store, in order.
func Survey(ctx context.Context, s store.Store) ([]Standing, error) {
	found := map[store.Space]Standing{}
	note := func(platform, id string, change func(*Standing)) {
		space := store.Space{Platform: platform, ID: id}
		standing := found[space]
		change(&standing)
		standing.Platform, standing.Space = chat.Platform(platform), chat.SpaceID(id)
		found[space] = standing
	}
	err := s.Tables(ctx, func(info store.TableInfo) error {
		if info.Space.Platform != sharedPlatform {
			note(info.Space.Platform, info.Space.ID, func(s *Standing) { s.Tables++ })
		}
		platform, isRegistry := strings.CutPrefix(string(info.Table), tablePrefix)
		if info.Space != registrySpace || !isRegistry {
			return nil
		}
		records, err := NewRegistry(s, chat.Platform(platform)).List(ctx, Record.Exists)
		for _, record := range records {
			note(platform, string(record.Space), func(s *Standing) { s.Record = record })
		}
		return err
	})
	return slices.SortedFunc(maps.Values(found), func(a, b Standing) int {
		return cmp.Or(cmp.Compare(a.Platform, b.Platform), cmp.Compare(a.Space, b.Space))
	}), err
}

// String says where a space stands, for the operator.
func (s Standing) String() string {
	const day = "2006-01-02"
	switch {
	case s.Left():
		return "removed " + s.Removed.Format(day) + ", to be erased " + s.Removed.Add(Grace).Format(day+" 15:04 MST")
	case s.Exists():
		return "installed since " + s.Installed.Format(day)
	}
	return "no install on record"
}

// DropTokens forgets every stored token, and says how many there were. No data goes.
func (r *Registry) DropTokens(ctx context.Context) (dropped int, err error) {
	records, err := r.List(ctx, func(record Record) bool { return record.Tokens != nil })
	for ; dropped < len(records) && err == nil; dropped++ {
		_, err = r.Update(ctx, records[dropped].Space, func(record *Record) { record.Tokens = nil })
	}
	return dropped, err
}
