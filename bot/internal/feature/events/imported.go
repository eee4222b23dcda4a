package events

import (
	"cmp"
	"encoding/json"
	"path"
	"slices"
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/roster"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/bot/internal/upload"
	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/internal/lang"
)

// These verbs are only pressed. Their text begins with the id of the import.
const (
	verbReading turn.Verb = "reading"
	verbRecount turn.Verb = "recount"
)

func (r *imported) id() string { return cmp.Or(r.Import, path.Base(string(r.Table))) }

// readingKey holds the lines on how the roster was read, in its importer's language.
func (r *imported) readingKey() store.Key { return store.Key{Table: r.Table, Name: "reading"} }

// importFigures add to an event's figures what was made of the file.
type importFigures struct {
	*figures
	File   roster.Kind `json:"file_kind"`
	Rows   string      `json:"rows"`
	Unused []string    `json:"unused_columns,omitempty"`
}

// wayNames are those of the JSON and the command line.
var wayNames = map[trip.Way]string{trip.OneWay: "one-way", trip.Return: "return"}

func opposite(way trip.Way) trip.Way {
	if way == trip.OneWay {
		return trip.Return
	}
	return trip.OneWay
}

// summarise answers an import within a phone's screen: what the file is, the
// total, the problems by cause, and what was assumed.
func (e *event) summarise(t *turn.Turn, read *roster.Roster, joined, rows []*entry) chat.Reply {
	const mostModes = 3
	p := t.P
	b := breakDown(slices.Concat(joined, rows))
	total := b.total
	byRows := read.Kind != roster.Attendees && len(joined) == 0 && total.Counted > 0
	if byRows {
		total.People, total.Assumed = total.Counted, 0
	}
	reply, numbers := e.totals(t, total)
	numbers.People, numbers.Modes, numbers.Cuts, numbers.Problems = b.total.People, b.modes, b.cuts, problemsOf(p, rows)
	reply.Figures = turn.Figures(importFigures{numbers, read.Kind, wayNames[read.Way], read.Unused()})
	reply.Headline = slices.Concat(reply.Headline, chat.Say(" · "), read.Text(p))
	if byRows {
		// A log's rows are trips, of which one person may make many.
		head := []chat.Row{render.Line("🧾", p.Text("roster.reply.counted", p.NumberArg(read.Rows), lang.Str("Distance", t.Distance(total.Distance))))}
		if missing := len(slices.DeleteFunc(faulty(rows), func(n *entry) bool { return n.People == 0 })); missing > 0 {
			head = append(head, render.Line("⚠️", p.Text("roster.reply.missing", p.NumberArg(missing))))
		}
		reply.Rows = slices.Replace(reply.Rows, 0, 1, head...)
		if b.total.Assumed > 0 {
			reply.Notes = append(reply.Notes, p.Text("roster.reply.assumed", lang.Str("Trips", p.String("roster.trips", p.Count(b.total.Assumed))), lang.Str("Limit", t.Distance(journey.TrainBelow))))
		}
	}
	for _, part := range b.modes[:min(len(b.modes), mostModes)] {
		icon, name := modeLabel(p, part.Mode)
		reply.Rows = append(reply.Rows, render.Columns(icon, name, p.Mass(part.Mass), percent(p, part.Mass, total.Mass)))
	}
	reply.Rows = append(reply.Rows, causeRows(p, rows)...)
	reply.Notes = append(reply.Notes, read.Brief(p)...)
	if total.Counted > 0 {
		e.remember(t, total.Mass)
	}

	reply.Buttons = append(e.fixButton(t, read.Source != nil), e.button(t, "core.button.details", verbReading, e.Roster.id()))
	if other := opposite(read.Way); !read.Stated {
		reply.Buttons = append(reply.Buttons, e.button(t, lang.Key("roster.button.rows_"+other), verbRecount, e.Roster.id()+"."+string(other)))
	}
	reply.Buttons = append(reply.Buttons, e.buttons(t, verbReport, verbFiles)...)
	if read.Kind == roster.Attendees {
		reply.Buttons = append(reply.Buttons, e.buttons(t, verbVenues)...)
	}
	return reply
}

// showReading gives the rest: every column, every kind of decision, and the rows not counted.
func showReading(t *turn.Turn, e *event, id string) (chat.Reply, error) {
	if e.Roster == nil || e.Roster.id() != id {
		return t.Refuse("roster.reply.gone"), nil
	}
	values, err := t.Peek(e.Roster.readingKey())
	if err != nil {
		return chat.Reply{}, err
	}
	lines, err := turn.Decode[[]chat.Text](values[0])
	if err != nil || lines == nil {
		return t.Refuse("roster.reply.gone"), err
	}
	groups, err := e.Roster.groups(t)
	if err != nil {
		return chat.Reply{}, err
	}
	reply := t.Tell("roster.reply.details", lang.Quote("File", e.Roster.File))
	reply.Rows, reply.Notes = problemRows(t, groups), fitted(t, *lines)
	reply.Buttons = append(e.fixButton(t, len(faulty(groups)) > 0), e.buttons(t, verbReport, verbFiles)...)
	return confidential(reply), nil
}

// keep stores how the roster was read and, for an hour, the file itself, so that
// one press can count it the other way.
func (r *imported) keep(t *turn.Turn, read *roster.Roster, content []byte) error {
	reading, err := json.Marshal(read.Reading(t.P))
	if err != nil {
		return err
	}
	if r.Way = read.Way; read.Source != nil {
		if err := r.stageSource(t, read.Source); err != nil {
			return err
		}
	}
	if !read.Stated {
		t.Hold(store.Entry{Key: store.Key{Table: heldTable(t.User()), Name: r.id()}, Value: content}, heldLife)
	}
	return t.Stage(store.Entry{Key: r.readingKey(), Value: reading})
}

// recount reads the kept file again, with the way that its text ends in.
func recount(t *turn.Turn, e *event, typed string) (chat.Reply, error) {
	id, way, _ := strings.Cut(typed, ".")
	if e.Roster == nil || e.Roster.id() != id || wayNames[trip.Way(way)] == "" {
		return t.Refuse("roster.reply.gone"), nil
	}
	values, err := t.Peek(store.Key{Table: heldTable(t.User()), Name: id})
	if err != nil {
		return chat.Reply{}, err
	}
	if len(values[0]) == 0 {
		return t.Refuse("roster.reply.expired"), nil
	}
	if err := upload.Reserve(t, int64(len(values[0]))); err != nil {
		return chat.Reply{}, err
	}
	return e.take(t, e.Roster.File, values[0], trip.Way(way))
}
