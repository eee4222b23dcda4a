package fakeslack

import (
	"context"
	"net/http"
	"strconv"
	"time"
)

// Names for [Server.Fail] and [Server.Calls] beside those of Web API methods.
const (
	ResponseURL = "response_url"
	Upload      = "upload"
	Download    = "download"
	// Everything fails each call that has no fault of its own.
	Everything = "*"
)

// Fault is a way for calls to go wrong. A call that fails has no effect.
type Fault struct {
	// Delay comes first. Alone, it makes a call slow but successful.
	Delay time.Duration
	// Status is an HTTP status such as 429 or 503.
	Status int
	// RetryAfter goes with status 429, in whole seconds.
	RetryAfter time.Duration
	// Error is a Web API error code, sent with status 200.
	Error string
	// Times is how many calls are hit, or 0 for all until [Server.Mend].
	Times int
}

// Fail makes calls to a method go wrong.
func (s *Server) Fail(method string, fault Fault) { s.change(func() { s.faults[method] = &fault }) }

// Mend ends every fault, and the delays that are running.
func (s *Server) Mend() {
	s.change(func() {
		clear(s.faults)
		close(s.mended)
		s.mended = make(chan struct{})
	})
}

// Calls counts the calls to a method, failed ones included.
func (s *Server) Calls(method string) int {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.calls[method]
}

// WaitCalls blocks until a method has been called n times.
func (s *Server) WaitCalls(ctx context.Context, method string, n int) error {
	return s.await(ctx, func() bool { return s.calls[method] >= n })
}

// faulted counts a call and reports whether a fault has answered it.
func (s *Server) faulted(w http.ResponseWriter, r *http.Request, method string) bool {
	var (
		fault  Fault
		mended <-chan struct{}
	)
	s.change(func() {
		mended = s.mended
		s.calls[method]++
		if s.faults[method] == nil {
			method = Everything
		}
		if set := s.faults[method]; set != nil {
			fault = *set
			if set.Times--; set.Times == 0 {
				delete(s.faults, method)
			}
		}
	})
	if fault.Delay > 0 {
		select {
		case <-time.After(fault.Delay):
		case <-mended:
		case <-r.Context().Done():
			return true
		case <-s.closing:
			fault.Status = http.StatusServiceUnavailable
		}
	}
	switch {
	case fault.Status != 0:
		if fault.Status == http.StatusTooManyRequests {
			w.Header().Set("Retry-After", strconv.Itoa(int(fault.RetryAfter.Seconds())))
		}
		http.Error(w, http.StatusText(fault.Status), fault.Status)
	case fault.Error != "":
		writeJSON(w, failure(fault.Error))
	default:
		return false
	}
	return true
}
