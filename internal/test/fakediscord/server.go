// Package fakediscord is a Discord on the loopback interface, for tests. It
// speaks the REST API, the gateway and signed HTTP, plays the users of one
// server, and refuses what Discord's documentation says that it would.
package fakediscord

import (
	"crypto/ed25519"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"slices"
	"strconv"
	"sync"
	"time"
)

// The application, and where its users are unless a test moves them.
const (
	BotToken = "fake-discord-bot-token"
	AppID    = "900000000000000001"
	BotID    = "900000000000000002"
	Guild    = "800000000000000001"
	Channel  = "700000000000000001"
	// Owner owns every server. AdminRole may manage it.
	Owner     = "600000000000000001"
	AdminRole = "500000000000000001"
)

// Rules are the parts of Discord that a test may change.
type Rules struct {
	// Deadline is the time for a first response.
	Deadline time.Duration
	// Shards is the number advised, and SessionsLeft the rest of the day's allowance.
	Shards, SessionsLeft int
	// Greeting, if set, is an opcode or a close code that answers every Identify.
	Greeting int
	// Resuming, if set, is a close code that answers every Resume, or Unreachable.
	Resuming int
	// Bucket limits each route for each channel, server or interaction, and
	// Global all the calls that carry the bot token.
	Bucket, Global Allowance
	Install        Install
	// Hidden keeps the bot token out of servers' channels, as its permissions then
	// show. PrivateThread does so without showing. Archived stops edits there.
	Hidden, PrivateThread, Archived bool
	// MaxUpload is the size of the largest file taken.
	MaxUpload int
	// Muted keeps the bot from posting in servers, and NoHistory from replying.
	Muted, NoHistory bool
	// ClosedInboxes keeps it from sending direct messages.
	ClosedInboxes bool
	// Forgetful keeps no message or finished interaction, for tests of load.
	Forgetful bool
}

// Unreachable has the address to resume at refuse every connection.
const Unreachable = -1

// Install holds the developer portal's installation settings.
type Install struct {
	// Guilds and Users are the installation contexts.
	Guilds, Users bool
	// Scopes are the defaults for servers, or nil without an install link.
	Scopes    []string
	CodeGrant bool
}

// Server is the fake. It is safe for concurrent use.
type Server struct {
	web    *httptest.Server
	client *http.Client
	key    ed25519.PrivateKey

	mu       sync.Mutex
	rules    Rules
	serial   int
	endpoint string
	commands []command
	faults   []*Fault
	refusals []string
	posts    []Post
	messages map[string]*Post
	nonces   map[string]string
	tokens   map[string]*Delivery
	files    map[string][]byte
	roles    map[string][]string
	sessions []*session
	sockets  map[*socket]bool
	windows  map[string]window
	// guilds are those that the bot is in, each true while it is available.
	guilds  map[string]bool
	traffic Traffic
}

// New starts a fake. Close it when done.
func New() *Server {
	s := &Server{
		client: &http.Client{Transport: &http.Transport{MaxIdleConnsPerHost: 64}},
		key:    ed25519.NewKeyFromSeed(make([]byte, ed25519.SeedSize)),
		rules: Rules{
			Deadline: 3 * time.Second, Shards: 1, SessionsLeft: 1000, MaxUpload: 10 << 20,
			Bucket: Allowance{50, time.Second}, Global: Allowance{50, time.Second},
			Install: Install{Guilds: true, Scopes: []string{"applications.commands", "bot"}},
		},
		guilds:   map[string]bool{Guild: true},
		windows:  map[string]window{},
		messages: map[string]*Post{}, nonces: map[string]string{}, tokens: map[string]*Delivery{},
		files: map[string][]byte{}, roles: map[string][]string{}, sockets: map[*socket]bool{},
	}
	schemas() // Compiling them must not eat into a deadline.
	s.web = httptest.NewUnstartedServer(s.routes())
	s.web.Start() // Its handlers read s.web.
	return s
}

// Close stops the fake and breaks its connections.
func (s *Server) Close() {
	s.Cut()
	s.client.CloseIdleConnections()
	s.web.CloseClientConnections()
	s.web.Close()
}

// APIURL is the base URL to give the adapter.
func (s *Server) APIURL() string { return s.web.URL + "/api/v9/" }

// PublicKey verifies the fake's interactions.
func (s *Server) PublicKey() string { return hex.EncodeToString(s.key[ed25519.SeedSize:]) }

// DeliverTo sets the interactions endpoint. Without one they go over the gateway.
func (s *Server) DeliverTo(url string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.endpoint = url
}

// Change alters the rules.
func (s *Server) Change(change func(*Rules)) {
	s.mu.Lock()
	defer s.mu.Unlock()
	before := s.rules
	if change(&s.rules); before.Bucket != s.rules.Bucket || before.Global != s.rules.Global {
		clear(s.windows)
	}
}

// Refusals lists each breach of Discord's rules. It leaves out the errors that
// a correct bot can meet, such as a missing permission or a lost race.
func (s *Server) Refusals() []string {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.Clone(s.refusals)
}

// Posts lists every message, edit and modal so far, in order, less placeholders.
func (s *Server) Posts() []Post {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.Clone(s.posts)
}

// Visible lists the bot's messages as they stand, placeholders included.
func (s *Server) Visible() (posts []Post) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, post := range s.messages {
		posts = append(posts, *post)
	}
	slices.SortFunc(posts, func(a, b Post) int { return slices.Compare([]byte(a.ID), []byte(b.ID)) })
	return posts
}

// Delete removes a message, as a moderator would.
func (s *Server) Delete(id string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	delete(s.messages, id)
}

// The methods below need the lock.

func (s *Server) newID() string {
	s.serial++
	return strconv.Itoa(1_000_000_000_000_000_000 + s.serial)
}

func (s *Server) breach(format string, args ...any) {
	s.refusals = append(s.refusals, fmt.Sprintf(format, args...))
}

// object is JSON on its way to the bot.
type object = map[string]any

func encode(value any) []byte {
	encoded, err := json.Marshal(value)
	if err != nil {
		panic(err)
	}
	return encoded
}
