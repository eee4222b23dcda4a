package roster

import (
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/calc"
)

// A number is one found in a cell.
type number struct {
	value float64
	unit  calc.Kilometres // zero if it has none
	// mark is the last point or comma in it, if any.
	mark byte
	// twoWays is set for "1,200", whose value is then 1200.
	twoWays bool
}

// A notation says which mark is the decimal one in a column.
type notation byte

// grouped is the notation of a column in which "1,200" and "1.200" are both thousands.
const grouped notation = 0

// longestWay is the way round the Earth, in km. No one travels further to an event.
const longestWay = 40_000

func newNumber(t *text.Token) number {
	n := number{value: t.Value}
	if at := strings.LastIndexAny(t.Raw, ".,"); at >= 0 && strings.Count(t.Raw, t.Raw[at:at+1]) == 1 {
		n.mark = t.Raw[at]
		if value, err := strconv.ParseFloat(t.Raw[:at]+t.Raw[at+1:], 64); t.Ambiguous && err == nil && len(t.Raw)-at == 4 {
			n.value, n.twoWays = value, true
		}
	}
	return n
}

func (n number) in(style notation) float64 {
	if n.twoWays && notation(n.mark) == style {
		return n.value / 1000
	}
	return n.value
}

// flown is in for a flight, which is never "1,200" km with three decimals.
func (n number) flown(style notation) float64 {
	if n.value <= longestWay {
		return n.value
	}
	return n.in(style)
}

// decimalMark returns the mark that the number shows to be decimal, if it shows one.
func (n number) decimalMark() notation {
	if n.twoWays && n.value <= longestWay {
		return grouped
	}
	return notation(n.mark)
}

// number returns the cell's number if it has one and little else, as in "3
// people" or "approx. 120 km".
func (c *cell) number() (number, bool) {
	if len(c.numbers) != 1 || c.signs.has(saysDigits|saysMeasure) || c.unknown > 1 || c.words > 4 {
		return number{}, false
	}
	n := c.numbers[0]
	return n, !math.IsNaN(n.value) && !math.IsInf(n.value, 0)
}

var rangeDash = regexp.MustCompile(`(\d)[-–](\d)`)

// middle returns the middle of a range such as "10-20 km", as a survey offers them.
func (cs *cells) middle(c *cell) (number, bool) {
	c = cs.read(rangeDash.ReplaceAllString(c.text, "$1 - $2"))
	if len(c.numbers) != 2 || c.signs.has(saysDigits|saysMeasure) || c.unknown > 0 {
		return number{}, false
	}
	low, high := c.numbers[0], c.numbers[1]
	isRange := c.signs.has(saysOnward) && !strings.Contains(c.text, "+") && low.value >= 0 && low.value < high.value && (low.unit == 0 || low.unit == high.unit)
	return number{value: (low.value + high.value) / 2, unit: high.unit}, isRange
}

// whole returns the cell's whole number from 0 to limit.
func (c *cell) whole(limit float64) (int, bool) {
	n, ok := c.number()
	if !ok || n.unit != 0 || n.value < 0 || n.value > limit || n.value != math.Trunc(n.value) {
		return 0, false
	}
	return int(n.value), true
}

var plainAngle = strings.NewReplacer(",", ".", "°", "", "−", "-")

// degrees reads a latitude or longitude, in which any mark is decimal.
func degrees(typed string) (float64, bool) {
	value, err := strconv.ParseFloat(plainAngle.Replace(typed), 64)
	return value, err == nil && math.Abs(value) <= 180
}

// fraction reads a share from 0 to 1, which may be written as a percentage.
func fraction(typed string) (float64, bool) {
	typed, isPercent := strings.CutSuffix(typed, "%")
	value, err := strconv.ParseFloat(strings.Replace(strings.TrimSpace(typed), ",", ".", 1), 64)
	if isPercent {
		value /= 100
	}
	if err != nil || !(value >= 0 && value <= 1) {
		return 0, false
	}
	return value, true
}
