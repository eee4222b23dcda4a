package events

import (
	"math"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/price"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/internal/lang"
)

// estimate is the mass of everyone expected, with its 90% range.
type estimate struct {
	People int            `json:"people"`
	Mass   calc.Kilograms `json:"kg_co2e"`
	Low    calc.Kilograms `json:"low"`
	High   calc.Kilograms `json:"high"`
	Cost   *price.Money   `json:"cost,omitempty"`
}

// estimate takes those counted for a random sample of those expected. It is nil
// if they are fewer than two, or more than expected.
func (b breakdown) estimate(expected int) *estimate {
	if b.total.Counted < 2 || b.total.Counted > expected {
		return nil
	}
	n, all := float64(b.total.Counted), float64(expected)
	mass := b.total.Mass * calc.Kilograms(all/n)
	margin := b.deviation * calc.Kilograms(student95(b.total.Counted-1)*math.Sqrt(all*(all-n)/n))
	return &estimate{People: expected, Mass: mass, Low: max(mass-margin, b.total.Mass), High: mass + margin}
}

// student95 is the 0.95 quantile of Student's t, to five decimals: from a table
// and then from Abramowitz and Stegun, 26.7.5.
func student95(freedom int) float64 {
	if table := [...]float64{6.313752, 2.919986, 2.353363, 2.131847, 2.015048, 1.943180, 1.894579}; freedom <= len(table) {
		return table[freedom-1]
	}
	const z = 1.6448536269514722
	const q = z * z
	const g1, g2, g3, g4 = (q + 1) / 4, ((5*q+16)*q + 3) / 96, (((3*q+19)*q+17)*q - 15) / 384, ((((79*q+776)*q+1482)*q-1920)*q - 945) / 92160
	v := float64(freedom)
	return z * (1 + (g1+(g2+(g3+g4/v)/v)/v)/v)
}

// cost is that of a mass, or of its trees in the reader's species. It is nil without a price.
func (e *event) cost(t *turn.Turn, mass calc.Kilograms) *price.Money {
	if e.Price == nil {
		return nil
	}
	var trees float64
	if need := render.Of(t, mass).Figures.Trees; need != nil {
		trees = need.Needed
	}
	return new(e.Price.Cost(mass, trees))
}

func (e *event) costText(p *lang.Printer, cost *price.Money) chat.Text {
	return p.Text("organiser.cost", lang.Str("Cost", cost.Words(p)), lang.Str("Price", e.Price.Words(p)))
}

// outlook adds the estimate and the cost to a reply that totals began, as far as
// the organisers have set a head count and a price.
func (e *event) outlook(t *turn.Turn, b breakdown, reply *chat.Reply, numbers *figures) {
	p := t.P
	counts := []lang.Arg{lang.Str("Expected", p.Int(e.Expected)), lang.Str("Counted", p.Int(b.total.Counted))}
	all := b.estimate(e.Expected)
	if numbers.Estimate = all; e.Expected > 0 {
		key := lang.Key("organiser.estimate.range")
		switch {
		case b.total.Counted >= e.Expected:
			key = "organiser.estimate.reached"
		case all == nil:
			key = "organiser.estimate.early"
		default:
			reply.Notes = append(reply.Notes, p.Text("organiser.estimate.typical", counts...))
			counts = append(counts, p.MassArg(all.Mass), lang.Str("Low", p.Mass(all.Low)), lang.Str("High", p.Mass(all.High)))
			if b.deviation == 0 {
				key = "organiser.estimate.alike"
			}
		}
		reply.Rows = append(reply.Rows, render.Line("📈", p.Text(key, counts...)))
	}
	if e.Price == nil || b.total.Counted == 0 {
		return
	}
	numbers.Cost = e.cost(t, b.total.Mass)
	line := e.costText(p, numbers.Cost)
	if all != nil {
		if all.Cost = e.cost(t, all.Mass); all.People > b.total.Counted {
			line = p.Text("organiser.cost_of_all", lang.Sub("Row", line), lang.Str("Cost", p.Number(all.Cost.Amount, 3)+" "+string(all.Cost.Currency)))
		}
	}
	reply.Rows = append(reply.Rows, render.Line("💰", line))
}
