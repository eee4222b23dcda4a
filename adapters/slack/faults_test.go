package slack

import (
	"net/http"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/lindenbot/linden/bot"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/store/redis"
	"github.com/lindenbot/linden/internal/test/fakeslack"
	"github.com/lindenbot/linden/internal/test/redistest"
)

// twoReplicas starts two real bots that share nothing but Redis.
func (r *rig) twoReplicas() {
	url := redistest.URL(r.t)
	for range 2 {
		store, err := redis.Open(url)
		r.must(err)
		r.t.Cleanup(func() { _ = store.Close() })
		linden, err := bot.New(bot.Config{Store: store})
		r.must(err)
		r.start(linden)
	}
}

func TestTwoReplicasAnswerOnce(t *testing.T) {
	onBoth(t, func(t *testing.T, r *rig) {
		r.twoReplicas()
		unknown := r.ask(r.ana.Command("qwrtz"), "")
		for _, delivery := range []*fakeslack.Delivery{
			r.ana.Command("help"), r.ana.Mention("help"), r.ana.Direct().Say("help"), r.ana.Click(unknown, "Help"),
		} {
			// The fake takes each connection in turn, so five sends reach both replicas.
			var sending sync.WaitGroup
			for range 5 {
				sending.Go(func() {
					if _, err := delivery.Send(r.ctx()); err != nil {
						t.Error(err)
					}
				})
			}
			sending.Wait()
			r.next("CO₂")
			r.send(delivery)
		}
		r.silence()
	})
}

func TestARetryWhoseFirstDeliveryWasLostIsAnswered(t *testing.T) {
	onBoth(t, func(_ *testing.T, r *rig) {
		r.twoReplicas()
		r.ask(r.ana.Direct().Say("help").Lose(), "CO₂")
		r.silence()
	})
}

func TestRateLimitsAndServerErrorsAreWaitedOut(t *testing.T) {
	onBoth(t, func(t *testing.T, r *rig) {
		r.script(echo)
		for _, fault := range []fakeslack.Fault{
			{Status: http.StatusTooManyRequests, Times: 1}, {Status: http.StatusBadGateway, Times: 2}, {Error: "ratelimited", Times: 1},
			{Error: "rate_limited", Times: 1}, {Error: "request_timeout", Times: 1},
		} {
			r.Fail("chat.postMessage", fault)
			post := r.ask(r.ana.Mention("hello"), "heard hello")
			r.Fail(fakeslack.ResponseURL, fakeslack.Fault{Status: max(fault.Status, http.StatusTooManyRequests), Times: 1})
			equal(t, r.ask(r.ana.Click(post, "more"), "heard more").Via, fakeslack.ResponseURL)
		}
		r.Fail("chat.postMessage", fakeslack.Fault{Status: http.StatusTooManyRequests, RetryAfter: time.Second, Times: 1})
		asked := time.Now()
		r.ask(r.ana.Direct().Say("hello"), "heard hello")
		equal(t, time.Since(asked) >= time.Second, true)
		r.silence()
	})
}

func TestAWaitBeyondTheBoundIsGivenUp(t *testing.T) {
	onBoth(t, func(t *testing.T, r *rig) {
		r.script(echo)
		r.Fail("chat.postMessage", fakeslack.Fault{Status: http.StatusTooManyRequests, RetryAfter: time.Hour})
		r.send(r.ana.Direct().Say("my secret trip"))
		r.silence()
		equal(t, r.Calls("chat.postMessage"), 1)
		equal(t, strings.Contains(r.logs.String(), "not delivered"), true)
		equal(t, strings.Contains(r.logs.String(), "secret trip"), false)
	})
}

func TestAPostThatMayHaveHappenedIsNotRepeated(t *testing.T) {
	onBoth(t, func(t *testing.T, r *rig) {
		r.script(echo)
		r.Fail("chat.postMessage", fakeslack.Fault{Error: "internal_error", Times: 1})
		r.send(r.ana.Mention("hello"))
		r.silence()
		equal(t, r.Calls("chat.postMessage"), 1)
	})
}

func TestStoppingFinishesTheWorkInHand(t *testing.T) {
	onBoth(t, func(_ *testing.T, r *rig) {
		r.budget = 20 * time.Millisecond
		stopping := make(chan struct{})
		r.script(func(request chat.Request) chat.Reply { <-stopping; return echo(request) })
		r.send(r.ana.Command("last"))
		time.AfterFunc(2*flushTime, func() { close(stopping) })
		r.stop()
		r.next("heard last")
	})
}
