package ledger

import (
	"slices"
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/draft"
	"github.com/lindenbot/linden/bot/internal/grammar"
	"github.com/lindenbot/linden/bot/internal/journal"
	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/text/date"
	"github.com/lindenbot/linden/bot/internal/text/measure"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/internal/lang"
)

var (
	itemWords = text.NewLexicon("journey", "routine")
	itemCues  = measure.NewGate(map[string][]lang.Concept{"routine": {"routine", "stay", "nights"}, "journey": {"nights"}})
)

func holds(m *text.Message, concept lang.Concept) bool {
	return slices.ContainsFunc(m.Tokens, func(token text.Token) bool { return token.Is(concept) })
}

// isWayToWork finds a commute that is not called one: "I drive to work 4 days a week".
func isWayToWork(t *turn.Turn, m *text.Message) bool {
	return holds(m, "per.week") && holds(new(words.Scan(m.Text, t.P.Tag())), "log.to_work")
}

// read makes an item of a commute, work at home, a hotel stay or a journey. It
// returns nil if the message is none of them.
func read(t *turn.Turn, typed string, commute bool) *item {
	occasion, rest := journal.OccasionIn(t, typed)
	m := itemWords.Scan(rest, t.P.Tag())
	var it *item
	if commute = commute || holds(&m, "routine.commute") || isWayToWork(t, &m); commute || holds(&m, "routine.home") {
		it = readRoutine(t, &m, commute)
		if when := occasion.When; when.Weekdays && when.Doubt == "" {
			if r := it.Routine; it.Draft == nil {
				fill(&r.HomeDays, float64(when.Period.Days()))
			} else if fill(&r.Days, float64(when.Period.Days())) || r.Per == trip.Week {
				r.Per, occasion.When = trip.Week, date.Found{}
			}
		}
	} else {
		it = readStay(t, &m, occasion.When)
	}
	if it == nil && !commute {
		const workweek = 5
		if occasion.When.Weekdays && occasion.When.Period.Days() == workweek {
			rest += " " + occasion.When.Typed // The grammar counts "mon-fri".
		}
		if said := grammar.Read(rest, t.P.Tag()); draft.IsJourney(said) {
			it = &item{Draft: draft.New(said, draft.Options{})}
		}
	}
	if it != nil {
		it.ID, it.Occasion = journal.IDOf(turn.NewID()), occasion
	}
	return it
}

func logCommand(t *turn.Turn, typed string) (chat.Reply, error) {
	if occasion, rest := journal.OccasionIn(t, typed); onlyNoise(t, rest) {
		return saveLatest(t, occasion)
	}
	it := read(t, typed, false)
	if it == nil {
		return t.Refuse("ledger.bad.entry", lang.Quote("Typed", typed)), nil
	}
	it.Keep = true
	return it.advance(t)
}

// saveCommand takes "save", "save it for work" and "save train 100 km". Since
// "save" also begins sentences about savings, it takes only a whole item.
func saveCommand(t *turn.Turn, typed string) (chat.Reply, error) {
	occasion, rest := journal.OccasionIn(t, typed)
	if onlyNoise(t, rest) {
		return saveLatest(t, occasion)
	}
	m := itemWords.Scan(rest, t.P.Tag())
	if _, mode := m.At(0).In("mode"); mode && occasion != (trip.Occasion{}) || mode && m.At(1).Kind == text.Number || m.At(0).Is("routine.commute") {
		return logCommand(t, typed)
	}
	return chat.Reply{}, turn.ErrPass
}

// commuteCommand passes on a sentence such as "commute is 14 miles".
func commuteCommand(t *turn.Turn, typed string) (chat.Reply, error) {
	if m := itemWords.Scan(typed, t.P.Tag()); m.At(0).Is("sentence") {
		return chat.Reply{}, turn.ErrPass
	}
	return read(t, typed, true).advance(t)
}

// offer takes hotel stays, work at home, and changes to the item or the entry just shown.
func offer(t *turn.Turn, typed string) (chat.Reply, error) {
	if t.FollowsUp(feature, typed) && !t.Request.Cited && (offers(t, verbDate) || offers(t, verbDetails)) {
		if reply, taken, err := followUp(t, typed); taken {
			return reply, err
		}
	}
	if itemCues(typed) {
		if it := read(t, typed, false); it != nil && it.meant(typed) {
			return it.advance(t)
		}
	}
	return chat.Reply{}, turn.ErrPass
}

// meant reports whether a message with no command asks for this item. A journey that merely
// speaks of commuting is answered as a journey, and so is talk about hotels and home left alone.
func (it *item) meant(typed string) bool {
	const short = 4
	if it.Routine != nil {
		return it.Routine.HomeDays != 0 || it.Draft == nil && it.Unread == nil && len(strings.Fields(typed)) <= short
	}
	return it.Stay != nil
}

func offers(t *turn.Turn, verb turn.Verb) bool {
	_, offered := t.Offered(feature, verb)
	return offered
}

// followUp changes an entry's date or purpose at once. Any other change is only
// shown, with a button to correct the entry, as it may be a mere "what if".
func followUp(t *turn.Turn, typed string) (reply chat.Reply, taken bool, err error) {
	occasion, rest := journal.OccasionIn(t, typed)
	said := grammar.Read(rest, t.P.Tag())
	alone := occasion != (trip.Occasion{}) && len(said.Parts) == 0 && !said.Adjusts() && said.Chatter == 0 && len(said.Remarks) == 0
	id, logged := t.Offered(feature, verbDate)
	if logged && alone {
		reply, err = redate(t, idIn(id), occasion)
		return reply, true, err
	}
	result, err := t.Latest()
	it, own := turn.ContentOf[*item](result, feature)
	if !own || logged && it.ID != idIn(id) {
		return reply, false, err
	}
	switch m := itemWords.Scan(rest, t.P.Tag()); {
	case alone:
	case it.Routine != nil && it.amendRoutine(t, &m):
	case it.Routine == nil && len(it.Trip.Legs) > 0 && said.Chatter == 0 && draft.IsFollowUp(said) && !said.Compare:
		it.Draft = draft.Reopen(it.Trip, draft.Options{})
		it.Draft.Nights = it.Trip.Nights
		it.Draft.Amend(said)
	default:
		return reply, false, nil
	}
	if logged {
		it.Occasion = trip.Occasion{} // The entry has the latest word on it.
	}
	it.Occasion, it.Replaces, it.Keep = occasion.Or(it.Occasion), it.Replaces || logged, false
	reply, err = it.advance(t)
	return reply, true, err
}

func saveLatest(t *turn.Turn, occasion trip.Occasion) (chat.Reply, error) {
	result, err := t.LatestJourney()
	_, own := turn.ContentOf[*item](result, feature)
	if _, ok := result.Journey(); ok || own {
		return save(t, result, occasion)
	}
	if t.Away() {
		err = turn.ErrAway
	}
	return t.Refuse("ledger.save.nothing"), err
}

// save keeps what lies behind an answer, which may be one that someone shared.
func save(t *turn.Turn, result turn.Result, occasion trip.Occasion) (chat.Reply, error) {
	it, own := turn.ContentOf[*item](result, feature)
	if !own {
		answer, ok := result.Journey()
		if !ok {
			return t.Expired(), nil
		}
		// The entry keeps the figure that was shown, which has no nights. Its id
		// comes from the answer, so that saving it twice keeps one.
		answer.Nights, answer.Remarks, answer.Doubts = 0, nil, nil
		it = &item{ID: journal.IDOf(string(result.Ref)), Trip: answer.Trip, Occasion: answer.Occasion, Set: answer.Set, Shown: true}
	}
	if !result.Mine {
		it.Occasion.Purpose = "" // Why someone else travelled says nothing of this user.
	}
	log, err := journal.Open(t)
	if err != nil {
		return chat.Reply{}, err
	}
	if earlier := log.Find(it.ID); earlier != nil && !it.Replaces {
		if occasion != (trip.Occasion{}) {
			return redate(t, it.ID, occasion)
		}
		return private(entryReply(t, log, earlier, "ledger.save.already"), nil)
	}
	it.Occasion, it.Keep = occasion.Or(it.Occasion), true
	return it.advance(t)
}
