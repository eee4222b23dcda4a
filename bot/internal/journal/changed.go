package journal

import "github.com/lindenbot/linden/bot/internal/turn"

// Changed is the user's dated entries as the turn will leave them, for a turn
// that has saved or cleared the log.
func Changed(t *turn.Turn) (entries []Entry, err error) {
	for _, key := range pageKeys(t.User()) {
		if err := visitPage(t.Written(key), nil, func(e *Entry) { entries = append(entries, *e) }); err != nil {
			return nil, err
		}
	}
	return entries, nil
}
