//go:build unix

package faults

import (
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/lindenbot/linden/internal/test/fakeslack"
	"github.com/lindenbot/linden/internal/test/redistest"
)

func TestGuidedJourneyOutlivesAKill(t *testing.T) {
	t.Parallel()
	for name, storage := range map[string]func(*testing.T) string{
		"Redis":         func(t *testing.T) string { return "REDIS_URL=" + redistest.URL(t) },
		"embedded file": func(t *testing.T) string { return "LINDEN_DATA_DIR=" + t.TempDir() },
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			w := newWorkspace(t, overSocket, storage(t))
			first := w.start()
			w.command("UANA", "trip")
			w.command("UANA", "train Brno to Prague", "9.75 kg")
			w.kill(first)

			second := w.start()
			prompt := w.command("UANA", "fly to Lisbon", "628 kg")
			w.kill(second)

			w.start()
			w.shown(w.send(w.User("UANA").Click(prompt, "Done")), total)
		})
	}
}

func TestTwoReplicasOnSocketModeAnswerOnce(t *testing.T) {
	t.Parallel()
	w := newWorkspace(t, overSocket, "REDIS_URL="+redistest.URL(t))
	one, other := w.start(), w.start()
	message := w.User("UANA").Direct().Say(journey)
	for range 4 { // Once on each connection.
		w.send(message)
	}
	for _, replica := range w.replicas {
		replica.Await("its two deliveries", func() bool { return replica.Metric("linden_requests_total") == 2 })
	}
	if ignored := one.Metric("linden_requests_total", "ignored") + other.Metric("linden_requests_total", "ignored"); ignored != 3 {
		t.Errorf("%v deliveries were ignored, want 3", ignored)
	}
	w.stop()
	if replies := w.count(total); replies != 1 {
		t.Errorf("%d replies", replies)
	}
}

func TestReplicaKilledDuringAnImport(t *testing.T) {
	t.Parallel()
	redis := redistest.Start(t)
	proxy := redistest.NewProxy(t, redis.URL())
	w := newWorkspace(t, overHTTP, "REDIS_URL="+proxy.URL)
	doomed := w.start()
	w.foundEvent()
	w.shown(w.send(w.importing(3)), "3 people")

	// Redis has some pages of the second roster when the replica dies.
	proxy.WithholdReplyTo("rows/0")
	second := w.importing(2500)
	w.send(second)
	doomed.Await("the first page of rows", func() bool { return proxy.Dropped() == 1 })
	w.kill(doomed)

	w.start()
	w.wantPeople(3, "120 kg")
	w.shown(w.send(second), "2,500 people") // Slack's retry.
	w.wantPeople(2500, "100 t")

	lasting := 0
	for _, key := range redis.Client.Keys(t.Context(), "*:t:event-roster/*").Val() {
		if redis.Client.TTL(t.Context(), key).Val() < 0 {
			lasting++
		}
	}
	if lasting != 1 {
		t.Errorf("%d rosters are kept for good, want only the one in force", lasting)
	}
}

func TestSIGTERMFinishesTheWorkInHand(t *testing.T) {
	t.Parallel()
	for _, over := range []transport{overHTTP, overSocket} {
		t.Run(string(over), func(t *testing.T) {
			t.Parallel()
			w := newWorkspace(t, over, "LINDEN_DATA_DIR="+t.TempDir())
			replica := w.start()
			w.foundEvent()
			w.Fail(fakeslack.Download, fakeslack.Fault{Delay: 3 * time.Second})
			before := w.send(w.importing(3))
			must(t, w.WaitCalls(patiently(t), fakeslack.Download, 1))
			w.stop()

			if status, _ := replica.Get("/healthz"); status == http.StatusOK || !strings.Contains(replica.Output(), `"stopped"`) {
				t.Error("the replica did not stop")
			}
			var told, redrawn bool
			for _, post := range w.Posts()[before:] {
				if holds(post.Text, "3 people") {
					told, redrawn = told || post.OnlyFor == organiser, redrawn || post.Edit
				}
			}
			if !told || !redrawn {
				t.Errorf("organiser told: %v; card redrawn: %v", told, redrawn)
			}
			w.start()
			w.wantPeople(3, "120 kg")
		})
	}
}
