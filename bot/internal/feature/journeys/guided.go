package journeys

import (
	"slices"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/draft"
	"github.com/lindenbot/linden/bot/internal/grammar"
	"github.com/lindenbot/linden/bot/internal/journal"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/internal/lang"
)

// guided is the feature that asks for a journey a leg at a time. Its question
// holds the whole draft, so any replica can take the next answer.
const guided turn.Name = "legs"

// The choices that steer guided entry.
const (
	stepDone   = "!done"
	stepUndo   = "!undo"
	stepCancel = "!cancel"
	stepAgain  = "!again"
	stepForm   = "!form"
	// stepUnclear comes with the text that nothing understood.
	stepUnclear = "!unclear"
)

var stepwise = draft.Options{Stepwise: true, Return: true}

func guidedFeature() turn.Feature {
	return turn.Feature{
		Name: guided,
		Commands: map[lang.Concept]turn.Handler{
			"command.trip": begin, "command.done": steer(stepDone), "command.undo": steer(stepUndo),
		},
		Actions: map[turn.Verb]turn.Handler{verbForm: openForm, verbAdd: submitForm},
		Resume:  step,
		Offer: func(t *turn.Turn, text string) (chat.Reply, error) {
			if open, ok := t.Awaited(); ok && open.Feature == guided && !t.Request.Cited {
				return t.Resume(open, turn.Answer{Choice: stepUnclear, Text: text})
			}
			return chat.Reply{}, turn.ErrPass
		},
	}
}

func begin(t *turn.Turn, rest string) (chat.Reply, error) {
	if rest != "" {
		return chat.Reply{}, turn.ErrPass // "trip to Rome by train" is a journey.
	}
	if open, ok := t.OpenFor(guided); ok {
		return t.Resume(open, turn.Answer{Choice: stepAgain})
	}
	return prompt(t, draft.New(trip.Reading{}, stepwise)), nil
}

// steer makes a command of a choice. Another feature's question may want the word.
func steer(choice string) turn.Handler {
	return func(t *turn.Turn, rest string) (chat.Reply, error) {
		open, drafting := t.OpenFor(guided)
		awaited, waiting := t.Awaited()
		switch {
		case rest != "" && (!drafting || choice != stepDone), waiting && awaited.Feature != guided && (awaited.Draft || !drafting):
			return chat.Reply{}, turn.ErrPass
		case drafting:
			return t.Resume(open, turn.Answer{Choice: choice, Text: rest})
		case t.Away():
			return chat.Reply{}, turn.ErrAway
		}
		return t.Tell("core.idle"), nil
	}
}

func step(t *turn.Turn, answer turn.Answer) (chat.Reply, error) {
	d, err := turn.StateOf[*draft.Draft](answer)
	if err != nil {
		return chat.Reply{}, err
	}
	switch answer.Choice {
	case stepCancel:
		return t.Tell("core.cancelled"), nil
	case stepDone:
		return finish(t, d, answer.Text)
	case stepUndo:
		return undo(t, d), nil
	case stepAgain:
		reply := prompt(t, d)
		if d.Len() > 0 {
			reply.Notes = append(reply.Notes, t.P.Text("journey.guided.resumed"))
		}
		return reply, nil
	case stepUnclear:
		return again(t, answer, t.P.Text("journey.guided.unclear", lang.Quote("Typed", answer.Text)))
	case stepForm:
		if refusal, ok := addForm(t, d); !ok {
			return refusal, nil
		}
	default:
		if !d.Answer(answer, t.Settings) {
			return chat.Reply{}, turn.ErrPass
		}
	}
	tr, obstacle := d.Ask(t)
	if obstacle != nil && obstacle.Refused() {
		return again(t, answer, obstacle.Reply.Headline)
	}
	return promptSettled(t, d, tr, obstacle), nil
}

// again explains a bad answer and repeats the question, with the draft as it was.
func again(t *turn.Turn, answer turn.Answer, cause chat.Text) (chat.Reply, error) {
	d, err := turn.StateOf[*draft.Draft](answer)
	if err != nil {
		return chat.Reply{}, err
	}
	reply := prompt(t, d)
	reply.Rows = append(reply.Rows, render.Line("❓", reply.Headline))
	reply.Headline = cause
	return reply, nil
}

// prompt shows the legs so far, and asks for what the last one lacks or else
// for the next.
func prompt(t *turn.Turn, d *draft.Draft) chat.Reply {
	tr, obstacle := d.Ask(t)
	return promptSettled(t, d, tr, obstacle)
}

// promptSettled is prompt for a draft that has just been settled.
func promptSettled(t *turn.Turn, d *draft.Draft, tr trip.Trip, obstacle *draft.Obstacle) chat.Reply {
	if obstacle == nil {
		obstacle = &draft.Obstacle{Choices: draft.ModeChoices(t.P), Reply: chat.Reply{
			Headline: t.P.Text("journey.guided.first"), Notes: render.Notes(t, tr),
		}}
		if len(tr.Legs) > 0 {
			obstacle.Reply.Headline = t.P.Text("journey.guided.next", t.P.Count(len(tr.Legs)+1))
		}
		d.ForgetRemarks()
	}
	reply := obstacle.Reply
	reply.Rows = slices.Concat(soFar(t, tr), reply.Rows)
	if t.Request.Platform != "terminal" {
		reply.Buttons = []chat.Button{formButton(t)}
	}
	var buttons []turn.Choice
	if len(tr.Legs) > 0 {
		buttons = append(buttons, turn.Choice{Label: t.P.String("journey.button.done"), Value: stepDone})
	}
	if d.Len() > 0 {
		buttons = append(buttons, turn.Choice{Label: t.P.String("journey.button.undo"), Value: stepUndo})
	}
	return turn.Ask(t, turn.Question[*draft.Draft]{
		Feature: guided, State: d, Choices: obstacle.Choices, Numeric: obstacle.Numeric, Draft: true,
		Buttons: append(buttons, turn.Choice{Label: t.P.String("core.button.cancel"), Value: stepCancel}),
	}, reply)
}

// soFar shows the settled legs and their running total.
func soFar(t *turn.Turn, tr trip.Trip) []chat.Row {
	tr.Return = false
	counted, err := tr.Count(t.Set())
	if err != nil || len(tr.Legs) == 0 {
		return nil
	}
	total := t.P.Text("journey.guided.so_far_return", t.P.MassArg(counted.Total), lang.Str("Return", t.P.Mass(2*counted.Total)))
	if tr.Closed {
		total = t.P.Text("journey.guided.so_far", t.P.MassArg(counted.Total))
	}
	return append(render.Legs(t, tr, counted), render.Line("🧮", total))
}

// undo takes back the leg in hand or, between legs, the last one.
func undo(t *turn.Turn, d *draft.Draft) chat.Reply {
	keep, pending := d.Pending()
	if !pending {
		keep = d.Len() - 1
	}
	note := lang.Key("journey.guided.empty")
	if keep >= 0 {
		d.Truncate(keep)
		d.ForgetRemarks()
		note = "journey.guided.undone"
	}
	reply := prompt(t, d)
	reply.Notes = append(reply.Notes, t.P.Text(note))
	return reply
}

// finish counts the settled legs. Words after "done" may set the way.
func finish(t *turn.Turn, d *draft.Draft, words string) (chat.Reply, error) {
	said := grammar.Read(words, t.P.Tag())
	said.Occasion, _ = journal.OccasionIn(t, words)
	if len(said.Parts) > 0 || said.Fault.Kind != "" {
		return chat.Reply{}, turn.ErrPass
	}
	settled, pending := d.Pending()
	if d.Len() == 0 || pending && settled == 0 {
		reply := prompt(t, d)
		reply.Notes = append(reply.Notes, t.P.Text("journey.guided.empty"))
		return reply, nil
	}
	if pending {
		d.Truncate(settled)
	}
	d.Amend(said)
	if _, obstacle := d.Ask(t); obstacle != nil {
		return prompt(t, d), nil
	}
	reply := present(t, d)
	if pending {
		reply.Notes = append(reply.Notes, t.P.Text("journey.guided.dropped"))
	}
	return reply, nil
}
