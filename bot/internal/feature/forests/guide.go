package forests

import (
	"slices"
	"strconv"
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/text/measure"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/equivalent"
	"github.com/lindenbot/linden/calc/forest"
	"github.com/lindenbot/linden/internal/lang"
)

// maxUndo is how many answers can be taken back.
const maxUndo = 8

// draft is a plan with a question open.
type draft struct {
	Plan  plan  `json:"plan"`
	Wants wants `json:"wants,omitzero"`
	// Area and Slot are what was asked. Slot is empty for a question about Strays.
	Area   int      `json:"area,omitempty"`
	Slot   slot     `json:"slot,omitempty"`
	Strays []string `json:"strays,omitempty"`
	// Earlier holds the plan as it was before each answer.
	Earlier []plan `json:"earlier,omitempty"`
}

// wants are the files to go with the answer.
type wants struct {
	Chart bool `json:"chart,omitempty"`
	CSV   bool `json:"csv,omitempty"`
}

// The values of the buttons that every question has.
const (
	undoChoice   = "undo"
	cancelChoice = "cancel"
	skipChoice   = "skip"
)

// proceed asks for the first thing that a plan lacks, or gives its result.
func proceed(t *turn.Turn, d draft, notes []chat.Text) (chat.Reply, error) {
	if len(d.Plan.Areas) > maxAreas {
		return t.Refuse("forest.refuse.too_many", lang.Str("Limit", t.P.Int(maxAreas))), nil
	}
	var found bool
	d.Area, d.Slot, found = d.Plan.gap()
	// What was not understood is asked about first, or it would be lost.
	if d.Strays != nil {
		d.Slot, found = "", false
	} else if !found {
		reply, err := answer(t, d.Plan, d.Wants)
		reply.Notes = append(notes, reply.Notes...)
		return reply, err
	}
	reply := chat.Reply{Notes: notes}
	var choices []turn.Choice
	if found {
		a := d.Plan.Areas[d.Area]
		reply.Headline = t.P.Text(lang.Key("forest.ask."+d.Slot), lang.Str("Area", size(t.P, a[lossSlot].Number)))
		if wrong, given := a[d.Slot]; given {
			cause := t.P.Text(lang.Key("forest.refuse."+d.Slot), lang.Quote("Typed", wrong.Typed))
			reply.Kind, reply.Headline = chat.Error, slices.Concat(cause, chat.Say(" "), reply.Headline)
			delete(a, d.Slot)
		}
		choices = choicesFor(t, d.Slot)
	} else {
		d.Area, reply.Headline = len(d.Plan.Areas)-1, t.P.Text("forest.ask.stray", lang.Quote("Typed", strings.Join(d.Strays, ", ")))
		choices = []turn.Choice{{Label: t.P.String("forest.button.skip"), Value: skipChoice}}
	}
	d.Strays = nil
	for i, a := range d.Plan.Areas {
		if a.work() != "" && (i <= d.Area || !found) {
			reply.Rows = append(reply.Rows, render.Line(icons[a.work()], chat.Say(describe(t.P, d.Plan, a))))
		}
	}
	buttons := []turn.Choice{{Label: t.P.String("core.button.cancel"), Value: cancelChoice}}
	if len(d.Earlier) > 0 {
		buttons = slices.Insert(buttons, 0, turn.Choice{Label: t.P.String("forest.button.undo"), Value: undoChoice})
	}
	// Where a number is the answer, the shortcuts are not numbered, so that "2" means 2.
	numeric := found && d.Slot != workSlot && d.Slot != regionSlot && d.Slot != systemSlot && d.Slot != factorSlot
	if numeric {
		choices, buttons = nil, append(choices, buttons...)
	}
	return turn.Ask(t, turn.Question[draft]{Feature: name, State: d, Choices: choices, Buttons: buttons, Draft: true, Numeric: numeric}, reply), nil
}

func choicesFor(t *turn.Turn, s slot) []turn.Choice {
	switch s {
	case workSlot:
		return namedChoices(t.P, s, []work{protect, restore, rehabilitate})
	case regionSlot:
		return namedChoices(t.P, s, forest.Regions())
	case systemSlot:
		return namedChoices(t.P, s, forest.Systems())
	case periodSlot:
		return render.YearChoices(t.P, 1, 5, 10)
	case yearsSlot:
		return render.YearChoices(t.P, 10, 20, 30)
	case factorSlot:
		label := t.P.String("forest.choice.factor", lang.Str("Factor", t.P.Decimal(float64(generalFactor(t)), 0)))
		return []turn.Choice{{Label: label, Value: string(borrowed)}}
	default:
		return nil
	}
}

func namedChoices[Name ~string](p *lang.Printer, s slot, names []Name) (choices []turn.Choice) {
	for _, name := range names {
		choices = append(choices, turn.Choice{Label: render.Capital(nameOf(p, s, string(name))), Value: string(name)})
	}
	return choices
}

func nameOf(p *lang.Printer, s slot, value string) string {
	return p.String(lang.Key("forest." + string(s) + "." + value))
}

func generalFactor(t *turn.Turn) calc.Tonnes {
	parameters := render.Parameters(render.OwnZone(t))
	return parameters.Unit(equivalent.ForestPreservedHa)
}

func resume(t *turn.Turn, reply turn.Answer) (chat.Reply, error) {
	d, err := turn.StateOf[draft](reply)
	if err != nil {
		return chat.Reply{}, err
	}
	r := read(reply.Text, t.P.Tag(), d.Slot)
	switch last := len(d.Earlier) - 1; {
	case reply.Choice == cancelChoice:
		return t.Tell("core.cancelled"), nil
	case reply.Choice == undoChoice, r.said["step.undo"] && len(r.message.Tokens) == 1:
		if last >= 0 {
			d.Plan, d.Earlier = d.Earlier[last], d.Earlier[:last]
		}
		return proceed(t, d, nil)
	case reply.Choice == skipChoice:
		return proceed(t, d, nil)
	case reply.Choice == "" && r.aside(reply.Text):
		return chat.Reply{}, turn.ErrPass
	}
	d.Earlier = append(d.Earlier[max(0, len(d.Earlier)-maxUndo+1):], d.Plan.clone())
	asked := d.Plan.Areas[d.Area]
	if reply.Choice != "" {
		asked[d.Slot] = chosen(t, d.Slot, reply.Choice)
		return proceed(t, d, nil)
	}
	at, first := d.Area, r.areas[0]
	if first.has(areaSlot) && asked.has(areaSlot) && (r.adds() || first.has(workSlot) && first.work() != asked.work()) {
		at = len(d.Plan.Areas)
	}
	if len(first) == 0 && r.wants() == (wants{}) && d.Slot != "" {
		// Nothing in it was usable, so it is refused as this slot's value.
		asked[d.Slot], r.unknown, r.strays = value{Number: -1, Typed: lang.Clip(reply.Text, 80)}, nil, nil
		d.Earlier = d.Earlier[:len(d.Earlier)-1]
	}
	d.Wants = wants{Chart: d.Wants.Chart || r.wants().Chart, CSV: d.Wants.CSV || r.wants().CSV}
	return proceed(t, d, d.merge(t, r, at))
}

func chosen(t *turn.Turn, s slot, choice string) value {
	if s == factorSlot {
		return value{Number: float64(generalFactor(t)), Form: borrowed}
	}
	if years, err := strconv.ParseFloat(choice, 64); err == nil {
		return value{Number: years, Typed: choice}
	}
	return value{Name: choice}
}

// aside reports whether text that came while a question was open is about
// something else, such as a journey or an amount.
func (r *reading) aside(typed string) bool {
	if r.unknown != nil && measure.Travel(typed, r.message.Language) {
		return true
	}
	mass := false
	for i, token := range r.message.Tokens {
		if token.Kind == text.Number && !token.Spelled && r.message.At(i+1).Unknown() && len(r.areas[0]) <= 1 {
			// A number that counts something else, as in "14 lindens", is no answer.
			return true
		}
		_, unit := token.In("mass")
		mass = mass || unit
	}
	return len(r.areas[0]) == 0 && (len(r.unknown) > 1 || mass && r.asked != factorSlot)
}
