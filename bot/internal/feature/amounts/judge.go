package amounts

import (
	"math"
	"slices"
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/species"
	"github.com/lindenbot/linden/bot/internal/text/measure"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/trees"
	"github.com/lindenbot/linden/internal/lang"
)

// Limits on a message.
const (
	// maxAmount is about twenty years of the world's emissions.
	maxAmount calc.Kilograms = 1e15
	// minAmount is a milligram; less would print as a row of zeros.
	minAmount calc.Kilograms = 1e-6
	// maxSize bounds every other number, and is more trees than the world has.
	maxSize  float64 = 1e13
	maxParts int     = 10
)

// judged is a reading turned into a query.
type judged struct {
	query
	// notes say how doubtful words were read, and which were left out.
	notes []chat.Text
	// refusal is set if the message cannot be answered.
	refusal chat.Text
	p       *lang.Printer
}

func (j *judged) note(key lang.Key, args ...lang.Arg) {
	j.notes = append(j.notes, j.p.Text(key, args...))
}

// refuse keeps the first cause that it is given.
func (j *judged) refuse(key lang.Key, typed string) {
	if j.refusal == nil {
		j.refusal = j.p.Text(key, lang.Quote("Typed", typed))
	}
}

func (r *reading) judge(t *turn.Turn) judged {
	j := judged{query: query{Zone: r.zone}, p: t.P}
	ofTrees := r.says("topic.trees", "topic.plant")
	if typed, found := r.substance(true); found {
		j.refuse("amounts.refuse.substance", typed)
	}
	r.claimNames(t.P, ofTrees)
	if typed, found := r.substance(ofTrees); found {
		j.refuse("amounts.refuse.substance", typed)
	}
	r.judgeNumbers(t, &j)
	if j.refusal != nil {
		return j
	}
	r.judgeMasses(&j)
	r.judgePrice(t, &j)
	j.Doubt = lang.Clip(strings.Join(r.doubts, ", "), 80)
	for _, it := range r.parts {
		switch {
		case it.thing != "" || it.size != nil && it.size.Dimension == measure.Area && ofTrees && !it.named():
			r.judgeThing(t, &j, it)
		case it.size != nil && (len(r.masses) > 0 || len(r.parts) > 1) && !it.named() && !it.treeWord && r.calendar(it.size):
		default:
			r.judgeGroup(&j, it)
		}
	}
	r.judgeSpans(&j)
	var left []string
	for _, words := range r.unknown {
		left = append(left, r.message.Span(words.first, words.end))
	}
	if left != nil && j.Doubt == "" {
		j.note("amounts.note.left_out", lang.Quote("Typed", strings.Join(left, ", ")))
	}
	return j
}

// calendar reports whether a number is a year after a word: "12 t in 2023".
func (r *reading) calendar(q *measure.Quantity) bool {
	before := r.message.At(q.End - 2)
	_, unit := before.In("mass")
	return q.Dimension == measure.Count && q.Value >= 1990 && q.Value <= 2100 && len(q.Typed) == 4 && !unit && !before.Is("doubt.after")
}

func (r *reading) judgeNumbers(t *turn.Turn, j *judged) {
	for _, q := range r.quantities {
		switch {
		case math.IsNaN(q.Value) || math.IsInf(q.Value, 0):
			j.refuse("amounts.refuse.number", q.Typed)
		case q.Value < 0:
			j.refuse("amounts.refuse.negative", q.Typed)
		case q.Dimension == measure.Mass && calc.Kilograms(q.Value) > maxAmount && q.Unit != measure.Megatonne, q.Dimension != measure.Mass && q.Value > maxSize:
			j.refuse("amounts.refuse.huge", q.Typed)
		case q.Value > 0 && q.Value < float64(minAmount):
			j.refuse("amounts.refuse.tiny", q.Typed)
		case q.Number.Ambiguous && len(j.notes) < maxParts:
			j.notes = append(j.notes, t.ReadAs(q.Number))
		}
	}
	for _, stray := range r.strays {
		j.refuse("amounts.refuse.stray", stray)
	}
	if len(r.parts) > maxParts || len(r.masses) > maxParts {
		j.refusal = j.p.Text("amounts.refuse.too_many", lang.Str("Limit", j.p.Int(maxParts)))
	}
	if r.zone == "arid" {
		j.refusal = j.p.Text("amounts.refuse.arid")
	}
}

func (r *reading) judgeMasses(j *judged) {
	if len(r.masses) == 0 {
		return
	}
	var total, otherwise calc.Kilograms
	var terms []string
	var ton, carbon, yearly bool
	for _, q := range r.masses {
		mass := calc.Kilograms(q.Value)
		total, terms = total+mass, append(terms, j.p.Mass(mass))
		if q.Unit == measure.Megatonne && !strings.HasPrefix(q.Symbol, "Mt") {
			mass /= 1e6
		}
		otherwise += mass
		ton, carbon, yearly = ton || q.Unit == measure.Ton, carbon || q.Carbon, yearly || q.Per == measure.PerYear
	}
	if ton {
		j.note("amounts.note.ton")
	}
	if carbon {
		j.note("amounts.note.carbon")
	}
	if yearly {
		j.note("amounts.note.yearly")
	}
	if len(terms) > 1 {
		j.note("amounts.note.sum", lang.Str("Terms", strings.Join(terms, " + ")))
	}
	switch {
	case otherwise > maxAmount:
		j.refuse("amounts.refuse.huge", r.masses[0].Typed)
	case otherwise != total && total <= maxAmount:
		j.Readings = []calc.Kilograms{otherwise, total}
	default:
		j.Amount = &otherwise
	}
}

// judgeSpans takes the one span of a message. Only things can have one each.
func (r *reading) judgeSpans(j *judged) {
	own := 0
	for _, it := range j.Things {
		if it.Years != nil {
			own++
		}
	}
	switch {
	case len(r.spans) == 1:
		j.Years = &r.spans[0].Value
	case len(r.spans) > own:
		j.refuse("amounts.refuse.stray", r.spans[len(r.spans)-1].Typed)
	case r.says("span.one") && len(r.masses) > 0 && r.says("topic.trees", "topic.plant"),
		r.says("span.one", "per.year") && len(j.Things) > 0 && len(j.Groups) == 0:
		j.Years = new(1.0)
	}
}

func (r *reading) judgeGroup(j *judged, it *part) {
	g := group{Stock: it.stock}
	if it.size != nil {
		certain := it.named() || it.treeWord || r.says("topic.plant") && len(r.masses) == 0 && len(r.parts) == 1
		switch size := it.size; {
		case size.Dimension == measure.Count && !certain && len(r.quantities) == len(r.spans)+1 && calc.Kilograms(size.Value) <= maxAmount/1000:
			j.Readings = []calc.Kilograms{calc.Kilograms(size.Value), calc.Tonnes(size.Value).Kilograms()}
			return
		case size.Dimension == measure.Area && it.named():
			j.refuse("amounts.refuse.dense", size.Typed)
		case size.Dimension != measure.Count || !certain, len(r.masses) > 0 && it.typed != "" && size.End > it.name.end:
			j.refuse("amounts.refuse.stray", size.Typed)
		case size.Value == 0 || !whole(size.Value):
			j.refuse("amounts.refuse.count", size.Typed)
		case size.Per == measure.PerYear:
			j.note("amounts.note.yearly")
		}
		g.Count = &it.size.Value
	}
	if it.age != nil {
		if g.Age = calc.Years(it.age.Value); !whole(it.age.Value) || g.Age >= trees.MaxYears || g.Count == nil && len(r.masses) > 0 {
			j.refuse("amounts.refuse.age", it.age.Typed)
		}
	}
	if it.rows != 0 || it.sides != 0 {
		j.refusal = j.p.Text("amounts.refuse.layout")
	}
	fitting := slices.DeleteFunc(slices.Clone(it.candidates), func(tree render.Tree) bool {
		return it.kind.Growth != "" && it.kind.Growth != tree.Kind.Growth
	})
	if len(fitting) == 0 {
		fitting = it.candidates
	}
	switch tree, settled := species.Settle(fitting); {
	case settled:
		g.Tree = tree.Name
		if len(fitting) > 1 {
			j.note("amounts.note.same", lang.Quote("Typed", it.typed))
		}
	case it.typed != "":
		if tree, ok := unlisted(it, j.p.Tag()); ok {
			g.Tree = tree.Name
			break
		}
		g.Typed = lang.Clip(it.typed, 80)
		for _, option := range fitting {
			g.Options = append(g.Options, option.Name)
		}
	case it.named():
		g.Tree = render.OfKind(it.kind).Name
	case g.Count == nil && g.Stock == stock{} && g.Age == 0:
		return
	}
	j.Groups = append(j.Groups, g)
}

// unlisted gives a name outside the list its kind, where nothing needs asking:
// the name's genus settles that, and it is no slip for a listed name.
func unlisted(it *part, user lang.Tag) (render.Tree, bool) {
	if it.candidates != nil || it.kind != (trees.Kind{}) {
		return render.Tree{}, false
	}
	if tree, ok := species.Binomial(it.typed); ok {
		return tree, true
	}
	relative, settled := species.Settle(species.Relatives(it.typed, user))
	return relative.Called(it.typed), settled && species.Misspelt(it.typed, user) == nil
}
