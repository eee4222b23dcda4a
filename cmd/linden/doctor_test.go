package main

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"strings"
	"testing"

	"github.com/lindenbot/linden/internal/test/fakeslack"
	"github.com/lindenbot/linden/internal/test/process"
	"github.com/lindenbot/linden/internal/test/redistest"
)

// useSlack is a sound set-up, for a test to break in one way.
func useSlack(t *testing.T) *fakeslack.Server {
	slack := fakeslack.New()
	t.Cleanup(slack.Close)
	useDataDir(t)
	t.Setenv("LINDEN_LISTEN", "127.0.0.1:0")
	t.Setenv("SLACK_API_URL", slack.APIURL())
	t.Setenv("SLACK_BOT_TOKEN", fakeslack.BotToken+"\n") // As pasted.
	t.Setenv("SLACK_APP_TOKEN", fakeslack.AppToken)
	return slack
}

func TestDoctorPassesASoundSetUp(t *testing.T) {
	useSlack(t)
	call(t, "", "doctor").ends(statusOK, "takes writes", "Ready for `linden serve`")
}

func TestDoctorSaysHowToMend(t *testing.T) {
	taken := httptest.NewServer(http.NotFoundHandler())
	defer taken.Close()
	for _, c := range []struct{ variable, value, remedy string }{
		{"SLACK_BOT_TOKEN", "xoxb-secret", "SLACK_BOT_TOKEN"},
		{"SLACK_APP_TOKEN", "xapp-secret", "SLACK_APP_TOKEN"},
		{"SLACK_APP_TOKEN", "", "docs/slack.md"},
		{"LINDEN_LISTEN", taken.Listener.Addr().String(), "Set LINDEN_LISTEN"},
		{"LINDEN_LISTEN", "8080", "Set LINDEN_LISTEN"},
		{"LINDEN_LANG", "klingon", "docs/cli.md"},
		{"REDIS_URL", fmt.Sprint("redis://:secret@127.0.0.1:", process.FreePort(t)), "Check that Redis is running"},
	} {
		t.Run(c.variable, func(t *testing.T) {
			useSlack(t)
			t.Setenv(c.variable, c.value)
			o := call(t, "", "doctor").ends(statusFailed, "FAIL", c.remedy, "1 to mend")
			if strings.Contains(o.out, "-secret") || strings.Contains(o.out, ":secret") {
				t.Errorf("a credential is shown:\n%s", o.out)
			}
		})
	}
}

func TestDoctorNamesAMissingScope(t *testing.T) {
	useSlack(t).SetScopes("commands", "chat:write")
	call(t, "", "doctor").ends(statusFailed, "files:write")
}

func TestDoctorWantsAPlatform(t *testing.T) {
	useDataDir(t)
	call(t, "", "doctor", "--listen=127.0.0.1:0").ends(statusFailed, "neither Slack nor Discord")
}

func TestDoctorOnTheEmbeddedFile(t *testing.T) {
	useSlack(t)
	holdOpen(t, useDataDir(t))
	call(t, "", "doctor").ends(statusFailed, "in use by another process", "Stop the other linden")

	if err := os.WriteFile(useDataDir(t), []byte(strings.Repeat("not a database\n", 2000)), 0o600); err != nil {
		t.Fatal(err)
	}
	call(t, "", "doctor").ends(statusFailed, "damaged", "linden restore")
}

func TestDoctorOnRedis(t *testing.T) {
	useSlack(t)
	redis := redistest.Start(t, "--maxmemory", "100mb", "--maxmemory-policy", "allkeys-lru")
	t.Setenv("REDIS_URL", redis.URL())
	call(t, "", "doctor").ends(statusOK, "appendonly yes", "noeviction")

	redis.Do("set", "linden:format", 2)
	call(t, "", "doctor").ends(statusFailed, "format 2", "Upgrade Linden")

	redis.Do("config", "set", "requirepass", "other")
	call(t, "", "doctor").ends(statusFailed, "Put the password in REDIS_URL")
}
