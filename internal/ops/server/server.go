// Package server runs the bot for chat platforms: their adapters, the HTTP
// routes, health and metrics, and an orderly stop.
package server

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"runtime"
	"sync/atomic"
	"time"

	"github.com/KimMachineGun/automemlimit/memlimit"
	"github.com/prometheus/client_golang/prometheus"
	"golang.org/x/sync/errgroup"

	"github.com/lindenbot/linden/adapters/dispatch"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/internal/front"
	"github.com/lindenbot/linden/internal/install"
	"github.com/lindenbot/linden/internal/ops/storage"
)

// drainTimeout fits the 30 s that the files in deploy/ allow after SIGTERM.
const drainTimeout = 25 * time.Second

// Adapter connects one platform.
type Adapter interface {
	http.Handler
	// Run holds the platform's connections until ctx ends. An error means that
	// the platform has refused for good.
	Run(ctx context.Context) error
	// Ready reports, without I/O, why requests cannot arrive now.
	Ready() error
	// Check asks the platform whether the credentials and rights are sound.
	Check(ctx context.Context) []dispatch.Finding
}

// Platform is a configured chat platform.
type Platform struct {
	Name string
	// Route is served if the platform Posts to it.
	Route string
	Posts bool
	// Pages are the paths under which the adapter serves browsers, within limits of its own.
	Pages []string
	// Runs is set if the adapter has anything to do in Run.
	Runs bool
	// New does no I/O. Its dispatcher is nil, and its store may be, if the adapter
	// is only to be checked.
	New func(*dispatch.Dispatcher, store.Store) (Adapter, error)
}

// Config is all that Run needs.
type Config struct {
	Listener  net.Listener
	Storage   storage.Location
	NewBot    func(store.Store) (chat.Handler, error)
	Platforms []Platform
	// Front is served if it has a public URL.
	Front   front.Site
	Version string
	Logger  *slog.Logger
}

type connected struct {
	Platform
	adapter Adapter
	// refused is set once the adapter's Run has failed.
	refused atomic.Bool
}

var errRefused = errors.New("refused for good; the log has the cause")

func (p *connected) ready() error {
	if p.refused.Load() {
		return errRefused
	}
	return p.adapter.Ready()
}

type server struct {
	logger    *slog.Logger
	metrics   *metrics
	store     *watchedStore
	platforms []*connected
	front     front.Site
}

// Run serves until ctx ends or every platform has refused for good, and then finishes
// the work in hand. It starts while Redis is down, but not on an embedded file
// that it cannot open or on data of a newer format.
func Run(ctx context.Context, config Config) error {
	limitMemory(memlimit.FromCgroup, config.Logger)
	defer runtime.KeepAlive(make([]byte, ballast))
	defer config.Listener.Close()
	opened, err := config.Storage.Open()
	if err != nil {
		return config.Storage.Explain(err)
	}
	defer opened.Close()
	s := &server{logger: config.Logger, front: config.Front, metrics: newMetrics(config.Version)}
	s.store = newWatchedStore(opened, config.Storage, s.metrics, s.logger)
	bot, err := config.NewBot(s.store)
	if err != nil {
		return err
	}
	dispatcher := dispatch.New(bot, dispatch.Config{Observe: s.observe, Logger: s.logger})
	for _, p := range config.Platforms {
		adapter, err := p.New(dispatcher, s.store)
		if err != nil {
			return errors.Join(err, dispatcher.Drain(ctx))
		}
		c := &connected{Platform: p, adapter: adapter}
		s.platforms = append(s.platforms, c)
		s.metrics.gauge("linden_platform_up", "Whether requests can arrive from the platform.",
			prometheus.Labels{"platform": p.Name}, func() bool { return c.ready() == nil })
	}
	if err := s.store.probe(ctx); errors.Is(err, store.ErrNewer) {
		return errors.Join(config.Storage.Explain(err), dispatcher.Drain(ctx))
	}

	// The watch outlasts ctx, since the drain still needs the store.
	watching, stopWatching := context.WithCancel(context.WithoutCancel(ctx))
	var watch errgroup.Group
	watch.Go(func() error { s.store.watch(watching); return nil })
	s.logger.Info("serving", "version", config.Version, "address", config.Listener.Addr().String())
	err = s.serve(ctx, config.Listener, dispatcher)
	stopWatching()
	return errors.Join(err, watch.Wait())
}

func (s *server) serve(ctx context.Context, listener net.Listener, dispatcher *dispatch.Dispatcher) error {
	web := &http.Server{
		Handler:        s.routes(),
		ReadTimeout:    5 * time.Second,
		WriteTimeout:   15 * time.Second,
		IdleTimeout:    2 * time.Minute,
		MaxHeaderBytes: 32 << 10,
		ErrorLog:       slog.NewLogLogger(s.logger.Handler(), slog.LevelWarn),
	}
	intake, ctx := errgroup.WithContext(ctx)
	intake.Go(func() error {
		if err := web.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
			return err
		}
		return nil
	})
	for _, p := range s.platforms {
		if p.Runs {
			intake.Go(func() error { return s.hold(ctx, p) })
		}
	}
	<-ctx.Done()

	// Intake stops first, so that nothing is acknowledged and then dropped.
	s.logger.Info("finishing the work in hand")
	draining, cancel := context.WithTimeout(context.WithoutCancel(ctx), drainTimeout)
	defer cancel()
	if web.Shutdown(draining) != nil {
		_ = web.Close() // The drain below reports that time ran out.
	}
	err := intake.Wait()
	if cut := dispatcher.Drain(draining); cut != nil {
		return errors.Join(err, fmt.Errorf("work was still in hand after %v: %w", drainTimeout, cut))
	}
	s.logger.Info("stopped")
	return err
}

// hold runs a platform. Its refusal is an error only if no other is left to serve,
// or if the key is wrong.
func (s *server) hold(ctx context.Context, p *connected) error {
	err := p.adapter.Run(ctx)
	if err == nil || errors.Is(err, install.ErrWrongKey) {
		return err
	}
	p.refused.Store(true)
	for _, other := range s.platforms {
		if !other.refused.Load() {
			s.logger.Error("a platform is out of service until the next start", "platform", p.Name, "error", err)
			return nil
		}
	}
	return err
}

func (s *server) observe(o dispatch.Observation) {
	s.metrics.observe(o)
	s.logger.LogAttrs(context.Background(), slog.LevelDebug, "request",
		slog.String("platform", string(o.Platform)), slog.String("kind", string(o.Kind)),
		slog.String("outcome", string(o.Outcome)), slog.Float64("seconds", o.Latency.Seconds()))
}
