package fakediscord

import (
	"math"
	"net/http"
	"strconv"
	"strings"
	"time"
)

// Allowance is so many calls in a window.
type Allowance struct {
	Calls  int
	Window time.Duration
}

type window struct {
	used int
	ends time.Time
}

// spend counts a call, and returns what is left, below 0 if there was nothing.
func (s *Server) spend(key string, allowed Allowance) (left int, reset time.Duration) {
	w := s.windows[key]
	if time.Now().After(w.ends) {
		w = window{ends: time.Now().Add(allowed.Window)}
	}
	w.used++
	s.windows[key] = w
	return allowed.Calls - w.used, time.Until(w.ends)
}

// limit writes a call's rate-limit headers, and answers if it is one too many.
func (s *Server) limit(r request, header http.Header) (refusal answer, limited bool) {
	if s.rules.Forgetful || strings.HasSuffix(r.Pattern, "/callback") {
		return answer{}, false
	}
	refuse := func(scope string, wait time.Duration) (answer, bool) {
		s.traffic.Limited++
		header.Set("X-RateLimit-Scope", scope)
		header.Set("Retry-After", strconv.Itoa(int(math.Ceil(wait.Seconds()))))
		return answer{http.StatusTooManyRequests, object{"message": "You are being rate limited.", "retry_after": wait.Seconds(), "global": scope == "global"}}, true
	}
	if r.PathValue("token") == "" {
		if left, reset := s.spend("global", s.rules.Global); left < 0 {
			header.Set("X-RateLimit-Global", "true")
			return refuse("global", reset)
		}
	}
	// The methods of one path share a bucket, whose name leaves out the resource.
	_, name, _ := strings.Cut(r.Pattern, " ")
	left, reset := s.spend(name+r.PathValue("channel")+r.PathValue("guild")+r.PathValue("token"), s.rules.Bucket)
	header.Set("X-RateLimit-Bucket", name)
	header.Set("X-RateLimit-Limit", strconv.Itoa(s.rules.Bucket.Calls))
	header.Set("X-RateLimit-Remaining", strconv.Itoa(max(left, 0)))
	header.Set("X-RateLimit-Reset-After", strconv.FormatFloat((reset+time.Millisecond).Seconds(), 'f', 3, 64))
	if left < 0 {
		return refuse("user", reset)
	}
	return answer{}, false
}
