package itinerary

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/grammar"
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
	chooseInsist    = "!insist"
	chooseSkip      = "!skip"
)

const tooManyLegs grammar.RemarkKind = "legs"

// Refusal names a fault and shows an example that works.
func Refusal(t *turn.Turn, fault grammar.Remark) chat.Reply {
	limit := map[grammar.RemarkKind]string{
		grammar.TooFar: t.Distance(journey.MaxLegDistance), tooManyLegs: t.P.Int(journey.MaxLegs),
		grammar.BadPeople: t.P.Int(grammar.MaxPeople), grammar.BadTimes: t.P.Int(grammar.MaxTimes), grammar.BadNights: t.P.Int(grammar.MaxNights),
	}[fault.Kind]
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
		choice := turn.Choice{Label: FullName(t.P, other), Value: other.Label()}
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
		choices[i] = turn.Choice{Label: ModeLabel(p, mode), Value: chooseMode + string(mode)}
	}
	return choices
}

func (s *settling) askMode(i int) *Obstacle {
	s.Asked = gap{Kind: gapMode, Leg: i}
	leg, modes := &s.Legs[i], journey.Modes()
	obstacle := question(s.t, "journey.ask.mode")
	if leg.Strange != "" {
		obstacle = question(s.t, "journey.ask.strange", lang.Quote("Typed", leg.Strange))
	}
	if at := slices.Index(modes, leg.Likely); at > 0 {
		modes = slices.Insert(slices.Delete(modes, at, at+1), 0, leg.Likely)
	}
	obstacle.Choices = modeChoices(s.t.P, modes...)
	return obstacle
}

func (s *settling) askRoute(i int) *Obstacle {
	s.Asked = gap{Kind: gapRoute, Leg: i}
	obstacle := question(s.t, "journey.ask.route", lang.Str("Unit", string(OwnUnit(s.t))))
	obstacle.Numeric = true
	return obstacle
}

// OwnUnit is the unit of a bare number, where the question has named it.
func OwnUnit(t *turn.Turn) grammar.Unit {
	if t.Settings.Units == lang.Miles {
		return grammar.Miles
	}
	return grammar.Kilometres
}

func (s *settling) askStop(i, stop int) *Obstacle {
	s.Asked = gap{Kind: gapPlace, Leg: i, Stop: stop}
	switch {
	case !s.Stops[stop].blank():
		return AskPlace(s.t, s.Stops[stop].Text, s.found[stop])
	case stop == s.Legs[i].From:
		return &Obstacle{Reply: question(s.t, "journey.ask.from").Reply, Numeric: true}
	}
	return &Obstacle{Reply: question(s.t, "journey.ask.to").Reply, Numeric: true}
}

func (s *settling) askLength(i int, leg Leg) *Obstacle {
	s.Asked = gap{Kind: gapLength, Leg: i, Stop: s.Legs[i].To}
	obstacle := question(s.t, "journey.ask.same_place", lang.Str("Place", PlaceName(s.t.P, *leg.Origin)), lang.Str("Unit", string(OwnUnit(s.t))))
	obstacle.Numeric = true
	return obstacle
}

func (s *settling) askUnit(i int) *Obstacle {
	s.Asked = gap{Kind: gapUnit, Leg: i}
	length := s.Legs[i].Length
	obstacle := question(s.t, "journey.ask.unit", lang.Quote("Typed", length.Typed))
	for _, unit := range []grammar.Unit{cmp.Or(length.Unit, grammar.Kilometres), grammar.Miles} {
		obstacle.Choices = append(obstacle.Choices, turn.Choice{
			Label: s.t.P.Ungrouped(length.Value) + " " + string(unit), Value: chooseUnit + string(unit),
		})
	}
	return obstacle
}

func (s *settling) askLink(i int, leg Leg) *Obstacle {
	s.Asked = gap{Kind: gapLink, Leg: i}
	p := s.t.P
	obstacle := question(s.t, "journey.ask.link", lang.Str("From", FullName(p, *leg.Origin)), lang.Str("To", FullName(p, *leg.Destination)))
	obstacle.Choices = append(modeChoices(p, journey.Plane, journey.Ferry),
		turn.Choice{Label: p.String("journey.button.insist", lang.Str("Mode", ModeName(p, leg.Mode))), Value: chooseInsist})
	return obstacle
}

func (s *settling) askOccupants(i int, leg Leg) *Obstacle {
	s.Asked = gap{Kind: gapOccupants, Leg: i}
	obstacle := question(s.t, "journey.ask.occupants", lang.Str("People", s.t.P.String("core.people", s.t.P.Count(leg.Occupants))))
	for n := 1; n <= min(seats(leg.Mode), 5); n++ {
		obstacle.Choices = append(obstacle.Choices, turn.Choice{Label: s.t.P.String("core.people", s.t.P.Count(n)), Value: chooseOccupants + strconv.Itoa(n)})
	}
	return obstacle
}

// explain adds to a question what has been understood of its leg.
func (s *settling) explain(obstacle *Obstacle, before Trip) *Obstacle {
	p, leg := s.t.P, &s.Legs[s.Asked.Leg]
	end := func(stop int) chat.Text {
		if found := s.place(stop); found != nil && s.found[stop].Status == place.Chosen {
			return chat.Say(FullName(p, *found))
		} else if found != nil {
			return chat.Say(PlaceName(p, *found))
		}
		return chat.Quote(cmp.Or(lang.Clip(s.Stops[stop].Text, 40), "?"))
	}
	row := chat.Row{Icon: Icon(leg.Kind.Mode)}
	if leg.Kind.Mode != "" {
		row.Cells = append(row.Cells, chat.Say(ModeName(p, leg.Kind.Mode)))
	}
	if !s.Stops[leg.From].blank() || !s.Stops[leg.To].blank() {
		row.Cells = append(row.Cells, slices.Concat(end(leg.From), chat.Say(arrow), end(leg.To)))
	}
	if leg.Length != nil && s.Asked.Kind != gapUnit && leg.Length.Unit != "" {
		row.Cells = append(row.Cells, chat.Say(s.t.Distance(leg.Length.Distance())))
	}
	if len(row.Cells) > 0 {
		obstacle.Reply.Rows = []chat.Row{row}
	}
	obstacle.Reply.Notes = remarks(s.t, before.Remarks)
	obstacle.Reply.Figures = turn.Figures(EndsOf(s.place(s.Legs[0].From), s.place(s.Legs[len(s.Legs)-1].To)))
	if len(s.Legs) > 1 && !s.Options.Stepwise && s.Asked.Kind == gapRoute {
		obstacle.Choices = append(obstacle.Choices, turn.Choice{Label: p.String("journey.button.skip"), Value: chooseSkip})
	}
	return obstacle
}
