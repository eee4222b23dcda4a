package ledger

import (
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/feature/events"
	"github.com/lindenbot/linden/bot/internal/turn"
)

func askToForget(t *turn.Turn, rest string) (chat.Reply, error) {
	if !onlyNoise(t, rest) {
		return chat.Reply{}, turn.ErrPass
	}
	question := turn.Question[step]{Feature: feature, State: confirmingForget, Buttons: turn.Confirmation(t, "ledger.button.forget")}
	return turn.Ask(t, question, chat.Reply{Headline: t.P.Text("ledger.forget.ask")}), nil
}

func forget(t *turn.Turn) (chat.Reply, error) {
	reply := t.Tell("ledger.forget.done")
	reply.Notes = []chat.Text{t.P.Text("ledger.forget.rosters")}
	err := t.Erase(func(in *turn.Turn) error {
		in.Drop(table(in))
		stale, err := events.Forget(in)
		reply.Stale = append(reply.Stale, stale...)
		return err
	})
	return reply, err
}
