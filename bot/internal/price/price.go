// Package price reads a user's own price for a tonne or a tree, and works out
// and words the cost. Linden knows no price and converts no currency. The words
// are in i18n/*/price.words and price.toml.
package price

import (
	"math"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/internal/lang"
)

// Currency is an ISO 4217 code.
type Currency string

// Money is an amount in a currency.
type Money struct {
	Amount   float64  `json:"amount"`
	Currency Currency `json:"currency"`
}

// Unit is what a price is for.
type Unit string

// The units.
const (
	Tonne Unit = "tonne"
	Tree  Unit = "tree"
)

// Price is what one unit costs. It is stored, so its JSON is a format.
type Price struct {
	Money
	// Per is empty while it has to be asked for.
	Per Unit `json:"per,omitempty"`
}

// Cost is the price of a mass or of the trees that go with it, whichever the price is for.
func (p Price) Cost(mass calc.Kilograms, trees float64) Money {
	if p.Per == Tree {
		return Money{p.Amount * trees, p.Currency}
	}
	return Money{p.Amount * float64(mass.Tonnes()), p.Currency}
}

// Words writes money with its code: whole, to the cent or, below a cent, to two figures.
func (m Money) Words(p *lang.Printer) string {
	digits := p.Decimal(m.Amount, 2)
	switch cents := math.Round(m.Amount * 100); {
	case m.Amount < 0.01:
		digits = p.Number(m.Amount, 2)
	case math.Mod(cents, 10) == 0 && math.Mod(cents, 100) != 0:
		digits += "0"
	}
	return digits + " " + string(m.Currency)
}

// Words writes a price, as "4 EUR a tree".
func (p Price) Words(printer *lang.Printer) string {
	return printer.String("price.per."+lang.Key(p.Per), lang.Str("Money", p.Money.Words(printer)))
}

// Row gives a cost with the price that it comes from.
func (p Price) Row(printer *lang.Printer, cost Money) chat.Row {
	text := printer.Text("price.cost", lang.Str("Cost", cost.Words(printer)), lang.Str("Price", p.Words(printer)))
	return chat.Row{Icon: "💰", Cells: []chat.Text{text}}
}

// Working is the sum behind a cost.
func (p Price) Working(printer *lang.Printer, mass calc.Kilograms, trees float64) chat.Row {
	count := printer.Number(float64(mass.Tonnes()), 7) + " t"
	if p.Per == Tree {
		count = printer.Decimal(trees, 0)
	}
	sum := count + " × " + p.Words(printer) + " = " + p.Cost(mass, trees).Words(printer)
	return chat.Row{Icon: "💰", Cells: []chat.Text{printer.Text("price.working", lang.Str("Sum", sum))}}
}
