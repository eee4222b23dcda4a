package events

import (
	"cmp"
	"strings"
	"unicode/utf8"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/internal/lang"
)

// textField is the one field of a prompt's form.
const textField chat.FieldID = "text"

// answerWords are for what follows the verbs that take a value.
var answerWords = text.NewLexicon("event", "organiser")

// prompt asks for the text that a verb came without: by a form where a button can
// open one, else by a question. Its wording is "organiser.<verb>.ask" and ".hint".
func (e *event) prompt(t *turn.Turn, verb turn.Verb, present []chat.Row, buttons ...turn.Choice) chat.Reply {
	key := lang.Key("organiser." + verb)
	question, hint := t.Tell(key+".ask"), t.P.Text(key+".hint")
	if opensForm(t) {
		button := e.buttons(t, verb)[0]
		question.Kind, question.Form = chat.Question, &chat.Form{
			Title: button.Label, Submit: t.P.String("organiser.submit"), Action: button.Action,
			Fields: []chat.Field{{ID: textField, Label: question.Headline.String(), Hint: hint.String()}},
		}
		return question
	}
	question.Rows, question.Notes = present, []chat.Text{hint}
	return ask(t, pending{Step: askedText, Verb: verb, Event: e.ID}, question, nil, buttons...)
}

// opensForm reports whether a button was pressed where that can open a form.
func opensForm(t *turn.Turn) bool {
	return t.Request.Forms && t.Request.Action != "" && t.Request.Values == nil
}

// submitText runs a verb with what its form holds, and marks the field if that is refused.
func submitText(t *turn.Turn, e *event, verb turn.Verb, typed string) (reply chat.Reply, err error) {
	const maxField = 1000
	if utf8.RuneCountInString(typed) > maxField {
		reply = t.Refuse("core.too_long", lang.Str("Limit", t.P.Int(maxField)))
	} else {
		reply, err = operations()[verb].run(t, e, strings.TrimSpace(typed))
	}
	if reply.Kind == chat.Error {
		reply.Invalid = map[chat.FieldID]chat.Text{textField: reply.Headline}
	}
	return reply, err
}

// resumeText takes the answer to a prompt. A journey in its place is passed on.
func resumeText(t *turn.Turn, e *event, state pending, answer turn.Answer) (chat.Reply, error) {
	reply, err := operations()[state.Verb].run(t, e, cmp.Or(answer.Choice, answer.Text))
	if err == nil && reply.Kind == chat.Error && namesMode(t, answer.Text) {
		err = turn.ErrPass
	}
	return reply, err
}

// namesMode tells a journey from an answer that is no journey.
func namesMode(t *turn.Turn, typed string) bool {
	message := travelWords.Scan(typed, t.P.Tag())
	for i := range message.Tokens {
		if _, is := message.At(i).In("mode"); is && !message.At(i).Foreign {
			return true
		}
	}
	return false
}

// none is the answer that takes a setting away.
const none = "none"

func isNone(t *turn.Turn, typed string) bool {
	message := answerWords.Scan(strings.Trim(typed, " .!"), t.P.Tag())
	return len(message.Tokens) == 1 && message.At(0).Is("word.none")
}

// clearing offers that answer, if there is something to take away.
func clearing(t *turn.Turn, set bool) []turn.Choice {
	if !set {
		return nil
	}
	return []turn.Choice{{Label: t.P.String("organiser.clear"), Value: none}}
}
