package text

import (
	"math"
	"testing"

	"github.com/lindenbot/linden/internal/lang"
)

var coreWords = NewLexicon()

func TestNumbers(t *testing.T) {
	for _, c := range []struct {
		user      lang.Tag
		text      string
		want      float64
		ambiguous bool
	}{
		{"en", "1,200", 1200, true}, {"en", "1.200", 1.2, true}, {"de", "1.200", 1200, true}, {"de", "1,200", 1.2, true},
		{"en", "12,5", 12.5, false}, {"fr", "12.5", 12.5, false}, {"de", "0.125", 0.125, false}, {"en", "1234,567", 1234.567, false},
		{"en", "1.234,5", 1234.5, false}, {"de", "1,234.5", 1234.5, false}, {"de", "1,234,567", 1234567, false},
		{"cs", "1 200", 1200, true}, {"fr", "1\u202f200,5", 1200.5, false}, {"de", "1'200", 1200, false}, {"en", "1,00,000", 100000, false},
		{"en", "-5", -5, false}, {"en", "−.5", -0.5, false}, {"en", "1e3", 1000, false}, {"en", "1e999", math.Inf(1), false},
		{"en", "10 1/2", 10.5, false}, {"en", "1/4", 0.25, false}, {"en", "2½", 2.5, false}, {"en", "2 million", 2e6, false},
		{"en", "twenty-five", 25, false}, {"en", "a hundred and twenty", 120, false}, {"en", "two and a half", 2.5, false},
		{"en", "two thousand three hundred", 2300, false}, {"en", "half a", 0.5, false}, {"en", "fifteen hundred", 1500, false},
		{"es", "mil doscientos treinta y cinco", 1235, false}, {"es", "1,5 mil", 1500, false}, {"pt", "cento e vinte e dois", 122, false},
		{"fr", "quatre-vingt-dix-sept", 97, false}, {"fr", "soixante-dix-huit", 78, false}, {"fr", "deux cents", 200, false},
		{"de", "zweihundertfünfundzwanzig", 225, false}, {"de", "fuenfzig", 50, false}, {"cs", "dvě stě padesát", 250, false},
		{"cs", "pětadvacet", 25, false},
	} {
		message := coreWords.Scan(c.text, c.user)
		if got := message.At(0); len(message.Tokens) != 1 || got.Kind != Number || got.Value != c.want || got.Ambiguous != c.ambiguous {
			t.Errorf("%s %q: got %+v, want %v", c.user, c.text, message.Tokens, c.want)
		}
	}
}

func TestTimesDatesAndRangesAreNotNumbers(t *testing.T) {
	for _, text := range []string{"10:30", "2026-05-03", "3/5/2026", "3.5.2026", "100-200", "1,2,3", "12,34.5", "5/0"} {
		if message := coreWords.Scan(text, lang.English); len(message.Tokens) != 1 || message.At(0).Kind != Digits {
			t.Errorf("%q: got %+v", text, message.Tokens)
		}
	}
}

func TestAWordTakesItsSenseFromTheMessagesLanguage(t *testing.T) {
	spanish, portuguese := coreWords.Scan("quiero dos", lang.English), coreWords.Scan("eu quero dos", lang.English)
	if spanish.Language != "es" || spanish.At(1).Value != 2 {
		t.Errorf("got %+v", spanish)
	}
	if portuguese.Language != "pt" || portuguese.At(2).Kind != Word {
		t.Errorf("got %+v", portuguese)
	}
}
