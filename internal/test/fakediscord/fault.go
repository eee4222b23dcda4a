package fakediscord

import (
	"net/http"
	"strings"
	"time"
)

// Fault makes REST calls go wrong.
type Fault struct {
	// Call picks the calls whose "METHOD /path" contains it.
	Call string
	// Times is how many calls fail. Zero means all.
	Times int
	// Status is the answer. Zero cuts the connection.
	Status int
	// RetryAfter goes with a 429.
	RetryAfter time.Duration
	// Applied lets the call take effect before it fails.
	Applied bool
	// Hold, if set, makes the call wait until it is closed, and then succeed.
	Hold <-chan struct{}

	met int
}

// Fail adds a fault, and returns a function that counts the calls it has met.
func (s *Server) Fail(fault Fault) (met func() int) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.faults = append(s.faults, &fault)
	return func() int {
		s.mu.Lock()
		defer s.mu.Unlock()
		return fault.met
	}
}

func (s *Server) faultFor(r *http.Request) *Fault {
	s.mu.Lock()
	defer s.mu.Unlock()
	call := r.Method + " " + strings.TrimPrefix(r.URL.Path, apiRoot)
	for _, fault := range s.faults {
		if strings.Contains(call, fault.Call) && (fault.Times == 0 || fault.met < fault.Times) {
			fault.met++
			return fault
		}
	}
	return nil
}

func (f *Fault) answer() answer {
	switch f.Status {
	case 0:
		panic(http.ErrAbortHandler)
	case http.StatusTooManyRequests:
		return answer{f.Status, object{"message": "You are being rate limited.", "retry_after": f.RetryAfter.Seconds(), "global": false}}
	}
	return failure(f.Status, 0)
}
