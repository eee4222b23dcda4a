package grammar

import (
	"cmp"
	"slices"

	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
)

// scopeWays makes "return" the whole journey's, unless it follows one of the
// earlier parts or another part is marked one way.
func (r *reader) scopeWays(groups []group) {
	returns, ones, whole := 0, 0, false
	for i := range groups {
		g := &groups[i]
		if g.returning && (g.Whole() && !g.Back || !g.Routed() && g.Mode == "" || g.trailsRoute()) {
			g.way, g.trailing, g.Back = trip.Return, true, false
		}
		switch g.way {
		case trip.Return:
			returns++
			whole = whole || !g.trailing || i == len(groups)-1
		case trip.OneWay:
			ones++
		}
	}
	switch {
	case returns == 0 && ones > 0:
		r.out.Way = trip.OneWay
	case returns > 0 && ones == 0 && (whole && returns == 1 || returns == len(groups)):
		r.out.Way = trip.Return
	case returns > 0:
		r.out.Way = trip.OneWay
		for i := range groups {
			groups[i].Return = groups[i].way == trip.Return
		}
	}
}

// trailsRoute reports whether "back" came after a route that is not yet whole,
// as in "fly to Rome and back".
func (g *group) trailsRoute() bool { return g.To != nil || g.From != nil || g.Lone != nil }

// scopeRates makes a lone rate the whole journey's, unless it stands with one
// of several parts. Rates over different periods do not add up.
func (r *reader) scopeRates(groups []group) {
	var rated []*group
	for i := range groups {
		if g := &groups[i]; g.rate.said() {
			rated = append(rated, g)
		}
	}
	if len(groups) == 1 && !groups[0].Routed() && groups[0].Mode == "" && len(rated) == 1 && rated[0].rate.per == "" && rated[0].rate.less.Period == "" {
		r.out.Lasting, rated[0].rate.lasting = rated[0].rate.lasting, trip.Span{}
	}
	var counted []*group
	var periods []trip.Period
	for _, g := range rated {
		var per trip.Period
		if g.Times, per = r.count(g); g.Times > 0 || per != "" {
			counted, periods = append(counted, g), append(periods, per)
		}
	}
	switch {
	case len(counted) == 0:
	case len(slices.Compact(periods)) > 1:
		last := counted[len(counted)-1]
		r.unexplained(last.rate.first, last.rate.end)
		last.Times = 0
	case len(counted) == 1 && (len(groups) == 1 || counted[0] == &groups[len(groups)-1] && counted[0].rateTrails ||
		counted[0] == &groups[0] && !counted[0].rateTrails && periods[0] != ""):
		r.out.Times, r.out.Per, counted[0].Times = counted[0].Times, periods[0], 0
	default:
		r.out.Per = periods[0]
	}
}

// scopePeople makes a lone number of people the whole journey's.
func (r *reader) scopePeople(groups []group) {
	var peopled []*group
	for i := range groups {
		if groups[i].Occupants > 0 {
			peopled = append(peopled, &groups[i])
		}
	}
	for _, g := range peopled {
		if len(groups) == 1 || !g.Mode.PerVehicle() {
			r.out.People = cmp.Or(r.out.People, g.Occupants)
		}
	}
	if slices.ContainsFunc(peopled, func(g *group) bool { return g.Occupants != r.out.People }) && len(peopled) > 1 {
		r.out.People = 0
	}
}

// settleLengths works out what depends on a typed length: a total that covers
// every pass, and the consumption that a volume of fuel gives.
func (r *reader) settleLengths(groups []group) []group {
	for i := range groups {
		g := &groups[i]
		if g.length != nil {
			r.out.Unit, r.out.Total = "", false
			r.share(g, len(groups) == 1)
		}
		if g.volume == nil {
			continue
		}
		if g.Length == nil || g.Length.Unit == "" || !g.Mode.PerVehicle() || r.out.Way == trip.Return || r.out.Times > 1 || g.Variant.Consumption.Stated() {
			r.unexplained(g.volume.first, g.volume.end)
			continue
		}
		volume := r.Tokens[g.volume.first].Value
		g.Variant.Consumption = journey.Consumption{Value: 100 * volume / float64(g.Length.Distance()), Unit: journey.Per100Km}
		if r.Tokens[g.volume.end-1].Is("gallons") {
			g.Variant.Consumption = journey.Consumption{Value: float64(g.Length.Distance()/calc.Mile) / volume, Unit: journey.MPG}
		}
		if !g.Variant.Consumption.Plausible() {
			r.fault(trip.BadConsumption, g.volume.first, g.volume.end)
		}
	}
	// After other lengths, "150 km in total" and "climbed 900 m" are no further legs.
	return slices.DeleteFunc(groups, func(g group) bool {
		sum := g.later && g.Mode == "" && g.length != nil && g.To == nil && (r.isTotal(g.length) || g.Length.Unit == trip.Metres && !g.Back)
		if sum {
			r.unexplained(g.length.first, g.length.end)
		}
		return sum
	})
}

// share divides a length that is a total among its passes. Read off an odometer,
// the length of a "round trip" may be one, so a person is asked.
func (r *reader) share(g *group, only bool) {
	it, passes := g.length, 1.0
	back := g.Return || only && r.out.Way == trip.Return
	if back {
		passes = 2
	}
	if only && g.rate.per == "" {
		passes *= float64(max(r.out.Times, 1))
	}
	article := r.At(it.first - 1).Spelled
	switch {
	case r.between(0, len(r.Tokens), "each_way"):
	case r.isTotal(it), back && article && r.At(it.end).Is("loop"):
		g.Length.Value, g.Length.Other = g.Length.Value/passes, g.Length.Other/passes
	case back && g.Length.Other == 0 && r.between(0, len(r.Tokens), "loop") && (g.Mode == journey.Car || g.Mode == journey.Bicycle || g.Mode == journey.Walk):
		g.Length.Other = g.Length.Value / 2
	}
}

// isTotal reports whether "in total" stands just before a length, or after it
// with only other items between.
func (r *reader) isTotal(length *item) bool {
	if r.At(length.first-1).Is("total") || r.At(length.first-2).Is("total") && r.At(length.first-1).Raw != "?" && r.At(length.first-1).Raw != "," {
		return true
	}
	for i := range r.items {
		it := &r.items[i]
		if it.first > length.first && it.isLength() {
			break
		}
		if it.kind == wayItem && (r.At(it.first-1).Is("total") || r.At(it.first).Is("total")) {
			return true
		}
		if (it.first >= length.first || it.kind == wayItem) && r.At(it.end).Is("total") && r.At(it.end+1).Raw != "?" && r.At(it.end+1).Kind != text.Number {
			return true
		}
	}
	return false
}
