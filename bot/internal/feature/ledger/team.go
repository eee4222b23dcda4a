package ledger

import (
	"slices"
	"strconv"
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/journal"
	"github.com/lindenbot/linden/bot/internal/journal/report"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/text/date"
	"github.com/lindenbot/linden/bot/internal/text/measure"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/internal/lang"
)

// team passes on sentences such as "team of five flew to Rome".
func team(t *turn.Turn, rest string) (chat.Reply, error) {
	m := words.Scan(rest, t.P.Tag())
	_, others := journal.Dates(t, date.Past).Find(rest)
	switch first, dated := m.At(0), onlyNoise(t, others); {
	case t.Request.Visiting && (dated || inFamily(first, "team")):
		return t.Refuse("install.needs_server"), nil
	case first.Is("command.help") && len(m.Tokens) == 1:
		return t.Tell("team.usage"), nil
	case first.Is("team.report"):
		return teamReport(t, m.After(0))
	case first.Is("team.budget"):
		return budget(t, m.After(0))
	case first.Is("log.department"):
		return setDepartment(t, m.After(0))
	case first.Is("team.fiscal") && !strings.ContainsAny(rest, "0123456789"):
		return setFiscal(t, m.After(0))
	case dated:
		reply, err := teamReport(t, rest)
		reply.Notes = append(reply.Notes, t.P.Text("team.usage"))
		return reply, err
	case len(m.Tokens) > 2 || measure.Travel(rest, t.P.Tag()):
		return chat.Reply{}, turn.ErrPass
	}
	reply := t.Refuse("team.unknown", lang.Quote("Typed", rest))
	reply.Notes = []chat.Text{t.P.Text("team.usage")}
	return reply, nil
}

// viewOf is Public for whatever is drawn for a channel, whoever asks.
func viewOf(t *turn.Turn) report.View { return report.View(!t.Sharing && t.Admin()) }

func teamReport(t *turn.Turn, typed string) (chat.Reply, error) {
	period, doubt, err := journal.Period(t, "team report", typed)
	if err != nil {
		return chat.Reply{}, err
	} else if doubt != nil {
		return *doubt, nil
	}
	// Two reports that end a day apart would give away whoever travelled on that day.
	view := viewOf(t)
	widened := view == report.Public && period.WholeMonths() == 0
	if widened {
		period = period.First.Month().With(period.Last.Month())
	}
	r, err := report.OfTeam(t, period)
	if err != nil {
		return chat.Reply{}, err
	}
	reply, err := r.Reply(t, view)
	if widened {
		reply.Notes = append(reply.Notes, t.P.Text("team.widened"))
	}
	if before := period.Before(); !t.Sharing && date.Always.Holds(before.First) {
		reply.Buttons = append(reply.Buttons, t.Button("ledger.button.before", turn.Command("team report "+journal.Words(before))))
	}
	if r.Total.Lines > 0 && view == report.Whole {
		reply.Buttons = append(reply.Buttons, t.Button("ledger.button.export", turn.Command("team export "+journal.Words(period))))
	}
	if r.Total.Lines > 0 && r.Total.Public() {
		reply.Buttons = append(reply.Buttons, t.Share(turn.Command("team report "+journal.Words(period)))...)
	}
	return reply, err
}

var massWords = text.NewLexicon("measure", "ledger")

func budget(t *turn.Turn, typed string) (chat.Reply, error) {
	const least, most calc.Kilograms = 1, 1e12
	budgets, err := journal.Budgets(t)
	if err != nil {
		return chat.Reply{}, err
	} else if typed == "" {
		return listBudgets(t, budgets), nil
	} else if !t.Admin() {
		return private(t.Refuse("team.admin"), nil)
	}
	m, rest, off := massWords.Scan(typed, t.P.Tag()), typed, false
	var amount measure.Quantity
	for i := 0; i < len(m.Tokens) && rest == typed; i++ {
		if q, ok := measure.Read(&m, i); ok && q.Dimension == measure.Mass {
			amount, rest = q, m.Span(0, i)+" "+m.Span(q.End, len(m.Tokens))
		} else if off = m.At(i).Is("log.off"); off {
			rest = m.Span(0, i) + " " + m.After(i)
		}
	}
	found, others, err := journal.Find(t, rest, date.Ahead)
	b := journal.Budget{Period: found.Period, Mass: calc.Kilograms(amount.Value)}
	if found == (date.Found{}) {
		b.Period = date.Year(journal.Today(t).Year())
	}
	again := func(p date.Period) chat.Action {
		if off {
			return turn.Command("team budget off " + journal.Words(p))
		}
		return turn.Command("team budget " + strconv.Itoa(int(b.Mass)) + " kg " + journal.Words(p))
	}
	unfit := amount.Per != "" && (amount.Per != measure.PerYear || found.Doubt == "" && b.WholeMonths() != 12)
	if !off && !(b.Mass >= least && b.Mass <= most) || unfit || !onlyNoise(t, others) {
		reply := t.Refuse("team.budget.bad", lang.Quote("Typed", typed))
		reply.Notes = []chat.Text{t.P.Text("team.budget.how")}
		return reply, err
	} else if doubt := journal.Doubt(t, found, again); doubt != nil {
		return *doubt, err
	}
	budgets = slices.DeleteFunc(budgets, func(other journal.Budget) bool { return other.Period == b.Period })
	reply := t.Tell("team.budget.gone", journal.PeriodArg(t.P, b.Period))
	if !off {
		if budgets = append(budgets, b); len(budgets) > journal.MaxBudgets {
			return t.Refuse("team.budget.full", lang.Str("Limit", t.P.Int(journal.MaxBudgets))), nil
		}
		reply = t.Tell("team.budget.saved", lang.Sub("Budget", budgetName(t, b)))
		reply.Figures = turn.Figures(struct {
			date.Period
			Mass calc.Kilograms `json:"budget_kg_co2e"`
		}{b.Period, b.Mass})
	}
	if amount.Number.Ambiguous {
		reply.Notes = append(reply.Notes, t.ReadAs(amount.Number))
	}
	journal.SaveBudgets(t, budgets)
	reply.Buttons = []chat.Button{t.Button("ledger.button.team", turn.Command("team report "+journal.Words(b.Period)))}
	return reply, err
}

func budgetName(t *turn.Turn, b journal.Budget) chat.Text {
	return t.P.Text("team.budget.dated", t.P.MassArg(b.Mass), journal.PeriodArg(t.P, b.Period))
}

// listBudgets gives the latest.
func listBudgets(t *turn.Turn, budgets []journal.Budget) chat.Reply {
	reply := t.Tell("team.budget.list")
	if len(budgets) == 0 {
		reply = t.Tell("team.budget.none")
	}
	slices.SortFunc(budgets, func(a, b journal.Budget) int { return int(b.Last - a.Last) })
	for _, b := range budgets[:min(len(budgets), maxShown)] {
		reply.Rows = append(reply.Rows, render.Line("🎯", budgetName(t, b)))
	}
	reply.Notes = []chat.Text{t.P.Text("team.budget.how")}
	return reply
}

func setFiscal(t *turn.Turn, typed string) (chat.Reply, error) {
	reader := journal.Dates(t, date.Past)
	month, rest := reader.Find(typed)
	if typed == "" {
		return teamReport(t, "fiscal year")
	} else if month.Period.WholeMonths() != 1 || !onlyNoise(t, rest) {
		return t.Refuse("date.fiscal"), nil
	} else if !t.Admin() {
		return private(t.Refuse("team.admin"), nil)
	}
	begins := month.Period.First.Time().Month()
	journal.SetFiscal(t, begins)
	year := date.Months(month.Period.First.Year(), begins, 12)
	return t.Tell("team.fiscal", journal.PeriodArg(t.P, year), lang.Str("Year", strconv.Itoa(year.Last.Year()))), nil
}
