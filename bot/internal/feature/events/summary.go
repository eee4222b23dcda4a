package events

import (
	"encoding/json"
	"fmt"
	"slices"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/turn"
)

// What a crowd that presses Report together shares.
var (
	summaries = turn.NewMemo[breakdown]()
	pictures  = turn.NewMemo[chat.File]()
	replies   = turn.NewMemo[chat.Reply]()
)

// together gives one reply to all who ask the same thing at once and would be told
// the same. Without it, fifty exports of 25,000 entries take 7 times the CPU, and most are refused as busy.
func (e *event) together(t *turn.Turn, question string, answer func() (chat.Reply, error)) (chat.Reply, error) {
	record, err := json.Marshal(e)
	if err != nil {
		return chat.Reply{}, err
	}
	name := fmt.Sprintf("%s %q %q %q %t %t %t", record, question, t.Settings, t.Request.Locale, e.confides(t), t.Sharing, t.Request.Direct)
	reply, err := replies.Together(t, name, answer)
	reply.Rows, reply.Notes, reply.Buttons, reply.Files = slices.Clone(reply.Rows), slices.Clone(reply.Notes), slices.Clone(reply.Buttons), slices.Clone(reply.Files)
	return reply, err
}

// summary is the event's breakdown as far as a report shows it. A replica reads
// the entries once for each change, however many ask.
func (e *event) summary(t *turn.Turn) (breakdown, error) {
	// The sums are part of the version, since a restore can set the count of changes back.
	version, err := t.Peek(append(e.ID.counterKeys(), e.ID.changesKey())...)
	if err != nil {
		return breakdown{}, err
	}
	name := string(e.ID)
	if e.Roster != nil {
		name = string(e.Roster.Table)
	}
	return summaries.Get(t, name, fmt.Sprintf("%q", version), func() (breakdown, error) {
		entries, err := e.groups(t)
		if err != nil {
			return breakdown{}, err
		}
		return breakDown(entries).abridged(scrolls(t)), nil
	})
}

// abridged is small enough to keep at any size of event. It has the largest
// origins, the largest that everyone may see, and the first uncounted rows or all.
func (b breakdown) abridged(allRows bool) breakdown {
	const maxRows = 100
	var origins []source
	common := 0
	for i, o := range b.origins {
		if o.People >= crowd {
			common++
		}
		if i < maxOrigins || o.People >= crowd && common <= maxOrigins {
			origins = append(origins, o)
		}
	}
	if b.origins = origins; !allRows {
		b.uncounted = slices.Clone(b.uncounted[:min(len(b.uncounted), maxRows)])
	}
	return b
}
