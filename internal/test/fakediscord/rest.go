package fakediscord

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"mime"
	"mime/multipart"
	"net/http"
	"strconv"
	"strings"
)

const apiRoot = "/api/v9"

// Discord's error codes.
const (
	unknownGuild       = 10004
	tooManyFollowUps   = 40094
	unknownMessage     = 10008
	unknownWebhook     = 10015
	unknownInteraction = 10062
	tooLarge           = 40005
	acknowledged       = 40060
	missingAccess      = 50001
	cannotMessageUser  = 50007
	missingPermissions = 50013
	invalidToken       = 50027
	invalidBody        = 50035
	archivedThread     = 50083
	noHistory          = 160002
)

type answer struct {
	status int
	body   any
}

func ok(body any) answer { return answer{http.StatusOK, body} }

func failure(status, code int) answer {
	return answer{status, object{"code": code, "message": http.StatusText(status)}}
}

// request is a call whose body has been read.
type request struct {
	*http.Request
	body  []byte
	files []File
}

func (s *Server) routes() http.Handler {
	mux := http.NewServeMux()
	for _, route := range []struct {
		pattern string
		// schema names the body's schema in Discord's OpenAPI file.
		schema schemaName
		serve  func(request) answer
	}{
		{"GET /gateway/bot", "", s.gatewayInfo},
		{"GET /applications/@me", "", s.application},
		{"GET /applications/" + AppID + "/commands", "", func(request) answer { return ok(s.commands) }},
		{"PUT /applications/" + AppID + "/commands", commandsSchema, s.overwrite},
		{"GET /guilds/{guild}", "", s.guild},
		{"GET /guilds/{guild}/members/{user}", "", func(r request) answer { return ok(object{"roles": s.roles[r.PathValue("user")]}) }},
		{"POST /users/@me/channels", inboxSchema, s.openInbox},
		{"POST /channels/{channel}/messages", createSchema, s.create},
		{"PATCH /channels/{channel}/messages/{message}", editSchema, s.inChannel},
		{"DELETE /channels/{channel}/messages/{message}", "", s.inChannel},
		{"POST /interactions/{id}/{token}/callback", "", s.callback},
		{"POST /webhooks/" + AppID + "/{token}", followUpSchema, s.webhook},
		{"PATCH /webhooks/" + AppID + "/{token}/messages/{message}", hookEditSchema, s.webhook},
		{"GET /webhooks/" + AppID + "/{token}/messages/{message}", "", s.webhook},
		{"DELETE /webhooks/" + AppID + "/{token}/messages/{message}", "", s.webhook},
	} {
		mux.Handle(strings.Replace(route.pattern, " ", " "+apiRoot, 1), s.rest(route.schema, route.serve))
	}
	mux.HandleFunc("GET /gateway/", s.serveGateway)
	mux.HandleFunc("GET /resume/", s.serveGateway)
	mux.HandleFunc("GET /attachments/{id}/{name}", s.download)
	mux.Handle("/", s.rest("", func(r request) answer {
		s.breach("there is no route %s %s", r.Method, r.URL.Path)
		return failure(http.StatusNotFound, 0)
	}))
	return mux
}

// rest applies the faults and the rules of every route, and serves under the lock.
func (s *Server) rest(schema schemaName, serve func(request) answer) http.HandlerFunc {
	return func(w http.ResponseWriter, raw *http.Request) {
		r, err := read(raw)
		if err != nil {
			http.Error(w, err.Error(), http.StatusBadRequest)
			return
		}
		fault := s.faultFor(raw)
		if fault != nil && fault.Hold != nil {
			select {
			case <-fault.Hold:
				fault = nil
			case <-raw.Context().Done():
				return
			}
		}
		var result answer
		if fault == nil || fault.Applied {
			result = s.apply(r, w.Header(), schema, serve)
		}
		if fault != nil {
			result = fault.answer()
		}
		w.Header().Set("Content-Type", "application/json")
		w.WriteHeader(result.status)
		if result.body != nil {
			_, _ = w.Write(encode(result.body)) // The bot has hung up.
		}
	}
}

func (s *Server) apply(r request, header http.Header, schema schemaName, serve func(request) answer) answer {
	s.mu.Lock()
	defer s.mu.Unlock()
	if r.PathValue("token") == "" && r.Header.Get("Authorization") != "Bot "+BotToken {
		return failure(http.StatusUnauthorized, 0)
	}
	if refusal, limited := s.limit(r, header); limited {
		return refusal
	}
	if !strings.HasPrefix(r.UserAgent(), "DiscordBot (") {
		return s.invalid(r.Pattern, "the user agent is not a bot's")
	}
	for _, file := range r.files {
		if len(file.Content) > s.rules.MaxUpload {
			return failure(http.StatusRequestEntityTooLarge, tooLarge)
		}
	}
	if err := s.validate(schema, r.body); err != nil {
		return s.invalid(r.Pattern, err.Error())
	}
	return serve(r)
}

func (s *Server) invalid(where string, problems ...string) answer {
	s.breach("%s: %s", where, strings.Join(problems, "; "))
	return failure(http.StatusBadRequest, invalidBody)
}

func read(raw *http.Request) (r request, err error) {
	r.Request = raw
	if r.body, err = io.ReadAll(raw.Body); err != nil {
		return r, err
	}
	mediaType, parameters, _ := mime.ParseMediaType(raw.Header.Get("Content-Type"))
	if mediaType != "multipart/form-data" {
		return r, nil
	}
	parts := multipart.NewReader(bytes.NewReader(r.body), parameters["boundary"])
	for r.body = nil; ; {
		part, err := parts.NextPart()
		if errors.Is(err, io.EOF) {
			return r, nil
		} else if err != nil {
			return r, err
		}
		content, err := io.ReadAll(part)
		if err != nil {
			return r, err
		}
		switch part.FormName() {
		case "payload_json":
			r.body = content
		case "files[" + strconv.Itoa(len(r.files)) + "]":
			r.files = append(r.files, File{Name: part.FileName(), Content: content})
		}
	}
}

func (s *Server) application(request) answer {
	install, contexts, forGuilds := s.rules.Install, object{}, object{}
	if install.Scopes != nil {
		forGuilds["oauth2_install_params"] = object{"scopes": install.Scopes, "permissions": botPermissions}
	}
	if install.Guilds {
		contexts["0"] = forGuilds
	}
	if install.Users {
		contexts["1"] = object{}
	}
	return ok(object{
		"id": AppID, "name": "Linden", "verify_key": s.PublicKey(), "interactions_endpoint_url": s.endpoint, "approximate_guild_count": 1,
		"bot_public": true, "bot_require_code_grant": install.CodeGrant, "integration_types_config": contexts,
	})
}

func (s *Server) guild(r request) answer {
	if available, member := s.guilds[r.PathValue("guild")]; !member {
		return failure(http.StatusNotFound, unknownGuild)
	} else if !available {
		return failure(http.StatusServiceUnavailable, 0)
	}
	return ok(object{"owner_id": Owner, "roles": []object{
		{"id": r.PathValue("guild"), "permissions": memberPermissions}, {"id": AdminRole, "permissions": adminPermissions},
	}})
}

func (s *Server) openInbox(r request) answer {
	var body struct {
		Recipient string `json:"recipient_id"`
	}
	if json.Unmarshal(r.body, &body) != nil {
		return s.invalid(r.Pattern, "the body is not JSON")
	}
	return ok(object{"id": inboxOf(body.Recipient), "type": 1})
}

// The id of a direct conversation is made from its user's.
const inboxPrefix = "4"

func inboxOf(user string) string { return inboxPrefix + user }

func (s *Server) create(r request) answer {
	channel := r.PathValue("channel")
	reader, direct := strings.CutPrefix(channel, inboxPrefix)
	m, problems := readMessage(r.body, r.files)
	switch {
	case direct && s.rules.ClosedInboxes:
		return failure(http.StatusForbidden, cannotMessageUser)
	case !direct && (s.rules.Hidden || s.rules.PrivateThread):
		return failure(http.StatusForbidden, missingAccess)
	case !direct && s.rules.Muted:
		return failure(http.StatusForbidden, missingPermissions)
	case m.Reference != nil && s.rules.NoHistory:
		return failure(http.StatusBadRequest, noHistory)
	case m.Flags&ephemeral != 0:
		problems = append(problems, "only an interaction's message can be ephemeral")
	}
	if len(problems) > 0 {
		return s.invalid(r.Pattern, problems...)
	}
	if earlier := s.messages[s.nonces[m.Nonce]]; m.EnforceNonce && earlier != nil {
		return ok(earlier.object())
	}
	post := &Post{ID: s.newID(), Channel: channel}
	if direct {
		post.OnlyFor = reader
	}
	if !s.rules.Forgetful {
		s.nonces[m.Nonce] = post.ID
	}
	return ok(s.show(post, m).object())
}

func (s *Server) inChannel(r request) answer {
	post := s.messages[r.PathValue("message")]
	if post == nil || post.Ephemeral || post.Channel != r.PathValue("channel") {
		return failure(http.StatusNotFound, unknownMessage)
	}
	if post.carrier != "" {
		s.breach("the bot token was tried where the bot is no member")
		return failure(http.StatusForbidden, missingAccess)
	}
	if post.OnlyFor == "" && (s.rules.Hidden || s.rules.PrivateThread) {
		return failure(http.StatusForbidden, missingAccess)
	}
	if post.OnlyFor == "" && s.rules.Muted {
		return failure(http.StatusForbidden, missingPermissions)
	}
	return s.alter(r, post)
}

// alter reads, edits or deletes a message.
func (s *Server) alter(r request, post *Post) answer {
	switch r.Method {
	case http.MethodGet:
		return ok(post.object())
	case http.MethodDelete:
		delete(s.messages, post.ID)
		return answer{status: http.StatusNoContent}
	}
	if post.OnlyFor == "" && s.rules.Archived {
		return failure(http.StatusBadRequest, archivedThread)
	}
	m, problems := readMessage(r.body, r.files)
	if len(problems) > 0 {
		return s.invalid(r.Pattern, problems...)
	}
	return ok(s.show(post, m).object())
}

func (s *Server) download(w http.ResponseWriter, r *http.Request) {
	s.mu.Lock()
	content, found := s.files[r.PathValue("id")]
	if r.Header.Get("Authorization") != "" {
		s.breach("a token was sent with a download")
	}
	s.mu.Unlock()
	if !found || !r.URL.Query().Has("hm") {
		http.NotFound(w, r)
		return
	}
	_, _ = w.Write(content) // The bot has hung up.
}
