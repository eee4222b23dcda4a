package events

import (
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/grammar"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/internal/lang"
)

// The fields of the form behind "Add my journey".
const (
	journeyField chat.FieldID = "journey"
	homeField    chat.FieldID = "home"
	nightsField  chat.FieldID = "nights"
)

func (e *event) form(t *turn.Turn) chat.Reply {
	p := t.P
	hint := p.String("event.form.journey_hint")
	if e.Venue == nil {
		hint = lang.Clip(e.examples(p).String(), 100)
	}
	return chat.Reply{Kind: chat.Question, Headline: p.Text("event.join.ask", e.named()), Form: &chat.Form{
		Title: p.String("event.form.title"), Submit: p.String("event.form.submit"), Action: e.button(t, "event.button.join", verbJoin, "").Action,
		Fields: []chat.Field{
			{ID: journeyField, Label: p.String("event.form.journey"), Hint: hint},
			{ID: homeField, Label: p.String("event.form.home"), Hint: p.String("event.form.home_hint"), Optional: true},
			{ID: nightsField, Label: p.String("event.form.nights"), Optional: true},
		},
	}}
}

// submit makes one draft of the form's fields.
func submit(t *turn.Turn, e *event, state pending) (chat.Reply, error) {
	const maxField = 1000
	value := func(field chat.FieldID) string { return strings.TrimSpace(t.Request.Values[field]) }
	invalid := func(field chat.FieldID, reply chat.Reply) chat.Reply {
		reply.Invalid = map[chat.FieldID]chat.Text{field: reply.Headline}
		return reply
	}
	text := value(journeyField)
	if len(text)+len(value(homeField))+len(value(nightsField)) > maxField {
		return invalid(journeyField, t.Refuse("core.too_long", lang.Str("Limit", t.P.Int(maxField)))), nil
	}
	if text == "" {
		return invalid(journeyField, chat.Reply{Kind: chat.Error, Headline: e.examples(t.P)}), nil
	}
	state.Draft = e.draftOf(t, t.Request.Values)
	if typed := value(homeField); typed != "" {
		home := grammar.Read(typed, t.P.Tag())
		if len(home.Parts) == 0 && !home.Adjusts() && home.Chatter > 0 {
			return invalid(homeField, t.Refuse("journey.note.unused", lang.Quote("Typed", typed))), nil
		}
		state.Draft.AddHome(home)
	}
	if typed := value(nightsField); typed != "" {
		answer := words.Scan(typed, t.P.Tag())
		nights, ok := whole(answer.At(0))
		if !ok || nights > trip.MaxNights || len(answer.Tokens) > 2 || len(answer.Tokens) == 2 && !answer.At(1).Is("word.nights") {
			return invalid(nightsField, t.Refuse("event.form.bad_nights", lang.Str("Limit", t.P.Int(trip.MaxNights)))), nil
		}
		state.Draft.Add(trip.Reading{Nights: nights})
	}
	reply, err := settle(t, e, state)
	if reply.Kind == chat.Error {
		reply = invalid(journeyField, reply)
	}
	return reply, err
}
