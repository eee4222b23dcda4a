package slack

import (
	"context"
	"io"
	"net/http"
	"net/http/cookiejar"
	"net/http/httptest"
	"net/url"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/lindenbot/linden/bot"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/bot/store/redis"
	"github.com/lindenbot/linden/internal/install"
	"github.com/lindenbot/linden/internal/test/fakeslack"
	"github.com/lindenbot/linden/internal/test/redistest"
)

const (
	publicURL = "https://linden.test"
	tokenKey  = "AAECAwQFBgcICQoLDA0ODxAREhMUFRYXGBkaGxwdHh8="
	otherKey  = "BAECAwQFBgcICQoLDA0ODxAREhMUFRYXGBkaGxwdHh8="
	day       = 24 * time.Hour
)

// service is the real bot on two replicas that share a Redis, which any workspace may add.
type service struct {
	*rig
	store      store.Store
	workspaces []*fakeslack.Server
	skew       atomic.Int64
	turn       int
}

func newService(r *rig, rotates bool) *service {
	s := openService(r, rotates)
	s.serve(func(*Config) {})
	return s
}

func openService(r *rig, rotates bool) *service {
	opened, err := redis.Open(redistest.URL(r.t))
	r.must(err)
	s := &service{rig: r, store: opened, workspaces: []*fakeslack.Server{r.Server}}
	r.t.Cleanup(func() {
		r.stop()
		r.must(opened.Close())
	})
	r.Distribute(publicURL+redirectPath, rotates)
	r.prepare = func(a *Adapter) {
		a.installs.Now = func() time.Time { return time.Now().UTC().Add(time.Duration(s.skew.Load())) }
	}
	return s
}

// serve replaces the replicas.
func (s *service) serve(adjust func(*Config)) {
	s.stop()
	s.adjust = func(c *Config) {
		c.BotToken, c.ClientID, c.ClientSecret, c.TokenKey, c.PublicURL, c.Store = "", fakeslack.ClientID, fakeslack.ClientSecret, tokenKey, publicURL, s.store
		adjust(c)
	}
	for range 2 {
		linden, err := bot.New(bot.Config{Store: s.store, PublicURL: publicURL})
		s.must(err)
		if p := s.start(linden); p.own != nil && s.transport == signedHTTP {
			s.must(p.meetOwn(s.ctx())) // The rig calls Run only for Socket Mode.
		}
	}
}

func singleToken(c *Config) { c.BotToken, c.ClientID, c.ClientSecret = fakeslack.BotToken, "", "" }

func (s *service) neighbour(team string) *fakeslack.Server {
	w := s.Neighbour(team)
	s.workspaces = append(s.workspaces, w)
	s.t.Cleanup(func() { equal(s.t, strings.Join(w.Refusals(), "; "), "") })
	return w
}

// pass moves every clock on.
func (s *service) pass(d time.Duration) {
	s.skew.Add(int64(d))
	for _, w := range s.workspaces {
		w.Advance(d)
	}
}

// sweep has both replicas sweep at once.
func (s *service) sweep() {
	var all sync.WaitGroup
	for _, p := range s.replicas {
		all.Go(func() { p.warn("a sweep failed", p.installs.Sweep(context.Background(), p.keeper())) })
	}
	all.Wait()
}

func (s *service) record(space chat.SpaceID) install.Record {
	record, err := install.NewRegistry(s.store, platform).Get(s.ctx(), space)
	s.must(err)
	return record
}

// dump is all that the store holds, a value a line.
func (s *service) dump() string {
	var all strings.Builder
	s.must(s.store.Tables(s.ctx(), func(info store.TableInfo) error {
		return s.store.List(s.ctx(), info.Space, info.Table, func(e store.Entry) error {
			all.WriteString(strings.Join([]string{info.Space.Platform + ":" + info.Space.ID, string(info.Table), e.Key.Name, string(e.Value)}, " ") + "\n")
			return nil
		})
	}))
	return all.String()
}

// browser reaches the replicas in turn, and follows no redirect.
type browser struct {
	*service
	jar http.CookieJar
}

type shown struct {
	status         int
	location, body string
}

func (s *service) browser() browser {
	jar, _ := cookiejar.New(nil) // It fails only for its options.
	return browser{s, jar}
}

func (b browser) open(address string) shown {
	at, err := url.Parse(address)
	b.must(err)
	request, answer := httptest.NewRequest(http.MethodGet, address, nil), httptest.NewRecorder()
	for _, cookie := range b.jar.Cookies(at) {
		request.AddCookie(cookie)
	}
	b.turn++
	b.replicas[b.turn%len(b.replicas)].ServeHTTP(answer, request)
	response := answer.Result()
	defer response.Body.Close()
	b.jar.SetCookies(at, response.Cookies())
	body, _ := io.ReadAll(response.Body)
	return shown{response.StatusCode, response.Header.Get("Location"), string(body)}
}

func (b browser) consent(w *fakeslack.Server, allow bool) (back string) {
	return w.Consent(b.open(publicURL+installPath).location, allow)
}

func (b browser) sees(address string, status int, words string) {
	b.t.Helper()
	if page := b.open(address); page.status != status || !strings.Contains(page.body, words) {
		b.t.Fatalf("got %d %s, want %d %q", page.status, page.body[strings.LastIndex(page.body, "</style>")+1:], status, words)
	}
}

// add installs the app, and waits for its welcome if it is a workspace's.
func (s *service) add(w *fakeslack.Server) {
	s.t.Helper()
	b, before := s.browser(), len(w.Posts())
	page := b.open(b.consent(w, true))
	equal(s.t, page.status, http.StatusOK)
	if !strings.Contains(page.body, "One step is left") {
		equal(s.t, s.shownIn(w, before, "Thanks for adding me").OnlyFor, fakeslack.Installer)
	}
}

func (s *service) shownIn(w *fakeslack.Server, after int, words string) fakeslack.Post {
	s.t.Helper()
	post, err := w.Wait(s.ctx(), after, fakeslack.Saying(words))
	if err != nil {
		for _, post := range w.Posts()[after:] {
			s.t.Log(post.Text)
		}
		s.t.Fatalf("nothing said %q", words)
	}
	return post
}

// askIn sends a delivery, and waits for the workspace to show the words.
func (s *service) askIn(w *fakeslack.Server, d *fakeslack.Delivery, words string) fakeslack.Post {
	s.t.Helper()
	before := len(w.Posts())
	s.send(d)
	return s.shownIn(w, before, words)
}

// works checks that each replica can post with the workspace's token.
func (s *service) works(w *fakeslack.Server) {
	s.t.Helper()
	for range 2 * connections {
		equal(s.t, s.askIn(w, w.User("UANA").Direct().Say("train 500 km"), "20.0").Via, "chat.postMessage")
	}
}
