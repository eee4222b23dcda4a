package web_test

import (
	"context"
	"encoding/json"
	"html"
	"io"
	"net/http"
	"net/http/cookiejar"
	"net/http/httptest"
	"net/url"
	"regexp"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/lindenbot/linden/adapters/dispatch"
	"github.com/lindenbot/linden/adapters/web"
	"github.com/lindenbot/linden/bot"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/internal/ops/memstore"
	"github.com/lindenbot/linden/internal/page"
	"github.com/lindenbot/linden/internal/test/bottest"
)

// publicURL is where the browser tests find the server. It is plain HTTP and not
// loopback, as a laptop is to the phones around it.
const publicURL = "http://linden.test"

// rig is a chat event with its pages.
type rig struct {
	t     testing.TB
	store *flakyStore
	room  *bottest.Room
	// olga organises the event, in chat.
	olga   *bottest.User
	server *httptest.Server
	// card is the event's in chat, and redrawn gets what the replicas make of it.
	card    chat.Card
	redrawn chan chat.Reply
	// join and organiser are paths.
	join, organiser string
}

type flakyStore struct {
	store.Store
	away atomic.Bool
}

func (s *flakyStore) Get(ctx context.Context, space store.Space, keys ...store.Key) ([][]byte, error) {
	if s.away.Load() {
		return nil, io.ErrUnexpectedEOF
	}
	return s.Store.Get(ctx, space, keys...)
}

func newRig(t testing.TB) *rig { return rigOn(t, memstore.New(), "Team Day in Vienna") }

func rigOn(t testing.TB, s store.Store, event string) *rig {
	r := &rig{t: t, store: &flakyStore{Store: s}, redrawn: make(chan chat.Reply, 1)}
	r.room = bottest.New(t, bot.Config{Store: r.store, PublicURL: publicURL, RateLimit: 60})
	r.server = r.replica()
	r.olga = r.room.User("olga")
	r.card = *r.olga.Say("event new " + event).Card
	r.readLinks()
	return r
}

func (r *rig) readLinks() {
	var links page.Links
	if err := json.Unmarshal(r.olga.Say("event page").Field("links"), &links); err != nil {
		r.t.Fatal(err)
	}
	r.join, r.organiser = strings.TrimPrefix(links.Join, publicURL), strings.TrimPrefix(links.Organiser, publicURL)
}

// replica serves the pages with a bot of its own, which shares only the store.
func (r *rig) replica() *httptest.Server {
	b, err := bot.New(r.room.Config)
	if err != nil {
		r.t.Fatal(err)
	}
	dispatcher := dispatch.New(b, dispatch.Config{})
	dispatcher.KeepCards(r.room.User("olga").Request.Platform, func(_ context.Context, _ chat.Card, _ chat.Posted, card chat.Reply) error {
		r.redrawn <- card
		return nil
	})
	adapter, err := web.New(web.Config{PublicURL: publicURL}, dispatcher)
	if err != nil {
		r.t.Fatal(err)
	}
	server := httptest.NewServer(adapter)
	ctx, stop := context.WithCancel(context.Background())
	go func() { _ = adapter.Run(ctx) }()
	r.t.Cleanup(func() {
		stop()
		server.Close()
		_ = dispatcher.Drain(context.Background())
	})
	return server
}

type totals struct {
	Kind   chat.Kind
	People int
	Mass   float64 `json:"kg_co2e"`
}

func (r *rig) totals() (sum totals) {
	r.t.Helper()
	if got := r.phone().get(r.join + "/totals.json"); json.Unmarshal([]byte(got.html), &sum) != nil || sum.Kind != chat.Event {
		r.t.Fatalf("totals.json is %s", got.html)
	}
	return sum
}

func (r *rig) holds(people int, mass float64) {
	r.t.Helper()
	if got := r.totals(); got.People != people || got.Mass < mass*0.999 || got.Mass > mass*1.001 {
		r.t.Errorf("the event has %d people and %v kg, want %d and %v", got.People, got.Mass, people, mass)
	}
}

// phone is a browser without scripts.
type phone struct {
	*rig
	client *http.Client
	header http.Header
}

func (r *rig) phone() *phone {
	jar, _ := cookiejar.New(nil)
	return &phone{r, &http.Client{Jar: jar}, http.Header{}}
}

type response struct {
	t      testing.TB
	status int
	header http.Header
	path   string
	html   string
}

func (p *phone) do(method, path, mediaType string, body io.Reader) response {
	p.t.Helper()
	request, _ := http.NewRequest(method, p.server.URL+path, body)
	request.Header = p.header.Clone()
	request.Header.Set("Content-Type", mediaType)
	got, err := p.client.Do(request)
	if err != nil {
		p.t.Error(err)
		return response{t: p.t}
	}
	defer got.Body.Close()
	content, _ := io.ReadAll(got.Body)
	if strings.Contains(string(content), "⟦") || strings.Contains(string(content), "ZgotmplZ") {
		p.t.Errorf("%s has a gap: %s", path, content)
	}
	return response{p.t, got.StatusCode, got.Header, got.Request.URL.Path, string(content)}
}

func (p *phone) get(path string) response { p.t.Helper(); return p.do(http.MethodGet, path, "", nil) }

// post sends names and values.
func (p *phone) post(path string, fields ...string) response {
	p.t.Helper()
	form := url.Values{}
	for i := 0; i < len(fields); i += 2 {
		form.Set(fields[i], fields[i+1])
	}
	return p.do(http.MethodPost, path, "application/x-www-form-urlencoded", strings.NewReader(form.Encode()))
}

var (
	unseen = regexp.MustCompile(`(?s)<style>.*?</style>|<script>.*?</script>|</?(bdi|code)>`)
	tags   = regexp.MustCompile(`<[^>]*>`)
)

func (r response) text() string {
	return strings.Join(strings.Fields(html.UnescapeString(tags.ReplaceAllString(unseen.ReplaceAllString(r.html, ""), " "))), " ")
}

// is checks the status, and that the page's text holds each part.
func (r response) is(status int, parts ...string) response {
	r.t.Helper()
	if r.status != status {
		r.t.Errorf("status %d, want %d: %s", r.status, status, r.text())
	}
	for _, part := range parts {
		if !strings.Contains(r.text(), part) {
			r.t.Errorf("no %q in: %s", part, r.text())
		}
	}
	return r
}

// lacks looks in the markup too.
func (r response) lacks(parts ...string) response {
	r.t.Helper()
	for _, part := range parts {
		if strings.Contains(r.html, part) {
			r.t.Errorf("%q is in: %s", part, r.text())
		}
	}
	return r
}

// find returns the pattern's group in the markup.
func (r response) find(pattern string) string {
	r.t.Helper()
	match := regexp.MustCompile(pattern).FindStringSubmatch(r.html)
	if match == nil {
		r.t.Fatalf("nothing like %s in: %s", pattern, r.text())
	}
	return html.UnescapeString(match[1])
}

// button returns the action of the button whose label begins with some words.
func (r response) button(label string) string {
	r.t.Helper()
	return r.find(`name="do" value="([^"]+)"[^>]*>` + regexp.QuoteMeta(label))
}

// tool returns the action of the form for a verb.
func (r response) tool(verb string) string {
	r.t.Helper()
	return r.find(`type="hidden" name="do" value="(event:` + verb + `:[^"]+)"`)
}
