package events

import (
	"slices"
	"strings"
	"unicode"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/internal/lang"
)

// inReach lists the events that a typed command can mean: the channel's and,
// where nobody else is reading, the user's own. One channel never learns of
// another's events unless an organiser posts the card there.
func inReach(t *turn.Turn, verb turn.Verb) ([]*event, error) {
	events, err := channelList(t).events(t)
	if err != nil || !t.Request.Direct && verb != verbCard {
		return events, err
	}
	own, err := userList(t.User()).events(t)
	for _, e := range own {
		if !slices.ContainsFunc(events, func(other *event) bool { return other.ID == e.ID }) {
			events = append(events, e)
		}
	}
	return events, err
}

// dispatch finds the event that a typed command is for, asking if need be.
func dispatch(t *turn.Turn, verb turn.Verb, typed string) (chat.Reply, error) {
	events, err := inReach(t, verb)
	if err != nil {
		return chat.Reply{}, err
	}
	if len(events) == 0 {
		return t.Refuse("event.none"), nil
	}
	named, rest := byName(events, typed)
	if verb == verbRename {
		named, rest = renaming(t, events, typed)
		typed = rest
	}
	worded := operations()[verb].worded
	switch {
	case len(named) > 0 && (rest == "" || worded) && !mayBeAPlace(t, verb, typed, rest):
		events, typed = named, rest
	case !worded && !onlyNoise(t, typed):
		return ask(t, pending{Step: askedEvent, Verb: verb}, t.Tell("event.which_named", lang.Quote("Typed", typed)), choicesOf(events)), nil
	}
	if events, err = likeliest(t, events, verb); err != nil {
		return chat.Reply{}, err
	}
	if len(events) == 1 {
		return perform(t, events[0], verb, typed)
	}
	return ask(t, pending{Step: askedEvent, Verb: verb, Text: typed, Mentions: t.Request.Mentions}, t.Tell("event.which"), choicesOf(events)), nil
}

// likeliest narrows the events to those that the verb can do something to,
// unless that leaves none.
func likeliest(t *turn.Turn, events []*event, verb turn.Verb) ([]*event, error) {
	prefer := func(keep func(*event) bool) {
		if kept := slices.DeleteFunc(slices.Clone(events), func(e *event) bool { return !keep(e) }); len(kept) > 0 {
			events = kept
		}
	}
	if verb == verbLeave {
		own, err := ownEntries(t, events)
		prefer(func(e *event) bool { return err == nil && own[slices.Index(events, e)] != nil })
		return events, err
	}
	if operations()[verb].reserved && len(events) > 1 && !t.Admin() {
		prefer(func(e *event) bool { return e.organisedBy(t.Request.User) })
	}
	switch {
	case verb == verbReopen:
		prefer(func(e *event) bool { return e.Closed })
	case verb == verbClose || operations()[verb].open:
		prefer(func(e *event) bool { return !e.Closed })
	}
	return events, nil
}

// byName returns the events with the longest name that the text begins with,
// and the text that follows it.
func byName(events []*event, typed string) (named []*event, rest string) {
	rest = typed
	for _, e := range events {
		switch after, ok := cutName(typed, e.Name); {
		case !ok || len(after) > len(rest):
		case len(after) < len(rest):
			named, rest = []*event{e}, after
		default:
			named = append(named, e)
		}
	}
	return named, rest
}

func isSeparator(r rune) bool {
	return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !unicode.IsMark(r)
}

// cutName takes a name off the front of text, whatever its case, accents and
// punctuation.
func cutName(typed, name string) (string, bool) {
	parts := strings.FieldsFunc(name, isSeparator)
	for _, part := range parts {
		typed = strings.TrimLeftFunc(typed, isSeparator)
		end := strings.IndexFunc(typed+" ", isSeparator)
		if text.Fold(typed[:end]) != text.Fold(part) {
			return "", false
		}
		typed = typed[end:]
	}
	return strings.TrimLeft(typed, " \t\n:,;.!?)"+quotes), len(parts) > 0
}

const quotes = `"'“”„‘’«»`

// mayBeAPlace keeps an event called "Berlin" from swallowing the start of
// "Berlin to Paris". A colon after the name settles it.
func mayBeAPlace(t *turn.Turn, verb turn.Verb, typed, rest string) bool {
	name := strings.TrimSpace(typed[:len(typed)-len(rest)])
	if verb != verbJoin && verb != verbVenues && verb != verbHubs && verb != verbMove || strings.HasSuffix(name, ":") {
		return false
	}
	return notable(t, strings.TrimRight(name, ",;"))
}

func onlyNoise(t *turn.Turn, typed string) bool {
	message := words.Scan(typed, t.P.Tag())
	return message.OnlyNoiseOr("command.event")
}

func choicesOf(events []*event) []turn.Choice {
	events = events[:min(len(events), maxListed)]
	choices := make([]turn.Choice, len(events))
	for i, e := range events {
		label := lang.Clip(e.Name, 45)
		if slices.ContainsFunc(events, func(other *event) bool { return other != e && other.Name == e.Name }) {
			label += " · " + e.Created.Format("2006-01-02 15:04")
		}
		choices[i] = turn.Choice{Label: label, Value: string(e.ID)}
	}
	return choices
}

func resumeEvent(t *turn.Turn, state pending, answer turn.Answer) (chat.Reply, error) {
	t.Request.Mentions = state.Mentions
	return withHeld(t, state.File, func() (chat.Reply, error) {
		return performOn(t, eventID(answer.Choice), state.Verb, state.Text)
	})
}
