package events

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/draft"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/roster"
	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/internal/lang"
)

// The answers that are no value for a row.
const (
	answerOnline = "?online"
	answerLeave  = "?leave"
	answerSkip   = "?skip"
	answerSingly = "?singly"
	answerUndo   = "?undo"
)

// walk is how far an organiser has come through an import's problems.
type walk struct {
	Import string `json:"import"`
	// Problem is the one being asked about, in every row that has it or in Row alone.
	Problem roster.Reason `json:"problem,omitzero"`
	Row     int           `json:"row,omitempty"`
	// Whole says that no cell can take the answer, which must be a whole journey.
	Whole bool `json:"whole,omitempty"`
	// Singly is a problem whose rows are asked about one by one.
	Singly roster.Reason `json:"singly,omitzero"`
	// Skipped are the first rows of the questions passed over.
	Skipped []int `json:"skipped,omitempty"`
	// Last is the table that the last answer wrote, while that can be undone.
	Last store.Table `json:"last,omitempty"`
}

// ended reports whether nothing is asked any more, and only Undo is left.
func (w *walk) ended() bool { return w != nil && w.Problem.Cause == "" && w.Row == 0 }

// folded makes one problem of "Springfield" and "SPRINGFIELD".
func folded(r roster.Reason) roster.Reason {
	r.Typed = text.Fold(r.Typed)
	return r
}

// fixing is one turn of a walk, with the roster's rows in hand.
type fixing struct {
	walk
	t    *turn.Turn
	e    *event
	rows []*entry
}

func (e *event) fixing(t *turn.Turn, w walk) (*fixing, error) {
	if err := t.Reserve(turn.MB + turn.Bytes(e.Roster.Groups)*2*journeyMemory + turn.Bytes(e.Roster.Rows)*(2*rowMemory+sourceMemory)); err != nil {
		return nil, err
	}
	rows, err := e.Roster.rows(t)
	return &fixing{w, t, e, rows}, err
}

// fix begins a walk through the uncounted rows or, with "row 12", corrects any one row.
func fix(t *turn.Turn, e *event, typed string) (chat.Reply, error) {
	if e.Roster == nil {
		return t.Refuse("organiser.fix.no_roster", e.named()), nil
	}
	f, err := e.fixing(t, walk{Import: e.Roster.id()})
	if err != nil {
		return chat.Reply{}, err
	}
	message := answerWords.Scan(typed, t.P.Tag())
	if message.OnlyNoiseOr("word.row") {
		return f.next(chat.Reply{}), nil
	}
	at := 0
	if message.At(0).Is("word.row") {
		at++
	}
	row, ok := whole(message.At(at))
	if !ok {
		return t.Refuse("organiser.fix.usage"), nil
	}
	if f.Row = row; len(f.group()) == 0 {
		return confidential(t.Refuse("organiser.fix.no_row", lang.Str("Row", t.P.Ungrouped(float64(row))), lang.Quote("File", e.Roster.File))), nil
	}
	if n := f.group()[0]; len(faulty([]*entry{n})) > 0 {
		f.Problem = folded(n.Reason)
	}
	if answer := message.After(at); answer != "" {
		return f.answer(turn.Answer{Text: answer})
	}
	return f.ask(chat.Reply{}), nil
}

func resumeFix(t *turn.Turn, e *event, state pending, answer turn.Answer) (chat.Reply, error) {
	if e.Roster == nil || e.Roster.id() != state.Walk.Import {
		t.Dismiss(feature)
		return t.Refuse("roster.reply.gone"), nil
	}
	f, err := e.fixing(t, *state.Walk)
	switch {
	case err != nil:
		return chat.Reply{}, err
	case answer.Choice == answerUndo:
		return f.undo()
	case len(f.group()) == 0:
		return f.next(t.Tell("organiser.fix.overtaken")), nil
	case state.Draft == nil || slices.Contains([]string{answerOnline, answerLeave, answerSkip, answerSingly}, answer.Choice):
		return f.answer(answer)
	case !state.Draft.Answer(answer, t.Settings):
		return chat.Reply{}, turn.ErrPass
	}
	return f.journey(state.Draft)
}

// group gives the rows that the question is about.
func (f *fixing) group() []*entry {
	if f.Row > 0 {
		return slices.DeleteFunc(slices.Clone(f.rows), func(n *entry) bool { return n.Row != f.Row })
	}
	return slices.DeleteFunc(faulty(f.rows), func(n *entry) bool { return folded(n.Reason) != f.Problem })
}

// lack is what the answer should be.
func (f *fixing) lack() roster.Lack {
	if f.Whole || f.e.Roster.Lines == 0 {
		return roster.LacksJourney
	}
	return f.Problem.Cause.Lack()
}

// next asks about the weightiest problem that is left, after what has just been done.
func (f *fixing) next(done chat.Reply) chat.Reply {
	left := faulty(f.rows)
	unasked := func(n *entry) bool { return !slices.Contains(f.Skipped, n.Row) }
	f.Whole = false
	if i := slices.IndexFunc(left, func(n *entry) bool { return folded(n.Reason) == f.Singly && unasked(n) }); i >= 0 {
		f.Problem, f.Row = f.Singly, left[i].Row
		return f.ask(done)
	}
	for _, cause := range grouped(left, byCause) {
		for _, group := range grouped(cause, func(n *entry) roster.Reason { return folded(n.Reason) }) {
			if unasked(group[0]) {
				f.Problem, f.Row = folded(group[0].Reason), 0
				return f.ask(done)
			}
		}
	}
	return f.end(done)
}

// end says what is still not counted.
func (f *fixing) end(done chat.Reply) chat.Reply {
	t, left := f.t, len(faulty(f.rows))
	icon, state := "✅", t.P.Text("organiser.fix.none")
	if left > 0 {
		icon, state = "⚠️", t.P.Text("roster.reply.missing", t.P.NumberArg(left))
	} else if waiting := f.e.Roster.Tally.People - f.e.Roster.Tally.Counted; waiting > 0 {
		icon, state = "📍", t.P.Text("organiser.fix.no_venue")
	}
	if done.Kind = cmp.Or(done.Kind, chat.Info); done.Headline == nil {
		done.Headline = state
	} else {
		done.Rows = append(done.Rows, render.Line(icon, state))
	}
	done.Buttons = append(f.e.fixButton(t, left > 0), f.e.buttons(t, verbReport)...)
	t.Dismiss(feature)
	if f.Problem, f.Row = (roster.Reason{}), 0; f.Last != "" {
		done = turn.Ask(t, turn.Question[pending]{Feature: feature, State: f.state(nil), Buttons: f.undoing()}, done)
	}
	return confidential(done)
}

func (e *event) fixButton(t *turn.Turn, needed bool) []chat.Button {
	if !needed || e.Closed {
		return nil
	}
	return e.buttons(t, verbFix)
}

func (f *fixing) state(d *draft.Draft) pending {
	return pending{Step: askedFix, Verb: verbFix, Event: f.e.ID, Walk: &f.walk, Draft: d}
}

func (f *fixing) undoing() []turn.Choice {
	if f.Last == "" {
		return nil
	}
	return []turn.Choice{{Label: f.t.P.String("organiser.fix.undo"), Value: answerUndo}}
}

// ask shows the group's problem and whose it is, and says what would settle it.
func (f *fixing) ask(reply chat.Reply) chat.Reply {
	t, p, group := f.t, f.t.P, f.group()
	first := group[0]
	if reply.Headline == nil {
		reply.Headline = p.Text("roster.reply.missing", p.NumberArg(len(faulty(f.rows))))
	}
	if f.Problem.Cause != "" {
		reply.Rows = append(reply.Rows, alike(p, first, len(group)))
	} else if reply.Headline = p.Text("event.row.number", lang.Str("Row", p.Ungrouped(float64(f.Row)))); first.Travel.counts() {
		icon, route := first.Travel.brief(t)
		reply.Rows = append(reply.Rows, render.Line(icon, chat.Say(route+" · "+p.Mass(first.tally().Mass))))
	}
	reply.Rows = append(reply.Rows, whose(group)...)

	key := map[roster.Lack]lang.Key{roster.LacksPlace: "place", roster.LacksMode: "mode", roster.LacksNumber: "number", roster.LacksJourney: "journey"}[f.lack()]
	reply.Notes = append(reply.Notes, p.Text("organiser.fix.ask."+key))
	var choices []turn.Choice
	switch {
	case f.lack() == roster.LacksPlace && first.Reason.Typed != "":
		choices = draft.AskPlace(t, "", locate(t, first.Reason.Typed)).Choices
	case f.lack() == roster.LacksMode:
		for _, mode := range []journey.Mode{journey.Plane, journey.Train, journey.Car, journey.Bus, journey.Ferry} {
			choices = append(choices, turn.Choice{Label: render.ModeLabel(p, mode), Value: string(mode)})
		}
	}
	return f.question(reply, choices)
}

func (f *fixing) question(reply chat.Reply, choices []turn.Choice) chat.Reply {
	return confidential(ask(f.t, f.state(nil), reply, choices, f.waysOut()...))
}

// waysOut are the answers that every question of a walk takes.
func (f *fixing) waysOut() []turn.Choice {
	p := f.t.P
	buttons := []turn.Choice{{Label: p.String("event.report.online"), Value: answerOnline}, {Label: p.String("organiser.fix.leave"), Value: answerLeave}}
	if len(f.group()) > 1 {
		buttons = append(buttons, turn.Choice{Label: p.String("organiser.fix.singly"), Value: answerSingly})
	}
	buttons = append(buttons, turn.Choice{Label: p.String("organiser.fix.skip"), Value: answerSkip})
	return append(buttons, f.undoing()...)
}

// whose names the first few people of a group, if the file does.
func whose(group []*entry) []chat.Row {
	const mostNames = 4
	var names []string
	for _, n := range group {
		if n.Name != "" && len(names) <= mostNames {
			names = append(names, lang.Clip(n.Name, 30))
		}
	}
	if len(names) == 0 {
		return nil
	} else if len(names) > mostNames {
		names[mostNames] = "…"
	}
	return []chat.Row{render.Line("👥", chat.Quote(strings.Join(names, ", ")))}
}
