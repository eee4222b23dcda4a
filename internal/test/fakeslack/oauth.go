package fakeslack

import (
	"cmp"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"sync"
	"time"
)

// The app's OAuth credentials, and the user who installs it.
const (
	ClientID     = "1.2"
	ClientSecret = "fake-client-secret"
	Installer    = "UINSTALLER"
)

const (
	codeLife  = 10 * time.Minute
	tokenLife = 12 * time.Hour
)

// app is what the workspaces share. Its lock is never held while taking another.
type app struct {
	// first is the workspace that holds the listener and the connections.
	first *Server

	mu         sync.Mutex
	workspaces []*Server
	redirect   string
	rotates    bool
	codes      map[string]*code
	// owners has every access and refresh token ever issued.
	owners map[string]*Server
}

type code struct {
	workspace *Server
	redirect  string
	scopes    []string
	issued    time.Time
	used      bool
}

// token is a bot token of one workspace.
type token struct {
	value, refresh string
	expires        time.Time
	// ended is the error that it now gives, if any.
	ended string
}

// Neighbour starts another workspace, which is yet to install the app. It is
// closed with the first, and delivers as the first does.
func (s *Server) Neighbour(team string) *Server {
	other := newWorkspace(s.app, team, "/"+team)
	other.web, other.client, other.closing = s.web, s.client, s.closing
	s.mu.Lock()
	other.deadline = s.deadline
	s.mu.Unlock()
	return other
}

// Distribute registers the app's Redirect URL, and turns token rotation on or not.
func (s *Server) Distribute(redirectURL string, rotates bool) {
	s.app.mu.Lock()
	defer s.app.mu.Unlock()
	s.app.redirect, s.app.rotates = redirectURL, rotates
}

// ServeHTTP passes a request to the workspace that its path or token names.
func (a *app) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	to := a.first
	a.mu.Lock()
	for _, workspace := range a.workspaces {
		if workspace.prefix != "" && strings.HasPrefix(r.URL.Path, workspace.prefix+"/") {
			to = workspace
		}
	}
	a.mu.Unlock()
	http.StripPrefix(to.prefix, to.mux).ServeHTTP(w, r)
}

func (a *app) ownerOf(token string) *Server {
	a.mu.Lock()
	defer a.mu.Unlock()
	return cmp.Or(a.owners[token], a.first)
}

// Consent is the installer's answer on the page that the app sent them to. It
// returns where Slack sends their browser, or "" if Slack shows an error.
func (s *Server) Consent(page string, allow bool) (back string) {
	s.change(func() {
		a := s.app
		a.mu.Lock()
		defer a.mu.Unlock()
		address, query, _ := strings.Cut(page, "?")
		asked, _ := url.ParseQuery(query)
		redirect, scopes := cmp.Or(asked.Get("redirect_uri"), a.redirect), strings.Split(asked.Get("scope"), ",")
		switch {
		case address != s.web.URL+"/oauth/v2/authorize" || asked.Get("client_id") != ClientID:
			s.refuse("no consent page for the app at %s", address)
		case a.redirect == "" || redirect != a.redirect && !strings.HasPrefix(redirect, a.redirect+"/"):
			s.refuse("the redirect %s is not registered", redirect)
		case slices.ContainsFunc(scopes, func(scope string) bool { return !slices.Contains(knownScopes, scope) }):
			s.refuse("invalid scopes %q", scopes)
		case allow:
			id := s.newID("code-" + s.team)
			a.codes[id] = &code{workspace: s, redirect: asked.Get("redirect_uri"), scopes: scopes, issued: s.now()}
			back = redirect + "?" + url.Values{"code": {id}, "state": {asked.Get("state")}}.Encode()
		default:
			back = redirect + "?" + url.Values{"error": {"access_denied"}, "state": {asked.Get("state")}}.Encode()
		}
	})
	return back
}

func (a *app) access(args arguments) (answer object) {
	switch {
	case args["client_id"] != ClientID:
		return failure("invalid_client_id")
	case args["client_secret"] != ClientSecret:
		return failure("bad_client_secret")
	case args["grant_type"] == "refresh_token":
		s := a.ownerOf(args["refresh_token"])
		s.change(func() { answer = s.refresh(args["refresh_token"]) })
		return answer
	}
	a.mu.Lock()
	c := a.codes[args["code"]]
	a.mu.Unlock()
	if c == nil {
		return failure("invalid_code")
	}
	s := c.workspace
	s.change(func() {
		switch {
		case c.used:
			answer = failure("code_already_used")
		case s.now().Sub(c.issued) > codeLife:
			answer = failure("invalid_code")
		case c.redirect != args["redirect_uri"]:
			answer = failure("bad_redirect_uri")
		default:
			c.used, s.scopes = true, c.scopes
			answer = s.issue()
		}
	})
	return answer
}

// refresh has no grace for a spent token, as Slack does not say how long its own is.
func (s *Server) refresh(value string) object {
	at := slices.IndexFunc(s.tokens, func(t *token) bool { return value != "" && t.refresh == value })
	if at < 0 {
		return failure("invalid_refresh_token")
	}
	s.tokens[at].refresh = ""
	return s.issue()
}

// issue makes a token. Of those that rotate, only the newest two work.
func (s *Server) issue() object {
	a := s.app
	a.mu.Lock()
	defer a.mu.Unlock()
	t := &token{value: s.newID("xoxb-" + s.team + "-")}
	answer := object{
		"ok": true, "token_type": "bot", "app_id": "A1", "bot_user_id": s.bot, "scope": strings.Join(s.scopes, ","), "authed_user": object{"id": Installer},
		"team": object{"id": s.team, "name": s.name}, "enterprise": nil, "is_enterprise_install": s.orgWide,
	}
	if s.inGrid {
		answer["enterprise"] = object{"id": Enterprise, "name": "Organisation"}
	}
	if s.orgWide {
		answer["team"] = nil
	}
	if a.rotates {
		t.value, t.refresh, t.expires = "xoxe."+t.value, s.newID("xoxe-"+s.team+"-"), s.now().Add(tokenLife)
		answer["refresh_token"], answer["expires_in"], a.owners[t.refresh] = t.refresh, tokenLife.Seconds(), s
		for _, old := range s.tokens[:max(len(s.tokens)-1, 0)] {
			old.ended = "token_revoked"
		}
	}
	answer["access_token"], a.owners[t.value], s.tokens = t.value, s, append(s.tokens, t)
	return answer
}

// refusalOf returns the error that a bot token gives here, if any.
func (s *Server) refusalOf(value string) string {
	at := slices.IndexFunc(s.tokens, func(t *token) bool { return t.value == value })
	if at < 0 {
		return "invalid_auth"
	}
	if t := s.tokens[at]; t.ended != "" || t.expires.IsZero() || s.now().Before(t.expires) {
		return t.ended
	}
	return "token_expired"
}

// Uninstall ends the workspace's tokens, and returns the two events that say so.
// They may be sent in either order, late, or never.
func (s *Server) Uninstall() (uninstalled, revoked *Delivery) {
	event := func(inner object) *Delivery {
		payload := object{"type": "event_callback", "event_id": s.newID("Ev"), "event_time": s.now().Unix(), "event": inner}
		if s.inGrid {
			payload["enterprise_id"] = Enterprise // As in Slack's samples, which name no team.
		} else {
			payload["team_id"] = s.team
		}
		return &Delivery{server: s, kind: Event, payload: payload}
	}
	s.change(func() {
		for _, t := range s.tokens {
			t.ended, t.refresh = "account_inactive", ""
		}
		uninstalled = event(object{"type": "app_uninstalled"})
		revoked = event(object{"type": "tokens_revoked", "tokens": object{"bot": []string{s.bot}}})
	})
	return uninstalled, revoked
}
