package events

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/internal/lang"
	"github.com/lindenbot/linden/internal/page"
)

// Look gives the page that a request's link and action stand for. Its turn must not be committed.
func Look(t *turn.Turn, target turn.Target) (view page.View, err error) {
	e, l, err := visited(t, target)
	if e == nil {
		return page.View{Status: page.Unknown}, err
	}
	if !byOrganiser(t.Request) && t.Request.Action != page.Watch {
		// The counters are enough, so that a guest's page costs the same however many have joined.
		total, err := e.total(t)
		if err == nil {
			view.Event = e.outline(t, total)
			view.Guest, err = e.guestsPage(t)
		}
		return view, err
	}
	b, err := e.summary(t)
	if err != nil {
		return view, err
	}
	view.Event = e.outline(t, b.total)
	if t.Request.Action != page.Watch {
		view.Organiser, err = e.organisersPage(t, l, b)
		return view, err
	}
	var numbers *figures
	view.Totals, numbers = e.totals(t, b.total)
	numbers.Modes = b.modes
	view.Live = livePage(t, b)
	view.Live.Join = l.addresses(t).Join
	return view, nil
}

// massFigure parts a mass from its unit.
func massFigure(p *lang.Printer, mass calc.Kilograms) page.Figure {
	written := p.Mass(mass)
	number := strings.TrimRightFunc(written, func(r rune) bool { return !unicode.IsDigit(r) })
	return page.Figure{Number: number, Label: strings.TrimSpace(written[len(number):]) + " CO₂e"}
}

func (e *event) outline(t *turn.Turn, total tally) *page.Event {
	p := t.P
	view := &page.Event{
		Name: e.Name, Closed: e.Closed, Empty: total.Counted == 0, Mass: massFigure(p, total.Mass),
		People: page.Figure{Number: p.Int(total.Counted), Label: p.String("web.people", p.Count(total.Counted))},
		Source: p.String("web.source", lang.Str("Set", render.SetName(t, e.Settings.Factors))),
	}
	if e.Venue != nil {
		view.Venue = e.where(p)
	}
	if amount := render.Of(t, total.Mass); amount.Figures.Trees != nil {
		// The line begins with its number in every language.
		number := p.Decimal(amount.Figures.Trees.Needed, 0)
		view.Trees = page.Figure{Number: number, Label: strings.TrimSpace(strings.TrimPrefix(amount.Rows[0].Cells[0].String(), number))}
	}
	for _, gap := range gaps(p, total) {
		view.Caveats = append(view.Caveats, gap.Cells[0])
	}
	return view
}

func livePage(t *turn.Turn, b breakdown) *page.Live {
	// More than this cannot be read from the back, so the smallest are put together.
	const maxShares = 5
	p, mass, view := t.P, b.total.Mass, &page.Live{}
	if mass <= 0 {
		return view
	}
	var before calc.Kilograms
	for i, part := range b.modes {
		_, name := modeLabel(p, part.Mode)
		colour := render.ModeColour(part.Mode)
		rest := i == maxShares-1 && i+1 < len(b.modes) && b.modes[i+1].Mass > 0
		if rest {
			name, colour, part.Mass = p.String("web.live.rest"), render.ModeColour(""), mass-before
		}
		if part.Mass > 0 {
			view.Shares = append(view.Shares, page.Share{
				Label: name, Percent: percent(p, part.Mass, mass), Colour: fmt.Sprintf("#%02x%02x%02x", colour.R, colour.G, colour.B),
				From: float64(100 * before / mass), Width: float64(100 * part.Mass / mass),
			})
		}
		if before += part.Mass; rest {
			break
		}
	}
	zone := render.OwnZone(t)
	like, parameters := render.Picks(zone, mass)[0], render.Parameters(zone)
	view.Equivalent = p.String("web.live.like", lang.Str("Equivalent", render.Phrase(t, like, parameters.Count(like, mass.Tonnes()), 2)))
	trees := render.Of(t, mass).Figures.Trees
	if view.Grove = min(trees.Exact, page.MaxGrove); trees.Needed > page.MaxGrove {
		view.Scale = p.String("web.live.scale", lang.Str("Drawn", p.Int(page.MaxGrove)), lang.Str("Trees", p.Decimal(trees.Needed, 0)))
	}
	return view
}
