package events

import (
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/draft"
	"github.com/lindenbot/linden/bot/internal/price"
	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/internal/lang"
)

const feature turn.Name = "event"

// A verb is typed after "event", as the concept "verb.<verb>", or pressed.
const (
	verbNew       turn.Verb = "new"
	verbList      turn.Verb = "list"
	verbImport    turn.Verb = "import"
	verbJoin      turn.Verb = "join"
	verbLeave     turn.Verb = "leave"
	verbReport    turn.Verb = "report"
	verbVenues    turn.Verb = "venues"
	verbCard      turn.Verb = "card"
	verbManage    turn.Verb = "manage"
	verbAdd       turn.Verb = "add"
	verbRemove    turn.Verb = "remove"
	verbPeople    turn.Verb = "people"
	verbExport    turn.Verb = "export"
	verbOrganiser turn.Verb = "organiser"
	verbDemote    turn.Verb = "demote"
	verbMove      turn.Verb = "move"
	verbPrice     turn.Verb = "price"
	verbExpect    turn.Verb = "expect"
	verbRename    turn.Verb = "rename"
	verbWhatIf    turn.Verb = "whatif"
	verbHubs      turn.Verb = "hubs"
	verbFix       turn.Verb = "fix"
	verbFiles     turn.Verb = "files"
	verbClose     turn.Verb = "close"
	verbReopen    turn.Verb = "reopen"
	verbDelete    turn.Verb = "delete"
)

var words = text.NewLexicon("event")

// operation is something done to one event.
type operation struct {
	run func(t *turn.Turn, e *event, typed string) (chat.Reply, error)
	// reserved is for organisers, and open needs an event that is not closed.
	reserved, open bool
	// worded takes text of its own. For the others, text can only name the event.
	worded bool
	// opens says that its button may be answered by a form.
	opens bool
}

func operations() map[turn.Verb]operation {
	return map[turn.Verb]operation{
		verbJoin:      {run: join, open: true, worded: true, opens: true},
		verbLeave:     {run: leave},
		verbReport:    {run: report},
		verbVenues:    {run: venues, worded: true},
		verbCard:      {run: postCard, reserved: true},
		verbManage:    {run: manage, reserved: true},
		verbImport:    {run: importRoster, reserved: true, open: true},
		verbReading:   {run: showReading, reserved: true},
		verbRecount:   {run: recount, reserved: true, open: true},
		verbAdd:       {run: addGuest, reserved: true, open: true, worded: true},
		verbRemove:    {run: removeGuest, reserved: true, worded: true},
		verbPeople:    {run: people, reserved: true},
		verbExport:    {run: export, reserved: true, worded: true},
		verbOrganiser: {run: promote, reserved: true, worded: true},
		verbDemote:    {run: demote, reserved: true, worded: true},
		verbMove:      {run: move, reserved: true, worded: true},
		verbPrice:     {run: setPrice, reserved: true, worded: true, opens: true},
		verbExpect:    {run: setExpected, reserved: true, worded: true, opens: true},
		verbRename:    {run: rename, reserved: true, worded: true, opens: true},
		verbWhatIf:    {run: whatIf, worded: true},
		verbHubs:      {run: hubs, worded: true, opens: true},
		verbFix:       {run: fix, reserved: true, open: true, worded: true},
		verbFiles:     {run: offerFiles, reserved: true},
		verbClose:     {run: closeEvent, reserved: true},
		verbReopen:    {run: reopen, reserved: true},
		verbDelete:    {run: askToDelete, reserved: true},
		verbLink:      {run: guestsLink, reserved: true},
		verbPage:      {run: organisersLink, reserved: true},
		verbRelink:    {run: relink, reserved: true},
	}
}

// Feature returns the events' part of the bot.
func Feature() turn.Feature {
	f := turn.Feature{
		Name:     feature,
		Commands: map[lang.Concept]turn.Handler{"command.event": command, "command.event_new": create, "command.event_whatif": whatIfCommand},
		Attached: attached,
		Actions:  map[turn.Verb]turn.Handler{},
		Resume:   resume,
		Explain:  turn.Opening(feature, explain),
		Redraw:   redraw,
		Pin:      pin,
		Home:     home,
		Travel:   attendance,
		Forget:   forgetUser,
	}
	for verb := range operations() {
		f.Actions[verb] = func(t *turn.Turn, argument string) (chat.Reply, error) {
			id, typed, _ := strings.Cut(argument, ".")
			return performOn(t, eventID(id), verb, typed)
		}
	}
	return f
}

// readVerb splits what follows "event". The verb is empty if there is none.
func readVerb(t *turn.Turn, typed string) (turn.Verb, string) {
	message := words.Scan(typed, t.P.Tag())
	if verb, ok := message.At(0).In("verb"); ok {
		return turn.Verb(verb), strings.TrimSpace(message.After(0))
	}
	return "", typed
}

func command(t *turn.Turn, typed string) (chat.Reply, error) {
	switch verb, rest := readVerb(t, typed); {
	case verb == verbNew:
		return create(t, rest)
	case verb == verbImport:
		return importCommand(t, rest)
	case verb == verbList || typed == "":
		return overview(t)
	case verb != "":
		return dispatch(t, verb, rest)
	}
	return unknownVerb(t, typed)
}

// unknownVerb reports on an event that the text names. It suggests a verb for
// a slip and never takes one, since some verbs cannot be undone.
func unknownVerb(t *turn.Turn, typed string) (chat.Reply, error) {
	events, err := inReach(t, verbReport)
	if err != nil {
		return chat.Reply{}, err
	}
	if named, rest := byName(events, typed); len(named) > 0 && rest == "" {
		return dispatch(t, verbReport, typed)
	}
	if isOnlinePortion(t, typed) {
		return dispatch(t, verbWhatIf, typed)
	}
	if message := words.Scan(typed, t.P.Tag()); message.At(0).Is(text.Noise) && message.At(1).Is("verb.expect") {
		return dispatch(t, verbExpect, message.After(1)) // "we expect 300"
	}
	first := strings.Fields(typed)[0]
	refusal := t.Refuse("event.unknown", lang.Quote("Typed", first))
	if verb, ok := words.Nearest(first, "verb"); ok {
		for concept, phrase := range lang.Words(t.P.Tag(), "event", "verb") {
			if concept == lang.Concept("verb."+verb) {
				refusal.Notes = append(refusal.Notes, t.P.Text("event.did_you_mean", lang.Str("Verb", phrase)))
				break
			}
		}
	}
	refusal.Rows = guide(t)
	return refusal, nil
}

// performOn is perform for an event that a button or a question names.
func performOn(t *turn.Turn, id eventID, verb turn.Verb, typed string) (chat.Reply, error) {
	return withEvent(t, id, func(e *event) (chat.Reply, error) { return perform(t, e, verb, typed) })
}

func withEvent(t *turn.Turn, id eventID, then func(*event) (chat.Reply, error)) (chat.Reply, error) {
	e, err := load(t, id)
	if err != nil {
		return chat.Reply{}, err
	}
	if e == nil {
		t.Dismiss(feature)
		return t.Refuse("event.gone"), nil
	}
	return then(e)
}

func perform(t *turn.Turn, e *event, verb turn.Verb, typed string) (chat.Reply, error) {
	if refusal, refused := e.refuses(t, verb); refused {
		return refusal, nil
	}
	if value, ok := t.Request.Values[textField]; ok && operations()[verb].opens {
		return submitText(t, e, verb, value)
	}
	return operations()[verb].run(t, e, typed)
}

// refuses is checked again after every question, as either side may have changed.
func (e *event) refuses(t *turn.Turn, verb turn.Verb) (chat.Reply, bool) {
	switch op := operations()[verb]; {
	case op.reserved && !e.runBy(t):
		return t.Refuse("event.reserved", e.named()), true
	case op.open && e.Closed:
		return t.Refuse("event.is_closed", e.named()), true
	}
	return chat.Reply{}, false
}

// step names the question that a user has been asked.
type step string

const (
	askedEvent     step = "event"
	askedVenue     step = "venue"
	askedJourney   step = "journey"
	askedNamesake  step = "namesake"
	askedCandidate step = "candidate"
	askedText      step = "text"
	askedFix       step = "fix"
	askedUnit      step = "unit"
	askedToDelete  step = "delete"
)

// pending is what it takes to go on once a question is answered.
type pending struct {
	Step  step      `json:"step"`
	Verb  turn.Verb `json:"verb,omitempty"`
	Event eventID   `json:"event,omitempty"`
	// Text is what followed the verb or, for a venue, the new event's name.
	Text     string        `json:"text,omitempty"`
	Mentions []chat.UserID `json:"mentions,omitempty"`
	File     *held         `json:"file,omitempty"`

	Walk *walk `json:"walk,omitempty"`
	// Price still lacks its unit.
	Price *price.Price `json:"price,omitempty"`

	Guest *guest       `json:"guest,omitempty"`
	Draft *draft.Draft `json:"draft,omitempty"`

	// Title is a new event's name if its venue proves to be none of the
	// Candidates that its last words suggested.
	Title string `json:"title,omitempty"`
	// In a ranking, Candidates are the venues settled so far, and Typed those still to read.
	Candidates []place.Place `json:"candidates,omitempty"`
	Typed      []string      `json:"typed,omitempty"`
}

func ask(t *turn.Turn, state pending, reply chat.Reply, choices []turn.Choice, buttons ...turn.Choice) chat.Reply {
	if state.Verb == verbDelete || state.Verb == verbLeave || state.Verb == verbRemove {
		t.Deleting()
	}
	reply.Kind = chat.Question
	return turn.Ask(t, turn.Question[pending]{Feature: feature, State: state, Choices: choices, Buttons: buttons}, reply)
}

func resume(t *turn.Turn, answer turn.Answer) (chat.Reply, error) {
	state, err := turn.StateOf[pending](answer)
	switch {
	case err != nil:
		return chat.Reply{}, err
	case answer.Choice == "" && (state.Step == askedEvent || state.Step == askedNamesake || state.Walk.ended()):
		return chat.Reply{}, turn.ErrPass
	case state.Step == askedEvent:
		return resumeEvent(t, state, answer)
	case state.Step == askedVenue:
		return resumeVenue(t, state, answer)
	}
	return withEvent(t, state.Event, func(e *event) (chat.Reply, error) {
		if refusal, refused := e.refuses(t, state.Verb); refused {
			t.Dismiss(feature)
			return refusal, nil
		}
		switch state.Step {
		case askedJourney:
			return resumeJourney(t, e, state, answer)
		case askedNamesake:
			return resumeNamesake(t, e, state, answer)
		case askedCandidate:
			return resumeCandidate(t, e, state, answer)
		case askedText:
			return resumeText(t, e, state, answer)
		case askedFix:
			return resumeFix(t, e, state, answer)
		case askedUnit:
			return resumeUnit(t, e, state, answer)
		case askedToDelete:
			return resumeDelete(t, e, answer)
		}
		return t.Expired(), nil
	})
}

func confidential(reply chat.Reply) chat.Reply {
	reply.Audience = chat.Confidential
	return reply
}
