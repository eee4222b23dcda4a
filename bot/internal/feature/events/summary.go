package events

import (
	"fmt"
	"slices"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/turn"
)

// What a crowd that presses Report together shares.
var (
	summaries = turn.NewMemo[breakdown]()
	pictures  = turn.NewMemo[chat.File]()
)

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
