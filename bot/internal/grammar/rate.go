package grammar

import (
	"cmp"
	"math"
	"strconv"

	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/internal/lang"
)

// rate is what is said of how often a journey is made. "3 days a week for a year,
// minus 6 weeks" is four items, which add up to one rate.
type rate struct {
	// times is how often in a period, and days on how many days of it.
	times, days float64
	// per is that period, and every how many of them pass between two journeys.
	per   trip.Period
	every float64
	// dayNames counts a list of days of the week, which may be only a timetable's.
	dayNames int
	// lasting is how long the habit goes on, less any time off.
	lasting, less trip.Span
	// passing says that lasting may be no more than a date or a duration: "in 3 days".
	passing bool
	// first and end cover its tokens. clash is set if it says one thing twice.
	first, end int
	clash      bool
}

func (a rate) said() bool { return a.end > 0 }

// overlaps reports whether two rates say something of one kind.
func (a rate) overlaps(b rate) bool {
	return a.times > 0 && b.times > 0 || a.days > 0 && b.days > 0 || a.lasting.Period != "" && b.lasting.Period != "" ||
		a.times+a.days == 0 && a.per != "" && b.per != ""
}

// and adds a later item to a rate.
func (a rate) and(b rate) rate {
	if !a.said() {
		return b
	}
	a.end = b.end
	a.clash = a.clash || b.clash || a.days > 0 && b.days > 0 || a.lasting.Period != "" && b.lasting.Period != "" || a.less.Period != "" && b.less.Period != ""
	// In "twice a week, how much a year?" the longer period has no count of its own.
	if counted := b.days > 0 || b.times > 0 || b.every > 0 || b.dayNames > 0 || a.days > 0 && a.per == trip.Day; !counted && a.per != "" && b.per.Longer(a.per) {
		a.times, a.per = max(a.times, 1)*max(a.days, float64(a.dayNames), 1)*trip.Span{Count: 1, Period: b.per}.In(a.per)/max(a.every, 1), b.per
		a.days, a.every, a.dayNames = 0, 0, 0
		return a
	}
	if a.times > 0 && b.times > 0 {
		a.clash = a.clash || a.per != "" && (b.per == "" || a.per != trip.Day)
		b.times *= a.times
	}
	if a.per != "" && b.per != "" && a.per != b.per && a.per != trip.Day && b.per != trip.Day {
		a.clash = true
	}
	if b.per.Longer(a.per) {
		a.per = b.per
	}
	a.times, a.days, a.every, a.dayNames = cmp.Or(b.times, a.times), cmp.Or(b.days, a.days), cmp.Or(b.every, a.every), max(a.dayNames, b.dayNames)
	a.passing = a.passing || b.passing
	a.lasting, a.less = cmp.Or(b.lasting, a.lasting), cmp.Or(b.less, a.less)
	return a
}

func (r *reader) addRate(said rate, first, end int) int {
	said.first, said.end = first, end
	r.add(item{kind: rateItem, first: first, end: end, rate: said})
	return end
}

// times reads the number of journeys at token number, with any period after it.
func (r *reader) times(number, first, end int) {
	r.addRate(rate{times: float64(r.whole(number, end, 1, trip.MaxTimes, trip.BadTimes))}, first, end)
}

func periodIn(token *text.Token, family lang.Concept) trip.Period {
	period, _ := token.In(family)
	return trip.Period(period)
}

// frequency reads words such as "twice", "weekly" and "every other week". It
// returns where they end, or i.
func (r *reader) frequency(i int) int {
	const workdays = 5
	token, next := &r.Tokens[i], r.At(i+1)
	if n, ok := token.In("repeat"); ok {
		times, _ := strconv.ParseFloat(n, 64)
		return r.addRate(rate{times: times}, i, i+1)
	}
	switch {
	case has(token, "per"):
		if last := r.last(1); last.kind == rateItem && last.end == i && last.rate.per == "" && last.rate.times > 0 {
			last.end, last.rate.end, last.rate.per = i+1, i+1, periodIn(token, "per")
			return i + 1
		}
		return r.addRate(rate{per: periodIn(token, "per")}, i, i+1)
	case has(token, "lasting"):
		return r.addRate(rate{lasting: trip.Span{Count: 1, Period: periodIn(token, "lasting")}}, i, i+1)
	case token.Is("fortnightly"):
		return r.addRate(rate{per: trip.Week, every: 2}, i, i+1)
	case token.Is("workweek"):
		return r.addRate(rate{per: trip.Week, days: workdays}, i, i+1)
	case token.Is("weekdays"):
		return r.addRate(rate{dayNames: workdays}, i, i+1)
	case isDay(token):
		days, end := r.days(i)
		return r.addRate(rate{dayNames: days}, i, end)
	case token.Is("minus") && next.Kind == text.Number && has(r.At(i+2), "period"):
		return r.addRate(rate{less: trip.Span{Count: next.Value, Period: periodIn(r.At(i+2), "period")}}, i, i+3)
	case token.Is("minus") && next.Kind == text.Number && !token.Is(text.Noise):
		end := min(i+3, len(r.Tokens))
		r.unexplained(i, end)
		return end
	case token.Is("every"):
		return r.every(i)
	}
	return i
}

func isDay(token *text.Token) bool { return token.Is("day_name") || token.Is("day_names") }

// days counts the list of days of the week at token i, and returns where it ends.
func (r *reader) days(i int) (days, end int) {
	// A range such as "mon-thu" counts as more days than a week has, and so is asked about.
	const tooMany = 8
	if next := r.At(i + 1); isDay(next) && next.Glued {
		return tooMany, i + 2
	} else if (next.Is("to") || next.Is("link") && next.Raw != "/") && isDay(r.At(i+2)) {
		return tooMany, i + 3
	}
	for days, end = 1, i+1; ; days++ {
		at := end
		for at < end+3 && (r.At(at).Raw == "," || r.At(at).Raw == "/" || r.At(at).Is("and") || r.At(at).Is("every") || at > end && r.At(at).Is(text.Noise) && len(r.At(at).Folded) <= 3) {
			at++
		}
		if !isDay(r.At(at)) {
			return days, end
		}
		end = at + 1
	}
}

// every reads "every other week", "every 3 days" and "every Monday".
func (r *reader) every(i int) int {
	said, at := rate{}, i+1
	if next := r.At(at); next.Is("other") {
		said.every, at = 2, at+1
	} else if next.Kind == text.Number && next.Value >= 1 {
		if said.every, at = next.Value, at+1; r.At(at).Is("ordinal") || r.At(at).Raw == "." {
			at++
		}
	}
	switch last := r.At(at); {
	case has(last, "period"):
		said.per = periodIn(last, "period")
	case isDay(last):
		days, end := r.days(at)
		said.per, said.dayNames, at = trip.Week, days, end-1
	default:
		return i
	}
	return r.addRate(said, i, at+1)
}

// span reads a number of days, weeks, months or years.
func (r *reader) span(i int) int {
	token, after := &r.Tokens[i], r.At(i+2)
	span := trip.Span{Count: token.Value, Period: periodIn(r.At(i+1), "period")}
	switch {
	case !(span.Count > 0) || span.Count > trip.MaxTimes:
		r.fault(trip.BadTimes, i, i+2)
	case has(after, "per") && span.Period == trip.Day:
		return r.addRate(rate{days: span.Count, per: periodIn(after, "per")}, i, i+3)
	case has(after, "per"):
		return r.addRate(rate{lasting: span}, i, i+3) // "46 weeks a year"
	case after.Is("within") && span.Period == trip.Day && !r.At(i-1).Is("ago"):
		return r.addRate(rate{days: span.Count}, i, i+3)
	case after.Is("ago") && !after.Is("at") && !after.Is(text.Noise), after.Is("ago") && after.Is(text.Noise) && roleOf(after) == noRole && !r.At(i-1).Is("price"):
	case r.At(i - 1).Is("ago"):
		return r.addRate(rate{lasting: span, passing: true}, i, i+2)
	default:
		return r.addRate(rate{lasting: span}, i, i+2)
	}
	return i + 2
}

// count works a rate out: the number of journeys, and the period that they cover
// if the habit has no end. Beside a typed length, "for 3 days" is no mere stay.
func (r *reader) count(g *group) (int, trip.Period) {
	const week = 7
	a, measured := g.rate, g.Length != nil
	// "Flights on weekdays" asks for a timetable, while "bus on weekdays" is a habit.
	timetable := !measured && (g.Mode == journey.Plane || g.Mode == "" && g.Routed())
	plural := r.between(a.first, a.end, "day_names")
	if a.per == "" && a.times == 0 && (a.dayNames > 1 || plural) && (!timetable || a.lasting.Period != "" && !a.passing) {
		a.per = trip.Week
	}
	if a.per == trip.Week && a.days == 0 {
		a.days = float64(a.dayNames)
	}
	times := cmp.Or(a.times, 1) * cmp.Or(a.days, 1) / max(a.every, 1)
	if a.per == trip.Week && a.times == a.days && a.times > 0 && a.dayNames > 0 {
		times = a.times // "Twice a week, on Mondays and Thursdays."
	}
	length := a.lasting.In(a.per) - a.less.In(a.per)
	switch {
	case a.clash, a.per == trip.Week && a.days > week, a.less.Period != "" && (a.lasting.Period == "" || length <= 0),
		a.per == "" && a.times+a.days == 0 && measured && a.lasting.Period != "" && !a.passing,
		a.per.Longer(a.lasting.Period) && a.lasting.Period != "":
		r.unexplained(a.first, a.end)
		return 0, ""
	case a.per == "" && a.lasting.Period != "":
		if a.times+a.days == 0 {
			r.setAside(a.first, a.end)
		}
	case a.lasting.Period != "":
		times, a.per = max(times*length, 1), ""
	case times != math.Trunc(times):
		// Half a journey cannot be counted, but a year of them can.
		times, a.per = times*trip.Span{Count: 1, Period: trip.Year}.In(cmp.Or(a.per, trip.Year)), trip.Year
	}
	switch {
	case times > trip.MaxTimes:
		r.fault(trip.BadTimes, a.first, a.end)
		return 0, ""
	case times == 1 && a.times == 0:
		return 0, a.per
	}
	return int(math.Round(times)), a.per
}
