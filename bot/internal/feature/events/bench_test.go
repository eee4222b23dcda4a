package events_test

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/lindenbot/linden/bot"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/calc/place"
)

// crowdFrom is a roster of so many named people from so many cities.
func crowdFrom(people, origins int) string {
	var file strings.Builder
	file.WriteString("name,city,country,mode\n")
	cities, modes := place.Cities(origins), []string{"", "plane", ""}
	for i := range people {
		city := cities[i%len(cities)]
		fmt.Fprintf(&file, "Person %d,%q,%s,%s\n", i, city.Name, city.Country, modes[i%len(modes)])
	}
	return file.String()
}

// BenchmarkImport goes from the file's bytes to the reply, on the embedded
// store. The origins grow with the rows, so that no cache flatters the ratio.
func BenchmarkImport(b *testing.B) {
	for _, rows := range []int{10_000, 100_000} {
		b.Run(fmt.Sprintf("rows=%d", rows), func(b *testing.B) {
			_, olga, _ := teamDay(b, bot.Config{})
			file, told := crowdFrom(rows, rows/40), 0
			olga.Request.Progress = func(chat.Text) { told++ }
			for b.Loop() {
				attach(olga, "", "list.csv", file).Has("people", float64(rows))
			}
			if told == 0 {
				b.Error("no progress was shown")
			}
			var memory runtime.MemStats
			runtime.ReadMemStats(&memory)
			b.ReportMetric(float64(memory.Sys)/1e6, "peak-MB")
		})
	}
}

// BenchmarkExport also checks that the largest roster's export can be uploaded.
func BenchmarkExport(b *testing.B) {
	_, olga, _ := teamDay(b, bot.Config{})
	attach(olga, "", "list.csv", crowdFrom(100_000, 2500))
	for b.Loop() {
		file := olga.Say("event export csv").Is(chat.Event, "as XLSX").Files[0]
		if len(file.Content) > 10e6 {
			b.Errorf("%s has %d bytes", file.Name, len(file.Content))
		}
		b.ReportMetric(float64(len(file.Content))/1e6, "file-MB")
	}
}

// BenchmarkJoin is one member's join, and the card's redrawing, in an event
// that so many others have joined one by one.
func BenchmarkJoin(b *testing.B) {
	for _, people := range []int{25, 25_000} {
		b.Run(fmt.Sprintf("people=%d", people), func(b *testing.B) {
			room, _, card := teamDay(b, bot.Config{Store: sharedStore(b)})
			join := func(user int, text string) {
				request := room.User(chat.UserID(fmt.Sprint("user", user))).Request
				request.Text = text
				if reply, err := room.Bot.Handle(b.Context(), request); err != nil || reply.Kind != chat.Event {
					b.Fatal(reply.Headline, err)
				}
			}
			for user := range people {
				join(user, "event join Brno")
			}
			for i := 0; b.Loop(); i++ {
				join(i%people, fmt.Sprintf("event join car %d km", 1+i%997))
				if _, _, err := room.Bot.Redraw(b.Context(), *card.Card); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

// BenchmarkVenueSearch is the whole command, over 1,000 cities.
func BenchmarkVenueSearch(b *testing.B) {
	for _, size := range []struct{ people, origins int }{{2500, 250}, {25_000, 250}, {25_000, 2500}} {
		b.Run(fmt.Sprintf("people=%d/origins=%d", size.people, size.origins), func(b *testing.B) {
			_, olga, _ := teamDay(b, bot.Config{})
			attach(olga, "", "list.csv", crowdFrom(size.people, size.origins))
			for b.Loop() {
				olga.Say("event venues").Is(chat.Venues)
			}
		})
	}
}
