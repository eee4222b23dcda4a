package ledger_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/lindenbot/linden/bot"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/lang"
	"github.com/lindenbot/linden/internal/ops/memstore"
	"github.com/lindenbot/linden/internal/test/bottest"
)

// A room begins on Monday 4 May 2026, at 09:00 UTC.
func newRoom(t *testing.T) *bottest.Room { return bottest.New(t, bot.Config{Store: memstore.New()}) }

func TestAnEntryKeepsTheDateThatWasTyped(t *testing.T) {
	room := newRoom(t)
	ana := room.User("ana")
	ana.Say("log train 250 km yesterday").Is(chat.Info, "3 May 2026 · personal", "admins can see").Has("kg_co2e", 10)
	ana.Say("log car 100 km 03/04/2026").Is(chat.Question, "3 Apr 2026", "4 Mar 2026")
	ana.Say("2").Is(chat.Info, "Saved", "4 Mar 2026")
	ana.Say("log car 10 km on 31 February").Is(chat.Error, "“31 February”")
	ana.Say("12.05.2025").Is(chat.Info, "Car 10 km", "12 May 2025")

	// The date outlasts a question, a follow-up and a night.
	ana.Say("took the train 100 yesterday").Is(chat.Question)
	ana.Say("km")
	answer := ana.Say("return").Is(chat.Journey)
	room.Wait(20 * time.Hour)
	ana.Press(answer, "Save").Is(chat.Info, "8.00 kg", "3 May 2026")
	ana.Say("me May").Has("kg_co2e", 18)
	ana.Say("me Q1 2026").Has("kg_co2e", 16.4)

	ana.Say("plane 1000 km on 02/03/2025")
	ana.Say("save").Is(chat.Question, "2 Mar 2025", "3 Feb 2025")
	ana.Say("1").Is(chat.Info, "Saved", "2 Mar 2025")
	ana.Say("save it for work").Is(chat.Info, "2 Mar 2025 · work")
	ana.Say("me 2025").Has("journeys", 2).Has("work_kg_co2e", 280)
}

func TestWhatSettlesTheOrderOfDayAndMonth(t *testing.T) {
	chicago := time.FixedZone("America/Chicago", -5*3600)
	for want, request := range map[string]chat.Request{
		"Saved 3 Apr": {Locale: "en-GB"}, "Saved 4 Mar": {Locale: "en-US", TimeZone: chicago}, "Which": {Locale: "en-US"}, "Guardado 3 abr": {Locale: "es-419"},
	} {
		ana := newRoom(t).User("ana")
		ana.Request.Locale, ana.Request.TimeZone = request.Locale, request.TimeZone
		verb, day, _ := strings.Cut(want, " ")
		if reply := ana.Say("log train 100 km 03/04/2026"); !strings.HasPrefix(reply.Text, verb) || !strings.Contains(reply.Text, day) {
			t.Errorf("want %s, got\n%s", want, reply.Text)
		}
	}
}

func TestTodayIsTheUsersOwn(t *testing.T) {
	room := newRoom(t)
	room.Wait(14*time.Hour + 30*time.Minute) // 23:30 UTC
	ana, jan, bo := room.User("ana"), room.User("jan"), room.User("bo")
	ana.Request.TimeZone, jan.Request.Locale = time.FixedZone("Pacific/Auckland", 12*3600), "cs"
	ana.Say("log bus 10 km").Is(chat.Info, "5 May 2026").Lacks("UTC")
	jan.Say("zapiš autobusem 10 km").Is(chat.Info, "5. kvě 2026")
	bo.Say("log bus 10 km").Is(chat.Info, "4 May 2026", "UTC")
	bo.Say("timezone Tokyo")
	bo.Say("log bus 20 km yesterday").Is(chat.Info, "4 May 2026")
}

func TestAFutureTripIsPlannedUntilItsDay(t *testing.T) {
	room := newRoom(t)
	ana := room.User("ana")
	ana.Say("log car 100 km")
	ana.Say("log plane 1000 km on 20 June").Is(chat.Info, "20 Jun 2026 · personal · planned")
	ana.Say("me").Is(chat.Info, "Planned, and not in the total: 280 kg").Has("kg_co2e", 16.4).Has("journeys", 1)
	room.Wait(47 * 24 * time.Hour)
	ana.Say("me").Lacks("Planned").Has("kg_co2e", 296.4)
}

func TestCorrectingAnEntry(t *testing.T) {
	ana := newRoom(t).User("ana")
	saved := ana.Say("log car 100 km on 3 March")
	ana.Press(saved, "Mark as work").Is(chat.Info, "3 Mar 2026 · work")
	ana.Say("last Tuesday").Is(chat.Info, "Corrected", "28 Apr 2026 · work")
	whatIf := ana.Say("and by train?").Is(chat.Journey).Has("kg_co2e", 4)
	ana.Say("me").Has("kg_co2e", 16.4)
	ana.Press(whatIf, "Correct the entry").Is(chat.Info, "Train 100 km", "28 Apr 2026 · work")
	ana.Press(saved, "Change the date").Is(chat.Question)
	ana.Say("1 April").Is(chat.Info, "1 Apr 2026")
	ana.Say("me edit 1 bus 200 km").Is(chat.Info, "Corrected", "1 Apr 2026 · work").Has("kg_co2e", 8.98)
	ana.Say("me edit last personal").Is(chat.Info, "· personal")
	ana.Say("me edit").Is(chat.Question)
	ana.Say("1").Is(chat.Info, "200 km × 0.0449 kg/km = 8.98 kg")
	ana.Say("log bus 200 km on 1 April").Is(chat.Info, "another one like it")
	ana.Say("me").Has("journeys", 2).Has("work_kg_co2e", 0)
}

func TestALongLogIsListedInPages(t *testing.T) {
	ana := newRoom(t).User("ana")
	for day := range 12 {
		ana.Say(fmt.Sprintf("log bus %d km on %d March", 101+day, 1+day))
	}
	first := ana.Say("me").Is(chat.Info, "1. Bus 112 km", "10. Bus 103 km").Lacks("Bus 102 km")
	ana.Press(first, "Earlier ones").Is(chat.Info, "11. Bus 102 km", "12. Bus 101 km").Lacks("Earlier")
}

// A day's commute of 18 km by car is 2 x 18 x 0.164 = 5.904 kg, and an hour at home 0.32393 kg.
func TestCommutesStaysAndWorkAtHome(t *testing.T) {
	const day, hour = 5.904, 0.32393
	for text, want := range map[string]float64{
		"commute car 18 km, 3 days a week":                           814.752,
		"commute 18 km each way by car, two and a half days a week":  day * 2.5 * 46,
		"commute car 18 km twice a week, 44 weeks a year":            day * 2 * 44,
		"commute car 18 km Mon, Tue and Thu, 4 weeks off":            day * 3 * 48,
		"commute car 18 km 3 days a week in Q3 2025":                 day * 3 * 11.5,
		"commute car 18 km 3 days a week in Q3, 3 weeks off":         day * 3 * 10,
		"commute car 18 km, 2 people, 4 half days a week":            day / 2 * 4 * 46,
		"commute car 18 km, 2 days wfh 3 days office":                (3*day + 2*8*hour) * 46,
		"commute car 18 km, 3 days a week and 2 at home":             (3*day + 2*8*hour) * 46,
		"commute car 18 km, 120 days in 2025":                        day * 120,
		"commute car 18 km yesterday":                                day,
		"Pendeln Auto 18 km, 3 Tage pro Woche, 2 Tage Homeoffice":    (3*day + 2*8*hour) * 46,
		"dojíždění autem 18 km, 3 dny v týdnu, 40 týdnů":             day * 3 * 40,
		"ir al trabajo en coche 18 km, 3 días a la semana":           814.752,
		"domicile-travail en voiture 18 km, 2,5 jours par semaine":   day * 2.5 * 46,
		"casa-trabalho de carro 18 km, 5 dias por semana":            day * 5 * 46,
		"wfh 2 days a week":                                          2 * 8 * hour * 46,
		"wfh 30 hours a week":                                        30 * hour * 46,
		"working from home 3 days a week, 7.5 hours a day, 40 weeks": 3 * 7.5 * hour * 40,
		"homeworking 2 half days a week":                             8 * hour * 46,
		"worked from home 3 days last week":                          24 * hour,
		"worked from home yesterday":                                 8 * hour,
		"3 hotel nights in Edinburgh":                                31.2,
		"a night at the Hilton in London":                            10.4,
		"hotel in Germany, 2 rooms, 4 nights":                        8 * 13.2,
		"hotel in Berlin 3-7 March":                                  4 * 13.2,
		"3 noci v hotelu v Berlíně":                                  3 * 13.2,
		"zwei Übernachtungen in Frankfurt am Main":                   2 * 13.2,
	} {
		newRoom(t).User("ana").Say(text).Is(chat.Journey).Has("kg_co2e", want)
	}
}

func TestWhatIsUnclearGetsAQuestionAndNoFigure(t *testing.T) {
	for _, text := range []string{
		"commute car 18 km", "commute car 36 km round trip, 3 days a week", "commute car 18 km, 3-4 days a week", "commute car 18 km 3 days a week 7",
		"commute car 18 km, 3 days a week, every other week", "commute car 18 km, 3 days a week, sometimes wfh", "commute car 18 km, 3 days a week, 2 days a week",
		"commute car 18 km most days", "wfh every day", "wfh 2 days a week 17", "3 nights in a hotel", "3 nights in Paris for 2 people", "2-3 nights in Paris",
		"several nights in a hotel in Rome", "2 nights in Paris and 3 nights in Rome", "2 nights in Paris twice", "log car 100 km on 3 and 5 March",
	} {
		newRoom(t).User("ana").Say(text).Is(chat.Question).Lacks("CO₂e")
	}
	for text, cause := range map[string]string{
		"commute car 18 km, 6 days a week, 3 days at home": "7 days", "commute car 18 km, 3 days a week, 30 weeks in Q1": "does not fit", "commute car 18 km, 0 days a week": "does not fit",
		"wfh 2 days a week, 30 hours a day": "24 hours", "0 nights in Rome": "from 1 to 365", "3 nights in Vienna": "Austria", "log blah": "nothing to log",
	} {
		newRoom(t).User("ana").Say(text).Is(chat.Error, cause)
	}
}

func TestACommuteIsSpreadOverItsPeriod(t *testing.T) {
	ana := newRoom(t).User("ana")
	ana.Say("commute car 18 km in 2025").Is(chat.Question, "days a week")
	ana.Say("3").Has("kg_co2e", 814.752)
	ana.Say("40 weeks").Has("kg_co2e", 708.48)
	ana.Say("Details").Is(chat.Info, "4,320 km × 0.164 kg/km")
	ana.Say("save").Is(chat.Info, "1 Jan – 31 Dec 2025")
	ana.Say("me February 2025").Has("kg_co2e", 708.48*28/365)
	ana.Say("me edit 1 Q1 2025").Has("kg_co2e", 708.48/4)

	ana.Say("log car 20 km twice a week in 2024").Has("kg_co2e", 104*3.28)
	ana.Say("log train Paris to London, 2 nights, 1 June 2023")
	ana.Say("method").Is(chat.Info, "2 nights × 10.4 kg = 20.8 kg")
}

func TestNoMixOfWordsBreaksTheLog(t *testing.T) {
	openings := []string{"log", "log commute", "commute", "log wfh", "log hotel", "me", "me edit 1", "team report", "team budget", "save", ""}
	pieces := strings.Split("car 18 km|train Brno to Prague|in Paris|3|2.5|0|-1|NaN|1e300|99999|days|days a week|weeks|weeks off|hours|nights|rooms|a year|years|"+
		"at home|wfh|twice a week|daily|yesterday|3/4|31.2.|in 2099|in 1990|Q3|FY25|since March|to|for work|2 t|off|,|1|yes", "|")
	random, room := rand.New(rand.NewPCG(16, 1)), newRoom(t)
	olga := admin(room)
	for range 1500 {
		typed := openings[random.IntN(len(openings))]
		for range 1 + random.IntN(6) {
			typed += " " + pieces[random.IntN(len(pieces))]
		}
		room.Wait(time.Minute)
		reply := olga.Say(typed).Lacks(lang.For(lang.English).String("core.failed"))
		if reply.Kind == chat.Error || reply.Kind == chat.Question || reply.Figures == nil {
			continue
		}
		if figures, err := reply.Figures.MarshalJSON(); err != nil || strings.Contains(string(figures), `"kg_co2e":-`) {
			t.Fatalf("%s gives %s, %v", typed, figures, err)
		}
	}
}

func TestRangesOfWeekdaysAndHalves(t *testing.T) {
	for typed, kg := range map[string]float64{
		"commute train 10 km mon-thu":             0.4 * 2 * 4 * 46,
		"commute train 10 km Monday to Friday":    0.4 * 2 * 5 * 46,
		"train 10 km mon-fri":                     0.4 * 5,
		"wfh mon-wed":                             3 * 8 * 0.32393,
		"hotel Berlin mon-thu":                    3 * 13.2,
		"hotel in Munich 28 Feb - 2 March":        2 * 13.2,
		"wfh 2 and a half days a week":            2.5 * 46 * 8 * 0.32393,
		"télétravail 2 jours et demi par semaine": 2.5 * 46 * 8 * 0.32393,
	} {
		newRoom(t).User("ana").Say("log "+typed).Is(chat.Info, "Saved").Has("kg_co2e", kg)
	}
}

func TestATimeThatGivesNoDateIsAskedAbout(t *testing.T) {
	ana := newRoom(t).User("ana")
	ana.Say("log train 100 km last summer").Is(chat.Error, "“last summer”")
	ana.Say("4 July 2025").Is(chat.Info, "Saved", "4 Jul 2025")
	ana.Say("log train 200 km 3 March work").Is(chat.Info, "3 Mar 2026 · work")
	ana.Say("train 100 km last summer").Is(chat.Journey).Has("kg_co2e", 4)
}

func TestAnEntryShowsWhatItSaved(t *testing.T) {
	// 15 km x (0.164 - 0.0041)
	newRoom(t).User("ana").Say("log biked 15 km instead of driving").Is(chat.Info, "2.40 kg CO₂e saved")
}

func TestACommuteWithOneEnd(t *testing.T) {
	const year = 0.4 * 2 * 3 * 46
	for typed, want := range map[string]struct {
		days string
		kg   float64
	}{
		"commute train 10 km 3 days a week from June":              {"1 Jun – 31 Dec 2026", year * 7 / 12},
		"commute train 10 km 3 days a week starting in March":      {"1 Mar – 31 Dec 2026", year * 10 / 12},
		"commute train 10 km 3 days a week from June for 2 weeks":  {"1 Jun – 14 Jun 2026", 0.4 * 2 * 3 * 2},
		"commute train 10 km 3 days a week until March":            {"1 Jan – 31 Mar 2026", year / 4},
		"commute train 10 km 3 days a week until 30 June":          {"1 Jan – 30 Jun 2026", year / 2},
		"commute train 10 km 3 days a week from March to May":      {"1 Mar – 31 May 2026", year / 4},
		"commute train 10 km 3 days a week in March":               {"1 Mar – 31 Mar 2026", year / 12},
		"pendeln Zug 10 km 3 Tage pro Woche ab Juli":               {"1 Jul – 31 Dec 2026", year / 2},
		"I take the train to work 10 km 3 days a week":             {"1 Jan – 31 Dec 2026", year},
		"voy al trabajo en tren 10 km 3 días a la semana":          {"1 Jan – 31 Dec 2026", year},
		"ich fahre 10 km zur Arbeit, 3 Tage die Woche mit dem Zug": {"1 Jan – 31 Dec 2026", year},
		"jezdím do práce vlakem 10 km 3 dny v týdnu od července":   {"1 Jul – 31 Dec 2026", year / 2},
	} {
		newRoom(t).User("ana").Say("log "+typed).Is(chat.Info, "Commute", want.days).Has("kg_co2e", want.kg)
	}
}

func TestADayOfTheMonthAlone(t *testing.T) {
	for _, typed := range []string{"carro 30 km dia 2", "no dia 2 carro 30 km", "coche 30 km el día 2", "Auto 30 km am 2."} {
		newRoom(t).User("ana").Say("log "+typed).Is(chat.Info, "2 May 2026").Has("kg_co2e", 30*0.164)
	}
}
