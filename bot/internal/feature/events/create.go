package events

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/draft"
	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/bot/internal/upload"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/internal/lang"
)

const (
	maxName = 80
	// maxTitle bounds the text in which a name and a venue are looked for.
	maxTitle = 200
	// noVenue is the choice of an event without a venue. No place has this label.
	noVenue = "-"
)

// locate reads a place in the user's language or, failing that, the message's.
func locate(t *turn.Turn, typed string) place.Resolution {
	found := draft.Locate(typed, t.P.Tag())
	if found.Status != place.Unknown && found.Status != place.NearMiss {
		return found
	}
	if language := words.Scan(lang.Clip(cmp.Or(t.Request.Text, typed), maxTitle), t.P.Tag()).Language; language != t.P.Tag() {
		if other := draft.Locate(typed, language); trip.Usable(other) {
			return other
		}
	}
	return found
}

func notable(t *turn.Turn, typed string) bool {
	return place.Recognise(typed) == place.Notable && trip.Usable(locate(t, typed))
}

// splitTitle parts "Women in Tech in Frankfurt am Main on 5 May" into a name
// and a venue: at the first "in" that a place follows. The venue is empty if
// nothing reads as one.
func splitTitle(t *turn.Turn, input string) (name, venue string) {
	title := words.Scan(input, t.P.Tag())
	name = input
	for i := range title.Tokens {
		if !title.At(i).Is("word.in") {
			continue
		}
		before, rest := input[:title.At(i).Start], title.After(i)
		if isNowhere(t, rest) {
			return before, rest
		}
		for end := len(title.Tokens); end > i+1; end-- {
			// Only a date or the like may follow the place.
			if next := title.At(end); end < len(title.Tokens) && !next.Is("word.when") && next.Kind != text.Number && next.Kind != text.Digits && next.Raw != "(" {
				continue
			}
			typed := strings.Trim(title.Span(i+1, end), " ,.!"+quotes)
			found := locate(t, typed)
			after := input[title.At(end-1).End:]
			if trip.Usable(found) && place.Recognise(typed) == place.Notable {
				return strings.TrimSpace(before) + after, typed
			}
			if found.Status != place.Unknown {
				name, venue = strings.TrimSpace(before)+after, typed
			}
		}
	}
	return name, venue
}

// doubtful reports whether words of a title may only look like the place that
// they lead to, as in "Girls in ICT", which is an airport's code.
func doubtful(typed string, found place.Resolution) bool {
	switch {
	case !trip.Usable(found):
		return found.Status == place.NearMiss
	case found.Place.Kind == place.Airport:
		return !strings.Contains(typed, " ")
	}
	// A case ending leaves the start of a name alone; an obscure alias does not.
	name := place.Fold(found.Place.Name)
	named := strings.HasPrefix(place.Fold(typed), name[:min(len(name), 2)])
	return found.Place.Kind == place.Town && !named && place.Recognise(typed) != place.Notable
}

func isNowhere(t *turn.Turn, typed string) bool {
	answer := words.Scan(strings.Trim(typed, " .!"), t.P.Tag())
	return typed == noVenue || len(answer.Tokens) == 1 && answer.At(0).Is("word.nowhere")
}

// create answers "event new".
func create(t *turn.Turn, typed string) (chat.Reply, error) {
	if typed == "" {
		return t.Refuse("event.new.usage"), nil
	}
	if utf8.RuneCountInString(typed) > maxTitle {
		return t.Refuse("event.new.too_long", lang.Str("Limit", t.P.Int(maxName))), nil
	}
	if title := words.Scan(typed, t.P.Tag()); title.At(0).Is("word.called") && len(title.Tokens) > 1 && !title.At(1).Is("word.to") {
		typed = title.After(0)
	}
	name, venue := splitTitle(t, typed)
	name = lang.Clip(strings.Trim(name, " ,:-–"+quotes), maxTitle)
	if utf8.RuneCountInString(name) > maxName {
		return t.Refuse("event.new.too_long", lang.Str("Limit", t.P.Int(maxName))), nil
	}
	state := pending{Step: askedVenue, Verb: verbNew, Text: name}
	if found := locate(t, venue); venue != "" && !isNowhere(t, venue) && doubtful(venue, found) {
		if trip.Usable(found) {
			found.Others = []place.Place{found.Place}
		}
		state.Title, state.Candidates = lang.Clip(typed, maxName), found.Others
		return askVenue(t, state, t.Tell("event.new.where"), draft.AskPlace(t, venue, found).Choices)
	}
	return locateVenue(t, state, venue)
}

// locateVenue goes on to found or move an event, or asks where it is.
func locateVenue(t *turn.Turn, state pending, typed string) (chat.Reply, error) {
	if isNowhere(t, typed) {
		return atVenue(t, state, nil)
	}
	if typed == "" {
		return askVenue(t, state, t.Tell("event.new.where"), venuesIn(t, state.Text))
	}
	found := locate(t, typed)
	if trip.Usable(found) {
		return atVenue(t, state, &found.Place)
	}
	obstacle := draft.AskPlace(t, typed, found)
	return askVenue(t, state, obstacle.Reply, obstacle.Choices)
}

func askVenue(t *turn.Turn, state pending, question chat.Reply, choices []turn.Choice) (chat.Reply, error) {
	nowhere := turn.Choice{Label: t.P.String("event.button.no_venue"), Value: noVenue}
	if state.File == nil && state.imports(t) {
		return askHolding(t, state, question, choices, nowhere)
	}
	return ask(t, state, question, choices, nowhere), nil
}

// imports reports whether a new event comes with a roster.
func (state pending) imports(t *turn.Turn) bool {
	return state.Verb == verbImport || upload.HasTable(t)
}

// venuesIn offers the well-known towns in a name such as "Lisbon offsite".
func venuesIn(t *turn.Turn, name string) (choices []turn.Choice) {
	parts := strings.FieldsFunc(name, isSeparator)
	for i := 0; i < len(parts) && len(choices) < 3; i++ {
		for end := min(i+3, len(parts)); end > i; end-- {
			if typed := strings.Join(parts[i:end], " "); notable(t, typed) {
				at := locate(t, typed).Place
				choices, i = append(choices, turn.Choice{Label: placeName(t.P, &at), Value: at.Label()}), end-1
				break
			}
		}
	}
	return choices
}

func resumeVenue(t *turn.Turn, state pending, answer turn.Answer) (chat.Reply, error) {
	typed := cmp.Or(answer.Choice, withoutPreposition(t, answer.Text))
	if isAside(t, answer, typed) {
		return chat.Reply{}, turn.ErrPass
	}
	return locateVenue(t, state, typed)
}

// isAside reports whether a message is about something else than the place
// that was asked for.
func isAside(t *turn.Turn, answer turn.Answer, typed string) bool {
	sentence := len(strings.Fields(typed)) > 2 || strings.ContainsAny(typed, "0123456789")
	return answer.Choice == "" && sentence && !isNowhere(t, typed) && locate(t, typed).Status == place.Unknown
}

func withoutPreposition(t *turn.Turn, typed string) string {
	message := words.Scan(typed, t.P.Tag())
	if first := message.At(0); len(message.Tokens) > 1 && (first.Is("word.in") || first.Is("word.to")) && place.Recognise(typed) != place.Notable {
		return message.After(0)
	}
	return typed
}

func atVenue(t *turn.Turn, state pending, venue *place.Place) (chat.Reply, error) {
	if state.Verb == verbMove {
		return withEvent(t, state.Event, func(e *event) (chat.Reply, error) { return moveTo(t, e, venue) })
	}
	if state.Title != "" && (venue == nil || !slices.Contains(state.Candidates, *venue)) {
		state.Text = state.Title
	}
	return withHeld(t, state.File, func() (chat.Reply, error) { return establish(t, state, venue) })
}

// establish stores a new event, with the roster that came with the message if any.
func establish(t *turn.Turn, state pending, venue *place.Place) (chat.Reply, error) {
	set := t.Set()
	e := &event{
		ID: eventID(turn.NewID()), Name: state.Text, Venue: venue, Settings: t.Settings, Edition: editionOf(set, venue),
		Organisers: []chat.UserID{t.Request.User}, Private: t.Request.Direct, Created: t.Now.UTC(),
	}
	e.Settings.Factors = set.Name()
	if e.Name == "" {
		e.Name = t.P.String("event.new.untitled")
	}
	others, err := channelList(t).events(t)
	if err != nil {
		return chat.Reply{}, err
	}
	others = slices.DeleteFunc(others, func(other *event) bool { return other.Closed })
	if len(others) >= maxListed {
		return t.Refuse("event.new.too_many", lang.Str("Limit", t.P.Int(maxListed))), nil
	}

	var reply chat.Reply
	if state.imports(t) {
		if reply, err = importRoster(t, e, ""); err != nil || reply.Kind == chat.Error {
			return reply, err
		}
		if !t.Request.Direct {
			reply.Buttons = append(reply.Buttons, e.buttons(t, verbCard)...)
		}
	} else if slices.ContainsFunc(others, e.sameAs) {
		return t.Refuse("event.new.exists", e.named()), nil
	} else {
		e.save(t)
		reply = e.newCard(t, tally{})
	}
	if err := channelList(t).add(t, e.ID); err != nil {
		return chat.Reply{}, err
	}
	return reply, userList(t.User()).add(t, e.ID)
}

// sameAs catches a command that was sent twice.
func (e *event) sameAs(other *event) bool {
	return text.Fold(e.Name) == text.Fold(other.Name) && (e.Venue == other.Venue || e.Venue != nil && other.Venue != nil && *e.Venue == *other.Venue)
}

func move(t *turn.Turn, e *event, typed string) (chat.Reply, error) {
	return locateVenue(t, pending{Step: askedVenue, Verb: verbMove, Event: e.ID}, withoutPreposition(t, typed))
}

// moveTo mends a wrong venue. Once journeys are counted, they lead to the old one.
func moveTo(t *turn.Turn, e *event, venue *place.Place) (chat.Reply, error) {
	if refusal, refused := e.refuses(t, verbMove); refused {
		return refusal, nil
	}
	total, err := e.totalBy(t.Read)
	if err != nil {
		return chat.Reply{}, err
	}
	set := e.set(t)
	switch {
	case total.Mass > 0 || total.Distance > 0 || total.UnknownNights > 0:
		return t.Refuse("event.move.too_late", e.named()), nil
	case set == nil:
		return e.factorsGone(t), nil
	}
	e.Venue, e.Edition = venue, editionOf(set, venue)
	e.save(t)
	reply := e.changed(t, "event.move.done", lang.Str("Place", e.where(t.P)))
	if e.Roster != nil {
		reply.Notes = append(reply.Notes, t.P.Text("event.move.import_again"))
	}
	return reply, nil
}

func (e *event) factorsGone(t *turn.Turn) chat.Reply {
	return t.Refuse("event.factors_gone", e.named(), lang.Str("Set", string(e.Settings.Factors)))
}
