package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/lindenbot/linden/internal/test/redistest"
)

const journey = "train Brno to Prague, then fly to Lisbon, return"

func TestAsk(t *testing.T) {
	file := useDataDir(t)
	call(t, "", "ask", journey).ends(statusOK, "1.28 t")
	call(t, "", append([]string{"ask"}, strings.Fields(journey)...)...).ends(statusOK, "1.28 t")
	call(t, "", "ask", "--lang", "es", journey).ends(statusOK, "1,28 t")
	call(t, "", "ask", "-5 km by car").ends(statusFailed)
	call(t, "", "ask", "settings units miles").ends(statusOK, "Not saved")
	if _, err := os.Stat(file); err == nil {
		t.Error("ask made the embedded file")
	}
}

func TestChatWritesAReplyALine(t *testing.T) {
	useDataDir(t)
	var kinds []string
	for line := range strings.Lines(call(t, journey+"\r\n\n2.5 t\ncar -5 km", "chat", "--json").ends(statusOK).out) {
		var reply struct{ Kind string }
		if err := json.Unmarshal([]byte(line), &reply); err != nil {
			t.Fatal(err)
		}
		kinds = append(kinds, reply.Kind)
	}
	if got := strings.Join(kinds, " "); got != "journey amount error" {
		t.Errorf("got %s", got)
	}
}

func TestChatKeepsEachUsersSettings(t *testing.T) {
	useDataDir(t)
	call(t, "settings language es", "--user", "ana").ends(statusOK)
	call(t, journey, "--user", "ana").ends(statusOK, "1,28 t")
	call(t, journey, "--user", "ben").ends(statusOK, "1.28 t")
	call(t, journey, "--user", "ana", "--lang", "en").ends(statusOK, "1.28 t")
}

func TestChatGoesOnWhileTheFileIsLocked(t *testing.T) {
	holdOpen(t, useDataDir(t))
	call(t, "trip\ntrain Brno to Prague\nfly to Lisbon\ndone\nsettings units miles").
		ends(statusOK, "in use by another process", "nothing is saved", "1.28 t", "Not saved")
}

func TestBackupMovesEverythingToRedisAndBack(t *testing.T) {
	file, redis, dir := useDataDir(t), "--redis-url="+redistest.URL(t), t.TempDir()
	backup := filepath.Join(dir, "linden.backup")
	call(t, "", "backup", backup).ends(statusFailed, "nothing to back up")
	call(t, "settings language es").ends(statusOK)
	call(t, "", "backup", file, "--force").ends(statusWrongCall, "the store itself")
	call(t, "", "backup", backup).ends(statusOK, "Backed up")
	call(t, "", "backup", backup).ends(statusFailed, "--force")

	call(t, "", "restore", backup, redis).ends(statusOK, "Restored")
	call(t, "", "restore", backup, redis).ends(statusFailed, "--replace")
	call(t, journey, redis).ends(statusOK, "1,28 t")

	piped := call(t, "", "backup", "-", redis).ends(statusOK).out
	call(t, piped, "restore", "-", "--data-dir", dir).ends(statusOK)
	call(t, journey, "--data-dir", dir).ends(statusOK, "1,28 t")
}
