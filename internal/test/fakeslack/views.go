package fakeslack

import (
	"encoding/json"
	"strings"
	"time"
)

// trigger is the right to open one modal.
type trigger struct {
	user   string
	issued time.Time
	used   bool
}

func (s *Server) newTrigger(user string) string {
	id := s.newID("trigger." + s.team)
	s.triggers[id] = &trigger{user: user, issued: s.now()}
	return id
}

func (s *Server) readView(via string, surface Surface, raw string) (Post, bool) {
	var view struct {
		Type                 Surface
		Title, Submit, Close *node
		Blocks               json.RawMessage
		Metadata             string `json:"private_metadata"`
		CallbackID           string `json:"callback_id"`
	}
	r := reader{files: s.files, post: Post{Surface: surface, Via: via}}
	if err := json.Unmarshal([]byte(raw), &view); err != nil || view.Type != surface {
		r.fail("not a view of type %s", surface)
	}
	if len(raw) > 250_000 {
		r.fail("view_too_large")
	}
	r.limit("private_metadata", view.Metadata, 0, 3000)
	r.limit("callback_id", view.CallbackID, 0, 255)
	if surface == Modal {
		r.lines = append(r.lines, r.plain("title", view.Title, 24))
	}
	r.blocks(string(view.Blocks), 100)
	if view.Submit != nil || surface == Modal && len(r.post.Inputs) > 0 {
		r.plain("submit", view.Submit, 24)
	}
	if view.Close != nil {
		r.plain("close", view.Close, 24)
	}
	if len(r.problems) > 0 {
		s.refuse("%s: %s", via, strings.Join(r.problems, "; "))
	}
	r.post.Text, r.post.metadata, r.post.callbackID = strings.Join(r.lines, "\n"), view.Metadata, view.CallbackID
	return r.post, len(r.problems) == 0
}

func (s *Server) viewsOpen(args arguments) object {
	post, valid := s.readView("views.open", Modal, args["view"])
	t := s.triggers[args["trigger_id"]]
	switch {
	case !valid:
		return failure("invalid_arguments")
	case t == nil:
		return failure("invalid_trigger_id")
	case t.used:
		return failure("exchanged_trigger_id")
	case s.now().Sub(t.issued) > s.deadline:
		return failure("expired_trigger_id")
	}
	t.used, post.OnlyFor = true, t.user
	return object{"ok": true, "view": object{"id": s.show(post).TS}}
}

func (s *Server) viewsPublish(args arguments) object {
	post, valid := s.readView("views.publish", HomeTab, args["view"])
	if post.OnlyFor = args["user_id"]; !valid || post.OnlyFor == "" {
		return failure("invalid_arguments")
	}
	return object{"ok": true, "view": object{"id": s.show(post).TS}}
}
