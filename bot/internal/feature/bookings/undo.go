package bookings

import (
	"slices"
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/journal"
	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/text/date"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/internal/lang"
)

// chooseUndo offers the latest imports whose files have the typed text in their names.
func chooseUndo(t *turn.Turn, typed string) (chat.Reply, error) {
	const most, longestName = 10, 40
	batches, err := journal.Batches(t)
	batches = slices.DeleteFunc(batches, func(b journal.Batch) bool { return !strings.Contains(text.Fold(b.File), text.Fold(typed)) })
	if len(batches) == 0 {
		return t.Refuse("booking.undo.none"), err
	}
	question, reply := turn.Question[job]{Feature: feature, State: job{Asked: askUndo}}, t.Tell(askUndo)
	for _, b := range slices.Backward(batches[max(0, len(batches)-most):]) {
		label := lang.Clip(b.File, longestName) + " · " + journal.Spell(t.P, date.On(b.On))
		question.Choices = append(question.Choices, turn.Choice{Label: label, Value: string(b.ID)})
	}
	if len(batches) > most {
		reply.Notes = append(reply.Notes, t.P.Text("booking.undo.more"))
	}
	t.Deleting()
	return turn.Ask(t, question, reply), nil
}

func undo(t *turn.Turn, id string) (chat.Reply, error) {
	b, err := find(t, id)
	if b == nil {
		return t.Refuse("roster.reply.gone"), err
	}
	_, err = journal.RemoveBatch(t, b.ID)
	return t.Tell("booking.undo.done", lang.Quote("File", b.File)), err
}
