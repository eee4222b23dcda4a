package dispatch

import (
	"context"
	"sync/atomic"
	"time"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/lang"
)

// task is a job on its way to a reply.
type task struct {
	Job
	d       *Dispatcher
	started time.Time
	status  atomic.Pointer[chat.Text]

	// ready is closed once the fields below are set.
	ready   chan struct{}
	reply   chat.Reply
	silent  bool
	outcome Outcome
	// sent is the bot's Reply.Sent, whatever takes that reply's place.
	sent func(delivered bool)
}

// Do runs a job. It calls at most one of Answer and Defer, on the caller's
// goroutine and within the budget, and returns; the rest goes on in the
// background. It reports whether it called either: if not, there is nothing to
// say yet or at all, and the caller acknowledges as its platform requires.
func (d *Dispatcher) Do(job Job) (responded bool) {
	t := &task{Job: job, d: d, started: time.Now(), ready: make(chan struct{}), outcome: Answered}
	t.Request.Confirms = d.recoverer != nil
	if job.Progress != nil {
		t.Request.Progress = func(status chat.Text) { t.status.Store(&status) }
	}
	q, isImport := d.messages, len(job.Request.Attachments) > 0
	if isImport {
		q = d.imports
	}
	if closed(d.draining) || !q.places.TryAcquire(1) || !d.enter() {
		return t.refuse()
	}
	handle := func() { t.handle(q) }
	if job.Answer == nil && !isImport {
		handle = d.order.join(speaker{job.Request.Platform, job.Request.Channel, job.Request.User}, d.budget, handle)
	}
	d.spawn(handle)

	finish := func() {
		t.confirm(t.outcome != Undelivered)
		q.places.Release(1)
		t.report()
		d.leave()
	}
	responded, rest := t.respond()
	if rest == nil {
		finish()
	} else {
		go func() { rest(); finish() }()
	}
	return responded
}

// respond sends the first response, and returns what is left to do.
func (t *task) respond() (responded bool, rest func()) {
	if t.Answer == nil {
		return false, func() { t.await(t.d.budget) }
	}
	select {
	case <-t.ready:
	case <-time.After(t.d.budget):
		t.d.guard(func() { t.Defer(t.d.ctx) })
		return true, func() { t.await(0) }
	}
	switch {
	case t.mayBeOwed():
		return false, func() {
			if t.recover(); !t.silent {
				t.followUp()
			}
		}
	case t.silent:
		return false, nil
	case t.answer():
		return true, nil
	}
	return true, t.followUp
}

// refuse tells the user to try again, without taking a place.
func (t *task) refuse() (responded bool) {
	t.apologise(Busy)
	responded = !t.silent && t.Answer != nil
	if t.silent || responded && t.answer() || !t.d.Go(func(context.Context) { t.followUp(); t.report() }) {
		t.report()
	}
	return responded
}

// handle waits for a worker, and gets the reply from the bot.
func (t *task) handle(q quota) {
	defer close(t.ready)
	_ = q.workers.Acquire(context.Background(), 1) // It fails only with its context.
	defer q.workers.Release(1)
	ctx, cancel := context.WithTimeout(t.d.ctx, q.timeout)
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
	t.take(t.reply)
}

// take makes a reply the one to deliver, and has its stale cards redrawn.
func (t *task) take(reply chat.Reply) {
	t.reply, t.sent = reply, reply.Sent
	for _, card := range reply.Stale {
		t.d.redraw(card, nil)
	}
	if reply.Announces {
		t.d.wake(t.Request.Platform)
	}
}

// mayBeOwed reports whether the request may repeat one whose reply was never sent.
func (t *task) mayBeOwed() bool {
	return t.outcome == Ignored && t.Request.Confirms && t.Request.ID != ""
}

// recover takes such a reply, if there is one. It may wait, so it holds no worker.
func (t *task) recover() {
	ctx, cancel := context.WithTimeout(t.d.ctx, recoverTimeout)
	defer cancel()
	t.d.guard(func() {
		if reply, err := t.d.recoverer.Recover(ctx, t.Request); err == nil {
			t.silent, t.outcome = false, Deferred
			t.take(reply)
		}
	})
}

// confirm tells the bot how its reply fared, the first time that it is called.
func (t *task) confirm(delivered bool) {
	if sent := t.sent; sent != nil {
		t.sent = nil
		sent(delivered)
	}
}

// apologise words the outcome Busy or Failed in place of the bot's reply.
// Someone who was only overheard is told nothing.
func (t *task) apologise(outcome Outcome) {
	p := lang.For(t.Request.Locale)
	t.reply = chat.Reply{Kind: chat.Error, Language: chat.Locale(p.Tag()), Headline: p.Text("dispatch." + lang.Key(outcome))}
	t.silent, t.outcome = t.Request.Overheard, outcome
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
	promised := t.Answer != nil
	for ; !closed(t.ready); quiet = t.d.pace {
		select {
		case <-t.ready:
		case <-time.After(quiet):
			if status := t.status.Swap(nil); status != nil {
				promised = true
				t.d.guard(func() { t.Progress(t.d.ctx, *status) })
			}
		}
	}
	if t.outcome == Answered && time.Since(t.started) >= t.d.budget {
		t.outcome = Deferred
	}
	if t.mayBeOwed() {
		t.recover()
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
		t.apologise(Busy)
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
		if at.Message != "" {
			t.confirm(true) // Even if the rest failed, this part must not come twice.
		}
	})
	if !returned {
		t.outcome = Undelivered
	}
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
