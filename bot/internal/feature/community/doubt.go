package community

import (
	"slices"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/journal"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/internal/lang"
)

func offerCheck(t *turn.Turn, reply *chat.Reply, doubts []doubt) {
	if len(doubts) > 0 {
		reply.Notes = append(reply.Notes, t.P.Text("community.doubt.yours", t.P.NumberArg(len(doubts))))
		reply.Buttons = slices.Insert(reply.Buttons, 0, button(t, "check", verbCheck, ""))
	}
}

func (m *member) doubts(t *turn.Turn) ([]doubt, error) {
	var entries []journal.Entry
	err := journal.Logs(t, []turn.Tag{t.User()}, func(e *journal.Entry) { entries = append(entries, *e) })
	_, doubts := m.sift(entries)
	return doubts, err
}

// remind points the user to their entries in doubt.
func (m *member) remind(t *turn.Turn, reply *chat.Reply) error {
	doubts, err := m.doubts(t)
	offerCheck(t, reply, doubts)
	return err
}

// check asks the user about the first of their entries in doubt.
func check(t *turn.Turn, _ string) (chat.Reply, error) {
	m, err := turn.Get[member](t, memberKey(t))
	var doubts []doubt
	if m != nil {
		doubts, err = m.doubts(t)
	}
	if len(doubts) == 0 || err != nil {
		return private(t, "community.doubt.none"), err
	}
	d := doubts[0]
	what := goal{view: view{Period: d.When}, Amount: float64(d.Saved), Saving: true}
	if d.mode != "" {
		what.Modes, what.Saving, what.Amount = []journey.Mode{d.mode}, false, 0
		for _, line := range d.Lines {
			if line.Mode == d.mode {
				what.Amount += line.Quantity
			}
		}
	}
	key, answers := lang.Key("community.doubt.ask"), turn.Confirmation(t, "community.button.vouch")
	if answers[1].Label = t.P.String("community.button.withhold"); d.impossible {
		key, answers = "community.doubt.impossible", answers[1:]
	}
	reply := private(t, key, lang.Str("What", what.title(t)), days(t, d.When))
	reply.Kind, reply.Notes = chat.Question, []chat.Text{t.P.Text("community.doubt.correct")}
	return turn.Ask(t, turn.Question[asked]{Feature: name, State: asked{Entry: markOf(d.Entry)}, Buttons: answers}, reply), nil
}

func settle(t *turn.Turn, mark journal.ID, answer turn.Answer) (chat.Reply, error) {
	vouched, err := t.Confirmed(answer)
	if err != nil {
		return chat.Reply{}, err
	}
	m, err := turn.Get[member](t, memberKey(t))
	if m == nil {
		return t.Expired(), err
	}
	doubts, err := m.doubts(t)
	at := slices.IndexFunc(doubts, func(d doubt) bool { return markOf(d.Entry) == mark })
	if at < 0 || err != nil {
		return private(t, "community.doubt.none"), err
	}
	reply := private(t, "community.doubt.withheld")
	if vouched = vouched && !doubts[at].impossible; vouched {
		reply = private(t, "community.doubt.vouched")
	}
	if m.Answers == nil {
		m.Answers = map[journal.ID]bool{}
	}
	m.Answers[mark] = vouched
	turn.Put(t, memberKey(t), m)
	if reply.Stale, err = liveCards(t); err != nil {
		return reply, err
	}
	return reply, m.remind(t, &reply)
}
