package web_test

import (
	"fmt"
	"net/http"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/internal/ops/storage"
	"github.com/lindenbot/linden/internal/test/redistest"
)

// BenchmarkHall has 1,000 phones each open the page and join, on a connection of
// its own, while 50 projectors watch. They come evenly over 20 s, or in a rush: 50 at
// a time, as fast as they are answered.
func BenchmarkHall(b *testing.B) {
	for name, location := range map[string]func(*testing.B) storage.Location{
		"embedded": func(b *testing.B) storage.Location { return storage.Location{DataDir: b.TempDir()} },
		"redis":    func(b *testing.B) storage.Location { return storage.Location{RedisURL: redistest.Start(b).URL()} },
	} {
		for arrival, over := range map[string]time.Duration{"20s": 20 * time.Second, "rush": 0} {
			b.Run(name+"/"+arrival, func(b *testing.B) {
				for range b.N {
					s, err := location(b).Open()
					if err != nil {
						b.Fatal(err)
					}
					b.Cleanup(func() { s.Close() })
					hall(b, s, over)
				}
			})
		}
	}
}

func hall(b *testing.B, s store.Store, over time.Duration) {
	const guests, atOnce, projectors = 1000, 50, 50
	r := rigOn(b, s, "Summit in Vienna")
	var watching, joining sync.WaitGroup
	for range projectors {
		_, lines := r.watch()
		watching.Go(func() { await(b, lines, "<b>1,000</b> <span>people") })
	}
	journeys := [][2]string{{"Brno", "train"}, {"Munich", "car"}, {"London", "plane"}, {"Kraków", "bus"}, {"train Lyon to Paris, then fly", ""}}
	took, began := make([]time.Duration, guests), time.Now()
	for first := range atOnce {
		joining.Go(func() {
			for i := first; i < guests; i += atOnce {
				time.Sleep(time.Until(began.Add(over * time.Duration(i) / guests)))
				guest, journey := r.phone(), journeys[i/atOnce%len(journeys)]
				guest.client.Transport = &http.Transport{}
				guest.get(r.join)
				start := time.Now()
				if got := guest.post(r.join, "journey", journey[0], "mode", journey[1], "name", fmt.Sprint("Guest ", i)); got.status != http.StatusOK {
					b.Errorf("status %d: %s", got.status, got.text())
				}
				took[i] = time.Since(start)
				guest.client.CloseIdleConnections()
			}
		})
	}
	joining.Wait()
	joined := time.Now()
	if got := r.totals().People; got != guests {
		b.Fatalf("%d people are in, want %d", got, guests)
	}
	watching.Wait()
	slices.Sort(took)
	b.ReportMetric(float64(took[guests/2].Milliseconds()), "p50-ms")
	b.ReportMetric(float64(took[guests*99/100].Milliseconds()), "p99-ms")
	b.ReportMetric(joined.Sub(began).Seconds(), "all-in-s")
	b.ReportMetric(float64(time.Since(joined).Milliseconds()), "shown-ms")
}
