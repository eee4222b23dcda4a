package events

import (
	"cmp"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/turn"
)

// These are for a caller that has values and no message, such as the command
// line. Import founds an event, and the others work on the channel's newest.

// Import founds an event at a venue, or at none, with the attached roster.
func Import(t *turn.Turn, venue string) (chat.Reply, error) {
	if len(t.Request.Attachments) == 0 {
		return t.Refuse("event.import.usage"), nil
	}
	return foundFromFile(t, cmp.Or(venue, noVenue))
}

// Counted is how many people are in the event's total.
func Counted(t *turn.Turn) (people int, err error) {
	_, err = withNewest(t, func(e *event) (chat.Reply, error) {
		total, err := e.total(t)
		people = total.Counted
		return chat.Reply{}, err
	})
	return people, err
}

// Export gives the event's rows as a table or, for render.PNG, its chart.
func Export(t *turn.Turn, format render.Format) (chat.Reply, error) {
	return withNewest(t, func(e *event) (chat.Reply, error) {
		if format == render.PNG {
			return report(t, e, "")
		}
		return exportAs(t, e, format)
	})
}

// Rank compares some venues or, without any, searches for the best.
func Rank(t *turn.Turn, candidates []string) (chat.Reply, error) {
	var names []string
	for _, candidate := range candidates {
		names = append(names, splitCandidates(t, candidate)...)
	}
	return withNewest(t, func(e *event) (chat.Reply, error) { return rankNamed(t, e, names) })
}

func withNewest(t *turn.Turn, then func(*event) (chat.Reply, error)) (chat.Reply, error) {
	events, err := channelList(t).events(t)
	if err != nil || len(events) == 0 {
		return t.Refuse("event.gone"), err
	}
	return then(events[0])
}
