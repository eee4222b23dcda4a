package load

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/lindenbot/linden/internal/test/fakeslack"
	"github.com/lindenbot/linden/internal/test/lindentest"
	"github.com/lindenbot/linden/internal/test/redistest"
)

// BenchmarkColdStart times whole processes, in turns.
func BenchmarkColdStart(b *testing.B) {
	timed := func(want string, args ...string) time.Duration {
		cmd := lindentest.Command(b, nil, args...)
		start := time.Now()
		out, err := cmd.Output()
		elapsed := time.Since(start)
		if err != nil || !strings.Contains(string(out), want) {
			b.Fatalf("%v: %s", err, out)
		}
		return elapsed
	}
	var versions, asks []time.Duration
	for range 101 {
		versions = append(versions, timed("linden", "version"))
		asks = append(asks, timed("1.28 t", "ask", "train Brno to Prague, then fly to Lisbon, return"))
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(median(versions).Seconds()*1000, "version-ms")
	b.ReportMetric(median(asks).Seconds()*1000, "ask-ms")
	b.ReportMetric(float64(median(asks))/float64(median(versions)), "ask/version")
}

// BenchmarkMemory gives the resident size of a server that has answered one
// journey and is idle, and then after each 50,000 more.
func BenchmarkMemory(b *testing.B) {
	const step, steps = 50_000, 4
	slack := fakeslack.New()
	defer slack.Close()
	replica, linden := serveOnRedis(b, lindentest.SlackHTTP(slack), redistest.Start(b).URL())
	commands := newCommands(slack)
	linden.drive(b, 1, commands.next(1))
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(residentMB(b, replica.Process), "MB-idle")
	for i := 1; i <= steps; i++ {
		linden.drive(b, connections, commands.next(step))
		b.ReportMetric(residentMB(b, replica.Process), fmt.Sprintf("MB-after-%03dk", i*step/1000))
	}
}
