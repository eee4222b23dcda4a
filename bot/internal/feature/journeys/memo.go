package journeys

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/grammar"
	"github.com/lindenbot/linden/bot/internal/itinerary"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/internal/lang"
)

// memo lies behind a journey or, if its trip names no mode, a comparison.
// Other features read it as an itinerary.Trip and take "kg_co2e" from it.
type memo struct {
	itinerary.Trip
	// Set is the one that the answer was counted with.
	Set   journey.SetName `json:"set"`
	Total calc.Kilograms  `json:"kg_co2e,omitempty"`
	// Own is the total of the journey that a comparison was made from.
	Own *calc.Kilograms `json:"own_kg_co2e,omitempty"`

	ref  turn.Ref
	mine bool
	// asksReturn says that the user asked for a return in so many words.
	asksReturn bool
}

func (m memo) set(t *turn.Turn) *journey.Set { return cmp.Or(t.Env.Set(m.Set), t.Set()) }

// remember keeps a memo, counted with the set in force, and shows it.
func remember(t *turn.Turn, m memo) chat.Reply {
	m.Set = t.Set().Name()
	return show(t, m, true)
}

// show draws a memo. A fresh one is stored first, for its buttons.
func show(t *turn.Turn, m memo, fresh bool) chat.Reply {
	var counted itinerary.Counted
	if !m.Modeless() {
		var err error
		if counted, err = m.Count(m.set(t)); err != nil {
			return t.Expired()
		}
	}
	if m.Total = counted.Total; fresh {
		m.ref = turn.Remember(t, itinerary.Feature, m)
	}
	if m.Modeless() {
		return comparison(t, m)
	}
	return result(t, m, counted)
}

func open(stored turn.Memo, ok bool, err error) (memo, bool, error) {
	if err != nil || !ok || stored.Feature != itinerary.Feature {
		return memo{}, false, err
	}
	m, err := turn.ContentOf[memo](stored)
	m.ref, m.mine = stored.Ref, stored.Mine
	return m, err == nil && len(m.Legs) > 0, err
}

func latest(t *turn.Turn) (memo, bool, error) { return open(t.Latest()) }

// The verbs of the buttons. Each takes a memo's Ref, then any detail after a slash.
const (
	verbShow    turn.Verb = "show"
	verbWay     turn.Verb = "way"
	verbMode    turn.Verb = "mode"
	verbSwap    turn.Verb = "swap"
	verbCompare turn.Verb = "compare"
	verbDetails turn.Verb = "details"
)

func (m memo) action(verb turn.Verb, detail ...string) chat.Action {
	return turn.Action(itinerary.Feature, verb, strings.Join(append([]string{string(m.ref)}, detail...), "/"))
}

func actions() map[turn.Verb]turn.Handler {
	onMemo := func(handle func(t *turn.Turn, m memo, detail string) (chat.Reply, error)) turn.Handler {
		return func(t *turn.Turn, argument string) (chat.Reply, error) {
			ref, detail, _ := strings.Cut(argument, "/")
			m, ok, err := open(t.Recall(turn.Ref(ref)))
			if !ok {
				return t.Expired(), err
			}
			return handle(t, m, detail)
		}
	}
	return map[turn.Verb]turn.Handler{
		verbShow:    onMemo(func(t *turn.Turn, m memo, _ string) (chat.Reply, error) { return show(t, m, false), nil }),
		verbDetails: onMemo(func(t *turn.Turn, m memo, _ string) (chat.Reply, error) { return details(t, m) }),
		verbCompare: onMemo(func(t *turn.Turn, m memo, _ string) (chat.Reply, error) { return compare(t, m) }),
		verbWay:     onMemo(turnRound),
		verbMode:    onMemo(pickMode),
		verbSwap:    onMemo(swap),
	}
}

func turnRound(t *turn.Turn, m memo, _ string) (chat.Reply, error) {
	if m.Own != nil {
		own := *m.Own * 2
		if m.Return {
			own = *m.Own / 2
		}
		m.Own = &own
	}
	m.Return = !m.Return && !m.Closed
	reply := remember(t, m)
	reply.Replace = m.mine
	return reply, nil
}

func pickMode(t *turn.Turn, m memo, mode string) (chat.Reply, error) {
	draft := itinerary.Reopen(m.Trip, typed)
	draft.Amend(grammar.Statement{Parts: []grammar.Part{{Mode: journey.Mode(mode)}}})
	return present(t, draft), nil
}

func swap(t *turn.Turn, m memo, detail string) (chat.Reply, error) {
	first, second, _ := strings.Cut(detail, "/")
	doubt, _ := strconv.Atoi(first)
	other, _ := strconv.Atoi(second)
	draft := itinerary.Reopen(m.Trip, itinerary.Options{Compare: m.Modeless()})
	if !draft.Swap(doubt, other) {
		return t.Expired(), nil
	}
	reply := present(t, draft)
	reply.Replace = m.mine
	return reply, nil
}

// mostButtons is what a reply may hold.
const mostButtons = 10

// finishButtons adds Share, and as many namesakes as there is room for, the
// likeliest of each place first. An answer shared with a channel keeps only
// Details, so that nobody changes what was shared.
func (m memo) finishButtons(t *turn.Turn, buttons []chat.Button) []chat.Button {
	const mostSwaps = 3
	if t.Sharing {
		return []chat.Button{m.detailsButton(t)}
	}
	buttons = append(buttons, t.Share(m.action(verbShow))...)
	room := min(len(buttons)+mostSwaps, mostButtons)
	for rank := range mostSwaps {
		for i, doubt := range m.Doubts {
			if rank < len(doubt.Others) && len(buttons) < room {
				label := t.P.String("journey.button.swap", lang.Str("Place", itinerary.FullName(t.P, doubt.Others[rank])))
				buttons = append(buttons, chat.Button{Label: label, Action: m.action(verbSwap, strconv.Itoa(i), strconv.Itoa(rank))})
			}
		}
	}
	return buttons
}

func (m memo) detailsButton(t *turn.Turn) chat.Button {
	return t.Button("core.button.details", m.action(verbDetails))
}

// wayButton turns the journey round, unless it holds its way home.
func (m memo) wayButton(t *turn.Turn, buttons []chat.Button) []chat.Button {
	switch {
	case m.Closed:
		return buttons
	case m.Return:
		return append(buttons, t.Button("journey.button.one_way", m.action(verbWay)))
	}
	return append(buttons, t.Button("journey.button.return", m.action(verbWay)))
}
