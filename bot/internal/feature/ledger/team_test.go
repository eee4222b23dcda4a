package ledger_test

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/lindenbot/linden/bot"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/journal"
	"github.com/lindenbot/linden/bot/internal/text/date"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/internal/ops/memstore"
	"github.com/lindenbot/linden/internal/test/bottest"
)

func admin(room *bottest.Room) *bottest.User {
	olga := room.User("olga")
	olga.Request.Admin = func(context.Context) bool { return true }
	return olga
}

// worker logs each of the entries for work.
func worker(room *bottest.Room, name chat.UserID, department string, entries ...string) *bottest.User {
	user := room.User(name)
	user.Say("me department " + department)
	for _, entry := range entries {
		if user.Say("log "+entry+" for work").Kind == chat.Question {
			user.Say("yes").Is(chat.Info, "· work")
		}
	}
	return user
}

func TestTheTeamsReport(t *testing.T) {
	room := newRoom(t)
	olga := admin(room)
	olga.Say("team report").Is(chat.Ledger, "Nothing was logged", "1 Jan – 31 Dec 2026").Has("kg_co2e", 0)
	worker(room, "ana", "Sales", "plane Prague to Berlin 300 km return on 3 March 2025", "2 nights in Berlin on 3 March 2025", "car 1000 km on 5 May 2024")
	worker(room, "bo", "sales", "train 250 km on 30 September 2025", "commute car 18 km, 3 days a week, 1 day at home in 2025").Say("log plane 9000 km on 1 July 2025")

	const home = 46 * 8 * 0.32393
	year := olga.Say("team report 2025").Is(chat.Ledger, "1 Jan – 31 Dec 2025", "2 people", "linden", "+594% on 1 Jan – 31 Dec 2024 (164 kg)",
		"Mar 274 kg", "Berlin ↔ Prague 168 kg", "Two to a car, where people drive alone, would cut about 407 kg", "over land would cut about 138 kg").
		Has("kg_co2e", 168+26.4+10+814.752+home).Has("journeys", 3).Has("categories.business", 178).Has("categories.hotel", 26.4).
		Has("categories.commuting", 814.752).Has("categories.homeworking", home).Has("teams.0.kg_co2e", 168+26.4+10+814.752+home)
	if year.Audience != chat.Confidential || len(year.Files) != 1 {
		t.Errorf("an admin's report has the audience %v and %d files", year.Audience, len(year.Files))
	}
	olga.Say("team report Q3 2025").Is(chat.Ledger, "1 Jul – 30 Sep 2025").Has("kg_co2e", 10+(814.752+home)*92/365)
	olga.Say("team report 3 March 2025 to 4 March 2025").Has("kg_co2e", 194.4+(814.752+home)*2/365)
	olga.Press(year, "The period before").Has("kg_co2e", 164)
	olga.Press(olga.Say("team report 01/02/2025 - 03/04/2025").Is(chat.Question), "2 Jan – 4 Mar 2025").Is(chat.Ledger, "2 Jan – 4 Mar 2025")
	olga.Say("team report Q5 2025").Is(chat.Error, "“Q5 2025”")

	olga.Say("team report FY2025").Is(chat.Error, "team fiscal April")
	room.User("bo").Say("team fiscal July").Is(chat.Error, "Only an admin")
	olga.Say("team fiscal April").Is(chat.Info, "1 Apr 2026 – 31 Mar 2027")
	olga.Say("team report FY2025").Is(chat.Ledger, "1 Apr 2024 – 31 Mar 2025").Has("kg_co2e", 164+194.4+(814.752+home)*90/365)

	// A closed year keeps its figures under other factors.
	room.Config.Defaults.Factors = "desnz"
	room.Restart()
	olga.Say("team report 2024").Has("kg_co2e", 164)
	olga.Request.Visiting = true
	olga.Say("team report").Is(chat.Error, "server")
	olga.Say("team of five drove 100 km").Is(chat.Journey)
}

func TestABudgetAndItsPace(t *testing.T) {
	room := newRoom(t)
	olga := admin(room)
	ana := worker(room, "ana", "Sales", "plane 3000 km on 1 February", "plane 1000 km on 1 October", "plane 1000 km on 1 March 2025", "plane 9000 km on 1 June 2025")
	ana.Say("team budget 9 t").Is(chat.Error, "Only an admin")
	for _, bad := range []string{"2000", "-2 t", "2 t a month", "2 t per person", "2 t or 3 t", "2 t for Sales"} {
		olga.Say("team budget " + bad).Is(chat.Error)
	}
	olga.Say("team budget 2 t").Is(chat.Info, "1 Jan – 31 Dec 2026")
	// 4 May is the 124th day. Last year's June is not set beside this year's first months.
	olga.Say("team report").Is(chat.Ledger, "1.16 t left (42% used)", "2.47 t by 31 Dec 2026, over", "Planned, and not in the total: 280 kg", "So far +200% on 1 Jan – 4 May 2025").
		Has("budget_kg_co2e", 2000).Has("pace_kg_co2e", 840.0*365/124)
	olga.Say("team report February").Is(chat.Ledger, "Budget 2.00 t for 1 Jan – 31 Dec 2026: 1.16 t left")
	olga.Say("team budget 500 kg for Q1 2026")
	olga.Say("team report Q1").Is(chat.Ledger, "340 kg over").Lacks("pace")
	olga.Say("team budget off Q1 2026")
	ana.Say("team budget").Is(chat.Info, "2.00 t").Lacks("500 kg")

	openHome := func(r *chat.Request) { r.Action = chat.Home }
	olga.Send(openHome).Is(chat.Info, "Work travel, 1 Jan – 31 Dec 2026: 840 kg", "1.16 t left")
	ana.Send(openHome).Is(chat.Info, "2026: 1 saved journey, 840 kg", "Planned", "Fewer than three", "Budget 2.00 t").Lacks("left")
}

func TestAMemberIsToldBeforeTheirFirstWorkEntry(t *testing.T) {
	room := newRoom(t)
	ana, olga := room.User("ana"), admin(room)
	asked := ana.Say("log plane 1000 km for work").Is(chat.Question, "admins can see them with your name", "personal for now")
	olga.Say("team report").Has("kg_co2e", 0)
	marked := ana.Press(asked, "Mark as work").Is(chat.Info, "· work")
	ana.Say("log train 250 km for work").Is(chat.Info, "· work").Lacks("admins")
	olga.Say("team report").Has("kg_co2e", 290)
	ana.Press(marked, "Make it personal")
	olga.Say("team report").Has("kg_co2e", 10)
	ana.Press(ana.Say("forget me"), "Erase everything")
	olga.Say("team report").Has("kg_co2e", 0)
	if left := traces(t, room.Config.Store, string(turn.TagOf("ana"))); left != nil {
		t.Errorf("traces are left in %q", left)
	}
}

func TestMembersSeeNoGroupOfFewerThanThree(t *testing.T) {
	room := newRoom(t)
	olga := admin(room)
	ana := worker(room, "a1", "Sales", "train 1000 km on 1 March 2025")
	worker(room, "a2", "Sales", "train 1000 km on 2 March 2025")
	if few := ana.Say("team report 2025").Is(chat.Info, "Fewer than three").Lacks("80"); few.Figures != nil || few.Files != nil {
		t.Error("the total of two people is given away")
	}
	worker(room, "a3", "Sales", "train 1000 km on 3 March 2025")
	ana.Say("team report 2025").Is(chat.Ledger, "Sales 120 kg", "Mar 120 kg").Has("kg_co2e", 120)

	// The total less any part shown would be the one flyer's, so there are no parts.
	worker(room, "boss", "Board", "plane London to Rome 1500 km business class on 1 June 2025", "plane 100 km on 1 June 2024")
	hidden := []string{"Board", "Rome", "Jun", "Plane", "Sales", "120 kg", "flight", "2024"}
	whole := olga.Say("team report 2025").Is(chat.Ledger, hidden...)
	for _, public := range []bottest.Reply{ana.Say("team report 2025"), olga.Press(whole, "Share")} {
		figures, _ := public.Is(chat.Ledger, "4 people", "fewer than three").Lacks(hidden...).Figures.MarshalJSON()
		for _, word := range []string{"Board", "Rome", "2025-06", "2025-03", "plane", "train", "Sales", "before"} {
			if strings.Contains(string(figures), word) {
				t.Errorf("%s is in %s", word, figures)
			}
		}
	}
	ana.Say("team report June 2025").Is(chat.Info, "Fewer than three")
	olga.Say("team budget 5 t for 2025")
	ana.Say("team report March 2025").Is(chat.Ledger, "Budget 5.00 t").Lacks("left")

	worker(room, "b1", "Ops", "bus 100 km on 1 July 2025")
	worker(room, "b2", "Legal", "bus 100 km on 1 August 2025")
	ana.Say("team report 2025").Is(chat.Ledger, "Sales 120 kg · Others", "Train 120 kg · Others").Lacks("Board", "Ops", "Legal")
}

func TestAMemberCannotSingleOutADay(t *testing.T) {
	room := newRoom(t)
	for _, name := range []chat.UserID{"a1", "a2", "a3"} {
		worker(room, name, "Sales", "train 1000 km on 1 March 2025")
	}
	worker(room, "boss", "Sales", "plane 1000 km on 10 March 2025")
	exact := admin(room).Say("team report 1 March 2025 to 9 March 2025").Has("kg_co2e", 120)
	for _, public := range []bottest.Reply{
		room.User("a1").Say("team report 1 March 2025 to 9 March 2025"), room.User("a1").Say("team report 1 March 2025 to 10 March 2025"), admin(room).Press(exact, "Share"),
	} {
		public.Is(chat.Ledger, "1 Mar – 31 Mar 2025", "whole months").Has("kg_co2e", 400)
	}
}

func TestRoutesAndCutsDoNotGiveAwayTheOneLeftOver(t *testing.T) {
	room := newRoom(t)
	var ana *bottest.User
	for _, name := range []chat.UserID{"a1", "a2", "a3"} {
		ana = worker(room, name, "Sales", "plane Prague to Berlin 300 km")
	}
	ana.Say("team report").Is(chat.Ledger, "Berlin ↔ Prague 252 kg", "would cut")
	worker(room, "bo", "Sales", "train 100 km")
	ana.Say("team report").Is(chat.Ledger, "256 kg").Lacks("Berlin", "would cut")
}

// stage stores entries as an import does.
func stage(tb testing.TB, s store.Store, entries []journal.Entry) {
	tb.Helper()
	env := &turn.Env{Store: s, Now: time.Now, Logger: slog.Default()}
	t := turn.Begin(tb.Context(), env, chat.Request{Platform: "test", Space: "S1", User: "importer"})
	_, err := journal.AddBatch(t, "bookings.csv", entries[0].ID, entries)
	if err := errors.Join(err, t.Commit()); err != nil {
		tb.Fatal(err)
	}
}

func booked(tb testing.TB, id int, name string, day date.Day, leg trip.Leg) journal.Entry {
	tb.Helper()
	count, err := journal.Journey(trip.Trip{Legs: []trip.Leg{leg}}, journey.CDV())
	if err != nil {
		tb.Fatal(err)
	}
	reference := "REF" + strconv.Itoa(id)
	return journal.Entry{ID: journal.IDOf(reference), When: date.On(day), Person: journal.Named(name), Name: name, Reference: reference, Count: count}
}

func TestImportedRowsAreLayeredAndForgetTheirNames(t *testing.T) {
	room := newRoom(t)
	flight := func(km calc.Kilometres) trip.Leg {
		return trip.Leg{Leg: journey.Leg{Mode: journey.Plane, Distance: km}}
	}
	march := date.New(2025, time.March, 3)
	stage(t, room.Config.Store, []journal.Entry{
		booked(t, 1, "SECRET/ANA", march, flight(1000)), booked(t, 2, "Bo", march, flight(2000)), booked(t, 3, "Bo", march, flight(4000)),
	})
	// One row moves to another year, and one is refunded.
	stage(t, room.Config.Store, []journal.Entry{booked(t, 2, "Bo", march+365, flight(2000)), {ID: journal.IDOf("REF3")}})
	ana, olga := room.User("U-ANA"), admin(room)
	ana.Request.UserName = "Ana Secret"
	ana.Press(ana.Say("log train 250 km on 1 May 2025"), "Mark as work")
	olga.Say("team report 2025").Has("kg_co2e", 290).Has("people", 1)

	ana.Press(ana.Say("forget me"), "Erase everything")
	olga.Say("team report 2025").Has("kg_co2e", 280).Has("people", 1)
	if left := traces(t, room.Config.Store, "SECRET", "Secret", "secret", "REF1"); left != nil {
		t.Errorf("traces are left in %q", left)
	}
}

// BenchmarkTeamReport reports a year of 100,000 entries by 2,000 people, no two of
// one length, with its chart.
func BenchmarkTeamReport(b *testing.B) {
	s, towns, modes := memstore.New(), place.Cities(200), journey.Modes()
	entries := make([]journal.Entry, 100_000)
	for i := range entries {
		leg := trip.Leg{Leg: journey.Leg{Mode: modes[i%4], Distance: 50 + calc.Kilometres(i)/17}, Origin: &towns[i%23], Destination: &towns[i%199]}
		entries[i] = booked(b, i, fmt.Sprintf("Person %d", i%2000), date.New(2025, time.January, 1+i%365), leg)
		entries[i].Department = fmt.Sprintf("Department %d", i%20)
	}
	stage(b, s, entries)
	linden, err := bot.New(bot.Config{Store: s})
	if err != nil {
		b.Fatal(err)
	}
	b.ReportAllocs()
	for i := 0; b.Loop(); i++ {
		reply, err := linden.Handle(b.Context(), chat.Request{Platform: "test", Space: "S1", User: chat.UserID(strconv.Itoa(i)), Text: "team report 2025"})
		if err != nil || reply.Kind != chat.Ledger || len(reply.Files) != 1 {
			b.Fatal(reply.Headline, err)
		}
	}
}
