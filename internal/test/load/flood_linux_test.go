package load

import (
	"context"
	"fmt"
	"os"
	"strings"
	"testing"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/lindenbot/linden/bot"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/store/redis"
	"github.com/lindenbot/linden/internal/test/fakeslack"
	"github.com/lindenbot/linden/internal/test/lindentest"
	"github.com/lindenbot/linden/internal/test/redistest"
)

// BenchmarkFlood has 50 people at once ask a new server about an event that
// 25,000 have joined in the chat. It times them until the last has a reply.
func BenchmarkFlood(b *testing.B) {
	const entries, crowd, organiser = 25_000, 50, "UOLGA"
	url := redistest.Start(b).URL()
	found(b, url, organiser, entries)
	slack := fakeslack.New()
	defer slack.Close()
	slack.SetDeadline(time.Minute)
	for _, flood := range []struct{ name, command string }{{"report", ""}, {"export", "event export xlsx"}, {"venues", "event venues"}} {
		b.Run(flood.name, func(b *testing.B) {
			replica, _ := serveOnRedis(b, lindentest.SlackHTTP(slack), url)
			slack.DeliverTo(replica.URL("/slack/events"))
			ctx, cancel := context.WithTimeout(b.Context(), time.Minute)
			defer cancel()
			earlier := len(slack.Posts())
			_, err := slack.User(organiser).Command("event card").Send(ctx)
			card, late := slack.Wait(ctx, earlier, fakeslack.Saying("25,000 people"))
			if err != nil || late != nil {
				b.Fatal(err, late)
			}

			start, before := time.Now(), cpuTime(b, replica.Process)
			var group errgroup.Group
			for i := range crowd {
				delivery := slack.User(organiser).Command(flood.command)
				if flood.command == "" {
					delivery = slack.User(fmt.Sprint("U", i)).Click(card, "Report")
				}
				group.Go(func() error { _, err := delivery.Send(ctx); return err })
			}
			if err := group.Wait(); err != nil {
				b.Fatal(err)
			}
			for replica.Metric("linden_requests_total") <= crowd && ctx.Err() == nil {
				time.Sleep(20 * time.Millisecond)
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(time.Since(start).Seconds(), "s")
			b.ReportMetric((cpuTime(b, replica.Process) - before).Seconds(), "cpu-s")
			b.ReportMetric(peakMB(b, replica.PID()), "peak-MB")
			busy := 0
			for _, post := range slack.Posts()[earlier:] {
				if strings.Contains(post.Text, "busy with other large jobs") {
					busy++
				}
			}
			b.ReportMetric(float64(busy), "busy")
			if ctx.Err() != nil || replica.Metric("linden_requests_total", `kind="error"`) != float64(busy) || flood.command == "" && busy > 0 {
				b.Errorf("not everyone was answered:\n%s", replica.Output())
			}
		})
	}
}

// found makes an event whose people each join by a message of their own.
func found(b *testing.B, url string, organiser chat.UserID, people int) {
	store, err := redis.Open(url)
	if err != nil {
		b.Fatal(err)
	}
	defer store.Close()
	linden, err := bot.New(bot.Config{Store: store})
	if err != nil {
		b.Fatal(err)
	}
	say := func(user chat.UserID, text string) error {
		reply, err := linden.Handle(b.Context(), chat.Request{Platform: "slack", Space: fakeslack.Team, Channel: "C1", User: user, UserName: string(user), Text: text})
		if err == nil && reply.Kind != chat.Event {
			err = fmt.Errorf("%s: %s", text, reply.Headline)
		}
		return err
	}
	if err := say(organiser, "event new Team Day in Linz"); err != nil {
		b.Fatal(err)
	}
	var group errgroup.Group
	group.SetLimit(16)
	for i := range people {
		group.Go(func() error { return say(chat.UserID(fmt.Sprint("U", i)), "event join "+mainland[i%len(mainland)]) })
	}
	if err := group.Wait(); err != nil {
		b.Fatal(err)
	}
}

// peakMB is the most that a process has ever had resident.
func peakMB(b *testing.B, pid int) float64 {
	status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid))
	if err != nil {
		b.Fatal(err)
	}
	var kib float64
	_, peak, _ := strings.Cut(string(status), "VmHWM:")
	if _, err := fmt.Sscan(peak, &kib); err != nil {
		b.Fatal(err)
	}
	return kib * 1024 / 1e6
}
