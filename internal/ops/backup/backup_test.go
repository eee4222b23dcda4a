package backup

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/internal/ops/memstore"
	"github.com/lindenbot/linden/internal/ops/storage"
	"github.com/lindenbot/linden/internal/test/redistest"
)

var team = store.Space{Platform: "slack", ID: "T1"}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func entry(table store.Table, name, value string) store.Entry {
	return store.Entry{Key: store.Key{Table: table, Name: name}, Value: []byte(value)}
}

// fill writes 4 values and some rows, in 4 tables of 2 spaces.
func fill(t *testing.T, s store.Store, rows int) store.Store {
	change := store.Change{
		Put:    []store.Entry{entry("settings", "U1", `{"lang":"cs"}`), entry("settings", "", "<Plzeň>\n"), entry("draft", "U1", "leg")},
		Expire: []store.Lifetime{{Table: "draft", TTL: 24 * time.Hour}, {Table: "rows", TTL: 72 * time.Hour}},
	}
	for i := range rows {
		change.Put = append(change.Put, entry("rows", strconv.Itoa(i), "row"))
	}
	must(t, s.Commit(t.Context(), team, change))
	must(t, s.Commit(t.Context(), store.Space{Platform: "terminal", ID: "\xff}"}, store.Change{Put: []store.Entry{entry("\xfe", "\x00\xfd", "\x80\x00")}}))
	return s
}

// contents maps every key to its value and the hours that it has left.
func contents(t *testing.T, s store.Store) map[string]string {
	all := map[string]string{}
	err := walk(t.Context(), s, func(info store.TableInfo, e store.Entry) error {
		all[fmt.Sprintf("%q %q", info.Space, e.Key)] = fmt.Sprintf("%q %v", e.Value, info.TTL.Round(time.Hour))
		return nil
	})
	must(t, err)
	return all
}

func backupOf(t *testing.T, s store.Store) []byte {
	var file bytes.Buffer
	_, err := Write(t.Context(), s, &file)
	must(t, err)
	return file.Bytes()
}

func TestFileToRedisAndBack(t *testing.T) {
	var stores []store.Store
	for _, location := range []storage.Location{{DataDir: t.TempDir()}, {RedisURL: redistest.URL(t)}, {DataDir: t.TempDir()}} {
		s, err := location.Open()
		must(t, err)
		defer s.Close()
		stores = append(stores, s)
	}
	want := contents(t, fill(t, stores[0], 2*batchValues+1))
	for i, to := range stores[1:] {
		summary, err := Restore(t.Context(), to, bytes.NewBuffer(backupOf(t, stores[i])), false)
		must(t, err)
		if summary.String() != "4005 values in 4 tables of 2 spaces" || !maps.Equal(contents(t, to), want) {
			t.Errorf("move %d gave %v, and other contents than the original's", i+1, summary)
		}
	}
}

func TestRestoreReplacesOnlyWhenTold(t *testing.T) {
	source, target := fill(t, memstore.New(), 1), fill(t, memstore.New(), 5)
	must(t, target.Commit(t.Context(), team, store.Change{Put: []store.Entry{entry("later", "x", "1")}}))
	before, file := contents(t, target), backupOf(t, source)
	if _, err := Restore(t.Context(), target, bytes.NewReader(file), false); !errors.Is(err, ErrNotEmpty) || !maps.Equal(contents(t, target), before) {
		t.Fatalf("got %v, want ErrNotEmpty and no change", err)
	}
	_, err := Restore(t.Context(), target, bytes.NewReader(file), true)
	if err != nil || !maps.Equal(contents(t, target), contents(t, source)) {
		t.Errorf("got %v, error %v", contents(t, target), err)
	}
}

func TestAnyCutOrAlteredByteChangesNothing(t *testing.T) {
	file, target := backupOf(t, fill(t, memstore.New(), 2)), fill(t, memstore.New(), 5)
	before := contents(t, target)
	bad := [][]byte{append(bytes.Clone(file), file...)}
	for at := range len(file) - 1 {
		altered := bytes.Clone(file)
		altered[at] ^= 1
		bad = append(bad, file[:at], altered)
	}
	for _, content := range bad {
		if _, err := Restore(t.Context(), target, bytes.NewReader(content), true); !errors.Is(err, ErrDamaged) && !errors.Is(err, ErrNotBackup) {
			t.Fatalf("got %v for:\n%s", err, content)
		}
	}
	if !maps.Equal(contents(t, target), before) {
		t.Error("the store changed")
	}
}

func TestNewerFormatIsRefused(t *testing.T) {
	_, err := Restore(t.Context(), memstore.New(), strings.NewReader(`{"linden":"backup","format":2}`+"\nanything"), false)
	if !errors.Is(err, store.ErrNewer) || !strings.Contains(err.Error(), "format 2") {
		t.Errorf("got %v, want ErrNewer naming format 2", err)
	}
}

func TestRestoreProlongsNothing(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		source, target := fill(t, memstore.New(), 1), memstore.New()
		file := backupOf(t, source)
		time.Sleep(25 * time.Hour)
		summary, err := Restore(t.Context(), target, bytes.NewReader(file), false)
		if err != nil || summary.Values != 4 || !maps.Equal(contents(t, target), contents(t, source)) {
			t.Errorf("got %v, error %v; want no draft, and 47 hours left on the rows", contents(t, target), err)
		}
	})
}

func TestWriteFile(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "linden.backup")
	if summary, err := WriteFile(t.Context(), fill(t, memstore.New(), 1), path, true); err != nil || summary.Values != 5 {
		t.Errorf("got %v, error %v", summary, err)
	}
	before, err := os.ReadFile(path)
	must(t, err)
	if _, err := WriteFile(t.Context(), memstore.New(), path, false); !errors.Is(err, fs.ErrExist) {
		t.Errorf("got %v, want fs.ErrExist", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, failed := WriteFile(ctx, memstore.New(), path, true)
	after, _ := os.ReadFile(path)
	if left, _ := os.ReadDir(dir); failed == nil || !bytes.Equal(before, after) || len(left) != 1 {
		t.Errorf("a failed backup (%v) must leave the old file and nothing else; found %v", failed, left)
	}
}
