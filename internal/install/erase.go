package install

import (
	"context"
	"encoding/json"
	"path"
	"slices"
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/store"
)

const (
	// visitedPrefix is that of the tables in which a user's own space lists, by
	// name, the other spaces that hold something of theirs.
	visitedPrefix = "spaces/"
	// dropsAtOnce keeps one commit from holding Redis up.
	dropsAtOnce = 200
)

// Erase removes a space for good, with its record and its tokens.
func (r *Registry) Erase(ctx context.Context, space chat.SpaceID) error {
	if err := r.eraseData(ctx, []chat.SpaceID{space}); err != nil {
		return err
	}
	return r.Store.Commit(ctx, registrySpace, store.Change{Put: []store.Entry{{Key: r.key(space)}}, Frees: true})
}

// eraseData knows no feature: it drops whatever tables the spaces have. What
// leads to them from outside goes first, so that no link can start another table.
func (r *Registry) eraseData(ctx context.Context, spaces []chat.SpaceID) error {
	if len(spaces) == 0 {
		return nil
	}
	erased := map[chat.SpaceID]bool{}
	for _, space := range spaces {
		erased[space] = true
	}
	if err := r.erasePointers(ctx, erased); err != nil {
		return err
	}
	tables := map[store.Space][]store.Table{}
	err := r.Store.Tables(ctx, func(info store.TableInfo) error {
		if info.Space.Platform == string(r.Platform) && erased[chat.SpaceID(info.Space.ID)] {
			tables[info.Space] = append(tables[info.Space], info.Table)
		}
		return nil
	})
	if err != nil {
		return err
	}
	for space, all := range tables {
		for some := range slices.Chunk(all, dropsAtOnce) {
			if err := r.Store.Commit(ctx, space, store.Change{Drop: some, Frees: true}); err != nil {
				return err
			}
		}
	}
	return nil
}

func (r *Registry) erasePointers(ctx context.Context, erased map[chat.SpaceID]bool) error {
	return r.Store.Tables(ctx, func(info store.TableInfo) error {
		shared := info.Space.Platform == sharedPlatform && info.Space != registrySpace
		visited := info.Space.Platform == string(r.Platform) && strings.HasPrefix(string(info.Table), visitedPrefix)
		if !shared && !visited {
			return nil
		}
		change := store.Change{Frees: true}
		err := r.Store.List(ctx, info.Space, info.Table, func(entry store.Entry) error {
			if visited && erased[chat.SpaceID(entry.Key.Name)] || shared && erased[r.target(entry)] {
				change.Put = append(change.Put, store.Entry{Key: entry.Key})
			}
			return nil
		})
		if err != nil || len(change.Put) == 0 {
			return err
		}
		return r.Store.Commit(ctx, info.Space, change)
	})
}

// target is the space of this platform that a shared value is about, if any. Such
// a value names it as "space", and its platform as "platform" or at the end of
// its table's name.
func (r *Registry) target(entry store.Entry) chat.SpaceID {
	pointer := struct {
		Platform chat.Platform `json:"platform"`
		Space    chat.SpaceID  `json:"space"`
	}{Platform: chat.Platform(path.Base(string(entry.Key.Table)))}
	if json.Unmarshal(entry.Value, &pointer) != nil || pointer.Platform != r.Platform {
		return ""
	}
	return pointer.Space
}
