package grammar

import (
	"fmt"
	"strings"
	"testing"

	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/internal/lang"
)

// How phrases are read is tested through whole replies, in package journeys.

func FuzzRead(f *testing.F) {
	for i, seed := range []string{
		"hi! I'm flying to Lisbon from Prague on the 3rd of May and back with 2 friends, twice a year",
		"tren de Madrid a Barcelona vía Zaragoza, luego 1.200,5 km en coche eléctrico",
		"de ônibus de São Paulo para o Rio de Janeiro, ida e volta x3",
		"du Mans à Aix-en-Provence en TGV puis quatre-vingt-dix km à vélo",
		"zu dritt von Frankfurt (Oder) nach 48°12'N 16°22'E, zurück mit dem Bus",
		"vlakem z Českých Budějovic do Ústí nad Labem → Portland, ME\n2. car100km",
	} {
		f.Add(seed, uint8(i), i%2 == 0)
	}
	f.Fuzz(func(t *testing.T, text string, language uint8, answer bool) {
		read := Read
		if answer {
			read = ReadAnswer
		}
		said := read(text, lang.Languages()[int(language)%len(lang.Languages())])
		for _, part := range said.Parts {
			if part.Length != nil && !(part.Length.Distance() >= 0) && said.Fault.Kind == "" {
				t.Errorf("the length %v is not refused", part.Length)
			}
		}
		if said.Times < 0 || said.Times > trip.MaxTimes || said.People < 0 {
			t.Errorf("%d times, %d people", said.Times, said.People)
		}
	})
}

// BenchmarkRead reads each kind of message once and ten times over.
func BenchmarkRead(b *testing.B) {
	for _, kind := range []struct{ name, text string }{
		{"journey", "train Brno to Prague, then fly to Lisbon, then taxi 12 km with 2 friends. "},
		{"czech", "vlakem z Českých Budějovic do Prahy, pak letadlem do Lisabonu. "},
		{"chatter", "our quarterly planning went rather badly because nobody brought biscuits. "},
	} {
		for _, repeats := range []int{1, 10} {
			text := strings.Repeat(kind.text, repeats)
			b.Run(fmt.Sprintf("%s/%d", kind.name, repeats), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					Read(text, lang.English)
				}
			})
		}
	}
}

// BenchmarkWorstMessage fills the 4,000 characters of a message with what is dearest to read.
func BenchmarkWorstMessage(b *testing.B) {
	for name, unit := range map[string]string{
		"misspelt":  "from Sant%d to San Fransisko del Nort%c, ",
		"unknown":   "xqz%c%c wibble ",
		"names":     "San Jose, Santa Maria de la Cruz%c, La Paz to %c ",
		"czech":     "z Nových Hradů%c do Starého Města%c ",
		"numbers":   "%d or %d ",
		"denials":   "not by car%c no 5 km%c sorry ",
		"ordinary":  "nice to split%c reading%c ",
		"addresses": "from %d Mill Road%c, ",
		"marks":     "a,%c(%c",
	} {
		b.Run(name, func(b *testing.B) {
			n := 0
			for b.Loop() {
				var typed strings.Builder
				for ; typed.Len() < 3950; n++ { // No two are alike, so that nothing is remembered.
					fmt.Fprintf(&typed, unit, 'a'+n%26, 'a'+n/26%26)
				}
				Read(typed.String(), lang.English)
			}
		})
	}
}
