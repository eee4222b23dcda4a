//go:build unix

package faults

import (
	"net/http"
	"testing"
	"time"

	"github.com/lindenbot/linden/internal/test/fakeslack"
	"github.com/lindenbot/linden/internal/test/redistest"
)

// fragile is a workspace whose one replica can be killed at a chosen write.
type fragile struct {
	*workspace
	redis *redistest.Server
	proxy *redistest.Proxy
}

func newFragile(t *testing.T) fragile {
	redis := redistest.Start(t)
	proxy := redistest.NewProxy(t, redis.URL())
	w := newWorkspace(t, overHTTP, "REDIS_URL="+proxy.URL)
	w.start()
	w.awaitReadiness(http.StatusOK)
	w.command("UDEV", "help") // Redis learns the scripts.
	return fragile{w, redis, proxy}
}

// dieAfterCommitting has the replica die with a delivery committed and not
// answered, and starts two others.
func (w fragile) dieAfterCommitting(delivery *fakeslack.Delivery) {
	w.t.Helper()
	w.awaitNo("*:t:unsent/*")
	w.awaitNo("*:t:due")
	w.proxy.WithholdReplyTo(":t:unsent/")
	go func() { _, _ = delivery.Send(w.t.Context()) }() // The kill may cut off its ack.
	w.replicas[0].Await("the write", func() bool { return w.proxy.Dropped() == 1 })
	w.kill(w.replicas[0])
	w.start()
	w.start()
}

func (w fragile) awaitNo(pattern string) {
	w.t.Helper()
	w.redis.Await("no "+pattern, func() bool { return len(w.redis.Client.Keys(w.t.Context(), pattern).Val()) == 0 })
}

// awaitCard waits for an edit of a card that holds all the parts.
func (w *workspace) awaitCard(parts ...string) {
	w.t.Helper()
	_, err := w.Wait(patiently(w.t), 0, func(p fakeslack.Post) bool { return p.Edit && !p.Ephemeral && holds(p.Text, parts...) })
	must(w.t, err)
}

func TestRepeatOfAnUnsentReplyIsAnsweredOnce(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		before       []string
		lost, answer string
		next, then   string
	}{
		"a journey":       {nil, "train 100 km", "4.00 kg", "Return", "8.00 kg"},
		"a typed button":  {[]string{"train 100 km"}, "Return", "8.00 kg", "Save", "8.00 kg"},
		"a leg of a trip": {[]string{"trip"}, "train 100 km", "4.00 kg", "done", "8.00 kg"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			w := newFragile(t)
			ana := w.User("UANA").Direct()
			for _, text := range c.before {
				w.shown(w.send(ana.Say(text)))
			}
			message := ana.Say(c.lost)
			w.dieAfterCommitting(message)
			before := w.send(message)
			w.send(message) // The other replica gets one too.
			w.shown(before, c.answer)
			w.awaitNo("*:t:unsent/*")
			w.send(message)
			w.shown(w.send(ana.Say(c.next)), c.then)
			w.stop()
			if replies := len(w.Posts()) - before; replies != 2 {
				t.Errorf("%d replies to two messages", replies)
			}
		})
	}
}

func TestJoinOutlivesAKillBeforeItsReply(t *testing.T) {
	t.Parallel()
	w := newFragile(t)
	w.foundEvent()
	w.command("UANA", joining, joined)
	message := w.User("UBEN").Mention(joining)
	w.dieAfterCommitting(message)
	w.awaitCard("2 people", "80.0 kg") // Nobody has asked for it.
	w.shown(w.send(message), joined)
	w.wantPeople(2, "80.0 kg")
	w.awaitNo("*:t:due")
}

func TestRepeatOfASlowReplyIsNotAnswered(t *testing.T) {
	t.Parallel()
	w := newFragile(t)
	w.start()
	w.Fail("chat.postMessage", fakeslack.Fault{Status: http.StatusTooManyRequests, RetryAfter: 7 * time.Second, Times: 1})
	message := w.User("UANA").Direct().Say(journey)
	w.send(message)
	must(t, w.WaitCalls(patiently(t), "chat.postMessage", 1))
	w.shown(w.send(message), total)
	w.stop()
	if replies := w.count(total); replies != 1 {
		t.Errorf("%d replies", replies)
	}
}

func TestCardAndReplyOutliveAnOutageAndARestart(t *testing.T) {
	t.Parallel()
	w := newWorkspace(t, overHTTP, "LINDEN_DATA_DIR="+t.TempDir())
	replica := w.start()
	w.foundEvent()
	w.command("UANA", joining, joined)
	w.Fail(fakeslack.Everything, fakeslack.Fault{Status: http.StatusInternalServerError})
	message := w.User("UBEN").Mention(joining)
	w.send(message)
	replica.Await("the reply to be given up", func() bool { return replica.Metric("linden_requests_total", "undelivered") == 1 })
	w.stop()

	w.Mend()
	w.start()
	w.awaitCard("2 people", "80.0 kg")
	w.shown(w.send(message), joined)
	w.wantPeople(2, "80.0 kg")
}
