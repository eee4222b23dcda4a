package discord

import (
	"fmt"
	"net/http"
	"testing"
	"testing/synctest"
	"time"

	"github.com/lindenbot/linden/internal/test/fakediscord"
)

func TestACrowdInOneChannelIsAnsweredWithoutA429(t *testing.T) {
	const crowd = 20
	r := newRig(t)
	p := r.start(echo(), inTime)
	r.Change(func(rules *rules) { rules.Bucket = fakediscord.Allowance{Calls: 2, Window: 100 * time.Millisecond} })
	for i := range crowd {
		r.send(r.User(fmt.Sprint(200 + i)).Mention("a"))
	}
	for range crowd {
		receive(t, p.finished)
	}
	is(t, "the answers", len(r.Visible()), crowd)
	is(t, "the 429s", r.Traffic().Limited, 0)
}

func TestASpentBucketHoldsUpNoOtherChannelAndGetsNoCall(t *testing.T) {
	r := newRig(t)
	p := r.start(echo(), inTime)
	r.Change(func(rules *rules) { rules.Bucket = fakediscord.Allowance{Calls: 1, Window: time.Hour} })
	r.do(p, r.ana.Mention("first"))
	r.do(p, r.ana.Mention("too many"))
	r.ana.Channel = "700000000000000002"
	r.do(p, r.ana.Mention("elsewhere"))
	r.shows("public: re first", "public: re elsewhere")
	is(t, "the 429s", r.Traffic().Limited, 0)
}

func TestTheGlobalLimitStopsAllButInteractions(t *testing.T) {
	r := newRig(t)
	p := r.start(echo(), late)
	r.Change(func(rules *rules) { rules.Global = fakediscord.Allowance{Window: time.Hour} })
	r.do(p, r.ana.Mention("a"))
	r.do(p, r.ana.Direct().Say("b"))
	r.do(p, r.ana.Ask("c"))
	r.shows("private: re c")
	is(t, "the 429s", r.Traffic().Limited, 1)
}

func TestHeadersSayHowLongToWait(t *testing.T) {
	edit := call{method: http.MethodPatch, path: "/channels/1/messages/2"}
	remove := call{method: http.MethodDelete, path: "/channels/1/messages/3"}
	for name, c := range map[string]struct {
		status  int
		headers []string
		next    call
		want    time.Duration
	}{
		"none":          {200, nil, edit, 0},
		"some left":     {200, []string{"Remaining", "1", "Reset-After", "2"}, edit, 0},
		"no name":       {200, []string{"Remaining", "0", "Reset-After", "2.5"}, edit, 2500 * time.Millisecond},
		"only a time":   {200, []string{"Remaining", "0", "Reset", "946684804"}, edit, 4 * time.Second}, // The test's clock starts in 2000.
		"shared name":   {200, []string{"Bucket", "b", "Remaining", "0", "Reset-After", "2"}, remove, 2 * time.Second},
		"another name":  {200, []string{"Bucket", "c", "Remaining", "0", "Reset-After", "2"}, remove, 0},
		"others' calls": {429, []string{"Bucket", "b", "Remaining", "4", "Reset-After", "1", "Scope", "shared"}, edit, 7 * time.Second},
	} {
		synctest.Test(t, func(t *testing.T) {
			l, start := newLimits(), time.Now()
			l.learn(remove, &http.Response{Header: http.Header{"X-Ratelimit-Bucket": {"b"}}})
			header := http.Header{"Retry-After": {"7"}}
			for i := 0; i < len(c.headers); i += 2 {
				header.Set("X-RateLimit-"+c.headers[i], c.headers[i+1])
			}
			l.learn(edit, &http.Response{StatusCode: c.status, Header: header})
			_, err := l.enter(t.Context(), c.next)
			is(t, name, err, nil)
			is(t, name, time.Since(start), c.want)
		})
	}
}
