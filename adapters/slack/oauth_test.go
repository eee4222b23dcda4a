package slack

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/lindenbot/linden/adapters/dispatch"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/install"
	"github.com/lindenbot/linden/internal/ops/backup"
	"github.com/lindenbot/linden/internal/test/fakebot"
	"github.com/lindenbot/linden/internal/test/fakeslack"
)

func TestTwoWorkspacesNeverSeeEachOthersData(t *testing.T) {
	onBoth(t, func(t *testing.T, r *rig) {
		s := newService(r, false)
		one, two := s.neighbour("TONE"), s.neighbour("TTWO")
		s.add(one)
		s.add(two)
		// The user and the channel have the same ids in both.
		card := s.askIn(one, one.User("UANA").Command("event new Secret Summit in Oslo"), "Secret Summit")
		s.askIn(one, one.User("UANA").Command("settings miles"), "miles")
		s.askIn(two, two.User("UANA").Command("event new Open Day in Brno"), "Open Day")
		s.askIn(two, two.User("UANA").Command("event join train 500 km"), "Open Day")
		s.askIn(two, two.User("UANA").Command("train 500 km"), "500")
		for _, asked := range []string{"event", "event report Secret", "me", "team report", "settings"} {
			s.askIn(two, two.User("UANA").Command(asked), "")
		}
		s.askIn(one, one.User("UBEN").Command("event join train 1000 km"), "80.0")
		redrawn, err := one.Wait(s.ctx(), card.Seq, func(p fakeslack.Post) bool { return p.Edit && strings.Contains(p.Text, "80.0") })
		s.must(err)
		equal(t, redrawn.TS, card.TS)
		roster := fakeslack.File{Name: "roster.csv", Content: []byte("name,mode,distance km\nZed,train,250\n")}
		s.askIn(one, one.User("UANA").Mention("event import", roster), "attendee list")
		s.must(s.replicas[0].postBulletin(s.ctx(), chat.Bulletin{Space: "TONE", Channel: "C1", Reply: info("Digest of Oslo")}))
		s.shownIn(one, 0, "Digest of Oslo")

		var saved bytes.Buffer
		_, err = backup.Write(s.ctx(), s.store, &saved)
		s.must(err)
		equal(t, strings.Contains(saved.String(), "installs/slack"), true)
		equal(t, strings.Contains(saved.String()+s.dump(), "xox"), false)
		s.silence()
		for _, post := range two.Posts() {
			if strings.Contains(post.Text, "Summit") || strings.Contains(post.Text, "Oslo") || strings.Contains(post.Text, "311") {
				t.Errorf("the other workspace saw %q", post.Text)
			}
		}
	})
}

func TestAnInstallThatCannotFinishSaysWhatToDo(t *testing.T) {
	s := newService(newRig(t, signedHTTP), false)
	w, b := s.neighbour("TONE"), s.browser()
	const stale = "in the browser where you began"
	b.sees(b.consent(w, false), http.StatusOK, "was cancelled")
	b.sees(publicURL+redirectPath+"?error=<b>unheard_of", http.StatusForbidden, "Ask an admin")
	b.sees(publicURL+redirectPath, http.StatusBadRequest, stale)
	equal(t, b.open(publicURL+redirectPath+"?code=1").location, publicURL+installPath)

	back, other := b.consent(w, true), s.browser()
	other.sees(back, http.StatusBadRequest, stale)
	other.open(publicURL + installPath)
	other.sees(back, http.StatusBadRequest, stale)
	b.sees(strings.Replace(back, "state=", "state=A", 1), http.StatusBadRequest, stale)
	s.skew.Add(int64(stateLife + time.Second))
	b.sees(back, http.StatusBadRequest, stale)
	equal(t, s.Calls("oauth.v2.access"), 0)

	s.Fail("oauth.v2.access", fakeslack.Fault{Error: "internal_error", Times: 1})
	b.sees(b.consent(w, true), http.StatusServiceUnavailable, "in a few minutes")
	equal(t, s.dump(), "")

	w.Rename("<i>Acme")
	back = b.consent(w, true)
	b.open(publicURL + installPath) // A second tab spoils nothing.
	b.sees(back, http.StatusOK, "Linden is in &lt;i&gt;Acme")
	b.sees(back, http.StatusBadRequest, stale)
	s.works(w)
}

func TestAWorkspaceWithoutATokenIsToldWhereToAddTheApp(t *testing.T) {
	onBoth(t, func(t *testing.T, r *rig) {
		s := newService(r, false)
		w := s.neighbour("TONE")
		s.askIn(w, w.User("UANA").Command("event new Day in Vienna"), "linden.test/slack/install")
		s.send(w.User("UANA").Direct().Say("train 5 km"))
		equal(t, errors.Is(s.replicas[0].postBulletin(s.ctx(), chat.Bulletin{Space: "TONE", Channel: "C1", Reply: info("x")}), chat.ErrBarred), true)
		equal(t, s.dump(), "")
		s.add(w)
		s.works(w)
	})
}

func TestTheKeyIsRefusedByName(t *testing.T) {
	s := newService(newRig(t, signedHTTP), false)
	s.add(s.neighbour("TONE"))
	config := s.config()
	s.adjust(&config)
	for _, key := range []string{"", "secret", tokenKey[4:]} {
		config.TokenKey = key
		_, err := New(config, nil)
		equal(t, strings.Contains(fmt.Sprint(err), "LINDEN_TOKEN_KEY"), true)
	}
	config.TokenKey = otherKey
	adapter, err := New(config, nil)
	s.must(err)
	equal(t, strings.Contains(fmt.Sprint(adapter.Run(s.ctx())), "LINDEN_TOKEN_KEY is not the key"), true)
	equal(t, faults(adapter.Check(s.ctx())), "token key")

	// Nor does it take an install, which would leave tokens under two keys.
	s.serve(func(c *Config) { c.TokenKey = otherKey })
	b := s.browser()
	b.sees(b.consent(s.neighbour("TTWO"), true), http.StatusServiceUnavailable, "its log has the cause")
	equal(t, s.record("TTWO").Exists(), false)

	config.TokenKey, config.ClientSecret = tokenKey, "wrong"
	adapter, err = New(config, nil)
	s.must(err)
	equal(t, faults(adapter.Check(s.ctx())), "Slack client")
}

func faults(findings []dispatch.Finding) (subjects string) {
	for _, finding := range findings {
		if finding.Remedy != "" {
			subjects += finding.Subject
		}
	}
	return subjects
}

func TestOneWorkspacesTokenDoesNotOpenAsAnothers(t *testing.T) {
	s := newService(newRig(t, signedHTTP), false)
	s.add(s.neighbour("TONE"))
	_, err := s.replicas[0].oauth.open(install.Record{Space: "TTWO", Tokens: s.record("TONE").Tokens})
	equal(t, errors.Is(err, install.ErrWrongKey), true)
}

func TestAWorkspaceKeepsItsDataFromOneTokenToOAuthToOrgWide(t *testing.T) {
	onBoth(t, func(t *testing.T, r *rig) {
		s := openService(r, false)
		s.JoinGrid()
		s.serve(singleToken)
		card := s.askIn(s.Server, s.ana.Command("event new Team Day in Vienna"), "Team Day")
		joins := func(user, total string) {
			t.Helper()
			before := len(s.Posts())
			s.send(s.User(user).Command("event join train 500 km"))
			redrawn, err := s.Wait(s.ctx(), before, func(p fakeslack.Post) bool { return p.Edit && strings.Contains(p.Text, total) })
			s.must(err)
			equal(t, redrawn.TS, card.TS)
		}
		s.until("it is recorded", func() bool { return s.record(fakeslack.Team).Exists() })

		s.serve(func(c *Config) { c.BotToken = fakeslack.BotToken })
		joins("U1", "40.0")
		stranger := s.neighbour("TTWO")
		s.askIn(stranger, stranger.User("UANA").Command("event"), "not set up")

		s.serve(func(*Config) {})
		s.add(s.Server)
		joins("U2", "80.0")

		_, revoked := s.Uninstall()
		s.InstallOrgWide()
		s.add(s.Server)
		s.send(revoked)
		joins("U3", "120")
		s.askIn(s.Server, s.ana.Direct().Say("event report"), "Team Day")
		s.pass(30 * day)
		s.sweep()
		equal(t, s.record(fakeslack.Team).Left(), false)

		uninstalled, _ := s.Uninstall()
		s.send(uninstalled)
		s.until("both have left", func() bool { return s.record(fakeslack.Team).Left() && s.record(fakeslack.Enterprise).Left() })
	})
}

func TestAnOrganisationsWorkspacesShareItsInstall(t *testing.T) {
	s := newService(newRig(t, signedHTTP), false)
	w := s.neighbour("TONE")
	w.InstallOrgWide()
	s.add(w)
	s.works(w)
	card := s.askIn(w, w.User("UANA").Command("event new Team Day in Vienna"), "Team Day")
	equal(t, s.askIn(w, w.User("UBEN").Click(card, "Add my"), "").Surface, fakeslack.Modal)
	equal(t, strings.Contains(s.dump(), "slack:E1 events"), true)
	equal(t, strings.Contains(s.dump(), "slack:TONE"), false)
}

func TestASharedChannelUsesTheInstallOfTheBotThatIsMeant(t *testing.T) {
	s := newService(newRig(t, signedHTTP), false)
	host, guest := s.neighbour("THOST"), s.neighbour("TGUEST")
	s.add(host)
	s.add(guest)
	host.SetProfile("UOUT", fakeslack.Profile{Outsider: true, Team: "TGUEST"})
	outsider, quiet := host.User("UOUT"), len(guest.Posts())
	card := s.askIn(host, host.User("UANA").Command("event new Team Day in Vienna"), "Team Day")
	s.askIn(host, outsider.Click(card, "Report"), "Team Day")
	s.askIn(host, outsider.Mention("event report"), "Team Day")
	equal(t, len(guest.Posts()), quiet)

	// Slack names the host's install for what is said to the guest's bot.
	said := func(kind, ts, thread, text string) *fakeslack.Delivery {
		return s.Raw(fakeslack.Event, fmt.Appendf(nil, `{"type":"event_callback","team_id":"TGUEST","is_ext_shared_channel":true,
			"authorizations":[{"team_id":"THOST","user_id":%q}],
			"event":{"type":%q,"channel":"C1","channel_type":"channel","user":"UOUT","ts":%q,"thread_ts":%q,"text":%q}}`, host.Bot(), kind, ts, thread, text))
	}
	s.askIn(guest, said("app_mention", "1.1", "", "<@"+guest.Bot()+"> 250 km"), "250")
	s.askIn(guest, said("message", "1.2", "1.1", "train"), "10.0")
	s.send(said("app_mention", "1.3", "", "<@UTHIRD> event report"))
	s.stop()
	for _, post := range host.Posts() {
		equal(t, post.Thread == "1.1" || post.Thread == "1.3", false)
	}
}

func TestAButtonActsInAnotherWorkspaceOnlyIfThatWorkspacePostedIt(t *testing.T) {
	s := newService(newRig(t, signedHTTP), false)
	one, two := s.neighbour("TONE"), s.neighbour("TTWO")
	s.add(one)
	s.add(two)
	s.askIn(one, one.User("UANA").Command("event new Secret Summit in Oslo"), "Secret Summit")
	a := s.replicas[0].Adapter
	for proof, reaches := range map[string]bool{"": false, a.oauth.proofOf("TTWO"): false, a.oauth.proofOf("TONE"): true} {
		reply := s.askIn(two, two.Raw(fakeslack.Interaction, encode(map[string]any{
			"type": "block_actions", "trigger_id": "t" + proof, "response_url": two.User("UANA").ResponseURL(),
			"team": map[string]string{"id": "TTWO"}, "user": map[string]string{"id": "UANA"}, "channel": map[string]string{"id": "C1"},
			"actions": []map[string]string{{"type": "plain_text_input", "block_id": tag{Space: "TONE", proof: proof}.blockID(1), "value": "event"}},
		})), "")
		equal(t, strings.Contains(reply.Text, "Secret Summit"), reaches)
	}
}

func TestOneWorkspacesRateLimitDoesNotHoldUpAnother(t *testing.T) {
	s := newService(newRig(t, signedHTTP), false)
	limited, free := s.neighbour("TONE"), s.neighbour("TTWO")
	s.add(limited)
	s.add(free)
	s.stop()
	config := s.config()
	s.adjust(&config)
	const places = maxWaiting + 32
	echoing := fakebot.New(func(_ context.Context, request chat.Request) chat.Reply { return echo(request) })
	d := dispatch.New(echoing, dispatch.Config{
		Budget: patience, Workers: 8, Queue: places - 8, Logger: config.Logger,
	})
	adapter, err := New(config, d)
	s.must(err)
	s.replicas = []*replica{{Adapter: adapter}}
	hangUp := s.connect(s.replicas[0])
	s.replicas[0].stop = func() {
		hangUp()
		ended, end := context.WithCancel(context.Background())
		end()
		_ = d.Drain(ended) // It cancels the calls that still wait.
	}

	limited.Fail(fakeslack.Everything, fakeslack.Fault{Status: http.StatusTooManyRequests, RetryAfter: 50 * time.Second})
	for i := range 2 * places {
		s.send(limited.User("UANA").Direct().Say("hello"))
		s.must(limited.WaitCalls(s.ctx(), "chat.postMessage", i+2))
	}
	free.SetProfile("UEVA", fakeslack.Profile{Locale: "cs-CZ"})
	s.askIn(free, free.User("UEVA").Direct().Say("hello"), "heard hello")
	equal(t, adapter.tenant("TTWO").people.profile(s.ctx(), "UEVA", patience).locale, "cs-CZ")
}
