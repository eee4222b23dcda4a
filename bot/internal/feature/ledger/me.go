package ledger

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/journal"
	"github.com/lindenbot/linden/bot/internal/journal/report"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/text/date"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/internal/lang"
)

const (
	maxShown = 10
	// everything is the choice that deletes the whole log. No id is like it.
	everything = "*"
)

// me passes on whatever is not a command of the log, since "me" also begins sentences.
func me(t *turn.Turn, rest string) (chat.Reply, error) {
	message := words.Scan(rest, t.P.Tag())
	switch first := message.At(0); {
	case first.Is("log.export"):
		format, ok := render.FormatIn(t, message.After(0))
		if !ok {
			return t.Refuse("ledger.export.format", lang.Quote("Typed", message.After(0))), nil
		}
		return private(export(t, format))
	case first.Is("log.delete"):
		return private(pick(t, askedWhich, message.After(0)))
	case first.Is("log.edit"):
		return private(pick(t, askedToEdit, message.After(0)))
	case first.Is("log.department"):
		return setDepartment(t, message.After(0))
	}
	if found, others := journal.Dates(t, date.Past).Find(rest); rest != "" && (found == date.Found{} || !onlyNoise(t, others)) {
		return chat.Reply{}, turn.ErrPass
	}
	period, doubt, err := journal.Period(t, "me", rest)
	if err != nil {
		return chat.Reply{}, err
	} else if doubt != nil {
		return *doubt, nil
	}
	return private(show(t, period, 0))
}

// shown is the part of a log that lies in a period.
type shown struct {
	*journal.Sums
	// past and planned hold the entries' places in the log.
	past, planned []int
	work          calc.Kilograms
}

func view(t *turn.Turn, log *journal.Log, period date.Period) shown {
	s := shown{Sums: journal.NewSums(period, journal.Today(t))}
	for i := range log.Entries {
		e := &log.Entries[i]
		switch s.Add(e); {
		case e.Planned(s.Today) && (e.Share(period) > 0 || period.Holds(s.Today)):
			s.planned = append(s.planned, i)
		case e.Share(period) > 0:
			if s.past = append(s.past, i); e.Work {
				s.work += journal.Part(e.Mass(), e.Share(period))
			}
		}
	}
	return s
}

// name is a year's number, or any other period's days.
func (s shown) name(t *turn.Turn) lang.Arg {
	if year := s.Period.First.Year(); s.Period == date.Year(year) {
		return lang.Str("Year", strconv.Itoa(year))
	}
	return lang.Str("Year", journal.Spell(t.P, s.Period))
}

func (s shown) summary(t *turn.Turn) chat.Text {
	key := lang.Key("ledger.year")
	if len(s.past) == 0 {
		return t.P.Text("ledger.empty", s.name(t))
	} else if len(s.past) != s.Journeys {
		key = "ledger.entries"
	}
	return t.P.Text(key, t.P.Count(len(s.past)), s.name(t), t.P.MassArg(s.Total.Mass))
}

// row gives the part of an entry's mass that lies in the period.
func row(t *turn.Turn, e *journal.Entry, prefix string, period date.Period) chat.Row {
	name, mass := prefix+lang.Clip(title(t, e), 70), e.Mass()
	if e.Work {
		name += " 💼"
	}
	when := e.When
	if share := e.Share(period); share > 0 {
		when, mass = when.Within(period), journal.Part(mass, share)
	}
	return render.Columns(icon(e), name, journal.Spell(t.P, when), t.P.Mass(mass))
}

// show lists a period's entries from the one at from. They are numbered through the
// whole log, so that a number means the same whichever period is on the screen.
func show(t *turn.Turn, period date.Period, from int) (chat.Reply, error) {
	log, err := journal.Open(t)
	if err != nil {
		return chat.Reply{}, err
	}
	attending, err := t.OtherTravel()
	if err != nil {
		return chat.Reply{}, err
	}
	s := view(t, log, period)
	figures := struct {
		Year int `json:"year"`
		date.Period
		Journeys int            `json:"journeys"`
		Mass     calc.Kilograms `json:"kg_co2e"`
		Work     calc.Kilograms `json:"work_kg_co2e"`
		Planned  calc.Kilograms `json:"planned_kg_co2e"`
		render.Figures
	}{Year: period.First.Year(), Period: period, Journeys: s.Journeys, Mass: s.Total.Mass, Work: s.work, Planned: s.Planned.Mass}

	reply := chat.Reply{Kind: chat.Info, Headline: s.summary(t), Notes: append(report.Notes(t, s.Sums, report.Whole), otherYears(t, log, s)...)}
	list := func(places []int) {
		for _, i := range places[:min(len(places), maxShown)] {
			reply.Rows = append(reply.Rows, row(t, &log.Entries[i], strconv.Itoa(i+1)+". ", period))
		}
	}
	list(s.past[min(from, len(s.past)):])
	if s.work > 0 {
		reply.Rows = append(reply.Rows, render.Line("💼", t.P.Text("ledger.of_work", t.P.MassArg(s.work))))
	}
	if len(s.past) > 0 {
		amount := render.Of(t, figures.Mass)
		reply.Rows, figures.Figures = slices.Concat(reply.Rows, amount.Rows, render.PersonRows(t, figures.Mass)), amount.Figures
	}
	if len(s.planned) > 0 && from == 0 {
		var mass calc.Kilograms
		for _, i := range s.planned {
			mass += log.Entries[i].Mass()
		}
		reply.Rows = append(reply.Rows, render.Line("🗓️", t.P.Text("team.planned", t.P.MassArg(mass))))
		slices.Reverse(s.planned)
		list(s.planned)
	}
	reply.Rows = append(reply.Rows, attending...)
	if next := from + maxShown; next < len(s.past) {
		reply.Buttons = append(reply.Buttons, t.Button("ledger.button.earlier", turn.Action(feature, verbPage, fmt.Sprint(int(period.First), int(period.Last), next))))
	}
	if len(log.Entries) > 0 {
		reply.Buttons = append(reply.Buttons,
			t.Button("event.button.xlsx", turn.Command("me export xlsx")), t.Button("event.button.csv", turn.Command("me export csv")),
			t.Button("ledger.button.edit", turn.Command("me edit")), t.Button("ledger.button.delete", turn.Command("me delete")))
	}
	reply.Figures = turn.Figures(figures)
	return reply, nil
}

func turnPage(t *turn.Turn, argument string) (chat.Reply, error) {
	var period date.Period
	var from uint16
	if _, err := fmt.Sscan(argument, &period.First, &period.Last, &from); err == nil && period.Days() > 0 && period.Within(date.Always) == period {
		return private(show(t, period, int(from)))
	}
	return t.Expired(), nil
}

func otherYears(t *turn.Turn, log *journal.Log, s shown) []chat.Text {
	var years []string
	for i := range log.Entries {
		if e := &log.Entries[i]; !e.Planned(s.Today) && e.When.First.Year() != s.Period.First.Year() && e.Share(s.Period) == 0 {
			years = append(years, strconv.Itoa(e.When.First.Year()))
		}
	}
	if years = slices.Compact(years); len(years) == 0 {
		return nil
	}
	return []chat.Text{t.P.Text("ledger.other_years", lang.Str("Years", t.P.List(years)), lang.Str("Year", years[0]))}
}

// pick deletes or corrects the entry that the words begin with, or asks which.
func pick(t *turn.Turn, to step, typed string) (chat.Reply, error) {
	log, err := journal.Open(t)
	if err != nil {
		return chat.Reply{}, err
	}
	which, rest, _ := strings.Cut(strings.TrimLeft(typed, " #"), " ")
	number, unread := strconv.Atoi(strings.TrimRight(which, ".:,"))
	word := words.Scan(which, t.P.Tag())
	var id journal.ID
	switch deleting := to == askedWhich; {
	case len(log.Entries) == 0:
		return t.Refuse("ledger.nothing"), nil
	case deleting && !onlyNoise(t, rest):
	case deleting && word.At(0).Is("log.all"):
		return askToClear(t), nil
	case word.At(0).Is("log.last"):
		id = log.Latest().ID
	case unread == nil && (number < 1 || number > len(log.Entries)):
		return t.Refuse("ledger.delete.range", t.P.NumberArg(len(log.Entries))), nil
	case unread == nil:
		id = log.Entries[number-1].ID
	}
	q, headline := question{Feature: feature, State: asking{Step: to}}, lang.Key("ledger.edit.which")
	switch {
	case id != 0 && to == askedWhich:
		return remove(t, id)
	case id != 0:
		return edit(t, id, rest)
	case to == askedWhich:
		q.Buttons, headline = []turn.Choice{{Label: t.P.String("ledger.button.clear"), Value: everything}}, "ledger.delete.which"
	}
	for i := range log.Entries[:min(len(log.Entries), maxShown)] {
		e := &log.Entries[i]
		label := lang.Clip(title(t, e), 40) + " · " + journal.Spell(t.P, date.On(e.When.First)) + " · " + t.P.Mass(e.Mass())
		q.Choices = append(q.Choices, turn.Choice{Label: label, Value: idText(e.ID)})
	}
	return turn.Ask(t, q, chat.Reply{Headline: t.P.Text(headline)}), nil
}

func askToClear(t *turn.Turn) chat.Reply {
	q := question{Feature: feature, State: asking{Step: confirmingClear}, Buttons: turn.Confirmation(t, "event.button.delete_for_good")}
	return turn.Ask(t, q, chat.Reply{Headline: t.P.Text("ledger.clear.ask")})
}

// home shows the user's year, and the team's if it has entries or a budget.
func home(t *turn.Turn, overview *chat.Reply) error {
	const latest = 3
	year := date.Year(journal.Today(t).Year())
	ours, err := report.OfTeam(t, year)
	if err != nil && !errors.Is(err, turn.ErrBusy) {
		return err
	}
	log, err := journal.Open(t)
	if err != nil {
		return err
	}
	s := view(t, log, year)
	overview.Rows = append(overview.Rows, render.Line("🧳", s.summary(t)))
	for _, i := range s.past[:min(len(s.past), latest)] {
		overview.Rows = append(overview.Rows, row(t, &log.Entries[i], "", year))
	}
	if s.Total.Mass > 0 {
		overview.Rows = append(overview.Rows, render.Of(t, s.Total.Mass).Rows[0])
	}
	overview.Rows = append(overview.Rows, report.PlannedRows(t, s.Sums)...)
	if len(log.Entries) > 0 {
		overview.Buttons = append(overview.Buttons, mineButton(t))
	}
	if ours != nil && (ours.Total.Lines > 0 || ours.BudgetRows(t, report.Public) != nil) {
		overview.Rows = append(append(overview.Rows, render.Line("🏢", ours.Headline(t, viewOf(t)))), ours.BudgetRows(t, viewOf(t))...)
		overview.Buttons = append(overview.Buttons, t.Button("ledger.button.team", turn.Command("team report")))
	}
	return nil
}
