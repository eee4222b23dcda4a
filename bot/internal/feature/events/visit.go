package events

import (
	"context"
	"errors"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/sheet"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/internal/lang"
	"github.com/lindenbot/linden/internal/page"
)

// maxTyped is the longest value of a page's field, in characters.
const maxTyped = 1000

// chatOnly are the verbs that need a member, a channel or a message of the chat.
var chatOnly = []turn.Verb{verbJoin, verbLeave, verbCard, verbManage, verbOrganiser, verbDemote, verbPage, verbImport}

func byOrganiser(request chat.Request) bool {
	return strings.HasPrefix(string(request.Link), page.OrganiserPath)
}

// Visitor places a request in the space that its link leads to. Its user is
// another for each event and each of its links' roles, and never a member of the
// chat. It is an admin's if it came by the organiser's link, so it may be given
// only to Look and Submit, which keep it to the one event.
func Visitor(request chat.Request, target turn.Target) chat.Request {
	role, organiser := page.GuestPath, byOrganiser(request)
	if organiser {
		role = page.OrganiserPath
	}
	return chat.Request{
		ID: request.ID, Link: request.Link, Locale: request.Locale, Confirms: request.Confirms,
		Action: request.Action, Values: request.Values, Attachments: request.Attachments,
		Platform: target.Platform, Space: target.Space, Channel: chat.ChannelID(role), Direct: true,
		User:  chat.UserID(role+target.ID+"/") + request.User,
		Admin: func(context.Context) bool { return organiser },
	}
}

// visited returns the event behind the request's link, or nil if that is not in
// force. The turn goes on in the event's settings, but for the reader's language.
func visited(t *turn.Turn, target turn.Target) (*event, *links, error) {
	id := eventID(target.ID)
	values, err := t.Read(id.key(), id.linksKey())
	if err != nil {
		return nil, nil, err
	}
	l, err := turn.Decode[links](values[1])
	if l == nil || t.Request.Link != l.Guests && t.Request.Link != l.Organiser {
		return nil, nil, err
	}
	e, err := turn.Decode[event](values[0])
	if e != nil {
		t.Settings = e.Settings
		if tag, ok := lang.Match(t.Request.Locale); ok {
			t.Settings.Language = tag
		}
		t.P = lang.For(t.Settings.Language)
	}
	return e, l, err
}

// Submit takes a form of an event's page. The reply is empty if the page says all.
func Submit(t *turn.Turn, target turn.Target) (chat.Reply, error) {
	e, _, err := visited(t, target)
	if e == nil {
		return chat.Reply{}, err
	}
	// Operations take values for those of their own form.
	values := t.Request.Values
	t.Request.Values = nil
	for field, value := range values {
		if utf8.RuneCountInString(value) > maxTyped {
			return refuseField(t, field, "web.too_long", lang.Str("Limit", t.P.Int(maxTyped))), nil
		}
	}
	reply, err := e.act(t, values)
	if errors.Is(err, turn.ErrPass) {
		return t.Refuse("web.not_an_answer"), nil
	}
	if !byOrganiser(t.Request) && reply.Kind == chat.Event {
		// The guest's page has the trees and the event's total in large.
		reply.Rows = slices.DeleteFunc(reply.Rows, func(row chat.Row) bool { return row.Icon == "🌳" || row.Icon == "👥" })
	}
	reply.Buttons = slices.DeleteFunc(reply.Buttons, func(b chat.Button) bool {
		_, _, allowed := e.allows(t, b.Action)
		return !allowed && !turn.IsPick(b.Action)
	})
	if err == nil && len(reply.Stale) > 0 {
		// An event that was only ever on the web has nobody to redraw it.
		posted, err := t.Peek(e.ID.cardsKey())
		if err == nil && len(posted[0]) == 0 {
			reply.Stale = nil
		}
	}
	return reply, err
}

func (e *event) act(t *turn.Turn, values map[chat.FieldID]string) (chat.Reply, error) {
	action, organiser, typed := t.Request.Action, byOrganiser(t.Request), strings.TrimSpace(values[page.Text])
	isRow := strings.HasPrefix(values[page.Entry], rowKey)
	switch {
	case action == page.Answer:
		if open, ok := t.OpenFor(feature); ok && typed != "" {
			return t.Resume(open, turn.Answer{Text: typed})
		}
		return chat.Reply{}, turn.ErrPass
	case turn.IsPick(action):
		_, _, argument := turn.SplitAction(action)
		if open, choice, _, ok := t.Picked(argument); ok {
			return t.Resume(open, turn.Answer{Choice: choice.Value})
		}
		// A second tap finds its question answered, and the guest's page shows how.
		if own, err := turn.Get[entry](t, webGuest(t).key(e.ID)); own != nil || err != nil {
			return chat.Reply{}, err
		}
	case action == page.Join && !organiser:
		return e.joinByForm(t, values)
	case action == page.Leave && !organiser:
		return e.removeEntry(t, webGuest(t))
	case action == page.Remove && organiser && isRow:
		return perform(t, e, verbFix, values[page.Entry]+": leave out")
	case action == page.Correct && organiser && isRow:
		return perform(t, e, verbFix, values[page.Entry]+": "+typed)
	case action == page.Remove && organiser:
		return e.removeEntry(t, guest{Entry: values[page.Entry]})
	case action == page.Correct && organiser:
		return e.correct(t, guest{Entry: values[page.Entry]}, typed)
	case action == page.Upload && organiser && len(t.Request.Attachments) == 0:
		return t.Refuse("web.roster.missing"), nil
	case action == page.Upload && organiser:
		return perform(t, e, verbImport, "")
	}
	if verb, fixed, ok := e.allows(t, action); ok {
		if fixed == "" && operations()[verb].worded {
			fixed = typed
		}
		return perform(t, e, verb, fixed)
	}
	return t.Expired(), nil
}

// allows reads a button's action, if it is an organiser's on this very event.
func (e *event) allows(t *turn.Turn, action chat.Action) (verb turn.Verb, text string, ok bool) {
	name, verb, argument := turn.SplitAction(action)
	id, text, _ := strings.Cut(argument, ".")
	_, known := operations()[verb]
	return verb, text, byOrganiser(t.Request) && name == feature && eventID(id) == e.ID && known && !slices.Contains(chatOnly, verb)
}

// removeEntry takes out an entry that a page has named.
func (e *event) removeEntry(t *turn.Turn, g guest) (chat.Reply, error) {
	n, err := turn.Get[entry](t, g.key(e.ID))
	if n == nil {
		return chat.Reply{}, err
	}
	e.replace(t, g.key(e.ID), n, nil)
	if byOrganiser(t.Request) {
		return e.changed(t, "event.remove.done", lang.Sub("Who", n.label(t.P))), nil
	}
	t.Dismiss(feature)
	return e.changed(t, "event.leave.done"), nil
}

// correct gives an entry another journey. It stays its owner's, and a group keeps
// its size unless the words begin with another.
func (e *event) correct(t *turn.Turn, g guest, typed string) (chat.Reply, error) {
	if refusal, refused := e.refuses(t, verbAdd); refused {
		return refusal, nil
	}
	n, err := turn.Get[entry](t, g.key(e.ID))
	if n == nil {
		return t.Expired(), err
	}
	g.User, g.Name, g.People = n.User, n.Name, n.People
	if said, journey := splitGuest(t, typed); n.People > 1 && said.People > 0 && said.People <= sheet.MaxRows && said.Name == "" {
		g.People, typed = said.People, journey
	}
	return begin(t, e, pending{Step: askedJourney, Verb: verbAdd, Event: e.ID, Guest: &g}, typed)
}

// label is who for a page, where a mention cannot be shown.
func (n *entry) label(p *lang.Printer) chat.Text {
	if n.User != "" && n.Name != "" {
		return chat.Quote(n.Name)
	}
	return n.who(p)
}
