package events

import (
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/internal/lang"
)

// memo is the figure in hand, for "method" and for follow-ups about trees.
type memo struct {
	Set  journey.SetName `json:"set"`
	Mass calc.Kilograms  `json:"kg_co2e"`
}

func (e *event) remember(t *turn.Turn, mass calc.Kilograms) {
	turn.Remember(t, feature, memo{e.Settings.Factors, mass})
}

func explain(t *turn.Turn, stored turn.Memo) (chat.Reply, error) {
	m, err := turn.ContentOf[memo](stored)
	if err != nil {
		return chat.Reply{}, err
	}
	p := t.P
	reply := t.Tell("event.explain.headline", lang.Str("Mass", p.Mass(m.Mass)))
	reply.Rows = append([]chat.Row{
		render.Line("🧮", p.Text("event.explain.sum")),
		render.Line("📏", p.Text("event.explain.distance", lang.Str("Detour", p.Decimal(journey.Detour, 2)), lang.Str("Limit", t.Distance(journey.TrainBelow)))),
	}, render.Details(t, m.Mass)...)
	reply.Notes = []chat.Text{p.Text("event.report.method", lang.Str("Set", string(m.Set)))}
	return reply, nil
}
