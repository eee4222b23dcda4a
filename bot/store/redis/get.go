package redis

import (
	"context"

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
