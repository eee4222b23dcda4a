package ledger

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/journal"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/text/date"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/internal/lang"
)

// member is what the ledger keeps of a user besides their entries.
type member struct {
	Department string `json:"department,omitempty"`
	// Told is set once they have been told who sees work entries.
	Told bool `json:"told,omitempty"`
}

func memberKey(t *turn.Turn) store.Key {
	return store.Key{Table: turn.UserTable(t.User()), Name: "ledger"}
}

func readMember(t *turn.Turn) (*member, error) {
	m, err := turn.Get[member](t, memberKey(t))
	return cmp.Or(m, &member{}), err
}

// keep puts the item's entry in the log.
func (it *item) keep(t *turn.Turn, e journal.Entry) (chat.Reply, error) {
	log, err := journal.Open(t)
	if err != nil {
		return chat.Reply{}, err
	}
	headline := lang.Key("ledger.save.done")
	switch earlier := log.Find(e.ID); {
	case earlier != nil:
		if headline, e.Row, e.Name, e.Department = "ledger.save.changed", earlier.Row, earlier.Name, earlier.Department; it.Occasion.Purpose == "" {
			e.Work = earlier.Work
		}
	case len(log.Entries) >= journal.MaxLogged:
		return t.Refuse("ledger.save.full", lang.Str("Limit", t.P.Int(journal.MaxLogged))), nil
	}
	reply, err := put(t, log, e, headline)
	if _, known := t.Location(); !known && it.Occasion.When == (date.Found{}) && e.When.Days() == 1 {
		reply.Notes = append(reply.Notes, t.P.Text("ledger.note.zone"))
	}
	if !it.Shown {
		reply.Rows, reply.Notes = append(it.rows(t, &e), reply.Rows...), append(it.notes(t, &e), reply.Notes...)
		it.Keep, it.Replaces = false, false
		turn.Remember(t, feature, it)
	}
	return reply, err
}

// put stores an entry and shows it. A member's first work entry stays personal
// until they have been told who will see it, and have agreed.
func put(t *turn.Turn, log *journal.Log, e journal.Entry, headline lang.Key) (chat.Reply, error) {
	m, err := readMember(t)
	if err != nil {
		return chat.Reply{}, err
	}
	first := !slices.ContainsFunc(log.Entries, func(other journal.Entry) bool { return other.Work })
	unwarned := e.Work && !m.Told && !t.Admin()
	if e.Work = e.Work && !unwarned; e.Work {
		e.Name, e.Department = lang.Clip(cmp.Or(t.Request.UserName, e.Name), maxName), cmp.Or(e.Department, m.Department)
	} else {
		e.Name, e.Department = "", ""
	}
	log.Put(t, e)
	reply := entryReply(t, log, &e, headline)
	if slices.ContainsFunc(log.Entries, func(other journal.Entry) bool { return twins(&e, &other) }) {
		reply.Notes = append(reply.Notes, t.P.Text("ledger.note.twin"))
	}
	if unwarned {
		reply.Kind, reply.Buttons = chat.Question, nil
		reply.Rows = append(reply.Rows[:1], render.Line("🔒", t.P.Text("ledger.notice")), render.Line("❓", t.P.Text("ledger.consent")))
		reply = turn.Ask(t, question{Feature: feature, State: asking{Step: askedConsent, ID: e.ID}, Buttons: []turn.Choice{
			{Label: t.P.String("ledger.button.work"), Value: "yes"}, {Label: t.P.String("ledger.button.keep"), Value: "no"},
		}}, reply)
	} else if first && (!e.Work || !m.Told) {
		reply.Notes = append(reply.Notes, t.P.Text("ledger.notice"))
	}
	if !m.Told {
		m.Told = true
		turn.Put(t, memberKey(t), m)
	}
	return changed(t, reply)
}

// twins are likely to be one thing logged twice.
func twins(a, b *journal.Entry) bool {
	routine := a.Category() == journal.Commuting && a.When.Within(b.When).Days() > 1
	return a.ID != b.ID && a.Category() == b.Category() && (routine && a.Lines[0].Mode == b.Lines[0].Mode || a.When == b.When && slices.Equal(a.Lines, b.Lines))
}

func entryReply(t *turn.Turn, log *journal.Log, e *journal.Entry, headline lang.Key) chat.Reply {
	reply := t.Tell(headline, lang.Str("Route", title(t, e)), t.P.MassArg(e.Mass()))
	reply.Rows = []chat.Row{render.Line("📅", chat.Say(strings.Join(append([]string{journal.Spell(t.P, e.When), purpose(t, e)}, plannedMark(t, e)...), " · ")))}
	year := date.Year(e.When.First.Year())
	if shown := view(t, log, year); len(shown.past) > 0 {
		reply.Rows = append(reply.Rows, render.Line("🧳", shown.summary(t)))
	}
	mark := entryButton(t, "ledger.button.work", verbWork, e.ID)
	if e.Work {
		mark = entryButton(t, "ledger.button.personal", verbPersonal, e.ID)
	}
	undo := lang.Key("ledger.button.remove")
	if headline == "ledger.save.done" {
		undo = "ledger.button.undo"
	}
	reply.Buttons = []chat.Button{
		mark, entryButton(t, "ledger.button.date", verbDate, e.ID),
		t.Button("ledger.button.mine", turn.Command("me "+strconv.Itoa(year.First.Year()))), entryButton(t, undo, verbDelete, e.ID),
	}
	reply.Figures = turn.Figures(figuresOf(e))
	return reply
}

// withEntry runs a handler on one of the user's entries.
func withEntry(t *turn.Turn, id journal.ID, handle func(*journal.Log, journal.Entry) (chat.Reply, error)) (chat.Reply, error) {
	log, err := journal.Open(t)
	if err != nil {
		return chat.Reply{}, err
	}
	if e := log.Find(id); e != nil {
		return private(handle(log, *e))
	}
	return private(t.Refuse("ledger.delete.gone"), nil)
}

// redate changes when or why an entry was made. It keeps its factors, and a lasting
// routine's size follows its new period.
func redate(t *turn.Turn, id journal.ID, occasion trip.Occasion) (chat.Reply, error) {
	return withEntry(t, id, func(log *journal.Log, e journal.Entry) (chat.Reply, error) {
		routine := e.Category() == journal.Commuting || e.Category() == journal.Homeworking
		switch when := occasion.When; {
		case when.Doubt != "":
			q := question{Feature: feature, State: asking{Step: askedDate, ID: id, Purpose: occasion.Purpose}}
			reply := journal.Doubt(t, when, func(date.Period) chat.Action { return "" })
			if reply.Buttons = nil; when.Doubt == date.Either {
				q.Choices = dateChoices(t, when)
			}
			return turn.Ask(t, q, *reply), nil
		case when.Period.Days() > 1 && routine && e.When.Days() >= shortRoutine:
			e.Count, e.When = e.Scaled(inYears(when.Period)/inYears(e.When)), when.Period
		case when.Period.Days() > 1 && (e.Times > 1 || routine):
			e.When = when.Period
		case when.Period.Days() == 1 && routine:
			// A routine begins then, and lasts as long as before.
			e.When = date.Period{First: when.Period.First, Last: when.Period.First + e.When.Last - e.When.First}.Within(date.Always)
		case when != date.Found{}:
			e.When = dayOf(when, journal.Today(t))
		}
		if occasion.Purpose != "" {
			e.Work = occasion.Purpose == trip.Work
		}
		return put(t, log, e, "ledger.save.changed")
	})
}

func askDate(t *turn.Turn, id string) (chat.Reply, error) {
	q := question{Feature: feature, State: asking{Step: askedDate, ID: idIn(id)}}
	for back := range date.Day(3) {
		day := journal.Today(t) - back
		q.Buttons = append(q.Buttons, turn.Choice{Label: journal.Spell(t.P, date.On(day)), Value: day.String()})
	}
	return private(turn.Ask(t, q, chat.Reply{Headline: t.P.Text("ledger.ask.date")}), nil)
}

func answerDate(t *turn.Turn, asked asking, answer turn.Answer) (chat.Reply, error) {
	if when, ok := dateIn(t, answer); ok {
		return redate(t, asked.ID, trip.Occasion{When: when, Purpose: asked.Purpose})
	}
	return chat.Reply{}, turn.ErrPass
}

// edit shows an entry or, given words, changes its occasion or replaces it.
func edit(t *turn.Turn, id journal.ID, typed string) (chat.Reply, error) {
	occasion, rest := journal.OccasionIn(t, typed)
	if occasion != (trip.Occasion{}) && onlyNoise(t, rest) {
		return redate(t, id, occasion)
	}
	return withEntry(t, id, func(log *journal.Log, e journal.Entry) (chat.Reply, error) {
		if onlyNoise(t, rest) {
			reply := entryReply(t, log, &e, "ledger.answer")
			number := slices.IndexFunc(log.Entries, func(other journal.Entry) bool { return other.ID == id }) + 1
			reply.Rows, reply.Notes = append(workings(t, &e), reply.Rows[0]), []chat.Text{t.P.Text("ledger.note.edit", lang.Str("Number", strconv.Itoa(number)))}
			if !e.Work {
				reply.Notes = append(reply.Notes, t.P.Text("ledger.notice"))
			}
			return reply, nil
		}
		it := read(t, typed, e.Category() == journal.Commuting)
		if it == nil {
			return t.Refuse("ledger.bad.entry", lang.Quote("Typed", typed)), nil
		}
		it.ID, it.Keep, it.Replaces = id, true, true
		return it.advance(t)
	})
}

func remove(t *turn.Turn, id journal.ID) (chat.Reply, error) {
	return withEntry(t, id, func(log *journal.Log, e journal.Entry) (chat.Reply, error) {
		log.Remove(t, id)
		reply := t.Tell("ledger.delete.done", lang.Str("Route", title(t, &e)), t.P.MassArg(e.Mass()))
		reply.Buttons = []chat.Button{mineButton(t)}
		return changed(t, reply)
	})
}

// maxName bounds the names of people and of departments.
const maxName = 80

// setDepartment gives it to the user's later work entries, and to the earlier ones that have none.
func setDepartment(t *turn.Turn, typed string) (chat.Reply, error) {
	m, err := readMember(t)
	if err != nil {
		return chat.Reply{}, err
	}
	if said := words.Scan(typed, t.P.Tag()); len(said.Tokens) == 1 && said.At(0).Is("log.off") {
		m.Department = ""
		turn.Put(t, memberKey(t), m)
	} else if typed = strings.Trim(typed, ` "“”„«»`); typed != "" {
		log, err := journal.Open(t)
		if err != nil {
			return chat.Reply{}, err
		}
		m.Department = lang.Clip(typed, maxName)
		for i := range log.Entries {
			if e := &log.Entries[i]; e.Work {
				e.Department = cmp.Or(e.Department, m.Department)
			}
		}
		log.Save(t)
		turn.Put(t, memberKey(t), m)
	}
	if m.Department == "" {
		return private(t.Tell("ledger.department.none"), nil)
	}
	return private(t.Tell("ledger.department.done", lang.Quote("Name", m.Department)), nil)
}
