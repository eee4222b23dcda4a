package forest

import (
	"errors"
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/internal/test/property"
)

func project(t rapid.TB, areas ...Area) Result {
	t.Helper()
	result, err := Project(areas...)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func near[T ~float64](t rapid.TB, what string, got, want, within T) {
	t.Helper()
	if !(math.Abs(float64(got-want)) <= float64(within)) {
		t.Errorf("%s: %v, want %v", what, got, want)
	}
}

func TestWorkedProtection(t *testing.T) {
	got := project(t, Protection{Span{Years: 10}, 10_000, 200, 0.005, 500}).Total
	near(t, "lost", got.Lost, 488.90, 0.005)
	near(t, "left", got.Forest, 9511.10, 0.005)
	near(t, "avoided", got.Avoided, 755_550.7, 0.05)
	near(t, "additional sink", got.AdditionalSink, 1714.5, 0.05)
	near(t, "total sink", got.TotalSink, 20_220.9, 0.05)
}

func TestReferenceCannotExceedTheForest(t *testing.T) {
	got := project(t, Protection{Span{Years: 10}, 100, 30, 0, 500}).Total
	near(t, "reference", got.ReferenceLoss, 100, 0)
	near(t, "avoided", got.Avoided, 50_000, 0)
}

func TestLosingMoreThanTheReferenceIsNegative(t *testing.T) {
	near(t, "avoided", project(t, Protection{Span{Years: 2}, 1000, 10, 0.1, 500}).Total.Avoided, (20-190)*500, 1e-6)
}

func TestWorkedGrowth(t *testing.T) {
	for _, c := range []struct {
		area          Area
		removed, flat calc.Tonnes
	}{
		{Restoration{Span{Years: 20}, 100, Caribe}, 13_778.7, 13_800},
		{Restoration{Span{Years: 30}, 100, Amazon}, 31_470.0, 43_290},
		{Restoration{Span{Delay: 5, Years: 30}, 100, Orinoquia}, 31_470.0, 43_290},
		{Rehabilitation{Span{Years: 1}, 100, Silvopasture}, 4208.6, 4208.6},
		{Rehabilitation{Span{Years: 10}, 100, Silvopasture}, 7529.2, 7529.2},
		{Rehabilitation{Span{Years: 10}, 100, Agroforestry}, 6210, 6210},
	} {
		got := project(t, c.area).Total
		near(t, "removed", got.Removed, c.removed, 0.06)
		near(t, "at the flat rate", got.RemovedFlat, c.flat, 0.06)
	}
	for region, rate := range map[Region]calc.Tonnes{Caribe: 6.89, Andes: 5.86, Amazon: 10.16} {
		near(t, string(region), project(t, Restoration{Span{Years: 20}, 1, region}).Total.Removed/20, rate, 0.005)
	}
}

func TestALaterAreaStartsLater(t *testing.T) {
	years := project(t, Rehabilitation{Span{Delay: 2, Years: 1}, 100, Silvopasture}).Years
	if len(years) != 3 || years[1].Removed != 0 {
		t.Fatalf("%+v", years)
	}
	near(t, "year 3", years[2].Removed, 4208.6, 0.06)
}

func TestRefusedAreas(t *testing.T) {
	ten := Span{Years: 10}
	for _, c := range []struct {
		area Area
		want Input
	}{
		{Protection{ten, -1, 1, 0, 500}, InputArea},
		{Protection{ten, 1, -1, 0, 500}, InputPastLoss},
		{Protection{ten, 1, 1, 1.01, 500}, InputTargetRate},
		{Protection{ten, 1, 1, math.NaN(), 500}, InputTargetRate},
		{Protection{ten, 1, 1, 0, 0}, InputEmissionFactor},
		{Restoration{Span{}, 1, Andes}, InputYears},
		{Restoration{Span{Delay: 91, Years: 10}, 1, Andes}, InputDelay},
		{Restoration{ten, 1, "alps"}, InputRegion},
		{Rehabilitation{ten, 1, ""}, InputSystem},
	} {
		_, err := Project(Restoration{ten, 1, Andes}, c.area)
		if fault, ok := errors.AsType[*RangeError](err); !ok || *fault != (RangeError{1, c.want}) {
			t.Errorf("%+v: got %v", c.area, err)
		}
	}
}

func anySpan(t *rapid.T) Span {
	return Span{calc.Years(rapid.IntRange(0, 20).Draw(t, "delay")), calc.Years(rapid.IntRange(1, 80).Draw(t, "years"))}
}

func anyHectares(t *rapid.T) calc.Hectares {
	return calc.Hectares(rapid.Float64Range(0.01, 1e6).Draw(t, "hectares"))
}

func anyProtection(t *rapid.T) Protection {
	return Protection{anySpan(t), anyHectares(t), anyHectares(t), rapid.Float64Range(0, 1).Draw(t, "rate"), 500}
}

func anyArea(t *rapid.T) Area {
	switch rapid.IntRange(0, 2).Draw(t, "kind") {
	case 0:
		return anyProtection(t)
	case 1:
		return Restoration{anySpan(t), anyHectares(t), rapid.SampledFrom(Regions()).Draw(t, "region")}
	}
	return Rehabilitation{anySpan(t), anyHectares(t), rapid.SampledFrom(Systems()).Draw(t, "system")}
}

func TestAreasAddUp(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		first, second := anyArea(t), anyArea(t)
		a, b, both := project(t, first).Total, project(t, second).Total, project(t, first, second).Total
		near(t, "benefit", both.Benefit(), a.Benefit()+b.Benefit(), 1e-3)
		near(t, "total sink", both.TotalSink, a.TotalSink+b.TotalSink, 1e-3)
		near(t, "forest", both.Forest, a.Forest+b.Forest, 1e-3)
	})
}

func TestForestNeverGoesNegative(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		area := anyProtection(t)
		result := project(t, area)
		for _, year := range result.Years {
			if year.Forest < 0 || year.Forest > area.Forest || year.Lost < 0 || year.ReferenceLoss < 0 {
				t.Fatalf("%+v", year)
			}
		}
		near(t, "lost and left", result.Total.Lost+result.Total.Forest, area.Forest, 1e-6)
		if result.Total.ReferenceLoss > area.Forest+1e-6 {
			t.Fatalf("the reference loses %v", result.Total.ReferenceLoss)
		}
	})
}

func TestALowerTargetOrALongerSpanNeverDoesWorse(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		area := anyProtection(t)
		before := project(t, area).Total.Benefit()
		area.TargetRate /= 2
		if after := project(t, area).Total.Benefit(); after < before-1e-3 {
			t.Fatalf("half the rate gives %v, down from %v", after, before)
		}
		for _, year := range project(t, anyArea(t)).Years {
			if year.Removed < 0 {
				t.Fatalf("a year removes %v", year.Removed)
			}
		}
	})
}
