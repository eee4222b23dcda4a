package roster

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lindenbot/linden/bot/internal/sheet"
	"github.com/lindenbot/linden/bot/internal/text"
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
	saysTransit
	saysShared
	saysRound
	saysBoth // a figure is for both ways, where "each way" says only that there are two
	saysSingle
	saysUnsupported
	saysDigits  // a date, a time or a range
	saysMeasure // a duration, a price or the like
	saysFirst
	saysMisspelt
	saysOnward // a word or mark that leads from one place to another
)

func (s signs) has(some signs) bool { return s&some != 0 }

var signOf = map[lang.Concept]signs{
	"cell.blank": saysBlank, "cell.online": saysOnline, "online": saysOnline, "cell.present": saysPresent,
	"cell.absent": saysAbsent, "cell.local": saysLocal, "cell.same": saysSame, "cell.yes": saysYes, "cell.no": saysNo,
	"cell.total": saysTotal, "cell.transit": saysTransit, "cell.shared": saysShared, "to": saysOnward, "via": saysOnward, "link": saysOnward, "then": saysOnward,
	"cell.first": saysFirst, "cell.both": saysRound | saysBoth,
	"way.return": saysRound, "way.one": saysSingle, "unsupported": saysUnsupported,
}

var unitOf = map[string]calc.Kilometres{"km": 1, "mi": calc.Mile, "m": 0.001, "nmi": 1.852}

// A cell is what the vocabulary makes of a cell's text.
type cell struct {
	text  string
	signs signs
	// modes are in the order written. One has a Distance if the cell gives it.
	modes []journey.Leg
	// variant holds a class, fuel or size, and the people in a car.
	variant journey.Leg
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

func (c *cell) namesMode() bool { return len(c.modes) > 0 || c.signs.has(saysTransit) }

func (c *cell) isFlight() bool { return len(c.modes) == 1 && c.modes[0].Mode == journey.Plane }

// mayBeRoute reports whether the cell has a name, and a mode or a word that leads on from it.
func (c *cell) mayBeRoute() bool {
	return c.unknown > 0 && (c.namesMode() || c.signs.has(saysOnward) || c.unknown > 1 && strings.Contains(c.text, "-"))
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
	denied := false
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
			denied = t.Is("cell.not") || denied && (t.Is(text.Noise) || t.Is("by"))
		}
	}
	if len(c.modes) == 0 {
		c.addWeakMode(&m)
	}
	c.pairDistances()
	return c
}

// isError reports whether a text is a spreadsheet's error, such as "#DIV/0!".
func isError(typed string) bool {
	return typed == sheet.Uncomputed || strings.HasPrefix(typed, "#") && strings.ContainsAny(typed[len(typed)-1:], "!?")
}

func (c *cell) addNumber(t, next *text.Token) {
	n := newNumber(t)
	if unit, ok := next.In("unit"); ok {
		n.unit = unitOf[unit]
	}
	if n.unit == 0 && (next.Is("measure") || next.Is("period.day")) {
		c.signs |= saysMeasure
	}
	if count := int(min(n.value, journey.MaxOccupants+1)); count > 0 && next.Is("people") {
		c.variant.Occupants = count
	} else if count > 0 && next.Is("companions") {
		c.variant.Occupants = count + 1
	}
	c.numbers = append(c.numbers, n)
}

func (c *cell) addWord(t *text.Token, denied bool) {
	mode, isMode := t.In("mode")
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
		c.unit = unitOf[unit]
	}
	class, isClass := t.In("class")
	fuel, _ := t.In("fuel")
	size, _ := t.In("size")
	service, _ := t.In("service")
	// "Coach" is a bus unless it follows a flight with nothing between.
	isCabin := isClass && len(c.modes) == 1 && c.modes[0].Mode == journey.Plane && !strings.ContainsAny(c.text, "+;/&,")
	if isMode && !isCabin {
		c.modes = append(c.modes, journey.Leg{Mode: journey.Mode(mode), Service: journey.Service(service), Eurostar: t.Is("eurostar"), CarAboard: t.Is("aboard")})
		class = ""
	}
	c.variant = varied(c.variant, journey.Leg{Class: journey.Class(class), Fuel: journey.Fuel(fuel), Size: journey.Size(size)})
}

// addWeakMode finds the mode of a cell that names none outright: "driving"
// or "carpool".
func (c *cell) addWeakMode(m *text.Message) {
	for i := range m.Tokens {
		if mode, ok := m.Tokens[i].In("verb"); ok && slices.Contains(journey.Modes(), journey.Mode(mode)) {
			c.modes = []journey.Leg{{Mode: journey.Mode(mode)}}
			return
		}
	}
	if c.signs.has(saysShared) {
		c.modes = []journey.Leg{{Mode: journey.Car}}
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
	return &cell{text: c.text, words: 1, signs: saysMisspelt, modes: []journey.Leg{{Mode: journey.Mode(mode)}}}
}

// pairDistances gives each mode its distance where the cell has one for each,
// as in "train 300 km + bus 20 km". Otherwise a mode stands once.
func (c *cell) pairDistances() {
	lengths := slices.DeleteFunc(slices.Clone(c.numbers), func(n number) bool { return n.unit == 0 })
	if len(lengths) != len(c.modes) {
		var distinct []journey.Leg
		for _, leg := range c.modes {
			if i := slices.IndexFunc(distinct, func(d journey.Leg) bool { return d.Mode == leg.Mode }); i < 0 {
				distinct = append(distinct, leg)
			} else if distinct[i] != leg && leg.Mode == journey.Bus {
				distinct[i].Service = ""
			}
		}
		c.modes = distinct
	}
	if len(lengths) == len(c.modes) {
		for i, n := range lengths {
			c.modes[i].Distance = calc.Kilometres(n.in(grouped)) * n.unit
		}
	}
}

// varied fills what leg leaves unsaid from a variant.
func varied(leg, variant journey.Leg) journey.Leg {
	leg.Class, leg.Fuel, leg.Size = cmp.Or(leg.Class, variant.Class), cmp.Or(leg.Fuel, variant.Fuel), cmp.Or(leg.Size, variant.Size)
	leg.Occupants = cmp.Or(leg.Occupants, variant.Occupants)
	return leg
}
