package events

import (
	"cmp"
	"path"
	"strconv"
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/trip"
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

// OtherRows is the way that an import's reply offers to count its rows instead:
// "one-way", "return", or "" if each row states its own.
func OtherRows(reply chat.Reply) string {
	for _, button := range reply.Buttons {
		if _, verb, argument := turn.SplitAction(button.Action); verb == verbRecount {
			return wayNames[trip.Way(strings.TrimPrefix(path.Ext(argument), "."))]
		}
	}
	return ""
}

// Recount counts the roster's rows "one-way" or "return".
func Recount(t *turn.Turn, rows string) (chat.Reply, error) {
	way := trip.Return
	if rows == wayNames[trip.OneWay] {
		way = trip.OneWay
	}
	return withNewest(t, func(e *event) (chat.Reply, error) { return recount(t, e, e.Roster.id()+"."+string(way)) })
}

// Reading says in full how the roster was read.
func Reading(t *turn.Turn) (chat.Reply, error) {
	return withNewest(t, func(e *event) (chat.Reply, error) { return showReading(t, e, e.Roster.id()) })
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

// Rename gives the event a name.
func Rename(t *turn.Turn, name string) (chat.Reply, error) {
	return withNewest(t, func(e *event) (chat.Reply, error) { return rename(t, e, name) })
}

// SetPrice takes a price as it is typed. It refuses one that chat would ask about.
func SetPrice(t *turn.Turn, typed string) (chat.Reply, error) {
	reply, err := withNewest(t, func(e *event) (chat.Reply, error) { return setPrice(t, e, typed) })
	if reply.Kind == chat.Question {
		reply = t.Refuse("organiser.price.usage")
	}
	return reply, err
}

// Expect sets the head count.
func Expect(t *turn.Turn, people int) (chat.Reply, error) {
	return withNewest(t, func(e *event) (chat.Reply, error) { return setExpected(t, e, strconv.Itoa(people)) })
}

// Report takes the event's total apart.
func Report(t *turn.Turn) (chat.Reply, error) {
	return withNewest(t, func(e *event) (chat.Reply, error) { return report(t, e, "") })
}

// Export gives the event's rows as a table, or its report as a PDF or a slide.
func Export(t *turn.Turn, format render.Format) (chat.Reply, error) {
	return withNewest(t, func(e *event) (chat.Reply, error) { return exportAs(t, e, format) })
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
