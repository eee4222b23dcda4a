//go:build unix

package faults

import (
	"fmt"
	"net/http"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/lindenbot/linden/internal/test/fakediscord"
	"github.com/lindenbot/linden/internal/test/fakeslack"
	"github.com/lindenbot/linden/internal/test/lindentest"
)

// awaitCheck waits until /readyz says these words, and then wants a status.
func awaitCheck(t *testing.T, replica *lindentest.Replica, words string, want int) {
	t.Helper()
	var status int
	replica.Await("/readyz to say "+words, func() bool {
		var body string
		status, body = replica.Get("/readyz")
		return strings.Contains(body, words)
	})
	if status != want {
		t.Errorf("with %s, /readyz gives %d, want %d", words, status, want)
	}
}

func TestOnePlatformsOutageLeavesTheOtherInService(t *testing.T) {
	t.Parallel()
	g := newGuild(t)
	w := newWorkspace(t, overSocket, g.env...)
	g.latest = w.start()
	awaitCheck(t, g.latest, `"discord":"ok","slack":"ok"`, http.StatusOK)

	w.Fail("apps.connections.open", fakeslack.Fault{Status: http.StatusServiceUnavailable})
	w.CutSockets()
	awaitCheck(t, g.latest, "no Socket Mode connection", http.StatusOK)
	g.answers(g.ana.Ask(journey), total)
	if status, _ := g.latest.Get("/readyz?exclude=discord"); status != http.StatusServiceUnavailable || g.latest.Metric("linden_platform_up", "slack") != 0 {
		t.Error("the outage does not show")
	}

	g.Change(func(rules *fakediscord.Rules) { rules.Greeting = 4000 })
	g.EndSessions()
	awaitCheck(t, g.latest, "the gateway is not connected", http.StatusServiceUnavailable)
}

func TestOnePlatformsRefusedTokenLeavesTheOtherInService(t *testing.T) {
	t.Parallel()
	w := newWorkspace(t, overHTTP, append(newGuild(t).env, "DISCORD_BOT_TOKEN=revoked")...)
	replica := w.start()
	awaitCheck(t, replica, "refused", http.StatusOK)
	w.command("UANA", journey, total)
	if w.stop(); !strings.Contains(replica.Output(), "Reset Token") {
		t.Errorf("the log has no remedy:\n%s", replica.Output())
	}
}

func TestHeavyWorkPastTheMemoryLimitIsToldToComeBack(t *testing.T) {
	t.Parallel()
	w := newWorkspace(t, overHTTP, "GOMEMLIMIT=150MiB")
	w.SetDeadline(time.Minute)
	w.start()
	w.foundEvent()
	w.command("UANA", joining, joined)
	// This roster may need more than the budget of 50 MB, and holds it while it is fetched.
	w.Fail(fakeslack.Download, fakeslack.Fault{Delay: time.Hour})
	before := w.send(w.importing(30_000))
	must(t, w.WaitCalls(patiently(t), fakeslack.Download, 1))
	var crowd sync.WaitGroup
	for i := range 70 {
		crowd.Go(func() { _, _ = w.User(fmt.Sprint("U", i)).Command("event report").Send(t.Context()) })
	}
	crowd.Wait()
	w.shown(before, "busy with other large jobs")
	w.command("UBEN", journey, total)
	w.Mend()
	w.shown(before, "30,001 people")
}
