// Package dispatch runs the bot for adapters whose platform sets a deadline.
// It answers at once when the reply is ready in time, and otherwise defers and
// follows up. It also bounds the work in hand, contains panics, keeps live cards
// up to date, sends scheduled posts, and makes up for the replies and redraws that
// another replica left unsent. One Dispatcher serves every adapter of a process.
package dispatch

import (
	"cmp"
	"context"
	"fmt"
	"log/slog"
	"runtime"
	"runtime/debug"
	"sync"
	"time"

	"golang.org/x/sync/semaphore"

	"github.com/lindenbot/linden/adapters/internal/outbound"
	"github.com/lindenbot/linden/bot/chat"
)

const (
	requestTimeout = 30 * time.Second
	importTimeout  = 5 * time.Minute
	// recoverTimeout bounds the wait for another replica to send a reply. It is
	// shorter than a server gives Drain.
	recoverTimeout = 20 * time.Second
	// maxErrands bounds the goroutines started through Go.
	maxErrands = 4096
)

// Config tunes a Dispatcher. The zero value of each field is a sound default.
type Config struct {
	// Budget is how long a reply may take before the request is deferred.
	// The default, 2 s, leaves a second of the platforms' three for the network.
	Budget time.Duration
	// Pace is the least time between two edits of one message, be it a card or
	// a progress report. The default is 2 s.
	Pace time.Duration
	// Workers is how many requests are handled at once (128), and Queue how many
	// more may be waiting for a worker or for the platform (1,024).
	Workers, Queue int
	// ImportWorkers (2) and ImportQueue (16) are the same for requests with
	// attachments, which are counted apart.
	ImportWorkers, ImportQueue int
	// Observe, if set, is told of each finished request. It must not block.
	Observe func(Observation)
	// Logger defaults to slog.Default.
	Logger *slog.Logger
}

// Dispatcher stands between adapters and the bot. It is safe for concurrent use.
type Dispatcher struct {
	handler chat.Handler
	// recoverer is the handler, if that is one.
	recoverer    chat.Recoverer
	budget, pace time.Duration
	observe      func(Observation)
	log          *slog.Logger

	// ctx outlives requests, so that a caller hanging up loses no work.
	ctx               context.Context
	cancel            context.CancelFunc
	messages, imports quota
	errands           *semaphore.Weighted
	cards             cards
	order             order
	// idle is read by the goroutines that wait for spawn to give them work.
	idle chan func()

	mu sync.Mutex
	// wakes has each platform's bulletins looked for early.
	wakes map[chat.Platform]chan struct{}
	// inHand counts the work under way, and one more until Drain is called.
	inHand            int
	draining, drained chan struct{}
	startDrain        sync.Once
}

// New returns a Dispatcher for a handler. Call Drain to stop it.
func New(handler chat.Handler, config Config) *Dispatcher {
	d := &Dispatcher{
		handler:  handler,
		budget:   cmp.Or(config.Budget, 2*time.Second),
		pace:     cmp.Or(config.Pace, 2*time.Second),
		observe:  config.Observe,
		log:      cmp.Or(config.Logger, slog.Default()),
		messages: newQuota(cmp.Or(config.Workers, 128), cmp.Or(config.Queue, 1024), requestTimeout),
		imports:  newQuota(cmp.Or(config.ImportWorkers, 2), cmp.Or(config.ImportQueue, 16), importTimeout),
		cards:    cards{editors: map[chat.Platform]Editor{}, stale: map[chat.Card]bool{}},
		order:    order{latest: map[speaker]chan struct{}{}},
		errands:  semaphore.NewWeighted(maxErrands),
		idle:     make(chan func()),
		wakes:    map[chat.Platform]chan struct{}{},
		inHand:   1,
		draining: make(chan struct{}),
		drained:  make(chan struct{}),
	}
	d.recoverer, _ = handler.(chat.Recoverer)
	d.ctx, d.cancel = context.WithCancel(context.Background())
	return d
}

// Go runs an errand, such as one frame read from a socket, in a goroutine that
// Drain waits for and that survives a panic. It reports false, having run
// nothing, when thousands are already running or Drain has finished.
func (d *Dispatcher) Go(errand func(ctx context.Context)) bool {
	if !d.errands.TryAcquire(1) || !d.enter() {
		return false
	}
	go func() {
		defer d.leave()
		defer d.errands.Release(1)
		d.guard(func() { errand(d.ctx) })
	}()
	return true
}

// Suggest completes typed text. A panic gives no suggestions.
func (d *Dispatcher) Suggest(locale chat.Locale, topic chat.Topic, typed string) (found []chat.Suggestion) {
	d.guard(func() { found = d.handler.Suggest(locale, topic, typed) })
	return found
}

// Drain finishes the work in hand, follow-ups and stale cards included, while
// new requests are told to try again. If ctx ends first, the work is cancelled
// and Drain returns the reason.
func (d *Dispatcher) Drain(ctx context.Context) error {
	defer d.cancel()
	d.startDrain.Do(func() {
		close(d.draining)
		d.leave()
	})
	select {
	case <-d.drained:
		if d.recoverer != nil {
			d.recoverer.Flush(ctx)
		}
		return nil
	case <-ctx.Done():
		return fmt.Errorf("dispatch: work was left unfinished: %w", context.Cause(ctx))
	}
}

// enter counts a piece of work, unless Drain has finished.
func (d *Dispatcher) enter() bool {
	d.mu.Lock()
	defer d.mu.Unlock()
	if closed(d.drained) {
		return false
	}
	d.inHand++
	return true
}

func (d *Dispatcher) leave() {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.inHand--; d.inHand == 0 {
		close(d.drained)
	}
}

// guard runs f and reports whether it came back without a panic. The value of
// a panic is logged only if it is the runtime's: any other may quote a user.
func (d *Dispatcher) guard(f func()) (returned bool) {
	defer func() {
		if value := recover(); value != nil {
			cause := fmt.Sprintf("%T", value)
			if fault, ok := value.(runtime.Error); ok {
				cause = fault.Error()
			}
			d.log.Error("recovered from a panic", "cause", cause, "stack", string(debug.Stack()))
		}
	}()
	f()
	return true
}

func (d *Dispatcher) warn(message string, platform chat.Platform, err error) {
	d.log.Warn(message, "platform", platform, "error", outbound.Redact(err.Error()))
}

func closed(signal <-chan struct{}) bool {
	select {
	case <-signal:
		return true
	default:
		return false
	}
}
