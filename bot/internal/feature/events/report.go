package events

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/journal"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/render/chart"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/internal/lang"
)

const (
	// crowd is how many people an origin needs before everyone may see it.
	crowd      = journal.Crowd
	maxOrigins = 5
	maxCuts    = 3
)

func modeLabel(p *lang.Printer, mode journey.Mode) (icon, name string) {
	switch mode {
	case hotel:
		return "🏨", p.String("event.report.hotel")
	case online:
		return "💻", p.String("event.report.online")
	}
	return render.ModeIcon(mode), render.ModeName(p, mode)
}

func percent(p *lang.Printer, part, whole calc.Kilograms) string {
	if whole <= 0 {
		part, whole = 0, 1
	}
	share, places := float64(100*part/whole), 0
	if share < 1 || share > 99 && share < 100 {
		places = 1
	}
	if number := p.Decimal(share, places); share == 0 || number != "0" {
		return p.String("event.percent", lang.Str("Number", number))
	}
	return "<" + p.String("event.percent", lang.Str("Number", p.Decimal(0.1, 1)))
}

// present gives the totals and takes them apart. The detailed form is for
// organisers: it names origins that only one or two people come from.
func (e *event) present(t *turn.Turn, b breakdown, detailed bool) chat.Reply {
	p := t.P
	reply, numbers := e.totals(t, b.total)
	e.outlook(t, b, &reply, numbers)
	reply.Rows = append(reply.Rows, render.PersonRows(t, b.total.Mass)...)
	numbers.Modes, numbers.Cuts = b.modes, b.cuts
	if detailed {
		numbers.Problems = problemsOf(p, b.uncounted)
	}
	for _, part := range b.modes {
		icon, name := modeLabel(p, part.Mode)
		reply.Rows = append(reply.Rows, render.Columns(icon, name, headCount(p, part.People), p.Mass(part.Mass), percent(p, part.Mass, b.total.Mass)))
	}

	origins := slices.DeleteFunc(slices.Clone(b.origins), func(o source) bool { return o.Mass == 0 || !detailed && o.People < crowd })
	if len(origins) > 0 && detailed {
		reply.Rows = append(reply.Rows, render.Line("", p.Text("event.report.origins")))
	} else if len(origins) > 0 {
		reply.Rows = append(reply.Rows, render.Line("", p.Text("event.report.common_origins", p.NumberArg(crowd))))
	}
	for _, o := range origins[:min(len(origins), maxOrigins)] {
		reply.Rows = append(reply.Rows, render.Columns("📍", placeName(p, &o.place), headCount(p, o.People), p.Mass(o.Mass)))
		if o.People < crowd {
			reply.Audience = chat.Confidential
		}
	}

	if len(b.cuts) > 0 {
		reply.Rows = append(reply.Rows, render.Line("", p.Text("event.report.cuts")))
	}
	for _, s := range b.cuts[:min(len(b.cuts), maxCuts)] {
		change := p.String(lang.Key("event.cut."+s.Cut), lang.Str("Short", t.Distance(trip.ShortFlight)), lang.Str("Long", t.Distance(trip.LongFlight)))
		reply.Rows = append(reply.Rows, render.Line("✂️", p.Text("event.report.cut", lang.Str("Change", change),
			lang.Str("People", headCount(p, s.People)), p.MassArg(s.Mass), lang.Str("Share", percent(p, s.Mass, b.total.Mass)))))
	}
	if b.total.Counted > 0 {
		e.remember(t, b.total.Mass)
		reply.Notes = append(reply.Notes, p.Text("event.report.method", lang.Str("Set", render.SetName(t, e.Settings.Factors))))
	}
	return reply
}

// confides reports whether a reply may go into what only organisers see. One
// that was asked for in a thread is meant for the thread.
func (e *event) confides(t *turn.Turn) bool {
	return !t.Sharing && (t.Request.Direct || t.Request.Thread == "") && e.runBy(t)
}

func report(t *turn.Turn, e *event, _ string) (chat.Reply, error) {
	b, err := e.summary(t)
	if err != nil {
		return chat.Reply{}, err
	}
	detailed := e.confides(t)
	reply := e.present(t, b, detailed)
	if b.total.Mass > 0 {
		picture, err := e.chart(t, b)
		if err != nil {
			return chat.Reply{}, err
		}
		reply.Files, reply.Notes = []chat.File{picture}, append(reply.Notes, render.GapNotes(t.P, e.Name)...)
		reply.Buttons = append([]chat.Button{render.AmountButton(t, b.total.Mass)}, e.buttons(t, verbWhatIf)...)
	}
	if len(b.origins) > 0 {
		reply.Buttons = append(reply.Buttons, e.buttons(t, verbVenues)...)
	}
	if detailed && (b.total.People > 0 || e.Roster != nil) {
		reply.Buttons = slices.Concat(e.fixButton(t, e.Roster.incomplete()), reply.Buttons, e.buttons(t, verbPrice, verbExpect, verbFiles, verbManage))
	}
	if b.total.People == 0 && !e.Closed {
		reply.Buttons = append(reply.Buttons, e.buttons(t, verbJoin)...)
	}
	reply.Buttons = append(reply.Buttons, t.Share(e.button(t, "event.button.report", verbReport, "").Action)...)
	return reply, nil
}

func (e *event) chart(t *turn.Turn, b breakdown) (chat.File, error) {
	p := t.P
	title := p.String("event.chart.title", p.MassArg(b.total.Mass))
	bars := chart.Bars{Caption: render.TravelCaption(t, e.Name, title, b.total.Mass, e.Settings.Factors)}
	var told []string
	for _, part := range b.modes {
		_, name := modeLabel(p, part.Mode)
		bars.Bars = append(bars.Bars, chart.Bar{Label: name + " · " + headCount(p, part.People), Value: float64(part.Mass), Figure: p.Mass(part.Mass), Colour: render.ModeColour(part.Mode)})
		told = append(told, name+" "+p.Mass(part.Mass))
	}
	name, alt := e.fileName(".png"), p.String("event.chart.alt", lang.Str("Title", title), lang.Str("Bars", strings.Join(told, "; ")))
	return pictures.Get(t, fmt.Sprint(name, alt, bars), "", func() (chat.File, error) {
		if err := t.Reserve(turn.Picture); err != nil {
			return chat.File{}, err
		}
		return bars.File(name, alt)
	})
}

// people lists the entries for an organiser, the chat's first.
func people(t *turn.Turn, e *event, _ string) (chat.Reply, error) {
	const maxPeople = 20
	entries, err := e.entries(t, 0)
	if err != nil {
		return chat.Reply{}, err
	}
	p := t.P
	var total tally
	for _, n := range entries {
		total = total.plus(n.tally())
	}
	reply := t.Tell("event.people.headline", e.named(), lang.Str("People", headCount(p, total.People)))
	for _, n := range entries[:min(len(entries), maxPeople)] {
		who := n.who(p)
		if n.People > 1 {
			who = append(who, chat.Say(" ×"+p.Int(n.People))...)
		}
		if n.Travel.counts() {
			icon, route := n.Travel.brief(t)
			reply.Rows = append(reply.Rows, render.Line(icon, who, chat.Say(route), chat.Say(p.Mass(n.tally().Mass))))
		} else {
			reply.Rows = append(reply.Rows, render.Line("❌", who, p.Text("event.people.uncounted"), chat.Say("–")))
		}
	}
	if others := len(entries) - maxPeople; others > 0 {
		reply.Notes = append(reply.Notes, p.Text("event.people.more", p.NumberArg(others)))
	}
	if len(entries) > 0 {
		reply.Buttons = e.exportButtons(t)
	}
	return confidential(reply), nil
}

// brief gives a journey as its longest leg's icon and its origin.
func (v *travel) brief(t *turn.Turn) (icon, route string) {
	if len(v.Legs) == 0 && v.Online {
		return modeLabel(t.P, online)
	}
	if len(v.Legs) == 0 {
		return modeLabel(t.P, hotel)
	}
	longest := slices.MaxFunc(v.Legs, func(a, b trip.Leg) int { return cmp.Compare(a.Distance, b.Distance) })
	if v.Origin == nil {
		return render.ModeIcon(longest.Mode), t.Distance(v.Distance())
	}
	return render.ModeIcon(longest.Mode), lang.Clip(render.PlaceName(t.P, *v.Origin), 30)
}
