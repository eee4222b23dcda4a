package fakediscord

import (
	"errors"
	"slices"
)

// The contexts of an interaction.
const inGuild, withBot, amongUsers = 0, 1, 2

// maxFollowUps is for an interaction that only a user's install allows.
const maxFollowUps = 5

// Visiting returns the user, with the app on their own account, in a server that
// the bot is not in, or in a group of users if that is empty.
func (u User) Visiting(guild string) User {
	u.Guild, u.Channel, u.Carrier = guild, "700000000000000009", u.ID
	return u
}

func (u User) standing() (where int, owners object) {
	switch {
	case u.Carrier == "" && u.Guild == "":
		return withBot, object{"0": "0"}
	case u.Carrier == "":
		return inGuild, object{"0": u.Guild}
	case u.Guild == "":
		return amongUsers, object{"1": u.Carrier}
	}
	return inGuild, object{"1": u.Carrier}
}

// offered says why a user's own install shows them no command, or returns nil.
func (u User) offered(kind, where int) error {
	c := u.s.registered(slashCommand)
	if u.Carrier != "" && kind == commandRun && (!slices.Contains(c.Installs, 1) || !slices.Contains(c.Contexts, where)) {
		return errors.New("the commands are not registered for a user's install there")
	}
	return nil
}

func (c *session) covers(guild string) bool { return User{Guild: guild}.shardOf(c.count) == c.shard }

// greet lists the shard's servers, and then sends those that are available.
func (s *Server) greet(c *session) {
	guilds := []object{}
	for id := range s.guilds {
		if c.covers(id) {
			guilds = append(guilds, object{"id": id, "unavailable": true})
		}
	}
	c.emit("READY", object{"v": 9, "session_id": c.id, "user": botUser, "guilds": guilds, "resume_gateway_url": s.socketURL("/resume")})
	for id, available := range s.guilds {
		if available && c.covers(id) && c.intents&guildEvents != 0 {
			c.emit("GUILD_CREATE", object{"id": id, "name": "Server " + id, "unavailable": false})
		}
	}
}

func (s *Server) announce(guild, event string, payload object, change func()) {
	s.mu.Lock()
	defer s.mu.Unlock()
	change()
	payload["id"] = guild
	for _, c := range s.sessions {
		if c.covers(guild) && c.intents&guildEvents != 0 {
			c.emit(event, payload)
		}
	}
}

// Invite adds the bot to a server, or ends that server's outage.
func (s *Server) Invite(guild string) {
	s.announce(guild, "GUILD_CREATE", object{"name": "Server " + guild}, func() { s.guilds[guild] = true })
}

// Kick removes the bot from a server. A bot without a session never hears of it.
func (s *Server) Kick(guild string) {
	s.announce(guild, "GUILD_DELETE", object{}, func() { delete(s.guilds, guild) })
}

// Outage makes a server unavailable.
func (s *Server) Outage(guild string) {
	s.announce(guild, "GUILD_DELETE", object{"unavailable": true}, func() { s.guilds[guild] = false })
}
