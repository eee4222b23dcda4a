package journeys

import (
	"slices"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc/journey"
)

const verbDiesel turn.Verb = "diesel"

// dieselButton is offered where litres were taken to be petrol.
func (m result) dieselButton(t *turn.Turn) []chat.Button {
	assumed := slices.ContainsFunc(m.Legs, func(leg trip.Leg) bool { return render.PetrolAssumed(leg.Leg) })
	if !assumed && (m.Instead == nil || !render.PetrolAssumed(*m.Instead)) {
		return nil
	}
	return []chat.Button{t.Button("figure.button.diesel", m.action(verbDiesel))}
}

func burnDiesel(t *turn.Turn, m result, _ string) (chat.Reply, error) {
	vehicles := []*journey.Leg{m.Instead}
	for i := range m.Legs {
		vehicles = append(vehicles, &m.Legs[i].Leg)
	}
	for _, vehicle := range vehicles {
		if vehicle != nil && render.PetrolAssumed(*vehicle) {
			vehicle.Fuel = journey.Diesel
		}
	}
	reply := remember(t, m)
	reply.Replace = m.mine
	return reply, nil
}
