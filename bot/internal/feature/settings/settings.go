// Package settings lets users choose their language, units, factor set, zone,
// species, country and time zone, and lets admins choose them as the defaults of a space.
package settings

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/species"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/internal/lang"
)

const name turn.Name = "set"

// scope is whose settings are meant.
type scope string

const (
	own   scope = "own"
	space scope = "space"
)

// The verbs. Their argument is a scope and, for askVerb, a dot and a field.
const (
	showVerb  turn.Verb = "show"
	askVerb   turn.Verb = "ask"
	resetVerb turn.Verb = "reset"
	formVerb  turn.Verb = "form"
	saveVerb  turn.Verb = "save"
)

// Feature returns the feature.
func Feature() turn.Feature {
	action := func(handle func(*turn.Turn, scope, field) (chat.Reply, error)) turn.Handler {
		return func(t *turn.Turn, argument string) (chat.Reply, error) {
			whose, f, _ := strings.Cut(argument, ".")
			if scope(whose) != own && scope(whose) != space || f != "" && !slices.Contains(fields, field(f)) {
				return t.Expired(), nil
			}
			return handle(t, scope(whose), field(f))
		}
	}
	return turn.Feature{
		Name: name,
		Commands: map[lang.Concept]turn.Handler{
			"command.settings": command,
			"command.use":      func(t *turn.Turn, text string) (chat.Reply, error) { return casual(t, text, true) },
			"command.setting":  func(t *turn.Turn, _ string) (chat.Reply, error) { return casual(t, t.Request.Text, false) },
		},
		Resume: resume,
		Home:   home,
		Actions: map[turn.Verb]turn.Handler{
			showVerb: action(func(t *turn.Turn, s scope, _ field) (chat.Reply, error) { return apply(t, request{scope: s}) }),
			resetVerb: action(func(t *turn.Turn, s scope, _ field) (chat.Reply, error) {
				return apply(t, request{scope: s, reset: true})
			}),
			askVerb: action(func(t *turn.Turn, s scope, f field) (chat.Reply, error) {
				return apply(t, request{scope: s, changes: []change{{Field: cmp.Or(f, languageField)}}})
			}),
			formVerb: action(openForm),
			saveVerb: action(saveForm),
		},
	}
}

func command(t *turn.Turn, text string) (chat.Reply, error) {
	r := read(t, text)
	if r.unknown == "" {
		return apply(t, r)
	}
	// "Set off from Brno…" is a journey.
	if r.changes == nil && len(strings.Fields(r.unknown)) > 2 {
		return chat.Reply{}, turn.ErrPass
	}
	return t.Refuse("settings.refuse.unknown", lang.Quote("Typed", r.unknown)), nil
}

// casual takes "use miles" and "language Czech", whose first words also begin
// other messages. With strict, every value has to be a known one.
func casual(t *turn.Turn, text string, strict bool) (chat.Reply, error) {
	r := read(t, strings.TrimPrefix(strings.TrimSpace(text), "/carbon"))
	doubtful := func(c change) bool {
		unknown := c.Text != "" && c.Field.match(t.Env, t.P.Tag(), c.Text) == nil
		return unknown && (strict || len(strings.Fields(c.Text)) > 2 || strings.ContainsAny(c.Text, "0123456789"))
	}
	if r.unknown != "" || r.changes == nil || slices.ContainsFunc(r.changes, doubtful) {
		return chat.Reply{}, turn.ErrPass
	}
	return apply(t, r)
}

func (s scope) chosen(t *turn.Turn) turn.Settings {
	if s == space {
		return t.SpaceSettings()
	}
	return t.OwnSettings()
}

func (s scope) inForce(t *turn.Turn) turn.Settings {
	settings := t.Settings
	settings.Country = render.HomeCountry(t)
	zone, _ := t.Location()
	settings.TimeZone = turn.TimeZone(zone.String())
	if zone == time.Local { // A terminal's zone has no name.
		settings.TimeZone = zoneNamed(t.Now.In(zone).Format("-07:00"))
	}
	if s == space {
		settings = t.SpaceSettings().Or(t.Env.Defaults).Or(turn.Settings{TimeZone: "UTC"})
	}
	if t.Env.Set(settings.Factors) == nil {
		settings.Factors = t.Env.Defaults.Factors
	}
	return settings
}

// apply makes a request's changes, all or none. If one is unclear it asks, and
// keeps the others for the answer.
func apply(t *turn.Turn, r request) (chat.Reply, error) {
	if t.Away() {
		return chat.Reply{}, turn.ErrAway
	}
	if r.changes == nil && !r.reset {
		return page(t, r.scope), nil
	}
	if r.scope == space && !t.Admin() {
		return notAdmin(t), nil
	}
	settings := r.scope.chosen(t)
	if r.reset {
		settings = turn.Settings{}
	}
	for i, c := range r.changes {
		values := c.Field.match(t.Env, t.P.Tag(), c.Text)
		if len(values) != 1 {
			return ask(t, asking{r.scope, r.changes, i}, len(values) > 1), nil
		}
		*c.Field.in(&settings) = values[0]
	}
	if r.scope == space {
		t.SaveSpaceSettings(settings)
	} else {
		t.SaveOwnSettings(settings)
	}
	reply := page(t, r.scope)
	reply.Headline, reply.Notes = t.P.Text("settings.saved", lang.Sub("Title", reply.Headline)), nil
	return reply, nil
}

func notAdmin(t *turn.Turn) chat.Reply {
	refusal := t.Refuse("settings.refuse.admin")
	refusal.Audience = chat.Confidential
	return refusal
}

func page(t *turn.Turn, s scope) chat.Reply {
	reply := t.Tell(lang.Key("settings." + s))
	chosen, inForce := s.chosen(t), s.inForce(t)
	for _, f := range fields {
		value := f.show(t, f.get(inForce))
		if f.get(chosen) == "" || f.get(chosen) != f.get(inForce) {
			value = t.P.String("settings.inherited", lang.Str("Value", value))
		}
		reply.Rows = append(reply.Rows, render.Line("", chat.Say(f.label(t.P)), chat.Say(value)))
		reply.Buttons = append(reply.Buttons, chat.Button{Label: f.label(t.P), Action: turn.Action(name, askVerb, string(s)+"."+string(f))})
	}
	if t.Request.Forms {
		reply.Buttons = append(reply.Buttons, formButton(t, "settings.button.all", s))
	}
	if chosen != (turn.Settings{}) {
		reply.Buttons = append(reply.Buttons, t.Button("settings.button.reset", turn.Action(name, resetVerb, string(s))))
	}
	reply.Notes = []chat.Text{t.P.Text("settings.space_hint")}
	if s == own {
		reply.Notes[0] = t.P.Text("settings.hint")
		reply.Buttons = append(reply.Buttons, t.Button("settings.button.space", turn.Action(name, showVerb, string(space))))
	}
	return reply
}

func home(t *turn.Turn, overview *chat.Reply) error {
	values := make([]string, len(fields))
	for i, f := range fields {
		values[i] = f.show(t, f.get(own.inForce(t)))
	}
	overview.Rows = append(overview.Rows, render.Line("⚙️", chat.Say(strings.Join(values, " · "))))
	overview.Buttons = append(overview.Buttons, formButton(t, "settings.button.open", own))
	return nil
}

// asking is the state of a question about the change at an index.
type asking struct {
	Scope   scope    `json:"scope"`
	Changes []change `json:"changes"`
	At      int      `json:"at"`
}

// useDefault is the value of the choice that clears a setting.
const useDefault = "default"

func ask(t *turn.Turn, state asking, several bool) chat.Reply {
	c := state.Changes[state.At]
	reply, values := chat.Reply{Headline: t.P.Text(lang.Key("settings.ask." + c.Field))}, c.Field.options(t.Env)
	typed := lang.Quote("Typed", c.Text)
	if c.Text != "" {
		values = c.Field.nearest(t.Env, t.P.Tag(), c.Text)
	}
	switch {
	case c.Text == "":
	case several:
		reply.Headline = t.P.Text("amounts.ask.species", typed)
	case c.Field == speciesField:
		reply = t.Refuse("amounts.ask.unlisted", typed)
	default:
		cause := t.P.Text("settings.refuse.value", lang.Str("Field", c.Field.label(t.P)), typed)
		reply.Kind, reply.Headline = chat.Error, slices.Concat(cause, chat.Say(" "), reply.Headline)
	}
	question := turn.Question[asking]{Feature: name, State: state, Buttons: []turn.Choice{{Label: t.P.String("settings.default"), Value: useDefault}}}
	for _, value := range values[:min(len(values), 20)] {
		question.Choices = append(question.Choices, turn.Choice{Label: c.Field.show(t, value), Value: value})
	}
	return turn.Ask(t, question, reply)
}

func resume(t *turn.Turn, answer turn.Answer) (chat.Reply, error) {
	state, err := turn.StateOf[asking](answer)
	if err != nil {
		return chat.Reply{}, err
	}
	c := &state.Changes[state.At]
	text := cmp.Or(answer.Choice, answer.Text)
	if c.Field.match(t.Env, t.P.Tag(), text) == nil {
		if whole := text + " " + c.Text; c.Field == speciesField && c.Field.match(t.Env, t.P.Tag(), whole) != nil {
			text = whole // "white" answers "which oak?"
		} else if len(strings.Fields(text)) > 2 || strings.ContainsAny(text, "0123456789") {
			return chat.Reply{}, turn.ErrPass
		}
	}
	if kind := species.Named(text, t.P.Tag()); c.Field == speciesField && len(kind) == 1 && kind[0].IsKind() && c.Text != "" && c.Field.match(t.Env, t.P.Tag(), c.Text) == nil {
		text = string(kind[0].Called(c.Text).Name) // A species outside the list keeps its name.
	}
	c.Text = lang.Clip(text, 80)
	return apply(t, request{scope: state.Scope, changes: state.Changes})
}
