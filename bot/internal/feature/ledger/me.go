package ledger

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/internal/lang"
)

const (
	maxShown = 10
	// everything is the choice that deletes the whole log. No savedID is like it.
	everything = "*"
)

var words = text.NewLexicon("ledger")

func onlyNoise(t *turn.Turn, typed string) bool {
	message := words.Scan(typed, t.P.Tag())
	return message.OnlyNoiseOr("log.journey")
}

// me passes on whatever is not a command of the log, since "me" also begins sentences.
func me(t *turn.Turn, rest string) (chat.Reply, error) {
	message := words.Scan(rest, t.P.Tag())
	first, alone := message.At(0), len(message.Tokens) == 1
	year, err := strconv.Atoi(rest)
	var reply chat.Reply
	switch {
	case rest == "" || alone && first.Is("log.this_year"):
		reply, err = show(t, t.Now.UTC().Year())
	case alone && first.Is("log.last_year"):
		reply, err = show(t, t.Now.UTC().Year()-1)
	case err == nil && year >= 2000 && year < 3000:
		reply, err = show(t, year)
	case first.Is("log.export"):
		format, ok := render.FormatIn(t, message.After(0))
		if !ok {
			return t.Refuse("ledger.export.format", lang.Quote("Typed", message.After(0))), nil
		}
		reply, err = export(t, format)
	case first.Is("log.delete"):
		reply, err = deleteTyped(t, words.Scan(message.After(0), t.P.Tag()))
	default:
		return chat.Reply{}, turn.ErrPass
	}
	reply.Audience = chat.Confidential
	return reply, err
}

func summary(p *lang.Printer, year int, log []saved) chat.Text {
	return p.Text("ledger.year", p.Count(len(log)), lang.Str("Year", strconv.Itoa(year)), lang.Str("Mass", p.Mass(total(log))))
}

// route names a journey by its ends or, without them, by its modes and length.
func (s *saved) route(t *turn.Turn) string {
	legs := s.Trip.Legs
	if len(legs) == 0 {
		return "–"
	}
	route := strings.Join(s.modes(t.P), " + ") + " " + t.Distance(s.oneWay())
	if from, to := legs[0].Origin, legs[len(legs)-1].Destination; from != nil && to != nil {
		stops := []string{render.PlaceName(t.P, *from), render.PlaceName(t.P, *to)}
		if turning := legs[(len(legs)-1)/2].Destination; *from == *to && turning != nil {
			stops = slices.Insert(stops, 1, render.PlaceName(t.P, *turning))
		}
		route = strings.Join(stops, " → ")
	}
	if s.Trip.Return {
		route = t.P.String("event.export.and_back", lang.Str("Route", route))
	}
	if s.Trip.Times > 1 {
		route += " ×" + t.P.Int(s.Trip.Times)
	}
	return route
}

func (s *saved) modes(p *lang.Printer) (modes []string) {
	for _, leg := range s.Trip.Legs {
		if name := render.ModeName(p, leg.Mode); !slices.Contains(modes, name) {
			modes = append(modes, name)
		}
	}
	return modes
}

func (s *saved) oneWay() (distance calc.Kilometres) {
	for _, leg := range s.Trip.Legs {
		distance += leg.Distance * calc.Kilometres(max(leg.Times, 1))
	}
	return distance
}

func (s *saved) row(t *turn.Turn, prefix string) chat.Row {
	row := chat.Row{Icon: "🧳", Cells: []chat.Text{chat.Say(prefix + lang.Clip(s.route(t), 70)), chat.Say(s.At.Format(time.DateOnly)), chat.Say(t.P.Mass(s.Mass))}}
	var longest calc.Kilometres
	for _, leg := range s.Trip.Legs {
		if leg.Distance >= longest {
			longest, row.Icon = leg.Distance, render.ModeIcon(leg.Mode)
		}
	}
	return row
}

// show numbers the journeys through the whole log, so that a number means the
// same whichever year is on the screen.
func show(t *turn.Turn, year int) (chat.Reply, error) {
	log, err := read(t)
	if err != nil {
		return chat.Reply{}, err
	}
	attending, err := t.OtherTravel()
	if err != nil {
		return chat.Reply{}, err
	}
	p, shown := t.P, inYear(log, year)
	figures := struct {
		Year     int            `json:"year"`
		Journeys int            `json:"journeys"`
		Mass     calc.Kilograms `json:"kg_co2e"`
		render.Figures
	}{Year: year, Journeys: len(shown), Mass: total(shown)}

	reply := t.Tell("ledger.empty", lang.Str("Year", strconv.Itoa(year)))
	if len(shown) > 0 {
		reply.Headline = summary(p, year, shown)
		offset := slices.IndexFunc(log, func(s saved) bool { return s.ID == shown[0].ID })
		for i := range shown[:min(len(shown), maxShown)] {
			reply.Rows = append(reply.Rows, shown[i].row(t, strconv.Itoa(offset+i+1)+". "))
		}
		amount := render.Of(t, figures.Mass)
		reply.Rows, figures.Figures = slices.Concat(reply.Rows, amount.Rows, render.PersonRows(t, figures.Mass)), amount.Figures
	}
	reply.Rows = append(reply.Rows, attending...)
	reply.Notes = notes(t, log, shown)
	if len(log) > 0 {
		reply.Buttons = []chat.Button{
			t.Button("event.button.xlsx", turn.Command("me export xlsx")), t.Button("event.button.csv", turn.Command("me export csv")),
			t.Button("ledger.button.delete", turn.Command("me delete")),
		}
	}
	reply.Figures = turn.Figures(figures)
	return reply, nil
}

// notes say what a year's total leaves out or mixes.
func notes(t *turn.Turn, log, shown []saved) (notes []chat.Text) {
	p := t.P
	if more := len(shown) - maxShown; more > 0 {
		notes = append(notes, p.Text("ledger.more", lang.Str("Number", p.Int(more))))
	}
	var sets, years []string
	for _, s := range shown {
		sets = append(sets, render.SetName(t, s.Factors))
	}
	slices.Sort(sets)
	if sets = slices.Compact(sets); len(sets) > 1 {
		notes = append(notes, p.Text("ledger.mixed", lang.Str("Sets", p.List(sets))))
	}
	for _, s := range log {
		if len(shown) == 0 || s.At.Year() != shown[0].At.Year() {
			years = append(years, strconv.Itoa(s.At.Year()))
		}
	}
	if years = slices.Compact(years); len(years) > 0 {
		notes = append(notes, p.Text("ledger.other_years", lang.Str("Years", p.List(years)), lang.Str("Year", years[0])))
	}
	return notes
}

func deleteTyped(t *turn.Turn, which text.Message) (chat.Reply, error) {
	log, err := read(t)
	if err != nil {
		return chat.Reply{}, err
	}
	number, unread := strconv.Atoi(strings.Trim(which.Text, " #."))
	switch alone := len(which.Tokens) == 1; {
	case len(log) == 0:
		return t.Refuse("ledger.nothing"), nil
	case alone && which.At(0).Is("log.all"):
		return askToClear(t)
	case alone && which.At(0).Is("log.last"):
		return deleteSaved(t, string(log[0].ID))
	case unread == nil && (number < 1 || number > len(log)):
		return t.Refuse("ledger.delete.range", lang.Str("Number", t.P.Int(len(log)))), nil
	case unread == nil:
		return deleteSaved(t, string(log[number-1].ID))
	}
	question := turn.Question[step]{Feature: feature, State: askedWhich, Buttons: []turn.Choice{{Label: t.P.String("ledger.button.clear"), Value: everything}}}
	for _, s := range log[:min(len(log), maxShown)] {
		label := lang.Clip(s.route(t), 40) + " · " + s.At.Format(time.DateOnly) + " · " + t.P.Mass(s.Mass)
		question.Choices = append(question.Choices, turn.Choice{Label: label, Value: string(s.ID)})
	}
	return turn.Ask(t, question, chat.Reply{Headline: t.P.Text("ledger.delete.which")}), nil
}

func askToClear(t *turn.Turn) (chat.Reply, error) {
	question := turn.Question[step]{Feature: feature, State: confirmingClear, Buttons: turn.Confirmation(t, "event.button.delete_for_good")}
	return turn.Ask(t, question, chat.Reply{Headline: t.P.Text("ledger.clear.ask")}), nil
}

func home(t *turn.Turn, overview *chat.Reply) error {
	const latest = 3
	log, err := read(t)
	if err != nil {
		return err
	}
	year := t.Now.UTC().Year()
	if len(log) == 0 {
		overview.Rows = append(overview.Rows, render.Line("🧳", t.P.Text("ledger.empty", lang.Str("Year", strconv.Itoa(year)))))
		return nil
	}
	overview.Rows = append(overview.Rows, render.Line("🧳", summary(t.P, year, inYear(log, year))))
	for i := range log[:min(len(log), latest)] {
		overview.Rows = append(overview.Rows, log[i].row(t, ""))
	}
	if mass := total(inYear(log, year)); mass > 0 {
		overview.Rows = append(overview.Rows, render.Of(t, mass).Rows[0])
	}
	overview.Buttons = append(overview.Buttons, t.Button("ledger.button.mine", turn.Command("me")))
	return nil
}
