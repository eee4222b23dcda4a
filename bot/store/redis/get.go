package redis

import (
	"context"
	"slices"

	"github.com/lindenbot/linden/bot/store"
)

var getScript = newScript(`
local values = {}
for i = 1, #KEYS do
	values[i] = redis.call('HGET', KEYS[i], ARGV[i]) or ''
end
return values`)

// Get implements store.Store.
func (s *Store) Get(ctx context.Context, space store.Space, keys ...store.Key) ([][]byte, error) {
	if err := s.checkFormat(ctx); err != nil || len(keys) == 0 {
		return nil, err
	}
	args := getScript.args(len(keys), len(keys))
	for _, key := range keys {
		args = append(args, tableKey(space, key.Table))
	}
	for _, key := range keys {
		args = append(args, key.Name)
	}
	cmd, err := s.run(ctx, getScript, args)
	if err != nil {
		return nil, err
	}
	texts, err := cmd.StringSlice()
	if err != nil {
		return nil, err
	}
	values := make([][]byte, len(texts))
	for i, text := range texts {
		if text != "" {
			values[i] = []byte(text)
		}
	}
	return values, nil
}

var snapshotScript = newScript(`
local tables = {}
for i = 1, #KEYS do
	tables[i] = redis.call('HGETALL', KEYS[i])
end
return tables`)

// Snapshot implements store.Snapshotter. Redis does nothing else meanwhile.
func (s *Store) Snapshot(ctx context.Context, space store.Space, tables ...store.Table) ([]store.Entry, error) {
	if err := s.checkFormat(ctx); err != nil || len(tables) == 0 {
		return nil, err
	}
	args := snapshotScript.args(len(tables), 0)
	for _, table := range tables {
		args = append(args, tableKey(space, table))
	}
	cmd, err := s.run(ctx, snapshotScript, args)
	if err != nil {
		return nil, err
	}
	hashes, err := cmd.Slice()
	var entries []store.Entry
	for i, hash := range hashes {
		pairs, _ := hash.([]any)
		for pair := range slices.Chunk(pairs, 2) {
			name, _ := pair[0].(string)
			value, _ := pair[1].(string)
			entries = append(entries, store.Entry{Key: store.Key{Table: tables[i], Name: name}, Value: []byte(value)})
		}
	}
	return entries, err
}
