package bookings_test

import (
	"encoding/json"
	"errors"
	"os"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/lindenbot/linden/bot/chat"
)

func TestLayoutsOfAgenciesExpenseToolsAndSurveys(t *testing.T) {
	list, err := os.ReadFile("testdata/layouts.txt")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(list)) {
		if line[0] == '#' {
			continue
		}
		head, wants, _ := strings.Cut(line, ":")
		name, base, based := strings.Cut(head, " ")
		t.Run(name, func(t *testing.T) {
			content, err := os.ReadFile("testdata/" + name)
			if err != nil {
				t.Fatal(err)
			}
			_, admin := newTeam(t)
			reply := send(admin, "team import", name, string(content))
			if based {
				reply.Is(chat.Question, "only one end")
				reply = admin.Say(base)
			}
			reply.Is(chat.Ledger)
			for want := range strings.FieldsSeq(wants) {
				path, value, _ := strings.Cut(want, "=")
				var items []json.RawMessage
				if list, counted := strings.CutSuffix(path, ".#"); counted {
					if err := json.Unmarshal(reply.Field(list), &items); err != nil || strconv.Itoa(len(items)) != value {
						t.Errorf("%s has %d items, want %s:\n%s", list, len(items), value, reply.Text)
					}
				} else if number, err := strconv.ParseFloat(value, 64); err == nil {
					reply.Near(path, number, 0.01)
				} else if got := string(reply.Field(path)); got != strconv.Quote(value) {
					t.Errorf("%s is %s, want %s", path, got, value)
				}
			}
		})
	}
}

func TestOneOrderOfDayAndMonthHoldsForAColumn(t *testing.T) {
	for dates, want := range map[string]string{
		"03/04/2025|13/04/2025": "3 Apr – 13 Apr 2025",
		"03/04/2025|04/13/2025": "4 Mar – 13 Apr 2025",
		"3.4.25|5.4.25":         "3 Apr – 5 Apr 2025",
		"04/04/2025":            "4 Apr 2025",
		"2025-04-03T23:30:00-08:00|2025/4/5 7:05 PM": "3 Apr – 5 Apr 2025",
		"45750|20250405": "3 Apr – 5 Apr 2025",
		"Thu 3rd April 2025|05APR25|April 4th 2025":     "3 Apr – 5 Apr 2025",
		"3. dubna 2025|5 de abril de 2025|4 avril 2025": "3 Apr – 5 Apr 2025",
		"30 Dec - 2 Jan 2025|13-15 Jan 2025":            "30 Dec 2024 – 13 Jan 2025",
		"13/04/2025 - 15/04/2025|14.-16.4.2025":         "13 Apr – 14 Apr 2025",
		"2025-02|March 2025":                            "1 Feb – 31 Mar 2025",
		// A spreadsheet set to month first has made 4 January to 4 June of 1 to 6 April.
		"45661|45692|45720|45781|45812|13/04/2025": "1 Apr – 13 Apr 2025",
		"45720|45736|13/04/2025":                   "4 Mar – 13 Apr 2025",
	} {
		_, admin := newTeam(t)
		file := "Date;Name;Mode;km\n" + strings.ReplaceAll(dates+"|", "|", ";Ann;train;100\n")
		send(admin, "team import", "trips.csv", file).Is(chat.Ledger, want).Lacks("missing")
	}
}

func TestDatesThatCannotBeReadAreListed(t *testing.T) {
	_, admin := newTeam(t)
	file := "Date;Name;Mode;km\n" + strings.ReplaceAll("13/04/2025|14/04/2025|15/04/2025|04/16/2025|31/02/2025||", "|", ";Ann;train;100\n")
	send(admin, "team import", "trips.csv", file).Is(chat.Ledger, "Row 5: “04/16/2025” has day and month in another order", "Row 6: “31/02/2025” is not a date", "Row 7: it has no date").
		Has("kg_co2e", 12)
}

func TestAnOpenOrderIsAskedAbout(t *testing.T) {
	_, admin := newTeam(t)
	question := send(admin, "team import", "trips.csv", "Date,Name,Mode,km\n03/04/2025,Ann,train,100\n05/06/2025,Ann,train,100\n").Is(chat.Question, "“03/04/2025”")
	admin.Press(question, "4 Mar 2025").Is(chat.Ledger, "4 Mar – 6 May 2025")

	// Read month first, this trip would last three months.
	send(admin, "team import", "more.csv", "Start date,End date,Name,Mode,km\n03/04/2025,06/04/2025,Bob,train,100\n").Is(chat.Ledger, "I read “03/04/2025” as 2025-04-03")
}

func TestAFileWithoutDatesNeedsItsPeriod(t *testing.T) {
	_, admin := newTeam(t)
	send(admin, "team import", "trips.csv", "Name,Mode,km\nAnn,train,3650\n").Is(chat.Question, "Which period")
	admin.Say("2025").Is(chat.Ledger, "spread over the period").Has("kg_co2e", 146)
	total(admin, "January 2025").Has("kg_co2e", 31*0.4)
}

func TestASurveyIsSpreadOverItsPeriodAndRefusesImpossibleWeeks(t *testing.T) {
	_, admin := newTeam(t)
	file := "Name,Mode,One-way km,Days a week,Days at home\nAnn,car,18,3,0\nBob,car,10,9,0\nCy,car,10,5,4\nDi,,10,5,0\nEd,car,10,0,0\n"
	send(admin, "team import Q1 2025", "survey.csv", file).Is(chat.Ledger, "Row 3 and 1 more like it: “9” does not come to 0 to 7 days", "Row 5: it names no mode").
		Has("kg_co2e", 814.752/4)
}

func TestAFileIsKeptOverTwoQuestions(t *testing.T) {
	_, admin := newTeam(t)
	file := "Name,Destination,Mode\nAnn,Prague,train\n"
	send(admin, "team import", "trips.csv", file).Is(chat.Question, "only one end")
	admin.Press(admin.Say("from Brno").Is(chat.Question, "Which period"), "2025").Has("kg_co2e", 2*9.75)
}

func TestAWorkbookMayCountItsDaysFrom1904(t *testing.T) {
	book := excelize.NewFile()
	day := time.Date(2025, time.March, 3, 9, 30, 0, 0, time.UTC)
	var content strings.Builder
	if err := errors.Join(
		book.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: new(true)}),
		book.SetSheetRow("Sheet1", "A1", &[]string{"Departure", "Name", "Mode", "km"}),
		book.SetSheetRow("Sheet1", "A2", &[]any{day, "Ann", "train", 100}),
		book.Write(&content),
	); err != nil {
		t.Fatal(err)
	}
	_, admin := newTeam(t)
	send(admin, "team import", "trips.xlsx", content.String()).Is(chat.Ledger, "3 Mar 2025").Has("kg_co2e", 4)
}
