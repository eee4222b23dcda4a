package redis

import (
	"context"
	"slices"

	goredis "github.com/redis/go-redis/v9"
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

// sender has Redis run a command, and returns its error.
type sender func(context.Context, *goredis.Cmd) error

// run takes one round trip, and one more if Redis has not seen the script.
func (sc script) run(ctx context.Context, send sender, args []any) (*goredis.Cmd, error) {
	cmd := goredis.NewCmd(ctx, args...)
	err := send(ctx, cmd)
	if goredis.HasErrorPrefix(err, "NOSCRIPT") {
		cmd = goredis.NewCmd(ctx, slices.Concat([]any{"eval", sc.source}, args[2:])...)
		err = send(ctx, cmd)
	}
	return cmd, err
}

func (s *Store) alone(ctx context.Context, cmd *goredis.Cmd) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	return s.client.Process(ctx, cmd)
}

// write shares its round trip where it can.
func (s *Store) write(ctx context.Context, cmd *goredis.Cmd) error {
	if s.writes == nil || len(cmd.Args()) > maxBatchedArgs {
		return s.alone(ctx, cmd)
	}
	if err := s.writes.do(ctx, cmd); err != nil {
		return err
	}
	return cmd.Err()
}

func (s *Store) pipeline(ctx context.Context, cmds []*goredis.Cmd) {
	pipeline := s.client.Pipeline()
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
