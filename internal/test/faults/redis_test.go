//go:build unix

package faults

import (
	"net/http"
	"strings"
	"testing"

	"github.com/lindenbot/linden/internal/test/fakeslack"
	"github.com/lindenbot/linden/internal/test/redistest"
)

func durableRedis(t *testing.T) *redistest.Server {
	return redistest.Start(t, "--appendonly", "yes", "--appendfsync", "always")
}

// withTwoJoined starts two replicas on a Redis, with an event of two people.
func withTwoJoined(t *testing.T, url string) *workspace {
	w := newWorkspace(t, overHTTP, "REDIS_URL="+url, "LINDEN_RATE_LIMIT=0")
	w.start()
	w.start()
	w.awaitReadiness(http.StatusOK)
	w.foundEvent()
	w.command("UANA", joining, joined)
	w.command("UBEN", joining, joined)
	return w
}

// warm has each replica load the tables that a journey needs. On a busy machine
// that alone can take up the time which wantOutage allows.
func (w *workspace) warm() *workspace {
	w.t.Helper()
	for range w.replicas {
		w.command("UDEV", journey, total)
	}
	return w
}

// wantOutage checks what users and operators see while the store is away.
func (w *workspace) wantOutage() {
	w.t.Helper()
	// The first of these come before any probe has noticed.
	for range w.replicas {
		if reply := w.command("UCAI", journey, total, unsaved); reply.Via != "ack" {
			w.t.Errorf("the answer missed the deadline, and came by %s", reply.Via)
		}
	}
	w.command("UCAI", joining, unsaved)
	w.command("UCAI", "settings units miles", unsaved)
	w.awaitReadiness(http.StatusServiceUnavailable)
	for _, replica := range w.replicas {
		replica.AwaitStatus("/healthz", http.StatusOK)
		replica.AwaitStatus("/readyz?exclude=store", http.StatusOK)
		if replica.Metric("linden_store_up") != 0 || replica.Metric("linden_store_errors_total") == 0 {
			w.t.Error("the metrics do not show the outage")
		}
	}
}

// wantRecovery checks that the two are still there, and that a third can join.
func (w *workspace) wantRecovery() {
	w.t.Helper()
	w.awaitReadiness(http.StatusOK)
	w.wantPeople(2, "80.0 kg")
	w.command("UCAI", joining, joined)
	w.wantPeople(3, "120 kg")
}

func TestServeStartsWhileRedisIsDown(t *testing.T) {
	t.Parallel()
	redis := durableRedis(t)
	redis.Kill()
	w := newWorkspace(t, overHTTP, "REDIS_URL="+redis.URL())
	replica := w.start()
	w.warm().wantOutage()
	if _, body := replica.Get("/readyz"); !strings.Contains(body, `"store":"unavailable"`) {
		t.Errorf("/readyz gives %s", body)
	}
	redis.Restart()
	w.awaitReadiness(http.StatusOK)
	if _, ok := w.command("UANA", journey, total).Button("Details"); !ok || replica.Metric("linden_store_up") != 1 {
		t.Error("the replica does not use Redis now that it is up")
	}
}

func TestRedisRestartedFromItsAppendOnlyFile(t *testing.T) {
	t.Parallel()
	redis := durableRedis(t)
	w := withTwoJoined(t, redis.URL()).warm()
	redis.Kill()
	w.wantOutage()
	redis.Restart()
	w.wantRecovery()
}

func TestRedisFrozen(t *testing.T) {
	t.Parallel()
	redis := redistest.Start(t)
	w := withTwoJoined(t, redis.URL()).warm()
	redis.Freeze()
	w.wantOutage()
	redis.Thaw()
	w.wantRecovery()
}

func TestRedisFailedOver(t *testing.T) {
	t.Parallel()
	group := redistest.Sentinel(t, redistest.Secured)
	primary, standby := group.Nodes[0], group.Nodes[1]
	w := withTwoJoined(t, group.URL)

	// Replication is in order, so the standby now has all that came before. What
	// it had not received would be lost: docs/storage.md states that window.
	primary.Do("set", "mark", 1)
	standby.Await("replication", func() bool { return standby.Client.Exists(t.Context(), "mark").Val() == 1 })
	primary.Kill()
	w.command("UCAI", journey, total)
	standby.Await("promotion", func() bool {
		return strings.Contains(standby.Client.Info(t.Context(), "replication").Val(), "role:master")
	})
	for _, replica := range w.replicas {
		replica.Await("the new primary", func() bool {
			w.DeliverTo(replica.URL("/slack/events"))
			return len(w.command("UDEV", journey, total).Buttons) > 0
		})
	}
	w.route()
	w.wantRecovery()
}

func TestRedisDropsAReplyAfterTheWrite(t *testing.T) {
	t.Parallel()
	proxy := redistest.NewProxy(t, redistest.URL(t))
	w := withTwoJoined(t, proxy.URL)
	proxy.DropReplyTo("HINCRBY")
	w.command("UCAI", joining, joined)
	if proxy.Dropped() != 1 {
		t.Fatal("no reply was dropped")
	}
	w.wantPeople(3, "120 kg")
}

func TestRedisNeverConfirmsAWrite(t *testing.T) {
	t.Parallel()
	proxy := redistest.NewProxy(t, redistest.URL(t))
	w := withTwoJoined(t, proxy.URL)
	proxy.WithholdReplyTo("HINCRBY")
	if reply := w.command("UCAI", joining, unsaved, "may have gone through"); reply.Via != fakeslack.ResponseURL {
		t.Errorf("the reply came by %s, want a follow-up to a timely ack", reply.Via)
	}
	w.awaitReadiness(http.StatusOK)
	w.command("UCAI", joining, joined)
	w.wantPeople(3, "120 kg")
}

func TestCluster(t *testing.T) {
	t.Parallel()
	withTwoJoined(t, redistest.Cluster(t, redistest.Secured).URL).wantRecovery()
}

// leastRights makes the user that docs/storage.md asks for, less what can do harm.
var leastRights = []any{"acl", "setuser", "linden", "on", ">node-secret", "~linden:*", "+@read", "+@write", "+@scripting", "+ping", "-@dangerous"}

func TestClusterBehindAPlainAddress(t *testing.T) {
	t.Parallel()
	nodes := redistest.Cluster(t, redistest.Plain).Nodes
	for _, node := range nodes {
		node.Do(append(leastRights, "+cluster|slots", "+command")...)
	}
	w := withTwoJoined(t, "redis://linden:node-secret@"+nodes[0].Addr)
	w.wantRecovery()
	w.run("", []string{"backup", "-"}, 0, "Team Day")
	w.env = append(w.env, "REDIS_URL="+nodes[0].URL()+"/1")
	w.run("", []string{"backup", "-"}, 1, "Cluster", "database 0")
}

func TestRedisUserWhoMayOnlyReadWriteAndRunScripts(t *testing.T) {
	t.Parallel()
	redis := redistest.Start(t)
	redis.Do(leastRights...)
	w := withTwoJoined(t, "redis://linden:node-secret@"+redis.Addr)
	w.wantRecovery()
	w.run("", []string{"backup", "-"}, 0, "Team Day")
}

func TestNewerFormatIsRefusedByName(t *testing.T) {
	t.Parallel()
	redis := redistest.Start(t)
	w := withTwoJoined(t, redis.URL()).warm()
	redis.Do("set", "linden:format", 2)
	w.awaitReadiness(http.StatusServiceUnavailable)
	w.wantOutage()
	for _, args := range [][]string{{"serve"}, {"backup", "-"}} {
		w.run("", args, 1, "format 2", "format 1", "Upgrade Linden")
	}
}
