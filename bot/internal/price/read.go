package price

import (
	"slices"
	"strings"

	"golang.org/x/text/currency"
	"golang.org/x/text/language"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/text/measure"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/internal/lang"
)

// maxAmount leaves room for the currencies with the smallest units.
const maxAmount = 1e12

var lexicon = text.NewLexicon("price", "measure")

// Found is a price within a message.
type Found struct {
	Price
	// Start and End are its offsets in bytes, and Typed what stands between them.
	Start, End int
	Typed      string
	// Number is echoed by the reply if it is Ambiguous.
	Number text.Token
	// Each is set where "each" stands in for the unit.
	Each bool
}

// Refusal says why the price cannot be used, or is nil. A missing unit is the
// caller's to ask about.
func (f Found) Refusal(p *lang.Printer) chat.Text {
	switch typed := lang.Quote("Typed", f.Typed); {
	case !(f.Amount >= 0 && f.Amount <= maxAmount):
		return p.Text("price.refuse.amount", typed)
	case f.Currency == "":
		return p.Text("price.refuse.currency", typed)
	}
	return nil
}

// Find reads the money in a message: "4 euro a tree", "$15/t", "per tonne 25
// CHF". The reader's country says whose dollars, pesos or crowns are meant.
func Find(typed string, user lang.Tag, country calc.Country) (all []Found) {
	m := lexicon.Scan(typed, user)
	for i := range m.Tokens {
		if f, ok := read(&m, i, country); ok && (all == nil || f.Start >= all[len(all)-1].End) {
			all = append(all, f)
		}
	}
	return all
}

// read reads the money whose number is token i.
func read(m *text.Message, i int, country calc.Country) (Found, bool) {
	number := m.At(i)
	if number.Kind != text.Number {
		return Found{}, false
	}
	f, first, end := Found{Number: *number}, i, i+1
	if f.Amount = number.Value; m.At(end).Is("scale.thousand") {
		f.Amount, end = f.Amount*1000, end+1
	}
	// sure is set for what is money even without a unit, as "500 pounds" and "ALL 5" are not.
	var sure bool
	if code, ok := currencyOf(m.At(end), country); ok {
		f.Currency, sure, end = code, len(m.At(end).Senses) > 0 && !m.At(end).Is("mass.lb"), end+1
	} else if number.Spelled {
		return Found{}, false
	} else if code, ok := currencyOf(m.At(i-1), country); ok && !m.At(i-1).Is("mass.lb") {
		f.Currency, sure, first = code, len(m.At(i-1).Senses) > 0, i-1
	}
	if end = f.unitAfter(m, end); f.Per == "" && sure {
		first = f.unitBefore(m, first)
	}
	f.Start, f.End, f.Typed = m.At(first).Start, m.At(end-1).End, m.Span(first, end)
	return f, sure || f.Per != ""
}

// UnitIn reads an answer that names nothing but a unit.
func UnitIn(typed string, user lang.Tag) (Unit, bool) {
	var f Found
	m := lexicon.Scan("/ "+typed, user)
	end := f.unitAfter(&m, 0)
	return f.Per, end == len(m.Tokens) && f.Per != "" && !m.At(end-1).Is("mass.kg")
}

// unitAfter reads "a tree" or "per tonne of CO₂" at token i. It returns their end, or i.
func (f *Found) unitAfter(m *text.Message, i int) int {
	at := i
	for ; m.At(at).Is("each.link") || at > i && m.At(at).Kind == text.Number && m.At(at).Value == 1; at++ {
		f.Each = f.Each || m.At(at).Is("each.alone")
	}
	if (at > i || m.At(at).Is("each.kg")) && f.takeUnit(m.At(at)) {
		if at++; m.At(at).Is("link.of") && m.At(at+1).Is("gas.co2") {
			at++
		}
		if m.At(at).Is("gas.co2") {
			at++
		}
		return at
	}
	if f.Each {
		return i + 1
	}
	return i
}

// unitBefore reads "per tree:" before token i. It returns their start, or i.
func (f *Found) unitBefore(m *text.Message, i int) int {
	at := i - 1
	for m.At(at).Raw == ":" || m.At(at).Is(text.Noise) {
		at--
	}
	if m.At(at-1).Is("each.link") && m.At(at-2).Kind != text.Number && !measure.Article(m.At(at-1)) && f.takeUnit(m.At(at)) {
		return at - 1
	}
	return i
}

func (f *Found) takeUnit(token *text.Token) bool {
	switch {
	case token.Is("each.tree"):
		f.Per = Tree
	case token.Is("mass.t"), token.Is(measure.Ton):
		f.Per = Tonne
	case token.Is("mass.kg"), token.Is("each.kg"):
		f.Per, f.Amount = Tonne, f.Amount*1000
	}
	return f.Per != ""
}

// shared lists the currencies that go by one name. The first is meant where the
// reader's own is not among them, and an empty one has to be asked about.
var shared = map[string][]Currency{
	"dollar": {"USD", "CAD", "AUD", "NZD", "SGD", "HKD"},
	"sign":   {"USD", "CAD", "AUD", "NZD", "SGD", "HKD", "MXN", "ARS", "CLP", "COP", "UYU"},
	"peso":   {"", "MXN", "ARS", "CLP", "COP", "UYU", "DOP", "CUP", "PHP"},
	"crown":  {"", "CZK", "DKK", "NOK", "SEK", "ISK"},
	"franc":  {"CHF", "XOF", "XAF", "XPF"},
	"yen":    {"JPY", "CNY"},
	"cent":   {""},
}

func currencyOf(token *text.Token, country calc.Country) (Currency, bool) {
	name, ok := token.In("currency")
	if !ok {
		// Any other code is typed in capitals, or it would be a word: "all", "try".
		_, err := currency.ParseISO(token.Raw)
		return Currency(token.Raw), err == nil && token.Raw == strings.ToUpper(token.Raw) && len(token.Senses) == 0
	}
	options := shared[name]
	if options == nil {
		return Currency(strings.ToUpper(name)), true
	}
	region, _ := language.ParseRegion(string(country))
	if own, known := currency.FromRegion(region); known && slices.Contains(options, Currency(own.String())) {
		return Currency(own.String()), true
	}
	return options[0], true
}
