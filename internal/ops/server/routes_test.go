package server

import (
	"net/http"
	"net/http/httptest"
	"sync"
	"testing"
)

// stuck is an adapter whose requests never end until they are released.
type stuck struct {
	Adapter
	entered, release chan struct{}
}

func (s stuck) ServeHTTP(http.ResponseWriter, *http.Request) {
	s.entered <- struct{}{}
	<-s.release
}

func TestOpenRequestsAreBounded(t *testing.T) {
	adapter := stuck{entered: make(chan struct{}, maxInFlight+1), release: make(chan struct{})}
	s := &server{metrics: newMetrics("test"), platforms: []*connected{{Platform: Platform{Name: "test", Route: "/test", Posts: true}, adapter: adapter}}}
	routes := s.routes()
	call := func(method, path string) int {
		answer := httptest.NewRecorder()
		routes.ServeHTTP(answer, httptest.NewRequest(method, path, nil))
		return answer.Code
	}
	var open sync.WaitGroup
	for range maxInFlight {
		open.Go(func() { call(http.MethodPost, "/test") })
		<-adapter.entered
	}
	if full, health := call(http.MethodPost, "/test"), call(http.MethodGet, "/healthz"); full != http.StatusServiceUnavailable || health != http.StatusOK {
		t.Errorf("when full, the route gave %d and /healthz %d", full, health)
	}
	close(adapter.release)
	open.Wait()
	if status := call(http.MethodPost, "/test"); status != http.StatusOK {
		t.Errorf("afterwards, the route gave %d", status)
	}
}
