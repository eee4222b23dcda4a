// Package erase removes everything about a user who asks to be forgotten.
package erase

import (
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/internal/lang"
)

// Feature returns the feature. What each other feature holds, its Forget removes.
func Feature() turn.Feature {
	return turn.Feature{Name: turn.Erasure, Commands: map[lang.Concept]turn.Handler{"command.forget": ask}, Resume: resume}
}

var words = text.NewLexicon("erase")

func ask(t *turn.Turn, rest string) (chat.Reply, error) {
	if message := words.Scan(rest, t.P.Tag()); !message.OnlyNoiseOr(text.Noise) {
		return chat.Reply{}, turn.ErrPass
	}
	question := turn.Question[struct{}]{Feature: turn.Erasure, Buttons: turn.Confirmation(t, "erase.button")}
	return turn.Ask(t, question, chat.Reply{Headline: t.P.Text("erase.ask")}), nil
}

func resume(t *turn.Turn, answer turn.Answer) (chat.Reply, error) {
	confirmed, err := t.Confirmed(answer)
	if err != nil || !confirmed {
		return t.Tell("core.cancelled"), err
	}
	reply := t.Tell("erase.done")
	reply.Notes = []chat.Text{t.P.Text("erase.rosters")}
	reply.Stale, err = t.Erase()
	return reply, err
}
