package dispatch_test

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/lindenbot/linden/adapters/dispatch"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/test/fakebot"
)

// desk records what a platform would see, each with the time on a fake clock.
type desk struct {
	*dispatch.Dispatcher
	t     *testing.T
	bot   *fakebot.Bot
	start time.Time

	mu       sync.Mutex
	seen     []string
	outcomes []dispatch.Outcome
	log      strings.Builder
}

var card = chat.Card{Platform: "test", ID: "1"}

// act takes as long as a request's first word says, and does what its second does.
func act(ctx context.Context, request chat.Request) chat.Reply {
	wait, deed, _ := strings.Cut(request.Text, " ")
	duration, _ := time.ParseDuration(wait)
	if deed == "progress" {
		request.Progress(chat.Say("first"))
		request.Progress(chat.Say("latest"))
	}
	select {
	case <-time.After(duration):
	case <-ctx.Done():
		return chat.Reply{Headline: chat.Say("cancelled")}
	}
	reply := chat.Reply{Kind: chat.Info, Headline: chat.Say("done")}
	switch deed {
	case "panic":
		panic("private words")
	case "form":
		reply.Form = &chat.Form{}
	case "card":
		reply.Card = &card
	case "join":
		reply.Stale = []chat.Card{card}
	}
	return reply
}

func atDesk(t *testing.T, config dispatch.Config, test func(*desk)) {
	synctest.Test(t, func(t *testing.T) {
		d := &desk{t: t, bot: fakebot.New(act), start: time.Now()}
		config.Logger = slog.New(slog.NewTextHandler(&d.log, nil))
		config.Observe = func(o dispatch.Observation) {
			d.mu.Lock()
			defer d.mu.Unlock()
			d.outcomes = append(d.outcomes, o.Outcome)
		}
		d.Dispatcher = dispatch.New(d.bot, config)
		test(d)
		if err := d.Drain(t.Context()); err != nil {
			t.Error(err)
		}
	})
}

func (d *desk) note(what string, text chat.Text) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.seen = append(d.seen, strings.TrimSpace(fmt.Sprintf("%v %s %.8s", time.Since(d.start), what, text)))
}

func (d *desk) job(text string) dispatch.Job {
	return dispatch.Job{
		Request: chat.Request{Text: text},
		Answer: func(_ context.Context, reply chat.Reply) bool {
			d.note("answer", reply.Headline)
			return reply.Card == nil
		},
		Defer: func(context.Context) { d.note("defer", nil) },
		FollowUp: func(_ context.Context, reply chat.Reply) (chat.Posted, error) {
			d.note("follow", reply.Headline)
			return chat.Posted{Message: "m"}, nil
		},
		Withdraw: func(context.Context) { d.note("withdraw", nil) },
		Progress: func(_ context.Context, status chat.Text) { d.note("progress", status) },
	}
}

// message is a job that awaits no first response.
func (d *desk) message(text string) dispatch.Job {
	job := d.job(text)
	job.Answer, job.Defer = nil, nil
	return job
}

// saw lets an hour pass, and checks all that has happened.
func (d *desk) saw(want ...string) {
	d.t.Helper()
	time.Sleep(time.Hour)
	synctest.Wait()
	if !slices.Equal(d.seen, want) {
		d.t.Errorf("got %q, want %q", d.seen, want)
	}
}

func (d *desk) ended(want ...dispatch.Outcome) {
	d.t.Helper()
	if !slices.Equal(d.outcomes, want) {
		d.t.Errorf("the outcomes are %v, want %v", d.outcomes, want)
	}
}

func TestARequestIsAnsweredOrDeferredWithinTheBudget(t *testing.T) {
	for text, c := range map[string]struct {
		seen    []string
		outcome dispatch.Outcome
	}{
		"1.9s":        {[]string{"1.9s answer done"}, dispatch.Answered},
		"10s":         {[]string{"2s defer", "10s follow done"}, dispatch.Deferred},
		"1m":          {[]string{"2s defer", "30s follow cancelle"}, dispatch.Deferred},
		"1s progress": {[]string{"1s answer done"}, dispatch.Answered},
		"9s progress": {[]string{"2s defer", "2s progress latest", "9s follow done"}, dispatch.Deferred},
		"1s panic":    {[]string{"1s answer Somethin"}, dispatch.Failed},
		"5s panic":    {[]string{"2s defer", "5s follow Somethin"}, dispatch.Failed},
		"5s form":     {[]string{"2s defer", "5s follow I’m busy"}, dispatch.Busy},
	} {
		t.Run(text, func(t *testing.T) {
			atDesk(t, dispatch.Config{}, func(d *desk) {
				if !d.Do(d.job(text)) {
					d.t.Error("Do reports no response")
				}
				d.saw(c.seen...)
				d.ended(c.outcome)
				if strings.Contains(d.log.String(), "private words") {
					d.t.Error("the value of a panic was logged")
				}
			})
		})
	}
}

func TestARepeatGetsNoResponseOrHasItWithdrawn(t *testing.T) {
	atDesk(t, dispatch.Config{}, func(d *desk) {
		job := d.job("0s")
		job.Request.ID = "1"
		d.Do(job)
		if d.Do(job) {
			d.t.Error("a repeat got a response")
		}
		job.Prepare = func(context.Context, *chat.Request) { time.Sleep(5 * time.Second) }
		d.Do(job)
		d.saw("0s answer done", "2s defer", "5s withdraw")
		d.ended(dispatch.Answered, dispatch.Ignored, dispatch.Ignored)
	})
}

func TestOverloadIsToldAtOnceInTheUsersLanguage(t *testing.T) {
	atDesk(t, dispatch.Config{Workers: 1, Queue: 1}, func(d *desk) {
		d.Do(d.message("5s"))
		d.Do(d.message("5s"))
		refused, overheard := d.job("0s"), d.message("0s")
		refused.Request.Locale, overheard.Request.Overheard = "cs", true
		d.Do(refused)
		d.Do(overheard)
		d.saw("0s answer Právě to", "5s follow done", "10s follow done")
		d.ended(dispatch.Busy, dispatch.Busy, dispatch.Deferred, dispatch.Deferred)
	})
}

func TestImportsHoldUpNobodyElse(t *testing.T) {
	atDesk(t, dispatch.Config{Workers: 1, ImportWorkers: 1}, func(d *desk) {
		large := d.message("2m")
		large.Request.Attachments = []chat.Attachment{{}}
		d.Do(large)
		d.Do(large)
		d.Do(d.job("1s"))
		d.saw("1s answer done", "2m0s follow done", "4m0s follow done")
	})
}

func TestOnePersonsMessagesWaitForEachOtherWithinTheBudget(t *testing.T) {
	atDesk(t, dispatch.Config{}, func(d *desk) {
		other := d.message("100ms")
		other.Request.User = "other"
		for _, job := range []dispatch.Job{d.message("1s"), d.message("500ms"), d.message("20s"), d.message("1s"), other} {
			d.Do(job)
		}
		d.saw("100ms follow done", "1s follow done", "1.5s follow done", "3s follow done", "21.5s follow done")
	})
}

func TestAFailedDeliveryIsCountedAndLoggedWithoutItsAddress(t *testing.T) {
	atDesk(t, dispatch.Config{}, func(d *desk) {
		failing, panicking := d.message("0s"), d.message("1s")
		failing.FollowUp = func(context.Context, chat.Reply) (chat.Posted, error) {
			return chat.Posted{}, errors.New(`Post "https://chat.example/hooks/secret": EOF`)
		}
		panicking.FollowUp = func(context.Context, chat.Reply) (chat.Posted, error) { panic("secret") }
		d.Do(failing)
		d.Do(panicking)
		d.saw()
		d.ended(dispatch.Undelivered, dispatch.Undelivered)
		if log := d.log.String(); !strings.Contains(log, "chat.example") || strings.Contains(log, "secret") {
			d.t.Error(log)
		}
	})
}

func TestDrainFinishesTheWorkInHandAndTakesNoMore(t *testing.T) {
	atDesk(t, dispatch.Config{}, func(d *desk) {
		d.Do(d.message("5s"))
		d.Go(func(context.Context) {
			time.Sleep(time.Second)
			d.Do(d.job("0s"))
		})
		if err := d.Drain(d.t.Context()); err != nil {
			d.t.Error(err)
		}
		d.note("drained", nil)
		if d.Go(func(context.Context) {}) {
			d.t.Error("an errand ran after the drain")
		}
		d.saw("1s answer I’m busy", "5s follow done", "5s drained")
	})
}

func TestDrainCancelsWhatOutlastsIt(t *testing.T) {
	atDesk(t, dispatch.Config{}, func(d *desk) {
		d.Do(d.message("20s"))
		ctx, cancel := context.WithTimeout(d.t.Context(), time.Second)
		defer cancel()
		if err := d.Drain(ctx); !errors.Is(err, context.DeadlineExceeded) {
			d.t.Error(err)
		}
		d.saw("1s follow cancelle")
	})
}

// postCard posts a card whose first edits fail.
func (d *desk) postCard(failures int) {
	d.bot.SetCard(chat.Reply{Headline: chat.Say("done")})
	d.KeepCards("test", func(_ context.Context, _ chat.Card, at chat.Posted, reply chat.Reply) error {
		d.note("edit "+string(at.Message), reply.Headline)
		if failures--; failures >= 0 {
			return errors.New("refused")
		}
		return nil
	})
	d.Do(d.job("0s card"))
	synctest.Wait()
	d.seen = nil
}

func (d *desk) join(people int) {
	d.bot.SetCard(chat.Reply{Headline: chat.Say(fmt.Sprint(people))})
	job := d.job("0s join")
	job.Answer = func(context.Context, chat.Reply) bool { return true }
	d.Do(job)
	synctest.Wait()
}

func TestARushOfJoinsMakesFewEditsAndEndsOnTheLast(t *testing.T) {
	atDesk(t, dispatch.Config{}, func(d *desk) {
		d.postCard(0)
		for people := 1; people <= 300; people++ {
			d.join(people)
			time.Sleep(9 * time.Millisecond)
		}
		d.saw("0s edit m 1", "2s edit m 223", "4s edit m 300")
	})
}

func TestACardCatchesUpWithAChangeOnAnotherReplica(t *testing.T) {
	atDesk(t, dispatch.Config{}, func(d *desk) {
		d.postCard(0)
		d.join(1)
		d.bot.SetCard(chat.Reply{Headline: chat.Say("2")})
		d.saw("0s edit m 1", "2s edit m 2")
	})
}

func TestAFailingEditIsTriedAFewTimes(t *testing.T) {
	for failures, attempts := range map[int]int{2: 3, 100: 5} {
		atDesk(t, dispatch.Config{}, func(d *desk) {
			d.postCard(failures)
			d.join(1)
			d.saw([]string{"0s edit m 1", "2s edit m 1", "4s edit m 1", "6s edit m 1", "8s edit m 1"}[:attempts]...)
		})
	}
}
