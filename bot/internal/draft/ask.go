package draft

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/internal/lang"
)

// Obstacle is what keeps a draft from being counted. If its reply is of kind
// chat.Error, the input is refused and the draft is not worth keeping.
// Otherwise it is a question, whose answer goes to Draft.Answer.
type Obstacle struct {
	Reply   chat.Reply
	Choices []turn.Choice
	// Numeric says that a typed number is an answer, not a choice's number.
	Numeric bool
}

// Refused reports whether there is nothing to ask.
func (o *Obstacle) Refused() bool { return o.Reply.Kind == chat.Error }

// The values of choices that are no place begin with a mark that no label has.
const (
	chooseMode      = "!mode:"
	chooseUnit      = "!unit:"
	chooseOccupants = "!occupants:"
	chooseLength    = "!length:"
	chooseTimes     = "!times:"
	choosePeople    = "!people:"
	chooseMeasure   = "!measure"
	chooseWithout   = "!without"
	chooseInsist    = "!insist"
	chooseSkip      = "!skip"
)

// Ask settles the draft, and words its gap if it has one.
func (d *Draft) Ask(t *turn.Turn) (trip.Trip, *Obstacle) {
	for i := range d.Legs {
		kind := &d.Legs[i].Kind
		if kind.Consumption.Stated() {
			kind.Consumption = kind.Consumption.In(t.Country())
		}
	}
	settled, gap := d.Settle()
	switch {
	case gap == nil:
		return settled, nil
	case gap.Kind == Faulty:
		return settled, &Obstacle{Reply: Refusal(t, gap.Fault)}
	case gap.Kind == Unexplained:
		return trip.Trip{}, d.askUnexplained(t, settled)
	}
	return settled, d.explain(t, d.question(t, gap), settled)
}

// Refusal names a fault and shows an example that works.
func Refusal(t *turn.Turn, fault trip.Remark) chat.Reply {
	limit := map[trip.RemarkKind]string{
		trip.TooFar: t.Distance(journey.MaxLegDistance), trip.TooManyLegs: t.P.Int(journey.MaxLegs),
		trip.BadPeople: t.P.Int(trip.MaxPeople), trip.BadTimes: t.P.Int(trip.MaxTimes), trip.BadNights: t.P.Int(trip.MaxNights),
	}[fault.Kind]
	if fault.Kind == trip.BadConsumption {
		return t.Refuse("figure.bad.consumption", lang.Quote("Typed", fault.Typed))
	}
	return t.Refuse("journey.bad."+lang.Key(fault.Kind), lang.Quote("Typed", fault.Typed), lang.Str("Limit", limit))
}

func question(t *turn.Turn, key lang.Key, args ...lang.Arg) *Obstacle {
	return &Obstacle{Reply: chat.Reply{Kind: chat.Question, Headline: t.P.Text(key, args...)}}
}

// AskPlace asks about a name that gave no place to use. Each choice's value is
// its place's Label.
func AskPlace(t *turn.Turn, typed string, found place.Resolution) *Obstacle {
	const mostChoices = 8
	key := map[place.Status]lang.Key{place.Tie: "journey.ask.tie", place.NearMiss: "journey.ask.near_miss", place.Area: "journey.ask.area"}[found.Status]
	obstacle := question(t, cmp.Or(key, "journey.ask.unknown"), lang.Quote("Typed", typed))
	for _, other := range found.Others[:min(len(found.Others), mostChoices)] {
		choice := turn.Choice{Label: render.FullName(t.P, other), Value: other.Label()}
		if slices.ContainsFunc(obstacle.Choices, func(c turn.Choice) bool { return c.Label == choice.Label }) {
			choice.Label = choice.Value
		}
		obstacle.Choices = append(obstacle.Choices, choice)
	}
	return obstacle
}

// ModeChoices offers every mode. Draft.Answer takes their values.
func ModeChoices(p *lang.Printer) []turn.Choice { return modeChoices(p, journey.Modes()...) }

func modeChoices(p *lang.Printer, modes ...journey.Mode) []turn.Choice {
	choices := make([]turn.Choice, len(modes))
	for i, mode := range modes {
		choices[i] = turn.Choice{Label: render.ModeLabel(p, mode), Value: chooseMode + string(mode)}
	}
	return choices
}

// OwnUnit is the unit of a bare number, where the question has named it.
func OwnUnit(user turn.Settings) trip.Unit {
	if user.Units == lang.Miles {
		return trip.Miles
	}
	return trip.Kilometres
}

func (d *Draft) question(t *turn.Turn, gap *Gap) *Obstacle {
	said, unit := &d.Legs[d.Asked.Leg], lang.Str("Unit", string(OwnUnit(t.Settings)))
	var obstacle *Obstacle
	switch {
	case gap.Kind == NoMode:
		return askMode(t, said)
	case gap.Kind == NoUnit:
		return askUnit(t, said.Length)
	case gap.Kind == Contradiction:
		typed := t.Distance(gap.Leg.Distance)
		obstacle = question(t, "journey.ask.misfit", lang.Str("Typed", typed), lang.Str("Straight", t.Distance(gap.Leg.Span())))
		obstacle.Choices = []turn.Choice{{Label: t.P.String("journey.button.measure"), Value: chooseMeasure}, {Label: typed, Value: chooseInsist}}
		return obstacle
	case gap.Kind == TwoLengths:
		return askLength(t, said.Length)
	case gap.Kind == NoLink, gap.Kind == OutOfReach:
		return askOtherMode(t, gap)
	case gap.Kind == BadOccupants:
		return askOccupants(t, gap.Leg)
	case !gap.Name.Blank():
		return AskPlace(t, gap.Name.Text, gap.Found)
	case gap.Kind == NoRoute:
		obstacle = question(t, "journey.ask.route", unit)
	case gap.Kind == NoLength:
		obstacle = question(t, "journey.ask.same_place", lang.Str("Place", render.PlaceName(t.P, *gap.Leg.Origin)), unit)
	case d.Asked.Stop == said.From:
		obstacle = question(t, "journey.ask.from")
	default:
		obstacle = question(t, "journey.ask.to")
	}
	obstacle.Numeric = true
	return obstacle
}

func askMode(t *turn.Turn, said *slot) *Obstacle {
	obstacle, modes := question(t, "journey.ask.mode"), journey.Modes()
	if said.Likely != "" {
		obstacle = question(t, "journey.ask.likely", lang.Quote("Typed", said.Strange))
	} else if said.Strange != "" {
		obstacle = question(t, "journey.ask.strange", lang.Quote("Typed", said.Strange))
	}
	if at := slices.Index(modes, said.Likely); at > 0 {
		modes = slices.Insert(slices.Delete(modes, at, at+1), 0, said.Likely)
	}
	obstacle.Choices = modeChoices(t.P, modes...)
	return obstacle
}

func askUnit(t *turn.Turn, length *trip.Length) *Obstacle {
	obstacle := question(t, "journey.ask.unit", lang.Quote("Typed", length.Typed))
	for _, unit := range []trip.Unit{cmp.Or(length.Unit, trip.Kilometres), trip.Miles} {
		obstacle.Choices = append(obstacle.Choices, turn.Choice{
			Label: t.P.Ungrouped(length.Value) + " " + string(unit), Value: chooseUnit + string(unit),
		})
	}
	return obstacle
}

// askLength offers both values that a length may have.
func askLength(t *turn.Turn, length *trip.Length) *Obstacle {
	label := func(value float64) string { return t.P.Ungrouped(value) + " " + string(length.Unit) }
	key, labels := lang.Key("journey.ask.lengths"), [2]string{label(length.Value), label(length.Other)}
	if length.Other == length.Value/2 {
		typed := lang.Str("Distance", labels[0])
		key, labels = "journey.ask.each_way", [2]string{t.P.String("journey.button.each_way", typed), t.P.String("journey.button.in_total", typed)}
	}
	obstacle := question(t, key, lang.Quote("Typed", length.Typed))
	for i, value := range [2]float64{length.Value, length.Other} {
		obstacle.Choices = append(obstacle.Choices, turn.Choice{Label: labels[i], Value: chooseLength + strconv.FormatFloat(value, 'g', -1, 64)})
	}
	return obstacle
}

// askOtherMode questions a leg that its mode cannot make, and offers those that can.
func askOtherMode(t *turn.Turn, gap *Gap) *Obstacle {
	p, leg, key := t.P, gap.Leg, lang.Key("journey.ask.reach")
	if gap.Kind == NoLink {
		key = "route.ask." + lang.Key(leg.Lacks())
	}
	obstacle := question(t, key,
		lang.Str("From", render.FullName(p, *leg.Origin)), lang.Str("To", render.FullName(p, *leg.Destination)), lang.Str("Straight", t.Distance(leg.Span())))
	obstacle.Choices = append(modeChoices(p, leg.Substitutes()...),
		turn.Choice{Label: p.String("journey.button.insist", lang.Str("Mode", render.ModeName(p, leg.Mode))), Value: chooseInsist})
	return obstacle
}

func askOccupants(t *turn.Turn, leg trip.Leg) *Obstacle {
	people := func(n int) string { return t.P.String("core.people", t.P.Count(n)) }
	obstacle := question(t, "journey.ask.shared")
	if leg.Crowded() {
		obstacle = question(t, "journey.ask.occupants", lang.Str("People", people(leg.Occupants)))
	}
	for n := 1; n <= min(trip.Seats(leg.Mode), 5); n++ {
		obstacle.Choices = append(obstacle.Choices, turn.Choice{Label: people(n), Value: chooseOccupants + strconv.Itoa(n)})
	}
	return obstacle
}

// explain adds to a question what has been understood of its leg.
func (d *Draft) explain(t *turn.Turn, obstacle *Obstacle, before trip.Trip) *Obstacle {
	p, leg := t.P, &d.Legs[d.Asked.Leg]
	end := func(stop int) chat.Text {
		if found := d.place(stop); found != nil && d.found[stop].Status == place.Chosen {
			return chat.Say(render.FullName(p, *found))
		} else if found != nil {
			return chat.Say(render.PlaceName(p, *found))
		}
		return chat.Quote(cmp.Or(lang.Clip(d.Stops[stop].Text, 40), "?"))
	}
	row := chat.Row{Icon: render.ModeIcon(leg.Kind.Mode)}
	if leg.Kind.Mode != "" {
		row.Cells = append(row.Cells, chat.Say(render.ModeName(p, leg.Kind.Mode)))
	}
	if !d.Stops[leg.From].Blank() || !d.Stops[leg.To].Blank() {
		row.Cells = append(row.Cells, slices.Concat(end(leg.From), chat.Say(render.Arrow), end(leg.To)))
	}
	if leg.Length != nil && d.Asked.Kind != NoUnit && d.Asked.Kind != TwoLengths && leg.Length.Unit != "" {
		row.Cells = append(row.Cells, chat.Say(t.Distance(leg.Length.Distance())))
	}
	if len(row.Cells) > 0 {
		obstacle.Reply.Rows = []chat.Row{row}
	}
	obstacle.Reply.Notes = render.Remarks(t, before.Remarks)
	obstacle.Reply.Figures = turn.Figures(render.EndsOf(d.place(d.Legs[0].From), d.place(d.Legs[len(d.Legs)-1].To)))
	if len(d.Legs) > 1 && !d.Options.Stepwise && d.Asked.Kind == NoRoute {
		obstacle.Choices = append(obstacle.Choices, turn.Choice{Label: p.String("journey.button.skip"), Value: chooseSkip})
	}
	return obstacle
}
