package events

import (
	"slices"
	"strings"

	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/render/document"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/internal/lang"
)

// report has one page for a small event, and at most two.
func (h handout) report() document.Report {
	const mostModes = 8
	p := h.p
	heading := func(key lang.Key) document.Heading { return document.Heading(p.String(key)) }
	blocks := []document.Block{h.keyFigures(), document.Notice(h.lacks())}
	if h.estimated != "" {
		whole := h.estimated + ". " + h.typical()
		if cost := h.numbers.Estimate.Cost; cost != nil {
			whole += " " + p.String("document.cost_of_all", lang.Str("Cost", cost.Words(p)))
		}
		blocks = append(blocks, document.Notice(whole))
	}
	blocks = append(blocks, heading("document.modes"), h.modeBars(mostModes))
	if h.total.Mass > 0 {
		blocks = append(blocks, heading("document.trees"), h.grove(),
			document.Paragraph(sentence(h.impact.Rows[0])+". "+p.String("document.caveat")),
			document.Paragraph(h.forScale()))
	}
	if cuts := h.cutBars(); cuts.Bars != nil {
		blocks = append(blocks, heading("event.report.cuts"), cuts)
	}
	if origins := h.originTable(); origins.Rows != nil {
		blocks = append(blocks, document.Heading(p.String("event.report.common_origins", h.crowd())), origins)
	}
	blocks = append(blocks, heading("document.assumptions"), h.assumptions(), heading("document.sources"), h.sources())
	return document.Report{Head: h.head(), Blocks: blocks}
}

func (h handout) keyFigures() document.Figures {
	p, trees := h.p, h.impact.Figures.Trees
	count := p.Fixed(trees.Needed, 0)
	figures := document.Figures{
		{Label: p.String("document.total"), Value: p.Mass(h.total.Mass), Note: h.counted()},
		{Label: p.String("document.each"), Value: h.each(), Note: p.String("document.each_note", lang.Str("Distance", h.t.Distance(h.total.Distance/calc.Kilometres(h.total.Counted))))},
		{Label: p.String("document.needed"), Value: p.Decimal(trees.Needed, 0), Note: p.String("document.needed_note", lang.Str("Species", render.OwnTree(h.t).Counted(p, count)), render.InYears(p, trees.Years))},
	}
	if trees.Needed <= 1 {
		figures[2].Note = sentence(h.impact.Rows[0])
	}
	if cost := h.numbers.Cost; cost != nil {
		figures = append(figures, document.Figure{Label: p.String("document.cost"), Value: cost.Words(p), Note: h.atPrice()})
	}
	return figures
}

// lacks says what is known to be missing from the total.
func (h handout) lacks() string {
	var lacks []string
	if missing := h.total.People - h.total.Counted; missing > 0 {
		lacks = append(lacks, h.p.String("event.total.missing", h.p.Count(missing), lang.Str("Listed", h.p.Int(h.total.People)))+".")
	}
	return strings.TrimSpace(strings.Join(append(lacks, h.unknownNights()), " "))
}

func (h handout) cutBars() document.Bars {
	bars := document.Bars{Whole: float64(h.total.Mass)}
	for _, s := range h.cuts[:min(len(h.cuts), maxCuts)] {
		bar := h.bar(h.p.String(lang.Key("event.cut."+s.Cut), lang.Str("Short", h.t.Distance(trip.ShortFlight)), lang.Str("Long", h.t.Distance(trip.LongFlight))), s.sum)
		bar.Figure = "−" + bar.Figure
		bars.Bars = append(bars.Bars, bar)
	}
	return bars
}

func (h handout) originTable() document.Table {
	p := h.p
	table := document.Table{Columns: []document.Column{
		{Title: p.String("event.column.origin")}, {Title: p.String("event.column.people"), Figures: true},
		{Title: "CO₂e", Figures: true}, {Title: p.String("document.share"), Figures: true},
	}}
	for _, o := range h.origins {
		if o.People >= crowd && o.Mass > 0 && len(table.Rows) < maxOrigins {
			table.Rows = append(table.Rows, []string{placeName(p, &o.place), p.Int(o.People), p.Mass(o.Mass), percent(p, o.Mass, h.total.Mass)})
		}
	}
	return table
}

func (h handout) assumptions() document.Notes {
	p := h.p
	notes := document.Notes{p.String("document.scope"), p.String("document.distances")}
	if assumed := h.total.Assumed; assumed > 0 {
		notes = append(notes, p.String("event.total.assumed", p.Count(assumed), lang.Str("Limit", h.t.Distance(journey.TrainBelow))))
	}
	if h.total.Mass > 0 {
		notes = append(notes, sentence(render.TreeDetail(p, h.total.Mass, render.OwnTree(h.t), h.impact.Figures.Trees)))
	}
	return notes
}

func (h handout) sources() document.Notes {
	notes := render.SetSources(h.t, h.e.Settings.Factors)
	// Only this set has one factor a mode, whatever the journey.
	if set := h.e.set(h.t); set == journey.CDV() {
		var factors []string
		for _, part := range h.modes {
			if slices.Contains(journey.Modes(), part.Mode) {
				one, _ := set.Count(journey.Leg{Mode: part.Mode, Distance: 1}) // Every mode can go a kilometre.
				factors = append(factors, render.ModeName(h.p, part.Mode)+" "+h.p.Number(1000*float64(one.Mass), 3))
			}
		}
		if factors != nil {
			notes = append(notes, h.p.String("document.factors", lang.Str("Factors", strings.Join(factors, " · "))))
		}
	}
	return append(notes, h.p.String("document.source.trees"), h.p.String("document.source.scale"), h.p.String("document.source.places"))
}
