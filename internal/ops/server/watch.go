package server

import (
	"context"
	"errors"
	"log/slog"
	"sync/atomic"
	"time"

	"github.com/prometheus/client_golang/prometheus"

	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/internal/ops/storage"
)

const (
	probeTimeout = 2 * time.Second
	// A healthy store is probed every probeEvery. After a failure, its own or a
	// request's, the next probe comes within probeSoon.
	probeEvery = 2 * time.Second
	probeSoon  = 200 * time.Millisecond
)

// condition is the store's state, as /readyz words it.
type condition string

const (
	unchecked condition = "not checked yet"
	healthy   condition = "ok"
	readOnly  condition = "takes no writes"
	away      condition = "unavailable"
)

var errAway = errors.New("the store is unavailable")

// watchedStore measures a store and knows its condition. While the store is
// away, calls fail at once instead of each waiting out its deadline, so the
// workers stay free for plain calculations.
type watchedStore struct {
	store.Store
	location storage.Location
	logger   *slog.Logger
	state    atomic.Pointer[condition]
	failed   chan struct{}

	get, list, commit operation
}

type operation struct {
	latency  prometheus.Observer
	failures prometheus.Counter
}

func newWatchedStore(s store.Store, location storage.Location, m *metrics, logger *slog.Logger) *watchedStore {
	named := func(name string) operation {
		return operation{m.storeLatency.WithLabelValues(name), m.storeFailures.WithLabelValues(name)}
	}
	w := &watchedStore{
		Store: s, location: location, logger: logger, failed: make(chan struct{}, 1),
		get: named("get"), list: named("list"), commit: named("commit"),
	}
	w.state.Store(new(unchecked))
	m.gauge("linden_store_up", "Whether the store took the latest test write.", nil, func() bool { return w.condition() == healthy })
	return w
}

func (w *watchedStore) condition() condition { return *w.state.Load() }

func (w *watchedStore) Get(ctx context.Context, space store.Space, keys ...store.Key) (values [][]byte, err error) {
	err = w.call(w.get, func() error {
		values, err = w.Store.Get(ctx, space, keys...)
		return err
	})
	return values, err
}

// List does not blame the store for an error of the visitor's.
func (w *watchedStore) List(ctx context.Context, space store.Space, table store.Table, visit func(store.Entry) error) error {
	var stopped error
	err := w.call(w.list, func() error {
		err := w.Store.List(ctx, space, table, func(entry store.Entry) error {
			stopped = visit(entry)
			return stopped
		})
		if stopped != nil {
			return nil
		}
		return err
	})
	if stopped != nil {
		return stopped
	}
	return err
}

func (w *watchedStore) Commit(ctx context.Context, space store.Space, change store.Change) error {
	return w.call(w.commit, func() error { return w.Store.Commit(ctx, space, change) })
}

func (w *watchedStore) call(op operation, do func() error) error {
	if w.condition() == away {
		op.failures.Inc()
		return errAway
	}
	start := time.Now()
	err := do()
	op.latency.Observe(time.Since(start).Seconds())
	if err != nil && !errors.Is(err, store.ErrConflict) && !errors.Is(err, store.ErrDuplicate) {
		op.failures.Inc()
		w.logger.Debug("a call to the store failed", "error", err)
		select {
		case w.failed <- struct{}{}:
		default:
		}
	}
	return err
}

// watch probes the store until ctx ends.
func (w *watchedStore) watch(ctx context.Context) {
	for {
		if w.condition() == healthy {
			select {
			case <-ctx.Done():
			case <-w.failed:
			case <-time.After(probeEvery - probeSoon):
			}
		}
		select {
		case <-ctx.Done():
			return
		case <-time.After(probeSoon):
			_ = w.probe(ctx) // It logs what it finds.
		}
	}
}

// probe logs each change of condition once, however long it lasts.
func (w *watchedStore) probe(ctx context.Context) error {
	timed, cancel := context.WithTimeout(ctx, probeTimeout)
	defer cancel()
	found, err := healthy, w.Ping(timed)
	if err != nil {
		found = away
		if storage.Readable(timed, w.Store) == nil {
			found = readOnly
		}
	}
	if ctx.Err() != nil || *w.state.Swap(&found) == found {
		return err
	}
	if err != nil {
		w.logger.Error("store "+string(found), "store", w.location.String(), "error", err, "remedy", w.location.Remedy(err))
	} else {
		w.logger.Info("store ready", "store", w.location.String())
	}
	if found != away {
		w.warnOfEviction(timed)
	}
	return err
}

// warnOfEviction runs whenever the store comes back, since it may be another node.
func (w *watchedStore) warnOfEviction(ctx context.Context) {
	if policy := storage.Eviction(ctx, w.Store); policy != "" {
		w.logger.Warn("a full Redis will silently drop saved data", "maxmemory-policy", policy, "remedy", storage.EvictionRemedy)
	}
}
