package place

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

func BenchmarkResolve(b *testing.B) {
	for _, c := range []struct{ name, texts string }{
		{"exact", "Brno|Prague|Lisbon|München|New York|JFK|Paris|Tokyo"},
		{"qualified", "Portland, ME|Muenster, Germany|Seattle, WA, USA|London Heathrow"},
		{"near-miss", "Amsterdm|Berln|Rio de Janerio|Filadelphia|Barcelnoa, Spain|Xqzzyville"},
		{"station", "Manchester Oxford Road|Gent-Sint-Pieters|10 Downing Street, London"},
		{"postal", "94110|M5V 2T6|Kamuela HI USA"},
		{"worst", strings.Repeat("San Jose, ", 9) + "Santa Cruzz"},
	} {
		b.Run(c.name, func(b *testing.B) {
			texts := strings.Split(c.texts, "|")
			for i := 0; b.Loop(); i++ {
				q := Query{Text: texts[i%len(texts)]}
				prepare(read(q)).settle(q, nil) // Resolve, for a name that is not recent.
			}
		})
	}
	b.Run("recent", func(b *testing.B) {
		for b.Loop() {
			Resolve(Query{Text: "Prague"})
		}
	})
}

// BenchmarkCoordinates resolves distinct points near cities, as a roster's are.
func BenchmarkCoordinates(b *testing.B) {
	var texts []string
	for i, city := range slices.Repeat(Cities(3000), 10) {
		texts = append(texts, fmt.Sprintf("%.4f, %.4f", city.Lat+Degrees(i%97)/500, city.Lon-Degrees(i%89)/500))
	}
	b.ReportAllocs()
	for i := 0; b.Loop(); i++ {
		Resolve(Query{Text: texts[i%len(texts)]})
	}
}

func BenchmarkResolvePair(b *testing.B) {
	cities := strings.Fields("Brno Prague Lisbon Paris London Berlin Vienna Madrid Rome Boston")
	for i := 0; b.Loop(); i++ {
		ResolvePair(Query{Text: cities[i%len(cities)], Travel: Ground}, Query{Text: cities[(i+1)%len(cities)], Travel: Ground})
	}
}

func BenchmarkRecognise(b *testing.B) {
	spans := strings.Split("Brno|Brno to|Brno to Prague|weather|the weather like|New York|Lisbon", "|")
	for i := 0; b.Loop(); i++ {
		recognise(spans[i%len(spans)])
	}
}

func BenchmarkComplete(b *testing.B) {
	prefixes := strings.Fields("s sa san b be ber berl")
	for i := 0; b.Loop(); i++ {
		Complete(prefixes[i%len(prefixes)], 25)
	}
}
