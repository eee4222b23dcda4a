package journey

import (
	"errors"
	"math"
	"strings"
	"testing"
)

const header = "mode,variant,kg_co2e,source,year\n"

func TestOwnSet(t *testing.T) {
	set, err := ParseSet("acme", strings.NewReader(header+
		"# the fleet\ncar,,0.2,Fleet survey,2025\ncar,electric small,0.01,Fleet survey,2025\n\n"+
		"Bus,,0.05,Operator,2024\nbus,local,0.09,Operator,2024\nhotel,cz,21,Supplier,2024\n"))
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		leg  Leg
		want Factor
		from Publication
	}{
		{Leg{Mode: Car, Fuel: Diesel}, 0.2, "Fleet survey"},
		{Leg{Mode: Car, Fuel: Electric, Size: Small}, 0.01, "Fleet survey"},
		{Leg{Mode: Car, Fuel: Electric}, 0.2 * (0.02951 + 0.01049) / (0.16591 + 0.04399), "Fleet survey"},
		{Leg{Mode: Bus, Distance: 10}, 0.09, "Operator"},
		{Leg{Mode: Bus, Distance: 100}, 0.05, "Operator"},
		{Leg{Mode: Train}, 0.03092 + 0.00897, FromDESNZ},
		{Leg{Mode: Bicycle}, 0.0041, FromCDV},
	} {
		if got := count(t, set, c.leg); math.Abs(float64(got.Factor-c.want)) > 1e-12 || got.Source.Publication != c.from {
			t.Errorf("%+v: got %+v, want %v from %s", c.leg, got, c.want, c.from)
		}
	}
	if night, source, ok := set.HotelNight("CZ"); !ok || night != 21 || source.Year != 2024 {
		t.Errorf("hotel: %v %+v %v", night, source, ok)
	}
}

func TestOwnSetAsASpreadsheetSavesIt(t *testing.T) {
	for _, file := range []string{
		"\uFEFFYear;Mode;Source;kg_CO2e\r\n2025;train;Railway;0,006\r\n;;;\r\n",
		"mode,kg_co2e,source,year\r# ours\rtrain,0.006,Railway,2025\r",
		"\uFEFFsep=;\r\nmode;kg_co2e;source;year\r\ntrain;0,006;Railway;2025\r\n",
		"\"sep=|\"\nmode|kg_co2e|source|year\ntrain|0.006|Railway|2025",
		"mode\tvariant\tkg_co2e\tsource\tyear\ntrain\t\t0.006\tRailway, Inc.\t2025",
	} {
		set, err := ParseSet("own", strings.NewReader(file))
		if err != nil {
			t.Fatalf("%q: %v", file, err)
		}
		if got := count(t, set, Leg{Mode: Train}).Factor; got != 0.006 {
			t.Errorf("%q: got %v", file, got)
		}
	}
}

func TestFaultsNameTheLine(t *testing.T) {
	const good = header + "# a comment\ntram,,0.02,S,2025\n"
	for line, want := range map[string]string{
		"rocket,,1,S,2025":        `unknown mode "rocket"`,
		"car,,-1,S,2025":          `"-1" is not a number`,
		"car,,NaN,S,2025":         `"NaN" is not a number`,
		"car,,164,S,2025":         "is it in grams?",
		"car,,0.1,,2025":          "source must be named",
		"car,,0.1,S,last":         `year "last"`,
		"car,business,0.1,S,2025": "not a variant of car",
		"car,hybrid,0.1,S,2025":   "also needs a row with no variant",
		"tram,,0.03,S,2025":       "given twice",
		"car,,0,1,S,2025":         "6 cells",
		"hotel,Czechia,9,S,2025":  "two-letter country code",
		`car,,0.1,"S,2025`:        "quote",
	} {
		_, err := ParseSet("own", strings.NewReader(good+line))
		if fault, ok := errors.AsType[*LineError](err); !ok || fault.Line != 4 || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want line 4 and %q", line, err, want)
		}
	}
}

func TestRefusedFiles(t *testing.T) {
	const good = header + "tram,,0.02,S,2025\n"
	for _, c := range []struct{ name, file, want string }{
		{"cdv", good, "built-in"},
		{"Our Set", good, "small letter"},
		{"own", "", "empty"},
		{"own", header, "no factors"},
		{"own", "mode,kg\n", `line 1: no column "kg_co2e"`},
		{"own", "\xff\xfem\x00", "UTF-8"},
		{"own", good + strings.Repeat("\n", maxFileBytes), "1 MB"},
	} {
		if _, err := ParseSet(SetName(c.name), strings.NewReader(c.file)); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}
