package journeys

import (
	"slices"
	"strconv"
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/internal/lang"
)

// figures is how many significant figures a sum shows, so that it can be redone.
const figures = 5

// details shows the sums and the sources behind an answer.
func details(t *turn.Turn, m result) (chat.Reply, error) {
	if m.Modeless() {
		return comparisonDetails(t, m)
	}
	set := m.set(t)
	counted, err := m.Count(set)
	if err != nil {
		return chat.Reply{}, err
	}
	reply := t.Tell("journey.details.title", t.P.MassArg(counted.Total))
	var once calc.Kilograms
	for i := range m.Legs {
		leg := &m.Legs[i]
		reply.Rows = append(reply.Rows, working(t, render.Route(t.P, m.Trip, leg), leg, counted.Legs[i]))
		reply.Notes = addSources(t, reply.Notes, leg, counted.Legs[i])
		once += counted.Legs[i].Mass * calc.Kilograms(max(leg.Times, 1))
	}
	if sum := multiplied(t, m.Trip, once); sum != "" {
		reply.Rows = append(reply.Rows, render.Line("🧮", t.P.Text("journey.details.sum", lang.Str("Sum", sum), lang.Str("Mass", kilos(t, counted.Total)))))
	}
	if s, ok := savingOf(m.Trip, counted, set); ok {
		s.explain(t, &reply)
	}
	others, err := underOthers(t, set, m.Trip)
	reply.Rows = slices.Concat(reply.Rows, others, render.Details(t, counted.Total))
	reply.Buttons = []chat.Button{render.AmountButton(t, counted.Total)}
	return reply, err
}

func comparisonDetails(t *turn.Turn, m result) (chat.Reply, error) {
	set := m.set(t)
	all, _ := options(m.Trip, set)
	reply := t.Tell("journey.details.modes")
	var trips []trip.Trip
	for _, o := range all {
		for i, leg := range o.trip.Legs {
			name := render.ModeName(t.P, o.Mode)
			if len(o.trip.Legs) > 1 {
				name += ", " + routeOrLength(t, o.trip, &leg)
			}
			leg.Times = o.trip.Passes(i)
			reply.Rows = append(reply.Rows, working(t, name, &leg, o.counted.Legs[i]))
			reply.Notes = addSources(t, reply.Notes, &leg, o.counted.Legs[i])
		}
		trips = append(trips, o.trip)
	}
	others, err := underOthers(t, set, trips...)
	reply.Rows = append(reply.Rows, others...)
	return reply, err
}

// working is a leg's sum. It is in kilometres whatever the user's units, as the
// factors are.
func working(t *turn.Turn, name string, leg *trip.Leg, emission journey.Emission) chat.Row {
	rate := factor(t, emission.Factor) + " kg/km"
	if emission.PerLitre > 0 {
		rate = t.P.Number(float64(leg.Consumption.Rate()), figures) + " l/100 km × " + t.P.Number(float64(emission.PerLitre), figures) + " kg/l"
	}
	sum := t.P.Number(float64(leg.Distance), figures+1) + " km × " + rate
	if leg.Estimated {
		sum = "≈ " + sum
	}
	if emission.Occupants > 1 {
		sum += " ÷ " + t.P.Int(emission.Occupants)
	}
	if leg.Times > 1 {
		sum += " × " + t.P.Int(leg.Times)
	}
	sum += " = " + kilos(t, emission.Mass*calc.Kilograms(max(leg.Times, 1)))
	return render.Line(render.ModeIcon(leg.Mode), chat.Say(name+": "+sum))
}

// multiplied writes the legs' sum times the return and the repeats, or nothing
// if the one leg's line has said it all.
func multiplied(t *turn.Turn, tr trip.Trip, once calc.Kilograms) string {
	sum := kilos(t, once)
	switch {
	case tr.Return:
		sum += " × 2"
	case tr.Times <= 1 && len(tr.Legs) == 1:
		return ""
	case tr.Times <= 1:
		return "Σ"
	}
	if tr.Times > 1 {
		sum += " × " + t.P.Int(tr.Times)
	}
	return sum
}

// underOthers gives the trips' totals under each published set but the one in
// force. Several trips are told apart by their modes.
func underOthers(t *turn.Turn, set *journey.Set, trips ...trip.Trip) (rows []chat.Row, err error) {
	for _, other := range journey.BuiltIn() {
		if other == set || len(trips) == 0 {
			continue
		}
		totals := make([]string, len(trips))
		for i, tr := range trips {
			counted, err := tr.Count(other)
			if err != nil {
				return nil, err
			}
			if totals[i] = t.P.Mass(counted.Total); len(trips) > 1 {
				totals[i] = render.ModeIcon(mainLeg(tr).Mode) + " " + totals[i]
			}
		}
		rows = append(rows, render.Line("⚖️", t.P.Text("figure.details.other_set",
			lang.Str("Set", render.PublishedName(t.P, other.Name())), lang.Str("Mass", strings.Join(totals, " · ")))))
	}
	return rows, nil
}

// addSources adds the notes on a leg's factor and length that are not there yet.
func addSources(t *turn.Turn, notes []chat.Text, leg *trip.Leg, emission journey.Emission) []chat.Text {
	add := func(note chat.Text) {
		if !slices.ContainsFunc(notes, func(n chat.Text) bool { return slices.Equal(n, note) }) {
			notes = append(notes, note)
		}
	}
	switch {
	case !leg.Estimated:
	case leg.Routed:
		add(t.P.Text("route.details.mapped"))
	case leg.Mode == journey.Plane:
		add(t.P.Text("route.details.flight"))
	default:
		add(t.P.Text("route.details.straight", lang.Str("Detour", t.P.Number(journey.Detour, figures))))
	}
	source := emission.Source
	if source.Publication == "" {
		return notes
	}
	key, figure := lang.Key("journey.details.source"), float64(emission.Factor)
	if emission.PerLitre > 0 {
		key, figure = "figure.details.litre", float64(emission.PerLitre)
	}
	args := []lang.Arg{
		lang.Str("Factor", t.P.Number(figure, figures)), lang.Sub("Source", publication(t, source.Publication, source.Year)), lang.Str("Row", source.Row),
	}
	if source.Ratio != 0 {
		key, args = "journey.details.scaled", append(args,
			lang.Str("Base", factor(t, source.Base)), lang.Str("Ratio", t.P.Number(source.Ratio, figures)),
			lang.Str("RatioRow", source.RatioRow), lang.Sub("Other", publication(t, journey.FromDESNZ, journey.DESNZYear)))
	}
	note := t.P.Text(key, args...)
	if source.Fallback == journey.MissingClass || source.Fallback == journey.MissingSize {
		note = slices.Concat(note, chat.Say(" "), t.P.Text("journey.details.nearest"))
	}
	if emission.WithoutRF > 0 {
		note = slices.Concat(note, chat.Say(" "), t.P.Text("journey.details.without_rf", lang.Str("Factor", factor(t, emission.WithoutRF))))
	}
	add(note)
	return notes
}

func publication(t *turn.Turn, name journey.Publication, year int) chat.Text {
	switch edition := lang.Str("Year", strconv.Itoa(year)); name {
	case journey.FromCDV, journey.FromDESNZ:
		return t.P.Text("journey.source."+lang.Key(name), edition)
	case journey.FromEPA:
		return t.P.Text("figure.source.epa", edition)
	}
	return chat.Quote(string(name) + " (" + strconv.Itoa(year) + ")")
}

func factor(t *turn.Turn, f journey.Factor) string { return t.P.Number(float64(f), figures) }

func kilos(t *turn.Turn, kg calc.Kilograms) string { return render.Kilos(t.P, kg) }
