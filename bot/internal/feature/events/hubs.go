package events

import (
	"slices"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/calc/venue"
	"github.com/lindenbot/linden/internal/lang"
)

const maxHubs = 8

type hub struct {
	Spot *render.Spot `json:"place"`
	sum
}

// split is the JSON of "event hubs". Present is the same people all at the venue.
type split struct {
	People  int             `json:"people"`
	Counted int             `json:"counted"`
	Hubs    []hub           `json:"hubs"`
	Mass    calc.Kilograms  `json:"kg_co2e"`
	Present *ranked         `json:"present,omitempty"`
	Saved   *calc.Kilograms `json:"saved_kg_co2e,omitempty"`
}

func refuseHubs(t *turn.Turn) chat.Reply {
	return t.Refuse("organiser.hubs.usage", lang.Str("Limit", t.P.Int(maxHubs)))
}

func hubs(t *turn.Turn, e *event, typed string) (chat.Reply, error) {
	if onlyNoise(t, typed) {
		return askForHubs(t, e)
	}
	names := splitCandidates(t, withoutPreposition(t, typed))
	if len(names) > maxHubs {
		return refuseHubs(t), nil
	}
	return settleCandidates(t, e, pending{Step: askedCandidate, Verb: verbHubs, Event: e.ID, Typed: names})
}

// askForHubs offers, as a second hub, the origins that emit most of those that everyone may see.
func askForHubs(t *turn.Turn, e *event) (chat.Reply, error) {
	const mostOffered = 3
	if opensForm(t) || e.Venue == nil {
		return e.prompt(t, verbHubs, nil), nil
	}
	b, err := e.summary(t)
	var offered []turn.Choice
	for _, o := range b.origins {
		if o.People >= crowd && o.Mass > 0 && o.place != *e.Venue && len(offered) < mostOffered {
			offered = append(offered, turn.Choice{Label: "+ " + render.PlaceName(t.P, o.place), Value: o.place.Label()})
		}
	}
	return e.prompt(t, verbHubs, nil, offered...), err
}

// spread sends each person with a known origin to the hub that costs them least,
// by the rule that ranks venues. A tie goes to the hub that was named first.
func spread(t *turn.Turn, e *event, places []place.Place) (chat.Reply, error) {
	if len(places) == 1 && e.Venue != nil && *e.Venue != places[0] {
		places = []place.Place{*e.Venue, places[0]}
	}
	set := e.set(t)
	if len(places) < 2 {
		return refuseHubs(t), nil
	} else if set == nil {
		return e.factorsGone(t), nil
	}
	entries, err := e.groups(t)
	if err != nil {
		return chat.Reply{}, err
	}
	b := breakDown(entries)
	result := split{People: b.total.People, Hubs: make([]hub, len(places))}
	for i := range places {
		result.Hubs[i].Spot = render.SpotOf(&places[i])
	}
	var together calc.Kilograms
	for _, o := range b.origins {
		if err := t.Context().Err(); err != nil {
			return chat.Reply{}, err
		}
		one := []venue.Origin{{Place: o.place, People: 1}}
		best := venue.Rank(set, one, places)[0]
		at := &result.Hubs[slices.Index(places, best.Place)]
		at.sum = at.plus(o.People, best.CO2e)
		result.Counted, result.Mass = result.Counted+o.People, result.Mass+best.CO2e*calc.Kilograms(o.People)
		if e.Venue != nil {
			together += venue.Rank(set, one, []place.Place{*e.Venue})[0].CO2e * calc.Kilograms(o.People)
		}
	}
	telling := slices.ContainsFunc(result.Hubs, func(h hub) bool { return h.People > 0 && h.People < crowd })
	if result.Counted == 0 {
		return t.Refuse("event.venues.no_origins"), nil
	} else if telling && !e.confides(t) {
		return t.Refuse("organiser.hubs.too_few", t.P.NumberArg(crowd)), nil
	}

	p := t.P
	reply := chat.Reply{Kind: chat.Venues, Figures: turn.Figures(&result), Headline: p.Text("organiser.hubs.headline", p.MassArg(result.Mass))}
	for i, h := range result.Hubs {
		reply.Rows = append(reply.Rows, render.Columns("📍", placeName(p, &places[i]), headCount(p, h.People), p.Mass(h.Mass)))
	}
	if e.Venue != nil {
		result.Present, result.Saved = &ranked{Place: *e.Venue, Spot: render.SpotOf(e.Venue), Mass: together}, new(together-result.Mass)
		reply.Rows = append(reply.Rows, render.Line("⚖️", p.Text("organiser.hubs.against", lang.Str("Place", render.PlaceName(p, *e.Venue)),
			p.MassArg(together), lang.Str("Change", difference(p, result.Mass-together, together)))))
	}
	addMethod(t, &reply, result.People, result.Counted)
	reply.Buttons = e.buttons(t, verbHubs, verbWhatIf)
	if t.Dismiss(feature); telling {
		reply.Audience = chat.Confidential
	}
	return reply, nil
}
