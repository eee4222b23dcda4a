package amounts

import (
	"slices"
	"strconv"
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/price"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/species"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/equivalent"
	"github.com/lindenbot/linden/calc/trees"
	"github.com/lindenbot/linden/internal/lang"
)

// gap is what a question asks for.
type gap string

const (
	amountGap  gap = "amount"
	speciesGap gap = "species"
	stockGap   gap = "stock"
	yearsGap   gap = "years"
	priceGap   gap = "price"
	doubtGap   gap = "doubt"
)

// asking is the state of a question.
type asking struct {
	Query query `json:"query"`
	Gap   gap   `json:"gap"`
	// Group is the index of the group that is asked about.
	Group int `json:"group,omitempty"`
}

func ask(t *turn.Turn, state asking, kind chat.Kind, headline chat.Text, choices []turn.Choice) chat.Reply {
	question := turn.Question[asking]{Feature: name, State: state, Choices: choices, Numeric: state.Gap == yearsGap}
	return turn.Ask(t, question, chat.Reply{Kind: kind, Headline: headline})
}

// obstacle asks about, or refuses, the first thing that keeps a query from its answer.
func obstacle(t *turn.Turn, q query) (chat.Reply, bool) {
	if q.Doubt != "" {
		skip := []turn.Choice{{Label: t.P.String("forest.button.skip"), Value: "skip"}}
		return ask(t, asking{Query: q, Gap: doubtGap}, chat.Question, t.P.Text("amounts.ask.doubt", lang.Quote("Typed", q.Doubt)), skip), true
	}
	if q.Price != nil && q.Price.Per == "" {
		return askPrice(t, q), true
	}
	if q.Readings != nil {
		var choices []turn.Choice
		for _, mass := range q.Readings {
			choices = append(choices, turn.Choice{Label: t.P.Mass(mass), Value: number(float64(mass))})
		}
		return ask(t, asking{Query: q, Gap: amountGap}, chat.Question, t.P.Text("amounts.ask.reading"), choices), true
	}
	for i, g := range q.Groups {
		if g.Tree == "" {
			return askSpecies(t, asking{q, speciesGap, i}), true
		}
		if _, err := g.planting(); err != nil {
			return askStock(t, asking{q, stockGap, i}), true
		}
	}
	if years := valueOr(q.Years, 1); q.Groups != nil && (!whole(years) || years < 1 || years > float64(q.longest())) {
		return askYears(t, q, outOfRange(t.P, "amounts.refuse.years", years, q.longest()), 1, q.longest()), true
	}
	if q.Amount == nil && !q.View.uptake() {
		return ask(t, asking{Query: q, Gap: amountGap}, chat.Question, t.P.Text("amounts.ask.amount"), nil), true
	}
	for _, it := range q.Things {
		if reply, refused := refuseThing(t, q, it); refused {
			return reply, true
		}
	}
	if q.View.uptake() {
		return t.Refuse("amounts.refuse.result"), q.mass() > maxAmount
	}
	for _, g := range q.Groups {
		if planting, _ := g.planting(); g.total(q.span()) == 0 {
			first := 1 - planting.Stock.RelativeAge()
			return askYears(t, q, t.P.Text("amounts.refuse.no_uptake", lang.Str("Year", t.P.Int(int(first)))), first, q.longest()), true
		}
	}
	return chat.Reply{}, false
}

func refuseThing(t *turn.Turn, q query, it thing) (chat.Reply, bool) {
	const longest = 100
	years := q.yearsOf(it)
	if it.Layout == "" {
		headline := outOfRange(t.P, "amounts.refuse.span", years, longest)
		return chat.Reply{Kind: chat.Error, Headline: headline}, slices.Contains(yearly, it.ID) && (years == 0 || years > longest)
	}
	uptake, err := equivalent.Roadside(it.Layout, q.Zone)
	if err != nil {
		return t.Refuse("amounts.refuse.ten_rows"), true
	}
	if _, err := q.makesUp(it); err == nil {
		return chat.Reply{}, false
	}
	if uptake.Young == 0 {
		return askYears(t, q, t.P.Text("amounts.refuse.total_only"), equivalent.RoadsideYears, equivalent.RoadsideYears), true
	}
	headline := outOfRange(t.P, "amounts.refuse.years", years, equivalent.RoadsideMaxYears)
	return askYears(t, q, headline, 1, equivalent.RoadsideMaxYears), true
}

func outOfRange(p *lang.Printer, key lang.Key, years float64, limit calc.Years) chat.Text {
	return p.Text(key, lang.Str("Typed", p.Number(years, 4)), lang.Str("Limit", p.Int(int(limit))))
}

func askYears(t *turn.Turn, q query, headline chat.Text, least, most calc.Years) chat.Reply {
	spans := slices.Compact([]calc.Years{least, max(least, min(10, most)), max(least, min(20, most)), most})
	return ask(t, asking{Query: q, Gap: yearsGap}, chat.Error, headline, render.YearChoices(t.P, spans...))
}

func askSpecies(t *turn.Turn, state asking) chat.Reply {
	g := state.Query.Groups[state.Group]
	typed := lang.Quote("Typed", g.Typed)
	if g.Options == nil {
		return ask(t, state, chat.Question, t.P.Text("amounts.ask.unlisted", typed), species.Choices(t.P, species.Nearest(g.Typed, t.P.Tag())))
	}
	options := make([]render.Tree, len(g.Options))
	for i, option := range g.Options {
		options[i] = render.TreeNamed(option)
	}
	return ask(t, state, chat.Question, t.P.Text("amounts.ask.species", typed), species.Choices(t.P, options))
}

func askStock(t *turn.Turn, state asking) chat.Reply {
	g := state.Query.Groups[state.Group]
	kind, key := chat.Question, lang.Key("amounts.ask.stock")
	if g.Stock.Height != 0 || strings.ContainsAny(g.Stock.Typed, "0123456789") {
		kind, key = chat.Error, "amounts.refuse.stock"
	}
	sizes := []stock{{Nursery: trees.BareRoot}, {Nursery: trees.TenGallon}, {Nursery: trees.FifteenGallon}, {Nursery: trees.Burlapped}}
	if tree := g.tree(); tree.Kind.Type == trees.Conifer {
		sizes = nil
		for _, height := range []trees.Metres{0.25, 0.5, 1, 1.5, 2, 3, 4, 5} {
			if height <= trees.TallestConifer(tree.Kind.Growth) {
				sizes = append(sizes, stock{Height: height})
			}
		}
	}
	choices := make([]turn.Choice, len(sizes))
	for i, size := range sizes {
		choices[i] = turn.Choice{Label: stockName(t, size), Value: string(size.Nursery) + ":" + number(float64(size.Height))}
	}
	return ask(t, state, kind, t.P.Text(key, lang.Quote("Typed", g.Stock.Typed), lang.Str("Species", g.tree().Common(t.P))), choices)
}

func stockName(t *turn.Turn, size stock) string {
	if size.Nursery != "" {
		return t.P.String(lang.Key("amounts.stock." + size.Nursery))
	}
	height := t.P.Number(float64(size.Height), 3) + " m"
	if t.Settings.Units == lang.Miles {
		height = t.P.Number(float64(size.Height/trees.Foot), 2) + " ft"
	}
	return t.P.String("amounts.stock.height", lang.Str("Height", height))
}

func number(x float64) string { return strconv.FormatFloat(x, 'g', -1, 64) }

func resume(t *turn.Turn, answer turn.Answer) (chat.Reply, error) {
	state, err := turn.StateOf[asking](answer)
	if err != nil {
		return chat.Reply{}, err
	}
	j := judged{query: state.chosen(answer.Choice)}
	if answer.Choice == "" {
		var ok bool
		if j, ok = state.typed(t, answer.Text); !ok {
			return chat.Reply{}, turn.ErrPass
		} else if j.refusal != nil {
			return chat.Reply{Kind: chat.Error, Headline: j.refusal}, nil
		}
	}
	state.keepName(&j.query)
	state.Query.amend(j.query, state.Group)
	return respond(t, state.Query, j.notes)
}

// keepName lets a species outside the list keep its name once it has a kind.
func (a asking) keepName(by *query) {
	if a.Gap != speciesGap || len(by.Groups) != 1 {
		return
	}
	if asked, kind := a.Query.Groups[a.Group], by.Groups[0].tree(); asked.Options == nil && kind.IsKind() {
		by.Groups[0].Tree = kind.Called(asked.Typed).Name
	}
}

// chosen is the amendment that a choice's value makes.
func (a asking) chosen(value string) query {
	nursery, digits, _ := strings.Cut(value, ":")
	switch a.Gap {
	case doubtGap:
		return query{}
	case priceGap:
		return query{Price: &price.Price{Money: a.Query.Price.Money, Per: price.Unit(value)}}
	case amountGap:
		return query{Amount: amountOf(value)}
	case speciesGap:
		return query{Groups: []group{{Tree: turn.SpeciesName(value)}}}
	case stockGap:
		height, _ := strconv.ParseFloat(digits, 64)
		return query{Groups: []group{{Stock: stock{Nursery: trees.Nursery(nursery), Height: trees.Metres(height)}}}}
	default:
		years, _ := strconv.ParseFloat(value, 64)
		return query{Years: &years}
	}
}

// typed reads a typed answer. It reports false if the text is about something else.
func (a asking) typed(t *turn.Turn, text string) (judged, bool) {
	if a.Gap == priceGap || a.Gap == doubtGap {
		unit, ok := price.UnitIn(text, t.P.Tag())
		if !ok || a.Gap == doubtGap {
			return judged{}, false
		}
		return judged{query: a.chosen(string(unit))}, true
	}
	// "White" and "slow" both answer "which oak?".
	if a.Gap == speciesGap && a.Query.Groups[a.Group].Options != nil && species.Mentions(text, t.P.Tag()) == nil {
		if r := read(t, text+" "+a.Query.Groups[a.Group].Typed); len(r.quantities) == 0 && r.unknown == nil {
			return r.judge(t), true
		}
	}
	r := read(t, text)
	r.said["topic.trees"] = a.Gap == speciesGap
	if !r.mine(a.Gap == speciesGap) {
		return judged{}, false
	}
	j := r.judge(t)
	switch fresh := len(r.masses) > 0 || j.Things != nil || j.counted(); {
	case a.Gap == amountGap && a.Query.Readings != nil && len(r.quantities) == 0:
		return a.unit(r)
	case a.Gap == amountGap:
		return j, len(r.masses) > 0 || j.Readings != nil
	case a.Gap == yearsGap && j.Readings != nil && !fresh:
		return judged{query: query{Years: &r.quantities[0].Value}}, true
	case a.Gap == yearsGap:
		return j, !fresh && (j.Years != nil || j.refusal != nil && len(r.spans) > 0)
	default:
		return j, !fresh && j.Groups != nil
	}
}

// unit takes "tonnes" as the answer to which of two readings was meant.
func (a asking) unit(r *reading) (judged, bool) {
	low, high := a.Query.Readings[0], a.Query.Readings[1]
	tonnes, mega := r.says("mass.t", "mass.ton"), high > low*1e4
	switch {
	case mega && tonnes, !mega && r.says("mass.kg"):
		return judged{query: query{Amount: &low}}, true
	case mega && r.says("mass.megatonne"), !mega && tonnes:
		return judged{query: query{Amount: &high}}, true
	}
	return judged{}, false
}
