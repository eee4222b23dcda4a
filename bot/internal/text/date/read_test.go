package date

import (
	"strings"
	"testing"
	"time"

	"github.com/lindenbot/linden/internal/lang"
)

// today is a Wednesday.
var today = New(2026, time.May, 6)

func shown(found Found) string {
	switch found.Doubt {
	case "":
		if found == (Found{}) {
			return ""
		}
		return found.Period.String()
	case Either:
		return found.Period.String() + " or " + found.Other.String()
	}
	return string(found.Doubt)
}

// check reads lines of "message = what is found", or of "message = found = the rest".
func check(t *testing.T, r Reader, lines string) {
	t.Helper()
	r.Today = today
	for line := range strings.Lines(strings.TrimSpace(lines)) {
		parts := strings.Split(line, "=")
		found, rest := r.Find(strings.TrimSpace(parts[0]))
		if got := strings.ReplaceAll(shown(found), " – ", ".."); got != strings.TrimSpace(parts[1]) {
			t.Errorf("%s: got %q, want %s", parts[0], got, parts[1])
		}
		if len(parts) > 2 && strings.Join(strings.Fields(rest), " ") != strings.TrimSpace(parts[2]) {
			t.Errorf("%s: the rest is %q", parts[0], rest)
		}
	}
}

func TestTheDateOfAJourney(t *testing.T) {
	check(t, Reader{Language: lang.English}, `
		train 250 km yesterday = 2026-05-05 = train 250 km
		the day before yesterday = 2026-05-04
		train on 3 March 2025 from Brno to Prague = 2025-03-03 = train from Brno to Prague
		on the 3rd of March = 2026-03-03 =
		March 3rd, 2025 car 30 km = 2025-03-03 = car 30 km
		car 30 km Mar 3 = 2026-03-03
		03-Mar-25 = 2025-03-03
		28 Feb - 2 March = 2026-02-28..2026-03-02
		28th Feb-2nd March 2025 = 2025-02-28..2025-03-02
		mon-wed = 2026-05-04..2026-05-06
		bus 9 km end of March = 2026-03-21..2026-03-31 = bus 9 km
		in mid-April = 2026-04-11..2026-04-20
		early June 2025 = 2025-06-01..2025-06-10
		a fortnight ago = 2026-04-22
		CW 12 = 2026-03-16..2026-03-22
		cw1 2025 = 2024-12-30..2025-01-05
		calendar week 53 2025 = impossible
		3 days a week 2 at home =
		bus 9 km last summer = impossible = bus 9 km
		on Easter Monday = impossible
		plane to Easter Island =
		3 March last year = 2025-03-03
		20 June = 2026-06-20
		20 December = 2025-12-20
		I will fly on 20 December = 2026-12-20
		12.05.2025 car 12.5 km = 2025-05-12 = car 12.5 km
		2025-05-12 = 2025-05-12
		13/4/26 = 2026-04-13
		4/13/2026 = 2026-04-13
		5/5/2025 = 2025-05-05
		03/04/2026 = 2026-04-03 or 2026-03-04
		Friday 03/04/2026 = 2026-04-03
		Wed, 03/04/2026 = 2026-03-04
		bus 9 km on 3/4 = 2026-04-03 or 2026-03-04
		last Tuesday = 2026-05-05
		last Wednesday = 2026-04-29
		Tuesday last week = 2026-04-28
		on Friday = 2026-05-01
		next Monday = 2026-05-11
		I'll drive on Friday = 2026-05-08
		three days ago = 2026-05-03
		a week ago = 2026-04-29
		on the 28th = 2026-04-28
		plane in March = 2026-03-01..2026-03-31 = plane
		plane 900 km in 2025 = 2025-01-01..2025-12-31 = plane 900 km
		last week = 2026-04-27..2026-05-03
		3-7 March 2025 = 2025-03-03..2025-03-07
		March 3-7 = 2026-03-03..2026-03-07
		out on 3 March, back on 7 March = 2026-03-03
		on 3 March and on 9 April = 2026-03-03 or 2026-04-09
		on 3 and 5 March = 2026-03-03 or 2026-03-05
		31 February 2025 = impossible
		32.01.2025 = impossible
		3 March 1025 = impossible
		Rio de Janeiro 3 March = 2026-03-03 = Rio de Janeiro
		in May 30 km = 2026-05-01..2026-05-31 = 30 km
		3 March 2000 km = 2026-03-03 = 2000 km`)
}

func TestWhatOnlyLooksLikeADate(t *testing.T) {
	check(t, Reader{Language: lang.English}, `
		train from March to Ely =
		bus to Mayo =
		fly to Santo Domingo =
		plane 2025 km =
		flight BA 2025 =
		car 2.5 days a week =
		walk 1/2 mile =
		car 20 km every Monday =
		bus on Monday and Thursday =
		train at 10.30 in the 2nd class =
		taxi from T2 to the hotel =
		cycled 300 km in 3 days =
		car 10-15 km =
		car 400 km, 6 l/100km for 2000 euros =`)
}

func TestEveryLanguage(t *testing.T) {
	for tag, lines := range map[lang.Tag]string{
		"de": `Zug 100 km gestern = 2026-05-05 = Zug 100 km
			am 3. März 2025 nach Wien = 2025-03-03 = nach Wien
			Auto 12,5 km am 12.5. = 2026-05-12
			letzten Dienstag = 2026-05-05
			vor zwei Wochen = 2026-04-22
			heute Morgen = 2026-05-06
			von hier nach Ulm jeden Morgen =
			vom 1.1.2025 bis 31.3.2025 = 2025-01-01..2025-03-31
			3. Quartal 2025 = 2025-07-01..2025-09-30`,
		"cs": `včera vlakem 100 km = 2026-05-05 = vlakem 100 km
			12. 5. 2025 do Brna = 2025-05-12 = do Brna
			3. března = 2026-03-03
			minulé úterý = 2026-05-05
			před týdnem = 2026-04-29
			v roce 2025 = 2025-01-01..2025-12-31 =
			od ledna do března 2025 = 2025-01-01..2025-03-31
			loni = 2025-01-01..2025-12-31`,
		"es": `tren a Sevilla el 3 de marzo de 2025 = 2025-03-03 = tren a Sevilla
			ayer por la mañana = 2026-05-05
			el martes pasado = 2026-05-05
			hace 3 días = 2026-05-03
			el dos de mayo = 2026-05-02
			03/04/2026 = 2026-04-03
			del 3 al 7 de marzo = 2026-03-03..2026-03-07
			tercer trimestre de 2025 = 2025-07-01..2025-09-30`,
		"fr": `train pour Lyon le 1er mars 2025 = 2025-03-01 = train pour Lyon
			avant-hier = 2026-05-04
			aujourd’hui = 2026-05-06
			mardi dernier = 2026-05-05
			il y a une semaine = 2026-04-29
			le 7 sept 2025 = 2025-09-07
			l'année dernière = 2025-01-01..2025-12-31 =
			T3 2025 = 2025-07-01..2025-09-30`,
		"pt": `ontem = 2026-05-05
			voo para o Rio de Janeiro em 3 de março de 2025 = 2025-03-03 = voo para o Rio de Janeiro
			na terça-feira passada = 2026-05-05
			há dois dias = 2026-05-04
			10 de dez de 2025 = 2025-12-10
			trem em segunda classe =
			mês passado = 2026-04-01..2026-04-30`,
	} {
		check(t, Reader{Language: tag, Order: DayFirst}, lines)
	}
	check(t, Reader{Language: lang.English, Order: MonthFirst}, `
		03/04/2026 = 2026-03-04
		03.04.2026 = 2026-04-03
		Zug nach Wien gestern = 2026-05-05`)
}

func TestThePeriodOfAReport(t *testing.T) {
	check(t, Reader{Language: lang.English, Lean: Past, Fiscal: time.April}, `
		2025 = 2025-01-01..2025-12-31 =
		Q3 2025 = 2025-07-01..2025-09-30 =
		2025-Q3 = 2025-07-01..2025-09-30 =
		q4 = 2025-10-01..2025-12-31
		H1 2025 = 2025-01-01..2025-06-30
		third quarter of 2025 = 2025-07-01..2025-09-30
		last quarter = 2026-01-01..2026-03-31
		February 2024 = 2024-02-01..2024-02-29
		2025-03 = 2025-03-01..2025-03-31
		03/2025 = 2025-03-01..2025-03-31
		June = 2025-06-01..2025-06-30
		FY2025 = 2024-04-01..2025-03-31
		fy 25 = 2024-04-01..2025-03-31
		2025/26 = 2025-04-01..2026-03-31
		FY 2024-25 = 2024-04-01..2025-03-31
		Q1 FY26 = 2025-04-01..2025-06-30
		last fiscal year = 2025-04-01..2026-03-31
		fiscal year = 2026-04-01..2027-03-31
		fiscal year 2025 starting in July = 2025-07-01..2026-06-30
		2025-01-15 to 2025-02-14 = 2025-01-15..2025-02-14 =
		2025-01-15 2025-02-14 = 2025-01-15..2025-02-14
		2025-01-15..2025-02-14 = 2025-01-15..2025-02-14
		1.1.2025-31.3.2025 = 2025-01-01..2025-03-31
		01/02/2025 - 03/31/2025 = 2025-01-02..2025-03-31
		01/02/2025 to 03/04/2025 = 2025-02-01..2025-04-03 or 2025-01-02..2025-03-04
		between 1 November and 15 February 2025 = 2024-11-01..2025-02-15
		April 2024 to March 2025 = 2024-04-01..2025-03-31
		2024 to 2025 = 2024-01-01..2025-12-31
		since March = 2026-03-01..2026-05-06
		ytd = 2026-01-01..2026-05-06
		last 12 months = 2025-05-07..2026-05-06
		2025-03-01 to 2025-01-01 = impossible
		Q5 2025 = 2025-01-01..2025-12-31 = Q5`)
	check(t, Reader{Language: lang.English, Lean: Past}, "FY2025 = fiscal")
	check(t, Reader{Language: lang.English, Lean: Ahead}, `
		1,000 km by bicycle in May = 2026-05-01..2026-05-31 = 1,000 km by bicycle
		2 t for Q1 = 2027-01-01..2027-03-31 = 2 t
		2000 kg for 2025 = 2025-01-01..2025-12-31 = 2000 kg
		500 km by 30 June = 2026-05-06..2026-06-30 = 500 km`)
}

func TestThePeriodBefore(t *testing.T) {
	for period, want := range map[Period]string{
		Months(2024, time.March, 1):          "2024-02-01 – 2024-02-29",
		Months(2025, time.January, 3):        "2024-10-01 – 2024-12-31",
		{New(2025, 1, 10), New(2025, 1, 19)}: "2024-12-31 – 2025-01-09",
	} {
		if got := period.Before().String(); got != want {
			t.Errorf("before %s is %s, want %s", period, got, want)
		}
	}
}

func FuzzFind(f *testing.F) {
	f.Add("from 1.1. to Friday 3/4, Q3 FY25 since 2 days ago")
	f.Fuzz(func(t *testing.T, typed string) {
		found, _ := Reader{Today: today, Language: lang.English}.Find(typed)
		if found != (Found{}) && found.Doubt == "" && (found.Period.Days() == 0 || !Always.Holds(found.Period.First)) {
			t.Errorf("%q gives %+v", typed, found)
		}
	})
}
