package journeys

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/internal/lang"
)

// saving is the way that a journey was made instead of.
type saving struct {
	other   trip.Trip
	counted trip.Counted
	// own is the total of the journey made.
	own calc.Kilograms
}

// savingOf reports false if the trip names no other way, or one that cannot exist.
func savingOf(tr trip.Trip, own trip.Counted, set *journey.Set) (saving, bool) {
	other, possible := tr.Otherwise()
	if !possible {
		return saving{}, false
	}
	counted, err := other.Count(set)
	return saving{other, counted, own.Total}, err == nil
}

// mass is negative if the other way would have emitted less.
func (s saving) mass() calc.Kilograms { return s.counted.Total - s.own }

// addSaving adds what a journey saved to its answer, and returns that if it was asked for.
func addSaving(t *turn.Turn, reply *chat.Reply, m result, counted trip.Counted) *calc.Kilograms {
	s, ok := savingOf(m.Trip, counted, m.set(t))
	if !ok {
		if m.Instead != nil {
			reply.Notes = append(reply.Notes, t.P.Text("figure.saving.none", lang.Str("Mode", render.ModeName(t.P, m.Instead.Mode))))
		}
		return nil
	}
	key, size := lang.Key("figure.saving.less"), calc.Kilograms(math.Abs(float64(s.mass())))
	if trip.Rounded(size) == 0 {
		key = "figure.saving.same"
	} else if s.mass() < 0 {
		key = "figure.saving.more"
	}
	reply.Headline = t.P.Text(key, lang.Sub("Total", reply.Headline), t.P.MassArg(size))

	whole := mainLeg(s.other)
	emission := s.counted.Legs[slices.Index(s.other.Legs, whole)]
	whole.Distance, whole.Times = s.counted.Distance, 0
	way := slices.Concat([]string{render.ModeName(t.P, whole.Mode)}, render.Particulars(t.P, &whole, emission),
		[]string{render.LegLength(t, &whole), t.P.Mass(s.counted.Total)})
	reply.Rows = append(reply.Rows, render.Line(render.ModeIcon(whole.Mode), t.P.Text("figure.saving.instead", lang.Str("Way", strings.Join(way, ", ")))))
	return new(s.mass())
}

// explain adds the other way's sums and sources to Details.
func (s saving) explain(t *turn.Turn, reply *chat.Reply) {
	for i := range s.other.Legs {
		leg := &s.other.Legs[i]
		name := t.P.String("figure.saving.instead", lang.Str("Way", render.ModeName(t.P, leg.Mode)))
		reply.Rows = append(reply.Rows, working(t, name, leg, s.counted.Legs[i]))
		reply.Notes = addSources(t, reply.Notes, leg, s.counted.Legs[i])
	}
	sum := kilos(t, s.counted.Total) + " − " + kilos(t, s.own) + " = " + kilos(t, s.mass())
	reply.Rows = append(reply.Rows, render.Line("🧮", t.P.Text("figure.saving.sum", lang.Str("Sum", sum))))
}

// mainLeg is a trip's longest.
func mainLeg(tr trip.Trip) trip.Leg {
	return slices.MaxFunc(tr.Legs, func(a, b trip.Leg) int { return cmp.Compare(a.Distance, b.Distance) })
}
