// Package redistest starts Redis servers on loopback for tests. Without
// redis-server, URL falls back to miniredis and the rest skip; if
// LINDEN_REQUIRE_REDIS is set they fail instead.
package redistest

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"
	"time"

	"github.com/alicebob/miniredis/v2"
	goredis "github.com/redis/go-redis/v9"

	"github.com/lindenbot/linden/internal/test/process"
)

// URL starts a single Redis that lasts as long as the test.
func URL(t testing.TB) string {
	t.Helper()
	if installed(t) {
		return Start(t).URL()
	}
	mini := miniredis.RunT(t)
	mini.ClockTTL(true)
	return "redis://" + mini.Addr()
}

func installed(t testing.TB) bool {
	t.Helper()
	_, err := exec.LookPath("redis-server")
	if err != nil && os.Getenv("LINDEN_REQUIRE_REDIS") != "" {
		t.Fatal("LINDEN_REQUIRE_REDIS is set, but redis-server is not installed")
	}
	return err == nil
}

// Server is one redis-server process.
type Server struct {
	*process.Process
	// Addr takes plain connections.
	Addr string
	// Client is connected to this process alone.
	Client *goredis.Client

	t    testing.TB
	args []string
}

// Start runs redis-server with extra arguments such as "--appendonly", "yes".
func Start(t testing.TB, args ...string) *Server {
	t.Helper()
	return start(t, "", "", args...)
}

// start writes config to a file, since a Sentinel must have one to rewrite.
func start(t testing.TB, password, config string, args ...string) *Server {
	t.Helper()
	if !installed(t) {
		t.Skip("needs redis-server")
	}
	dir, port := t.TempDir(), strconv.Itoa(process.FreePort(t))
	file := filepath.Join(dir, "redis.conf")
	if password != "" {
		config += "requirepass " + password + "\n"
	}
	if err := os.WriteFile(file, []byte(config), 0o600); err != nil {
		t.Fatal(err)
	}
	s := &Server{
		Addr: "127.0.0.1:" + port,
		t:    t,
		args: append([]string{file, "--bind", "127.0.0.1", "--port", port, "--dir", dir, "--save", ""}, args...),
	}
	s.Client = goredis.NewClient(&goredis.Options{Addr: s.Addr, Password: password, Protocol: 2, DisableIdentity: true})
	t.Cleanup(func() { _ = s.Client.Close() })
	s.Restart()
	return s
}

// URL is the server's address as REDIS_URL takes it.
func (s *Server) URL() string { return "redis://" + s.Addr }

// Restart starts a killed server again on the same port and files.
func (s *Server) Restart() {
	s.t.Helper()
	s.Process = process.Start(s.t, exec.Command("redis-server", s.args...))
	s.AwaitListening(s.Addr)
	s.await("Redis to answer", func(ctx context.Context) bool { return s.Client.Ping(ctx).Err() == nil })
}

func (s *Server) await(what string, done func(context.Context) bool) {
	s.t.Helper()
	s.Await(what, func() bool {
		ctx, cancel := context.WithTimeout(context.Background(), 5*time.Second)
		defer cancel()
		return done(ctx)
	})
}

// Do runs a command that must succeed.
func (s *Server) Do(args ...any) *goredis.Cmd {
	s.t.Helper()
	cmd := s.Client.Do(context.Background(), args...)
	if cmd.Err() != nil {
		s.t.Fatalf("%v: %v", args, cmd.Err())
	}
	return cmd
}
