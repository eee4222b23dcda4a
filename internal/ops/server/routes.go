package server

import (
	"encoding/json"
	"io"
	"net/http"
	"slices"
	"sync/atomic"

	"github.com/lindenbot/linden/internal/front"
)

const (
	// maxBody is well above either platform's largest payload.
	maxBody = 1 << 20
	// maxInFlight bounds the memory that unverified bodies can hold.
	maxInFlight = 1024
)

func (s *server) routes() http.Handler {
	mux := http.NewServeMux()
	mux.HandleFunc("GET /healthz", func(w http.ResponseWriter, _ *http.Request) { _, _ = io.WriteString(w, "ok\n") })
	mux.HandleFunc("GET /readyz", s.serveReadiness)
	mux.Handle("GET /metrics", s.metrics.handler())
	for _, p := range s.platforms {
		if p.Posts {
			mux.Handle("POST "+p.Route, s.bounded(p))
		}
		for _, path := range p.Pages {
			mux.Handle(path, p.adapter)
		}
	}
	if site := s.front; site.PublicURL != "" {
		site.Ways = s.installPaths
		mux.Handle("GET /{$}", site)
		mux.Handle("GET "+front.PrivacyPath, site)
	}
	return mux
}

func (s *server) installPaths() (paths []string) {
	for _, p := range s.platforms {
		if open, ok := p.adapter.(interface{ InstallPaths() []string }); ok && !p.refused.Load() {
			paths = append(paths, open.InstallPaths()...)
		}
	}
	return paths
}

func (s *server) bounded(p *connected) http.Handler {
	var inFlight atomic.Int64
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		counted := refusalCounter{w, s.metrics, p.Name}
		defer inFlight.Add(-1)
		switch {
		case inFlight.Add(1) > maxInFlight:
			w.Header().Set("Retry-After", "1")
			http.Error(counted, "busy; try again", http.StatusServiceUnavailable)
		case r.ContentLength > maxBody:
			http.Error(counted, "the body is too large", http.StatusRequestEntityTooLarge)
		default:
			r.Body = http.MaxBytesReader(w, r.Body, maxBody)
			p.adapter.ServeHTTP(counted, r)
		}
	})
}

type readiness struct {
	Ready bool `json:"ready"`
	// Checks holds "ok" or what is wrong, for the store and each platform.
	Checks map[string]string `json:"checks"`
}

// serveReadiness needs the store and any one platform, so that an outage of one
// does not take the other out of service. It reports but does not count the
// checks named by ?exclude=. A load balancer should exclude the store: every
// replica loses it together, and can still answer plain calculations.
func (s *server) serveReadiness(w http.ResponseWriter, r *http.Request) {
	counts := func(check string) bool { return !slices.Contains(r.URL.Query()["exclude"], check) }
	store := s.store.condition()
	report := readiness{Checks: map[string]string{"store": string(store)}}
	var up, down bool
	for _, p := range s.platforms {
		if err := p.ready(); err != nil {
			report.Checks[p.Name], down = err.Error(), down || counts(p.Name)
		} else {
			report.Checks[p.Name], up = string(healthy), up || counts(p.Name)
		}
	}
	report.Ready = (store == healthy || !counts("store")) && (up || !down)
	w.Header().Set("Content-Type", "application/json")
	if !report.Ready {
		w.WriteHeader(http.StatusServiceUnavailable)
	}
	_ = json.NewEncoder(w).Encode(report) // The caller has gone.
}
