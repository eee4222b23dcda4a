package events

import (
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/internal/lang"
)

// result is the figure in hand, for "method" and for follow-ups about trees.
type result struct {
	Set journey.SetName `json:"set"`
	turn.Total
}

func (e *event) remember(t *turn.Turn, mass calc.Kilograms) {
	turn.Remember(t, feature, result{e.Settings.Factors, turn.Total{Mass: mass}})
}

func explain(t *turn.Turn, m result) (chat.Reply, error) {
	p := t.P
	reply := t.Tell("event.explain.headline", p.MassArg(m.Mass))
	reply.Rows = append([]chat.Row{
		render.Line("🧮", p.Text("event.explain.sum")),
		render.Line("📏", p.Text("event.explain.distance", lang.Str("Detour", p.Decimal(journey.Detour, 2)), lang.Str("Limit", t.Distance(journey.TrainBelow)))),
	}, render.Details(t, m.Mass)...)
	reply.Notes = []chat.Text{p.Text("event.report.method", lang.Str("Set", render.SetName(t, m.Set)))}
	return reply, nil
}
