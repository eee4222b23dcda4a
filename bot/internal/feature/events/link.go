package events

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/draft"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/internal/lang"
	"github.com/lindenbot/linden/internal/page"
	"github.com/lindenbot/linden/internal/qr"
)

const (
	verbLink turn.Verb = "link"
	verbPage turn.Verb = "page"
	// verbRelink is only pressed. Its text is the verb of the link to replace.
	verbRelink turn.Verb = "relink"
)

// links are those in force for an event's pages. They are apart from the event,
// so that no reply, export or question can carry them by accident.
type links struct {
	Guests    chat.Link `json:"guests"`
	Organiser chat.Link `json:"organiser"`
}

func (id eventID) linksKey() store.Key {
	return store.Key{Table: store.Table("event-links/" + id), Name: "links"}
}

func (l *links) addresses(t *turn.Turn) page.Links {
	join := t.Env.PublicURL + string(l.Guests)
	return page.Links{Join: join, Live: join + page.LivePath, Organiser: t.Env.PublicURL + string(l.Organiser)}
}

// linked returns the event's links, which it makes when they are first asked for.
func (e *event) linked(t *turn.Turn) (*links, error) {
	l, err := turn.Get[links](t, e.ID.linksKey())
	if err != nil {
		return nil, err
	}
	if l == nil {
		l = &links{turn.NewLink(page.GuestPath), turn.NewLink(page.OrganiserPath)}
		turn.Put(t, e.ID.linksKey(), l)
	}
	// A backup reads the signposts at another instant than the event, so they may be missing.
	return l, t.Signpost(string(e.ID), l.Guests, l.Organiser)
}

func (id eventID) unlink(t *turn.Turn) error {
	l, err := turn.Get[links](t, id.linksKey())
	if l != nil {
		t.Drop(id.linksKey().Table)
		t.Unlink(l.Guests, l.Organiser)
	}
	return err
}

// linkFigures are the JSON of a reply that gives links.
type linkFigures struct {
	Links page.Links `json:"links"`
}

func linkRow(t *turn.Turn, icon string, key lang.Key, address string) chat.Row {
	return render.Line(icon, t.P.Text(key, lang.Str("Link", address)))
}

func (e *event) showLinks(t *turn.Turn, headline lang.Key, to page.Links) chat.Reply {
	reply := t.Tell(headline, lang.Sub("Title", e.title(t.P)))
	reply.Rows = []chat.Row{linkRow(t, "📱", "web.link.join", to.Join), linkRow(t, "📽️", "web.link.live", to.Live)}
	if to.Organiser != "" {
		reply.Rows = append(reply.Rows, linkRow(t, "🔑", "web.link.organiser", to.Organiser))
		reply.Notes, reply.Audience = []chat.Text{t.P.Text("web.link.secret")}, chat.Confidential
	}
	if e.Closed {
		reply.Rows = append(reply.Rows, render.Line("🔒", t.P.Text("event.card.closed")))
	}
	reply.Figures = turn.Figures(linkFigures{to})
	return reply
}

// guestsLink answers "event link".
func guestsLink(t *turn.Turn, e *event, _ string) (chat.Reply, error) {
	if t.Env.PublicURL == "" {
		return t.Refuse("web.link.off"), nil
	}
	l, err := e.linked(t)
	if err != nil {
		return chat.Reply{}, err
	}
	to := l.addresses(t)
	to.Organiser = ""
	code, err := qr.New(to.Join)
	if err != nil {
		return chat.Reply{}, err
	}
	picture, err := code.PNG()
	reply := e.showLinks(t, "web.link.headline", to)
	reply.Files = []chat.File{{Name: e.fileName("-qr.png"), MediaType: "image/png", Alt: t.P.String("web.qr"), Content: picture}}
	if t.Request.Link == "" {
		reply.Buttons = t.Share(turn.Action(feature, verbLink, string(e.ID)+"."))
	}
	return reply, err
}

// organisersLink answers "event page".
func organisersLink(t *turn.Turn, e *event, _ string) (chat.Reply, error) {
	if t.Env.PublicURL == "" {
		return t.Refuse("web.link.off"), nil
	}
	l, err := e.linked(t)
	if err != nil {
		return chat.Reply{}, err
	}
	reply := e.showLinks(t, "web.link.all", l.addresses(t))
	reply.Buttons = []chat.Button{e.button(t, "web.replace.page", verbRelink, string(verbPage))}
	return reply, nil
}

// relink replaces one link. Guests keep their entries under the new one.
func relink(t *turn.Turn, e *event, which string) (chat.Reply, error) {
	l, err := turn.Get[links](t, e.ID.linksKey())
	if l == nil {
		return t.Expired(), err
	}
	link, prefix, done := &l.Guests, page.GuestPath, lang.Key("web.replaced.link")
	if turn.Verb(which) == verbPage {
		link, prefix, done = &l.Organiser, page.OrganiserPath, "web.replaced.page"
	}
	t.Unlink(*link)
	*link = turn.NewLink(prefix)
	turn.Put(t, e.ID.linksKey(), l)
	reply := e.showLinks(t, done, l.addresses(t))
	if t.Request.Link != "" {
		reply = t.Tell(done)
		if link == &l.Organiser {
			reply.Figures = &page.View{Moved: l.Organiser}
		}
	}
	return reply, t.Signpost(string(e.ID), *link)
}

// Host finds the event of a name, or founds it, and gives its links.
// The venue may be left out for an event that exists.
func Host(t *turn.Turn, name, venue string) (chat.Reply, error) {
	if name = lang.Clip(name, maxTitle); name == "" || utf8.RuneCountInString(name) > maxName {
		return t.Refuse("web.host.name", lang.Str("Limit", t.P.Int(maxName))), nil
	}
	var at *place.Place
	if venue = strings.TrimSpace(venue); venue != "" && !isNowhere(t, venue) {
		found := locate(t, venue)
		if !trip.Usable(found) {
			obstacle := draft.AskPlace(t, venue, found)
			refusal := chat.Reply{Kind: chat.Error, Headline: obstacle.Reply.Headline}
			for _, choice := range obstacle.Choices {
				refusal.Rows = append(refusal.Rows, render.Columns("", `--venue "`+choice.Value+`"`))
			}
			return refusal, nil
		}
		at = &found.Place
	}
	// Unlike a channel's list, this has every name ever hosted, and outlasts a renaming.
	key := store.Key{Table: "event-hosted", Name: string(turn.TagOf(chat.UserID(text.Fold(name))))}
	e, err := hosted(t, key, name)
	switch {
	case err != nil:
		return chat.Reply{}, err
	case e == nil && venue == "":
		return t.Refuse("web.host.venue"), nil
	case e == nil:
		set := t.Set()
		e = &event{
			ID: eventID(turn.NewID()), Name: name, Venue: at, Settings: t.Settings, Edition: editionOf(set, at),
			Organisers: []chat.UserID{t.Request.User}, Private: true, Created: t.Now.UTC(),
		}
		e.Settings.Factors = set.Name()
		e.save(t)
	case venue != "" && !e.sameAs(&event{Name: e.Name, Venue: at}):
		if moved, err := moveTo(t, e, at); err != nil || moved.Kind == chat.Error {
			return t.Refuse("web.host.elsewhere", e.named(), lang.Str("Place", e.where(t.P))), err
		}
	}
	turn.Put(t, key, e.ID)
	l, err := e.linked(t)
	if err != nil {
		return chat.Reply{}, err
	}
	return e.showLinks(t, "web.link.all", l.addresses(t)), userList(t.User()).add(t, e.ID)
}

// hosted finds the event that was hosted under a name, or else the user's own of that name.
func hosted(t *turn.Turn, key store.Key, name string) (*event, error) {
	id, err := turn.Get[eventID](t, key)
	if err != nil {
		return nil, err
	}
	if id != nil {
		if e, err := load(t, *id); e != nil || err != nil {
			return e, err
		}
	}
	own, err := userList(t.User()).events(t)
	if at := slices.IndexFunc(own, func(e *event) bool { return text.Fold(e.Name) == text.Fold(name) }); at >= 0 {
		return own[at], nil
	}
	return nil, err
}
