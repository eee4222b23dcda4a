//go:build unix

package faults

import (
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/lindenbot/linden/internal/test/fakeslack"
	"github.com/lindenbot/linden/internal/test/lindentest"
	"github.com/lindenbot/linden/internal/test/process"
)

func TestSlackAnswers429(t *testing.T) {
	t.Parallel()
	w := newWorkspace(t, overHTTP)
	w.start()
	w.Fail("chat.postMessage", fakeslack.Fault{Status: http.StatusTooManyRequests, RetryAfter: time.Second, Times: 2})
	w.shown(w.send(w.User("UANA").Direct().Say(journey)), total)
	w.stop()
	if replies, calls := w.count(total), w.Calls("chat.postMessage"); replies != 1 || calls != 3 {
		t.Errorf("%d replies from %d calls, want 1 from 3", replies, calls)
	}
}

func TestSlackAnswers5xx(t *testing.T) {
	t.Parallel()
	w := newWorkspace(t, overHTTP)
	replica := w.start()
	w.foundEvent()
	w.command("UANA", joining, joined)

	w.Fail(fakeslack.Everything, fakeslack.Fault{Status: http.StatusInternalServerError})
	w.command("UCAI", journey, total) // The ack itself carries it.
	message := w.User("UBEN").Mention(joining)
	w.send(message)
	replica.Await("the reply to be given up", func() bool { return replica.Metric("linden_requests_total", "undelivered") == 1 })

	w.Mend()
	w.send(message)
	w.wantPeople(2, "80.0 kg")
}

func TestSlackCutsTheSocket(t *testing.T) {
	t.Parallel()
	w := newWorkspace(t, overSocket)
	replica := w.start()
	w.command("UANA", "trip")
	w.command("UANA", "train Brno to Prague", "9.75 kg")

	w.Fail("apps.connections.open", fakeslack.Fault{Status: http.StatusServiceUnavailable})
	w.CutSockets()
	w.awaitReadiness(http.StatusServiceUnavailable)
	if replica.Metric("linden_platform_up") != 0 {
		t.Error("the metrics do not show it")
	}
	w.Mend()
	w.route()
	w.awaitReadiness(http.StatusOK)
	w.command("UANA", "fly to Lisbon", "628 kg")
	w.command("UANA", "done", total)
}

func TestRefusedTokenEndsServe(t *testing.T) {
	t.Parallel()
	w := newWorkspace(t, overSocket, "SLACK_APP_TOKEN=xapp-revoked", "LINDEN_LISTEN=127.0.0.1:0")
	p := process.Start(t, lindentest.Command(t, w.env, "serve"))
	if p.Wait() != 1 || !strings.Contains(p.Output(), "SLACK_APP_TOKEN") || strings.Contains(p.Output(), "xapp-revoked") {
		t.Errorf("status %d:\n%s", p.Wait(), p.Output())
	}
}
