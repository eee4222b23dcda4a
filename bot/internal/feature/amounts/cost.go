package amounts

import (
	"slices"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/price"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/internal/lang"
)

// takePrices keeps one price, if it can the first with a unit. Other money has no place.
func (r *reading) takePrices(prices []price.Found) {
	kept := max(0, slices.IndexFunc(prices, func(f price.Found) bool { return f.Per != "" }))
	for i := range prices {
		if i == kept {
			r.price = &prices[i]
		} else {
			r.strays = append(r.strays, prices[i].Typed)
		}
	}
}

func (r *reading) judgePrice(t *turn.Turn, j *judged) {
	if r.price == nil {
		if r.says("want.price") {
			j.note("price.none")
		}
		return
	}
	if j.Price = new(r.price.Price); j.refusal == nil {
		j.refusal = r.price.Refusal(t.P)
	}
	if r.price.Per == "" && r.price.Each && len(r.masses) == 0 && r.anyPart(func(p *part) bool { return p.named() || p.treeWord }) {
		j.Price.Per = price.Tree
	}
	if r.price.Number.Ambiguous {
		j.notes = append(j.notes, t.ReadAs(r.price.Number))
	}
}

func askPrice(t *turn.Turn, q query) chat.Reply {
	var choices []turn.Choice
	for _, unit := range []price.Unit{price.Tree, price.Tonne} {
		choices = append(choices, turn.Choice{Label: price.Price{Money: q.Price.Money, Per: unit}.Words(t.P), Value: string(unit)})
	}
	return ask(t, asking{Query: q, Gap: priceGap}, chat.Question, t.P.Text("price.ask", lang.Str("Money", q.Price.Money.Words(t.P))), choices)
}

// paidTrees is how many trees a price is paid for: those planted, else those needed.
func paidTrees(t *turn.Turn, q query) float64 {
	if q.View == plantView {
		return q.planted()
	}
	return firstNeed(t, q).Needed
}
