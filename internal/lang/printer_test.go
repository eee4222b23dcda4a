package lang

import (
	"slices"
	"strings"
	"testing"

	"github.com/lindenbot/linden/bot/chat"
)

func TestNumbersFollowTheLanguage(t *testing.T) {
	en, de, cs := For(English), For(chat.Locale("de-AT")), For(chat.Locale("cs_CZ.UTF-8"))
	for _, c := range []struct{ got, want string }{
		{en.Mass(1274.71), "1.27 t"}, {en.Mass(9.312), "9.31 kg"}, {en.Mass(628.04), "628 kg"},
		{en.Mass(999.6), "1.00 t"}, {en.Mass(0.0205), "20.5 g"}, {en.Mass(0), "0 kg"},
		{en.Mass(755_550_700), "756,000 t"}, {en.Mass(1e10), "10.0 Mt"}, {en.Mass(-1500), "−1.50 t"},
		{de.Mass(16.4), "16,4 kg"}, {de.Distance(2243.4, Kilometres), "2.243 km"},
		{cs.Int(1200), "1\u00a0200"}, {en.Distance(160.9344, Miles), "100 mi"},
		{en.Number(-0.0995, 1), "−0.1"}, {en.Number(9.96, 2), "10"}, {en.Number(1.5e21, 1), "2,000,000,000,000,000,000,000"},
		{en.Number(1.234e25, 3), "12,300,000,000,000,000,000,000,000"},
		{en.Number(0.000123456, 2), "0.00012"}, {en.Decimal(-0.001, 1), "0"}, {de.Decimal(1234.5, 3), "1.234,5"},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}

func TestPluralFormsFollowTheDigitsShown(t *testing.T) {
	cs := For(Tag("cs"))
	for n, want := range map[int]string{1: "1 osoba", 3: "3 osoby", 5: "5 osob"} {
		if got := cs.String("core.people", cs.Count(n)); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
	if en := For(English); en.String("core.people", en.Amount(1.04, 2)) != "1 person" {
		t.Error("1.04 shown as 1 is not singular")
	}
}

func TestUsersTextKeepsItsStyleAndIsNeverATemplate(t *testing.T) {
	got := fill("No {{.What}}: try `go {{.Where}}`", []Arg{Quote("What", "`{{.Where}}`\n\x1b"), Str("Where", "home")})
	want := chat.Text{
		{Value: "No "}, {Style: chat.Quoted, Value: "`{{.Where}}`"}, {Value: ": try "}, {Style: chat.Example, Value: "go home"},
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestAnUnknownLocaleGetsEnglishAndAnUnknownKeyShows(t *testing.T) {
	p := For(chat.Locale("ja-JP"))
	if p.Tag() != English || p.Has("core.nothing") || !strings.Contains(p.String("core.nothing"), "⟦") {
		t.Errorf("got %s, %q", p.Tag(), p.String("core.nothing"))
	}
}
