package discord

import (
	"context"
	"math/big"
	"slices"

	"github.com/bwmarrin/discordgo"

	"github.com/lindenbot/linden/bot/chat"
)

// permissions is a set of bits, written as a decimal number.
type permissions string

// among returns which of some permissions the set holds.
func (p permissions) among(some int64) int64 {
	// Discord keeps adding bits, and may pass 64.
	bits, ok := new(big.Int).SetString(string(p), 10)
	if !ok {
		return 0
	}
	return bits.And(bits, big.NewInt(some)).Int64()
}

func (p permissions) administer() bool {
	return p.among(discordgo.PermissionAdministrator|discordgo.PermissionManageServer) != 0
}

// administers looks up whether a user may manage a server, for requests that
// do not come with their permissions.
func (a *Adapter) administers(ctx context.Context, guild chat.SpaceID, id chat.UserID) bool {
	type role struct {
		ID          string      `json:"id"`
		Permissions permissions `json:"permissions"`
	}
	server, err := get[struct {
		Owner chat.UserID `json:"owner_id"`
		Roles []role      `json:"roles"`
	}](ctx, a.api, "/guilds/"+string(guild))
	if err == nil && server.Owner == id {
		return true
	}
	var held member
	if err == nil {
		held, err = get[member](ctx, a.api, "/guilds/"+string(guild)+"/members/"+string(id))
	}
	a.warn("a user's roles could not be read", err)
	// The role that everyone holds has the server's id.
	return err == nil && slices.ContainsFunc(server.Roles, func(r role) bool {
		return r.Permissions.administer() && (r.ID == string(guild) || slices.Contains(held.Roles, r.ID))
	})
}

// origin is the server and channel that a request belongs to. Its server is
// empty for a direct message.
type origin struct {
	guild   chat.SpaceID
	channel chat.ChannelID
}

// request starts a user's request. Everyone administers their own direct messages.
func (a *Adapter) request(id string, from origin, who user, as *member) chat.Request {
	request := chat.Request{
		ID: chat.DeliveryID(id), Platform: platform, Space: from.guild, Channel: from.channel,
		User: who.ID, Home: homeOf(who.ID), UserName: nameOf(who, as),
	}
	if from.guild == "" {
		request.Space, request.Direct = request.Home, true
	}
	request.Admin = func(ctx context.Context) bool {
		if as != nil && as.Permissions != "" {
			return as.Permissions.administer()
		}
		return from.guild == "" || a.administers(ctx, from.guild, who.ID)
	}
	return request
}
