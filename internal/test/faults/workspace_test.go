//go:build unix

package faults

import (
	"bytes"
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/lindenbot/linden/internal/lang"
	"github.com/lindenbot/linden/internal/test/fakeslack"
	"github.com/lindenbot/linden/internal/test/lindentest"
)

type transport string

const (
	overHTTP   transport = "HTTP"
	overSocket transport = "Socket Mode"
)

// workspace is a Slack workspace and the replicas that serve it.
type workspace struct {
	*fakeslack.Server
	t         *testing.T
	transport transport
	env       []string
	replicas  []*lindentest.Replica
}

func newWorkspace(t *testing.T, over transport, env ...string) *workspace {
	w := &workspace{Server: fakeslack.New(), t: t, transport: over}
	w.env = append(lindentest.SlackHTTP(w.Server), env...)
	if over == overSocket {
		w.env = append(lindentest.SlackSocket(w.Server), env...)
	}
	t.Cleanup(func() {
		for _, refusal := range w.Refusals() {
			t.Error("Slack refused:", refusal)
		}
		w.Close()
	})
	return w
}

// start adds a replica, which gets its turn of the deliveries.
func (w *workspace) start() *lindentest.Replica {
	w.t.Helper()
	replica := serve(w.t, w.env, fakeslack.BotToken, fakeslack.AppToken, fakeslack.SigningSecret, "/respond/")
	replica.AwaitStatus("/readyz?exclude=store", http.StatusOK)
	w.replicas = append(w.replicas, replica)
	w.route()
	return replica
}

func (w *workspace) kill(replica *lindentest.Replica) {
	w.t.Helper()
	replica.Kill()
	w.replicas = slices.DeleteFunc(w.replicas, func(r *lindentest.Replica) bool { return r == replica })
	w.route()
}

func (w *workspace) route() {
	w.t.Helper()
	if w.transport == overSocket {
		const perReplica = 2
		must(w.t, w.WaitSockets(patiently(w.t), perReplica*len(w.replicas)))
		return
	}
	var urls []string
	for _, replica := range w.replicas {
		urls = append(urls, replica.URL("/slack/events"))
	}
	w.DeliverTo(urls...)
}

// awaitReadiness waits until every replica gives this status.
func (w *workspace) awaitReadiness(status int) {
	w.t.Helper()
	for _, replica := range w.replicas {
		replica.AwaitStatus("/readyz", status)
	}
}

// stop ends every replica in good order, after which nothing more can be posted.
func (w *workspace) stop() {
	w.t.Helper()
	terminate(w.t, w.replicas...)
	w.replicas = nil
	w.route()
}

// send fails unless the delivery is acknowledged within Slack's three seconds.
// It returns the number of posts that came before.
func (w *workspace) send(delivery *fakeslack.Delivery) (before int) {
	w.t.Helper()
	before = len(w.Posts())
	_, err := delivery.Send(patiently(w.t))
	must(w.t, err)
	return before
}

// shown waits for a later post, other than a redrawn card, that holds all the parts.
func (w *workspace) shown(after int, parts ...string) fakeslack.Post {
	w.t.Helper()
	post, err := w.Wait(patiently(w.t), after, func(p fakeslack.Post) bool {
		return holds(p.Text, parts...) && (!p.Edit || p.Ephemeral)
	})
	if err != nil {
		var texts []string
		for _, p := range w.Posts()[after:] {
			texts = append(texts, p.Text)
		}
		w.t.Fatalf("no post holds %q among:\n%s", parts, strings.Join(texts, "\n--\n"))
	}
	return post
}

// command types /carbon and waits for a reply that holds all the parts.
func (w *workspace) command(user, text string, parts ...string) fakeslack.Post {
	w.t.Helper()
	return w.shown(w.send(w.User(user).Command(text)), parts...)
}

// count is how many new messages hold all the parts.
func (w *workspace) count(parts ...string) (n int) {
	for _, post := range w.Posts() {
		if !post.Edit && holds(post.Text, parts...) {
			n++
		}
	}
	return n
}

// The event of these tests. Everyone comes 500 km by train and goes back, which
// at 0.04 kg a km is 40 kg each.
const (
	organiser = "UOLGA"
	joining   = "event join train 500 km"
	joined    = "is in: 40.0 kg"
	unsaved   = "not saved"
)

func (w *workspace) foundEvent() {
	w.t.Helper()
	w.command(organiser, "event new Team Day in Vienna", "Team Day")
}

// wantPeople checks both records of an event: its counters, which the report's
// total comes from, and its entries, which the export lists.
func (w *workspace) wantPeople(people int, mass string) {
	w.t.Helper()
	w.command(organiser, "event report", lang.For(lang.English).Int(people)+" people", mass)
	before := w.send(w.User(organiser).Command("event export csv"))
	export, err := w.Wait(patiently(w.t), before, func(p fakeslack.Post) bool { return p.File != nil && strings.HasSuffix(p.File.Name, ".csv") })
	must(w.t, err)
	if rows := bytes.Count(export.File.Content, []byte("\n")) - 1; rows != people {
		w.t.Errorf("the export lists %d people, want %d", rows, people)
	}
}

// importing sends a roster of people who each travel as those who join do.
func (w *workspace) importing(people int) *fakeslack.Delivery {
	roster := []byte("name,mode,distance km\n")
	for i := range people {
		roster = fmt.Appendf(roster, "Person %d,train,500\n", i)
	}
	return w.User(organiser).Mention("event import", fakeslack.File{Name: "roster.csv", Content: roster})
}
