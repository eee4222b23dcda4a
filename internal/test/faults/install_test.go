//go:build unix

package faults

import (
	"io"
	"net/http"
	"net/http/cookiejar"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/lindenbot/linden/bot/store/redis"
	"github.com/lindenbot/linden/internal/install"
	"github.com/lindenbot/linden/internal/test/fakediscord"
	"github.com/lindenbot/linden/internal/test/fakeslack"
	"github.com/lindenbot/linden/internal/test/lindentest"
	"github.com/lindenbot/linden/internal/test/redistest"
)

const publicURL = "http://linden.test"

// visit opens an address at one replica, as a proxy would pass it on.
func visit(t *testing.T, jar http.CookieJar, at *lindentest.Replica, address string) (status int, location, body string) {
	t.Helper()
	client := http.Client{Jar: jar, CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }}
	response, err := client.Get(at.URL(strings.TrimPrefix(address, publicURL)))
	must(t, err)
	defer response.Body.Close()
	content, err := io.ReadAll(response.Body)
	must(t, err)
	return response.StatusCode, response.Header.Get("Location"), string(content)
}

// run wants a command to end with a status, having said all the parts.
func run(t *testing.T, env []string, command string, status int, parts ...string) {
	t.Helper()
	cmd := lindentest.Command(t, slices.Concat(env, []string{"LINDEN_LISTEN=127.0.0.1:0"}), strings.Fields(command)...)
	out, _ := cmd.CombinedOutput() // The status is checked below.
	if cmd.ProcessState.ExitCode() != status || !holds(string(out), parts...) || strings.Contains(string(out), "xox") {
		t.Errorf("linden %s ended with %d, want %d and %q:\n%s", command, cmd.ProcessState.ExitCode(), status, parts, out)
	}
}

func TestAWorkspaceAddsLindenOutlastsAnOutageAndLeaves(t *testing.T) {
	t.Parallel()
	server, g := redistest.Start(t, "--appendonly", "yes"), newGuild(t)
	g.Change(func(rules *fakediscord.Rules) { rules.Install.Users = true })
	w := newWorkspace(t, overHTTP, append(g.env,
		"REDIS_URL="+server.URL(), "LINDEN_PUBLIC_URL="+publicURL, "SLACK_BOT_TOKEN=", "SLACK_CLIENT_ID="+fakeslack.ClientID,
		"SLACK_CLIENT_SECRET="+fakeslack.ClientSecret, "LINDEN_TOKEN_KEY="+strings.Repeat("A", 43)+"=")...)
	w.Distribute(publicURL+"/slack/oauth_redirect", true)
	w.Rename("Acme\x1b[2J")
	first, second := w.start(), w.start()
	first.Await("every button", func() bool {
		_, page := first.Get("/")
		return holds(page, "Add to Slack", "Add to a Discord server", "Add to my Discord account")
	})

	jar, err := cookiejar.New(nil)
	must(t, err)
	if _, to, _ := visit(t, jar, first, "/discord/install?to=user"); !holds(to, fakediscord.AppID, "integration_type=1") {
		t.Errorf("a user is sent to %q", to)
	}
	_, consent, _ := visit(t, jar, first, "/slack/install")
	if status, _, page := visit(t, jar, second, w.Consent(consent, true)); status != http.StatusOK || !holds(page, "Linden is in Acme", "/carbon train") {
		t.Fatalf("the install ended with %d: %s", status, page)
	}
	w.foundEvent()
	link := regexp.MustCompile(`/e/\w+`).FindString(w.command(organiser, "event link", "/e/").Text)
	run(t, w.env, "doctor", 0, publicURL+"/slack/install", "stored token: 1", "integration_type=1")
	wrong := append(slices.Clip(w.env), "LINDEN_TOKEN_KEY="+strings.Repeat("B", 42)+"A=")
	run(t, wrong, "doctor", 1, "FAIL token key: LINDEN_TOKEN_KEY is not the key")
	run(t, wrong, "serve", 1, "LINDEN_TOKEN_KEY is not the key")
	run(t, append(wrong, "LINDEN_TOKEN_KEY="), "serve", 2, "LINDEN_TOKEN_KEY is not set")

	// Without Redis, a replica that has never read the token still answers a command.
	server.Kill()
	w.kill(first)
	w.start()
	for range 2 {
		w.command(organiser, journey, total)
	}
	server.Restart()
	w.awaitReadiness(http.StatusOK)
	w.command(organiser, joining, joined)

	run(t, w.env, "spaces", 0, "slack T1", "installed since", "Acme�[2J", "discord "+fakediscord.Guild)
	run(t, w.env, "spaces erase slack T1", 1, "--force")
	run(t, w.env, "spaces erase linden links", 1, "there is no space")
	uninstalled, _ := w.Uninstall()
	w.send(uninstalled)
	second.Await("the removal", func() bool {
		return slices.ContainsFunc(w.replicas, func(r *lindentest.Replica) bool { return strings.Contains(r.Output(), "has removed the app") })
	})
	run(t, w.env, "spaces list", 0, "to be erased")
	second.AwaitStatus(link, http.StatusOK)
	w.stop()

	s, err := redis.Open(server.URL())
	must(t, err)
	defer s.Close()
	_, err = install.NewRegistry(s, "slack").Update(t.Context(), fakeslack.Team, func(record *install.Record) {
		record.Removed, record.Due = record.Removed.Add(-install.Grace), record.Due.Add(-install.Grace)
	})
	must(t, err)
	last := w.start()
	last.Await("the erasure", func() bool { return strings.Contains(last.Output(), "is erased") })
	last.AwaitStatus(link, http.StatusNotFound)
	if left := server.Do("keys", "*slack:T1}:t:*").String(); !strings.HasSuffix(left, "[]") {
		t.Error("Redis still holds", left)
	}
	run(t, w.env, "spaces erase --force discord "+fakediscord.Guild, 0, "Erased")
	run(t, w.env, "spaces drop-tokens", 0, "dropped: 0")
}
