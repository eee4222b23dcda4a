package discord

import (
	"cmp"
	"context"
	"net/http"
	"net/url"
	"time"

	"github.com/bwmarrin/discordgo"

	"github.com/lindenbot/linden/adapters/dispatch"
	"github.com/lindenbot/linden/bot/chat"
)

const (
	// firstResponseTime is how long Discord awaits a first response, and
	// tokenLife how long it takes further ones.
	firstResponseTime = 3 * time.Second
	tokenLife         = 15 * time.Minute

	// unknownAction stands for a command that this release does not have. The
	// bot answers that it has expired.
	unknownAction chat.Action = "unknown"
)

// responder sends an interaction's first response.
type responder func(ctx context.Context, first response) error

// interact handles an interaction from either transport. Inline is nil on the
// gateway, where the first response is a call.
func (a *Adapter) interact(ctx context.Context, in *interaction, inline responder) {
	respond := inline
	if inline == nil {
		respond = a.callback(in)
	}
	if first, ok := a.atOnce(in); ok {
		a.warnUnlessBeaten(respond(ctx, first))
		return
	}
	who := in.User
	if in.Member != nil {
		who = in.Member.User
	}
	if !isSnowflake(who.ID) || who.Bot {
		return
	}
	from := origin{in.Guild, in.Channel}
	x := &exchange{
		Adapter: a,
		respond: respond,
		hook:    webhook{a.api, cmp.Or(in.AppID, a.config.AppID), in.Token, time.Now(), inline != nil},
		source:  in.Message,
		reach:   a.reachOf(in),
		direct:  in.Guild == "" && in.Context != amongUsers,
	}
	if x.direct && in.Message != nil {
		x.about = linkedOrigin(in.Message.Content)
		from = cmp.Or(x.about, from)
	}
	request := a.request(in.ID, from, who, in.Member)
	request.Locale, request.Direct, request.Forms = in.Locale, x.direct, in.Type != discordgo.InteractionModalSubmit
	if !a.read(in, &request) {
		return
	}
	if host := in.host(); host != "" {
		visit(&request, host)
	} else if in.Guild != "" {
		a.noteUse(in.Guild)
	}
	a.locales.Add(who.ID, in.Locale)
	x.values, x.isHelp = request.Values, request.Text == "help"
	if !request.Visiting {
		x.fallback = &post{Adapter: a, id: in.ID, from: from, user: who.ID}
	}
	a.dispatcher.Do(dispatch.Job{Request: request, Answer: x.answer, Defer: x.promise, FollowUp: x.followUp, Progress: x.progress, Withdraw: x.clearProgress})
}

// atOnce returns the response to an interaction that needs no turn of the bot's.
func (a *Adapter) atOnce(in *interaction) (response, bool) {
	switch {
	case in.Type == discordgo.InteractionApplicationCommandAutocomplete:
		return response{discordgo.InteractionApplicationCommandAutocompleteResult, a.complete(in)}, true
	case in.Type == discordgo.InteractionMessageComponent && chat.Action(in.Data.CustomID) == answerAction:
		return response{discordgo.InteractionResponseModal, answerBox(in)}, true
	}
	return response{}, false
}

// warnUnlessBeaten logs a failed first response, unless another replica made one.
func (a *Adapter) warnUnlessBeaten(err error) {
	if !hasCode(err, discordgo.ErrCodeInteractionHasAlreadyBeenAcknowledged) {
		a.warn("a first response failed", err)
	}
}

// read fills in what the user asked for, and reports false for a type of
// interaction that is not known.
func (a *Adapter) read(in *interaction, request *chat.Request) bool {
	data := &in.Data
	switch in.Type {
	case discordgo.InteractionApplicationCommand:
		a.readCommand(data, request)
	case discordgo.InteractionMessageComponent:
		request.Action = cmp.Or(chat.Action(data.CustomID), unknownAction)
		if data.CustomID == choiceList && len(data.Values) > 0 {
			request.Action = chat.Action(data.Values[0])
		}
	case discordgo.InteractionModalSubmit:
		request.Action, request.Values = cmp.Or(chat.Action(data.CustomID), unknownAction), map[chat.FieldID]string{}
		collect(request.Values, data.Components)
		if request.Action == answerAction {
			request.Text, request.Action, request.Values = request.Values[answerField], "", nil
		}
	default:
		return false
	}
	return true
}

func (a *Adapter) callback(in *interaction) responder {
	path := "/interactions/" + url.PathEscape(in.ID) + "/" + url.PathEscape(in.Token) + "/callback"
	return func(ctx context.Context, first response) error {
		ctx, cancel := context.WithTimeout(ctx, firstResponseTime)
		defer cancel()
		_, err := a.api.send(ctx, call{method: http.MethodPost, path: path, body: first, hook: true, first: true})
		return err
	}
}

// original names the message of an interaction's first response.
const original chat.MessageID = "@original"

// webhook reaches the messages of one interaction.
type webhook struct {
	api        *api
	app, token string
	since      time.Time
	inline     bool
}

func (w webhook) call(method string, id chat.MessageID) call {
	path := "/webhooks/" + url.PathEscape(w.app) + "/" + url.PathEscape(w.token)
	if id != "" {
		path += "/messages/" + string(id)
	}
	return call{method: method, path: path, hook: true, early: w.inline && time.Since(w.since) < 2*firstResponseTime}
}

// write edits a message, or adds one if id is empty.
func (w webhook) write(ctx context.Context, id chat.MessageID, m message) (received, error) {
	c := w.call(http.MethodPatch, id)
	if id == "" {
		c.method, c.once = http.MethodPost, true
	} else {
		m.Flags = 0
	}
	c.body, c.files = m, m.files
	return fetch[received](ctx, w.api, c)
}

func (w webhook) remove(ctx context.Context, id chat.MessageID) error {
	_, err := w.api.send(ctx, w.call(http.MethodDelete, id))
	return err
}
