package fakeslack

import (
	"strconv"
	"strings"
)

// User is a person at one place in the workspace. Text is given as Slack sends
// it, with entities and <…> tokens; [Escape] makes that of plain text.
type User struct {
	server          *Server
	id              string
	channel, thread string
}

// Escape does to typed text what Slack's clients do.
var Escape = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;").Replace

// User is the person with this id, in channel C1.
func (s *Server) User(id string) User { return User{server: s, id: id, channel: "C1"} }

// In is the same person in another channel.
func (u User) In(channel string) User {
	u.channel, u.thread = channel, ""
	return u
}

// Direct is the same person in their conversation with the bot.
func (u User) Direct() User { return u.In(DirectChannel(u.id)) }

// InThread is the same person in the thread under a message.
func (u User) InThread(ts string) User {
	u.thread = ts
	return u
}

// deliver builds a delivery under the lock.
func (u User) deliver(kind Kind, build func(*Server, *Delivery)) *Delivery {
	d := &Delivery{server: u.server, kind: kind}
	u.server.change(func() { build(u.server, d) })
	return d
}

// Command types /carbon and the text.
func (u User) Command(text string) *Delivery {
	return u.deliver(Command, func(s *Server, d *Delivery) {
		d.payload = object{
			"command": "/carbon", "text": text, "team_id": s.team, "channel_id": u.channel, "channel_name": "general",
			"user_id": u.id, "user_name": u.id, "is_enterprise_install": strconv.FormatBool(s.orgWide),
			"response_url": s.newResponseURL(u.id, u.channel, ""), "trigger_id": s.newTrigger(u.id),
		}
		if _, direct := directUser(u.channel); direct {
			d.payload["channel_name"] = "directmessage"
		}
		if s.inGrid {
			d.payload["enterprise_id"] = Enterprise
		}
		d.read = func(payload []byte, _ *Ack) { s.readCommandAck(responseURL{user: u.id, channel: u.channel}, payload) }
	})
}

// Say posts a message. The app hears it only where its scopes let it.
func (u User) Say(text string, files ...File) *Delivery {
	return u.deliver(Event, func(s *Server, d *Delivery) {
		d.TS = s.newTS()
		channelType, scope := "channel", "channels:history"
		if _, direct := directUser(u.channel); direct {
			channelType, scope = "im", "im:history"
		}
		event := u.message("message", d.TS, text, files)
		event["channel_type"] = channelType
		if len(files) > 0 {
			event["subtype"] = "file_share"
		}
		d.payload, d.unheard = s.wrap(event), !s.granted(scope) || s.left[u.channel]
	})
}

// Mention posts a message that starts with the bot's name. An app that reads
// the channel hears it twice, under two event ids.
func (u User) Mention(text string, files ...File) *Delivery {
	text = "<@" + u.server.bot + "> " + text
	twin := u.Say(text, files...)
	return u.deliver(Event, func(s *Server, d *Delivery) {
		d.TS, d.twin, d.payload = twin.TS, twin, s.wrap(u.message("app_mention", twin.TS, text, files))
	})
}

// OpenHome opens the app's Home tab.
func (u User) OpenHome() *Delivery {
	return u.deliver(Event, func(s *Server, d *Delivery) {
		d.payload = s.wrap(object{"type": "app_home_opened", "user": u.id, "channel": DirectChannel(u.id), "tab": "home"})
	})
}

func (u User) message(eventType, ts, text string, files []File) object {
	event := object{"type": eventType, "user": u.id, "channel": u.channel, "ts": ts, "text": text, "files": u.server.attach(files)}
	if u.thread != "" {
		event["thread_ts"], u.server.threads[u.thread] = u.thread, true
	}
	return event
}

func (s *Server) wrap(event object) object {
	authorization := object{"team_id": s.team, "user_id": s.bot, "is_bot": true, "is_enterprise_install": s.orgWide}
	if s.orgWide {
		authorization["team_id"], authorization["enterprise_id"] = nil, Enterprise
	}
	user, _ := event["user"].(string)
	return object{
		"type": "event_callback", "event_id": s.newID("Ev"), "team_id": s.teamOf(user), "is_ext_shared_channel": s.teamOf(user) != s.team,
		"event": event, "authorizations": []object{authorization},
	}
}
