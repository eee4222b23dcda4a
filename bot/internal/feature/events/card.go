package events

import (
	"slices"
	"time"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/price"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/internal/lang"
)

const (
	// maxCards is how many copies of a card are kept up to date, the latest.
	maxCards = 5
	// afterlife is how long a deleted event's cards can still be told so.
	afterlife = 24 * time.Hour
)

// cards are where an event's card stands. They are apart from the event, so
// that posting one disturbs no join.
type cards struct {
	At []chat.Posted `json:"at"`
	// Language is set once the event is deleted.
	Language lang.Tag `json:"language,omitempty"`
}

// placeName tells a place from its namesakes.
func placeName(p *lang.Printer, at *place.Place) string {
	name := render.PlaceName(p, *at)
	if at.Kind == place.Town && at.Region != "" && at.Region != at.Name {
		if best := place.Resolve(place.Query{Text: at.Name}); best.Status != place.Found || best.Place.Region != at.Region {
			name += ", " + at.Region
		}
	}
	if at.Country != "" {
		name += ", " + p.Country(at.Country)
	}
	return name
}

func (e *event) where(p *lang.Printer) string {
	if e.Venue == nil {
		return p.String("event.button.no_venue")
	}
	return placeName(p, e.Venue)
}

// title is the event's name and venue.
func (e *event) title(p *lang.Printer) chat.Text {
	if e.Venue == nil {
		return chat.Quote(e.Name)
	}
	return append(chat.Quote(e.Name), chat.Say(" · "+e.where(p))...)
}

func headCount(p *lang.Printer, people int) string { return p.String("core.people", p.Count(people)) }

// figures are the JSON of a card, a report or an import.
type figures struct {
	Name     string          `json:"name"`
	To       *render.Spot    `json:"to,omitempty"`
	Factors  string          `json:"factors"`
	People   int             `json:"people"`
	Counted  int             `json:"counted"`
	Distance calc.Kilometres `json:"km"`
	// Mass is absent, not 0, if people are listed and none of them is counted.
	Mass *calc.Kilograms `json:"kg_co2e,omitempty"`
	render.Figures
	UnknownNights int `json:"unknown_hotel_nights,omitempty"`
	// Cost and Estimate are added by outlook.
	Cost     *price.Money `json:"cost,omitempty"`
	Estimate *estimate    `json:"estimate,omitempty"`
	// Entry is the one that was just made.
	Entry    *sum      `json:"entry,omitempty"`
	Modes    []share   `json:"modes,omitempty"`
	Cuts     []saving  `json:"cuts,omitempty"`
	Problems []problem `json:"problems,omitzero"`
}

// totals begins every reply that gives the event's figure.
func (e *event) totals(t *turn.Turn, total tally) (chat.Reply, *figures) {
	p := t.P
	numbers := &figures{
		Name: e.Name, To: render.SpotOf(e.Venue), Factors: string(e.Settings.Factors), People: total.People, Counted: total.Counted,
		Distance: total.Distance, UnknownNights: total.UnknownNights,
	}
	if total.Counted > 0 || total.People == 0 {
		numbers.Mass = &total.Mass
	}
	reply := chat.Reply{Kind: chat.Event, Headline: e.title(p), Figures: turn.Figures(numbers)}
	if total.Counted == 0 {
		reply.Rows = []chat.Row{render.Line("👥", p.Text("event.total.nobody"))}
	} else {
		reply.Headline = p.Text("event.total.headline", lang.Sub("Title", reply.Headline), p.MassArg(total.Mass))
		reply.Rows = []chat.Row{render.Line("👥", p.Text("event.total.people", p.Count(total.Counted),
			lang.Str("Each", p.Mass(total.Mass/calc.Kilograms(total.Counted))), lang.Str("Distance", t.Distance(total.Distance))))}
	}
	reply.Rows = append(reply.Rows, gaps(p, total)...)
	if total.Counted > 0 {
		amount := render.Of(t, total.Mass)
		reply.Rows, numbers.Figures = append(reply.Rows, amount.Rows...), amount.Figures
	}
	if total.Assumed > 0 {
		reply.Notes = append(reply.Notes, p.Text("event.total.assumed", p.Count(total.Assumed), lang.Str("Limit", t.Distance(journey.TrainBelow))))
	}
	return reply, numbers
}

// gaps say what a total lacks. They stand beside it, not in the small print.
func gaps(p *lang.Printer, total tally) (rows []chat.Row) {
	if missing := total.People - total.Counted; missing > 0 {
		rows = append(rows, render.Line("⚠️", p.Text("event.total.missing", p.Count(missing), lang.Str("Listed", p.Int(total.People)))))
	}
	if total.UnknownNights > 0 {
		rows = append(rows, render.Line("⚠️", p.Text("event.total.unknown_nights", p.Count(total.UnknownNights))))
	}
	return rows
}

func (e *event) soFar(p *lang.Printer, total tally) chat.Row {
	return render.Line("👥", p.Text("event.join.so_far", lang.Str("People", headCount(p, total.Counted)), p.MassArg(total.Mass)))
}

// card draws the live tally, in the event's settings whoever asks.
func (e *event) card(t *turn.Turn, total tally) chat.Reply {
	t.Settings, t.P = e.Settings, lang.For(e.Settings.Language)
	reply, _ := e.totals(t, total)
	if e.Closed {
		reply.Rows = append(reply.Rows, render.Line("🔒", t.P.Text("event.card.closed")))
	} else {
		reply.Buttons = e.buttons(t, verbJoin)
		if e.Venue != nil {
			reply.Notes = append(reply.Notes, t.P.Text("event.card.how"))
		}
	}
	reply.Buttons = append(reply.Buttons, e.buttons(t, verbReport, verbManage)...)
	reply.Notes = append(reply.Notes, t.P.Text("event.card.privacy", lang.Str("Set", render.SetName(t, e.Settings.Factors))))
	reply.Audience = chat.Everyone
	return reply
}

// newCard is a card that the adapter will pin.
func (e *event) newCard(t *turn.Turn, total tally) chat.Reply {
	reply := e.card(t, total)
	reply.Card = &e.stale(t)[0]
	return reply
}

// postCard posts the card again, and brings the event within this channel's reach.
func postCard(t *turn.Turn, e *event, _ string) (chat.Reply, error) {
	total, err := e.total(t)
	if err != nil {
		return chat.Reply{}, err
	}
	if e.Private && !t.Request.Direct {
		e.Private = false
		e.save(t)
	}
	return e.newCard(t, total), channelList(t).add(t, e.ID)
}

func pin(t *turn.Turn, card chat.CardID, at chat.Posted) error {
	id := eventID(card)
	e, err := load(t, id)
	if err != nil {
		return err
	}
	posted, err := id.cards(t)
	if err != nil || slices.Contains(posted.At, at) {
		return err
	}
	posted.At = append(posted.At[max(0, len(posted.At)+1-maxCards):], at)
	turn.Put(t, id.cardsKey(), posted)
	if e == nil {
		t.Expire(id.cardsKey().Table, afterlife)
	}
	return nil
}

func (id eventID) cards(t *turn.Turn) (cards, error) {
	posted, err := turn.Get[cards](t, id.cardsKey())
	if posted == nil {
		return cards{}, err
	}
	return *posted, nil
}

func redraw(t *turn.Turn, card chat.CardID) (chat.Reply, []chat.Posted, error) {
	id := eventID(card)
	posted, err := id.cards(t)
	if err != nil {
		return chat.Reply{}, nil, err
	}
	e, err := load(t, id)
	if err != nil {
		return chat.Reply{}, nil, err
	}
	if e == nil {
		t.P = lang.For(posted.Language)
		return t.Tell("event.gone"), posted.At, nil
	}
	total, err := e.total(t)
	return e.card(t, total), posted.At, err
}
