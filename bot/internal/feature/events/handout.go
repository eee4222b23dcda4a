package events

import (
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/render/document"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/internal/lang"
)

// handout words an event for those outside it, as a PDF or a slide. It names
// nobody, and no origin of fewer than a crowd. Someone must be counted.
type handout struct {
	t *turn.Turn
	p *lang.Printer
	e *event
	breakdown
	impact render.Impact
	// numbers hold the cost and the estimate.
	numbers *figures
	// estimated is the reply's sentence on everyone expected, if some are yet to be counted.
	estimated string
}

// handOver answers with the event's totals and the file, render.PDF or render.PNG.
func handOver(t *turn.Turn, e *event, format render.Format) (chat.Reply, error) {
	b, err := e.summary(t)
	if err != nil {
		return chat.Reply{}, err
	}
	if b.total.People == 0 {
		return t.Refuse("event.empty", e.named()), nil
	}
	if b.total.Counted == 0 {
		return t.Refuse("document.nobody", e.named()), nil
	}
	reply, numbers := e.totals(t, b.total)
	e.outlook(t, b, &reply, numbers)
	h := handout{t: t, p: t.P, e: e, breakdown: b, impact: render.Of(t, b.total.Mass), numbers: numbers}
	for _, row := range reply.Rows {
		if row.Icon == "📈" && numbers.Estimate != nil && e.Expected > b.total.Counted {
			h.estimated = sentence(row)
		}
	}
	if format == render.PDF {
		err = render.AttachPDF(t, &reply, e.fileName(""), h.report())
	} else {
		err = render.AttachSlide(t, &reply, e.fileName("-slide"), h.slide())
	}
	reply.Notes = append(reply.Notes, t.P.Text("document.done", h.crowd()))
	reply.Buttons = t.Share(e.exportButton(t, format).Action)
	return reply, err
}

func (h handout) crowd() lang.Arg { return h.p.NumberArg(crowd) }

func (h handout) head() document.Head {
	head := document.Head{Kind: h.p.String("document.kind"), Title: h.e.Name}
	if h.e.Venue != nil {
		head.Subtitle = placeName(h.p, h.e.Venue)
	}
	return head
}

func (h handout) each() string { return h.p.Mass(h.total.Mass / calc.Kilograms(h.total.Counted)) }

// counted says how many are in the total, and of how many if some are not.
func (h handout) counted() string {
	if all := max(h.total.People, h.e.Expected); all > h.total.Counted {
		return h.p.String("document.counted_of", lang.Str("Counted", h.p.Int(h.total.Counted)), lang.Str("All", h.p.Int(all)))
	}
	return h.p.String("document.counted", lang.Str("People", headCount(h.p, h.total.Counted)))
}

func (h handout) bar(label string, part sum) document.Bar {
	return document.Bar{
		Label: label, Note: headCount(h.p, part.People),
		Value: float64(part.Mass), Figure: h.p.Mass(part.Mass), Share: percent(h.p, part.Mass, h.total.Mass),
	}
}

// modeBars joins the smallest modes in one bar if there are too many.
func (h handout) modeBars(most int) document.Bars {
	bars := document.Bars{Whole: float64(h.total.Mass)}
	for i, part := range h.modes {
		if i == most-1 && len(h.modes) > most {
			var rest sum
			for _, part := range h.modes[i:] {
				rest.Mass += part.Mass
			}
			bar := h.bar(h.p.String("document.rest"), rest)
			bar.Note, bar.Colour = "", render.ModeColour("")
			bars.Bars = append(bars.Bars, bar)
			break
		}
		_, name := modeLabel(h.p, part.Mode)
		bar := h.bar(name, part.sum)
		bar.Colour = render.ModeColour(part.Mode)
		bars.Bars = append(bars.Bars, bar)
	}
	return bars
}

func (h handout) grove() (grove document.Grove) {
	var each float64
	if each, grove.Symbols = document.GroveScale(h.impact.Figures.Trees.Needed); each > 1 {
		grove.Key = h.p.String("document.grove", h.p.Fixed(each, 0))
	}
	return grove
}

func sentence(row chat.Row) string { return row.Cells[0].String() }

func (h handout) slide() document.Slide {
	p := h.p
	facts, credits := []string{h.counted(), p.String("document.slide.each", lang.Str("Mass", h.each()))}, p.String("document.slide.caveat")
	if h.estimated != "" {
		facts, credits = append(facts, h.estimated), h.typical()+" "+credits
	}
	if nights := h.unknownNights(); nights != "" {
		credits = nights + " " + credits
	}
	return document.Slide{
		Head: h.head(), Total: p.Mass(h.total.Mass), Unit: "CO₂e", Facts: facts,
		BarsTitle: p.String("document.modes"), Bars: h.modeBars(document.SlideBars),
		Trees: sentence(h.impact.Rows[0]), Grove: h.grove(), Cost: h.cost(), Aside: h.forScale(),
		Credits: credits + " " + strings.Join(render.Credits(h.t, h.factors()), " · "),
	}
}

func (h handout) atPrice() string {
	return h.p.String("document.cost_note", lang.Str("Price", h.e.Price.Words(h.p)))
}

func (h handout) cost() string {
	if h.numbers.Cost == nil {
		return ""
	}
	return h.numbers.Cost.Words(h.p) + " " + h.atPrice()
}

func (h handout) forScale() string {
	if len(h.impact.Rows) < 2 {
		return ""
	}
	like, what, _ := strings.Cut(sentence(h.impact.Rows[1]), " ")
	return h.p.String("document.scale", lang.Str("Like", strings.ToLower(like)+" "+what))
}

func (h handout) typical() string {
	return h.p.String("organiser.estimate.typical", lang.Str("Expected", h.p.Int(h.e.Expected)), lang.Str("Counted", h.p.Int(h.total.Counted)))
}

func (h handout) unknownNights() string {
	if h.total.UnknownNights == 0 {
		return ""
	}
	return h.p.String("document.unknown_nights", h.p.NumberArg(h.total.UnknownNights))
}

func (h handout) factors() string {
	return h.p.String("figure.factors", lang.Str("Set", render.SetName(h.t, h.e.Settings.Factors)))
}
