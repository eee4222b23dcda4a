// Package web serves an event's pages: the guest's form, the projector's and the
// organiser's. It turns forms into requests and draws the replies. A page is one
// response, which loads nothing.
package web

import (
	"context"
	"fmt"
	"net/http"
	"net/netip"
	"net/url"
	"strings"
	"time"

	"github.com/lindenbot/linden/adapters/dispatch"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/look"
	"github.com/lindenbot/linden/internal/page"
)

// writeTime is how long a slow phone has to take a response.
const writeTime = time.Minute

// Config sets up an Adapter.
type Config struct {
	// PublicURL is the address in links, as the bot has it.
	PublicURL string
}

// Adapter serves the paths under /e/ and /o/. It logs nothing, since each holds a token.
type Adapter struct {
	dispatcher *dispatch.Dispatcher
	public     *url.URL
	origins    *http.CrossOriginProtection
	mux        *http.ServeMux
	streams    *streams
	uploads    chan struct{}
}

// New checks the configuration. It does no I/O.
func New(config Config, dispatcher *dispatch.Dispatcher) (*Adapter, error) {
	const longest = 200
	public, err := url.Parse(config.PublicURL)
	if err != nil || public.Scheme != "http" && public.Scheme != "https" || public.Hostname() == "" || public.User != nil ||
		strings.ContainsAny(config.PublicURL, "?# ") || len(config.PublicURL) > longest {
		return nil, fmt.Errorf("LINDEN_PUBLIC_URL must be an address such as https://linden.example.org, of at most %d characters", longest)
	}
	a := &Adapter{
		dispatcher: dispatcher, public: public, origins: http.NewCrossOriginProtection(), mux: http.NewServeMux(),
		uploads: make(chan struct{}, maxUploads),
	}
	a.streams = newStreams(a.board)
	// A proxy may pass on another Host than the browser's.
	if err := a.origins.AddTrustedOrigin(public.Scheme + "://" + public.Host); err != nil {
		return nil, err
	}
	for pattern, handle := range map[string]func(*visit){
		"GET /e/{token}":             (*visit).guest,
		"POST /e/{token}":            (*visit).guest,
		"GET /e/{token}/places":      (*visit).places,
		"GET /e/{token}/live":        (*visit).live,
		"GET /e/{token}/stream":      (*visit).stream,
		"GET /e/{token}/totals.json": (*visit).totals,
		"GET /o/{token}":             (*visit).organiser,
		"POST /o/{token}":            (*visit).organiser,
		"/":                          (*visit).unknown,
	} {
		a.mux.HandleFunc(pattern, func(w http.ResponseWriter, r *http.Request) { handle(a.newVisit(w, r)) })
	}
	return a, nil
}

// ServeHTTP implements http.Handler.
func (a *Adapter) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	look.Protect(w.Header(), policy)
	a.mux.ServeHTTP(w, r)
}

// Run ends the projectors' streams when ctx ends, so that they move to another replica.
func (a *Adapter) Run(ctx context.Context) error {
	<-ctx.Done()
	a.streams.stop()
	return nil
}

// Ready returns nil: the pages need no connection of their own.
func (a *Adapter) Ready() error { return nil }

// Check says what the public address is good for.
func (a *Adapter) Check(context.Context) []dispatch.Finding {
	found := dispatch.Finding{Subject: "public address", Detail: a.public.String()}
	if a.Local() {
		found.Detail += ", which phones cannot reach"
	} else if a.public.Scheme == "http" {
		found.Detail += ", where anyone on the network can read the links; prefer https"
	}
	return []dispatch.Finding{found}
}

// Local reports whether the public address works on this computer alone.
func (a *Adapter) Local() bool {
	host := strings.ToLower(a.public.Hostname())
	address, _ := netip.ParseAddr(host) // A name gives an address that is neither of the two.
	return address.IsLoopback() || address.IsUnspecified() || strings.HasSuffix("."+host, ".localhost")
}

// ask has the bot answer. The view is Away if it could not, or if ctx ends first.
func (a *Adapter) ask(ctx context.Context, request chat.Request) (chat.Reply, *page.View) {
	request.Platform = page.Platform
	replies := make(chan chat.Reply, 1)
	var reply chat.Reply
	if a.dispatcher.Do(dispatch.Job{
		Request: request,
		Answer:  func(_ context.Context, reply chat.Reply) bool { replies <- reply; return true },
		Defer:   func(context.Context) {},
		FollowUp: func(_ context.Context, reply chat.Reply) (chat.Posted, error) {
			replies <- reply
			return chat.Posted{}, nil
		},
	}) {
		select {
		case reply = <-replies:
		case <-ctx.Done():
		}
	}
	if view, ok := reply.Figures.(*page.View); ok {
		return reply, view
	}
	return reply, &page.View{Status: page.Away}
}
