package bookings_test

import (
	"bytes"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/sheet"
	"github.com/lindenbot/linden/internal/test/bottest"
	"github.com/lindenbot/linden/internal/test/pdftext"
)

func fill(admin *bottest.User) {
	send(admin, "team import", "agency.csv", `Booking ref,Name,Department,Date,Product,From,To,km,Nights,Status
R1,=Ann(),Ops,2025-01-10,air,,,1000,,OK
R2,Bob,Sales,2025-02-11,train,Brno,Prague,250,,OK
R3,Bob,Sales,2025-02-11,hotel,,Edinburgh,,3,OK
R4,Bob,Sales,2025-02-20,hotel,,Ulaanbaatar,,2,OK
R5,Cy,Sales,2025-03-01,train,Xqzzy,Prague,,,OK
R6,Cy,Sales,2025-03-02,train,Brno,Prague,250,,Cancelled
R7,Cy,Sales,2025-07-02,train,Brno,Prague,,,OK
`)
	send(admin, "team import 2025", "survey.csv", "Name,Mode,km,Days a week,Days at home\nDi,car,18,3,2\n")
}

func tables(t *testing.T, file chat.File) []sheet.Table {
	t.Helper()
	book, err := sheet.Read(bytes.NewReader(file.Content), nil)
	if err != nil {
		t.Fatal(err)
	}
	return book.Tables
}

// firstQuarter has 90 of the year's days of the commute and of the work at home.
const firstQuarter = 280 + 10 + 31.2 + (814.752+2*46*8*0.32393)*90/365

func TestTheWorkbookSumsToTheReportAndEachLineCanBeRedone(t *testing.T) {
	_, admin := newTeam(t)
	fill(admin)
	reply := admin.Say("team export Q1 2025").Has("kg_co2e", firstQuarter)
	book := tables(t, reply.Files[0])
	rows := book[0].Rows
	value := func(row sheet.Row, heading string) float64 {
		n, _ := strconv.ParseFloat(row.Cell(slices.IndexFunc(rows[0].Cells, func(cell string) bool { return strings.HasPrefix(cell, heading) })), 64)
		return n
	}
	sum := 0.0
	for _, row := range rows[1:] {
		sum += value(row, "kg CO2e")
		if redone := value(row, "Quantity") * value(row, "Factor (") / value(row, "Occupants"); math.Abs(redone-value(row, "kg CO2e")) > 1e-4 {
			t.Errorf("%q comes to %v", row.Cells, redone)
		}
	}
	reply.Near("kg_co2e", sum, 1e-12)
	admin.Say("team report Q1 2025").Near("kg_co2e", sum, 1e-12)
	if len(rows) != 7 || book[1].Rows[1].Cell(2) != string(reply.Field("kg_co2e")) || len(book[2].Rows) != 3 {
		t.Errorf("want six lines, the report's total and two rows not counted: %v", book)
	}
}

func TestTheStatementSaysWhatItHoldsAndNamesNobody(t *testing.T) {
	_, admin := newTeam(t)
	fill(admin)
	text := strings.Join(strings.Fields(strings.Join(pdftext.Pages(t, admin.Say("team export pdf Q1 2025").Files[0].Content), " ")), " ")
	for _, want := range []string{
		"1 Jan – 31 Mar 2025", "Category 6", "321 kg", "Category 7", "260 kg", "Boundary", "not complete", "“agency.csv” that could not be counted: 1",
		"no published figure: 2", "46 working weeks", "Czech Transport Research Centre",
	} {
		if !strings.Contains(text, want) {
			t.Errorf("%q is not in:\n%s", want, text)
		}
	}
	if strings.Contains(text, "Bob") || strings.Contains(text, "Sales") {
		t.Errorf("someone is named:\n%s", text)
	}
}

func TestAMendedRowIsNoLongerListedAsLeftOut(t *testing.T) {
	_, admin := newTeam(t)
	fill(admin)
	send(admin, "team import", "mended.csv", numbered+"R5,Cy,Sales,2025-03-01,train,Brno,Prague,250,OK\n")
	if left := tables(t, admin.Say("team export xlsx Q1 2025").Has("kg_co2e", firstQuarter+10).Files[0])[2].Rows; len(left) != 2 || left[1].Cell(1) != "7" {
		t.Errorf("only the cancelled row should be left: %v", left)
	}
}

func TestAClosedYearKeepsItsFiguresWhenTheFactorsChange(t *testing.T) {
	_, admin := newTeam(t)
	old := "R1,Ann,Ops,2025-12-30,air,,,1000,OK\n"
	send(admin, "team import", "a.csv", numbered+old)
	admin.Say("settings factors desnz").Is(chat.Info, "desnz")
	send(admin, "team import", "b.csv", numbered+old+"R2,Ann,Ops,2026-01-05,air,,,1000,OK\n").Is(chat.Ledger, "New: 1 · Already there: 1")
	total(admin, "2025").Has("kg_co2e", 280)
}
