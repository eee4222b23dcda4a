package events

import (
	"math"
	"strconv"
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/sheet"
	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/internal/lang"
)

// guest is whom an organiser enters: a member of the chat, someone by name, or
// a number of people.
type guest struct {
	User   chat.UserID `json:"user,omitempty"`
	Name   string      `json:"name,omitempty"`
	People int         `json:"people,omitempty"`
	// Entry is the name of their entry's key, if a page has said which it is.
	Entry string `json:"entry,omitempty"`
	// Answers are set for someone who enters themselves on the guest's page.
	Answers answers `json:"answers,omitempty"`
}

// key is a member's own, so that they can change, leave or erase the entry.
func (g guest) key(id eventID) store.Key {
	if g.Entry != "" {
		return store.Key{Table: id.entriesTable(), Name: g.Entry}
	}
	if g.User != "" {
		return id.memberKey(turn.TagOf(g.User))
	}
	return store.Key{Table: id.entriesTable(), Name: "guest/" + strings.Join(strings.Fields(text.Fold(g.Name)), " ")}
}

func (g guest) who() chat.Text {
	if g.User != "" {
		return turn.Who(g.User)
	}
	return chat.Quote(g.Name)
}

// travelWords is for finding where a name ends and a journey begins.
var travelWords = text.NewLexicon("event", "journey")

// whole reads a token as a whole number that is not negative.
func whole(token *text.Token) (int, bool) {
	if token.Kind != text.Number || !(token.Value >= 0 && token.Value < 1e9) || token.Value != math.Trunc(token.Value) {
		return 0, false
	}
	return int(token.Value), true
}

// splitGuest parts "Jana: train from Brno", "Jana from Brno", "@Jana Brno" or
// "12 people from Brno" into whom it is for and their journey.
func splitGuest(t *turn.Turn, typed string) (g guest, journey string) {
	if users := mentioned(t, typed); len(users) > 0 {
		return guest{User: users[0]}, strings.Trim(strings.Replace(typed, "@"+string(users[0]), "", 1), " :,")
	}
	message := travelWords.Scan(typed, t.P.Tag())
	end, colon := len(message.Tokens), false
	for i := len(message.Tokens) - 1; i >= 0; i-- {
		token := message.At(i)
		_, isMode := token.In("mode")
		if token.Raw == ":" {
			end, colon = i, true
		} else if next := message.At(end); token.Is("word.from") && next.Folded == token.Folded && !notable(t, message.Span(i+1, end)) {
			continue // The first "de" of "Jean de la Fontaine de Paris" is the name's.
		} else if !colon && (token.Is("word.from") || token.Raw == "," || isMode && (i > 0 || token.Raw == token.Folded) || i > 0 && token.Kind == text.Number && !token.Spelled) {
			end = i
		}
	}
	name := typed
	if end < len(message.Tokens) {
		name, journey = typed[:message.At(end).Start], strings.Trim(typed[message.At(end).Start:], " :,")
	}
	// A name that opens with a number is a group, which may have no other name.
	if first := message.At(0); end > 0 && first.Kind == text.Number && (!first.Spelled || message.At(1).Is("word.people")) {
		if g.People, _ = whole(first); g.People == 0 {
			g.People = -1
		}
		if end == 1 || end == 2 && message.At(1).Is("word.people") {
			name = ""
		}
	}
	g.Name = lang.Clip(strings.Trim(name, " "+quotes), maxName)
	return g, journey
}

func addGuest(t *turn.Turn, e *event, typed string) (chat.Reply, error) {
	g, journey := splitGuest(t, typed)
	switch {
	case g.People < 0 || g.People > sheet.MaxRows:
		return t.Refuse("event.add.head_count", lang.Str("Limit", t.P.Int(sheet.MaxRows))), nil
	case len(mentioned(t, typed)) > 1 || g.User == "" && g.Name == "" && journey == "":
		return t.Refuse("event.add.usage"), nil
	}
	return begin(t, e, pending{Step: askedJourney, Verb: verbAdd, Event: e.ID, Guest: &g}, journey)
}

// unusedName names a guest who was given none, so that they can be removed.
func (e *event) unusedName(t *turn.Turn) (string, error) {
	for number := 1; ; number++ {
		name := t.P.String("event.add.unnamed", lang.Str("Number", strconv.Itoa(number)))
		if taken, err := turn.Get[entry](t, guest{Name: name}.key(e.ID)); taken == nil {
			return name, err
		}
	}
}

// removeGuest takes out anyone's entry, or the whole roster.
func removeGuest(t *turn.Turn, e *event, typed string) (chat.Reply, error) {
	g := guest{Name: lang.Clip(strings.Trim(typed, " "+quotes), maxName)}
	if users := mentioned(t, typed); len(users) > 1 || typed == "" {
		return t.Refuse("event.remove.usage"), nil
	} else if len(users) == 1 {
		g = guest{User: users[0]}
	}
	key := g.key(e.ID)
	n, err := turn.Get[entry](t, key)
	if err == nil && n == nil && g.User == "" {
		key, n, err = e.memberNamed(t, g.Name)
	}
	var who lang.Arg
	switch {
	case err != nil:
		return chat.Reply{}, err
	case n != nil:
		who = lang.Sub("Who", n.who(t.P))
		e.replace(t, key, n, nil)
	case e.Roster != nil && e.Roster.namedBy(t, typed):
		who = lang.Quote("Who", e.Roster.File)
		e.Roster.drop(t)
		e.Roster = nil
		e.save(t)
	default:
		return confidential(t.Refuse("event.remove.absent", lang.Sub("Who", g.who()), e.named())), nil
	}
	return confidential(e.changed(t, "event.remove.done", who)), nil
}

func (r *imported) namedBy(t *turn.Turn, typed string) bool {
	message := words.Scan(typed, t.P.Tag())
	last := len(message.Tokens) - 1
	return strings.EqualFold(typed, r.File) || message.At(last).Is("word.roster") && onlyNoise(t, message.Span(0, last))
}

// memberNamed finds the one member who joined under a name, if there is just one.
func (e *event) memberNamed(t *turn.Turn, name string) (store.Key, *entry, error) {
	if err := e.reserve(t, 0); err != nil {
		return store.Key{}, nil, err
	}
	var keys []store.Key
	name = text.Fold(strings.TrimPrefix(name, "@"))
	err := t.List(e.ID.entriesTable(), func(stored store.Entry) error {
		n, err := turn.Decode[entry](stored.Value)
		if n != nil && text.Fold(n.Name) == name {
			keys = append(keys, stored.Key)
		}
		return err
	})
	if err != nil || len(keys) != 1 {
		return store.Key{}, nil, err
	}
	n, err := turn.Get[entry](t, keys[0])
	return keys[0], n, err
}
