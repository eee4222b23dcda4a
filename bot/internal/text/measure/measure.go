// Package measure reads the quantities of a scanned message: masses, areas,
// spans of years and the like. Their words are in i18n/*/measure.words.
package measure

import (
	"strings"

	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/equivalent"
	"github.com/lindenbot/linden/internal/lang"
)

// Dimension is what a quantity measures, and its family in the vocabulary.
type Dimension lang.Concept

// The dimensions, each with the unit of Quantity.Value.
const (
	Count  Dimension = ""
	Mass   Dimension = "mass"   // kilograms of CO₂
	Area   Dimension = "area"   // hectares
	Length Dimension = "length" // kilometres
	Volume Dimension = "volume" // litres
	Power  Dimension = "power"  // kilowatts
	Time   Dimension = "time"   // years
	Share  Dimension = "share"  // 1 is the whole
)

// Per is what a rate is divided by.
type Per string

// The divisors. One for an acre is converted to PerHectare.
const (
	PerYear    Per = "year"
	PerHectare Per = "ha"
	PerOther   Per = "other"
)

// Units that need more than converting.
const (
	// Ton is read as a tonne, though in the US it means a short ton.
	Ton lang.Concept = "mass.ton"
	// Megatonne is "Mt". In other cases those letters also mean a metric ton.
	Megatonne lang.Concept = "mass.mt"

	tonneOfCarbon lang.Concept = "mass.tc"
)

const (
	acre         = 0.40468564224
	foot         = float64(calc.Mile) / 5280
	co2PerCarbon = 44.0 / 12
)

var sizes = map[lang.Concept]float64{
	"mass.g": 1e-3, "mass.kg": 1, "mass.t": 1e3, Ton: 1e3, tonneOfCarbon: 1e3 * co2PerCarbon, "mass.kt": 1e6,
	Megatonne: 1e9, "mass.megatonne": 1e9, "mass.gt": 1e12,
	"mass.lb": float64(calc.Pound), "mass.short_ton": 2000 * float64(calc.Pound), "mass.long_ton": 2240 * float64(calc.Pound),
	"area.m2": 1e-4, "area.ha": 1, "area.kha": 1e3, "area.km2": 100, "area.acre": acre, "area.ft2": acre / 43560, "area.mi2": 640 * acre,
	"length.cm": 1e-5, "length.m": 1e-3, "length.km": 1, "length.ft": foot, "length.mi": float64(calc.Mile),
	"volume.l": 1, "volume.gal": equivalent.LitresPerGallon,
	"power.kw": 1, "power.mw": 1e3,
	"time.minute": 1.0 / 525600, "time.hour": 1.0 / 8760, "time.day": 1.0 / 365, "time.month": 1.0 / 12,
	"time.year": 1, "time.decade": 10, "time.century": 100,
	"share.percent": 0.01,
}

// Quantity is a number with its unit, if it has one.
type Quantity struct {
	Dimension Dimension
	// Value may be negative, infinite or NaN.
	Value float64
	Unit  lang.Concept
	Per   Per
	// Gas is set for a mass that is said to be CO₂ or carbon. Carbon is set for
	// the word "carbon", which people also use for CO₂ and so is not converted.
	Gas, Carbon bool
	// Number is the token that the quantity begins with, End the index after
	// its last, and Typed the whole as it was typed.
	Number text.Token
	End    int
	Typed  string
	// Symbol is the unit as it was typed.
	Symbol string
}

// Read reads the quantity that begins at token i. An article is a quantity
// only before a unit.
func Read(m *text.Message, i int) (Quantity, bool) {
	number := m.At(i)
	if number.Kind != text.Number {
		return Quantity{}, false
	}
	q := Quantity{Value: number.Value, Number: *number, End: i + 1}
	switch next := m.At(q.End); {
	case next.Is("scale.thousand"):
		q.Value, q.End = q.Value*1e3, q.End+1
	case next.Is("scale.million"), next.Raw == "M" && unitOf(m.At(q.End+1)) != "":
		q.Value, q.End = q.Value*1e6, q.End+1
	}
	at := q.End
	if m.At(at).Is("link.of") && unitOf(m.At(at)) == "" {
		at++ // "2 millones de toneladas"
	}
	if q.Unit = unitOf(m.At(at)); q.Unit == "" && !number.Spelled && foreignYear(m.At(at)) {
		q.Unit = "time.year"
	}
	if q.Unit != "" {
		family, _, _ := strings.Cut(string(q.Unit), ".")
		q.Dimension, q.Value, q.Symbol, q.End = Dimension(family), q.Value*sizes[q.Unit], m.At(at).Raw, at+1
	} else if Article(number) {
		return Quantity{}, false
	}
	q.readHalf(m)
	if q.Dimension == Mass {
		q.readGas(m)
	}
	q.readPer(m)
	q.Typed = m.Span(i, q.End)
	return q, true
}

// Article reports whether a token is a number word that may be no number: "a", "une".
func Article(token *text.Token) bool { return token.Spelled && token.Is(text.Noise) }

func unitOf(token *text.Token) lang.Concept {
	for _, sense := range token.Senses {
		if sizes[sense] != 0 {
			return sense
		}
	}
	return ""
}

var spans = text.NewFamilyLexicon(lang.Concept(Time))

// foreignYear reports whether a word that is noise in the message's language
// means years in another: "20 let", "1 an". A short message gives too little
// to tell its language by.
func foreignYear(token *text.Token) bool {
	if !token.Is(text.Noise) || len(token.Raw) < 2 {
		return false
	}
	word := spans.Scan(token.Raw, lang.English)
	return word.At(0).Is("time.year")
}

// readHalf reads the end of "a tonne and a half".
func (q *Quantity) readHalf(m *text.Message) {
	if half := m.At(q.End + 1); q.Unit != "" && m.At(q.End).Is("numeral.and") && half.Spelled && half.Value == 0.5 && unitOf(m.At(q.End+2)) == "" {
		q.Value, q.End = q.Value+sizes[q.Unit]/2, q.End+2
	}
}

func (q *Quantity) readGas(m *text.Message) {
	q.Gas = q.Unit == tonneOfCarbon || strings.Contains(text.Fold(q.Symbol), "co2")
	at := q.End
	if m.At(at).Is("link.of") {
		at++
	}
	switch gas, _ := m.At(at).In("gas"); gas {
	case "":
		return
	case "c":
		q.Value *= co2PerCarbon
	case "carbon":
		q.Carbon = true
	}
	q.Gas, q.End = true, at+1
}

func (q *Quantity) readPer(m *text.Message) {
	per, ok := m.At(q.End).In("per")
	if !ok {
		return
	}
	if q.Per, q.End = Per(per), q.End+1; per == "acre" {
		q.Per, q.Value = PerHectare, q.Value/acre
	}
	if _, again := m.At(q.End).In("per"); again {
		q.Per, q.End = PerOther, q.End+1
	}
}
