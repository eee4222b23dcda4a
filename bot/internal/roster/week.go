package roster

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/lindenbot/linden/bot/internal/sheet"
	"github.com/lindenbot/linden/bot/internal/text/date"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/internal/lang"
)

var (
	amountOrRange = regexp.MustCompile(`(\d+(?:[.,]\d+)?)(?:\s*(?:-|–|to|bis|à|a|až|or)\s*(\d+(?:[.,]\d+)?))?`)
	plainDecimal  = strings.NewReplacer(",", ".")
)

// figureIn reads a cell's number, or the middle of its range.
func (r *reader) figureIn(typed string) (float64, bool) {
	found := amountOrRange.FindStringSubmatch(typed)
	if found == nil {
		if c := r.cells.read(typed); len(c.numbers) > 0 {
			return c.numbers[0].value, true
		}
		return 0, false
	}
	low, _ := strconv.ParseFloat(plainDecimal.Replace(found[1]), 64)
	high, _ := strconv.ParseFloat(plainDecimal.Replace(cmp.Or(found[2], found[1])), 64)
	return (low + high) / 2, !isNegative(typed)
}

// daysIn reads an answer as days a week. It is -1 for a blank.
func (r *reader) daysIn(c *column, row sheet.Row, weeks float64, when date.Period, problem *Reason) float64 {
	const hoursADay = 8
	typed := c.in(row)
	said, cell := r.ledger.said(typed), r.cells.read(typed)
	days, ok := r.figureIn(typed)
	switch named := weekdaysIn(typed); {
	case said.has(cueNever) || cell.isOnly(saysNo) && !ok:
		return 0
	case cell.isBlank():
		return -1
	case said.has(cueTwice):
		days, ok = 2, true
	case !ok && said.has(cueDaily):
		return workingWeek
	case !ok && len(named) == 2 && cell.signs.has(saysOnward), !ok && len(named) == 2 && strings.Contains(typed, "-") && named[1] == workingWeek && named[0] == 1:
		return float64(max(named[1]-named[0], 0) + 1)
	case !ok && len(named) > 0:
		return float64(len(named))
	case !ok && said.has(cueWeekly|cueMonthly):
		days, ok = 1, true
	}
	heading := r.ledger.cues[c]
	most := c.most
	if heading.has(cueHours) && !heading.has(cueDays) {
		days, most = days/hoursADay, most/hoursADay
	}
	switch rate := cmp.Or(said&(cueWeekly|cueMonthly|cueYearly), heading); {
	case strings.Contains(typed+c.text, "%"):
		days *= workingWeek / 100.0
	case rate.has(cueWeekly) && c.topics.has(aboutTrips) && !c.topics.has(aboutRound) && (c.most > 7 || c.topics.has(aboutSingle)):
		days /= 2
	case rate.has(cueWeekly):
	case rate.has(cueYearly):
		days /= weeks
	case when.WholeMonths() == 1 && (rate.has(cueMonthly) || most > 7), most > 31:
		days /= weeks * Years(when) // They are all the days of the row's period.
	case rate.has(cueMonthly):
		days /= weeksAMonth
	}
	if !ok || days > 7 {
		*problem = cmp.Or(*problem, Reason{Cause: badDays, Typed: typed})
	}
	return days
}

// bounded reads a figure from 0 to most. It is 0 for a blank.
func (r *reader) bounded(c *column, row sheet.Row, most float64, problem *Reason) float64 {
	n, ok := r.figureIn(c.in(row))
	if !r.cell(c, row).isBlank() && (!ok || n > most || n == 0 && c.role == roleWeeks) {
		*problem = cmp.Or(*problem, Reason{Cause: badFigure, Typed: c.in(row), Hint: lang.Clip(c.text, shownText)})
	}
	return n
}

// week reads a row of a survey.
func (r *reader) week(rec record, when date.Period, notes *remarks) (_ *Week, problem Reason) {
	k, row := r.ledger, rec.Row
	w := &Week{Weeks: r.bounded(k.weeks, row, 53, &problem), Hours: r.bounded(k.hours, row, 24, &problem)}
	weeks := cmp.Or(w.Weeks, k.Weeks)
	w.HomeDays = max(0, r.daysIn(k.homeDays, row, weeks, when, &problem))
	working, travelled, answered := r.daysIn(k.workDays, row, weeks, when, &problem), 0.0, k.homeDays.in(row) != ""
	for _, h := range k.habits {
		days, mode := r.daysIn(h.days, row, weeks, when, &problem), ""
		if len(h.modes) > 0 {
			mode = h.modes[0].in(row)
		}
		said := r.cells.read(mode)
		atHome := !said.namesMode() && (k.said(mode).has(cueAtHome) || said.signs.has(saysOnline))
		answered = answered || days >= 0
		switch {
		case h.weekday && (atHome || said.namesMode() || said.signs.has(saysUnsupported)):
			days = 1
		case days >= 0 && (days > 0 || !atHome || k.homeDays != nil):
		case len(k.habits) > 1, mode == "" && w.HomeDays > 0 && !r.isMeasuredIn(row) && rec.origin == nil:
			continue
		case working >= 0:
			days = max(0, working-w.HomeDays)
		default:
			days = max(0, workingWeek-w.HomeDays)
			notes.add(takenFullWeek, "")
		}
		if answered = true; atHome {
			if k.homeDays.in(row) == "" {
				w.HomeDays += days
			}
		} else if travelled += days; days > 0 {
			o := r.wayToWork(rec, h)
			w.Ways, *notes, problem = append(w.Ways, Way{o.trip, cmp.Or(k.lumped(h, weeks), days)}), append(*notes, o.notes...), cmp.Or(problem, o.problem)
		}
	}
	if sum := travelled + w.HomeDays; sum > 7 {
		problem = cmp.Or(problem, Reason{Cause: badDays, Typed: r.places.printer.Ungrouped(sum)})
	} else if sum == 0 && answered {
		problem = cmp.Or(problem, Reason{Cause: noCommute})
	} else if sum == 0 {
		problem = cmp.Or(problem, Reason{Cause: noAnswer})
	}
	return w, problem
}

func (r *reader) isMeasuredIn(row sheet.Row) bool {
	return slices.ContainsFunc(r.out.distances, func(c *column) bool { return !r.cell(c, row).isBlank() })
}

// lumped is how many return trips a week a distance stands for, if it is a whole
// week's, month's or year's. It is 0 for that of one trip or day.
func (k *ledger) lumped(h *habit, weeks float64) float64 {
	if len(h.distances) == 0 {
		return 0
	}
	c, trips := h.distances[0], 0.5
	if c.role == roleDistanceBoth {
		trips = 1
	}
	switch cues := k.cues[c]; {
	case c.topics.has(aboutSingle) || cues.has(cueDaily):
	case cues.has(cueWeekly):
		return trips
	case cues.has(cueMonthly):
		return trips / weeksAMonth
	case cues.has(cueYearly):
		return trips / weeks
	}
	return 0
}

// wayToWork is a row's outcome with only a habit's columns.
func (r *reader) wayToWork(rec record, h *habit) *outcome {
	out, outcomes := r.out, r.outcomes
	r.out, r.outcomes, r.usualMode = h.wayColumns, h.outcomes, h.mode
	defer func() { r.out, r.outcomes = out, outcomes }()
	o := r.outcome(rec)
	if o.trip != nil && slices.ContainsFunc(o.trip.Legs, func(leg trip.Leg) bool { return leg.Assumed }) {
		// The rule for a missing mode is made for long journeys.
		return &outcome{problem: Reason{Cause: noMode}}
	}
	if o.trip != nil && len(o.trip.Legs) > 0 && o.trip.Legs[0].Distance > longestCommute {
		return &outcome{trip: o.trip, notes: append(slices.Clip(o.notes), Reason{Cause: takenFar, Typed: r.places.printer.Distance(o.trip.Legs[0].Distance, r.options.Units)})}
	}
	return o
}

// longestCommute, in km one way, is the most that passes without a remark.
const longestCommute = 200

// surveyed is the period that a survey's row describes: its own month or two dates, or
// else the one given, or the year in which it was answered.
func (r *reader) surveyed(row sheet.Row) date.Period {
	const shortest = 28 // days; a form notes when it was begun and ended too
	k := r.ledger
	own := k.yearIn(row)
	if len(k.starts) > 0 {
		own, _ = r.periodIn(k.starts[0], row)
		if last, _ := r.periodIn(k.end, row); own.First != 0 && last.First != 0 {
			own.Last = last.Last
		}
	}
	if own.Days() >= shortest {
		return own
	}
	var year date.Period
	for _, c := range k.columns() {
		year = cmp.Or(year, stamp{year: k.read(c.in(row)).year}.period(0))
	}
	return cmp.Or(k.Period, year, k.Year, date.Year(k.Today.Year()))
}

// Years is a period's length, by its months if they are whole.
func Years(p date.Period) float64 {
	if months := p.WholeMonths(); months > 0 {
		return float64(months) / 12
	}
	return float64(p.Days()) / float64(date.Year(p.First.Year()).Days())
}
