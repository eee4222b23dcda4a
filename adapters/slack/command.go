package slack

import (
	"net/url"
	"strings"

	sdk "github.com/slack-go/slack"

	"github.com/lindenbot/linden/bot/chat"
)

// command is a slash command.
type command struct {
	Team        chat.SpaceID   `json:"team_id"`
	Enterprise  chat.SpaceID   `json:"enterprise_id"`
	OrgWide     flag           `json:"is_enterprise_install"`
	Channel     chat.ChannelID `json:"channel_id"`
	User        chat.UserID    `json:"user_id"`
	UserName    string         `json:"user_name"`
	Text        string         `json:"text"`
	ResponseURL string         `json:"response_url"`
	Trigger     string         `json:"trigger_id"`
}

// flag is a boolean that Slack sends with or without quotes.
type flag bool

func (f *flag) UnmarshalJSON(data []byte) error {
	*f = strings.Trim(string(data), `"`) == "true"
	return nil
}

// spaceOf names an installation: its organisation if it is installed across
// one, else its workspace, whose id survives joining an organisation.
// A workspace that had the app before its organisation did keeps its own space.
func (a *Adapter) spaceOf(orgWide flag, enterprise, team chat.SpaceID) chat.SpaceID {
	if team == "" || bool(orgWide) && enterprise != "" && !a.isTakenIn(team, enterprise) {
		return enterprise
	}
	return team
}

func commandOf(form url.Values) command {
	return command{
		Team: chat.SpaceID(form.Get("team_id")), Enterprise: chat.SpaceID(form.Get("enterprise_id")),
		OrgWide: form.Get("is_enterprise_install") == "true", Channel: chat.ChannelID(form.Get("channel_id")),
		User: chat.UserID(form.Get("user_id")), UserName: form.Get("user_name"),
		Text: form.Get("text"), ResponseURL: form.Get("response_url"), Trigger: form.Get("trigger_id"),
	}
}

// onCommand never marks a request as direct: the payload does not tell the
// user's conversation with the bot from one with a colleague.
func (a *Adapter) onCommand(c command, acker acker) {
	x := &exchange{Adapter: a, acker: acker, user: c.User, trigger: c.Trigger, origin: origin{
		tag: tag{Space: a.spaceOf(c.OrgWide, c.Enterprise, c.Team)}, Channel: c.Channel, ResponseURL: c.ResponseURL,
	}}
	request := chat.Request{ID: chat.DeliveryID(c.Trigger), UserName: c.UserName}
	request.Text, request.Mentions = readText(c.Text, "")
	x.run(request, x.answerCommand)
}

// answerCommand puts the reply in the ack, unless it first needs a call to
// Slack, or has a second page that could overtake the first.
func (x *exchange) answerCommand(reply chat.Reply) bool {
	if reply.Form != nil || reply.Card != nil || len(mentioned(reply)) > 0 {
		return x.answerBare(reply)
	}
	pages := render(reply, x.tag, nil)
	if len(pages) > 1 {
		return x.answerBare(reply)
	}
	pages[0].ResponseType = sdk.ResponseTypeEphemeral
	if x.isOpen(reply) {
		pages[0].ResponseType = sdk.ResponseTypeInChannel
	}
	x.acked = x.acker.ack(encode(pages[0]))
	return x.acked && len(reply.Files) == 0
}
