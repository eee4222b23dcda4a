package events_test

import (
	"strings"
	"testing"
	"time"

	"github.com/lindenbot/linden/bot"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/test/bottest"
)

const untidy = `name,email,city,mode,class,nights,people
Ann,ann@example.org,Springfield,plane,business,2,1
Bo,bo@example.org,springfield,plane,,,2
Cy,cy@example.org,Springfield,plane,economy,1,1
Di,di@example.org,Boston,train,,,1
Ed,ed@example.org,Xqzzyville,helicopter,,,1
Fay,fay@example.org,Brno,bus,,,lots
Gus,gus@example.org,Graz,car,,,1
Hal,hal@example.org,Paris,plane,,,1
Ivy,ivy@example.org,Madrid,plane,,,1
Jo,jo@example.org,Prague,train,,,1
`

func withRoster(t *testing.T, file string) (*bottest.Room, *bottest.User, bottest.Reply) {
	t.Helper()
	room := bottest.New(t, bot.Config{})
	olga := room.User("olga")
	olga.Say("event new Team Day in Berlin")
	return room, olga, attach(olga, "", "list.csv", file)
}

func TestFixingRowsGivesTheTotalOfAMendedFile(t *testing.T) {
	mended := strings.NewReplacer("Springfield", `"Springfield, Illinois"`, "springfield", `"Springfield, Illinois"`,
		"Boston,train", "Boston,plane", "Xqzzyville,helicopter", "Linz,car", "lots", "3").Replace(untidy)
	_, olga, _ := withRoster(t, mended)
	_, want := exported(t, olga, "csv")

	room, olga, imported := withRoster(t, untidy)
	room.Wait(72 * time.Hour)
	wantPrivate(t, olga.Press(imported, "Fix the rows")).Is(chat.Question, "Row 2 and 2 more", "Ann, Bo, Cy", "1. Springfield")
	wantPrivate(t, olga.Say("Illinois")).Is(chat.Question, "Springfield, Illinois", "4 people", "from Boston")
	room.Restart()
	olga.Say("by plane").Is(chat.Question, "Xqzzyville")
	olga.Say("Qqqzz").Is(chat.Question, "don't know a place", "Xqzzyville")
	olga.Press(olga.Say("from Linz").Is(chat.Question, "helicopter"), "Car").Is(chat.Question, "“lots”")
	olga.Say("2.5").Is(chat.Question, "not a head count")
	olga.Say("3 people").Is(chat.Event, "No row is left").Has("kg_co2e", want).Has("counted", 13).Has("people", 13)

	rows, total := exported(t, olga, "csv")
	if note := rows[0].Cell(12); total != want || !strings.Contains(note, "Corrected by an organiser: “Springfield” → Springfield, Illinois") {
		t.Errorf("the export adds up to %v, not %v, with the note %q", total, want, note)
	}
	olga.Say("event report").Has("kg_co2e", want).Lacks("Fix the rows")
	olga.Say("event fix").Is(chat.Info, "No row is left")
	olga.Press(imported, "Details").Is(chat.Info, "How I read")
	attach(olga, "", "list.csv", untidy).Is(chat.Event, "do not carry over")
}

func TestRowsCanBeSkippedLeftOutOrTakenOneByOne(t *testing.T) {
	room, olga, _ := withRoster(t, "name,city,mode\nAnn,,train\nBo,,train\nCy,,train\nDi,Xqzzyville,car\nEd,Berlin,bus\nFay,Berlin,bus\n")
	asked := olga.Press(olga.Say("event fix").Is(chat.Question, "Ann, Bo, Cy"), "One by one").Lacks("Bo")
	asked = olga.Press(asked, "Online").Is(chat.Question, "Bo").Has("counted", 3)
	asked = olga.Press(asked, "Skip").Is(chat.Question, "Cy")
	asked = olga.Press(asked, "Leave out").Is(chat.Question, "Xqzzyville").Has("people", 5)
	asked = olga.Press(asked, "Undo").Is(chat.Question, "undone", "Cy").Has("people", 6)
	room.Wait(2 * time.Hour)
	olga.Say("event report").Has("people", 6).Has("counted", 3)

	olga.Say("event fix row 3: car 100 km").Is(chat.Event, "missing from the total: 2").Has("kg_co2e", 32.8)
	olga.Say("event fix 6").Is(chat.Question, "Ed", "whole journey")
	done := olga.Say("train 250 km").Has("kg_co2e", 52.8)
	olga.Say("car 10 km").Is(chat.Journey)
	olga.Press(done, "Undo").Is(chat.Error)
	olga.Press(asked, "Skip").Is(chat.Error)
	olga.Say("event fix row 6 leave out").Has("kg_co2e", 32.8).Has("people", 5)
	olga.Say("event fix row 99").Is(chat.Error, "no entry in row 99")
	olga.Say("event close")
	olga.Say("event fix").Is(chat.Error, "closed")
}

func TestARowWithoutOneFaultyCellTakesAWholeJourney(t *testing.T) {
	_, olga, _ := withRoster(t, "journey\ncar from Xqzzyville to Berlin\ntrain from Hamburg to Berlin\nbus from Leipzig to Berlin\n")
	olga.Say("event fix")
	olga.Say("Dresden").Is(chat.Question, "nothing has changed", "whole journey")
	olga.Say("car 100").Is(chat.Question, "Which unit", "[Skip]")
	olga.Say("km").Is(chat.Event, "32.8 kg").Has("counted", 3)

	// A log's row counts once.
	_, olga, _ = withRoster(t, "date,from,to,mode\n2026-01-05,Paris,Lyon,train\n2026-01-06,Lyon,Xqzzyville,train\n2026-02-01,Rome,Milan,train\n2026-02-02,Milan,Rome,car\n")
	olga.Say("event fix row 3: car 100 km").Is(chat.Event, "16.4 kg")
}

func TestTwoOrganisersDoNotOverwriteEachOther(t *testing.T) {
	room, olga, _ := withRoster(t, untidy)
	ana := room.User("ana")
	olga.Send(func(r *chat.Request) { r.Text, r.Mentions = "event organiser @ana", []chat.UserID{"ana"} })
	first, second := olga.Say("event fix"), ana.Say("event fix")
	first = olga.Press(first, "Illinois").Has("counted", 8)
	second = ana.Press(second, "Leave out").Is(chat.Question, "just settled", "Boston")
	ana.Press(second, "Plane").Has("counted", 9)
	olga.Press(first, "Undo").Is(chat.Error, "no longer")
	attach(olga, "", "other.csv", "city\nBrno\n")
	ana.Say("Linz").Is(chat.Error, "replaced")
}
