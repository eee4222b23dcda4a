package amounts

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lindenbot/linden/bot/internal/price"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/species"
	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/text/measure"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc/equivalent"
	"github.com/lindenbot/linden/calc/trees"
	"github.com/lindenbot/linden/internal/lang"
)

var lexicon = text.NewLexicon("amounts", "measure", "doubt")

// reading is what a message holds, before any of it is judged.
type reading struct {
	message text.Message
	// masked is the text with a mark in place of each species' name, and without its price.
	masked string
	// said holds the concepts of the words that belong to no quantity.
	said map[lang.Concept]bool
	// quantities are all of them, and masses and spans those of that kind.
	quantities, masses, spans []measure.Quantity
	parts                     []*part
	// unknown are the runs of unknown words, and strays the numbers with no place.
	unknown []run
	strays  []string
	// doubts are the words that may change a figure, and that nothing took.
	doubts []string
	zone   equivalent.Zone
	price  *price.Found
}

// run is the tokens from first up to, but not including, end.
type run struct{ first, end int }

// part is one item of a list such as "10 oaks and 3 ha of plantation".
type part struct {
	size *measure.Quantity
	// name is where a species was named, and candidates what the name fits.
	name       run
	typed      string
	candidates []render.Tree
	// foreign is set if the name is from another language than the user's.
	foreign bool
	kind    trees.Kind
	// treeWord is set by "trees", which makes a count one of trees.
	treeWord          bool
	thing, thingTyped string
	stock             stock
	age, years        *measure.Quantity
	rows, sides       float64
}

func (p *part) named() bool { return p.typed != "" || p.kind != trees.Kind{} }

func read(t *turn.Turn, typed string) *reading {
	user, masked := t.P.Tag(), []byte(typed)
	prices := price.Find(typed, user, render.HomeCountry(t))
	for _, found := range prices {
		copy(masked[found.Start:], strings.Repeat(" ", found.End-found.Start))
	}
	mentions := species.Mentions(string(masked), user)
	for _, mention := range mentions {
		for i := mention.Start; i < mention.End; i++ {
			masked[i] = ' '
		}
		masked[mention.Start] = '*'
	}
	r := &reading{masked: string(masked), said: map[lang.Concept]bool{}, parts: []*part{{}}}
	r.takePrices(prices)
	r.message = lexicon.Scan(r.masked, user)
	r.message.Text = typed
	for i := 0; i < len(r.message.Tokens); i++ {
		token := r.message.At(i)
		if len(mentions) > 0 && token.Start == mentions[0].Start {
			token.End = mentions[0].End
			r.takeSpecies(i, species.AtHome(mentions[0].Trees, t.Country()))
			r.current().foreign = mentions[0].Foreign
			mentions = mentions[1:]
		} else if q, ok := measure.Read(&r.message, i); ok {
			i = r.takeQuantity(q, i) - 1
		} else {
			r.takeWord(i)
		}
	}
	return r
}

func (r *reading) current() *part { return r.parts[len(r.parts)-1] }

// next returns the current part, or a new one if that is full.
func (r *reading) next(full bool) *part {
	if full {
		r.parts = append(r.parts, &part{})
	}
	return r.current()
}

func (r *reading) takeSpecies(i int, candidates []render.Tree) {
	p := r.current()
	if p.thing == string(equivalent.UrbanSeedlings) {
		p.thing, p.stock.Typed = "", p.thingTyped // "mudas de carvalho"
	}
	if slices.ContainsFunc(p.candidates, func(t render.Tree) bool { return slices.Contains(candidates, t) }) && p.name.end >= i-1 {
		// A second name for the same tree: "oak (Quercus alba)".
		if len(candidates) < len(p.candidates) {
			p.candidates = candidates
		}
		return
	}
	p = r.next(p.typed != "" || p.thing != "")
	p.name, p.typed, p.candidates = run{i, i + 1}, r.message.Span(i, i+1), candidates
}

// ahead is the first token from i on that is not noise.
func (r *reading) ahead(i int) *text.Token {
	for token := r.message.At(i); token.Is("link.of") || len(token.Senses) == 1 && token.Is(text.Noise); token = r.message.At(i) {
		i++
	}
	return r.message.At(i)
}

// sizes reports whether a length or a volume is that of a thing, not of a tree.
func (r *reading) sizes(q measure.Quantity, ids ...equivalent.ID) bool {
	return slices.ContainsFunc(ids, func(id equivalent.ID) bool {
		return r.ahead(q.End).Is(lang.Concept("thing."+id)) || r.current().thing == string(id) && r.current().size == nil
	})
}

func isFuel(id equivalent.ID) bool {
	return id == equivalent.PetrolLitres || id == equivalent.DieselLitres
}

// takeQuantity files the quantity that begins at token i, and returns its end.
func (r *reading) takeQuantity(q measure.Quantity, i int) int {
	r.quantities = append(r.quantities, q)
	p, after := r.current(), r.message.At(q.End)
	small := q.Unit == "length.m" || q.Unit == "length.cm" || q.Unit == "length.ft"
	switch {
	case q.Dimension == measure.Mass && q.Per == measure.PerOther:
		r.masses, r.doubts = append(r.masses, q), append(r.doubts, r.message.At(q.End-1).Raw)
	case q.Per != "" && q.Per != measure.PerYear, q.Dimension == measure.Share:
		r.strays = append(r.strays, q.Typed)
	case q.Dimension == measure.Mass:
		if len(r.masses) > 0 {
			// Masses are added up, unless they are set against each other: "5 t or 6 t".
			for _, token := range r.message.Tokens[r.masses[len(r.masses)-1].End:i] {
				if token.Is("doubt.between") && !token.Foreign || token.Is("topic.uptake") {
					r.doubts = append(r.doubts, token.Raw)
				}
			}
		}
		r.masses = append(r.masses, q)
	case r.message.At(i - 1).Is("age.before"), q.Dimension == measure.Time && after.Is("age.after"):
		p.age = &q
	case q.Dimension == measure.Time:
		r.spans, p.years = append(r.spans, q), &q
	case after.Is("layout.rows"):
		p.rows = cmp.Or(q.Value, -1)
	case after.Is("layout.sides"):
		p.sides = cmp.Or(q.Value, -1)
	case q.Dimension == measure.Length && small && !r.sizes(q, equivalent.RoadsideKm):
		p.stock = stock{Height: trees.Metres(q.Value * 1000), Typed: q.Typed}
	case q.Dimension == measure.Volume && !r.sizes(q, equivalent.PetrolLitres, equivalent.DieselLitres):
		p.stock = stock{Nursery: container(q.Value), Typed: q.Typed}
	default:
		// A part that has its noun and no size takes one: "solar panels: 20".
		_, noun := r.ahead(q.End).In("thing")
		noun = noun || r.ahead(q.End).Raw == "*"
		r.next(p.size != nil || noun && (p.thing != "" || p.typed != "")).size = &q
	}
	return q.End
}

// container names the pot that holds about so many litres, if DOE has one.
func container(litres float64) trees.Nursery {
	switch gallons := litres / equivalent.LitresPerGallon; {
	case gallons >= 9 && gallons <= 11:
		return trees.TenGallon
	case gallons >= 13 && gallons <= 17:
		return trees.FifteenGallon
	}
	return ""
}

func (r *reading) takeWord(i int) {
	token, p := r.message.At(i), r.current()
	for _, sense := range token.Senses {
		r.said[sense] = true
	}
	if zone, ok := token.In("zone"); ok {
		r.zone = equivalent.Zone(zone)
	} else if id, ok := token.In("thing"); ok {
		r.takeThing(id, token.Raw)
	} else if kind, ok := token.In("type"); ok {
		r.next(p.kind.Type != "" || p.thing != "").kind.Type = trees.Type(kind)
	} else if growth, ok := token.In("growth"); ok && p.thing == "" {
		r.next(p.kind.Growth != "").kind.Growth = trees.Growth(growth)
	}
	afterQuantity := len(r.quantities) > 0 && r.quantities[len(r.quantities)-1].End >= i || p.size != nil && (p.name.end == i || r.message.At(i-1).Is("topic.trees"))
	_, isThing := r.message.At(i - 1).In("thing")
	switch form, isStock := token.In("stock"); {
	case measure.Doubtful(&r.message, i, afterQuantity || isThing && p.size != nil):
		r.doubts = append(r.doubts, measure.Phrase(&r.message, i))
	case token.Is("per.year") && p.size != nil && p.thing == "":
		p.size.Per = measure.PerYear // "100 lindens a year"
	case isStock && form == "other":
		p.stock = cmp.Or(p.stock, stock{Typed: token.Raw})
	case isStock:
		p.stock = stock{Nursery: trees.Nursery(form), Typed: token.Raw}
	case token.Is("topic.trees"):
		p.treeWord = true
	case token.Is("layout.both"):
		p.sides = 2
	case token.Is("layout.single"), token.Is("layout.sides") && p.sides == 0 && r.message.At(i-1).Value == 1:
		p.sides = 1
	case token.Is("subject.forest") && p.thing == "" && p.size != nil && p.size.Dimension == measure.Area:
		p.thing = string(equivalent.ForestPreservedHa)
	case token.Kind == text.Digits:
		r.strays = append(r.strays, token.Raw)
	case token.Unknown():
		if last := len(r.unknown) - 1; last >= 0 && r.unknown[last].end == i {
			r.unknown[last].end++
		} else {
			r.unknown = append(r.unknown, run{i, i + 1})
		}
	}
}

func (r *reading) takeThing(id, typed string) {
	p := r.current()
	if id == string(equivalent.UrbanSeedlings) && (p.named() || p.stock != stock{}) {
		p.stock = cmp.Or(p.stock, stock{Typed: typed})
		return
	}
	p = r.next(p.thing != "" && p.thing != id || p.named())
	p.thing, p.thingTyped = id, typed
}

// says reports whether the message holds any of the concepts.
func (r *reading) says(concepts ...lang.Concept) bool {
	return slices.ContainsFunc(concepts, func(c lang.Concept) bool { return r.said[c] })
}

func (r *reading) anyPart(is func(*part) bool) bool { return slices.ContainsFunc(r.parts, is) }
