package forests

import (
	"math"
	"regexp"
	"slices"
	"strconv"

	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/text/measure"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/internal/lang"
)

var lexicon = text.NewLexicon("forest", "measure", "doubt")

// reading is what a message says of one or more areas.
type reading struct {
	message text.Message
	// asked is the slot that the message answers, if any.
	asked slot
	areas []area
	said  map[lang.Concept]bool
	// unknown are the runs of unknown words, and strays the numbers, negations
	// and words of quantity with no place.
	unknown, strays []string
	ambiguous       []text.Token
	// role is the last word of the family "role" since the last number or comma.
	role string
	// lossEnd is where the last past loss ended, while its clause lasts.
	lossEnd int
	// quantityEnd is where the last quantity ended, or -1.
	quantityEnd int
}

// Slots that hold a number until the whole message shows what it is.
const (
	// afterSlot is "after 5 years": a start if the area has a span, else its span.
	afterSlot slot = "after"
	// rateSlot is a percentage with no word to say that it is the target.
	rateSlot slot = "rate"
)

func read(typed string, user lang.Tag, asked slot) *reading {
	r := &reading{message: lexicon.Scan(typed, user), asked: asked, areas: []area{{}}, said: map[lang.Concept]bool{}, quantityEnd: -1}
	for i := 0; i < len(r.message.Tokens); i++ {
		if end := r.takePeriod(i); end > i {
			i = end - 1
		} else if q, ok := measure.Read(&r.message, i); ok {
			r.takeQuantity(q, i)
			i, r.role, r.quantityEnd = q.End-1, "", q.End
		} else {
			r.takeWord(i)
		}
	}
	r.finish()
	return r
}

func (r *reading) current() area { return r.areas[len(r.areas)-1] }

// put fills a slot. A slot that is given twice begins another area.
func (r *reading) put(s slot, v value) {
	if old, taken := r.current()[s]; taken && (v.Name == "" || old.Name != v.Name || r.current().has(areaSlot) && s == workSlot) {
		r.areas = append(r.areas, area{})
	}
	r.current()[s] = v
}

func (r *reading) takeWord(i int) {
	token := r.message.At(i)
	for _, sense := range token.Senses {
		r.said[sense] = true
	}
	for _, s := range []slot{workSlot, regionSlot, systemSlot} {
		if name, ok := token.In(lang.Concept(s)); ok {
			r.put(s, value{Name: name, Typed: token.Raw})
			return
		}
	}
	switch role, ok := token.In("role"); {
	case !ok && measure.Doubtful(&r.message, i, r.quantityEnd == i):
		r.strays = append(r.strays, measure.Phrase(&r.message, i))
	case ok && (r.role != "target" || role == "past"):
		r.role = role // In "target loss", the first word decides.
	case token.Is("span.one"):
		r.put(yearsSlot, value{Number: 1, Typed: token.Raw})
	case token.Raw == "," || token.Raw == ";" || token.Raw == "\n":
		r.role, r.lossEnd = "", 0
	case token.Kind == text.Digits:
		r.strays = append(r.strays, token.Raw)
	case token.Unknown() && i > 0 && r.message.At(i-1).Unknown():
		r.unknown[len(r.unknown)-1] += " " + token.Raw
	case token.Unknown():
		r.unknown = append(r.unknown, token.Raw)
	}
}

var yearRange = regexp.MustCompile(`^((?:19|20|21)\d\d)(?:\s*[-–]\s*|\s+\pL{1,5}\s+)((?:19|20|21)\d\d)$`)

// takePeriod reads "2008-2017" or "2008 to 2017", both years included, and
// returns its end.
func (r *reading) takePeriod(i int) int {
	if len(r.message.At(i).Raw) < 4 {
		return i
	}
	for _, end := range []int{i + 1, i + 3} {
		if end > len(r.message.Tokens) || end > i+1 && r.message.At(i+1).Is("area.ha") {
			break
		}
		if q, ok := measure.Read(&r.message, end-1); ok && q.Dimension != measure.Count {
			break
		}
		typed := r.message.Span(i, end)
		if years := yearRange.FindStringSubmatch(typed); years != nil {
			first, _ := strconv.ParseFloat(years[1], 64)
			last, _ := strconv.ParseFloat(years[2], 64)
			a := r.current()
			if length := (value{Number: last - first + 1, Typed: typed}); r.lossEnd > 0 || r.role == "loss" || r.role == "past" || r.asked == periodSlot || a[lossSlot].Form == total && !a.has(periodSlot) {
				r.put(periodSlot, length)
			} else {
				r.put(yearsSlot, length)
				r.put(delaySlot, value{Number: first, Form: calendar, Typed: typed})
			}
			return end
		}
	}
	return i
}

// roleOf finds what a quantity is said to be: by the word before it or, as in
// "200 ha lost", by one after it that no number follows.
func (r *reading) roleOf(q measure.Quantity) string {
	if role, ok := r.message.At(q.End).In("role"); ok && r.role == "" && role != "start" {
		next := q.End + 1
		for r.message.At(next).Is(text.Noise) && !r.message.At(next).Is("numeral.and") || r.message.At(next).Raw == ":" || r.message.At(next).Is("role.loss") {
			next++
		}
		following, ok := measure.Read(&r.message, next)
		if !ok || following.Dimension != measure.Area && following.Dimension != measure.Share && following.Dimension != measure.Count {
			return role
		}
		if r.current().has(areaSlot) && role != "target" && following.Dimension == measure.Count {
			return role
		}
	}
	return r.role
}

func (r *reading) takeQuantity(q measure.Quantity, i int) {
	if q.Number.Ambiguous {
		r.ambiguous = append(r.ambiguous, q.Number)
	}
	v := value{Number: q.Value, Typed: lang.Clip(q.Typed, 80)}
	if math.IsNaN(q.Value) || math.IsInf(q.Value, 0) {
		v.Number = -1 // JSON cannot hold it, and this is out of every range too.
	}
	role := r.roleOf(q)
	past, target := role == "loss" || role == "past" || role == "" && r.asked == lossSlot, role == "target" || role == "" && r.asked == targetSlot
	yearly := q.Per == measure.PerYear || r.message.At(q.End).Is("role.loss") && r.message.At(q.End+1).Is("per.year") ||
		r.message.At(i-1).Is("per.year") || r.message.At(i-2).Is("per.year") && past || r.message.At(i-3).Is("per.year") && r.role == "loss"
	switch {
	case q.Per == measure.PerOther, q.Per == measure.PerHectare && q.Dimension != measure.Mass && q.Dimension != measure.Count:
		r.strays = append(r.strays, v.Typed)
	case q.Dimension == measure.Mass && q.Per != measure.PerYear && (q.Per != "" || r.asked == factorSlot || r.said["name.factor"]):
		v.Number = float64(calc.Kilograms(v.Number).Tonnes())
		r.put(factorSlot, v)
	case q.Dimension == measure.Share:
		r.takeShare(v, i, past, target)
	case q.Dimension == measure.Area && target:
		v.Form = hectares
		r.put(targetSlot, v)
	case q.Dimension == measure.Area && (past || yearly), q.Dimension == measure.Count && q.Per != measure.PerHectare && (past && !isYear(q) || yearly):
		if !yearly && (r.asked != lossSlot || r.followedBySpan(q)) {
			v.Form = total
		}
		r.put(lossSlot, v)
		r.lossEnd = q.End
	case q.Dimension == measure.Area:
		r.put(areaSlot, v)
	case q.Dimension == measure.Time:
		r.takeSpan(q, v, i, role)
	case q.Dimension == measure.Count:
		r.takeCount(q, v, i, role)
	default:
		r.strays = append(r.strays, v.Typed)
	}
}

func isYear(q measure.Quantity) bool { return len(q.Typed) == 4 && q.Value >= 1990 && q.Value <= 2200 }

// followedBySpan reports whether years come later in the same clause.
func (r *reading) followedBySpan(q measure.Quantity) bool {
	for i := q.End; i < min(len(r.message.Tokens), q.End+6) && r.message.At(i).Kind != text.Mark; i++ {
		if next, ok := measure.Read(&r.message, i); ok || r.message.At(i).Kind == text.Digits {
			return !ok || next.Dimension == measure.Time || isYear(next)
		}
	}
	return false
}

func (r *reading) takeShare(v value, i int, past, target bool) {
	a := r.current()
	switch {
	case r.said["verb.reduce"] && !r.message.At(i-1).Is("link.to") && (r.message.At(i-1).Is("link.by") || r.message.At(i-1).Is("verb.reduce")):
		v.Form = cut
		r.put(targetSlot, v)
	case r.message.At(i-1).Is("link.from") && !a.has(lossSlot), past:
		v.Form = share
		r.put(lossSlot, v)
	case target:
		r.put(targetSlot, v)
	case a.has(rateSlot) && !a.has(lossSlot):
		// Of two bare rates, the first is the past one.
		first := a[rateSlot]
		first.Form = share
		a[lossSlot], a[rateSlot] = first, v
	default:
		r.put(rateSlot, v)
	}
}

func (r *reading) takeSpan(q measure.Quantity, v value, i int, role string) {
	a := r.current()
	switch {
	case role == "start", r.message.At(q.End).Is("link.later"), r.asked == delaySlot:
		r.put(delaySlot, v)
	case role == "past", r.asked == periodSlot && len(r.areas) == 1 && !a.has(periodSlot), r.lossEnd > 0 && a[lossSlot].Form == total && !a.has(periodSlot):
		r.put(periodSlot, v)
	case r.message.At(i - 1).Is("link.after"):
		r.put(afterSlot, v)
	default:
		r.put(yearsSlot, v)
	}
}

// takeCount places a number without a unit, by the word before it or by the question.
func (r *reading) takeCount(q measure.Quantity, v value, i int, role string) {
	s := r.asked
	switch before := r.message.At(i - 1); {
	case role == "start", before.Is("time.year") && r.message.At(i-2).Is("link.from"), before.Is("link.from") && isYear(q):
		s = delaySlot
	case q.Per == measure.PerHectare, before.Is("name.factor"):
		s = factorSlot
	case before.Is("time.year") && r.message.At(i-2).Kind != text.Number:
		s = yearsSlot // "years: 20"
	case len(r.areas) > 1 || r.current().has(s):
		s = ""
	}
	switch s {
	case delaySlot:
		if v.Number--; isYear(q) {
			v.Number, v.Form = q.Value, calendar
		}
	case targetSlot:
		v.Number /= 100
	case areaSlot, periodSlot, factorSlot, yearsSlot:
	default:
		r.strays = append(r.strays, v.Typed)
		return
	}
	r.put(s, v)
}

// finish settles the held numbers, and drops what makes no area of its own.
func (r *reading) finish() {
	for _, a := range r.areas {
		for held, choices := range map[slot][]slot{afterSlot: {yearsSlot, delaySlot}, rateSlot: {targetSlot, lossSlot}} {
			v, ok := a[held]
			if !ok {
				continue
			}
			delete(a, held)
			if free := slices.IndexFunc(choices, func(s slot) bool { return !a.has(s) }); free < 0 {
				r.strays = append(r.strays, v.Typed)
			} else if a[choices[free]] = v; choices[free] == lossSlot {
				v.Form = share
				a[lossSlot] = v
			}
		}
	}
	kept := r.areas[:1]
	for _, a := range r.areas[1:] {
		if a.has(areaSlot) || a.has(workSlot) || a.has(regionSlot) || a.has(systemSlot) {
			kept = append(kept, a)
			continue
		}
		for _, s := range slotsOf[protect] {
			if a.has(s) {
				r.strays = append(r.strays, a[s].Typed)
			}
		}
	}
	r.areas = kept
}
