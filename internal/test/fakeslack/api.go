package fakeslack

import (
	"cmp"
	"encoding/json"
	"io"
	"net/http"
	"net/url"
	"strings"
)

// object is JSON at the wire.
type object = map[string]any

// arguments are a call's form fields, or the members of its JSON body with
// strings unquoted and other values left as JSON.
type arguments map[string]string

type method struct {
	token, scope string
	// call runs under the lock.
	call func(*Server, arguments) object
}

var methods = map[string]method{
	"apps.connections.open":        {AppToken, "", (*Server).appsConnectionsOpen},
	"auth.test":                    {BotToken, "", (*Server).authTest},
	"chat.delete":                  {BotToken, "chat:write", (*Server).chatDelete},
	"chat.postEphemeral":           {BotToken, "chat:write", (*Server).chatPostEphemeral},
	"chat.postMessage":             {BotToken, "chat:write", (*Server).chatPostMessage},
	"chat.update":                  {BotToken, "chat:write", (*Server).chatUpdate},
	"files.completeUploadExternal": {BotToken, "files:write", (*Server).filesCompleteUpload},
	"files.getUploadURLExternal":   {BotToken, "files:write", (*Server).filesGetUploadURL},
	"files.info":                   {BotToken, "files:read", (*Server).filesInfo},
	"users.info":                   {BotToken, "users:read", (*Server).usersInfo},
	"views.open":                   {BotToken, "", (*Server).viewsOpen},
	"views.publish":                {BotToken, "", (*Server).viewsPublish},
}

func (s *Server) serveAPI(w http.ResponseWriter, r *http.Request) {
	name := r.PathValue("method")
	args, err := readArguments(r)
	token := cmp.Or(bearer(r), args["token"])
	if s = s.app.ownerOf(token); s.faulted(w, r, name) {
		return
	}
	if name == "oauth.v2.access" {
		writeJSON(w, s.app.access(args))
		return
	}
	m, known := methods[name]
	var answer object
	s.change(func() {
		switch {
		case err != nil:
			answer = failure("invalid_form_data")
		case !known:
			s.refuse("unknown method %s", name)
			answer = failure("unknown_method")
		case token == "":
			answer = failure("not_authed")
		case token != AppToken && s.refusalOf(token) != "":
			answer = failure(s.refusalOf(token))
		case (token == AppToken) != (m.token == AppToken):
			answer = failure("not_allowed_token_type")
		case m.scope != "" && !s.granted(m.scope):
			answer = failure("missing_scope")
			answer["needed"] = m.scope
		default:
			w.Header().Set("X-OAuth-Scopes", strings.Join(s.scopes, ","))
			answer = m.call(s, args)
		}
	})
	writeJSON(w, answer)
}

func bearer(r *http.Request) string {
	return strings.TrimPrefix(r.Header.Get("Authorization"), "Bearer ")
}

func readArguments(r *http.Request) (arguments, error) {
	body, err := io.ReadAll(r.Body)
	if err != nil || len(body) == 0 {
		return arguments{}, err
	}
	if strings.HasPrefix(r.Header.Get("Content-Type"), "application/json") {
		return jsonArguments(body)
	}
	form, err := url.ParseQuery(string(body))
	args := arguments{}
	for name := range form {
		args[name] = form.Get(name)
	}
	return args, err
}

func jsonArguments(body []byte) (arguments, error) {
	var members map[string]json.RawMessage
	err := json.Unmarshal(body, &members)
	args := arguments{}
	for name, raw := range members {
		var text string
		if json.Unmarshal(raw, &text) != nil {
			text = string(raw)
		}
		args[name] = text
	}
	return args, err
}

func failure(code string) object { return object{"ok": false, "error": code} }

func writeJSON(w http.ResponseWriter, value object) {
	w.Header().Set("Content-Type", "application/json; charset=utf-8")
	_, _ = w.Write(encode(value))
}

func encode(value object) []byte {
	encoded, err := json.Marshal(value)
	if err != nil {
		panic(err)
	}
	return encoded
}
