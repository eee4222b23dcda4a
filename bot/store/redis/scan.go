package redis

import (
	"context"

	goredis "github.com/redis/go-redis/v9"

	"github.com/lindenbot/linden/bot/store"
)

// pageSize keeps each step of a scan to about a millisecond of Redis's time.
const pageSize = 1000

// seen filters a scan, which repeats items when Redis resizes a table under it.
type seen map[string]struct{}

func (s seen) add(name string) (isNew bool) {
	before := len(s)
	s[name] = struct{}{}
	return len(s) > before
}

// List implements store.Store.
func (s *Store) List(ctx context.Context, space store.Space, table store.Table, visit func(store.Entry) error) error {
	if err := s.checkFormat(ctx); err != nil {
		return err
	}
	key, names := tableKey(space, table), seen{}
	for cursor := uint64(0); ; {
		pairs, next, err := s.client().HScan(ctx, key, cursor, "", pageSize).Result()
		if err != nil {
			return err
		}
		for i := 0; i+1 < len(pairs); i += 2 {
			if !names.add(pairs[i]) {
				continue
			}
			if err := visit(store.Entry{Key: store.Key{Table: table, Name: pairs[i]}, Value: []byte(pairs[i+1])}); err != nil {
				return err
			}
		}
		if cursor = next; cursor == 0 {
			return nil
		}
	}
}

// Tables implements store.Store.
func (s *Store) Tables(ctx context.Context, visit func(store.TableInfo) error) error {
	if err := s.checkFormat(ctx); err != nil {
		return err
	}
	nodes, err := s.primaries(ctx)
	if err != nil {
		return err
	}
	visited := seen{}
	for _, node := range nodes {
		for cursor, more := uint64(0), true; more; more = cursor != 0 {
			var keys []string
			if keys, cursor, err = node.Scan(ctx, cursor, tablePattern, pageSize).Result(); err != nil {
				return err
			}
			if err := s.describe(ctx, keys, visited, visit); err != nil {
				return err
			}
		}
	}
	return nil
}

// What go-redis gives for the lifetime of a key that has none, and of no key.
const (
	ttlNone   = -1
	ttlAbsent = -2
)

func (s *Store) describe(ctx context.Context, keys []string, visited seen, visit func(store.TableInfo) error) error {
	var infos []store.TableInfo
	var ttls []*goredis.DurationCmd
	pipeline := s.client().Pipeline()
	for _, key := range keys {
		if info, ok := parseTableKey(key); ok && visited.add(key) {
			infos, ttls = append(infos, info), append(ttls, pipeline.PTTL(ctx, key))
		}
	}
	if _, err := pipeline.Exec(ctx); err != nil {
		return err
	}
	for i, info := range infos {
		switch ttl := ttls[i].Val(); ttl {
		case ttlAbsent, 0:
			continue
		case ttlNone:
		default:
			info.TTL = ttl
		}
		if err := visit(info); err != nil {
			return err
		}
	}
	return nil
}
