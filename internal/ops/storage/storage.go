// Package storage opens the store that the configuration names.
package storage

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"time"

	goredis "github.com/redis/go-redis/v9"

	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/bot/store/bolt"
	"github.com/lindenbot/linden/bot/store/redis"
	"github.com/lindenbot/linden/internal/ops/redisurl"
)

const fileName = "linden.db"

// reachTimeout is how long a command waits to learn that Redis is there.
const reachTimeout = 5 * time.Second

// Location is Redis if RedisURL is set, and otherwise the embedded file.
type Location struct {
	RedisURL string
	// DataDir holds the embedded file. Empty means the user's data folder.
	DataDir string
}

func (l Location) file() (string, error) {
	if l.DataDir != "" {
		return filepath.Join(l.DataDir, fileName), nil
	}
	dir, err := userDataDir()
	if err != nil {
		return "", fmt.Errorf("there is no data folder (%w); set LINDEN_DATA_DIR", err)
	}
	return filepath.Join(dir, "linden", fileName), nil
}

func userDataDir() (string, error) {
	if dir := os.Getenv("XDG_DATA_HOME"); filepath.IsAbs(dir) {
		return dir, nil
	}
	if runtime.GOOS == "windows" || runtime.GOOS == "darwin" {
		return os.UserConfigDir()
	}
	home, err := os.UserHomeDir()
	return filepath.Join(home, ".local", "share"), err
}

// Absent reports whether the store is an embedded file that is yet to be made.
func (l Location) Absent() bool {
	_, err := l.stat()
	return l.RedisURL == "" && errors.Is(err, fs.ErrNotExist)
}

// Is reports whether path leads to the embedded file.
func (l Location) Is(path string) bool {
	own, _ := l.stat()
	other, _ := os.Stat(path)
	return os.SameFile(own, other)
}

func (l Location) stat() (fs.FileInfo, error) {
	file, err := l.file()
	if err != nil {
		return nil, err
	}
	return os.Stat(file)
}

// String names the place without any password.
func (l Location) String() string {
	if l.RedisURL == "" {
		file, _ := l.file()
		return cmp.Or(file, "the embedded file")
	}
	options, err := redisurl.Parse(l.RedisURL)
	if err != nil {
		return "Redis"
	}
	return "Redis at " + strings.Join(options.Addrs, ",")
}

// Open does not wait for Redis, so it succeeds while Redis is down.
func (l Location) Open() (store.Store, error) {
	if l.RedisURL != "" {
		quietRedis()
		return asStore(redis.Open(l.RedisURL))
	}
	file, err := l.file()
	if err != nil {
		return nil, err
	}
	return asStore(bolt.Open(file))
}

var quietRedis = sync.OnceFunc(func() { goredis.SetLogger(debugLog{}) })

// debugLog takes go-redis's own lines, which repeat errors that it also returns.
type debugLog struct{}

func (debugLog) Printf(ctx context.Context, format string, args ...any) {
	slog.DebugContext(ctx, fmt.Sprintf(format, args...))
}

// asStore keeps a nil pointer from becoming a store that is not nil.
func asStore[S store.Store](s S, err error) (store.Store, error) {
	if err != nil {
		return nil, err
	}
	return s, nil
}

// Reach opens the store and fails unless it can be read now.
func (l Location) Reach(ctx context.Context) (store.Store, error) {
	s, err := l.Open()
	if err != nil {
		return nil, err
	}
	ctx, cancel := context.WithTimeout(ctx, reachTimeout)
	defer cancel()
	if err := Readable(ctx, s); err != nil {
		return nil, errors.Join(fmt.Errorf("%s: %w", l, err), s.Close())
	}
	return s, nil
}

// Readable reports whether a store answers a read, which one that is full
// still does.
func Readable(ctx context.Context, s store.Store) error {
	_, err := s.Get(ctx, store.Space{Platform: "linden", ID: "probe"}, store.Key{Table: "probe"})
	return err
}

// EvictionRemedy goes with what Eviction finds.
const EvictionRemedy = "Set `maxmemory-policy noeviction` in Redis."

// Eviction names the policy by which a store silently drops data once it is
// full, or is empty.
func Eviction(ctx context.Context, s store.Store) string {
	if r, ok := s.(*redis.Store); ok {
		return r.Eviction(ctx)
	}
	return ""
}
