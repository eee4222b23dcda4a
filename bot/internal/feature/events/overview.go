package events

import (
	"slices"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/internal/lang"
)

// maxShown is how many events a list or the overview shows.
const maxShown = 5

func guide(t *turn.Turn) []chat.Row {
	return slices.Concat([]chat.Row{
		render.Line("📅", t.P.Text("event.guide.new")),
		render.Line("🙋", t.P.Text("event.guide.join")),
		render.Line("📊", t.P.Text("event.guide.report")),
	}, gathering(t), []chat.Row{render.Line("🛠️", t.P.Text("event.guide.manage"))})
}

// gathering gives the ways to bring in many people at once.
func gathering(t *turn.Turn) []chat.Row {
	rows := []chat.Row{render.Line("📎", t.P.Text("event.guide.import"))}
	if t.Env.PublicURL != "" {
		rows = append(rows, render.Line("📱", t.P.Text("event.guide.web")))
	}
	return rows
}

// overview answers a bare "event" with the events here and the commands.
func overview(t *turn.Turn) (chat.Reply, error) {
	events, err := inReach(t, verbList)
	if err != nil {
		return chat.Reply{}, err
	}
	reply := t.Tell("event.guide.headline")
	err = summarise(t, &reply, events[:min(len(events), maxListed)], maxShown)
	reply.Rows = append(reply.Rows, guide(t)...)
	return reply, err
}

func home(t *turn.Turn, overview *chat.Reply) error {
	events, err := userList(t.User()).events(t)
	if err != nil {
		return err
	}
	if len(events) == 0 {
		overview.Rows = append(overview.Rows, render.Line("👥", t.P.Text("event.guide.home")))
	}
	return summarise(t, overview, events[:min(len(events), maxShown)], 2)
}

// summarise gives each event a row, and the first few a button to the report.
func summarise(t *turn.Turn, reply *chat.Reply, events []*event, buttons int) error {
	for i, e := range events {
		total, err := e.total(t)
		if err != nil {
			return err
		}
		icon, counted := "👥", headCount(t.P, total.Counted)
		if e.Closed {
			icon = "🔒"
		}
		if total.People > total.Counted {
			counted = t.P.String("event.total.of", lang.Str("Counted", t.P.Int(total.Counted)), lang.Str("Listed", t.P.Int(total.People)))
		}
		reply.Rows = append(reply.Rows, render.Line(icon, chat.Quote(lang.Clip(e.Name, 40)), chat.Say(counted), chat.Say(t.P.Mass(total.Mass))))
		if i < buttons {
			button := e.button(t, "event.button.report", verbReport, "")
			button.Label += ": " + lang.Clip(e.Name, 25)
			reply.Buttons = append(reply.Buttons, button)
		}
	}
	return nil
}

// attendance gives a row for each of the user's latest events with what their
// own journey to it emits.
func attendance(t *turn.Turn) ([]chat.Row, error) {
	events, err := userList(t.User()).events(t)
	if err != nil {
		return nil, err
	}
	own, err := ownEntries(t, events)
	var rows []chat.Row
	for i, n := range own {
		if n != nil && len(rows) < maxShown {
			rows = append(rows, render.Line("👥", t.P.Text("event.attending", events[i].named(), t.P.MassArg(n.tally().Mass))))
		}
	}
	return rows, err
}
