package journeys

import (
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/draft"
	"github.com/lindenbot/linden/bot/internal/grammar"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/internal/lang"
)

// The form's verbs take the tag of the draft's owner.
const (
	verbForm turn.Verb = "form"
	verbAdd  turn.Verb = "add"
)

const (
	fieldMode   chat.FieldID = "mode"
	fieldFrom   chat.FieldID = "from"
	fieldTo     chat.FieldID = "to"
	fieldLength chat.FieldID = "length"
	fieldMore   chat.FieldID = "more"
)

func formButton(t *turn.Turn) chat.Button {
	button := t.Button("journey.button.form", turn.Action(guided, verbForm, string(t.User())))
	button.Opens = true
	return button
}

// ownDraft finds the user's draft, or else gives the reply that says why not.
func ownDraft(t *turn.Turn, owner string) (turn.Open, *chat.Reply, error) {
	open, ok := t.OpenFor(guided)
	switch {
	case turn.Tag(owner) != t.User():
		refusal := t.Refuse("core.not_yours")
		refusal.Audience = chat.Confidential
		return open, &refusal, nil
	case t.Away():
		return open, &chat.Reply{}, turn.ErrAway
	case !ok:
		return open, new(t.Expired()), nil
	}
	return open, nil, nil
}

func openForm(t *turn.Turn, owner string) (chat.Reply, error) {
	open, refusal, err := ownDraft(t, owner)
	if refusal != nil {
		return *refusal, err
	}
	if !t.Request.Forms {
		return t.Resume(open, turn.Answer{Choice: stepAgain})
	}
	p := t.P
	var modes []chat.Suggestion
	for _, mode := range journey.Modes() {
		name := render.ModeName(p, mode)
		modes = append(modes, chat.Suggestion{Label: name, Value: name})
	}
	reply := t.Tell("journey.form.title")
	reply.Form = &chat.Form{
		Title: p.String("journey.form.title"), Submit: p.String("journey.form.submit"), Action: turn.Action(guided, verbAdd, owner),
		Fields: []chat.Field{
			{ID: fieldMode, Label: p.String("journey.form.mode"), Options: modes},
			{ID: fieldFrom, Label: p.String("journey.form.from"), Topic: chat.Places, Optional: true},
			{ID: fieldTo, Label: p.String("journey.form.to"), Topic: chat.Places, Optional: true},
			{ID: fieldLength, Label: p.String("journey.form.length", lang.Str("Unit", string(draft.OwnUnit(t.Settings)))), Optional: true},
			{ID: fieldMore, Label: p.String("journey.form.more"), Hint: p.String("journey.form.more_hint"), Optional: true},
		},
	}
	return reply, nil
}

func submitForm(t *turn.Turn, owner string) (chat.Reply, error) {
	open, refusal, err := ownDraft(t, owner)
	if refusal != nil {
		return *refusal, err
	}
	return t.Resume(open, turn.Answer{Choice: stepForm})
}

// addForm adds the submitted leg, in place of any unfinished one, or refuses
// the first field that is wrong.
func addForm(t *turn.Turn, d *draft.Draft) (chat.Reply, bool) {
	said, field, cause := readForm(t)
	if cause != nil {
		return chat.Reply{Kind: chat.Error, Headline: cause, Invalid: map[chat.FieldID]chat.Text{field: cause}}, false
	}
	if settled, pending := d.Pending(); pending {
		d.Truncate(settled)
	}
	d.Add(said)
	return chat.Reply{}, true
}

func readForm(t *turn.Turn) (trip.Reading, chat.FieldID, chat.Text) {
	value := func(id chat.FieldID) string { return lang.Clip(strings.TrimSpace(t.Request.Values[id]), 200) }
	said := grammar.Read(value(fieldMode)+" "+value(fieldMore), t.P.Tag())
	switch {
	case said.Fault.Kind != "":
		return said, fieldMore, draft.Refusal(t, said.Fault).Headline
	case len(said.Parts) == 0 || said.Parts[0].Mode == "":
		return said, fieldMode, t.P.Text("journey.ask.strange", lang.Quote("Typed", value(fieldMode)))
	case len(said.Parts) > 1 || said.Parts[0].Routed() || said.Chatter > 0:
		return said, fieldMore, t.P.Text("journey.note.unused", lang.Quote("Typed", value(fieldMore)))
	}
	part := &said.Parts[0]
	for _, end := range []struct {
		id   chat.FieldID
		name **trip.Name
	}{{fieldFrom, &part.From}, {fieldTo, &part.To}} {
		text := value(end.id)
		if text == "" {
			continue
		}
		if found := draft.Locate(text, t.P.Tag()); found.Status == place.Unknown {
			return said, end.id, draft.AskPlace(t, text, found).Reply.Headline
		}
		*end.name = &trip.Name{Text: text}
	}
	if text := value(fieldLength); text != "" {
		return said, fieldLength, readLength(t, text, &said)
	}
	if part.To == nil {
		return said, fieldTo, t.P.Text("journey.form.no_route")
	}
	return said, "", nil
}

// readLength puts a typed length in the reading, or says what is wrong with it.
func readLength(t *turn.Turn, text string, said *trip.Reading) chat.Text {
	read := grammar.Read(text, t.P.Tag())
	if len(read.Parts) == 1 && read.Parts[0].Length != nil && read.Parts[0].Length.Unit == "" {
		read = grammar.Read(text+" "+string(draft.OwnUnit(t.Settings)), t.P.Tag())
	}
	if read.Fault.Kind == "" && (len(read.Parts) != 1 || read.Parts[0].Length == nil || read.Parts[0].Length.Unit == "") {
		read.Fault = trip.Remark{Kind: trip.BadDistance, Typed: text}
	}
	if read.Fault.Kind != "" {
		return draft.Refusal(t, read.Fault).Headline
	}
	said.Parts[0].Length, said.Remarks = read.Parts[0].Length, append(said.Remarks, read.Remarks...)
	return nil
}
