package events

import (
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/draft"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/roster"
	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/internal/lang"
)

// answer takes a value for the faulty cell where it can, so that the rest of each
// row still counts, and anything else as the rows' whole journey.
func (f *fixing) answer(answer turn.Answer) (chat.Reply, error) {
	t, typed := f.t, cmp.Or(answer.Choice, strings.TrimSpace(answer.Text))
	message := answerWords.Scan(strings.Trim(typed, " .!"), t.P.Tag())
	says := func(choice string, concept lang.Concept) bool {
		return answer.Choice == choice || len(message.Tokens) == 1 && message.At(0).Is(concept)
	}
	switch {
	case says(answerSkip, "word.skip"):
		f.Skipped = append(f.Skipped, f.group()[0].Row)
		return f.next(chat.Reply{}), nil
	case answer.Choice == answerSingly:
		f.Singly = f.Problem
		return f.next(chat.Reply{}), nil
	case says(answerLeave, "word.leave"):
		return f.leaveOut()
	case says(answerOnline, "word.online"):
		return f.count(trip.Trip{Online: true})
	}

	mode, isMode := onlyMode(t, typed)
	if f.lack() == roster.LacksPlace {
		found := f.place(typed)
		sentence := namesMode(t, typed) || message.At(0).Is("word.local") || len(message.Tokens) > 1 && strings.ContainsAny(typed, "0123456789")
		if trip.Usable(found) && !isMode {
			return f.correct(found.Place.Label(), render.FullName(t.P, found.Place))
		} else if !sentence || isMode {
			obstacle := draft.AskPlace(t, typed, found)
			obstacle.Reply.Rows = []chat.Row{alike(t.P, f.group()[0], len(f.group()))}
			return f.question(obstacle.Reply, obstacle.Choices), nil
		}
	}
	switch number := message.At(0); {
	case f.lack() == roster.LacksMode && isMode:
		return f.correct(string(mode), render.ModeName(t.P, mode))
	case f.lack() == roster.LacksNumber && number.Kind == text.Number && len(message.Tokens) <= 2 && !namesMode(t, typed):
		unit := strings.TrimSuffix(" "+message.Span(1, 2), " ")
		if message.At(1).Is("word.people") {
			unit = ""
		}
		return f.correct(plainNumber(number.Value)+unit, t.P.Ungrouped(number.Value)+unit)
	}
	d := f.e.draft(t, typed)
	d.Options.Return = f.e.Roster.Way != trip.OneWay
	return f.journey(d)
}

// place looks an answer up. A state or a country settles the name that was asked about.
func (f *fixing) place(typed string) place.Resolution {
	if message := words.Scan(typed, f.t.P.Tag()); message.At(0).Is("word.from") && len(message.Tokens) > 1 && !trip.Usable(locate(f.t, typed)) {
		typed = message.After(0)
	}
	typed = withoutPreposition(f.t, typed)
	found := locate(f.t, typed)
	if asked := f.group()[0].Reason.Typed; asked != "" && (found.Status == place.Area || place.Resolve(place.Query{Text: typed, Exact: true, As: place.AsRegion}).Status == place.Area) {
		name, _, _ := strings.Cut(asked, ",")
		within := locate(f.t, name+", "+typed)
		if (trip.Usable(within) || within.Status == place.Tie) && place.Fold(name) != place.Fold(typed) && place.Fold(within.Place.Name) == place.Fold(name) {
			return within
		}
	}
	return found
}

// onlyMode reads "plane" or "by plane".
func onlyMode(t *turn.Turn, typed string) (journey.Mode, bool) {
	said := meaningful(travelWords.Scan(typed, t.P.Tag()), "word.from")
	if len(said) != 1 {
		return "", false
	}
	mode, _ := said[0].In("mode")
	return journey.Mode(mode), slices.Contains(journey.Modes(), journey.Mode(mode))
}

// plainNumber writes a number so that no column's notation can take it for thousands.
func plainNumber(x float64) string {
	digits := strconv.FormatFloat(x, 'f', -1, 64)
	if _, decimals, _ := strings.Cut(digits, "."); len(decimals) == 3 {
		digits += "0"
	}
	return digits
}

// correct puts a value in each row's faulty cell, and counts those rows as the import would have.
func (f *fixing) correct(value, shown string) (chat.Reply, error) {
	t, e := f.t, f.e
	set := e.set(t)
	if set == nil {
		return e.factorsGone(t), nil
	}
	source, err := e.Roster.source(t)
	if err != nil {
		return chat.Reply{}, err
	}
	problems := map[int]roster.Problem{}
	for _, n := range f.group() {
		problems[n.Row] = roster.Problem{People: n.People, Reason: n.Reason}
	}
	read, err := source.Correct(t.Context(), e.Venue, problems, value)
	if errors.Is(err, roster.ErrNoCell) {
		f.Whole = true
		return f.ask(t.Tell("organiser.fix.not_enough")), nil
	} else if err != nil {
		return chat.Reply{}, err
	}
	changed := countRoster(set, e.Venue, read)
	for _, n := range changed {
		if n.Travel != nil {
			n.Reason = roster.Corrected(problems[n.Row].Reason, shown)
		}
	}
	return f.apply(changed, source, chat.Quote(shown), nil)
}

// journey asks what the rows' whole journey still lacks, or counts it.
func (f *fixing) journey(d *draft.Draft) (chat.Reply, error) {
	tr, obstacle := d.Ask(f.t)
	switch {
	case obstacle == nil:
		return f.count(tr)
	case obstacle.Refused():
		return confidential(obstacle.Reply), nil
	}
	question := turn.Question[pending]{Feature: feature, State: f.state(d), Choices: obstacle.Choices, Buttons: f.waysOut(), Numeric: obstacle.Numeric}
	return confidential(turn.Ask(f.t, question, obstacle.Reply)), nil
}

// count gives each of the rows this trip, whatever its cells said.
func (f *fixing) count(tr trip.Trip) (chat.Reply, error) {
	t, e := f.t, f.e
	set := e.set(t)
	if set == nil {
		return e.factorsGone(t), nil
	}
	legs, err := tr.Count(set)
	if err != nil {
		return chat.Reply{}, err
	}
	v, err := count(set, e.Venue, tr)
	if err != nil {
		return chat.Reply{}, err
	}
	words := v.words(t.P)
	shown := cmp.Or(words.route, words.modes, t.P.String("event.report.hotel"))
	var changed []*entry
	for _, n := range f.group() {
		people := max(n.People, 1)
		if n.Reason.Cause.LacksPeople() {
			people = cmp.Or(tr.People, people)
		}
		n = &entry{Row: n.Row, Name: n.Name, People: people, Travel: v, Reason: roster.Corrected(n.Reason, shown)}
		if part := n.tally(); part.Mass > maxEntry || part.Distance > maxEntry {
			return t.Refuse("event.join.too_large"), nil
		}
		changed = append(changed, n)
	}
	how := chat.Reply{Notes: render.Notes(t, tr)}
	if !tr.Online {
		how.Rows = append(render.Legs(t, tr, legs), v.rowsBesideLegs(t)...)
	}
	if !tr.Reaches(e.Venue) && e.Roster.Way != trip.OneWay {
		how.Rows = append(how.Rows, render.Line("⚠️", t.P.Text("event.join.elsewhere", lang.Str("Place", e.where(t.P)))))
	}
	return f.apply(changed, nil, chat.Quote(shown), &how)
}

func (f *fixing) leaveOut() (chat.Reply, error) {
	var changed []*entry
	for _, n := range f.group() {
		changed = append(changed, &entry{Row: n.Row, Name: n.Name, Reason: roster.Dismissed})
	}
	return f.apply(changed, nil, roster.Dismissed.Text(f.t.P), nil)
}

// apply stores the changed rows, tells what they were taken as, and goes on. A nil
// source is the stored one, and how may add rows and notes.
func (f *fixing) apply(changed []*entry, source *roster.Source, as chat.Text, how *chat.Reply) (chat.Reply, error) {
	t, p := f.t, f.t.P
	single := f.Row > 0 && f.Singly.Cause == ""
	reply, err := f.store(changed, source)
	if err != nil {
		return chat.Reply{}, err
	}
	var part tally
	for _, n := range changed {
		part = part.plus(n.tally())
	}
	key := lang.Key("organiser.fix.done_many")
	if len(changed) == 1 {
		key = "event.row.line"
	}
	if part.Counted > 0 {
		as = append(as, chat.Say(" · "+headCount(p, part.Counted)+" · "+p.Mass(part.Mass))...)
	}
	reply.Headline = p.Text(key, lang.Str("Row", p.Ungrouped(float64(changed[0].Row))), p.NumberArg(len(changed)-1), lang.Sub("Reason", as))
	if how != nil {
		reply.Rows, reply.Notes = append(how.Rows, reply.Rows...), how.Notes
	}
	// A row with a further problem is not let go of.
	if further := faulty(changed); len(further) > 0 {
		f.Problem, f.Whole = folded(further[0].Reason), false
		return f.ask(reply), nil
	}
	if t.Dismiss(feature); single {
		return f.end(reply), nil
	}
	return f.next(reply), nil
}
