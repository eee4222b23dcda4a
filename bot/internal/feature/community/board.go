package community

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/journal"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/text/date"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/internal/lang"
)

// shown is how many people a ranking lists.
const shown = 5

var medals = [shown]string{"🥇", "🥈", "🥉", "4️⃣", "5️⃣"}

func boardCommand(t *turn.Turn, typed string) (chat.Reply, error) {
	switch {
	case says(t, typed, "community.join"):
		return join(t, "")
	case says(t, typed, "community.leave"):
		return leave(t, "")
	}
	found, rest, err := readPast(t, typed, journal.Today(t).Month())
	if err != nil {
		return chat.Reply{}, err
	}
	modes, instead := readModes(t, rest, "community.board.unread")
	if instead == nil {
		instead = journal.Doubt(t, found, func(period date.Period) chat.Action {
			return turn.Action(name, verbBoard, view{period, modes}.String())
		})
	}
	if instead != nil {
		return *instead, nil
	}
	return view{found.Period, modes}.board(t)
}

// String is the view as it stands in an action or a card's id.
func (v view) String() string {
	parts := []string{v.Period.First.String(), v.Period.Last.String()}
	for _, mode := range v.Modes {
		parts = append(parts, string(mode))
	}
	return strings.Join(parts, ".")
}

func parseView(s string) (v view, ok bool) {
	parts := strings.Split(s, ".")
	if len(parts) < 2 || v.Period.First.UnmarshalText([]byte(parts[0])) != nil || v.Period.Last.UnmarshalText([]byte(parts[1])) != nil {
		return view{}, false
	}
	for _, mode := range parts[2:] {
		v.Modes = append(v.Modes, journey.Mode(mode))
	}
	return v, true
}

// reopenBoard shows a view, or else this month.
func reopenBoard(t *turn.Turn, argument string) (chat.Reply, error) {
	v, ok := parseView(argument)
	if !ok {
		v.Period = journal.Today(t).Month()
	}
	return v.board(t)
}

// board is for the asker alone. Names reach a channel only on a card, which
// can be redrawn when someone leaves.
func (v view) board(t *turn.Turn) (chat.Reply, error) {
	reply, err := v.draw(t, t.Request.User)
	if err != nil {
		return reply, err
	}
	reply.Audience = chat.Confidential
	m, err := turn.Get[member](t, memberKey(t))
	membership := button(t, "leave", verbLeave, "")
	if m == nil {
		membership, reply.Notes = button(t, "join", verbJoin, ""), append(reply.Notes, t.P.Text("community.terms"))
	}
	today := journal.Today(t)
	for _, other := range []struct {
		label  lang.Key
		period date.Period
	}{{"this_month", today.Month()}, {"last_month", today.Month().Before()}, {"this_year", date.Year(today.Year())}} {
		if other.period != v.Period {
			reply.Buttons = append(reply.Buttons, button(t, other.label, verbBoard, view{other.period, v.Modes}.String()))
		}
	}
	if !t.Request.Direct {
		reply.Buttons = append(reply.Buttons, t.Button("core.button.share", turn.Action(name, verbPostBoard, v.String())))
	}
	if m == nil {
		reply.Buttons = slices.Insert(reply.Buttons, 0, membership)
		return reply, err
	}
	reply.Buttons = append(reply.Buttons, membership)
	return reply, m.remind(t, &reply)
}

func postBoard(t *turn.Turn, argument string) (chat.Reply, error) {
	v, ok := parseView(argument)
	if !ok {
		return t.Expired(), nil
	}
	reply, err := v.card(t)
	reply.Card = new(here(t, cardOf(t, v.String())))
	return reply, err
}

func (v view) card(t *turn.Turn) (chat.Reply, error) {
	reply, err := v.draw(t, "")
	reply.Audience, reply.Notes = chat.Everyone, append(reply.Notes, t.P.Text("community.terms"))
	reply.Buttons = []chat.Button{button(t, "join", verbJoin, ""), button(t, "my_place", verbBoard, v.String())}
	return reply, err
}

// place is a line of a ranking. Equal scores share a rank.
type place struct {
	Rank int         `json:"rank"`
	User chat.UserID `json:"user"`
	score
}

// rank lists the best by a measure, and then the viewer if they are further down.
func (y *tally) rank(viewer chat.UserID, measure func(score) float64) []place {
	slices.SortFunc(y.standings, func(a, b standing) int {
		return cmp.Or(cmp.Compare(measure(b.score), measure(a.score)), cmp.Compare(a.User, b.User))
	})
	places, rank := []place{}, 0
	for i, s := range y.standings {
		if i == 0 || measure(s.score) < measure(y.standings[i-1].score) {
			rank = i + 1
		}
		if measure(s.score) > 0 && (i < shown || s.User == viewer) {
			places = append(places, place{rank, s.User, s.score})
		}
	}
	return places
}

func (v view) draw(t *turn.Turn, viewer chat.UserID) (chat.Reply, error) {
	tallies, err := count(t, v)
	if err != nil {
		return chat.Reply{}, err
	}
	y := &tallies[0]
	saving, distance := goal{view: v, Saving: true}, goal{view: v}
	figures := struct {
		date.Period
		score
		People     int     `json:"people"`
		Savers     []place `json:"by_saving"`
		Travellers []place `json:"by_distance"`
	}{v.Period, y.total, len(y.standings), y.rank(viewer, saving.part), y.rank(viewer, distance.part)}

	reply := chat.Reply{Kind: chat.Leaderboard, Headline: t.P.Text("community.board.headline", days(t, v.Period)), Figures: turn.Figures(figures)}
	section := func(icon string, g goal, places []place) {
		if g.Amount = g.part(y.total); len(places) > 0 {
			reply.Rows = append(reply.Rows, render.Line(icon, t.P.Text("community.together", lang.Str("What", g.title(t)))))
		}
		for _, p := range places {
			row := render.Line("👤", slices.Concat(turn.Who(p.User), chat.Say(" · "+g.amount(t, g.part(p.score)))))
			if p.Rank <= shown {
				row.Icon = medals[p.Rank-1]
			} else {
				row.Cells[0] = append(row.Cells[0], chat.Say(" ("+strconv.Itoa(p.Rank)+"/"+strconv.Itoa(g.people(y))+")")...)
			}
			reply.Rows = append(reply.Rows, row)
		}
	}
	section("🌱", saving, figures.Savers)
	section("🧭", distance, figures.Travellers)
	if len(y.standings) == 0 {
		reply.Rows = append(reply.Rows, render.Line("🧭", t.P.Text("community.board.empty", lang.Str("Modes", v.by(t.P)))))
	}
	y.noteHeld(t, &reply, viewer)
	if y.savers == 0 {
		reply.Notes = append(reply.Notes, t.P.Text("community.how"))
	}
	return reply, nil
}

// noteHeld tells a channel why a figure has not moved. A viewer is told only of their own entries.
func (y *tally) noteHeld(t *turn.Turn, reply *chat.Reply, viewer chat.UserID) {
	if y.held > 0 && viewer == "" {
		reply.Notes = append(reply.Notes, t.P.Text("community.doubt.held", t.P.NumberArg(y.held)))
	}
}

// by words the view's modes: "by bicycle or on foot".
func (v view) by(p *lang.Printer) string {
	if v.Modes == nil {
		return p.String("community.by.any")
	}
	ways := make([]string, len(v.Modes))
	for i, mode := range v.Modes {
		ways[i] = p.String("community.by." + lang.Key(mode))
	}
	return p.Either(ways)
}

func (s score) words(t *turn.Turn) string {
	var parts []string
	if s.Distance > 0 {
		parts = append(parts, t.Distance(s.Distance))
	}
	if s.Saved > 0 {
		parts = append(parts, saved(t, s.Saved))
	}
	return strings.Join(parts, ", ")
}

func saved(t *turn.Turn, mass calc.Kilograms) string {
	return t.P.String("community.saved", t.P.MassArg(mass))
}
