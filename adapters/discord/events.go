package discord

import (
	"context"
	"encoding/json"

	"github.com/lindenbot/linden/adapters/discord/internal/gateway"
)

// receive runs on a connection's read loop, so it only hands work over.
func (a *Adapter) receive(event gateway.Event) {
	var errand func(context.Context)
	switch event.Type {
	case "MESSAGE_CREATE":
		var m received
		if json.Unmarshal(event.Data, &m) == nil && m.addressed(event.Self) {
			errand = a.hear(&m, event.Self)
		}
	case "READY", "GUILD_CREATE", "GUILD_DELETE":
		a.noteMembership(event)
	case "INTERACTION_CREATE":
		errand = func(ctx context.Context) {
			var in interaction
			if err := json.Unmarshal(event.Data, &in); err != nil {
				a.warn("an interaction was not understood", err)
				return
			}
			a.interact(ctx, &in, nil)
		}
	}
	if errand != nil && !a.dispatcher.Go(errand) {
		a.log.Warn("an event was dropped, with too much work in hand")
	}
}
