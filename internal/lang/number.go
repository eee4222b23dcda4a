package lang

import (
	"math"
	"strconv"
	"strings"

	"golang.org/x/text/language"
	"golang.org/x/text/message"

	"github.com/lindenbot/linden/calc"
)

// Units is the system in which distances are shown.
type Units string

// The units that a user can choose.
const (
	Kilometres Units = "km"
	Miles      Units = "mi"
)

type numberFormat struct{ group, decimal string }

// formatOf reads a language's separators off a sample that x/text formats.
func formatOf(tag Tag) numberFormat {
	sample := message.NewPrinter(language.Make(string(tag))).Sprintf("%.1f", 111222333.4)
	between := func(left, right string) string {
		_, rest, _ := strings.Cut(sample, left)
		middle, _, _ := strings.Cut(rest, right)
		return middle
	}
	return numberFormat{group: between("111", "222"), decimal: between("333", "4")}
}

// DecimalComma reports whether the language writes one and a half as 1,5.
func (p *Printer) DecimalComma() bool { return p.numbers.decimal == "," }

// localise groups and punctuates a number that strconv formatted.
func (p *Printer) localise(digits string) string {
	unsigned, negative := strings.CutPrefix(digits, "-")
	whole, fraction, _ := strings.Cut(unsigned, ".")
	for at := len(whole) - 3; at > 0; at -= 3 {
		whole = whole[:at] + p.numbers.group + whole[at:]
	}
	if negative && strings.Trim(unsigned, "0.") != "" {
		whole = "−" + whole
	}
	if fraction == "" {
		return whole
	}
	return whole + p.numbers.decimal + fraction
}

// significant writes x to so many significant figures, trailing zeros included.
func significant(x float64, figures int) string {
	if x == 0 || math.IsNaN(x) || math.IsInf(x, 0) {
		return strconv.FormatFloat(x, 'f', 0, 64)
	}
	scientific := strconv.FormatFloat(x, 'e', figures-1, 64)
	_, power, _ := strings.Cut(scientific, "e")
	exponent, _ := strconv.Atoi(power)
	rounded, _ := strconv.ParseFloat(scientific, 64)
	// With -1 places, zeros and not the float's own digits fill the way to the units.
	return strconv.FormatFloat(rounded, 'f', max(figures-1-exponent, -1), 64)
}

func trimZeros(digits string) string {
	if !strings.Contains(digits, ".") {
		return digits
	}
	return strings.TrimSuffix(strings.TrimRight(digits, "0"), ".")
}

// Int writes a whole number.
func (p *Printer) Int(n int) string { return p.localise(strconv.Itoa(n)) }

// Number writes x to at most so many significant figures.
func (p *Printer) Number(x float64, figures int) string {
	return p.localise(trimZeros(significant(x, figures)))
}

// Decimal writes x with at most so many decimal places.
func (p *Printer) Decimal(x float64, places int) string {
	return p.localise(trimZeros(strconv.FormatFloat(x, 'f', places, 64)))
}

// Count fills {{.Count}} with a whole number and picks the plural form.
func (p *Printer) Count(n int) Arg { return p.counted(strconv.Itoa(n)) }

// NumberArg fills {{.Number}} with a whole number that picks no plural form.
func (p *Printer) NumberArg(n int) Arg { return Str("Number", p.Int(n)) }

// MassArg fills {{.Mass}}.
func (p *Printer) MassArg(mass calc.Kilograms) Arg { return Str("Mass", p.Mass(mass)) }

// Amount is Count for x to at most so many significant figures.
func (p *Printer) Amount(x float64, figures int) Arg {
	return p.counted(trimZeros(significant(x, figures)))
}

// Fixed is Count for x with at most so many decimal places.
func (p *Printer) Fixed(x float64, places int) Arg {
	return p.counted(trimZeros(strconv.FormatFloat(x, 'f', places, 64)))
}

func (p *Printer) counted(digits string) Arg {
	arg := Str("Count", p.localise(digits))
	arg.digits = digits
	return arg
}

// Mass writes a mass to three significant figures, in the unit that suits it.
func (p *Printer) Mass(mass calc.Kilograms) string {
	kg := float64(mass)
	value, symbol := kg, " kg"
	// The bounds are where three figures round up to the next unit.
	switch size := math.Abs(kg); {
	case size >= 999.5e6:
		value, symbol = kg/1e9, " Mt"
	case size >= 999.5:
		value, symbol = kg/1e3, " t"
	case size > 0 && size < 0.9995:
		value, symbol = kg*1e3, " g"
	}
	return p.localise(significant(value, 3)) + symbol
}

// In converts a distance to these units.
func (u Units) In(distance calc.Kilometres) float64 {
	if u == Miles {
		return float64(distance / calc.Mile)
	}
	return float64(distance)
}

// Distance writes a distance in whole units from 100 up, and to three
// significant figures below that.
func (p *Printer) Distance(distance calc.Kilometres, units Units) string {
	if units != Miles {
		units = Kilometres
	}
	value := units.In(distance)
	if value >= 100 {
		return p.Decimal(value, 0) + " " + string(units)
	}
	return p.Number(value, 3) + " " + string(units)
}

// Ungrouped writes x in full with no grouping, so that it reads one way only.
func (p *Printer) Ungrouped(x float64) string {
	return strings.Replace(strconv.FormatFloat(x, 'f', -1, 64), ".", p.numbers.decimal, 1)
}
