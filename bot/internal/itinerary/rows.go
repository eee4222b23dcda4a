package itinerary

import (
	"slices"
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/grammar"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/internal/lang"
)

// Rows shows each leg: its route, its length, one pass's emission, and
// whatever else bears on that.
func Rows(t *turn.Turn, trip Trip, counted Counted) []chat.Row {
	const columns = 4
	rows := make([]chat.Row, len(trip.Legs), len(trip.Legs)+4)
	spans, cells := make([]chat.Span, columns*len(rows)), make([]chat.Text, columns*len(rows))
	shown := columns - 1
	for i := range trip.Legs {
		leg := &trip.Legs[i]
		extras := Particulars(t.P, leg, counted.Legs[i])
		if trip.Return {
			extras = append(extras, t.P.String("journey.each_way"))
		}
		if len(extras) > 0 {
			shown = columns
		}
		for j, value := range [columns]string{trip.Route(t.P, leg), Length(t, leg), t.P.Mass(counted.Legs[i].Mass), strings.Join(extras, ", ")} {
			at := i*columns + j
			spans[at].Value, cells[at] = value, spans[at:at+1:at+1]
		}
	}
	for i := range rows {
		rows[i] = chat.Row{Icon: Icon(trip.Legs[i].Mode), Cells: slices.Clip(cells[i*columns : i*columns+shown])}
	}
	return rows
}

// Length writes a leg's length, marked if it is an estimate.
func Length(t *turn.Turn, leg *Leg) string {
	if leg.Estimated {
		return "≈ " + t.Distance(leg.Distance)
	}
	return t.Distance(leg.Distance)
}

// Route names a leg by its ends, or else by its mode.
func (t Trip) Route(p *lang.Printer, leg *Leg) string {
	switch {
	case leg.Origin != nil && leg.Destination != nil:
		return t.endName(p, leg.Origin, leg.Destination) + arrow + t.endName(p, leg.Destination, leg.Origin)
	case leg.Destination != nil:
		return ModeName(p, leg.Mode) + arrow + PlaceName(p, *leg.Destination)
	case leg.Origin != nil:
		return PlaceName(p, *leg.Origin) + arrow + ModeName(p, leg.Mode)
	}
	return ModeName(p, leg.Mode)
}

// endName says where a place is if it was chosen among namesakes, or is a
// small one abroad, which may be a misreading.
func (t Trip) endName(p *lang.Printer, at, other *place.Place) string {
	const wellKnown = 100_000
	switch {
	case slices.ContainsFunc(t.Doubts, func(d Doubt) bool { return d.Chosen == *at }):
		return FullName(p, *at)
	case at.Kind == place.Town && at.Population < wellKnown && at.Country != other.Country:
		return PlaceName(p, *at) + ", " + p.Country(at.Country)
	}
	return PlaceName(p, *at)
}

// Particulars lists what sets a leg apart from a plain one by its mode.
func Particulars(p *lang.Printer, leg *Leg, emission journey.Emission) []string {
	var words []string
	for _, variant := range [...][2]string{
		{"class", string(leg.Class)}, {"size", string(leg.Size)}, {"fuel", string(leg.Fuel)}, {"service", string(leg.Service)},
	} {
		if variant[1] != "" {
			words = append(words, p.String(lang.Key("journey."+variant[0]+"."+variant[1])))
		}
	}
	if leg.CarAboard {
		words = append(words, p.String("journey.aboard"))
	}
	if leg.Eurostar {
		words = append(words, p.String("journey.eurostar"))
	}
	if emission.Occupants > 1 {
		words = append(words, p.String("journey.shared_by", p.Count(emission.Occupants)))
	}
	if leg.Assumed {
		words = append(words, p.String("journey.assumed"))
	}
	if emission.Source.Fallback == journey.MissingMode && emission.Source.Publication == journey.FromDESNZ {
		words = append(words, p.String("journey.borrowed"))
	}
	if leg.Times > 1 {
		words = append(words, "× "+p.Int(leg.Times))
	}
	return words
}

// Notes says what was read in a way that the user should check, or not used.
func Notes(t *turn.Turn, trip Trip) []chat.Text {
	notes := remarks(t, trip.Remarks)
	for i := range trip.Legs {
		leg := &trip.Legs[i]
		if leg.Estimated || leg.Origin == nil || leg.Destination == nil {
			continue
		}
		const slack = 0.9
		if straight := place.Distance(*leg.Origin, *leg.Destination); leg.Distance < slack*straight {
			notes = append(notes, t.P.Text("journey.note.short", lang.Str("Route", trip.Route(t.P, leg)),
				lang.Str("Typed", t.Distance(leg.Distance)), lang.Str("Straight", t.Distance(straight))))
			break
		}
	}
	return notes
}

// mostRemarks keeps a message that is mostly noise from filling the screen.
const mostRemarks = 8

func remarks(t *turn.Turn, all []grammar.Remark) []chat.Text {
	var notes []chat.Text
	var unused chat.Text
	for i, remark := range all {
		typed := lang.Quote("Typed", remark.Typed)
		switch {
		case slices.Contains(all[:i], remark):
		case remark.Kind == grammar.Unused && len(unused) < 2*mostRemarks:
			unused = append(unused, chat.Span{Value: " · "}, chat.Span{Style: chat.Quoted, Value: lang.Clip(remark.Typed, 40)})
		case remark.Kind == grammar.Unused:
			unused = append(unused[:2*mostRemarks], chat.Span{Value: " …"})
		case len(notes) == mostRemarks:
		case remark.Kind == acrossSea:
			notes = append(notes, t.P.Text("journey.note.sea"))
		case remark.Kind == grammar.ReadAs:
			notes = append(notes, t.P.Text("core.read_as", typed, lang.Str("Value", t.P.Ungrouped(remark.Value))))
		case remark.Kind == grammar.Corrected:
			notes = append(notes, t.P.Text("core.read_as", typed, lang.Str("Value", t.P.String("journey."+lang.Key(remark.Meant)))))
		default:
			notes = append(notes, t.P.Text("journey.note.no_effect", typed))
		}
	}
	if len(unused) > 0 {
		notes = append(notes, t.P.Text("journey.note.unused", lang.Sub("Typed", unused[1:])))
	}
	return notes
}
