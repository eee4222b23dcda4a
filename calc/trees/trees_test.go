package trees

import (
	"errors"
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/internal/test/property"
)

const kgPerPoundOfCarbon = 0.45359237 * 3.67

func uptake(t rapid.TB, p Planting, years calc.Years) float64 {
	t.Helper()
	kg, err := p.Uptake(years)
	if err != nil {
		t.Fatal(err)
	}
	return float64(kg)
}

func TestUptakeOfOneTree(t *testing.T) {
	for _, c := range []struct {
		kind  Kind
		years calc.Years
		want  float64
	}{
		{Kind{Hardwood, Slow}, 60, 532.20},
		{Kind{Hardwood, Moderate}, 60, 1170.35},
		{Kind{Hardwood, Fast}, 60, 2054.09},
		{Kind{Conifer, Slow}, 60, 390.83},
		{Kind{Conifer, Moderate}, 60, 908.90},
		{Kind{Conifer, Fast}, 60, 1660.53},
		{Kind{Type: Conifer}, 60, 908.90},
		{Kind{}, 60, 1170.35},
		{Default().Kind, 10, 104.86},
		{Default().Kind, 20, 357.16},
	} {
		if got := uptake(t, Planting{Kind: c.kind, Count: 1}, c.years); math.Abs(got-c.want) > 0.005 {
			t.Errorf("%v in %d years: %v kg, want %v", c.kind, c.years, got, c.want)
		}
	}
}

func TestExampleInTheDOEReport(t *testing.T) {
	year := func(count float64, kind Kind, age calc.Years) float64 {
		return count * kind.Survival(age) * float64(kind.Rate(age)) / kgPerPoundOfCarbon
	}
	got := year(100, Kind{Hardwood, Moderate}, 2) + year(75, Kind{Hardwood, Moderate}, 3) +
		year(35, Kind{Hardwood, Slow}, 6) + year(437, Kind{Conifer, Moderate}, 1)
	if math.Abs(got-1091.1) > 0.05 {
		t.Errorf("%v lb of carbon, want 1,091.1", got)
	}
}

func TestStockShiftsAgeAndNumber(t *testing.T) {
	bareRoot, _ := HardwoodStock(BareRoot)
	seedlings := Planting{Kind: Kind{Hardwood, Fast}, Count: 100, Stock: bareRoot}
	if got := uptake(t, seedlings, 6); got != 0 {
		t.Errorf("%v kg before age 0", got)
	}
	if got, want := uptake(t, seedlings, 8), 44.3*(0.873*2.7+0.798*4.0)*kgPerPoundOfCarbon; math.Abs(got-want) > 1e-9 {
		t.Errorf("seedlings: %v kg, want %v", got, want)
	}
	tall, _ := ConiferStock(Fast, 17*Foot)
	if got, want := uptake(t, Planting{Kind{Conifer, Fast}, 1, tall}, 1), 1.475*0.678*5.2*kgPerPoundOfCarbon; math.Abs(got-want) > 1e-9 {
		t.Errorf("a tall conifer: %v kg, want %v", got, want)
	}
}

func TestConiferStock(t *testing.T) {
	for _, c := range []struct {
		growth     Growth
		feet       Metres
		age        calc.Years
		adjustment float64
	}{
		{Slow, 0.5, -6, 0.443}, {Slow, 1, -5, 0.507}, {Slow, 6.5, 0, 1}, {Slow, 11, 4, 1.475},
		{Moderate, 1.6, -4, 0.581}, {Moderate, 7, 0, 1}, {Moderate, 9, 1, 1.145}, {Moderate, 14.6, 4, 1.475},
		{Fast, 2, -3, 0.665}, {Fast, 2.3, -2, 0.762}, {Fast, 5, -1, 0.873}, {Fast, 12, 2, 1.253}, {Fast, 15, 3, 1.416},
	} {
		if stock, err := ConiferStock(c.growth, c.feet*Foot); err != nil || stock.RelativeAge() != c.age || stock.Adjustment() != c.adjustment {
			t.Errorf("%+v: got %+v, %v", c, stock, err)
		}
	}
	for _, feet := range []Metres{0, -1, 11.1, Metres(math.NaN())} {
		if _, err := ConiferStock(Slow, feet*Foot); !errors.Is(err, ErrStock) {
			t.Errorf("%v ft: %v", feet, err)
		}
	}
}

func TestSpecies(t *testing.T) {
	if len(All()) != 100 {
		t.Errorf("%d species", len(All()))
	}
	for _, species := range All() {
		for _, name := range []string{species.Latin, species.Common} {
			if found, _ := Find(name); found != species {
				t.Errorf("%s finds %v", name, found)
			}
		}
	}
	if found, _ := Find("tilia CORDATA"); found != Default() {
		t.Errorf("the default is not the list's %v", found)
	}
	if found, _ := Find("Kentucky coffeetree"); found.Kind.Type != Hardwood {
		t.Error("the coffeetree is a broadleaf")
	}
}

func TestRefusedInput(t *testing.T) {
	for _, c := range []struct {
		emission calc.Kilograms
		stock    Stock
		years    calc.Years
		want     error
	}{
		{1, Stock{}, 0, ErrYears}, {1, Stock{}, 61, ErrYears}, {-1, Stock{}, 60, ErrAmount},
		{calc.Kilograms(math.Inf(1)), Stock{}, 60, ErrAmount}, {1, Stock{-6}, 6, ErrNoUptake},
	} {
		if _, err := Needed(c.emission, Kind{}, c.stock, c.years); !errors.Is(err, c.want) {
			t.Errorf("%+v: got %v", c, err)
		}
	}
}

func anyPlanting(t *rapid.T) Planting {
	return Planting{
		Kind:  rapid.SampledFrom(All()).Draw(t, "species").Kind,
		Count: float64(rapid.IntRange(1, 1e6).Draw(t, "count")),
		Stock: Stock{calc.Years(rapid.IntRange(-6, 4).Draw(t, "relative age"))},
	}
}

func TestUptakeGrowsWhileSurvivorsDwindle(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		planting := anyPlanting(t)
		life, _ := planting.Yearly(MaxYears)
		before := Year{Survivors: planting.Count}
		for i, year := range life {
			if year.Total < before.Total || year.Survivors > before.Survivors || year.Survivors <= 0 {
				t.Fatalf("year %d: %+v after %+v", i+1, year, before)
			}
			before = year
		}
		if total := uptake(t, planting, MaxYears); total != float64(before.Total) {
			t.Fatalf("the years add to %v, not %v", before.Total, total)
		}
	})
}

func TestBothDirectionsAgree(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		a := anyPlanting(t)
		b := Planting{a.Kind, float64(rapid.IntRange(1, 1e6).Draw(t, "more")), a.Stock}
		years := calc.Years(rapid.IntRange(7, 56).Draw(t, "years"))
		emission := calc.Kilograms(uptake(t, a, years) + uptake(t, b, years))
		if need, err := Needed(emission, a.Kind, a.Stock, years); err != nil || need.Trees != a.Count+b.Count {
			t.Fatalf("%v and %v trees take up what needs %+v, %v", a.Count, b.Count, need, err)
		}
		a.Count += b.Count
		if year, ok := a.PaidBack(emission); !ok || year != years {
			t.Fatalf("paid back in year %d, want %d", year, years)
		}
	})
}
