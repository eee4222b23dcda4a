// Package ledger keeps the journeys that a user saves.
package ledger

import (
	"cmp"
	"slices"
	"time"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/internal/lang"
)

const feature = turn.Ledger

// maxSaved bounds a user's log, which is read whole.
const maxSaved = 2000

// Feature returns the personal log's part of the bot.
func Feature() turn.Feature {
	return turn.Feature{
		Name: feature,
		Commands: map[lang.Concept]turn.Handler{
			"command.me":   me,
			"command.save": saveLatest,
		},
		Actions: map[turn.Verb]turn.Handler{turn.Save: turn.Recalling(save), "delete": deleteSaved},
		Resume:  resume,
		Home:    home,
		Forget:  forget,
	}
}

// saved is a journey in a log. It keeps the figure that its user was shown.
type saved struct {
	// ID comes from the answer that was saved, so that saving it twice keeps one.
	ID       savedID         `json:"id"`
	At       time.Time       `json:"at"`
	Trip     trip.Trip       `json:"trip"`
	Factors  journey.SetName `json:"factors"`
	Mass     calc.Kilograms  `json:"kg"`
	Distance calc.Kilometres `json:"km"`
}

type savedID string

func table(t *turn.Turn) store.Table { return store.Table("log/" + t.User()) }

func (id savedID) key(t *turn.Turn) store.Key { return store.Key{Table: table(t), Name: string(id)} }

// read returns the user's log, the latest first.
func read(t *turn.Turn) ([]saved, error) {
	var log []saved
	err := t.List(table(t), func(stored store.Entry) error {
		const long = 200
		if len(log) == long {
			if err := t.Reserve(maxSaved * 2 * turn.KB); err != nil {
				return err
			}
		}
		s, err := turn.Decode[saved](stored.Value)
		if s != nil {
			log = append(log, *s)
		}
		return err
	})
	slices.SortFunc(log, func(a, b saved) int { return cmp.Or(b.At.Compare(a.At), cmp.Compare(a.ID, b.ID)) })
	return log, err
}

func inYear(log []saved, year int) []saved {
	return slices.DeleteFunc(slices.Clone(log), func(s saved) bool { return s.At.Year() != year })
}

func total(log []saved) (mass calc.Kilograms) {
	for i := range log {
		mass += log[i].Mass
	}
	return mass
}

func saveLatest(t *turn.Turn, rest string) (chat.Reply, error) {
	if !onlyNoise(t, rest) {
		return chat.Reply{}, turn.ErrPass
	}
	result, err := t.LatestJourney()
	if _, ok := result.Journey(); ok {
		return save(t, result)
	}
	if t.Away() {
		err = turn.ErrAway
	}
	return t.Refuse("ledger.save.nothing"), err
}

// save keeps the journey behind an answer, which may be one that someone shared.
func save(t *turn.Turn, result turn.Result) (chat.Reply, error) {
	answer, ok := result.Journey()
	if !ok {
		return t.Expired(), nil
	}
	tr, set := answer.Trip, cmp.Or(t.Env.Set(answer.Set), t.Set())
	counted, err := tr.Count(set)
	if err != nil {
		return chat.Reply{}, err
	}
	log, err := read(t)
	if err != nil {
		return chat.Reply{}, err
	}
	tr.Remarks, tr.Doubts = nil, nil
	s := saved{ID: savedID(result.Ref), At: t.Now.UTC(), Trip: tr, Factors: set.Name(), Mass: counted.Total, Distance: counted.Distance}
	headline := lang.Key("ledger.save.done")
	switch i := slices.IndexFunc(log, func(other saved) bool { return other.ID == s.ID }); {
	case i >= 0:
		s, headline = log[i], "ledger.save.already"
	case len(log) >= maxSaved:
		return t.Refuse("ledger.save.full", lang.Str("Limit", t.P.Int(maxSaved))), nil
	default:
		turn.Put(t, s.ID.key(t), s)
		log = append(log, s)
	}
	reply := t.Tell(headline, lang.Str("Route", s.route(t)), lang.Str("Mass", t.P.Mass(s.Mass)))
	year := t.Now.UTC().Year()
	reply.Rows = []chat.Row{{Icon: "🧳", Cells: []chat.Text{summary(t.P, year, inYear(log, year))}}}
	reply.Buttons = []chat.Button{
		t.Button("ledger.button.mine", turn.Command("me")),
		t.Button("ledger.button.undo", turn.Action(feature, "delete", string(s.ID))),
	}
	reply.Audience = chat.Confidential
	return reply, nil
}

func deleteSaved(t *turn.Turn, id string) (chat.Reply, error) {
	key := savedID(id).key(t)
	s, err := turn.Get[saved](t, key)
	if err != nil {
		return chat.Reply{}, err
	}
	if s == nil {
		return t.Refuse("ledger.delete.gone"), nil
	}
	t.Delete(key)
	reply := t.Tell("ledger.delete.done", lang.Str("Route", s.route(t)), lang.Str("Mass", t.P.Mass(s.Mass)))
	reply.Buttons = []chat.Button{t.Button("ledger.button.mine", turn.Command("me"))}
	reply.Audience = chat.Confidential
	return reply, nil
}

// step names the question that a user has been asked.
type step string

const (
	askedWhich      step = "which"
	confirmingClear step = "clear"
)

func resume(t *turn.Turn, answer turn.Answer) (chat.Reply, error) {
	asked, err := turn.StateOf[step](answer)
	switch {
	case err != nil:
		return chat.Reply{}, err
	case asked == askedWhich && answer.Choice == "":
		return chat.Reply{}, turn.ErrPass
	case asked == askedWhich && answer.Choice == everything:
		return askToClear(t)
	case asked == askedWhich:
		return deleteSaved(t, answer.Choice)
	}
	if confirmed, err := t.Confirmed(answer); err != nil {
		return chat.Reply{}, err
	} else if !confirmed {
		return t.Tell("core.cancelled"), nil
	}
	t.Drop(table(t))
	return t.Tell("ledger.clear.done"), nil
}

func forget(t *turn.Turn) ([]chat.Card, error) {
	t.Drop(table(t))
	return nil, nil
}
