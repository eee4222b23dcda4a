package journeys

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/draft"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
)

// result lies behind a journey or, if its trip names no mode, a comparison.
type result struct {
	turn.Journey
	// Own is the total of the journey that a comparison was made from.
	Own *calc.Kilograms `json:"own_kg_co2e,omitempty"`

	ref  turn.Ref
	mine bool
	// asksReturn says that the user asked for a return in so many words.
	asksReturn bool
}

func (m result) set(t *turn.Turn) *journey.Set { return cmp.Or(t.Env.Set(m.Set), t.Set()) }

// remember keeps a result, counted with the set in force, and shows it.
func remember(t *turn.Turn, m result) chat.Reply {
	m.Set = t.Set().Name()
	return show(t, m, true)
}

// show draws a result. A fresh one is stored first, for its buttons.
func show(t *turn.Turn, m result, fresh bool) chat.Reply {
	var counted trip.Counted
	if !m.Modeless() {
		var err error
		if counted, err = m.Count(m.set(t)); err != nil {
			return t.Expired()
		}
	}
	if m.Mass = counted.Total; fresh {
		m.ref = turn.Remember(t, feature, m)
	}
	if m.Modeless() {
		return comparison(t, m)
	}
	return answer(t, m, counted)
}

// open reports false for a result that has expired or is another feature's.
func open(stored turn.Result, err error) (result, bool, error) {
	m, ok := turn.ContentOf[result](stored, feature)
	m.ref, m.mine = stored.Ref, stored.Mine
	return m, ok && len(m.Legs) > 0, err
}

func latest(t *turn.Turn) (result, bool, error) { return open(t.Latest()) }

// The verbs of the buttons. Each takes a result's Ref, then any detail after a slash.
const (
	verbShow    turn.Verb = "show"
	verbWay     turn.Verb = "way"
	verbMode    turn.Verb = "mode"
	verbSwap    turn.Verb = "swap"
	verbCompare turn.Verb = "compare"
	verbDetails turn.Verb = "details"
)

func (m result) action(verb turn.Verb, detail ...string) chat.Action {
	return turn.Action(feature, verb, strings.Join(append([]string{string(m.ref)}, detail...), "/"))
}

func actions() map[turn.Verb]turn.Handler {
	onResult := func(handle func(t *turn.Turn, m result, detail string) (chat.Reply, error)) turn.Handler {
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
		verbShow:    onResult(func(t *turn.Turn, m result, _ string) (chat.Reply, error) { return show(t, m, false), nil }),
		verbDetails: onResult(func(t *turn.Turn, m result, _ string) (chat.Reply, error) { return details(t, m) }),
		verbCompare: onResult(func(t *turn.Turn, m result, _ string) (chat.Reply, error) { return compare(t, m) }),
		verbWay:     onResult(turnRound),
		verbMode:    onResult(pickMode),
		verbSwap:    onResult(swap),
		verbDiesel:  onResult(burnDiesel),
	}
}

func turnRound(t *turn.Turn, m result, _ string) (chat.Reply, error) {
	if m.Own != nil {
		own := *m.Own * 2
		if m.Return {
			own = *m.Own / 2
		}
		m.Own = &own
	}
	m.Trip = m.Doubled(!m.Return)
	reply := remember(t, m)
	reply.Replace = m.mine
	return reply, nil
}

func pickMode(t *turn.Turn, m result, mode string) (chat.Reply, error) {
	d := draft.Reopen(m.Trip, typed)
	d.Amend(trip.Reading{Parts: []trip.Part{{Mode: journey.Mode(mode)}}})
	return present(t, d), nil
}

func swap(t *turn.Turn, m result, detail string) (chat.Reply, error) {
	first, second, _ := strings.Cut(detail, "/")
	doubt, _ := strconv.Atoi(first)
	other, _ := strconv.Atoi(second)
	d := draft.Reopen(m.Trip, draft.Options{Compare: m.Modeless()})
	if !d.Swap(doubt, other) {
		return t.Expired(), nil
	}
	reply := present(t, d)
	reply.Replace = m.mine
	return reply, nil
}

// finishButtons adds Share, and as many namesakes as a reply has room for. An
// answer shared with a channel keeps only Details, so that nobody changes it.
func (m result) finishButtons(t *turn.Turn, buttons []chat.Button) []chat.Button {
	const mostButtons = 10
	if t.Sharing {
		return []chat.Button{m.detailsButton(t)}
	}
	buttons = append(buttons, t.Share(m.action(verbShow))...)
	render.Namesakes(t.P, m.Trip, func(label string, doubt, other int) {
		buttons = append(buttons, chat.Button{Label: label, Action: m.action(verbSwap, strconv.Itoa(doubt), strconv.Itoa(other))})
	})
	return buttons[:min(len(buttons), mostButtons)]
}

func (m result) detailsButton(t *turn.Turn) chat.Button {
	return t.Button("core.button.details", m.action(verbDetails))
}

// wayButton turns the journey round, unless it holds its way home.
func (m result) wayButton(t *turn.Turn, buttons []chat.Button) []chat.Button {
	switch {
	case m.Closed:
		return buttons
	case m.Return:
		return append(buttons, t.Button("journey.button.one_way", m.action(verbWay)))
	}
	return append(buttons, t.Button("journey.button.return", m.action(verbWay)))
}
