package fakeslack

import (
	"net/http"
	"time"
)

// responseURL is the right to answer one command or click.
type responseURL struct {
	user, channel string
	// source is the TS of the message that held the button, if any.
	source string
	issued time.Time
	uses   int
}

func (s *Server) newResponseURL(user, channel, source string) string {
	id := s.newID("R")
	s.responses[id] = &responseURL{user: user, channel: channel, source: source, issued: s.now()}
	return s.web.URL + s.prefix + "/respond/" + id
}

func (s *Server) serveResponseURL(w http.ResponseWriter, r *http.Request) {
	args, err := readArguments(r)
	if s.faulted(w, r, ResponseURL) {
		return
	}
	code := "invalid_payload"
	if err == nil {
		s.change(func() { code = s.useResponseURL(r.PathValue("id"), args) })
	}
	switch code {
	case "":
		writeJSON(w, object{"ok": true})
	case "invalid_payload", "invalid_blocks":
		http.Error(w, code, http.StatusBadRequest)
	default:
		http.Error(w, code, http.StatusNotFound)
	}
}

func (s *Server) useResponseURL(id string, args arguments) string {
	to := s.responses[id]
	if to == nil || s.now().Sub(to.issued) > 30*time.Minute {
		return "expired_url"
	}
	if to.uses++; to.uses > 5 {
		return "used_url"
	}
	return s.respond(ResponseURL, *to, args)
}

// respond shows a message sent to a response URL or in a command's ack.
func (s *Server) respond(via string, to responseURL, args arguments) string {
	source, hasSource := s.standing[to.source]
	if args["delete_original"] == "true" {
		if hasSource {
			s.replace(source, Post{Surface: Message, Via: via, Deleted: true})
		}
		// With any other field it is also a message, which then needs content.
		if hasSource = false; len(args) == 1 {
			return ""
		}
	}
	post, code := s.readMessage(via, args)
	if code != "" {
		return code
	}
	// After a click, Slack replaces the message unless told not to.
	if hasSource && args["replace_original"] != "false" {
		s.replace(source, post)
		return ""
	}
	post.Channel = to.channel
	if args["response_type"] != "in_channel" {
		post.OnlyFor, post.Ephemeral = to.user, true
	}
	s.show(post)
	return ""
}

// ResponseURL issues an address for answering the user, to put in a raw payload.
func (u User) ResponseURL() (address string) {
	u.server.change(func() { address = u.server.newResponseURL(u.id, u.channel, "") })
	return address
}
