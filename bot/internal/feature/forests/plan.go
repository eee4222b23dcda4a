package forests

import (
	"cmp"
	"maps"
	"math"

	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/forest"
)

// maxAreas keeps a reply within what a chat message holds.
const maxAreas = 12

// work is what is done on an area.
type work string

const (
	protect      work = "protect"
	restore      work = "restore"
	rehabilitate work = "rehabilitate"
)

var icons = map[work]string{protect: "🛡️", restore: "🌱", rehabilitate: "🌾"}

// slot is one input of an area.
type slot string

const (
	workSlot   slot = "work"
	areaSlot   slot = "area"
	lossSlot   slot = "loss"
	periodSlot slot = "period"
	targetSlot slot = "target"
	factorSlot slot = "factor"
	regionSlot slot = "region"
	systemSlot slot = "system"
	yearsSlot  slot = "years"
	delaySlot  slot = "delay"
)

// slotsOf lists the inputs of each kind of work, in the order that they are asked for.
var slotsOf = map[work][]slot{
	"":           {workSlot},
	protect:      {areaSlot, lossSlot, periodSlot, targetSlot, factorSlot, yearsSlot, delaySlot},
	restore:      {areaSlot, regionSlot, yearsSlot, delaySlot},
	rehabilitate: {areaSlot, systemSlot, yearsSlot, delaySlot},
}

// form says how a number was given, where a slot has several ways.
type form string

const (
	// A loss is hectares a year, unless it is a total or a share of the forest.
	total form = "total"
	share form = "share"
	// A target is a share, unless it is hectares a year or a cut in the past loss.
	hectares form = "hectares"
	cut      form = "cut"
	// A start is the years waited, unless it is a calendar year.
	calendar form = "calendar"
	// borrowed marks Nature4Cities' emission factor.
	borrowed form = "borrowed"
)

// value fills a slot with a number or a name.
type value struct {
	Number float64 `json:"number,omitempty"`
	Form   form    `json:"form,omitempty"`
	Name   string  `json:"name,omitempty"`
	Typed  string  `json:"typed,omitempty"`
}

// area is what is known of one area.
type area map[slot]value

// plan is a project as it is known so far: a question's state, then the result.
type plan struct {
	Areas []area `json:"areas"`
	// Year is the calendar year in which the plan was begun.
	Year int `json:"year"`
	// Total is the benefit. It is set in a result, so that trees can be asked for next.
	turn.Total
}

func (p plan) clone() plan {
	areas := make([]area, len(p.Areas))
	for i, a := range p.Areas {
		areas[i] = maps.Clone(a)
	}
	return plan{Areas: areas, Year: p.Year}
}

func (a area) work() work { return work(a[workSlot].Name) }

func (a area) has(s slot) bool {
	_, ok := a[s]
	return ok
}

// lacks reports whether a slot has to be asked for.
func (a area) lacks(s slot) bool {
	return !a.has(s) && s != delaySlot && (s != periodSlot || a[lossSlot].Form == total)
}

func (a area) pastLoss() float64 {
	switch loss := a[lossSlot]; loss.Form {
	case total:
		return loss.Number / a[periodSlot].Number
	case share:
		return loss.Number * a[areaSlot].Number
	default:
		return loss.Number
	}
}

func (a area) targetRate() float64 {
	switch target := a[targetSlot]; target.Form {
	case hectares:
		return target.Number / a[areaSlot].Number
	case cut:
		return a.pastLoss() / a[areaSlot].Number * (1 - target.Number)
	default:
		return target.Number
	}
}

// delay is the years that the project has run when an area starts. Calendar
// years count from the earliest, an area without one starting in p.Year.
func (p plan) delay(a area) float64 {
	if a[delaySlot].Form != calendar {
		return a[delaySlot].Number
	}
	first := math.Inf(1)
	for _, other := range p.Areas {
		if start := other[delaySlot]; start.Form == calendar {
			first = min(first, start.Number)
		} else {
			first = min(first, float64(p.Year))
		}
	}
	return a[delaySlot].Number - first
}

// valid reports whether a slot's value is in range, as far as the others tell yet.
func (p plan) valid(a area, s slot) bool {
	v := a[s]
	within := func(x, low, high float64) bool { return x >= low && x <= high }
	years := func(x, low, high float64) bool { return within(x, low, high) && x == math.Trunc(x) }
	size := cmp.Or(a[areaSlot].Number, float64(forest.MaxArea))
	switch s {
	case areaSlot:
		return v.Number > 0 && v.Number <= float64(forest.MaxArea)
	case lossSlot:
		if v.Form == share {
			return within(v.Number, 0, 1)
		}
		return within(v.Number, 0, float64(forest.MaxArea)) && (a.lacks(periodSlot) || !p.valid(a, periodSlot) || a.pastLoss() <= size)
	case periodSlot:
		return !a.has(s) || within(v.Number, 1, float64(forest.MaxYears))
	case targetSlot:
		return v.Form == hectares && within(v.Number, 0, size) || within(v.Number, 0, 1)
	case factorSlot:
		return v.Number > 0 && v.Number <= float64(forest.MaxEmissionFactor)
	case yearsSlot:
		return years(v.Number, 1, float64(forest.MaxYears))
	case delaySlot:
		return years(p.delay(a), 0, float64(forest.MaxYears)-cmp.Or(a[yearsSlot].Number, 1))
	default:
		return v.Name != ""
	}
}

// gap finds the first value that is out of range or, failing that, missing.
func (p plan) gap() (index int, s slot, found bool) {
	for _, wrong := range []func(area, slot) bool{
		func(a area, s slot) bool { return a.has(s) && !p.valid(a, s) },
		area.lacks,
	} {
		for i, a := range p.Areas {
			for _, s := range slotsOf[a.work()] {
				if wrong(a, s) {
					return i, s, true
				}
			}
		}
	}
	return 0, "", false
}

// input turns an area of a plan with no gap into the calculation's own.
func (p plan) input(a area) forest.Area {
	span := forest.Span{Delay: calc.Years(p.delay(a)), Years: calc.Years(a[yearsSlot].Number)}
	size := calc.Hectares(a[areaSlot].Number)
	switch a.work() {
	case protect:
		return forest.Protection{
			Span: span, Forest: size, PastLoss: calc.Hectares(a.pastLoss()),
			TargetRate: a.targetRate(), EmissionFactor: calc.Tonnes(a[factorSlot].Number),
		}
	case restore:
		return forest.Restoration{Span: span, Area: size, Region: forest.Region(a[regionSlot].Name)}
	default:
		return forest.Rehabilitation{Span: span, Area: size, System: forest.System(a[systemSlot].Name)}
	}
}

// outcome is a plan's result, and that of each of its areas alone.
type outcome struct {
	forest.Result
	areas []forest.Figures
	does  map[work]bool
}

func (p plan) count() (outcome, error) {
	o := outcome{does: map[work]bool{}}
	inputs := make([]forest.Area, len(p.Areas))
	for i, a := range p.Areas {
		inputs[i], o.does[a.work()] = p.input(a), true
		alone, err := forest.Project(inputs[i])
		if err != nil {
			return outcome{}, err
		}
		o.areas = append(o.areas, alone.Total)
	}
	var err error
	o.Result, err = forest.Project(inputs...)
	return o, err
}
