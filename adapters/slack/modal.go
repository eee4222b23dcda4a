package slack

import (
	"cmp"
	"context"
	"slices"
	"time"

	sdk "github.com/slack-go/slack"

	"github.com/lindenbot/linden/adapters/internal/fit"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/lang"
)

const triggerLifetime = 3 * time.Second

// view is a modal or the Home tab, as an interaction reports it.
type view struct {
	Type        string       `json:"type"`
	Action      chat.Action  `json:"callback_id"`
	Metadata    string       `json:"private_metadata"`
	InstalledIn chat.SpaceID `json:"app_installed_team_id"`
	State       struct {
		Values map[chat.FieldID]map[string]struct {
			Value    string `json:"value"`
			Selected struct {
				Value string `json:"value"`
			} `json:"selected_option"`
		} `json:"values"`
	} `json:"state"`
}

func (x *exchange) modal(reply chat.Reply) sdk.ModalViewRequest {
	words, form := lang.For(reply.Language), reply.Form
	blocks := make([]sdk.Block, len(form.Fields))
	for i, field := range form.Fields {
		blocks[i] = fieldBlock(field, words)
	}
	return sdk.ModalViewRequest{
		Type: sdk.VTModal, Title: plainText(form.Title, maxTitle), Submit: plainText(form.Submit, maxTitle),
		Close:  plainText(words.String("core.button.cancel"), maxTitle),
		Blocks: sdk.Blocks{BlockSet: blocks}, CallbackID: string(form.Action), PrivateMetadata: seal(x.sealer, x.origin, ""),
	}
}

func fieldBlock(field chat.Field, words *lang.Printer) *sdk.InputBlock {
	block := sdk.NewInputBlock(string(field.ID), plainText(field.Label, maxPlaceholder), nil, fieldElement(field, words))
	if field.Hint != "" {
		block.Hint = plainText(field.Hint, maxPlaceholder)
	}
	return block.WithOptional(field.Optional)
}

func fieldElement(field chat.Field, words *lang.Printer) sdk.BlockElement {
	switch {
	case len(field.Options) > 0:
		prompt := plainText(words.String("slack.choose"), maxPlaceholder)
		return sdk.NewOptionsSelectBlockElement(sdk.OptTypeStatic, prompt, "value", options(field.Options)...)
	case field.Topic != "":
		prompt := plainText(words.String("slack.search"), maxPlaceholder)
		return &sdk.SelectBlockElement{Type: sdk.OptTypeExternal, ActionID: string(field.Topic), Placeholder: prompt, MinQueryLength: new(2)}
	}
	return sdk.NewPlainTextInputBlockElement(nil, "value")
}

// options leaves out a value that does not fit, since part of one could mean
// something else.
func options(suggestions []chat.Suggestion) []*sdk.OptionBlockObject {
	list := []*sdk.OptionBlockObject{}
	for _, s := range suggestions {
		repeated := slices.ContainsFunc(list, func(o *sdk.OptionBlockObject) bool { return o.Value == s.Value })
		if s.Value != "" && fit.Length(s.Value) <= maxLabel && !repeated && len(list) < maxOptions {
			list = append(list, sdk.NewOptionBlockObject(s.Value, plainText(s.Label, maxLabel), nil))
		}
	}
	return list
}

// suggest ends with the typed text itself: a menu takes nothing that is not
// listed, and the bot reads more than it suggests, such as coordinates.
func (x *exchange) suggest(topic chat.Topic, typed string) {
	var locale chat.Locale
	if x.enter() {
		locale = x.people.known(x.user).locale
	}
	found := x.dispatcher.Suggest(locale, topic, typed)
	found = append(slices.Clip(found), chat.Suggestion{Label: "“" + typed + "”", Value: typed})
	// The SDK's OptionsResponse would leave an empty list out.
	x.acker.ack(encode(map[string][]*sdk.OptionBlockObject{"options": options(found)}))
}

func (x *exchange) openForm(ctx context.Context, reply chat.Reply) {
	timed, cancel := context.WithTimeout(ctx, triggerLifetime)
	defer cancel()
	err := x.api.call(timed, "views.open", func(ctx context.Context, client *sdk.Client) error {
		_, err := client.OpenViewContext(ctx, x.trigger, x.modal(reply))
		return err
	})
	// A trigger that is used up has opened the form for another delivery.
	if err != nil && !hasCode(err, "exchanged_trigger_id", "trigger_exchanged") {
		x.warn("a form was not opened", err)
		x.warn("a notice was not delivered", x.tell(ctx, reply, "slack.form_late"))
	}
}

func (x *exchange) onSubmit(v view, request chat.Request) {
	// Without its origin, as after a change of token, the reply goes by
	// direct message.
	if sealed, ok := unseal[origin](x.sealer, v.Metadata, ""); ok {
		x.origin = sealed
	}
	request.Action, request.Values = v.Action, map[chat.FieldID]string{}
	for field, inputs := range v.State.Values {
		for _, entered := range inputs {
			request.Values[field] = cmp.Or(entered.Selected.Value, straighten(entered.Value))
		}
	}
	x.run(request, func(reply chat.Reply) bool { return x.answerSubmission(reply, request.Values) })
}

// answerSubmission keeps the modal open, with all that was typed, when a field
// is refused.
func (x *exchange) answerSubmission(reply chat.Reply, submitted map[chat.FieldID]string) bool {
	if reply.Form != nil {
		next := x.modal(reply)
		return x.acker.ack(encode(sdk.NewUpdateViewSubmissionResponse(&next)))
	}
	causes := map[string]string{}
	for field, cause := range reply.Invalid {
		if _, shown := submitted[field]; shown && len(cause) > 0 {
			causes[string(field)] = fit.Clip(cause.String(), maxAlt)
		}
	}
	if len(causes) == 0 {
		return x.answerBare(reply)
	}
	return x.acker.ack(encode(sdk.NewErrorsViewSubmissionResponse(causes)))
}
