package place

import (
	"strings"
	"testing"
)

func BenchmarkResolve(b *testing.B) {
	for _, c := range []struct{ name, texts string }{
		{"exact", "Brno|Prague|Lisbon|München|New York|JFK|Paris|Tokyo"},
		{"qualified", "Portland, ME|Muenster, Germany|Seattle, WA, USA|London Heathrow"},
		{"near-miss", "Amsterdm|Berln|Rio de Janerio|Filadelphia|Barcelnoa, Spain|Xqzzyville"},
		{"coordinates", "48.2, 16.37|-33.9, 151.2"},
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
