package settings

import (
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/internal/lang"
)

func formButton(t *turn.Turn, label lang.Key, s scope) chat.Button {
	button := t.Button(label, turn.Action(name, formVerb, string(s)))
	button.Opens = true
	return button
}

// openForm asks for five settings at once, where the adapter has forms.
func openForm(t *turn.Turn, s scope, _ field) (chat.Reply, error) {
	reply, err := apply(t, request{scope: s})
	if err != nil || !t.Request.Forms {
		return reply, err
	}
	title := t.P.String("settings.button.open")
	if s == space {
		title = t.P.String("settings.button.space")
	}
	reply.Form = &chat.Form{Title: title, Submit: t.P.String("settings.form.save"), Action: turn.Action(name, saveVerb, string(s))}
	for _, f := range formFields {
		input := chat.Field{ID: chat.FieldID(f), Label: f.label(t.P), Optional: true}
		input.Hint = lang.Clip(t.P.String("settings.form.hint", lang.Str("Value", f.show(t, f.get(s.inForce(t))))), 100)
		if f == speciesField {
			input.Topic = chat.Species
		} else {
			for _, value := range f.options(t.Env) {
				input.Options = append(input.Options, chat.Suggestion{Label: f.show(t, value), Value: value})
			}
			input.Options = append(input.Options, chat.Suggestion{Label: t.P.String("settings.default"), Value: useDefault})
		}
		reply.Form.Fields = append(reply.Form.Fields, input)
	}
	return reply, nil
}

func saveForm(t *turn.Turn, s scope, _ field) (chat.Reply, error) {
	const shown = 6
	r := request{scope: s}
	refusal := chat.Reply{Kind: chat.Error, Invalid: map[chat.FieldID]chat.Text{}}
	for _, f := range formFields {
		text := strings.TrimSpace(t.Request.Values[chat.FieldID(f)])
		if text == "" {
			continue
		}
		if r.changes = append(r.changes, change{f, text}); len(f.match(t.Env, t.P.Tag(), text)) == 1 {
			continue
		}
		var labels []string
		for _, value := range f.nearest(t.Env, t.P.Tag(), text) {
			if len(labels) < shown {
				labels = append(labels, f.show(t, value))
			}
		}
		refusal.Headline = t.P.Text("settings.refuse.form", lang.Quote("Typed", text), lang.Str("Choices", t.P.Either(labels)))
		refusal.Invalid[chat.FieldID(f)] = refusal.Headline
	}
	if len(refusal.Invalid) > 0 {
		return refusal, nil
	}
	return apply(t, r)
}
