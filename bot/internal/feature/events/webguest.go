package events

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/draft"
	"github.com/lindenbot/linden/bot/internal/grammar"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/internal/lang"
	"github.com/lindenbot/linden/internal/page"
)

const (
	// maxGuests is how many people an event holds beside its roster before its
	// link takes no more. Joins do not wait for each other, so a few may slip past.
	maxGuests = 20_000
	// maxOccupants is for the form's field. More can be said in words.
	maxOccupants = 9
)

// buttonModes are the modes that have a button. The rest can be typed.
var buttonModes = []journey.Mode{journey.Train, journey.Car, journey.Plane, journey.Bus, journey.Tram, journey.Bicycle, journey.Walk, online}

// answers are the fields of a guest's form, kept so that they can be changed.
type answers map[chat.FieldID]string

// webGuest is the visitor at hand.
func webGuest(t *turn.Turn) guest { return guest{Entry: "web/" + string(t.User())} }

// joinByForm takes the guest's form: that of the chat, with a name and buttons for the mode.
func (e *event) joinByForm(t *turn.Turn, values map[chat.FieldID]string) (chat.Reply, error) {
	g := webGuest(t)
	if e.Closed {
		return t.Refuse("web.closed.unsaved"), nil
	}
	if full, err := e.fullFor(t, g); full || err != nil {
		return t.Refuse("web.full", lang.Str("Limit", t.P.Int(maxGuests))), err
	}
	g.Name, g.Answers = lang.Clip(values[page.Name], maxName), answers{}
	for _, field := range []chat.FieldID{page.Journey, page.Mode, page.Occupants, page.Home, page.Nights} {
		if value := strings.TrimSpace(values[field]); value != "" {
			g.Answers[field] = value
		}
	}
	state, typed := pending{Step: askedJourney, Verb: verbJoin, Event: e.ID, Guest: &g}, g.Answers[page.Journey]
	mode := g.Answers.mode()
	if _, ok := g.Answers.occupants(); !ok {
		return refuseField(t, page.Occupants, "web.bad_occupants", lang.Str("Limit", t.P.Int(maxOccupants))), nil
	}
	if typed == "" && mode != online {
		return refuseField(t, page.Journey, "web.guest.missing"), nil
	}
	// Words say more than a button, which may be left over from an earlier answer.
	parts := grammar.Read(typed, t.P.Tag()).Parts
	named := slices.ContainsFunc(parts, func(p trip.Part) bool { return p.Mode != "" })
	if mode == online && !named {
		return enter(t, e, state, trip.Trip{Online: true})
	}
	t.Request.Values = g.Answers
	reply, err := submit(t, e, state)
	if mode != "" && named && parts[0].Mode != "" && !slices.ContainsFunc(parts, func(p trip.Part) bool { return p.Mode == mode }) {
		_, name := modeLabel(t.P, mode)
		reply.Notes = append(reply.Notes, t.P.Text("web.words_won", lang.Str("Mode", name)))
	}
	return reply, err
}

func refuseField(t *turn.Turn, field chat.FieldID, key lang.Key, args ...lang.Arg) chat.Reply {
	refusal := t.Refuse(key, args...)
	refusal.Invalid = map[chat.FieldID]chat.Text{field: refusal.Headline}
	return refusal
}

func (e *event) fullFor(t *turn.Turn, g guest) (bool, error) {
	beside, err := (&event{ID: e.ID}).total(t)
	if beside.People < maxGuests {
		return false, err
	}
	own, err := turn.Get[entry](t, g.key(e.ID))
	return own == nil, err
}

func (a answers) mode() journey.Mode {
	if mode := journey.Mode(a[page.Mode]); mode == online || slices.Contains(journey.Modes(), mode) {
		return mode
	}
	return ""
}

// occupants is 0 unless the car was picked and a number given.
func (a answers) occupants() (people int, ok bool) {
	if a.mode() != journey.Car || a[page.Occupants] == "" {
		return 0, true
	}
	people, err := strconv.Atoi(a[page.Occupants])
	return people, err == nil && people >= 1 && people <= maxOccupants
}

// draftOf reads a form's journey. The mode of its button is for the legs that name none.
func (e *event) draftOf(t *turn.Turn, form answers) *draft.Draft {
	typed := strings.TrimSpace(form[page.Journey])
	d := e.draft(t, typed)
	if mode := form.mode(); mode != "" && mode != online {
		occupants, _ := form.occupants()
		d.Prefer(journey.Leg{Mode: mode, Occupants: occupants})
	}
	return d
}

// guestsPage is the form, and the entry of the visitor at hand.
func (e *event) guestsPage(t *turn.Turn) (*page.Guest, error) {
	p := t.P
	view := &page.Guest{Question: p.Text("web.guest.question"), Examples: e.examples(p)}
	if e.Venue == nil {
		view.Question = p.Text("web.guest.question_no_venue")
	}
	for _, mode := range buttonModes {
		icon, name := modeLabel(p, mode)
		view.Modes = append(view.Modes, page.Option{Value: string(mode), Icon: icon, Label: name, Shared: mode == journey.Car})
	}
	n, err := turn.Get[entry](t, webGuest(t).key(e.ID))
	if n == nil {
		return view, err
	}
	mass := n.tally().Mass
	view.Own = &page.Own{Mass: massFigure(p, mass), Trees: render.Of(t, mass).Rows[0].Cells[0], Values: answers{page.Name: n.Name}}
	maps.Copy(view.Own.Values, n.Answers)
	if len(n.Travel.Legs) > 0 && n.Travel.Distance() == 0 {
		view.Own.Notes = []chat.Text{p.Text("web.guest.local", lang.Str("Unit", string(t.Settings.Units)))}
	}
	for i := range n.Travel.Legs {
		leg := &n.Travel.Legs[i]
		route := render.Route(p, trip.Trip{}, leg)
		if n.Travel.Return {
			route = p.String("event.export.and_back", lang.Str("Route", route))
		}
		view.Own.Rows = append(view.Own.Rows, render.Columns(render.ModeIcon(leg.Mode), route, render.LegLength(t, leg), p.Mass(leg.Mass)))
	}
	view.Own.Rows = append(view.Own.Rows, n.Travel.rowsBesideLegs(t)...)
	return view, nil
}
