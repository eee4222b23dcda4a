package load

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/lindenbot/linden/internal/test/fakeslack"
	"github.com/lindenbot/linden/internal/test/lindentest"
	"github.com/lindenbot/linden/internal/test/process"
	"github.com/lindenbot/linden/internal/test/redistest"
)

const (
	connections = 32
	warmUp      = 10_000
	rounds      = 5
	perRound    = 30_000
)

type contender struct {
	name string
	target
	server *process.Process
	// redis is nil for a contender that keeps nothing.
	redis *redistest.Server

	rates               []float64
	medians, tails      []time.Duration
	serverCPU, redisCPU time.Duration
}

// BenchmarkSlashCommands prints the table of docs/operations.md. The contenders
// take turns in each round, so that a disturbance falls on all of them. Bolt
// takes part if LINDEN_BOLT_DIR names a folder where npm has installed @slack/bolt.
func BenchmarkSlashCommands(b *testing.B) {
	slack := fakeslack.New()
	defer slack.Close()
	contenders, commands := startContenders(b, slack), newCommands(slack)
	for _, c := range contenders {
		c.drive(b, connections, commands.next(warmUp))
	}
	for range rounds {
		requests := commands.next(perRound)
		for _, c := range contenders {
			c.run(b, requests)
		}
	}

	fmt.Println("\n| Server | Requests/s | Median | 99th percentile | CPU a request | Redis's CPU |\n|---|--:|--:|--:|--:|--:|")
	for _, c := range contenders {
		fmt.Printf("| %s | %.0f | %.1f ms | %.1f ms | %d µs | %d µs |\n", c.name, median(c.rates),
			median(c.medians).Seconds()*1000, median(c.tails).Seconds()*1000,
			c.serverCPU.Microseconds()/(rounds*perRound), c.redisCPU.Microseconds()/(rounds*perRound))
	}
	b.ReportMetric(0, "ns/op")
}

func startContenders(b *testing.B, slack *fakeslack.Server) []*contender {
	env := lindentest.SlackHTTP(slack)
	linden := func(name string, redisArgs ...string) *contender {
		redis := redistest.Start(b, redisArgs...)
		replica, target := serveOnRedis(b, env, redis.URL())
		return &contender{name: name, target: target, server: replica.Process, redis: redis}
	}
	contenders := []*contender{linden("Linden"), linden("Linden, Redis syncing each write", "--appendonly", "yes", "--appendfsync", "always")}
	dir := os.Getenv("LINDEN_BOLT_DIR")
	if dir == "" {
		b.Log("Bolt is left out: LINDEN_BOLT_DIR is not set")
		return contenders
	}
	cmd, port := exec.Command("node", "testdata/bolt.js"), strconv.Itoa(process.FreePort(b))
	cmd.Env = append(env, "PORT="+port, "NODE_ENV=production", "NODE_PATH="+filepath.Join(dir, "node_modules"))
	bolt := &contender{name: "Bolt for JavaScript", target: target{"127.0.0.1:" + port, []string{"a fixed text"}}, server: process.Start(b, cmd)}
	bolt.server.AwaitListening(bolt.addr)
	return append(contenders, bolt)
}

func (c *contender) run(b *testing.B, requests [][]byte) {
	meter := func(p *process.Process, total *time.Duration) func() {
		before := cpuTime(b, p)
		return func() { *total += cpuTime(b, p) - before }
	}
	defer meter(c.server, &c.serverCPU)()
	if c.redis != nil {
		defer meter(c.redis.Process, &c.redisCPU)()
	}
	r := c.drive(b, connections, requests)
	c.rates = append(c.rates, r.perSecond)
	c.medians = append(c.medians, median(r.latencies))
	c.tails = append(c.tails, r.latencies[len(r.latencies)*99/100])
}

// procStat returns a number from /proc/PID/stat by its field number in proc(5).
func procStat(b *testing.B, p *process.Process, field int) int {
	stat, err := os.ReadFile(fmt.Sprintf("/proc/%d/stat", p.PID()))
	if err != nil {
		b.Fatal(err)
	}
	_, fromThird, _ := strings.Cut(string(stat), ") ")
	value, err := strconv.Atoi(strings.Fields(fromThird)[field-3])
	if err != nil {
		b.Fatal(err)
	}
	return value
}

func cpuTime(b *testing.B, p *process.Process) time.Duration {
	const user, system, tick = 14, 15, 10 * time.Millisecond
	return time.Duration(procStat(b, p, user)+procStat(b, p, system)) * tick
}

func residentMB(b *testing.B, p *process.Process) float64 {
	const residentPages = 24
	return float64(procStat(b, p, residentPages)*os.Getpagesize()) / 1e6
}
