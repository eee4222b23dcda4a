// Package ledger keeps the journeys that a user saves, and erases everything
// about a user who asks to be forgotten.
package ledger

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/itinerary"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/internal/lang"
)

const feature turn.Name = "log"

// maxSaved bounds a user's log, which is read whole.
const maxSaved = 2000

// Feature returns the personal log's part of the bot.
func Feature() turn.Feature {
	return turn.Feature{
		Name: feature,
		Commands: map[lang.Concept]turn.Handler{
			"command.me":     me,
			"command.save":   saveLatest,
			"command.forget": askToForget,
		},
		Actions: map[turn.Verb]turn.Handler{"save": save, "delete": deleteSaved},
		Resume:  resume,
		Home:    home,
	}
}

// saved is a journey in a log. It keeps the figure that its user was shown.
type saved struct {
	// ID comes from the answer that was saved, so that saving it twice keeps one.
	ID       savedID         `json:"id"`
	At       time.Time       `json:"at"`
	Trip     itinerary.Trip  `json:"trip"`
	Factors  journey.SetName `json:"factors"`
	Mass     calc.Kilograms  `json:"kg"`
	Distance calc.Kilometres `json:"km"`
}

type savedID string

// shown is the memo behind a journey's answer.
type shown struct {
	itinerary.Trip
	Set journey.SetName `json:"set"`
}

func table(t *turn.Turn) store.Table { return store.Table("log/" + t.User()) }

func (id savedID) key(t *turn.Turn) store.Key { return store.Key{Table: table(t), Name: string(id)} }

// read returns the user's log, the latest first.
func read(t *turn.Turn) ([]saved, error) {
	var log []saved
	err := t.List(table(t), func(stored store.Entry) error {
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
	for _, button := range t.Buttons() {
		if ref, ok := strings.CutPrefix(string(button.Action), string(turn.Action(feature, "save", ""))); ok {
			return save(t, ref)
		}
	}
	if t.Away() {
		return chat.Reply{}, turn.ErrAway
	}
	return t.Refuse("ledger.save.nothing"), nil
}

// save keeps the journey behind an answer, which may be one that someone shared.
func save(t *turn.Turn, ref string) (chat.Reply, error) {
	memo, ok, err := t.Recall(turn.Ref(ref))
	if err != nil || !ok {
		return t.Expired(), err
	}
	answer, err := turn.ContentOf[shown](memo)
	if err != nil {
		return chat.Reply{}, err
	}
	trip, set := answer.Trip, cmp.Or(t.Env.Set(answer.Set), t.Set())
	counted, err := trip.Count(set)
	if err != nil {
		return chat.Reply{}, err
	}
	log, err := read(t)
	if err != nil {
		return chat.Reply{}, err
	}
	trip.Remarks, trip.Doubts = nil, nil
	s := saved{ID: savedID(ref), At: t.Now.UTC(), Trip: trip, Factors: set.Name(), Mass: counted.Total, Distance: counted.Distance}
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
	askedWhich       step = "which"
	confirmingClear  step = "clear"
	confirmingForget step = "forget"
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
	if asked == confirmingForget {
		return forget(t)
	}
	t.Drop(table(t))
	return t.Tell("ledger.clear.done"), nil
}
