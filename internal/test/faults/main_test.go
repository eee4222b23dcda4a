//go:build unix

package faults

import (
	"context"
	"encoding/json"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/lindenbot/linden/internal/test/lindentest"
)

func TestMain(m *testing.M) { lindentest.Main(m) }

const (
	journey = "train Brno to Prague, then fly to Lisbon, return"
	// total is the worked value of docs/method.md for that journey.
	total = "1.28 t"
)

// patiently bounds a wait that only runs out when a test is failing.
func patiently(t *testing.T) context.Context {
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	t.Cleanup(cancel)
	return ctx
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// holds takes any run of spaces for any other.
func holds(text string, parts ...string) bool {
	text = strings.Join(strings.Fields(text), " ")
	return !slices.ContainsFunc(parts, func(part string) bool { return !strings.Contains(text, part) })
}

// serve starts a replica at its most talkative. When the test ends, its log
// must be JSON, with none of the secrets and nothing that a user typed.
func serve(t *testing.T, env []string, secrets ...string) *lindentest.Replica {
	t.Helper()
	replica := lindentest.Serve(t, append(slices.Clip(env), "LINDEN_LOG_LEVEL=debug")...)
	t.Cleanup(func() {
		replica.Kill()
		for line := range strings.Lines(replica.Output()) {
			leaks := func(secret string) bool { return strings.Contains(line, secret) }
			if !json.Valid([]byte(line)) || slices.ContainsFunc(append(secrets, "Brno", "Team Day", "node-secret"), leaks) {
				t.Errorf("unfit for the log: %s", line)
			}
		}
		if t.Failed() {
			t.Logf("the log of %s:\n%s", replica.Addr, replica.Output())
		}
	})
	return replica
}

func terminate(t *testing.T, replicas ...*lindentest.Replica) {
	t.Helper()
	for _, replica := range replicas {
		replica.Terminate()
	}
	for _, replica := range replicas {
		if status := replica.Wait(); status != 0 {
			t.Errorf("exit status %d after SIGTERM", status)
		}
	}
}
