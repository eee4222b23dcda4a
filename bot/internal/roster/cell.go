package roster

import (
	"slices"
	"strings"

	"github.com/lindenbot/linden/bot/internal/grammar"
	"github.com/lindenbot/linden/bot/internal/sheet"
	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/internal/lang"
)

var lexicon = text.NewLexicon("roster", "journey")

// longestCell is how many bytes of a cell are read.
const longestCell = 600

// signs is a set of things that a cell says.
type signs uint32

const (
	saysBlank signs = 1 << iota
	saysOnline
	saysPresent
	saysAbsent
	saysLocal
	saysSame
	saysYes
	saysNo
	saysTotal
	saysRound
	saysBoth // a figure is for both ways, where "each way" says only that there are two
	saysSingle
	saysUnsupported
	saysDigits  // a date, a time or a range
	saysMeasure // a duration, a price or the like
	saysFirst
	saysVoid
	saysRefund
	saysExtra // something that is sold beside a ticket
	saysAdmission
	saysHotel
	saysOutward
	saysTwin
	saysStation
	saysOnward // a word or mark that leads from one place to another
)

func (s signs) has(some signs) bool { return s&some != 0 }

var signOf = map[lang.Concept]signs{
	"cell.blank": saysBlank, "cell.online": saysOnline, "online": saysOnline, "cell.present": saysPresent,
	"cell.absent": saysAbsent, "cell.local": saysLocal, "cell.same": saysSame, "cell.yes": saysYes, "cell.no": saysNo,
	"cell.total": saysTotal, "to": saysOnward, "via": saysOnward, "link": saysOnward, "then": saysOnward,
	"cell.first": saysFirst, "cell.both": saysRound | saysBoth,
	"cell.void": saysAbsent | saysVoid, "cell.refund": saysAbsent | saysRefund, "cell.extra": saysExtra,
	"cell.admission": saysAdmission, "cell.hotel": saysHotel, "cell.outward": saysOutward, "cell.twin": saysTwin, "cell.station": saysStation,
	"way.return": saysRound, "way.one": saysSingle, "unsupported": saysUnsupported,
}

func unitOf(unit string) calc.Kilometres {
	return trip.Length{Value: 1, Unit: trip.Unit(unit)}.Distance()
}

// A cell is what the vocabulary makes of a cell's text.
type cell struct {
	text  string
	signs signs
	// modes are in the order written. Either all have a length, or none.
	modes []trip.Part
	// variant holds any class, fuel or size, and people those in a car.
	variant trip.Variant
	people  int
	remarks []trip.Remark
	fault   trip.Remark
	numbers []number
	unit    calc.Kilometres
	// words leaves out numbers and marks, and unknown counts those not understood.
	words, unknown int
}

// isBlank reports whether the cell gives no answer, as "", "-" and "n/a" do.
func (c *cell) isBlank() bool {
	return c.signs&^(saysBlank|saysOnward) == 0 && c.words == 0 && len(c.numbers) == 0
}

// isOnly reports whether the cell says one of these things, and names no place.
func (c *cell) isOnly(some signs) bool { return c.signs.has(some) && c.unknown == 0 }

func (c *cell) namesMode() bool { return len(c.modes) > 0 }

// isExtra reports whether the cell is a product that takes nobody anywhere.
func (c *cell) isExtra() bool {
	return c.signs&(saysExtra|saysAdmission) == saysExtra && c.words <= 4 && (!c.namesMode() || c.words <= 3 && c.unknown == 0 && len(c.modes) == 1)
}

func (c *cell) isMeasured() bool { return c.namesMode() && c.modes[0].Length != nil }

func (c *cell) isFlight() bool { return len(c.modes) == 1 && c.modes[0].Mode == journey.Plane }

// mayBeRoute reports whether the cell has modes with their lengths, or a name
// and a mode or a word that leads on from it.
func (c *cell) mayBeRoute() bool {
	return c.isMeasured() || codeChain.MatchString(c.text) || c.unknown > 0 && (c.namesMode() || c.signs.has(saysOnward) || c.unknown > 1 && strings.Contains(c.text, "-"))
}

// isTicked reports whether the cell is a yes, as a form or a person writes it.
func (c *cell) isTicked() bool {
	if n, ok := c.number(); ok {
		return n.value > 0
	}
	return !c.isBlank() && !c.signs.has(saysNo)
}

// cells reads each distinct text once.
type cells struct {
	language lang.Tag
	seen     map[string]*cell
}

// remembered bounds the memory that a file of all-different cells can take.
const remembered = 50_000

func (cs *cells) read(typed string) *cell {
	c := cs.seen[typed]
	if c == nil {
		c = readCell(typed, cs.language)
		if len(cs.seen) < remembered {
			cs.seen[typed] = c
		}
	}
	return c
}

func readCell(typed string, language lang.Tag) *cell {
	c := &cell{text: typed}
	if isError(typed) {
		c.words, c.unknown = 1, 1
		return c
	}
	if len(typed) > longestCell {
		typed = strings.ToValidUTF8(typed[:longestCell], "")
	}
	m := lexicon.Scan(strings.ReplaceAll(typed, "_", " "), language)
	denied, vehicular := false, false
	for i := range m.Tokens {
		t := &m.Tokens[i]
		switch {
		case t.Kind == text.Digits:
			c.signs |= saysDigits
		case t.Kind == text.Number && !t.Is(text.Noise):
			c.addNumber(t, m.At(i+1))
		case t.Is("cell.blank"):
			c.signs |= saysBlank
		default:
			c.addWord(t, denied)
			denied = t.Is("not") || t.Is("none") || denied && (t.Is(text.Noise) || t.Is("by"))
			vehicular = vehicular || slices.ContainsFunc(vehicleFamilies, func(family lang.Concept) bool { _, is := t.In(family); return is })
		}
	}
	if vehicular {
		c.addVehicles(grammar.ReadVehicles(m))
	}
	return c
}

var vehicleFamilies = []lang.Concept{"mode", "verb", "class", "fuel", "size"}

// addVehicles takes what the grammar of messages makes of the cell.
func (c *cell) addVehicles(said trip.Reading) {
	c.modes = slices.DeleteFunc(said.Parts, func(part trip.Part) bool { return part.Mode == "" })
	c.variant, c.people, c.remarks, c.fault = said.Variant, said.People, said.Remarks, said.Fault
	measured := !slices.ContainsFunc(c.modes, func(part trip.Part) bool { return part.Length == nil || part.Length.Unit == "" })
	for i, part := range c.modes {
		c.variant = c.variant.Or(trip.Variant{Class: part.Variant.Class, Fuel: part.Variant.Fuel, Size: part.Variant.Size, Body: part.Variant.Body, Consumption: part.Variant.Consumption})
		c.modes[i] = trip.Part{Mode: part.Mode, Variant: part.Variant, Occupants: part.Occupants, Shared: part.Shared}
		if measured {
			c.modes[i].Length = part.Length
		}
	}
}

// isError reports whether a text is a spreadsheet's error, such as "#DIV/0!".
func isError(typed string) bool {
	return isUncomputed(typed) || strings.HasPrefix(typed, "#") && strings.ContainsAny(typed[len(typed)-1:], "!?")
}

// isUncomputed reports whether a text is a formula without its value.
func isUncomputed(typed string) bool {
	return typed == sheet.Uncomputed || len(typed) > 2 && typed[0] == '=' && typed[1] >= 'A' && typed[1] <= 'Z' && strings.ContainsAny(typed, "(0123456789")
}

func (c *cell) addNumber(t, next *text.Token) {
	n := newNumber(t)
	if unit, ok := next.In("unit"); ok {
		n.unit = unitOf(unit)
	}
	if n.unit == 0 && (next.Is("measure") || next.Is("period.day")) {
		c.signs |= saysMeasure
	}
	c.numbers = append(c.numbers, n)
}

func (c *cell) addWord(t *text.Token, denied bool) {
	_, isMode := t.In("mode")
	var said signs
	for _, sense := range t.Senses {
		said |= signOf[sense]
	}
	if t.Kind != text.Mark || isMode || said&^saysOnward != 0 {
		c.words++
	}
	if t.Unknown() {
		c.unknown++
	}
	if denied {
		return
	}
	c.signs |= said
	if unit, ok := t.In("unit"); ok {
		c.unit = unitOf(unit)
	}
}

// respelt returns the cell with the mode that its one word is a slip away from, if any.
func (c *cell) respelt() *cell {
	if c.words != 1 || c.unknown != 1 || len(c.text) < 4 || len(c.text) > 20 {
		return c
	}
	mode, ok := lexicon.Nearest(c.text, "mode")
	if !ok {
		return c
	}
	return &cell{text: c.text, words: 1, modes: []trip.Part{{Mode: journey.Mode(mode)}}}
}
