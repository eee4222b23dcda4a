package date

import (
	"regexp"
	"strings"
	"sync"
	"time"
)

// mention is one date or period as it was said. What is 0 was not said.
type mention struct {
	year, month, day int
	// months is its length if it has no day.
	months int
	// part is the month's first, second or last ten days, from 1.
	part int
	// shift is -1 for "last", 1 for "next", and this is set for "this".
	shift int
	this  bool
	// either is set where the day and the month are digits whose order is open.
	either bool
	// weekday counts from 1 for Monday.
	weekday int
	// fixed is the whole answer, where it follows from today alone.
	fixed Period
	// fiscal makes month a month of the fiscal year that ends in year. begins is the
	// month in which that year was said to begin.
	fiscal bool
	begins int
	// weak forms may be a name or a quantity, unless a preposition or a range says otherwise.
	weak bool
	// first and end are its atoms.
	first, end int
}

type form struct {
	pattern *regexp.Regexp
	read    func(r Reader, said run) mention
}

// run is the atoms that a form matched.
type run []atom

// nth returns the nth atom of these classes, from 0.
func (atoms run) nth(n int, classes string) atom {
	for _, a := range atoms {
		if strings.IndexByte(classes, a.class) >= 0 {
			if n--; n < 0 {
				return a
			}
		}
	}
	return atom{}
}

func (atoms run) value(classes string) int { return atoms.nth(0, classes).value }

func (atoms run) has(classes string) bool { return atoms.nth(0, classes).class != 0 }

func (atoms run) shift() int {
	return map[byte]int{'l': -1, 'x': 1}[atoms.nth(0, "lx").class]
}

// named fills in what stands beside a month or a quarter: a year in digits or words, or "last".
func (r Reader) named(m mention, said run) mention {
	switch m.year = said.value("y"); {
	case said.has("YL"):
		m.year = r.Today.Year() + said.shift() + said.value("L")
	case m.year == 0:
		m.shift, m.this = said.shift(), said.has("t")
	}
	return m
}

func century(year int) int {
	if year < 100 {
		return 2000 + year
	}
	return year
}

// forms are tried in order at each atom. The classes are those of atom.
var forms = sync.OnceValue(func() (all []form) {
	const (
		year   = `(?:[,/-]?[fi]*Y?y|[fi]*(?:[ltx]Y|Y[lx]|L))`
		day    = `n[o.]?`
		fiscal = `F[yn](?:[/-][yn])?`
	)
	add := func(pattern string, read func(Reader, run) mention) {
		all = append(all, form{regexp.MustCompile("^(?:" + pattern + ")"), read})
	}
	add(`y[-./]n[-./]n`, func(_ Reader, s run) mention {
		return mention{year: s[0].value, month: s[2].value, day: s[4].value}
	})
	add(`n\.n\.[yn]|n/n/[yn]|n-n-[yn]|n\.n\.|n/n`, inDigits)
	add(day+`f*[-/]?M\.?(?:-n|`+year+`|[lx])?|M\.?f?`+day+year+`?`, func(r Reader, s run) mention {
		m := r.named(mention{day: s.value("n"), month: s.value("M")}, s)
		if short := s.nth(1, "n"); short.class != 0 {
			m.year = century(short.value)
		}
		return m
	})
	add(`(?:P[f/-]*)?(?:`+fiscal+`|[ltx]F|F[lx]?)(?:,?[fis]+M)?|y/[yn]`, inFiscalYear)
	add(`y-n|n[./]y`, func(r Reader, s run) mention {
		if s.value("n") > 12 && s[0].class == 'y' {
			return inFiscalYear(r, s)
		}
		return mention{year: s.value("y"), month: s.value("n"), months: 1}
	})
	add(`y[-/]?P|(?:P|`+day+`Q|Qn)`+year+`?`, func(r Reader, s run) mention {
		part := s.nth(0, "P")
		if part.class == 0 {
			part = atom{value: 3*s.value("n") - 2, months: 3}
		}
		m := r.named(mention{month: part.value, months: part.months}, s)
		m.weak = len(s) == 1 // T2 is also a terminal, and S1 a train.
		return m
	})
	add(`p[-f]*M(?:\.?`+year+`|[lx])?`, func(r Reader, s run) mention {
		return r.named(mention{month: s.value("M"), months: 1, part: s.value("p")}, s)
	})
	add(`[KE]\.?n(?:[,/f]?y)?|n\.K`, inWeek)
	add(`[ltx]?M(?:\.?`+year+`|[lx])?`, func(r Reader, s run) mention {
		m := r.named(mention{month: s.value("M"), months: 1}, s)
		m.weak = len(s) == 1
		return m
	})
	add(`Y?y`, func(_ Reader, s run) mention {
		return mention{year: s.value("y"), month: 1, months: 12, weak: len(s) == 1}
	})
	add(`Wf*(?:[ltx]E|E[lx])|(?:[ltx]E|E[lx])[f,]*W`, func(r Reader, s run) mention {
		return mention{fixed: On(r.Today.Week().First + Day(7*s.shift()+s.value("W")-1))}
	})
	add(`[ltx]?W[lx]?`, func(_ Reader, s run) mention {
		return mention{weekday: s.value("W"), shift: s.shift(), this: s.has("t")}
	})
	add(`c[DENOY]a|gc?[DENOY]a?`, func(r Reader, s run) mention { return mention{fixed: On(r.step(s, -max(s.value("c"), 1)))} })
	add(`lc[DEOY]|nl[DEOY]`, func(r Reader, s run) mention {
		return mention{fixed: Period{r.step(s, -s.value("cn")) + 1, r.Today}}
	})
	add(`[ltx][EOQY]|[EOQY][lx]|L`, func(r Reader, s run) mention { return mention{fixed: r.around(s, s.shift()+s.value("L"))} })
	add(`U`, func(Reader, run) mention { return mention{} })
	add(`R`, func(r Reader, s run) mention { return mention{fixed: On(r.Today + Day(s[0].value))} })
	add(`Z`, func(r Reader, _ run) mention { return mention{fixed: Period{Year(r.Today.Year()).First, r.Today}} })
	add(`n\.n`, func(r Reader, s run) mention {
		m := inDigits(r, s)
		m.weak = true
		return m
	})
	add(day+`(?:,?y)?`, func(_ Reader, s run) mention { return mention{day: s[0].value, year: s.value("y"), weak: true} })
	return all
})

// inDigits takes the day first between dots, as every locale that uses them does.
func inDigits(r Reader, s run) mention {
	m := mention{day: s[0].value, month: s[2].value}
	if len(s) == 5 {
		m.year = century(s[4].value)
	}
	switch open := s[1].class != '.' && m.day != m.month && m.day <= 12; {
	case m.month > 12 && m.day <= 12 && (open || m.year != 0), open && r.Order == MonthFirst:
		m.day, m.month = m.month, m.day
	case open && r.Order == 0:
		m.either = true
	}
	return m
}

// inWeek reads an ISO 8601 week, which belongs to the year of its Thursday.
func inWeek(r Reader, s run) mention {
	const toThursday = 3
	thursday := func(year int) Day {
		return New(year, time.January, 4).Week().First + Day(7*(s.value("n")-1)) + toThursday
	}
	year := s.value("y")
	if year == 0 {
		year = r.Today.Year()
		switch week := thursday(year).Week(); {
		case r.Lean == Past && week.First > r.Today, r.Lean == Near && week.First > r.Today+halfYear:
			year--
		case r.Lean == Ahead && week.Last < r.Today:
			year++
		}
	}
	if thursday(year).Year() != year {
		return mention{weak: s.has("E")}
	}
	return mention{fixed: thursday(year).Week(), weak: s.has("E")}
}

func inFiscalYear(_ Reader, s run) mention {
	m := mention{fiscal: true, month: 1, months: 12, shift: s.shift(), begins: s.value("M"), weak: len(s) == 1}
	if part := s.nth(0, "P"); part.class != 0 {
		m.month, m.months = part.value, part.months
	}
	first, second := s.nth(0, "yn"), s.nth(1, "yn")
	switch {
	case second.class != 0 && century(second.value) == century(first.value)+1:
		m.year = century(second.value)
	case second.class != 0 && !s.has("F") && second.class == 'n':
		return mention{year: first.value, month: second.value, months: 1}
	case second.class != 0:
		m.year = -1
	case first.class != 0 && m.begins > 1:
		m.year = century(first.value) + 1 // "2025 from April" begins in 2025.
	case first.class != 0:
		m.year = century(first.value)
	}
	return m
}

// step is today moved by so many of the run's unit.
func (r Reader) step(s run, by int) Day {
	unit := s.nth(0, "DENOY").class
	if days := map[byte]int{'D': 1, 'E': 7, 'N': 14}[unit]; days > 0 {
		return r.Today + Day(by*days)
	} else if unit == 'Y' {
		by *= 12
	}
	year, month, day := r.Today.Time().Date()
	return min(New(year, month+time.Month(by), day), Months(year, month+time.Month(by), 1).Last)
}

// around is the run's unit that holds today, or one so many before or after it.
func (r Reader) around(s run, by int) Period {
	months := map[byte]int{'O': 1, 'Q': 3, 'Y': 12, 'L': 12}[s.nth(0, "EOQYL").class]
	if months == 0 {
		return (r.Today + Day(7*by)).Week()
	}
	passed := int(r.Today.Time().Month()-1) / months
	return Months(r.Today.Year(), time.Month((passed+by)*months+1), months)
}
