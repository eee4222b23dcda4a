package bot

import (
	"errors"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/feature/talk"
	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/internal/lang"
)

// maxMessage is the longest message read, in characters.
const maxMessage = 4000

var commands = text.NewFamilyLexicon("command")

// route finds who answers a request, in the order that turn.Feature describes.
func route(t *turn.Turn) (chat.Reply, error) {
	request := &t.Request
	if open, ok := t.Awaited(); request.Overheard && (!ok || open.Thread != request.Thread) {
		return chat.Reply{}, chat.ErrNoReply
	}
	if utf8.RuneCountInString(request.Text) > maxMessage {
		return t.Refuse("core.too_long", lang.Str("Limit", t.P.Int(maxMessage))), nil
	}
	var reply chat.Reply
	var err error
	if request.Action != "" {
		reply, err = act(t, request.Action)
	} else {
		reply, err = read(t, request.Text)
	}
	if errors.Is(err, turn.ErrPass) {
		reply, err = talk.Back(t, request.Text), nil
	}
	if request.Action == "" && err == nil {
		talk.HintLanguage(t, &reply)
	}
	if reply.Kind != chat.Error && reply.Kind != chat.Info && request.Action == "" {
		t.MoveOn()
	}
	return reply, err
}

func act(t *turn.Turn, action chat.Action) (chat.Reply, error) {
	if action == chat.Home {
		return home(t)
	}
	name, verb, argument := turn.SplitAction(action)
	if feature := t.Env.Feature(name); feature != nil {
		if handler := feature.Actions[verb]; handler != nil {
			return handler(t, argument)
		}
	}
	return t.Expired(), nil
}

func read(t *turn.Turn, typed string) (chat.Reply, error) {
	if t.Request.Cited {
		return offer(t, typed)
	}
	typed = strings.TrimSpace(strings.TrimPrefix(strings.TrimSpace(typed), "/carbon"))
	return first(t, typed, attached, chosen, pressed, command, resume, offer)
}

// first returns the reply of the first handler that does not pass.
func first(t *turn.Turn, typed string, handlers ...turn.Handler) (chat.Reply, error) {
	for _, handler := range handlers {
		if handler == nil {
			continue
		}
		if reply, err := handler(t, typed); !errors.Is(err, turn.ErrPass) {
			return reply, err
		}
	}
	return chat.Reply{}, turn.ErrPass
}

func anyFeature(t *turn.Turn, typed string, handler func(*turn.Feature) turn.Handler) (chat.Reply, error) {
	handlers := make([]turn.Handler, 0, 16)
	for i := range t.Env.Features {
		handlers = append(handlers, handler(&t.Env.Features[i]))
	}
	return first(t, typed, handlers...)
}

func attached(t *turn.Turn, typed string) (chat.Reply, error) {
	if len(t.Request.Attachments) == 0 {
		return chat.Reply{}, turn.ErrPass
	}
	return anyFeature(t, typed, func(f *turn.Feature) turn.Handler { return f.Attached })
}

func offer(t *turn.Turn, typed string) (chat.Reply, error) {
	return anyFeature(t, typed, func(f *turn.Feature) turn.Handler { return f.Offer })
}

func resume(t *turn.Turn, typed string) (chat.Reply, error) {
	if open, ok := t.Awaited(); ok {
		return t.Resume(open, turn.Answer{Text: typed})
	}
	return chat.Reply{}, turn.ErrPass
}

func command(t *turn.Turn, typed string) (chat.Reply, error) {
	if typed == "" {
		return help(t, "")
	}
	// Only the opening words can be a command.
	opening := commands.Scan(typed[:min(len(typed), 48)], t.P.Tag())
	word := opening.At(0)
	if next, _ := utf8.DecodeRuneInString(typed[word.End:]); word.Kind == text.Word && unicode.IsLetter(next) {
		return chat.Reply{}, turn.ErrPass
	}
	rest := strings.TrimSpace(strings.TrimLeft(typed[word.End:], " \t:,"))
	if strings.Trim(rest, ".!?") == "" {
		rest = ""
	}
	for _, concept := range word.Senses {
		reply, err := anyFeature(t, rest, func(f *turn.Feature) turn.Handler { return f.Commands[concept] })
		if !errors.Is(err, turn.ErrPass) {
			return reply, err
		}
	}
	return chat.Reply{}, turn.ErrPass
}

// bare reduces a label, or a try at typing it, to its letters and digits.
func bare(typed string) string {
	words := strings.FieldsFunc(text.Fold(typed), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	return strings.Join(words, " ")
}

// chosen takes a choice of the awaited question by its number or its label.
func chosen(t *turn.Turn, input string) (chat.Reply, error) {
	open, ok := t.Awaited()
	if !ok {
		return chat.Reply{}, turn.ErrPass
	}
	n, err := strconv.Atoi(strings.Trim(input, ".)#"))
	if err == nil && !open.Numeric && n >= 1 && n <= len(open.Choices) {
		return t.Resume(open, turn.Answer{Choice: open.Choices[n-1].Value})
	}
	if t.Agrees(open.Buttons, input) {
		return t.Resume(open, turn.Answer{Text: input})
	}
	typed := bare(input)
	for _, choices := range [][]turn.Choice{open.Choices, open.Buttons} {
		for _, choice := range choices {
			// Without its signs and separators, a number may be another number.
			if strings.EqualFold(input, choice.Label) || typed != "" && !strings.ContainsFunc(typed, unicode.IsDigit) && typed == bare(choice.Label) {
				return t.Resume(open, turn.Answer{Choice: choice.Value})
			}
		}
	}
	return chat.Reply{}, turn.ErrPass
}

// pressed takes a button of the last reply by its label.
func pressed(t *turn.Turn, input string) (chat.Reply, error) {
	const longestLabel = 40
	if len(input) > longestLabel {
		return chat.Reply{}, turn.ErrPass
	}
	typed := bare(input)
	if action, ok := t.Labelled(func(label string) bool { return typed != "" && typed == bare(label) }); ok {
		return act(t, action)
	}
	return chat.Reply{}, turn.ErrPass
}
