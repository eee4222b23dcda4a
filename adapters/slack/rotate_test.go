package slack

import (
	"bytes"
	"net/http"
	"sync"
	"testing"
	"time"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/test/fakeslack"
)

func TestReplicasRenewATokenOnceAndEarly(t *testing.T) {
	s := newService(newRig(t, signedHTTP), true)
	w := s.neighbour("TONE")
	s.add(w)
	s.works(w)
	s.pass(7 * time.Hour)
	s.sweep()
	equal(t, s.renewals(), 0)
	// By the third round, Slack has ended the tokens that the replicas first read.
	for round := 1; round <= 3; round++ {
		s.pass(time.Hour + time.Minute)
		s.sweep()
		equal(t, s.renewals(), round)
		s.pass(7 * time.Hour)
	}
	s.works(w)
	equal(t, s.renewals(), 3)
}

// renewals leaves out the call that installed the app.
func (s *service) renewals() int { return s.Calls("oauth.v2.access") - 1 }

func TestATokenThatExpiredDuringAStopIsRenewedOnceByWhoeverNeedsIt(t *testing.T) {
	s := newService(newRig(t, signedHTTP), true)
	w := s.neighbour("TONE")
	s.add(w)
	for round, pass := range []func(time.Duration){s.pass, w.Advance} { // The second is a wrong clock.
		pass(13 * time.Hour)
		s.Fail("oauth.v2.access", fakeslack.Fault{Delay: 100 * time.Millisecond})
		var all sync.WaitGroup
		ctx := s.ctx()
		for i := range 16 {
			all.Go(func() {
				if err := s.replicas[i%2].postBulletin(ctx, chat.Bulletin{Space: "TONE", Channel: "C1", Reply: info("digest")}); err != nil {
					t.Error(err)
				}
			})
		}
		all.Wait()
		equal(t, s.renewals(), round+1)
	}
}

func TestAFailedRenewalLosesNothingAndIsNoRemoval(t *testing.T) {
	s := newService(newRig(t, signedHTTP), true)
	w := s.neighbour("TONE")
	s.add(w)
	before := s.record("TONE").Tokens
	s.Fail("oauth.v2.access", fakeslack.Fault{Status: http.StatusTooManyRequests, RetryAfter: time.Hour})
	for _, wait := range []time.Duration{9 * time.Hour, 10 * day} {
		s.pass(wait)
		s.sweep()
		equal(t, bytes.Equal(s.record("TONE").Tokens, before), true)
	}
	s.Mend()
	s.pass(time.Hour)
	s.sweep()
	equal(t, bytes.Equal(s.record("TONE").Tokens, before), false)
	s.works(w)
}
