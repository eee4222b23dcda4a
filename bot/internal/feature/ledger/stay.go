package ledger

import (
	"cmp"
	"math"
	"slices"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/draft"
	"github.com/lindenbot/linden/bot/internal/grammar"
	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/text/date"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/internal/lang"
)

// stay is nights in a hotel. Nights is 0 until it is known.
type stay struct {
	Nights float64 `json:"nights,omitempty"`
	Rooms  float64 `json:"rooms"`
	// Typed is the place as it was said, and Place as it is settled.
	Typed string       `json:"typed,omitempty"`
	Place *place.Place `json:"place,omitempty"`
}

func inFamily(token *text.Token, families ...lang.Concept) bool {
	return slices.ContainsFunc(families, func(family lang.Concept) bool {
		_, in := token.In(family)
		return in || token.Is(family)
	})
}

// counts reports whether a token is a number, as an article is not.
func counts(token *text.Token) bool {
	return token.Kind == text.Digits || token.Kind == text.Number && (!token.Spelled || token.Value != 1)
}

// changes reports whether a token that nothing took could change a figure.
func changes(token *text.Token) bool {
	return counts(token) || !token.Foreign && inFamily(token, "vague", "repeat", "per", "every", "fortnightly", "minus", "not", "undone", "period", "lasting", "workweek", "weekdays", "day_names", "day_name")
}

// unread notes token i, with the word after it if it is a number, and returns the last token noted.
func (it *item) unread(m *text.Message, i int) int {
	end := i + 1
	if counts(m.At(i)) && m.At(end).Kind == text.Word || m.At(i).Is("every") {
		end++
	}
	if len(it.Unread) < 3 {
		it.Unread = append(it.Unread, lang.Clip(m.Span(i, end), 40))
	}
	return end - 1
}

// readStay returns nil unless a message is about nights in a hotel, and no journey.
func readStay(t *turn.Turn, m *text.Message, when date.Found) *item {
	it := &item{Stay: &stay{}}
	s, first, end, said := it.Stay, 0, 0, m.At(0).Is("stay.hotel")
	// town is where a place begins that follows a hotel's name. second is set within a further stay.
	town, second := 0, false
	for i := 0; i < len(m.Tokens); i++ {
		token, next := m.At(i), m.At(i+1)
		switch number := token.Kind == text.Number || token.Kind == text.Digits; {
		case !token.Foreign && inFamily(token, "mode", "verb", "unpaid", "via", "request"), number && inFamily(next, "unit"),
			token.Is("to") && end > 0 && !token.Is("at") && !token.Is(text.Noise) && next.Unknown(), token.Raw == "→" || token.Raw == "->":
			return nil
		case token.Kind == text.Number && next.Is("nights") && s.Nights == 0:
			s.Nights, said, i = stated(token.Value), true, i+1
		case token.Kind == text.Number && next.Is("stay.rooms") && s.Rooms == 0:
			s.Rooms, i = stated(token.Value), i+1
		case changes(token):
			second = second || next.Is("nights") && s.Nights != 0
			said, i = said || next.Is("nights"), it.unread(m, i)
		case second:
		case token.Is("at") && end > 0 && next.Unknown():
			town = i + 1
		case token.Unknown() || token.Foreign && !inFamily(token, "stay", "nights", "at") && !token.Is(text.Noise):
			if end == 0 {
				first = i
			}
			end = i + 1
		}
	}
	if s.Nights == 0 && when.Range && holds(m, "stay.hotel") {
		s.Nights, said = float64(when.Period.Days()-1), true
	}
	if !said || holds(m, "from") && holds(m, "to") && !holds(m, "stay.hotel") && isRoute(t, m.Text) || s.Nights == 0 && isRoute(t, m.Text) {
		return nil
	}
	s.Rooms, s.Typed = cmp.Or(s.Rooms, 1), m.Span(first, end)
	// A name may begin with little words: "La Paz", "The Hague".
	if longer := m.Span(first-1, end); end > 0 && m.At(first-1).Is(text.Noise) && !m.At(first-1).Is("at") && place.Recognise(longer) != place.NotAPlace {
		s.Typed = longer
	} else if town > 0 && place.Recognise(s.Typed) == place.NotAPlace {
		s.Typed = m.Span(town, end)
	}
	return it
}

func (it *item) stayGap(t *turn.Turn) *chat.Reply {
	s := it.Stay
	bad := func(n float64) bool { return !(n >= 1 && n <= trip.MaxNights && n == math.Trunc(n)) }
	switch {
	case s.Nights == 0:
		return it.ask(t, askedNights, chat.Reply{Headline: t.P.Text("ledger.ask.nights")}, true, numberChoices(t, "event.nights")...)
	case bad(s.Nights), bad(s.Rooms):
		return new(t.Refuse("ledger.bad.stay", lang.Str("Limit", t.P.Int(trip.MaxNights))))
	case s.Typed == "":
		return it.ask(t, askedHotel, chat.Reply{Headline: t.P.Text("ledger.ask.hotel")}, false)
	case s.Place == nil:
		found := draft.Locate(s.Typed, t.P.Tag())
		// The figure is the country's, so any place that is surely in one will do.
		oneCountry := len(found.Others) > 0 && !slices.ContainsFunc(found.Others, func(p place.Place) bool { return p.Country != found.Others[0].Country })
		switch {
		case trip.Usable(found):
			s.Place = &found.Place
		case found.Status == place.Area && oneCountry:
			s.Place = &place.Place{Name: found.Area, Country: found.Others[0].Country}
		default:
			obstacle := draft.AskPlace(t, s.Typed, found)
			return it.ask(t, askedHotel, obstacle.Reply, false, obstacle.Choices...)
		}
	}
	if _, _, known := it.set(t).HotelNight(s.Place.Country); !known {
		return new(t.Refuse("ledger.bad.hotel", lang.Str("Country", t.P.Country(s.Place.Country))))
	}
	return nil
}

func isRoute(t *turn.Turn, typed string) bool {
	return slices.ContainsFunc(grammar.Read(typed, t.P.Tag()).Parts, func(part trip.Part) bool { return part.From != nil && part.To != nil })
}
