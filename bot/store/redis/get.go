package redis

import (
	"context"
	"fmt"
	"slices"

	goredis "github.com/redis/go-redis/v9"

	"github.com/lindenbot/linden/bot/store"
)

// getScript gives an error in place of a value that it cannot read, so that a
// key of the wrong type fails only the reads that name it.
var getScript = newScript(`
local values, keys, names, call = {}, KEYS, ARGV, redis.pcall
for i = 1, #keys do
	values[i] = call('HGET', keys[i], names[i]) or ''
end
return values`)

// read is one call of Get.
type read struct {
	space store.Space
	keys  []store.Key

	values [][]byte
	err    error
}

// Get implements store.Store.
func (s *Store) Get(ctx context.Context, space store.Space, keys ...store.Key) ([][]byte, error) {
	if err := s.checkFormat(ctx); err != nil || len(keys) == 0 {
		return nil, err
	}
	r := &read{space: space, keys: slices.Clone(keys)}
	if s.reads == nil || 2*len(keys) > maxBatchedArgs {
		readAll(ctx, s.alone, []*read{r})
	} else if err := s.reads.do(ctx, r); err != nil {
		return nil, err
	}
	return r.values, r.err
}

// readBatch uses the pipelines' pool, which scans and bulk calls cannot exhaust.
func (s *Store) readBatch(ctx context.Context, reads []*read) {
	readAll(ctx, func(ctx context.Context, cmd *goredis.Cmd) error {
		s.pipeline(ctx, []*goredis.Cmd{cmd})
		return cmd.Err()
	}, reads)
}

// readAll answers any number of reads with one script.
func readAll(ctx context.Context, send sender, reads []*read) {
	args, slots := mergeReads(reads)
	var replies []any
	cmd, err := getScript.run(ctx, send, args)
	if err == nil {
		replies, err = cmd.Slice()
	}
	for _, r := range reads {
		if r.err = err; err == nil {
			r.values, r.err = pick(replies, slots[:len(r.keys)])
		}
		slots = slots[len(r.keys):]
	}
}

// mergeReads returns the script's arguments and, for each key in turn, the index
// of its reply. What a read has in common with the first, as every turn has its
// space's settings, is asked for once.
func mergeReads(reads []*read) (args []any, slots []int) {
	count := 0
	for _, r := range reads {
		count += len(r.keys)
	}
	args, slots = getScript.args(count, count), make([]int, 0, count)
	first, names := reads[0], make([]any, 0, count)
	for _, r := range reads {
		var table any
		for i, key := range r.keys {
			if r != first && r.space == first.space && i < len(first.keys) && key == first.keys[i] {
				slots, table = append(slots, i), nil
				continue
			}
			if table == nil || key.Table != r.keys[i-1].Table {
				table = tableKey(r.space, key.Table)
			}
			slots, args, names = append(slots, len(names)), append(args, table), append(names, key.Name)
		}
	}
	args[2] = len(names)
	return append(args, names...), slots
}

func pick(replies []any, slots []int) ([][]byte, error) {
	values := make([][]byte, len(slots))
	for i, slot := range slots {
		text, ok := replies[slot].(string)
		if !ok {
			return nil, fmt.Errorf("read a table: %v", replies[slot])
		}
		if text != "" {
			values[i] = []byte(text)
		}
	}
	return values, nil
}
