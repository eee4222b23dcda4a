package formats

import (
	"bytes"
	"compress/gzip"
	"context"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"testing"
	"time"
	"unicode/utf8"

	goredis "github.com/redis/go-redis/v9"

	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/internal/ops/backup"
	"github.com/lindenbot/linden/internal/ops/storage"
)

// recorder makes each change in a file and in Redis, so that the forms have the
// same ids. It keeps for two centuries what would expire, since a store goes by
// the real clock, and keeps its deliveries' ids apart from those of later tests.
type recorder struct {
	store.Store
	redis store.Store
	mu    sync.Mutex
}

func (r *recorder) Commit(ctx context.Context, space store.Space, change store.Change) error {
	if change.Once != "" && change.Once != unanswered {
		change.Once = "made/" + change.Once
	}
	change.Expire = slices.Clone(change.Expire)
	for i, lifetime := range change.Expire {
		if lifetime.TTL != 0 {
			change.Expire[i].TTL = 200 * 365 * 24 * time.Hour
		}
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	if err := r.Store.Commit(ctx, space, change); err != nil {
		return err
	}
	return r.redis.Commit(ctx, space, change)
}

// make holds the conversations and writes what they leave, in each form.
func (f fixture) make(t *testing.T) error {
	if _, frozen := released[f]; frozen {
		return errors.New(string(f) + " is released, and never changes: add a fixture")
	}
	dir := t.TempDir()
	location, client := startRedis(t)
	file := reach(t, storage.Location{DataDir: dir})
	both := &recorder{Store: file, redis: reach(t, location)}
	begin(t, both)
	held := beginExtended(t, both)
	if t.Failed() {
		t.FailNow()
	}
	var saved, packed bytes.Buffer
	_, err := backup.Write(t.Context(), file, &saved)
	must(t, errors.Join(err, file.Close()))

	content, err := os.ReadFile(filepath.Join(dir, "linden.db"))
	must(t, err)
	packer := gzip.NewWriter(&packed)
	_, err = packer.Write(content)
	must(t, errors.Join(err, packer.Close(), os.MkdirAll(f.path(""), 0o755)))
	for name, content := range map[string][]byte{
		fileForm: packed.Bytes(), backupForm: saved.Bytes(), redisForm: indented(t, dump(t, client)), outsideFile: indented(t, held),
	} {
		must(t, os.WriteFile(f.path(name), content, 0o644))
	}
	return nil
}

func indented[T any](t *testing.T, value T) []byte {
	text, err := json.MarshalIndent(value, "", " ")
	must(t, err)
	return append(text, '\n')
}

// dump takes the tables and the deliveries' hashes.
func dump(t *testing.T, client *goredis.Client) rawRedis {
	format := map[string]string{"linden:format": client.Get(t.Context(), "linden:format").Val()}
	raw := rawRedis{format, map[string]map[string]string{}, map[string]map[string][]byte{}}
	for _, key := range client.Keys(t.Context(), "*}:[td]:*").Val() {
		fields, err := client.HGetAll(t.Context(), key).Result()
		must(t, err)
		for field, value := range fields {
			if utf8.ValidString(value) {
				put(raw.Hashes, key, field, value)
			} else {
				put(raw.Binary, key, field, []byte(value))
			}
		}
	}
	return raw
}

func put[V any](hashes map[string]map[string]V, key, field string, value V) {
	if hashes[key] == nil {
		hashes[key] = map[string]V{}
	}
	hashes[key][field] = value
}
