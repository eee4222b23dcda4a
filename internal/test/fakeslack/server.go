// Package fakeslack is a Slack workspace on a loopback port. It speaks the Web
// API, OAuth, response URLs, file transfer, Socket Mode and signed HTTP, and refuses
// what Slack would. A test acts as a [User] and reads what was shown as [Post]s.
package fakeslack

import (
	"context"
	"fmt"
	"net/http"
	"net/http/httptest"
	"slices"
	"sync"
	"time"
)

// The credentials and ids of the first workspace.
const (
	BotToken      = "xoxb-fake"
	AppToken      = "xapp-fake"
	SigningSecret = "fake-signing-secret"
	Team          = "T1"
	Enterprise    = "E1"
	BotUser       = "UBOT"
	botID         = "B1"
)

var knownScopes = []string{
	"app_mentions:read", "channels:history", "chat:write", "commands", "files:read",
	"files:write", "groups:history", "im:history", "users:read",
}

// Server is a workspace. It is safe for concurrent use.
type Server struct {
	web     *httptest.Server
	client  *http.Client
	closing chan struct{}
	app     *app
	mux     *http.ServeMux
	// prefix begins the paths of its response URLs and files.
	team, bot, prefix string

	mu sync.Mutex
	// changed is closed and replaced whenever anything below changes.
	changed         chan struct{}
	mended          chan struct{}
	serial          int
	deadline        time.Duration
	skew            time.Duration
	name            string
	inGrid, orgWide bool
	tokens          []*token
	scopes          []string
	profiles        map[string]Profile
	left, archived  map[string]bool
	faults          map[string]*Fault
	calls           map[string]int
	posts           []Post
	standing        map[string]Post
	threads         map[string]bool
	refusals        []string
	responses       map[string]*responseURL
	triggers        map[string]*trigger
	files           map[string]*File
	targets         []string
	sockets         []*socket
	acks            map[string]chan []byte
	turn            int
}

// New starts a workspace whose bot is in every channel and holds every scope
// that the fake knows.
func New() *Server {
	a := &app{codes: map[string]*code{}, owners: map[string]*Server{}}
	s := newWorkspace(a, Team, "")
	a.first, s.bot, s.tokens = s, BotUser, []*token{{value: BotToken}}
	s.client, s.closing = &http.Client{Transport: &http.Transport{MaxIdleConnsPerHost: 64}}, make(chan struct{})
	s.web = httptest.NewUnstartedServer(a)
	s.web.Start() // Its handlers read s.web.
	return s
}

func newWorkspace(a *app, team, prefix string) *Server {
	s := &Server{
		app: a, team: team, bot: BotUser + team, prefix: prefix, name: "Workspace",
		changed:   make(chan struct{}),
		deadline:  3 * time.Second,
		mended:    make(chan struct{}),
		scopes:    knownScopes,
		profiles:  map[string]Profile{},
		left:      map[string]bool{},
		archived:  map[string]bool{},
		faults:    map[string]*Fault{},
		calls:     map[string]int{},
		standing:  map[string]Post{},
		threads:   map[string]bool{},
		responses: map[string]*responseURL{},
		triggers:  map[string]*trigger{},
		files:     map[string]*File{},
		acks:      map[string]chan []byte{},
	}
	mux := http.NewServeMux()
	mux.HandleFunc("/api/{method}", s.serveAPI)
	mux.HandleFunc("POST /respond/{id}", s.serveResponseURL)
	mux.HandleFunc("POST /upload/{id}", s.serveUpload)
	mux.HandleFunc("GET /files/{id}", s.serveDownload)
	mux.HandleFunc("GET /signin", serveSignIn)
	mux.HandleFunc("GET /socket", s.serveSocket)
	s.mux = mux
	a.mu.Lock()
	defer a.mu.Unlock()
	a.workspaces = append(a.workspaces, s)
	return s
}

// Close stops the server and ends every delay.
func (s *Server) Close() {
	close(s.closing)
	s.CutSockets()
	s.client.CloseIdleConnections()
	s.web.Close()
}

// URL is the server's scheme, host and port.
func (s *Server) URL() string { return s.web.URL }

// APIURL is the value for SLACK_API_URL.
func (s *Server) APIURL() string { return s.web.URL + "/api/" }

// SetScopes replaces the bot token's scopes.
func (s *Server) SetScopes(scopes ...string) { s.change(func() { s.scopes = scopes }) }

// SetDeadline replaces the 3 s that an ack or a trigger id is given, for tests
// that must not depend on the machine's speed.
func (s *Server) SetDeadline(deadline time.Duration) { s.change(func() { s.deadline = deadline }) }

// Leave takes the bot out of a channel.
func (s *Server) Leave(channel string) { s.change(func() { s.left[channel] = true }) }

// Archive archives a channel.
func (s *Server) Archive(channel string) { s.change(func() { s.archived[channel] = true }) }

// InstallOrgWide makes payloads those of an Enterprise Grid organisation's install.
func (s *Server) InstallOrgWide() { s.change(func() { s.inGrid, s.orgWide = true, true }) }

// JoinGrid makes the workspace part of the organisation, with an install of its own.
func (s *Server) JoinGrid() { s.change(func() { s.inGrid = true }) }

// Rename sets the workspace's name.
func (s *Server) Rename(name string) { s.change(func() { s.name = name }) }

// Bot is the bot's user in this workspace.
func (s *Server) Bot() string { return s.bot }

// Advance ages the trigger ids, response URLs, codes and tokens issued so far.
func (s *Server) Advance(by time.Duration) { s.change(func() { s.skew += by }) }

// Refusals lists what a correct app never does, such as breaking a Block Kit
// limit or missing an acknowledgement's deadline.
func (s *Server) Refusals() []string {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.Clone(s.refusals)
}

func (s *Server) change(apply func()) {
	s.mu.Lock()
	defer s.mu.Unlock()
	apply()
	close(s.changed)
	s.changed = make(chan struct{})
}

// await blocks until ready, which runs under the lock, reports true.
func (s *Server) await(ctx context.Context, ready func() bool) error {
	for {
		s.mu.Lock()
		done, changed := ready(), s.changed
		s.mu.Unlock()
		if done {
			return nil
		}
		select {
		case <-changed:
		case <-ctx.Done():
			return ctx.Err()
		}
	}
}

// The methods below need the lock.

func (s *Server) now() time.Time { return time.Now().Add(s.skew) }

func (s *Server) newID(prefix string) string {
	s.serial++
	return fmt.Sprintf("%s%06d", prefix, s.serial)
}

func (s *Server) newTS() string { return s.newID("1700000000.") }

func (s *Server) refuse(format string, args ...any) {
	s.refusals = append(s.refusals, fmt.Sprintf(format, args...))
}

func (s *Server) granted(scope string) bool { return slices.Contains(s.scopes, scope) }
