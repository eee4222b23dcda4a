package formats

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"io"
	"os"
	"path/filepath"
	"testing"

	goredis "github.com/redis/go-redis/v9"

	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/internal/ops/backup"
	"github.com/lindenbot/linden/internal/ops/storage"
	"github.com/lindenbot/linden/internal/test/redistest"
)

// A fixture holds the same data in three forms.
const (
	fileForm   = "linden.db.gz"
	redisForm  = "redis.json"
	backupForm = "linden.backup"
)

// outsideFile is beside the forms, and holds an outside.
const outsideFile = "outside.json"

// fixture is a folder of testdata.
type fixture string

const (
	first fixture = "format-1"
	// extended has the kinds of record that format 1 gained after its first release.
	extended fixture = "format-1-extended"
)

func (f fixture) path(form string) string {
	return filepath.Join("testdata", string(f), form)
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
	// Binary has the hashes' values that are not UTF-8.
	Binary map[string]map[string][]byte `json:"binary,omitempty"`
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
		for key, fields := range raw.Binary {
			for field, value := range fields {
				must(t, client.HSet(t.Context(), key, field, value).Err())
			}
		}
	}
	s := reach(t, location)
	if form == backupForm {
		_, err := backup.Restore(t.Context(), s, bytes.NewReader(content), false)
		must(t, err)
	}
	return s
}
