//go:build unix

package faults

import (
	"net/http"
	"strconv"
	"testing"

	"github.com/lindenbot/linden/internal/test/fakeslack"
	"github.com/lindenbot/linden/internal/test/redistest"
)

const full = "storage is full"

func TestRedisFullNamesTheCauseAndStillDeletes(t *testing.T) {
	t.Parallel()
	redis := redistest.Start(t)
	w := withTwoJoined(t, redis.URL())
	w.command("UDEV", joining, joined)
	w.command("UEVA", joining, joined)
	w.command(organiser, "event new Summit in Paris", "Summit")
	card := w.command(organiser, "event new Retreat in Rome", "Retreat")
	redis.Do("config", "set", "maxmemory", "1")
	redis.Do("script", "flush")

	w.command("UCAI", journey, total, full)
	w.command("UCAI", "settings units miles", full, unsaved)
	w.awaitReadiness(http.StatusServiceUnavailable)

	press := func(post fakeslack.Post, label string, parts ...string) fakeslack.Post {
		return w.shown(w.send(w.User(organiser).Click(post, label)), parts...)
	}
	press(press(press(card, "Manage", "Retreat"), "Delete", "Delete", "Retreat"), "Delete for good", "Retreat", "deleted")
	w.command(organiser, "event delete", "Which")
	w.command(organiser, "Summit", "Delete", "Summit")
	w.command(organiser, "yes", "Summit", "deleted")
	w.command("UCAI", joining, full, unsaved)
	w.command("UDEV", "event leave", "Team Day")
	question := w.command("UEVA", "forget me", "?")
	w.shown(w.send(w.User("UEVA").Click(question, question.Buttons[0].Label)))
	w.wantPeople(2, "80.0 kg")

	redis.Do("config", "set", "maxmemory", "0")
	w.wantRecovery()
}

func TestFailedImportLeavesNoPages(t *testing.T) {
	t.Parallel()
	redis := redistest.Start(t)
	w := withTwoJoined(t, redis.URL())
	wantRosters := func(want int) {
		t.Helper()
		if keys := redis.Client.Keys(t.Context(), "*:t:event-roster/*").Val(); len(keys) != want {
			t.Errorf("Redis holds %q, want %d of them", keys, want)
		}
	}
	used, err := strconv.Atoi(redis.Client.InfoMap(t.Context(), "memory").Item("Memory", "used_memory"))
	must(t, err)
	redis.Do("config", "set", "maxmemory", used+700_000) // The roster takes about 1 MB.
	w.shown(w.send(w.importing(20_000)), full)
	wantRosters(0)
	w.wantRecovery()

	message := w.importing(3)
	w.shown(w.send(message), "6 people")
	w.send(message)
	w.replicas[0].Await("the repeat", func() bool {
		return w.replicas[0].Metric("linden_requests_total", "ignored")+w.replicas[1].Metric("linden_requests_total", "ignored") == 1
	})
	wantRosters(1)

	redis.Do("config", "set", "maxmemory", "1")
	w.send(message)
	if w.stop(); w.count(full) != 1 {
		t.Error("an import that was saved is said not to be")
	}
}

func TestRepeatedUploadKeepsTheFileOfItsQuestion(t *testing.T) {
	t.Parallel()
	w := newWorkspace(t, overHTTP, "REDIS_URL="+redistest.URL(t))
	replica := w.start()
	w.foundEvent()
	w.command(organiser, "event new Summit in Paris", "Summit")
	message := w.importing(3)
	w.shown(w.send(message), "Which")
	w.send(message)
	must(t, w.WaitCalls(patiently(t), fakeslack.Download, 2))
	replica.Await("the repeat", func() bool { return replica.Metric("linden_requests_total", "ignored") == 1 })
	w.command(organiser, "Summit", "3 people")
}

func TestServeWarnsOfEviction(t *testing.T) {
	t.Parallel()
	for policy, warns := range map[string]bool{"volatile-lru": true, "noeviction": false} {
		redis := redistest.Start(t, "--maxmemory", "100mb", "--maxmemory-policy", policy)
		w := newWorkspace(t, overHTTP, "REDIS_URL="+redis.URL())
		replica := w.start()
		if w.stop(); holds(replica.Output(), `"WARN"`, policy, "drop saved data") != warns {
			t.Errorf("under %s, a warning is wanted: %v", policy, warns)
		}
	}
}
