package amounts

import (
	"slices"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/render/chart"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/trees"
	"github.com/lindenbot/linden/internal/lang"
)

// drawTrees gives the trees for an amount, and follows them as a planting.
func drawTrees(t *turn.Turn, q query, numbers *figures) (chat.Reply, error) {
	reply := amountHead(t, q, chat.Trees, numbers)
	if numbers.Mass == 0 {
		return reply, nil
	}
	planted := q
	planted.Groups = []group{q.Groups[0]}
	planted.Groups[0].Count = &numbers.Trees.Needed
	if len(q.Groups) == 1 {
		reply.Rows = append(reply.Rows, render.Line("", t.P.Text("amounts.each", t.P.MassArg(numbers.Trees.Each), render.InYears(t.P, q.span()))))
	} else {
		reply.Rows = append(reply.Rows, render.Line("", chat.Say(render.Capital(groupName(t, planted.Groups[0]))+":")))
	}
	return reply, follow(t, planted, &reply, numbers)
}

// drawPlanting gives the uptake of some trees.
func drawPlanting(t *turn.Turn, q query, numbers *figures) (chat.Reply, error) {
	p, years := t.P, q.span()
	reply := chat.Reply{Kind: chat.Trees}
	if len(q.Groups) > 1 {
		reply.Rows = groupRows(t, q)
	} else {
		numbers.Trees = &render.Trees{
			Species: q.Groups[0].Tree, Years: years, Each: numbers.Mass / calc.Kilograms(q.planted()), Exact: q.planted(), Needed: q.planted(),
		}
	}
	subject := lang.Str("Trees", render.Capital(plantingName(t, q)))
	reply.Headline = p.Text("amounts.planting", subject, p.MassArg(numbers.Mass), render.InYears(p, years))
	if life := q.life(); years > 1 {
		reply.Rows = append(reply.Rows, render.Line("📈", p.Text("amounts.pace",
			lang.Str("First", p.Mass(life[0].Uptake)), lang.Str("Last", p.Mass(life[years-1].Uptake)),
			lang.Str("Mean", p.Mass(numbers.Mass/calc.Kilograms(years))))))
	}
	reply.Rows = append(reply.Rows, shareRows(t, q, numbers.Mass)...)
	err := follow(t, q, &reply, numbers)
	reply.Rows = append(reply.Rows, render.Journeys(t, numbers.Mass)...)
	return reply, err
}

func (q *query) planted() (count float64) {
	for _, g := range q.Groups {
		count += g.count()
	}
	return count
}

// plantingName names the one group, or counts the trees of several.
func plantingName(t *turn.Turn, q query) string {
	if len(q.Groups) == 1 {
		return groupName(t, q.Groups[0])
	}
	return t.P.String("amounts.trees", t.P.Fixed(q.planted(), 0))
}

// groupName is "14 little-leaf lindens", with any stock and age.
func groupName(t *turn.Turn, g group) string {
	count := g.count()
	words := t.P.Decimal(count, 0) + " " + g.tree().Counted(t.P, t.P.Fixed(count, 0)) + g.tree().Assumption(t.P)
	if g.Stock != (stock{}) {
		words += " (" + stockName(t, g.Stock) + ")"
	}
	if g.Age > 0 {
		words += " (" + t.P.String("amounts.aged", lang.Str("Span", render.Years(t.P, float64(g.Age)))) + ")"
	}
	return words
}

func groupRows(t *turn.Turn, q query) []chat.Row {
	var rows []chat.Row
	for _, g := range q.Groups {
		words := groupName(t, g) + ", " + render.Years(t.P, float64(q.span()))
		rows = append(rows, render.Line("🌳", chat.Say(words), chat.Say(t.P.Mass(g.total(q.span())))))
	}
	return rows
}

// follow adds a planting's survivors, the year in which it pays the query's
// amount back, the caveat and the chart.
func follow(t *turn.Turn, q query, reply *chat.Reply, numbers *figures) error {
	p, life := t.P, q.life()
	last := life[len(life)-1]
	numbers.Survivors = &last.Survivors
	survival := p.Text("amounts.survivors", lang.Str("Alive", p.Number(last.Survivors, 2)), lang.Str("Planted", p.Decimal(q.planted(), 0)))
	if q.planted() == 1 {
		survival = p.Text("amounts.survival", lang.Str("Share", p.Number(last.Survivors*100, 2)))
	}
	if q.Amount != nil && *q.Amount > 0 {
		const rounding = 1e-12
		numbers.PaidBack = calc.Years(1 + slices.IndexFunc(life, func(year trees.Year) bool { return year.Total >= *q.Amount*(1-rounding) }))
	}
	if numbers.PaidBack > 0 {
		reply.Rows = append(reply.Rows, render.Line("⏳", paidBack(p, numbers.PaidBack)))
	}
	reply.Rows = append(reply.Rows, render.Line("🍂", survival))
	reply.Notes = append(reply.Notes, p.Text("amounts.note.trees"))
	for _, g := range q.Groups {
		if planting, _ := g.planting(); g.Age+q.span()+planting.Stock.RelativeAge() > trees.MaxYears {
			reply.Notes = append(reply.Notes, p.Text("amounts.note.table_end"))
			break
		}
	}
	if last.Total == 0 {
		return nil
	}
	file, err := uptakeChart(t, q, life, numbers.PaidBack)
	reply.Files, reply.Notes = append(reply.Files, file), append(reply.Notes, render.GapNotes(p, plantingName(t, q))...)
	return err
}

func paidBack(p *lang.Printer, year calc.Years) chat.Text {
	return p.Text("amounts.paid_back", lang.Str("Year", p.Int(int(year))))
}

func uptakeChart(t *turn.Turn, q query, life []trees.Year, paid calc.Years) (chat.File, error) {
	if err := t.Reserve(turn.Picture); err != nil {
		return chat.File{}, err
	}
	p, title, total := t.P, plantingName(t, q), life[len(life)-1].Total
	picture, unit := render.Timeline(p, render.Flagged(p, chart.Caption{
		Title: p.String("amounts.chart.title"), Trees: title, Credits: render.Credits(t),
		Total: p.String("amounts.chart.total", p.MassArg(total), render.InYears(p, q.span())),
	}), total)
	line := chart.Line{Label: p.String("amounts.chart.uptake")}
	for _, year := range life {
		line.Values = append(line.Values, float64(year.Total/unit))
	}
	picture.Lines = []chart.Line{line}
	alt := p.String("amounts.chart.alt", lang.Str("Trees", title), p.MassArg(total), render.InYears(p, q.span()))
	// An emission far above the line would flatten it.
	if q.Amount != nil && *q.Amount > 0 && *q.Amount < total*10 {
		picture.Target = &chart.Target{Label: p.String("amounts.chart.emission", p.MassArg(*q.Amount)), Value: float64(*q.Amount / unit)}
		if paid > 0 {
			picture.Target.Reached = paidBack(p, paid).String()
			alt += " " + picture.Target.Reached + "."
		}
	}
	return picture.File("trees.png", alt)
}
