//go:build unix

package faults

import (
	"errors"
	"io"
	"net"
	"net/http"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/lindenbot/linden/internal/test/fakeslack"
)

func TestRateLimitIsPerUser(t *testing.T) {
	t.Parallel()
	w := newWorkspace(t, overHTTP, "LINDEN_RATE_LIMIT=1")
	w.start()
	w.command("UANA", journey, total)
	w.command("UANA", journey, "Try again")
	w.command("UBEN", journey, total)
}

func TestStuckImportsHoldUpNobodyElse(t *testing.T) {
	t.Parallel()
	const room = 2 + 16 // Imports at work and waiting.
	w := newWorkspace(t, overHTTP)
	replica := w.start()
	w.foundEvent()
	w.Fail(fakeslack.Download, fakeslack.Fault{Delay: time.Hour})
	before := len(w.Posts())
	var sending sync.WaitGroup
	for range room + 1 {
		sending.Go(func() {
			if _, err := w.importing(3).Send(t.Context()); err != nil {
				t.Error(err)
			}
		})
	}
	sending.Wait()
	w.shown(before, "again")
	w.command("UANA", joining, joined)
	w.command("UBEN", journey, total)
	if replica.Metric("linden_requests_total", "busy") == 0 {
		t.Error("no import was counted as turned away")
	}
}

func TestBadRequestsAreRefusedAndCounted(t *testing.T) {
	t.Parallel()
	w := newWorkspace(t, overHTTP)
	replica := w.start()
	for request, want := range map[string]string{
		"Content-Length: 2000000\r\n\r\n": "413",
		"Content-Length: 6\r\n\r\ntext=a": "401",
		// These headers never end, so the server hangs up.
		"Content-Le": "",
	} {
		conn, err := net.Dial("tcp", replica.Addr)
		must(t, err)
		must(t, conn.SetDeadline(time.Now().Add(time.Minute)))
		_, err = io.WriteString(conn, "POST /slack/events HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n"+request)
		must(t, err)
		answer, err := io.ReadAll(conn)
		must(t, errors.Join(err, conn.Close()))
		if want != "" && (!strings.HasPrefix(string(answer), "HTTP/1.1 "+want) || replica.Metric("linden_http_errors_total", want) != 1) {
			t.Errorf("want one %s, got %s", want, answer)
		}
	}
	w.awaitReadiness(http.StatusOK)
	outcome := "answered"
	if w.command("UANA", journey, total).Via != "ack" {
		outcome = "deferred"
	}
	replica.Await("the journey to be measured", func() bool {
		return replica.Metric("linden_requests_total", "slack", "journey", outcome) == 1 &&
			replica.Metric("linden_request_duration_seconds_count") == 1
	})
}
