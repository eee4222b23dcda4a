package fakeslack

import (
	"cmp"
	"strings"
)

// readMessage checks a message's text and blocks, and returns an error code if
// Slack would refuse them.
func (s *Server) readMessage(via string, args arguments) (Post, string) {
	r := reader{files: s.files, post: Post{Surface: Message, Via: via, Notification: args["text"], Thread: args["thread_ts"]}}
	r.limit("text", args["text"], 0, 4000)
	if args["mrkdwn"] == "false" {
		r.findPings(args["text"], true)
	} else {
		r.markup(args["text"], true)
	}
	r.blocks(args["blocks"], 50)
	if len(r.lines) == 0 && args["text"] == "" {
		r.fail("no_text")
	}
	if r.size > maxMessageSize {
		r.fail("msg_blocks_too_long: %d characters", r.size)
	}
	if len(r.problems) > 0 {
		s.refuse("%s: %s", via, strings.Join(r.problems, "; "))
		return Post{}, "invalid_blocks"
	}
	if r.unscanned {
		return Post{}, "invalid_blocks"
	}
	r.post.Text = cmp.Or(strings.Join(r.lines, "\n"), entities.Replace(args["text"]))
	return r.post, ""
}

// barred returns the error code for posting to a channel, if there is one.
func (s *Server) barred(channel string) string {
	switch {
	case channel == "":
		return "channel_not_found"
	case s.archived[channel]:
		return "is_archived"
	case !s.left[channel]:
		return ""
	case strings.HasPrefix(channel, "C"):
		return "not_in_channel"
	default:
		return "channel_not_found"
	}
}

func (s *Server) chatPostMessage(args arguments) object {
	channel := args["channel"]
	if strings.HasPrefix(channel, "U") || strings.HasPrefix(channel, "W") {
		channel = DirectChannel(channel)
	}
	post, code := s.readMessage("chat.postMessage", args)
	if code = cmp.Or(code, s.barred(channel)); code != "" {
		return failure(code)
	}
	post.Channel = channel
	return object{"ok": true, "channel": channel, "ts": s.show(post).TS}
}

func (s *Server) chatPostEphemeral(args arguments) object {
	post, code := s.readMessage("chat.postEphemeral", args)
	if code = cmp.Or(code, s.barred(args["channel"])); code != "" {
		return failure(code)
	}
	if args["user"] == "" {
		return failure("user_not_in_channel")
	}
	if post.Thread != "" && !s.threads[post.Thread] {
		s.refuse("chat.postEphemeral: nobody sees a message in a thread that has no replies")
		return object{"ok": true, "message_ts": s.newTS()}
	}
	post.Channel, post.OnlyFor, post.Ephemeral = args["channel"], args["user"], true
	return object{"ok": true, "message_ts": s.show(post).TS}
}

func (s *Server) chatUpdate(args arguments) object {
	// Unlike a post, an edit has no not_in_channel or is_archived, and counts bytes.
	post, code := s.readMessage("chat.update", args)
	switch {
	case len(args["text"]) > 4000:
		s.refuse("chat.update: the text has %d bytes", len(args["text"]))
		return failure("msg_too_long")
	case code != "":
		return failure(code)
	case s.archived[args["channel"]]:
		return failure("is_inactive")
	case s.barred(args["channel"]) != "":
		return failure("channel_not_found")
	}
	old, found := s.standing[args["ts"]]
	if !found || old.Ephemeral || old.Channel != args["channel"] {
		return failure("message_not_found")
	}
	if old.rich && !post.rich {
		s.refuse("chat.update: rich text is replaced by blocks without any")
		return failure("block_mismatch")
	}
	s.replace(old, post)
	return object{"ok": true, "channel": old.Channel, "ts": old.TS}
}

func (s *Server) chatDelete(args arguments) object {
	old, found := s.standing[args["ts"]]
	if !found || old.Ephemeral || old.Channel != args["channel"] {
		return failure("message_not_found")
	}
	s.replace(old, Post{Surface: Message, Via: "chat.delete", Deleted: true})
	return object{"ok": true, "channel": old.Channel, "ts": old.TS}
}
