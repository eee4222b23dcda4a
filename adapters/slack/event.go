package slack

import (
	"cmp"
	"context"
	"encoding/json"
	"maps"
	"slices"
	"strings"

	"github.com/lindenbot/linden/bot/chat"
)

// Slackbot's messages carry no bot id.
const slackbot chat.UserID = "USLACKBOT"

// callback is the wrapper of an event.
type callback struct {
	Type       string       `json:"type"`
	Challenge  string       `json:"challenge"`
	Team       chat.SpaceID `json:"team_id"`
	Enterprise chat.SpaceID `json:"enterprise_id"`
	// Shared marks a Slack Connect channel, and Seen the workspace whose view of it this is.
	Shared         bool         `json:"is_ext_shared_channel"`
	Seen           chat.SpaceID `json:"context_team_id"`
	Time           int64        `json:"event_time"`
	Authorizations []struct {
		Team       chat.SpaceID `json:"team_id"`
		Enterprise chat.SpaceID `json:"enterprise_id"`
		OrgWide    flag         `json:"is_enterprise_install"`
		User       chat.UserID  `json:"user_id"`
	} `json:"authorizations"`
	Event event `json:"event"`
}

type event struct {
	Type        string         `json:"type"`
	Subtype     string         `json:"subtype"`
	Channel     chat.ChannelID `json:"channel"`
	ChannelType string         `json:"channel_type"`
	User        chat.UserID    `json:"user"`
	BotID       string         `json:"bot_id"`
	TS          chat.MessageID `json:"ts"`
	Thread      chat.MessageID `json:"thread_ts"`
	Text        string         `json:"text"`
	Files       []sharedFile   `json:"files"`
	Tab         string         `json:"tab"`
	// Team is the sender's.
	Team   chat.SpaceID `json:"team"`
	Tokens struct {
		Bot []chat.UserID `json:"bot"`
	} `json:"tokens"`
}

// recipient returns the space that the app is installed in, which in a
// shared channel is not the sender's, and the bot's own user id.
func (a *Adapter) recipient(c callback) (chat.SpaceID, chat.UserID) {
	if len(c.Authorizations) > 0 {
		first := c.Authorizations[0]
		return a.spaceOf(first.OrgWide, first.Enterprise, cmp.Or(first.Team, c.Team)), first.User
	}
	var bot chat.UserID
	if first := token.FindStringSubmatch(c.Event.Text); first != nil && c.Event.Type == "app_mention" {
		bot = chat.UserID(first[1][1:])
	}
	return a.spaceOf(false, c.Enterprise, c.Team), bot
}

// onEvent ignores what it cannot read: any answer but an ack brings retries,
// and in the end has Slack switch the subscription off.
func (a *Adapter) onEvent(payload []byte, acker acker) {
	var c callback
	if json.Unmarshal(payload, &c) != nil {
		return
	}
	space, bot := a.recipient(c)
	x := &exchange{Adapter: a, acker: acker, user: c.Event.User, origin: origin{tag: tag{Space: space}}}
	switch cmp.Or(c.Event.Type, c.Type) {
	case "url_verification":
		acker.ack(encode(map[string]string{"challenge": c.Challenge}))
	case "app_rate_limited":
		a.log.Warn("Slack is dropping events: the workspace sent over 30,000 in an hour")
	case "app_uninstalled", "tokens_revoked":
		a.dispatcher.Go(func(ctx context.Context) { a.onRemoval(ctx, c) })
	case "app_home_opened":
		if c.Event.Tab == "home" {
			x.Home, x.Direct = true, true
			x.run(chat.Request{Action: chat.Home}, x.answerBare)
		}
	case "app_mention", "message":
		if c.Shared && a.oauth != nil {
			a.onSharedMessage(c, x, bot)
		} else {
			x.onMessage(c.Event, bot)
		}
	}
}

// onSharedMessage serves a channel that may hold a bot from each of its
// workspaces, of which Slack names only one. A mention is for the bot that it
// names. A reply in a thread goes to each, and only the one that asked answers.
func (a *Adapter) onSharedMessage(c callback, named *exchange, bot chat.UserID) {
	exchanges := map[chat.UserID]*exchange{bot: named}
	if c.Event.ChannelType != "im" && (c.Event.Type == "app_mention" || c.Event.Thread != "") {
		for _, space := range slices.Compact([]chat.SpaceID{c.Event.Team, c.Team, c.Seen}) {
			if other := a.botOf(space); other != "" && exchanges[other] == nil {
				exchanges[other] = &exchange{Adapter: a, acker: named.acker, user: named.user, origin: origin{tag: tag{Space: space}}}
			}
		}
	}
	addressed := c.Event.Type == "app_mention" || len(exchanges) > 1 && slices.ContainsFunc(slices.Collect(maps.Keys(exchanges)), c.Event.mentions)
	if len(exchanges) > 1 {
		named.acker.ack(nil) // Two turns could outlast the deadline.
	}
	for bot, x := range exchanges {
		if !addressed || c.Event.mentions(bot) {
			x.onMessage(c.Event, bot)
		}
	}
}

func (x *exchange) onMessage(e event, bot chat.UserID) {
	written := e.Subtype == "" || e.Subtype == "file_share" || e.Subtype == "thread_broadcast"
	if !written || e.BotID != "" || e.User == bot || e.User == slackbot {
		return
	}
	x.Channel, x.Thread, x.Open = e.Channel, e.Thread, true
	// The id is the message's, not the event's: one message can be two events.
	request := chat.Request{ID: chat.DeliveryID(string(e.Channel) + "/" + string(e.TS))}
	request.Text, request.Mentions = readText(e.Text, bot)
	switch {
	case e.ChannelType == "im":
		x.Direct = true
	case e.Type == "app_mention":
		x.Thread, x.NewThread = cmp.Or(e.Thread, e.TS), e.Thread == ""
		request.Text = strings.TrimLeft(request.Text, ":, ")
	case e.Thread == "" || e.mentions(bot):
		// Talk in the channel is not for the bot, and a mention has its own event.
		return
	default:
		request.Overheard = true
	}
	// A file between colleagues is none of the bot's business.
	if len(e.Files) > 0 && !request.Overheard && x.enter() {
		x.api = x.importing
		request.Attachments = x.api.attachments(e.Files)
	}
	x.run(request, x.answerBare)
}

func (e event) mentions(user chat.UserID) bool {
	return strings.Contains(e.Text, "<@"+string(user)+">") || strings.Contains(e.Text, "<@"+string(user)+"|")
}
