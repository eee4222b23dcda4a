package formats

import (
	"bytes"
	"compress/gzip"
	"context"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	goredis "github.com/redis/go-redis/v9"

	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/internal/ops/backup"
	"github.com/lindenbot/linden/internal/ops/storage"
	"github.com/lindenbot/linden/internal/test/redistest"
)

var remake = flag.Bool("remake", false, "make the fixture of this release's format again")

// A fixture holds the same data in three forms.
const (
	fileForm   = "linden.db.gz"
	redisForm  = "redis.json"
	backupForm = "linden.backup"
)

// fixture is the number of a format.
type fixture int

func (f fixture) path(form string) string {
	return filepath.Join("testdata", fmt.Sprint("format-", f), form)
}

func (f fixture) read(t *testing.T, form string) []byte {
	t.Helper()
	content, err := os.ReadFile(f.path(form))
	must(t, err)
	return content
}

// rawRedis is what Redis holds, key by key.
type rawRedis struct {
	Strings map[string]string            `json:"strings"`
	Hashes  map[string]map[string]string `json:"hashes"`
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func reach(t *testing.T, location storage.Location) store.Store {
	t.Helper()
	s, err := location.Reach(t.Context())
	must(t, err)
	t.Cleanup(func() { _ = s.Close() })
	return s
}

func startRedis(t *testing.T) (storage.Location, *goredis.Client) {
	url := redistest.URL(t)
	options, err := goredis.ParseURL(url)
	must(t, err)
	client := goredis.NewClient(options)
	t.Cleanup(func() { _ = client.Close() })
	return storage.Location{RedisURL: url}, client
}

// open returns a store on a copy of one form. Only the backup goes in through
// this release's own writing.
func (f fixture) open(t *testing.T, form string) store.Store {
	t.Helper()
	content, location := f.read(t, form), storage.Location{DataDir: t.TempDir()}
	switch form {
	case fileForm:
		packed, err := gzip.NewReader(bytes.NewReader(content))
		must(t, err)
		file, err := io.ReadAll(packed)
		must(t, errors.Join(err, os.WriteFile(filepath.Join(location.DataDir, "linden.db"), file, 0o600)))
	case redisForm:
		var raw rawRedis
		must(t, json.Unmarshal(content, &raw))
		var client *goredis.Client
		location, client = startRedis(t)
		for key, value := range raw.Strings {
			must(t, client.Set(t.Context(), key, value, 0).Err())
		}
		for key, fields := range raw.Hashes {
			must(t, client.HSet(t.Context(), key, fields).Err())
		}
	}
	s := reach(t, location)
	if form == backupForm {
		_, err := backup.Restore(t.Context(), s, bytes.NewReader(content), false)
		must(t, err)
	}
	return s
}

// enduring keeps for two centuries what would expire, since a store goes by the
// real clock. It also keeps its deliveries' ids apart from those of later tests.
type enduring struct{ store.Store }

func (e enduring) Commit(ctx context.Context, space store.Space, change store.Change) error {
	if change.Once != "" {
		change.Once = "made/" + change.Once
	}
	change.Expire = slices.Clone(change.Expire)
	for i, lifetime := range change.Expire {
		if lifetime.TTL != 0 {
			change.Expire[i].TTL = 200 * 365 * 24 * time.Hour
		}
	}
	return e.Store.Commit(ctx, space, change)
}

// make holds the conversations and writes what they leave, in each form.
func (f fixture) make(t *testing.T) {
	dir := t.TempDir()
	file := reach(t, storage.Location{DataDir: dir})
	begin(t, enduring{file})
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
	must(t, errors.Join(err, packer.Close()))

	location, client := startRedis(t)
	_, err = backup.Restore(t.Context(), reach(t, location), bytes.NewReader(saved.Bytes()), false)
	must(t, err)
	raw := rawRedis{map[string]string{"linden:format": client.Get(t.Context(), "linden:format").Val()}, map[string]map[string]string{}}
	for _, key := range client.Keys(t.Context(), "*}:t:*").Val() {
		raw.Hashes[key] = client.HGetAll(t.Context(), key).Val()
	}
	keys, err := json.MarshalIndent(raw, "", " ")
	must(t, errors.Join(err, os.MkdirAll(f.path(""), 0o755)))
	for form, content := range map[string][]byte{fileForm: packed.Bytes(), backupForm: saved.Bytes(), redisForm: append(keys, '\n')} {
		must(t, os.WriteFile(f.path(form), content, 0o644))
	}
}
