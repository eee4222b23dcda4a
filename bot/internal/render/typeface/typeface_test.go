package typeface

import (
	"slices"
	"testing"
	"unicode/utf8"
)

func TestLatinGreekAndCyrillicPrintInBothWeights(t *testing.T) {
	for _, text := range []string{
		"Hội nghị Đà Nẵng ưỡ", "Příliš žluťoučký kůň ĎŇ", "İstanbul ığş Ğ", "Łódź Șțőű Əə ß œ", "Αθήνα ΐ ς Ἀθῆναι", "Київ ґє Ђорђе Ёж Қазақ ӨҮ",
		"CO₂e m² ≈ − × ÷ ± → … „“ «» ¿ € 1\u00a0000\u202f%",
	} {
		if got, whole := Printable(text); got != text || !whole {
			t.Errorf("%q became %q, %v", text, got, whole)
		}
		for _, r := range text {
			if glyph, err := Bold.Font().GlyphIndex(nil, r); glyph == 0 || err != nil {
				t.Errorf("no bold %q: %v", r, err)
			}
		}
	}
}

func TestPrintable(t *testing.T) {
	for _, c := range []struct {
		text, want string
		whole      bool
	}{
		{"Sraz 🎉 👩‍👩‍👧 🇨🇿\tŽďár\n", "Sraz Žďár", true},
		{"Vie\u0323\u0302t", "Việt", true},
		{"ＧＯ 𝐃𝐚𝐲", "GO Day", true},
		{"a\u202eb\x00\ue000", "ab", true},
		{"東京 2026", "[…] 2026", false},
		{"Go مؤتمر القاهرة Day", "Go […] Day", false},
		{"दिल्ली Meet שלום", "[…] Meet […]", false},
		{"Day ٢٠٢٦", "Day […]", false},
	} {
		if got, whole := Printable(c.text); got != c.want || whole != c.whole {
			t.Errorf("%q became %q, %v", c.text, got, whole)
		}
	}
}

func TestWrap(t *testing.T) {
	for text, want := range map[string][]string{
		"":                   nil,
		"ab cd ef":           {"ab cd", "ef"},
		"ab 12 t.":           {"ab", "12 t."},
		"ab cd : e":          {"ab", "cd :", "e"},
		"žluťoučký a":        {"žluťo", "učký", "a"},
		"a bcdef gh ijk lmn": {"a", "bcdef", "gh i…"},
	} {
		if got := Wrap(text, 3, func(line string) bool { return utf8.RuneCountInString(line) <= 5 }); !slices.Equal(got, want) {
			t.Errorf("%q became %q", text, got)
		}
	}
}
