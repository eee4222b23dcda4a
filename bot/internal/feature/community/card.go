package community

import (
	"slices"
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/journal"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/internal/lang"
)

const (
	// maxCopies is how many posted boards are kept up to date, the latest, and how
	// many cards of challenges.
	maxCopies = 30
	// lateDays is how long after its end a card still follows the logs.
	lateDays = 31
)

var boardCopiesKey, challengeCopiesKey = store.Key{Table: table, Name: "boards"}, store.Key{Table: table, Name: "cards"}

// posting is where one copy of a card stands.
type posting struct {
	Card chat.CardID `json:"card"`
	At   chat.Posted `json:"at"`
}

// cardOf names a card in the user's language and units. Its subject is a board's
// view, or a challenge's id.
func cardOf(t *turn.Turn, subject string) chat.CardID {
	return chat.CardID(strings.Join([]string{string(name), string(t.P.Tag()), string(t.Settings.Units), subject}, "/"))
}

func partsOf(card chat.CardID) (language lang.Tag, units lang.Units, subject string, ours bool) {
	if parts := strings.Split(string(card), "/"); len(parts) == 4 && parts[0] == string(name) {
		return lang.Tag(parts[1]), lang.Units(parts[2]), parts[3], true
	}
	return "", "", "", false
}

// subjectOf also has the turn speak as the card does.
func subjectOf(t *turn.Turn, card chat.CardID) (string, bool) {
	language, units, subject, ours := partsOf(card)
	if ours {
		t.P, t.Settings.Units = lang.For(language), units
	}
	return subject, ours
}

func here(t *turn.Turn, id chat.CardID) chat.Card {
	return chat.Card{Platform: t.Request.Platform, Space: t.Request.Space, ID: id}
}

func copiesKey(subject string) store.Key {
	if _, isBoard := parseView(subject); isBoard {
		return boardCopiesKey
	}
	return challengeCopiesKey
}

// list reads a record that is a list.
func list[T any](t *turn.Turn, key store.Key) ([]T, error) {
	items, err := turn.Get[[]T](t, key)
	if items == nil {
		return nil, err
	}
	return *items, nil
}

func pin(t *turn.Turn, card chat.CardID, at chat.Posted) error {
	subject, ours := subjectOf(t, card)
	if !ours {
		return turn.ErrPass
	}
	copies, err := list[posting](t, copiesKey(subject))
	if err == nil && !slices.Contains(copies, posting{card, at}) {
		turn.Put(t, copiesKey(subject), append(copies[max(0, len(copies)+1-maxCopies):], posting{card, at}))
	}
	return err
}

func redraw(t *turn.Turn, card chat.CardID) (reply chat.Reply, places []chat.Posted, err error) {
	subject, ours := subjectOf(t, card)
	if !ours {
		return reply, nil, turn.ErrPass
	}
	copies, err := list[posting](t, copiesKey(subject))
	if err != nil {
		return reply, nil, err
	}
	for _, posted := range copies {
		if posted.Card == card {
			places = append(places, posted.At)
		}
	}
	if v, isBoard := parseView(subject); isBoard {
		reply, err = v.card(t)
		return reply, places, err
	}
	all, err := challenges(t)
	if c := all.find(card); c != nil {
		reply, err = c.card(t)
		return reply, places, err
	}
	return t.Tell("community.challenge.gone"), places, err
}

// liveCards are those that follow the logs: recent challenges, and the board posted last.
func liveCards(t *turn.Turn) (cards []chat.Card, err error) {
	all, err := challenges(t)
	if err != nil {
		return nil, err
	}
	for _, c := range all {
		if c.Period.Last+lateDays >= journal.Today(t) {
			cards = append(cards, here(t, c.Card))
		}
	}
	boards, err := list[posting](t, boardCopiesKey)
	if len(boards) > 0 {
		cards = append(cards, here(t, boards[len(boards)-1].Card))
	}
	return cards, err
}

func allCards(t *turn.Turn) (cards []chat.Card, err error) {
	all, err := challenges(t)
	if err != nil {
		return nil, err
	}
	for _, c := range all {
		cards = append(cards, here(t, c.Card))
	}
	boards, err := list[posting](t, boardCopiesKey)
	for _, posted := range boards {
		if card := here(t, posted.Card); !slices.Contains(cards, card) {
			cards = append(cards, card)
		}
	}
	return cards, err
}
