//go:build unix

package faults

import (
	"bytes"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/lindenbot/linden/internal/test/lindentest"
	"github.com/lindenbot/linden/internal/test/process"
)

// run runs linden to its end with the workspace's settings.
func (w *workspace) run(input string, args []string, status int, parts ...string) {
	w.t.Helper()
	cmd := lindentest.Command(w.t, append([]string{"LINDEN_LISTEN=127.0.0.1:0"}, w.env...), args...)
	cmd.Stdin = strings.NewReader(input)
	if p := process.Start(w.t, cmd); p.Wait() != status || !holds(p.Output(), parts...) {
		w.t.Errorf("linden %v: want status %d and %q, got %d:\n%s", args, status, parts, p.Wait(), p.Output())
	}
}

func TestEmbeddedFileLocked(t *testing.T) {
	t.Parallel()
	w := newWorkspace(t, overHTTP, "LINDEN_DATA_DIR="+t.TempDir())
	w.start()
	w.run("", []string{"serve"}, 1, "in use by another process", "REDIS_URL")
	w.run("", []string{"backup", "-"}, 1, "in use by another process")
	w.run(journey+"\nsettings units miles\n", nil, 0, "in use by another process", total, "Not saved")
	w.command("UANA", journey, total, "km")
}

func TestEmbeddedFileDamagedAndRestored(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	file, backup := filepath.Join(dir, "linden.db"), filepath.Join(dir, "linden.backup")
	w := newWorkspace(t, overHTTP, "LINDEN_DATA_DIR="+dir)
	w.start()
	w.foundEvent()
	w.command("UANA", joining, joined)
	w.command("UBEN", joining, joined)
	w.stop()
	w.run("", []string{"backup", backup}, 0)

	sound, err := os.ReadFile(file)
	must(t, err)
	damaged := bytes.ReplaceAll(sound, []byte("Team Day"), []byte("Team Dax"))
	must(t, os.WriteFile(file, damaged, 0o600))
	w.run("", []string{"serve"}, 1, file, "damaged", "linden restore")
	w.run(journey, nil, 0, "damaged", total)
	if after, _ := os.ReadFile(file); !bytes.Equal(after, damaged) {
		t.Error("the damaged file was written to")
	}

	must(t, os.Rename(file, file+".damaged"))
	w.run("", []string{"restore", backup}, 0)
	w.start()
	w.wantRecovery()
}

func TestEmbeddedFileDamagedWhileServing(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	w := newWorkspace(t, overHTTP, "LINDEN_DATA_DIR="+dir)
	w.start()
	w.awaitReadiness(http.StatusOK)
	w.warm().foundEvent()
	must(t, os.Truncate(filepath.Join(dir, "linden.db"), 0))
	w.wantOutage()
}
