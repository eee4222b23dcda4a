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
	p := t.P
	reply.Rows = []chat.Row{render.Line("🔑", e.organisers(p))}
	var settings []string
	if e.Price != nil {
		settings = append(settings, e.Price.Words(p))
	}
	if e.Expected > 0 {
		settings = append(settings, p.String("event.button.expect")+": "+p.Int(e.Expected))
	}
	if settings != nil {
		reply.Rows = append(reply.Rows, render.Line("⚙️", chat.Say(strings.Join(settings, " · "))))
	}
	reply.Rows = slices.Concat(reply.Rows, []chat.Row{render.Line("➕", p.Text("event.guide.add"))}, gathering(t), []chat.Row{render.Line("📄", p.Text("event.guide.export")), render.Line("🛠️", p.Text("event.guide.run"))})
	toggle := verbClose
	if e.Closed {
		toggle = verbReopen
	}
	reply.Buttons = e.fixButton(t, e.Roster.incomplete())
	if t.Env.PublicURL != "" {
		reply.Buttons = append(reply.Buttons, e.buttons(t, verbLink)...)
	}
	reply.Buttons = append(reply.Buttons, e.buttons(t, verbPeople, verbPrice, verbExpect, verbWhatIf, verbFiles, verbRename, toggle, verbDelete)...)
	return reply, nil
}

// offerFiles stands for the exports where a reply has no room for a button each.
func offerFiles(t *turn.Turn, e *event, _ string) (chat.Reply, error) {
	reply := t.Tell("organiser.files", e.named())
	reply.Buttons = e.exportButtons(t)
	return confidential(reply), nil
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
		return chat.Reply{Kind: chat.Info, Headline: e.organisers(t.P), Notes: []chat.Text{t.P.Text("event.organisers.usage")}}, nil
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
	e.Closed = true
	e.save(t)
	reply := e.changed(t, "event.closed")
	reply.Buttons = e.buttons(t, verbReport, verbReopen)
	return reply, nil
}

func reopen(t *turn.Turn, e *event, _ string) (chat.Reply, error) {
	e.Closed = false
	e.save(t)
	return e.changed(t, "event.reopened"), nil
}

func askToDelete(t *turn.Turn, e *event, _ string) (chat.Reply, error) {
	total, err := e.total(t)
	if err != nil {
		return chat.Reply{}, err
	}
	question := t.Tell("event.delete.ask", e.named(), lang.Str("People", headCount(t.P, total.People)))
	return ask(t, pending{Step: askedToDelete, Verb: verbDelete, Event: e.ID}, question, nil, turn.Confirmation(t, "event.button.delete_for_good")...), nil
}

func resumeDelete(t *turn.Turn, e *event, answer turn.Answer) (chat.Reply, error) {
	if confirmed, err := t.Confirmed(answer); err != nil {
		return chat.Reply{}, err
	} else if !confirmed {
		return t.Tell("core.cancelled"), nil
	}
	return e.changed(t, "event.delete.done"), e.delete(t)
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
	e.Roster.drop(t)
	if len(posted.At) > 0 {
		posted.Language = e.Settings.Language
		turn.Put(t, e.ID.cardsKey(), posted)
		t.Expire(e.ID.cardsKey().Table, afterlife)
	}
	return e.ID.unlink(t)
}
