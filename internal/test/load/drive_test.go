package load

import (
	"bufio"
	"bytes"
	"fmt"
	"net"
	"net/http"
	"slices"
	"strconv"
	"sync/atomic"
	"testing"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/lindenbot/linden/internal/test/lindentest"
)

func TestMain(m *testing.M) { lindentest.Main(m) }

// target is a server under load. Every answer must hold all of want.
type target struct {
	addr string
	want []string
}

// fullReply is the total, the flight's row, the trees and the buttons, which a
// reply made without the store would lack.
var fullReply = []string{"CO₂", "✈", "linden", `"button"`, "Details"}

func serveOnRedis(t testing.TB, env []string, redisURL string) (*lindentest.Replica, target) {
	t.Helper()
	// The limiter runs, but refuses nobody.
	replica := lindentest.Serve(t, append(env, "REDIS_URL="+redisURL, "LINDEN_RATE_LIMIT="+strconv.Itoa(1e6))...)
	replica.AwaitStatus("/readyz", http.StatusOK)
	return replica, target{replica.Addr, fullReply}
}

// result is one run's rate, and its latencies in ascending order.
type result struct {
	perSecond float64
	latencies []time.Duration
}

// drive sends each request once, over connections that each wait for an
// answer before they send again.
func (to target) drive(t testing.TB, connections int, requests [][]byte) result {
	t.Helper()
	latencies := make([]time.Duration, len(requests))
	var taken atomic.Int64
	var group errgroup.Group
	start := time.Now()
	for range connections {
		group.Go(func() error {
			conn, err := net.Dial("tcp", to.addr)
			if err != nil {
				return err
			}
			defer conn.Close()
			if err := conn.SetDeadline(start.Add(3 * time.Minute)); err != nil {
				return err
			}
			reader, body := bufio.NewReaderSize(conn, 16<<10), new(bytes.Buffer)
			for i := int(taken.Add(1)) - 1; i < len(requests); i = int(taken.Add(1)) - 1 {
				sent := time.Now()
				if _, err := conn.Write(requests[i]); err != nil {
					return err
				}
				if err := to.read(reader, body); err != nil {
					return fmt.Errorf("%w\nin answer to:\n%s", err, requests[i])
				}
				latencies[i] = time.Since(sent)
			}
			return nil
		})
	}
	if err := group.Wait(); err != nil {
		t.Fatal(err)
	}
	elapsed := time.Since(start)
	slices.Sort(latencies)
	return result{float64(len(requests)) / elapsed.Seconds(), latencies}
}

func (to target) read(reader *bufio.Reader, body *bytes.Buffer) error {
	response, err := http.ReadResponse(reader, nil)
	if err != nil {
		return err
	}
	defer response.Body.Close()
	body.Reset()
	if _, err := body.ReadFrom(response.Body); err != nil {
		return err
	}
	for _, want := range to.want {
		if response.StatusCode != http.StatusOK || !bytes.Contains(body.Bytes(), []byte(want)) {
			return fmt.Errorf("want %q, got status %d: %s", want, response.StatusCode, body)
		}
	}
	return nil
}

func median[T float64 | time.Duration](values []T) T {
	return slices.Sorted(slices.Values(values))[len(values)/2]
}
