package events

import (
	"bytes"
	"path"
	"slices"
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/roster"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/bot/internal/upload"
	"github.com/lindenbot/linden/internal/lang"
)

// attached takes a file for a roster unless its message is a command, or it is
// a picture or the like beside something else to answer.
func attached(t *turn.Turn, text string) (chat.Reply, error) {
	message := words.Scan(text, t.P.Tag())
	if first := message.At(0); first.Is("command.event_new") {
		return create(t, message.After(0))
	} else if first.Is("command.event") && message.After(0) != "" {
		if verb, _ := readVerb(t, message.After(0)); verb != "" && verb != verbAdd {
			return command(t, message.After(0))
		}
	}
	if text != "" && !upload.HasTable(t) {
		return chat.Reply{}, turn.ErrPass
	}
	return importAttached(t, text, false)
}

func importCommand(t *turn.Turn, text string) (chat.Reply, error) {
	if len(t.Request.Attachments) == 0 {
		return t.Refuse("event.import.usage"), nil
	}
	return importAttached(t, text, true)
}

// importAttached finds the event for a roster, or founds one. The text of a
// command may name an event or a venue; any other is only a hint.
func importAttached(t *turn.Turn, text string, commanded bool) (chat.Reply, error) {
	events, err := inReach(t, verbImport)
	if err != nil {
		return chat.Reply{}, err
	}
	if t.Request.Direct && !t.Admin() {
		events = slices.DeleteFunc(events, func(e *event) bool { return !e.organisedBy(t.Request.User) })
	}
	venue := venueOf(t, text, commanded)
	question := t.Tell("event.which")
	sure := true
	if named, _ := byName(events, withoutPreposition(t, text)); len(named) > 0 {
		events = named
	} else if venue != "" && len(events) > 0 {
		found := locate(t, venue)
		events = slices.DeleteFunc(events, func(e *event) bool { return e.Venue == nil || !trip.Usable(found) || *e.Venue != found.Place })
	} else if commanded && !onlyNoise(t, text) {
		question, sure = t.Tell("event.which_named", lang.Quote("Typed", text)), false
	}
	if len(events) == 0 {
		return foundFromFile(t, venue)
	}
	if events, err = likeliest(t, events, verbImport); err != nil {
		return chat.Reply{}, err
	}
	if len(events) == 1 && sure || !events[0].runBy(t) {
		return perform(t, events[0], verbImport, "")
	}
	return askHolding(t, pending{Step: askedEvent, Verb: verbImport}, question, choicesOf(events))
}

// foundFromFile founds an event that is named after the attached roster. It
// asks for no venue if the rows say where they lead.
func foundFromFile(t *turn.Turn, venue string) (chat.Reply, error) {
	file := upload.Chosen(t)
	if venue == "" {
		if err := upload.Reserve(t, file.Size); err != nil {
			return chat.Reply{}, err
		}
		name, content, err := upload.Fetch(t)
		if err != nil {
			return upload.Refuse(t, name, err), nil
		}
		if roster.NeedsNoVenue(t.Context(), bytes.NewReader(content), t.P.Tag()) {
			venue = noVenue
		}
	}
	name := lang.Clip(strings.TrimSuffix(file.Name, path.Ext(file.Name)), maxName)
	return locateVenue(t, pending{Step: askedVenue, Verb: verbImport, Text: name}, venue)
}

// venueOf finds the venue in the words that came with a file, or returns "".
func venueOf(t *turn.Turn, text string, commanded bool) string {
	message := words.Scan(text, t.P.Tag())
	switch {
	case commanded && message.At(0).Is("word.in"):
		return message.After(0)
	case len(text) > maxTitle:
		return ""
	case isNowhere(t, text) || notable(t, text):
		return text
	}
	if _, venue := splitTitle(t, text); notable(t, venue) {
		return venue
	}
	return ""
}

// importRoster replaces the event's roster with the attached one, and saves the event.
func importRoster(t *turn.Turn, e *event, _ string) (chat.Reply, error) {
	if len(t.Request.Attachments) == 0 {
		return t.Refuse("event.import.usage"), nil
	}
	if err := upload.Reserve(t, upload.Chosen(t).Size); err != nil {
		return chat.Reply{}, err
	}
	name, content, err := upload.Fetch(t)
	if err != nil {
		return upload.Refuse(t, name, err), nil
	}
	return e.take(t, name, content, "")
}

// take makes a file the event's roster. A way is given only to count the roster in force again.
func (e *event) take(t *turn.Turn, name string, content []byte, way trip.Way) (chat.Reply, error) {
	set := e.set(t)
	if set == nil {
		return e.factorsGone(t), nil
	}
	read, err := roster.Read(t.Context(), bytes.NewReader(content), roster.Options{
		Venue: e.Venue, Language: t.P.Tag(), Units: t.Settings.Units, Way: way, Progress: upload.Progress(t),
	})
	if cancelled := t.Context().Err(); cancelled != nil {
		return chat.Reply{}, cancelled
	} else if err != nil {
		return upload.Refuse(t, name, err), nil
	}
	rows := countRoster(set, e.Venue, read)

	earlier := e.Roster
	joined, err := e.joined(t)
	if err != nil {
		return chat.Reply{}, err
	}
	if e.Roster, err = e.stage(t, name, rows); err != nil {
		return chat.Reply{}, err
	}
	if err := e.Roster.keep(t, read, content); err != nil {
		return chat.Reply{}, err
	}
	e.save(t)

	reply := e.summarise(t, read, joined, rows)
	var notes []chat.Text
	earlier.drop(t)
	if earlier != nil && way == "" {
		notes = append(notes, t.P.Text("event.import.replaced", lang.Quote("File", earlier.File), lang.Str("People", headCount(t.P, earlier.Tally.People))))
	}
	if earlier != nil && earlier.Import != "" {
		notes = append(notes, t.P.Text("organiser.fix.lost"))
	}
	if len(joined) > 0 {
		notes = append(notes, t.P.Text("event.import.joined"))
		notes = append(notes, twice(t.P, joined, rows)...)
	}
	if len(t.Request.Attachments) > 1 {
		notes = append(notes, t.P.Text("event.import.one_file", lang.Quote("File", name)))
	}
	reply.Notes = append(reply.Notes, notes...)
	reply.Stale = e.stale(t)
	return confidential(reply), nil
}
