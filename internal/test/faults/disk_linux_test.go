package faults

import (
	"errors"
	"net/http"
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

func TestEmbeddedFileOnAFullDisk(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	if err := syscall.Mount("tmpfs", dir, "tmpfs", 0, "size=2m"); err != nil {
		t.Skip("a small disk cannot be mounted:", err)
	}
	t.Cleanup(func() { must(t, syscall.Unmount(dir, syscall.MNT_DETACH)) })
	w := newWorkspace(t, overHTTP, "LINDEN_DATA_DIR="+dir)
	replica := w.start()
	w.foundEvent()
	w.command("UANA", joining, joined)
	w.command("UBEN", joining, joined)

	filler := filepath.Join(dir, "filler")
	if err := os.WriteFile(filler, make([]byte, 2<<20), 0o600); !errors.Is(err, syscall.ENOSPC) {
		t.Fatal("the disk is not full:", err)
	}
	w.awaitReadiness(http.StatusServiceUnavailable)
	replica.Await("the remedy", func() bool { return holds(replica.Output(), "Free some space") })
	w.shown(w.send(w.importing(10_000)), full)

	must(t, os.Remove(filler))
	w.wantRecovery()
}
