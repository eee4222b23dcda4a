package redis

import (
	"context"
	"fmt"
	"slices"
	"strings"

	goredis "github.com/redis/go-redis/v9"

	"github.com/lindenbot/linden/bot/store"
)

// maxBatchedArgs sends a bulk call on a connection of its own, so that people's
// turns do not queue behind it.
const maxBatchedArgs = 400

// script is Lua that go-redis may safely send more than once.
type script struct{ source, hash string }

func newScript(source string) script { return script{source, goredis.NewScript(source).Hash()} }

// args starts a call, with room for the keys and values that must follow.
func (sc script) args(keys, values int) []any {
	return append(make([]any, 0, 3+keys+values), "evalsha", sc.hash, keys)
}

// run takes one round trip, and one more if Redis has not seen the script.
func (s *Store) run(ctx context.Context, sc script, args []any) (*goredis.Cmd, error) {
	cmd, err := s.send(ctx, args)
	if goredis.HasErrorPrefix(err, "NOSCRIPT") {
		cmd, err = s.send(ctx, slices.Concat([]any{"eval", sc.source}, args[2:]))
	}
	// Redis 6 puts the script's name before the cause.
	if err != nil && strings.Contains(err.Error(), "OOM command not allowed") {
		err = fmt.Errorf("%w: %w", store.ErrFull, err)
	}
	return cmd, err
}

// send shares its round trip where it can.
func (s *Store) send(ctx context.Context, args []any) (*goredis.Cmd, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	cmd := goredis.NewCmd(ctx, args...)
	// In a Cluster, a batch would make every space wait for the slowest node.
	if s.clustered.Load() || len(args) > maxBatchedArgs {
		return cmd, s.client().Process(ctx, cmd)
	}
	return cmd, s.batcher.do(ctx, cmd)
}

// pipeline uses a pool of its own, which scans and bulk calls cannot exhaust.
func (s *Store) pipeline(ctx context.Context, cmds []*goredis.Cmd) {
	pipeline := s.single.Pipeline()
	for _, cmd := range cmds {
		_ = pipeline.Process(ctx, cmd) // It only queues.
	}
	_, err := pipeline.Exec(ctx)
	for _, cmd := range cmds {
		if cmd.Err() == nil && cmd.Val() == nil {
			cmd.SetErr(err) // The pipeline failed before this command had an outcome.
		}
	}
}
