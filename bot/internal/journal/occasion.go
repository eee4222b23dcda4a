package journal

import (
	"regexp"
	"strings"

	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/text/date"
	"github.com/lindenbot/linden/bot/internal/text/measure"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/internal/lang"
)

var (
	purposes     = text.NewLexicon("purpose")
	occasionCues = measure.NewGate(map[string][]lang.Concept{"date": {"date"}, "purpose": {"purpose", "bare"}})
	dateDigits   = regexp.MustCompile(`(?i)\b(?:[qths]|fy|gj|[ck]w ?)\d|\d[./-] ?\d|\b(?:19|20)\d\d\b|\d(?:st|nd|rd|th|er|º|\. )|\b(?:am|dne) \d\d?\.`)
)

// OccasionIn returns when and why a message says that something was done, and
// the message without those words.
func OccasionIn(t *turn.Turn, typed string) (o trip.Occasion, rest string) {
	if !occasionCues(typed) && (!strings.ContainsAny(typed, "0123456789") || !dateDigits.MatchString(typed)) {
		return o, typed
	}
	o.When, rest, _ = Find(t, typed, date.Near) // Without the store, a fiscal year stays in doubt.
	m := purposes.Scan(strings.TrimRight(rest, " .!"), t.P.Tag())
	for i := len(m.Tokens) - 1; i >= 0; i-- {
		token, before := m.At(i), m.At(i-1)
		purpose, said := token.In("purpose")
		// A word such as "work" or "private" counts only at the end: it may be a place, or a kind of jet.
		// A date before it sets it apart, as a comma does.
		set := o.When.Typed != "" && strings.HasSuffix(strings.TrimSpace(strings.TrimSuffix(strings.TrimRight(typed, " .!"), token.Raw)), o.When.Typed)
		if bare, is := token.In("bare"); is && i == len(m.Tokens)-1 && (i == 0 || before.Raw == "," || before.Is("not") || set || bare == string(trip.Personal)) {
			purpose, said = bare, true
		}
		if !said {
			continue
		}
		start := token.Start
		if before.Is("not") {
			start, purpose = before.Start, string(trip.Personal)
		}
		if o.Purpose != trip.Personal {
			o.Purpose = trip.Purpose(purpose)
		}
		rest = rest[:start] + " " + rest[token.End:]
	}
	return o, strings.Trim(rest, " ,")
}
