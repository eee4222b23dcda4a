package dispatch

import (
	"context"
	"sync/atomic"
	"time"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/deadline"
)

// task is a job on its way through a lane.
type task struct {
	Job
	d       *Dispatcher
	started time.Time
	status  atomic.Pointer[chat.Text]

	// after is the ready of the task that this one follows, and stepOut gives
	// up its place in that order. Either may be nil.
	after   <-chan struct{}
	stepOut func()

	// ready is closed once the fields below are set.
	ready   chan struct{}
	reply   chat.Reply
	silent  bool
	outcome Outcome
}

// Do runs a job. It calls at most one of Answer and Defer, on the caller's
// goroutine and within the budget, and returns; the rest goes on in the
// background. It reports whether it called either: if not, there is nothing to
// say yet or at all, and the caller acknowledges as its platform requires.
func (d *Dispatcher) Do(job Job) (responded bool) {
	t := &task{Job: job, d: d, started: time.Now(), ready: make(chan struct{}), outcome: Answered}
	if job.Progress != nil {
		t.Request.Progress = func(status chat.Text) { t.status.Store(&status) }
	}
	lane := d.usual
	if len(job.Request.Attachments) > 0 {
		lane = d.imports
	} else if job.Answer == nil {
		d.order.join(t)
	}
	if !d.enter() {
		return t.refuse()
	}
	if closed(d.draining) || !lane.admit(t) {
		defer d.leave()
		return t.refuse()
	}

	responded, rest := t.begin()
	if rest == nil {
		t.finish(lane)
		return responded
	}
	go func() {
		rest()
		t.finish(lane)
	}()
	return responded
}

// begin sends the first response, and returns what is left to do.
func (t *task) begin() (responded bool, rest func()) {
	if t.Answer == nil {
		return false, func() { t.await(t.d.budget) }
	}
	budget := t.d.timers.Get().(*time.Timer)
	budget.Reset(t.d.budget)
	defer t.d.timers.Put(budget)
	defer budget.Stop()
	select {
	case <-t.ready:
	case <-budget.C:
		t.d.guard(func() { t.Defer(t.d.ctx) })
		return true, func() { t.await(0) }
	}
	switch {
	case t.silent:
		return false, nil
	case t.answer():
		return true, nil
	}
	return true, t.followUp
}

// refuse tells the user to try again, without taking a place in a lane.
func (t *task) refuse() (responded bool) {
	t.apologise(Busy)
	t.handled()
	responded = !t.silent && t.Answer != nil
	if t.silent || responded && t.answer() || !t.d.Go(func(context.Context) { t.followUp(); t.report() }) {
		t.report()
	}
	return responded
}

// handled marks the reply as set.
func (t *task) handled() {
	if t.stepOut != nil {
		t.stepOut()
	}
	close(t.ready)
}

// handle runs on a worker.
func (t *task) handle(timeout time.Duration) {
	t.awaitTurn()
	ctx, cancel := deadline.Within(t.d.ctx, timeout)
	defer cancel()
	returned := t.d.guard(func() {
		if t.Prepare != nil {
			t.Prepare(ctx, &t.Request)
		}
		var err error
		if t.reply, err = t.d.handler.Handle(ctx, t.Request); err != nil {
			t.silent, t.outcome = true, Ignored
		}
	})
	if !returned {
		t.apologise(Failed)
	}
	for _, card := range t.reply.Stale {
		t.d.redraw(card, nil)
	}
}

// apologise puts the dispatcher's own words in place of the bot's. Someone who
// was only overheard is told nothing.
func (t *task) apologise(outcome Outcome) {
	t.reply, t.silent, t.outcome = apology(t.Request.Locale, outcome), t.Request.Overheard, outcome
}

// answer reports whether the first response left nothing to follow up.
func (t *task) answer() (complete bool) {
	if !t.d.guard(func() { complete = t.Answer(t.d.ctx, t.reply) }) {
		t.apologise(Failed)
	}
	return complete
}

// await shows progress after a quiet spell, until the reply can be delivered.
func (t *task) await(quiet time.Duration) {
	tick := time.NewTimer(quiet)
	defer tick.Stop()
	promised := t.Answer != nil
	for !closed(t.ready) {
		select {
		case <-t.ready:
		case <-tick.C:
			if status := t.status.Swap(nil); status != nil {
				promised = true
				t.d.guard(func() { t.Progress(t.d.ctx, *status) })
			}
			tick.Reset(t.d.pace)
		}
	}
	if t.outcome == Answered && time.Since(t.started) >= t.d.budget {
		t.outcome = Deferred
	}
	if !t.silent {
		t.followUp()
	} else if promised && t.Withdraw != nil {
		t.d.guard(func() { t.Withdraw(t.d.ctx) })
	}
}

func (t *task) followUp() {
	if t.reply.Form != nil {
		// Only a first response can open a form.
		t.reply, t.outcome = apology(t.Request.Locale, Busy), Busy
	}
	returned := t.d.guard(func() {
		at, err := t.FollowUp(t.d.ctx, t.reply)
		if err != nil {
			t.outcome = Undelivered
			t.d.warn("a reply was not delivered", t.Request.Platform, err)
		}
		if t.reply.Card != nil && at.Message != "" {
			t.d.pin(t.reply, at)
		}
	})
	if !returned {
		t.outcome = Undelivered
	}
}

func (t *task) finish(lane *lane) {
	lane.release()
	t.report()
	t.d.leave()
}

func (t *task) report() {
	if t.d.observe == nil {
		return
	}
	seen := Observation{Platform: t.Request.Platform, Outcome: t.outcome, Latency: time.Since(t.started)}
	if !t.silent {
		seen.Kind = t.reply.Kind
	}
	t.d.guard(func() { t.d.observe(seen) })
}
