package events

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/price"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/internal/lang"
)

const maxExpected = 1_000_000

func setPrice(t *turn.Turn, e *event, typed string) (chat.Reply, error) {
	switch {
	case typed == "":
		var present []chat.Row
		if e.Price != nil {
			present = append(present, render.Line("💰", e.priceText(t.P)))
		}
		return e.prompt(t, verbPrice, present, clearing(t, e.Price != nil)...), nil
	case isNone(t, typed):
		e.Price = nil
		return e.settled(t, t.P.Text("organiser.price.cleared", e.named()))
	}
	all := price.Find(typed, t.P.Tag(), render.HomeCountry(t))
	// A second number makes a range, or a price for several tonnes.
	if len(all) != 1 || strings.ContainsAny(strings.NewReplacer("co2", "", "CO2", "").Replace(typed[:all[0].Start]+typed[all[0].End:]), "0123456789") {
		return t.Refuse("organiser.price.usage"), nil
	}
	found := all[0]
	switch {
	case found.Currency == "":
		return t.Refuse("organiser.price.currency", lang.Quote("Typed", found.Typed)), nil
	case found.Refusal(t.P) != nil:
		return t.Refuse("organiser.price.range"), nil
	case found.Per == "":
		var choices []turn.Choice
		for _, unit := range []price.Unit{price.Tonne, price.Tree} {
			choices = append(choices, turn.Choice{Label: price.Price{Money: found.Money, Per: unit}.Words(t.P), Value: string(unit)})
		}
		state := pending{Step: askedUnit, Verb: verbPrice, Event: e.ID, Price: &found.Price}
		return ask(t, state, t.Tell("price.ask", lang.Str("Money", found.Money.Words(t.P))), choices), nil
	}
	e.Price = &found.Price
	return e.settled(t, e.priceText(t.P), found.Number)
}

func (e *event) priceText(p *lang.Printer) chat.Text {
	return p.Text("organiser.price.set", e.named(), lang.Str("Price", e.Price.Words(p)))
}

func resumeUnit(t *turn.Turn, e *event, state pending, answer turn.Answer) (chat.Reply, error) {
	unit, ok := price.Unit(answer.Choice), true
	if unit == "" {
		unit, ok = price.UnitIn(answer.Text, t.P.Tag())
	}
	if !ok {
		return resumeText(t, e, state, answer)
	}
	e.Price = &price.Price{Money: state.Price.Money, Per: unit}
	return e.settled(t, e.priceText(t.P))
}

func setExpected(t *turn.Turn, e *event, typed string) (chat.Reply, error) {
	told := func() chat.Text {
		return t.P.Text("organiser.expect.set", e.named(), lang.Str("People", headCount(t.P, e.Expected)))
	}
	if typed == "" {
		var present []chat.Row
		if e.Expected > 0 {
			present = append(present, render.Line("👥", told()))
		}
		return e.prompt(t, verbExpect, present, clearing(t, e.Expected > 0)...), nil
	}
	said := meaningful(answerWords.Scan(typed, t.P.Tag()), "word.people", "word.attend")
	if len(said) == 2 && said[1].Folded == "k" {
		said, said[0].Value = said[:1], 1000*said[0].Value
	}
	people, ok := 0, isNone(t, typed)
	if !ok && len(said) == 1 {
		people, ok = whole(&said[0])
	}
	if !ok || people > maxExpected {
		return t.Refuse("organiser.expect.usage", lang.Str("Limit", t.P.Int(maxExpected))), nil
	}
	if e.Expected = people; people == 0 {
		return e.settled(t, t.P.Text("organiser.expect.cleared", e.named()))
	}
	return e.settled(t, told(), said[0])
}

// meaningful leaves out punctuation, articles, other noise and the words of some concepts.
func meaningful(message text.Message, but ...lang.Concept) []text.Token {
	isSuffix := func(token text.Token) bool {
		return token.Start > 0 && unicode.IsDigit(rune(message.Text[token.Start-1]))
	}
	return slices.DeleteFunc(message.Tokens, func(token text.Token) bool {
		return token.Kind == text.Mark && strings.Contains(".,:!?¿¡", token.Raw) || slices.ContainsFunc(but, token.Is) ||
			token.Is(text.Noise) && !isSuffix(token) && (token.Kind != text.Number || token.Value == 1)
	})
}

// settled saves a new price or head count, and shows what it comes to. It echoes
// the numbers that could be read two ways.
func (e *event) settled(t *turn.Turn, headline chat.Text, numbers ...text.Token) (chat.Reply, error) {
	b, err := e.summary(t)
	if err != nil {
		return chat.Reply{}, err
	}
	e.save(t)
	t.Dismiss(feature)
	reply, figures := e.totals(t, b.total)
	reply.Headline, reply.Rows, reply.Notes = headline, nil, nil
	if b.total.Counted > 0 {
		reply.Rows = append([]chat.Row{e.soFar(t.P, b.total)}, gaps(t.P, b.total)...)
	}
	if b.total.Counted > 0 && e.Price != nil && e.Price.Per == price.Tree {
		reply.Rows = append(reply.Rows, render.Of(t, b.total.Mass).Rows[0])
	}
	e.outlook(t, b, &reply, figures)
	for _, number := range numbers {
		if number.Ambiguous {
			reply.Notes = append(reply.Notes, t.ReadAs(number))
		}
	}
	reply.Buttons, reply.Stale = e.buttons(t, verbReport, verbPrice, verbExpect), e.stale(t)
	return reply, nil
}

func rename(t *turn.Turn, e *event, typed string) (chat.Reply, error) {
	if typed == "" {
		return e.prompt(t, verbRename, nil), nil
	}
	name := strings.Join(strings.Fields(unquoted(typed)), " ")
	if utf8.RuneCountInString(name) > maxName || strings.TrimFunc(name, isSeparator) == "" {
		return t.Refuse("organiser.rename.usage", lang.Str("Limit", t.P.Int(maxName))), nil
	}
	old := e.Name
	e.Name = lang.Clip(name, maxName)
	others, err := channelList(t).events(t)
	if err != nil {
		return chat.Reply{}, err
	}
	if slices.ContainsFunc(others, func(other *event) bool { return other.ID != e.ID && !other.Closed && e.sameAs(other) }) {
		return t.Refuse("event.new.exists", e.named()), nil
	}
	e.save(t)
	t.Dismiss(feature)
	return e.changed(t, "organiser.rename.done", lang.Quote("Old", old)), nil
}

// unquoted takes off the quotation marks around a whole name.
func unquoted(name string) string {
	if bare := strings.Trim(name, quotes); !strings.HasPrefix(name, bare) && !strings.HasSuffix(name, bare) {
		return bare
	}
	return name
}

// renaming parts "Team Day to Spring Day", "Team Day: Spring Day" and "to Spring
// Day". Without such a link the whole text is the new name, as in "Team Day 2027".
func renaming(t *turn.Turn, events []*event, typed string) (named []*event, name string) {
	// "a" leads to a name in Spanish, and begins one in English.
	language := words.Scan(strings.TrimSuffix(t.Request.Text, typed), t.P.Tag()).Language
	afterLink := func(rest string) (string, bool) {
		for concept, link := range lang.Words(language, "organiser", "word") {
			if after, ok := strings.CutPrefix(rest, link+" "); ok && concept == "word.as" {
				return after, true
			}
		}
		return rest, false
	}
	if bare := unquoted(typed); bare != typed && !strings.ContainsAny(bare, `"“”«»`) {
		return nil, typed
	}
	if message := answerWords.Scan(typed, language); message.At(0).Is("word.it") {
		if name, linked := afterLink(message.After(0)); linked {
			return nil, name
		}
	}
	named, rest := byName(events, typed)
	if name, linked := afterLink(rest); linked || strings.HasSuffix(strings.TrimSpace(strings.TrimSuffix(typed, rest)), ":") {
		return named, name
	}
	return nil, typed
}
