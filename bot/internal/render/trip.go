package render

import (
	"slices"
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/internal/lang"
)

// Legs shows each leg: its route, its length, one pass's emission, and
// whatever else bears on that.
func Legs(t *turn.Turn, tr trip.Trip, counted trip.Counted) []chat.Row {
	rows, plain := make([]chat.Row, len(tr.Legs)), true
	for i := range tr.Legs {
		leg := &tr.Legs[i]
		extras := Particulars(t.P, leg, counted.Legs[i])
		if tr.Return {
			extras = append(extras, t.P.String("journey.each_way"))
		}
		plain = plain && len(extras) == 0
		rows[i] = Columns(ModeIcon(leg.Mode), Route(t.P, tr, leg), LegLength(t, leg), t.P.Mass(counted.Legs[i].Mass), strings.Join(extras, ", "))
	}
	for i := 0; plain && i < len(rows); i++ {
		rows[i].Cells = rows[i].Cells[:3]
	}
	return rows
}

// Columns is a row of a table in the bot's own words.
func Columns(icon string, values ...string) chat.Row {
	row := chat.Row{Icon: icon, Cells: make([]chat.Text, len(values))}
	for i, value := range values {
		row.Cells[i] = chat.Say(value)
	}
	return row
}

// LegLength writes a leg's length, marked if it is an estimate.
func LegLength(t *turn.Turn, leg *trip.Leg) string {
	if leg.Estimated {
		return "≈ " + t.Distance(leg.Distance)
	}
	return t.Distance(leg.Distance)
}

// Route names a leg by its ends, or else by its mode.
func Route(p *lang.Printer, tr trip.Trip, leg *trip.Leg) string {
	switch {
	case leg.Origin != nil && leg.Destination != nil:
		return endName(p, tr, leg.Origin, leg.Destination) + Arrow + endName(p, tr, leg.Destination, leg.Origin)
	case leg.Destination != nil:
		return ModeName(p, leg.Mode) + Arrow + PlaceName(p, *leg.Destination)
	case leg.Origin != nil:
		return PlaceName(p, *leg.Origin) + Arrow + ModeName(p, leg.Mode)
	}
	return ModeName(p, leg.Mode)
}

// endName says where a place is if it was chosen among namesakes, or is a
// small one abroad, which may be a misreading.
func endName(p *lang.Printer, tr trip.Trip, at, other *place.Place) string {
	const wellKnown = 100_000
	switch {
	case slices.ContainsFunc(tr.Doubts, func(d trip.Doubt) bool { return d.Chosen == *at }):
		return FullName(p, *at)
	case at.Kind == place.Town && at.Population < wellKnown && at.Country != other.Country:
		return PlaceName(p, *at) + ", " + p.Country(at.Country)
	}
	return PlaceName(p, *at)
}

// Particulars lists what sets a leg apart from a plain one by its mode.
func Particulars(p *lang.Printer, leg *trip.Leg, emission journey.Emission) []string {
	var words []string
	if leg.Body != "" {
		words = append(words, p.String("figure.body."+lang.Key(leg.Body)))
	}
	for _, variant := range [...][2]string{
		{"class", string(leg.Class)}, {"size", string(leg.Size)}, {"fuel", string(leg.Fuel)}, {"service", string(leg.Service)},
	} {
		if variant[1] != "" {
			words = append(words, p.String(lang.Key("journey."+variant[0]+"."+variant[1])))
		}
	}
	if leg.Burns() != "" {
		words = append(words, Consumption(p, leg.Consumption))
	}
	if PetrolAssumed(leg.Leg) {
		words = append(words, p.String("figure.petrol_assumed"))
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

// Consumption writes a consumption in the unit that it was stated in, and names its gallon.
func Consumption(p *lang.Printer, c journey.Consumption) string {
	if c.Unit == journey.MPG {
		c.Unit = journey.MPGUS
	}
	return p.String("figure.rate."+lang.Key(c.Unit), lang.Str("Value", p.Number(c.Value, 4)))
}

// PetrolAssumed reports whether a leg is counted from litres of a fuel that was not named.
func PetrolAssumed(leg journey.Leg) bool { return leg.Burns() == journey.Petrol && leg.Fuel == "" }

// Notes says what was read in a way that the user should check, or not used.
func Notes(t *turn.Turn, tr trip.Trip) []chat.Text {
	notes := Remarks(t, tr.Remarks)
	if slices.ContainsFunc(tr.Legs, trip.Leg.Staged) {
		notes = append(notes, t.P.Text("route.note.ferry"))
	}
	if slices.ContainsFunc(tr.Legs, trip.Leg.Unserved) {
		notes = append(notes, t.P.Text("route.omitted.no_train"))
	}
	for i := range tr.Legs {
		if leg := &tr.Legs[i]; leg.Fit() != trip.Fits {
			notes = append(notes, t.P.Text("journey.note.misfit", lang.Str("Route", Route(t.P, tr, leg)),
				lang.Str("Typed", t.Distance(leg.Distance)), lang.Str("Straight", t.Distance(leg.Span()))))
			break
		}
	}
	if at := slices.IndexFunc(tr.Legs, func(leg trip.Leg) bool { return leg.Consumption.Stated() && leg.Burns() == "" }); at >= 0 {
		notes = append(notes, t.P.Text("figure.note.no_litres", lang.Str("Rate", Consumption(t.P, tr.Legs[at].Consumption))))
	}
	return notes
}

// Namesakes offers up to three places that may have been meant instead of those
// chosen, the likeliest of each first. Each comes as the indexes for a swap.
func Namesakes(p *lang.Printer, tr trip.Trip, offer func(label string, doubt, other int)) {
	const most = 3
	offered := 0
	for other := range most {
		for i, doubt := range tr.Doubts {
			if other < len(doubt.Others) && offered < most {
				offered++
				offer(p.String("journey.button.swap", lang.Str("Place", FullName(p, doubt.Others[other]))), i, other)
			}
		}
	}
}

// mostRemarks keeps a message that is mostly noise from filling the screen.
const mostRemarks = 8

// Remarks words the remarks on a reading.
func Remarks(t *turn.Turn, all []trip.Remark) []chat.Text {
	var notes []chat.Text
	var unused chat.Text
	for i, remark := range all {
		typed := lang.Quote("Typed", remark.Typed)
		switch {
		case slices.Contains(all[:i], remark):
		case remark.Kind == trip.Unused && len(unused) < 2*mostRemarks:
			unused = append(unused, chat.Span{Value: " · "}, chat.Span{Style: chat.Quoted, Value: lang.Clip(remark.Typed, 40)})
		case remark.Kind == trip.Unused:
			unused = append(unused[:2*mostRemarks], chat.Span{Value: " …"})
		case len(notes) == mostRemarks:
		case remark.Kind == trip.NoRoute:
			notes = append(notes, t.P.Text("route.note.rough", lang.Str("Detour", t.P.Decimal(journey.Detour, 2))))
		case remark.Kind == trip.TakenAsPair:
			notes = append(notes, t.P.Text("journey.note.pair"))
		case remark.Kind == trip.ReadAs:
			notes = append(notes, t.P.Text("core.read_as", typed, lang.Str("Value", t.P.Ungrouped(remark.Value))))
		case remark.Kind == trip.Corrected:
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
