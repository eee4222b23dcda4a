package slack

import (
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/lindenbot/linden/internal/test/fakeslack"
)

// fill has a workspace store some of everything, in its space and outside it.
func (s *service) fill(w *fakeslack.Server) {
	s.t.Helper()
	ana := w.User("UANA")
	s.askIn(w, ana.Command("event new Team Day in Vienna"), "Team Day")
	s.askIn(w, ana.Command("event join train 500 km"), "40.0")
	s.askIn(w, ana.Command("event page"), "/o/")
	s.askIn(w, ana.Command("settings miles"), "miles")
}

func (s *service) holds(words string) bool { return strings.Contains(s.dump(), words) }

func TestAWorkspaceThatLeavesIsErasedAfterSevenDays(t *testing.T) {
	onBoth(t, func(t *testing.T, r *rig) {
		s := newService(r, false)
		leaves, stays := s.neighbour("TGONE"), s.neighbour("TGONE2")
		for _, w := range []*fakeslack.Server{leaves, stays} {
			s.add(w)
			s.fill(w)
		}
		s.pass(time.Minute)
		uninstalled, revoked := leaves.Uninstall()
		s.send(revoked)
		s.until("the token is dropped", func() bool { return s.record("TGONE").Tokens == nil })
		s.pass(7*day - time.Hour)
		s.send(uninstalled) // It does not start the grace again.
		s.sweep()
		equal(t, s.holds("slack:TGONE events") && s.holds(`"space":"TGONE"`), true)
		s.pass(time.Hour)
		s.serve(func(*Config) {}) // No card or reply is left to write.
		s.sweep()
		s.until("nothing is left", func() bool { return !strings.Contains(strings.ReplaceAll(s.dump(), "TGONE2", ""), "TGONE") })
		equal(t, s.holds(`"space":"TGONE2"`), true)
		s.askIn(stays, stays.User("UANA").Direct().Say("event report"), "40.0")
	})
}

func TestAWorkspaceThatComesBackKeepsItsDataWhateverEventsComeLate(t *testing.T) {
	s := newService(newRig(t, signedHTTP), false)
	w := s.neighbour("TONE")
	s.add(w)
	s.fill(w)
	s.works(w)
	uninstalled, revoked := w.Uninstall()
	s.send(uninstalled)
	s.until("it has left", func() bool { return s.record("TONE").Left() })
	s.pass(6 * day)
	s.add(w)
	s.works(w)
	s.send(revoked)
	s.send(uninstalled)
	s.send(s.Raw(fakeslack.Event, []byte(`{"type":"event_callback","team_id":"TONE","event_time":9999999999,"event":{"type":"tokens_revoked","tokens":{"oauth":["UANA"]}}}`)))
	s.serve(func(*Config) {})
	s.pass(30 * day)
	s.sweep()
	equal(t, s.record("TONE").Left(), false)
	s.askIn(w, w.User("UANA").Direct().Say("event report"), "40.0")
}

func TestALostEventIsMadeUpForAndAnOutageIsNoRemoval(t *testing.T) {
	for name, rotates := range map[string]bool{"lasting tokens": false, "rotating tokens": true} {
		t.Run(name, func(t *testing.T) {
			s := newService(newRig(t, signedHTTP), rotates)
			w := s.neighbour("TONE")
			s.add(w)
			for _, fault := range []fakeslack.Fault{
				{Status: http.StatusNotFound}, {Status: http.StatusTooManyRequests, RetryAfter: time.Hour},
				{Error: "invalid_auth"}, {Error: "fatal_error"}, {Error: "token_expired"}, {Error: "team_added_to_org"},
			} {
				s.Fail(fakeslack.Everything, fault)
				w.Fail(fakeslack.Everything, fault)
				tried := w.Calls("auth.test")
				s.pass(8 * day)
				s.sweep()
				equal(t, w.Calls("auth.test"), tried+1)
				equal(t, s.record("TONE").Left(), false)
			}
			s.Mend()
			w.Mend()
			w.Uninstall()
			s.pass(day)
			s.sweep()
			equal(t, s.record("TONE").Left(), true)
		})
	}
}

func TestAnEventThatNamesOnlyTheOrganisationRemovesOnlyWhoHasLeft(t *testing.T) {
	s := newService(newRig(t, signedHTTP), false)
	leaves, stays := s.neighbour("TONE"), s.neighbour("TTWO")
	for _, w := range []*fakeslack.Server{leaves, stays} {
		w.JoinGrid()
		s.add(w)
	}
	s.pass(time.Minute)
	uninstalled, _ := leaves.Uninstall()
	s.send(uninstalled)
	s.stop()
	equal(t, s.record("TONE").Left(), true)
	equal(t, s.record("TTWO").Left(), false)
}

func TestTheWorkspaceOfASingleTokenLeavesToo(t *testing.T) {
	s := openService(newRig(t, socketMode), false)
	s.serve(singleToken)
	s.fill(s.Server)
	s.until("it is recorded", func() bool { return s.record(fakeslack.Team).Exists() })

	// A mistyped token is nobody's removal.
	s.serve(func(c *Config) { singleToken(c); c.BotToken = "xoxb-mistyped" })
	for range 2 {
		s.pass(8 * day)
		s.sweep()
	}
	equal(t, s.record(fakeslack.Team).Left(), false)

	s.serve(singleToken)
	uninstalled, _ := s.Uninstall()
	s.send(uninstalled)
	s.until("it has left", func() bool { return s.record(fakeslack.Team).Left() })
	s.pass(7 * day)
	s.sweep()
	s.until("nothing is left", func() bool { return !s.holds("T1") })
}
