//go:build unix

package redis

import (
	"context"
	"testing"
	"time"

	"github.com/lindenbot/linden/internal/test/redistest"
)

// The socket timeout is an hour, so only the context can end these calls.
func TestFrozenRedisHonoursDeadlines(t *testing.T) {
	server := redistest.Start(t)
	s := open(t, server.URL()+"?timeout=1h")
	must(t, s.Commit(t.Context(), space, join("")))
	server.Freeze()
	for name, call := range map[string]func(context.Context) error{
		"Get":    func(ctx context.Context) error { _, err := s.Get(ctx, space, tally); return err },
		"Commit": func(ctx context.Context) error { return s.Commit(ctx, space, join("Ev1")) },
		"List":   func(ctx context.Context) error { return s.List(ctx, space, "a", nil) },
		"Tables": func(ctx context.Context) error { return s.Tables(ctx, nil) },
		"Ping":   s.Ping,
	} {
		ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
		if call(ctx) == nil {
			t.Errorf("%s succeeded", name)
		}
		cancel()
	}
	server.Thaw()
	_ = s.Commit(t.Context(), space, join("Ev1")) // A duplicate if the first got through.
	wantTally(t, s, "2")
}

func TestOpensWhileDownAndSurvivesARestart(t *testing.T) {
	server := redistest.Start(t, "--appendonly", "yes", "--appendfsync", "always")
	server.Kill()
	s := open(t, server.URL())
	for _, want := range []string{"1", "2"} {
		if s.Ping(t.Context()) == nil {
			t.Fatal("Ping succeeded with Redis down")
		}
		server.Restart()
		server.Await("the store to reconnect", func() bool { return s.Ping(t.Context()) == nil })
		must(t, s.Commit(t.Context(), space, join("")))
		wantTally(t, s, want)
		server.Kill()
	}
}
