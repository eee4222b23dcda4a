package events

import (
	"slices"
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/internal/lang"
)

const maxOrganisers = 20

func manage(t *turn.Turn, e *event, _ string) (chat.Reply, error) {
	reply := chat.Reply{Kind: chat.Info, Headline: e.title(t.P), Audience: chat.Confidential}
	reply.Rows = []chat.Row{
		render.Line("🔑", e.organisers(t.P)),
		render.Line("➕", t.P.Text("event.guide.add")),
		render.Line("📎", t.P.Text("event.guide.import")),
		render.Line("🛠️", t.P.Text("event.guide.run")),
	}
	toggle := e.button(t, "event.button.close", verbClose, "")
	if e.Closed {
		toggle = e.button(t, "event.button.reopen", verbReopen, "")
	}
	reply.Buttons = slices.Concat(
		[]chat.Button{e.button(t, "event.button.people", verbPeople, "")},
		e.exportButtons(t),
		[]chat.Button{e.button(t, "event.button.venues", verbVenues, ""), toggle, e.button(t, "event.button.delete", verbDelete, "")},
	)
	return reply, nil
}

func (e *event) organisers(p *lang.Printer) chat.Text {
	if len(e.Organisers) == 0 {
		return p.Text("event.organisers.admins")
	}
	var names chat.Text
	for i, user := range e.Organisers {
		if i > 0 {
			names = append(names, chat.Say(", ")...)
		}
		names = append(names, turn.Who(user)...)
	}
	return p.Text("event.organisers.list", lang.Sub("Names", names))
}

// mentioned lists the people that the text itself mentions.
func mentioned(t *turn.Turn, text string) []chat.UserID {
	return slices.DeleteFunc(slices.Clone(t.Request.Mentions), func(user chat.UserID) bool {
		return !strings.Contains(text, "@"+string(user))
	})
}

func promote(t *turn.Turn, e *event, text string) (chat.Reply, error) {
	users := mentioned(t, text)
	if text == "" {
		reply := chat.Reply{Kind: chat.Info, Headline: e.organisers(t.P)}
		reply.Notes = append(reply.Notes, t.P.Text("event.organisers.usage"))
		return reply, nil
	}
	if len(users) == 0 {
		return t.Refuse("event.organisers.usage"), nil
	}
	for _, user := range users {
		if !e.organisedBy(user) {
			e.Organisers = append(e.Organisers, user)
		}
	}
	if len(e.Organisers) > maxOrganisers {
		return t.Refuse("event.organisers.too_many", lang.Str("Limit", t.P.Int(maxOrganisers))), nil
	}
	for _, user := range users {
		if err := userList(turn.TagOf(user)).add(t, e.ID); err != nil {
			return chat.Reply{}, err
		}
	}
	e.save(t)
	return chat.Reply{Kind: chat.Info, Headline: e.organisers(t.P)}, nil
}

func demote(t *turn.Turn, e *event, text string) (chat.Reply, error) {
	users := mentioned(t, text)
	if len(users) == 0 {
		return t.Refuse("event.organisers.usage"), nil
	}
	e.Organisers = slices.DeleteFunc(e.Organisers, func(user chat.UserID) bool { return slices.Contains(users, user) })
	if len(e.Organisers) == 0 {
		return t.Refuse("event.organisers.last"), nil
	}
	e.save(t)
	return chat.Reply{Kind: chat.Info, Headline: e.organisers(t.P)}, nil
}

func closeEvent(t *turn.Turn, e *event, _ string) (chat.Reply, error) {
	reply := e.setClosed(t, true, "event.closed")
	reply.Buttons = []chat.Button{e.button(t, "event.button.report", verbReport, ""), e.button(t, "event.button.reopen", verbReopen, "")}
	return reply, nil
}

func reopen(t *turn.Turn, e *event, _ string) (chat.Reply, error) {
	return e.setClosed(t, false, "event.reopened"), nil
}

func (e *event) setClosed(t *turn.Turn, closed bool, done lang.Key) chat.Reply {
	e.Closed = closed
	e.save(t)
	reply := t.Tell(done, e.named())
	reply.Stale = e.stale(t)
	return reply
}

func askToDelete(t *turn.Turn, e *event, _ string) (chat.Reply, error) {
	total, err := e.total(t)
	if err != nil {
		return chat.Reply{}, err
	}
	question := chat.Reply{Headline: t.P.Text("event.delete.ask", e.named(), lang.Str("People", headCount(t.P, total.People)))}
	return ask(t, pending{Step: askedToDelete, Verb: verbDelete, Event: e.ID}, question, nil, turn.Confirmation(t, "event.button.delete_for_good")...), nil
}

func resumeDelete(t *turn.Turn, e *event, answer turn.Answer) (chat.Reply, error) {
	if confirmed, err := t.Confirmed(answer); err != nil {
		return chat.Reply{}, err
	} else if !confirmed {
		return t.Tell("core.cancelled"), nil
	}
	reply := t.Tell("event.delete.done", e.named())
	reply.Stale = e.stale(t)
	return reply, e.delete(t)
}

// delete leaves only where the cards stand, until they have been redrawn.
func (e *event) delete(t *turn.Turn) error {
	posted, err := e.ID.cards(t)
	if err != nil {
		return err
	}
	t.Delete(e.ID.key())
	t.Drop(e.ID.entriesTable())
	t.Drop(e.ID.tallyTable())
	if e.Roster != nil {
		t.Drop(e.Roster.Table)
	}
	if len(posted.At) > 0 {
		posted.Language = e.Settings.Language
		turn.Put(t, e.ID.cardsKey(), posted)
		t.Expire(e.ID.cardsKey().Table, afterlife)
	}
	return nil
}
