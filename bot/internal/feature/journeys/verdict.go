package journeys

import (
	"slices"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/internal/lang"
)

// everyday is the furthest that a verdict sends anyone by their own power unasked.
var everyday = map[journey.Mode]calc.Kilometres{journey.Bicycle: 15, journey.Walk: 2}

// verdict sets the lowest of some options, which come lowest first, against the
// user's own journey, which may be nil, or else the way that it would replace.
func verdict(t *turn.Turn, all []option, own *calc.Kilograms) chat.Text {
	const level = 0.03 // a share that the estimates cannot tell from none
	weighed := slices.DeleteFunc(slices.Clone(all), func(o option) bool { return !o.asked })
	if len(weighed) < 2 {
		weighed = slices.DeleteFunc(slices.Clone(all), func(o option) bool {
			limit, limited := everyday[o.Mode]
			return limited && !o.asked && o.Distance > limit
		})
	}
	if len(weighed) == 0 {
		return t.P.Text("journey.details.modes")
	}
	best, other := weighed[0], weighed[len(weighed)-1]
	if i := slices.IndexFunc(weighed, func(o option) bool { return o.Mode == journey.Plane }); i > 0 {
		other = weighed[i]
	}
	lead, than := lang.Str("Best", best.name(t, "route.best.", best.Mode == other.Mode)), other.name(t, "route.than.", best.Mode == other.Mode)
	if own != nil {
		other.Total, than = *own, t.P.String("route.than.own")
	}
	saved := other.Total - best.Total
	switch {
	case saved > level*other.Total:
		share := t.P.String("route.percent", lang.Str("Number", t.P.Decimal(float64(100*saved/other.Total), 0)))
		return t.P.Text("route.verdict.saves", lead, t.P.MassArg(saved), lang.Str("Share", share), lang.Str("Other", than))
	case len(all) == 1 && (own == nil || saved > -level*other.Total):
		return t.P.Text("route.verdict.only", lead, t.P.MassArg(best.Total))
	case own != nil:
		return t.P.Text("route.verdict.own", t.P.MassArg(*own))
	}
	return t.P.Text("route.verdict.level", t.P.MassArg(best.Total))
}

// name words an option for its place in a verdict, with its variant if the mode is not enough.
func (o option) name(t *turn.Turn, place lang.Key, particular bool) string {
	name := t.P.String(place + lang.Key(o.Mode))
	if words := render.Particulars(t.P, &o.trip.Legs[0], o.counted.Legs[0]); particular && o.asked && len(words) > 0 {
		name += " (" + t.P.List(words) + ")"
	}
	return name
}
