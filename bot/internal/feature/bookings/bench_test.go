package bookings_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/text/date"
	"github.com/lindenbot/linden/calc/place"
)

// year has 100,000 bookings of 5,000 people, on some 7,000 routes and in 300 towns' hotels.
func year() string {
	var file strings.Builder
	file.WriteString("Booking ref,Traveller,Department,Travel date,Product,From,To,Class,Nights,Amount\n")
	cities := place.Cities(300)
	for row := range 100_000 {
		from, to, product, nights := cities[row%23].Name, cities[23+row%277].Name, "Air", ""
		if row%4 == 0 {
			from, product, nights = "", "Hotel", fmt.Sprint(1+row%5)
		}
		day := (date.New(2025, 1, 1) + date.Day(row%365)).Time().Format("02/01/2006")
		fmt.Fprintf(&file, "B%06d,Person %d,Team %d,%s,%s,%q,%q,%c,%s,%d\n", row, row%5000, row%40, day, product, from, to, "YYJ"[row%3], nights, 100+row%900)
	}
	return file.String()
}

func BenchmarkImport(b *testing.B) {
	file := year()
	b.Run("new", func(b *testing.B) {
		for b.Loop() {
			_, admin := newTeam(b)
			send(admin, "team import", "year.csv", file).Is(chat.Ledger).Near("added", 100_000, 0.02)
		}
	})
	b.Run("again", func(b *testing.B) {
		_, admin := newTeam(b)
		send(admin, "team import", "year.csv", file)
		for b.Loop() {
			send(admin, "team import", "again.csv", file+"\n").Is(chat.Ledger, "nothing changes")
		}
	})
}

func BenchmarkExport(b *testing.B) {
	_, admin := newTeam(b)
	send(admin, "team import", "year.csv", year())
	for b.Loop() {
		admin.Say("team export 2025").Is(chat.Ledger)
	}
}
