package bookings

import (
	"bytes"
	"cmp"
	"errors"
	"strconv"
	"time"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/draft"
	"github.com/lindenbot/linden/bot/internal/journal"
	"github.com/lindenbot/linden/bot/internal/roster"
	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/text/date"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/bot/internal/upload"
	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/internal/lang"
)

const heldLife = time.Hour

// job is a file with what its sender has said of it. It is the state of a question.
type job struct {
	File string `json:"file"`
	// Held names the content while a question is open.
	Held string `json:"held,omitempty"`
	// Asked is the message of the open question.
	Asked  lang.Key    `json:"asked,omitempty"`
	Order  date.Order  `json:"order,omitempty"`
	Period date.Period `json:"period,omitzero"`
	// Base is the end that rows leave out, as it was typed.
	Base string   `json:"base,omitempty"`
	Way  trip.Way `json:"way,omitempty"`

	content []byte
}

const (
	askOrder  lang.Key = "booking.ask.order"
	askPeriod lang.Key = "booking.ask.period"
	askUndo   lang.Key = "booking.ask.undo"
	askBase   lang.Key = "booking.ask.base"
)

func heldTable(user turn.Tag) store.Table { return store.Table("ledger-upload/" + user) }

var commands = text.NewFamilyLexicon("command")

// attached takes a file that comes with a word for the ledger, or an admin's
// that comes with no command and is plainly for it.
func attached(t *turn.Turn, typed string) (chat.Reply, error) {
	message := commands.Scan(typed, t.P.Tag())
	_, commanded := message.At(0).In("command")
	switch first := message.At(0); {
	case first.Is("command.team"), first.Is("command.log") && upload.HasTable(t):
		if reply, err := command(t, message.After(0)); !errors.Is(err, turn.ErrPass) {
			return reply, err
		}
		return forAdmins(importCommand)(t, message.After(0))
	case commanded || !upload.HasTable(t) || !t.Admin():
		return chat.Reply{}, turn.ErrPass
	}
	// Other words may name an event or its venue.
	if found, _, err := journal.Find(t, typed, date.Past); typed != "" && (found.Typed != typed || err != nil) {
		return chat.Reply{}, turn.ErrPass
	}
	if err := upload.Reserve(t, upload.Chosen(t).Size); err != nil {
		return chat.Reply{}, err
	}
	if _, content, err := upload.Fetch(t); err != nil || !roster.IsForLedger(t.Context(), content) {
		return chat.Reply{}, turn.ErrPass
	}
	reply, err := forAdmins(importCommand)(t, typed)
	if reply.Kind == chat.Ledger {
		reply.Notes = append(reply.Notes, t.P.Text("booking.note.event"))
	}
	return reply, err
}

// importCommand reads the words after "team import": a period, a town, and "one way" or "return".
func importCommand(t *turn.Turn, typed string) (chat.Reply, error) {
	if len(t.Request.Attachments) == 0 {
		return t.Refuse("booking.usage"), nil
	}
	j, refusal, err := fetch(t)
	if refusal == nil && err == nil {
		refusal, err = j.take(t, typed)
	}
	if refusal != nil || err != nil {
		return *cmp.Or(refusal, &chat.Reply{}), err
	}
	return j.run(t)
}

func fetch(t *turn.Turn) (j job, refusal *chat.Reply, err error) {
	if err := upload.Reserve(t, upload.Chosen(t).Size); err != nil {
		return j, nil, err
	}
	if j.File, j.content, err = upload.Fetch(t); err != nil {
		refusal = new(upload.Refuse(t, j.File, err))
	}
	return j, refusal, nil
}

var remarks = text.NewLexicon("journey")

// take adds what was typed beside a file to the job.
func (j *job) take(t *turn.Turn, typed string) (*chat.Reply, error) {
	found, rest, err := journal.Find(t, typed, date.Past)
	if found.Doubt == date.Either {
		found.Doubt = date.Impossible // A button could not bring the file along.
	}
	if doubt := journal.Doubt(t, found, nil); doubt != nil || err != nil {
		return doubt, err
	}
	j.Period = cmp.Or(found.Period, j.Period)
	message := remarks.Scan(rest, t.P.Tag())
	for i, token := range message.Tokens {
		switch {
		case token.Is("way.return"):
			j.Way = trip.Return
		case token.Is("way.one"):
			j.Way = trip.OneWay
		case token.Is("from"):
			j.Base = message.After(i)
			return nil, nil
		case token.Kind != text.Mark && !token.Is(text.Noise):
			return new(t.Refuse("booking.words", lang.Quote("Typed", typed))), nil
		}
	}
	return nil, nil
}

// obstacle is what keeps a file from being read: a refusal, or a question with its message.
type obstacle struct {
	chat.Reply
	asked   lang.Key
	choices []turn.Choice
}

func (j *job) read(t *turn.Turn) (*counted, *obstacle, error) {
	c := counter{counted: counted{file: j.File}, set: t.Set(), counts: map[purchase]journal.Count{}, people: persons{}}
	options := roster.Options{Language: t.P.Tag(), Units: t.Settings.Units, Way: j.Way, Progress: upload.Progress(t)}
	if j.Base != "" {
		found := draft.Locate(j.Base, t.P.Tag())
		if options.Venue = &found.Place; !trip.Usable(found) {
			question := draft.AskPlace(t, j.Base, found)
			return nil, &obstacle{question.Reply, askBase, question.Choices}, nil
		}
	}
	today := journal.Today(t)
	read, err := roster.ReadBookings(t.Context(), bytes.NewReader(j.content), options, roster.Calendar{
		Today: today, Order: j.Order, Period: j.Period, Year: yearIn(j.File, today), Weeks: journal.WeeksAYear,
	}, c.add)
	file := lang.Quote("File", j.File)
	open, isOpen := errors.AsType[*roster.OrderError](err)
	switch {
	case t.Context().Err() != nil:
		return nil, nil, t.Context().Err()
	case err == nil:
		return c.finish(t, read), nil, nil
	case isOpen:
		choice := func(day date.Day, order date.Order) turn.Choice {
			return turn.Choice{Label: journal.Spell(t.P, date.On(day)), Value: strconv.Itoa(int(order))}
		}
		choices := []turn.Choice{choice(open.DayFirst, date.DayFirst), choice(open.MonthFirst, date.MonthFirst)}
		return nil, &obstacle{t.Tell(askOrder, file, lang.Quote("Typed", open.Typed)), askOrder, choices}, nil
	case errors.Is(err, roster.ErrUndated):
		return nil, &obstacle{t.Tell(askPeriod, file), askPeriod, []turn.Choice{yearChoice(today.Year()), yearChoice(today.Year() - 1)}}, nil
	case errors.Is(err, roster.ErrNoBase):
		return nil, &obstacle{t.Tell(askBase, file), askBase, nil}, nil
	}
	return nil, &obstacle{Reply: upload.Refuse(t, j.File, err)}, nil
}

func yearChoice(year int) turn.Choice {
	return turn.Choice{Label: strconv.Itoa(year), Value: strconv.Itoa(year)}
}

// yearIn is the recent year in a file's name, or none.
func yearIn(name string, today date.Day) date.Period {
	const recent = 10
	for year := today.Year(); year > today.Year()-recent; year-- {
		if bytes.Contains([]byte(name), []byte(strconv.Itoa(year))) {
			return date.Year(year)
		}
	}
	return date.Period{}
}

// run imports the file, or keeps it while it asks what is missing.
func (j *job) run(t *turn.Turn) (chat.Reply, error) {
	if reply, known, err := j.known(t); known || err != nil {
		return reply, err
	}
	c, stop, err := j.read(t)
	switch {
	case err != nil:
		return chat.Reply{}, err
	case stop == nil:
		return j.store(t, c)
	case stop.asked == "":
		return stop.Reply, nil
	}
	j.Asked, j.Held, stop.Kind = stop.asked, turn.NewID(), chat.Question
	t.Hold(store.Entry{Key: store.Key{Table: heldTable(t.User()), Name: j.Held}, Value: j.content}, heldLife)
	return turn.Ask(t, turn.Question[job]{Feature: feature, State: *j, Choices: stop.choices}, stop.Reply), nil
}

func resume(t *turn.Turn, answer turn.Answer) (chat.Reply, error) {
	j, err := turn.StateOf[job](answer)
	if err != nil {
		return chat.Reply{}, err
	}
	said := cmp.Or(answer.Choice, answer.Text)
	switch order, _ := strconv.Atoi(answer.Choice); j.Asked {
	case askUndo:
		if answer.Choice == "" {
			return chat.Reply{}, turn.ErrPass
		}
		return forAdmins(undo)(t, answer.Choice)
	case askOrder:
		if j.Order = date.Order(order); order == 0 {
			return chat.Reply{}, turn.ErrPass
		}
	case askPeriod:
		found, rest, err := journal.Find(t, said, date.Past)
		if j.Period = found.Period; err != nil || rest != "" || found.Doubt != "" {
			return chat.Reply{}, cmp.Or(err, turn.ErrPass)
		}
	default:
		if message := remarks.Scan(said, t.P.Tag()); message.At(0).Is("from") {
			said = message.After(0)
		}
		if j.Base = said; len(draft.Locate(said, t.P.Tag()).Others) == 0 && !trip.Usable(draft.Locate(said, t.P.Tag())) {
			return chat.Reply{}, turn.ErrPass
		}
	}
	return forAdmins(j.goOn)(t, "")
}

// goOn runs a job whose file is held.
func (j *job) goOn(t *turn.Turn, _ string) (chat.Reply, error) {
	values, err := t.Peek(store.Key{Table: heldTable(t.User()), Name: j.Held})
	if err != nil || len(values[0]) == 0 {
		t.Dismiss(feature)
		return t.Refuse("roster.reply.expired"), err
	}
	if err := upload.Reserve(t, int64(len(values[0]))); err != nil {
		return chat.Reply{}, err
	}
	t.Drop(heldTable(t.User()))
	j.content = values[0]
	return j.run(t)
}
